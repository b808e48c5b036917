//! Draws a plot, on a canvas with plotters or as SVG.
//!
//! A plot is first laid out as a [`Scene`] of shapes in CSS pixels. That step clips, measures and
//! places everything, and needs no browser, so the canvas and the SVG show the same picture.

mod axes;
#[cfg(feature = "web")]
pub mod canvas;
#[cfg(feature = "web")]
mod canvas_text;
mod contents;
mod drawing;
mod end_labels;
mod frame;
mod gauge;
mod geometry;
mod group;
mod labels;
mod layout;
mod lettering;
mod marks;
mod monochrome;
#[cfg(feature = "web")]
pub(crate) mod outline;
#[cfg(feature = "web")]
mod paint;
mod scene;
pub mod svg;
mod text;
mod theme;
mod ticks;
mod view;

pub use geometry::Rect;
pub use scene::Scene;
pub use theme::{Colour, Theme};
pub use view::View;
