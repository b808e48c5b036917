//! Chooses which of a statement's tables list its trades.

use super::rows::OTHER_TABLES;
use crate::import::tables::sample::Sample;
use crate::import::tables::{Grid, Heading, Role, Table, sheets, tables};
use crate::import::{FillOptions, Report, listed, quoted, unreadable};
use crate::model::Error;

/// Executions are better than the orders or the positions that they add up to.
fn score(table: &Table, options: &FillOptions) -> impl Ord + use<> {
    let chosen = options.columns.as_array().into_iter().flatten();
    let named = chosen.filter(|name| table.named(name).is_some()).count();
    let has_two = |role: Role| table.ranked(&[role]).len() > 1;
    let lists_orders = table.has(Role::Status)
        || table.has(Role::ExitTime)
        || has_two(Role::Price) && has_two(Role::Time);
    let counts = table.first(Role::Quantity).is_some_and(|of| of.rank > Heading::AMOUNT);
    let is_whole = table.is_of_fills() && table.rows().len() > 0;
    // With no whole table, the one that comes nearest is the one to complain about.
    let nearness = if is_whole { 0 } else { table.known() };
    (named, is_whole, counts, table.title_score(), !lists_orders, table.has(Role::Price), nearness)
}

/// The tables of one sheet, or of them all.
fn on_sheet<'a>(
    grid: &'a Grid,
    wanted: Option<&str>,
    report: &mut Report,
) -> Result<Vec<Table<'a>>, Error> {
    let (starts, names): (Vec<usize>, Vec<&str>) = sheets(grid).into_iter().unzip();
    report.sheets = names.iter().map(|&name| name.to_owned()).collect();
    let Some(wanted) = wanted else { return Ok(tables(grid, 0..grid.len())) };
    let refuse = |allowed: &str| Err(Error::invalid("sheet", allowed, quoted(wanted)));
    let rows = match names.iter().position(|of| of.to_lowercase() == wanted.trim().to_lowercase()) {
        Some(place) => starts[place]..starts.get(place + 1).copied().unwrap_or(grid.len()),
        None if names.is_empty() => return refuse("left out, since the file has only one"),
        None => return refuse(&format!("one of {}", listed(names))),
    };
    let others = (0..rows.start).chain(rows.end..grid.len());
    report.leave_out("rows of other sheets", others.map(|index| grid.row(index).number));
    let found = tables(grid, rows);
    if found.is_empty() { refuse("one that has a table of fills") } else { Ok(found) }
}

/// Whether `table` goes on from `first`. A header may be repeated on each page without its title, and
/// positions that are still open are headed as the closed ones are, but for the time of their end.
pub fn continues(table: &Table, first: &Table) -> bool {
    match first.columns(|of| table.header.at(of) != first.header.at(of))[..] {
        [] => table.title.is_empty() && table.header.width() == first.header.width(),
        [changed] => changed.role == Role::ExitTime && table.header.at(changed).is_empty(),
        _ => false,
    }
}

/// The best table, and any as good.
pub fn best<'a>(
    grid: &'a Grid,
    options: &FillOptions,
    report: &mut Report,
) -> Result<Vec<Table<'a>>, Error> {
    let all = on_sheet(grid, options.sheet.as_deref(), report)?;
    let Some(top) = all.iter().rev().max_by_key(|table| score(table, options)).cloned() else {
        let cells: Vec<&str> = grid.row(0).cells().collect();
        let line = quoted(&cells.join(&char::from(grid.separator).to_string()));
        let lacking = "no header with “duration, rate” or “time, quantity”";
        let cause = format!("found {line}, and {lacking}; add one to say what the columns are");
        return Err(unreadable(grid.row(0).number, cause));
    };
    let is_best = |of: &Table| score(of, options) == score(&top, options) || continues(of, &top);
    let (best, mut others): (Vec<Table>, Vec<Table>) = all.into_iter().partition(is_best);
    report.header = best[0].header.number;
    report.headings = best[0].headings.iter().map(|heading| heading.name.clone()).collect();
    report.leave_out(OTHER_TABLES, others.iter().flat_map(Table::rows).map(|row| row.number));
    others.retain(|table| table.rows().len() > 0);

    let name = |table: &Table| match table.title {
        "" => format!("the one at row {}", table.header.number),
        title => title.to_owned(),
    };
    let mut names: Vec<String> = others.iter().filter(|of| of.is_of_fills()).map(name).collect();
    names.dedup();
    if !names.is_empty() {
        let said = "Other tables have times and quantities too, and were not read";
        report.note(format!("{said}: {}.", listed(names.iter().map(String::as_str))));
    }
    let has_prices = |table: &Table| !Sample::of(table).numbers(&[Role::Price]).is_empty();
    let rows_read: usize = best.iter().map(|table| table.rows().len()).sum();
    let may_be_trades = |of: &Table| {
        of.has(Role::Time) && has_prices(of) && !has_prices(&top)
            || !of.is_titled_otherwise() && of.rows().len() > rows_read && Sample::of(of).is_log()
    };
    let seems_better = |of: &&Table| {
        of.title_score() > top.title_score().max(0) || !of.is_of_fills() && may_be_trades(of)
    };
    if let Some(other) = others.iter().find(seems_better) {
        let [theirs, ours] = [other, &best[0]].map(|table| table.header.number);
        let said = format!("The table at row {theirs} was not understood");
        report.doubt(format!("{said}, and the one at row {ours} was read in its place."));
    }
    if top.title_score() < 0 && top.is_titled_otherwise() {
        report.doubt(format!("The table that was read is titled {}.", quoted(top.title)));
    }
    Ok(best)
}
