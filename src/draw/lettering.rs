//! Sets the words of a panel: the names of its curves and areas, its notes and its annotations.
//!
//! A name goes at the end of its curve, inside its area, or beside its dots. Only where none of those has room does
//! it stand apart with a sample of its line, as in a legend.

use super::drawing::{Drawing, Shape};
use super::geometry::{Point, Rect, centroid, polygon_holds};
use super::labels::{Occupancy, along};
use super::text::{Block, Text};

/// The words of one panel, and the room that is left for more.
pub struct Lettering<'a> {
    pub drawing: &'a mut Drawing,
    pub occupancy: Occupancy,
}

impl Lettering<'_> {
    /// Keeps words off a shape, unless it is only a tint.
    pub fn reserve(&mut self, shape: &Shape) {
        match shape {
            Shape::Line { points, .. } => self.occupancy.take_line(points),
            Shape::Disc { centre, radius, .. } => {
                self.occupancy.take_rect(Rect::around(*centre, 2.0 * radius, 2.0 * radius))
            }
            Shape::Fill { .. } => {}
        }
    }

    /// Writes `block` in `rect`, with its lines flush on the side that faces `anchor`.
    fn write(&mut self, block: &Block, rect: Rect, anchor: Point) {
        let flush = f64::from(i8::from(anchor.0 > rect.right) - i8::from(anchor.0 < rect.left));
        self.drawing.texts.extend(block.texts(rect.centre(), flush));
    }

    /// Sets `block` next to the first of `anchors` that has room.
    pub fn beside(&mut self, block: &Block, anchors: &[Point], gap: f64) -> bool {
        let found = self.occupancy.take_beside(block.extent(), anchors, gap);
        found.inspect(|rect| self.write(block, *rect, rect.centre())).is_some()
    }

    /// Sets `block` near `point`, on the side `towards` if it can, with a line to the point if that is far. The
    /// line crosses no words. With no side, it names the region around the point and gets no line.
    pub fn near(&mut self, block: &Block, point: Point, towards: Point) -> bool {
        let is_region = towards == (0.0, 0.0);
        let gap = if is_region { 0.0 } else { 0.75 * block.size };
        let leader_to = |rect: Rect| {
            let Rect { left, top, right, bottom } = rect.grown(2.0);
            let end = (point.0.clamp(left, right), point.1.clamp(top, bottom));
            let is_far = (end.0 - point.0).abs().max((end.1 - point.1).abs()) > 1.1 * block.size;
            (is_far && !is_region).then_some([point, end])
        };
        let written: Vec<Rect> = self.drawing.texts.iter().map(Text::bounds).collect();
        let crosses_no_words = |rect: Rect| {
            leader_to(rect)
                .is_none_or(|line| written.iter().all(|words| words.clip_line(&line).is_empty()))
        };
        let found =
            self.occupancy.take_near(block.extent(), point, towards, gap, &crosses_no_words);
        let Some(rect) = found else { return false };
        self.write(block, rect, if is_region { rect.centre() } else { point });
        if let Some(line) = leader_to(rect) {
            let leader = Shape::Line {
                points: line.to_vec(),
                colour: block.colour,
                width: 0.6,
                dash: Vec::new(),
            };
            self.reserve(&leader);
            self.drawing.shapes.push(leader);
        }
        true
    }

    /// Sets `block` wholly inside a polygon, as near to its middle as there is room.
    pub fn inside(&mut self, block: &Block, polygon: &[Point]) -> bool {
        let (middle, (width, height)) = (centroid(polygon), block.extent());
        let offsets = || (0..24).map(|i| f64::from(if i % 2 == 0 { i / 2 } else { -i / 2 - 1 }));
        let rings = (0..12).flat_map(|ring| {
            let pairs = offsets().flat_map(move |across| offsets().map(move |down| (across, down)));
            pairs.filter(move |(across, down)| across.abs().max(down.abs()) == f64::from(ring))
        });
        let mut centres = rings
            .map(|(across, down)| {
                (middle.0 + across * block.size, middle.1 + 0.6 * down * block.size)
            })
            .filter(|&centre| {
                let corners = Rect::around(centre, width, height).grown(2.0).corners();
                corners.into_iter().all(|corner| polygon_holds(polygon, corner))
            });
        let found = self.occupancy.take_first((width, height), &mut centres, 1.0);
        found.inspect(|rect| self.write(block, *rect, rect.centre())).is_some()
    }

    /// Sets `block` wherever there is room, after a sample of its series that `sample` draws in a given box.
    pub fn in_legend(&mut self, block: &Block, sample: &dyn Fn(Rect) -> Shape) {
        let (length, gap) = (1.8 * block.size, 0.4 * block.size);
        let Some(rect) =
            self.occupancy.take_anywhere((length + gap + block.width(), block.height()))
        else {
            return;
        };
        let middle = rect.centre().1;
        self.drawing.shapes.push(sample(Rect::around(
            (rect.left + 0.5 * length, middle),
            length,
            0.8 * block.size,
        )));
        self.drawing.texts.extend(block.texts((rect.right - 0.5 * block.width(), middle), -1.0));
    }
}

/// Points on `shapes` next to which their name may go: the nearest to `x` first, and then ever further along.
pub fn anchors_on(shapes: &[Shape], x: f64) -> Vec<Point> {
    let mut anchors = Vec::new();
    for shape in shapes {
        match shape {
            Shape::Line { points, .. } => anchors.extend(along(points, 6.0)),
            Shape::Disc { centre, .. } => anchors.push(*centre),
            Shape::Fill { .. } => {}
        }
    }
    let start = (0..anchors.len())
        .min_by(|&a, &b| (anchors[a].0 - x).abs().total_cmp(&(anchors[b].0 - x).abs()))
        .unwrap_or(0);
    let outwards = (0..anchors.len()).flat_map(|step| [start + step, start.wrapping_sub(step + 1)]);
    outwards.filter_map(|i| anchors.get(i).copied()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::{Theme, View};

    #[test]
    fn a_line_to_some_words_crosses_no_others() {
        let view = View { width: 300.0, height: 300.0, font_size: 13.0, theme: Theme::Light };
        let (mut drawing, frame) = (Drawing::new(view), Rect::around((150.0, 150.0), 300.0, 300.0));
        let mut words = Lettering { drawing: &mut drawing, occupancy: Occupancy::new(frame, 13.0) };
        let [first, second] = ["words in the way", "more"].map(|t| Block::wrapped(t, 13.0, 200.0));
        assert!(words.near(&first, (150.0, 150.0), (0.0, -1.0)));
        assert!(words.near(&second, (150.0, 150.0), (0.0, -1.0)));
        assert_eq!(drawing.texts.len(), 2);
        for shape in &drawing.shapes {
            if let Shape::Line { points, .. } = shape {
                assert!(drawing.texts[0].bounds().clip_line(points).is_empty());
            }
        }
    }
}
