//! Carries the price through a schedule: what each panel must meet, and when to restart.
//! Everything is in units with D = J = 1.

use super::epoch::{Epoch, Losses, Regime};
use super::panel::{ORDER, Panel};
use super::pieces::Piece;
use super::profile::{Profile, Side};
use super::restart::{self, Survey};
use super::step::{self, Demand, Step};
use super::stride::Stride;
use super::sum::Effort;
use crate::math::chebyshev;
use crate::model::Error;

/// The shares of the tolerance given to a panel's price, to a stored book, to a quadrature, and to
/// the timing of a jump. They are set so that errors stay within the tolerance once they add up.
const PRICE_SHARE: f64 = 0.04;
const BOOK_SHARE: f64 = 0.1;
const QUADRATURE_SHARE: f64 = 1e-4;
const TIME_SHARE: f64 = 0.02;

/// The mild regime needs the book this full, and |m|/J below this multiple of its fullness.
const MILD_FULLNESS: f64 = 0.15;
const MILD_RATE: f64 = 2.5;

/// A restart costs about as much as summing over this many panels for a while.
const EPOCH_PANELS: usize = 20;

/// In the deep regime, errors grow as the flux at the price falls. One panel lets it fall by at
/// most this factor.
const FLUX_DROP: f64 = 6.0;

/// A solved panel, with its price counted from the start, and the time from which its σ counts.
#[derive(Debug, Clone, Copy)]
pub struct Solved {
    pub since: f64,
    pub panel: Panel,
}

/// Counts of the work that a solution took.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Work {
    /// Panels kept.
    pub panels: u64,
    /// Panels tried and thrown away.
    pub rejected: u64,
    /// Books stored.
    pub restarts: u64,
    /// Evaluations of the book at one point.
    pub probes: u64,
}

pub struct March {
    pub solved: Vec<Solved>,
    work: Work,
    tolerance: f64,
    /// The tolerance for one piece, which is tighter the more pieces there are.
    local: f64,
    epoch: Epoch,
    /// The price at the epoch's start.
    origin: f64,
    /// The book's fullness then.
    fullness: f64,
    /// The error that the epoch's panels have left in the book, as a flux: at this flux it would
    /// cost one panel's allowance in the price.
    residue: f64,
    /// The idle side's latest flux.
    idle_flux: f64,
    /// Whether the epoch should end before the next panel.
    stale: bool,
    /// The furthest that the price has been towards each side.
    extent: [f64; 2],
    /// The time since trading began.
    clock: f64,
    scale: f64,
}

impl March {
    /// A march that works `care` times more accurately than `tolerance` needs.
    pub fn new(nu: f64, tolerance: f64, care: f64, pieces: usize) -> Self {
        let local = tolerance / care / (pieces as f64 / 8.0).sqrt().max(1.0);
        let resting = Side::BOTH.map(|_| Profile::resting(nu.sqrt()));
        Self {
            solved: Vec::new(),
            work: Work::default(),
            tolerance,
            local,
            epoch: Epoch::new(resting, Regime::Mild, nu, Effort::new(QUADRATURE_SHARE * local)),
            origin: 0.0,
            fullness: 1.0,
            residue: 0.0,
            idle_flux: 0.0,
            stale: false,
            extent: [0.0; 2],
            clock: 0.0,
            scale: 0.0,
        }
    }

    pub fn work(&self) -> Work {
        Work { probes: self.work.probes + self.epoch.probes, ..self.work }
    }

    pub fn price(&self) -> f64 {
        self.origin + self.epoch.price
    }

    fn failure(&self, reason: &'static str) -> Error {
        let time = self
            .solved
            .last()
            .map_or(0.0, |last| last.since + (last.panel.root + last.panel.width).powi(2));
        Error::ToleranceNotMet { tolerance: self.tolerance, time, reason }
    }

    /// The bids and the asks now.
    pub fn book(&mut self) -> Result<[Profile; 2], Error> {
        let Some(Solved { panel, .. }) = self.solved.last().filter(|_| self.epoch.panels() > 0)
        else {
            return Ok(Side::BOTH.map(|side| self.epoch.profile(side).clone()));
        };
        let (price, allowed) = (self.price(), BOOK_SHARE * self.local * self.scale);
        let layer = (4.0 * (panel.root + panel.width))
            .min(8.0 / panel.speed(1.0).abs())
            .min(6.0 / self.epoch.lambda());
        let reach = Side::BOTH.map(|side| {
            self.extent[side as usize] - side.direction() * price + 10.0 * self.clock.sqrt()
        });
        let finest = layer.max(allowed.min(self.epoch.age.sqrt()));
        let survey = Survey { price, reach, finest, scale: self.scale, allowed };
        self.work.restarts += 1;
        restart::book(&mut self.epoch, &survey)
            .ok_or_else(|| self.failure("the book has a feature too sharp to store"))
    }

    /// Starts a new epoch, in the regime that suits what is left of `piece`.
    fn restart(&mut self, piece: &Piece, left: f64) -> Result<(), Error> {
        let book = self.book()?;
        self.fullness = book[0].fullness().min(book[1].fullness());
        self.residue = 0.0;
        let rate = piece.mean_rate();
        let eaten = (rate != 0.0).then(|| Side::eaten_by(rate));
        let regime = if self.is_mild(piece, left) { Regime::Mild } else { Regime::Deep(eaten) };
        self.idle_flux = book[Side::eaten_by(-rate) as usize].w(0.0).exp();
        (self.origin, self.stale, self.work) = (self.price(), false, self.work());
        self.epoch =
            Epoch::new(book, regime, self.epoch.nu, Effort::new(QUADRATURE_SHARE * self.local));
        Ok(())
    }

    fn is_mild(&self, piece: &Piece, left: f64) -> bool {
        let rate = piece.rate_before_end(left).abs().max(piece.rates[1].abs());
        self.fullness >= MILD_FULLNESS && rate <= MILD_RATE * self.fullness
    }

    /// Solves `piece`, and calls `visit` at each of `stops`: rising times within it.
    pub fn cross(
        &mut self,
        piece: &Piece,
        stops: &[f64],
        visit: &mut dyn FnMut(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let at_rest = self.clock == 0.0 && piece.mean_rate() == 0.0;
        let end = piece.duration.sqrt();
        if at_rest {
            self.solved.push(Solved { since: piece.start, panel: self.blank(piece, 0.0, end) });
            return stops.iter().try_for_each(|_| visit(self));
        }
        if self.epoch.regime != Regime::Mild || !self.is_mild(piece, piece.duration) {
            self.restart(piece, piece.duration)?;
        }
        let mut stride = Stride::new(&self.epoch, piece);
        for stop in stops {
            self.advance(piece, &mut stride, (stop - piece.start).max(0.0).sqrt().min(end))?;
            visit(self)?;
        }
        self.advance(piece, &mut stride, end)
    }

    fn blank(&self, piece: &Piece, root: f64, width: f64) -> Panel {
        let end = piece.duration.sqrt();
        let rate = if root == 0.0 {
            piece.rates[0]
        } else {
            piece.rate_before_end((end - root) * (end + root))
        };
        Panel {
            root,
            width,
            rate,
            ramp: piece.ramp(),
            origin: self.epoch.price,
            moves: [0.0; ORDER + 1],
        }
    }

    /// What the next panel has to meet. Errors are measured against the price as it is now, or as
    /// this piece will make it, which is never more than the peak.
    fn demand(&mut self, piece: &Piece, left: f64) -> Demand {
        let rate = piece.mean_rate().abs();
        let push = 0.4 * rate.min((4.0 * rate).sqrt()) * piece.duration.sqrt();
        // A pause moves no volume, so following it closely is cheap.
        let haste = if rate == 0.0 { 1e-4 * TIME_SHARE } else { TIME_SHARE };
        let floor = if self.epoch.regime == Regime::Mild { 0.01 } else { 0.3 };
        self.scale = self.price().abs().max(push).max(floor * self.extent[0].max(self.extent[1]));
        Demand {
            scale: self.scale,
            price: PRICE_SHARE * self.local * self.scale,
            time: haste * self.local * piece.tempo,
            flux: QUADRATURE_SHARE * self.local,
            range: self.extent[0] + self.extent[1] + 2.0 * push,
            left,
        }
    }

    /// Solves panels until σ reaches `target`.
    fn advance(&mut self, piece: &Piece, stride: &mut Stride, target: f64) -> Result<(), Error> {
        let end = piece.duration.sqrt();
        while target - stride.root > 1e-13 * target {
            if stride.is_stuck() {
                return Err(self.failure("the price would not settle, however short the step"));
            }
            let root = stride.root;
            let left = (end - root) * (end + root);
            let demand = self.demand(piece, left);
            let (width, leaps) = stride.propose(target, demand.time, self.fading_time(piece, left));
            // Times within an epoch share one clock, which must resolve the panel.
            if self.stale || self.epoch.age > 1e7 * width * (2.0 * root + width) {
                self.restart(piece, left)?;
            }
            let blank = self.blank(piece, root, width);
            let step = if leaps {
                step::leap(&mut self.epoch, blank, &demand)
            } else {
                step::attempt(
                    &mut self.epoch,
                    blank,
                    stride.before.as_ref(),
                    stride.diverged,
                    &demand,
                )
            };
            match step {
                Some(step) if step.load <= 1.0 => {
                    stride.accept(&step, leaps, target);
                    self.keep(piece, &step);
                }
                _ if leaps && self.epoch.panels() == 0 => {
                    return Err(self.failure("no price clears the book"));
                }
                rejected => {
                    self.work.rejected += 1;
                    // A flux cannot start smoothly where losses were left out, but it can from a stored book.
                    let flux_failed = rejected
                        .as_ref()
                        .is_some_and(|step| matches!(step.losses, Losses::Flux(_)));
                    self.stale |=
                        leaps || (flux_failed && matches!(self.epoch.latest, Losses::Layer(_)));
                    self.stale |= rejected.is_none() && stride.diverged && self.epoch.panels() > 0;
                    stride.reject(width, rejected.map(|step| step.load));
                }
            }
        }
        Ok(())
    }

    /// How long a falling rate takes to lower the flux at the price by [`FLUX_DROP`].
    fn fading_time(&self, piece: &Piece, left: f64) -> f64 {
        if self.epoch.regime == Regime::Mild || !piece.fades() {
            return f64::INFINITY;
        }
        (piece.rate_before_end(left).abs() + 2.0 * self.idle_flux) * (1.0 - 1.0 / FLUX_DROP)
            / piece.ramp().abs()
    }

    fn keep(&mut self, piece: &Piece, step: &Step) {
        self.epoch.push(&step.panel, step.losses);
        self.work.panels += 1;
        self.clock += step.panel.elapsed(1.0);
        let panel = Panel { origin: self.origin + step.panel.origin, ..step.panel };
        for moved in chebyshev::values(&panel.moves, &[0.25, 0.5, 0.75, 1.0]) {
            let price = panel.origin + moved;
            self.extent = [self.extent[0].max(-price), self.extent[1].max(price)];
        }
        self.solved.push(Solved { since: piece.start, panel });

        let rate = panel.rate_at(1.0).abs();
        self.residue = self.residue.max(rate.max(panel.rate.abs()) * step.load.max(0.02));
        self.idle_flux = if let Losses::Flux(flux) = step.losses {
            chebyshev::value(&flux, 1.0).exp()
        } else {
            0.0
        };
        let faded = self.residue * FLUX_DROP > 4.0 * (rate + 2.0 * self.idle_flux) && piece.fades();
        // Deep sums err in proportion to the book at distance √age, which may come to dwarf the price.
        let outgrown = self.epoch.age.sqrt() > 10.0 * self.scale;
        let deep = self.epoch.regime != Regime::Mild;
        self.stale =
            self.epoch.panels() >= EPOCH_PANELS || (deep && (step.shadowed || faded || outgrown));
    }
}
