//! Builds a panel together with its detail.

use super::detail::{Annotation, Detail, Guide, Look, Placement, Quantity};
use super::{Ink, Mark, Panel};

/// The sides of a point, for [`Pane::annotated`].
pub(crate) mod side {
    pub const AROUND: (f64, f64) = (0.0, 0.0);
    pub const ABOVE: (f64, f64) = (0.0, 1.0);
    pub const BELOW: (f64, f64) = (0.0, -1.0);
    pub const LEFT: (f64, f64) = (-1.0, 0.0);
    pub const RIGHT: (f64, f64) = (1.0, 0.0);
    pub const UPPER_LEFT: (f64, f64) = (-1.0, 1.0);
    pub const UPPER_RIGHT: (f64, f64) = (1.0, 1.0);
    pub const LOWER_LEFT: (f64, f64) = (-1.0, -1.0);
    pub const LOWER_RIGHT: (f64, f64) = (1.0, -1.0);
}

/// A panel, and how to draw it.
#[derive(Debug, Clone)]
pub(crate) struct Pane {
    pub panel: Panel,
    pub detail: Detail,
}

impl Panel {
    pub(crate) fn pane(self) -> Pane {
        Pane { panel: self, detail: Detail::default() }
    }
}

fn labelled(ticks: &[(f64, &str)]) -> Option<Vec<(f64, String)>> {
    Some(ticks.iter().map(|&(value, label)| (value, label.to_owned())).collect())
}

impl Pane {
    pub fn placed(mut self, placement: Placement) -> Self {
        self.detail.placement = placement;
        self
    }

    /// Says what the axes measure, so that they can be put into an author's units.
    pub fn measuring(mut self, across: Quantity, upwards: Quantity) -> Self {
        self.detail.quantities = (across, upwards);
        self
    }

    pub fn x_ticks(mut self, ticks: &[(f64, &str)]) -> Self {
        self.detail.x_ticks = labelled(ticks);
        self
    }

    pub fn y_ticks(mut self, ticks: &[(f64, &str)]) -> Self {
        self.detail.y_ticks = labelled(ticks);
        self
    }

    pub fn phase(mut self, from: f64, to: f64, text: &str) -> Self {
        self.detail.phases.push((from, to, text.to_owned()));
        self
    }

    pub fn look(mut self, series: &str, look: Look) -> Self {
        self.detail.looks.push((series.to_owned(), look));
        self
    }

    /// Adds words in the colour of text, on one [`side`] of a point. Empty words add nothing. Words that start with
    /// a capital are a sentence, and any others are a name.
    pub fn annotated(self, at: (f64, f64), towards: (f64, f64), text: &str) -> Self {
        self.labelled(at, towards, text, Ink::Strong)
    }

    /// Like [`Self::annotated`], in the colour of the thing that it names.
    pub fn labelled(mut self, at: (f64, f64), towards: (f64, f64), text: &str, ink: Ink) -> Self {
        if !text.is_empty() {
            let is_sentence =
                text.starts_with(|c: char| c.is_ascii_uppercase()) && text.contains(' ');
            let text = text.to_owned();
            self.detail.annotations.push(Annotation { at, text, ink, towards, is_sentence });
        }
        self
    }

    pub fn guide(self, points: &[(f64, f64)], ink: Ink, mark: Mark) -> Self {
        self.with_guide(Guide { points: points.to_vec(), ink, mark, yields: false, arrow: false })
    }

    /// A dashed guide that is faint enough for words to lie over it.
    pub fn faint_dashes(self, points: &[(f64, f64)], ink: Ink) -> Self {
        let points = points.to_vec();
        self.with_guide(Guide { points, ink, mark: Mark::Dashed, yields: true, arrow: false })
    }

    pub fn arrow(self, from: (f64, f64), to: (f64, f64), ink: Ink) -> Self {
        let points = vec![from, to];
        self.with_guide(Guide { points, ink, mark: Mark::Thin, yields: false, arrow: true })
    }

    fn with_guide(mut self, guide: Guide) -> Self {
        self.detail.guides.push(guide);
        self
    }
}
