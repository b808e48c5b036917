//! Numbers as spreadsheets write them, with a decimal point or a decimal comma.

use super::words::{among, has_digit};
use crate::import::{quoted, unreadable};
use crate::model::Error;
use std::borrow::Cow;

const CURRENCY_SIGNS: [char; 9] = ['$', '€', '£', '¥', '₹', '₩', '₽', '₿', '¤'];

pub fn has_currency_sign(cell: &str) -> bool {
    cell.contains(CURRENCY_SIGNS)
}

/// A price without its currency, as in `-$694.48`, `USD 52.07`, `12 zł` and `@5.00`.
pub fn without_currency(cell: &str) -> Cow<'_, str> {
    // One letter alone may be a multiple, as in 1.2K, unless a sign follows it.
    let is_name = |name: &str| name.chars().count() != 1 || has_currency_sign(cell);
    let bare = cell.trim_start_matches(char::is_alphabetic);
    let cell = if is_name(&cell[..cell.len() - bare.len()]) { bare } else { cell };
    let bare = cell.trim_end_matches(char::is_alphabetic);
    let cell = if cell[bare.len()..].chars().count() > 1 { bare } else { cell };
    let cell = cell.trim_start_matches('@').trim();
    if has_currency_sign(cell) {
        cell.replace(CURRENCY_SIGNS, "").trim().to_owned().into()
    } else {
        cell.into()
    }
}

/// The currency that a price is marked with, as its sign if it is a common one.
pub fn currency(cell: &str) -> Option<&str> {
    let is_mark = |c: char| c.is_uppercase() || CURRENCY_SIGNS.contains(&c);
    let mark = cell.split(|c| !is_mark(c)).find(|mark| !mark.is_empty() && *mark != "E")?;
    let signs = [("USD", "$"), ("US$", "$"), ("EUR", "€"), ("GBP", "£")];
    let mark = signs.iter().find(|sign| sign.0 == mark).map_or(mark, |sign| sign.1);
    has_digit(cell).then_some(mark)
}

/// A number by either decimal mark. It will do to judge a column by, but not to read a fill.
pub fn roughly(cell: &str) -> Option<f64> {
    let cell = without_currency(cell);
    read(&cell, '.').or_else(|| read(&cell, ','))
}

/// The asset that a quantity such as `0.4 BTC` names. An amount in a common currency is money.
pub fn asset(cell: &str) -> Option<&str> {
    let (_, name) = cell.rsplit_once(' ')?;
    let is_code = name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_money =
        among(name, "USD EUR GBP JPY CHF CAD AUD CNY HKD INR SEK NOK DKK PLN BRL USDT USDC");
    (is_code && !is_money && without_unit(cell, "") == cell).then_some(name)
}

/// A quantity without a unit: a word for shares, or the coin that `instrument` starts with.
pub fn without_unit<'a>(cell: &'a str, instrument: &str) -> &'a str {
    if !cell.ends_with(char::is_alphabetic) {
        return cell;
    }
    // A coin's name may start with a digit, as in 0.51INCH.
    let coin =
        (2..=instrument.len()).rev().find_map(|end| cell.strip_suffix(instrument.get(..end)?));
    let bare = cell.trim_end_matches(char::is_alphabetic);
    let units = "sh shs share shares lot lots contracts units pcs stk";
    let is_unit = among(&cell[bare.len()..].to_lowercase(), units);
    coin.or(is_unit.then_some(bare)).map_or(cell, str::trim_end)
}

/// `cell` as a number, if `decimal` is the decimal mark and the other one groups thousands.
fn read(cell: &str, decimal: char) -> Option<f64> {
    // Most cells are this plain.
    if cell.bytes().all(|byte| byte.is_ascii_digit() || (byte == b'.' && decimal == '.')) {
        return cell.parse().ok().filter(|value: &f64| value.is_finite());
    }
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
        let regular = [3, 2].iter().any(|&size| middle.iter().all(|group| group.len() == size));
        let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
        if !(leads && regular && last.len() == 3) {
            return None;
        }
    }
    let (whole, exponent) = (groups.concat(), exponent.replace('−', "-"));
    let all_digits = whole.chars().chain(fraction.chars()).all(|c| c.is_ascii_digit());
    let value: f64 = format!("{whole}.{fraction}e{exponent}").parse().ok()?;
    let value = if negative.is_some() { 0.0 - value } else { value };
    (all_digits && value.is_finite()).then_some(value)
}

/// The decimal mark of a whole file, where its numbers settle it.
pub struct Notation {
    decimal: Option<char>,
    separator: u8,
}

impl Notation {
    /// The first cell that can be read in only one way decides.
    pub fn of(cells: impl Iterator<Item = impl AsRef<str>>, separator: u8) -> Self {
        let shown = |cell: &str| match (read(cell, '.'), read(cell, ',')) {
            (Some(_), None) => Some('.'),
            (None, Some(_)) => Some(','),
            _ => None,
        };
        let has = |cell: &str, marks: &[u8]| cell.bytes().any(|byte| marks.contains(&byte));
        let mut marked = cells.filter(|of| has(of.as_ref(), b".,") && !has(of.as_ref(), b":"));
        Self { decimal: marked.find_map(|cell| shown(cell.as_ref())), separator }
    }

    /// Like [`roughly`], but by the file's own mark where that will do.
    pub fn roughly(&self, cell: &str) -> Option<f64> {
        self.decimal.and_then(|mark| read(&without_currency(cell), mark)).or_else(|| roughly(cell))
    }

    /// Reads the cell of the column `name` in a row.
    pub fn number(&self, row: usize, name: &str, cell: &str) -> Result<f64, Error> {
        let fail =
            |cause: &str| Err(unreadable(row, format!("the {name} {} {cause}", quoted(cell))));
        if let Some(value) = self.decimal.and_then(|decimal| read(cell, decimal)) {
            return Ok(value);
        }
        match (self.decimal, read(cell, '.'), read(cell, ',')) {
            _ if cell.is_empty() => Err(unreadable(row, format!("the {name} is missing"))),
            (_, None, None) => fail("is not a number"),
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
