//! The Gregorian calendar, in days since 1970.

pub const DAY: f64 = 86_400.0;

pub const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// Counting the year from March puts the leap day at its end. The month may be 13.
fn count(year: i64, month: i64, day: i64) -> i64 {
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day - 719_469
}

/// The day's number, if the date exists.
pub fn day_number(year: i64, month: i64, day: i64) -> Option<i64> {
    let number = count(year, month, day);
    ((1..=12).contains(&month) && day >= 1 && number < count(year, month + 1, 1)).then_some(number)
}

/// The year, the month and the day of a day's number, in the common era.
pub fn date_of(number: i64) -> (i64, i64, i64) {
    let near = 1970 + (number * 400).div_euclid(146_097);
    let year = (near - 1..=near + 1).rfind(|&year| count(year, 1, 1) <= number).unwrap_or(near);
    let month = (1..=12).rfind(|&month| count(year, month, 1) <= number).unwrap_or(1);
    (year, month, number - count(year, month, 0))
}

/// YYYY-MM-DD.
pub fn iso(number: i64) -> String {
    let (year, month, day) = date_of(number);
    format!("{year:04}-{month:02}-{day:02}")
}

/// Day 0 was a Thursday.
pub fn is_weekend(number: i64) -> bool {
    matches!(number.rem_euclid(7), 2 | 3)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn days_and_dates_agree() {
        assert_eq!([day_number(1970, 1, 1), day_number(2024, 3, 25)], [Some(0), Some(19_807)]);
        assert_eq!([day_number(2100, 2, 29), day_number(2024, 13, 1)], [None; 2]);
        for number in -30_000..60_000 {
            let (year, month, day) = date_of(number);
            assert_eq!(day_number(year, month, day), Some(number));
        }
        assert!(iso(19_805) == "2024-03-23" && is_weekend(19_805) && !is_weekend(19_807));
    }
}
