//! Numbers within a sentence. An axis may show `7.5e−59`, but a description says it in words.

use crate::plot::{fixed, short};

/// Below this, an amount or a share is said in words.
const LEAST: f64 = 1e-6;

/// `value` to two digits. Close to 1 or to 100 it keeps three, since the gap is then what matters.
fn rounded(value: f64) -> f64 {
    let is_close = |to: f64| (value.abs() / to - 1.0).abs() < 0.05;
    let digits = if is_close(1.0) || is_close(100.0) { 3.0 } else { 2.0 };
    let unit = 10f64.powf(value.abs().log10().floor() + 1.0 - digits);
    if value == 0.0 { 0.0 } else { (value / unit).round() * unit }
}

/// `value`, rounded for a sentence, and never as a power of ten.
pub fn amount(value: f64) -> String {
    let value = rounded(value);
    let power = (value.abs() * 1.0005).log10().floor();
    if value == 0.0 || (-4.0..7.0).contains(&power) {
        short(value)
    } else if value.abs() < LEAST {
        "next to nothing".into()
    } else if power < 0.0 {
        fixed(value, (2.0 - power) as usize).trim_end_matches('0').into()
    } else {
        format!("{} million", amount(value / 1e6))
    }
}

/// A share as a percentage.
pub fn share(value: f64) -> String {
    if value != 0.0 && value.abs() < LEAST {
        "next to none".into()
    } else {
        format!("{}%", amount(100.0 * value))
    }
}

/// What comes before "as large": `3 times`, `just`, or `12%`.
pub fn times(ratio: f64) -> String {
    match ratio {
        _ if ratio < 1e-3 => "under a thousandth".into(),
        _ if ratio < 0.995 => share(ratio),
        _ if ratio < 1.005 => "just".into(),
        _ => format!("{} times", amount(ratio)),
    }
}

/// `1 leg`, or `3 legs`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extremes_are_said_in_words() {
        assert_eq!(
            [0.0, 0.25, 1.66e-5, 1e-5, 2e-7, 4e9].map(amount),
            ["0", "0.25", "0.000017", "0.00001", "next to nothing", "4000 million"]
        );
        assert_eq!(
            [7e-59, 0.123, 1.001, 3.0].map(times),
            ["under a thousandth", "12%", "just", "3 times"]
        );
        assert_eq!(
            [amount(163.0), amount(0.956), share(0.456), share(0.996)],
            ["160", "0.956", "46%", "99.6%"]
        );
        assert_eq!([share(2e-15), count(1, "leg")], ["next to none", "1 leg"]);
    }
}
