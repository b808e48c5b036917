//! Numbers as spreadsheets write them, with a decimal point or a decimal comma.

use super::{quoted, unreadable};
use crate::model::Error;

/// `cell` as a number, if `decimal` is the decimal mark and the other one groups thousands.
fn read(cell: &str, decimal: char) -> Option<f64> {
    let cell = cell.trim_start_matches('\'');
    let bracketed = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let negative = bracketed.or(cell.strip_prefix(['-', '−', '–'])).or(cell.strip_suffix('-'));
    let digits = negative.or(cell.strip_prefix('+')).unwrap_or(cell).trim();
    let (mantissa, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
    let (whole, fraction) = mantissa.split_once(decimal).unwrap_or((mantissa, ""));
    let groups: Vec<&str> =
        whole.split(['.', ',', ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’']).collect();
    if let [first, middle @ .., last] = &groups[..] {
        // Threes, or the twos of the Indian system before the last three.
        let regular = middle.iter().all(|group| group.len() == 3)
            || middle.iter().all(|group| group.len() == 2);
        if !(regular
            && last.len() == 3
            && (1..=3).contains(&first.len())
            && !first.starts_with('0'))
        {
            return None;
        }
    }
    let whole = groups.concat();
    let all_digits = whole.chars().chain(fraction.chars()).all(|c| c.is_ascii_digit());
    let value: f64 = format!("{whole}.{fraction}e{}", exponent.replace('−', "-"))
        .parse()
        .ok()
        .filter(|_| all_digits)?;
    value.is_finite().then_some(if negative.is_some() { 0.0 - value } else { value })
}

/// The decimal mark of a whole file, where its numbers settle it.
pub struct Notation {
    decimal: Option<char>,
    separator: u8,
}

impl Notation {
    /// The first cell that can be read in only one way decides.
    pub fn of<'a>(mut cells: impl Iterator<Item = &'a str>, separator: u8) -> Self {
        let decimal = cells.find_map(|cell| match (read(cell, '.'), read(cell, ',')) {
            (Some(_), None) => Some('.'),
            (None, Some(_)) => Some(','),
            _ => None,
        });
        Self { decimal, separator }
    }

    /// Reads the cell of the column `name` in a row.
    pub fn number(&self, row: usize, name: &str, cell: &str) -> Result<f64, Error> {
        let fail =
            |cause: &str| Err(unreadable(row, format!("the {name} {} {cause}", quoted(cell))));
        match (self.decimal, read(cell, '.'), read(cell, ',')) {
            _ if cell.is_empty() => Err(unreadable(row, format!("the {name} is missing"))),
            (_, None, None) => fail("is not a number"),
            (Some('.'), Some(value), _) | (Some(','), _, Some(value)) => Ok(value),
            (None, Some(point), Some(comma)) if point == comma => Ok(point),
            // Where commas part the cells, nobody groups thousands with points.
            (None, Some(point), _) if self.separator == b',' && cell.contains('.') => Ok(point),
            (None, Some(point), Some(comma)) => fail(&format!(
                "could be {point} or {comma}; write it with no thousands mark, or with one more decimal"
            )),
            _ => fail("does not use the same decimal mark as the numbers before it"),
        }
    }
}
