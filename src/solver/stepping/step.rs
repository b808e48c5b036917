//! Tries one panel, and judges it.

use super::book_step::{self, BookStep};
use super::budget::Allowance;
use crate::math::chebyshev::{self, Interpolator};
use crate::solver::collocation::balance::Balance;
use crate::solver::collocation::newton::{self, Equations};
use crate::solver::collocation::price::Alone;
use crate::solver::path::{ORDER, Panel};
use crate::solver::sums::Epoch;

/// A straight line is solved to this share of a diffusion length as a first guess, and to
/// [`JUMP_STEP_PRECISION`] as a jump step, which is kept.
const GUESS_PRECISION: f64 = 0.2;
const JUMP_STEP_PRECISION: f64 = 1e-9; // Tests pass even at 1,024 times this.

/// Near a kink the coefficients fall slowly, and many more of them add up. Once each is more than
/// 1 − this of the last, the estimate grows as the square of the tail's length.
const KINK_ONSET: f64 = 0.7;

/// A slower fall than this is read as this, which caps that growth at ten times. Noise in a
/// converged series falls slowly too.
const SLOWEST_FALL: f64 = 0.78;

/// A polynomial's slope at an end can be off by ORDER² times its own error (Markov's inequality), and
/// two panels meet there. A jump in the speed counts as an error this much smaller than itself.
const SPEED_JUMP_PER_ERROR: f64 = (3 * ORDER * ORDER) as f64;

/// A solved panel, in the shared units.
pub struct Step {
    pub panel: Panel,
    /// What each book did on it.
    pub parts: Vec<BookStep>,
    /// Its estimated error as a share of what is allowed.
    pub error_ratio: f64,
}

impl Step {
    /// A step whose price is too rough for its books to be worth following.
    pub fn unfinished(panel: Panel, error_ratio: f64) -> Self {
        Self { panel, parts: Vec::new(), error_ratio }
    }
}

/// How a panel's price is to be found.
#[derive(Clone, Copy)]
pub enum Approach<'a> {
    /// At full order. It continues `before`, if there is one, which also gives the first guess unless
    /// `afresh` is set.
    Smooth { before: Option<&'a Panel>, afresh: bool },
    /// As a straight line at its mean rate: the way through a jump.
    Jump,
}

/// Solves `blank`. `None` means that the equations did not converge.
pub fn attempt(
    epochs: &mut [Epoch],
    blank: Panel,
    approach: Approach,
    allowance: &Allowance,
) -> Option<Step> {
    let order = if let Approach::Jump = approach { 1 } else { ORDER };
    let (mut step, allowed);
    if let [epoch] = epochs {
        (step, allowed) =
            price(&mut Alone { epoch, scale: allowance.scale }, blank, approach, allowance)?;
        if step.error_ratio <= 1.0 {
            step.parts = vec![book_step::alone(epoch, &step.panel, order, allowed, allowance)?];
        }
    } else {
        let negligible =
            epochs.iter().map(|epoch| allowance.negligible(&blank, &epoch.model)).collect();
        let mut balance = Balance::new(epochs, allowance.scale, negligible);
        (step, allowed) = price(&mut balance, blank, approach, allowance)?;
        if step.error_ratio <= 1.0 {
            let responses = balance.finish(&step.panel, &Interpolator::of(order).nodes)?;
            let follows_jump =
                blank.root > 0.0 && matches!(approach, Approach::Smooth { before: None, .. });
            step.parts =
                book_step::shared(epochs, &responses, &step.panel, order, allowed, follows_jump)?;
        }
    }
    step.error_ratio =
        step.parts.iter().map(|part| part.error_ratio).fold(step.error_ratio, f64::max);
    Some(step)
}

/// The price alone, and the error that it is allowed.
fn price(
    equations: &mut dyn Equations,
    blank: Panel,
    approach: Approach,
    allowance: &Allowance,
) -> Option<(Step, f64)> {
    let Approach::Smooth { before, afresh } = approach else {
        let level = Panel { rate: 0.5 * (blank.rate + blank.rate_at(1.0)), ramp: 0.0, ..blank };
        let panel = newton::solve_straight(equations, level, allowance.scale, JUMP_STEP_PRECISION)?;
        return Some((Step::unfinished(panel, 0.0), f64::INFINITY));
    };
    let guess = match before.filter(|_| !afresh) {
        Some(before) => newton::continuation(before, blank),
        None => newton::solve_straight(equations, blank, allowance.scale, GUESS_PRECISION)?,
    };
    let panel = newton::solve(equations, guess, ORDER, &|panel| allowance.allowed(panel))?;
    let allowed = allowance.allowed(&panel);
    Some((Step::unfinished(panel, error(&panel, before) / allowed), allowed))
}

/// An estimate of the error in the price of `panel`, which continues `before`.
fn error(panel: &Panel, before: Option<&Panel>) -> f64 {
    // An edge of the book that lies before the first node shows only as a jump in the speed.
    let speed_jump =
        before.map_or(0.0, |before| (panel.speed(0.0) - before.speed(1.0)).abs() * panel.pace(0.0));
    let fall = chebyshev::decay(&panel.moves).min(SLOWEST_FALL);
    let kink = (KINK_ONSET / (1.0 - fall)).powi(2).max(1.0);
    (kink * chebyshev::truncation(&panel.moves)).max(speed_jump / SPEED_JUMP_PER_ERROR)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::ConstantRate;
    use crate::math::grid;
    use crate::solver::path::Piece;
    use crate::solver::stored::Side;
    use crate::solver::sums::Regime;

    const SMOOTH: Approach = Approach::Smooth { before: None, afresh: false };

    fn allowance(price: f64) -> Allowance {
        Allowance { scale: 1.0, price, time: 0.0, flux: 1e-9, range: 100.0, left: 1.0 }
    }

    #[test]
    fn a_constant_rate_from_rest_is_exact_in_one_panel_or_one_jump_step() {
        for (rate, regime) in [(1.0, Regime::Filled), (100.0, Regime::Emptied(Some(Side::Asks)))] {
            let (blank, allowance) =
                (Piece::alone(1.0, [rate; 2]).panel(0.0, 1.0), allowance(1e-6));
            for approach in [SMOOTH, Approach::Jump] {
                let step =
                    attempt(&mut [Epoch::resting(regime)], blank, approach, &allowance).unwrap();
                let miss = step.panel.price(1.0) - ConstantRate::new(rate).unwrap().amplitude();
                assert!(
                    miss.abs() < 1e-7 && step.error_ratio < 1.0,
                    "{miss}, error_ratio {}",
                    step.error_ratio
                );
            }
        }
    }

    #[test]
    fn near_a_kink_the_estimate_is_usually_over_twice_the_error() {
        let rule = Interpolator::of(ORDER + 1);
        let is_covered = |kink: f64, width: f64| {
            let price = |at: f64| (at - kink).hypot(width);
            let fitted = rule.fit(&rule.nodes.iter().map(|&at| price(at)).collect::<Vec<_>>());
            let panel =
                Panel { moves: std::array::from_fn(|k| fitted[k]), ..Panel::blank(1.0, 1.0) };
            let estimate = error(&panel, None);
            let within = |at: f64| (panel.price(at) - price(at)).abs() < 0.5 * estimate;
            grid::linear(0.0, 1.0, 100).into_iter().all(within)
        };
        let covered: Vec<bool> = grid::linear(0.1, 0.9, 80)
            .into_iter()
            .flat_map(|kink| [0.01, 0.03, 0.1].map(|width| is_covered(kink, width)))
            .collect();
        let count = covered.iter().filter(|&&is| is).count();
        assert!(2 * count > covered.len(), "{count} of {}", covered.len());
    }

    #[test]
    fn a_jump_in_the_speed_between_two_smooth_panels_counts_as_an_error() {
        let before = Panel::blank(1.0, 1.0).straight(1.0);
        let estimate = |moved: f64| error(&Panel::blank(2.0, 1.0).straight(moved), Some(&before));
        assert_eq!(estimate(1.0), 0.0);
        // A polynomial that is nowhere off by more than e has a slope that is off by at most 2 ORDER² e. So
        // of two panels whose slopes differ by 1, one is off by at least this.
        let least = 1.0 / (4 * ORDER * ORDER) as f64;
        assert!(estimate(2.0) >= least, "{}", estimate(2.0));
    }

    #[test]
    fn the_error_ratio_bounds_the_error_and_falls_with_the_width() {
        let piece = Piece::alone(1.0, [2.5, 0.0]);
        let step = |width: f64| {
            let blank = piece.panel(0.0, width);
            attempt(&mut [Epoch::resting(Regime::Filled)], blank, SMOOTH, &allowance(1e-7)).unwrap()
        };
        let (long, short) = (step(1.0), step(0.2));
        assert!(
            long.error_ratio > 1.0 && short.error_ratio < 1.0,
            "{} and {}",
            long.error_ratio,
            short.error_ratio
        );
        assert!((long.panel.price(0.2) - short.panel.price(1.0)).abs() < long.error_ratio * 1e-7);
    }
}
