//! How to read a date such as 01/02/03.

use super::TimeCell;
use crate::import::cells::stamps::{DAY_FIRST, MONTH_FIRST, Stamp, YEAR_FIRST};
use crate::import::tables::{Layout, Role};
use crate::import::{DateOrder, Report, quoted, unreadable};
use crate::model::Error;

/// Which comes first in the dates: the day, the month or the year.
pub fn find(
    layout: &Layout,
    stamps: &[Stamp],
    cells: &[TimeCell],
    report: &mut Report,
) -> Result<usize, Error> {
    let refuse = |i: usize, cause: &str| {
        Err(unreadable(cells[i].0, format!("the date in {} {cause}", quoted(&cells[i].1))))
    };
    let misfit = |reading: usize| stamps.iter().position(|stamp| stamp.days[reading].is_none());
    if let Some(order) = layout.options.date_order {
        let reading = if order == DateOrder::DayFirst { DAY_FIRST } else { MONTH_FIRST };
        report.unordered_dates = true;
        let cause = "is not in the order that was chosen";
        return misfit(reading).map_or(Ok(reading), |i| refuse(i, cause));
    }
    let mut readings = vec![DAY_FIRST, MONTH_FIRST, YEAR_FIRST];
    readings.retain(|&reading| misfit(reading).is_none());
    let Some(&first) = readings.first() else {
        let i = misfit(DAY_FIRST).max(misfit(MONTH_FIRST)).unwrap_or(0);
        return refuse(i, "has its day and month in another order than one before it");
    };
    if stamps.iter().all(|stamp| readings.iter().all(|&r| stamp.days[r] == stamp.days[first])) {
        return Ok(first);
    }
    // Rows that were left out, and other columns of dates, may settle it.
    let columns = layout.table.ranked(&[Role::Time, Role::ExitTime, Role::Other]);
    for row in layout.table.sample(5000) {
        for other in columns.iter().filter_map(|&column| Stamp::parse(row.at(column))) {
            if readings.iter().any(|&r| other.days[r].is_some()) {
                readings.retain(|&r| other.days[r].is_some());
            }
        }
    }
    let cell = &cells[0].1;
    let day = |stamp: &Stamp, r: usize| stamp.days[r].unwrap_or(0) - stamps[0].days[r].unwrap_or(0);
    if readings.len() > 1 && readings.contains(&YEAR_FIRST) {
        // Read the wrong way round, the days of one month would be years apart.
        let length = |r: usize| stamps.iter().map(|stamp| day(stamp, r).abs()).max();
        let year_first =
            readings.iter().all(|&r| r == YEAR_FIRST || length(r) > length(YEAR_FIRST));
        readings.retain(|&r| (r == YEAR_FIRST) == year_first);
        let place = if year_first { "first" } else { "last" };
        let said = format!("The year was taken to come {place} in {}", quoted(cell));
        // Only between dashes is it usual for the year to come first.
        if year_first && !cell.contains('-') {
            report.unordered_dates = true;
            report.doubt(format!("{said}, or the dates would be years apart: see `dateOrder`."));
        } else if cell.contains('-') || length(YEAR_FIRST) == Some(0) {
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
    let is_dotted =
        cell.split([' ', ':']).any(|of| of.matches('.').count() > 1 || of.ends_with('.'));
    if let Some(i) = differs.filter(|_| !american && !is_dotted) {
        // If this date reads the same either way, then it is the first that does not.
        let i = if stamps[i].days[DAY_FIRST] == stamps[i].days[MONTH_FIRST] { 0 } else { i };
        let advice = "write it as YYYY-MM-DD, or choose the order with `dateOrder`";
        return refuse(i, &format!("could have the day or the month first; {advice}"));
    }
    let month_first = !is_dotted && (american || cell.contains('/'));
    let (reading, part) = if month_first { (MONTH_FIRST, "month") } else { (DAY_FIRST, "day") };
    report.note(format!("The {part} was taken to come first in the dates."));
    Ok(reading)
}
