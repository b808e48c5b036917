//! The groups of a chart's panels. A page gives each a tab, and the option `panel` picks one.

use super::detail::Placement;
use super::{Chart, Plot};
use crate::model::Error;
use serde::{Deserialize, Serialize};

/// A panel, and those that are attached to it.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub(crate) struct Group {
    pub name: String,
    pub indices: Vec<usize>,
}

impl Chart {
    /// The groups, in the order of their tabs. An inset is a group of its own, so that its host can be seen alone.
    pub(crate) fn groups(&self) -> Vec<Group> {
        let mut groups: Vec<Group> = Vec::new();
        for (i, (panel, detail)) in self.plot.panels.iter().zip(&self.details).enumerate() {
            let host = detail.placement.host();
            if matches!(detail.placement, Placement::Own | Placement::Inset(..)) {
                let names = [&detail.group, &panel.title, &panel.y.label];
                let name = names.into_iter().find(|name| !name.is_empty()).cloned();
                let place = if detail.leads { 0 } else { groups.len() };
                groups.insert(place, Group { name: name.unwrap_or_default(), indices: vec![i] });
            } else if let Some(group) = groups.iter_mut().find(|g| Some(g.indices[0]) == host) {
                group.indices.push(i);
            }
        }
        groups
    }

    /// The group with this `number`, counted from 1.
    pub(crate) fn group(&self, number: usize) -> Result<Group, Error> {
        let groups = self.groups();
        let allowed = match groups.len() {
            1 => "1, the only one".into(),
            count => format!("a whole number from 1 to {count}"),
        };
        let found = groups.into_iter().nth(number.wrapping_sub(1));
        found.ok_or_else(|| Error::invalid("panel", allowed, number))
    }

    /// The panel with this `number`, counted from 1, with whatever stands beside it or under it. The title that its
    /// tab would show is left out.
    pub fn panel(&self, number: usize) -> Result<Self, Error> {
        let Group { name, indices } = self.group(number)?;
        let clock_label = self.plot.panels.last().map(|last| &last.x.label);
        let alone = |(place, &i): (usize, &usize)| {
            let (mut panel, mut detail) = (self.plot.panels[i].clone(), self.details[i].clone());
            if panel.title == name {
                panel.title.clear();
            }
            // Panels that are stacked on one clock name it only under the last.
            if panel.x.range.is_clock() && panel.x.label.is_empty() {
                panel.x.label = clock_label.cloned().unwrap_or_default();
            }
            detail.placement = match detail.placement {
                _ if place == 0 => Placement::Own,
                Placement::Beside(_, weight) => Placement::Beside(0, weight),
                Placement::Joined(_, weight) => Placement::Joined(0, weight),
                Placement::Under(_) | Placement::Own | Placement::Inset(..) => Placement::Under(0),
            };
            (panel, detail)
        };
        let (panels, details) = indices.iter().enumerate().map(alone).unzip();
        let Plot { description, remark, values, .. } = &self.plot;
        let (description, remark, values) = (description.clone(), remark.clone(), values.clone());
        let plot = Plot { panels, description, remark, values };
        Ok(Self { plot, details, pins: self.pins, gauge: self.gauge.clone() })
    }
}
