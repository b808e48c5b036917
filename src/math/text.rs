//! Numbers as text, with a true minus sign.

/// `value` with `decimals` places.
pub fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    if value < 0.0 && digits.contains(|c| ('1'..='9').contains(&c)) {
        format!("−{digits}")
    } else {
        digits
    }
}

/// `value` to three significant digits with no trailing zeros: `0.5`, `1230`, `4.56e−7`.
pub fn short(value: f64) -> String {
    if value == 0.0 || !value.is_finite() {
        return fixed(value, 0);
    }
    let power = (value.abs() * 1.0005).log10().floor();
    if !(-4.0..7.0).contains(&power) {
        return format!("{}e{}", short(value / 10f64.powf(power)), fixed(power, 0));
    }
    let unit = 10f64.powf(power - 2.0);
    let text = fixed((value / unit).round() * unit, (2.0 - power).max(0.0) as usize);
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
}

/// A share as a percentage: `12.3%`.
#[cfg(feature = "figures")]
pub fn percent(share: f64) -> String {
    format!("{}%", short(100.0 * share))
}

/// Some seconds in the unit that suits them: `5 min`.
#[cfg(feature = "figures")]
pub fn duration(seconds: f64) -> String {
    let (unit, name) = [(3600.0, "h"), (60.0, "min")]
        .into_iter()
        .find(|unit| seconds >= unit.0)
        .unwrap_or((1.0, "s"));
    format!("{} {name}", short(seconds / unit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_as_a_person_would_write_it() {
        let texts = [0.0, -0.5, 999.7, 1234.5, 0.001, 4.564e-7, 1e9].map(short);
        assert_eq!(texts, ["0", "−0.5", "1000", "1230", "0.001", "4.56e−7", "1e9"]);
        assert_eq!(fixed(-1e-9, 1), "0.0");
    }
}
