//! How a reader works a figure on a page. It is private, so it can grow where `Figure` cannot.

use serde::Serialize;

#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Interaction {
    /// Whether it prices the reader's fills. In JavaScript they are one more parameter, `fills`.
    pub takes_fills: bool,
    /// The parameters whose controls are folded away at first.
    pub folded: &'static [&'static str],
    /// What can be dragged on the plot.
    pub handles: &'static [Handle],
    /// Buttons that set several numbers at once.
    pub settings: &'static [(&'static str, &'static [(&'static str, f64)])],
    /// Buttons that take a number one step on.
    pub actions: &'static [Action],
    /// A parameter, and the switch that is turned on once the reader has touched it. That has no control.
    pub touched: Option<(&'static str, &'static str)>,
    /// A parameter that counts the runs in an average, and how many of them to add for each picture as
    /// it builds up on screen. The figure must remember its runs.
    pub averages: Option<(&'static str, u32)>,
    /// The parameters that make its last panels slow to solve. When one of them changes, a page first asks for a
    /// preview, which leaves those panels out.
    pub previewed: &'static [&'static str],
    /// How it is shown on the ten-minute path.
    pub plain: Option<Plain>,
    /// The series that stand for a rate among an author's curves. With none named, all of the reader's own do.
    pub compared: &'static [&'static str],
    /// Whether those curves run together at their ends, and so are labelled at their tops.
    pub differ_at_top: bool,
    /// Whether each of its panels says what it measures, so that it can take an author's units.
    pub takes_units: bool,
}

impl Interaction {
    pub const NONE: Self = Self {
        takes_fills: false,
        folded: &[],
        handles: &[],
        settings: &[],
        actions: &[],
        touched: None,
        averages: None,
        previewed: &[],
        plain: None,
        compared: &[],
        differ_at_top: false,
        takes_units: false,
    };
}

/// A button beside a number, which makes it `number * factor + step`.
#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Action {
    pub label: &'static str,
    pub param: &'static str,
    pub factor: f64,
    pub step: f64,
    /// A time that then runs from 0, and where it stops.
    pub plays: Option<(&'static str, f64)>,
    /// Whether a click on the plot does the same.
    pub on_plot: bool,
}

impl Action {
    pub const fn adding(label: &'static str, param: &'static str, step: f64) -> Self {
        Self { label, param, factor: 1.0, step, plays: None, on_plot: false }
    }
}

/// One panel of a figure, in words that need no explaining.
#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub(crate) struct Plain {
    /// Whether the panel keeps its guides, and those of its annotations that have no symbol.
    pub annotated: bool,
    pub panel: u8,
    /// The labels of its axes. An empty one keeps the figure's own.
    pub x: &'static str,
    pub y: &'static str,
    /// The series to draw, each with its name in the picture.
    pub series: &'static [(&'static str, &'static str)],
    /// The parameters to offer, each with its label.
    pub controls: &'static [(&'static str, &'static str)],
}

impl Plain {
    pub const fn panel(panel: u8, x: &'static str, y: &'static str) -> Self {
        Self { annotated: false, panel, x, y, series: &[], controls: &[] }
    }
}

/// Ties a number to a place on one of a panel's axes, which is `origin + sense * unit * number^(1/power)`.
#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub(crate) struct Handle {
    pub param: &'static str,
    pub panel: u8,
    /// The names of the results that hold the unit and the power. With no name, each is 1.
    pub unit: &'static str,
    pub power: &'static str,
    /// Whether pointing at the panel is enough.
    pub hover: bool,
    /// Whether it is the reader's curve that is dragged. The panel's family of curves then gives the number.
    pub curve: bool,
    /// Whether the axis is the vertical one.
    pub upright: bool,
    pub origin: f64,
    pub sense: f64,
}

impl Handle {
    pub const fn on(param: &'static str, panel: u8) -> Self {
        Self {
            param,
            panel,
            unit: "",
            power: "",
            hover: false,
            curve: false,
            upright: false,
            origin: 0.0,
            sense: 1.0,
        }
    }

    pub const fn on_curve(param: &'static str, panel: u8) -> Self {
        Self { curve: true, upright: true, ..Self::on(param, panel) }
    }

    pub const fn in_units(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }
}
