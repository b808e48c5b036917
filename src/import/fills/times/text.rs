//! The text of each time, which a file may spread over two columns.

use super::{Entry, TimeCell, refuse};
use crate::import::cells::stamps::{serial_day, span, with_colons};
use crate::import::tables::Column;
use crate::import::{Report, unreadable};
use crate::math::calendar::iso;
use crate::model::Error;
use std::borrow::Cow;

/// The time of each row, with its date if that has a column of its own.
pub fn with_dates<'a>(
    times: Column,
    dates: Option<Column>,
    entries: impl Iterator<Item = &'a Entry<'a>> + Clone,
    report: &mut Report,
) -> Result<Vec<TimeCell<'a>>, Error> {
    let all = || entries.clone().map(|entry| entry.timed.at(times));
    let is_clock =
        |time| with_colons(time).and_then(|of| span(&of)).is_some_and(|of| of.0 < 86_400);
    let has_six = |time: &str| time.find('.').unwrap_or(time.len()) == 6;
    let has_unit = times.unit.has("s sec seconds ms") || times.words.has("seconds ms");
    let could_be = !has_unit && all().all(is_clock);
    let compact = could_be && (all().all(has_six) || dates.is_some() && all().any(has_six))
        || all().any(|time| has_six(time) && time.starts_with('0') && with_colons(time).is_some());
    if compact {
        report.note(format!("{times} was read as hours, minutes and seconds."));
    }
    let first_date = entries.clone().next().map(|entry| entry.timed.at(dates));
    let cell = |entry: &Entry<'a>| {
        let (row, time, date) = (entry.row.number, entry.timed.at(times), entry.timed.at(dates));
        let time = compact.then(|| with_colons(time)).flatten().map_or(time.into(), Cow::from);
        if time.is_empty() && date.is_empty() {
            Err(unreadable(row, "the time is missing"))
        } else if dates.is_some() && (time.is_empty() || time.contains(':')) {
            // The date's own cell may end in a time of day.
            let before_clock = |colon| date[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
            let day = date.find(':').map_or(date, before_clock);
            let day = serial_day(day).map_or(day.into(), iso);
            Ok((row, format!("{day} {time}").trim().to_owned().into()))
        } else if dates.is_some() && time.len() <= 8 && (Some(date) != first_date || could_be) {
            // A count is no time of day, so unless it is from 1970 its dates would be lost.
            let advice = "write it as hh:mm:ss, or choose no date column with `columns.date`";
            Err(refuse(&(row, time), &format!("is a bare number beside a date; {advice}")))
        } else {
            Ok((row, time))
        }
    };
    entries.map(cell).collect()
}
