//! Clock times and dates.

use super::words::{among, has_digit};
use super::zones::Zone;
use crate::math::calendar::{MONTHS, day_number};

/// The places in [`Stamp::days`] of each way to read a date.
pub const DAY_FIRST: usize = 0;
pub const MONTH_FIRST: usize = 1;
pub const YEAR_FIRST: usize = 2;

type Days = [Option<i64>; 3];

/// A clock time, a date, or both.
#[derive(Debug, Clone)]
pub struct Stamp {
    /// Days since 1970, by each reading. Each is missing if that is no date; all are if the cell has none.
    pub days: Days,
    /// Whole seconds since midnight, and the fraction of a second. They are kept apart so that close
    /// times subtract exactly.
    pub clock: Option<(i64, f64)>,
    pub zone: Zone,
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn whole(text: &str) -> Option<i64> {
    text.parse().ok().filter(|_| text.len() <= 4 && is_digits(text))
}

/// The runs of digits and of letters in a date, without the words that add nothing.
fn parts(text: &str) -> Option<Vec<&str>> {
    const IGNORED_WORDS: &str = "t at st nd rd th mon tue wed thu fri sat sun monday tuesday wednesday thursday \
        friday saturday sunday";
    let alike = |a: &u8, b: &u8| a.is_ascii_digit() == b.is_ascii_digit();
    let pieces = text.split(['-', '/', '.', ' ', ',', ';', '_']);
    let runs = pieces.flat_map(|piece| piece.as_bytes().chunk_by(alike)).flat_map(str::from_utf8);
    let parts: Vec<_> = runs.filter(|run| is_digits(run) || !among(run, IGNORED_WORDS)).collect();
    (parts.len() <= 3).then_some(parts)
}

fn date(text: &str) -> Option<Days> {
    let (a, b, c) = match parts(text)?[..] {
        [a, b, c] => (a, b, c),
        [all] if all.len() == 8 && is_digits(all) && among(&all[..2], "19 20") => {
            (&all[..4], &all[4..6], &all[6..])
        }
        _ => return None,
    };
    let month = |name: &str| {
        let is_named =
            |month: &&str| name.get(..3).is_some_and(|start| start.eq_ignore_ascii_case(month));
        MONTHS.iter().position(is_named).map(|i| i as i64 + 1)
    };
    // As in POSIX, two digits stand for a year from 1969 to 2068.
    let in_full = |year: i64| year + if year < 69 { 2000 } else { 1900 };
    let year = whole(c).map(|year| if c.len() == 2 { in_full(year) } else { year });
    let days = if a.len() == 4 && whole(a).is_some() {
        [day_number(whole(a)?, whole(b).or(month(b))?, whole(c)?); 3]
    } else if c.len() % 2 == 1 {
        return None;
    } else if let Some((month, day)) = month(a).zip(whole(b)).or(month(b).zip(whole(a))) {
        [day_number(year?, month, day); 3]
    } else {
        let short = a.len() == 2 && c.len() == 2;
        let (a, b, c) = (whole(a)?, whole(b)?, whole(c)?);
        let year_first = day_number(in_full(a), b, c).filter(|_| short);
        // 09.30.15 is likelier to be a time of day than the 30th of September.
        let month_first =
            day_number(year?, a, b).filter(|_| !(short && b > 12 && text.contains('.')));
        [day_number(year?, b, a), month_first, year_first]
    };
    (days != [None; 3]).then_some(days)
}

/// `h:mm`, `h:mm:ss` or `h:mm:ss.fff`, as whole seconds and a fraction.
pub fn span(text: &str) -> Option<(i64, f64)> {
    let (text, mut fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let mut fields = text.split(':');
    let (hours, minutes) = (fields.next()?, fields.next()?);
    let seconds = fields.next().or(fraction.is_empty().then_some("00"))?;
    // Some platforms put a colon before the milliseconds.
    if let Some(milliseconds) = fields.next() {
        let fits = milliseconds.len() == 3 && fraction.is_empty() && fields.next().is_none();
        fraction = fits.then_some(milliseconds)?;
    }
    let sixtieths = |text: &str| whole(text).filter(|&count| count < 60 && text.len() == 2);
    let fraction = ["0.", fraction].concat().parse().ok().filter(|_| is_digits(fraction))?;
    Some((3600 * whole(hours)? + 60 * sixtieths(minutes)? + sixtieths(seconds)?, fraction))
}

/// Spreadsheets count days, and 1970 began with this one.
pub const SERIAL_1970: i64 = 25_569;

/// The days since 1970, from a date of 1985 to 2099 that was saved as a spreadsheet's count.
pub fn serial_day(cell: &str) -> Option<i64> {
    let count: i64 = cell.strip_suffix(".0").unwrap_or(cell).parse().ok()?;
    (31_048..73_051).contains(&count).then(|| count - SERIAL_1970)
}

/// `93105` or `093105.25` with its colons, and whatever follows it.
pub fn with_colons(text: &str) -> Option<String> {
    let digits = text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
    let (hours, rest) =
        text.split_at(digits.checked_sub(4).filter(|hours| (1..=2).contains(hours))?);
    Some(format!("{hours}:{}:{}", &rest[..2], &rest[2..]))
}

/// The seconds since midnight and the zone, given what follows the digits of a time.
fn apply_suffixes(mut seconds: i64, words: &[&str]) -> Option<(i64, Zone)> {
    let rest: String = words.concat().chars().filter(|&c| c != '.' && c != ':').collect();
    let mut zone = rest.as_str();
    if let Some(after) = zone.strip_prefix("am").or(zone.strip_prefix("pm"))
        && !zone.starts_with("america")
    {
        let noon = if zone.starts_with('p') { 43_200 } else { 0 };
        seconds = Some(seconds).filter(|&seconds| seconds < 13 * 3600)? % 43_200 + noon;
        zone = after;
    }
    Some((seconds, Zone::parse(zone)?))
}

impl Stamp {
    pub fn parse(cell: &str) -> Option<Self> {
        if cell.len() > 100 || !has_digit(cell) {
            return None;
        }
        let text =
            cell.trim_start_matches('\'').to_ascii_lowercase().replace(['\u{a0}', '\u{202f}'], " ");
        // A trade that was booked late gives the day on which it was made.
        let text = text.rsplit(" as of ").next()?;
        // An offset may be followed by its zone's name, in brackets.
        let text = text.split_once(['(', '[']).map_or(text, |(start, _)| start).trim();
        // Sierra Chart marks where a position begins and ends.
        let text = text.strip_suffix(" bp").or(text.strip_suffix(" ep")).unwrap_or(text);
        Self::with_clock(text).or_else(|| Self::compact(text))
    }

    fn with_clock(text: &str) -> Option<Self> {
        let Some(colon) = text.find(':') else {
            return Some(Self { days: date(text)?, clock: None, zone: Zone::Unstated });
        };
        let (day, time) =
            text.split_at(text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let end =
            time.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(time.len());
        let (seconds, fraction) =
            span(time[..end].trim_end_matches(',')).filter(|span| span.0 <= 86_400)?;
        // The date, or its year, may come after the time.
        let words: Vec<&str> = time[end..].split_whitespace().collect();
        (0..=words.len()).rev().find_map(|count| {
            let (seconds, zone) = apply_suffixes(seconds, &words[..count])?;
            let days = match &words[count..] {
                [] if day.is_empty() => [None; 3],
                [] => date(day)?,
                later => date(&format!("{day} {}", later.join(" ")))?,
            };
            Some(Self { days, clock: Some((seconds, fraction)), zone })
        })
    }

    /// A date, and then six digits of time.
    fn compact(text: &str) -> Option<Self> {
        let (day, time) = text.split_once([';', 't', ' ', '_']).or(text.split_at_checked(8))?;
        let time = time.trim_start_matches([' ', '-']);
        let clock = with_colons(time).filter(|clock| clock.find(':') == Some(2))?;
        Self::with_clock(&format!("{day} {clock}"))
    }

    pub fn is_dated(&self) -> bool {
        self.days != [None; 3]
    }
}
