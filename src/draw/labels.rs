//! Finds room for words within a frame, clear of the curves and of each other.

use super::geometry::{Point, Rect, between};

/// A map of what is taken.
pub struct Occupancy {
    rect: Rect,
    /// The side of a cell of the map, in pixels.
    cell: f64,
    columns: usize,
    taken: Vec<bool>,
}

/// The sides of a point, with y downwards, in the order in which they are tried.
const SIDES: [Point; 8] = [
    (1.0, -1.0),
    (0.0, -1.0),
    (-1.0, -1.0),
    (1.0, 1.0),
    (0.0, 1.0),
    (-1.0, 1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
];

/// The centre of a box of `size` that stands on one `side` of a point, `gap` away from it.
fn beside((x, y): Point, (dx, dy): Point, (width, height): (f64, f64), gap: f64) -> Point {
    (x + dx * (0.5 * width + gap), y + dy * (0.5 * height + gap))
}

impl Occupancy {
    /// `em` is the size of the words to be placed.
    pub fn new(rect: Rect, em: f64) -> Self {
        let cell = em / 6.0;
        let count = |length: f64| (length / cell) as usize + 1;
        let columns = count(rect.width());
        Self { rect, cell, columns, taken: vec![false; columns * count(rect.height())] }
    }

    fn cell(&self, (x, y): Point) -> (usize, usize) {
        let Rect { left, top, right, bottom } = self.rect;
        (
            ((x.clamp(left, right) - left) / self.cell) as usize,
            ((y.clamp(top, bottom) - top) / self.cell) as usize,
        )
    }

    /// The cells of each row that `rect` touches.
    fn rows(&self, rect: Rect) -> impl Iterator<Item = std::ops::RangeInclusive<usize>> + use<> {
        let (from, to, columns) =
            (self.cell((rect.left, rect.top)), self.cell((rect.right, rect.bottom)), self.columns);
        (from.1..=to.1).map(move |row| row * columns + from.0..=row * columns + to.0)
    }

    pub fn take_rect(&mut self, rect: Rect) {
        self.rows(rect).for_each(|row| self.taken[row].fill(true));
    }

    pub fn take_line(&mut self, line: &[Point]) {
        for point in along(line, 0.7 * self.cell) {
            let (column, row) = self.cell(point);
            self.taken[row * self.columns + column] = true;
        }
    }

    fn is_free(&self, rect: Rect) -> bool {
        self.rect.encloses(&rect) && self.rows(rect).all(|row| !self.taken[row].contains(&true))
    }

    /// Takes a box of `size` at the first of `centres` that has room, with `margin` clear around it.
    pub fn take_first(
        &mut self,
        (width, height): (f64, f64),
        centres: &mut dyn Iterator<Item = Point>,
        margin: f64,
    ) -> Option<Rect> {
        let mut boxes = centres.map(|centre| Rect::around(centre, width, height));
        let found = boxes.find(|rect| self.is_free(rect.grown(margin)))?;
        self.take_rect(found.grown(1.5 * self.cell));
        Some(found)
    }

    /// Takes a box next to the first of `anchors` that has room, `gap` away from it.
    pub fn take_beside(&mut self, size: (f64, f64), anchors: &[Point], gap: f64) -> Option<Rect> {
        let around = |&anchor: &Point| SIDES.map(|side| beside(anchor, side, size, gap));
        self.take_first(size, &mut anchors.iter().flat_map(around), 1.0)
    }

    /// Takes a box as near to `point` as there is room, `gap` or more away, and on the side `towards` if it can.
    /// Only a box that `suits` is taken.
    pub fn take_near(
        &mut self,
        size: (f64, f64),
        point: Point,
        towards: Point,
        gap: f64,
        suits: &dyn Fn(Rect) -> bool,
    ) -> Option<Rect> {
        let step = 4.0 * self.cell;
        let ring =
            |side: Point, count: u8| beside(point, side, size, gap + f64::from(count) * step);
        let agrees = |side: &&Point| side.0 * towards.0 + side.1 * towards.1 > 0.0;
        let preferred = (0..6).flat_map(|count| {
            [towards]
                .into_iter()
                .chain(SIDES.iter().filter(agrees).copied())
                .map(move |side| ring(side, count))
        });
        let any = (0..16).flat_map(|count| SIDES.map(|side| ring(side, count)));
        // A box that would cross an edge slides back along it.
        let (within, margin) = (self.rect.grown(-2.0 * self.cell), 1.5 * self.cell);
        let slid = |(x, y): Point| {
            (
                x.min(within.right - 0.5 * size.0).max(within.left + 0.5 * size.0),
                y.min(within.bottom - 0.5 * size.1).max(within.top + 0.5 * size.1),
            )
        };
        let centres = preferred.chain(any).map(slid);
        let mut suitable = centres.filter(|&centre| suits(Rect::around(centre, size.0, size.1)));
        self.take_first(size, &mut suitable, margin)
    }

    /// Takes a box in the free part of the frame that is nearest to its top left corner.
    pub fn take_anywhere(&mut self, size: (f64, f64)) -> Option<Rect> {
        let (Rect { left, top, .. }, step) = (self.rect, 6.0 * self.cell);
        let count = |length: f64| (length / step) as u32;
        let (columns, rows) = (count(self.rect.width()), count(self.rect.height()));
        let mut centres = (0..columns).flat_map(|column| {
            (0..rows).map(move |row| {
                (
                    left + 0.5 * size.0 + 3.0 + f64::from(column) * step,
                    top + 0.5 * size.1 + 3.0 + f64::from(row) * step,
                )
            })
        });
        self.take_first(size, &mut centres, 1.0)
    }
}

/// Points along a polyline, no more than `step` apart.
pub fn along(line: &[Point], step: f64) -> impl Iterator<Item = Point> {
    line.windows(2).flat_map(move |pair| {
        let parts = ((pair[1].0 - pair[0].0).abs().max((pair[1].1 - pair[0].1).abs()) / step)
            .ceil()
            .max(1.0);
        (0..=parts as usize).map(move |i| between(pair[0], pair[1], i as f64 / parts))
    })
}
