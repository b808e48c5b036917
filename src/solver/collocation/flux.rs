//! The flux of one side of a book into the price.
//!
//! Behind a fast order a side is exponentially thin, and Eq. (8) gives it only as the difference
//! of two large terms. But it also obeys an equation of its own, in which every term is as small
//! as itself: its supply, less what it has lost at the price, vanishes at the price. With the
//! price known, that is an Abel equation for the logarithm of the flux.

use super::newton::shift;
use super::singular::SingularRule;
use crate::math::chebyshev::{self, Interpolator};
use crate::math::quadrature::Lanes;
use crate::math::{fast, linear};
use crate::solver::path::{ORDER, Panel, Series};
use crate::solver::stored::Side;
use crate::solver::sums::{Epoch, Losses};
use std::array::from_fn;

/// Orders move as rays, not as a cloud, when speed² × time is above this.
const BALLISTIC: f64 = 1e4; // Tests pass at 1/16 of this, and fail at 1/1,024.

/// Convergence is quadratic, so Newton's method ends on a step whose square is this many times the sums' error.
const LAST_STEP: f64 = 100.0; // Tests pass at 128 times this, and fail at 1,024 times.

/// While the price is still being sought, it ends on a step below this: the two converge together.
const ROUGH_STEP: f64 = 0.5;

/// Past this detour, orders cut across the price's path in so brief a moment that the sums can miss their loss.
/// The survival is then taken from the detour.
const LONGEST_DETOUR: f64 = 30.0; // Tests pass even at 1,024 times this.

/// Orders and the price have parted for good only above this share of the ballistic speed, however
/// little of the leg is left.
const PARTING_SHARE: f64 = 0.2; // Tests pass at 1/4 of this, and fail at 1/16.

/// A step whose square is below this always ends Newton's method. It leaves an error of about this size
/// in the logarithm, which is a hundredth of the tightest tolerance.
const LEAST_LAST_STEP: f64 = 1e-7; // Tests pass even at 1,024 times this.

/// Newton's method changes the logarithm by at most the first of these in one step, and gives up after
/// the second many. A failure only narrows the panel, so both bear on speed.
const LONGEST_STEP: f64 = 3.0;
const MAX_STEPS: usize = 12;

/// A value at each node.
pub type Nodal = [f64; ORDER];

pub struct Flux {
    pub losses: Losses,
    /// Its logarithm at each node.
    pub logarithm: Nodal,
    /// The derivative of each of those in each of the price's coefficients, if it was asked for.
    pub gradient: [Series; ORDER],
    /// The truncation error in the logarithm.
    pub roughness: f64,
    /// The density that a unit of it leaves at the price by the panel's end.
    pub density_per_rate: f64,
    /// The logarithm of its survival: the flux, as a share of what it would be had no order been lost
    /// before. Errors grow by the inverse of that.
    pub survival: Nodal,
    /// The square of the last step in its logarithm, which bounds what is left to do.
    pub unsettled: f64,
    /// Where losses are left out only because the tail is steep: how far it has been moved by orders that
    /// cut across the path of a price that speeds up, and should have been lost there.
    pub shortcut: Option<f64>,
}

impl Flux {
    /// The change in its logarithm, to first order, when the price's coefficients change by `step`.
    pub fn change(&self, step: &Series) -> Nodal {
        self.gradient.map(|row| linear::dot(&row, step))
    }

    /// Takes on that change, at the first `order` nodes.
    pub fn follow(&mut self, step: &Series, order: usize) {
        let change = self.change(step);
        self.logarithm = from_fn(|i| self.logarithm[i] + change[i]);
        if let Losses::Flux(series) = &mut self.losses {
            let fitted = Interpolator::of(order).fit(&self.logarithm[..order]);
            *series = from_fn(|k| fitted[k]);
        }
    }
}

/// The square of a step after which a flux is as exact as the sums of `epoch`.
pub fn last_step(epoch: &Epoch) -> f64 {
    (LAST_STEP * epoch.accuracy.error).max(LEAST_LAST_STEP)
}

/// How a flux is sought.
#[derive(Clone, Copy)]
pub enum Search {
    /// Along a known price, with no gradient.
    Known,
    /// Along a price that is being sought, from this guess at its logarithm.
    Rough(Nodal),
    /// Likewise, but to the end.
    Exact(Nodal),
}

/// One side at one node, had none of its orders been lost.
pub struct Arrival {
    /// The logarithm of its supply, and that logarithm's slope.
    supply: f64,
    slope: f64,
    /// How the panel's own deposition changes that logarithm with each of the price's coefficients.
    deposited: Series,
    /// The speed at which its orders arrive. In a Gaussian tail that is twice the log slope.
    pub speed: f64,
    /// That speed, less the price's away from them.
    closing: f64,
    /// The flux over the supply, were the price moving in a straight line.
    flux_per_supply: f64,
    /// Orders that the price is leaving behind have cut across its path. Those that went round instead
    /// are fewer, by about e to this power if it has sped up steadily. Deposition leaves none behind.
    detour: f64,
}

impl Arrival {
    /// For each of `sides`.
    pub fn at<const N: usize>(
        epoch: &mut Epoch,
        panel: &Panel,
        sides: [Side; N],
        node: f64,
    ) -> Option<[Self; N]> {
        let (price, ahead, nu) = (panel.price(node), panel.elapsed(node), epoch.model.nu);
        let (deposit, lambda) = (epoch.deposit(price, ahead, None), epoch.model.lambda);
        let mut own = ([0.0; 2], [0.0; ORDER + 1]);
        if lambda > 0.0 {
            let singular = SingularRule::new(panel, node, nu, None)?;
            own = (singular.deposit(nu).0, singular.moments(&singular.kernel()));
        }
        Some(sides.map(|side| {
            let mut sum = epoch.supply(side, price, ahead, &deposit, f64::NEG_INFINITY);
            sum.add_positive(lambda * own.0[side as usize], 0.0);
            let (supply, slope) = sum.logarithm();
            let gain = if lambda > 0.0 { side.direction() * lambda * (-supply).exp() } else { 0.0 };
            let speed = 2.0 * slope * side.direction();
            let closing = speed + panel.speed(node) * side.direction();
            let flux_per_supply = (closing * closing + nu + 1.0 / (epoch.age + ahead)).sqrt();
            let lag = if lambda > 0.0 { 0.0 } else { closing.min(0.0) };
            let detour = lag * lag * (epoch.age + ahead) / 12.0;
            Self {
                supply,
                slope,
                deposited: own.1.map(|c| gain * c),
                speed,
                closing,
                flux_per_supply,
                detour,
            }
        }))
    }

    /// The logarithm of the flux if every order survived.
    pub fn lossless(&self) -> f64 {
        self.supply + self.flux_per_supply.ln()
    }

    /// Whether what these orders lose at the price changes nothing but a thin layer there. Either they
    /// only pass through it, as in a jump, when the flux can be exp(−1e12). Or they, or the price, are so
    /// fast that they will not meet again.
    fn leaves_only_a_layer(&self, panel: &Panel, negligible: &Negligible) -> bool {
        let ballistic = (BALLISTIC / panel.elapsed(1.0)).sqrt();
        let parts = self.speed.max(self.speed - self.closing)
            > negligible.escape.max(PARTING_SHARE * ballistic);
        self.lossless() < negligible.flux && (self.closing > ballistic || parts)
    }
}

/// When a side's losses may be left out, in its book's units.
pub struct Negligible {
    /// The logarithm of a flux that is too small to count.
    pub flux: f64,
    /// Orders above this speed run past every price before the leg ends.
    pub escape: f64,
    /// Orders above this speed make a tail so steep that a rough logarithm still places it.
    pub steep: f64,
}

/// The flux of `side` at the nodes of a panel.
pub fn find(
    epoch: &mut Epoch,
    panel: &Panel,
    side: Side,
    arrivals: &[Arrival],
    negligible: &Negligible,
    search: Search,
) -> Option<Flux> {
    let is_rough = |arrival: &Arrival| {
        arrival.lossless() < negligible.flux && arrival.speed > negligible.steep
    };
    let followed =
        || arrivals.iter().filter(|arrival| !arrival.leaves_only_a_layer(panel, negligible));
    if !epoch.has_losses(side) && followed().all(is_rough) {
        let shortcut = |arrival: &Arrival| 2.0 * arrival.detour / arrival.speed;
        return Some(Flux {
            shortcut: followed().map(shortcut).reduce(f64::max),
            ..lossless(panel, side, arrivals)
        });
    }
    solve(epoch, panel, side, arrivals, search)
}

/// The flux of a side whose losses are left out.
fn lossless(panel: &Panel, side: Side, arrivals: &[Arrival]) -> Flux {
    let mut flux = Flux {
        losses: Losses::Layer(arrivals[arrivals.len() - 1].flux_per_supply),
        logarithm: [0.0; ORDER],
        gradient: [[0.0; ORDER + 1]; ORDER],
        roughness: 0.0,
        density_per_rate: 0.0,
        survival: [0.0; ORDER],
        unsettled: 0.0,
        shortcut: None,
    };
    for (i, (arrival, &node)) in
        arrivals.iter().zip(&Interpolator::of(arrivals.len()).nodes).enumerate()
    {
        let (shift, slopes) = (shift(node), chebyshev::chords::<{ ORDER + 1 }, 1>(&[node], node));
        let per_slope = side.direction() * arrival.closing
            / (arrival.flux_per_supply.powi(2) * panel.pace(node));
        flux.logarithm[i] = arrival.lossless();
        flux.gradient[i] =
            from_fn(|k| arrival.slope * shift[k] + arrival.deposited[k] + per_slope * slopes[k][0]);
    }
    flux
}

/// Solves the Abel equation.
fn solve(
    epoch: &mut Epoch,
    panel: &Panel,
    side: Side,
    arrivals: &[Arrival],
    search: Search,
) -> Option<Flux> {
    let order = arrivals.len();
    let (rule, nu) = (Interpolator::of(order), epoch.model.nu);
    // What this panel's own losses must come to at each node: its logarithm, and that one's gradient.
    let (mut owed, mut pull) = ([0.0; ORDER], [[0.0; ORDER + 1]; ORDER]);
    for (i, (arrival, &node)) in arrivals.iter().zip(&rule.nodes).enumerate() {
        let (lost, slope) =
            epoch.losses(side, panel.price(node), panel.elapsed(node), arrival.supply);
        // A line is found by bracketing, which must be able to try a price where nothing is left.
        let least = if order == 1 { f64::EPSILON } else { 0.0 };
        let (left, shift) = ((-(lost - arrival.supply).exp_m1()).max(least), shift(node));
        owed[i] = arrival.supply + left.ln();
        let slope = arrival.slope - slope * (1.0 - left);
        pull[i] = from_fn(|k| (slope * shift[k] + arrival.deposited[k]) / left);
    }

    let (guess, enough) = match search {
        Search::Known => {
            (from_fn(|i| arrivals.get(i).map_or(0.0, Arrival::lossless)), last_step(epoch))
        }
        Search::Rough(guess) => (guess, ROUGH_STEP * ROUGH_STEP),
        Search::Exact(guess) => (guess, last_step(epoch)),
    };
    let has_gradient = !matches!(search, Search::Known);
    let fitted = rule.fit(&guess[..order]);
    let mut series: Series = from_fn(|k| fitted[k]);
    let bases: [Series; ORDER] = from_fn(|i| chebyshev::basis(*rule.nodes.get(i).unwrap_or(&0.0)));
    for _ in 0..MAX_STEPS {
        let mut density_per_rate = 0.0;
        let (mut matrix, mut step, mut moved) = ([[0.0; ORDER]; ORDER], [0.0; ORDER], pull);
        for (i, &node) in rule.nodes.iter().enumerate() {
            let singular = SingularRule::new(panel, node, nu, Some(&series))?;
            let (kernel, points) = (singular.kernel(), &singular.points);
            let (total, moments) = (fast::total(&kernel), singular.moments(&kernel));
            matrix[i] = from_fn(|k| bases[i][k] - moments[k] / total);
            step[i] = owed[i] - linear::dot(&series, &bases[i]) - total.ln();
            density_per_rate = total;
            if has_gradient {
                let escape: Lanes = from_fn(|p| 2.0 * kernel[p] * points.z[p] * points.inverse[p]);
                let moments = singular.moments(&escape);
                moved[i] = from_fn(|k| pull[i][k] + moments[k] / total);
            }
        }
        linear::solve(&mut matrix.clone(), &mut step[..order])?;
        // For a constant flux, the equation is linear.
        let size: f64 = if order == 1 { 0.0 } else { step.iter().map(|c| c.abs()).sum() };
        let damping = (LONGEST_STEP / size).min(1.0);
        series.iter_mut().zip(step).for_each(|(c, step)| *c += damping * step);
        if size * size < enough {
            let gradient = if has_gradient {
                linear::through_inverse(&bases, matrix, moved, order)?
            } else {
                moved
            };
            let logarithm: Nodal = from_fn(|i| linear::dot(&series, &bases[i]));
            let ratio: Nodal =
                from_fn(|i| arrivals.get(i).map_or(0.0, |at| logarithm[i] - at.lossless()));
            let survival = from_fn(|i| {
                arrivals.get(i).map_or(0.0, |at| ratio[i].min(LONGEST_DETOUR - at.detour))
            });
            // Where the supply falls steeply it alone sets the flux, and only their ratio need be smooth.
            let roughness = chebyshev::truncation(&series[..order])
                .min(chebyshev::truncation(&rule.fit(&ratio[..order])[..order]));
            return Some(Flux {
                losses: Losses::Flux(series),
                logarithm,
                gradient,
                roughness,
                density_per_rate,
                survival,
                unsettled: size * size,
                shortcut: None,
            });
        }
    }
    None
}
