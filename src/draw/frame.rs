use super::geometry::{Point, Rect};
use crate::plot::detail::Detail;
use crate::plot::{Panel, Range};

/// The rectangle between a panel's axes, and the map from data into it.
#[derive(Debug, Clone, Copy)]
pub struct Frame {
    pub rect: Rect,
    /// What is drawn across, and what is drawn upwards.
    pub x: Range,
    pub y: Range,
    transposed: bool,
}

impl Frame {
    pub fn new(rect: Rect, panel: &Panel, detail: &Detail) -> Self {
        let (x, y) = (panel.x.range, panel.y.range);
        let (x, y) = if detail.transposed { (y, x) } else { (x, y) };
        Self { rect, x, y, transposed: detail.transposed }
    }

    /// The pixel of a value on the horizontal axis.
    pub fn x(&self, value: f64) -> f64 {
        self.rect.left + self.x.fraction(value) * self.rect.width()
    }

    /// The pixel of a value on the vertical axis.
    pub fn y(&self, value: f64) -> f64 {
        self.rect.bottom - self.y.fraction(value) * self.rect.height()
    }

    /// The pixel of a point of the panel's data.
    pub fn point(&self, x: f64, y: f64) -> Point {
        if self.transposed { (self.x(y), self.y(x)) } else { (self.x(x), self.y(y)) }
    }
}
