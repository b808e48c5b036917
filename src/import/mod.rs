//! Reads a reader's own file: a broker's export with [`read_fills`], or a schedule with
//! [`parse_schedule`]. `docs/files.md` says what is read, and what is refused.
//!
//! `cells` reads one number, time or word; `tables` finds the tables and their columns; and `fills`
//! turns their rows into trades.

mod cells;
mod fills;
mod legs;
mod options;
#[cfg(feature = "web")]
pub(crate) mod preview;
mod report;
mod tables;

pub use options::{Columns, DateOrder, FillOptions, Side};
pub use report::{Count, Report};

use crate::model::limits::{MAX_FILE_BYTES, MAX_FILL_BYTES, MAX_FILLS};
use crate::model::{Error, Fill, Schedule};
use tables::Grid;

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

/// What an export held.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Fills {
    /// The trades in one instrument, oldest first.
    pub fills: Vec<Fill>,
    /// What was read, what was left out and what was assumed, for the reader to check.
    pub summary: String,
    /// The same, as data.
    pub report: Report,
}

/// Reads a table of `duration, rate[, rate_end]`, or one of fills. Each fill is then spread evenly up
/// to the next, which suits a plan; for real trades, use [`read_fills`].
///
/// Nothing is guessed: whatever has two readings is an error that gives its row.
pub fn parse_schedule(bytes: &[u8]) -> Result<Import, Error> {
    parse_any_schedule(bytes).map(|(import, _)| import)
}

/// Also says whether the table was one of fills.
pub(crate) fn parse_any_schedule(bytes: &[u8]) -> Result<(Import, bool), Error> {
    legs::read(&grid_of(bytes, MAX_FILE_BYTES, usize::MAX)?)
}

/// Reads the trades in a broker's, an exchange's or a backtester's export, as text.
///
/// If there are several instruments and `options` chooses none, the error names them.
///
/// ```
/// let file = b"Time,Symbol,Action,Qty\n2024-03-25 09:45,XYZ,Sell,40\n2024-03-25 09:30,XYZ,Buy,100\n";
/// let read = llob::import::read_fills(file, &Default::default())?;
/// assert_eq!([read.fills[0].quantity, read.fills[1].quantity], [100.0, -40.0]);
/// # Ok::<(), llob::Error>(())
/// ```
pub fn read_fills(bytes: &[u8], options: &FillOptions) -> Result<Fills, Error> {
    fills_in(&grid_of(bytes, MAX_FILL_BYTES, MAX_FILLS)?, options, &mut Report::default())
}

/// Like [`read_fills`], with some of the file's rows: from the row `from`, or one that was refused.
/// After an error, `report` holds what had been found, from which a reader can choose.
#[cfg(feature = "web")]
pub(crate) fn read_with_preview(
    bytes: &[u8],
    options: &FillOptions,
    from: Option<usize>,
    report: &mut Report,
) -> (Result<Fills, Error>, preview::Preview) {
    let grid = match grid_of(bytes, MAX_FILL_BYTES, MAX_FILLS) {
        Ok(grid) => grid,
        Err(error) => return (Err(error), preview::Preview::default()),
    };
    let read = fills_in(&grid, options, report);
    let refused = match read {
        Err(Error::Unreadable { row, .. }) if row > report.header => Some(row),
        _ => None,
    };
    (read, preview::Preview::of(&grid, report, from.or(refused)))
}

fn fills_in(grid: &Grid, options: &FillOptions, report: &mut Report) -> Result<Fills, Error> {
    let (trades, _) = fills::read(grid, options, fills::Purpose::Fills, report)?;
    let fill = |trade: &fills::Trade| Fill {
        time: trade.moment.seconds(),
        quantity: trade.quantity,
        price: trade.price,
        offset: trade.moment.offset(),
    };
    let fills: Vec<Fill> = trades.iter().map(fill).collect();
    Ok(Fills { summary: report.summary(&fills), fills, report: report.clone() })
}

/// Cuts up a file of at most `most` bytes and `rows` rows.
fn grid_of(bytes: &[u8], most: usize, rows: usize) -> Result<Grid, Error> {
    if bytes.len() <= most {
        return Grid::of(bytes, rows, tables::header_score);
    }
    let allowed = format_args!("at most {most} bytes ({} MB) long", most >> 20);
    Err(Error::invalid("the file", allowed, bytes.len()))
}

fn unreadable(row: usize, cause: impl Into<String>) -> Error {
    Error::Unreadable { row, cause: cause.into() }
}

/// A cell in quotation marks, cut short if it is long.
fn quoted(cell: &str) -> String {
    quoted_up_to(cell, 40)
}

fn quoted_up_to(cell: &str, characters: usize) -> String {
    let start: String = cell.chars().take(characters).collect();
    format!("“{start}{}”", if start.len() < cell.len() { "…" } else { "" })
}

/// Some names in quotation marks, and how many more there are. The user is to choose one by typing
/// it, so only what is too long to be a name is cut short.
fn listed<'a>(cells: impl IntoIterator<Item = &'a str>) -> String {
    const MOST: usize = 40;
    let cells: Vec<&str> = cells.into_iter().filter(|cell| !cell.is_empty()).collect();
    let shown: Vec<String> = cells.iter().take(MOST).map(|cell| quoted_up_to(cell, 200)).collect();
    match cells.len().saturating_sub(MOST) {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
