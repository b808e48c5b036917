//! Decides when an epoch is stale, and which regime the next one takes.

use super::book_step::BookStep;
use crate::math::chebyshev;
use crate::solver::path::{Panel, Piece};
use crate::solver::stored::{Profile, Side};
use crate::solver::sums::{Epoch, Losses, Regime};

/// The filled regime needs the book this full, and |m|/J below this multiple of its fullness. It is
/// several times cheaper than the emptied one, but its errors grow as the book at the price thins.
const FILLED_FULLNESS: f64 = 0.15;
const FILLED_RATE: f64 = 2.5;

/// One of several books may take more of the order than was expected. It stays filled until it takes this
/// many times what that regime is chosen for.
const OVERRUN: f64 = 1.5;

/// The most panels in an epoch. Each probe sums over all of them, and a restart costs about as much
/// as doing that for a while.
const EPOCH_PANELS: usize = 20;

/// In the emptied regime, errors grow as the flux at the price falls. One panel lets it fall by at
/// most this factor. More would take fewer panels down a ramp, and magnify each one's error.
const FLUX_DROP: f64 = 6.0; // Tests pass at twice this, and fail at 4 times.

/// Even a panel with no visible error is taken to leave this error ratio behind.
const LEAST_ERROR_RATIO: f64 = 0.02; // Tests pass even at 1/1,024 of this.

/// An epoch ends before its leftover error could come to this many allowances.
const LEFTOVER_LIMIT: f64 = 4.0; // Tests pass at 128 times this, and fail at 1,024 times.

/// Sums of an emptied book err in proportion to the book at the distance √age, or at its reach. The epoch
/// ends once that is this many times the price.
const OUTGROWN: f64 = 10.0; // Tests pass at 16 times this, and fail at 1,024 times.

/// Times within an epoch share one clock. A panel this much shorter than the epoch would be left
/// with nine digits of it.
const CLOCK_RANGE: f64 = 1e7; // Tests pass at 4 times this, and fail at 16 times.

/// What one epoch has been through, which decides when it ends.
pub struct RestartRule {
    /// The book's fullness at the epoch's start.
    fullness: f64,
    /// The error that the epoch's panels have left in the book, as a flux: at this flux it would
    /// cost one panel's allowance in the price.
    leftover_error: f64,
    /// The idle side's latest flux, in the shared units.
    idle_flux: f64,
    state: State,
    record: LossRecord,
}

/// Where an epoch stands before its next panel.
#[derive(Clone, Copy, PartialEq)]
enum State {
    Running,
    /// It must end.
    Stale,
    /// It must end, because the last try took too much for the filled regime.
    Overrun,
    /// It follows an overrun, so it may not be filled until it has kept a panel.
    Retrying,
}

impl State {
    fn ended(self) -> Self {
        match self {
            Self::Running | Self::Stale => Self::Stale,
            Self::Overrun | Self::Retrying => Self::Overrun,
        }
    }
}

/// How well an epoch's panels have recorded the orders that were lost at the price.
#[derive(Clone, Copy, PartialEq)]
enum LossRecord {
    Complete,
    /// Some panel left out losses that a later flux would notice.
    Rough,
}

impl RestartRule {
    pub const AT_REST: Self = Self {
        fullness: 1.0,
        leftover_error: 0.0,
        idle_flux: 0.0,
        state: State::Running,
        record: LossRecord::Complete,
    };

    /// For the next epoch, which starts from `book`, within `piece`. The book's unit of rate is `j`.
    pub fn restarted(&self, book: &[Profile; 2], piece: &Piece, j: f64) -> Self {
        Self {
            state: if self.has_overrun() { State::Retrying } else { State::Running },
            fullness: book[0].fullness().min(book[1].fullness()),
            idle_flux: j * book[Side::eaten_by(-piece.mean_rate()) as usize].w(0.0).exp(),
            ..Self::AT_REST
        }
    }

    /// Whether the filled regime suits the last `left` of `piece`.
    pub fn is_filled(&self, piece: &Piece, left: f64) -> bool {
        let fastest = piece.rate_before_end(left).abs().max(piece.rates[1].abs())
            * piece.gain_before_end(0.0);
        self.fullness >= FILLED_FULLNESS
            && fastest <= FILLED_RATE * self.fullness
            && !self.has_overrun()
    }

    fn has_overrun(&self) -> bool {
        matches!(self.state, State::Overrun | State::Retrying)
    }

    /// Whether the book must try its `part` again in a new epoch: a filled one took too much for that regime,
    /// or a flux starts where losses were left out, and so would count orders that have passed the price.
    pub fn needs_retry(&mut self, epoch: &Epoch, part: &BookStep) -> bool {
        let overrun =
            epoch.regime == Regime::Filled && part.fastest > OVERRUN * FILLED_RATE * self.fullness;
        let starts = |pair| matches!(pair, (Losses::Layer(_), Losses::Flux(_)));
        let is_harmed = self.record == LossRecord::Rough || part.error_ratio > 1.0;
        let again = overrun || (is_harmed && epoch.latest.into_iter().zip(part.losses).any(starts));
        if again {
            self.state = if overrun { State::Overrun } else { self.state.ended() };
        }
        again
    }

    /// Whether `epoch` must end before a panel of this `width`, which starts at σ = `root`.
    pub fn is_due(&self, epoch: &Epoch, root: f64, width: f64) -> bool {
        matches!(self.state, State::Stale | State::Overrun)
            || epoch.age > CLOCK_RANGE * width * (2.0 * root + width)
    }

    /// How long a falling rate takes to lower the flux at the price by [`FLUX_DROP`].
    pub fn fading_time(&self, epoch: &Epoch, piece: &Piece, left: f64) -> f64 {
        if epoch.regime == Regime::Filled || !piece.fades() {
            return f64::INFINITY;
        }
        let gain = piece.gain_before_end(left);
        self.flux(gain * piece.rate_before_end(left)) * (1.0 - 1.0 / FLUX_DROP)
            / (gain * piece.ramp().abs())
    }

    /// Both sides' fluxes into the price, added up.
    fn flux(&self, rate: f64) -> f64 {
        rate.abs() + 2.0 * self.idle_flux
    }

    /// Takes note of a panel that `epoch` has just been given, with its `error_ratio`. `scale` is the size of
    /// the price.
    pub fn kept(
        &mut self,
        epoch: &Epoch,
        piece: &Piece,
        panel: &Panel,
        error_ratio: f64,
        part: &BookStep,
        scale: f64,
    ) {
        let mut faded = false;
        if let Regime::Emptied(eaten) = epoch.regime {
            let rate = panel.source_at(1.0).abs();
            let left_behind =
                rate.max(panel.source_at(0.0).abs()) * error_ratio.max(LEAST_ERROR_RATIO);
            self.leftover_error = self.leftover_error.max(left_behind);
            self.idle_flux = match eaten.map(|side| part.losses[side.opposite() as usize]) {
                Some(Losses::Flux(flux)) => chebyshev::value(&flux, 1.0).exp(),
                _ => 0.0,
            };
            faded =
                self.leftover_error * FLUX_DROP > LEFTOVER_LIMIT * self.flux(rate) && piece.fades();
        }
        if let [Losses::Flux(bids), Losses::Flux(asks)] = part.losses {
            self.idle_flux = chebyshev::value(&bids, 1.0).min(chebyshev::value(&asks, 1.0)).exp()
                * epoch.model.j;
        }
        let distance = epoch.age.sqrt().min(1.0 / epoch.model.rest.growth);
        let outgrown = epoch.model.length * distance > OUTGROWN * scale;
        let emptied = epoch.regime != Regime::Filled;
        let is_stale =
            epoch.panels() >= EPOCH_PANELS || (emptied && (part.depleted || faded || outgrown));
        self.state = if is_stale { State::Stale } else { State::Running };
        if part.rough {
            self.record = LossRecord::Rough;
        }
    }

    /// Takes note of a failed try. A shorter panel mends most, but two kinds need a new epoch: a jump step,
    /// which is already the shortest, and a failure that comes `again`, however narrow the panel.
    pub fn rejected(&mut self, epoch: &Epoch, jumped: bool, again: bool) {
        if jumped || (again && epoch.panels() > 0) {
            self.state = self.state.ended();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fast_piece_or_a_thin_book_is_not_filled() {
        let is_filled = |fullness: f64, rates: [f64; 2], left: f64| {
            RestartRule { fullness, ..RestartRule::AT_REST }
                .is_filled(&Piece::alone(1.0, rates), left)
        };
        assert!(is_filled(1.0, [2.0, 2.0], 1.0) && !is_filled(0.5, [2.0, 2.0], 1.0));
        assert!(!is_filled(1.0, [-10.0, 0.0], 1.0) && !is_filled(0.1, [0.0, 0.0], 1.0));
        assert!(is_filled(1.0, [-10.0, 0.0], 0.1), "only what is left counts");
    }

    #[test]
    fn a_filled_epoch_lasts_its_panels_and_an_emptied_one_ends_when_depleted() {
        let piece = Piece::alone(1.0, [1.0; 2]);
        let lifetime = |regime: Regime| {
            let (mut epoch, mut rule) = (Epoch::resting(regime), RestartRule::AT_REST);
            while !rule.is_due(&epoch, 0.0, 1.0) {
                let (panel, part) =
                    (Panel::blank(0.0, 0.1), BookStep { depleted: true, ..BookStep::PLAIN });
                epoch.push(&panel, None, part.losses);
                rule.kept(&epoch, &piece, &panel, 0.5, &part, 1.0);
            }
            epoch.panels()
        };
        assert_eq!([Regime::Filled, Regime::Emptied(None)].map(lifetime), [EPOCH_PANELS, 1]);
    }

    #[test]
    fn a_fading_rate_limits_only_an_emptied_panel() {
        let piece = Piece::alone(1.0, [60.0, 0.0]);
        let time = |regime| RestartRule::AT_REST.fading_time(&Epoch::resting(regime), &piece, 1.0);
        assert_eq!(time(Regime::Filled), f64::INFINITY);
        let rate_then = piece.rate_before_end(1.0 - time(Regime::Emptied(Some(Side::Asks))));
        assert!((rate_then - 60.0 / FLUX_DROP).abs() < 1e-12);
    }

    #[test]
    fn a_filled_book_that_takes_too_much_is_not_filled_again_until_it_has_kept_a_panel() {
        let (piece, mut rule) = (Piece::alone(1.0, [1.0; 2]), RestartRule::AT_REST);
        let (filled, split) = (Epoch::resting(Regime::Filled), Epoch::resting(Regime::Split));
        let taking = |fastest| BookStep { fastest, ..BookStep::PLAIN };
        assert!(!rule.needs_retry(&filled, &taking(3.0)) && !rule.is_due(&filled, 0.0, 1.0));
        assert!(rule.needs_retry(&filled, &taking(5.0)) && rule.is_due(&filled, 0.0, 1.0));
        rule = rule.restarted(&Side::BOTH.map(|side| filled.profile(side).clone()), &piece, 1.0);
        assert!(!rule.is_filled(&piece, 1.0) && !rule.is_due(&split, 0.0, 1.0));
        rule.kept(&split, &piece, &Panel::blank(0.0, 0.1), 0.5, &taking(5.0), 1.0);
        assert!(rule.is_filled(&piece, 1.0));
    }

    #[test]
    fn an_epoch_ends_before_its_clock_leaves_a_panel_only_eight_digits() {
        let mut epoch = Epoch::resting(Regime::Filled);
        epoch.push(&Panel::blank(0.0, 1.0), None, [Losses::None; 2]);
        let is_due = |duration: f64| RestartRule::AT_REST.is_due(&epoch, 0.0, duration.sqrt());
        assert!(is_due(1e-8) && !is_due(1e-6));
    }
}
