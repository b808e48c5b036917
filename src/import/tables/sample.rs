//! What a table's cells say of each other, whatever their headings.

use super::grid::Row;
use super::table::Table;
use crate::import::cells::numbers::{Notation, without_currency};
use crate::import::cells::stamps::Stamp;
use std::cell::OnceCell;
use std::collections::HashMap;

/// Two prices in a row that differ by more than this factor are seldom of one instrument.
const JUMP: f64 = 1.5;

/// Fees may part a trade's money from its quantity times its price by this share.
const FEES: f64 = 0.02;

/// A search for columns that fit each other looks at no more than this many of each kind.
pub const MOST_COLUMNS_TRIED: usize = 30;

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
    pub rows: Vec<Row<'a>>,
    notation: Notation,
    sizes: Vec<OnceCell<Vec<Option<f64>>>>,
}

impl<'a> Sample<'a> {
    pub fn new(table: &Table, rows: Vec<Row<'a>>) -> Self {
        let cells = rows.iter().flat_map(|row| row.cells()).map(without_currency);
        let sizes = vec![OnceCell::new(); table.headings.len()];
        Self { notation: Notation::of(cells, table.grid.separator), rows, sizes }
    }

    /// The cells of a column that are not empty.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// Whether more than half of a column's cells pass.
    pub fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells(column).filter(|cell| test(cell)).count() > self.cells(column).count()
    }

    /// The size of the number in a cell, if it has one that is not zero.
    pub fn size(&self, row: Row, column: usize) -> Option<f64> {
        self.notation.roughly(row.cell(column)).map(f64::abs).filter(|&size| size > 0.0)
    }

    /// The sizes in some columns, for each row that has them all.
    pub fn sizes<const N: usize>(&self, columns: [usize; N]) -> Vec<[f64; N]> {
        let read = |i: usize| self.rows.iter().map(|&row| self.size(row, i)).collect();
        let columns = columns.map(|i| self.sizes[i].get_or_init(|| read(i)));
        let whole = (0..self.rows.len()).filter(|&row| columns.iter().all(|of| of[row].is_some()));
        whole.map(|row| columns.map(|of| of[row].unwrap_or_default())).collect()
    }

    /// The third column over the product of the first two.
    pub fn ratios(&self, columns: [usize; 3]) -> Vec<f64> {
        self.sizes(columns).iter().map(|[a, b, product]| product / (a * b)).collect()
    }

    /// Whether the third column is the product of the first two in most rows. A factor of 1 shows nothing.
    pub fn is_product(&self, columns: [usize; 3]) -> bool {
        let rows = self.sizes(columns);
        let fitting = rows.iter().filter(|[a, b, all]| (all / (a * b) - 1.0).abs() < FEES).count();
        let tells = |factor: usize| rows.iter().any(|row| is_jump(row[factor], 1.0));
        fitting > 1 && 2 * fitting > rows.len() && tells(0) && tells(1)
    }

    /// Whether the second column moves by the first from row to row, in either order of the rows.
    pub fn is_running_total(&self, columns: [usize; 2]) -> bool {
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
    pub fn is_profit(&self, columns: [usize; 4]) -> bool {
        let mut rows = self.sizes(columns);
        rows.retain(|[_, entry, exit, _]| entry != exit && !is_jump(*entry, *exit));
        let ratios = rows.iter().map(|[size, a, b, profit]| profit / (size * (b - a).abs()));
        usual(ratios.collect(), FEES).is_some_and(|(ratio, share)| {
            share > 0.5 && (share * rows.len() as f64 > 2.5 || (ratio - 1.0).abs() < FEES)
        })
    }

    /// The seconds from one column's time to another's in each row, by the order of day and month
    /// that brings them closest. Dates count only where both have them.
    pub fn lags(&self, from: usize, to: usize) -> Vec<i64> {
        let both = |row: &Row| Stamp::parse(row.cell(to)).zip(Stamp::parse(row.cell(from)));
        let pairs: Vec<(Stamp, Stamp)> = self.rows.iter().filter_map(both).collect();
        let by = |order: usize| -> Option<Vec<i64>> {
            let lag = |(to, from): &(Stamp, Stamp)| {
                let are_dated = to.is_dated() && from.is_dated();
                let days = if are_dated { to.days[order]? - from.days[order]? } else { 0 };
                Some(
                    86_400 * days + to.clock.unwrap_or_default().0
                        - from.clock.unwrap_or_default().0,
                )
            };
            pairs.iter().map(lag).collect()
        };
        let total = |lags: &Vec<i64>| lags.iter().map(|lag| lag.abs()).sum::<i64>();
        (0..3).filter_map(by).min_by_key(total).unwrap_or_default()
    }

    /// The largest relative step of the price from one row to the next of the same name. `None` if
    /// names seldom recur, as then any column would seem to sort the prices.
    pub fn largest_step(&self, price: usize, names: Option<usize>) -> Option<f64> {
        let mut latest = HashMap::new();
        let steps = self.rows.iter().filter_map(|&row| {
            let now = self.size(row, price)?;
            Some((now / latest.insert(row.at(names), now)?).ln().abs())
        });
        let steps: Vec<f64> = steps.collect();
        (2 * steps.len() >= latest.len()).then(|| steps.into_iter().fold(0.0, f64::max))
    }
}
