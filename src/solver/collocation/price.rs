//! Finds the price over one panel: the polynomial along which the book vanishes at every node.

use super::recent::Recent;
use crate::math::chebyshev::{self, Interpolator};
use crate::math::quadrature::{Lanes, NODES};
use crate::math::special::ln_add;
use crate::math::{fast, linear, roots};
use crate::solver::path::{ORDER, Panel, Series};
use crate::solver::stored::Side;
use crate::solver::sums::{Epoch, Regime};
use std::array::from_fn;

/// Newton's method usually takes three to five steps. One that needs more is on too long a panel.
pub const MAX_STEPS: usize = 14;

/// A step that makes the residual worse is cut to this share, and given up below [`LEAST_DAMPING`]:
/// by then a shorter panel is the cheaper cure.
pub const DAMPING: f64 = 0.35;
pub const LEAST_DAMPING: f64 = 0.04;

/// Newton's method stops when the next step would be below this share of the allowed error. What it
/// leaves is noise in the last coefficients, which the error estimate would take for truncation.
pub const SETTLED: f64 = 0.05;

/// Once steps shrink by this factor, a panel whose truncation is [`HOPELESS`] allowances is given up
/// unfinished. That saves a step or two on most rejections.
const CONVERGING: f64 = 0.3;
const HOPELESS: f64 = 2.0;

/// In the deep regime the two pressures must also agree to this many times the sums' own error, or
/// to [`ROUNDING`] of their logarithm. A fast price is very sensitive, so a small step alone does not
/// show that they do.
const PRESSURE_FLOOR: f64 = 100.0;
const ROUNDING: f64 = 1e-10;

/// The mean of the book's two slopes at the price is at least half the rate. A root where it is
/// under this share of the rate is the false one.
const LEAST_SLOPE: f64 = 0.3;

/// A continuation reads its curvature over this last share of the panel before.
const BEND_SPAN: f64 = 0.1;

/// Its bend is kept within these. At −1 the hyperbola would have a pole within the panel.
const BENDS: (f64, f64) = (-0.6, 6.0);

/// The book at one node, or in the deep regime the logarithm of the ratio of its two pressures.
struct Residual {
    value: f64,
    /// Its derivative in each of the panel's coefficients.
    gradient: Series,
    /// The size below which `value` is as good as zero.
    floor: f64,
    /// Whether the book falls through zero as steeply as the meta-order needs. A fast price meets
    /// the equation at the same speed in either direction, and only this tells the two apart.
    sound: bool,
    /// In the mild regime, the mean of the book's two slopes at the price.
    slope: f64,
}

/// `scale` is the size of the price, below which the mild regime drops terms.
fn residual(epoch: &mut Epoch, panel: &Panel, node: f64, scale: f64) -> Option<Residual> {
    let (price, ahead) = (panel.price(node), panel.elapsed(node));
    let basis: Series = chebyshev::basis(node);
    let shift: Series = from_fn(|k| basis[k] - if k % 2 == 0 { 1.0 } else { -1.0 });

    // What the panel itself has traded and deposited at the node, each with its gradient.
    let mut traded = (0.0, [0.0; ORDER + 1]);
    let (mut traded_slope, mut deposited_slope) = (0.0, 0.0);
    let mut deposited = (([0.0; 2], 0.0), [0.0; ORDER + 1]);
    if panel.trades() || epoch.nu > 0.0 {
        let recent = Recent::new(panel, node, epoch.nu, None)?;
        let (kernel, points) = (recent.kernel(), &recent.points);
        let volume: Lanes = from_fn(|i| kernel[i] * panel.rate_at(points.at[i]));
        let pull = from_fn(|i| -2.0 * volume[i] * points.z[i] * points.inverse[i]);
        traded = (fast::total(&volume), recent.moments(&pull));
        traded_slope = fast::total(&pull);
        if epoch.nu > 0.0 {
            deposited = (recent.deposit(epoch.nu), recent.moments(&kernel));
            deposited_slope = fast::total(&kernel);
        }
    }
    let lambda = epoch.lambda();

    let Regime::Deep(eaten) = epoch.regime else {
        let (value, slope) = epoch.departure(price, price, ahead, scale);
        return Some(Residual {
            value: value + traded.0 + lambda * deposited.0.1,
            gradient: from_fn(|k| slope * shift[k] + traded.1[k] - 2.0 * lambda * deposited.1[k]),
            floor: f64::INFINITY,
            sound: true,
            slope: 2.0 * lambda * deposited_slope - slope - traded_slope,
        });
    };

    let deposit = epoch.deposit(price, ahead, None);
    let [bids, asks] = Side::BOTH.map(|side| {
        let sign = -side.direction();
        let joins = if eaten == Some(side.opposite()) { sign } else { 0.0 };
        let own = joins * traded.0 + lambda * deposited.0.0[side as usize];
        let ln_own = if own > 0.0 { own.ln() } else { f64::NEG_INFINITY };
        let (ln_past, slope) = epoch.pressure(side, price, ahead, &deposit, ln_own).logarithm();
        let ln_all = ln_add(ln_own, ln_past);
        let past = slope * (ln_past - ln_all).exp();
        let present = if own > 0.0 { (ln_own - ln_all).exp() / own } else { 0.0 };
        let gradient: Series = from_fn(|k| {
            past * shift[k] + present * (joins * traded.1[k] - sign * lambda * deposited.1[k])
        });
        let lean = past + present * (joins * traded_slope - sign * lambda * deposited_slope);
        (ln_all, gradient, lean)
    });
    let value = bids.0 - asks.0;
    let gradient = from_fn(|k| bids.1[k] - asks.1[k]);
    let sound = (asks.2 - bids.2).ln() + bids.0 >= (LEAST_SLOPE * panel.rate_at(node).abs()).ln();
    value.is_finite().then_some(Residual {
        value,
        gradient,
        floor: (PRESSURE_FLOOR * epoch.effort.error).max(1e-6) + ROUNDING * bids.0.abs(),
        sound,
        slope: f64::NAN,
    })
}

/// In the mild regime, the logarithm of the idle side's flux into the price on a solved panel.
pub fn idle_flux(epoch: &mut Epoch, panel: &Panel, scale: f64) -> Series {
    let rule = Interpolator::of(ORDER);
    let logarithms: [f64; ORDER] = from_fn(|i| {
        let slope = residual(epoch, panel, rule.nodes[i], scale).map_or(1.0, |row| row.slope);
        (slope - 0.5 * panel.rate_at(rule.nodes[i]).abs()).max(1e-3).ln()
    });
    let fitted = rule.fit(&logarithms);
    from_fn(|k| fitted[k])
}

/// Solves for a price that is linear in ξ, by bracketing. It is crude, but needs no first guess
/// and can cross an empty book.
pub fn solve_straight(
    epoch: &mut Epoch,
    panel: Panel,
    scale: f64,
    precision: f64,
) -> Option<Panel> {
    let stride = panel.elapsed(1.0).sqrt().min(scale);
    let mut imbalance = |moved: f64| {
        residual(epoch, &panel.straight(moved), 1.0, scale).map_or(f64::NAN, |row| row.value)
    };
    let moved = roots::falling(&mut imbalance, 0.0, stride, precision * stride)?;
    Some(panel.straight(moved))
}

/// Solves for a price of degree `order` by damped Newton steps, starting from the panel's own.
///
/// The result is exact to a small share of `allowed`, unless its truncation error is plainly above
/// `allowed`: then it comes back early, to be rejected.
pub fn solve(
    epoch: &mut Epoch,
    mut panel: Panel,
    order: usize,
    scale: f64,
    allowed: &dyn Fn(&Panel) -> f64,
) -> Option<Panel> {
    let nodes = &Interpolator::of(order).nodes;
    let mut last: Option<(Panel, Series, f64)> = None;
    let (mut damping, mut last_size) = (1.0, f64::INFINITY);
    for _ in 0..MAX_STEPS {
        let rows: Option<Vec<_>> =
            nodes.iter().map(|&node| residual(epoch, &panel, node, scale)).collect();
        let norm =
            rows.as_ref().map_or(f64::INFINITY, |rows| rows.iter().map(|r| r.value.abs()).sum());
        if let Some((from, step, _)) =
            last.filter(|last| norm >= last.2 && last_size > SETTLED * allowed(&last.0))
        {
            damping *= DAMPING;
            if damping < LEAST_DAMPING {
                return None;
            }
            panel = stepped(&from, &step, damping);
            continue;
        }
        let rows = rows?;
        let mut matrix = [[0.0; ORDER]; ORDER];
        let mut step = [0.0; ORDER + 1];
        for (i, row) in rows.iter().enumerate() {
            let size = row.gradient[1].abs().max(row.gradient[order].abs());
            matrix[i] = from_fn(|k| row.gradient[k + 1] / size);
            step[i + 1] = -row.value / size;
        }
        linear::solve(&mut matrix, &mut step[1..=order])?;
        let size = 2.0 * step.iter().map(|c| c.abs()).sum::<f64>();
        let shrink =
            if last.is_some() && damping == 1.0 { (size / last_size).min(1.0) } else { 1.0 };
        (last, damping, last_size) = (Some((panel, step, norm)), 1.0, size);
        panel = stepped(&panel, &step, 1.0);

        let allowed = allowed(&panel);
        let settled = size * shrink <= SETTLED * allowed
            && rows.iter().all(|r| r.value.abs() * shrink <= r.floor);
        let hopeless = shrink < CONVERGING
            && chebyshev::truncation(&panel.moves[..=order]) > HOPELESS * allowed + size * shrink;
        if hopeless || settled {
            return (hopeless || rows.iter().all(|row| row.sound)).then_some(panel);
        }
    }
    None
}

pub fn stepped(from: &Panel, step: &Series, share: f64) -> Panel {
    let mut panel = Panel { moves: from_fn(|k| from.moves[k] + share * step[k]), ..*from };
    panel.anchor();
    panel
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::sums::Losses;

    /// `count` equal panels of degree `order`, under a falling rate.
    fn march(order: usize, count: usize) -> Vec<Panel> {
        let mut epoch = Epoch::resting(Regime::Mild);
        let width = 1.0 / count as f64;
        let next = |i: usize| {
            let root = i as f64 * width;
            let blank = Panel {
                root,
                width,
                rate: 2.0 - 3.0 * root * root,
                ramp: -3.0,
                origin: epoch.price,
                moves: [0.0; ORDER + 1],
            };
            let panel = solve(&mut epoch, blank, order, 1.0, &|panel| {
                1e-9 + chebyshev::truncation(&panel.moves[..=order])
            })
            .unwrap();
            let panel = solve(&mut epoch, panel, order, 1.0, &|_| 1.0).unwrap();
            epoch.push(&panel, Losses::None);
            panel
        };
        (0..count).map(next).collect()
    }

    #[test]
    fn the_error_falls_as_the_width_to_the_degree_plus_one() {
        let price = |panels: &[Panel], root: f64| {
            let position = root * panels.len() as f64;
            panels[position as usize].price(position.fract())
        };
        let exact = march(ORDER, 16);
        for order in 1..=5 {
            let error = |count: usize| {
                let panels = march(order, count);
                (0..500)
                    .map(|i| f64::from(i) / 500.0)
                    .map(|root| (price(&panels, root) - price(&exact, root)).abs())
                    .fold(0.0, f64::max)
            };
            let found = (error(8) / error(16)).log2();
            assert!(
                (found - (order + 1) as f64).abs() < 0.5,
                "degree {order} converges at order {found}"
            );
        }
    }
}
