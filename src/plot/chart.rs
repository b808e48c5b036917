use super::Plot;
use super::detail::{Detail, Placement};
use super::pane::Pane;

/// A plot, with the arrangement, the annotations and the guide lines that a figure draws it with.
///
/// A [`Plot`] alone holds all of the data, and can be drawn too, but it is then drawn without those.
#[derive(Debug, Clone, Default)]
pub struct Chart {
    pub(crate) plot: Plot,
    /// One for each panel.
    pub(crate) details: Vec<Detail>,
}

impl Chart {
    pub(crate) fn new(panes: Vec<Pane>, description: String) -> Self {
        let (panels, details) = panes.into_iter().map(|pane| (pane.panel, pane.detail)).unzip();
        Self { plot: Plot::new(panels, description), details }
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

    /// Like [`Plot::pin`], with `label` at the end of the pinned curve.
    pub fn pin(&mut self, earlier: &Self, label: &str) {
        // A book on its side is scaled to its own peak, so another cannot be laid over it.
        let mut earlier = earlier.plot.clone();
        let sideways = earlier.panels.iter_mut().zip(&self.details).filter(|pair| pair.1.sideways);
        sideways.for_each(|(panel, _)| panel.series.clear());
        self.plot.pin(&earlier);
        for (panel, detail) in self.plot.panels.iter_mut().zip(&self.details) {
            // A group names its pinned curves once, at its right.
            let mut label = if matches!(detail.placement, Placement::Own) { label } else { "" };
            for series in
                panel.series.iter_mut().filter(|series| series.name.starts_with("pinned "))
            {
                series.key = std::mem::take(&mut label).to_owned();
            }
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
        Self { details: vec![Detail::default(); plot.panels.len()], plot }
    }
}
