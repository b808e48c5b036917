//! The shapes and the text of a picture, to which each of its parts adds.

use super::geometry::{Point, Rect};
use super::text::Text;
use super::theme::Colour;
use super::view::View;

#[derive(Debug, Clone, serde::Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Shape {
    Line { points: Vec<(f64, f64)>, colour: Colour, width: f64, dash: Vec<f64> },
    Fill { points: Vec<(f64, f64)>, colour: Colour },
    Disc { centre: (f64, f64), radius: f64, colour: Colour },
}

impl Shape {
    pub fn first_point(&self) -> Option<Point> {
        match self {
            Self::Line { points, .. } | Self::Fill { points, .. } => points.first().copied(),
            Self::Disc { centre, .. } => Some(*centre),
        }
    }

    /// A hairline, moved to the middle of a pixel so that it is sharp.
    pub fn rule(from: Point, to: Point, colour: Colour) -> Self {
        let points = [from, to].map(|(x, y)| (x.floor() + 0.5, y.floor() + 0.5)).to_vec();
        Self::Line { points, colour, width: 1.0, dash: Vec::new() }
    }
}

#[derive(Debug, Clone)]
pub struct Drawing {
    pub view: View,
    /// In the order in which they are drawn. The first is the paper.
    pub shapes: Vec<Shape>,
    /// Text is drawn over every shape.
    pub texts: Vec<Text>,
}

impl Drawing {
    pub fn new(view: View) -> Self {
        let all = Rect { left: 0.0, top: 0.0, right: view.width, bottom: view.height };
        let paper = Shape::Fill { points: all.corners(), colour: view.theme.paper() };
        Self { view, shapes: vec![paper], texts: Vec::new() }
    }
}
