//! The whole book at one time.

use super::units::Units;
use crate::math::quadrature::{GAUSS, NODES, gauss};
use crate::math::{chebyshev, fast, grid, roots};
use crate::model::limits::MAGNITUDES;
use crate::model::{Error, Quotes};
use crate::solver::stored::{BookModel, Profile, Side};

/// Each stored segment is drawn with this many levels.
const LEVELS_PER_SEGMENT: usize = 24;

/// For a quote, the book is integrated in stretches over which the density's logarithm changes by at most the
/// first of these, where a Gauss rule is still exact to rounding. A segment is cut in at most the second many.
const LOG_CHANGE: f64 = 10.0; // Tests pass at 4 times this, and fail at 16 times.
const MOST_PARTS: f64 = 200.0;

/// A segment whose w is below minus this underflows, holds nothing, and is not cut.
const EMPTY_DEPTH: f64 = 700.0;

/// Past the segments, the first stretch ends at this multiple of their span, and each later one twice as far
/// out. In a convex book none is longer than this many reaches.
const FIRST_BEYOND: f64 = 1.5;
const MOST_REACHES: f64 = 5.0; // Tests pass at 4 times this, and fail at 16 times.

/// A quote is placed to this share of its stretch, far below any tolerance.
const QUOTE_PRECISION: f64 = 1e-10;

/// The latent order book at one time. Price levels count from the price before any trading.
#[derive(Debug, Clone)]
pub struct Book {
    pub(super) time: f64,
    pub(super) price: f64,
    /// The bids and the asks of each market, which are added up.
    pub(super) stored: Vec<(BookModel, [Profile; 2])>,
    /// The share of them that has not fled.
    pub(super) remaining: f64,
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
        let density = |(model, profile): (&BookModel, &Profile)| {
            let x = offset.abs() / model.length;
            profile.rest.density(x) * (profile.w(x) / self.units.boost).exp() * model.j
                / model.length
        };
        -side.direction()
            * self.profiles(side).map(density).sum::<f64>()
            * self.remaining
            * self.units.density()
    }

    /// The density at each of `levels`. Far enough into a convex book, it overflows, and that is an error.
    pub fn densities(&self, levels: &[f64]) -> Result<Vec<f64>, Error> {
        let finite = |(i, &y): (usize, &f64)| match self.density(y) {
            density if density.is_finite() => Ok(density),
            _ => Err(Error::invalid(
                format_args!("book.y[{i}]"),
                "within some 700 times market.reach of the price",
                y,
            )),
        };
        levels.iter().enumerate().map(finite).collect()
    }

    fn profiles(&self, side: Side) -> impl Iterator<Item = (&BookModel, &Profile)> {
        self.stored.iter().map(move |(model, sides)| (model, &sides[side as usize]))
    }

    /// Offsets from the price that part the stored segments, each cut in `parts`, in rising order.
    fn offsets(&self, parts: usize) -> Vec<f64> {
        let spans = Side::BOTH.into_iter().flat_map(|side| {
            self.profiles(side).flat_map(move |(model, profile)| {
                let unit = side.direction() * model.length;
                profile.segments.iter().map(move |segment| [unit * segment.from, unit * segment.to])
            })
        });
        let cuts = spans.flat_map(|[from, to]| grid::linear(from, to, parts));
        grid::merged(cuts.chain([0.0]).collect())
    }

    /// Levels that resolve every feature of the book, in rising order.
    pub fn levels(&self) -> Vec<f64> {
        grid::merged(
            self.offsets(LEVELS_PER_SEGMENT)
                .iter()
                .map(|x| self.price() + x * self.units.length)
                .collect(),
        )
    }

    /// The bid and the ask for a positive `volume`.
    pub fn quotes(&self, volume: f64) -> Result<Quotes, Error> {
        let volume = Error::check("volume", volume, MAGNITUDES)? / (self.units.j * self.remaining);
        let [bid, ask] = Side::BOTH.map(|side| {
            self.price() + side.direction() * self.depth(side, volume) * self.units.length
        });
        Ok(Quotes { bid, ask })
    }

    /// The distance within which `side` holds `volume`.
    fn depth(&self, side: Side, volume: f64) -> f64 {
        let between = |from: f64, to: f64| -> f64 {
            let held = |(model, profile): (&BookModel, &Profile)| {
                let x = GAUSS.nodes.map(|node| (from + (to - from) * node) / model.length);
                let ratios = profile.w_at(&x).map(|w| fast::exp(w / self.units.boost));
                let terms =
                    (0..NODES).map(|i| GAUSS.weights[i] * profile.rest.density(x[i]) * ratios[i]);
                (to - from) * terms.sum::<f64>() * model.j / model.length
            };
            self.profiles(side).map(held).sum()
        };
        // Each stretch is short enough for one rule, even where a density grows steeply.
        let (mut cuts, mut span, mut bend) = (Vec::new(), 0f64, volume.sqrt());
        let mut longest = f64::INFINITY;
        for (BookModel { length, .. }, profile) in self.profiles(side) {
            longest = longest.min(MOST_REACHES * length / profile.rest.growth);
            for segment in &profile.segments {
                let [near, far] = chebyshev::values(&segment.coefficients, &[0.0, 1.0]);
                let parts = if near.max(far) < -EMPTY_DEPTH {
                    1.0
                } else {
                    (((far - near).abs() + 2.0 * profile.rest.growth * (segment.to - segment.from))
                        / LOG_CHANGE)
                        .clamp(1.0, MOST_PARTS)
                        .ceil()
                };
                let ends = grid::linear(segment.from, segment.to, parts as usize);
                cuts.extend(ends.into_iter().skip(1).map(|end| length * end));
            }
            (span, bend) =
                (span.max(length * profile.span()), bend.min(length / profile.rest.gamma));
        }
        let first = (FIRST_BEYOND * span).min(span + longest).max(bend);
        let beyond = std::iter::successors(Some(first), |to| Some(to + to.min(longest)));
        holding(volume, &between, grid::merged(cuts).into_iter().chain(beyond))
    }

    /// `∫ψ² dy / 2L`, where ψ is the book's departure from rest. With no cancellations, this is the
    /// part of the cost so far that is stored in the book; diffusion has dissipated the remainder.
    pub fn stored_energy(&self) -> f64 {
        let side_energy = |(model, profile): (&BookModel, &Profile)| {
            let departure = |x: f64| {
                let level = x + profile.advance;
                profile.rest.density(x) * profile.w(x).exp_m1()
                    + (profile.rest.density(x) - profile.rest.density(level.abs()).copysign(level))
            };
            let halves = profile
                .segments
                .iter()
                .flat_map(|s| [(s.from, 0.5 * (s.from + s.to)), (0.5 * (s.from + s.to), s.to)]);
            let whole: f64 =
                halves.map(|(from, to)| gauss(|x| departure(x).powi(2), from, to)).sum();
            whole * model.j * model.length
        };
        let sides = Side::BOTH.into_iter().flat_map(|side| self.profiles(side));
        0.5 * sides.map(side_energy).sum::<f64>() * self.remaining.powi(2) * self.units.cost()
    }
}

/// The distance within which `volume` lies. `between` gives the volume of a stretch, and `cuts` their ends.
fn holding(
    mut volume: f64,
    between: &dyn Fn(f64, f64) -> f64,
    cuts: impl Iterator<Item = f64>,
) -> f64 {
    let mut from = 0.0;
    for to in cuts {
        let held = between(from, to);
        if held >= volume || held.is_nan() {
            let mut excess = |x| between(from, x).sqrt() - volume.sqrt();
            let ends = [(from, -volume.sqrt()), (to, held.sqrt() - volume.sqrt())];
            return roots::refine(&mut excess, ends[0], ends[1], QUOTE_PRECISION * (to - from));
        }
        (from, volume) = (to, volume - held);
    }
    unreachable!("the stretches never end")
}
