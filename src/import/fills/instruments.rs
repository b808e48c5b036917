//! The instruments that a file's rows trade, and the one to read.

use crate::import::cells::unicode::decompose;
use crate::import::cells::words::Words;
use crate::import::report::{Count, Report};
use crate::import::tables::{Layout, Row, Table, looks_numeric};
use crate::import::{listed, quoted};
use crate::model::Error;
use std::collections::HashMap;

#[derive(Default)]
pub struct Instruments {
    /// Whether a table's title names its instrument.
    by_title: bool,
    found: Vec<Count>,
    places: HashMap<String, usize>,
}

/// Whether a cell reads as `XYZ 16 Apr 21 Call` does, or as `CALL XYZ 04/16/27 21`.
fn describes_option(cell: &str, symbol: &str) -> bool {
    let has_terms = |rest: &str| rest.starts_with(' ') && looks_numeric(rest);
    let is_right =
        |word: &str| ["call", "put"].iter().any(|right| word.eq_ignore_ascii_case(right));
    match cell.split_once(' ').filter(|(first, _)| is_right(first)) {
        Some((_, rest)) => rest.trim_start().strip_prefix(symbol).is_some_and(has_terms),
        None => cell.strip_prefix(symbol).is_some_and(has_terms) && Words::of(cell).has("call put"),
    }
}

/// An option is another instrument than its stock, though they may share a symbol.
fn name(row: Row, layout: &Layout, terms: &[usize]) -> String {
    let symbol = layout.symbol(row);
    let mut name = if symbol.is_empty() { "(no name)" } else { symbol }.replace('\u{a0}', " ");
    if symbol.contains(|c: char| c.is_ascii_digit()) {
        return name;
    }
    if let Some(description) =
        row.cells().find(|cell| !symbol.is_empty() && describes_option(cell, symbol))
    {
        return description.to_owned();
    }
    let is_right =
        |cell: &&str| ["call", "put"].iter().any(|right| cell.eq_ignore_ascii_case(right));
    let right = layout.activities.iter().map(|&column| row.cell(column)).find(is_right);
    let is_given = |&column: &usize| looks_numeric(row.cell(column)) && row.cell(column) != "0";
    if right.is_some() || layout.instrument.is_some() && terms.iter().any(is_given) {
        let parts = terms.iter().map(|&column| row.cell(column)).chain(right);
        name.extend(parts.filter(|part| !part.is_empty()).flat_map(|part| [" ", part]));
    }
    name
}

/// "xyz" is "XYZ", but in "XYpZ" the small letter marks another class of share.
fn key(name: &str) -> String {
    let name = if name.is_ascii() { name.to_owned() } else { decompose(name) };
    if name.contains(char::is_uppercase) { name } else { name.to_uppercase() }
}

impl Instruments {
    pub fn new(by_title: bool) -> Self {
        Self { by_title, ..Self::default() }
    }

    /// Counts a row, and gives its instrument's place among those found.
    pub fn place(&mut self, row: Row, table: &Table, layout: &Layout, terms: &[usize]) -> usize {
        let name = if self.by_title { table.name().to_owned() } else { name(row, layout, terms) };
        let place = *self.places.entry(key(&name)).or_insert_with(|| {
            self.found.push(Count { name, rows: 0 });
            self.found.len() - 1
        });
        self.found[place].rows += 1;
        place
    }

    /// The place of the instrument to read.
    pub fn choose(self, wanted: Option<&str>, report: &mut Report) -> Result<usize, Error> {
        report.instruments = self.found;
        let found = &report.instruments;
        let is_named = found.len() > 1 || self.by_title || report.columns.instrument.is_some();
        let names = || format!("one of {}", listed(found.iter().map(|one| one.name.as_str())));
        let place = match wanted.filter(|_| !found.is_empty()) {
            Some(wanted) if is_named => {
                let exact = self.places.get(&key(wanted)).copied();
                let loose =
                    || found.iter().position(|one| one.name.eq_ignore_ascii_case(wanted.trim()));
                exact
                    .or_else(loose)
                    .ok_or_else(|| Error::invalid("instrument", names(), quoted(wanted)))?
            }
            Some(wanted) => {
                let allowed = "left out, since no column names instruments";
                return Err(Error::invalid("instrument", allowed, quoted(wanted)));
            }
            None if found.len() > 1 => {
                return Err(Error::invalid(
                    "instrument",
                    names(),
                    "not chosen, and the file holds several",
                ));
            }
            None => 0,
        };
        if !is_named {
            report.instruments.clear();
        }
        report.instrument = report.instruments.get(place).map(|one| one.name.clone());
        Ok(place)
    }
}
