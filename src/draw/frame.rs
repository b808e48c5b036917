use super::geometry::{Point, Rect};
use crate::plot::Range;

/// The rectangle between a panel's axes, and the map from data into it.
#[derive(Debug, Clone, Copy)]
pub struct Frame {
    pub rect: Rect,
    pub x: Range,
    pub y: Range,
}

impl Frame {
    pub fn x(&self, value: f64) -> f64 {
        self.rect.left + self.x.fraction(value) * self.rect.width()
    }

    pub fn y(&self, value: f64) -> f64 {
        self.rect.bottom - self.y.fraction(value) * self.rect.height()
    }

    pub fn point(&self, x: f64, y: f64) -> Point {
        (self.x(x), self.y(y))
    }
}
