//! Chooses the quantity, the prices and the exit together, as the reading whose sums come out.
//! Headings propose the candidates, and break ties.

use super::find::looks_numeric;
use super::headings::{Column, Heading, Role};
use super::moments::{TimeKind, When};
use super::sample::{FEES, Sample, those};
use crate::import::cells::numbers::{has_currency_sign, roughly};
use crate::import::cells::stamps::Stamp;
use crate::model::Error;

/// The columns of the quantity and of the price.
type Amounts<'a> = (Column<'a>, Option<Column<'a>>);

/// A column's claim to be the quantity. An earlier field counts for more than a later one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Claim {
    is_no_running_total: bool,
    pub gives_money: bool,
    pub rank: i8,
}

/// The two ends of each row, where it is a whole position.
#[derive(Clone, Copy)]
pub struct Position<'a> {
    pub closed: When<'a>,
    /// At the entry, and at the exit.
    pub prices: [Option<Column<'a>>; 2],
    /// The column that the two prices explain, and its multiple of the quantity times their difference.
    pub profit: Option<(Column<'a>, f64)>,
}

impl<'a> Sample<'a> {
    /// The columns of these roles that hold numbers.
    pub fn numbers(&self, roles: &[Role]) -> Vec<Column<'a>> {
        those(&self.table.ranked(roles), |column| !self.sizes([column]).is_empty())
    }

    /// Whether a quantity times a price gives one of `sums`.
    pub fn gives(&self, quantity: Column, price: Column, sums: &[Column]) -> bool {
        let mut others = sums.iter().filter(|&&sum| sum != quantity && sum != price);
        quantity != price && others.any(|sum| self.is_product([quantity, price, sum]))
    }

    pub fn claim(&self, quantity: Column, price: Option<Column>) -> Claim {
        let steps = self.numbers(&[Role::Quantity]);
        let sums = self.numbers(&[Role::Quantity, Role::Price, Role::Other, Role::Unknown]);
        let is_total = steps.iter().any(|step| self.is_running_total([step, quantity]));
        let gives_money = price.is_some_and(|price| self.gives(quantity, price, &sums));
        Claim { is_no_running_total: !is_total, gives_money, rank: quantity.rank }
    }

    /// The quantity and the price, of those that the user has not given.
    pub fn amounts(
        &self,
        quantity: Option<Column<'a>>,
        price: Option<Option<Column<'a>>>,
    ) -> Result<Option<Amounts<'a>>, Error> {
        let is_plain = |of: Column| of.rank > Heading::AMOUNT;
        let is_count = |cell: &str| looks_numeric(cell) && Stamp::parse(cell).is_none();
        let headed = self.table.ranked(&[Role::Quantity]);
        let counts = those(&headed, |of| {
            self.cells(of).any(is_count) && (is_plain(of) || !self.cells(of).any(has_currency_sign))
        });
        let prices = self.numbers(&[Role::Price]);
        // A column with an unknown heading takes a part only where no other is headed so, or where
        // that other turns out to be the money.
        let unnamed = self.numbers(&[Role::Unknown, Role::Rate]);
        let money = self.table.columns(Heading::is_money);
        let with_unnamed = |named: &[Column<'a>], factors: &[Column]| {
            let sums = if named.is_empty() { &money } else { named };
            let fits = |of| factors.iter().any(|factor| self.gives(of, factor, sums));
            [named, &those(&unnamed, fits)].concat()
        };
        let reading = |quantity: Column<'a>| {
            let prices = price.map_or_else(|| with_unnamed(&prices, &[quantity]), Vec::from_iter);
            let price = prices.into_iter().rev().max_by_key(|of| self.claim(quantity, Some(of)));
            (self.claim(quantity, price), quantity, price)
        };
        let quantities = quantity.map_or_else(|| with_unnamed(&counts, &prices), |of| vec![of]);
        let mut readings: Vec<_> = quantities.into_iter().map(reading).collect();
        readings.sort_by_key(|reading| std::cmp::Reverse(reading.0));
        match readings[..] {
            [a, b, ..] if a.0 == b.0 && self.cells(a.1).ne(self.cells(b.1)) => {
                Err(self.table.ambiguous_columns([a.1, b.1], "quantity"))
            }
            [best, ..] => Ok(Some((best.1, best.2))),
            [] => {
                let free = headed.into_iter().find(|of| is_plain(of) && self.times(of).is_none());
                Ok(free.map(|quantity| (quantity, price.unwrap_or(prices.first().copied()))))
            }
        }
    }

    /// How each row ends, if the rows are whole positions.
    pub fn position(&self, opened: When<'a>, amounts: Amounts<'a>) -> Option<Position<'a>> {
        let (table, (quantity, price)) = (self.table, amounts);
        let starts = || [Some(opened.time), opened.date].into_iter().flatten();
        // MetaTrader heads a position's end as it does its start.
        let twins = |of: Column| {
            table.columns(|to| to.index > of.index && table.header.at(to) == table.header.at(of))
        };
        let mut headed = table.ranked(&[Role::ExitTime]);
        headed.extend(starts().flat_map(twins));
        let headed = those(&headed, |of| of != opened.time);
        let unclear = self.stamped(|of| of.role == Role::Unknown || of.is_qualified());
        let follows = |to, from| self.times(to) == self.times(from) && self.is_later(to, from);
        let later = those(&unclear, |end| starts().any(|start| follows(end, start)));
        // A later date with no time of day is as likely to be that of the settlement.
        let has_clock = |when: &When| self.times(when.time) != Some(TimeKind::Date);
        let mut closed = match headed.first() {
            Some(time) => self.when(&headed, None).unwrap_or(When::at(time)),
            None => self.when(&later, None).filter(has_clock)?,
        };
        if self.times(closed.time) == Some(TimeKind::Clock) {
            closed.date = closed.date.or(opened.date);
        }

        let named = table.first(Role::ExitPrice).or_else(|| twins(price?).first().copied());
        let exits =
            named.map_or_else(|| self.numbers(&[Role::Price, Role::Unknown]), |of| vec![of]);
        let results = [self.numbers(&[Role::Unknown]), self.numbers(&[Role::Other])].concat();
        let explained = exits.into_iter().find_map(|exit| {
            let fit = |of| Some((of, self.profit_multiple([quantity, price?, exit, of])?));
            Some((exit, results.iter().copied().filter(|&of| of != exit).find_map(fit)?))
        });
        let (exit, profit) = explained.unzip();
        let says_exit = [Some(closed.time), named].iter().flatten().any(|of| of.words.has("exit"));
        let mut prices = [price, named.or(exit)];
        let [first, second] = prices.map(|price| price.map(|of| of.index));
        let is_crossed = (first < second) != (opened.time.index < closed.time.index);
        let is_shown = profit.is_some() && !(headed.is_empty() && is_crossed);
        let is_named = named.is_some_and(|of| of.role == Role::Price || !headed.is_empty());
        // A profit does not show which price came first, so they are taken in the order of their times.
        if named.is_none() && is_shown && is_crossed {
            prices.reverse();
        }
        (is_shown || says_exit || is_named).then_some(Position { closed, prices, profit })
    }

    /// What a profit shows that a long position's cannot. Fees may turn a small gain into a loss, so a
    /// loss counts only if it is the whole of the rise.
    pub fn sign_of_short(&self, quantity: Column, position: Position) -> Option<String> {
        let (column, multiple) = position.profit?;
        self.rows.iter().find_map(|&row| {
            let [entry, exit] = position.prices.map(|of| self.size(row, of?));
            let if_long = multiple * self.size(row, quantity)? * (exit? - entry?);
            let profit = roughly(row.at(column))?;
            let is_short = if_long < 0.0 && profit > 0.0 || (profit / if_long + 1.0).abs() < FEES;
            let (result, way) = if profit > 0.0 { ("gain", "fell") } else { ("loss", "rose") };
            is_short.then(|| format!("{column} shows a {result} where the price {way}"))
        })
    }

    /// Where each row swaps one asset for another: the amount and the asset that were received, and
    /// those that were given.
    pub fn swap(&self) -> Option<[[Column<'a>; 2]; 2]> {
        let leg = |ways: &str| {
            let of_leg = self.table.columns(|of| of.words.has(ways) && !of.words.has("fee"));
            let amount = *of_leg.iter().find(|of| of.role == Role::Quantity)?;
            let is_asset = |of: &Column| *of != amount && of.words.has("currency asset coin token");
            Some([amount, of_leg.into_iter().find(is_asset)?])
        };
        Some([leg("to received buy bought in")?, leg("from sent sell sold out")?])
    }
}
