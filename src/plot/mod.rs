//! A plot as plain data: panels, axes, series and notes. It knows nothing of pixels.
//!
//! In any text that is drawn, `*` switches italics on and off, as in `*t*/*T*`.

mod chart;
pub(crate) mod detail;
pub(crate) mod packed;
pub(crate) mod pane;
mod panel;
mod range;
mod series;

pub use crate::math::text::{fixed, percent, short};
pub use chart::Chart;
pub use panel::{Axis, Note, Panel, Place};
pub use range::Range;
pub use series::{Ink, Mark, Series, Tag};

use serde::{Deserialize, Serialize};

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
        let mut key = "pinned";
        for (panel, old) in self.panels.iter_mut().zip(&earlier.panels) {
            if (&panel.x.label, &panel.y.label) != (&old.x.label, &old.y.label) {
                continue;
            }
            for series in
                old.series.iter().filter(|series| matches!(series.mark, Mark::Bold | Mark::Dots))
            {
                let mark = if series.mark == Mark::Bold { Mark::Pinned } else { Mark::PinnedDots };
                let name = format!("pinned {}", series.name);
                let pinned = Series {
                    name,
                    mark,
                    key: std::mem::take(&mut key).into(),
                    tag: None,
                    ..series.clone()
                };
                panel.series.push(pinned);
                panel.x.range = panel.x.range.union(old.x.range);
                panel.y.range = panel.y.range.union(old.y.range);
            }
        }
    }
}
