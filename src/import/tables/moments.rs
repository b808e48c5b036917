//! Finds the columns that say when each row was traded.

use super::find::looks_numeric;
use super::headings::{Column, Heading, Role};
use super::sample::{Sample, those};
use crate::import::cells::stamps::{Stamp, serial_day, with_colons};

/// What kind of times a column holds.
#[derive(Clone, Copy, PartialEq)]
pub enum TimeKind {
    DateAndClock,
    Clock,
    Date,
    Number,
}
use TimeKind::{Clock, Date, DateAndClock, Number};

fn time_kind(cell: &str) -> Option<TimeKind> {
    match Stamp::parse(cell) {
        None => looks_numeric(cell).then_some(Number),
        Some(stamp) if !stamp.is_dated() => Some(Clock),
        Some(stamp) => Some(if stamp.clock.is_some() { DateAndClock } else { Date }),
    }
}

/// A column of times, and the one of dates that completes it.
#[derive(Clone, Copy)]
pub struct When<'a> {
    pub time: Column<'a>,
    pub date: Option<Column<'a>>,
    /// A column with other times and an equal claim.
    pub rival: Option<Column<'a>>,
}

impl<'a> When<'a> {
    pub fn at(time: Column<'a>) -> Self {
        Self { time, date: None, rival: None }
    }
}

impl<'a> Sample<'a> {
    pub fn times(&self, column: Column) -> Option<TimeKind> {
        let found: Vec<TimeKind> = self.cells(column).filter_map(time_kind).collect();
        let count = |kind: &TimeKind| found.iter().filter(|&other| other == kind).count();
        [Number, Date, Clock, DateAndClock].into_iter().filter(|of| count(of) > 0).max_by_key(count)
    }

    /// Whether any column has both dates and times of day, as only a log of events does.
    pub fn is_log(&self) -> bool {
        self.table.headings.iter().any(|of| self.times(of) == Some(DateAndClock))
    }

    /// Whether a column's times are never before another's, and are not the same.
    pub fn is_later(&self, column: Column, than: Column) -> bool {
        let lags = self.lags(than, column);
        lags.iter().all(|&lag| lag >= 0) && lags.iter().any(|&lag| lag > 0)
    }

    /// Of the columns that share the best rank, the earliest, and as its rival another that differs.
    fn earliest(&self, columns: &[Column<'a>]) -> Option<When<'a>> {
        let tied = || columns.iter().copied().filter(|of| of.rank == columns[0].rank);
        let time = tied().reduce(|best, of| if self.is_later(best, of) { of } else { best })?;
        let rival = tied().find(|of| self.cells(of).ne(self.cells(time)));
        Some(When { time, date: None, rival })
    }

    /// The best time among `columns`, which are the best first, unless the user has given one.
    pub fn when(&self, columns: &[Column<'a>], given: Option<Column<'a>>) -> Option<When<'a>> {
        let holding = |kind| those(columns, |of| self.times(of) == Some(kind));
        // A count of days, from a spreadsheet's first or from any other, is no time of day.
        let is_serial = |of| self.mostly(of, |cell| serial_day(cell).is_some());
        let serials = those(&holding(Number), |of| is_serial(of) && !holding(Clock).is_empty());
        let is_span = |of: Column| of.words.has("days") && !holding(Date).is_empty();
        let is_timed = |of| self.times(of).is_some_and(|kind| kind != Date) && !is_span(of);
        let timed = those(columns, |of| is_timed(of) && !serials.contains(&of));
        // A spreadsheet writes midnight after a bare date.
        let says_when = |cell: &str| Stamp::parse(cell).is_none_or(|of| of.clock != Some((0, 0.0)));
        let telling = those(&timed, |of| self.cells(of).any(says_when));
        let dated = [holding(Date), holding(DateAndClock), serials];
        let date = dated.iter().find_map(|kind| self.earliest(kind)).map(|date| date.time);
        let found = given.map(When::at).or(self.earliest(&telling)).or(self.earliest(&timed));
        let when = found.or_else(|| {
            // The time of day that a date lacks may be under any heading.
            let is_clock = |of| self.mostly(of, |cell| time_kind(cell) == Some(Clock));
            let clocks = those(&self.table.ranked(&[Role::Unknown]), is_clock);
            date.map(|date| When::at(if let [clock] = clocks[..] { clock } else { date }))
        })?;
        let is_clock = |cell: &str| time_kind(cell) == Some(Clock) || with_colons(cell).is_some();
        let needs_date =
            self.times(when.time) == Some(Number) || self.cells(when.time).any(is_clock);
        Some(When { date: date.filter(|&date| date != when.time && needs_date), ..when })
    }

    /// The columns of these roles that hold dates or clock times.
    pub fn stamped(&self, may_be: impl Fn(&Heading) -> bool) -> Vec<Column<'a>> {
        self.table.columns(|of| may_be(of) && self.mostly(of, |cell| Stamp::parse(cell).is_some()))
    }

    /// When each row was traded: by the columns that are headed so, or else by any that hold times.
    pub fn traded(&self, headed: &[Column<'a>], given: Option<Column<'a>>) -> Option<When<'a>> {
        let unnamed = |of: &Heading| of.role == Role::Unknown || of.words.is("executed filled");
        // With no better time, that of an order's last change is when it was filled.
        let updated = |of: &Heading| of.words.has("update updated");
        self.when(headed, given)
            .filter(|_| headed.iter().any(|of| self.times(of).is_some()))
            .or_else(|| self.when(&self.stamped(unnamed), given))
            .or_else(|| self.when(&self.stamped(updated), None))
            .or(headed.first().copied().map(When::at))
    }
}
