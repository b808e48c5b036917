//! Carries the price through a schedule: chooses each panel's length, and when to restart.
//! Everything is in units with D = J = 1.

use super::epoch::{Epoch, Losses, Regime};
use super::panel::{ORDER, Panel};
use super::pieces::Piece;
use super::profile::{Profile, Side};
use super::restart::{self, Survey};
use super::step::{self, Demand, Step};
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

/// The most panels, failed or not, spent on one piece. Hard pieces take about a hundred.
const MAX_ATTEMPTS: usize = 3000;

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

/// Where the march stands within a piece.
struct Cursor {
    /// σ now.
    root: f64,
    /// The width to try next.
    width: f64,
    /// The last panel, if it is fit to extrapolate.
    before: Option<Panel>,
    /// Whether the last attempt failed to converge.
    diverged: bool,
    attempts: usize,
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
        let mut cursor = Cursor {
            root: 0.0,
            width: self.opening(piece),
            before: None,
            diverged: false,
            attempts: 0,
        };
        for stop in stops {
            self.advance(piece, &mut cursor, (stop - piece.start).max(0.0).sqrt().min(end))?;
            visit(self)?;
        }
        self.advance(piece, &mut cursor, end)
    }

    /// A width for a piece's first panel: the price is smooth until it has felt the book bend.
    fn opening(&self, piece: &Piece) -> f64 {
        let Regime::Deep(eaten) = self.epoch.regime else {
            return (200.0 * piece.tempo).sqrt().min(4.0 / self.epoch.lambda());
        };
        let straight = Side::BOTH.map(|side| self.epoch.profile(side).straight_for());
        let Some(side) = eaten else {
            return 16.0 * straight[0].min(straight[1]);
        };
        let length = straight[side as usize];
        let volume = length * length * self.epoch.profile(side).w(0.0).exp();
        let eating =
            (volume / piece.rates[0].abs()).min((2.0 * volume / piece.ramp().abs()).sqrt());
        3.0 * length.min(eating.sqrt())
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
    fn advance(&mut self, piece: &Piece, cursor: &mut Cursor, target: f64) -> Result<(), Error> {
        let end = piece.duration.sqrt();
        while target - cursor.root > 1e-13 * target {
            cursor.attempts += 1;
            if cursor.attempts > MAX_ATTEMPTS {
                return Err(self.failure("the price would not settle, however short the step"));
            }
            let root = cursor.root;
            let left = (end - root) * (end + root);
            let demand = self.demand(piece, left);
            let width_of = |time: f64| time / (root + (root * root + time).sqrt());
            let least = width_of(demand.time).max(1e-12 * root);
            let remaining = target - root;
            // Two even panels are better than a long one and a sliver.
            let even = if (1.05 * cursor.width..1.6 * cursor.width).contains(&remaining) {
                0.55 * remaining
            } else {
                cursor.width
            };
            let width = even.min(width_of(self.fading_time(piece, left))).max(least);
            let leaps = width <= least;
            let width =
                if remaining < width * if leaps { 1.5 } else { 1.05 } { remaining } else { width };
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
                    cursor.before.as_ref(),
                    cursor.diverged,
                    &demand,
                )
            };
            let fit = |load: f64| 0.85 * load.powf(-1.0 / (ORDER - 1) as f64);
            match step {
                Some(step) if step.load <= 1.0 => {
                    cursor.root = if width == remaining { target } else { root + width };
                    // Away from a jump in the rate, features widen with the distance from it.
                    let widening = if root > 0.0 { (cursor.root / root).powf(0.7) } else { 1.5 };
                    let next = if leaps {
                        2.0 * width
                    } else {
                        width * fit(step.load).min(4.0) * widening
                    };
                    let next = if width == remaining { next.max(cursor.width) } else { next };
                    cursor.width = next.min(6.0 * cursor.root);
                    cursor.before = (!leaps).then_some(step.panel);
                    cursor.diverged = false;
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
                    let caution = if root == 0.0 { 0.6 } else { 1.0 };
                    cursor.width = width
                        * caution
                        * rejected.as_ref().map_or(0.35, |step| fit(step.load).clamp(0.15, 0.8));
                    self.stale |= rejected.is_none() && cursor.diverged && self.epoch.panels() > 0;
                    cursor.diverged = rejected.is_none();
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
