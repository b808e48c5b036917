//! Sums of heat kernels over a continuous line of sources, accurate relative to the sum itself
//! however small that is.
//!
//! A line of sources is a stretch of book, or a stretch of the price's path. It is cut on demand into a
//! binary tree of cells, each one Gauss rule, and the cells are kept for the next probe.

use super::sum::{Accuracy, Sum};
use crate::math::fast::{self, rough_ln};
use crate::math::quadrature::{Lanes, NODES};
use crate::math::special::SQRT_PI;
use std::array::from_fn;

/// Cells are not split further than this, which is past the resolution of an `f64`.
pub const MAX_DEPTH: u32 = 60;

/// Between nodes, a smooth function rises above its samples by less than this share of their range:
/// a source's own logarithm, and a whole exponent. Too little would drop terms that count, and too
/// much only costs time.
const LOG_OVERSHOOT: f64 = 0.03;
const EXPONENT_OVERSHOOT: f64 = 0.05; // Tests pass at half this, and fail at 1/4.

/// A straight exponent with this range counts as a bend of 1. That is generous to a steep tail, where
/// an error in the sum moves the price by only that error over the steepness.
const RANGE_PER_BEND: f64 = 6.0;

/// A term that is smaller than the sum by e to this power may bend twice as much. Its error then
/// grows by 2¹¹, or e^7.6, which still leaves it the smaller.
const SLACK_PER_DOUBLING: f64 = 9.0; // Tests pass at 1/4 of this, and fail at 1/16.

/// Rounding blurs an exponent by this share of itself, which no splitting can smooth.
const BLUR: f64 = 1e-11; // Tests pass even at 1,024 times this.

/// A cell that starts at age 0 is cut this much past the point that leaves its older part exactly at the
/// widest ratio of ages, so that rounding does not split that part again. It bears only on speed.
const CUT_MARGIN: f64 = 1.01;

/// Something that can be sampled as point sources over any part of the parameter range 0..1.
pub trait SourceLine {
    /// Whether the sources were laid down at different times.
    const TIMED: bool;

    /// One Gauss rule over `from..to`.
    fn sample(&self, from: f64, to: f64) -> Sources;
}

/// Point sources of strength `weight · exp(log)`.
pub struct Sources {
    pub position: Lanes,
    pub weight: Lanes,
    pub log: Lanes,
    /// How long before the line's end each was laid down.
    pub age: Lanes,
    /// The positions at the two ends of the cell.
    pub ends: [f64; 2],
    /// The ages at the two ends, the younger first.
    pub ages: [f64; 2],
}

/// Where and when a sum is wanted.
#[derive(Debug, Clone, Copy)]
pub struct Probe {
    pub position: f64,
    /// The time since the line's end.
    pub delay: f64,
    pub nu: f64,
    pub accuracy: Accuracy,
}

/// One Gauss rule over part of a line of sources.
pub struct Cell {
    span: [f64; 2],
    pub sources: Sources,
    extent: (f64, f64),
    /// An upper bound on `log` over the whole cell.
    top: f64,
    /// The logarithm of the sum of |weight|.
    bulk: f64,
    /// The index of the first of two children, or 0 until they are needed.
    children: usize,
}

impl Cell {
    fn new(line: &impl SourceLine, from: f64, to: f64) -> Self {
        let sources = line.sample(from, to);
        let (low, high) = fast::lane_extremes(&sources.position);
        let [a, b] = sources.ends;
        let extent = (fast::min(low, fast::min(a, b)), fast::max(high, fast::max(a, b)));
        let (least, most) = fast::lane_extremes(&sources.log);
        let bulk = rough_ln(fast::total(&sources.weight.map(f64::abs)));
        let top = most + LOG_OVERSHOOT * (most - least);
        Self { span: [from, to], sources, extent, top, bulk, children: 0 }
    }

    /// How far `position` is from the nearest source.
    pub fn distance(&self, position: f64) -> f64 {
        fast::max(0.0, fast::max(self.extent.0 - position, position - self.extent.1))
    }

    /// The logarithm of the cell's term if every exponential were 1.
    #[inline(always)]
    fn size<S: SourceLine>(&self, probe: &Probe) -> f64 {
        self.bulk - 0.5 * rough_ln(4.0 * self.ages::<S>(probe)[1])
    }

    /// The least and the greatest age at the probe. Where all cells share them, the compiler can see it.
    #[inline(always)]
    fn ages<S: SourceLine>(&self, probe: &Probe) -> [f64; 2] {
        if S::TIMED { self.sources.ages.map(|age| probe.delay + age) } else { [probe.delay; 2] }
    }

    /// An upper bound on the logarithm of the cell's term.
    #[inline(always)]
    pub fn bound<S: SourceLine>(&self, probe: &Probe) -> f64 {
        let [young, old] = self.ages::<S>(probe);
        let distance = self.distance(probe.position);
        self.top + self.size::<S>(probe) - distance * distance * (0.25 / old) - probe.nu * young
    }

    /// Whether the kernel is smooth in time across the cell.
    pub fn spans_few_ages(&self, probe: &Probe) -> bool {
        let [young, old] = self.sources.ages;
        probe.delay + old <= probe.accuracy.age_ratio * (probe.delay + young)
    }
}

/// A line of sources, with the cells cut from it so far.
pub struct Tree<S> {
    pub line: S,
    cells: Vec<Cell>,
}

impl<S: SourceLine> Tree<S> {
    pub fn new(line: S) -> Self {
        Self { cells: vec![Cell::new(&line, 0.0, 1.0)], line }
    }

    /// Adds the density that the sources have diffused to the probe, net of cancellations.
    pub fn gather(&mut self, probe: &Probe, sum: &mut Sum) {
        self.gather_below(self.cells[0].bound::<S>(probe), probe, sum);
    }

    /// The same, given the whole line's [`Cell::bound`].
    #[inline(always)]
    pub fn gather_below(&mut self, bound: f64, probe: &Probe, sum: &mut Sum) {
        if !sum.dwarfs(bound, probe.accuracy) {
            self.gather_cell(0, probe, sum, 0);
        }
    }

    /// A cell, where 0 is the whole line.
    pub fn cell(&self, index: usize) -> &Cell {
        &self.cells[index]
    }

    /// The index of the first of a cell's two parts.
    pub fn split(&mut self, index: usize, accuracy: Accuracy) -> usize {
        if self.cells[index].children == 0 {
            let [from, to] = self.cells[index].span;
            // Age goes as the square of a past panel's parameter, so the older part is within the ratio.
            let cut = if S::TIMED && from == 0.0 {
                CUT_MARGIN * to / accuracy.age_ratio.sqrt()
            } else {
                0.5 * (from + to)
            };
            self.cells[index].children = self.cells.len();
            self.cells.extend([Cell::new(&self.line, from, cut), Cell::new(&self.line, cut, to)]);
        }
        self.cells[index].children
    }

    fn gather_cell(&mut self, index: usize, probe: &Probe, sum: &mut Sum, depth: u32) {
        let cell = &self.cells[index];
        let last = depth == MAX_DEPTH;
        if (last || !S::TIMED || cell.spans_few_ages(probe)) && Self::settle(cell, probe, sum, last)
        {
            return;
        }
        let first = self.split(index, probe.accuracy);
        let bounds = [first, first + 1].map(|child| self.cells[child].bound::<S>(probe));
        let larger = usize::from(bounds[1] > bounds[0]);
        for child in [larger, 1 - larger] {
            if !sum.dwarfs(bounds[child], probe.accuracy) {
                self.gather_cell(first + child, probe, sum, depth + 1);
            }
        }
    }

    /// Adds or drops a cell, or returns false if its rule cannot resolve the kernel.
    fn settle(cell: &Cell, probe: &Probe, sum: &mut Sum, forced: bool) -> bool {
        let Sources { position, weight, log, age, .. } = &cell.sources;
        let inverse: Lanes = if S::TIMED {
            from_fn(|i| 0.25 / (probe.delay + age[i]))
        } else {
            [0.25 / probe.delay; NODES]
        };
        let offset: Lanes = from_fn(|i| position[i] - probe.position);
        let lost = |i: usize| if S::TIMED { probe.nu * age[i] } else { 0.0 };
        let exponent: Lanes = from_fn(|i| log[i] - offset[i] * offset[i] * inverse[i] - lost(i));
        let (least, most) = fast::lane_extremes(&exponent);
        let range = most - least;
        let peak = most - probe.nu * probe.delay;
        let size = peak + cell.size::<S>(probe);
        if sum.dwarfs(size + EXPONENT_OVERSHOOT * range, probe.accuracy) {
            return true;
        }
        let middle = exponent[NODES / 2 - 1] + exponent[NODES / 2];
        let bend = 0.5 * (exponent[0] + exponent[NODES - 1] - middle).abs()
            + range * (1.0 / RANGE_PER_BEND);
        let allowed = probe.accuracy.bend
            * (1.0 + fast::max(0.0, sum.level - size) * (1.0 / SLACK_PER_DOUBLING));
        if bend > allowed + BLUR * most.abs() && !forced {
            return false;
        }
        let root: Lanes =
            if S::TIMED { inverse.map(f64::sqrt) } else { [inverse[0].sqrt(); NODES] };
        let term: Lanes = from_fn(|i| weight[i] * root[i] * fast::exp(exponent[i] - most));
        let pull: Lanes = from_fn(|i| term[i] * offset[i] * inverse[i]);
        sum.add(peak, fast::total(&term) * (1.0 / SQRT_PI), fast::total(&pull) * (2.0 / SQRT_PI));
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::quadrature::GAUSS;
    use crate::math::special::{erfc, erfcx};

    /// Sources of density 1 from 0 to 100.
    struct Slab;

    impl SourceLine for Slab {
        const TIMED: bool = false;

        fn sample(&self, from: f64, to: f64) -> Sources {
            Sources {
                position: GAUSS.nodes.map(|node| 100.0 * (from + (to - from) * node)),
                weight: GAUSS.weights.map(|weight| 100.0 * (to - from) * weight),
                log: [0.0; NODES],
                age: [0.0; NODES],
                ends: [100.0 * from, 100.0 * to],
                ages: [0.0; 2],
            }
        }
    }

    #[test]
    fn a_sum_is_accurate_relative_to_itself_far_past_underflow_with_few_cells() {
        for (z, error) in [-3.0, 0.0, 4.0, 300.0].into_iter().flat_map(|z| [(z, 1e-5), (z, 1e-9)]) {
            let probe =
                Probe { position: -2.0 * z, delay: 1.0, nu: 0.0, accuracy: Accuracy::new(error) };
            let (mut tree, mut sum) = (Tree::new(Slab), Sum::above(f64::NEG_INFINITY));
            tree.gather(&probe, &mut sum);
            let exact = if z > 0.0 { (0.5 * erfcx(z)).ln() - z * z } else { (0.5 * erfc(z)).ln() };
            // As a shift of the probe, which is how it would move a price.
            let (found, slope) = sum.logarithm();
            let miss = (found - exact).abs() / slope.max(1.0);
            assert!(miss < 3.0 * error && tree.cells.len() < 50, "off by {miss:e} at z = {z}");
            assert!(tree.cell(0).bound::<Slab>(&probe) >= exact);
        }
    }

    /// The same sources, with a strength whose logarithm peaks at 0 at this position.
    struct Peak(f64);

    impl SourceLine for Peak {
        const TIMED: bool = false;

        fn sample(&self, from: f64, to: f64) -> Sources {
            let sources = Slab.sample(from, to);
            Sources { log: sources.position.map(|x| -(x - self.0).powi(2)), ..sources }
        }
    }

    #[test]
    fn a_cell_s_bound_covers_a_peak_between_its_nodes() {
        for position in 0..=100 {
            let top = Tree::new(Peak(f64::from(position))).cell(0).top;
            assert!(top >= 0.0, "{top} for a peak at {position}");
        }
    }
}
