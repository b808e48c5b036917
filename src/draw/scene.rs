//! A plot laid out as shapes.

use super::drawing::Drawing;
use super::geometry::Rect;
use super::group::{self, Panels};
use super::theme::Theme;
use super::view::View;
use super::{gauge, layout, monochrome};
use crate::model::Error;
use crate::plot::detail::Detail;
use crate::plot::{Chart, Gauge, Panel, Plot};

/// The least area that a group of panels needs, in square ems.
const GROUP_AREA: f64 = 300.0;

/// How far the type may shrink in a cramped picture, as a share of its size.
const LEAST_TYPE: f64 = 0.6;

/// A picture, ready for a canvas or for [`super::svg`].
#[derive(Debug, Clone)]
pub struct Scene {
    pub(super) drawing: Drawing,
    frames: Vec<Rect>,
}

impl Scene {
    /// Lays `plot` out, with each panel by itself. [`Self::of_chart`] gives a figure's full picture.
    pub fn new(plot: &Plot, view: View) -> Result<Self, Error> {
        Self::lay_out(
            &plot.panels,
            &vec![Detail::default(); plot.panels.len()],
            None,
            view,
            LEAST_TYPE,
        )
    }

    /// Lays `chart` out.
    pub fn of_chart(chart: &Chart, view: View) -> Result<Self, Error> {
        Self::lay_out(&chart.plot.panels, &chart.details, chart.gauge.as_ref(), view, LEAST_TYPE)
    }

    /// Lays `chart` out in black and white, whatever the view's theme. Curves are told apart by their dashes, and
    /// the type keeps its size in a small picture.
    pub fn for_print(chart: &Chart, view: View) -> Result<Self, Error> {
        let Chart { plot, details, gauge, .. } = &monochrome::restyled(chart, &view);
        let view = View { theme: Theme::Light, ..view };
        let mut scene = Self::lay_out(&plot.panels, details, gauge.as_ref(), view, 1.0)?;
        monochrome::remove_colour(&mut scene.drawing);
        Ok(scene)
    }

    fn lay_out(
        panels: &[Panel],
        details: &[Detail],
        gauge: Option<&Gauge>,
        view: View,
        least_type: f64,
    ) -> Result<Self, Error> {
        Error::check("width", view.width, (40.0, 10_000.0))?;
        Error::check("height", view.height, (40.0, 10_000.0))?;
        Error::check("fontSize", view.font_size, (4.0, 100.0))?;
        let top = gauge.map_or(0.0, |_| (gauge::HEIGHT * view.font_size).min(0.25 * view.height));
        let area = Rect { left: 0.0, top, right: view.width, bottom: view.height };
        let groups = layout::groups(panels, details, area, view.font_size);
        // In a cramped frame the type gives way, or the axes would leave no room for the curves.
        let fitting = (view.width * view.height / (GROUP_AREA * groups.len().max(1) as f64)).sqrt();
        let view =
            View { font_size: fitting.clamp(least_type * view.font_size, view.font_size), ..view };
        let mut drawing = Drawing::new(view);
        if let Some(gauge) = gauge {
            gauge::draw(&mut drawing, gauge, Rect { top: 0.0, bottom: top, ..area });
        }
        let mut frames = vec![Rect::around((0.0, 0.0), 0.0, 0.0); panels.len()];
        // Panels that share a clock are read down through it.
        let stacked = panels.iter().all(|panel| panel.x.range.is_clock());
        for (group, cell) in groups.iter().zip(layout::cells(&groups, area, stacked)) {
            group::draw(
                &mut drawing,
                &mut Panels { panels, details, frames: &mut frames },
                group,
                cell,
            );
        }
        Ok(Self { drawing, frames })
    }

    /// The rectangle between the axes of each panel. It is empty for a panel of a chart that had no room.
    pub fn frames(&self) -> &[Rect] {
        &self.frames
    }

    /// Each piece of text, with the rectangle that it covers.
    pub fn texts(&self) -> impl Iterator<Item = (&str, Rect)> {
        self.drawing.texts.iter().map(|text| (text.markup.as_str(), text.bounds()))
    }
}
