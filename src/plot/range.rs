use serde::{Deserialize, Serialize};

/// The extent of an axis. It is always finite and not empty, and positive if it is logarithmic,
/// so nothing that is given one can hang on it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(from = "Unchecked")]
pub struct Range {
    min: f64,
    max: f64,
    log: bool,
    /// Whether its values are seconds, to be labelled as times and dates.
    #[serde(skip_serializing_if = "std::ops::Not::not", default)]
    clock: bool,
}

#[derive(Deserialize)]
struct Unchecked {
    min: f64,
    max: f64,
    log: bool,
    #[serde(default)]
    clock: bool,
}

impl From<Unchecked> for Range {
    fn from(Unchecked { min, max, log, clock }: Unchecked) -> Self {
        match (log, clock) {
            (true, _) => Self::log(min, max),
            (false, true) => Self::clock(min, max),
            (false, false) => Self::linear(min, max),
        }
    }
}

/// Sizes past these would overflow or underflow in the arithmetic of ticks.
const SIZES: (f64, f64) = (1e-150, 1e150);

/// A value this close to zero, as a share of its axis, has a sign only by chance.
const ROUNDING: f64 = 1e-9;

impl Range {
    /// From `min` to `max`. An empty range is widened, and a senseless one becomes −1..1.
    pub fn linear(min: f64, max: f64) -> Self {
        let size = min.abs().max(max.abs());
        let (min, max) = if !(min <= max && (SIZES.0..SIZES.1).contains(&size)) {
            (-1.0, 1.0)
        } else if max - min < 1e-9 * size {
            (min - 0.5 * size, max + 0.5 * size)
        } else {
            (min, max)
        };
        Self { min, max, log: false, clock: false }
    }

    /// From `min` to `max` in seconds since 1970, labelled as clock times and dates. It is at least a
    /// second long, and stays within the common era.
    pub fn clock(min: f64, max: f64) -> Self {
        let min = if min.is_nan() { 0.0 } else { min.clamp(-6e10, 1e15) };
        Self { min, max: max.min(2e15).max(min + 1.0), log: false, clock: true }
    }

    /// Whether it is labelled as clock times and dates.
    pub fn is_clock(&self) -> bool {
        self.clock
    }

    /// From `min` to `max` on a logarithmic scale, widened to at least a decade.
    pub fn log(min: f64, max: f64) -> Self {
        if !(SIZES.0 < min && min <= max && max < SIZES.1) {
            return Self { min: 0.1, max: 10.0, log: true, clock: false };
        }
        let stretch = (10.0 * min / max).sqrt().max(1.0);
        Self { min: min / stretch, max: max * stretch, log: true, clock: false }
    }

    /// The linear range that holds 0 and all of `values`, with a margin on each side that is not 0.
    pub fn around(values: impl IntoIterator<Item = f64>) -> Self {
        let (min, max) =
            values.into_iter().fold((0f64, 0f64), |(min, max), v| (min.min(v), max.max(v)));
        let (margin, rounding) = (0.1 * (max - min), ROUNDING * (max - min));
        Self::linear(
            if min < -rounding { min - margin } else { 0.0 },
            if max > rounding { max + margin } else { 0.0 },
        )
    }

    /// The logarithmic range that holds the positive `values`, with a margin.
    pub fn around_log(values: impl IntoIterator<Item = f64>) -> Self {
        let positive = values.into_iter().filter(|&v| v > 0.0);
        let (min, max) =
            positive.fold((f64::INFINITY, 0f64), |(min, max), v| (min.min(v), max.max(v)));
        let margin = (max / min).powf(0.08);
        Self::log(min / margin, max * margin)
    }

    /// The lower end.
    pub fn min(&self) -> f64 {
        self.min
    }

    /// The upper end.
    pub fn max(&self) -> f64 {
        self.max
    }

    /// Whether the scale is logarithmic.
    pub fn is_log(&self) -> bool {
        self.log
    }

    /// Where `value` lies: 0 at the lower end, 1 at the upper. It is not finite if `value` has no
    /// place on the scale.
    pub fn fraction(&self, value: f64) -> f64 {
        if self.log {
            (value / self.min).ln() / (self.max / self.min).ln()
        } else {
            (value - self.min) / (self.max - self.min)
        }
    }

    /// The range that holds this one and `other`, on this one's scale.
    pub fn union(self, other: Self) -> Self {
        let (min, max) = (self.min.min(other.min), self.max.max(other.max));
        Unchecked { min, max, log: self.log, clock: self.clock }.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rounding_error_earns_no_margin() {
        assert_eq!(Range::around([-1e-15, 2.0]), Range::around([1e-15, 2.0]));
        assert_eq!(Range::around([-2.0, 1e-15]).max, 0.0);
        assert!(Range::around([-1e-3, 2.0]).min < -0.2);
    }

    #[test]
    fn is_always_usable() {
        let ends = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 0.0, -3.0, 3.0, 1e-320, 1e308];
        for (a, b) in ends.iter().flat_map(|&a| ends.map(|b| (a, b))) {
            for range in [
                Range::linear(a, b),
                Range::log(a, b),
                Range::clock(a, b),
                Range::around([a, b]),
                Range::around_log([a, b]),
            ] {
                assert!(
                    range.min < range.max && range.fraction(range.max) == 1.0,
                    "{a}..{b} gave {range:?}"
                );
            }
        }
    }
}
