//! One side of a stored book, diffusing freely as if nothing traded.

use super::sum::Sum;
use super::tree::{Probe, SourceLine, Sources, Tree};
use crate::math::quadrature::{GAUSS, Lanes, NODES, NORMAL};
use crate::math::special::{erfcx, ierfcx};
use crate::math::{chebyshev, fast};
use crate::solver::stored::{Profile, Rest};
use std::array::from_fn;

/// The book is summed this many √t past the probe and the stored segments, where the kernel has fallen to
/// exp(−36), the precision of an `f64`.
const KERNEL_WIDTHS: f64 = 12.0;

/// Past the stored segments, each stretch ends this many times further out than the last. It bears only on speed.
const STRETCH_GROWTH: f64 = 3.0;

/// The Gauss–Hermite rule stands for the book within this many deviations of the probe, where the kernel has
/// fallen to exp(−28). The price must be further away, since the side ends there in a kink.
const NEARBY: f64 = 7.5;

/// That rule has twelve points, which span 11 deviations, and integrates `exp(a x)` to 5e-9 at
/// a = 2. So the resting book may bend by at most the first of these in a deviation, and w may range over at
/// most the second, which is a = 1.5.
const NEARBY_BEND: f64 = 2.0; // Tests pass at twice this, and fail at 4 times.
const NEARBY_RANGE: f64 = 16.0;

/// A stretch that is narrower than this many deviations may hold a feature that falls between those points.
const NEARBY_STRETCH: f64 = 8.0; // Tests pass at 1/4 of this, and fail at 1/16.

/// A stretch of one side, as sources.
struct Stretch {
    from: f64,
    to: f64,
    /// `None` past the profile's span.
    coefficients: Option<Lanes>,
    rest: Rest,
    advance: f64,
    departure_only: bool,
}

impl SourceLine for Stretch {
    const TIMED: bool = false;

    fn sample(&self, from: f64, to: f64) -> Sources {
        let (rule, width) = (&*GAUSS, self.to - self.from);
        let at: Lanes = from_fn(|i| from + (to - from) * rule.nodes[i]);
        let position = at.map(|at| self.from + width * at);
        let mut log = match &self.coefficients {
            Some(coefficients) => chebyshev::values(coefficients, &at),
            None => position.map(|x| self.rest.shifted(self.advance, x)),
        };
        let rest = self.rest.bounded_at(&position);
        let mut weight: Lanes = from_fn(|i| rule.weights[i] * width * (to - from) * rest[i]);
        if self.departure_only {
            weight = from_fn(|i| weight[i] * fast::exp_m1(log[i]));
            log = [0.0; NODES];
        }
        let log = from_fn(|i| log[i] + self.rest.growth * position[i]);
        let ends = [self.from + width * from, self.from + width * to];
        Sources { position, weight, log, age: [0.0; NODES], ends, ages: [0.0; 2] }
    }
}

/// A side of the book, ready to be probed at later times. Positions are distances into the side.
pub struct Diffusion {
    pub profile: Profile,
    /// Whether only the departure from the resting density diffuses, not the whole density.
    departure_only: bool,
    stretches: Vec<Tree<Stretch>>,
    /// A bound on the logarithm of each one's term, for the probe in hand.
    bounds: Vec<f64>,
}

impl Diffusion {
    pub fn new(profile: Profile, departure_only: bool) -> Self {
        let mut side = Self { profile, departure_only, stretches: Vec::new(), bounds: Vec::new() };
        for segment in side.profile.segments.clone() {
            side.extend(segment.to, Some(segment.coefficients));
        }
        side
    }

    fn covered(&self) -> f64 {
        self.stretches.last().map_or(0.0, |tree| tree.line.to)
    }

    fn extend(&mut self, to: f64, coefficients: Option<Lanes>) {
        let (Profile { rest, advance, .. }, departure_only) = (&self.profile, self.departure_only);
        let (from, rest, advance) = (self.covered(), *rest, *advance);
        self.stretches.push(Tree::new(Stretch {
            from,
            to,
            coefficients,
            rest,
            advance,
            departure_only,
        }));
    }

    /// Adds the density that has reached the probe.
    pub fn gather(&mut self, probe: &Probe, sum: &mut Sum) {
        if self.departure_only && self.profile.segments.is_empty() {
            return;
        }
        if self.profile.segments.is_empty() && probe.nu == 0.0 {
            return gather_straight(probe, sum);
        }
        // Most of what arrives from a growing book set out this far away.
        let source = 2.0 * self.profile.rest.growth * probe.delay;
        let needed =
            probe.position.max(self.profile.span()) + source + KERNEL_WIDTHS * probe.delay.sqrt();
        while self.covered() < needed && needed.is_finite() {
            let covered = self.covered();
            self.extend(if covered > 0.0 { STRETCH_GROWTH * covered } else { needed }, None);
        }
        self.bounds.clear();
        self.bounds.extend(self.stretches.iter().map(|tree| tree.cell(0).bound::<Stretch>(probe)));
        // The largest term goes first, since it decides how roughly the others may be summed.
        let larger = |most: (usize, f64), (index, &bound): (usize, &f64)| {
            if bound < most.1 { most } else { (index, bound) }
        };
        let (first, most) = self.bounds.iter().enumerate().fold((0, f64::NEG_INFINITY), larger);
        if sum.dwarfs(most, probe.accuracy) || self.gather_nearby(probe, sum).is_some() {
            return;
        }
        for index in (0..=first).rev() {
            self.stretches[index].gather_below(self.bounds[index], probe, sum);
        }
        for index in first + 1..self.stretches.len() {
            self.stretches[index].gather_below(self.bounds[index], probe, sum);
        }
    }

    /// Where the kernel is narrow against every feature of the book, one Gauss–Hermite rule does
    /// the whole integral. It is exact for a straight book, so the far field gathers no error.
    fn gather_nearby(&self, probe: &Probe, sum: &mut Sum) -> Option<()> {
        let deviation = (2.0 * probe.delay).sqrt();
        let (near, far) =
            (probe.position - NEARBY * deviation, probe.position + NEARBY * deviation);
        if near <= 0.0 || self.profile.rest.gamma * deviation > NEARBY_BEND {
            return None;
        }
        let start = self.stretches.partition_point(|tree| tree.line.to < near);
        let end = self.stretches.partition_point(|tree| tree.line.from < far);
        let touched = self.stretches.get(start..end)?;
        if touched.iter().any(|tree| tree.line.to - tree.line.from < NEARBY_STRETCH * deviation) {
            return None;
        }
        let rule = &*NORMAL;
        let position = rule.nodes.map(|node| probe.position + deviation * node);
        let w = self.profile.w_at(&position);
        let (least, most) = fast::lane_extremes(&w);
        if most - least > NEARBY_RANGE {
            return None;
        }
        let (exponent, factor) = if self.departure_only {
            (0.0, w.map(fast::exp_m1))
        } else {
            (most, w.map(|w| fast::exp(w - most)))
        };
        let rest = self.profile.rest;
        let mut density = rest.bounded_at(&position);
        if rest.growth > 0.0 {
            density = from_fn(|i| density[i] * fast::exp(rest.growth * deviation * rule.nodes[i]));
        }
        let term: Lanes = from_fn(|i| rule.weights[i] * density[i] * factor[i]);
        let pull: Lanes = from_fn(|i| term[i] * rule.nodes[i]);
        let mut with_nearby = *sum;
        with_nearby.add(
            exponent + rest.growth * probe.position - probe.nu * probe.delay,
            fast::total(&term),
            fast::total(&pull) / deviation,
        );
        // In an empty stretch, a distant edge can outweigh everything close by.
        let are_dwarfed =
            |bounds: &[f64]| bounds.iter().all(|&bound| with_nearby.dwarfs(bound, probe.accuracy));
        let alone = are_dwarfed(&self.bounds[..start]) && are_dwarfed(&self.bounds[end..]);
        alone.then(|| *sum = with_nearby)
    }
}

/// A side that rests with no cancellations has a closed form: `√t ierfc(−x/2√t)`.
fn gather_straight(probe: &Probe, sum: &mut Sum) {
    let root = probe.delay.sqrt();
    let z = 0.5 * probe.position.abs() / root;
    let (tail, slope) = (root * ierfcx(z), 0.5 * erfcx(z));
    if probe.position > 0.0 {
        let bell = fast::exp(-z * z);
        sum.add(0.0, probe.position + bell * tail, 1.0 - bell * slope);
    } else {
        sum.add(-z * z, tail, slope);
    }
}

#[cfg(test)]
mod tests {
    use super::super::sum::Accuracy;
    use super::*;
    use crate::math::grid;
    use crate::math::quadrature::integrate;
    use crate::math::special::SQRT_PI;

    #[test]
    fn a_stored_side_diffuses_as_adaptive_quadrature_says() {
        let fitted = |mut w: fn(f64) -> f64| {
            Profile::resting(Rest::concave(0.0)).fit(&mut w, 40.0, 40.0, 1e-10, &[]).unwrap()
        };
        let books = [
            ("concave", Profile::resting(Rest::concave(1.0))),
            ("convex", Profile::resting(Rest::convex(0.5))),
            ("tail", fitted(|x| 3.0 * (x - 40.0))),
            ("edge", fitted(|x| (3.0 * (x - 20.0)).tanh() - 1.0)),
        ];
        for (book, profile) in books {
            for delay in grid::geometric(0.01, 4.0, 9) {
                for position in [0.0, 0.8, 2.0, 5.0, 17.0, 19.5, 22.0, 30.0, 100.0] {
                    let probe = Probe { position, delay, nu: 1.0, accuracy: Accuracy::new(1e-8) };
                    let mut sum = Sum::above(f64::NEG_INFINITY);
                    Diffusion::new(profile.clone(), false).gather(&probe, &mut sum);
                    let arriving = |x: f64| {
                        let exponent = profile.w(x) - 0.25 * (x - position).powi(2) / delay - delay;
                        0.5 * profile.rest.density(x) * exponent.exp() / (SQRT_PI * delay.sqrt())
                    };
                    let near = grid::linear(position - 40.0, position + 60.0, 100);
                    let cuts = grid::merged(near.iter().map(|x| x.max(0.0)).collect());
                    let miss = (sum.plain().0 / integrate(arriving, &cuts, 1e-11) - 1.0).abs();
                    assert!(miss < 3e-8, "{miss:e} in the {book}, at {position} after {delay}");
                }
            }
        }
    }
}
