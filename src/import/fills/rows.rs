//! Sorts a table's rows into trades, and the kinds that are left out.

use super::Purpose;
use super::instruments::Instruments;
use super::orders::is_filled;
use crate::import::cells::meanings::{Activity, UNFILLED, activity, has_strange_level, level};
use crate::import::cells::numbers::roughly;
use crate::import::cells::stamps::Stamp;
use crate::import::cells::words::Words;
use crate::import::options::{FillOptions, Side};
use crate::import::report::Report;
use crate::import::tables::{Heading, Layout, Role, Row, Table, looks_numeric};
use crate::import::{quoted, unreadable};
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
    /// Its place among the [`Instruments`].
    pub instrument: usize,
    /// 1 or −1, if a word gives the side.
    pub side: Option<f64>,
    /// Whether it undoes another trade.
    pub cancels: bool,
    /// Whether it is a position that is still open, whatever its exit says.
    pub open: bool,
}

/// A comment starts with `#`. So do some ids, and a spreadsheet's errors, such as `#N/A`.
pub fn is_comment(row: Row, values: &[usize]) -> bool {
    let Some(rest) = row.cell(0).strip_prefix('#') else { return false };
    let is_error =
        !rest.is_empty() && rest.chars().all(|c| c.is_ascii_uppercase() || "#/0!?".contains(c));
    let is_id =
        !values.contains(&0) && values.iter().any(|&column| looks_numeric(row.cell(column)));
    rest.is_empty() || rest.starts_with(' ') || !(is_error || is_id)
}

/// Whether one of a row's first cells calls it a total.
pub fn is_total(row: Row) -> bool {
    let totals = "total totals subtotal subtotals sum summe gesamt totaal totale";
    row.cells().filter(|cell| !cell.is_empty()).take(2).any(|cell| Words::of(cell).has(totals))
}

pub struct RowClassifier<'a> {
    purpose: Purpose,
    options: &'a FillOptions,
    pub instruments: Instruments,
    /// The symbol and the word of each row that looks like a trade, but has an unknown side.
    pub unexplained: Vec<(&'a str, &'a str)>,
    /// What each cell of words has been found to mean. Most recur on every row.
    activities: HashMap<(&'a str, bool), Activity>,
}

enum RowKind {
    Trade {
        side: Option<f64>,
        cancels: bool,
    },
    /// With the name under which the report counts it.
    LeftOut(String),
}

impl<'a> RowClassifier<'a> {
    pub fn new(purpose: Purpose, options: &'a FillOptions, instruments: Instruments) -> Self {
        Self { purpose, options, instruments, unexplained: Vec::new(), activities: HashMap::new() }
    }

    pub fn entries(
        &mut self,
        table: &Table<'a>,
        layout: &Layout,
        report: &mut Report,
    ) -> Result<Vec<Entry<'a>>, Error> {
        let first = |role: Role| table.ranked(role).first().copied();
        let (levels, flags, spreads) =
            (first(Role::Level), first(Role::Flags), table.has(Role::Spread));
        let finest =
            levels.and_then(|column| table.rows().filter_map(|row| level(row.cell(column))).max());
        let terms = table.ranked(Role::Terms);
        // All are listed before the first is refused, so that the user can explain them together.
        for row in table
            .rows()
            .filter(|row| layout.side.is_some() && looks_numeric(row.cell(layout.quantity)))
        {
            let (word, unknown) = (row.at(layout.side), &mut report.unknown_sides);
            if matches!(
                self.activity(table, row, layout.side),
                Activity::Unknown | Activity::Neutral
            ) && !word.is_empty()
                && unknown.len() < MOST_KINDS
                && !unknown.iter().any(|other| other == word)
            {
                unknown.push(word.to_owned());
            }
        }
        // A backtester numbers each position, and gives one that is still open a blank row to end it.
        let is_blank =
            |row: &Row| row.cell(layout.time).is_empty() && row.cell(layout.quantity).is_empty();
        let is_end = |row: &Row| is_blank(row) && Words::of(row.at(layout.side)).has("exit");
        let still_open: HashSet<&str> =
            table.rows().filter(is_end).map(|row| row.cell(0)).collect();
        let (mut entries, mut timed, mut after_note) = (Vec::new(), None, false);
        for row in table.rows().filter(|&row| !is_comment(row, &[layout.time, layout.quantity])) {
            let (time, quantity) = (row.cell(layout.time), row.cell(layout.quantity));
            let is_timed = time.contains(|c: char| c.is_ascii_digit())
                && (looks_numeric(time) || Stamp::parse(time).is_some());
            let is_broken = time.starts_with('#') || quantity.starts_with('#');
            let has_side = matches!(self.activity(table, row, layout.side), Activity::Side(_));
            let structure = if !table.owns(row) {
                Some(OTHER_TABLES)
            } else if !is_timed && !is_broken && is_total(row)
                || table.is_prefixed() && !row.cell(1).eq_ignore_ascii_case("data")
            {
                Some("totals")
            } else if !is_timed
                && !is_broken
                && !has_side
                && (after_note || !looks_numeric(quantity))
            {
                // What follows a note may belong to it, until a row has a time again.
                after_note = true;
                Some("titles and notes")
            } else if quantity.is_empty() && still_open.contains(row.cell(0)) {
                if is_timed {
                    report.doubt(format!(
                        "Row {} opens a position but gives no quantity, and was left out.",
                        row.number
                    ));
                }
                Some(EMPTY)
            } else if finest.is_some() && level(row.at(levels)) != finest {
                if has_strange_level(row.at(levels)) {
                    let word = quoted(row.at(levels));
                    report.doubt(format!("Rows marked {word} were left out as summaries of others, but may be trades."));
                }
                Some("summaries of other rows")
            } else {
                None
            };
            if let Some(kind) = structure {
                report.leave_out(kind, [row.number]);
                continue;
            }
            after_note = false;
            if !(spreads && time.is_empty()) {
                timed = Some(row);
            }
            match self.classify(table, layout, row, report)? {
                RowKind::Trade { side, cancels } => {
                    table.check_shape(row)?;
                    entries.push(Entry {
                        row,
                        timed: timed.unwrap_or(row),
                        instrument: self.instruments.place(row, table, layout, &terms),
                        side,
                        cancels: cancels
                            || row.at(flags).split(';').any(|flag| flag.eq_ignore_ascii_case("ca")),
                        open: row.at(layout.status).eq_ignore_ascii_case("open"),
                    });
                }
                RowKind::LeftOut(kind) => report.leave_out(&kind, [row.number]),
            }
        }
        Ok(entries)
    }

    fn activity(&mut self, table: &Table, row: Row<'a>, column: Option<usize>) -> Activity {
        let Some(column) = column else { return Activity::Neutral };
        let (heading, cell) = (&table.headings[column], row.cell(column));
        if heading.words.is("isbuyer isbuy buyer isshort") && self.options.side(cell).is_none() {
            let sign = if heading.words.has("short") { -1.0 } else { 1.0 };
            return match cell.to_ascii_lowercase().as_str() {
                "true" | "1" | "yes" => Activity::Side(sign),
                "false" | "0" | "no" => Activity::Side(-sign),
                _ => Activity::Unknown,
            };
        }
        let coded = heading.role != Role::Activity
            || heading.rank >= Heading::ACTION
            || !looks_numeric(cell);
        *self.activities.entry((cell, coded)).or_insert_with(|| match self.options.side(cell) {
            Some(Side::Buy) => Activity::Side(1.0),
            Some(Side::Sell) => Activity::Side(-1.0),
            Some(Side::Skip) => Activity::Other("rows that you chose to skip"),
            None => activity(cell, coded),
        })
    }

    fn classify(
        &mut self,
        table: &Table,
        layout: &Layout,
        row: Row<'a>,
        report: &Report,
    ) -> Result<RowKind, Error> {
        let (mut side, mut cancels) = (self.activity(table, row, layout.side), false);
        for &column in &layout.activities {
            match self.activity(table, row, Some(column)) {
                // Beside a side, this only says which way the money went.
                Activity::Other(_)
                    if matches!(side, Activity::Side(_))
                        && Words::of(row.cell(column)).is("debit credit cashdebit cashcredit") => {}
                Activity::Other(kind) if table.headings[column].rank >= Heading::TYPE => {
                    return Ok(RowKind::LeftOut(kind.into()));
                }
                Activity::Cancellation => cancels = true,
                // The rows on which the columns were judged may have held no trade.
                found @ Activity::Side(_)
                    if layout.side.is_none() && row.cell(column).len() > 2 =>
                {
                    side = found
                }
                _ => {}
            }
        }
        if let Activity::Other(kind) = side {
            return Ok(RowKind::LeftOut(kind.into()));
        }
        let (word, quantity) = (row.at(layout.side), row.cell(layout.quantity));
        let is_nothing = !quantity.contains(|c: char| ('1'..='9').contains(&c))
            && !quantity.contains(['#', 'N']);
        if !is_filled(table, layout, row, is_nothing, self.options.columns.quantity.is_some())? {
            return Ok(RowKind::LeftOut(UNFILLED.into()));
        }
        if let Some(([given, _], _)) = layout.swap {
            if is_nothing || roughly(row.cell(given)).is_none_or(|amount| amount == 0.0) {
                return Ok(RowKind::LeftOut("transfers".into()));
            }
            side = Activity::Side(if layout.given(row).is_some() { -1.0 } else { 1.0 });
        }
        let only_sides =
            layout.side.is_some_and(|column| table.headings[column].rank > Heading::ACTION);
        Ok(match side {
            Activity::Side(sign) => RowKind::Trade { side: Some(sign), cancels },
            Activity::Cancellation => RowKind::Trade { side: None, cancels: true },
            _ if layout.side.is_none() && quantity.is_empty() && layout.instrument.is_some() => {
                RowKind::LeftOut(EMPTY.into())
            }
            _ if layout.side.is_none() => RowKind::Trade { side: None, cancels },
            _ if is_nothing && (quantity.is_empty() || self.purpose == Purpose::Fills) => {
                RowKind::LeftOut(EMPTY.into())
            }
            _ if is_nothing => RowKind::Trade { side: None, cancels },
            _ if word.is_empty() && layout.price.is_some() && row.at(layout.price).is_empty() => {
                RowKind::LeftOut("rows with no side and no price".into())
            }
            _ if only_sides || word.is_empty() || self.purpose == Purpose::Schedule => {
                return Err(unreadable(
                    row.number,
                    format!(
                        "the side {} is neither buy nor sell{}",
                        quoted(word),
                        if self.purpose == Purpose::Fills {
                            "; say what it means with `sides`"
                        } else {
                            ""
                        }
                    ),
                ));
            }
            _ => {
                let known = report.left_out.len() < MOST_KINDS;
                let is_priced = row.at(layout.price).contains(|c: char| ('1'..='9').contains(&c));
                if known && (is_priced || layout.price.is_none()) {
                    self.unexplained.push((layout.symbol(row), word));
                }
                RowKind::LeftOut(format!(
                    "{}, which was not understood",
                    if known { quoted(word) } else { "more".into() }
                ))
            }
        })
    }
}
