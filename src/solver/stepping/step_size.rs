//! Chooses the width of each panel within a piece. These numbers bear mostly on speed, since every
//! panel is judged afterwards: a bold one wastes tries, and a timid one wastes panels.

use super::step::Step;
use crate::solver::path::{ORDER, Panel, Piece};
use crate::solver::stored::Side;
use crate::solver::sums::{Epoch, Regime};

/// The most panels, failed or not, spent on one piece. Hard pieces take about a hundred, and a
/// few thousand where the price keeps speeding up.
const MAX_ATTEMPTS: usize = 20_000;

/// σ has reached its target within this share of it, and no panel is narrower than this share of σ.
/// Both are just above rounding.
const ARRIVAL: f64 = 1e-13;
const NARROWEST: f64 = 1e-12;

/// A panel, or a jump step, stretches by up to this factor to reach its target.
const STRETCH: f64 = 1.05;
const JUMP_STEP_STRETCH: f64 = 1.5;

/// A target up to this many widths away is reached in two panels, of which the first takes
/// [`FIRST_HALF`]. That is better than a long one and a sliver.
const TWO_PANELS: f64 = 1.6;
const FIRST_HALF: f64 = 0.55;

/// The share of the width that the error ratio allows that is tried. It aims at an error ratio of a third.
const SAFETY: f64 = 0.85;

/// A small error ratio widens the next panel by at most this, since a small estimate may be chance.
const MOST_GROWTH: f64 = 4.0;

/// Away from a jump in the rate, features widen as this power of σ. After a piece's first panel,
/// which has no σ to compare with, they are taken to widen by [`FIRST_WIDENING`].
const WIDENING_POWER: f64 = 0.7;
const FIRST_WIDENING: f64 = 1.5;

/// A jump step has no error ratio to go by, so the next try is this much wider.
const JUMP_STEP_GROWTH: f64 = 2.0;

/// No panel is wider than this multiple of σ, past which the last one is no guide to it.
const WIDEST: f64 = 6.0;

/// A rejected width is cut to within these shares of itself, or to [`DIVERGED_CUT`] if there is no
/// error ratio to go by. A piece's first is cut by [`OPENING_CUT`] more: its error ratio falls slowly with width.
const CUTS: (f64, f64) = (0.15, 0.8);
const DIVERGED_CUT: f64 = 0.25;
const OPENING_CUT: f64 = 0.45;

/// A narrower panel has about the same error ratio if their logarithms are within this.
const UNMOVED: f64 = 0.15;

/// In a filled book, a piece's first panel lasts at most this many time scales, and spans at most this many
/// widths 1/λ of the resting book's straight part. Far wider, and its nodes may miss a relaxation.
const FILLED_TIME_SCALES: f64 = 50.0; // Tests pass even at 1,024 times this.
const FILLED_BENDS: f64 = 4.0; // Tests pass at 16 times this, and fail at 128 times.

/// In an emptied book, a piece's first panel spans this multiple of the σ in which it feels the book bend.
/// A pause takes longer to, since both sides only diffuse.
const TRADING_OPENING: f64 = 3.0;
const PAUSE_OPENING: f64 = 6.0;

/// Trades grow by at most e to this power within a panel, which one Gauss rule still integrates.
const MOST_FLIGHT: f64 = 1.5; // Tests pass at 4 times this, and fail at 16 times.

/// Where the solution stands within a piece, and how far it may step.
pub struct StepSize {
    /// σ now.
    pub root: f64,
    /// The last panel, if it is fit to extrapolate.
    pub before: Option<Panel>,
    /// Whether the last attempt failed to converge.
    pub diverged: bool,
    /// The error ratio of the last attempt, if it was rejected for that.
    excess: Option<f64>,
    /// The width to try next.
    width: f64,
    attempts: usize,
    /// Whether the only step so far is a jump step.
    only_jumped: bool,
}

impl StepSize {
    /// At the start of a piece, with the least of each book's [`opening`].
    pub fn new(width: f64) -> Self {
        Self {
            root: 0.0,
            before: None,
            diverged: false,
            excess: None,
            width,
            attempts: 0,
            only_jumped: false,
        }
    }

    pub fn has_reached(&self, target: f64) -> bool {
        target - self.root <= ARRIVAL * target
    }

    pub fn is_stuck(&self) -> bool {
        self.attempts >= MAX_ATTEMPTS
    }

    /// A width that lasts from `shortest` to `longest` and does not pass `target`, and whether it
    /// is down to the shortest, and so has to be taken as a jump step.
    pub fn propose(&mut self, target: f64, shortest: f64, longest: f64) -> (f64, bool) {
        self.attempts += 1;
        let (root, remaining) = (self.root, target - self.root);
        let width_of = |time: f64| time / (root + (root * root + time).sqrt());
        let least = width_of(shortest).max(NARROWEST * root);
        let halves = (STRETCH * self.width..TWO_PANELS * self.width).contains(&remaining);
        let even = if halves { FIRST_HALF * remaining } else { self.width };
        let width = even.min(width_of(longest)).max(least);
        let jumps = width <= least;
        let stretch = if jumps { JUMP_STEP_STRETCH } else { STRETCH };
        (if remaining < width * stretch { remaining } else { width }, jumps)
    }

    pub fn accept(&mut self, step: &Step, jumped: bool, target: f64) {
        let (root, width) = (self.root, step.panel.width);
        let arrived = width == target - root;
        self.root = if arrived { target } else { root + width };
        let widening =
            if root > 0.0 { (self.root / root).powf(WIDENING_POWER) } else { FIRST_WIDENING };
        let next = if jumped {
            JUMP_STEP_GROWTH * width
        } else {
            width * fit(step.error_ratio).min(MOST_GROWTH) * widening
        };
        // A panel that was cut short by its target says nothing against the width before it.
        self.width = if arrived { next.max(self.width) } else { next }.min(WIDEST * self.root);
        self.before = (!jumped).then_some(step.panel);
        (self.diverged, self.excess) = (false, None);
        self.only_jumped = jumped && root == 0.0;
    }

    /// `error_ratio` is the failed panel's, if it converged at all.
    pub fn reject(&mut self, width: f64, error_ratio: Option<f64>) {
        let caution = if self.root == 0.0 { OPENING_CUT } else { 1.0 };
        let cut =
            error_ratio.map_or(DIVERGED_CUT, |error_ratio| fit(error_ratio).clamp(CUTS.0, CUTS.1));
        // If one jump step has not cleared the jump, a second costs less than the tries that would lead to it.
        self.width = if self.only_jumped { 0.0 } else { width * caution * cut };
        (self.diverged, self.excess) = (error_ratio.is_none(), error_ratio);
    }

    /// Whether narrowing has left the error ratio at about `error_ratio`. Then it is not the panel's own, but an
    /// error that the epoch's earlier panels left at the price.
    pub fn is_inherited(&self, error_ratio: f64) -> bool {
        self.excess.is_some_and(|excess| (error_ratio / excess).ln().abs() < UNMOVED)
    }
}

/// The change of width that would bring a panel's error ratio safely under 1.
fn fit(error_ratio: f64) -> f64 {
    SAFETY * error_ratio.powf(-1.0 / (ORDER - 1) as f64)
}

/// How long a panel may last, with `left` of `piece` to go, before too much of the book has fled.
pub fn fleeing_time(piece: &Piece, left: f64) -> f64 {
    let (volume, rate) = (MOST_FLIGHT / piece.flight.per_volume, piece.rate_before_end(left).abs());
    let ramp = if piece.fades() { 0.0 } else { piece.ramp().abs() };
    if volume.is_infinite() {
        volume
    } else {
        2.0 * volume / (rate + (rate * rate + 2.0 * ramp * volume).sqrt())
    }
}

/// A width for a piece's first panel: the price is smooth until it has felt the book bend. The piece
/// has the rates that this book is expected to take.
pub fn opening(epoch: &Epoch, piece: &Piece) -> f64 {
    if epoch.regime == Regime::Filled {
        return (FILLED_TIME_SCALES * piece.time_scale)
            .sqrt()
            .min(FILLED_BENDS / epoch.model.rest.gamma);
    }
    let reach = 1.0 / epoch.model.rest.growth;
    let straight = Side::BOTH.map(|side| epoch.profile(side).straight_for().min(reach));
    let Some(side) = Side::eaten_at(piece.mean_rate()) else {
        return PAUSE_OPENING * straight[0].min(straight[1]);
    };
    let length = straight[side as usize];
    let volume = length * length * epoch.profile(side).w(0.0).exp() / piece.flight.gain;
    let eating = (volume / piece.rates[0].abs()).min((2.0 * volume / piece.ramp().abs()).sqrt());
    TRADING_OPENING * length.min(eating.sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::quadrature::gauss;

    fn step_size(width: f64) -> StepSize {
        StepSize::new(width)
    }

    #[test]
    fn it_lands_on_its_target_exactly_and_leaves_no_sliver() {
        for first in crate::math::grid::geometric(1e-3, 10.0, 200) {
            let (mut step_size, mut last) = (step_size(first), 0.0);
            while !step_size.has_reached(1.0) {
                let (width, jumps) = step_size.propose(1.0, 1e-12, f64::INFINITY);
                assert!(!jumps && step_size.root + width <= 1.0 + 1e-15 && width > 0.5 * last);
                step_size.accept(
                    &Step::unfinished(Panel::blank(step_size.root, width), 0.3),
                    false,
                    1.0,
                );
                last = width;
            }
            assert_eq!(step_size.root, 1.0);
        }
    }

    #[test]
    fn rejections_narrow_it_down_to_a_jump_step_of_the_shortest_time() {
        for error_ratio in [None, Some(1.001), Some(1e30)] {
            let (mut step_size, mut last) = (step_size(0.5), f64::INFINITY);
            while let (width, false) = step_size.propose(1.0, 1e-6, f64::INFINITY) {
                assert!(width < last && !step_size.is_stuck());
                step_size.reject(width, error_ratio);
                last = width;
            }
            let (width, _) = step_size.propose(1.0, 1e-6, f64::INFINITY);
            assert!(
                (width * width / 1e-6 - 1.0).abs() < 1e-12
                    && step_size.diverged == error_ratio.is_none()
            );
        }
    }

    #[test]
    fn no_panel_outlasts_the_longest_time() {
        let (width, _) = StepSize { root: 2.0, ..step_size(5.0) }.propose(100.0, 1e-9, 0.41);
        assert!((Panel::blank(2.0, width).elapsed(1.0) - 0.41).abs() < 1e-12);
    }

    #[test]
    fn one_gauss_rule_integrates_the_trades_of_the_longest_panel_in_a_fleeing_book() {
        let mut piece = Piece::alone(1e3, [1.0; 2]);
        piece.flight.per_volume = 1.0;
        let time = fleeing_time(&piece, piece.duration);
        let panel = piece.panel(0.0, time.sqrt());
        let volume = gauss(|at| panel.source_at(at) * panel.pace(at), 0.0, 1.0);
        assert!((volume / time.exp_m1() - 1.0).abs() < 1e-10, "{volume} in the time {time}");
    }
}
