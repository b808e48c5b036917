//! What lies between a panel's axes: its series, its guides and its notes, and then their words.

use super::drawing::{Drawing, Shape};
use super::end_labels;
use super::frame::Frame;
use super::geometry::{Point, Rect, centroid};
use super::labels::{Occupancy, along};
use super::lettering::{Lettering, anchors_on};
use super::marks::{self, Pen};
use super::text::{self, Block};
use super::view::View;
use crate::plot::detail::{Detail, Look};
use crate::plot::{Ink, Mark, Note, Panel, Place, Series};

/// The widest line of an annotation, in ems, and as a share of the frame.
const WIDEST_ANNOTATION: (f64, f64) = (16.0, 0.55);

/// The least width, in ems, of a frame that has room for sentences.
const LEAST_FOR_SENTENCES: f64 = 17.0;

/// A frame that is narrower than this many ems has one sentence at most. In a small picture it also names an area
/// only from inside it.
const NARROW: f64 = 19.0;

/// The least width, in ems, of a picture whose panels have more than one annotation in the colour of text.
const LEAST_FOR_SEVERAL: f64 = 32.0;

/// A series that has been drawn, and is yet to be named.
struct Drawn<'a> {
    series: &'a Series,
    pen: Pen,
    shapes: Vec<Shape>,
}

impl Drawn<'_> {
    fn name(&self, view: &View, size: f64, widest: f64) -> Block {
        let words = self.series.tag.as_ref().map_or(&self.series.key, |tag| &tag.text);
        Block { colour: self.pen.text_colour(view), ..Block::wrapped(words, size, widest) }
    }

    fn end(&self) -> Option<Point> {
        let Some(Shape::Line { points, .. }) = self.shapes.last() else { return None };
        points.last().copied()
    }
}

/// Draws a panel in `frame`, with words of `size`. Names of curves go in `column` if there is one, and no words go
/// on what is `covered`.
pub fn draw(
    drawing: &mut Drawing,
    panel: &Panel,
    detail: &Detail,
    frame: &Frame,
    column: Option<Rect>,
    covered: &[Rect],
    size: f64,
) {
    let view = drawing.view;
    let mut words = Lettering { drawing, occupancy: Occupancy::new(frame.rect, size) };
    covered.iter().for_each(|rect| words.occupancy.take_rect(*rect));
    let notes: Vec<_> =
        panel.notes.iter().map(|note| (note, note_shapes(&view, frame, note))).collect();
    let mut dots = Vec::new();
    for (note, (shapes, _)) in &notes {
        shapes.iter().for_each(|shape| words.reserve(shape));
        let is_point = matches!(note.place, Place::Point(..));
        if is_point { &mut dots } else { &mut words.drawing.shapes }.extend(shapes.iter().cloned());
    }
    let guides = |yields: bool| {
        let chosen = detail.guides.iter().filter(move |guide| guide.yields == yields);
        chosen.flat_map(|guide| marks::guide(&view, frame, guide))
    };
    words.drawing.shapes.extend(guides(true));
    let mut unnamed = draw_series(&mut words, panel, detail, frame);
    for shape in guides(false) {
        words.reserve(&shape);
        words.drawing.shapes.push(shape);
    }
    words.drawing.shapes.extend(dots);

    if let Some(column) = column {
        let is_at_edge = |drawn: &Drawn| {
            end_labels::reaches_edge(panel, drawn.series)
                && drawn
                    .end()
                    .is_some_and(|end| end.0 > frame.rect.right - 0.07 * frame.rect.width())
        };
        let names = unnamed.iter().filter(|drawn| is_at_edge(drawn)).filter_map(|drawn| {
            Some((drawn.end()?, drawn.name(&view, size, end_labels::WIDEST * view.font_size)))
        });
        if end_labels::draw(words.drawing, names.collect(), column) {
            unnamed.retain(|drawn| !is_at_edge(drawn));
        }
    }
    let widest =
        (WIDEST_ANNOTATION.0 * size).min(WIDEST_ANNOTATION.1 * frame.rect.width()).max(7.0 * size);
    let block = |text: &str, ink| Block {
        colour: view.theme.ink(ink),
        ..Block::wrapped(text, size, widest)
    };
    for (note, (_, anchors)) in notes.iter().filter(|(note, _)| !note.text.is_empty()) {
        let block = block(&note.text, note.ink);
        match (note.place, anchors.first()) {
            (Place::Point(..), Some(&point)) => words.near(&block, point, (1.0, -1.0)),
            _ => words.beside(&block, anchors, 4.0),
        };
    }
    // Names are placed from the top layer down, but the reader's own curves come first.
    let is_narrow = frame.rect.width() < NARROW * size;
    let is_small = view.width < LEAST_FOR_SEVERAL * view.font_size;
    let own = |is_own: bool| {
        unnamed.iter().rev().filter(move |drawn| (drawn.series.mark == Mark::Bold) == is_own)
    };
    for drawn in own(true).chain(own(false)) {
        let is_optional =
            is_narrow && is_small && !detail.is_monochrome && drawn.series.mark == Mark::Area;
        name_in_frame(&mut words, drawn, &drawn.name(&view, size, widest), frame, is_optional);
    }
    let mut sentences = 0;
    for annotation in &detail.annotations {
        sentences += usize::from(annotation.ink == Ink::Strong);
        if annotation.ink == Ink::Strong
            && sentences > 1
            && !detail.is_monochrome
            && (is_small || is_narrow && annotation.is_sentence)
        {
            continue;
        }
        let (point, block) = (
            frame.point(annotation.at.0, annotation.at.1),
            block(&annotation.text, annotation.ink),
        );
        let has_room = frame.rect.width() >= LEAST_FOR_SENTENCES * size || block.lines.len() < 3;
        if has_room && frame.rect.grown(1.0).holds(point) {
            words.near(&block, point, (annotation.towards.0, -annotation.towards.1));
        }
    }
}

/// Draws the series in their layers. Returns those that have a name, of which each is given once.
fn draw_series<'a>(
    words: &mut Lettering,
    panel: &'a Panel,
    detail: &Detail,
    frame: &Frame,
) -> Vec<Drawn<'a>> {
    let mut named: Vec<Drawn> = Vec::new();
    for layer in 0..=marks::TOP_LAYER {
        for series in panel.series.iter().filter(|series| marks::layer(series) == layer) {
            let look = detail.look_of(&series.name);
            if look == Some(Look::Hidden) {
                continue;
            }
            let pen = Pen { ink: series.ink, mark: series.mark, look };
            let shapes = pen.shapes(&words.drawing.view, frame, series);
            for shape in shapes.iter().filter(|_| series.mark != Mark::Faint) {
                match shape {
                    Shape::Fill { points, .. } if series.mark == Mark::Boxes => {
                        let ((left, top), (right, bottom)) = (points[0], points[2]);
                        words.occupancy.take_rect(Rect { left, top, right, bottom });
                    }
                    _ => words.reserve(shape),
                }
            }
            let is_new =
                !series.key.is_empty() && named.iter().all(|other| other.series.key != series.key);
            if !shapes.is_empty() && series.tag.as_ref().map_or(is_new, |tag| !tag.text.is_empty())
            {
                named.push(Drawn { series, pen, shapes: shapes.clone() });
            }
            words.drawing.shapes.extend(shapes);
        }
    }
    named
}

/// Names a series on its line, in its area or over its boxes; failing that, with a line out to it or in a legend,
/// unless the name `is_optional`.
fn name_in_frame(
    words: &mut Lettering,
    drawn: &Drawn,
    name: &Block,
    frame: &Frame,
    is_optional: bool,
) {
    let near = drawn.series.tag.as_ref().map_or(1.0, |tag| tag.near);
    let placed = match (drawn.series.mark, &drawn.shapes[..]) {
        (Mark::Area, [Shape::Fill { points, .. }]) => {
            // An area with no room in it has nothing to name.
            let Some(middle) = Some(centroid(points)).filter(|middle| middle.0.is_finite()) else {
                return;
            };
            words.inside(name, points) || is_optional || words.near(name, middle, (0.0, -1.0))
        }
        (Mark::Boxes, boxes) => {
            let corners: Vec<Point> = boxes.iter().flat_map(Shape::first_point).collect();
            let middle = corners.iter().map(|corner| corner.0).sum::<f64>() / corners.len() as f64;
            let close = corners
                .iter()
                .filter(|corner| (corner.0 - middle).abs() < 0.08 * frame.rect.width());
            let top = close.fold(frame.rect.bottom, |top, corner| top.min(corner.1));
            words.near(name, (middle, top - name.size), (0.0, 0.0))
        }
        (mark, shapes) => {
            let anchors = anchors_on(shapes, frame.rect.left + near * frame.rect.width());
            let gap = if mark.is_line() { 0.3 } else { 0.6 } * name.size;
            // A name far along a curve could be taken for another's.
            let close = &anchors[..anchors.len().min(anchors.len() / 2 + 4)];
            words.beside(name, close, gap)
                || anchors
                    .iter()
                    .step_by(8)
                    .take(4)
                    .any(|&point| words.near(name, point, (0.0, -1.0)))
        }
    };
    if !placed {
        let view = words.drawing.view;
        words.in_legend(name, &|rect| drawn.pen.sample(&view, rect));
    }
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
            let (x, pen) = (frame.x(x), Pen { ink: note.ink, mark: Mark::Thin, look: None });
            (vec![pen.line(view, vec![(x, top), (x, bottom)])], downwards(x))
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
                colour: view.theme.ink(note.ink).faded(0.08),
            };
            let fits = text::width(&note.text, view.font_size) + 4.0 < band.width();
            (
                vec![tint],
                if fits { vec![(band.left, top), (band.centre().0, bottom)] } else { Vec::new() },
            )
        }
        _ => (Vec::new(), Vec::new()),
    }
}
