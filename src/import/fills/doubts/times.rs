//! Signs that a column of dates or of times was missed.

use super::Reading;
use crate::import::cells::stamps::{Stamp, serial_day};
use crate::import::tables::{Column, Heading, Role};
use std::collections::BTreeSet;

/// Zones differ by multiples of this, in seconds.
const QUARTER_HOUR: i64 = 900;

/// Trades settle within this many seconds, even over a long weekend.
const SETTLEMENT: i64 = 6 * 86_400;

impl Reading<'_> {
    pub fn missed_dates(&self) -> Option<String> {
        let holds_days = |column: Column| {
            let day = |cell: &str| {
                let serial = serial_day(cell).filter(|_| column.role == Role::Time);
                serial.or_else(|| Stamp::parse(cell)?.days.into_iter().flatten().next())
            };
            let days: Option<BTreeSet<i64>> = self.sample.cells(column).map(day).collect();
            days.is_some_and(|days| days.len() > 1)
        };
        let column = self.unused(holds_days).next()?;
        let sign = format!("{column} holds several dates, but was not used");
        Some(format!("{sign}, so all the fills were put in one day: see `columns.date`."))
    }

    /// Another time may be the fill's where ours is the order's, or the end of a position.
    pub fn other_times(&self) -> Option<String> {
        let (time, sample) = (self.layout.time, &self.sample);
        let clocks = |of| sample.cells(of).filter_map(|cell| Some(Stamp::parse(cell)?.clock?.0));
        let has_clock = |of| clocks(of).any(|seconds| seconds != 0);
        let durations = self.layout.position.map(|of| sample.lags(time, of.closed.time));
        let is_another = |&column: &_| {
            let lags = sample.lags(time, column);
            if !has_clock(column) {
                let settles = i64::from(column.rank >= time.rank)..=SETTLEMENT;
                let is_lesser = column.role == Role::Time && column.rank < time.rank;
                let is_explained = is_lesser || lags.iter().all(|lag| settles.contains(lag));
                return !has_clock(time) && !is_explained && lags.iter().any(|&lag| lag != 0);
            }
            let agree = |(span, clock): (&i64, i64)| (span.abs() - clock).abs() < 2;
            let are_its = |spans: &Vec<i64>| spans.iter().zip(clocks(column)).all(agree);
            // The same times in another zone, or rounded, lag by the same in every row.
            let is_zone =
                |lag| (lag - lags[0]) % 86_400 == 0 && lag % QUARTER_HOUR == 0 && lags.len() > 1;
            !durations.as_ref().is_some_and(are_its)
                && lags.iter().any(|&lag| (lag + 1).rem_euclid(86_400) > 60 && !is_zone(lag))
        };
        let may_be = |of: Column| match of.role {
            Role::Time if of.rank >= time.rank || time.role != Role::Time => true,
            Role::Time => of.is_qualified() && time.rank < Heading::EXECUTED,
            role => matches!(role, Role::Unknown | Role::ExitTime) && time.rank < Heading::EXECUTED,
        };
        let other = self.unused(may_be).find(is_another)?;
        Some(format!(
            "{other} holds other times than {time}, and was not used. It may say when each order was filled, or each position closed: see `columns.time`."
        ))
    }
}
