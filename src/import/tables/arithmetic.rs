//! Chooses the quantity, the prices and the exit together, as the reading whose sums come out.
//! Headings propose the candidates, and break ties.

use super::columns::ColumnFinder;
use super::find::looks_numeric;
use super::headings::{Heading, Role};
use super::moments::{TimeKind, When};
use crate::import::cells::numbers::has_currency_sign;
use crate::import::cells::stamps::Stamp;
use crate::model::Error;

/// How each row ends, where it is a whole position.
#[derive(Debug, Clone, Copy)]
pub struct Exit {
    pub when: When,
    pub price: Option<usize>,
    /// The column that the two prices explain.
    pub profit: Option<usize>,
}

impl ColumnFinder<'_> {
    fn numbers(&self, roles: &[Role]) -> Vec<usize> {
        let all: Vec<usize> = roles.iter().flat_map(|&role| self.table.ranked(role)).collect();
        self.among(&all, |i| !self.sample.sizes([i]).is_empty())
    }

    /// The quantity and the price, of those that the user has not given.
    pub fn amounts(
        &self,
        quantity: Option<usize>,
        price: Option<Option<usize>>,
    ) -> Result<Option<(usize, Option<usize>)>, Error> {
        let (sample, headings) = (&self.sample, &self.table.headings);
        let is_plain = |i: usize| headings[i].rank > Heading::AMOUNT;
        let is_count = |cell: &str| looks_numeric(cell) && Stamp::parse(cell).is_none();
        let headed = self.table.ranked(Role::Quantity);
        let counts = self.among(&headed, |i| {
            sample.cells(i).any(is_count)
                && (is_plain(i) || !sample.cells(i).any(has_currency_sign))
        });
        let (prices, unnamed) =
            (self.numbers(&[Role::Price]), self.numbers(&[Role::Unknown, Role::Rate]));
        let results =
            [&counts[..], &prices, &self.numbers(&[Role::Other, Role::Quantity]), &unnamed]
                .concat();
        let gives = |q: usize, p: usize, wanted: &[usize]| {
            wanted.iter().any(|&money| money != q && money != p && sample.is_product([q, p, money]))
        };
        // A column with an unknown heading takes a part only where no other is headed so, or where
        // that other turns out to be the money.
        let money = self.columns(|i| headings[i].is_money());
        let with_unnamed = |named: &[usize], fits: &dyn Fn(usize, &[usize]) -> bool| {
            let products = if named.is_empty() { &money } else { named };
            [named, &self.among(&unnamed, |i| fits(i, products))].concat()
        };
        let quantities = match quantity {
            Some(given) => vec![given],
            None => with_unnamed(&counts, &|q, of| prices.iter().any(|&p| gives(q, p, of))),
        };
        let reading = |&q: &usize| {
            let prices = price
                .map_or_else(|| with_unnamed(&prices, &|p, of| gives(q, p, of)), Vec::from_iter);
            let fitting = prices.iter().copied().find(|&p| p != q && gives(q, p, &results));
            let is_total = counts.iter().any(|&step| sample.is_running_total([step, q]));
            let score = (!is_total, fitting.is_some(), headings[q].rank);
            (score, q, fitting.or(prices.first().copied()))
        };
        let mut readings: Vec<_> = quantities.iter().map(reading).collect();
        readings.sort_by_key(|reading| std::cmp::Reverse(reading.0));
        match readings[..] {
            [a, b, ..] if a.0 == b.0 && sample.cells(a.1).ne(sample.cells(b.1)) => {
                Err(self.table.ambiguous_columns([a.1, b.1], "quantity"))
            }
            [best, ..] => Ok(Some((best.1, best.2))),
            [] => {
                let is_free = |&i: &usize| is_plain(i) && self.times(i).is_none();
                Ok(headed
                    .into_iter()
                    .find(is_free)
                    .map(|q| (q, price.unwrap_or(prices.first().copied()))))
            }
        }
    }

    /// The price at which each row opened, and its exit, if the rows are whole positions.
    pub fn position(
        &self,
        opened: When,
        quantity: usize,
        price: Option<usize>,
    ) -> Option<(Option<usize>, Exit)> {
        let (table, headings) = (self.table, &self.table.headings);
        // MetaTrader heads a position's end as it does its start.
        let twin =
            |of: usize| self.columns(|i| i > of && table.header.cell(i) == table.header.cell(of));
        let twins = [Some(opened.time), opened.date].into_iter().flatten().flat_map(twin);
        let headed = self
            .among(&[table.ranked(Role::ExitTime), twins.collect()].concat(), |i| i != opened.time);
        let unclear =
            self.stamped(|heading| heading.role == Role::Unknown || heading.is_qualified());
        let later = self.among(&unclear, |i| {
            [Some(opened.time), opened.date]
                .iter()
                .flatten()
                .any(|&of| self.times(i) == self.times(of) && self.is_later(i, of))
        });
        // A later date with no time of day is as likely to be that of the settlement.
        let mut when = match headed.first() {
            Some(&time) => {
                self.when(&headed, None).unwrap_or(When { time, date: None, rival: None })
            }
            None => self
                .when(&later, None)
                .filter(|when| self.times(when.time) != Some(TimeKind::Date))?,
        };
        if self.times(when.time) == Some(TimeKind::Clock) {
            when.date = when.date.or(opened.date);
        }

        let named = table
            .ranked(Role::ExitPrice)
            .first()
            .copied()
            .or_else(|| twin(price?).first().copied());
        let others = named.map_or_else(|| self.numbers(&[Role::Price, Role::Unknown]), |i| vec![i]);
        let results = [self.numbers(&[Role::Unknown]), self.numbers(&[Role::Other])].concat();
        let explained = others.into_iter().find_map(|exit| {
            let fits = |&i: &usize| {
                i != exit
                    && price.is_some_and(|entry| self.sample.is_profit([quantity, entry, exit, i]))
            };
            Some((exit, results.iter().copied().find(fits)?))
        });
        let says_exit =
            [Some(when.time), named].into_iter().flatten().any(|i| headings[i].words.has("exit"));
        let mut prices = [price, named.or(explained.map(|found| found.0))];
        let is_crossed = (prices[0] < prices[1]) != (opened.time < when.time);
        let is_shown = explained.is_some() && !(headed.is_empty() && is_crossed);
        let is_twin = named.is_some_and(|i| headings[i].role == Role::Price);
        if !(is_shown || says_exit || is_twin || named.is_some() && !headed.is_empty()) {
            return None;
        }
        // A profit does not show which price came first, so they are taken in the order of their times.
        if named.is_none() && is_shown && is_crossed {
            prices.reverse();
        }
        Some((prices[0], Exit { when, price: prices[1], profit: explained.map(|found| found.1) }))
    }

    /// Where each row swaps one asset for another: the amount and the asset that were received, and
    /// those that were given.
    pub fn swap(&self) -> Option<[[usize; 2]; 2]> {
        let headings = &self.table.headings;
        let leg = |ways: &str| {
            let is_asset = |i: usize| headings[i].words.has("currency asset coin token");
            let of_leg =
                self.columns(|i| headings[i].words.has(ways) && !headings[i].words.has("fee"));
            let amount = of_leg.iter().find(|&&i| headings[i].role == Role::Quantity)?;
            Some([*amount, *of_leg.iter().find(|&i| i != amount && is_asset(*i))?])
        };
        Some([leg("to received buy bought in")?, leg("from sent sell sold out")?])
    }
}
