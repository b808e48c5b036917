//! Times that are bare numbers.

use super::moment::UNIX_TIMES;
use super::{TimeCell, refuse};
use crate::import::Report;
use crate::import::cells::stamps::SERIAL_1970;
use crate::import::tables::Heading;
use crate::math::calendar::DAY;
use crate::model::Error;

/// How many of a column's numbers make a second, and the number at which 1970 began.
pub fn unit_and_origin(
    heading: &Heading,
    numbers: &[f64],
    cells: &[TimeCell],
    report: &mut Report,
) -> Result<(f64, f64), Error> {
    for (unit, prefix) in [(1.0, ""), (1e3, "milli"), (1e6, "micro"), (1e9, "nano")] {
        let fits = |number: &f64| UNIX_TIMES.contains(&(number / unit));
        if fits(&numbers[0]) {
            let stray = numbers.iter().position(|number| !fits(number));
            report.note(format!("{heading} was read as {prefix}seconds since 1970."));
            let cause = format!("is not in {prefix}seconds since 1970, as the first is");
            return stray.map_or(Ok((unit, 0.0)), |i| Err(refuse(&cells[i], &cause)));
        }
    }
    if let Some(i) = numbers.iter().position(|number| number.abs() >= 1e7) {
        return Err(refuse(&cells[i], "is neither a date, nor a count of seconds since 1970"));
    }
    let units = [
        (1.0, "s sec secs seconds"),
        (1e3, "ms"),
        (1.0 / 60.0, "min mins minutes"),
        (1.0 / 3600.0, "h hours"),
        (1.0 / DAY, "d day days"),
    ];
    let is_named = |names: &str| heading.unit.has(names) || heading.words.has(names);
    if let Some((unit, _)) = units.iter().find(|unit| is_named(unit.1)) {
        return Ok((*unit, 0.0));
    }
    if numbers.iter().all(|number| UNIX_TIMES.contains(&((number - SERIAL_1970 as f64) * DAY))) {
        if heading.words.has("date datetime datum") {
            report.note(format!("{heading} was read as a spreadsheet’s count of days."));
            return Ok((1.0 / DAY, SERIAL_1970 as f64));
        }
        if let Some(i) = numbers.iter().position(|number| number.fract() != 0.0) {
            let cause = "could be seconds, or a spreadsheet’s count of days; head the column “seconds” or “date”";
            return Err(refuse(&cells[i], cause));
        }
    }
    report.note(format!("{heading} holds bare numbers, which were taken as seconds."));
    Ok((1.0, 0.0))
}
