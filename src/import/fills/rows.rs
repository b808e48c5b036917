//! Sorts a table's rows into trades, and the kinds that are left out.

use super::Purpose;
use crate::import::cells::meanings::{
    Activity, Status, UNFILLED, activity, has_strange_level, level, status,
};
use crate::import::cells::numbers::roughly;
use crate::import::cells::stamps::Stamp;
use crate::import::cells::words::{Words, has_digit, has_nonzero_digit};
use crate::import::tables::{Column, Heading, Layout, Role, Row, looks_numeric};
use crate::import::{Report, Side, quoted, unreadable};
use crate::model::Error;
use std::collections::{HashMap, HashSet};

pub const OTHER_TABLES: &str = "rows of other tables";
pub const EMPTY: &str = "rows with no quantity";

/// After this many words that are not understood, the rest share one count.
const MOST_KINDS: usize = 30;

/// A row that is a trade.
pub struct Entry<'a> {
    pub row: Row<'a>,
    /// The row that holds its time, which for a spread's later legs is the first's.
    pub timed: Row<'a>,
    /// 1 or −1, if a word gives the side.
    pub side: Option<f64>,
    /// Whether it undoes another trade.
    pub cancels: bool,
}

/// The rows of one table that are trades, or may be.
pub struct Sorted<'a> {
    pub layout: &'a Layout<'a>,
    pub purpose: Purpose,
    pub entries: Vec<Entry<'a>>,
    /// The rows that have a quantity, but a side that is not understood.
    pub unexplained: Vec<Row<'a>>,
    /// What each cell of words has been found to mean. Most recur on every row.
    meanings: HashMap<(&'a str, usize), Activity>,
}

/// A comment starts with `#`. So do some ids, and a spreadsheet's errors, such as `#N/A`.
pub fn is_comment(row: Row, values: &[Column]) -> bool {
    let Some(rest) = row.cell(0).strip_prefix('#') else { return false };
    let is_error = rest.chars().all(|c| c.is_ascii_uppercase() || "#/0!?".contains(c));
    let is_id =
        values.iter().all(|of| of.index > 0) && values.iter().any(|&of| looks_numeric(row.at(of)));
    rest.is_empty() || rest.starts_with(' ') || !(is_error || is_id)
}

/// Whether one of a row's first cells calls it a total.
pub fn is_total(row: Row) -> bool {
    let totals = "total totals subtotal subtotals sum summe gesamt totaal totale";
    row.filled().take(2).any(|cell| Words::of(cell).has(totals))
}

pub fn sort<'a>(
    layout: &'a Layout<'a>,
    purpose: Purpose,
    report: &mut Report,
) -> Result<Sorted<'a>, Error> {
    let (entries, unexplained, meanings) = Default::default();
    let mut sorted = Sorted { layout, purpose, entries, unexplained, meanings };
    let Layout { table, time, quantity, side, .. } = *layout;
    let (levels, flags) = (table.first(Role::Level), table.first(Role::Flags));
    let finest = levels.and_then(|of| table.rows().filter_map(|row| level(row.at(of))).max());
    // A backtester numbers each position, and gives one that is still open a blank row to end it.
    let is_blank = |row: &Row| row.at(time).is_empty() && row.at(quantity).is_empty();
    let ends = table.rows().filter(|row| is_blank(row) && Words::of(row.at(side)).has("exit"));
    let still_open: HashSet<&str> = ends.map(|row| row.cell(0)).collect();
    let (mut timed, mut after_note) = (table.header, false);
    for row in table.rows().filter(|&row| !is_comment(row, &[time, quantity])) {
        let (time, quantity, number) = (row.at(time), row.at(quantity), row.number);
        let is_timed = has_digit(time) && (looks_numeric(time) || Stamp::parse(time).is_some());
        let is_untimed = !is_timed && !time.starts_with('#') && !quantity.starts_with('#');
        let is_subtotal = table.is_prefixed() && !row.cell(1).eq_ignore_ascii_case("data");
        // What follows a note may belong to it, until a row has a time again.
        let may_be_note = is_untimed && (after_note || !looks_numeric(quantity));
        let kind = if !table.owns(row) {
            OTHER_TABLES
        } else if is_untimed && is_total(row) || is_subtotal {
            "totals"
        } else if may_be_note && !sorted.meaning(row, side).is_side() {
            after_note = true;
            "titles and notes"
        } else if quantity.is_empty() && still_open.contains(row.cell(0)) {
            if is_timed {
                let said = "opens a position but gives no quantity, and was left out";
                report.doubt(format!("Row {number} {said}."));
            }
            EMPTY
        } else if finest.is_some() && level(row.at(levels)) != finest {
            if has_strange_level(row.at(levels)) {
                let said = "were left out as summaries of others, but may be trades";
                report.doubt(format!("Rows marked {} {said}.", quoted(row.at(levels))));
            }
            "summaries of other rows"
        } else {
            let is_later_leg =
                time.is_empty() && table.has(Role::Spread) && timed.number > table.header.number;
            (after_note, timed) = (false, if is_later_leg { timed } else { row });
            let cancels = row.at(flags).split(';').any(|flag| flag.eq_ignore_ascii_case("ca"));
            let entry = Entry { row, timed, side: None, cancels };
            let Some(kind) = sorted.add(entry)? else { continue };
            kind
        };
        report.leave_out(kind, [number]);
    }
    sorted.report_unexplained(report)?;
    Ok(sorted)
}

impl<'a> Sorted<'a> {
    fn meaning(&mut self, row: Row<'a>, column: Option<Column>) -> Activity {
        let Some(column) = column else { return Activity::Neutral };
        let cell = row.at(column);
        let sign = || if column.words.has("short") { -1.0 } else { 1.0 };
        let read = || match self.layout.options.side(cell) {
            Some(Side::Buy) => Activity::Side(1.0),
            Some(Side::Sell) => Activity::Side(-1.0),
            Some(Side::Skip) => Activity::Other("rows that you chose to skip"),
            None if column.is_yes_or_no() => match cell.to_ascii_lowercase().as_str() {
                "true" | "1" | "yes" => Activity::Side(sign()),
                "false" | "0" | "no" => Activity::Side(-sign()),
                _ => Activity::Unknown,
            },
            None => {
                let is_mixed = column.role == Role::Activity && column.rank < Heading::ACTION;
                activity(cell, !(is_mixed && looks_numeric(cell)))
            }
        };
        *self.meanings.entry((cell, column.index)).or_insert_with(read)
    }

    /// Keeps a row that is or may be a trade. Of any other, it gives the kind.
    fn add(&mut self, mut entry: Entry<'a>) -> Result<Option<&'static str>, Error> {
        let (layout, row) = (self.layout, entry.row);
        let mut side = self.meaning(row, layout.side);
        for &column in &layout.activities {
            // Beside a side, this only says which way the money went.
            let is_cash_flow = || Words::of(row.at(column)).is("debit credit cashdebit cashcredit");
            match self.meaning(row, Some(column)) {
                Activity::Other(_) if side.is_side() && is_cash_flow() => {}
                Activity::Other(kind) if column.rank >= Heading::TYPE => return Ok(Some(kind)),
                Activity::Cancellation => entry.cancels = true,
                // The rows on which the columns were judged may have held no trade.
                found if found.is_side() && layout.side.is_none() && row.at(column).len() > 2 => {
                    side = found
                }
                _ => {}
            }
        }
        let quantity = row.at(layout.quantity);
        let is_nothing = !has_nonzero_digit(quantity) && !quantity.contains(['#', 'N']);
        let is_unpriced = layout.price.is_some() && row.at(layout.price).is_empty();
        match (side, layout.swap) {
            (Activity::Other(kind), _) => return Ok(Some(kind)),
            _ if !is_filled(layout, row, is_nothing)? => return Ok(Some(UNFILLED)),
            (_, Some([given, _])) if is_nothing || !has_nonzero_digit(row.at(given)) => {
                return Ok(Some("transfers"));
            }
            (_, Some(_)) => entry.side = Some(if layout.given(row).is_some() { -1.0 } else { 1.0 }),
            (Activity::Side(sign), _) => entry.side = Some(sign),
            (Activity::Cancellation, _) => entry.cancels = true,
            _ if quantity.is_empty() && layout.side.or(layout.instrument).is_some() => {
                return Ok(Some(EMPTY));
            }
            _ if layout.side.is_none() || is_nothing && self.purpose == Purpose::Schedule => {}
            _ if is_nothing => return Ok(Some(EMPTY)),
            _ if row.at(layout.side).is_empty() && is_unpriced => {
                return Ok(Some("rows with no side and no price"));
            }
            _ => {
                self.unexplained.push(row);
                return Ok(None);
            }
        }
        layout.table.check_shape(row)?;
        self.entries.push(entry);
        Ok(None)
    }

    /// Every unknown side is listed before the first is refused, so that the user can explain them together.
    fn report_unexplained(&self, report: &mut Report) -> Result<(), Error> {
        let Some(side) = self.layout.side else { return Ok(()) };
        for row in &self.unexplained {
            let (word, unknown) = (row.at(side).to_owned(), &mut report.unknown_sides);
            if !word.is_empty() && unknown.len() < MOST_KINDS && !unknown.contains(&word) {
                unknown.push(word.clone());
            }
            let kind = if unknown.contains(&word) { quoted(&word) } else { "more".into() };
            report.leave_out(&format!("{kind}, which was not understood"), [row.number]);
        }
        let is_schedule = self.purpose == Purpose::Schedule;
        let must_be_known = side.rank > Heading::ACTION || is_schedule;
        let refused = self.unexplained.iter().find(|row| must_be_known || row.at(side).is_empty());
        let Some(row) = refused else { return Ok(()) };
        let advice = if is_schedule { "" } else { "; say what it means with `sides`" };
        let cause = format!("the side {} is neither buy nor sell{advice}", quoted(row.at(side)));
        Err(unreadable(row.number, cause))
    }
}

/// Whether anything was traded. An order that was cancelled may have been filled in part.
fn is_filled(layout: &Layout, row: Row, is_nothing: bool) -> Result<bool, Error> {
    if !is_nothing && roughly(row.at(layout.profit)).is_some_and(|profit| profit != 0.0) {
        return Ok(true);
    }
    // A position that made nothing, and whose type is still that of an order, was never opened.
    let is_order = || Words::of(row.at(layout.side)).has("limit stop");
    if layout.position.and(layout.profit).is_some() && is_order() {
        return Ok(false);
    }
    let Some(cell) = layout.status.map(|column| row.at(column)) else { return Ok(true) };
    let refuse =
        |cause: &str| Err(unreadable(row.number, format!("the status {} {cause}", quoted(cell))));
    let is_chosen = layout.options.columns.quantity.is_some();
    match status(cell) {
        Status::Filled => Ok(true),
        _ if layout.is_still_open(row) => Ok(true),
        _ if is_nothing => Ok(false),
        Status::Unfilled => Ok(layout.counts_fills() && !row.at(layout.time).is_empty()),
        Status::Partly if layout.counts_fills() || is_chosen => Ok(true),
        Status::Partly => refuse(
            "means that only some was traded, and no column says how much; choose one with `columns.quantity`",
        ),
        // A spread's later legs share the status of its first.
        Status::Unknown if cell.is_empty() && layout.counts_fills() => Ok(true),
        Status::Unknown => refuse(
            "is not understood; if every row is a trade, choose no status column with `columns.status`",
        ),
    }
}
