//! The price's equation for one book. Its share is the whole order, so Eq. (8) gives the price with no
//! need of its fluxes: the book vanishes at every node.

use super::newton::{self, Equations, Residual, logarithm_floor};
use super::singular::SingularRule;
use crate::math::chebyshev::Interpolator;
use crate::math::fast;
use crate::math::quadrature::Lanes;
use crate::math::special::ln_add;
use crate::solver::path::{ORDER, Panel, Series};
use crate::solver::stored::Side;
use crate::solver::sums::{Epoch, Regime};
use std::array::from_fn;

/// The mean of the book's two slopes at the price is at least half the rate. A root where it is
/// under this share of the rate is the false one.
const LEAST_SLOPE: f64 = 0.3; // Tests pass even at 1/1,024 of this, but fail at twice.

/// The idle flux of a filled book is a difference, and is kept above this so that it has a logarithm. At
/// rest it is 1. Only the search for the best schedule reads it.
const LEAST_IDLE_FLUX: f64 = 1e-3;

pub struct Alone<'a> {
    pub epoch: &'a mut Epoch,
    /// The size of the price, below which the filled regime drops terms.
    pub scale: f64,
}

impl Equations for Alone<'_> {
    fn residuals(&mut self, panel: &Panel, nodes: &[f64]) -> Option<Vec<Residual>> {
        let own = self.epoch.own(panel);
        nodes.iter().map(|&node| Some(residual(self.epoch, &own, node, self.scale)?.0)).collect()
    }
}

/// The book at one node, and the mean of its two slopes there. In the emptied regime it is the logarithm
/// of the ratio of its two sides, and no slope.
fn residual(epoch: &mut Epoch, panel: &Panel, node: f64, scale: f64) -> Option<(Residual, f64)> {
    let (price, ahead, nu) = (panel.price(node), panel.elapsed(node), epoch.model.nu);
    let (shift, lambda) = (newton::shift(node), epoch.model.lambda);

    // What the panel itself has traded and deposited at the node, each with its gradient.
    let mut traded = (0.0, [0.0; ORDER + 1]);
    let (mut traded_slope, mut deposited_slope) = (0.0, 0.0);
    let mut deposited = (([0.0; 2], 0.0), [0.0; ORDER + 1]);
    if panel.trades() || lambda > 0.0 {
        let singular = SingularRule::new(panel, node, nu, None)?;
        let (kernel, points) = (singular.kernel(), &singular.points);
        let sources = panel.sources_at(&points.at);
        let volume: Lanes = from_fn(|i| kernel[i] * sources[i]);
        let pull = from_fn(|i| -2.0 * volume[i] * points.z[i] * points.inverse[i]);
        traded = (fast::total(&volume), singular.moments(&pull));
        traded_slope = fast::total(&pull);
        if lambda > 0.0 {
            deposited = (singular.deposit(nu), singular.moments(&kernel));
            deposited_slope = fast::total(&kernel);
        }
    }

    let Regime::Emptied(eaten) = epoch.regime else {
        let (value, slope) = epoch.departure(price, price, ahead, scale);
        let row = Residual {
            value: value + traded.0 + lambda * deposited.0.1,
            gradient: from_fn(|k| slope * shift[k] + traded.1[k] - 2.0 * lambda * deposited.1[k]),
            floor: f64::INFINITY,
            sound: true,
            settled: true,
        };
        return Some((row, 2.0 * lambda * deposited_slope - slope - traded_slope));
    };

    let deposit = epoch.deposit(price, ahead, None);
    let [bids, asks] = Side::BOTH.map(|side| {
        let sign = -side.direction();
        let joins = if eaten == Some(side.opposite()) { sign } else { 0.0 };
        let own = joins * traded.0 + lambda * deposited.0.0[side as usize];
        let ln_own = if own > 0.0 { own.ln() } else { f64::NEG_INFINITY };
        let (ln_past, slope) =
            epoch.supply_and_trades(side, price, ahead, &deposit, ln_own).logarithm();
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
    // A fast price meets the equation at the same speed in either direction. Only the book's slope
    // tells the two apart.
    let sound = (asks.2 - bids.2).ln() + bids.0 >= (LEAST_SLOPE * panel.source_at(node).abs()).ln();
    let floor = logarithm_floor(epoch.accuracy.error, bids.0);
    value
        .is_finite()
        .then_some((Residual { value, gradient, floor, sound, settled: true }, f64::NAN))
}

/// In the filled regime, the logarithm of the idle side's flux into the price on a solved panel.
pub fn idle_flux(epoch: &mut Epoch, panel: &Panel, scale: f64) -> Series {
    let rule = Interpolator::of(ORDER);
    let logarithms: [f64; ORDER] = from_fn(|i| {
        let slope = residual(epoch, panel, rule.nodes[i], scale).map_or(1.0, |row| row.1);
        (slope - 0.5 * panel.rate_at(rule.nodes[i]).abs()).max(LEAST_IDLE_FLUX).ln()
    });
    let fitted = rule.fit(&logarithms);
    from_fn(|k| fitted[k])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::chebyshev;
    use crate::solver::sums::Losses;

    /// `count` equal panels of degree `order`, under a falling rate.
    fn stepper(order: usize, count: usize) -> Vec<Panel> {
        let mut epoch = Epoch::resting(Regime::Filled);
        let width = 1.0 / count as f64;
        let next = |i: usize| {
            let root = i as f64 * width;
            let blank = Panel {
                root,
                width,
                rate: 2.0 - 3.0 * root * root,
                ramp: -3.0,
                origin: epoch.price,
                ..Panel::blank(0.0, 0.0)
            };
            let equations = &mut Alone { epoch: &mut epoch, scale: 1.0 };
            let rough = |panel: &Panel| 1e-9 + chebyshev::truncation(&panel.moves[..=order]);
            let panel = newton::solve(equations, blank, order, &rough).unwrap();
            let panel = newton::solve(equations, panel, order, &|_| 1.0).unwrap();
            epoch.push(&panel, None, [Losses::None; 2]);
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
        let exact = stepper(ORDER, 16);
        for order in 1..=5 {
            let error = |count: usize| {
                let panels = stepper(order, count);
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
