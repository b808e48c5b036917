//! The height of a picture. It depends on no result, so that a page can keep its room.

use crate::figures::{Figure, Origin};
use crate::plot::Chart;
use serde::Serialize;

/// How a figure is laid out from some width up. Lengths are in ems.
#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub(crate) struct Breakpoint {
    from: f64,
    /// How many panels there is room for, side by side.
    columns: u8,
    height: f64,
}

/// The narrowest first. The widths are those of the container queries in `figure.css`. With `alone`, only one group
/// of its panels is on show.
pub(crate) fn breakpoints(figure: &Figure, alone: bool) -> [Breakpoint; 3] {
    let panels = if alone { 1 } else { figure.panels };
    [(0.0, 1), (40.0, 2), (76.0, 4)].map(|(from, columns)| {
        let height = match panels.div_ceil(columns) {
            rows @ 2.. => 4.0 + f64::from(rows) * if columns == 1 { 16.0 } else { 17.5 },
            _ if matches!(figure.origin, Origin::Exercise(_)) => 24.0,
            _ if panels == 1 && columns > 1 => 30.0,
            _ => 26.0,
        };
        Breakpoint { from, columns, height }
    })
}

/// The height that suits a picture, in whole pixels.
pub fn height(figure: &Figure, width: f64, font_size: f64) -> f64 {
    height_at(&breakpoints(figure, false), width, font_size)
}

/// Like [`height`], for a `chart` that may have lost all but one group of the figure's panels.
pub fn height_of(figure: &Figure, chart: &Chart, width: f64, font_size: f64) -> f64 {
    height_at(&breakpoints(figure, chart.groups().len() == 1), width, font_size)
}

fn height_at(all: &[Breakpoint], width: f64, font_size: f64) -> f64 {
    let reached = all.iter().rfind(|breakpoint| width >= breakpoint.from * font_size);
    (font_size * reached.unwrap_or(&all[0]).height).round()
}
