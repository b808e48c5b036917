//! Round values along an axis, and their labels.

use crate::math::calendar::{DAY, MONTHS, date_of, day_number};
use crate::plot::{Range, fixed, short};
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

pub struct Ticks {
    /// The labelled values.
    pub major: Vec<(f64, String)>,
    /// The values that get a small mark only.
    pub minor: Vec<f64>,
    /// What to add to the axis label when the labels share a power of ten.
    pub factor: String,
}

impl Ticks {
    /// At most `room` labelled ticks, and at least two.
    pub fn new(range: Range, room: usize) -> Self {
        let ticks = match (range.is_log(), range.is_clock()) {
            (true, _) => logarithmic,
            (false, true) => clock,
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
    Ticks { major: values.iter().map(label).collect(), minor: Vec::new(), factor }
}

/// Round times of day, days, months or years. A time that is no date counts its days from 1.
fn clock(range: Range, room: usize) -> Ticks {
    const MINUTE: f64 = 60.0;
    const HOUR: f64 = 3600.0;
    const MONTH: f64 = 30.44 * DAY;
    let steps = [1.0, 2.0, 5.0, 15.0, 30.0].into_iter().flat_map(|count| [count, count * MINUTE]);
    let steps = steps.chain(
        [1.0, 2.0, 3.0, 6.0, 12.0, 24.0, 48.0, 96.0, 168.0, 336.0].map(|count| count * HOUR),
    );
    let least = (range.max() - range.min()) / room as f64;
    let step = steps.filter(|&step| step >= least).fold(f64::INFINITY, f64::min);
    let dated = range.min() > 1e8;
    let day_label = |day: i64| match date_of(day) {
        (_, month, date) if dated => format!("{date} {}", MONTHS[month as usize - 1]),
        _ => format!("day {}", day + 1),
    };
    let major: Vec<(f64, String)> = if step.is_finite() {
        let label = |time: f64| match time.rem_euclid(DAY) as i64 {
            0 if dated || step >= HOUR => day_label((time / DAY) as i64),
            second if step < MINUTE => {
                format!("{}:{:02}:{:02}", second / 3600, second / 60 % 60, second % 60)
            }
            second => format!("{}:{:02}", second / 3600, second / 60 % 60),
        };
        let counts = (range.min() / step).ceil() as i64..=(range.max() / step).floor() as i64;
        counts.map(|count| count as f64 * step).map(|time| (time, label(time))).collect()
    } else {
        let wanted = (least / MONTH).ceil() as i64;
        let months = [1, 2, 3, 6]
            .into_iter()
            .find(|&months| months >= wanted)
            .unwrap_or((wanted + 11) / 12 * 12);
        let (year, month, _) = date_of((range.min() / DAY) as i64);
        let first = (12 * year + month - 1) / months * months;
        let ticks = (0..=room as i64 + 1).map(|i| first + i * months).filter_map(|count| {
            let (year, month) = (count / 12, count % 12);
            let label =
                if month == 0 { year.to_string() } else { MONTHS[month as usize].to_owned() };
            Some((day_number(year, month + 1, 1)? as f64 * DAY, label))
        });
        ticks.filter(|tick| (range.min()..=range.max()).contains(&tick.0)).collect()
    };
    Ticks { major, minor: Vec::new(), factor: String::new() }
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
    let mut chosen = if whole.len() < 2 { multiples(&[1, 3]) } else { whole.clone() };
    if chosen.len() > room.max(3) {
        chosen.retain(|tick| tick.1.rem_euclid(stride) == 0);
    }
    let plain = chosen.iter().all(|tick| (-2..=3).contains(&tick.1));
    let label = |&(multiple, exponent, value): &(i32, i32, f64)| {
        let text = match (plain || exponent == 0, multiple) {
            (true, _) => short(value),
            (false, 1) => power(exponent.into()),
            (false, _) => format!("{multiple}×{}", power(exponent.into())),
        };
        (value, text)
    };
    let minor =
        if whole.len() <= room.min(5) { multiples(&[2, 3, 4, 5, 6, 7, 8, 9]) } else { whole };
    Ticks {
        major: chosen.iter().map(label).collect(),
        minor: minor.iter().map(|tick| tick.2).collect(),
        factor: String::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(range: Range, room: usize) -> Vec<String> {
        Ticks::new(range, room).major.into_iter().map(|tick| tick.1).collect()
    }

    #[test]
    fn are_round_and_never_missing() {
        assert_eq!(labels(Range::linear(-0.6, 1.1), 5), ["−0.5", "0", "0.5", "1.0"]);
        assert_eq!(labels(Range::log(2.0, 8.0), 5), ["3", "10"]);
        assert_eq!(labels(Range::log(1e-4, 1e4), 3), ["10^−3^", "1", "10^3^"]);
        let monday = 1_711_324_800.0;
        let clock = |from: f64, to: f64| labels(Range::clock(monday + from, monday + to), 4);
        assert_eq!(clock(34_200.0, 45_000.0), ["10:00", "11:00", "12:00"]);
        assert_eq!(clock(40_000.0, 140_000.0), ["12:00", "26 Mar", "12:00"]);
        assert_eq!(clock(0.0, 3e7), ["Apr", "Jul", "Oct", "2025"]);
        assert_eq!(Ticks::new(Range::linear(0.0, 6e-5), 4).factor, "  (×10^−5^)");
    }
}
