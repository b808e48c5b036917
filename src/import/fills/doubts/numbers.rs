//! Signs that the quantity or the price came from the wrong column.

use super::Reading;
use crate::import::report::Report;
use crate::import::tables::sample::usual;
use crate::import::tables::{Heading, Role};
use crate::math::text::short;

/// Another column that could be the quantity must be explained: as money, or as a running total.
pub fn other_quantity(reading: &Reading) -> Option<String> {
    let (quantity, price, sample) =
        (reading.layout.quantity, reading.layout.price, &reading.sample);
    let own = &reading.table.headings[quantity];
    let others = |heading: &Heading| matches!(heading.role, Role::Unknown | Role::Quantity);
    let gives_money = |factor: usize| {
        let mut all = reading.unused_where(|_| true).filter(|&money| money != factor);
        price.is_some_and(|price| all.any(|money| sample.is_product([factor, price, money])))
    };
    let sign = reading.unused_where(others).find_map(|other| {
        let (heading, name, sizes) =
            (&reading.table.headings[other], reading.name(other), sample.sizes([other, quantity]));
        let mut prices = reading
            .unused_where(|heading| price.is_none() && heading.role == Role::Unknown)
            .chain(price);
        if let Some(price) = prices.find(|&i| i != other && sample.is_product([other, i, quantity]))
        {
            return Some(format!("is {name} times {}, so it may be money", reading.name(price)));
        }
        if sample.is_running_total([other, quantity]) && own.rank < Heading::FILLED {
            return Some(format!("may be the running total of {name}"));
        }
        if heading.role == Role::Quantity && gives_money(other) && !gives_money(quantity) {
            return Some(format!("gives no column of money at this price, as {name} does"));
        }
        let is_part = heading.role == Role::Unknown
            && own.words.has("order ordered orig original")
            && sizes.iter().all(|[part, all]| part <= all);
        let is_rival = heading.role == Role::Quantity && heading.rank >= own.rank;
        let is_money = price
            .and_then(|price| usual(sample.ratios([quantity, price, other]), 0.1))
            .is_some_and(|fit| fit.1 == 1.0);
        let is_explained = is_money || sample.is_running_total([quantity, other]);
        ((is_part || is_rival && !is_explained) && sizes.iter().any(|[a, b]| a != b))
            .then(|| format!("differs from {name}, which may be what was filled"))
    })?;
    Some(format!("{} {sign}: see `columns.quantity`.", reading.name(quantity)))
}

/// In a list of orders, a plain "Price" is often the limit.
pub fn other_price(reading: &Reading) -> Option<String> {
    let (layout, sample) = (reading.layout, &reading.sample);
    let (price, own) = layout.price.map(|i| (i, &reading.table.headings[i]))?;
    let is_factor = |&other: &usize| sample.is_product([layout.quantity, other, price]);
    let factor = reading.unused_where(|of| of.role == Role::Price).find(is_factor);
    let may_be_limit = layout.status.is_some() && own.words.iter().len() == 1;
    let is_rival = |of: &Heading| {
        of.role == Role::Price
            && (of.rank > own.rank || own.role != Role::Price || may_be_limit && of.is_qualified())
    };
    let differs = |&other: &usize| {
        sample.sizes([price, other]).iter().any(|[a, b]| a != b)
            && !sample.is_product([layout.quantity, price, other])
    };
    Some(format!(
        "{} differs from {}, which may be what was paid: see `columns.price`.",
        reading.name(price),
        reading.name(factor.or_else(|| reading.unused_where(is_rival).find(differs))?)
    ))
}

/// Money may be in another currency, or for contracts of many shares, so any steady multiple of the
/// quantity times the price will do.
pub fn compare_with_money(reading: &Reading, report: &mut Report) {
    let (quantity, Some(price)) = (reading.layout.quantity, reading.layout.price) else { return };
    let mut misfit = None;
    for column in reading.unused_where(Heading::is_money) {
        let Some((usual, share)) = usual(reading.sample.ratios([quantity, price, column]), 0.4)
        else {
            continue;
        };
        if share < 0.75 {
            misfit = misfit.or(Some(column));
            continue;
        }
        if usual > 4.0 {
            report.note(format!(
                "{} is about {} times the quantity times the price. If the quantities are lots or contracts, give the market’s volume in the same unit.",
                reading.name(column),
                short(usual)
            ));
        }
        return;
    }
    if let Some(column) = misfit {
        report.doubt(format!(
            "{} times {} does not match {}, so one of them may be the wrong column: see `columns.quantity` and `columns.price`.",
            reading.name(quantity),
            reading.name(price),
            reading.name(column)
        ));
    }
}
