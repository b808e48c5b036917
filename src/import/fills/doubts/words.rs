//! Signs that a column of words says more than was understood: which rows are sales, or no trades.

use super::Reading;
use crate::import::cells::meanings::{
    Activity, Status, activity, has_plain_side, has_strange_word, is_qualified_side, level, status,
};
use crate::import::cells::numbers::roughly;
use crate::import::cells::words::Words;
use crate::import::quoted;
use crate::import::tables::{Heading, Role, Row, SAMPLE_ROWS, looks_numeric};
use std::collections::{BTreeMap, BTreeSet};

fn is_unknown(heading: &Heading) -> bool {
    heading.role == Role::Unknown
}

/// Whether it may say what each row is.
fn may_classify(heading: &Heading) -> bool {
    is_unknown(heading) || heading.role == Role::Activity && heading.rank >= Heading::TYPE
}

/// An id has digits, and a word has none.
fn is_word(cell: &str) -> bool {
    cell.contains(char::is_alphabetic) && !cell.contains(|c: char| c.is_ascii_digit())
}

fn is_no_trade(cell: &str) -> bool {
    matches!(activity(cell, false), Activity::Other(_))
}

/// The words are those of the whole table, since one instrument may have only been sold.
pub fn missed_sales(reading: &Reading) -> Option<String> {
    let mut rows = reading.table.sample(SAMPLE_ROWS);
    rows.retain(|row| looks_numeric(row.cell(reading.layout.quantity)));
    let sign = reading.unused.iter().find_map(|&column| {
        let (heading, name) = (&reading.table.headings[column], reading.name(column));
        let has = |sign: f64| {
            reading.values(column).into_iter().filter_map(roughly).any(|money| money * sign > 0.0)
        };
        let is_product =
            |price| reading.sample.is_product([reading.layout.quantity, price, column]);
        if (heading.is_money() || reading.layout.price.is_some_and(is_product))
            && has(1.0)
            && has(-1.0)
        {
            return Some(format!("{name} has both signs"));
        }
        let cells = rows
            .iter()
            .map(|row| row.cell(column))
            .filter(|cell| !cell.is_empty() && !is_no_trade(cell));
        let cells: BTreeSet<&str> = cells.collect();
        if let Some(cell) = cells.iter().find(|cell| Words::of(cell).is("sell sold short")) {
            return Some(format!("{name} holds {}", quoted(cell)));
        }
        // A file of whole positions nearly always says which were short.
        let of_positions = reading.layout.exit.is_some();
        let may_be_sides = (may_classify(heading) || of_positions && heading.words.has("market"))
            && cells.len() > usize::from(!of_positions)
            && (!is_unknown(heading) || cells.iter().all(|cell| is_word(cell)))
            && cells.iter().any(|cell| has_strange_word(cell));
        let shown: Vec<String> = cells.into_iter().take(2).map(quoted).collect();
        may_be_sides.then(|| format!("{name} holds {}", shown.join(" and ")))
    })?;
    Some(format!(
        "Every row was read as a purchase, but {sign}, so some may be sales: see `columns.side` and `sides`."
    ))
}

/// "Short" is a sale, unless a word beside it means "exit". And among whole positions, a "buy limit" is
/// an order that was never filled.
pub fn unclear_side(reading: &Reading) -> Option<String> {
    let is_unclear = |cell: &&str| {
        let is_side = matches!(activity(cell, true), Activity::Side(_));
        let may_be_order = reading.layout.exit.is_some()
            && reading.layout.profit.is_none()
            && Words::of(cell).has("limit stop");
        let is_partly_known =
            is_qualified_side(cell) && (reading.layout.exit.is_some() || !has_plain_side(cell));
        is_side && reading.options.side(cell).is_none() && (may_be_order || is_partly_known)
    };
    let cell = reading.values(reading.layout.side?).into_iter().find(is_unclear)?;
    Some(format!(
        "Only part of the side {} was understood: say what it means with `sides`.",
        quoted(cell)
    ))
}

/// The first row of which an unused column says something that not every row says.
fn exception(
    reading: &Reading,
    may_say: fn(&Heading) -> bool,
    says: impl Fn(&str) -> bool,
) -> Option<String> {
    reading.unused_where(may_say).find_map(|column| {
        reading.sample.rows.iter().find(|row| !says(row.cell(column)))?;
        let row = reading.sample.rows.iter().find(|row| says(row.cell(column)))?;
        Some(format!(
            "{} says {} in row {}",
            reading.name(column),
            quoted(row.cell(column)),
            row.number
        ))
    })
}

pub fn other_activity(reading: &Reading) -> Option<String> {
    let sign = exception(reading, may_classify, is_no_trade)?;
    Some(format!("Every row was read as a trade, but {sign}: see `columns.side`."))
}

pub fn unused_status(reading: &Reading) -> Option<String> {
    let may_be_status = |heading: &Heading| matches!(heading.role, Role::Unknown | Role::Status);
    let is_void = |cell: &str| Words::of(cell).is("canceled cancelled rejected invalid unfilled");
    let counts_fills = reading.table.headings[reading.layout.quantity].rank >= Heading::FILLED;
    let is_partial = |cell: &str| status(cell) == Status::Partly && Words::of(cell).has("filled");
    let statuses = reading.unused_where(may_be_status).chain(reading.layout.status);
    let partial = statuses.filter(|_| !counts_fills).find_map(|column| {
        let cell = reading.values(column).into_iter().find(|cell| is_partial(cell))?;
        Some(format!("{} says {}", reading.name(column), quoted(cell)))
    });
    let void = || exception(reading, |_| true, is_void).filter(|_| !counts_fills);
    let filled = || exception(reading, may_be_status, |cell| Words::of(cell).is("filled"));
    let sign =
        partial.or_else(|| void().or_else(filled).filter(|_| reading.layout.status.is_none()))?;
    Some(format!("Every row was taken to be filled in full, but {sign}: see `columns.status`."))
}

/// Rows that were added up must be of one instrument, and priced in one currency.
pub fn other_units(reading: &Reading) -> Option<String> {
    let is_currency =
        |of: &Heading| of.words.has("currency ccy") && !of.words.has("fee commission comm tax");
    let may_name = |of: &Heading| {
        reading.layout.instrument.is_none() && of.may_name() && of.role != Role::Flags
    };
    reading.unused_where(|of| is_currency(of) || may_name(of)).find_map(|column| {
        let words = reading.values(column);
        let is_name = |word: &&str| is_word(word) && activity(word, true) == Activity::Unknown && status(word) == Status::Unknown;
        let shown: Vec<String> = words.iter().copied().filter(is_name).take(2).map(quoted).collect();
        (shown.len() > 1).then(|| format!(
            "{} holds {}, so several instruments or currencies may have been added up: see `columns.instrument`.",
            reading.name(column),
            shown.join(" and ")
        ))
    })
}

/// If words that are not understood go with a difference in the rows themselves, they probably say
/// what kind of row each is.
pub fn kinds_of_row(reading: &Reading) -> Option<String> {
    let (layout, sample) = (reading.layout, &reading.sample);
    let is_sale = |row: Row| layout.count(row).starts_with(['-', '−', '(']);
    // With no price, any column that is not known might be one.
    let unknown = || reading.unused_where(is_unknown).collect();
    let prices: Vec<usize> = layout.price.map_or_else(unknown, |price| vec![price]);
    let shape = |row: Row| -> Vec<bool> {
        let filled = prices.iter().map(|&price| sample.size(row, price).is_some());
        filled.chain([row.cell(layout.time).contains(':')]).collect()
    };
    // A summary repeats its trade, but lacks some of its cells.
    let mut earlier = BTreeMap::new();
    let repeats: Vec<(Row, Row)> = sample
        .rows
        .iter()
        .filter_map(|&row| {
            Some((earlier.insert((row.cell(layout.time), layout.count(row)), row)?, row))
        })
        .filter(|(a, b)| a.cells().map(str::is_empty).ne(b.cells().map(str::is_empty)))
        .collect();
    let may_sort = |heading: &Heading| {
        matches!(heading.role, Role::Unknown | Role::Level | Role::Spread)
            || layout.status.is_none() && heading.role == Role::Status
            || layout.side.is_none() && may_classify(heading)
    };
    reading.unused_where(may_sort).find_map(|column| {
        let (words, role) = (reading.values(column), reading.table.headings[column].role);
        let decides = |feature: &dyn Fn(Row) -> Vec<bool>| {
            let mut seen = BTreeMap::new();
            let mut rows = sample.rows.iter().map(|&row| (row.cell(column), feature(row)));
            rows.all(|(word, value)| *seen.entry(word).or_insert_with(|| value.clone()) == value)
                && seen.values().collect::<BTreeSet<_>>().len() > 1
        };
        let decides_sign = || decides(&|row| vec![is_sale(row)]);
        let is_strange = words.iter().any(|word| has_strange_word(word));
        // Codes, such as those of venues, are short and in capitals.
        let are_codes = words.iter().all(|word| word.len() < 7 && !word.contains(char::is_lowercase));
        // Two words that follow the sign are only the sides.
        let follows_sign = layout.side.is_none() && words.len() > 2 && !are_codes && decides_sign();
        let sorts = match role {
            Role::Level | Role::Status => true,
            Role::Activity => is_strange && (words.len() > 2 || !decides_sign()),
            _ => {
                words.iter().all(|word| is_word(word))
                    && (words.iter().any(|word| level(word).is_some())
                        || decides(&shape)
                        || repeats.iter().any(|(a, b)| a.cell(column) != b.cell(column))
                        || is_strange && follows_sign)
            }
        };
        let shown: Vec<String> = words.iter().take(3).map(|word| quoted(word)).collect();
        (sorts && words.len() > 1).then(|| {
            format!(
                "{} sorts the rows into kinds such as {}, and all were read as trades: see `columns.side` and `sides`.",
                reading.name(column),
                shown.join(", ")
            )
        })
    })
}
