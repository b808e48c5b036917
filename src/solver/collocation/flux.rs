//! The flux of the idle side: the bids during a fast purchase, the asks during a fast sale.
//!
//! Behind a fast order that side is exponentially thin, and Eq. (8) gives it only as the difference
//! of two large terms. But it also obeys an equation of its own, in which every term is as small
//! as itself: its supply, less what it has lost at the price, vanishes at the price. With the
//! price known, that is an Abel equation for the logarithm of the flux.

use super::recent::Recent;
use crate::math::chebyshev::{self, Interpolator};
use crate::math::{fast, linear};
use crate::solver::path::{ORDER, Panel, Series};
use crate::solver::stored::Side;
use crate::solver::sums::{Epoch, Losses};
use std::array::from_fn;

/// Orders move as rays, not as a cloud, when speed² × time is above this.
const BALLISTIC: f64 = 1e4;

/// Convergence is quadratic, so Newton's method ends on a step whose square is this many times the sums' error.
const LAST_STEP: f64 = 100.0;

pub struct Flux {
    pub losses: Losses,
    /// The truncation error in the flux's logarithm.
    pub roughness: f64,
    /// The slope of the supply's logarithm, by which that error turns into a move of the price.
    pub steepness: f64,
    /// The flux, as a share of what it would be had no order been lost before. Errors grow by its
    /// inverse.
    pub survival: f64,
}

/// When the idle side's losses can be left out.
#[derive(Debug, Clone, Copy)]
pub struct Negligible {
    /// A flux below this takes no volume that counts.
    pub flux: f64,
    /// Orders faster than this will have run past every price before the leg ends.
    pub speed: f64,
}

/// The idle side at one node.
struct Arrival {
    /// The logarithm of its supply.
    supply: f64,
    /// The speed at which its orders arrive. In a Gaussian tail that is twice the log slope.
    speed: f64,
    /// That speed, less the price's away from them.
    closing: f64,
    /// The flux over the supply, were the price moving in a straight line.
    uptake: f64,
}

fn arrival(epoch: &mut Epoch, panel: &Panel, side: Side, node: f64) -> Option<Arrival> {
    let (price, ahead) = (panel.price(node), panel.elapsed(node));
    let deposit = epoch.deposit(price, ahead, None);
    let mut sum = epoch.supply(side, price, ahead, &deposit, f64::NEG_INFINITY);
    if epoch.nu > 0.0 {
        let own = Recent::new(panel, node, epoch.nu, None)?.deposit(epoch.nu).0[side as usize];
        sum.add_positive(epoch.lambda() * own, 0.0);
    }
    let (supply, slope) = sum.logarithm();
    let speed = 2.0 * slope * side.direction();
    let closing = speed + panel.speed(node) * side.direction();
    let uptake = (closing * closing + epoch.nu + 1.0 / (epoch.age + ahead)).sqrt();
    Some(Arrival { supply, speed, closing, uptake })
}

/// Solves for the flux of `side` at `order` nodes of a panel whose price is known.
pub fn solve(
    epoch: &mut Epoch,
    panel: &Panel,
    side: Side,
    order: usize,
    negligible: Negligible,
) -> Option<Flux> {
    let rule = Interpolator::of(order);
    let arrivals: Vec<Arrival> =
        rule.nodes.iter().map(|&node| arrival(epoch, panel, side, node)).collect::<Option<_>>()?;
    let last = &arrivals[order - 1];
    let steepness =
        (0.25 * last.speed * last.speed + epoch.nu + 1.0 / (epoch.age + panel.elapsed(1.0))).sqrt();

    // During a jump the flux can be exp(−1e12). Those orders only ever reach the far side of the
    // price, so losing them changes nothing but a thin layer at the price.
    let ballistic = (BALLISTIC / panel.elapsed(1.0)).sqrt();
    let passing = |arrival: &Arrival| {
        let fastest = arrival.speed.max(arrival.speed - arrival.closing);
        arrival.supply + arrival.uptake.ln() < negligible.flux.ln()
            && (arrival.closing > ballistic || fastest > negligible.speed.max(0.2 * ballistic))
    };
    if !epoch.has_losses() && arrivals.iter().all(passing) {
        return Some(Flux {
            losses: Losses::Layer(last.uptake),
            roughness: 0.0,
            steepness,
            survival: 1.0,
        });
    }

    let guess: Vec<f64> =
        arrivals.iter().map(|arrival| arrival.supply + arrival.uptake.ln()).collect();
    let owed = |(&node, arrival): (&f64, &Arrival)| {
        let lost = epoch.losses(panel.price(node), panel.elapsed(node), arrival.supply);
        arrival.supply + (-(lost - arrival.supply).exp_m1()).ln()
    };
    let owed: Vec<f64> = rule.nodes.iter().zip(&arrivals).map(owed).collect();
    let series = newton(panel, epoch, rule, &guess, &owed)?;

    // Where the supply falls steeply it alone sets the flux, and only their ratio need be smooth.
    let ratio: Vec<f64> = rule
        .nodes
        .iter()
        .zip(&guess)
        .map(|(&node, guess)| chebyshev::value(&series, node) - guess)
        .collect();
    let roughness = chebyshev::truncation(&series[..order])
        .min(chebyshev::truncation(&rule.fit(&ratio)[..order]));
    Some(Flux {
        losses: Losses::Flux(series),
        roughness,
        steepness,
        survival: ratio[order - 1].exp(),
    })
}

/// The logarithm of the flux whose losses within the panel have the logarithm `owed` at each node.
fn newton(
    panel: &Panel,
    epoch: &Epoch,
    rule: &Interpolator,
    guess: &[f64],
    owed: &[f64],
) -> Option<Series> {
    let fitted = rule.fit(guess);
    let mut series: Series = from_fn(|k| fitted[k]);
    for _ in 0..12 {
        let mut matrix = [[0.0; ORDER]; ORDER];
        let mut step = [0.0; ORDER];
        for (i, &node) in rule.nodes.iter().enumerate() {
            let recent = Recent::new(panel, node, epoch.nu, Some(&series))?;
            let kernel = recent.kernel();
            let total = fast::total(&kernel);
            let (basis, moments): (Series, _) = (chebyshev::basis(node), recent.moments(&kernel));
            matrix[i] = from_fn(|k| basis[k] - moments[k] / total);
            step[i] = owed[i] - linear::dot(&series, &basis) - total.ln();
        }
        linear::solve(&mut matrix, &mut step[..owed.len()])?;
        let size: f64 = step.iter().map(|c| c.abs()).sum();
        let damping = (3.0 / size).min(1.0);
        series.iter_mut().zip(step).for_each(|(c, step)| *c += damping * step);
        if size * size < (LAST_STEP * epoch.effort.error).max(1e-7) {
            return Some(series);
        }
    }
    None
}
