//! Writes cells as CSV, each at its own row and column.

use crate::{MOST_BYTES, too_large};

#[derive(Default)]
pub struct Rows {
    text: String,
    /// The row and the column that the text has reached.
    row: u32,
    column: u32,
}

impl Rows {
    /// Cells must come in reading order.
    pub fn put(&mut self, (row, column): (u32, u32), cell: &str) -> Result<(), String> {
        let lines = row.saturating_sub(self.row);
        let gaps = column.saturating_sub(if lines > 0 { 0 } else { self.column });
        if self.text.len() as u64 + u64::from(lines) + u64::from(gaps) + cell.len() as u64
            > MOST_BYTES
        {
            return Err(too_large());
        }
        if lines == 0 && gaps == 0 && !self.text.is_empty() {
            return Err("the file has cells out of order; save it as CSV".into());
        }
        self.text.extend(
            std::iter::repeat_n('\n', lines as usize)
                .chain(std::iter::repeat_n(',', gaps as usize)),
        );
        (self.row, self.column) = (row, column);
        // A row stays on one line, so that a message gives its number.
        let cell = cell.replace(['\n', '\r'], " ");
        if cell.contains([',', '"']) {
            self.text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            self.text += &cell;
        }
        Ok(())
    }

    /// The first row that holds nothing yet.
    pub fn next_row(&self) -> u32 {
        if self.text.is_empty() { 0 } else { self.row.saturating_add(1) }
    }

    pub fn finish(self) -> Vec<u8> {
        self.text.into_bytes()
    }
}
