//! Turns a table into legs.

use super::cells::numbers::Notation;
use super::cells::stamps::span;
use super::cells::words::has_digit;
use super::fills::{self, Purpose, Trade, is_comment, is_total};
use super::tables::{Column, Grid, Role, Row, Table, tables};
use super::{FillOptions, Import, Report, quoted, unreadable};
use crate::math::text::short;
use crate::model::limits::MAX_LEGS;
use crate::model::{Error, Leg, Schedule};

/// Each leg with its row, and whether the durations are seconds.
type Legs = (Vec<(usize, Leg)>, bool);

/// The schedule, and whether it was made from fills.
pub fn read(grid: &Grid) -> Result<(Import, bool), Error> {
    let mut report = Report::default();
    let mut planned = tables(grid, 0..grid.len());
    planned.retain(Table::is_of_legs);
    let has_rows = planned.iter().any(|table| table.rows().len() > 0);
    let (legs, in_seconds) = if has_rows {
        from_rates(&planned, &mut report)?
    } else {
        from_fills(grid, &planned, &mut report)?
    };
    if let Some((row, _)) = legs.get(MAX_LEGS) {
        return Err(unreadable(*row, format!("a schedule may have at most {MAX_LEGS} rows")));
    }
    for (row, leg) in &legs {
        if let Err(error) = Schedule::new([*leg]) {
            return Err(unreadable(*row, error.to_string().replace("schedule[0].", "the ")));
        }
    }
    let schedule = Schedule::new(legs.iter().map(|leg| leg.1).collect::<Vec<_>>())?;
    let summary = format!(
        "Read {} row{} of {}, lasting {} {}, with a net volume of {}.{}",
        legs.len(),
        if legs.len() == 1 { "" } else { "s" },
        if has_rows { "duration and rate" } else { "time and quantity" },
        short(schedule.duration()),
        if in_seconds { "seconds" } else { "in the file’s own unit of time" },
        short(schedule.volume()),
        report.caveats(),
    );
    Ok((Import { schedule, in_seconds, summary }, !has_rows))
}

/// The columns of the duration, the rate and the final rate.
fn rate_columns<'a>(table: &'a Table) -> Result<[Option<Column<'a>>; 3], Error> {
    let is_named = |names: &str| table.headings.iter().any(|heading| heading.words.is(names));
    if is_named("time timestamp datetime date") && is_named("quantity qty shares size volume") {
        let cause = "the header has both duration and rate, and time and quantity; keep one pair";
        return Err(unreadable(table.header.number, cause));
    }
    let best = |role: Role, part: &str| match table.ranked(&[role])[..] {
        [a, b, ..] if a.rank == b.rank => Err(table.ambiguous_columns([a, b], part)),
        _ => Ok(table.first(role)),
    };
    let (duration, rate) = (best(Role::Duration, "duration")?, best(Role::Rate, "rate")?);
    Ok([duration, rate, best(Role::RateEnd, "rateend")?])
}

fn from_rates(planned: &[Table], report: &mut Report) -> Result<Legs, Error> {
    let mut rows: Vec<(Row, [&str; 3])> = Vec::new();
    for table in planned {
        let columns = rate_columns(table)?;
        let values: Vec<Column> = columns.iter().flatten().copied().collect();
        for row in table.rows().filter(|&row| !is_comment(row, &values)) {
            if !row.filled().take(1).any(has_digit) && is_total(row) {
                report.leave_out("totals", [row.number]);
            } else {
                table.check_shape(row)?;
                rows.push((row, columns.map(|column| row.at(column))));
            }
        }
    }
    let in_seconds = rows.first().ok_or_else(|| no_rows(&planned[0]))?.1[0].contains(':');
    let notation = Notation::of(rows.iter().flat_map(|row| row.1), planned[0].grid.separator);
    let leg = |&(row, [duration, rate, end]): &(Row, [&str; 3])| {
        let number = |name: &str, cell: &str| notation.number(row.number, name, cell);
        let duration = if in_seconds {
            let cause = || format!("the duration {} is not of the form h:mm:ss", quoted(duration));
            let read = span(duration).filter(|_| duration.matches(':').count() == 2);
            read.map(|(seconds, fraction)| seconds as f64 + fraction)
                .ok_or_else(|| unreadable(row.number, cause()))?
        } else {
            number("duration", duration)?
        };
        let rate = number("rate", rate)?;
        let rate_end = if end.is_empty() { rate } else { number("rate_end", end)? };
        Ok((row.number, Leg::ramp(duration, rate, rate_end)))
    };
    Ok((rows.iter().map(leg).collect::<Result<_, Error>>()?, in_seconds))
}

fn no_rows(table: &Table) -> Error {
    unreadable(table.header.number, "the header has no rows under it")
}

/// Each moment's quantity is spread up to the next, and the last over the same span as the one before.
fn from_fills(grid: &Grid, planned: &[Table], report: &mut Report) -> Result<Legs, Error> {
    let read = fills::read(grid, &FillOptions::default(), Purpose::Schedule, report);
    let (trades, in_seconds) = read.map_err(|error| {
        planned.first().filter(|_| report.columns.time.is_none()).map_or(error, no_rows)
    })?;
    let moments: Vec<&[Trade]> = trades.chunk_by(|a, b| a.moment == b.moment).collect();
    let mut gaps: Vec<f64> =
        moments.windows(2).map(|pair| pair[1][0].moment.since(pair[0][0].moment)).collect();
    let cause =
        "one row does not say how long its quantity takes; add a row with the end time and 0";
    gaps.push(*gaps.last().ok_or_else(|| unreadable(trades[0].row, cause))?);
    let leg = |(trades, gap): (&&[Trade], f64)| {
        let quantity: f64 = trades.iter().map(|trade| trade.quantity).sum();
        (trades[0].row, Leg::constant(gap, quantity / gap))
    };
    Ok((moments.iter().zip(gaps).map(leg).collect(), in_seconds))
}
