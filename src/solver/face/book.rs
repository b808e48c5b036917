//! The whole book at one time.

use super::units::Units;
use crate::math::quadrature::{GAUSS, NODES, gauss, integrate};
use crate::math::{chebyshev, fast, grid, roots};
use crate::model::limits::MAGNITUDES;
use crate::model::{Error, Quotes};
use crate::solver::several::Stored;
use crate::solver::stored::{Profile, Side};

/// How a book is held.
#[derive(Debug, Clone)]
pub enum Shape {
    /// The bids and the asks of one market.
    Sides([Profile; 2]),
    /// The books of several markets, which are added up.
    Sum(Vec<Stored>),
}

/// The latent order book at one time. Price levels count from the price before any trading.
#[derive(Debug, Clone)]
pub struct Book {
    pub(super) time: f64,
    pub(super) price: f64,
    pub(super) shape: Shape,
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
        let profile = match &self.shape {
            Shape::Sides(sides) => &sides[side as usize],
            Shape::Sum(books) => return self.summed(books, offset) * self.units.density(),
        };
        let x = offset.abs();
        -side.direction()
            * profile.rest(x)
            * (profile.w(x) / self.units.boost).exp()
            * self.units.density()
    }

    /// Several books' φ at `offset` from the price, in the solver's units. No side is less than empty.
    fn summed(&self, books: &[Stored], offset: f64) -> f64 {
        let one = |book: &Stored| {
            let rest = book.rest(offset);
            rest + (book.density(self.price + offset) - rest) / self.units.boost
        };
        -(-offset.signum() * books.iter().map(one).sum::<f64>()).max(0.0).copysign(offset)
    }

    /// Offsets from the price that part the stored segments, each cut in `parts`, in rising order.
    fn offsets(&self, parts: usize) -> Vec<f64> {
        let spans: Vec<[f64; 2]> = match &self.shape {
            Shape::Sides(sides) => {
                let spans = |side: Side| {
                    let segments = sides[side as usize].segments.iter();
                    segments.map(move |s| [s.from, s.to].map(|x| side.direction() * x))
                };
                Side::BOTH.into_iter().flat_map(spans).collect()
            }
            Shape::Sum(books) => {
                books.iter().flat_map(Stored::spans).map(|s| s.map(|y| y - self.price)).collect()
            }
        };
        let cuts = spans.into_iter().flat_map(|[from, to]| grid::linear(from, to, parts));
        grid::merged(cuts.chain([0.0]).collect())
    }

    /// Levels that resolve every feature of the book, in rising order.
    pub fn levels(&self) -> Vec<f64> {
        grid::merged(
            self.offsets(24).iter().map(|x| self.price() + x * self.units.length).collect(),
        )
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
    fn depth(&self, side: Side, volume: f64) -> f64 {
        let profile = match &self.shape {
            Shape::Sides(sides) => &sides[side as usize],
            Shape::Sum(books) => {
                let density = |x: f64| self.summed(books, side.direction() * x).abs();
                let distances = self.offsets(1).into_iter().map(|x| side.direction() * x);
                let cuts = grid::merged(distances.filter(|&x| x > 0.0).collect());
                let first = cuts.last().map_or(1e-3 * volume.sqrt(), |reach| 1.5 * reach);
                let between = |from, to| integrate(density, &[from, to], 1e-9);
                return holding(volume, &between, &mut cuts.into_iter(), first);
            }
        };
        let between = |from: f64, to: f64| {
            let x = GAUSS.nodes.map(|node| from + (to - from) * node);
            let ratios = profile.w_at(&x).map(|w| fast::exp(w / self.units.boost));
            (to - from)
                * (0..NODES).map(|i| GAUSS.weights[i] * profile.rest(x[i]) * ratios[i]).sum::<f64>()
        };
        // Each stretch is short enough for one rule, even where the density grows steeply.
        let mut stored = profile.segments.iter().flat_map(|segment| {
            let [near, far] = chebyshev::values(&segment.coefficients, &[0.0, 1.0]);
            let parts = if near.max(far) < -700.0 {
                1.0
            } else {
                ((far - near).abs() / 10.0).clamp(1.0, 200.0).ceil()
            };
            grid::linear(segment.from, segment.to, parts as usize).into_iter().skip(1)
        });
        let first = (1.5 * profile.reach()).max((volume.sqrt()).min(1.0 / profile.gamma));
        holding(volume, &between, &mut stored, first)
    }

    /// `∫ψ² dy / 2L`, where ψ is the book's departure from rest. With no cancellations, this is the
    /// part of the cost so far that is stored in the book; diffusion has dissipated the remainder.
    pub fn stored_energy(&self) -> f64 {
        let sides = match &self.shape {
            Shape::Sides(sides) => sides,
            Shape::Sum(books) => {
                return books.iter().map(Stored::energy).sum::<f64>() * self.units.cost();
            }
        };
        let side_energy = |side: Side| {
            let profile = &sides[side as usize];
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

/// The distance within which `volume` lies. `between` gives the volume of a stretch. The stretches end
/// at `cuts`, and then at `first` and its doubles.
fn holding(
    mut volume: f64,
    between: &dyn Fn(f64, f64) -> f64,
    cuts: &mut dyn Iterator<Item = f64>,
    first: f64,
) -> f64 {
    let mut from = 0.0;
    for to in cuts.chain(std::iter::successors(Some(first), |to| Some(2.0 * to))) {
        let held = between(from, to);
        if held >= volume || held.is_nan() {
            let mut excess = |x| between(from, x).sqrt() - volume.sqrt();
            return roots::between(&mut excess, from, to, 1e-10 * (to - from));
        }
        (from, volume) = (to, volume - held);
    }
    unreachable!("the stretches never end")
}
