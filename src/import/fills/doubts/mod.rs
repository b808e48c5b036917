//! Checks a reading against the parts of the file that it did not use.

mod numbers;
mod times;
mod words;

use super::Trade;
use super::rows::Entry;
use crate::import::options::FillOptions;
use crate::import::quoted;
use crate::import::report::Report;
use crate::import::tables::sample::{MOST_COLUMNS_TRIED, Sample, is_jump};
use crate::import::tables::{Heading, Layout, SAMPLE_ROWS, Table};
use crate::math::calendar::DAY;
use std::collections::BTreeSet;

/// Over a longer time than this, one instrument's price may go anywhere.
const LONGEST_COMPARED_GAP: f64 = 7.0 * DAY;

/// `trades` are oldest first.
pub fn of_prices(trades: &[Trade], report: &mut Report) {
    let priced = || trades.iter().filter_map(|trade| Some((trade, trade.price?)));
    let jump = priced()
        .zip(priced().skip(1))
        .find(|(a, b)| is_jump(a.1, b.1) && b.0.moment.since(a.0.moment) < LONGEST_COMPARED_GAP);
    if let Some(((a, from), (b, to))) = jump {
        report.doubt(format!(
            "The price jumps from {from} in row {} to {to} in row {}, so these may be several instruments: see `columns.instrument`.",
            a.row, b.row
        ));
    }
}

/// Takes the symbol and the word of each row that was left out for its side. Those of another
/// instrument do not matter.
pub fn of_unexplained(rows: &[(&str, &str)], report: &mut Report) {
    let read = report.instrument.as_deref().unwrap_or_default().to_lowercase();
    let matters = |symbol: &str| read.is_empty() || read.contains(&symbol.to_lowercase());
    for word in rows.iter().filter(|row| matters(row.0)).map(|row| row.1).collect::<BTreeSet<_>>() {
        report.doubt(format!(
            "Rows marked {} may be trades, but were left out: say what the word means with `sides`.",
            quoted(word)
        ));
    }
}

/// Takes the tables that gave trades. One that is repeated on each page has the same columns.
pub fn of_tables(tables: &[(&Table, &Layout)], report: &mut Report) {
    let used = |(table, layout): (&Table, &Layout)| layout.columns(table);
    let are_unlike = |a: (&Table, &Layout), b: (&Table, &Layout)| {
        // With no symbols, nothing else shows that they are of one instrument.
        used(a) != used(b) || a.1.instrument.is_none() && a.0.header.cells().ne(b.0.header.cells())
    };
    let unlike = tables.windows(2).find(|pair| are_unlike(pair[0], pair[1]));
    if let Some([(first, _), (second, _)]) = unlike {
        report.doubt(format!(
            "The tables at rows {} and {} have different columns, but were read as one list of trades.",
            first.header.number, second.header.number
        ));
    }
}

/// A reading of one table, and what it left aside.
struct Reading<'a> {
    table: &'a Table<'a>,
    layout: &'a Layout,
    options: &'a FillOptions,
    /// Some of the rows that were read.
    sample: Sample<'a>,
    /// The columns that were not.
    unused: Vec<usize>,
}

impl<'a> Reading<'a> {
    fn name(&self, column: usize) -> String {
        quoted(&self.table.headings[column].name)
    }

    fn unused_where(&self, test: impl Fn(&Heading) -> bool) -> impl Iterator<Item = usize> {
        self.unused
            .iter()
            .copied()
            .filter(move |&column| test(&self.table.headings[column]))
            .take(MOST_COLUMNS_TRIED)
    }

    fn values(&self, column: usize) -> BTreeSet<&'a str> {
        self.sample.cells(column).collect()
    }
}

/// `trades` are those of `entries`. A column is doubted alike whether it was found or chosen.
pub fn of_columns(
    table: &Table,
    layout: &Layout,
    entries: &[Entry],
    trades: &[Trade],
    options: &FillOptions,
    report: &mut Report,
) {
    let pairs = entries.chunks(2).step_by(entries.len().div_ceil(SAMPLE_ROWS));
    let sample = Sample::new(table, pairs.flatten().map(|entry| entry.row).collect());
    let mut used = layout.used().to_vec();
    used.extend(
        layout.exit.iter().flat_map(|exit| [Some(exit.when.time), exit.when.date, exit.price]),
    );
    used.extend(layout.swap.iter().flat_map(|swap| swap.0.map(Some)));
    let unused = (0..table.headings.len()).filter(|&i| !used.contains(&Some(i))).collect();
    let reading = Reading { table, layout, options, sample, unused };
    let is_unsigned = |entry: &Entry| {
        entry.side.is_none() && !layout.count(entry.row).starts_with(['-', '−', '('])
    };
    let all_purchases = layout.side.is_none()
        && entries.iter().all(is_unsigned)
        && (layout.exit.is_some() || trades.iter().all(|trade| trade.quantity > 0.0));
    let no_dates = !trades.iter().any(|trade| trade.moment.is_dated());
    let missed = all_purchases.then(|| words::missed_sales(&reading)).flatten();
    let found = [
        words::unclear_side(&reading),
        words::other_activity(&reading).filter(|_| layout.side.is_none()),
        words::unused_status(&reading),
        words::kinds_of_row(&reading),
        words::other_units(&reading).filter(|_| missed.is_none()),
        times::other_times(&reading, no_dates),
        numbers::other_quantity(&reading),
        numbers::other_price(&reading),
    ];
    missed.into_iter().chain(found.into_iter().flatten()).for_each(|doubt| report.doubt(doubt));
    numbers::compare_with_money(&reading, report);
}
