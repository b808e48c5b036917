//! The names of curves, in a column beside their right ends.

use super::drawing::{Drawing, Shape};
use super::geometry::{Point, Rect};
use super::text::Block;
use crate::plot::detail::Detail;
use crate::plot::{Panel, Series};

/// The least width, in ems, of a panel that can spare a column.
const LEAST_PANEL: f64 = 27.0;

/// With this many names or more, which would not find room among their curves, a narrower panel spares one too.
const MANY_NAMES: usize = 3;
const LEAST_PANEL_FOR_MANY: f64 = 22.0;

/// The widest line of a name, and the gap between a curve and its name, in ems.
pub const WIDEST: f64 = 7.0;
const GAP: f64 = 0.7;

/// A curve counts as reaching the right edge from this share of the axis on.
const NEAR_EDGE: f64 = 0.94;

/// Whether a series is a named line that runs to the right edge, unless it first leaves by the top or the bottom.
pub fn reaches_edge(panel: &Panel, series: &Series) -> bool {
    series.mark.is_line()
        && !series.key.is_empty()
        && series.tag.is_none()
        && series.x.last().is_some_and(|&x| panel.x.range.fraction(x) >= NEAR_EDGE)
}

/// The room to keep for the names, or 0. A name with a number in it gets the most, so that the frame holds still
/// while a slider changes that number.
pub fn column_width(panel: &Panel, detail: &Detail, room: f64, em: f64) -> f64 {
    let width = |series: &Series| match series.key.contains(|c: char| c.is_ascii_digit())
        && !detail.is_monochrome
    {
        true => WIDEST * em,
        false => Block::wrapped(&series.key, 0.95 * em, WIDEST * em).width(),
    };
    let named = panel.series.iter().filter(|series| reaches_edge(panel, series));
    let least = if named.clone().count() < MANY_NAMES { LEAST_PANEL } else { LEAST_PANEL_FOR_MANY };
    let widest =
        named.map(width).reduce(f64::max).filter(|_| detail.is_monochrome || room >= least * em);
    widest.map_or(0.0, |widest| widest + (GAP + 0.2) * em)
}

/// The heights of the middles of blocks that would like to be at `wanted`, from the top down, moved as little as
/// keeps them apart and within `column`.
fn stacked(wanted: &[f64], heights: &[f64], column: Rect) -> Vec<f64> {
    // Each run of blocks that touch: its first, its count, its height, and the sum of the tops that each would give it.
    let mut runs: Vec<(usize, f64, f64, f64)> = Vec::new();
    let top =
        |run: &(usize, f64, f64, f64)| (run.3 / run.1).min(column.bottom - run.2).max(column.top);
    for (i, (middle, height)) in wanted.iter().zip(heights).enumerate() {
        let mut run = (i, 1.0, *height, middle - 0.5 * height);
        while let Some(above) = runs.pop_if(|above| top(above) + above.2 > top(&run)) {
            run = (above.0, above.1 + run.1, above.2 + run.2, above.3 + run.3 - run.1 * above.2);
        }
        runs.push(run);
    }
    let mut next = 0.0;
    let middle = |(i, height): (usize, &f64)| {
        next = runs.iter().find(|run| run.0 == i).map_or(next, top) + height;
        next - 0.5 * height
    };
    heights.iter().enumerate().map(middle).collect()
}

/// Sets each name beside the end of its curve. Returns whether they all fit; if not, it draws none.
pub fn draw(drawing: &mut Drawing, mut names: Vec<(Point, Block)>, column: Rect) -> bool {
    let Some(size) = names.first().map(|name| name.1.size) else { return true };
    for i in 1..names.len() {
        let place = names[..i].partition_point(|other| other.0.1 <= names[i].0.1);
        names[place..=i].rotate_right(1);
    }
    let column =
        Rect { top: column.top - 0.5 * size, bottom: column.bottom + 0.4 * size, ..column };
    let heights: Vec<f64> = names.iter().map(|name| name.1.height() + 0.3 * size).collect();
    if heights.iter().sum::<f64>() > column.height() {
        return false;
    }
    let ends: Vec<f64> = names.iter().map(|name| name.0.1).collect();
    for ((end, block), middle) in names.iter().zip(stacked(&ends, &heights, column)) {
        let left = column.left + GAP * size;
        if (middle - end.1).abs() > 0.45 * size {
            let points = vec![(end.0 + 2.0, end.1), (left - 2.0, middle)];
            drawing.shapes.push(Shape::Line {
                points,
                colour: block.colour,
                width: 0.6,
                dash: Vec::new(),
            });
        }
        let centre = (left + 0.5 * block.width(), middle);
        drawing.texts.extend(block.texts(centre, -1.0));
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_move_as_little_as_keeps_them_apart() {
        let column = Rect { left: 0.0, top: 0.0, right: 1.0, bottom: 100.0 };
        assert_eq!(stacked(&[20.0, 50.0, 50.0], &[10.0; 3], column), [20.0, 45.0, 55.0]);
        assert_eq!(stacked(&[0.0, 1.0, 99.0, 100.0], &[10.0; 4], column), [5.0, 15.0, 85.0, 95.0]);
    }
}
