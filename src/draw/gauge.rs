//! The strip at the top of a moving picture, which shows the value that moves and how far it has come.

use super::drawing::{Drawing, Shape};
use super::geometry::Rect;
use super::marks;
use super::text::Text;
use crate::plot::{Gauge, Ink};

/// Its height, in ems.
pub const HEIGHT: f64 = 2.4;

pub fn draw(drawing: &mut Drawing, gauge: &Gauge, strip: Rect) {
    let view = drawing.view;
    let (em, middle) = (view.font_size, strip.centre().1);
    let (from, to) = (strip.centre().0, strip.right - 1.2 * em);
    let text = Text::new(&gauge.text, (0.4 * em, middle), 1.15 * em, view.theme.ink(Ink::Strong));
    drawing.texts.push(text.within(from - 1.4 * em).beside(1.0));
    drawing.shapes.push(Shape::Line {
        points: vec![(from, middle), (to, middle)],
        colour: view.theme.ink(Ink::Quiet).faded(0.45),
        width: 0.15 * em,
        dash: Vec::new(),
    });
    drawing.shapes.extend(marks::dot(
        &view,
        Ink::Strong,
        (from + gauge.share * (to - from), middle),
    ));
}
