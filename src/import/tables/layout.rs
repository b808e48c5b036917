//! Which column plays each part in a table of fills, judged by its heading and by what it holds.

use super::find::{Table, looks_numeric};
use super::grid::Row;
use super::headings::{Heading, Role};
use crate::import::cells::meanings::{Activity, Status, activity, status};
use crate::import::cells::numbers;
use crate::import::cells::stamps::{Stamp, with_colons};
use crate::import::report::Columns;
use crate::import::{listed, quoted, unreadable};
use crate::model::Error;

/// Columns are judged on this many rows. Every row is checked again as it is read.
const SAMPLE: usize = 400;

#[derive(Debug, Clone, Default)]
pub struct Layout {
    pub time: usize,
    pub date: Option<usize>,
    pub quantity: usize,
    pub side: Option<usize>,
    pub price: Option<usize>,
    pub instrument: Option<usize>,
    pub status: Option<usize>,
    /// When each row is a whole position: the time and the price at which it was closed.
    pub exit: Option<(usize, Option<usize>)>,
    /// Other columns that may say that a row is no trade.
    pub activities: Vec<usize>,
}

/// What kind of times a column holds.
#[derive(Clone, Copy, PartialEq)]
enum Times {
    Whole,
    Clock,
    Date,
    Number,
}

fn times_in(cell: &str) -> Option<Times> {
    let Some(stamp) = Stamp::parse(cell) else {
        return looks_numeric(cell).then_some(Times::Number);
    };
    Some(match (stamp.is_dated(), stamp.clock) {
        (true, Some(_)) => Times::Whole,
        (true, None) => Times::Date,
        (false, _) => Times::Clock,
    })
}

struct Judge<'a> {
    table: &'a Table<'a>,
    rows: Vec<Row<'a>>,
}

impl<'a> Judge<'a> {
    fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// Whether more than half of a column's cells pass.
    fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells(column).filter(|cell| test(cell)).count() > self.cells(column).count()
    }

    fn times(&self, column: usize) -> Option<Times> {
        let found: Vec<Times> = self.cells(column).filter_map(times_in).collect();
        let count = |kind: &Times| found.iter().filter(|&other| other == kind).count();
        [Times::Number, Times::Date, Times::Clock, Times::Whole]
            .into_iter()
            .filter(|kind| count(kind) > 0)
            .max_by_key(count)
    }

    /// The first of `columns`, unless the next has the same rank and other contents.
    fn sole(&self, columns: &[usize], part: &str) -> Result<Option<usize>, Error> {
        let rank = |column: usize| self.table.headings[column].rank;
        match *columns {
            [a, b, ..] if rank(a) == rank(b) && self.cells(a).ne(self.cells(b)) => {
                Err(self.table.rivalry([a, b], part))
            }
            _ => Ok(columns.first().copied()),
        }
    }

    /// MetaTrader heads a position's end as it does its start.
    fn exit(&self) -> Option<(usize, Option<usize>)> {
        let table = self.table;
        let second = |role: Role| {
            let columns = table.ranked(role);
            let twin = |&i: &usize| table.header.cell(i) == table.header.cell(columns[0]);
            columns.iter().copied().filter(twin).nth(1)
        };
        let price = table.ranked(Role::ExitPrice).first().copied().or_else(|| second(Role::Price));
        let time = table.ranked(Role::ExitTime).first().copied().or_else(|| second(Role::Time))?;
        let is_exit = price.is_some() || table.headings[time].words.has("exit");
        (is_exit && table.has(Role::Time)).then_some((time, price))
    }

    /// The column of times, and the one of dates that completes it.
    fn time(&self, exit: Option<usize>) -> Result<(Option<usize>, Option<usize>), Error> {
        let mut columns = self.table.ranked(Role::Time);
        let worse =
            columns.iter().position(|&i| self.table.headings[i].rank < 4).unwrap_or(columns.len());
        columns.splice(worse..worse, self.table.ranked(Role::ExitTime));
        columns.retain(|&column| Some(column) != exit);
        let kinds: Vec<(usize, Option<Times>)> =
            columns.iter().map(|&i| (i, self.times(i))).collect();
        let of = |wanted: &[Times]| -> Vec<usize> {
            let fits = |kind: Option<Times>| kind.is_some_and(|kind| wanted.contains(&kind));
            kinds.iter().filter(|column| fits(column.1)).map(|column| column.0).collect()
        };
        let mut timed = of(&[Times::Whole, Times::Clock, Times::Number]);
        let dated = [of(&[Times::Date]), of(&[Times::Whole])].concat();
        // A spreadsheet writes midnight after a bare date.
        let says_when =
            |cell: &str| Stamp::parse(cell).is_none_or(|stamp| stamp.clock != Some((0, 0.0)));
        if timed.iter().any(|&column| self.cells(column).any(says_when)) {
            timed.retain(|&column| self.cells(column).any(says_when));
        }
        if timed.is_empty() && dated.is_empty() {
            let is_stamp = |cell: &str| times_in(cell).is_some_and(|kind| kind != Times::Number);
            let mut found = self.table.ranked(Role::Unknown);
            found.retain(|&column| self.mostly(column, is_stamp));
            let is_date = |column: &usize| self.times(*column) == Some(Times::Date);
            let (dates, times): (Vec<usize>, Vec<usize>) = found.into_iter().partition(is_date);
            let (date, time) = (self.sole(&dates, "date")?, self.sole(&times, "time")?);
            return Ok((
                time.or(date).or(columns.first().copied()),
                date.filter(|_| time.is_some()),
            ));
        }
        let Some(time) = self.sole(&timed, "time")? else {
            return Ok((self.sole(&dated, "time")?, None));
        };
        let needs_date = self.times(time) != Some(Times::Whole);
        Ok((Some(time), dated.first().copied().filter(|_| needs_date)))
    }

    fn quantity(&self) -> Result<Option<usize>, Error> {
        let named = self.table.ranked(Role::Quantity);
        let is_count = |&column: &usize| {
            let is_money = self.table.headings[column].rank <= Heading::AMOUNT
                && self.cells(column).any(numbers::has_currency_sign);
            !is_money && self.cells(column).any(|cell| looks_numeric(cell) && !cell.contains(':'))
        };
        let counts: Vec<usize> = named.iter().copied().filter(is_count).collect();
        let plain =
            named.first().copied().filter(|&i| self.table.headings[i].rank > Heading::AMOUNT);
        Ok(self.sole(&counts, "quantity")?.or(plain))
    }

    fn side(&self) -> Option<usize> {
        let rank = |column: usize| self.table.headings[column].rank;
        let named = self.table.ranked(Role::Activity);
        let holds_sides = |&column: &usize| {
            let coded = rank(column) >= Heading::TYPE;
            let is_side = |cell: &str| {
                let is_code =
                    looks_numeric(cell) || cell.len() == 1 && !cell.contains(char::is_alphabetic);
                matches!(activity(cell, coded), Activity::Side(_))
                    && (!is_code || rank(column) >= Heading::ACTION)
            };
            self.cells(column).any(is_side)
        };
        // With no heading to go by, a side must be all that a cell says, and all that a column holds.
        let is_all_sides = |&column: &usize| {
            let is_side = |cell: &str| {
                cell.contains(char::is_alphabetic)
                    && cell.len() < 16
                    && matches!(activity(cell, true), Activity::Side(_))
            };
            self.mostly(column, is_side)
        };
        let unnamed = [self.table.ranked(Role::Unknown), self.table.ranked(Role::Other)].concat();
        let must_be = named.first().copied().filter(|&column| rank(column) > Heading::ACTION);
        let says_nothing = |&column: &usize| {
            self.cells(column).all(|cell| {
                cell.contains(char::is_alphabetic) && activity(cell, true) == Activity::Neutral
            }) && self.cells(column).next().is_some()
        };
        let found = named.iter().copied().find(holds_sides);
        found
            .or(must_be.filter(|column| !says_nothing(column)))
            .or_else(|| unnamed.into_iter().find(is_all_sides))
    }

    fn instrument(&self, used: &[Option<usize>]) -> Option<usize> {
        let is_filled = |&column: &usize| self.cells(column).next().is_some();
        let is_ticker = |cell: &str| {
            cell.len() <= 12
                && cell.starts_with(|c: char| c.is_ascii_uppercase())
                && cell.chars().all(|c| c.is_ascii_uppercase() || ".-/".contains(c))
        };
        let holds_tickers = |&column: &usize| {
            !used.contains(&Some(column))
                && self.cells(column).all(is_ticker)
                && self
                    .cells(column)
                    .any(|cell| cell.len() > 2 && Some(cell) != self.cells(column).next())
        };
        let unnamed = [self.table.ranked(Role::Unknown), self.table.ranked(Role::Flags)].concat();
        let named = self.table.ranked(Role::Instrument).into_iter().find(is_filled);
        named.or_else(|| unnamed.into_iter().find(holds_tickers))
    }

    fn status(&self) -> Option<usize> {
        let is_filled = |&column: &usize| self.cells(column).next().is_some();
        let holds_statuses = |&column: &usize| {
            let is = |wanted: Status| self.cells(column).any(|cell| status(cell) == wanted);
            is(Status::Filled)
                && !is(Status::Unknown)
                && self.cells(column).any(|cell| cell.to_lowercase().contains("fill"))
        };
        let named = self.table.ranked(Role::Status).into_iter().find(is_filled);
        named.or_else(|| self.table.ranked(Role::Unknown).into_iter().find(holds_statuses))
    }
}

impl Layout {
    /// The layout of `table`. A heading in `chosen` overrides what would be found.
    pub fn of(table: &Table, chosen: &Columns) -> Result<Self, Error> {
        let mut rows = table.sample(SAMPLE);
        rows.retain(|row| {
            row.cells().filter(|cell| looks_numeric(cell)).count() > 0
                && !row.cell(0).starts_with("# ")
        });
        let judge = Judge { table, rows };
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
                    "there is no column {} to take the {part} from",
                    quoted(heading)
                )));
            }
            *slot = Some(place);
        }
        let [time, date, quantity, side, price, instrument, status] = given;
        let missing = |part: &str| {
            refuse(format!("no column was found for the {part}; rename it “{part}”, or choose it"))
        };

        let exit = judge.exit();
        let found = match time {
            Some(time) => (time, judge.time(None).ok().and_then(|(other, date)| date.or(other))),
            None => judge.time(exit.map(|exit| exit.0))?,
        };
        let time = found.0.ok_or_else(|| missing("time"))?;
        let needs_date = |&date: &usize| {
            let is_clock =
                |cell: &str| times_in(cell) == Some(Times::Clock) || with_colons(cell).is_some();
            date != time
                && (judge.times(time) == Some(Times::Number) || judge.cells(time).any(is_clock))
        };
        let quantity =
            quantity.map_or_else(|| judge.quantity(), Ok)?.ok_or_else(|| missing("quantity"))?;
        let side = side.unwrap_or_else(|| judge.side());
        let status = status.unwrap_or_else(|| judge.status());
        let is_priced = |&column: &usize| judge.cells(column).any(numbers::is_price);
        let mut activities = table.ranked(Role::Activity);
        // A reader who says that there are no sides is taken at their word.
        activities.retain(|&column| Some(column) != side && chosen.side.as_deref() != Some(""));
        Ok(Self {
            time,
            date: date.unwrap_or(found.1.filter(needs_date)),
            quantity,
            side,
            price: price.unwrap_or_else(|| table.ranked(Role::Price).into_iter().find(is_priced)),
            instrument: instrument.unwrap_or_else(|| judge.instrument(&[side, status])),
            status,
            exit: exit.filter(|exit| exit.0 != time),
            activities,
        })
    }

    /// The headings of the columns that are used.
    pub fn columns(&self, table: &Table) -> Columns {
        let Self { time, date, quantity, side, price, instrument, status, .. } = *self;
        let used = [Some(time), date, Some(quantity), side, price, instrument, status];
        Columns::from_array(used.map(|column| Some(table.headings[column?].name.clone())))
    }
}
