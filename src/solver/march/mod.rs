//! The controller, which carries the price through a schedule. Everything is in units with
//! D = J = 1. `docs/method.md` has a diagram of it, and says what its words mean.

pub mod budget;
pub mod history;
pub mod renewal;
pub mod step;
pub mod stride;
mod survey;
pub mod sweep;

pub use history::{Solved, Work};

use crate::model::Error;
use crate::solver::collocation::price;
use crate::solver::path::{Panel, Piece, Series};
use crate::solver::stored::{Profile, Side};
use crate::solver::sums::{Epoch, Losses, Regime};
use budget::Budget;
use history::History;
use renewal::Renewal;
use step::Step;
use stride::Stride;
use survey::Survey;

pub struct March {
    /// What was asked for, to name in an error.
    tolerance: f64,
    budget: Budget,
    history: History,
    epoch: Epoch,
    /// The price at the epoch's start.
    origin: f64,
    renewal: Renewal,
    work: Work,
    /// If it is set, it gains the logarithm of each panel's idle flux, where there is one.
    pub idle_fluxes: Option<Vec<Option<Series>>>,
}

impl March {
    /// A march that works `care` times more accurately than `tolerance` needs.
    pub fn new(nu: f64, tolerance: f64, care: f64, pieces: usize) -> Self {
        let budget = Budget::new(tolerance / care, pieces).with_care(care);
        let resting = Side::BOTH.map(|_| Profile::resting(nu.sqrt()));
        Self {
            tolerance,
            epoch: Epoch::new(resting, Regime::Mild, nu, budget.effort()),
            budget,
            history: History::default(),
            origin: 0.0,
            renewal: Renewal::AT_REST,
            work: Work::default(),
            idle_fluxes: None,
        }
    }

    pub fn price(&self) -> f64 {
        self.origin + self.epoch.price
    }

    pub fn finish(self) -> (Vec<Solved>, Work) {
        (self.history.solved, Work { probes: self.work.probes + self.epoch.probes, ..self.work })
    }

    /// The bids and the asks now.
    pub fn book(&mut self) -> Result<[Profile; 2], Error> {
        let Some(last) = self.history.solved.last().filter(|_| self.epoch.panels() > 0) else {
            return Ok(Side::BOTH.map(|side| self.epoch.profile(side).clone()));
        };
        let (price, allowed) = (self.price(), self.budget.book());
        let survey = Survey {
            price,
            reach: self.history.reach(price),
            finest: survey::finest(&self.epoch, &last.panel, allowed),
            scale: self.budget.scale,
            allowed,
        };
        self.work.restarts += 1;
        survey::book(&mut self.epoch, &survey)
            .ok_or_else(|| self.failure("the book has a feature too sharp to store"))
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
            return stops.iter().try_for_each(|_| visit(self));
        }
        // Only a mild epoch can hold more than one piece.
        if [self.epoch.regime, self.renewal.regime(piece, piece.duration)] != [Regime::Mild; 2] {
            self.restart(piece, piece.duration)?;
        }
        let mut stride = Stride::new(&self.epoch, piece);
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
            let (root, left, regime) = (stride.root, piece.left_at(stride.root), self.epoch.regime);
            let demand =
                self.budget.demand((piece, left), regime, self.price(), self.history.extent);
            let longest = self.renewal.fading_time(regime, piece, left);
            let (width, leaps) = stride.propose(target, demand.time, longest);
            if self.renewal.is_due(&self.epoch, root, width) {
                self.restart(piece, left)?;
            }
            let blank = Panel { origin: self.epoch.price, ..piece.panel(root, width) };
            let step = if leaps {
                step::leap(&mut self.epoch, blank, &demand)
            } else {
                let before = stride.before.as_ref();
                step::attempt(&mut self.epoch, blank, before, stride.diverged, &demand)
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
                    // Just after a leap, the jump itself is what diverges, and no new epoch mends that.
                    let again = stride.diverged && stride.before.is_some();
                    self.renewal.rejected(&self.epoch, rejected.as_ref(), leaps, again);
                    stride.reject(width, rejected.map(|step| step.load));
                }
            }
        }
        Ok(())
    }

    fn keep(&mut self, piece: &Piece, step: &Step) {
        self.work.panels += 1;
        if let Some(fluxes) = &mut self.idle_fluxes {
            fluxes.push(match step.losses {
                Losses::Flux(flux) => Some(flux),
                _ if self.epoch.regime != Regime::Mild => None,
                _ => Some(price::idle_flux(&mut self.epoch, &step.panel, self.budget.scale)),
            });
        }
        self.epoch.push(&step.panel, step.losses);
        let panel = Panel { origin: self.origin + step.panel.origin, ..step.panel };
        self.history.record(Solved { since: piece.start, panel });
        self.renewal.kept(&self.epoch, piece, step, self.budget.scale);
    }

    /// Starts a new epoch, in the regime that suits the last `left` of `piece`.
    fn restart(&mut self, piece: &Piece, left: f64) -> Result<(), Error> {
        let book = self.book()?;
        self.renewal = Renewal::new(&book, piece);
        self.origin = self.price();
        self.work.probes += self.epoch.probes;
        let regime = self.renewal.regime(piece, left);
        let effort = self.budget.effort_in(regime, (piece, left));
        self.epoch = Epoch::new(book, regime, self.epoch.nu, effort);
        Ok(())
    }

    fn failure(&self, reason: &'static str) -> Error {
        Error::ToleranceNotMet { tolerance: self.tolerance, time: self.history.time(), reason }
    }
}
