//! A few of a file's own rows, with what became of each.

use super::Report;
use super::tables::{Grid, Row, sheet_name};

const ROWS: usize = 8;
const MOST_COLUMNS: usize = 60;
const LONGEST_CELL: usize = 80;

#[derive(serde::Serialize, tsify::Tsify)]
pub struct PreviewRow {
    /// Its line in the file.
    number: usize,
    cells: Vec<String>,
    /// The kind of row that it was left out as.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

/// Each number is that of the row at which another preview would start.
#[derive(Default, serde::Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Preview {
    rows: Vec<PreviewRow>,
    #[serde(skip_serializing_if = "Option::is_none")]
    earlier: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    later: Option<usize>,
    /// After the last, the first comes again.
    #[serde(skip_serializing_if = "Option::is_none")]
    next_left_out: Option<usize>,
}

impl Preview {
    /// From the row `from`, or else from under the header.
    pub(super) fn of(grid: &Grid, report: &Report, from: Option<usize>) -> Self {
        let number = |index: usize| (index < grid.len()).then(|| grid.row(index).number);
        let from = from.unwrap_or(report.header + 1);
        let start = grid.rows().position(|row| row.number >= from).unwrap_or(grid.len() - 1);
        let shown = |row: Row| {
            let cell =
                |cell: &str| sheet_name(cell).unwrap_or(cell).chars().take(LONGEST_CELL).collect();
            let kind = report.reasons.iter().find(|reason| reason.0 == row.number);
            PreviewRow {
                number: row.number,
                cells: row.cells().take(MOST_COLUMNS).map(cell).collect(),
                reason: kind.map(|reason| report.left_out[reason.1].name.clone()),
            }
        };
        let left_out = || report.reasons.iter().map(|reason| reason.0);
        let later = number(start + ROWS);
        let beyond = later.and_then(|later| left_out().filter(|&row| row >= later).min());
        Self {
            rows: grid.rows().skip(start).take(ROWS).map(shown).collect(),
            earlier: number(start.saturating_sub(ROWS)).filter(|_| start > 0),
            later,
            next_left_out: beyond
                .or_else(|| left_out().min().filter(|&row| Some(row) < number(start))),
        }
    }
}
