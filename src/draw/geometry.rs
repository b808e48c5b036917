//! Rectangles and polylines, in CSS pixels with y downwards.

pub type Point = (f64, f64);

/// plotters counts in whole units, and whole numbers keep an SVG short. So both get this many units
/// to a pixel, and scale back.
pub const UNITS_PER_PIXEL: f64 = 20.0;

pub fn to_units((x, y): Point) -> (i32, i32) {
    ((x * UNITS_PER_PIXEL).round() as i32, (y * UNITS_PER_PIXEL).round() as i32)
}

/// A rectangle.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rect {
    /// The x of its left edge.
    pub left: f64,
    /// The y of its top edge.
    pub top: f64,
    /// The x of its right edge.
    pub right: f64,
    /// The y of its bottom edge.
    pub bottom: f64,
}

impl Rect {
    pub(super) fn around((x, y): Point, width: f64, height: f64) -> Self {
        Self {
            left: x - 0.5 * width,
            top: y - 0.5 * height,
            right: x + 0.5 * width,
            bottom: y + 0.5 * height,
        }
    }

    pub(super) fn width(&self) -> f64 {
        self.right - self.left
    }

    pub(super) fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub(super) fn centre(&self) -> Point {
        (0.5 * (self.left + self.right), 0.5 * (self.top + self.bottom))
    }

    pub(super) fn corners(&self) -> Vec<Point> {
        vec![
            (self.left, self.top),
            (self.right, self.top),
            (self.right, self.bottom),
            (self.left, self.bottom),
        ]
    }

    pub(super) fn grown(&self, by: f64) -> Self {
        Self {
            left: self.left - by,
            top: self.top - by,
            right: self.right + by,
            bottom: self.bottom + by,
        }
    }

    pub(super) fn holds(&self, (x, y): Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    /// Whether the two share any area.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// Whether `other` lies wholly inside.
    pub fn encloses(&self, other: &Self) -> bool {
        self.holds((other.left, other.top)) && self.holds((other.right, other.bottom))
    }

    /// How far inside each of the four edges a point lies.
    fn depths(&self, (x, y): Point) -> [f64; 4] {
        [x - self.left, self.right - x, y - self.top, self.bottom - y]
    }

    /// The parts of a polyline that lie inside. A point that is not finite breaks the line.
    /// plotters would move outside points onto the edge, and so bend the curve.
    pub(super) fn clip_line(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut runs: Vec<Vec<Point>> = Vec::new();
        let mut joined = false;
        for pair in points.windows(2) {
            let (a, b) = (pair[0], pair[1]);
            let (mut from, mut to) =
                (0f64, if (a.0 + a.1 + b.0 + b.1).is_finite() { 1f64 } else { -1.0 });
            for (here, there) in self.depths(a).into_iter().zip(self.depths(b)) {
                match (here < 0.0, there < 0.0) {
                    (true, true) => to = -1.0,
                    (true, false) => from = from.max(here / (here - there)),
                    (false, true) => to = to.min(here / (here - there)),
                    (false, false) => {}
                }
            }
            if from < to {
                match runs.last_mut().filter(|_| joined) {
                    Some(run) => run.push(between(a, b, to)),
                    None => runs.push(vec![between(a, b, from), between(a, b, to)]),
                }
            }
            joined = from < to && to == 1.0;
        }
        runs
    }

    /// The part of a polygon that lies inside.
    pub(super) fn clip_polygon(&self, mut points: Vec<Point>) -> Vec<Point> {
        for edge in 0..4 {
            let mut kept = Vec::with_capacity(points.len());
            for (i, &a) in points.iter().enumerate() {
                let b = points[(i + 1) % points.len()];
                let (here, there) = (self.depths(a)[edge], self.depths(b)[edge]);
                if here >= 0.0 {
                    kept.push(a);
                }
                if (here >= 0.0) != (there >= 0.0) {
                    kept.push(between(a, b, here / (here - there)));
                }
            }
            points = kept;
        }
        points
    }
}

pub fn between(a: Point, b: Point, share: f64) -> Point {
    (a.0 + (b.0 - a.0) * share, a.1 + (b.1 - a.1) * share)
}

fn sides(polygon: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

/// The centre of a polygon's area. It is not finite if that is under a square pixel.
pub fn centroid(polygon: &[Point]) -> Point {
    let (mut area, mut x, mut y) = (0.0, 0.0, 0.0);
    for (a, b) in sides(polygon) {
        let cross = a.0 * b.1 - b.0 * a.1;
        (area, x, y) = (area + cross, x + (a.0 + b.0) * cross, y + (a.1 + b.1) * cross);
    }
    if area.abs() < 2.0 { (f64::NAN, f64::NAN) } else { (x / (3.0 * area), y / (3.0 * area)) }
}

pub fn polygon_holds(polygon: &[Point], (x, y): Point) -> bool {
    let crosses = |&(a, b): &(Point, Point)| {
        (a.1 > y) != (b.1 > y) && x < a.0 + (b.0 - a.0) * (y - a.1) / (b.1 - a.1)
    };
    sides(polygon).filter(crosses).count() % 2 == 1
}

/// The polyline without the points that lie within `tolerance` of what remains (Douglas and Peucker).
pub fn simplify(points: &[Point], tolerance: f64) -> Vec<Point> {
    let mut kept: Vec<Point> = points.first().copied().into_iter().collect();
    let mut ends = vec![points.len().saturating_sub(1)];
    let mut start = 0;
    while let Some(&end) = ends.last().filter(|&&end| end > start) {
        let (a, b) = (points[start], points[end]);
        let length = ((b.0 - a.0).powi(2) + (b.1 - a.1).powi(2)).max(1e-18);
        let mut worst = (tolerance * tolerance, end);
        for (i, p) in points.iter().enumerate().take(end).skip(start + 1) {
            let foot = between(
                a,
                b,
                (((p.0 - a.0) * (b.0 - a.0) + (p.1 - a.1) * (b.1 - a.1)) / length).clamp(0.0, 1.0),
            );
            let distance = (p.0 - foot.0).powi(2) + (p.1 - foot.1).powi(2);
            if distance > worst.0 {
                worst = (distance, i);
            }
        }
        if worst.1 == end {
            kept.push(b);
            start = end;
            ends.pop();
        } else {
            ends.push(worst.1);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    const UNIT: Rect = Rect { left: 0.0, top: 0.0, right: 1.0, bottom: 1.0 };

    #[test]
    fn clipping_keeps_the_slope_and_breaks_at_gaps() {
        assert_eq!(UNIT.clip_line(&[(0.0, 0.0), (1.0, 10.0)]), [[(0.0, 0.0), (0.1, 1.0)]]);
        let gap = [(0.0, 0.5), (0.25, 0.5), (0.5, f64::NAN), (0.75, 0.5), (1.0, 0.5)];
        assert_eq!(UNIT.clip_line(&gap), [&gap[..2], &gap[3..]]);
    }

    #[test]
    fn simplifying_keeps_a_cusp() {
        let tent = [(0.0, 0.0), (1.0, 1.0), (2.0, 2.0), (3.0, 1.0), (4.0, 0.0)];
        assert_eq!(simplify(&tent, 0.01), [tent[0], tent[2], tent[4]]);
    }
}
