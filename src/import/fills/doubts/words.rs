//! Signs that a column of words says more than was understood: which rows are sales, or no trades.

use super::Reading;
use crate::import::cells::meanings::{
    Activity, Status, activity, has_plain_side, has_strange_word, is_qualified_side, level, status,
};
use crate::import::cells::numbers::roughly;
use crate::import::cells::words::{Words, has_digit, has_letter, symbol_key};
use crate::import::tables::sample::{SAMPLE_ROWS, Sample};
use crate::import::tables::{Column, Heading, Layout, Role, Row, looks_numeric};
use crate::import::{listed, quoted};
use std::collections::{BTreeMap, BTreeSet};

/// Whether it may say what each row is.
fn may_classify(of: Column) -> bool {
    of.role == Role::Unknown || of.role == Role::Activity && of.rank >= Heading::TYPE
}

/// An id has digits, and a word has none.
fn is_word(cell: &str) -> bool {
    has_letter(cell) && !has_digit(cell)
}

fn is_no_trade(cell: &str) -> bool {
    matches!(activity(cell, false), Activity::Other(_))
}

fn first_two<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    words.into_iter().take(2).map(quoted).collect::<Vec<_>>().join(" and ")
}

impl<'a> Reading<'a> {
    /// The words are those of the whole table, since one instrument may have only been sold.
    pub fn missed_sales(&self) -> Option<String> {
        let Layout { table, quantity, price, position, .. } = *self.layout;
        let mut whole = Sample::new(table, table.sample(SAMPLE_ROWS));
        whole.rows.retain(|row| looks_numeric(row.at(quantity)));
        let sign = self.unused.iter().find_map(|&column| {
            let has =
                |sign| self.sample.cells(column).filter_map(roughly).any(|of| of * sign > 0.0);
            let is_product = |price| self.sample.gives(quantity, price, &[column]);
            if (column.is_money() || price.is_some_and(is_product)) && has(1.0) && has(-1.0) {
                return Some(format!("{column} has both signs"));
            }
            let mut cells = whole.values(column);
            cells.retain(|cell| !is_no_trade(cell));
            let sale = cells.iter().find(|cell| Words::of(cell).is("sell sold short"));
            // A file of whole positions nearly always says which were short.
            let may_be_sides = (may_classify(column)
                || position.is_some() && column.words.has("market"))
                && cells.len() > usize::from(position.is_none())
                && (column.role != Role::Unknown || cells.iter().all(|cell| is_word(cell)))
                && cells.iter().any(|cell| has_strange_word(cell));
            let shown = sale.map(|cell| quoted(cell)).or(may_be_sides.then(|| first_two(cells)))?;
            Some(format!("{column} holds {shown}"))
        });
        let sign = position.and_then(|of| self.sample.sign_of_short(quantity, of)).or(sign)?;
        let advice = "so some may be sales: see `columns.side` and `sides`";
        Some(format!("Every row was read as a purchase, but {sign}, {advice}."))
    }

    /// "Short" is a sale, unless a word beside it means "exit". And among whole positions, a "buy limit" is
    /// an order that was never filled.
    pub fn unclear_side(&self) -> Option<String> {
        let Layout { side, position, profit, options, .. } = *self.layout;
        let is_unclear = |cell: &&str| {
            let may_be_order =
                position.is_some() && profit.is_none() && Words::of(cell).has("limit stop");
            let is_partly_known =
                is_qualified_side(cell) && (position.is_some() || !has_plain_side(cell));
            activity(cell, true).is_side()
                && options.side(cell).is_none()
                && (may_be_order || is_partly_known)
        };
        let cell = quoted(self.sample.values(side?).into_iter().find(is_unclear)?);
        let advice = "say what it means with `sides`";
        Some(format!("Only part of the side {cell} was understood: {advice}."))
    }

    /// The first row in which one of `columns` says something.
    fn saying(&self, columns: &[Column], says: impl Fn(Row, Column) -> bool) -> Option<String> {
        columns.iter().find_map(|&column| {
            let row = self.sample.rows.iter().find(|&&row| says(row, column))?;
            Some(format!("{column} says {} in row {}", quoted(row.at(column)), row.number))
        })
    }

    /// The first row in which an unused column says something that it does not say in every row.
    fn exception(&self, may_say: fn(Column) -> bool, says: fn(&str) -> bool) -> Option<String> {
        let varies = |of: Column| self.sample.rows.iter().any(|row| !says(row.at(of)));
        let columns: Vec<Column> = self.unused(|of| may_say(of) && varies(of)).collect();
        self.saying(&columns, |row, of| says(row.at(of)))
    }

    /// With no column of sides, words may show that a row is no trade, or that its negative quantity
    /// undoes a purchase and is no sale.
    pub fn other_activity(&self) -> Option<String> {
        let passed_over = self.sample.side(self.layout.quantity);
        let undoes = |row: Row, of: Column| {
            let (cell, coded) = (row.at(of), Some(of) == passed_over);
            let is_clear = has_plain_side(cell) || coded && !is_qualified_side(cell);
            is_clear && self.layout.is_negative(row) && activity(cell, coded) == Activity::Side(1.0)
        };
        let may_say = |of| Some(of) == passed_over || self.sample.values(of).len() > 1;
        let columns: Vec<Column> = self.unused(may_say).collect();
        let reversal = || Some(self.saying(&columns, undoes)? + ", whose quantity is negative");
        let sign = self.exception(may_classify, is_no_trade).or_else(reversal)?;
        Some(format!("Every row was read as a trade, but {sign}: see `columns.side`."))
    }

    pub fn unused_status(&self) -> Option<String> {
        let (used, counts_orders) = (self.layout.status, !self.layout.counts_fills());
        let may_be_status = |of: Column| matches!(of.role, Role::Unknown | Role::Status);
        let is_void = |of: &str| Words::of(of).is("canceled cancelled rejected invalid unfilled");
        let is_partial = |of: &str| status(of) == Status::Partly && Words::of(of).has("filled");
        let statuses: Vec<Column> = self.unused(may_be_status).chain(used).collect();
        let partial = self.saying(&statuses, |row, of| counts_orders && is_partial(row.at(of)));
        let void = || self.exception(|_| true, is_void).filter(|_| counts_orders);
        let filled = || self.exception(may_be_status, |cell| Words::of(cell).is("filled"));
        let sign = partial.or_else(|| void().or_else(filled).filter(|_| used.is_none()))?;
        Some(format!("Every row was taken to be filled in full, but {sign}: see `columns.status`."))
    }

    /// Rows that were added up must be of one instrument, and priced in one currency.
    pub fn other_units(&self) -> Option<String> {
        let is_currency =
            |of: Column| of.words.has("currency ccy") && !of.words.has("fee commission comm tax");
        let may_name = |of: Column| {
            self.layout.instrument.is_none() && of.may_name() && of.role != Role::Flags
        };
        let is_known =
            |word| activity(word, true) != Activity::Unknown || status(word) != Status::Unknown;
        let sign = self.unused(|of| is_currency(of) || may_name(of)).find_map(|column| {
            let (mut names, mut seen) = (self.sample.values(column), BTreeSet::new());
            names.retain(|word| is_word(word) && !is_known(word) && seen.insert(symbol_key(word)));
            (names.len() > 1).then(|| format!("{column} holds {}", first_two(names)))
        })?;
        let risk = "several instruments or currencies may have been added up";
        Some(format!("{sign}, so {risk}: see `columns.instrument`."))
    }

    /// Whether a feature of the rows varies, but never between two with the same word in `column`.
    fn decides<T: Ord>(&self, column: Column, feature: impl Fn(Row) -> T) -> bool {
        let pairs: BTreeSet<_> =
            self.sample.rows.iter().map(|&row| (row.at(column), feature(row))).collect();
        let (words, features): (BTreeSet<&str>, BTreeSet<&T>) =
            pairs.iter().map(|of| (of.0, &of.1)).unzip();
        words.len() == pairs.len() && features.len() > 1
    }

    /// If words that are not understood go with a difference in the rows themselves, they probably say
    /// what kind of row each is.
    pub fn kinds_of_row(&self) -> Option<String> {
        let (layout, sample) = (self.layout, &self.sample);
        // With no price, any column that is not known might be one.
        let unknown = self.unused(|of| layout.price.is_none() && of.role == Role::Unknown);
        let prices: Vec<Column> = unknown.chain(layout.price).collect();
        let shape = |row: Row| -> Vec<bool> {
            let filled = prices.iter().map(|price| sample.size(row, price).is_some());
            filled.chain([row.at(layout.time).contains(':')]).collect()
        };
        // A summary repeats its trade, but lacks some of its cells.
        let mut earlier = BTreeMap::new();
        let key = |row: Row<'a>| (row.at(layout.time), layout.count(row));
        let repeated = |&row: &Row<'a>| Some((earlier.insert(key(row), row)?, row));
        let mut repeats: Vec<(Row, Row)> = sample.rows.iter().filter_map(repeated).collect();
        repeats.retain(|(a, b)| a.cells().map(str::is_empty).ne(b.cells().map(str::is_empty)));
        let sorts = |&column: &Column| {
            let words = sample.values(column);
            let decides_sign = || self.decides(column, |row| layout.is_negative(row));
            let is_strange =
                || layout.side.is_none() && words.iter().any(|word| has_strange_word(word));
            // Codes, such as those of venues, are short and in capitals.
            let are_codes =
                words.iter().all(|word| word.len() < 7 && !word.contains(char::is_lowercase));
            match column.role {
                _ if words.len() < 2 => false,
                Role::Level => true,
                Role::Status => layout.status.is_none(),
                // Two words that follow the sign are only the sides.
                Role::Activity => is_strange() && (words.len() > 2 || !decides_sign()),
                _ if !words.iter().all(|word| is_word(word)) => false,
                _ => {
                    words.iter().any(|word| level(word).is_some())
                        || self.decides(column, shape)
                        || repeats.iter().any(|(a, b)| a.at(column) != b.at(column))
                        || is_strange() && words.len() > 2 && !are_codes && decides_sign()
                }
            }
        };
        let may_sort = |of: Column| {
            may_classify(of) || matches!(of.role, Role::Level | Role::Spread | Role::Status)
        };
        let column = self.unused(may_sort).find(sorts)?;
        let kinds = listed(sample.values(column).into_iter().take(3));
        let advice = "all were read as trades: see `columns.side` and `sides`";
        Some(format!("{column} sorts the rows into kinds such as {kinds}, and {advice}."))
    }
}
