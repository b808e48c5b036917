//! A question for the solver.

use super::book::Book;
use super::trajectory::Trajectory;
use super::units::Units;
use crate::model::limits::{MAGNITUDES, MAX_BOOKS, MAX_NU_TIME, MAX_REACH_TIME, TOLERANCES};
use crate::model::{Error, Leg, Market, Schedule};
use crate::solver::path::{self, Piece, Series};
use crate::solver::stepping::Stepper;
use crate::solver::stored::BookModel;

/// A share of the volume this small moves the price by less than the tightest tolerance, since impact
/// grows at least as a square root.
const NEGLIGIBLE_SHARE: f64 = TOLERANCES.0 * TOLERANCES.0;

/// A schedule traded in a market, and what is wanted of it.
#[derive(Debug, Clone, PartialEq)]
pub struct Problem {
    /// The market.
    pub market: Market,
    /// What is traded. No |m|/J may exceed [`crate::model::limits::MAX_RATE`].
    pub schedule: Schedule,
    /// The price is solved up to this time, or to the schedule's end if that is later.
    pub horizon: f64,
    /// The largest error in the price, as a share of its peak, from 1e-5 to 1e-2. Where the price
    /// all but jumps across an empty book, the error may be in time instead, by the same share of
    /// the leg.
    pub tolerance: f64,
    /// The times at which the whole book is wanted, in any order.
    pub book_times: Vec<f64>,
}

impl Problem {
    /// `schedule` in the market D = J = 1, to a tolerance of 1e-3, with no books.
    pub fn new(schedule: Schedule) -> Self {
        Self {
            market: Market::default(),
            schedule,
            horizon: 0.0,
            tolerance: 1e-3,
            book_times: Vec::new(),
        }
    }

    /// Like [`Self::new`], from unchecked legs, with a cancellation rate and a horizon.
    pub fn in_units(legs: &[Leg], nu: f64, horizon: f64) -> Result<Self, Error> {
        Ok(Self { market: Market::new(1.0, 1.0, nu)?, horizon, ..Self::new(Schedule::new(legs)?) })
    }

    /// Solves Eq. (7), or Eq. (3) with the meta-order if the market has cancellations.
    pub fn solve(&self) -> Result<Trajectory, Error> {
        self.solve_reporting(&mut |_| {})
    }

    /// Like [`Self::solve`], and tells `progress` the share done after each leg.
    pub fn solve_reporting(&self, progress: &mut dyn FnMut(f64)) -> Result<Trajectory, Error> {
        let horizon = self.checked_horizon()?;
        let units = Units::new(&self.market, &self.schedule)?;
        let model = match self.market.reach() {
            f64::INFINITY => BookModel::alone(self.market.nu()),
            reach => BookModel::convex(reach / units.length),
        };
        Ok(self.solve_in(&[model], units, horizon, progress)?.0)
    }

    /// The trajectory in some books, and if there are several, their [`History::shares`].
    ///
    /// [`History::shares`]: crate::solver::stepping::History::shares
    pub(super) fn solve_in(
        &self,
        models: &[BookModel],
        units: Units,
        horizon: f64,
        progress: &mut dyn FnMut(f64),
    ) -> Result<(Trajectory, Vec<Series>), Error> {
        let pieces = path::cut(&self.schedule, units.gain(), self.market.flight(), horizon);
        let mut stepper = Stepper::new(models, self.tolerance, pieces.len());
        let books = self.walk(&mut stepper, &pieces, horizon, units, progress)?;
        let (history, work) = stepper.finish();
        Ok((Trajectory::new(work, history.solved, units, horizon, books), history.shares))
    }

    /// Takes `stepper` across the pieces, and returns the books that were asked for.
    fn walk(
        &self,
        stepper: &mut Stepper,
        pieces: &[Piece],
        horizon: f64,
        units: Units,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Vec<Book>, Error> {
        let store = |stepper: &mut Stepper, time| -> Result<Book, Error> {
            let remaining = (-self.market.flight() * self.schedule.gross_volume_until(time)).exp();
            Ok(Book { time, price: stepper.price(), stored: stepper.books()?, remaining, units })
        };
        let stops = crate::math::grid::merged(self.book_times.clone());
        let mut books: Vec<Book> = Vec::new();
        for (i, piece) in pieces.iter().enumerate() {
            let end = pieces.get(i + 1).map_or(horizon, |next| next.start);
            let due = &stops[books.len()..stops.partition_point(|&time| time <= end)];
            stepper.cross(piece, due, &mut |stepper| {
                store(stepper, stops[books.len()]).map(|book| books.push(book))
            })?;
            progress((i + 1) as f64 / pieces.len() as f64);
        }
        for &stop in &stops[books.len()..] {
            books.push(store(stepper, stop)?);
        }
        let book_at = |time: &f64| books[stops.partition_point(|stop| stop < time)].clone();
        Ok(self.book_times.iter().map(book_at).collect())
    }

    /// Checks the fields, and returns the time up to which to solve.
    pub(super) fn checked_horizon(&self) -> Result<f64, Error> {
        Error::check("tolerance", self.tolerance, TOLERANCES)?;
        let mut horizon = Error::check("horizon", self.horizon, (0.0, MAGNITUDES.1))?;
        if self.book_times.len() > MAX_BOOKS {
            return Err(Error::invalid(
                "book.times",
                format_args!("at most {MAX_BOOKS} times"),
                self.book_times.len(),
            ));
        }
        for (i, &time) in self.book_times.iter().enumerate() {
            horizon = horizon.max(Error::check(
                format_args!("book.times[{i}]"),
                time,
                (0.0, MAGNITUDES.1),
            )?);
        }
        self.check_clock()?;
        horizon = horizon.max(self.schedule.duration());
        Error::check(
            "market.nu times the last time",
            self.market.nu() * horizon,
            (0.0, MAX_NU_TIME),
        )?;
        let lifetimes = self.market.d() * horizon / self.market.reach().powi(2);
        Error::check(
            "market.D times the last time, over market.reach squared",
            lifetimes,
            (0.0, MAX_REACH_TIME),
        )?;
        Ok(horizon)
    }

    /// Refuses a leg that starts and ends at the same `f64`, since no time could then name its price. A
    /// leg that trades next to nothing, as rounding may leave between two others, is let through.
    fn check_clock(&self) -> Result<(), Error> {
        let negligible = NEGLIGIBLE_SHARE * self.schedule.gross_volume_until(f64::INFINITY);
        for (i, (start, leg)) in self.schedule.timed_legs().enumerate() {
            if start + leg.duration == start && leg.gross_volume_until(leg.duration) > negligible {
                let allowed =
                    format_args!("long enough to tell its end from its start at t = {start:e}");
                let field = format_args!("schedule[{i}].duration");
                return Err(Error::invalid(field, allowed, format_args!("{:e}", leg.duration)));
            }
        }
        Ok(())
    }
}
