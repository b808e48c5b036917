//! What a table's cells say of each other, whatever their headings.

use super::find::looks_numeric;
use super::grid::Row;
use super::headings::Column;
use super::table::{MOST_COLUMNS_TRIED, Table};
use crate::import::cells::numbers::{Notation, without_currency};
use crate::import::cells::stamps::Stamp;
use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap};

/// Two prices in a row that differ by more than this factor are seldom of one instrument.
const JUMP: f64 = 1.5;

/// Fees may part a trade's money from its quantity times its price by the first share, and rounding by the second.
pub const FEES: f64 = 0.02;
const ROUNDING: f64 = 5e-4;

/// Columns are judged on this many rows. Every row is checked again as it is read.
pub const SAMPLE_ROWS: usize = 400;

/// The first few of `columns` that pass.
pub fn those<'a>(columns: &[Column<'a>], test: impl Fn(Column<'a>) -> bool) -> Vec<Column<'a>> {
    columns.iter().copied().filter(|of| test(of)).take(MOST_COLUMNS_TRIED).collect()
}

pub fn is_jump(a: f64, b: f64) -> bool {
    a.max(b) > JUMP * a.min(b)
}

/// The middle ratio, and the share of them that are within `tolerance` of it.
pub fn usual(mut ratios: Vec<f64>, tolerance: f64) -> Option<(f64, f64)> {
    ratios.sort_by(f64::total_cmp);
    let middle = *ratios.get(ratios.len() / 2)?;
    let near = ratios.iter().filter(|&&ratio| (ratio / middle).ln().abs() < tolerance).count();
    Some((middle, near as f64 / ratios.len() as f64))
}

/// Some of a table's rows, and the way in which they write numbers.
pub struct Sample<'a> {
    pub table: &'a Table<'a>,
    pub rows: Vec<Row<'a>>,
    notation: Notation,
    sizes: Vec<OnceCell<Vec<Option<f64>>>>,
}

impl<'a> Sample<'a> {
    /// Rows from all over the table that could be trades.
    pub fn of(table: &'a Table<'a>) -> Self {
        let mut rows = table.sample(SAMPLE_ROWS);
        rows.retain(|row| row.cells().any(looks_numeric) && !row.cell(0).starts_with("# "));
        Self::new(table, rows)
    }

    pub fn new(table: &'a Table<'a>, rows: Vec<Row<'a>>) -> Self {
        let cells = rows.iter().flat_map(|row| row.cells()).map(without_currency);
        let sizes = vec![OnceCell::new(); table.headings.len()];
        Self { table, notation: Notation::of(cells, table.grid.separator), rows, sizes }
    }

    /// The cells of a column that are not empty.
    pub fn cells(&self, column: Column) -> impl Iterator<Item = &'a str> {
        self.rows.iter().map(move |row| row.at(column)).filter(|cell| !cell.is_empty())
    }

    pub fn values(&self, column: Column) -> BTreeSet<&'a str> {
        self.cells(column).collect()
    }

    /// Whether more than half of a column's cells pass.
    pub fn mostly(&self, column: Column, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells(column).filter(|cell| test(cell)).count() > self.cells(column).count()
    }

    /// The size of the number in a cell, if it has one that is not zero.
    pub fn size(&self, row: Row, column: Column) -> Option<f64> {
        self.notation.roughly(row.at(column)).map(f64::abs).filter(|&size| size > 0.0)
    }

    /// The sizes in some columns, for each row that has them all.
    pub fn sizes<const N: usize>(&self, columns: [Column; N]) -> Vec<[f64; N]> {
        let read = |of| self.rows.iter().map(|&row| self.size(row, of)).collect();
        let columns = columns.map(|of| self.sizes[of.index].get_or_init(|| read(of)));
        let whole = (0..self.rows.len()).filter(|&row| columns.iter().all(|of| of[row].is_some()));
        whole.map(|row| columns.map(|of| of[row].unwrap_or_default())).collect()
    }

    pub fn differ(&self, columns: [Column; 2]) -> bool {
        self.sizes(columns).iter().any(|[a, b]| a != b)
    }

    /// The last column over the product of the others.
    pub fn ratios<const N: usize>(&self, columns: [Column; N]) -> Vec<f64> {
        let ratio = |row: &[f64; N]| row[N - 1] / row[..N - 1].iter().product::<f64>();
        self.sizes(columns).iter().map(ratio).collect()
    }

    /// Whether the third column is money in some currency: it follows the quantity times the price, and
    /// not the quantity alone, as a count in another unit would.
    pub fn is_worth(&self, [quantity, price, sum]: [Column; 3]) -> bool {
        let is_steady = |ratios, slack| usual(ratios, slack).is_some_and(|fit| fit.1 == 1.0);
        is_steady(self.ratios([quantity, price, sum]), 0.1)
            && !is_steady(self.ratios([quantity, sum]), ROUNDING)
    }

    /// Whether the third column is the product of the first two in most rows. A factor of 1 shows nothing,
    /// and a single row must fit too closely for chance.
    pub fn is_product(&self, columns: [Column; 3]) -> bool {
        let rows = self.sizes(columns);
        let slack = if rows.len() > 1 { FEES } else { ROUNDING };
        let fitting = rows.iter().filter(|[a, b, all]| (all / (a * b) - 1.0).abs() < slack).count();
        let tells = |factor: usize| rows.iter().any(|row| is_jump(row[factor], 1.0));
        2 * fitting > rows.len() && tells(0) && tells(1)
    }

    /// Whether the second column moves by the first from row to row, in either order of the rows.
    pub fn is_running_total(&self, columns: [Column; 2]) -> bool {
        let rows = self.sizes(columns);
        let moves_by = |step: usize| {
            let fits = |pair: &&[[f64; 2]]| {
                ((pair[1][1] - pair[0][1]).abs() / pair[step][0] - 1.0).abs() < 1e-6
            };
            rows.windows(2).filter(fits).count()
        };
        let fitting = moves_by(0).max(moves_by(1));
        fitting > 1 && 3 * fitting > rows.len() && rows.iter().any(|[step, total]| total > step)
    }

    /// Takes a quantity, two prices and a profit. A contract may make the profit any steady multiple of
    /// the quantity times the change of price, but it takes three rows to show that.
    pub fn profit_multiple(&self, columns: [Column; 4]) -> Option<f64> {
        let mut rows = self.sizes(columns);
        rows.retain(|[_, entry, exit, _]| entry != exit && !is_jump(*entry, *exit));
        let ratios = rows.iter().map(|[size, a, b, profit]| profit / (size * (b - a).abs()));
        let (ratio, share) = usual(ratios.collect(), FEES)?;
        let is_shown = share * rows.len() as f64 > 2.5 || (ratio - 1.0).abs() < FEES;
        (share > 0.5 && is_shown).then_some(ratio)
    }

    /// The seconds from one column's time to another's in each row, by the order of day and month
    /// that brings them closest. Dates count only where both have them.
    pub fn lags(&self, from: Column, to: Column) -> Vec<i64> {
        let both = |row: &Row| Stamp::parse(row.at(to)).zip(Stamp::parse(row.at(from)));
        let pairs: Vec<(Stamp, Stamp)> = self.rows.iter().filter_map(both).collect();
        let by = |order: usize| -> Option<Vec<i64>> {
            let lag = |(to, from): &(Stamp, Stamp)| {
                let are_dated = to.is_dated() && from.is_dated();
                let days = if are_dated { to.days[order]? - from.days[order]? } else { 0 };
                let clock = |stamp: &Stamp| stamp.clock.unwrap_or_default().0;
                Some(86_400 * days + clock(to) - clock(from))
            };
            pairs.iter().map(lag).collect()
        };
        let total = |lags: &Vec<i64>| lags.iter().map(|lag| lag.abs()).sum::<i64>();
        (0..3).filter_map(by).min_by_key(total).unwrap_or_default()
    }

    /// The largest relative step of the price from one row to the next of the same name. `None` if
    /// names seldom recur, as then any column would seem to sort the prices.
    pub fn largest_step(&self, price: Column, names: Option<Column>) -> Option<f64> {
        let mut latest = HashMap::new();
        let steps = self.rows.iter().filter_map(|&row| {
            let now = self.size(row, price)?;
            Some((now / latest.insert(row.at(names), now)?).ln().abs())
        });
        let steps: Vec<f64> = steps.collect();
        (2 * steps.len() >= latest.len()).then(|| steps.into_iter().fold(0.0, f64::max))
    }
}
