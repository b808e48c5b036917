//! Lays the curves of one chart over another of the same figure.

use super::detail::{Detail, Placement};
use super::{Chart, Mark, Panel, Series};

/// Whether two panels plot the same quantities. A label's third part may hold a live number, and does not count.
pub(crate) fn have_same_axes(one: &Panel, other: &Panel) -> bool {
    let same = |a: &str, b: &str| a.split("  ").take(2).eq(b.split("  ").take(2));
    same(&one.x.label, &other.x.label) && same(&one.y.label, &other.y.label)
}

/// Whether a series follows the reader's parameters.
pub(crate) fn is_own(series: &Series) -> bool {
    matches!(series.mark, Mark::Bold | Mark::Dots)
}

impl Chart {
    /// Calls `add` with each panel and its counterpart in `other`, and widens the axes of those for which it returns
    /// true. Panels whose axes have changed their meaning are left alone.
    pub(crate) fn overlay(
        &mut self,
        other: &Self,
        mut add: impl FnMut(&mut Panel, &mut Detail, &Panel) -> bool,
    ) {
        let panels = &mut self.plot.panels;
        let shares_axis = |(i, detail): (usize, &Detail)| {
            Some((
                i,
                detail
                    .placement
                    .host()
                    .filter(|&host| panels[host].y.range == panels[i].y.range)?,
            ))
        };
        let sharing: Vec<_> = self.details.iter().enumerate().filter_map(shares_axis).collect();
        for ((panel, detail), theirs) in
            panels.iter_mut().zip(&mut self.details).zip(&other.plot.panels)
        {
            // A book on its side is scaled to its own peak, so another cannot be laid over it.
            if !detail.sideways && have_same_axes(panel, theirs) && add(panel, detail, theirs) {
                panel.x.range = panel.x.range.union(theirs.x.range);
                panel.y.range = panel.y.range.union(theirs.y.range);
            }
        }
        for (attached, host) in sharing {
            let both = panels[host].y.range.union(panels[attached].y.range);
            (panels[host].y.range, panels[attached].y.range) = (both, both);
        }
    }

    /// Like [`Plot::pin`](super::Plot::pin), with `label` at the end of the pinned curve. A chart can take several:
    /// the series of the first are named `pinned price`, and those of the second `pinned 2 price`.
    pub fn pin(&mut self, earlier: &Self, label: &str) {
        self.pins += 1;
        let prefix = if self.pins == 1 { "pinned".into() } else { format!("pinned {}", self.pins) };
        self.overlay(earlier, |panel, detail, theirs| {
            // A group names its pinned curves once, at its right.
            let mut label = if detail.placement == Placement::Own { label } else { "" };
            let before = panel.series.len();
            panel.series.extend(theirs.series.iter().filter(|series| is_own(series)).map(
                |series| Series {
                    name: format!("{prefix} {}", series.name),
                    mark: if series.mark == Mark::Bold { Mark::Pinned } else { Mark::PinnedDots },
                    key: std::mem::take(&mut label).into(),
                    tag: None,
                    ..series.clone()
                },
            ));
            panel.series.len() > before
        });
    }
}
