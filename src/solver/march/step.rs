//! Tries one panel, and judges it.

use super::budget::Demand;
use super::sweep;
use crate::math::chebyshev;
use crate::solver::collocation::{flux, price};
use crate::solver::path::{ORDER, Panel};
use crate::solver::sums::{Epoch, Losses, Regime};

/// The idle side is shadowed when its survival falls below this: most of its orders have been lost
/// at the price, and errors in the rest grow by the inverse. The epoch then ends.
const SHADOW: f64 = 0.15;

/// A panel fails outright below this survival.
const DARK: f64 = 0.1 * SHADOW;

/// However little it would move the price, the flux's logarithm is not allowed a larger error.
const ROUGHEST: f64 = 0.2;

/// A straight line is solved to this share of a diffusion length as a first guess, and to
/// [`LEAP_PRECISION`] as a leap, which is kept.
pub const GUESS_PRECISION: f64 = 0.2;
pub const LEAP_PRECISION: f64 = 1e-9;

/// Near a kink the coefficients fall slowly, and many more of them add up. Once each is more than
/// 1 − this of the last, the estimate grows as the square of the tail's length.
const KINK_ONSET: f64 = 0.7;

/// A slower fall than this is read as this, which caps that growth at ten times. Noise in a
/// converged series falls slowly too.
const SLOWEST_FALL: f64 = 0.78;

/// A polynomial's slope at an end can be off by ORDER² times its own error (Markov's inequality), and
/// two panels meet there. A jolt in the speed counts as an error this much smaller than itself.
const JOLT_PER_ERROR: f64 = (3 * ORDER * ORDER) as f64;

/// Orders are lost for good if they would cross every price this many times before the leg ends.
const CROSSINGS: f64 = 4.0;

/// A solved panel.
pub struct Step {
    pub panel: Panel,
    pub losses: Losses,
    /// Its estimated error as a share of what is allowed.
    pub load: f64,
    /// Whether the idle side is getting too hard to follow without a restart.
    pub shadowed: bool,
}

impl Step {
    /// A step with no idle side to follow.
    pub fn plain(panel: Panel, load: f64) -> Self {
        Self { panel, losses: Losses::None, load, shadowed: false }
    }
}

/// Solves `blank` at full order. It continues `before`, if there is one, which also gives the first
/// guess unless `afresh` is set. `None` means that the equations did not converge.
pub fn attempt(
    epoch: &mut Epoch,
    blank: Panel,
    before: Option<&Panel>,
    afresh: bool,
    demand: &Demand,
) -> Option<Step> {
    let guess = match before.filter(|_| !afresh) {
        Some(before) => price::continuation(before, blank),
        None => price::solve_straight(epoch, blank, demand.scale, GUESS_PRECISION)?,
    };
    let panel = price::solve(epoch, guess, ORDER, demand.scale, &|panel| demand.allowed(panel))?;
    let allowed = demand.allowed(&panel);
    let load = error(&panel, before).max(swept(epoch, &panel)) / allowed;
    if load > 1.0 {
        return Some(Step::plain(panel, load));
    }
    with_flux(epoch, panel, ORDER, load, allowed, demand)
}

/// An estimate of the error in the price of `panel`, which continues `before`.
pub fn error(panel: &Panel, before: Option<&Panel>) -> f64 {
    // An edge of the book that lies before the first node shows only as a jolt in the speed.
    let jolt =
        before.map_or(0.0, |before| (panel.speed(0.0) - before.speed(1.0)).abs() * panel.pace(0.0));
    let fall = chebyshev::decay(&panel.moves).min(SLOWEST_FALL);
    let kink = (KINK_ONSET / (1.0 - fall)).powi(2).max(1.0);
    (kink * chebyshev::truncation(&panel.moves)).max(jolt / JOLT_PER_ERROR)
}

/// The error in the price from what `panel` misses of the stored side that it sweeps, if it does.
fn swept(epoch: &Epoch, panel: &Panel) -> f64 {
    let Regime::Deep(Some(eaten)) = epoch.regime else { return 0.0 };
    if !sweep::sweeps(panel, epoch.age) {
        return 0.0;
    }
    let (profile, direction) = (epoch.profile(eaten), eaten.direction());
    let density = |level: f64| {
        let x = (direction * level).max(0.0);
        profile.rest(x) * profile.w(x).exp()
    };
    let cuts = profile.segments.iter().map(|segment| direction * segment.to);
    (-epoch.nu * epoch.age).exp() * sweep::error(panel, density, cuts)
}

/// Solves `blank` as a straight line at its mean rate: the way through a jump.
pub fn leap(epoch: &mut Epoch, blank: Panel, demand: &Demand) -> Option<Step> {
    let level = Panel { rate: 0.5 * (blank.rate + blank.rate_at(1.0)), ramp: 0.0, ..blank };
    let panel = price::solve_straight(epoch, level, demand.scale, LEAP_PRECISION)?;
    with_flux(epoch, panel, 1, 0.0, f64::INFINITY, demand)
}

fn with_flux(
    epoch: &mut Epoch,
    panel: Panel,
    order: usize,
    load: f64,
    allowed: f64,
    demand: &Demand,
) -> Option<Step> {
    let Regime::Deep(Some(eaten)) = epoch.regime else {
        return Some(Step::plain(panel, load));
    };
    let negligible = flux::Negligible {
        flux: demand.flux * panel.rate_at(0.5).abs(),
        speed: CROSSINGS * demand.range / (demand.left - panel.elapsed(1.0)).max(0.0),
    };
    let flux = flux::solve(epoch, &panel, eaten.opposite(), order, negligible)?;
    (order == 1 || flux.survival > DARK).then_some(Step {
        panel,
        losses: flux.losses,
        load: load.max(flux.roughness / (flux.steepness * allowed).min(ROUGHEST)),
        shadowed: flux.survival < SHADOW,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::ConstantRate;
    use crate::solver::path::Piece;
    use crate::solver::stored::Side;

    fn demand(price: f64) -> Demand {
        Demand { scale: 1.0, price, time: 0.0, flux: 1e-9, range: 100.0, left: 1.0 }
    }

    #[test]
    fn a_constant_rate_from_rest_is_exact_in_one_panel_or_one_leap() {
        for (rate, regime) in [(1.0, Regime::Mild), (100.0, Regime::Deep(Some(Side::Asks)))] {
            let (blank, demand) = (Piece::alone(1.0, [rate; 2]).panel(0.0, 1.0), demand(1e-6));
            let tried = attempt(&mut Epoch::resting(regime), blank, None, false, &demand);
            for step in
                [tried, leap(&mut Epoch::resting(regime), blank, &demand)].map(Option::unwrap)
            {
                let miss = step.panel.price(1.0) - ConstantRate::new(rate).unwrap().amplitude();
                assert!(miss.abs() < 1e-7 && step.load < 1.0, "{miss}, load {}", step.load);
            }
        }
    }

    #[test]
    fn the_load_bounds_the_error_and_falls_with_the_width() {
        let piece = Piece::alone(1.0, [2.5, 0.0]);
        let step = |width: f64| {
            let blank = piece.panel(0.0, width);
            attempt(&mut Epoch::resting(Regime::Mild), blank, None, false, &demand(1e-7)).unwrap()
        };
        let (long, short) = (step(1.0), step(0.2));
        assert!(long.load > 1.0 && short.load < 1.0, "{} and {}", long.load, short.load);
        assert!((long.panel.price(0.2) - short.panel.price(1.0)).abs() < long.load * 1e-7);
    }
}
