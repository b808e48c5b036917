//! Each trade's moment. A column is read as a whole, since one cell seldom shows how it is meant.

mod counts;
mod date_order;
mod moment;
mod stamps;
mod text;

pub use moment::Moment;

use super::Purpose;
use super::quantities::notation;
use super::rows::{Entry, Sorted};
use crate::import::cells::stamps::{DAY_FIRST, Stamp};
use crate::import::cells::words::has_digit;
use crate::import::{Report, quoted, unreadable};
use crate::math::calendar::DAY;
use crate::model::Error;

pub fn iso_day(text: &str) -> Option<i64> {
    let stamp = Stamp::parse(text).filter(|stamp| text.len() == 10 && stamp.clock.is_none());
    stamp.filter(|_| text.as_bytes()[4] == b'-')?.days[DAY_FIRST]
}

/// The moment of an entry, and that of its exit.
type Span = (Moment, Option<Moment>);

/// A row's number, and the text of its time.
type TimeCell<'a> = (usize, std::borrow::Cow<'a, str>);

fn refuse((row, cell): &TimeCell, cause: &str) -> Error {
    unreadable(*row, format!("the time {} {cause}", quoted(cell)))
}

/// Also says whether the times were written as clock times or dates, and not as numbers.
pub fn read(table: &Sorted, report: &mut Report) -> Result<(Vec<Span>, bool), Error> {
    let Sorted { layout, purpose, ref entries, .. } = *table;
    let closed = layout.position.map(|position| position.closed);
    let is_closed = |entry: &&Entry| {
        has_digit(entry.row.at(closed.map(|when| when.time))) && !layout.is_still_open(entry.row)
    };
    let mut cells = text::with_dates(layout.time, layout.date, entries.iter(), report)?;
    if let Some(when) = closed {
        let ended = entries.iter().filter(is_closed);
        cells.extend(text::with_dates(when.time, when.date, ended, report)?);
    }
    let are_stamps = cells[0].1.contains(':') || Stamp::parse(&cells[0].1).is_some();
    let mut moments = if are_stamps {
        stamps::moments(layout, &cells, report)?
    } else {
        let notation = notation(table);
        let numbers = cells.iter().map(|(row, cell)| notation.number(*row, "time", cell));
        let numbers: Vec<f64> = numbers.collect::<Result<_, _>>()?;
        let (unit, origin) = match purpose {
            Purpose::Fills => counts::unit_and_origin(layout.time, &numbers, &cells, report)?,
            Purpose::Schedule => (1.0, 0.0),
        };
        numbers.iter().map(|number| Moment::new(0, (number - origin) / unit, None)).collect()
    };
    let mut exits = moments.split_off(entries.len()).into_iter();
    let are_undated = !moments[0].is_dated() && closed.is_none();
    let needs_order = are_undated && (are_stamps || purpose == Purpose::Schedule);
    if needs_order && let Some(i) = out_of_order(&moments, are_stamps) {
        let seconds = || moments.iter().map(|moment| moment.seconds());
        let length = seconds().fold(0.0, f64::max) - seconds().fold(DAY, f64::min);
        // Times that span less than half a day cannot have passed midnight.
        if purpose == Purpose::Schedule || length >= 0.5 * DAY {
            let advice = "sort the rows, and give dates if they pass midnight";
            return Err(refuse(&cells[i], &format!("is earlier than the one before; {advice}")));
        }
        let cause = "The times are out of order and have no dates";
        report.doubt(format!("{cause}, so all were taken to be of one day."));
    }
    let ends = entries.iter().map(|entry| is_closed(&entry).then(|| exits.next()).flatten());
    Ok((moments.into_iter().zip(ends).collect(), are_stamps))
}

/// Times with no dates must run one way, or they could be of different days.
fn out_of_order(moments: &[Moment], are_clocks: bool) -> Option<usize> {
    let steps = || moments.windows(2).map(|pair| pair[1].since(pair[0]));
    let newest_first = steps().all(|step| step <= 0.0 && (!are_clocks || step > -0.5 * DAY));
    steps().position(|step| step < 0.0).filter(|_| !newest_first).map(|i| i + 1)
}
