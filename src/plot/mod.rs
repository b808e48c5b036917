//! A plot as plain data: panels, axes, series and notes. It knows nothing of pixels.
//!
//! In any text that is drawn, `*` switches italics on and off, as in `*t*/*T*`.

mod chart;
pub(crate) mod detail;
pub(crate) mod groups;
pub(crate) mod markup;
pub(crate) mod overlay;
pub(crate) mod packed;
pub(crate) mod pane;
mod panel;
mod range;
mod series;

pub use crate::math::text::{fixed, percent, short};
pub use chart::Chart;
pub(crate) use chart::Gauge;
pub use panel::{Axis, Note, Panel, Place};
pub use range::Range;
pub use series::{Ink, Mark, Series, Tag};

use serde::{Deserialize, Serialize};

/// What joins the name of a series to its rate, in one that is shown for comparison.
pub(crate) const RATE_IN_NAME: &str = ", m0/J = ";

/// Everything that a figure shows for one set of parameters.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Plot {
    /// The panels, in reading order.
    pub panels: Vec<Panel>,
    /// What the plot shows, in sentences, for a reader who cannot see it.
    pub description: String,
    /// A remark to print under the plot, such as a doubt or an exercise's explanation. Often empty.
    pub remark: String,
    /// Named results, for a text to quote.
    pub values: Vec<(String, f64)>,
}

impl Plot {
    /// A plot with no remark and no values.
    pub fn new(panels: Vec<Panel>, description: String) -> Self {
        Self { panels, description, ..Self::default() }
    }

    /// Adds named results.
    pub fn with_values(mut self, values: &[(&str, f64)]) -> Self {
        self.values.extend(values.iter().map(|&(name, value)| (name.to_owned(), value)));
        self
    }

    /// Sets the remark.
    pub fn with_remark(self, remark: impl Into<String>) -> Self {
        Self { remark: remark.into(), ..self }
    }

    /// The first series with this name.
    pub fn series(&self, name: &str) -> Option<&Series> {
        self.panels.iter().flat_map(|panel| &panel.series).find(|series| series.name == name)
    }

    /// The result with this name.
    pub fn value(&self, name: &str) -> Option<f64> {
        self.values.iter().find(|(key, _)| key == name).map(|&(_, value)| value)
    }

    /// Lays the reader's own curves from `earlier`, a plot of the same figure, under this one's.
    /// Panels whose axes have changed their meaning are left alone.
    pub fn pin(&mut self, earlier: &Self) {
        let mut chart = Chart::from(std::mem::take(self));
        chart.pin(&Chart::from(earlier.clone()), "pinned");
        *self = chart.into();
        // A plot has one legend, which needs the word once.
        let all = self.panels.iter_mut().flat_map(|panel| &mut panel.series);
        all.filter(|series| series.key == "pinned").skip(1).for_each(|series| series.key.clear());
    }
}
