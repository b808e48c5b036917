//! Shares the tolerance out among the errors that a solution makes.
//!
//! Each share is set so that the errors, once they add up, stay within the tolerance on the
//! references and the properties. A larger one is faster, and leaves less margin.

use crate::solver::collocation::flux::Negligible;
use crate::solver::path::{Panel, Piece};
use crate::solver::stored::BookModel;
use crate::solver::sums::{Accuracy, Regime};

/// The share for the price on one panel.
const PRICE_SHARE: f64 = 0.03; // Tests pass at 4 times this, and fail at 16 times.

/// The share for one stored book, as a move in the price. Rapid reversals are the first to miss
/// the tolerance if it grows.
const BOOK_SHARE: f64 = 0.1; // Tests pass at twice this, and fail at 4 times.

/// The share for one kernel sum. It is small because Newton's method needs a smooth residual, and
/// cheap because a sum's cost grows only as the logarithm of its accuracy.
const QUADRATURE_SHARE: f64 = 1e-2; // Tests pass at 4 times this, and fail at 16 times.

/// Sums of an emptied book err in proportion to √age, which may outgrow the price. They are tightened to match,
/// by at most this: beyond it the epoch has ended.
const MOST_TIGHTENING: f64 = 50.0; // Tests pass at 1/16 of this.

/// With several books the sums are this much tighter. The books go on trading with each other long
/// after one alone would have come to rest, and the sums' noise would pass for a rough price.
const SHARED_TIGHTENING: f64 = 4.0; // Tests pass at 1/16 of this, and fail at 1/1,024.

/// A split book's sums are tighter again, since each side is a difference of two.
const SPLIT_TIGHTENING: f64 = 8.0; // Tests pass even at 1/1,024 of this.

/// The share of a piece's time scale by which a jump may be mistimed.
const TIME_SHARE: f64 = 0.01; // Tests pass at 4 times this, and fail at 16 times.

/// A pause gets this much less. It moves no volume, so following it closely is cheap.
const PAUSE_TIMING: f64 = 1e-4; // Tests pass even at 1,024 times this.

/// This many pieces each get the whole tolerance. Beyond that, the stored book's share and the sums'
/// shrink as the root of their number: those errors are volume, which stays in the book.
const FEW_PIECES: f64 = 8.0;

/// A piece moves the price by at least this multiple of the lesser of r and 2√r, times √duration.
/// It must not overstate A(r), or errors would be measured against more than the peak.
const LEAST_PUSH: f64 = 0.4;

/// In a convex book it moves by this share of the lesser of two bounds: the whole book swept, and the stall.
const CONVEX_PUSH: f64 = 0.55;

/// The scale of the price is never below this share of its furthest so far. A filled epoch's errors
/// shrink with the price, so it can follow a long tail closely. An emptied one's do not.
const FILLED_FLOOR: f64 = 0.01; // Tests pass at 16 times this, and fail at 128 times.
const EMPTIED_FLOOR: f64 = 0.3; // Tests pass at twice this, and fail at 4 times.

/// A price all but jumps when it crosses this many diffusion lengths within a panel.
const JUMP: f64 = 3.0; // Tests pass at 1/4 of this, and fail at 1/16.

/// Where a panel's starting speed is read. At ξ = 0 it is infinite after a jump in the rate.
const EARLY: f64 = 0.05; // Tests pass at 16 times this.

/// Orders are lost for good if they would cross every price this many times before the leg ends.
const CROSSINGS: f64 = 4.0; // Tests pass at 1/16 of this, and fail at 1/1,024.

/// A tail is steep when an error of half this in its logarithm moves it by one allowance. Deposition
/// leaves no such tail.
const STEEP: f64 = 300.0; // Tests pass even at 1/1,024 of this.

pub struct ErrorBudget {
    tolerance: f64,
    /// The tolerance for what one piece leaves in the book.
    local: f64,
    /// The relative error of one kernel sum.
    sums: f64,
    /// One over the book's reach.
    growth: f64,
    /// The size of the price, against which errors are measured.
    pub scale: f64,
}

/// What a panel has to meet.
#[derive(Debug, Clone, Copy)]
pub struct Allowance {
    /// The size of the price.
    pub scale: f64,
    /// The error allowed in the price.
    pub price: f64,
    /// The error allowed in time, where the price all but jumps.
    pub time: f64,
    /// A flux is negligible below this share of another, such as the meta-order's.
    pub flux: f64,
    /// A bound on the distance between any two prices, up to the end of the leg.
    pub range: f64,
    /// The time left in the leg, from the panel's start.
    pub left: f64,
}

impl ErrorBudget {
    pub fn new(tolerance: f64, pieces: usize, models: &[BookModel]) -> Self {
        let local = tolerance / (pieces as f64 / FEW_PIECES).sqrt().max(1.0);
        let tightening = if models.len() > 1 { SHARED_TIGHTENING } else { 1.0 };
        Self {
            tolerance,
            local,
            sums: QUADRATURE_SHARE * local / tightening,
            growth: models[0].rest.growth,
            scale: 0.0,
        }
    }

    pub fn accuracy(&self) -> Accuracy {
        Accuracy::new(self.sums)
    }

    /// The accuracy for an epoch that may last for the `left` of `piece`, in a book whose √D is `length`.
    pub fn accuracy_in(&self, regime: Regime, piece: &Piece, left: f64, length: f64) -> Accuracy {
        let growth =
            length * left.sqrt().min(1.0 / self.growth) / self.scale.max(push(piece, self.growth));
        let tightening = match regime {
            Regime::Filled => 1.0,
            Regime::Emptied(_) => growth.clamp(1.0, MOST_TIGHTENING),
            Regime::Split => SPLIT_TIGHTENING * growth.clamp(1.0, MOST_TIGHTENING),
        };
        Accuracy::new(self.sums / tightening)
    }

    /// The error allowed in a stored book, as a move in the price. A price that has come back to 0 is a
    /// difference of terms as large as its `extent`, and no fit can be smoother than their sums.
    pub fn book(&self, extent: [f64; 2]) -> f64 {
        (BOOK_SHARE * self.local * self.scale).max(self.sums * extent[0].max(extent[1]))
    }

    /// What the next panel has to meet, with `left` of `piece` to go. Errors are measured against
    /// the price as it is now, or as this piece will make it, which is never more than the peak.
    pub fn allowance(
        &mut self,
        piece: &Piece,
        left: f64,
        is_filled: bool,
        price: f64,
        extent: [f64; 2],
    ) -> Allowance {
        let push = push(piece, self.growth);
        let timing = if piece.mean_rate() == 0.0 { PAUSE_TIMING * TIME_SHARE } else { TIME_SHARE };
        let floor = if is_filled { FILLED_FLOOR } else { EMPTIED_FLOOR };
        self.scale = price.abs().max(push).max(floor * extent[0].max(extent[1]));
        Allowance {
            scale: self.scale,
            price: PRICE_SHARE * self.tolerance * self.scale,
            time: timing * self.tolerance * piece.time_scale.min(self.growth.powi(-2)),
            flux: self.sums,
            range: extent[0] + extent[1] + 2.0 * push,
            left,
        }
    }
}

/// The least by which `piece` moves the price, in a book that grows at the rate `growth`.
fn push(piece: &Piece, growth: f64) -> f64 {
    let rate = piece.mean_rate().abs() * piece.flight.mean_gain(piece.volume());
    let straight = LEAST_PUSH * rate.min((4.0 * rate).sqrt()) * piece.duration.sqrt();
    if growth == 0.0 {
        return straight;
    }
    let swept = 2.0 * (growth * (0.5 * rate * piece.duration).sqrt()).asinh();
    straight.min(CONVEX_PUSH * swept.min((0.5 * rate).asinh()) / growth)
}

impl Allowance {
    /// When a book's losses on `panel` may be left out. They are measured against the order, or in a
    /// pause against the flux at rest.
    pub fn negligible(&self, panel: &Panel, model: &BookModel) -> Negligible {
        let rate = if panel.trades() { panel.source_at(0.5).abs() } else { 1.0 };
        Negligible {
            flux: (self.flux * rate).ln(),
            steep: if model.lambda > 0.0 {
                f64::INFINITY
            } else {
                STEEP * model.length / self.price
            },
            escape: CROSSINGS * self.range
                / model.length
                / (self.left - panel.elapsed(1.0)).max(0.0),
        }
    }

    /// The error allowed over `panel`. A price that outruns diffusion may also be early or late.
    pub fn allowed(&self, panel: &Panel) -> f64 {
        let speed = panel.speed(EARLY).abs().min(panel.speed(1.0).abs());
        let jumps = speed * panel.elapsed(1.0).sqrt() > JUMP;
        self.price + if jumps { speed * self.time } else { 0.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::ConstantRate;
    use crate::math::grid;

    fn first_allowance(rate: f64, pieces: usize) -> Allowance {
        let piece = Piece::alone(1.0, [rate; 2]);
        ErrorBudget::new(1e-3, pieces, &[BookModel::alone(0.0)])
            .allowance(&piece, 1.0, true, 0.0, [0.0; 2])
    }

    #[test]
    fn errors_are_never_measured_against_more_than_the_peak() {
        for rate in grid::geometric(1e-4, 1e4, 80) {
            let share =
                first_allowance(rate, 1).scale / ConstantRate::new(rate).unwrap().amplitude();
            assert!((0.5..1.0).contains(&share), "{share} of the peak at the rate {rate}");
        }
    }

    #[test]
    fn nor_are_they_in_a_convex_book_or_after_the_price_has_fallen_back() {
        for reach in [0.03, 1.0, 30.0] {
            for rate in grid::geometric(1e-2, 1e4, 12) {
                let (models, piece) = ([BookModel::convex(reach)], Piece::alone(1.0, [rate; 2]));
                let mut stepper = super::super::Stepper::new(&models, 1e-3, 1);
                stepper.cross(&piece, &[], &mut |_| Ok(())).unwrap();
                let (peak, mut budget) = (stepper.price(), ErrorBudget::new(1e-3, 1, &models));
                for is_filled in [true, false] {
                    let share =
                        budget.allowance(&piece, 1.0, is_filled, 0.0, [0.0, peak]).scale / peak;
                    assert!(share < 1.0, "{share} of the peak at {rate}, with the reach {reach}");
                }
            }
        }
    }

    #[test]
    fn a_hundred_times_the_pieces_may_each_leave_a_tenth_in_the_book() {
        let book = |pieces| {
            ErrorBudget { scale: 1.0, ..ErrorBudget::new(1e-3, pieces, &[BookModel::alone(0.0)]) }
                .book([1.0; 2])
        };
        assert_eq!(book(1), book(8));
        assert!((book(8) / book(800) - 10.0).abs() < 1e-12);
        assert_eq!(first_allowance(1.0, 8).price, first_allowance(1.0, 800).price);
    }

    #[test]
    fn only_a_jump_may_be_late() {
        let (allowance, panel) = (first_allowance(1.0, 1), Panel::blank(1.0, 0.01));
        assert_eq!(allowance.allowed(&panel.straight(0.1)), allowance.price);
        assert!(allowance.allowed(&panel.straight(10.0)) > 100.0 * allowance.price);
    }
}
