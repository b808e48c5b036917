//! Decides when an epoch is stale, and which regime the next one takes.

use super::step::Step;
use crate::math::chebyshev;
use crate::solver::path::Piece;
use crate::solver::stored::{Profile, Side};
use crate::solver::sums::{Epoch, Losses, Regime};

/// The mild regime needs the book this full, and |m|/J below this multiple of its fullness. It is
/// several times cheaper than the deep one, but its errors grow as the book at the price thins.
const MILD_FULLNESS: f64 = 0.15;
const MILD_RATE: f64 = 2.5;

/// The most panels in an epoch. Each probe sums over all of them, and a restart costs about as much
/// as doing that for a while.
pub const EPOCH_PANELS: usize = 20;

/// In the deep regime, errors grow as the flux at the price falls. One panel lets it fall by at
/// most this factor. More would take fewer panels down a ramp, and magnify each one's error.
const FLUX_DROP: f64 = 6.0;

/// Even a panel with no visible error is taken to leave this load behind.
const LEAST_LOAD: f64 = 0.02;

/// An epoch ends before its residue could come to this many allowances.
const RESIDUE_LIMIT: f64 = 4.0;

/// Deep sums err in proportion to the book at the distance √age. The epoch ends once that is this
/// many times the price.
const OUTGROWN: f64 = 10.0;

/// Times within an epoch share one clock. A panel this much shorter than the epoch would be left
/// with nine digits of it.
pub const CLOCK_RANGE: f64 = 1e7;

/// The state of health of one epoch.
pub struct Renewal {
    /// The book's fullness at the epoch's start.
    fullness: f64,
    /// The error that the epoch's panels have left in the book, as a flux: at this flux it would
    /// cost one panel's allowance in the price.
    residue: f64,
    /// The idle side's latest flux.
    idle_flux: f64,
    /// Whether the epoch should end before the next panel.
    stale: bool,
}

impl Renewal {
    pub const AT_REST: Self = Self { fullness: 1.0, residue: 0.0, idle_flux: 0.0, stale: false };

    /// For an epoch that starts from `book`, within `piece`.
    pub fn new(book: &[Profile; 2], piece: &Piece) -> Self {
        Self {
            fullness: book[0].fullness().min(book[1].fullness()),
            idle_flux: book[Side::eaten_by(-piece.mean_rate()) as usize].w(0.0).exp(),
            ..Self::AT_REST
        }
    }

    /// The regime that suits the last `left` of `piece`.
    pub fn regime(&self, piece: &Piece, left: f64) -> Regime {
        let fastest = piece.rate_before_end(left).abs().max(piece.rates[1].abs());
        if self.fullness >= MILD_FULLNESS && fastest <= MILD_RATE * self.fullness {
            return Regime::Mild;
        }
        let rate = piece.mean_rate();
        Regime::Deep((rate != 0.0).then(|| Side::eaten_by(rate)))
    }

    /// Whether `epoch` must end before a panel of this `width`, which starts at σ = `root`.
    pub fn is_due(&self, epoch: &Epoch, root: f64, width: f64) -> bool {
        self.stale || epoch.age > CLOCK_RANGE * width * (2.0 * root + width)
    }

    /// How long a falling rate takes to lower the flux at the price by [`FLUX_DROP`].
    pub fn fading_time(&self, regime: Regime, piece: &Piece, left: f64) -> f64 {
        if regime == Regime::Mild || !piece.fades() {
            return f64::INFINITY;
        }
        self.flux(piece.rate_before_end(left)) * (1.0 - 1.0 / FLUX_DROP) / piece.ramp().abs()
    }

    /// Both sides' fluxes into the price, added up.
    fn flux(&self, rate: f64) -> f64 {
        rate.abs() + 2.0 * self.idle_flux
    }

    /// Takes note of a step that `epoch` has just been given. `scale` is the size of the price.
    pub fn kept(&mut self, epoch: &Epoch, piece: &Piece, step: &Step, scale: f64) {
        let rate = step.panel.rate_at(1.0).abs();
        let left_behind = rate.max(step.panel.rate.abs()) * step.load.max(LEAST_LOAD);
        self.residue = self.residue.max(left_behind);
        self.idle_flux = match step.losses {
            Losses::Flux(flux) => chebyshev::value(&flux, 1.0).exp(),
            _ => 0.0,
        };
        let faded = self.residue * FLUX_DROP > RESIDUE_LIMIT * self.flux(rate) && piece.fades();
        let outgrown = epoch.age.sqrt() > OUTGROWN * scale;
        let deep = epoch.regime != Regime::Mild;
        self.stale =
            epoch.panels() >= EPOCH_PANELS || (deep && (step.shadowed || faded || outgrown));
    }

    /// Takes note of a failed try. A shorter panel mends most, but three kinds need a new epoch: a
    /// leap, which is already the shortest; a second divergence in a row; and a flux that has to
    /// start where losses were left out, which it can do smoothly only from a stored book.
    pub fn rejected(&mut self, epoch: &Epoch, step: Option<&Step>, leapt: bool, diverged: bool) {
        let flux_failed = step.is_some_and(|step| matches!(step.losses, Losses::Flux(_)));
        self.stale |= leapt
            || (step.is_none() && diverged && epoch.panels() > 0)
            || (flux_failed && matches!(epoch.latest, Losses::Layer(_)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::path::Panel;

    #[test]
    fn a_fast_piece_or_a_thin_book_is_deep() {
        let regime = |fullness: f64, rates: [f64; 2], left: f64| {
            Renewal { fullness, ..Renewal::AT_REST }.regime(&Piece::alone(1.0, rates), left)
        };
        assert_eq!(regime(1.0, [2.0, 2.0], 1.0), Regime::Mild);
        assert_eq!(regime(0.5, [2.0, 2.0], 1.0), Regime::Deep(Some(Side::Asks)));
        assert_eq!(regime(1.0, [-10.0, 0.0], 1.0), Regime::Deep(Some(Side::Bids)));
        assert_eq!(regime(1.0, [-10.0, 0.0], 0.1), Regime::Mild, "only what is left counts");
        assert_eq!(regime(0.1, [0.0, 0.0], 1.0), Regime::Deep(None));
    }

    #[test]
    fn a_mild_epoch_lasts_its_panels_and_a_deep_one_ends_in_shadow() {
        let piece = Piece::alone(1.0, [1.0; 2]);
        let lifetime = |regime: Regime| {
            let (mut epoch, mut renewal) = (Epoch::resting(regime), Renewal::AT_REST);
            while !renewal.is_due(&epoch, 0.0, 1.0) {
                let step = Step { shadowed: true, ..Step::plain(Panel::blank(0.0, 0.1), 0.5) };
                epoch.push(&step.panel, step.losses);
                renewal.kept(&epoch, &piece, &step, 1.0);
            }
            epoch.panels()
        };
        assert_eq!([Regime::Mild, Regime::Deep(None)].map(lifetime), [EPOCH_PANELS, 1]);
    }

    #[test]
    fn a_fading_rate_limits_only_a_deep_panel() {
        let piece = Piece::alone(1.0, [60.0, 0.0]);
        let time = |regime| Renewal::AT_REST.fading_time(regime, &piece, 1.0);
        assert_eq!(time(Regime::Mild), f64::INFINITY);
        let rate_then = piece.rate_before_end(1.0 - time(Regime::Deep(Some(Side::Asks))));
        assert!((rate_then - 60.0 / FLUX_DROP).abs() < 1e-12);
    }
}
