//! Each trade's moment. A column is read as a whole, since one cell seldom shows how it is meant.

mod counts;
mod date_order;
mod moment;
mod stamps;
mod text;

pub use moment::Moment;

use super::Purpose;
use super::quantities::notation;
use super::rows::Entry;
use crate::import::cells::stamps::{DAY_FIRST, Stamp};
use crate::import::options::DateOrder;
use crate::import::report::Report;
use crate::import::tables::{Layout, Table};
use crate::import::{quoted, unreadable};
use crate::math::calendar::DAY;
use crate::model::Error;
use std::borrow::Cow;

pub fn iso_day(text: &str) -> Option<i64> {
    let stamp = Stamp::parse(text).filter(|stamp| text.len() == 10 && stamp.clock.is_none());
    stamp.filter(|_| text.as_bytes()[4] == b'-')?.days[DAY_FIRST]
}

pub struct Timeline {
    /// For each entry, its moment and its exit's.
    pub moments: Vec<(Moment, Option<Moment>)>,
    pub in_seconds: bool,
}

/// A row's number, and the text of its time.
type TimeCell<'a> = (usize, Cow<'a, str>);

fn refuse((row, cell): &TimeCell, cause: &str) -> Error {
    unreadable(*row, format!("the time {} {cause}", quoted(cell)))
}

impl Timeline {
    pub fn of(
        table: &Table,
        layout: &Layout,
        entries: &[Entry],
        order: Option<DateOrder>,
        purpose: Purpose,
        report: &mut Report,
    ) -> Result<Self, Error> {
        let is_closed = |entry: &&Entry| {
            let cell = entry.row.at(layout.exit.map(|exit| exit.when.time));
            !entry.open && cell.contains(|c: char| c.is_ascii_digit())
        };
        let rows: Vec<_> = entries.iter().map(|entry| (entry.row.number, entry.timed)).collect();
        let mut cells = text::with_dates(table, layout.when(), &rows, report)?;
        if let Some(exit) = layout.exit {
            let rows: Vec<_> =
                entries.iter().filter(is_closed).map(|of| (of.row.number, of.row)).collect();
            cells.extend(text::with_dates(table, exit.when, &rows, report)?);
        }
        let are_stamps = cells[0].1.contains(':') || Stamp::parse(&cells[0].1).is_some();
        let mut moments = if are_stamps {
            stamps::moments(table, &cells, order, report)?
        } else {
            let notation = notation(table, layout, entries);
            let numbers = cells.iter().map(|(row, cell)| notation.number(*row, "time", cell));
            let numbers: Vec<f64> = numbers.collect::<Result<_, _>>()?;
            let (unit, origin) = match purpose {
                Purpose::Fills => {
                    counts::unit_and_origin(&table.headings[layout.time], &numbers, &cells, report)?
                }
                Purpose::Schedule => (1.0, 0.0),
            };
            numbers.iter().map(|number| Moment::new(0, (number - origin) / unit, None)).collect()
        };
        let mut exits = moments.split_off(entries.len()).into_iter();
        if !moments[0].is_dated()
            && (are_stamps || purpose == Purpose::Schedule)
            && layout.exit.is_none()
        {
            let seconds = || moments.iter().map(|moment| moment.seconds());
            let length = seconds().fold(0.0, f64::max) - seconds().fold(DAY, f64::min);
            match check_order(&moments, &cells, are_stamps) {
                // Times that span less than half a day cannot have passed midnight.
                Err(_) if purpose == Purpose::Fills && length < 0.5 * DAY => report.doubt(
                    "The times are out of order and have no dates, so all were taken to be of one day.".into(),
                ),
                checked => checked?,
            }
        }
        let pairs = moments
            .into_iter()
            .zip(entries)
            .map(|(moment, entry)| (moment, is_closed(&entry).then(|| exits.next()).flatten()));
        Ok(Self { moments: pairs.collect(), in_seconds: are_stamps })
    }
}

/// Times with no dates must run one way, or they could be of different days.
fn check_order(moments: &[Moment], cells: &[TimeCell], are_clocks: bool) -> Result<(), Error> {
    let steps = || moments.windows(2).map(|pair| pair[1].since(pair[0]));
    let newest_first = steps().all(|step| step <= 0.0 && (!are_clocks || step > -0.5 * DAY));
    match steps().position(|step| step < 0.0).filter(|_| !newest_first) {
        Some(i) => {
            let cause = "is earlier than the one before; sort the rows, and give dates if they pass midnight";
            Err(refuse(&cells[i + 1], cause))
        }
        None => Ok(()),
    }
}
