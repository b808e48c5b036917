//! The declaration of a figure's parameter.

use serde::Serialize;

/// One parameter.
#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Param {
    /// Its name in links, attributes and `update`.
    pub name: &'static str,
    /// What it is, in plain words, with its unit.
    pub label: &'static str,
    /// Its symbol, with `*` around italics; or nothing.
    pub symbol: &'static str,
    /// What values it takes.
    pub kind: Kind,
}

/// How a slider's travel maps to a number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Scale {
    /// Evenly.
    Linear,
    /// By equal ratios.
    Log,
    /// As the cube of the travel: fine near a minimum of zero, which it can still reach.
    Cubic,
    /// Evenly, in whole numbers.
    Whole,
    /// Evenly, with a button that plays it.
    Time,
    /// A whole number with no order to it, with a button for another.
    Seed,
}

/// A schedule to start from.
#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Preset {
    /// Its name in a menu.
    pub label: &'static str,
    /// Each leg's duration, rate and final rate.
    pub legs: &'static [[f64; 3]],
}

/// The values that a parameter takes.
#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Kind {
    /// A number.
    Number {
        /// The least allowed.
        min: f64,
        /// The greatest allowed.
        max: f64,
        /// The value at the start.
        default: f64,
        /// How the slider moves.
        scale: Scale,
        /// Values worth a click, such as the paper's.
        ticks: &'static [f64],
    },
    /// One of a few words. The first is the default.
    Choice {
        /// Each word, and its label.
        options: &'static [(&'static str, &'static str)],
    },
    /// On or off. It starts off.
    Switch,
    /// A schedule. The first preset is the default.
    Schedule {
        /// The schedules on offer.
        presets: &'static [Preset],
        /// The most legs allowed.
        legs: usize,
    },
    /// A curve drawn over the first panel, as heights at evenly spaced points. It starts empty.
    Sketch {
        /// The number of points.
        points: usize,
        /// The first point and the last.
        x: (f64, f64),
        /// The lowest height and the highest.
        y: (f64, f64),
    },
}

impl Param {
    /// A number, given as `[min, default, max]`.
    pub(super) const fn number(
        name: &'static str,
        symbol: &'static str,
        label: &'static str,
        scale: Scale,
        [min, default, max]: [f64; 3],
        ticks: &'static [f64],
    ) -> Self {
        Self { name, label, symbol, kind: Kind::Number { min, max, default, scale, ticks } }
    }

    /// Anything with no symbol.
    pub(super) const fn other(name: &'static str, label: &'static str, kind: Kind) -> Self {
        Self { name, label, symbol: "", kind }
    }

    /// m₀/J. It has one range in every figure, so that a page can share it among them.
    pub(super) const fn rate(default: f64, ticks: &'static [f64]) -> Self {
        Self::number("rate", "*m*₀/*J*", "Trading rate", Scale::Log, [1e-3, default, 1e3], ticks)
    }

    /// A moment that can be played, in units of T.
    pub(super) const fn time(default: f64, max: f64, ticks: &'static [f64]) -> Self {
        Self::number("time", "*t*/*T*", "Time", Scale::Time, [0.0, default, max], ticks)
    }

    /// νT.
    pub(super) const fn nu(default: f64, max: f64, ticks: &'static [f64]) -> Self {
        Self::number("nu", "*νT*", "Cancellations", Scale::Cubic, [0.0, default, max], ticks)
    }

    pub(super) const SEED: Self =
        Self::number("seed", "", "Seed", Scale::Seed, [1.0, 1.0, 999_999.0], &[]);
}
