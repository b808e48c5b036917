//! Finds the polynomial along which a panel's equations hold, whichever equations they are.

use crate::math::chebyshev::{self, Interpolator};
use crate::math::quadrature::NODES;
use crate::math::{linear, roots};
use crate::solver::path::{ORDER, Panel, Series};
use std::array::from_fn;

/// Newton's method usually takes three to five steps. One that needs more is on too long a panel.
const MAX_STEPS: usize = 14;

/// Newton's method stops when the next step would be below this share of the allowed error. What it
/// leaves is noise in the last coefficients, which the error estimate would take for truncation.
const SETTLED: f64 = 0.05; // Tests pass at 16 times this, and fail at 1,024 times.

/// Each step shrinks by about the square of the factor by which the last did. It is taken to be this many times that.
const QUADRATIC_MARGIN: f64 = 4.0; // Tests pass at 1/16 of this, and fail at 1/1,024.

/// Once steps shrink by this factor, a panel whose truncation is [`HOPELESS`] allowances is given up
/// unfinished. That saves a step or two on most rejections.
const CONVERGING: f64 = 0.3;
const HOPELESS: f64 = 2.0;

/// Two logarithms must also agree to this many times the sums' own error, or to [`ROUNDING`] of
/// themselves. A fast price is very sensitive, so a small step alone does not show that they do.
const LOGARITHM_FLOOR: f64 = 100.0; // Tests pass even at 1,024 times this.
const ROUNDING: f64 = 1e-10; // Tests pass even at 1/1,024 of this.

/// They never have to agree more closely than this, which is a tenth of the tightest tolerance.
const LEAST_FLOOR: f64 = 1e-6; // Tests pass even at 1,024 times this.

/// A continuation reads its curvature over this last share of the panel before.
const BEND_SPAN: f64 = 0.1;

/// Its bend is kept within these. At −1 the hyperbola would have a pole within the panel.
const BENDS: (f64, f64) = (-0.6, 6.0);

/// By how much the equation misses at one node. It falls as the price rises.
pub struct Residual {
    pub value: f64,
    /// Its derivative in each of the panel's coefficients.
    pub gradient: Series,
    /// The size below which `value` is as good as zero.
    pub floor: f64,
    /// Whether a root here is the true one.
    pub sound: bool,
    /// Whether the equations' own unknowns, if they have any, have converged.
    pub settled: bool,
}

/// [`Residual::floor`] for the difference of two logarithms near `size`, whose sums err by `error`.
pub fn logarithm_floor(error: f64, size: f64) -> f64 {
    (LOGARITHM_FLOOR * error).max(LEAST_FLOOR) + ROUNDING * size.abs()
}

/// Gives the residual at each of some nodes of a panel, or `None` if that price cannot be summed.
pub trait Equations {
    fn residuals(&mut self, panel: &Panel, nodes: &[f64]) -> Option<Vec<Residual>>;
}

/// How the price at `node` changes with each coefficient, when the panel's start stays put.
pub fn shift(node: f64) -> Series {
    let basis: Series = chebyshev::basis(node);
    from_fn(|k| basis[k] - if k % 2 == 0 { 1.0 } else { -1.0 })
}

/// Solves for a price that is linear in ξ, by bracketing. It is crude, but needs no first guess
/// and can cross an empty book. `scale` is the size of the price.
pub fn solve_straight(
    equations: &mut dyn Equations,
    panel: Panel,
    scale: f64,
    precision: f64,
) -> Option<Panel> {
    let stride = panel.elapsed(1.0).sqrt().min(scale);
    let mut imbalance = |moved: f64| {
        equations.residuals(&panel.straight(moved), &[1.0]).map_or(f64::NAN, |rows| rows[0].value)
    };
    let moved = roots::falling(&mut imbalance, 0.0, stride, precision * stride)?;
    Some(panel.straight(moved))
}

/// Solves for a price of degree `order` by Newton's method, starting from the panel's own. It gives up
/// when a step makes the residual worse, since a shorter panel is a cheaper cure than a shorter step.
///
/// The result is exact to a small share of `allowed`, unless its truncation error is plainly above
/// `allowed`: then it comes back early, to be rejected.
pub fn solve(
    equations: &mut dyn Equations,
    mut panel: Panel,
    order: usize,
    allowed: &dyn Fn(&Panel) -> f64,
) -> Option<Panel> {
    let nodes = &Interpolator::of(order).nodes;
    let (mut last_norm, mut last_size, mut is_far) = (f64::INFINITY, None, false);
    for _ in 0..MAX_STEPS {
        let rows = equations.residuals(&panel, nodes)?;
        let norm = rows.iter().map(|r| r.value.abs()).sum();
        if is_far && norm >= last_norm {
            return None;
        }
        let mut matrix = [[0.0; ORDER]; ORDER];
        let mut step = [0.0; ORDER + 1];
        for (i, row) in rows.iter().enumerate() {
            let size = row.gradient[1].abs().max(row.gradient[order].abs());
            matrix[i] = from_fn(|k| row.gradient[k + 1] / size);
            step[i + 1] = -row.value / size;
        }
        linear::solve(&mut matrix, &mut step[1..=order])?;
        let size = 2.0 * step.iter().map(|c| c.abs()).sum::<f64>();
        let shrink = last_size.map_or(1.0, |last: f64| (size / last).min(1.0));
        (last_norm, last_size, is_far) = (norm, Some(size), size > SETTLED * allowed(&panel));
        panel.moves = from_fn(|k| panel.moves[k] + step[k]);
        panel.anchor();

        let allowed = allowed(&panel);
        let next = shrink.min(QUADRATIC_MARGIN * shrink * shrink);
        let settled = size * next <= SETTLED * allowed
            && rows.iter().all(|r| r.settled && r.value.abs() * next <= r.floor);
        let hopeless = shrink < CONVERGING
            && chebyshev::truncation(&panel.moves[..=order]) > HOPELESS * allowed + size * shrink;
        if hopeless || settled {
            return (hopeless || rows.iter().all(|row| row.sound)).then_some(panel);
        }
    }
    None
}

/// A first guess that continues `before`: the hyperbola with its last slope and curvature, which
/// unlike a polynomial stays monotone over a much longer panel.
pub fn continuation(before: &Panel, mut panel: Panel) -> Panel {
    let stretch = panel.width / before.width;
    let [slope, earlier] = [1.0, 1.0 - BEND_SPAN].map(|at| chebyshev::slope(&before.moves, at));
    let ratio = earlier / slope;
    let bend = if ratio > 0.0 { (1.0 - ratio.sqrt().recip()) / BEND_SPAN * stretch } else { 0.0 };
    let bend = bend.clamp(BENDS.0, BENDS.1);
    let rule = Interpolator::of(ORDER);
    let samples: [f64; ORDER] =
        from_fn(|i| slope * stretch * rule.nodes[i] / (1.0 + bend * rule.nodes[i]));
    let fitted: [f64; NODES] = rule.fit(&samples);
    panel.moves = from_fn(|k| fitted[k]);
    panel.anchor();
    panel
}
