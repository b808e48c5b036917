//! Turns a table into legs.

use super::numbers::Notation;
use super::table::{Column, Row, Table};
use super::times::{self, Stamp};
use super::{Import, quoted, unreadable};
use crate::math::text::short;
use crate::model::{Error, Leg, Schedule};

pub fn read(table: &Table) -> Result<Import, Error> {
    let numeric = [Column::Duration, Column::Rate, Column::RateEnd, Column::Time, Column::Quantity];
    let cells = table.rows.iter().flat_map(|row| numeric.map(|column| table.cell(row, column)));
    let notation = Notation::of(cells, table.separator);
    let by_rate = table.has(Column::Duration);
    let (legs, in_seconds) =
        if by_rate { from_rates(table, &notation)? } else { from_quantities(table, &notation)? };
    for (leg, row) in legs.iter().zip(&table.rows) {
        if let Err(error) = Schedule::new([*leg]) {
            return Err(unreadable(row.number, error.to_string().replace("schedule[0].", "the ")));
        }
    }
    let schedule = Schedule::new(legs)?;
    let summary = format!(
        "Read {} row{} of {}, lasting {} {}, with a net volume of {}.{}",
        table.rows.len(),
        if table.rows.len() == 1 { "" } else { "s" },
        if by_rate { "duration and rate" } else { "time and quantity" },
        short(schedule.duration()),
        if in_seconds { "seconds" } else { "in the file’s own unit of time" },
        short(schedule.volume()),
        if table.totals > 0 { " A row of totals was left out." } else { "" },
    );
    Ok(Import { schedule, in_seconds, summary })
}

fn from_rates(table: &Table, notation: &Notation) -> Result<(Vec<Leg>, bool), Error> {
    let in_seconds = table.cell(&table.rows[0], Column::Duration).contains(':');
    let leg = |row: &Row| {
        let number =
            |name: &str, column: Column| notation.number(row.number, name, table.cell(row, column));
        let duration = if in_seconds {
            let cell = table.cell(row, Column::Duration);
            let span = times::span(cell).filter(|_| cell.matches(':').count() == 2);
            span.map(|(seconds, fraction)| seconds as f64 + fraction).ok_or_else(|| {
                unreadable(
                    row.number,
                    format!("the duration {} is not of the form h:mm:ss", quoted(cell)),
                )
            })?
        } else {
            number("duration", Column::Duration)?
        };
        let rate = number("rate", Column::Rate)?;
        let rate_end = if table.cell(row, Column::RateEnd).is_empty() {
            rate
        } else {
            number("rate_end", Column::RateEnd)?
        };
        Ok(Leg::ramp(duration, rate, rate_end))
    };
    Ok((table.rows.iter().map(leg).collect::<Result<_, Error>>()?, in_seconds))
}

fn from_quantities(table: &Table, notation: &Notation) -> Result<(Vec<Leg>, bool), Error> {
    let moment = |row: &Row| {
        let (date, time) = (table.cell(row, Column::Date), table.cell(row, Column::Time));
        // A date column completes a bare clock time, and is otherwise one more column to ignore.
        let joined = format!("{date} {time}").trim().to_owned();
        (
            row.number,
            if !table.has(Column::Time)
                || times::span(time).is_some()
                || Stamp::parse(&joined).is_some()
            {
                joined
            } else {
                time.to_owned()
            },
        )
    };
    let moments: Vec<(usize, String)> = table.rows.iter().map(moment).collect();
    let in_seconds = moments[0].1.contains(':') || Stamp::parse(&moments[0].1).is_some();
    let mut gaps = if in_seconds {
        times::gaps(&moments)?
    } else {
        let numbers = moments
            .iter()
            .map(|(row, cell)| notation.number(*row, "time", cell))
            .collect::<Result<Vec<_>, _>>()?;
        numbers.windows(2).map(|pair| pair[1] - pair[0]).collect()
    };
    if let Some(i) = gaps.iter().position(|&gap| gap <= 0.0) {
        let cause = if gaps[i] == 0.0 {
            "repeats the one before, so a quantity has no time to trade in; merge the two rows"
        } else {
            "is earlier than the one before; sort the rows, and give dates if they pass midnight"
        };
        return Err(unreadable(
            moments[i + 1].0,
            format!("the time {} {cause}", quoted(&moments[i + 1].1)),
        ));
    }
    gaps.push(*gaps.last().ok_or_else(|| {
        unreadable(
            moments[0].0,
            "one row does not say how long its quantity takes; add a row with the end time and 0",
        )
    })?);
    let leg = |(row, gap): (&Row, f64)| {
        Ok(Leg::constant(gap, signed_quantity(table, notation, row)? / gap))
    };
    Ok((table.rows.iter().zip(gaps).map(leg).collect::<Result<_, Error>>()?, in_seconds))
}

fn signed_quantity(table: &Table, notation: &Notation, row: &Row) -> Result<f64, Error> {
    let quantity = notation.number(row.number, "quantity", table.cell(row, Column::Quantity))?;
    if !table.has(Column::Side) || quantity == 0.0 {
        return Ok(quantity);
    }
    let side = table.cell(row, Column::Side);
    match side.to_ascii_lowercase().as_str() {
        "sell" | "s" | "sold" | "sld" | "sale" | "-1" | "−1" | "-" => Ok(-quantity.abs()),
        "buy" | "b" | "bought" | "bot" | "purchase" | "1" | "+1" | "+" if quantity > 0.0 => {
            Ok(quantity)
        }
        _ if quantity < 0.0 && !side.is_empty() => Err(unreadable(
            row.number,
            format!("the quantity is negative, but the side {} is not sell", quoted(side)),
        )),
        _ => Err(unreadable(
            row.number,
            format!("the side {} is neither buy nor sell", quoted(side)),
        )),
    }
}
