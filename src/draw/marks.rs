//! Turns a series into shapes.

use super::drawing::Shape;
use super::frame::Frame;
use super::geometry::{Point, Rect, simplify};
use super::monochrome::PATTERNS;
use super::theme::Colour;
use super::view::View;
use crate::plot::detail::{Guide, Look};
use crate::plot::{Ink, Mark, Series};

/// Points closer than this to a line, in pixels, add nothing on any screen.
const SIMPLIFY_TOLERANCE: f64 = 0.04;

/// Marks are drawn in rising order of this.
pub fn layer(series: &Series) -> u8 {
    match series.mark {
        Mark::Area | Mark::Boxes => 0,
        Mark::Faint | Mark::Pinned | Mark::PinnedDots => 1,
        Mark::Thin => 2,
        Mark::Bold => 3,
        // Dashes and dots lie over solid lines, where they would otherwise be lost.
        Mark::Dashed | Mark::Dotted | Mark::DotDashed | Mark::Dots => TOP_LAYER,
    }
}

pub const TOP_LAYER: u8 = 4;

/// Lines thicken with the type.
fn line_scale(view: &View) -> f64 {
    view.font_size / 13.0
}

/// A dot with a rim of paper, which sets it off from a curve.
pub fn dot(view: &View, ink: Ink, centre: Point) -> [Shape; 2] {
    let disc =
        |radius: f64, colour| Shape::Disc { centre, radius: radius * line_scale(view), colour };
    [disc(5.2, view.theme.paper()), disc(4.0, view.theme.ink(ink))]
}

/// A guide's line, and its arrowhead.
pub fn guide(view: &View, frame: &Frame, guide: &Guide) -> Vec<Shape> {
    let pen =
        Pen { ink: guide.ink, mark: guide.mark, look: guide.yields.then_some(Look::Shade(0.0)) };
    let points: Vec<Point> = guide.points.iter().map(|&(x, y)| frame.point(x, y)).collect();
    let mut runs = frame.rect.grown(1e-6).clip_line(&points);
    if let (true, Some([.., from, tip])) = (guide.arrow, runs.last().map(Vec::as_slice)) {
        let angle = (tip.1 - from.1).atan2(tip.0 - from.0);
        let length = (0.5 * view.font_size).min(0.5 * (tip.0 - from.0).hypot(tip.1 - from.1));
        let barb = |turn: f64| {
            (tip.0 - length * (angle + turn).cos(), tip.1 - length * (angle + turn).sin())
        };
        runs.push(vec![barb(0.5), *tip, barb(-0.5)]);
    }
    runs.into_iter().map(|run| pen.line(view, run)).collect()
}

/// The colour and the kind of line of one series.
#[derive(Clone, Copy)]
pub struct Pen {
    pub ink: Ink,
    pub mark: Mark,
    pub look: Option<Look>,
}

impl Pen {
    fn colour(self, view: &View) -> Colour {
        match self.look {
            Some(Look::Shade(place)) => view.theme.shade(self.ink, place),
            _ => view.theme.ink(self.ink),
        }
    }

    /// The colour of its name. The palest shades would be too faint to read.
    pub fn text_colour(self, view: &View) -> Colour {
        match self.look {
            Some(Look::Shade(place)) => view.theme.shade(self.ink, place.max(0.45)),
            _ => view.theme.ink(self.ink),
        }
    }

    pub fn line(self, view: &View, points: Vec<Point>) -> Shape {
        let pattern = match self.look {
            Some(Look::Pattern(place)) => PATTERNS.get(usize::from(place)).copied(),
            _ => None,
        };
        let (width, opacity) = match self.mark {
            Mark::Bold | Mark::Thin | Mark::Pinned if pattern.is_some() => {
                (if self.mark == Mark::Bold { 1.9 } else { 1.3 }, 1.0)
            }
            Mark::Bold => (2.6, 1.0),
            Mark::Dotted => (1.9, 1.0),
            Mark::Faint => (0.8, 0.3),
            Mark::Pinned => (4.0, 0.3),
            Mark::Thin if self.look.is_some() => (1.6, 1.0),
            _ => (1.2, if self.ink == Ink::Quiet { 0.75 } else { 1.0 }),
        };
        let dashes = if let Some(Look::Dashes(other)) = self.look { other } else { self.mark };
        let dash: &[f64] = match dashes {
            Mark::Dashed => &[5.0, 4.5],
            Mark::Dotted => &[0.1, 4.6],
            Mark::DotDashed => &[7.0, 4.0, 0.1, 4.0],
            _ => pattern.unwrap_or_default(),
        };
        let dash = dash.iter().map(|length| length * line_scale(view)).collect();
        let colour = self.colour(view).faded(opacity);
        Shape::Line { points, colour, width: width * line_scale(view), dash }
    }

    fn area(self, view: &View, points: Vec<Point>) -> Shape {
        let tint = view.theme.tint(self.ink);
        let is_solid = self.mark == Mark::Boxes || self.look == Some(Look::Solid);
        Shape::Fill { points, colour: if is_solid { tint.faded(0.7) } else { tint } }
    }

    /// A short line, a dot or a patch that fills `rect`, or is centred in it.
    pub fn sample(self, view: &View, rect: Rect) -> Shape {
        let (centre, colour) = (rect.centre(), self.colour(view));
        let disc =
            |radius: f64, colour| Shape::Disc { centre, radius: radius * line_scale(view), colour };
        match self.mark {
            Mark::Dots => disc(3.2, colour),
            Mark::PinnedDots => disc(4.5, colour.faded(0.3)),
            Mark::Boxes | Mark::Area => self.area(view, rect.corners()),
            _ => self.line(view, vec![(rect.left, centre.1), (rect.right, centre.1)]),
        }
    }

    /// The shapes of one series, clipped to its frame.
    pub fn shapes(self, view: &View, frame: &Frame, series: &Series) -> Vec<Shape> {
        let points: Vec<Point> =
            series.x.iter().zip(&series.y).map(|(&x, &y)| frame.point(x, y)).collect();
        let bounds = frame.rect.grown(1e-6);
        match self.mark {
            Mark::Area => {
                let (Some(first), Some(last)) = (points.first(), points.last()) else {
                    return Vec::new();
                };
                let foot = vec![(last.0, frame.y(0.0)), (first.0, frame.y(0.0))];
                let outline = [simplify(&points, SIMPLIFY_TOLERANCE), foot].concat();
                vec![self.area(view, bounds.clip_polygon(outline))]
            }
            Mark::Dots | Mark::PinnedDots => {
                let shown = points.into_iter().filter(|&point| bounds.holds(point));
                shown.map(|point| self.sample(view, Rect::around(point, 0.0, 0.0))).collect()
            }
            Mark::Boxes => points
                .into_iter()
                .flat_map(|top| stack(frame, top, series.cell))
                .map(|rect| self.sample(view, rect))
                .collect(),
            _ => bounds
                .clip_line(&points)
                .iter()
                .map(|run| self.line(view, simplify(run, SIMPLIFY_TOLERANCE)))
                .collect(),
        }
    }
}

/// The boxes under `top`, or one bar if they would be too flat to tell apart.
fn stack(frame: &Frame, top: Point, cell: (f64, f64)) -> Vec<Rect> {
    let (floor, width) = (frame.y(0.0), frame.x(cell.0) - frame.x(0.0));
    let height =
        Some(floor - frame.y(cell.1)).filter(|&height| height >= 3.5).unwrap_or(floor - top.1);
    let boxes = (0..((floor - top.1) / height).round() as usize)
        .map(|i| Rect::around((top.0, floor - (i as f64 + 0.5) * height), width, height));
    let gap = (0.04 * width.min(height)).max(0.5);
    boxes
        .map(|rect| Rect { top: rect.top.max(frame.rect.top), ..rect }.grown(-gap))
        .filter(|rect| rect.height() > 0.0)
        .collect()
}
