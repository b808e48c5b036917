//! Signs that a column of dates or of times was missed.

use super::Reading;
use crate::import::cells::stamps::{Stamp, serial_day};
use crate::import::tables::{Heading, Role};
use std::collections::BTreeSet;

/// Zones differ by multiples of this, in seconds.
const QUARTER_HOUR: i64 = 900;

/// Trades settle within this many seconds, even over a long weekend.
const SETTLEMENT: i64 = 6 * 86_400;

/// Another time may be the fill's where ours is the order's, or the end of a position.
pub fn other_times(reading: &Reading, no_dates: bool) -> Option<String> {
    let (time, sample, headings) = (reading.layout.time, &reading.sample, &reading.table.headings);
    let holds_days = |&&column: &&usize| {
        let day = |cell: &str| {
            let written = Stamp::parse(cell).and_then(|of| of.days.into_iter().flatten().next());
            written.or(serial_day(cell).filter(|_| headings[column].role == Role::Time))
        };
        sample
            .cells(column)
            .map(day)
            .collect::<Option<BTreeSet<i64>>>()
            .is_some_and(|days| days.len() > 1)
    };
    if let Some(&column) = reading.unused.iter().filter(|_| no_dates).find(holds_days) {
        return Some(format!(
            "{} holds several dates, but was not used, so all the fills were put in one day: see `columns.date`.",
            reading.name(column)
        ));
    }
    let own = &headings[time];
    let clocks = |i: usize| sample.cells(i).filter_map(|cell| Some(Stamp::parse(cell)?.clock?.0));
    let has_clock = |i: usize| clocks(i).any(|seconds| seconds != 0);
    let durations = reading.layout.exit.map(|exit| sample.lags(time, exit.when.time));
    let is_another = |&column: &usize| {
        let lags = sample.lags(time, column);
        if !has_clock(column) {
            let settles = i64::from(headings[column].rank >= own.rank)..=SETTLEMENT;
            let is_lesser = headings[column].role == Role::Time && headings[column].rank < own.rank;
            return !has_clock(time)
                && !is_lesser
                && lags.iter().any(|&lag| lag != 0)
                && !lags.iter().all(|lag| settles.contains(lag));
        }
        let is_duration = durations.as_ref().is_some_and(|all| {
            all.iter().zip(clocks(column)).all(|(a, b)| (a.abs() - b).abs() < 2)
        });
        // The same times in another zone, or rounded, lag by the same in every row.
        let is_zone =
            |lag: i64| (lag - lags[0]) % 86_400 == 0 && lag % QUARTER_HOUR == 0 && lags.len() > 1;
        !is_duration && lags.iter().any(|&lag| (lag + 1).rem_euclid(86_400) > 60 && !is_zone(lag))
    };
    let may_be = |heading: &Heading| match heading.role {
        Role::Time if heading.rank >= own.rank || own.role != Role::Time => true,
        Role::Time => heading.is_qualified() && own.rank < Heading::EXECUTED,
        role => matches!(role, Role::Unknown | Role::ExitTime) && own.rank < Heading::EXECUTED,
    };
    Some(format!(
        "{} holds other times than {}, and was not used. It may say when each order was filled, or each position closed: see `columns.time`.",
        reading.name(reading.unused_where(may_be).find(is_another)?),
        reading.name(time)
    ))
}
