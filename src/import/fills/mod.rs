//! From a file's tables to the trades in one instrument.

mod cancellations;
mod choice;
mod doubts;
mod instruments;
mod orders;
mod quantities;
mod rows;
mod times;

pub use rows::{is_comment, is_total};
pub use times::Moment;

use super::options::FillOptions;
use super::report::Report;
use super::tables::Grid;
use super::{quoted, unreadable};
use crate::math::calendar::iso;
use crate::model::Error;
use instruments::Instruments;
use quantities::Amounts;
use rows::{Entry, RowClassifier};
use times::Timeline;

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

pub struct Trades {
    /// Oldest first.
    pub trades: Vec<Trade>,
    /// Whether the times are in seconds, and not in the file's own unit.
    pub in_seconds: bool,
}

pub fn read(
    grid: &Grid,
    options: &FillOptions,
    purpose: Purpose,
    report: &mut Report,
) -> Result<Trades, Error> {
    if let Some(name) = grid.encoding {
        report.note(format!(
            "The file was read as {name}; if its words look wrong, save it as UTF-8."
        ));
    }
    let tables = choice::best(grid, options, report)?;
    let by_title =
        options.columns.instrument.is_none() && choice::are_titled_by_instrument(&tables);
    let mut classifier = RowClassifier::new(purpose, options, Instruments::new(by_title));
    let found = tables.iter().map(|(table, layout)| classifier.entries(table, layout, report));
    let mut entries: Vec<Vec<Entry>> = found.collect::<Result<_, _>>()?;
    let wanted = classifier.instruments.choose(options.instrument.as_deref(), report)?;
    doubts::of_unexplained(&classifier.unexplained, report);

    let (mut trades, mut in_seconds, mut sources) = (Vec::new(), true, Vec::new());
    for ((table, layout), entries) in tables.iter().zip(&mut entries) {
        let others = entries.extract_if(.., |entry| entry.instrument != wanted);
        report.leave_out("other instruments", others.map(|entry| entry.row.number));
        if entries.is_empty() {
            continue;
        }
        quantities::drop_cash_legs(layout, entries, report);
        let timeline = Timeline::of(table, layout, entries, options.date_order, purpose, report)?;
        let amounts = Amounts::of(table, layout, entries, &options.columns, purpose, report)?;
        in_seconds &= timeline.in_seconds;
        sources.push((table, layout));
        let first = trades.len();
        for (entry, (moment, exit)) in entries.iter().zip(timeline.moments) {
            let (quantity, price, exit_price) = amounts.read(entry)?;
            if quantity == 0.0 && purpose == Purpose::Fills {
                report.leave_out(rows::EMPTY, [entry.row.number]);
                continue;
            }
            let trade =
                Trade { row: entry.row.number, moment, quantity, price, cancels: entry.cancels };
            trades.push(trade);
            trades.extend(exit.map(|moment| Trade {
                moment,
                quantity: -quantity,
                price: exit_price,
                ..trade
            }));
        }
        if purpose == Purpose::Fills {
            doubts::of_columns(table, layout, entries, &trades[first..], options, report);
        }
        // Fills of the same moment then stay in the order in which they were made.
        if trades[first..].first().zip(trades.last()).is_some_and(|(a, b)| a.moment > b.moment) {
            trades[first..].reverse();
        }
    }
    trades.sort_by(|a, b| a.moment.partial_cmp(&b.moment).unwrap_or(std::cmp::Ordering::Equal));
    cancellations::drop_cancelled(&mut trades, report)?;
    keep_dates(&mut trades, options, report)?;
    if trades.is_empty() {
        let (table, _) = &tables[0];
        let cause = match report.caveats().trim_end_matches('.') {
            "" => "the header has no rows under it".to_owned(),
            caveats => format!("no row under the header is a trade.{caveats}"),
        };
        return Err(unreadable(table.header.number, cause));
    }
    doubts::of_tables(&sources, report);
    doubts::of_prices(&trades, report);
    let unpriced = trades.iter().filter(|trade| trade.price.is_none()).count();
    if (1..trades.len()).contains(&unpriced) {
        report.note(format!("There is no price for {unpriced} of the {} fills.", trades.len()));
    }
    Ok(Trades { trades, in_seconds })
}

fn keep_dates(
    trades: &mut Vec<Trade>,
    options: &FillOptions,
    report: &mut Report,
) -> Result<(), Error> {
    let day = |trade: &Trade| trade.moment.day();
    let ends = trades.first().zip(trades.last()).filter(|ends| ends.0.moment.is_dated());
    report.dates = ends.map(|(first, last)| (iso(day(first)), iso(day(last))));
    let [from, to] = [("from", &options.from), ("to", &options.to)].map(|(name, given)| {
        let read = |text: &String| match times::iso_day(text) {
            Some(day) if report.dates.is_some() => Ok(day),
            Some(_) => {
                Err(Error::invalid(name, "left out, since the file has no dates", quoted(text)))
            }
            None => Err(Error::invalid(name, "a date such as 2024-03-25", quoted(text))),
        };
        given.as_ref().map(read).transpose()
    });
    let days = from?.unwrap_or(i64::MIN)..=to?.unwrap_or(i64::MAX);
    let others = trades.extract_if(.., |trade| !days.contains(&day(trade)));
    report.leave_out("other dates", others.map(|trade| trade.row));
    Ok(())
}
