//! From a file's tables to the trades in one instrument.

mod cancellations;
mod choice;
mod doubts;
mod instruments;
mod quantities;
mod rows;
mod times;

pub use rows::{is_comment, is_total};

use super::options::FillOptions;
use super::report::Report;
use super::tables::{Grid, Layout};
use super::{quoted, unreadable};
use crate::math::calendar::iso;
use crate::model::Error;
use rows::Sorted;
use times::Moment;

/// What the trades are wanted for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Fills,
    /// A schedule keeps numbers in the file's own unit, and rows of nothing, which mark its times. It
    /// has no use for prices, and no way to pass on a doubt, so it refuses.
    Schedule,
}

#[derive(Debug, Clone, Copy)]
pub struct Trade {
    pub row: usize,
    pub moment: Moment,
    pub quantity: f64,
    pub price: Option<f64>,
    /// Whether it undoes another.
    pub cancels: bool,
}

/// The trades, oldest first, and whether their times are in seconds and not in the file's own unit.
pub fn read(
    grid: &Grid,
    options: &FillOptions,
    purpose: Purpose,
    report: &mut Report,
) -> Result<(Vec<Trade>, bool), Error> {
    if let Some(name) = grid.encoding {
        let advice = "if its words look wrong, save it as UTF-8";
        report.note(format!("The file was read as {name}; {advice}."));
    }
    let tables = choice::best(grid, options, report)?;
    let layouts = tables.iter().map(|table| Layout::of(table, options));
    let layouts: Vec<Layout> = layouts.collect::<Result<_, _>>()?;
    report.columns = layouts[0].columns();
    let sorted = layouts.iter().map(|layout| rows::sort(layout, purpose, report));
    let mut sorted: Vec<Sorted> = sorted.collect::<Result<_, _>>()?;
    instruments::keep_one(&mut sorted, report)?;
    doubts::of_unexplained(&sorted, report);
    sorted.retain(|table| !table.entries.is_empty());

    let (mut trades, mut in_seconds) = (Vec::new(), true);
    for table in &mut sorted {
        quantities::drop_cash_legs(table, report);
        let (found, are_stamps) = trades_of(table, report)?;
        trades.extend(found);
        in_seconds &= are_stamps;
    }
    trades.sort_by(|a, b| a.moment.partial_cmp(&b.moment).unwrap_or(std::cmp::Ordering::Equal));
    cancellations::drop_cancelled(&mut trades, report)?;
    keep_dates(&mut trades, options, report)?;
    if trades.is_empty() {
        let cause = match report.caveats().trim_end_matches('.') {
            "" => "the header has no rows under it".to_owned(),
            caveats => format!("no row under the header is a trade.{caveats}"),
        };
        return Err(unreadable(report.header, cause));
    }
    doubts::of_tables(&sorted, report);
    doubts::of_prices(&trades, report);
    let unpriced = trades.iter().filter(|trade| trade.price.is_none()).count();
    if (1..trades.len()).contains(&unpriced) {
        report.note(format!("There is no price for {unpriced} of the {} fills.", trades.len()));
    }
    Ok((trades, in_seconds))
}

/// The trades of one table, and whether their times were written as clock times or dates.
fn trades_of(table: &Sorted, report: &mut Report) -> Result<(Vec<Trade>, bool), Error> {
    let (moments, are_stamps) = times::read(table, report)?;
    let rows = table.entries.iter().zip(moments).zip(quantities::read(table, report)?);
    let mut trades = Vec::new();
    for ((entry, (moment, exit)), (quantity, prices)) in rows {
        let (row, cancels) = (entry.row.number, entry.cancels);
        if quantity == 0.0 && table.purpose == Purpose::Fills {
            report.leave_out(rows::EMPTY, [row]);
            continue;
        }
        let trade = |moment, quantity, price| Trade { row, moment, quantity, price, cancels };
        trades.push(trade(moment, quantity, prices[0]));
        trades.extend(exit.map(|moment| trade(moment, -quantity, prices[1])));
    }
    if table.purpose == Purpose::Fills {
        doubts::of_columns(table, &trades, report);
    }
    // Fills of the same moment then stay in the order in which they were made.
    if trades.first().zip(trades.last()).is_some_and(|(a, b)| a.moment > b.moment) {
        trades.reverse();
    }
    Ok((trades, are_stamps))
}

fn keep_dates(
    trades: &mut Vec<Trade>,
    options: &FillOptions,
    report: &mut Report,
) -> Result<(), Error> {
    let ends = trades.first().zip(trades.last()).filter(|ends| ends.0.moment.is_dated());
    report.dates = ends.map(|(first, last)| (iso(first.moment.day()), iso(last.moment.day())));
    let day = |name: &'static str, given: &Option<String>, otherwise: i64| {
        let Some(text) = given else { return Ok(otherwise) };
        let refusal = |allowed: &str| Error::invalid(name, allowed, quoted(text));
        let day = times::iso_day(text).ok_or_else(|| refusal("a date such as 2024-03-25"))?;
        ends.map(|_| day).ok_or_else(|| refusal("left out, since the file has no dates"))
    };
    let days = day("from", &options.from, i64::MIN)?..=day("to", &options.to, i64::MAX)?;
    let others = trades.extract_if(.., |trade| !days.contains(&trade.moment.day()));
    report.leave_out("other dates", others.map(|trade| trade.row));
    Ok(())
}
