//! How to read a date such as 01/02/03.

use super::TimeCell;
use crate::import::cells::stamps::{DAY_FIRST, MONTH_FIRST, Stamp, YEAR_FIRST};
use crate::import::options::DateOrder;
use crate::import::report::Report;
use crate::import::tables::{Role, Table};
use crate::import::{quoted, unreadable};
use crate::model::Error;

/// Which comes first in the dates: the day, the month or the year.
pub fn find(
    table: &Table,
    stamps: &[Stamp],
    cells: &[TimeCell],
    order: Option<DateOrder>,
    report: &mut Report,
) -> Result<usize, Error> {
    let about = |i: usize, cause: &str| {
        unreadable(cells[i].0, format!("the date in {} {cause}", quoted(&cells[i].1)))
    };
    let misfit = |reading: usize| stamps.iter().position(|stamp| stamp.days[reading].is_none());
    if let Some(order) = order {
        let reading = if order == DateOrder::DayFirst { DAY_FIRST } else { MONTH_FIRST };
        report.unordered_dates = true;
        return misfit(reading)
            .map_or(Ok(reading), |i| Err(about(i, "is not in the order that was chosen")));
    }
    let mut readings: Vec<usize> =
        [DAY_FIRST, MONTH_FIRST, YEAR_FIRST].into_iter().filter(|&r| misfit(r).is_none()).collect();
    if readings.is_empty() {
        let i = misfit(DAY_FIRST).max(misfit(MONTH_FIRST)).unwrap_or(0);
        return Err(about(i, "has its day and month in another order than one before it"));
    }
    if stamps.iter().all(|stamp| readings.iter().all(|&r| stamp.days[r] == stamp.days[readings[0]]))
    {
        return Ok(readings[0]);
    }
    // Rows that were left out, and other columns of dates, may settle it.
    let columns =
        [table.ranked(Role::Time), table.ranked(Role::ExitTime), table.ranked(Role::Other)]
            .concat();
    let others =
        table.sample(5000).into_iter().flat_map(|row| columns.iter().map(move |&i| row.cell(i)));
    for other in others.filter_map(Stamp::parse) {
        if readings.iter().any(|&r| other.days[r].is_some()) {
            readings.retain(|&r| other.days[r].is_some());
        }
    }
    let day = |stamp: &Stamp, r: usize| stamp.days[r].unwrap_or(0) - stamps[0].days[r].unwrap_or(0);
    if readings.len() > 1 && readings.contains(&YEAR_FIRST) {
        // Read the wrong way round, the days of one month would be years apart.
        let length = |&r: &usize| stamps.iter().map(|stamp| day(stamp, r).abs()).max();
        let year_first =
            readings.iter().all(|r| *r == YEAR_FIRST || length(r) > length(&YEAR_FIRST));
        readings.retain(|&r| (r == YEAR_FIRST) == year_first);
        let (place, cell) = (if year_first { "first" } else { "last" }, &cells[0].1);
        let said = format!("The year was taken to come {place} in {}", quoted(cell));
        // Only between dashes is it usual for the year to come first.
        if year_first && !cell.contains('-') {
            report.unordered_dates = true;
            report.doubt(format!("{said}, or the dates would be years apart: see `dateOrder`."));
        } else if cell.contains('-') || length(&YEAR_FIRST) == Some(0) {
            report.note(format!("{said}."));
        }
    }
    if let [reading] = readings[..] {
        return Ok(reading);
    }
    report.unordered_dates = true;
    let differs = stamps.iter().position(|stamp| day(stamp, DAY_FIRST) != day(stamp, MONTH_FIRST));
    let american = stamps[0].zone.is_american();
    // Nearly everyone who writes points between the parts puts the day first.
    let is_dotted = cells[0]
        .1
        .split([' ', ':'])
        .any(|part| part.matches('.').count() > 1 || part.ends_with('.'));
    if let Some(i) = differs.filter(|_| !american && !is_dotted) {
        // If this date reads the same either way, then it is the first that does not.
        let is_plain = stamps[i].days[DAY_FIRST] == stamps[i].days[MONTH_FIRST];
        return Err(about(
            if is_plain { 0 } else { i },
            "could have the day or the month first; write it as YYYY-MM-DD, or choose the order with `dateOrder`",
        ));
    }
    let month_first = !is_dotted && (american || cells[0].1.contains('/'));
    report.note(format!(
        "The {} was taken to come first in the dates.",
        if month_first { "month" } else { "day" }
    ));
    Ok(if month_first { MONTH_FIRST } else { DAY_FIRST })
}
