//! What a figure declares beyond its public fields, whose types cannot grow.

use serde::Serialize;

#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct More {
    /// Whether it prices the reader's fills. In JavaScript they are one more parameter, `fills`.
    pub takes_fills: bool,
    /// The parameters whose controls are folded away at first.
    pub folded: &'static [&'static str],
    /// What can be dragged on the plot.
    pub grips: &'static [Grip],
    /// Buttons that set several numbers at once.
    pub settings: &'static [(&'static str, &'static [(&'static str, f64)])],
}

impl More {
    pub const NONE: Self = Self { takes_fills: false, folded: &[], grips: &[], settings: &[] };
}

/// Ties a number to a place on a panel's horizontal axis: the number is `(x / unit)^power`.
#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub(crate) struct Grip {
    pub param: &'static str,
    pub panel: u8,
    /// The names of the results that hold the unit and the power. With no name, each is 1.
    pub unit: &'static str,
    pub power: &'static str,
    /// Whether pointing at the panel is enough.
    pub hover: bool,
}

impl Grip {
    pub const fn on(param: &'static str, panel: u8) -> Self {
        Self { param, panel, unit: "", power: "", hover: false }
    }

    pub const fn in_units(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }
}
