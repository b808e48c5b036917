//! Clock times and dates, as seconds.

use super::{quoted, unreadable};
use crate::model::Error;

const DAY: f64 = 86_400.0;
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// A clock time, a date, or both.
#[derive(Debug, Clone, Copy)]
pub struct Stamp {
    /// The day's number if the day comes first, and if the month does. Each is missing if that is
    /// no date; both are if the cell has none.
    days: [Option<i64>; 2],
    /// Whole seconds since midnight, in UTC if a zone is given, and the fraction of a second. They
    /// are kept apart so that close times subtract exactly.
    seconds: (i64, f64),
    zoned: bool,
}

fn whole(text: &str) -> Option<i64> {
    text.parse().ok().filter(|_| text.len() <= 4 && text.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Days since a fixed day of the Gregorian calendar, if the date exists.
fn day_number(year: i64, month: i64, day: i64) -> Option<i64> {
    let count = |month: i64, day: i64| {
        let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
        365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day
    };
    ((1..=12).contains(&month) && day >= 1 && count(month, day) < count(month + 1, 1))
        .then(|| count(month, day))
}

fn date(text: &str) -> Option<[Option<i64>; 2]> {
    let parts: Vec<&str> =
        text.split(['-', '/', '.', ' ', ',']).filter(|part| !part.is_empty()).collect();
    let [a, b, c] = parts[..] else { return None };
    let month =
        |name: &str| MONTHS.iter().position(|month| name.starts_with(month)).map(|i| i as i64 + 1);
    let year = whole(c).map(|year| if c.len() == 2 { 2000 + year } else { year });
    let days = if a.len() == 4 && whole(a).is_some() {
        [day_number(whole(a)?, whole(b).or(month(b))?, whole(c)?); 2]
    } else if c.len() % 2 == 1 {
        return None;
    } else if let Some(month) = month(a) {
        [day_number(year?, month, whole(b)?); 2]
    } else if month(b).is_some() || text.contains('.') {
        [day_number(year?, whole(b).or(month(b))?, whole(a)?); 2]
    } else {
        [day_number(year?, whole(b)?, whole(a)?), day_number(year?, whole(a)?, whole(b)?)]
    };
    (days != [None; 2]).then_some(days)
}

/// `h:mm`, `h:mm:ss` or `h:mm:ss.fff`, as whole seconds and a fraction.
pub fn span(text: &str) -> Option<(i64, f64)> {
    let (text, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let (hours, minutes, seconds) = match text.split(':').collect::<Vec<_>>()[..] {
        [hours, minutes] if fraction.is_empty() => (hours, minutes, "00"),
        [hours, minutes, seconds] => (hours, minutes, seconds),
        _ => return None,
    };
    let sixtieths = |text: &str| whole(text).filter(|&count| count < 60 && text.len() == 2);
    let fraction = format!("0.{fraction}")
        .parse()
        .ok()
        .filter(|_| fraction.bytes().all(|byte| byte.is_ascii_digit()))?;
    Some((3600 * whole(hours)? + 60 * sixtieths(minutes)? + sixtieths(seconds)?, fraction))
}

/// A time of day with an optional "am" or "pm" and zone, and whether it had a zone.
fn clock(text: &str) -> Option<((i64, f64), bool)> {
    let (digits, rest) = text.split_at(
        text.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(text.len()),
    );
    let (mut seconds, fraction) = span(digits).filter(|span| span.0 <= 86_400)?;
    let rest: String =
        rest.chars().filter(|&c| !c.is_whitespace() && c != '.' && c != ':').collect();
    let mut zone = rest.as_str();
    if let Some(after) = zone.strip_prefix("am").or(zone.strip_prefix("pm")) {
        seconds = Some(seconds).filter(|&seconds| seconds < 13 * 3600)? % 43_200
            + if zone.starts_with('p') { 43_200 } else { 0 };
        zone = after;
    }
    let offset =
        ["z", "utc", "gmt"].iter().find_map(|name| zone.strip_prefix(name)).unwrap_or(zone);
    if !offset.is_empty() {
        let digits = offset.strip_prefix(['+', '-'])?;
        let hhmm = whole(digits)? * if digits.len() <= 2 { 100 } else { 1 };
        seconds -= (3600 * (hhmm / 100) + 60 * (hhmm % 100))
            * if offset.starts_with('-') { -1 } else { 1 };
    }
    Some(((seconds, fraction), !zone.is_empty()))
}

impl Stamp {
    pub fn parse(cell: &str) -> Option<Self> {
        let text = cell.trim_start_matches('\'').to_ascii_lowercase();
        let Some(colon) = text.find(':') else {
            return Some(Self { days: date(&text)?, seconds: (0, 0.0), zoned: false });
        };
        let (day, time) =
            text.split_at(text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let (seconds, zoned) = clock(time)?;
        let days = if day.is_empty() {
            [None; 2]
        } else {
            date(day.strip_suffix('t').unwrap_or(day).trim())?
        };
        Some(Self { days, seconds, zoned })
    }
}

/// The seconds from each cell to the next. Each cell comes with its row.
pub fn gaps(cells: &[(usize, String)]) -> Result<Vec<f64>, Error> {
    let mut stamps: Vec<Stamp> = Vec::new();
    for (row, cell) in cells {
        let fail = |cause: &str| unreadable(*row, format!("the time {} {cause}", quoted(cell)));
        let stamp = Stamp::parse(cell)
            .ok_or_else(|| fail("is not a time such as 09:30:00 or 2024-03-25 09:30"))?;
        let form = |stamp: &Stamp| (stamp.days == [None; 2], stamp.zoned);
        if stamps.first().is_some_and(|first| form(first) != form(&stamp)) {
            return Err(fail(
                "is not written like the first: give a date and a zone in every row, or in none",
            ));
        }
        stamps.push(stamp);
    }
    let reading = |order: usize| -> Option<Vec<f64>> {
        let gap = |pair: &[Stamp]| {
            let [a, b] = [pair[0], pair[1]];
            let days = if a.days == [None; 2] { 0 } else { b.days[order]? - a.days[order]? };
            Some(
                days as f64 * DAY
                    + (b.seconds.0 - a.seconds.0) as f64
                    + (b.seconds.1 - a.seconds.1),
            )
        };
        stamps.windows(2).map(gap).collect()
    };
    match (reading(0), reading(1)) {
        (Some(day_first), Some(month_first)) if day_first != month_first => {
            let (row, cell) =
                &cells[1 + day_first.iter().zip(&month_first).take_while(|(a, b)| a == b).count()];
            Err(unreadable(
                *row,
                format!(
                    "the date in {} could have the day or the month first; write it as YYYY-MM-DD",
                    quoted(cell)
                ),
            ))
        }
        (Some(gaps), _) | (_, Some(gaps)) => Ok(gaps),
        (None, None) => {
            let first_without = |order: usize| {
                stamps.iter().position(|stamp| stamp.days[order].is_none()).unwrap_or(0)
            };
            let (row, cell) = &cells[first_without(0).max(first_without(1))];
            Err(unreadable(
                *row,
                format!(
                    "the date in {} has its day and month in another order than one before it",
                    quoted(cell)
                ),
            ))
        }
    }
}
