//! Times that are written as clock times or dates, perhaps with zones.

use super::{Moment, TimeCell, date_order, refuse};
use crate::import::Report;
use crate::import::cells::places::Place;
use crate::import::cells::stamps::{DAY_FIRST, Stamp};
use crate::import::cells::zones::Zone;
use crate::import::tables::Layout;
use crate::model::Error;
use std::collections::HashMap;

/// Daylight saving moves a clock by no more than this, in seconds.
const DAYLIGHT_SAVING_SHIFT: i64 = 3600;

const UNLIKE_FIRST: &str =
    "is not written like the first: give a date and a zone in every row, or in none";

pub fn moments(
    layout: &Layout,
    cells: &[TimeCell],
    report: &mut Report,
) -> Result<Vec<Moment>, Error> {
    let mut stamps: Vec<Stamp> = Vec::with_capacity(cells.len());
    for cell in cells {
        let cause = "is not a time such as 09:30:00 or 2024-03-25 09:30 EDT";
        let stamp = Stamp::parse(&cell.1).ok_or_else(|| refuse(cell, cause))?;
        if stamps.first().is_some_and(|first| first.is_dated() != stamp.is_dated()) {
            return Err(refuse(cell, UNLIKE_FIRST));
        }
        stamps.push(stamp);
    }
    let order = stamps[0].is_dated().then(|| date_order::find(layout, &stamps, cells, report));
    let order = order.transpose()?.unwrap_or(DAY_FIRST);
    let clock = |of: &Stamp| of.days[order].unwrap_or(0) * 86_400 + of.clock.unwrap_or_default().0;
    let mut places = HashMap::new();
    // IST is India's, but beside GMT it is Ireland's summer time.
    let names = |cell: &TimeCell, zone: &str| {
        cell.1.split([' ', '(', ')']).any(|word| word.eq_ignore_ascii_case(zone))
    };
    let is_irish = ["ist", "gmt"].iter().all(|zone| cells.iter().any(|cell| names(cell, zone)));
    if is_irish {
        report.note("IST was taken for Irish summer time, since other rows are in GMT.");
    }
    let offsets = stamps.iter().zip(cells).map(|(stamp, cell)| match &stamp.zone {
        _ if is_irish && names(cell, "ist") => Some(DAYLIGHT_SAVING_SHIFT),
        Zone::Offset(seconds, _) => Some(*seconds),
        Zone::Local(name) if stamp.is_dated() => {
            places.entry(name).or_insert_with(|| Place::named(name)).as_mut()?.offset(clock(stamp))
        }
        _ => None,
    });
    let offsets: Vec<Option<i64>> = offsets.collect();
    let first = offsets[0].unwrap_or(0);
    report.offset = first as f64;
    let moment = |((stamp, own), cell): ((&Stamp, &Option<i64>), &TimeCell)| {
        // Without an offset, a time can only be compared with one on the same clock.
        if own.and(offsets[0]).is_none() && stamp.zone != stamps[0].zone {
            return Err(refuse(cell, UNLIKE_FIRST));
        }
        // A file that mixes the zones of several places keeps to the clock of its first.
        let is_near = |own: i64| (own - first).abs() <= DAYLIGHT_SAVING_SHIFT;
        let shown = own.map(|own| if is_near(own) { own } else { first } as i32);
        Ok(Moment::new(clock(stamp) - own.unwrap_or(0), stamp.clock.unwrap_or_default().1, shown))
    };
    stamps.iter().zip(&offsets).zip(cells).map(moment).collect()
}
