//! Draws a group: a host panel, and the panels beside it, under it and within it.

use super::axes::{self, Axes};
use super::drawing::{Drawing, Shape};
use super::geometry::Rect;
use super::layout::Group;
use super::text::Text;
use super::{contents, end_labels};
use crate::plot::detail::{Detail, Placement};
use crate::plot::{Ink, Panel};

/// The least height, in ems, of a group that has room for a row of small pictures.
const LEAST_HEIGHT_FOR_ROW: f64 = 19.5;

/// The least width and height, in ems, of an inset.
const LEAST_INSET: (f64, f64) = (11.5, 7.0);

/// The size of an inset's type, relative to the picture's.
const INSET_TYPE: f64 = 0.85;

/// A plot's panels, their details, and the rectangle between the axes of each, as those are found.
pub struct Panels<'a> {
    pub panels: &'a [Panel],
    pub details: &'a [Detail],
    pub frames: &'a mut [Rect],
}

/// One panel in the row that starts with the host.
struct Member<'a> {
    index: usize,
    axes: Axes<'a>,
    weight: f64,
    /// The room to its left and to its right.
    margins: (f64, f64),
    /// Whether the names of its curves stand in the right margin.
    has_column: bool,
}

pub fn draw(drawing: &mut Drawing, all: &mut Panels, group: &Group, cell: Rect) {
    let em = drawing.view.font_size;
    let under: Vec<usize> = (group.attached.iter())
        .filter(|(_, placement)| matches!(placement, Placement::Under(_)))
        .filter(|_| cell.height() >= LEAST_HEIGHT_FOR_ROW * em)
        .map(|&(index, _)| index)
        .collect();
    let strip = if under.is_empty() { 0.0 } else { (0.27 * cell.height()).min(10.0 * em) };
    let frame = draw_row(drawing, all, group, Rect { bottom: cell.bottom - strip, ..cell }, em);
    let width = frame.width() / under.len() as f64;
    for (i, &index) in under.iter().enumerate() {
        let left = frame.left + i as f64 * width;
        let own = Rect { left, top: cell.bottom - strip, right: left + width, bottom: cell.bottom };
        draw_small(drawing, all, index, own, em);
    }
}

/// The host and what stands beside it, with their margins.
fn members<'a>(all: &Panels<'a>, group: &Group, cell: Rect, em: f64) -> Vec<Member<'a>> {
    let beside = group.attached.iter().filter_map(|&(index, placement)| match placement {
        Placement::Beside(_, 0.0) => None,
        Placement::Beside(_, weight) => Some((index, weight, false)),
        Placement::Joined(_, weight) => Some((index, weight, true)),
        _ => None,
    });
    let row: Vec<_> = [(group.host, 1.0, false)].into_iter().chain(beside).collect();
    let whole: f64 = row.iter().map(|member| member.1).sum();
    let member = |(i, &(index, weight, joined)): (usize, &(usize, f64, bool))| {
        let panel = &all.panels[index];
        let shares_axis = i > 0 && panel.y.range == all.panels[group.host].y.range;
        let shared = shares_axis.then(|| &all.details[group.host]);
        let axes = Axes::new(panel, &all.details[index], cell.height(), em, shared);
        let continues = row.get(i + 1).is_some_and(|next| next.2);
        let room = if joined { cell.width() } else { cell.width() * weight / whole };
        let column = if continues {
            0.0
        } else {
            end_labels::column_width(panel, &all.details[index], room, em)
        };
        let left = if joined { 0.5 * em } else { axes.left_margin() };
        let right = if continues { 0.0 } else { column.max(0.9 * em) };
        Member {
            index,
            axes,
            weight: weight / whole,
            margins: (left, right),
            has_column: column > 0.0,
        }
    };
    row.iter().enumerate().map(member).collect()
}

/// Returns the host's frame.
fn draw_row(drawing: &mut Drawing, all: &mut Panels, group: &Group, cell: Rect, em: f64) -> Rect {
    let members = members(all, group, cell, em);
    let is_titled = !all.panels[group.host].title.is_empty();
    let has_x_name = members.iter().any(|member| !all.panels[member.index].x.label.is_empty());
    let top = cell.top + if is_titled { 3.7 } else { 2.3 } * em;
    let bottom = (cell.bottom - if has_x_name { 3.3 } else { 1.9 } * em).max(top + 1.0);
    let margins: f64 = members.iter().map(|member| member.margins.0 + member.margins.1).sum();
    let width = (cell.width() - margins).max(members.len() as f64);

    let mut start = cell.left;
    for member in &members {
        let left = start + member.margins.0;
        let right = left + member.weight * width;
        all.frames[member.index] = Rect { left, top, right, bottom };
        start = right + member.margins.1;
    }
    for (i, member) in members.iter().enumerate() {
        let (panel, frame) = (&all.panels[member.index], all.frames[member.index]);
        let (left, right) = (frame.left - member.margins.0, frame.right + member.margins.1);
        let own = Rect { left, right, ..cell };
        // The name of the vertical axis may run on over the panels that share it, unless one has a title there.
        let until = members[i + 1..]
            .iter()
            .find(|next| {
                next.axes.has_y_axis || !(is_titled || all.panels[next.index].title.is_empty())
            })
            .map_or(cell.right, |next| all.frames[next.index].left - next.margins.0);
        let from = if member.axes.has_y_axis { left + 0.4 * em } else { frame.left };
        if !panel.title.is_empty() {
            let colour = drawing.view.theme.ink(Ink::Strong);
            let size = if is_titled { 1.05 * em } else { em };
            let title = Text::new(&panel.title, (from, cell.top + 0.9 * em), size, colour);
            drawing.texts.push(title.within(right - from - 1.0).beside(1.0));
        }
        if member.axes.has_y_axis && (i == 0 || is_titled || panel.title.is_empty()) {
            let line = (from, top - 1.4 * em);
            axes::name_upright_axis(drawing, &member.axes, line, until - from - 1.0, is_titled);
        }
        let placed = member.axes.draw(drawing, frame, own);
        let insets = if i == 0 { insets(group, frame, em) } else { Vec::new() };
        let column = member.has_column.then_some(Rect { left: frame.right, right, ..frame });
        let covered: Vec<Rect> = (insets.iter().map(|inset| inset.1.grown(2.0)))
            .chain(member.axes.zero_line(&placed))
            .collect();
        contents::draw(
            drawing,
            panel,
            &all.details[member.index],
            &placed,
            column,
            &covered,
            0.95 * em,
        );
        for (index, cell) in insets {
            let paper = drawing.view.theme.paper();
            drawing.shapes.push(Shape::Fill { points: cell.corners(), colour: paper });
            let corners = [cell.corners(), vec![(cell.left, cell.top)]].concat();
            for side in corners.windows(2) {
                drawing.shapes.push(Shape::rule(side[0], side[1], drawing.view.theme.grid()));
            }
            let alone = Group { host: index, attached: Vec::new() };
            draw_row(drawing, all, &alone, cell.grown(-0.2 * em), INSET_TYPE * em);
        }
    }
    all.frames[group.host]
}

/// The insets for which the host's `frame` has room, each with its cell.
fn insets(group: &Group, frame: Rect, em: f64) -> Vec<(usize, Rect)> {
    let cells = group.attached.iter().filter_map(|&(index, placement)| {
        let Placement::Inset(_, [left, top, right, bottom]) = placement else { return None };
        let (x, y) =
            (|at: f64| frame.left + at * frame.width(), |at: f64| frame.top + at * frame.height());
        Some((index, Rect { left: x(left), top: y(top), right: x(right), bottom: y(bottom) }))
    });
    cells
        .filter(|(_, cell)| {
            cell.width() >= LEAST_INSET.0 * em && cell.height() >= LEAST_INSET.1 * em
        })
        .collect()
}

/// A picture with no axes, and its title under it.
fn draw_small(drawing: &mut Drawing, all: &mut Panels, index: usize, cell: Rect, em: f64) {
    let (panel, side) = (&all.panels[index], 0.08 * cell.width());
    let rect = Rect {
        left: cell.left + side,
        top: cell.top + 0.4 * em,
        right: cell.right - side,
        bottom: cell.bottom - 1.7 * em,
    };
    all.frames[index] = rect;
    let colour = drawing.view.theme.ink(Ink::Strong);
    let title =
        Text::new(&panel.title, (cell.centre().0, cell.bottom - 0.8 * em), 0.95 * em, colour);
    drawing.texts.push(title.within(cell.width() - 0.3 * em));
    let frame = super::frame::Frame::new(rect, panel, &all.details[index]);
    contents::draw(drawing, panel, &all.details[index], &frame, None, &[], 0.85 * em);
}
