//! Finds the columns of words: the side, the instrument and the status.

use super::find::looks_numeric;
use super::headings::{Column, Heading, Role};
use super::sample::{Sample, is_jump};
use crate::import::cells::meanings::{Activity, Status, activity, is_qualified_side, status};
use crate::import::cells::numbers;
use crate::import::cells::words::{Words, has_letter};

/// Prices that step by less than this share may be of one instrument, however a column sorts them.
const LEAST_GAP: f64 = 0.03;

impl<'a> Sample<'a> {
    /// The best column of these roles that is not empty, and passes.
    fn best(&self, roles: &[Role], test: impl Fn(Column<'a>) -> bool) -> Option<Column<'a>> {
        self.table.ranked(roles).into_iter().find(|of| self.cells(of).count() > 0 && test(of))
    }

    pub fn side(&self, quantity: Column) -> Option<Column<'a>> {
        let holds_sides = |of: Column| {
            let is_side = |cell: &str| activity(cell, of.rank >= Heading::TYPE).is_side();
            let is_code = |cell: &str| looks_numeric(cell) || matches!(cell, "+" | "-");
            self.cells(of)
                .any(|cell| is_side(cell) && (of.rank >= Heading::ACTION || !is_code(cell)))
        };
        let says_nothing = |of: Column| {
            let is_neutral =
                |cell: &str| has_letter(cell) && activity(cell, true) == Activity::Neutral;
            self.cells(of).next().is_some() && self.cells(of).all(is_neutral)
        };
        let is_signed = self.cells(quantity).any(|cell| cell.contains('-'));
        // With no heading to go by, a side must be all that a cell says, and most cells must be
        // understood. BTC is "buy to close" only among other sides.
        let meaning = |cell: &str| {
            let is_bare = cell.len() < 16 && !(is_signed && is_qualified_side(cell));
            if is_bare && has_letter(cell) { activity(cell, true) } else { Activity::Unknown }
        };
        let is_all_sides = |of: Column| {
            self.mostly(of, |cell| matches!(meaning(cell), Activity::Side(_) | Activity::Other(_)))
                && self.cells(of).any(|cell| meaning(cell).is_side() && !Words::of(cell).has("btc"))
        };
        // Some brokers give a side only in a sentence, such as "Sold 10 XYZ @ 21.4".
        let tells = |cell: &str| matches!(Words::of(cell).iter().next(), Some("bought" | "sold"));
        let must_be = self.table.first(Role::Activity).filter(|of| of.rank > Heading::ACTION);
        let unnamed = [Role::Unknown, Role::Other];
        self.best(&[Role::Activity], holds_sides)
            .or(must_be.filter(|of| !says_nothing(of)))
            .or_else(|| self.best(&unnamed, is_all_sides))
            .or_else(|| self.best(&unnamed, |of| !is_signed && self.cells(of).any(tells)))
    }

    pub fn instrument(
        &self,
        used: &[Option<Column>],
        quantity: Column<'a>,
        price: Option<Column>,
    ) -> Option<Column<'a>> {
        let named = self.best(&[Role::Instrument], |_| true);
        // A market may be a pair of coins, or an exchange.
        if named.is_some_and(|of| !of.words.is("market")) {
            return named;
        }
        // A ticker may end in a digit or two, but ids differ in nothing else.
        let letters = |cell: &'a str| {
            let ticker = cell.split_once(" (").map_or(cell, |(ticker, _name)| ticker);
            let stem = ticker.trim_end_matches(|c: char| c.is_ascii_digit());
            let is_plain = stem.chars().all(|c| c.is_ascii_uppercase() || ".-/".contains(c));
            let is_short = ticker.len() <= 12.min(stem.len() + 2);
            (is_plain && is_short && stem.starts_with(char::is_alphabetic)).then_some(stem)
        };
        let holds_tickers = |of: Column| {
            let stems: Option<Vec<&str>> = self.cells(of).map(letters).collect();
            !used.contains(&Some(of))
                && stems.is_some_and(|all| all.iter().any(|one| one.len() > 2 && *one != all[0]))
        };
        let coins = self.table.columns(|of| of.words.is("currency basecurrency"));
        let mut unnamed = self.table.ranked(&[Role::Unknown]).into_iter().chain(coins);
        let by_unit = || self.cells(quantity).find_map(numbers::asset).map(|_| quantity);
        let found = self.best(&[Role::Flags], holds_tickers).or(named);
        let found = found.or_else(|| unnamed.find(|of| holds_tickers(of))).or_else(by_unit);
        let mut others =
            self.table.columns(|of| of.may_name() && !used.contains(&Some(of))).into_iter();
        price.and_then(|price| others.find(|of| self.sorts_prices(of, found, price))).or(found)
    }

    /// Whether a column of names sorts the rows by their level of price, where `found` does not.
    fn sorts_prices(&self, names: Column, found: Option<Column>, price: Column) -> bool {
        let mut runs: Vec<&str> = self.cells(names).collect();
        runs.dedup();
        // An order's id or a day also groups like prices, but never comes back.
        let comes_back = runs.len() > self.values(names).len();
        let steps = self.largest_step(price, found).zip(self.largest_step(price, Some(names)));
        self.mostly(names, |cell| !looks_numeric(cell) && has_letter(cell))
            && steps.is_some_and(|(gap, step)| {
                comes_back && gap > LEAST_GAP.max(5.0 * step)
                    || is_jump(gap.exp(), 1.0) && !is_jump(step.exp(), 1.0)
            })
    }

    pub fn status(&self) -> Option<Column<'a>> {
        let has = |of: Column, wanted: Status| self.cells(of).any(|cell| status(cell) == wanted);
        let Some(named) = self.best(&[Role::Status], |_| true) else {
            let says_fill = |of| self.cells(of).any(|cell| cell.to_lowercase().contains("fill"));
            let holds_statuses = |of| has(of, Status::Filled) && !has(of, Status::Unknown);
            return self.best(&[Role::Unknown], |of| holds_statuses(of) && says_fill(of));
        };
        // In a log of orders, the status may only say which are live, while the event says which filled.
        let holds_events = |of: Column| {
            self.cells(of).all(|cell| !cell.contains(' ') && status(cell) != Status::Unknown)
                && self.cells(of).any(|cell| Words::of(cell).is("fil fill filled"))
        };
        let tells_of_fills = has(named, Status::Filled) || has(named, Status::Partly);
        self.best(&[Role::Activity], |of| !tells_of_fills && holds_events(of)).or(Some(named))
    }
}
