//! The march for several books that share one price. `docs/method.md` explains it.
//!
//! The shared units make ΣJ/√D and ΣJ/D both 1. The books then match the one book with D = J = 1 in
//! slow trading and in fast, and its [`Budget`] serves them.

mod clearing;
mod dent;
mod ledger;

pub use ledger::{Member, Stored};

use crate::math::chebyshev;
use crate::model::Error;
use crate::solver::collocation::price;
use crate::solver::march::Work;
use crate::solver::march::budget::{Budget, Demand};
use crate::solver::march::history::{History, Solved};
use crate::solver::march::renewal::{CLOCK_RANGE, EPOCH_PANELS};
use crate::solver::march::step::{self, GUESS_PRECISION, LEAP_PRECISION, Step};
use crate::solver::march::stride::{Stride, mild_opening};
use crate::solver::march::sweep;
use crate::solver::path::{ORDER, Panel, Piece, Series};
use crate::solver::stored::Side;
use crate::solver::sums::Regime;
use clearing::Cleared;
use ledger::Ledger;

/// While the books stay this full, the local estimates of the error are trusted. A thinner book
/// magnifies what earlier panels left behind, so the solution must then agree with a finer one.
pub const TRUSTED_FULLNESS: f64 = 0.2;

/// Below this fullness the slope at the price is lost in the sums' own errors, so no more is asked.
const EMPTY: f64 = 1e-6;

/// Over less than this share of the time so far, the slope at the price is mostly rounding.
const FLEETING: f64 = 1e-11;

/// A jump crosses empty books in fewer tries than this. More would only delay the refusal.
const BLIND_TRIES: usize = 40;

/// Some errors in the sums do not shrink with more care, so two solutions could share them and agree.
/// Each is therefore misled, in its own direction, by this share of the price's extent: some thirty
/// times those errors, and a three-hundredth of the tightest tolerance.
const BIAS: f64 = 3e-8;

/// A piece's first panel spans at most this many widths of the layer ahead of the price, in the
/// least diffusive book. That bears only on speed.
const OPENING_LAYERS: f64 = 12.0;

/// A sweep's error may be this many times more than its coefficients show: see [`sweep`]. These books
/// are not stored before each piece, so there is none to check it against.
const RETRACING: f64 = 10.0;

/// The error in a panel's speed, over the error in its price, as it counts in a swept book. It is
/// about 2 ORDER between nodes, but it alternates, and most of what it leaves diffuses away.
const SLIP: f64 = 4.0;

/// Once an order above this rate has swept the book with the long memory, the others may be full and
/// yet hold the price only weakly. The local estimates are then not trusted either.
const EXPOSING_RATE: f64 = 10.0;

pub struct Convoy {
    /// What was asked for, to name in an error.
    tolerance: f64,
    budget: Budget,
    pub history: History,
    /// For each panel in turn, each book's rate.
    pub shares: Vec<Series>,
    ledgers: Vec<Ledger>,
    /// The least slope of the books at the price so far, as a share of that at rest, and when.
    pub thinnest: (f64, f64),
    /// That share now, up to 1.
    fullness: f64,
    /// The least fullness that this march's care makes up for, and the last price at which it was met.
    sound: (f64, f64),
    /// The furthest that the price has strayed from there, through books too thin to hold it.
    pub adrift: f64,
    /// Whether a fast order has swept the book that held the price.
    pub exposed: bool,
    /// The sign of the next piece's bias. It turns with each piece, since a steady one would do nothing.
    lean: f64,
    /// The tries made in empty books during this piece.
    blind: usize,
    pub work: Work,
}

impl Convoy {
    /// A march that works `care` times more accurately than `tolerance` needs. `lean` is 1 or −1.
    pub fn new(members: &[Member], [tolerance, care, lean]: [f64; 3], pieces: &[Piece]) -> Self {
        let budget = Budget::new(tolerance / care, pieces.len());
        let horizon = pieces.last().map_or(0.0, |piece| piece.start + piece.duration);
        Self {
            tolerance,
            ledgers: Ledger::all(members, horizon, budget.swept_effort()),
            budget,
            history: History::default(),
            shares: Vec::new(),
            thinnest: (1.0, 0.0),
            fullness: 1.0,
            sound: (TRUSTED_FULLNESS / care, 0.0),
            adrift: 0.0,
            exposed: false,
            lean,
            blind: 0,
            work: Work::default(),
        }
    }

    pub fn price(&self) -> f64 {
        self.history.solved.last().map_or(0.0, |last| last.panel.price(1.0))
    }

    /// Every book now.
    pub fn books(&mut self) -> Result<Vec<Stored>, Error> {
        let allowed = self.budget.book() * self.fullness / self.ledgers.len() as f64;
        let store = |ledger: &mut Ledger| {
            ledger.store(&self.history, self.budget.scale, allowed / ledger.leverage)
        };
        let stored: Option<_> = self.ledgers.iter_mut().map(store).collect();
        self.work.restarts += 1;
        stored.ok_or_else(|| self.failure("a book has a feature too sharp to store"))
    }

    /// Solves `piece`, and calls `visit` at each of `stops`: rising times within it.
    pub fn cross(
        &mut self,
        piece: &Piece,
        stops: &[f64],
        visit: &mut dyn FnMut(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let end = piece.duration.sqrt();
        if self.history.clock == 0.0 && piece.mean_rate() == 0.0 {
            self.history.solved.push(Solved { since: piece.start, panel: Panel::blank(0.0, end) });
            self.shares.extend(self.ledgers.iter().map(|_| [0.0; ORDER + 1]));
            return stops.iter().try_for_each(|_| visit(self));
        }
        (self.lean, self.blind) = (-self.lean, 0);
        let bias = self.lean * BIAS * self.history.extent[0].max(self.history.extent[1]);
        self.ledgers.iter_mut().for_each(|ledger| ledger.mislead(bias, end));
        let speed = self.history.solved.last().map_or(0.0, |last| last.panel.speed(1.0).abs());
        let opening = self.ledgers.iter().map(|Ledger { member, .. }| {
            mild_opening(piece, member.nu.sqrt()).min(OPENING_LAYERS * member.length / speed)
        });
        let mut stride = Stride::from_width(opening.fold(f64::INFINITY, f64::min));
        for stop in stops {
            self.advance(piece, &mut stride, (stop - piece.start).max(0.0).sqrt().min(end))?;
            visit(self)?;
        }
        self.advance(piece, &mut stride, end)
    }

    /// Solves panels until σ reaches `target`.
    fn advance(&mut self, piece: &Piece, stride: &mut Stride, target: f64) -> Result<(), Error> {
        while !stride.has_reached(target) {
            if stride.is_stuck() {
                return Err(self.failure("the price would not settle, however short the step"));
            }
            self.blind += usize::from(self.fullness <= EMPTY);
            if self.blind > BLIND_TRIES {
                return Err(self.failure("the books are empty"));
            }
            let (root, price, extent) = (stride.root, self.price(), self.history.extent);
            // Errors do not shrink with the price once a book has been swept, as in a deep epoch.
            let demand =
                self.budget.demand((piece, piece.left_at(root)), Regime::Deep(None), price, extent);
            // No time that can be asked for falls within a shorter step, and its sums would be rounding.
            let shortest = demand.time.max(f64::EPSILON * self.history.clock);
            let (width, leaps) = stride.propose(target, shortest, f64::INFINITY);
            let blank = Panel { origin: price, ..piece.panel(root, width) };
            let epoch = &self.ledgers[0].epoch;
            if epoch.panels() >= EPOCH_PANELS || epoch.age > CLOCK_RANGE * blank.elapsed(1.0) {
                let books = self.books()?;
                self.work.probes += self.probes();
                self.ledgers.iter_mut().zip(books).for_each(|(ledger, book)| ledger.restart(book));
            }
            let tried = if leaps {
                clearing::straight(&mut self.ledgers, blank, demand.scale, LEAP_PRECISION)
                    .map(|cleared| (cleared, 0.0))
            } else {
                self.attempt(blank, stride, &demand)
            };
            match tried {
                Some((cleared, load)) if load <= 1.0 => {
                    stride.accept(&Step::plain(cleared.panel, load), leaps, target);
                    self.keep(piece, &cleared);
                }
                _ if leaps => return Err(self.failure("no price clears the books")),
                rejected => {
                    self.work.rejected += 1;
                    stride.reject(width, rejected.map(|step| step.1));
                }
            }
        }
        Ok(())
    }

    /// A panel of full degree, and its load: the price's own error, and that which the shares leave.
    fn attempt(
        &mut self,
        blank: Panel,
        stride: &Stride,
        demand: &Demand,
    ) -> Option<(Cleared, f64)> {
        let (ledgers, scale) = (&mut self.ledgers, demand.scale);
        let guess = match stride.before.filter(|_| !stride.diverged) {
            Some(before) => price::continuation(&before, blank),
            None => {
                let line = clearing::straight(ledgers, blank, scale, GUESS_PRECISION)?;
                Panel { moves: line.panel.moves, ..blank }
            }
        };
        let cleared = clearing::solve(ledgers, guess, scale, &|panel| demand.allowed(panel))?;
        let left = ledgers.iter().zip(&cleared.responses).map(|(ledger, book)| {
            let (own, error) =
                (ledger.own(&cleared.panel), chebyshev::truncation(&book.share[..ORDER]));
            // A swept book is left empty only where the speed matches its share, however smooth that is.
            let uneven = if sweep::sweeps(&own, 0.0) {
                let slip =
                    SLIP * chebyshev::truncation(&own.moves) / (own.price(1.0) - own.price(0.0));
                ledger.exposure * (slip * book.share[0]).abs()
            } else {
                0.0
            };
            ledger.leverage * book.footprint * error.max(uneven)
        });
        let left = left.sum::<f64>() / self.fullness_of(&cleared);
        let error = step::error(&cleared.panel, stride.before.as_ref()).max(left);
        let error = if self.retraces(&cleared.panel) { RETRACING * error } else { error };
        let load = error / demand.allowed(&cleared.panel);
        Some((cleared, load))
    }

    /// Whether `panel` sweeps levels that the price has visited, and where it may have left a step.
    fn retraces(&self, panel: &Panel) -> bool {
        let (from, side) = (panel.price(0.0), Side::eaten_by(panel.price(1.0) - panel.price(0.0)));
        let ahead = self.history.extent[side as usize] - side.direction() * from;
        sweep::sweeps(panel, 0.0) && ahead > panel.elapsed(1.0).sqrt()
    }

    fn is_fleeting(&self, panel: &Panel) -> bool {
        panel.elapsed(1.0) < FLEETING * self.history.clock
    }

    fn fullness_of(&self, cleared: &Cleared) -> f64 {
        if self.is_fleeting(&cleared.panel) {
            return self.fullness;
        }
        let at = |node: usize| {
            let books = self.ledgers.iter().zip(&cleared.responses);
            books.map(|(Ledger { member, .. }, b)| member.j / member.length * b.slopes[node]).sum()
        };
        (0..ORDER).map(at).fold(1.0, f64::min).max(EMPTY)
    }

    fn keep(&mut self, piece: &Piece, cleared: &Cleared) {
        self.fullness = self.fullness_of(cleared);
        if self.fullness < self.thinnest.0 {
            self.thinnest = (self.fullness, self.history.time());
        }
        let is_swept = |ledger: &Ledger| sweep::sweeps(&ledger.own(&cleared.panel), 0.0);
        let held = |ledger: &&Ledger| ledger.exposure * TRUSTED_FULLNESS > 1.0;
        self.exposed |= piece.mean_rate().abs() > EXPOSING_RATE
            && self.ledgers.iter().filter(held).any(is_swept);
        let price = cleared.panel.price(1.0);
        if self.fullness < self.sound.0 {
            self.adrift = self.adrift.max((price - self.sound.1).abs());
        } else if !self.is_fleeting(&cleared.panel) {
            self.sound.1 = price;
        }
        for (ledger, book) in self.ledgers.iter_mut().zip(&cleared.responses) {
            ledger.push(&cleared.panel, book.share);
            self.shares.push(book.share.map(|c| c * ledger.member.j));
        }
        self.work.panels += 1;
        self.history.record(Solved { since: piece.start, panel: cleared.panel });
    }

    /// The probes of the present epoch.
    pub fn probes(&self) -> u64 {
        self.ledgers.iter().map(|ledger| ledger.epoch.probes).sum()
    }

    fn failure(&self, reason: &'static str) -> Error {
        Error::ToleranceNotMet { tolerance: self.tolerance, time: self.history.time(), reason }
    }
}
