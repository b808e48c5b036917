//! Finds the columns that say when each row was traded.

use super::columns::ColumnFinder;
use super::find::looks_numeric;
use super::headings::{Heading, Role};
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
#[derive(Debug, Clone, Copy)]
pub struct When {
    pub time: usize,
    pub date: Option<usize>,
    /// A column with other times and an equal claim.
    pub rival: Option<usize>,
}

impl ColumnFinder<'_> {
    pub fn times(&self, column: usize) -> Option<TimeKind> {
        let found: Vec<TimeKind> = self.sample.cells(column).filter_map(time_kind).collect();
        let count = |kind: &TimeKind| found.iter().filter(|&other| other == kind).count();
        [Number, Date, Clock, DateAndClock].into_iter().filter(|of| count(of) > 0).max_by_key(count)
    }

    /// Whether a column's times are never before another's, and are not the same.
    pub fn is_later(&self, column: usize, than: usize) -> bool {
        let lags = self.sample.lags(than, column);
        lags.iter().all(|&lag| lag >= 0) && lags.iter().any(|&lag| lag > 0)
    }

    /// Of the columns that share the best rank, the earliest, and another that differs from it.
    fn earliest(&self, columns: &[usize]) -> Option<(usize, Option<usize>)> {
        let rank = |column: usize| self.table.headings[column].rank;
        let tied = || columns.iter().copied().filter(|&i| rank(i) == rank(columns[0]));
        let first = tied().reduce(|best, i| if self.is_later(best, i) { i } else { best })?;
        Some((first, tied().find(|&i| self.sample.cells(i).ne(self.sample.cells(first)))))
    }

    /// The best time among `columns`, which are the best first, unless the user has given one.
    pub fn when(&self, columns: &[usize], given: Option<usize>) -> Option<When> {
        let of = |kinds: &[TimeKind]| {
            self.among(columns, |i| self.times(i).is_some_and(|kind| kinds.contains(&kind)))
        };
        let is_serial = |i: usize| self.sample.mostly(i, |cell| serial_day(cell).is_some());
        let serials = self.among(&of(&[Number]), |i| is_serial(i) && !of(&[Clock]).is_empty());
        let mut timed = self.among(&of(&[DateAndClock, Clock, Number]), |i| !serials.contains(&i));
        // A spreadsheet writes midnight after a bare date.
        let says_when = |cell: &str| Stamp::parse(cell).is_none_or(|of| of.clock != Some((0, 0.0)));
        let telling = self.among(&timed, |i| self.sample.cells(i).any(says_when));
        if !telling.is_empty() {
            timed = telling;
        }
        let dated = [of(&[Date]), of(&[DateAndClock]), serials];
        let date = dated.iter().find_map(|kind| self.earliest(kind)).map(|date| date.0);
        let (time, rival) =
            given.map(|time| (time, None)).or(self.earliest(&timed)).or_else(|| {
                // The time of day that a date lacks may be under any heading.
                let is_clock = |i| self.sample.mostly(i, |cell| time_kind(cell) == Some(Clock));
                let clocks = self.among(&self.table.ranked(Role::Unknown), is_clock);
                Some((if let [clock] = clocks[..] { clock } else { date? }, None))
                    .filter(|_| date.is_some())
            })?;
        let is_clock = |cell: &str| time_kind(cell) == Some(Clock) || with_colons(cell).is_some();
        let needs_date = self.times(time) == Some(Number) || self.sample.cells(time).any(is_clock);
        Some(When { time, date: date.filter(|&date| date != time && needs_date), rival })
    }

    /// The columns of these roles that hold dates or clock times.
    pub fn stamped(&self, may_be: impl Fn(&Heading) -> bool) -> Vec<usize> {
        let is_stamp = |cell: &str| Stamp::parse(cell).is_some();
        self.columns(|i| may_be(&self.table.headings[i]) && self.sample.mostly(i, is_stamp))
    }

    /// When each row was traded: by the columns that are headed so, or else by any that hold times.
    pub fn traded(&self, headed: &[usize], given: Option<usize>) -> Option<When> {
        let unnamed = |heading: &Heading| {
            heading.role == Role::Unknown || heading.words.is("executed filled")
        };
        // With no better time, that of an order's last change is when it was filled.
        let updated = |heading: &Heading| heading.words.has("update updated");
        let is_timed = headed.iter().any(|&i| self.times(i).is_some());
        self.when(headed, given)
            .filter(|_| is_timed)
            .or_else(|| self.when(&self.stamped(unnamed), given))
            .or_else(|| self.when(&self.stamped(updated), None))
            .or(headed.first().map(|&time| When { time, date: None, rival: None }))
    }
}
