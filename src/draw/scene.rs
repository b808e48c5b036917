//! A plot laid out as shapes.

use super::axes::{self, Frame};
use super::geometry::{Point, Rect};
use super::labels::{Room, along};
use super::text::Text;
use super::theme::{Colour, Theme};
use super::{layout, legend, marks};
use crate::model::Error;
use crate::plot::{Ink, Mark, Note, Panel, Place, Plot};

/// The least area that a panel needs, in square ems.
const PANEL_AREA: f64 = 300.0;

/// The size and the look of a picture.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct View {
    /// The width, in CSS pixels.
    pub width: f64,
    /// The height.
    pub height: f64,
    /// The size of the type. Lines and margins scale with it.
    pub font_size: f64,
    /// The colours.
    pub theme: Theme,
}

#[derive(Debug, Clone, serde::Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Shape {
    Line { points: Vec<Point>, colour: Colour, width: f64, dash: Vec<f64> },
    Fill { points: Vec<Point>, colour: Colour },
    Disc { centre: Point, radius: f64, colour: Colour },
}

impl Shape {
    /// A hairline, moved to the middle of a pixel so that it is sharp.
    pub fn rule(from: Point, to: Point, colour: Colour) -> Self {
        let points = [from, to].map(|(x, y)| (x.floor() + 0.5, y.floor() + 0.5)).to_vec();
        Self::Line { points, colour, width: 1.0, dash: Vec::new() }
    }
}

/// A picture, ready for [`super::canvas`] or [`super::svg`].
#[derive(Debug, Clone)]
pub struct Scene {
    pub(super) view: View,
    pub(super) shapes: Vec<Shape>,
    /// Text is drawn over every shape.
    pub(super) texts: Vec<Text>,
    frames: Vec<Rect>,
}

impl Scene {
    /// Lays `plot` out.
    pub fn new(plot: &Plot, view: View) -> Result<Self, Error> {
        Error::check("width", view.width, (40.0, 10_000.0))?;
        Error::check("height", view.height, (40.0, 10_000.0))?;
        Error::check("fontSize", view.font_size, (4.0, 100.0))?;
        // In a cramped frame the type gives way, or the axes would leave no room for the curves.
        let fitting =
            (view.width * view.height / (PANEL_AREA * plot.panels.len().max(1) as f64)).sqrt();
        let view = View { font_size: fitting.clamp(0.6 * view.font_size, view.font_size), ..view };
        let mut scene = Self { view, shapes: Vec::new(), texts: Vec::new(), frames: Vec::new() };
        let area = Rect {
            left: 0.0,
            top: legend::draw(&mut scene, plot),
            right: view.width,
            bottom: view.height,
        };
        let cells = layout::cells(&plot.panels, area, view.font_size);
        for (i, (panel, &(cell, is_inset))) in plot.panels.iter().zip(&cells).enumerate() {
            let (cell, em) = if is_inset {
                (layout::inset(scene.frames[i - 1]), 0.82 * view.font_size)
            } else {
                (cell, view.font_size)
            };
            if is_inset {
                scene.shapes.push(Shape::Fill {
                    points: cell.grown(2.0).corners(),
                    colour: view.theme.paper(),
                });
            }
            let frame = axes::draw(&mut scene, panel, cell, em);
            let mut room = Room::new(frame.rect);
            if cells.get(i + 1).is_some_and(|next| next.1) {
                room.take_rect(layout::inset(frame.rect).grown(2.0));
            }
            scene.fill(panel, &frame, room, 0.92 * em);
            scene.frames.push(frame.rect);
        }
        Ok(scene)
    }

    pub(super) fn background(&self) -> Shape {
        let all = Rect { left: 0.0, top: 0.0, right: self.view.width, bottom: self.view.height };
        Shape::Fill { points: all.corners(), colour: self.view.theme.paper() }
    }

    /// The rectangle between the axes of each panel.
    pub fn frames(&self) -> &[Rect] {
        &self.frames
    }

    /// Each piece of text, with the rectangle that it covers.
    pub fn texts(&self) -> impl Iterator<Item = (&str, Rect)> {
        self.texts.iter().map(|text| (text.markup.as_str(), text.bounds()))
    }

    /// Draws a panel's series and notes, and then labels them in type of `size`.
    fn fill(&mut self, panel: &Panel, frame: &Frame, mut room: Room, size: f64) {
        let view = self.view;
        let mut wanted: Vec<(&str, Ink, Vec<Point>, f64)> = Vec::new();
        let mut dots = Vec::new();
        for note in &panel.notes {
            let (shapes, anchors) = note_shapes(&view, frame, note);
            shapes.iter().for_each(|shape| reserve(&mut room, shape));
            let is_point = matches!(note.place, Place::Point(..));
            if is_point { &mut dots } else { &mut self.shapes }.extend(shapes);
            wanted.push((&note.text, note.ink, anchors, if is_point { 0.65 * size } else { 4.0 }));
        }
        for layer in 0..=marks::TOP_LAYER {
            for series in panel.series.iter().filter(|series| marks::layer(series) == layer) {
                let shapes = marks::shapes(&view, frame, series);
                if !matches!(series.mark, Mark::Area | Mark::Faint) {
                    shapes.iter().for_each(|shape| reserve(&mut room, shape));
                }
                if let Some(tag) = &series.tag {
                    let target = frame.rect.left + tag.near * frame.rect.width();
                    wanted.push((&tag.text, series.ink, anchors_near(&shapes, target), 3.5));
                }
                self.shapes.extend(shapes);
            }
        }
        self.shapes.extend(dots);
        for (markup, ink, anchors, gap) in wanted.into_iter().filter(|label| !label.0.is_empty()) {
            let text = Text::new(markup, (0.0, 0.0), size, view.theme.ink(ink));
            if let Some(placed) = room.place(&text, &anchors, gap) {
                self.texts.push(placed);
            } else if let [point] = anchors[..]
                && let Some(placed) =
                    (2..9).find_map(|ems| room.place(&text, &anchors, f64::from(ems) * size))
            {
                // A marked point that is hemmed in gets a line out to its label.
                let Rect { left, top, right, bottom } = placed.bounds().grown(2.0);
                let leader = vec![point, (point.0.clamp(left, right), point.1.clamp(top, bottom))];
                room.take_line(&leader);
                self.shapes.push(Shape::Line {
                    points: leader,
                    colour: text.colour,
                    width: 0.8,
                    dash: Vec::new(),
                });
                self.texts.push(placed);
            }
        }
    }
}

/// Keeps labels off a shape, unless it is only a tint.
fn reserve(room: &mut Room, shape: &Shape) {
    match shape {
        Shape::Line { points, .. } => room.take_line(points),
        Shape::Disc { centre, radius, .. } => {
            room.take_rect(Rect::around(*centre, 1.6 * radius, 1.6 * radius))
        }
        Shape::Fill { points, colour } if colour.1 > 0.5 => room.take_line(points),
        Shape::Fill { .. } => {}
    }
}

/// Points on the lines among `shapes`, the nearest to `x` first, and none far from it.
fn anchors_near(shapes: &[Shape], x: f64) -> Vec<Point> {
    let mut anchors = Vec::new();
    for shape in shapes {
        if let Shape::Line { points, .. } = shape {
            anchors.extend(along(points, 6.0));
        }
    }
    let start = (0..anchors.len())
        .min_by(|&a, &b| (anchors[a].0 - x).abs().total_cmp(&(anchors[b].0 - x).abs()))
        .unwrap_or(0);
    let outwards =
        (0..anchors.len() / 3 + 2).flat_map(|step| [start + step, start.wrapping_sub(step + 1)]);
    outwards.filter_map(|i| anchors.get(i).copied()).collect()
}

/// What marks a note's place, and the points next to which its text may go.
fn note_shapes(view: &View, frame: &Frame, note: &Note) -> (Vec<Shape>, Vec<Point>) {
    let Rect { top, bottom, .. } = frame.rect;
    let inside = |point: Point| frame.rect.grown(0.01).holds(point);
    let downwards = |x: f64| along(&[(x, top), (x, bottom)], 6.0).collect();
    match note.place {
        Place::Point(x, y) if inside(frame.point(x, y)) => {
            (marks::dot(view, note.ink, frame.point(x, y)).to_vec(), vec![frame.point(x, y)])
        }
        Place::Upright(x) if inside((frame.x(x), top)) => {
            let x = frame.x(x);
            (
                vec![marks::line(view, note.ink, Mark::Thin, vec![(x, top), (x, bottom)])],
                downwards(x),
            )
        }
        Place::Stretch(from, to) => {
            let band = Rect {
                left: frame.x(from).max(frame.rect.left),
                top,
                right: frame.x(to).min(frame.rect.right),
                bottom,
            };
            let tint = Shape::Fill {
                points: band.corners(),
                colour: view.theme.ink(note.ink).faded(0.07),
            };
            let fits = super::text::width(&note.text, view.font_size) + 4.0 < band.width();
            (
                vec![tint],
                if fits { vec![(band.left, top), (band.centre().0, bottom)] } else { Vec::new() },
            )
        }
        _ => (Vec::new(), Vec::new()),
    }
}
