use super::Plot;
use super::detail::Detail;
use super::pane::Pane;

/// A plot, with the arrangement, the annotations and the guide lines that a figure draws it with.
///
/// A [`Plot`] alone holds all of the data, and can be drawn too, but it is then drawn without those.
#[derive(Debug, Clone, Default)]
pub struct Chart {
    pub(crate) plot: Plot,
    /// One for each panel.
    pub(crate) details: Vec<Detail>,
    /// How many curves have been pinned under it.
    pub(crate) pins: u8,
    pub(crate) gauge: Option<Gauge>,
}

/// What a frame of a moving picture says of the value that moves.
#[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub(crate) struct Gauge {
    pub text: String,
    /// How far it has come, from 0 to 1.
    pub share: f64,
}

impl Chart {
    pub(crate) fn new(panes: Vec<Pane>, description: String) -> Self {
        let (panels, details) = panes.into_iter().map(|pane| (pane.panel, pane.detail)).unzip();
        Self { plot: Plot::new(panels, description), details, ..Self::default() }
    }

    pub(crate) fn with_values(self, values: &[(&str, f64)]) -> Self {
        Self { plot: self.plot.with_values(values), ..self }
    }

    pub(crate) fn with_remark(self, remark: impl Into<String>) -> Self {
        Self { plot: self.plot.with_remark(remark), ..self }
    }

    /// Its data.
    pub fn plot(&self) -> &Plot {
        &self.plot
    }

    /// Takes out the annotations that comment, and leaves those that name.
    pub(crate) fn remove_sentences(&mut self) {
        for detail in &mut self.details {
            detail.annotations.retain(|annotation| !annotation.is_sentence);
        }
    }
}

impl From<Chart> for Plot {
    fn from(chart: Chart) -> Self {
        chart.plot
    }
}

impl From<Plot> for Chart {
    fn from(plot: Plot) -> Self {
        Self { details: vec![Detail::default(); plot.panels.len()], plot, ..Self::default() }
    }
}
