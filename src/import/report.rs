//! What the reader of fills reports.

use super::{Columns, quoted};
use crate::math::calendar::{DAY, iso};
use crate::model::Fill;

/// How many rows there are of one kind.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Count {
    /// The kind.
    pub name: String,
    /// The number of rows.
    pub rows: usize,
}

/// What was found in an export.
#[derive(Debug, Clone, Default, PartialEq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
#[non_exhaustive]
pub struct Report {
    /// Every heading of the table that was read. One that is blank or repeated has its column's number.
    pub headings: Vec<String>,
    /// The columns that were used.
    pub columns: Columns,
    /// Every instrument with trades.
    pub instruments: Vec<Count>,
    /// The one that was read.
    pub instrument: Option<String>,
    /// Its first and last day in the file, as YYYY-MM-DD.
    pub dates: Option<(String, String)>,
    /// What to add to a fill's time for the file's own clock, in seconds. A time is UTC if the file
    /// gives a zone, and otherwise is that clock's.
    pub offset: f64,
    /// Whether no date shows the order of day and month.
    pub unordered_dates: bool,
    /// Each kind of row that was left out.
    pub left_out: Vec<Count>,
    /// What was assumed, or not understood.
    pub notes: Vec<String>,
    /// Signs in the file that it was misread, each naming a column or some rows. Most files have none.
    pub doubts: Vec<String>,
    /// The names of a workbook's sheets, if it has several.
    pub sheets: Vec<String>,
    /// The words in the column of sides that are not known.
    pub unknown_sides: Vec<String>,
    /// The row of the header that was read.
    #[cfg_attr(feature = "web", serde(skip))]
    pub(super) header: usize,
    /// Each row that was left out, and its kind's place in `left_out`.
    #[cfg_attr(feature = "web", serde(skip))]
    pub(super) reasons: Vec<(usize, usize)>,
}

impl Report {
    /// Takes the rows' numbers.
    pub(super) fn leave_out(&mut self, name: &str, rows: impl IntoIterator<Item = usize>) {
        let known = self.left_out.iter().position(|kind| kind.name == name);
        let (kind, before) = (known.unwrap_or(self.left_out.len()), self.reasons.len());
        self.reasons.extend(rows.into_iter().map(|row| (row, kind)));
        let rows = self.reasons.len() - before;
        match self.left_out.get_mut(kind) {
            Some(kind) => kind.rows += rows,
            None if rows > 0 => self.left_out.push(Count { name: name.to_owned(), rows }),
            None => {}
        }
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(super) fn doubt(&mut self, doubt: String) {
        const MOST: usize = 10;
        if self.doubts.len() < MOST && !self.doubts.contains(&doubt) {
            self.doubts.push(doubt);
        }
    }

    /// The rows left out and the notes, each sentence after a space.
    pub(super) fn caveats(&self) -> String {
        let kinds: Vec<String> =
            self.left_out.iter().map(|kind| format!("{} ({})", kind.name, kind.rows)).collect();
        let left_out = (!kinds.is_empty()).then(|| format!("Left out: {}.", kinds.join(", ")));
        left_out.iter().chain(&self.notes).flat_map(|sentence| [" ", sentence]).collect()
    }

    pub(super) fn summary(&self, fills: &[Fill]) -> String {
        let total =
            |sign: f64| decimal_sum(fills.iter().map(|fill| (sign * fill.quantity).max(0.0)));
        let used = Columns::NAMES.iter().zip(self.columns.as_array());
        let used: Vec<String> = used
            .filter_map(|(part, heading)| Some(format!("{part} {}", quoted(heading?))))
            .collect();
        let day = |fill: &Fill| iso((fill.on_own_clock().time / DAY).floor() as i64);
        let dates = match (day(&fills[0]), day(&fills[fills.len() - 1])) {
            _ if self.dates.is_none() => String::new(),
            (first, last) if first == last => format!(" Date: {first}."),
            (first, last) => format!(" Dates: {first} to {last}."),
        };
        format!(
            "Read {} fill{}{}: {} bought and {} sold.{dates} Columns: {}.{}",
            fills.len(),
            if fills.len() == 1 { "" } else { "s" },
            self.instrument.as_ref().map_or(String::new(), |name| format!(" of {}", quoted(name))),
            total(1.0),
            total(-1.0),
            used.join(", "),
            self.caveats(),
        )
    }
}

/// The total that a statement would show: 0.1 and 0.2 make 0.3. Kahan's sum of terms of one sign is
/// good to fifteen digits however many there are, and is rounded to those.
fn decimal_sum(terms: impl Iterator<Item = f64>) -> f64 {
    let (sum, _) = terms.fold((0.0, 0.0), |(sum, excess), term| {
        let next = sum + (term - excess);
        (next, (next - sum) - (term - excess))
    });
    format!("{sum:.14e}").parse().unwrap_or(sum)
}
