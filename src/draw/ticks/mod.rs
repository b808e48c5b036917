//! Round values along an axis, and their labels.

mod clock;

use crate::plot::{Range, fixed, short};
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

#[derive(Default)]
pub struct Ticks {
    /// The labelled values.
    pub major: Vec<(f64, String)>,
    /// The times at which a session opens, if they are few enough to mark.
    pub openings: Vec<f64>,
    /// What to add to the axis label when the labels share a power of ten.
    pub factor: String,
}

impl Ticks {
    /// At most `room` labelled ticks, and at least two.
    pub fn new(range: Range, room: usize) -> Self {
        let ticks = match (range.is_log(), range.is_clock()) {
            (true, _) => logarithmic,
            (false, true) => clock::ticks,
            (false, false) => linear,
        };
        ticks(range, room.max(2))
    }
}

fn power(exponent: f64) -> String {
    format!("10^{}^", fixed(exponent, 0))
}

fn linear(range: Range, room: usize) -> Ticks {
    let size = range.min().abs().max(range.max().abs()).log10().floor();
    let exponent = if (-2.0..5.0).contains(&size) { 0.0 } else { size };
    let unit = 10f64.powf(exponent);
    let axis = RangedCoordf64::from(range.min() / unit..range.max() / unit);
    let values = (room..)
        .map(|room| axis.key_points(room))
        .find(|values| values.len() >= 2)
        .unwrap_or_default();
    let decimals = -((values[1] - values[0]) * 1.001).log10().floor();
    let label = |&value: &f64| {
        (
            value * unit,
            if value.abs() < 1e-9 { "0".into() } else { fixed(value, decimals.max(0.0) as usize) },
        )
    };
    let factor = if exponent == 0.0 { String::new() } else { format!("  (×{})", power(exponent)) };
    Ticks { major: values.iter().map(label).collect(), factor, ..Ticks::default() }
}

/// plotters' own logarithmic axis leaves a short range with no label at all.
fn logarithmic(range: Range, room: usize) -> Ticks {
    let inside = |value: f64| (-1e-9..=1.0 + 1e-9).contains(&range.fraction(value));
    let decades = range.min().log10().floor() as i32..=range.max().log10().ceil() as i32;
    let multiples = |of: &[i32]| -> Vec<(i32, i32, f64)> {
        let all = decades
            .clone()
            .flat_map(|k| of.iter().map(move |&m| (m, k, f64::from(m) * 10f64.powi(k))));
        all.filter(|tick| inside(tick.2)).collect()
    };
    let whole = multiples(&[1]);
    let stride = whole.len().div_ceil(room).max(1) as i32;
    let mut chosen = if whole.len() < 2 { multiples(&[1, 3]) } else { whole };
    if chosen.len() > room.max(3) {
        chosen.retain(|tick| tick.1.rem_euclid(stride) == 0);
    }
    let plain = chosen.iter().all(|tick| (-3..=3).contains(&tick.1));
    let label = |&(multiple, exponent, value): &(i32, i32, f64)| {
        let text = match (plain || exponent == 0, multiple) {
            (true, _) => short(value),
            (false, 1) => power(exponent.into()),
            (false, _) => format!("{multiple}×{}", power(exponent.into())),
        };
        (value, text)
    };
    Ticks { major: chosen.iter().map(label).collect(), ..Ticks::default() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::calendar::DAY;
    use crate::model::Sessions;

    fn labels(range: Range, room: usize) -> Vec<String> {
        Ticks::new(range, room).major.into_iter().map(|tick| tick.1).collect()
    }

    #[test]
    fn are_round_and_never_missing() {
        assert_eq!(labels(Range::linear(-0.6, 1.1), 5), ["−0.5", "0", "0.5", "1.0"]);
        assert_eq!(labels(Range::log(2.0, 8.0), 5), ["3", "10"]);
        assert_eq!(labels(Range::log(1e-4, 1e4), 3), ["0.001", "1", "1000"]);
        let monday = 1_711_324_800.0;
        let clock = |from: f64, to: f64| labels(Range::clock(monday + from, monday + to), 4);
        assert_eq!(clock(34_200.0, 45_000.0), ["10:00", "11:00", "12:00"]);
        assert_eq!(clock(40_000.0, 140_000.0), ["12:00", "26 Mar", "12:00"]);
        assert_eq!(clock(0.0, 3e7), ["Apr", "Jul", "Oct", "2025"]);
        assert_eq!(Ticks::new(Range::linear(0.0, 6e-5), 4).factor, "  (×10^−5^)");
    }

    #[test]
    fn in_trading_time_give_each_opening_its_date() {
        let (friday, sessions) =
            (1_711_065_600.0, Sessions { open: 34_200.0, length: 23_400.0, days: 5 });
        let until = |days: f64| {
            Range::clock(friday + 34_200.0, friday + days * DAY + 57_000.0).during(Some(sessions))
        };
        assert_eq!(labels(until(0.0), 4), ["10:00", "12:00", "14:00"]);
        let to_monday = Range::clock(friday + 34_200.0, friday + 3.0 * DAY + 34_200.0);
        assert_eq!(
            labels(to_monday.during(Some(sessions)), 4),
            ["10:00", "12:00", "14:00", "16:00"]
        );
        assert_eq!(labels(until(3.0), 9), ["22 Mar", "12:00", "14:00", "25 Mar", "12:00", "14:00"]);
        assert_eq!(Ticks::new(until(3.0), 9).openings, [friday + 3.0 * DAY + 34_200.0]);
        assert_eq!(labels(until(5.0), 4), ["22 Mar", "25 Mar", "26 Mar", "27 Mar"]);
        assert_eq!(labels(until(21.0), 4), ["25 Mar", "1 Apr", "8 Apr"]);
        assert_eq!(labels(until(350.0), 4), ["Apr", "Jul", "Oct", "2025"]);
    }
}
