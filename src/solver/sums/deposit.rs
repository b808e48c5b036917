//! The orders that have rained on either side of the price's path, when there are cancellations.

use super::past_panel::PastPanel;
use super::tree::{MAX_DEPTH, Probe, Sources, Tree};
use crate::math::fast::{self, SATURATED};
use crate::math::quadrature::{Lanes, NODES};
use crate::math::special::SQRT_PI;
use std::array::from_fn;

/// For each unit of the bend that is allowed, one rule covers this range of an error function, and this many
/// lifetimes 1/ν.
const RANGE_PER_BEND: f64 = 1.2;
const LIFETIMES_PER_BEND: f64 = 1.4;

/// What deposition has added at a probe, as times that λ turns into densities.
#[derive(Debug, Clone, Copy, Default)]
pub struct Deposit {
    /// The bids' share, then the asks'.
    pub sides: [f64; 2],
    /// The derivative of the bids' share in the probe's position; the asks' is its opposite.
    pub slope: f64,
    /// Bids minus asks, less what they would be had the price always stood at a reference.
    pub excess: f64,
}

impl Deposit {
    /// Adds what fell beside `path`, which lays down [`super::past_panel::Strength::Time`]. A `reference` asks
    /// for [`Self::excess`] too.
    pub fn add(&mut self, path: &mut Tree<PastPanel>, probe: &Probe, reference: Option<f64>) {
        self.add_cell(path, 0, probe, reference.map_or(0.0, |price| price - probe.position), 0);
    }

    fn add_cell(
        &mut self,
        path: &mut Tree<PastPanel>,
        index: usize,
        probe: &Probe,
        standing: f64,
        depth: u32,
    ) {
        let cell = path.cell(index);
        let Sources { position, weight, age, ages, .. } = &cell.sources;
        if probe.nu * (probe.delay + ages[0]) > SATURATED * SATURATED {
            return;
        }
        let (alive, forced) = (fast::exp(-probe.nu * probe.delay), depth == MAX_DEPTH);
        let brief = probe.nu * (ages[1] - ages[0]) < LIFETIMES_PER_BEND * probe.accuracy.bend;
        let radius = 2.0 * (probe.accuracy.cutoff * (probe.delay + ages[1])).sqrt();
        let distant = cell.distance(probe.position) > radius;
        if brief && distant && (standing == 0.0 || standing.abs() > radius) {
            let (time, side) =
                (alive * fast::total(weight), (position[0] - probe.position).signum());
            self.sides[usize::from(side < 0.0)] += time;
            self.excess += time * (side - if standing == 0.0 { 0.0 } else { standing.signum() });
            return;
        }
        if forced || (brief && cell.spans_few_ages(probe)) {
            let inverse: Lanes = from_fn(|i| 0.5 / (probe.delay + age[i]).sqrt());
            let z: Lanes = from_fn(|i| (position[i] - probe.position) * inverse[i]);
            let (least, most) = fast::lane_extremes(&z);
            if forced || distant || most - least < RANGE_PER_BEND * probe.accuracy.bend {
                return self.add_rule(&weight.map(|weight| weight * alive), &inverse, &z, standing);
            }
        }
        let first = path.split(index, probe.accuracy);
        self.add_cell(path, first, probe, standing, depth + 1);
        self.add_cell(path, first + 1, probe, standing, depth + 1);
    }

    fn add_rule(&mut self, time: &Lanes, inverse: &Lanes, z: &Lanes, standing: f64) {
        let weighted = |values: Lanes| fast::total::<NODES>(&from_fn(|i| time[i] * values[i]));
        let [bell, tail, erf] = fast::bell_tail_and_erf(z);
        self.slope -= weighted(from_fn(|i| inverse[i] * bell[i])) / SQRT_PI;
        self.sides[0] +=
            weighted(from_fn(|i| if z[i] < 0.0 { 0.5 * tail[i] } else { 1.0 - 0.5 * tail[i] }));
        self.sides[1] +=
            weighted(from_fn(|i| if z[i] < 0.0 { 1.0 - 0.5 * tail[i] } else { 0.5 * tail[i] }));
        let level = if standing == 0.0 {
            [0.0; NODES]
        } else {
            fast::erf(&inverse.map(|inverse| standing * inverse))
        };
        self.excess += weighted(from_fn(|i| erf[i] - level[i]));
    }
}

#[cfg(test)]
mod tests {
    use super::super::past_panel::Strength;
    use super::super::sum::{Accuracy, Sum};
    use super::*;
    use crate::math::grid;
    use crate::math::quadrature::integrate;
    use crate::math::special::{erfc, saturate};
    use crate::solver::path::{Panel, Piece};

    #[test]
    fn a_past_panel_s_trades_and_deposits_meet_adaptive_quadrature() {
        let cases = [(0.1, 0.0), (0.1, 60.0), (5.0, 1.0), (40.0, 1.0)];
        for ((moved, nu), error) in cases.into_iter().flat_map(|case| [(case, 1e-5), (case, 1e-9)])
        {
            let panel = Piece::alone(1.0, [1.0; 2]).panel(0.0, 1.0).straight(moved);
            let tree = |strength| Tree::new(PastPanel { panel, strength });
            for delay in grid::geometric(1e-4, 1.0, 12) {
                for position in [0.5 * moved, moved, moved + delay.sqrt()] {
                    let exact = |of: &dyn Fn(f64, f64) -> f64| {
                        let integrand = |at: f64| {
                            let age = delay + panel.time_back(1.0, 1.0 - at);
                            let z = 0.5 * (position - panel.price(at)) / age.sqrt();
                            panel.pace(at) * (-nu * age).exp() * of(age, z)
                        };
                        integrate(integrand, &grid::linear(0.0, 1.0, 10), 1e-12)
                    };
                    let probe = Probe { position, delay, nu, accuracy: Accuracy::new(error) };
                    let (mut sum, mut deposit) =
                        (Sum::above(f64::NEG_INFINITY), Deposit::default());
                    tree(Strength::Trades).gather(&probe, &mut sum);
                    deposit.add(&mut tree(Strength::Time(nu)), &probe, None);
                    let traded = exact(&|age, z| 0.5 * (-z * z).exp() / (SQRT_PI * age.sqrt()));
                    let trades = (sum.plain().0 / traded - 1.0).abs() / error;
                    // Deposition is measured against all that is left of the panel's, at its end.
                    let whole = saturate(nu, 1.0);
                    let bids =
                        (deposit.sides[0] - exact(&|_, z| 0.5 * erfc(z))).abs() / whole / error;
                    assert!(
                        trades < 10.0 && bids < 10.0,
                        "{trades} and {bids} times {error} in {probe:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn far_below_the_price_every_order_that_is_left_is_a_bid() {
        for nu in grid::geometric(1.0, 1e4, 40) {
            let mut path = Tree::new(PastPanel {
                panel: Panel::blank(0.0, 1.0),
                strength: Strength::Time(nu),
            });
            let probe = Probe { position: -100.0, delay: 0.0, nu, accuracy: Accuracy::new(1e-9) };
            let mut deposit = Deposit::default();
            deposit.add(&mut path, &probe, None);
            let share = deposit.sides[0] / saturate(nu, 1.0);
            assert!((share - 1.0).abs() < 1e-8 && deposit.sides[1] == 0.0, "{share} for nu {nu}");
        }
    }
}
