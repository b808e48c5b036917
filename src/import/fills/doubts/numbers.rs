//! Signs that the quantity or the price came from the wrong column.

use super::Reading;
use crate::import::Report;
use crate::import::tables::sample::usual;
use crate::import::tables::{Column, Heading, Role};
use crate::math::text::short;

impl Reading<'_> {
    /// A column with as good a claim to the quantity must be explained, as money in another currency.
    pub fn other_quantity(&self) -> Option<String> {
        let (quantity, price, sample) = (self.layout.quantity, self.layout.price, &self.sample);
        let mut others = self.unused(|of| matches!(of.role, Role::Unknown | Role::Quantity));
        let sign = others.find_map(|other| {
            let mut prices =
                self.unused(|of| price.is_none() && of.role == Role::Unknown).chain(price);
            if let Some(price) = prices.find(|of| sample.gives(other, of, &[quantity])) {
                return Some(format!("is {other} times {price}, so it may be money"));
            }
            if sample.is_running_total([other, quantity]) && !self.layout.counts_fills() {
                return Some(format!("may be the running total of {other}"));
            }
            let is_rival = if other.role == Role::Quantity {
                let [mut theirs, ours] = [other, quantity].map(|of| sample.claim(of, price));
                // A plain "Size" claims as much as "Quantity", and less only than what was filled.
                if other.words.iter().len() == 1 && other.rank > Heading::AMOUNT {
                    theirs.rank = theirs.rank.max(Heading::FILLED - 1);
                }
                let is_money = price.is_some_and(|price| sample.is_worth([quantity, price, other]));
                theirs >= ours && (theirs.gives_money || !is_money)
            } else {
                quantity.words.has("order ordered orig original")
                    && sample.sizes([other, quantity]).iter().all(|[part, all]| part <= all)
            };
            (is_rival && sample.differ([other, quantity]))
                .then(|| format!("differs from {other}, which may be what was filled"))
        })?;
        Some(format!("{quantity} {sign}: see `columns.quantity`."))
    }

    /// In a list of orders, a plain "Price" is often the limit.
    pub fn other_price(&self) -> Option<String> {
        let (quantity, price, sample) = (self.layout.quantity, self.layout.price?, &self.sample);
        let may_be_limit = self.layout.status.is_some() && price.words.iter().len() == 1;
        let is_rival = |of: Column| {
            (of.rank > price.rank || price.role != Role::Price || may_be_limit && of.is_qualified())
                && sample.differ([price, of])
                && !sample.gives(quantity, price, &[of])
        };
        let mut others = self.unused(|of| of.role == Role::Price);
        let other = others.find(|of| sample.gives(quantity, of, &[price]) || is_rival(of))?;
        let sign = format!("{price} differs from {other}, which may be what was paid");
        Some(format!("{sign}: see `columns.price`."))
    }

    /// A closing price may be the market's, unless it stands beside an opening one.
    pub fn missed_exits(&self) -> Option<String> {
        let has_entries = self.layout.price.is_some_and(|of| of.words.has("open entry"));
        let is_exit = |of: &Column| has_entries || !of.words.has("close closing");
        let exits = self.sample.numbers(&[Role::ExitPrice]).into_iter().find(is_exit)?;
        let cause =
            "no column says when the positions were closed, so only their entries were read";
        self.layout.position.is_none().then(|| format!("{exits} holds exit prices, but {cause}."))
    }

    /// Money may be in another currency, or for contracts of many shares, so any steady multiple of the
    /// quantity times the price will do. A large one is noted.
    pub fn unmatched_money(&self, report: &mut Report) -> Option<String> {
        let (quantity, price) = (self.layout.quantity, self.layout.price?);
        let fit = |of| Some((of, usual(self.sample.ratios([quantity, price, of]), 0.4)?));
        let fits: Vec<_> = self.unused(Heading::is_money).filter_map(fit).collect();
        let Some((money, (multiple, _))) = fits.iter().find(|(_, (_, share))| *share >= 0.75)
        else {
            let sign = format!("{quantity} times {price} does not match {}", fits.first()?.0);
            let advice = "see `columns.quantity` and `columns.price`";
            return Some(format!("{sign}, so one of them may be the wrong column: {advice}."));
        };
        if *multiple > 4.0 {
            report.note(format!(
                "{money} is about {} times the quantity times the price. If the quantities are lots or contracts, give the market’s volume in the same unit.",
                short(*multiple)
            ));
        }
        None
    }
}
