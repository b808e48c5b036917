//! Which column plays each part in a table of fills: the one that the user chose, or that was found.

use super::arithmetic::Exit;
use super::columns::ColumnFinder;
use super::find::looks_numeric;
use super::grid::Row;
use super::headings::{Heading, Role};
use super::moments::{TimeKind, When};
use super::table::Table;
use crate::import::cells::numbers;
use crate::import::options::{Columns, FillOptions, Side};
use crate::import::{listed, quoted, unreadable};
use crate::model::Error;

#[derive(Debug, Clone)]
pub struct Layout {
    pub time: usize,
    pub date: Option<usize>,
    pub quantity: usize,
    pub side: Option<usize>,
    pub price: Option<usize>,
    pub instrument: Option<usize>,
    pub status: Option<usize>,
    pub exit: Option<Exit>,
    /// What a position made. Only one that was opened makes anything.
    pub profit: Option<usize>,
    /// Where each row swaps two assets: the amount and the asset that were given, and the instrument to read.
    pub swap: Option<([usize; 2], String)>,
    /// Other columns that may say that a row is no trade.
    pub activities: Vec<usize>,
}

impl Layout {
    /// The layout of `table`. What the user chose overrides what would be found.
    pub fn of(table: &Table, options: &FillOptions) -> Result<Self, Error> {
        let chosen = &options.columns;
        let finder = ColumnFinder::new(table);
        let refuse = |what: String| {
            let found = listed(table.header.cells());
            unreadable(table.header.number, format!("{what}. The columns are {found}"))
        };
        let mut given = [None; 7];
        for (slot, (part, heading)) in
            given.iter_mut().zip(Columns::NAMES.iter().zip(chosen.as_array()))
        {
            let Some(heading) = heading else { continue };
            let place =
                table.headings.iter().position(|other| other.name.eq_ignore_ascii_case(heading));
            if place.is_none() && !heading.is_empty() {
                return Err(refuse(format!(
                    "there is no column {} to take the {part} from, as `columns.{part}` asks",
                    quoted(heading)
                )));
            }
            *slot = Some(place);
        }
        let [time, date, quantity, side, price, instrument, status] = given;
        let missing = |part: &str| {
            refuse(format!(
                "no column was found for the {part}; rename it “{part}”, or choose it with `columns.{part}`"
            ))
        };
        let time = time.map(|chosen| chosen.ok_or_else(|| missing("time"))).transpose()?;
        let quantity =
            quantity.map(|chosen| chosen.ok_or_else(|| missing("quantity"))).transpose()?;

        let swap = finder
            .swap()
            .filter(|legs| legs.iter().any(|leg| quantity.is_none_or(|i| i == leg[0])));
        let (quantity, side, price, instrument) = match swap {
            Some([[amount, asset], _]) => (Some(amount), Some(None), Some(None), Some(Some(asset))),
            None => (quantity, side, price, instrument),
        };
        let amounts = finder.amounts(quantity, price);
        let mut headed = table.ranked(Role::Time);
        let opened = finder
            .traded(&headed, time)
            .filter(|_| time.is_some() || !headed.is_empty() || !table.has(Role::ExitTime));
        let position = opened.zip(amounts.clone().ok().flatten());
        let position = position
            .and_then(|(opened, (quantity, price))| finder.position(opened, quantity, price));
        let exit = position.map(|position| position.1);
        // Unless it ends a position, the time at which an order closed is better than that at which it was placed.
        let worse = headed.partition_point(|&i| table.headings[i].rank >= 4);
        headed.splice(
            worse..worse,
            table.ranked(Role::ExitTime).into_iter().filter(|_| exit.is_none()),
        );
        let mut when = finder.traded(&headed, time).ok_or_else(|| missing("time"))?;
        match date {
            Some(Some(day))
                if time.is_none() && finder.times(when.time) == Some(TimeKind::Date) =>
            {
                when.time = day
            }
            Some(day) => when.date = day.filter(|&day| day != when.time),
            None => {}
        }
        if let Some(rival) = when.rival.filter(|&i| exit.is_none_or(|exit| exit.when.time != i)) {
            return Err(
                table.ambiguous_columns([when.time.min(rival), when.time.max(rival)], "time")
            );
        }
        let (quantity, found) = amounts?.ok_or_else(|| missing("quantity"))?;
        let price = position.map_or(found, |position| position.0);
        let side = side.unwrap_or_else(|| {
            let is_explained =
                |cell: &str| options.side(cell).is_some_and(|side| side != Side::Skip);
            let mut columns =
                (0..table.headings.len()).filter(|&i| i != quantity && !options.sides.is_empty());
            columns
                .find(|&i| finder.sample.cells(i).any(is_explained))
                .or_else(|| finder.side(quantity))
        });
        let status = status.unwrap_or_else(|| finder.status());
        let mut activities = table.ranked(Role::Activity);
        // A reader who says that there are no sides is taken at their word.
        activities.retain(|&column| {
            ![side, status].contains(&Some(column)) && chosen.side.as_deref() != Some("")
        });
        Ok(Self {
            time: when.time,
            date: when.date,
            quantity,
            side,
            price,
            instrument: instrument
                .unwrap_or_else(|| finder.instrument(&[side, status], quantity, price)),
            status,
            exit,
            profit: table
                .headings
                .iter()
                .position(Heading::is_profit)
                .or(exit.and_then(|exit| exit.profit)),
            swap: swap.map(|legs| (legs[1], options.instrument.clone().unwrap_or_default())),
            activities,
        })
    }

    pub fn when(&self) -> When {
        When { time: self.time, date: self.date, rival: None }
    }

    /// The columns of the amount and the asset, if a row swaps away the instrument that is read.
    pub fn given(&self, row: Row) -> Option<[usize; 2]> {
        let (leg, wanted) = self.swap.as_ref()?;
        row.cell(leg[1]).eq_ignore_ascii_case(wanted.trim()).then_some(*leg)
    }

    /// The name of what a row trades, which may be its quantity's unit.
    pub fn symbol<'a>(&self, row: Row<'a>) -> &'a str {
        let cell = row.at(self.given(row).map(|leg| leg[1]).or(self.instrument));
        if self.instrument == Some(self.quantity) && looks_numeric(cell) {
            numbers::asset(cell).unwrap_or("")
        } else {
            cell
        }
    }

    /// A row's quantity, without its unit.
    pub fn count<'a>(&self, row: Row<'a>) -> &'a str {
        numbers::without_unit(
            row.cell(self.given(row).map_or(self.quantity, |leg| leg[0])),
            self.symbol(row),
        )
    }

    /// The column for each of [`Columns::NAMES`].
    pub fn used(&self) -> [Option<usize>; 7] {
        let Self { time, date, quantity, side, price, instrument, status, .. } = *self;
        [Some(time), date, Some(quantity), side, price, instrument, status]
    }

    /// The headings of the columns that are used.
    pub fn columns(&self, table: &Table) -> Columns {
        Columns::from_array(self.used().map(|column| Some(table.headings[column?].name.clone())))
    }
}
