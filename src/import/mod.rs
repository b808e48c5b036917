//! Reads a schedule from a reader's own file, or from cells pasted out of a spreadsheet.
//! `docs/schedules.md` describes the two shapes of table.

mod decode;
mod legs;
mod numbers;
mod table;
mod times;

use crate::model::limits::MAX_FILE_BYTES;
use crate::model::{Error, Schedule};

/// What a file held.
#[derive(Debug, Clone, PartialEq)]
pub struct Import {
    /// The schedule.
    pub schedule: Schedule,
    /// Whether its durations are seconds, read from clock times or dates. Otherwise they are in
    /// the file's own unit.
    pub in_seconds: bool,
    /// What was read, in a sentence for the reader to check.
    pub summary: String,
}

/// Reads a table of `duration, rate[, rate_end]` or of `time, quantity[, side]`.
///
/// Nothing is guessed: whatever has two readings is an error that gives its row.
pub fn parse_schedule(bytes: &[u8]) -> Result<Import, Error> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Error::invalid(
            "the file",
            format_args!("at most {MAX_FILE_BYTES} bytes (5 MB) long"),
            bytes.len(),
        ));
    }
    legs::read(&table::Table::find(&decode::text(bytes)?)?)
}

fn unreadable(row: usize, cause: impl Into<String>) -> Error {
    Error::Unreadable { row, cause: cause.into() }
}

/// A cell in quotation marks, cut short if it is long.
fn quoted(cell: &str) -> String {
    let start: String = cell.chars().take(40).collect();
    format!("“{start}{}”", if start.len() < cell.len() { "…" } else { "" })
}
