//! The text of each time, which a file may spread over two columns.

use super::{TimeCell, refuse};
use crate::import::cells::stamps::{serial_day, span, with_colons};
use crate::import::report::Report;
use crate::import::tables::{Row, Table, When};
use crate::import::{quoted, unreadable};
use crate::math::calendar::iso;
use crate::model::Error;
use std::borrow::Cow;

/// The time of each row, with its date if that has a column of its own. Each comes with the number to blame.
pub fn with_dates<'a>(
    table: &Table,
    when: When,
    rows: &[(usize, Row<'a>)],
    report: &mut Report,
) -> Result<Vec<TimeCell<'a>>, Error> {
    let times = || rows.iter().map(|row| row.1.cell(when.time));
    let as_clock = |time: &str| {
        with_colons(time).filter(|clock| span(clock).is_some_and(|span| span.0 < 86_400))
    };
    let has_six = |time: &str| time.find('.').unwrap_or(time.len()) == 6;
    let heading = &table.headings[when.time];
    let has_unit = heading.unit.has("s sec seconds ms") || heading.words.has("seconds ms");
    let could_be = !has_unit && times().all(|time| as_clock(time).is_some());
    let compact = could_be && (times().all(has_six) || when.date.is_some() && times().any(has_six))
        || times()
            .any(|time| has_six(time) && time.starts_with('0') && with_colons(time).is_some());
    if compact {
        report.note(format!("{} was read as hours, minutes and seconds.", quoted(&heading.name)));
    }
    let cell = |&(row, timed): &(usize, Row<'a>)| {
        let (time, date) = (timed.cell(when.time), timed.at(when.date));
        let time: Cow<str> =
            if compact { with_colons(time).map_or(time.into(), Cow::from) } else { time.into() };
        if time.is_empty() && date.is_empty() {
            return Err(unreadable(row, "the time is missing"));
        }
        if when.date.is_none() {
            return Ok((row, time));
        }
        if !time.is_empty() && !time.contains(':') {
            // A count is no time of day, so its dates can only be passed over.
            let is_epoch = time.len() > 8;
            if !is_epoch && (date != rows[0].1.at(when.date) || could_be) {
                let cause = "is a bare number beside a date; write it as hh:mm:ss, or choose no date column with `columns.date`";
                return Err(refuse(&(row, time), cause));
            }
            return Ok((row, time));
        }
        // The date's own cell may end in a time of day.
        let day = date
            .find(':')
            .map_or(date, |colon| date[..colon].trim_end_matches(|c: char| c.is_ascii_digit()));
        let day: Cow<str> = serial_day(day).map_or(day.into(), |day| iso(day).into());
        Ok((row, format!("{day} {time}").trim().to_owned().into()))
    };
    rows.iter().map(cell).collect()
}
