//! The controller, which carries the price through a schedule. It steps one book or
//! several, in the shared units of [`BookModel`]. `docs/method.md` has a diagram of it, and says what its words mean.

mod book_step;
mod budget;
mod history;
mod restart;
mod step;
mod step_size;
mod store;
mod sweep;

pub use history::{History, Solved, Work};

use crate::math::chebyshev;
use crate::math::special::SQRT_PI;
use crate::model::Error;
use crate::solver::collocation::price;
use crate::solver::path::{ORDER, Panel, Piece, Series};
use crate::solver::stored::{BookModel, Profile, Side};
use crate::solver::sums::{Epoch, Losses, Regime};
use budget::ErrorBudget;
use restart::RestartRule;
use step::{Approach, Step};
use step_size::StepSize;
use store::FitSettings;

pub struct Stepper {
    /// What was asked for, to name in an error.
    tolerance: f64,
    budget: ErrorBudget,
    history: History,
    /// Each book has an epoch of its own, which ends when its own rule says.
    epochs: Vec<Epoch>,
    restart_rules: Vec<RestartRule>,
    work: Work,
    /// If it is set, it gains the logarithm of each panel's idle flux, where there is one.
    pub idle_fluxes: Option<Vec<Option<Series>>>,
}

impl Stepper {
    pub fn new(models: &[BookModel], tolerance: f64, pieces: usize) -> Self {
        let budget = ErrorBudget::new(tolerance, pieces, models);
        let at_rest = |&model: &BookModel| {
            let resting = Side::BOTH.map(|_| Profile::resting(model.rest));
            Epoch::new(resting, Regime::Filled, model, budget.accuracy())
        };
        Self {
            tolerance,
            epochs: models.iter().map(at_rest).collect(),
            restart_rules: models.iter().map(|_| RestartRule::AT_REST).collect(),
            budget,
            history: History::default(),
            work: Work::default(),
            idle_fluxes: None,
        }
    }

    pub fn price(&self) -> f64 {
        self.history.price()
    }

    pub fn finish(self) -> (History, Work) {
        let probes = self.epochs.iter().map(|epoch| epoch.probes).sum::<u64>();
        (self.history, Work { probes: self.work.probes + probes, ..self.work })
    }

    /// Each book's bids and asks now.
    pub fn books(&mut self) -> Result<Vec<(BookModel, [Profile; 2])>, Error> {
        (0..self.epochs.len())
            .map(|book| Ok((self.epochs[book].model, self.store(book)?)))
            .collect()
    }

    fn store(&mut self, book: usize) -> Result<[Profile; 2], Error> {
        let epoch = &mut self.epochs[book];
        let Some(last) = self.history.solved.last().filter(|_| epoch.panels() > 0) else {
            return Ok(Side::BOTH.map(|side| epoch.profile(side).clone()));
        };
        let (price, length) = (self.history.price(), epoch.model.length);
        let allowed = self.budget.book(self.history.extent) / length;
        let settings = FitSettings {
            price: price / length,
            span: self.history.span(price, &epoch.model),
            finest: store::finest(epoch, &epoch.own(&last.panel), allowed),
            scale: self.budget.scale / length,
            allowed,
        };
        self.work.restarts += 1;
        store::book(epoch, &settings)
            .ok_or_else(|| self.failure("a book has a feature too sharp to store"))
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
            if self.epochs.len() > 1 {
                self.history.shares.extend(self.epochs.iter().map(|_| [0.0; ORDER + 1]));
            }
            return stops.iter().try_for_each(|_| visit(self));
        }
        let mut opening = f64::INFINITY;
        for book in 0..self.epochs.len() {
            let expected = self.expected(book, piece);
            // Only a filled epoch can hold more than one piece.
            let stays = self.restart_rules[book].is_filled(&expected, piece.duration);
            if !(stays && self.epochs[book].regime == Regime::Filled) {
                self.restart(book, piece, piece.duration)?;
            }
            opening = opening.min(step_size::opening(&self.epochs[book], &expected));
        }
        let mut step_size = StepSize::new(opening);
        for stop in stops {
            self.advance(piece, &mut step_size, (stop - piece.start).max(0.0).sqrt().min(end))?;
            visit(self)?;
        }
        self.advance(piece, &mut step_size, end)
    }

    /// Solves panels until σ reaches `target`.
    fn advance(
        &mut self,
        piece: &Piece,
        step_size: &mut StepSize,
        target: f64,
    ) -> Result<(), Error> {
        while !step_size.has_reached(target) {
            if step_size.is_stuck() {
                return Err(self.failure("the price would not settle, however short the step"));
            }
            let (root, left, price) = (step_size.root, piece.left_at(step_size.root), self.price());
            let is_filled = self.epochs.iter().all(|epoch| epoch.regime == Regime::Filled);
            let allowance =
                self.budget.allowance(piece, left, is_filled, price, self.history.extent);
            let fading =
                |(epoch, rule): (&Epoch, &RestartRule)| rule.fading_time(epoch, piece, left);
            let longest =
                self.epochs.iter().zip(&self.restart_rules).map(fading).fold(0.0, f64::max);
            let (width, jumps) = step_size.propose(
                target,
                allowance.time,
                longest.min(step_size::fleeing_time(piece, left)),
            );
            for book in 0..self.epochs.len() {
                if self.restart_rules[book].is_due(&self.epochs[book], root, width) {
                    self.restart(book, piece, left)?;
                }
            }
            let blank = Panel { origin: price, ..piece.panel(root, width) };
            let smooth =
                Approach::Smooth { before: step_size.before.as_ref(), afresh: step_size.diverged };
            let approach = if jumps { Approach::Jump } else { smooth };
            let tried = step::attempt(&mut self.epochs, blank, approach, &allowance);
            match tried {
                Some(step) if self.needs_retry(&step) => self.work.rejected += 1,
                Some(step) if step.error_ratio <= 1.0 => {
                    step_size.accept(&step, jumps, target);
                    self.keep(piece, &step);
                }
                _ if jumps && self.epochs.iter().all(|epoch| epoch.panels() == 0) => {
                    return Err(self.failure("no price clears the book"));
                }
                rejected => {
                    self.work.rejected += 1;
                    // Just after a jump step, the jump itself is what diverges, and no new epoch mends that.
                    let again = rejected
                        .as_ref()
                        .map_or(step_size.diverged && step_size.before.is_some(), |step| {
                            step_size.is_inherited(step.error_ratio)
                        });
                    for (rule, epoch) in self.restart_rules.iter_mut().zip(&self.epochs) {
                        rule.rejected(epoch, jumps, again);
                    }
                    step_size.reject(width, rejected.map(|step| step.error_ratio));
                }
            }
        }
        Ok(())
    }

    /// Whether some book must try `step` again in another regime.
    fn needs_retry(&mut self, step: &Step) -> bool {
        let books = self.restart_rules.iter_mut().zip(&self.epochs).zip(&step.parts);
        books.fold(false, |any, ((rule, epoch), part)| rule.needs_retry(epoch, part) | any)
    }

    fn keep(&mut self, piece: &Piece, step: &Step) {
        self.work.panels += 1;
        if let Some(fluxes) = &mut self.idle_fluxes {
            let (epoch, scale) = (&mut self.epochs[0], self.budget.scale);
            fluxes.push(match step.parts[0].losses {
                [Losses::Flux(flux), _] | [_, Losses::Flux(flux)] => Some(flux),
                _ if epoch.regime != Regime::Filled => None,
                _ => Some(price::idle_flux(epoch, &epoch.own(&step.panel), scale)),
            });
        }
        for ((epoch, rule), part) in
            self.epochs.iter_mut().zip(&mut self.restart_rules).zip(&step.parts)
        {
            epoch.push(&epoch.own(&step.panel), part.share, part.losses);
            rule.kept(epoch, piece, &step.panel, step.error_ratio, part, self.budget.scale);
            self.history.shares.extend(part.supplied);
        }
        self.history.record(Solved { since: piece.start, panel: step.panel });
    }

    /// `piece` with the rates that a book is expected to take, in its own units: what it takes now, and
    /// the part of each change in the order that it would take from rest.
    fn expected(&self, book: usize, piece: &Piece) -> Piece {
        let (BookModel { length, j, .. }, count) = (self.epochs[book].model, self.epochs.len());
        if count == 1 {
            return *piece;
        }
        let shares = &self.history.shares;
        let own = shares
            .len()
            .checked_sub(count)
            .map_or(0.0, |at| chebyshev::value(&shares[at + book], 1.0));
        let whole = self.history.solved.last().map_or(0.0, |last| last.panel.rate_at(1.0));
        let rates = piece.rates.map(|rate| {
            // A price A√t needs a rate of about √π A + A²/2, in the shared units as in any book's own.
            let half = 0.5 * ((SQRT_PI * SQRT_PI + 2.0 * (rate - whole).abs()).sqrt() - SQRT_PI);
            own / j + (rate - whole) * (SQRT_PI + half / length) / (length * (SQRT_PI + half))
        });
        Piece { rates, ..*piece }
    }

    /// Starts a book's next epoch, in the regime that suits the last `left` of `piece`.
    fn restart(&mut self, book: usize, piece: &Piece, left: f64) -> Result<(), Error> {
        let (sides, expected) = (self.store(book)?, self.expected(book, piece));
        let rule = self.restart_rules[book].restarted(&sides, &expected, self.epochs[book].model.j);
        let regime = match self.epochs.len() {
            _ if rule.is_filled(&expected, left) => Regime::Filled,
            1 => Regime::Emptied(Side::eaten_at(piece.mean_rate())),
            _ => Regime::Split,
        };
        let (model, probes) = (self.epochs[book].model, self.epochs[book].probes);
        let accuracy = self.budget.accuracy_in(regime, piece, left, model.length);
        (self.epochs[book], self.restart_rules[book]) =
            (Epoch::new(sides, regime, model, accuracy), rule);
        self.work.probes += probes;
        Ok(())
    }

    fn failure(&self, reason: &'static str) -> Error {
        Error::ToleranceNotMet { tolerance: self.tolerance, time: self.history.time(), reason }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tolerance_below_rounding_ends_in_an_error_that_says_where_and_why() {
        let mut stepper = Stepper::new(&[BookModel::alone(0.0)], 1e-19, 1);
        let outcome = stepper.cross(&Piece::alone(1.0, [100.0, 0.0]), &[], &mut |_| Ok(()));
        let Err(Error::ToleranceNotMet { tolerance, time, reason }) = outcome else {
            panic!("{outcome:?}")
        };
        assert!(tolerance == 1e-19 && (0.0..1.0).contains(&time) && !reason.is_empty());
    }
}
