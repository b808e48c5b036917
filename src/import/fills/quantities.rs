//! Each trade's signed quantity and its price.

use super::Purpose;
use super::rows::{Entry, Sorted};
use crate::import::cells::meanings::{Activity, activity};
use crate::import::cells::numbers::{Notation, currency, roughly, without_currency};
use crate::import::cells::words::{has_digit, has_letter};
use crate::import::tables::{Column, Heading, Layout};
use crate::import::{Report, quoted, unreadable};
use crate::model::Error;
use crate::model::limits::MAGNITUDES;

/// The signed quantity, and the prices at the entry and at the exit.
type Amounts = (f64, [Option<f64>; 2]);

pub fn read(table: &Sorted, report: &mut Report) -> Result<Vec<Amounts>, Error> {
    let (&Sorted { layout, purpose, ref entries, .. }, notation) = (table, &notation(table));
    let prices = layout.position.map_or([layout.price, None], |position| position.prices);
    let mut prices = prices.map(|column| column.filter(|_| purpose == Purpose::Fills));
    let mut marks = entries.iter().filter_map(|entry| currency(entry.row.at(layout.price)));
    let is_mixed = marks.next().is_some_and(|first| marks.any(|other| other != first));
    if let Some(price) = prices[0].filter(|_| is_mixed) {
        report.note(format!("{price} is in more than one currency, so the prices were not read."));
        prices = [None; 2];
    }
    // A price may have the sign of its cash: negative in each purchase, and in no sale.
    let has_cash_sign = |entry: &Entry| {
        let price = roughly(entry.row.at(prices[0]));
        price.is_none_or(|price| entry.side.is_some_and(|side| side * price <= 0.0))
    };
    let are_cash = prices[0].is_some() && entries.iter().all(has_cash_sign);
    if are_cash && entries.iter().any(|entry| entry.row.at(prices[0]).contains('-')) {
        report.note("Purchases have negative prices, which were read without their sign.");
    }
    if layout.quantity.rank <= Heading::AMOUNT && layout.quantity.words.has("amount") {
        let Layout { table, quantity, side, price, instrument, options, .. } = *layout;
        // An "amount" is money in a bank's statement, which has no side, price or instrument.
        let is_bare = side.or(price).or(instrument).is_none() && table.headings.len() > 3;
        if is_bare && options.columns.quantity.is_none() {
            let sign = format!("no column was found for the quantity, and {quantity} may be money");
            let advice = "if it is not, rename it “quantity”, or choose it with `columns.quantity`";
            return Err(table.refuse(None, &format!("{sign}; {advice}")));
        }
        report.note(format!("{quantity} was taken as a quantity, and not as money."));
    }
    let price = |entry: &Entry, column: Option<Column>| {
        let Some(cell) = Some(entry.row.at(column)).filter(|cell| has_digit(cell)) else {
            return Ok(None);
        };
        let price = notation.number(entry.row.number, "price", &without_currency(cell))?;
        let price = if are_cash { price.abs() } else { price };
        Ok::<_, Error>((MAGNITUDES.0..MAGNITUDES.1).contains(&price).then_some(price))
    };
    let both =
        |of| Ok((signed(layout, of, notation)?, [price(of, prices[0])?, price(of, prices[1])?]));
    let amounts: Vec<Amounts> = entries.iter().map(both).collect::<Result<_, Error>>()?;

    let is_unsigned = |(entry, read): (&Entry, &Amounts)| entry.side.is_none() && read.0 >= 0.0;
    let has_no_sides = layout.side.is_none() && entries.iter().zip(&amounts).all(is_unsigned);
    if has_no_sides {
        check_no_sides_missed(layout, entries)?;
    }
    if layout.position.is_some() {
        report.note("Each row is a whole position, so it gave a fill to open and one to close.");
    } else if has_no_sides && purpose == Purpose::Fills {
        let cause = "No column gives sides, and no quantity is negative";
        report.note(format!("{cause}, so all were read as purchases."));
    }
    Ok(amounts)
}

fn signed(layout: &Layout, entry: &Entry, notation: &Notation) -> Result<f64, Error> {
    let (row, cell) = (entry.row, layout.count(entry.row));
    let quantity = notation.number(row.number, "quantity", cell)?;
    if quantity.abs() > MAGNITUDES.1 {
        return Err(unreadable(row.number, format!("the quantity {} is too large", quoted(cell))));
    }
    if entry.side == Some(1.0) && quantity < 0.0 && !entry.cancels {
        let (column, side) = (layout.quantity, quoted(row.at(layout.side)));
        let cause = format!("the quantity is negative, but the side {side} is not sell");
        let money = format!("if {column} is money, choose another with `columns.quantity`");
        let signed = "if its sign gives the side, choose no side column with `columns.side`";
        let advice = if layout.swap.is_some() { money } else { format!("{money}, or {signed}") };
        return Err(layout.table.refuse(Some(row), &format!("{cause}; {advice}")));
    }
    Ok(entry.side.filter(|_| quantity != 0.0).map_or(quantity, |sign| sign * quantity.abs()))
}

/// Refuses if every fill would be a purchase, while a column that could hold sides is not understood.
fn check_no_sides_missed(layout: &Layout, entries: &[Entry]) -> Result<(), Error> {
    let is_strange = |cell: &str| {
        activity(cell, false) == Activity::Unknown || !cell.is_empty() && !has_letter(cell)
    };
    for &column in layout.activities.iter().filter(|of| of.rank >= Heading::TYPE) {
        let mut rows = entries.iter().map(|entry| entry.row);
        let varies = rows.clone().any(|row| row.at(column) != entries[0].row.at(column));
        let may_be_sides = varies || column.rank >= Heading::ACTION;
        if let Some(row) = rows.find(|row| may_be_sides && is_strange(row.at(column))) {
            let word = quoted(row.at(column));
            let cause = format!("could hold sides, but {word} is neither buy nor sell");
            let advice =
                "say what it means with `sides`, or choose no side column with `columns.side`";
            return Err(unreadable(row.number, format!("the column {column} {cause}; {advice}")));
        }
    }
    Ok(())
}

/// A ledger books each trade twice: once for what was bought, and once for the cash that paid for it.
/// If every row has such a twin, only the first kind is kept.
pub fn drop_cash_legs(Sorted { layout, entries, .. }: &mut Sorted, report: &mut Report) {
    let cash_leg = |pair: &[Entry]| {
        let [a, b] = pair else { return None };
        let shared =
            [Some(layout.time), layout.price].iter().all(|&of| a.row.at(of) == b.row.at(of));
        let price =
            roughly(a.row.at(layout.price)).filter(|of| shared && (of - 1.0).abs() > 0.01)?;
        let (first, second) = (roughly(layout.count(a.row))?, roughly(layout.count(b.row))?);
        let pays = |cash: f64, asset: f64| (cash / (asset * price) + 1.0).abs() < 1e-3;
        pays(second, first).then_some(b.row.number).or(pays(first, second).then_some(a.row.number))
    };
    if let Some(cash) = entries.chunks(2).map(cash_leg).collect::<Option<Vec<usize>>>() {
        entries.retain(|entry| cash.binary_search(&entry.row.number).is_err());
        report.leave_out("the cash side of each trade", cash);
    }
}

/// The columns that are read settle the decimal mark if they can, and otherwise any other does.
pub fn notation(Sorted { layout, entries, .. }: &Sorted) -> Notation {
    let used = entries.iter().flat_map(|of| [of.row.at(layout.time), layout.count(of.row)]);
    let others = layout.table.sample(2000).into_iter().flat_map(|row| row.cells());
    let cells = used.map(Into::into).chain(others.map(without_currency));
    Notation::of(cells, layout.table.grid.separator)
}
