//! The whole book at one time.

use super::units::Units;
use crate::math::quadrature::{GAUSS, NODES, gauss};
use crate::math::{chebyshev, fast, grid, roots};
use crate::model::limits::MAGNITUDES;
use crate::model::{Error, Quotes};
use crate::solver::stored::{Profile, Side};

/// The latent order book at one time. Price levels count from the price before any trading.
#[derive(Debug, Clone)]
pub struct Book {
    pub(super) time: f64,
    pub(super) price: f64,
    pub(super) sides: [Profile; 2],
    pub(super) units: Units,
}

impl Book {
    /// The time of this book.
    pub fn time(&self) -> f64 {
        self.time
    }

    /// The price, at which the book is empty.
    pub fn price(&self) -> f64 {
        self.price * self.units.price()
    }

    /// φ(y): the density of bids at level `y`, or minus the density of asks.
    pub fn density(&self, y: f64) -> f64 {
        let offset = (y - self.price()) / self.units.length;
        let side = Side::eaten_by(offset);
        let profile = &self.sides[side as usize];
        let x = offset.abs();
        -side.direction()
            * profile.rest(x)
            * (profile.w(x) / self.units.boost).exp()
            * self.units.density()
    }

    /// Levels that resolve every feature of the book, in rising order.
    pub fn levels(&self) -> Vec<f64> {
        let levels = Side::BOTH.into_iter().flat_map(|side| {
            let segments = self.sides[side as usize].segments.iter();
            let distances = segments.flat_map(|segment| grid::linear(segment.from, segment.to, 24));
            distances.map(move |x| self.price() + side.direction() * x * self.units.length)
        });
        grid::merged(levels.chain([self.price()]).collect())
    }

    /// The bid and the ask for a positive `volume`.
    pub fn quotes(&self, volume: f64) -> Result<Quotes, Error> {
        let volume = Error::check("volume", volume, MAGNITUDES)? / self.units.j;
        let [bid, ask] = Side::BOTH.map(|side| {
            self.price() + side.direction() * self.depth(side, volume) * self.units.length
        });
        Ok(Quotes { bid, ask })
    }

    /// The distance within which `side` holds `volume`.
    fn depth(&self, side: Side, mut volume: f64) -> f64 {
        let profile = &self.sides[side as usize];
        let between = |from: f64, to: f64| {
            let x = GAUSS.nodes.map(|node| from + (to - from) * node);
            let ratios = profile.w_at(&x).map(|w| fast::exp(w / self.units.boost));
            (to - from)
                * (0..NODES).map(|i| GAUSS.weights[i] * profile.rest(x[i]) * ratios[i]).sum::<f64>()
        };
        // Each stretch is short enough for one rule, even where the density grows steeply.
        let stored = profile.segments.iter().flat_map(|segment| {
            let [near, far] = chebyshev::values(&segment.coefficients, &[0.0, 1.0]);
            let parts = if near.max(far) < -700.0 {
                1.0
            } else {
                ((far - near).abs() / 10.0).clamp(1.0, 200.0).ceil()
            };
            grid::linear(segment.from, segment.to, parts as usize).into_iter().skip(1)
        });
        let first = (1.5 * profile.reach()).max((volume.sqrt()).min(1.0 / profile.gamma));
        let mut from = 0.0;
        for to in stored.chain(std::iter::successors(Some(first), |to| Some(2.0 * to))) {
            let held = between(from, to);
            if held >= volume || held.is_nan() {
                return roots::between(
                    &mut |x| between(from, x).sqrt() - volume.sqrt(),
                    from,
                    to,
                    1e-10 * (to - from),
                );
            }
            (from, volume) = (to, volume - held);
        }
        unreachable!("the stretches never end")
    }

    /// `∫ψ² dy / 2L`, where ψ is the book's departure from rest. With no cancellations, this is the
    /// part of the cost so far that is stored in the book; diffusion has dissipated the remainder.
    pub fn stored_energy(&self) -> f64 {
        let side_energy = |side: Side| {
            let profile = &self.sides[side as usize];
            let departure = |x: f64| {
                let level = x + profile.advance;
                profile.rest(x) * profile.w(x).exp_m1()
                    + (profile.rest(x) - profile.rest(level.abs()).copysign(level))
            };
            let halves = profile
                .segments
                .iter()
                .flat_map(|s| [(s.from, 0.5 * (s.from + s.to)), (0.5 * (s.from + s.to), s.to)]);
            halves.map(|(from, to)| gauss(|x| departure(x).powi(2), from, to)).sum::<f64>()
        };
        0.5 * (side_energy(Side::Bids) + side_energy(Side::Asks)) * self.units.cost()
    }
}
