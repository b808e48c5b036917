//! One book's departure from rest at one time, to an absolute accuracy.

use crate::math::chebyshev::{self, Interpolator};
use crate::math::quadrature::{GAUSS, Lanes, NODES};
use crate::solver::sums::{Probe, Sources, Spread, Sum, Tree};
use std::array::from_fn;

/// The most segments on one side of the price. A dent that needs more is noise.
const MAX_SEGMENTS: usize = 400;

/// The ratio of a segment's far end to its near end, before any is split.
const GROWTH: f64 = 5.0;

/// The departure from `near` to `far`, which are levels in either order.
#[derive(Debug, Clone, Copy)]
pub struct Segment {
    pub near: f64,
    pub far: f64,
    coefficients: Lanes,
}

impl Segment {
    /// The departure at `level`, if this segment holds it.
    pub fn at(&self, level: f64) -> Option<f64> {
        let at = (level - self.near) / (self.far - self.near);
        (0.0..=1.0).contains(&at).then(|| chebyshev::value(&self.coefficients, at))
    }
}

impl Spread for Segment {
    const TIMED: bool = false;

    fn sample(&self, from: f64, to: f64) -> Sources {
        let (rule, width) = (&*GAUSS, self.far - self.near);
        let at: Lanes = from_fn(|i| from + (to - from) * rule.nodes[i]);
        let values = chebyshev::values(&self.coefficients, &at);
        Sources {
            position: at.map(|at| self.near + width * at),
            weight: from_fn(|i| rule.weights[i] * width.abs() * (to - from) * values[i]),
            log: [0.0; NODES],
            age: [0.0; NODES],
            ends: [from, to].map(|at| self.near + width * at),
            ages: [0.0; 2],
        }
    }
}

/// Fits `departure` from the level `price` to `price + reach`, starting with a segment of width
/// `finest`. Returns `None` if halving never brings the error under `allowed`.
pub fn fit(
    departure: &mut dyn FnMut(f64) -> f64,
    price: f64,
    (finest, reach): (f64, f64),
    allowed: f64,
) -> Option<Vec<Segment>> {
    let rule = Interpolator::of(NODES);
    let mut ends = vec![reach];
    while let Some(&end) = ends.last().filter(|end| end.abs() > 1.5 * finest) {
        ends.push(end / (end.abs() / finest).min(GROWTH));
    }
    let (mut segments, mut from, mut at_from) = (Vec::new(), 0.0, departure(price));
    while let Some(&to) = ends.last() {
        let samples: Lanes = from_fn(|i| departure(price + from + (to - from) * rule.nodes[i]));
        let coefficients = rule.fit(&samples);
        let seam = (at_from - chebyshev::value(&coefficients, 0.0)).abs();
        if chebyshev::truncation(&coefficients) + 0.2 * seam <= allowed {
            segments.push(Segment { near: price + from, far: price + to, coefficients });
            (from, at_from) = (to, samples[NODES - 1]);
            ends.pop();
        } else if segments.len() + ends.len() > MAX_SEGMENTS {
            return None;
        } else {
            ends.push(from + (to - from) * if from == 0.0 { 0.25 } else { 0.5 });
        }
    }
    Some(segments)
}

/// What has reached `probe` of a dent that diffuses freely, and its slope. Terms far below
/// `exp(level)` are dropped.
pub fn diffused(dent: &mut [Tree<Segment>], probe: &Probe, level: f64) -> (f64, f64) {
    let mut sum = Sum::above(level);
    dent.iter_mut().for_each(|tree| tree.gather(probe, &mut sum));
    sum.plain()
}
