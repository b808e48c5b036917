//! Which column plays each part in a table of fills: the one that the user chose, or that was found.

use super::arithmetic::Position;
use super::find::looks_numeric;
use super::grid::Row;
use super::headings::{Column, Heading, Role};
use super::moments::TimeKind;
use super::sample::Sample;
use super::table::Table;
use crate::import::cells::numbers;
use crate::import::{Columns, FillOptions, Side, quoted};
use crate::model::Error;

pub struct Layout<'a> {
    pub table: &'a Table<'a>,
    pub options: &'a FillOptions,
    pub time: Column<'a>,
    pub date: Option<Column<'a>>,
    pub quantity: Column<'a>,
    pub side: Option<Column<'a>>,
    pub price: Option<Column<'a>>,
    pub instrument: Option<Column<'a>>,
    pub status: Option<Column<'a>>,
    pub position: Option<Position<'a>>,
    /// What a position made. Only one that was opened makes anything.
    pub profit: Option<Column<'a>>,
    /// Where each row swaps two assets: the amount and the asset that were given.
    pub swap: Option<[Column<'a>; 2]>,
    /// Other columns that may say that a row is no trade.
    pub activities: Vec<Column<'a>>,
}

/// The side, given the user's words for it. A code such as 0 may stand in several columns, so the one
/// that would be asked about keeps its part, and otherwise the one that the words fit best takes it.
fn side_of<'a>(
    sample: &Sample<'a>,
    quantity: Column,
    options: &FillOptions,
) -> Result<Option<Column<'a>>, Error> {
    let is_explained = |cell: &str| options.side(cell).is_some_and(|side| side != Side::Skip);
    let (table, found) = (sample.table, sample.side(quantity));
    let claim = |of: Column<'a>| {
        let rank = (of.role == Role::Activity && of.rank >= Heading::TYPE).then_some(of.rank);
        let words = sample.values(of).into_iter().filter(|cell| is_explained(cell)).count();
        (Some(of) == found, rank, words, sample.mostly(of, is_explained))
    };
    let mut explained = table.columns(|of| of != quantity && sample.cells(of).any(is_explained));
    explained.sort_by_key(|of| std::cmp::Reverse(claim(of)));
    match explained[..] {
        [a, b, ..] if claim(a) == claim(b) && sample.cells(a).ne(sample.cells(b)) => {
            Err(table.ambiguous_columns([a, b], "side"))
        }
        _ => Ok(explained.first().copied().or(found)),
    }
}

impl<'a> Layout<'a> {
    /// The layout of `table`. What the user chose overrides what would be found.
    pub fn of(table: &'a Table<'a>, options: &'a FillOptions) -> Result<Self, Error> {
        let (sample, chosen) = (Sample::of(table), options.columns.as_array());
        let missing = |part: &str| {
            let advice = format!("rename it “{part}”, or choose it with `columns.{part}`");
            table.refuse(None, &format!("no column was found for the {part}; {advice}"))
        };
        for (part, name) in Columns::NAMES.into_iter().zip(chosen) {
            let Some(name) = name.filter(|name| table.named(name).is_none()) else { continue };
            if !name.is_empty() {
                let asked = format!("{} to take the {part} from", quoted(name));
                let cause = format!("there is no column {asked}, as `columns.{part}` asks");
                return Err(table.refuse(None, &cause));
            } else if matches!(part, "time" | "quantity") {
                return Err(missing(part));
            }
        }
        let [time, date, quantity, side, price, instrument, status] =
            chosen.map(|name| name.map(|name| table.named(name)));
        let (time, quantity) = (time.flatten(), quantity.flatten());

        let is_wanted = |leg: &[Column; 2]| quantity.is_none_or(|of| of == leg[0]);
        let swap = sample.swap().filter(|legs| legs.iter().any(is_wanted));
        let (quantity, side, price, instrument) = match swap {
            Some([[amount, asset], _]) => (Some(amount), Some(None), Some(None), Some(Some(asset))),
            None => (quantity, side, price, instrument),
        };
        let amounts = sample.amounts(quantity, price);
        let (mut headed, closings) = (table.ranked(&[Role::Time]), table.ranked(&[Role::ExitTime]));
        let has_start = time.is_some() || !headed.is_empty() || closings.is_empty();
        let opened = sample.traded(&headed, time).filter(|_| has_start);
        let position = opened.and_then(|opened| sample.position(opened, amounts.clone().ok()??));
        // Unless it ends a position, the time at which an order closed is better than that at which it was placed.
        headed.extend(closings.into_iter().filter(|_| position.is_none()));
        headed.sort_by_key(|of| -of.rank);
        let mut when = sample.traded(&headed, time).ok_or_else(|| missing("time"))?;
        let is_day = time.is_none() && sample.times(when.time) == Some(TimeKind::Date);
        match date {
            Some(Some(day)) if is_day => when.time = day,
            Some(day) => when.date = day.filter(|&day| day != when.time),
            None => {}
        }
        if let Some(rival) = when.rival.filter(|&of| Some(of) != position.map(|p| p.closed.time)) {
            return Err(table.ambiguous_columns([when.time, rival], "time"));
        }
        let (quantity, price) = amounts?.ok_or_else(|| missing("quantity"))?;
        let price = position.map_or(price, |position| position.prices[0]);
        let side = side.map_or_else(|| side_of(&sample, quantity, options), Ok)?;
        let status = status.unwrap_or_else(|| sample.status());
        let used = [side, status];
        let instrument = instrument.unwrap_or_else(|| sample.instrument(&used, quantity, price));
        let mut activities = table.ranked(&[Role::Activity]);
        // A reader who says that there are no sides is taken at their word.
        activities
            .retain(|&of| !used.contains(&Some(of)) && options.columns.side.as_deref() != Some(""));
        let profit = table.headings.iter().find(|of| of.is_profit());
        Ok(Self {
            table,
            options,
            time: when.time,
            date: when.date,
            quantity,
            side,
            price,
            instrument,
            status,
            position,
            profit: profit.or_else(|| Some(position?.profit?.0)),
            swap: swap.map(|legs| legs[1]),
            activities,
        })
    }

    /// The columns of the amount and the asset, if a row swaps away the instrument that is read.
    pub fn given(&self, row: Row) -> Option<[Column<'a>; 2]> {
        let (leg, wanted) = (self.swap?, self.options.instrument.as_ref()?);
        row.at(leg[1]).eq_ignore_ascii_case(wanted.trim()).then_some(leg)
    }

    /// The name of what a row trades, which may be its quantity's unit.
    pub fn symbol<'r>(&self, row: Row<'r>) -> &'r str {
        let cell = row.at(self.given(row).map(|leg| leg[1]).or(self.instrument));
        let is_unit = self.instrument == Some(self.quantity) && looks_numeric(cell);
        if is_unit { numbers::asset(cell).unwrap_or("") } else { cell }
    }

    /// A row's quantity, without its unit.
    pub fn count<'r>(&self, row: Row<'r>) -> &'r str {
        let cell = row.at(self.given(row).map_or(self.quantity, |leg| leg[0]));
        numbers::without_unit(cell, self.symbol(row))
    }

    pub fn is_negative(&self, row: Row) -> bool {
        let count = self.count(row).trim_start_matches('\'');
        count.starts_with(['-', '−', '–', '(']) || count.ends_with('-')
    }

    /// Whether a row is a position that has not been closed, whatever its exit says.
    pub fn is_still_open(&self, row: Row) -> bool {
        self.position.is_some() && row.at(self.status).eq_ignore_ascii_case("open")
    }

    /// Whether the quantity is what was filled, and not what was ordered.
    pub fn counts_fills(&self) -> bool {
        self.quantity.rank >= Heading::FILLED
    }

    /// The column for each of [`Columns::NAMES`].
    pub fn used(&self) -> [Option<Column<'a>>; 7] {
        let Self { time, date, quantity, side, price, instrument, status, .. } = *self;
        [Some(time), date, Some(quantity), side, price, instrument, status]
    }

    /// The headings of the columns that are used.
    pub fn columns(&self) -> Columns {
        Columns::from_array(self.used().map(|column| Some(column?.name.clone())))
    }
}
