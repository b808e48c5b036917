//! Each trade's signed quantity and its price.

use super::Purpose;
use super::rows::Entry;
use crate::import::cells::meanings::{Activity, activity};
use crate::import::cells::numbers::{self, Notation};
use crate::import::options::Columns;
use crate::import::report::Report;
use crate::import::tables::{Heading, Layout, Table};
use crate::import::{listed, quoted, unreadable};
use crate::model::Error;
use crate::model::limits::MAGNITUDES;

pub struct Amounts<'a> {
    layout: &'a Layout,
    notation: Notation,
    /// The columns of the price and of the exit's, if they are wanted.
    prices: [Option<usize>; 2],
    /// Whether a price has the sign of its cash: negative in each purchase, and in no sale.
    prices_are_cash: bool,
}

impl<'a> Amounts<'a> {
    pub fn of(
        table: &Table,
        layout: &'a Layout,
        entries: &[Entry],
        chosen: &Columns,
        purpose: Purpose,
        report: &mut Report,
    ) -> Result<Self, Error> {
        let prices = [layout.price, layout.exit.and_then(|exit| exit.price)];
        let prices = prices.map(|column| column.filter(|_| purpose == Purpose::Fills));
        let prices = if let Some(column) =
            prices[0].filter(|&column| mixes_currencies(entries, column))
        {
            let name = quoted(&table.headings[column].name);
            report
                .note(format!("{name} is in more than one currency, so the prices were not read."));
            [None; 2]
        } else {
            prices
        };
        let has_cash_sign = |entry: &Entry| {
            let price = numbers::roughly(entry.row.at(prices[0]));
            price.is_none_or(|price| entry.side.is_some_and(|side| side * price <= 0.0))
        };
        let prices_are_cash = prices[0].is_some() && entries.iter().all(has_cash_sign);
        if prices_are_cash && entries.iter().any(|entry| entry.row.at(prices[0]).contains('-')) {
            report
                .note("Purchases have negative prices, which were read without their sign.".into());
        }
        let amounts =
            Self { layout, notation: notation(table, layout, entries), prices, prices_are_cash };
        let heading = &table.headings[layout.quantity];
        if heading.rank <= Heading::AMOUNT && heading.words.has("amount") {
            if chosen.quantity.is_none()
                && layout.side.is_none()
                && layout.price.is_none()
                && table.headings.len() > 3
                && layout.instrument.is_none()
            {
                let cause = format!(
                    "no column was found for the quantity, and {} may be money; if it is not, rename it “quantity”, or choose it with `columns.quantity`. The columns are {}",
                    quoted(&heading.name),
                    listed(table.header.cells())
                );
                return Err(unreadable(table.header.number, cause));
            }
            let is_paid_out = |entry: &&Entry| {
                let amount = || numbers::roughly(layout.count(entry.row));
                entry.side == Some(1.0)
                    && !entry.cancels
                    && amount().is_some_and(|amount| amount < 0.0)
            };
            if let Some(entry) = entries.iter().find(is_paid_out) {
                let cause = format!(
                    "{} is negative in a purchase, so it is money; choose the quantity column with `columns.quantity`, or add one. The columns are {}",
                    quoted(&heading.name),
                    listed(table.header.cells())
                );
                return Err(unreadable(entry.row.number, cause));
            }
            report.note(format!(
                "{} was taken as a quantity, and not as money.",
                quoted(&heading.name)
            ));
        }
        if layout.exit.is_some() {
            report.note(
                "Each row is a whole position, so it gave a fill to open and one to close.".into(),
            );
        }
        let is_sale = |entry: &Entry| {
            entry.side.is_some() || amounts.read(entry).is_ok_and(|read| read.0 < 0.0)
        };
        if layout.side.is_none() && !entries.iter().any(is_sale) {
            check_no_sides_missed(table, layout, entries)?;
            if layout.exit.is_none() && purpose == Purpose::Fills {
                report.note("No column gives sides, and no quantity is negative, so all were read as purchases.".into());
            }
        }
        Ok(amounts)
    }

    /// The signed quantity, the price, and the price at the exit.
    pub fn read(&self, entry: &Entry) -> Result<(f64, Option<f64>, Option<f64>), Error> {
        let (row, layout) = (entry.row, self.layout);
        let cell = layout.count(row);
        let quantity = self.notation.number(row.number, "quantity", cell)?;
        if quantity.abs() > MAGNITUDES.1 {
            return Err(unreadable(
                row.number,
                format!("the quantity {} is too large", quoted(cell)),
            ));
        }
        let signed = match entry.side {
            Some(sign) if sign > 0.0 && quantity < 0.0 && !entry.cancels => {
                let cause = format!(
                    "the quantity is negative, but the side {} is not sell",
                    quoted(row.at(layout.side))
                );
                return Err(unreadable(row.number, cause));
            }
            Some(sign) if quantity != 0.0 => sign * quantity.abs(),
            _ => quantity,
        };
        let [price, exit] = self.prices.map(|column| {
            let cell =
                Some(row.at(column)).filter(|cell| cell.contains(|c: char| c.is_ascii_digit()));
            let price = cell.map(|cell| {
                self.notation.number(row.number, "price", &numbers::without_currency(cell))
            });
            price.transpose().map(|price| {
                price
                    .map(|price| if self.prices_are_cash { price.abs() } else { price })
                    .filter(|price| (MAGNITUDES.0..MAGNITUDES.1).contains(price))
            })
        });
        Ok((signed, price?, exit?))
    }
}

/// A ledger books each trade twice: once for what was bought, and once for the cash that paid for it.
/// If every row has such a twin, only the first kind is kept.
pub fn drop_cash_legs(layout: &Layout, entries: &mut Vec<Entry>, report: &mut Report) {
    let asset_leg = |pair: &[Entry]| {
        let [a, b] = pair else { return None };
        let shared = [Some(layout.time), layout.price].iter().all(|&i| a.row.at(i) == b.row.at(i));
        let price = numbers::roughly(a.row.at(layout.price))
            .filter(|&price| shared && (price - 1.0).abs() > 0.01)?;
        let (first, second) =
            (numbers::roughly(layout.count(a.row))?, numbers::roughly(layout.count(b.row))?);
        let pays = |cash: f64, asset: f64| (cash / (asset * price) + 1.0).abs() < 1e-3;
        [pays(second, first), pays(first, second)].iter().position(|&fits| fits)
    };
    let Some(kept) = entries.chunks(2).map(asset_leg).collect::<Option<Vec<usize>>>() else {
        return;
    };
    let mut flags = kept.iter().flat_map(|&place| [place == 0, place == 1]);
    let cash = entries.extract_if(.., |_| flags.next() == Some(false));
    report.leave_out("the cash side of each trade", cash.map(|entry| entry.row.number));
}

/// The columns that are read settle the decimal mark if they can, and otherwise any other does.
pub fn notation(table: &Table, layout: &Layout, entries: &[Entry]) -> Notation {
    let used = entries.iter().flat_map(|entry| {
        let row = entry.row;
        [row.cell(layout.time), layout.count(row)]
    });
    let others =
        table.sample(2000).into_iter().flat_map(|row| row.cells()).map(numbers::without_currency);
    Notation::of(used, table.grid.separator).or(others)
}

/// Refuses if every fill would be a purchase, while a column that could hold sides is not understood.
fn check_no_sides_missed(table: &Table, layout: &Layout, entries: &[Entry]) -> Result<(), Error> {
    for &column in layout.activities.iter().filter(|&&i| table.headings[i].rank >= Heading::TYPE) {
        let is_action = table.headings[column].rank >= Heading::ACTION;
        let first = entries[0].row.cell(column);
        let varies = entries.iter().any(|entry| entry.row.cell(column) != first);
        let is_strange = |entry: &&Entry| {
            let cell = entry.row.cell(column);
            activity(cell, false) == Activity::Unknown
                || (!cell.is_empty() && !cell.contains(char::is_alphabetic))
        };
        if let Some(entry) =
            (varies || is_action).then(|| entries.iter().find(is_strange)).flatten()
        {
            let cause = format!(
                "the column {} could hold sides, but {} is neither buy nor sell; say what it means with `sides`, or choose no side column with `columns.side`",
                quoted(&table.headings[column].name),
                quoted(entry.row.cell(column)),
            );
            return Err(unreadable(entry.row.number, cause));
        }
    }
    Ok(())
}

fn mixes_currencies(entries: &[Entry], column: usize) -> bool {
    let mut currencies =
        entries.iter().filter_map(|entry| numbers::currency(entry.row.cell(column)));
    currencies.next().is_some_and(|first| currencies.any(|other| other != first))
}
