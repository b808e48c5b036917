//! The instruments that a file's rows trade, and the one to read.

use super::rows::Sorted;
use crate::import::cells::words::{Words, has_digit, symbol_key};
use crate::import::tables::sample::{Sample, is_jump};
use crate::import::tables::{Column, Layout, Role, Row, looks_numeric};
use crate::import::{Count, Report, listed, quoted};
use crate::model::Error;
use std::collections::HashMap;

fn is_right(word: &str) -> bool {
    ["call", "put"].iter().any(|right| word.eq_ignore_ascii_case(right))
}

/// Whether a cell reads as `XYZ 16 Apr 21 Call` does, or as `CALL XYZ 04/16/27 21`.
fn describes_option(cell: &str, symbol: &str) -> bool {
    let after_right = cell.split_once(' ').filter(|parts| is_right(parts.0));
    let terms = after_right.map_or(cell, |parts| parts.1.trim_start()).strip_prefix(symbol);
    terms.is_some_and(|terms| terms.starts_with(' ') && looks_numeric(terms))
        && Words::of(cell).has("call put")
}

/// An option is another instrument than its stock, though they may share a symbol.
fn name(row: Row, layout: &Layout, terms: &[Column]) -> String {
    let symbol = layout.symbol(row);
    let mut name = if symbol.is_empty() { "(no name)" } else { symbol }.replace('\u{a0}', " ");
    if has_digit(symbol) {
        return name;
    }
    let description = row.cells().find(|cell| !symbol.is_empty() && describes_option(cell, symbol));
    let right = layout.activities.iter().map(|&of| row.at(of)).find(|cell| is_right(cell));
    let terms = || terms.iter().map(|&of| row.at(of)).filter(|term| !term.is_empty());
    let is_given = |term: &str| looks_numeric(term) && term != "0";
    if right.is_some() || layout.instrument.is_some() && terms().any(is_given) {
        name.extend(terms().chain(right).flat_map(|part| [" ", part]));
    }
    description.map_or(name, str::to_owned)
}

/// Whether each table's title names its instrument, as when a workbook has a sheet for each: no
/// column does, and the price jumps from one title to the next.
fn are_named_by_title(tables: &[Sorted]) -> bool {
    let prices = |of: &Layout| of.price.map_or(vec![], |price| Sample::of(of.table).sizes([price]));
    let jumps = |a: &Layout, b: &Layout| {
        a.table.name() != b.table.name()
            && prices(a).last().zip(prices(b).first()).is_some_and(|([a], [b])| is_jump(*a, *b))
    };
    tables.iter().all(|of| of.layout.instrument.is_none() && !of.layout.table.name().is_empty())
        && tables.windows(2).any(|pair| jumps(pair[0].layout, pair[1].layout))
}

/// Reports every instrument, and leaves out the rows of all but the one to read.
pub fn keep_one(tables: &mut [Sorted], report: &mut Report) -> Result<(), Error> {
    let options = tables[0].layout.options;
    let by_title = options.columns.instrument.is_none() && are_named_by_title(tables);
    let (found, mut places, mut of_rows) = (&mut report.instruments, HashMap::new(), Vec::new());
    for Sorted { layout, entries, .. } in &*tables {
        let (title, terms) = (layout.table.name(), layout.table.ranked(&[Role::Terms]));
        for entry in entries {
            let name = if by_title { title.to_owned() } else { name(entry.row, layout, &terms) };
            let place = *places.entry(symbol_key(&name)).or_insert(found.len());
            found.extend((place == found.len()).then_some(Count { name, rows: 0 }));
            found[place].rows += 1;
            of_rows.push(place);
        }
    }
    let is_named = found.len() > 1 || by_title || report.columns.instrument.is_some();
    let refusal = |allowed: &str, given: &str| Error::invalid("instrument", allowed, given);
    let names = || format!("one of {}", listed(found.iter().map(|one| one.name.as_str())));
    let place = match options.instrument.as_deref().filter(|_| !found.is_empty()) {
        Some(wanted) if is_named => {
            let loose = found.iter().position(|one| one.name.eq_ignore_ascii_case(wanted.trim()));
            let place = places.get(&symbol_key(wanted)).copied().or(loose);
            place.ok_or_else(|| refusal(&names(), &quoted(wanted)))
        }
        Some(name) => Err(refusal("left out, since no column names instruments", &quoted(name))),
        None if found.len() > 1 => Err(refusal(&names(), "not chosen, and the file holds several")),
        None => Ok(0),
    }?;
    found.retain(|_| is_named);
    report.instrument = found.get(place).map(|one| one.name.clone());
    let mut of_rows = of_rows.into_iter();
    for table in tables {
        let others = table.entries.extract_if(.., |_| of_rows.next() != Some(place));
        report.leave_out("other instruments", others.map(|entry| entry.row.number));
    }
    Ok(())
}
