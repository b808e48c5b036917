//! Tells the orders that traded from those that did not, by their status.

use crate::import::cells::meanings::{Status, status};
use crate::import::cells::numbers::roughly;
use crate::import::cells::words::Words;
use crate::import::tables::{Heading, Layout, Row, Table};
use crate::import::{quoted, unreadable};
use crate::model::Error;

/// Whether anything was traded. An order that was cancelled may have been filled in part.
pub fn is_filled(
    table: &Table,
    layout: &Layout,
    row: Row,
    is_nothing: bool,
    is_quantity_chosen: bool,
) -> Result<bool, Error> {
    if !is_nothing && roughly(row.at(layout.profit)).is_some_and(|profit| profit != 0.0) {
        return Ok(true);
    }
    // A position that made nothing, and whose type is still that of an order, was never opened.
    if layout.exit.is_some()
        && Words::of(row.at(layout.side)).has("limit stop")
        && layout.profit.is_some()
    {
        return Ok(false);
    }
    let Some(column) = layout.status else { return Ok(true) };
    let cell = row.cell(column);
    let counts_fills = table.headings[layout.quantity].rank >= Heading::FILLED;
    let refuse =
        |cause: &str| Err(unreadable(row.number, format!("the status {} {cause}", quoted(cell))));
    match status(cell) {
        Status::Filled => Ok(true),
        _ if layout.exit.is_some() && cell.eq_ignore_ascii_case("open") => Ok(true),
        _ if is_nothing => Ok(false),
        Status::Unfilled => Ok(counts_fills && !row.cell(layout.time).is_empty()),
        Status::Partly if counts_fills || is_quantity_chosen => Ok(true),
        Status::Partly => refuse(
            "means that only some was traded, and no column says how much; choose one with `columns.quantity`",
        ),
        // A spread's later legs share the status of its first.
        Status::Unknown if cell.is_empty() && counts_fills => Ok(true),
        Status::Unknown => refuse(
            "is not understood; if every row is a trade, choose no status column with `columns.status`",
        ),
    }
}
