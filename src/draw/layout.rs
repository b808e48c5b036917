//! Shares a picture out among its groups of panels.

use super::geometry::Rect;
use crate::plot::Panel;
use crate::plot::detail::{Detail, Placement};

/// The shape, width over height, that a lone panel likes best.
const ASPECT: f64 = 1.3;

/// The least width and height, in ems, of a picture in which [`Panel::inset`] takes effect.
const LEAST_SIZE_FOR_INSET: (f64, f64) = (36.0, 22.0);

/// The part of its host that such a panel takes.
const UPPER_RIGHT: [f64; 4] = [0.47, 0.0, 1.0, 0.55];

/// A host and the panels that are attached to it, by their indices.
pub struct Group {
    pub host: usize,
    pub attached: Vec<(usize, Placement)>,
}

impl Group {
    /// How much wider than a lone panel it would like to be.
    fn breadth(&self) -> f64 {
        let extra = |&(_, placement): &(usize, Placement)| match placement {
            Placement::Beside(_, 0.0) => 0.0,
            Placement::Beside(_, weight) | Placement::Joined(_, weight) => weight + 0.3,
            Placement::Under(_) => 0.2,
            _ => 0.0,
        };
        1.0 + self.attached.iter().map(extra).sum::<f64>()
    }
}

/// The groups, in the order in which they are shown.
pub fn groups(panels: &[Panel], details: &[Detail], area: Rect, em: f64) -> Vec<Group> {
    let roomy =
        area.width() >= LEAST_SIZE_FOR_INSET.0 * em && area.height() >= LEAST_SIZE_FOR_INSET.1 * em;
    let mut groups: Vec<Group> = Vec::new();
    for (i, (panel, detail)) in panels.iter().zip(details).enumerate() {
        let placement = match groups.last() {
            Some(last) if panel.inset && roomy => Placement::Inset(last.host, UPPER_RIGHT),
            _ => detail.placement,
        };
        match groups.iter_mut().find(|group| Some(group.host) == placement.host()) {
            Some(group) => group.attached.push((i, placement)),
            None => {
                let place = if detail.leads { 0 } else { groups.len() };
                groups.insert(place, Group { host: i, attached: Vec::new() });
            }
        }
    }
    groups
}

/// A cell for each group. With `stacked`, they form one column.
pub fn cells(groups: &[Group], area: Rect, stacked: bool) -> Vec<Rect> {
    let count = groups.len().max(1);
    let aspect = ASPECT * groups.iter().map(Group::breadth).fold(1.0, f64::max);
    let size = |columns: usize| {
        (area.width() / columns as f64, area.height() / count.div_ceil(columns) as f64)
    };
    let merit = |columns: usize| (size(columns).0 / aspect).min(size(columns).1);
    let widest = if stacked { 1 } else { count };
    let columns = (1..=widest).max_by(|&a, &b| merit(a).total_cmp(&merit(b))).unwrap_or(1);
    // If the grid has cells to spare, the first group takes them.
    let spare = count.next_multiple_of(columns) - count;
    let (width, height) = size(columns);
    // In one column, the first group is the one that matters most.
    let lead = if columns == 1 && count == 2 && aspect > ASPECT { 0.2 * height } else { 0.0 };
    let cell = |index: usize| {
        let (first, last) = (if index == 0 { 0 } else { index + spare }, index + spare);
        let top = area.top + (first / columns) as f64 * height;
        let edge = |column: usize| area.left + column as f64 * width;
        Rect {
            left: edge(first % columns),
            top: if index == 0 { top } else { top + lead },
            right: edge(last % columns + 1),
            bottom: top + height + if index == 0 { lead } else { 0.0 },
        }
    };
    (0..groups.len()).map(cell).collect()
}
