//! Hands shapes to a plotters backend.

use super::drawing::Shape;
use super::geometry::{UNITS_PER_PIXEL, to_units};
use super::theme::Colour;
use plotters::style::{RGBAColor, ShapeStyle};
use plotters_backend::{DrawingBackend, DrawingErrorKind};

fn style(Colour(rgb, opacity): Colour, width: f64) -> ShapeStyle {
    let [_, r, g, b] = rgb.to_be_bytes();
    ShapeStyle {
        color: RGBAColor(r, g, b, opacity),
        filled: false,
        stroke_width: (width * UNITS_PER_PIXEL).round() as u32,
    }
}

/// Draws a shape. plotters has no dashes of its own at this level: the surface sets them.
pub fn shape<B: DrawingBackend>(
    backend: &mut B,
    shape: &Shape,
) -> Result<(), DrawingErrorKind<B::ErrorType>> {
    match shape {
        Shape::Line { points, colour, width, .. } => {
            backend.draw_path(points.iter().copied().map(to_units), &style(*colour, *width))
        }
        Shape::Fill { points, colour } => {
            backend.fill_polygon(points.iter().copied().map(to_units), &style(*colour, 0.0))
        }
        Shape::Disc { centre, radius, colour } => backend.draw_circle(
            to_units(*centre),
            (radius * UNITS_PER_PIXEL).round() as u32,
            &style(*colour, 0.0),
            true,
        ),
    }
}
