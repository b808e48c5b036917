//! Sums whose terms may be far too small for an `f64`.

use crate::math::fast::{self, rough_ln};

/// How hard a sum works.
#[derive(Debug, Clone, Copy)]
pub struct Accuracy {
    /// A cell is dropped when its logarithm is this far below the largest.
    pub cutoff: f64,
    /// How far the exponent may bend across a cell before it is split.
    pub bend: f64,
    /// The widest ratio of ages in one cell. The kernel is singular at age 0.
    pub age_ratio: f64,
    /// The relative error that all this aims at.
    pub error: f64,
}

/// A rule integrates an exponent that bends by `BEND` to the relative error `BEND_ERROR`, and its error
/// grows as this power of the bend.
const BEND: f64 = 4.5;
const BEND_ERROR: f64 = 1e-9;
const BEND_POWER: f64 = 11.0;

/// A rule is good to 1e-10 over this ratio of ages, and the ratio grows as this power of the error.
const AGE_RATIO: f64 = 9.5;
const AGE_POWER: f64 = 0.12; // Tests pass at twice this, and fail at 4 times.

impl Accuracy {
    /// The accuracy for a relative error of about `error`.
    pub fn new(error: f64) -> Self {
        let slack = error / BEND_ERROR;
        Self {
            cutoff: -error.ln(),
            bend: BEND * slack.powf(1.0 / BEND_POWER),
            age_ratio: AGE_RATIO * slack.max(1.0).powf(AGE_POWER),
            error,
        }
    }
}

/// A running sum `value · exp(exponent)`, with its derivative in the probe's position.
#[derive(Debug, Clone, Copy)]
pub struct Sum {
    exponent: f64,
    value: f64,
    slope: f64,
    /// The logarithm of the size against which terms are negligible.
    pub level: f64,
}

impl Sum {
    /// An empty sum, to be accurate relative to itself or to `exp(level)`, whichever is larger.
    pub fn above(level: f64) -> Self {
        Self { exponent: f64::NEG_INFINITY, value: 0.0, slope: 0.0, level }
    }

    /// Adds `value · exp(exponent)`.
    pub fn add(&mut self, exponent: f64, value: f64, slope: f64) {
        if value == 0.0 && slope == 0.0 {
            return;
        }
        if exponent > self.exponent {
            let shrink = fast::exp(self.exponent - exponent);
            self.value = self.value * shrink + value;
            self.slope = self.slope * shrink + slope;
            self.exponent = exponent;
        } else {
            let shrink = fast::exp(exponent - self.exponent);
            self.value += value * shrink;
            self.slope += slope * shrink;
        }
        self.level = fast::max(self.level, exponent + rough_ln(value));
    }

    /// Adds a positive number, keeping its size in the exponent.
    pub fn add_positive(&mut self, value: f64, slope: f64) {
        if value > 0.0 {
            self.add(value.ln(), 1.0, slope / value);
        }
    }

    /// The same sum, with positions measured in `direction` (±1).
    pub fn oriented(self, direction: f64) -> Self {
        Self { slope: self.slope * direction, ..self }
    }

    /// The logarithm of a sum of positive terms, and its derivative.
    pub fn logarithm(&self) -> (f64, f64) {
        if self.value > 0.0 {
            (self.exponent + self.value.ln(), self.slope / self.value)
        } else {
            (f64::NEG_INFINITY, 0.0)
        }
    }

    /// The sum, and its derivative.
    pub fn plain(&self) -> (f64, f64) {
        let scale = self.exponent.exp();
        (self.value * scale, self.slope * scale)
    }

    /// Whether a term whose logarithm is at most `bound` can be left out.
    pub fn dwarfs(&self, bound: f64, accuracy: Accuracy) -> bool {
        bound < self.level - accuracy.cutoff
    }
}
