//! One table of a file: its header, its rows, and what they suggest.

use super::grid::{Grid, Row};
use super::headings::{Column, Heading, Role};
use crate::import::cells::numbers::roughly;
use crate::import::cells::words::{Words, has_digit};
use crate::import::{listed, unreadable};
use crate::model::Error;
use std::ops::Range;

/// A search for columns that fit each other looks at no more than this many of each kind.
pub const MOST_COLUMNS_TRIED: usize = 30;

#[derive(Clone)]
pub struct Table<'a> {
    pub grid: &'a Grid,
    pub header: Row<'a>,
    pub headings: Vec<Heading>,
    /// The name over it, or the one that starts each of its rows.
    pub title: &'a str,
    /// The name of its sheet, if the workbook has several.
    pub sheet: &'a str,
    pub(super) rows: Range<usize>,
}

impl<'a> Table<'a> {
    /// Whether each row starts with its table's name, and then says whether it is a header.
    pub fn is_prefixed(&self) -> bool {
        self.header.cell(1).eq_ignore_ascii_case("header")
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'a>> + use<'a> {
        let grid = self.grid;
        self.rows.clone().map(move |index| grid.row(index))
    }

    /// About `count` of its rows, spread evenly in pairs, so that a step from row to row can be seen.
    pub fn sample(&self, count: usize) -> Vec<Row<'a>> {
        let starts = self.rows.clone().step_by(2 * self.rows.len().div_ceil(count).max(1));
        let indices = starts.flat_map(|start| start..self.rows.end.min(start + 2));
        indices.map(|index| self.grid.row(index)).filter(|&row| self.owns(row)).collect()
    }

    pub fn owns(&self, row: Row) -> bool {
        !self.is_prefixed() || row.cell(0) == self.title
    }

    /// What it is called: by its sheet's name, or else by its title.
    pub fn name(&self) -> &'a str {
        if self.sheet.is_empty() { self.title } else { self.sheet }
    }

    pub fn has(&self, role: Role) -> bool {
        self.headings.iter().any(|heading| heading.role == role)
    }

    /// The columns whose headings suggest each role in turn, the best first.
    pub fn ranked(&self, roles: &[Role]) -> Vec<Column<'_>> {
        let mut found: Vec<_> =
            self.headings.iter().filter(|of| roles.contains(&of.role)).collect();
        found.sort_by_key(|of| (roles.iter().position(|&role| role == of.role), -of.rank));
        found
    }

    pub fn first(&self, role: Role) -> Option<Column<'_>> {
        self.ranked(&[role]).first().copied()
    }

    /// The first few columns that pass.
    pub fn columns(&self, test: impl Fn(&Heading) -> bool) -> Vec<Column<'_>> {
        self.headings.iter().filter(|of| test(of)).take(MOST_COLUMNS_TRIED).collect()
    }

    pub fn named(&self, name: &str) -> Option<Column<'_>> {
        self.headings.iter().find(|of| of.name.eq_ignore_ascii_case(name))
    }

    pub fn known(&self) -> usize {
        self.headings.iter().filter(|heading| heading.is_known()).count()
    }

    pub fn is_of_legs(&self) -> bool {
        self.has(Role::Duration) && self.has(Role::Rate)
    }

    pub fn is_of_fills(&self) -> bool {
        self.has(Role::Quantity) && (self.has(Role::Time) || self.has(Role::ExitTime))
    }

    /// Whether its title says that it lists neither trades nor orders.
    pub fn is_titled_otherwise(&self) -> bool {
        let others = "transfers fees dividend dividends accruals corporate actions deposits \
            withdrawals balance holdings grant";
        Words::of(self.title).has(others)
    }

    /// How well its title suits a list of trades.
    pub fn title_score(&self) -> i32 {
        let title = Words::of(self.title);
        let lesser = "positions position open working canceled cancelled summary orders order";
        if title.has("trades trade deals executions fills filled") && !title.has("open summary") {
            1
        } else {
            -i32::from(title.has(lesser) || self.is_titled_otherwise())
        }
    }

    /// Refuses a row that has not been cut where its writer meant.
    pub fn check_shape(&self, row: Row) -> Result<(), Error> {
        let (separator, width) = (self.grid.separator, self.headings.len());
        let spills = |row: Row| row.cells().skip(width).any(|cell| !cell.is_empty());
        // Had a cell been cut in two, the number that ends each row would be among the extra cells.
        let is_remark = || {
            let mut whole = self.rows().take(50).filter(|&other| !spills(other));
            whole.next().is_some_and(|other| roughly(other.cell(width - 1)).is_some())
                && !row.cells().skip(width).any(|cell| roughly(cell).is_some())
        };
        if spills(row) && !is_remark() {
            let hint = "; if a number holds a comma, put it in quotation marks";
            let hint = if separator == b',' { hint } else { "" };
            let cause = format!("it has {} cells, and the header only {width}{hint}", row.width());
            return Err(unreadable(row.number, cause));
        }
        let is_a_row = |line: &str| {
            let cuts = line.bytes().filter(|&byte| byte == separator).count();
            (cuts > 0 && line.starts_with(|c: char| c.is_ascii_digit()))
                || (cuts + 1 >= width && has_digit(line))
        };
        if row.cells().any(|cell| cell.contains('\n') && cell.lines().skip(1).any(is_a_row)) {
            let cause = "a quotation mark opens here and swallows the rows below; close it";
            return Err(unreadable(row.number, cause));
        }
        Ok(())
    }

    /// An error at a row, or else at the header, that lists the columns to choose from.
    pub fn refuse(&self, row: Option<Row>, cause: &str) -> Error {
        let cause = format!("{cause}. The columns are {}", listed(self.header.cells()));
        unreadable(row.unwrap_or(self.header).number, cause)
    }

    /// The error for two columns that have an equal claim to a part.
    pub fn ambiguous_columns(&self, mut both: [Column; 2], part: &str) -> Error {
        both.sort_by_key(|column| column.index);
        let cause = format!("{} and {} could both be the {part} column", both[0], both[1]);
        let advice = format!("rename one, or choose one with `columns.{part}`");
        unreadable(self.header.number, format!("{cause}; {advice}"))
    }
}
