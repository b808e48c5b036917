//! One side of the book at one time, as a function of the distance x from the price.
//!
//! What is stored is `w(x) = ln(density / resting density)`, in polynomial segments. It is 0 in a
//! book at rest, as small as the order in a book that is barely disturbed, and an ordinary number
//! in a book too empty for an `f64` to hold the density itself.

use super::rest::Rest;
use crate::math::chebyshev::{self, Interpolator};
use crate::math::quadrature::{Lanes, NODES};

/// The most segments on one side. A profile that needs more is noise, not a book.
const MAX_SEGMENTS: usize = 400;

/// The ratio of a segment's far end to its near end, before any is split. At 10, a narrow feature
/// may fall between a segment's nodes.
const GROWTH: f64 = 7.0;

/// A segment's error grows as about this power of its width. It bears only on speed.
const ERROR_POWER: i32 = 6;

/// Neighbouring segments may disagree where they meet, and this share of the gap counts as error.
/// The neighbour's value is taken at its last node, which is itself a little off.
const SEAM_SHARE: f64 = 0.2; // Tests pass at 1/128 of this, and fail at 1/1,024.

/// The most error in w that any segment may have, however narrow. An error of 0.2 is a fifth of the
/// density; more could make orders out of nothing.
const MOST_ERROR: f64 = 0.2; // Tests pass at twice this, and fail at 4 times.

/// Deep in a tail, where there are no orders to speak of, the error may also be this share of −w.
const TAIL_ERROR_SHARE: f64 = 1e-3; // Tests pass at 128 times this, and fail at 1,024 times.

/// A segment is a sliver if w is below minus this depth, where the density is lost to rounding beside
/// its neighbours, and if it is narrower than this share of the error that is allowed in the price.
const SLIVER_DEPTH: f64 = 50.0;
const SLIVER_SHARE: f64 = 0.05; // Tests pass at twice this, and fail at 4 times.

/// A segment narrower than this share of its distance has only three digits left to place its nodes.
const NARROWEST: f64 = 1e-13;

/// The segment at the price is cut at this share of its width, and not in half, since thin layers
/// form there. It bears only on speed.
const FIRST_CUT: f64 = 0.25;

/// A book counts as straight until w has changed by this much. It only sets a first panel's width.
const STRAIGHT_CHANGE: f64 = 0.5;

/// An inherited cut is dropped if it is within this many finest widths of the price, or beyond this
/// share of the span, where it would leave a needless scrap. Both bear only on speed.
const NEAREST_CUT: f64 = 1.5;
const FURTHEST_CUT: f64 = 0.97;

/// w over `from..to`.
#[derive(Debug, Clone, Copy)]
pub struct Segment {
    pub from: f64,
    pub to: f64,
    pub coefficients: Lanes,
    /// Its estimated error as a share of what was allowed.
    error_ratio: f64,
}

/// See the module's description.
#[derive(Debug, Clone)]
pub struct Profile {
    /// They run without a gap from 0 to [`Self::span`].
    pub segments: Vec<Segment>,
    pub rest: Rest,
    /// How far the price has moved towards this side. Past the segments, the book is the one that
    /// rested there before any trading.
    pub advance: f64,
}

impl Profile {
    pub fn resting(rest: Rest) -> Self {
        Self { segments: Vec::new(), rest, advance: 0.0 }
    }

    /// Fits `w` from 0 to `span`, starting with a segment of width `finest`, and cutting at the rising `cuts`.
    ///
    /// A segment is halved until its error is worth less than a move of `allowed` in the price: an
    /// error in w shifts a sweep by its width, and a crossing of two tails by their decay length.
    /// Returns `None` if that never ends.
    pub fn fit(
        mut self,
        w: &mut dyn FnMut(f64) -> f64,
        finest: f64,
        span: f64,
        allowed: f64,
        cuts: &[f64],
    ) -> Option<Self> {
        let rule = Interpolator::of(NODES);
        let mut ends = first_ends(finest, span, cuts);
        let (mut from, mut at_from) = (0.0, None);
        while let Some(&to) = ends.last() {
            let width = to - from;
            let samples: Lanes = std::array::from_fn(|i| w(from + width * rule.nodes[i]));
            let coefficients = rule.fit(&samples);
            let seam =
                at_from.map_or(0.0, |w: f64| (w - chebyshev::value(&coefficients, 0.0)).abs());
            let truncation = chebyshev::truncation(&coefficients);
            let error =
                if truncation.is_nan() { f64::INFINITY } else { truncation.max(SEAM_SHARE * seam) };
            let rise =
                |i: usize| (samples[i] - samples[i - 1]) / (rule.nodes[i] - rule.nodes[i - 1]);
            let steepness = (1..NODES).map(rise).fold(f64::INFINITY, f64::min).max(1.0);
            let depth = samples.iter().fold(f64::INFINITY, |depth, w| depth.min(-w)).max(0.0);
            // However narrow the segment, an overshoot in w must not make orders out of nothing.
            let limit = (steepness * allowed / width)
                .min(MOST_ERROR + TAIL_ERROR_SHARE * steepness.min(depth));
            // A sliver of all but empty book may be ragged with rounding, and a line will do for it.
            let sliver =
                depth > SLIVER_DEPTH && width < SLIVER_SHARE * allowed && error.is_finite();
            if error <= limit || sliver {
                let (first, last) = (at_from.unwrap_or(samples[0]), samples[NODES - 1]);
                let line = std::array::from_fn(|k| {
                    *[0.5 * (first + last), 0.5 * (last - first)].get(k).unwrap_or(&0.0)
                });
                self.segments.push(Segment {
                    from,
                    to,
                    coefficients: if error <= limit { coefficients } else { line },
                    error_ratio: error / limit,
                });
                (from, at_from) = (to, Some(samples[NODES - 1]));
                ends.pop();
            } else if self.segments.len() + ends.len() > MAX_SEGMENTS || width < NARROWEST * to {
                return None;
            } else {
                ends.push(from + width * if from == 0.0 { FIRST_CUT } else { 0.5 });
            }
        }
        Some(self)
    }

    /// The cuts that the next fit is likely to need, once the price has `moved` towards this side: those
    /// without which a segment would have been too rough.
    pub fn needed_cuts(&self, moved: f64) -> Vec<f64> {
        let is_needed = |pair: &&[Segment]| {
            let growth = |one: &Segment| (pair[1].to - pair[0].from) / (one.to - one.from);
            pair.iter().any(|one| one.error_ratio * growth(one).powi(ERROR_POWER) > 1.0)
        };
        self.segments.windows(2).filter(is_needed).map(|pair| pair[0].to - moved).collect()
    }

    /// The distance beyond which trading has left no trace.
    pub fn span(&self) -> f64 {
        self.segments.last().map_or(0.0, |segment| segment.to)
    }

    /// w at distance x.
    pub fn w(&self, x: f64) -> f64 {
        match self.segments.get(self.segments.partition_point(|segment| segment.to < x)) {
            Some(Segment { from, to, coefficients, .. }) => {
                chebyshev::value(coefficients, (x - from) / (to - from))
            }
            None => self.rest.shifted(self.advance, x),
        }
    }

    /// w at rising distances: all at once, if they share a segment.
    pub fn w_at(&self, x: &Lanes) -> Lanes {
        match self.segments.get(self.segments.partition_point(|segment| segment.to < x[0])) {
            Some(Segment { from, to, coefficients, .. }) if *to >= x[NODES - 1] => {
                let per_width = 1.0 / (to - from);
                chebyshev::values(coefficients, &x.map(|x| (x - from) * per_width))
            }
            _ => x.map(|x| self.w(x)),
        }
    }

    /// w at a few points of each segment, outwards.
    fn samples(&self) -> impl Iterator<Item = (f64, f64)> {
        const AT: [f64; 4] = [0.0, 0.08, 0.25, 0.6];
        self.segments.iter().flat_map(|s| {
            let distances = AT.map(|at| s.from + at * (s.to - s.from));
            distances.into_iter().zip(chebyshev::values(&s.coefficients, &AT))
        })
    }

    /// The least ratio of the density to the resting density, or 1.
    pub fn fullness(&self) -> f64 {
        self.samples().map(|(_, w)| w).fold(0.0, f64::min).exp()
    }

    /// The distance over which the density stays close to a straight line through the price.
    pub fn straight_for(&self) -> f64 {
        let start = self.w(0.0);
        let departure = self.samples().find(|(_, w)| (w - start).abs() > STRAIGHT_CHANGE);
        departure.map_or(f64::INFINITY, |(x, w)| x / (w - start).abs())
    }
}

/// The falling ends of the segments that a fit starts from.
fn first_ends(finest: f64, span: f64, cuts: &[f64]) -> Vec<f64> {
    let mut cuts = cuts
        .iter()
        .rev()
        .filter(|&&cut| NEAREST_CUT * finest < cut && cut < FURTHEST_CUT * span)
        .peekable();
    let next = |&last: &f64| {
        let least = (last / GROWTH).max(finest);
        (last > NEAREST_CUT * finest)
            .then(|| cuts.next_if(|&&cut| cut > least).map_or(least, |&cut| cut))
    };
    std::iter::successors(Some(span), next).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::grid;

    fn blank() -> Profile {
        Profile::resting(Rest::concave(0.0))
    }

    #[test]
    fn a_fit_finds_an_edge_by_itself_and_refuses_noise() {
        let edge = |x: f64| -300.0 * (1.0 - ((x - 3.0) / 0.01).tanh()) / 2.0;
        let profile = blank().fit(&mut |x| edge(x), 1.0, 10.0, 1e-7, &[]).unwrap();
        for x in grid::linear(0.0, 10.0, 5000) {
            assert!((profile.w(x) - edge(x)).abs() < 1e-2, "at {x}");
        }
        assert!(profile.segments.len() < 30 && profile.fullness() < 1e-100);
        let mut noise = |x: f64| (1e12 * x).sin();
        assert!(blank().fit(&mut noise, 1.0, 10.0, 1e-7, &[]).is_none());
    }

    #[test]
    fn a_bump_that_is_a_tenth_as_wide_as_its_distance_is_found_anywhere() {
        for centre in grid::geometric(1.0, 1e3, 100) {
            let mut bump = |x: f64| (-((x / centre - 1.0) / 0.05).powi(2)).exp();
            let profile = blank().fit(&mut bump, 0.5, 2e3, 1e-6 * centre, &[]).unwrap();
            assert!((profile.w(centre) - 1.0).abs() < 1e-3, "at {centre}");
        }
    }

    #[test]
    fn a_step_before_a_segment_s_first_node_is_found_by_the_gap_that_it_leaves() {
        let mut step = |x: f64| 0.05 * ((x - 4.02) / 1e-3).tanh();
        let profile = blank().fit(&mut step, 1.0, 10.0, 1e-4, &[4.0]).unwrap();
        assert!((profile.w(4.01) - step(4.01)).abs() < 0.01, "{}", profile.w(4.01));
    }

    #[test]
    fn noise_is_smoothed_over_only_where_it_is_lost_to_rounding_and_in_slivers() {
        let fit =
            |depth: f64| blank().fit(&mut |x| 3.0 * (1e12 * x).sin() - depth, 1.0, 1.0, 1.0, &[]);
        assert!(fit(30.0).is_none(), "a density of 1e-13 still counts");
        let widths: Vec<f64> = fit(200.0).unwrap().segments.iter().map(|s| s.to - s.from).collect();
        assert!(widths.iter().all(|&width| width < 0.1), "{widths:?}");
    }
}
