use super::{Ink, Range, Series};
use serde::{Deserialize, Serialize};

/// An axis.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Axis {
    /// The quantity in words, and then perhaps its symbol and its unit, with two spaces before each.
    pub label: String,
    /// What the axis spans.
    pub range: Range,
}

/// What a note points at.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub enum Place {
    /// A point, marked with a dot.
    Point(f64, f64),
    /// A value of x, marked with an upright line.
    Upright(f64),
    /// A stretch of x, tinted.
    Stretch(f64, f64),
}

/// A remark on the plot itself.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Note {
    /// What it points at.
    pub place: Place,
    /// Its text, which is left out if there is no room for it.
    pub text: String,
    /// Its colour.
    pub ink: Ink,
}

/// One pair of axes and what is drawn between them.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Panel {
    /// A heading, or nothing.
    pub title: String,
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// The series. The bolder are drawn over the lighter.
    pub series: Vec<Series>,
    /// The notes.
    pub notes: Vec<Note>,
    /// Whether it sits in the upper right quarter of the panel before it, where there is room.
    pub inset: bool,
}

impl Panel {
    /// A panel with the given axes, each a label and a range.
    pub fn new(title: &str, x: (&str, Range), y: (&str, Range), series: Vec<Series>) -> Self {
        let axis = |(label, range): (&str, Range)| Axis { label: label.to_owned(), range };
        Self {
            title: title.to_owned(),
            x: axis(x),
            y: axis(y),
            series,
            notes: Vec::new(),
            inset: false,
        }
    }

    /// A panel whose linear vertical axis holds all of its series.
    pub fn fitted(title: &str, x: (&str, Range), y_label: &str, series: Vec<Series>) -> Self {
        let range = Range::around(series.iter().flat_map(|series| series.y.iter().copied()));
        Self::new(title, x, (y_label, range), series)
    }

    /// A panel whose logarithmic vertical axis holds all of its series.
    pub fn fitted_log(title: &str, x: (&str, Range), y_label: &str, series: Vec<Series>) -> Self {
        let range = Range::around_log(series.iter().flat_map(|series| series.y.iter().copied()));
        Self::new(title, x, (y_label, range), series)
    }

    /// Adds a note.
    pub fn noted(mut self, place: Place, text: &str, ink: Ink) -> Self {
        self.notes.push(Note { place, text: text.to_owned(), ink });
        self
    }
}
