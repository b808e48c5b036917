//! Finds the columns of words: the side, the instrument and the status.

use super::find::looks_numeric;
use super::headings::{Heading, Role};
use super::sample::{MOST_COLUMNS_TRIED, Sample, is_jump};
use super::table::Table;
use crate::import::cells::meanings::{Activity, Status, activity, is_qualified_side, status};
use crate::import::cells::numbers;
use crate::import::cells::words::Words;

/// Columns are judged on this many rows. Every row is checked again as it is read.
pub const SAMPLE_ROWS: usize = 400;

/// Prices that step by less than this share may be of one instrument, however a column sorts them.
const LEAST_GAP: f64 = 0.03;

pub struct ColumnFinder<'a> {
    pub table: &'a Table<'a>,
    pub sample: Sample<'a>,
}

impl<'a> ColumnFinder<'a> {
    pub fn new(table: &'a Table<'a>) -> Self {
        let mut rows = table.sample(SAMPLE_ROWS);
        rows.retain(|row| row.cells().any(looks_numeric) && !row.cell(0).starts_with("# "));
        Self { table, sample: Sample::new(table, rows) }
    }

    /// The first few of `columns` that pass.
    pub fn among(&self, columns: &[usize], test: impl Fn(usize) -> bool) -> Vec<usize> {
        columns.iter().copied().filter(|&i| test(i)).take(MOST_COLUMNS_TRIED).collect()
    }

    pub fn columns(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.table.headings.len()).filter(|&i| test(i)).take(MOST_COLUMNS_TRIED).collect()
    }

    pub fn side(&self, quantity: usize) -> Option<usize> {
        let rank = |column: usize| self.table.headings[column].rank;
        let named = self.table.ranked(Role::Activity);
        let holds_sides = |&column: &usize| {
            let coded = rank(column) >= Heading::TYPE;
            let is_side = |cell: &str| {
                let is_code =
                    looks_numeric(cell) || cell.len() == 1 && !cell.contains(char::is_alphabetic);
                matches!(activity(cell, coded), Activity::Side(_))
                    && (!is_code || rank(column) >= Heading::ACTION)
            };
            self.sample.cells(column).any(is_side)
        };
        let is_signed = self.sample.cells(quantity).any(|cell| cell.contains('-'));
        // With no heading to go by, a side must be all that a cell says, and most cells must be
        // understood. BTC is "buy to close" only among other sides.
        let is_all_sides = |&column: &usize| {
            let meaning = |cell: &str| {
                (cell.contains(char::is_alphabetic)
                    && cell.len() < 16
                    && !(is_signed && is_qualified_side(cell)))
                .then(|| activity(cell, true))
            };
            let is_side = |cell: &str| matches!(meaning(cell), Some(Activity::Side(_)));
            let is_no_trade = |cell: &str| matches!(meaning(cell), Some(Activity::Other(_)));
            self.sample.mostly(column, |cell| is_side(cell) || is_no_trade(cell))
                && self
                    .sample
                    .cells(column)
                    .any(|cell| is_side(cell) && !Words::of(cell).has("btc"))
        };
        let unnamed = [self.table.ranked(Role::Unknown), self.table.ranked(Role::Other)].concat();
        let must_be = named.first().copied().filter(|&column| rank(column) > Heading::ACTION);
        let says_nothing = |&column: &usize| {
            self.sample.cells(column).all(|cell| {
                cell.contains(char::is_alphabetic) && activity(cell, true) == Activity::Neutral
            }) && self.sample.cells(column).next().is_some()
        };
        // Some brokers give a side only in a sentence, such as "Sold 10 XYZ @ 21.4".
        let tells_sides = |&column: &usize| {
            let starts_so =
                |cell: &str| matches!(Words::of(cell).iter().next(), Some("bought" | "sold"));
            !is_signed && self.sample.cells(column).any(starts_so)
        };
        let found = named.iter().copied().find(holds_sides);
        found
            .or(must_be.filter(|column| !says_nothing(column)))
            .or_else(|| unnamed.iter().copied().find(is_all_sides))
            .or_else(|| unnamed.iter().copied().find(tells_sides))
    }

    pub fn instrument(
        &self,
        used: &[Option<usize>],
        quantity: usize,
        price: Option<usize>,
    ) -> Option<usize> {
        let is_filled = |&column: &usize| self.sample.cells(column).next().is_some();
        // A ticker may end in a digit or two, but ids differ in nothing else.
        let letters = |cell: &'a str| {
            let ticker = cell.split_once(" (").map_or(cell, |(ticker, _name)| ticker);
            let stem = ticker.trim_end_matches(|c: char| c.is_ascii_digit());
            let is_plain = stem.chars().all(|c| c.is_ascii_uppercase() || ".-/".contains(c));
            let is_short = ticker.len() <= 12.min(stem.len() + 2);
            (is_plain && is_short && stem.starts_with(char::is_alphabetic)).then_some(stem)
        };
        let holds_tickers = |&column: &usize| {
            let stems: Option<Vec<&str>> = self.sample.cells(column).map(letters).collect();
            !used.contains(&Some(column))
                && stems.is_some_and(|all| all.iter().any(|one| one.len() > 2 && *one != all[0]))
        };
        let unnamed = self.table.ranked(Role::Unknown);
        let named = self.table.ranked(Role::Instrument).into_iter().find(is_filled);
        // A market may be a pair of coins, or an exchange.
        if named.is_some_and(|column| !self.table.headings[column].words.is("market")) {
            return named;
        }
        let coins = self.columns(|i| self.table.headings[i].words.is("currency basecurrency"));
        let by_unit = || self.sample.cells(quantity).any(|cell| numbers::asset(cell).is_some());
        let code = self.table.ranked(Role::Flags).into_iter().find(holds_tickers);
        let found = code
            .or(named)
            .or_else(|| unnamed.into_iter().chain(coins).find(holds_tickers))
            .or_else(|| by_unit().then_some(quantity));
        price.and_then(|price| self.names_by_price(price, found, used)).or(found)
    }

    /// A column of names that sorts the rows by their level of price, where `found` does not.
    fn names_by_price(
        &self,
        price: usize,
        found: Option<usize>,
        used: &[Option<usize>],
    ) -> Option<usize> {
        let gap = self.sample.largest_step(price, found).filter(|&gap| gap > LEAST_GAP)?;
        let is_name = |cell: &str| !looks_numeric(cell) && cell.contains(char::is_alphabetic);
        let sorts = |i: usize| {
            let mut runs: Vec<&str> = self.sample.cells(i).collect();
            runs.dedup();
            // An order's id or a day also groups like prices, but never comes back.
            let comes_back = runs.iter().enumerate().any(|(n, name)| runs[..n].contains(name));
            self.sample.largest_step(price, Some(i)).map(f64::exp).is_some_and(|step| {
                comes_back && 5.0 * step.ln() < gap
                    || is_jump(gap.exp(), 1.0) && !is_jump(step, 1.0)
            })
        };
        let others =
            self.columns(|i| self.table.headings[i].may_name() && !used.contains(&Some(i)));
        others.into_iter().find(|&i| self.sample.mostly(i, is_name) && sorts(i))
    }

    pub fn status(&self) -> Option<usize> {
        let is_filled = |&column: &usize| self.sample.cells(column).next().is_some();
        let holds_statuses = |&column: &usize| {
            let is = |wanted: Status| self.sample.cells(column).any(|cell| status(cell) == wanted);
            is(Status::Filled)
                && !is(Status::Unknown)
                && self.sample.cells(column).any(|cell| cell.to_lowercase().contains("fill"))
        };
        let named = self.table.ranked(Role::Status).into_iter().find(is_filled);
        // In a log of orders, the status may only say which are live, while the event says which filled.
        let tells_of_fills = |column: usize| {
            self.sample
                .cells(column)
                .any(|cell| matches!(status(cell), Status::Filled | Status::Partly))
        };
        let holds_events = |&column: &usize| {
            self.sample
                .cells(column)
                .all(|cell| !cell.contains(' ') && status(cell) != Status::Unknown)
                && self.sample.cells(column).any(|cell| Words::of(cell).is("fil fill filled"))
        };
        match named {
            Some(column) if tells_of_fills(column) => named,
            Some(_) => self.table.ranked(Role::Activity).into_iter().find(holds_events).or(named),
            None => self.table.ranked(Role::Unknown).into_iter().find(holds_statuses),
        }
    }
}
