//! Finds the tables in a file. A statement has many, one under another.

use super::grid::{Grid, Row};
use super::headings::Heading;
use super::table::Table;
use crate::import::cells::stamps::Stamp;
use std::ops::Range;

/// After this many rows that look like headers, the rest of a file is taken for one table.
const MOST_HEADERS: usize = 5000;

/// Whether a cell starts as a number does, perhaps after a sign or a currency.
pub fn looks_numeric(cell: &str) -> bool {
    cell.trim_start_matches(|c: char| !c.is_alphanumeric())
        .starts_with(|c: char| c.is_ascii_digit())
}

/// The `unpack` crate starts each of a workbook's sheets with its name, after an invisible separator.
pub fn sheet_name(cell: &str) -> Option<&str> {
    cell.strip_prefix('\u{2063}')
}

/// The index of each sheet's first row, and its name.
pub fn sheets(grid: &Grid) -> Vec<(usize, &str)> {
    (0..grid.len()).filter_map(|i| Some((i, sheet_name(grid.row(i).cell(0))?))).collect()
}

/// Whether a row has words in two cells or more, and no value in any.
fn is_wordy(row: Row) -> bool {
    let is_value = |cell: &str| looks_numeric(cell) || Stamp::parse(cell).is_some();
    !row.cells().any(is_value) && row.filled().count() > 1
}

fn headings_of(row: Row) -> Vec<Heading> {
    let mut seen = std::collections::HashSet::new();
    let heading = |(i, cell): (usize, &str)| {
        let heading = Heading::new(i, cell);
        if !cell.is_empty() && seen.insert(heading.name.clone()) {
            return heading;
        }
        Heading { name: format!("{cell} (column {})", i + 1).trim().to_owned(), ..heading }
    };
    row.cells().enumerate().map(heading).collect()
}

impl<'a> Table<'a> {
    /// The table whose header is the first of `rows`.
    fn new(grid: &'a Grid, rows: Range<usize>) -> Self {
        let (header, above) = (grid.row(rows.start), rows.start.checked_sub(1));
        let lone = above.map(|above| grid.row(above)).filter(|row| row.filled().count() == 1);
        let title = lone.and_then(|row| row.filled().next()).unwrap_or("");
        let (title, rows) = (sheet_name(title).unwrap_or(title), rows.start + 1..rows.end);
        let table = Self { grid, header, headings: headings_of(header), title, sheet: "", rows };
        if table.is_prefixed() { Self { title: header.cell(0), ..table } } else { table }
    }

    /// Cells that were pasted without their header can still be told by a clock time or a date.
    fn headless(grid: &'a Grid, rows: Range<usize>) -> Option<Self> {
        let first = grid.row(rows.clone().next()?);
        let fits = (2..=3).contains(&first.width()) && !first.cell(1).contains(':');
        Stamp::parse(first.cell(0)).filter(|_| fits)?;
        let heading = |i: usize| Heading::new(i, ["time", "quantity", "side"][i]);
        let headings = (0..first.width()).map(heading).collect();
        Some(Self { grid, header: first, headings, title: "", sheet: "", rows })
    }
}

/// The tables in some rows, in order. If no header is recognised, the first row of words is taken for one.
pub fn tables(grid: &Grid, rows: Range<usize>) -> Vec<Table<'_>> {
    let (mut tables, mut fallback) = (Vec::<Table>::new(), None::<Table>);
    for index in rows.clone().filter(|&index| is_wordy(grid.row(index))).take(MOST_HEADERS) {
        let table = Table::new(grid, index..rows.end);
        let words = table.header.filled().count();
        // A row that calls itself a header is one in any language, unless it only heads a list of fields.
        let is_sure = table.is_of_legs() || table.is_of_fills() || table.is_prefixed() && words > 4;
        // A comment within a table may well speak of times and quantities.
        let is_remark = !tables.is_empty() && table.header.cell(0).starts_with("# ");
        let beats = |than: &Table| (table.known(), words) > (than.known(), than.headings.len());
        if !is_remark && (is_sure || (table.known() > 1 && words > 2)) {
            tables.last_mut().into_iter().for_each(|last| last.rows.end = index);
            tables.push(table);
        } else if fallback.as_ref().is_none_or(beats) {
            fallback = Some(table);
        }
    }
    if tables.is_empty() {
        tables.extend(Table::headless(grid, rows).or(fallback));
    }
    let sheets = sheets(grid);
    for table in &mut tables {
        let begun = sheets.partition_point(|sheet| sheet.0 < table.rows.start);
        table.sheet = sheets[..begun].last().map_or("", |sheet| sheet.1);
    }
    tables
}

/// How well a file has been cut: whether it has a whole header over some rows, and how many of a
/// header's cells are known, or else how many there are.
pub fn header_score(grid: &Grid) -> (bool, [usize; 2]) {
    let score = |table: &Table| {
        let fits = table.rows().take(50).any(|row| row.width() > 1);
        (fits && (table.is_of_legs() || table.is_of_fills()), [table.known(), table.headings.len()])
    };
    let widest = grid.rows().map(|row| row.width()).max().unwrap_or(0);
    tables(grid, 0..grid.len()).iter().map(score).max().unwrap_or((false, [0, widest]))
}
