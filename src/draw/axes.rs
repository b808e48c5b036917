//! A panel's axes: their names, a few ticks, and a faint line across at each height that has one.

use super::drawing::{Drawing, Shape};
use super::frame::Frame;
use super::geometry::{Point, Rect};
use super::text::{self, Text};
use super::ticks::Ticks;
use crate::plot::detail::Detail;
use crate::plot::{Axis, Ink, Panel};

/// The most labelled ticks on the vertical axis, and on the horizontal one.
const MOST_TICKS: (usize, usize) = (5, 7);

/// The size of a tick's label, relative to the type.
const SMALL: f64 = 0.9;

/// An axis whose symbol is *t*/*T* counts in durations, and its ticks say so: `T`, `2T`. Returns the label without
/// the duration, and the duration's symbol, which an author may have replaced.
fn per_duration(label: &str) -> Option<(&str, &str)> {
    let (named, duration) = label.rsplit_once('/')?;
    Some((named, duration))
        .filter(|_| duration == "*T*" || (named.ends_with("  *t*") && !duration.contains(' ')))
}

/// The axes of a panel as they are drawn, before its frame is known.
pub struct Axes<'a> {
    panel: &'a Panel,
    detail: &'a Detail,
    across: &'a Axis,
    upwards: &'a Axis,
    y_ticks: Ticks,
    /// Without one, it shares the vertical axis of the panel to its left.
    pub has_y_axis: bool,
    em: f64,
}

/// The ticks of an axis that has room for this many labels, unless it has `chosen` its own.
fn ticks_of(axis: &Axis, chosen: Option<&[(f64, String)]>, room: usize) -> Ticks {
    if let Some(chosen) = chosen {
        let inside =
            |tick: &&(f64, String)| (-1e-9..=1.0 + 1e-9).contains(&axis.range.fraction(tick.0));
        return Ticks {
            major: chosen.iter().filter(inside).cloned().collect(),
            ..Ticks::default()
        };
    }
    let mut ticks = Ticks::new(axis.range, room);
    let Some((_, duration)) = per_duration(&axis.label) else { return ticks };
    for (value, label) in &mut ticks.major {
        let number = if label.contains('.') {
            label.trim_end_matches('0').trim_end_matches('.')
        } else {
            label.as_str()
        };
        *label = match number {
            _ if *value == 0.0 => continue,
            "1" => duration.into(),
            "−1" => format!("−{duration}"),
            _ => format!("{number}{duration}"),
        };
    }
    ticks
}

/// A label is the quantity in words, its symbol and its unit, with two spaces between them. Returns it as a name
/// and a unit, and then in ever shorter forms.
fn forms_of(axis: &Axis, factor: &str) -> [(String, String); 3] {
    let mut parts =
        per_duration(&axis.label).map_or(&axis.label[..], |parts| parts.0).splitn(3, "  ");
    let [words, symbol, unit] = [(); 3].map(|()| parts.next().unwrap_or_default());
    let named = if symbol.is_empty() { words.to_owned() } else { format!("{words}, {symbol}") };
    // A unit in brackets is the author's own, and the ticks mean nothing without it.
    let (kept, unit) =
        if unit.starts_with('(') { (format!(" {unit}"), "") } else { (String::new(), unit) };
    [
        (format!("{named}{kept}{factor}"), unit.into()),
        (format!("{named}{kept}{factor}"), String::new()),
        (format!("{words}{kept}{factor}"), String::new()),
    ]
}

/// The longest form of an axis's name that fits `room`, starting at `at`.
fn name(
    drawing: &Drawing,
    forms: [(String, String); 3],
    at: Point,
    room: f64,
    em: f64,
    ink: Ink,
) -> Vec<Text> {
    let theme = drawing.view.theme;
    let width = |(name, unit): &(String, String)| {
        text::width(name, em)
            + if unit.is_empty() { 0.0 } else { 0.7 * em + text::width(unit, SMALL * em) }
    };
    let (name, unit) = forms.iter().find(|form| width(form) <= room).unwrap_or(&forms[2]);
    let first = Text::new(name, at, em, theme.ink(ink)).within(room).beside(1.0);
    let after = (at.0 + first.width() + 0.7 * em, at.1);
    let second = Text::new(unit, after, SMALL * em, theme.ink(Ink::Quiet)).beside(1.0);
    [first, second].into_iter().filter(|text| !text.markup.is_empty()).collect()
}

/// Names the vertical axis in a level line over it. Under a title, the name is the quieter of the two.
pub fn name_upright_axis(
    drawing: &mut Drawing,
    axes: &Axes,
    at: Point,
    room: f64,
    is_titled: bool,
) {
    let (ink, em) = if is_titled { (Ink::Quiet, 0.95 * axes.em) } else { (Ink::Strong, axes.em) };
    let texts = name(drawing, forms_of(axes.upwards, &axes.y_ticks.factor), at, room, em, ink);
    drawing.texts.extend(texts);
}

impl<'a> Axes<'a> {
    /// `height` is that of the panel's cell. `shared` is the detail of the panel whose vertical axis it shares, if any.
    pub fn new(
        panel: &'a Panel,
        detail: &'a Detail,
        height: f64,
        em: f64,
        shared: Option<&Detail>,
    ) -> Self {
        let (across, upwards) =
            if detail.transposed { (&panel.y, &panel.x) } else { (&panel.x, &panel.y) };
        let room = ((height / em - 7.0) / 2.6) as usize;
        let chosen = shared.unwrap_or(detail).y_ticks.as_deref();
        let y_ticks = ticks_of(upwards, chosen, room.min(MOST_TICKS.0));
        Self { panel, detail, across, upwards, y_ticks, has_y_axis: shared.is_none(), em }
    }

    /// The line at zero, where it runs through the frame. It is dark enough to strike out any words on it.
    pub fn zero_line(&self, frame: &Frame) -> Option<Rect> {
        let y = frame.y(self.y_ticks.major.iter().find(|tick| tick.0 == 0.0)?.0);
        (y < frame.rect.bottom - 1.0).then_some(Rect { top: y, bottom: y, ..frame.rect })
    }

    pub fn left_margin(&self) -> f64 {
        if !self.has_y_axis || self.y_ticks.major.is_empty() {
            return 0.5 * self.em;
        }
        // A floor on the margin keeps the frame still while a slider changes the labels.
        // It is wide enough for any label where panels are stacked on one clock.
        let floor = if self.across.range.is_clock() { 3.1 } else { 1.7 } * self.em;
        let widths = self.y_ticks.major.iter().map(|tick| text::width(&tick.1, SMALL * self.em));
        widths.fold(floor, f64::max) + 0.9 * self.em
    }

    fn x_ticks(&self, frame: &Frame) -> Ticks {
        let width = |tick: &(f64, String)| text::width(&tick.1, SMALL * self.em);
        let apart = |pair: &[(f64, String)]| {
            frame.x(pair[1].0) - frame.x(pair[0].0) - width(&pair[0]).max(width(&pair[1]))
                > 0.6 * self.em
        };
        let ticks = |room: usize| ticks_of(self.across, self.detail.x_ticks.as_deref(), room);
        let most = ((frame.rect.width() / (3.6 * self.em)) as usize).clamp(2, MOST_TICKS.1);
        let fitting = (2..=most).rev().map(ticks).find(|ticks| ticks.major.windows(2).all(apart));
        fitting.unwrap_or_else(|| ticks(2))
    }

    /// Draws all but the vertical axis's name. No text leaves `cell`.
    pub fn draw(&self, drawing: &mut Drawing, rect: Rect, cell: Rect) -> Frame {
        let (theme, em) = (drawing.view.theme, self.em);
        let (quiet, frame) = (theme.ink(Ink::Quiet), Frame::new(rect, self.panel, self.detail));
        let Rect { left, top, right, bottom } = rect;
        let x_ticks = self.x_ticks(&frame);

        let mut rule =
            |from: Point, to: Point, colour| drawing.shapes.push(Shape::rule(from, to, colour));
        for &(value, _) in &self.y_ticks.major {
            let colour = if value == 0.0 { quiet.faded(0.45) } else { theme.grid() };
            rule((left, frame.y(value)), (right, frame.y(value)), colour);
        }
        for &value in &x_ticks.openings {
            rule((frame.x(value), top), (frame.x(value), bottom), quiet.faded(0.45));
        }
        rule((left, bottom), (right, bottom), quiet.faded(0.45));
        for &(value, _) in &x_ticks.major {
            rule((frame.x(value), bottom), (frame.x(value), bottom + 0.3 * em), quiet.faded(0.45));
        }
        for (from, to, _) in &self.detail.phases {
            let (from, to) = (frame.x(*from).max(left) + 2.0, frame.x(*to).min(right) - 2.0);
            let points = vec![(from, bottom + 0.2 * em), (to.max(from), bottom + 0.2 * em)];
            drawing.shapes.push(Shape::Line {
                points,
                colour: quiet.faded(0.45),
                width: 0.25 * em,
                dash: Vec::new(),
            });
        }

        let mut labels = self.row_under_axis(drawing, &frame, &x_ticks, cell);
        for (value, label) in self.y_ticks.major.iter().filter(|_| self.has_y_axis) {
            let text = Text::new(label, (left - 0.5 * em, frame.y(*value)), SMALL * em, quiet)
                .beside(-1.0);
            add_if_clear(&mut labels, text, 0.0);
        }
        drawing.texts.extend(labels);
        let room = 2.0 * (rect.centre().0 - cell.left).min(cell.right - rect.centre().0) - 0.5 * em;
        let mut texts = name(
            drawing,
            forms_of(self.across, &x_ticks.factor),
            (0.0, bottom + 2.45 * em),
            room,
            em,
            Ink::Strong,
        );
        let shift = rect.centre().0 - 0.5 * texts.last().map_or(0.0, |last| last.bounds().right);
        texts.iter_mut().for_each(|text| text.centre.0 += shift);
        drawing.texts.extend(texts);
        frame
    }

    /// The ticks' labels and the phases' words. A phase takes the place of the ticks within it.
    fn row_under_axis(
        &self,
        drawing: &Drawing,
        frame: &Frame,
        ticks: &Ticks,
        cell: Rect,
    ) -> Vec<Text> {
        let (theme, size) = (drawing.view.theme, SMALL * self.em);
        let at = |x: f64, label: &str, ink: Ink| {
            let half = 0.5 * text::width(label, size) + 0.5;
            let x = x.min(cell.right - half).max(cell.left + half);
            Text::new(label, (x, frame.rect.bottom + 1.1 * self.em), size, theme.ink(ink))
        };
        let is_within =
            |value: f64| self.detail.phases.iter().any(|phase| phase.0 < value && value < phase.1);
        let ticks = |within: bool| {
            let chosen = ticks.major.iter().filter(move |tick| is_within(tick.0) == within);
            chosen.map(|(value, label)| at(frame.x(*value), label, Ink::Quiet))
        };
        let phases = self.detail.phases.iter().filter_map(|(from, to, words)| {
            let (from, to) =
                (frame.x(*from).max(frame.rect.left), frame.x(*to).min(frame.rect.right));
            (text::width(words, size) < to - from)
                .then(|| at(0.5 * (from + to), words, Ink::Strong))
        });
        let mut row = Vec::new();
        for text in ticks(false).chain(phases).chain(ticks(true)) {
            add_if_clear(&mut row, text, 0.3 * self.em);
        }
        row
    }
}

fn add_if_clear(texts: &mut Vec<Text>, text: Text, gap: f64) {
    let is_clear = texts.iter().all(|other| !other.bounds().grown(gap).overlaps(&text.bounds()));
    if is_clear && !text.markup.is_empty() {
        texts.push(text);
    }
}
