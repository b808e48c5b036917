//! Finds the table within a file: its separator, its header and its rows.

use super::{quoted, times, unreadable};
use crate::model::Error;
use crate::model::limits::MAX_LEGS;
use csv_core::ReadFieldResult;

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Column {
    Duration,
    Rate,
    RateEnd,
    Date,
    Time,
    Quantity,
    Side,
}

/// The names of each column, in lower case and without spaces or punctuation. The first is its own.
const NAMES: [(Column, &[&str]); 7] = [
    (Column::Duration, &["duration"]),
    (Column::Rate, &["rate", "ratestart", "startrate"]),
    (Column::RateEnd, &["rateend", "endrate"]),
    (Column::Date, &["date"]),
    (Column::Time, &["time", "timestamp", "datetime"]),
    (Column::Quantity, &["quantity", "qty", "shares", "size", "volume"]),
    (Column::Side, &["side", "direction", "buysell"]),
];

/// A space comes last, since it is also found within the cells of every other kind of file.
const SEPARATORS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];

/// Columns past this many, the most that a spreadsheet has, are ignored.
const MAX_COLUMNS: usize = 16_384;

/// The header is looked for within this many rows.
const PREAMBLE: usize = 50;

#[derive(Clone)]
pub struct Row {
    /// Its line in the file, from 1.
    pub number: usize,
    cells: Vec<String>,
}

impl Row {
    /// A comment starts with `#`. So do a spreadsheet's errors, such as `#N/A` and `#DIV/0!`.
    fn is_comment(&self) -> bool {
        self.cells[0].strip_prefix('#').is_some_and(|rest| {
            rest.is_empty() || rest.contains(|c: char| c.is_lowercase() || c == ' ')
        })
    }
}

pub struct Table {
    pub separator: u8,
    /// Each column that is used, and its place in a row.
    columns: Vec<(Column, usize)>,
    pub rows: Vec<Row>,
    /// The number of rows of totals that were left out.
    pub totals: usize,
}

/// The rows that hold anything.
fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut reader = csv_core::ReaderBuilder::new().delimiter(separator).build();
    let (mut rest, mut buffer) = (text.as_bytes(), vec![0; text.len() + 1]);
    let rows = std::iter::from_fn(move || {
        let blank = rest.iter().take_while(|&&byte| byte == b'\n').count();
        let mut row = Row { number: reader.line() as usize + blank, cells: Vec::new() };
        let mut length = 0;
        loop {
            // Once the input is used up, one more call ends the last cell.
            let (outcome, read, written) = reader.read_field(rest, &mut buffer[length..]);
            (rest, length) = (&rest[read..], length + written);
            match outcome {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::OutputFull | ReadFieldResult::End => return None,
                ReadFieldResult::Field { record_end } => {
                    let cell = String::from_utf8_lossy(&buffer[..std::mem::take(&mut length)]);
                    let cell = cell.trim().trim_matches('"');
                    if (separator != b' ' || !cell.is_empty()) && row.cells.len() < MAX_COLUMNS {
                        row.cells.push(cell.to_owned());
                    }
                    if record_end {
                        return Some(row);
                    }
                }
            }
        }
    });
    rows.filter(|row| row.cells.iter().any(|cell| !cell.is_empty()))
}

/// A heading without its case, its punctuation or a unit in brackets.
fn plain(heading: &str) -> String {
    let name = heading.split(['(', '[']).next().unwrap_or_default();
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

/// The columns that `row` names, if it is a header.
fn header(row: &Row) -> Result<Option<Vec<(Column, usize)>>, Error> {
    let headings: Vec<String> = row.cells.iter().map(|cell| plain(cell)).collect();
    // A column's own name wins over its other names, so `volume` can stand beside `quantity`.
    let places = |column: Column| {
        let names = NAMES[column as usize].1;
        let matching = |names: &[&str]| {
            (0..headings.len())
                .filter(|&i| names.contains(&headings[i].as_str()))
                .collect::<Vec<_>>()
        };
        Some(matching(&names[..1])).filter(|own| !own.is_empty()).unwrap_or_else(|| matching(names))
    };
    let has = |column: Column| !places(column).is_empty();
    let wanted: &[Column] = match (
        has(Column::Duration) && has(Column::Rate),
        (has(Column::Time) || has(Column::Date)) && has(Column::Quantity),
    ) {
        (true, true) => {
            return Err(unreadable(
                row.number,
                "the header has both duration and rate, and time and quantity; keep one pair",
            ));
        }
        (true, false) => &[Column::Duration, Column::Rate, Column::RateEnd],
        (false, true) => &[Column::Date, Column::Time, Column::Quantity, Column::Side],
        (false, false) => return Ok(None),
    };
    let mut columns = Vec::new();
    for &column in wanted {
        match places(column)[..] {
            [] => {}
            [place] => columns.push((column, place)),
            [a, b, ..] => {
                let cause = format!(
                    "{} and {} could both be the {} column; rename one",
                    quoted(&row.cells[a]),
                    quoted(&row.cells[b]),
                    NAMES[column as usize].1[0]
                );
                return Err(unreadable(row.number, cause));
            }
        }
    }
    Ok(Some(columns))
}

impl Table {
    pub fn find(text: &str) -> Result<Self, Error> {
        let mut bare = None;
        for separator in SEPARATORS {
            let top: Vec<Row> = rows(text, separator).take(PREAMBLE).collect();
            for (i, row) in top.iter().enumerate() {
                let Some(columns) = header(row)? else { continue };
                // A title such as "Duration, rate" can look like a header, but has no digits under it.
                let next = top[i + 1..].iter().find(|row| !row.is_comment());
                if next
                    .is_none_or(|next| next.cells.concat().contains(|c: char| c.is_ascii_digit()))
                {
                    return Self::below(text, separator, row, columns);
                }
                bare = bare.or(Some((separator, row.clone(), columns)));
            }
        }
        bare.map_or_else(
            || Self::headless(text),
            |(separator, row, columns)| Self::below(text, separator, &row, columns),
        )
    }

    /// Cells pasted without their header can still be told by a clock time or a date.
    fn headless(text: &str) -> Result<Self, Error> {
        for separator in SEPARATORS {
            let Some(first) = rows(text, separator).next().filter(|row| row.cells.len() > 1) else {
                continue;
            };
            if times::Stamp::parse(&first.cells[0]).is_some() && first.cells.len() <= 3 {
                let columns = [Column::Time, Column::Quantity, Column::Side]
                    .into_iter()
                    .zip(0..first.cells.len())
                    .collect();
                return Self::below(
                    text,
                    separator,
                    &Row { number: 0, cells: vec![String::new(); first.cells.len()] },
                    columns,
                );
            }
        }
        let Some((index, line)) =
            text.lines().enumerate().find(|(_, line)| !line.trim().is_empty())
        else {
            return Err(Error::invalid("the file", "a table with a header and a row", "empty"));
        };
        let cause = format!(
            "found {}, and no header with “duration, rate” or “time, quantity”; add one to say what the columns are",
            quoted(line)
        );
        Err(unreadable(index + 1, cause))
    }

    fn below(
        text: &str,
        separator: u8,
        header: &Row,
        columns: Vec<(Column, usize)>,
    ) -> Result<Self, Error> {
        let mut table = Self { separator, columns, rows: Vec::new(), totals: 0 };
        for row in rows(text, separator)
            .filter(|row| row.number > header.number && row.cells != header.cells)
        {
            if row.is_comment() {
                continue;
            }
            if row
                .cells
                .iter()
                .find(|cell| !cell.is_empty())
                .is_some_and(|cell| ["total", "totals", "sum"].contains(&plain(cell).as_str()))
            {
                table.totals += 1;
            } else if row.cells.iter().skip(header.cells.len()).any(|cell| !cell.is_empty()) {
                let hint = if separator == b',' {
                    "; if a number holds a comma, put it in quotation marks"
                } else {
                    ""
                };
                return Err(unreadable(
                    row.number,
                    format!(
                        "it has {} cells, and the header only {}{hint}",
                        row.cells.len(),
                        header.cells.len()
                    ),
                ));
            } else if row.cells.iter().any(|cell| {
                cell.lines().skip(1).any(|line| {
                    line.starts_with(|c: char| c.is_ascii_digit())
                        && line.as_bytes().contains(&separator)
                })
            }) {
                return Err(unreadable(
                    row.number,
                    "a quotation mark opens here and swallows the rows below; close it",
                ));
            } else if table.rows.len() == MAX_LEGS {
                return Err(unreadable(
                    row.number,
                    format!("a schedule may have at most {MAX_LEGS} rows"),
                ));
            } else {
                table.rows.push(row);
            }
        }
        if table.rows.is_empty() {
            Err(unreadable(header.number, "the header has no rows under it"))
        } else {
            Ok(table)
        }
    }

    pub fn has(&self, column: Column) -> bool {
        self.columns.iter().any(|used| used.0 == column)
    }

    /// A row's cell in `column`. It is empty if either is missing.
    pub fn cell<'a>(&self, row: &'a Row, column: Column) -> &'a str {
        let place = self.columns.iter().find(|used| used.0 == column);
        place.and_then(|used| row.cells.get(used.1)).map_or("", String::as_str)
    }
}
