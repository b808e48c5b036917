//! A file cut into rows and cells, which are kept end to end so that a large file stays compact.

use super::decode;
use super::headings::Column;
use crate::model::Error;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

/// A space comes last, since it is also found within the cells of every other kind of file.
const SEPARATORS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];

/// Columns past this many, the most that a spreadsheet has, are ignored.
const MAX_COLUMNS: usize = 16_384;

/// The separator is judged from this many bytes.
const SEPARATOR_SAMPLE_BYTES: usize = 1 << 16;

/// A file may have this many lines more than its limit of rows, for titles and totals.
const SPARE_LINES: usize = 1000;

#[derive(Default)]
pub struct Grid {
    pub separator: u8,
    /// The file's encoding, if it is neither Unicode nor Western.
    pub encoding: Option<&'static str>,
    text: String,
    /// Where each cell starts in `text`, and where the last ends.
    bounds: Vec<u32>,
    /// For each row that holds anything: its line, and its first and last place in `bounds`.
    rows: Vec<[u32; 3]>,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// Its line in the file, from 1.
    pub number: usize,
    text: &'a str,
    bounds: &'a [u32],
}

impl<'a> Row<'a> {
    pub fn width(&self) -> usize {
        self.bounds.len() - 1
    }

    /// It is empty past the row's end.
    pub fn cell(&self, index: usize) -> &'a str {
        match self.bounds.get(index..index + 2) {
            Some(&[from, to]) => &self.text[from as usize..to as usize],
            _ => "",
        }
    }

    /// It is empty if there is no such column.
    pub fn at<'c>(&self, column: impl Into<Option<Column<'c>>>) -> &'a str {
        column.into().map_or("", |column| self.cell(column.index))
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.width()).map(move |index| self.cell(index))
    }

    /// The cells that are not empty.
    pub fn filled(self) -> impl Iterator<Item = &'a str> {
        self.cells().filter(|cell| !cell.is_empty())
    }
}

impl Grid {
    /// Reads a file of at most `most` rows, with the separator that `score_grid` finds best.
    pub fn of(
        bytes: &[u8],
        most: usize,
        score_grid: fn(&Self) -> (bool, [usize; 2]),
    ) -> Result<Self, Error> {
        let (text, encoding) = decode::text(bytes)?;
        let lines = text.split('\n').filter(|line| !line.is_empty()).count();
        if lines.saturating_sub(SPARE_LINES) > most {
            let allowed = format_args!("at most {most} rows long");
            return Err(Error::invalid("the file", allowed, lines));
        }
        let end =
            (0..=text.len().min(SEPARATOR_SAMPLE_BYTES)).rfind(|&end| text.is_char_boundary(end));
        let score = |separator: &u8| {
            let (complete, fit) = score_grid(&Self::cut(&text[..end.unwrap_or(0)], *separator));
            (complete, *separator != b' ', fit)
        };
        let separator = SEPARATORS.into_iter().rev().max_by_key(score).unwrap_or(b',');
        let grid = Self { encoding, ..Self::cut(&text, separator) };
        if grid.rows.is_empty() {
            return Err(Error::invalid("the file", "a table with a header and a row", "empty"));
        }
        Ok(grid)
    }

    fn cut(text: &str, separator: u8) -> Self {
        let cells = String::with_capacity(text.len());
        let mut grid = Self { separator, text: cells, bounds: vec![0], ..Self::default() };
        let mut reader = ReaderBuilder::new().delimiter(separator).build();
        let (mut rest, mut line, mut cell) = (text.as_bytes(), 1, Vec::new());
        loop {
            let blank = rest.iter().take_while(|&&byte| byte == b'\n').count();
            (rest, line) = (&rest[blank..], line + blank);
            if rest.is_empty() {
                return grid;
            }
            // A line that may be a comment ends where it ends, whatever quotation marks it has.
            let line_end = || rest.iter().position(|&byte| byte == b'\n');
            let end = (rest[0] == b'#').then(line_end).flatten().unwrap_or(rest.len());
            let used = grid.add_row(&mut reader, &rest[..end], line, &mut cell);
            line += rest[..used].iter().filter(|&&byte| byte == b'\n').count();
            rest = &rest[used..];
        }
    }

    /// Adds the record at the start of `input`, and returns its length.
    fn add_row(
        &mut self,
        reader: &mut Reader,
        input: &[u8],
        line: usize,
        cell: &mut Vec<u8>,
    ) -> usize {
        let (first, start) = (self.bounds.len() - 1, self.text.len());
        let (mut used, mut length) = (0, 0);
        reader.reset();
        loop {
            // Once the input is used up, one more call ends the last cell.
            let (result, read, written) = reader.read_field(&input[used..], &mut cell[length..]);
            (used, length) = (used + read, length + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::OutputFull => cell.resize(2 * cell.len() + 64, 0),
                ReadFieldResult::End => break,
                ReadFieldResult::Field { record_end } => {
                    let text = String::from_utf8_lossy(&cell[..std::mem::take(&mut length)]);
                    let text = text.trim();
                    // `="007"` keeps a spreadsheet from making a number of a cell.
                    let text = text.strip_prefix("=\"").unwrap_or(text).trim_matches('"');
                    let counts = self.separator != b' ' || !text.is_empty();
                    if counts && self.bounds.len() - first <= MAX_COLUMNS {
                        self.text.push_str(text);
                        self.bounds.push(self.text.len() as u32);
                    }
                    if record_end {
                        break;
                    }
                }
            }
        }
        if self.text.len() > start {
            self.rows.push([line, first, self.bounds.len() - 1].map(|place| place as u32));
        } else {
            self.bounds.truncate(first + 1);
        }
        used
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.len()).map(|index| self.row(index))
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let [number, first, last] = self.rows[index].map(|place| place as usize);
        Row { number, text: &self.text, bounds: &self.bounds[first..=last] }
    }
}
