//! Draws a plot with plotters, on a canvas or as SVG.
//!
//! A plot is first laid out as a [`Scene`] of shapes in CSS pixels. That step clips, measures and
//! places everything, and needs no browser, so the canvas and the SVG show the same picture.

mod axes;
pub mod canvas;
mod geometry;
mod labels;
mod layout;
mod legend;
mod marks;
pub(crate) mod outline;
mod paint;
mod scene;
pub mod svg;
mod text;
mod theme;
mod ticks;

pub use geometry::Rect;
pub use scene::{Scene, View};
pub use theme::{Colour, Theme};
