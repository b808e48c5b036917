//! Checks a reading against the parts of the file that it did not use.

mod numbers;
mod times;
mod words;

use super::Trade;
use super::choice::continues;
use super::rows::Sorted;
use crate::import::cells::words::has_nonzero_digit;
use crate::import::tables::sample::{SAMPLE_ROWS, Sample, is_jump, those};
use crate::import::tables::{Column, Layout};
use crate::import::{Report, quoted};
use crate::math::calendar::DAY;

/// Over a longer time than this, one instrument's price may go anywhere.
const LONGEST_COMPARED_GAP: f64 = 7.0 * DAY;

/// `trades` are oldest first.
pub fn of_prices(trades: &[Trade], report: &mut Report) {
    let priced = || trades.iter().filter_map(|trade| Some((trade, trade.price?)));
    let jump = priced()
        .zip(priced().skip(1))
        .find(|(a, b)| is_jump(a.1, b.1) && b.0.moment.since(a.0.moment) < LONGEST_COMPARED_GAP);
    if let Some(((a, from), (b, to))) = jump {
        let sign = format!("The price jumps from {from} in row {} to {to} in row {}", a.row, b.row);
        let risk = "these may be several instruments";
        report.doubt(format!("{sign}, so {risk}: see `columns.instrument`."));
    }
}

/// A row that was left out for its side matters if it could be a trade in the instrument that was read.
pub fn of_unexplained(tables: &[Sorted], report: &mut Report) {
    let read = report.instrument.as_deref().unwrap_or_default().to_lowercase();
    for Sorted { layout, unexplained, .. } in tables {
        for &row in unexplained {
            let is_priced = layout.price.is_none_or(|price| has_nonzero_digit(row.at(price)));
            if is_priced && (read.is_empty() || read.contains(&layout.symbol(row).to_lowercase())) {
                let sign = format!("Rows marked {} may be trades", quoted(row.at(layout.side)));
                let advice = "say what the word means with `sides`";
                report.doubt(format!("{sign}, but were left out: {advice}."));
            }
        }
    }
}

/// Takes the tables that gave trades. One that is repeated on each page has the same columns.
pub fn of_tables(tables: &[Sorted], report: &mut Report) {
    let are_unlike = |(a, b): &(&Layout, &Layout)| {
        // Only symbols show that two tables are of one instrument, and positions may repeat fills.
        let are_akin = a.position.is_some() == b.position.is_some() || continues(b.table, a.table);
        let is_shown = a.instrument.is_some() && are_akin;
        a.columns() != b.columns() || !is_shown && a.table.headings != b.table.headings
    };
    let mut pairs = tables.windows(2).map(|pair| (pair[0].layout, pair[1].layout));
    if let Some((a, b)) = pairs.find(are_unlike) {
        let [a, b] = [a, b].map(|layout| layout.table.header.number);
        let sign = format!("The tables at rows {a} and {b} have different columns");
        report.doubt(format!("{sign}, but were read as one list of trades."));
    }
}

/// A reading of one table, and what it left aside. Each check is a method that may give a doubt.
struct Reading<'a> {
    layout: &'a Layout<'a>,
    /// Some of the rows that were read.
    sample: Sample<'a>,
    /// The columns that were not.
    unused: Vec<Column<'a>>,
}

impl<'a> Reading<'a> {
    fn unused(&self, test: impl Fn(Column<'a>) -> bool) -> impl Iterator<Item = Column<'a>> {
        those(&self.unused, test).into_iter()
    }
}

/// `trades` are those of `table`. A column is doubted alike whether it was found or chosen.
pub fn of_columns(table: &Sorted, trades: &[Trade], report: &mut Report) {
    let Sorted { layout, entries, .. } = table;
    let pairs = entries.chunks(2).step_by(entries.len().div_ceil(SAMPLE_ROWS));
    let sample = Sample::new(layout.table, pairs.flatten().map(|entry| entry.row).collect());
    let mut used = layout.used().to_vec();
    if let Some(position) = layout.position {
        used.extend([Some(position.closed.time), position.closed.date, position.prices[1]]);
    }
    used.extend(layout.swap.into_iter().flatten().map(Some));
    let unused = layout.table.headings.iter().filter(|&of| !used.contains(&Some(of))).collect();
    let reading = Reading { layout, sample, unused };
    let has_sales = entries.iter().any(|of| of.side.is_some() || layout.is_negative(of.row));
    let missed = (layout.side.is_none() && !has_sales).then(|| reading.missed_sales()).flatten();
    let is_dated = trades.iter().any(|trade| trade.moment.is_dated());
    let found = [
        missed.clone(),
        reading.unclear_side(),
        layout.side.is_none().then(|| reading.other_activity()).flatten(),
        reading.unused_status(),
        reading.kinds_of_row(),
        reading.other_units().filter(|_| missed.is_none()),
        (!is_dated).then(|| reading.missed_dates()).flatten().or_else(|| reading.other_times()),
        reading.other_quantity(),
        reading.other_price(),
        reading.missed_exits(),
        reading.unmatched_money(report),
    ];
    found.into_iter().flatten().for_each(|doubt| report.doubt(doubt));
}
