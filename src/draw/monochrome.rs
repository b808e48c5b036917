//! Black and white, for a journal. Curves are told apart by their dashes, and areas by their grey.

use super::drawing::{Drawing, Shape};
use super::theme::Colour;
use super::view::View;
use crate::plot::detail::{Detail, Look, Placement};
use crate::plot::{Chart, Mark, Panel, Place, RATE_IN_NAME, Series};

/// Lengths of dashes and gaps, in widths of a thin line. None is like those of [`Mark`], which limits keep.
pub const PATTERNS: [&[f64]; 8] = [
    &[],
    &[11.0, 4.5],
    &[8.0, 3.6, 0.1, 3.6, 0.1, 3.6],
    &[3.0, 3.6],
    &[11.0, 4.0, 2.5, 4.0],
    &[20.0, 5.0],
    &[2.0, 3.6, 2.0, 9.0],
    &[0.1, 3.2, 0.1, 8.0],
];

/// The least width, in ems, of a picture that has room for books as well as its curves and their names.
const LEAST_FOR_BOOK: f64 = 40.0;

/// The rate or the pin that a series is for. It is empty for the reader's own.
fn case_of(series: &Series) -> &str {
    match series.name.split_once(RATE_IN_NAME) {
        Some((_, rate)) => rate,
        None if series.mark == Mark::Pinned => {
            let number = series.name.split(' ').nth(1).filter(|word| word.parse::<u8>().is_ok());
            number.map_or("pinned", |number| &series.name[.."pinned ".len() + number.len()])
        }
        None => "",
    }
}

/// Gives each solid line a pattern: one for each rate if the panel compares rates, and else one for each ink.
fn add_patterns(panel: &Panel, detail: &mut Detail) {
    let is_solid = |series: &&Series| {
        matches!(series.mark, Mark::Bold | Mark::Thin | Mark::Pinned)
            && matches!(detail.look_of(&series.name), None | Some(Look::Shade(_)))
    };
    let lines: Vec<&Series> = panel.series.iter().filter(is_solid).collect();
    let compares = lines.iter().any(|line| case_of(line) != case_of(lines[0]));
    let mut kinds = Vec::new();
    for line in lines {
        let kind = if compares { (case_of(line), None) } else { ("", Some(line.ink)) };
        if !kinds.contains(&kind) {
            kinds.push(kind);
        }
        let place = kinds.iter().position(|other| *other == kind).unwrap_or(0);
        detail.looks.insert(0, (line.name.clone(), Look::Pattern((place % PATTERNS.len()) as u8)));
    }
}

/// `chart` with patterns, and without what only a screen can use.
pub fn restyled(chart: &Chart, view: &View) -> Chart {
    let mut chart = chart.clone();
    chart.remove_sentences();
    for (panel, detail) in chart.plot.panels.iter_mut().zip(&mut chart.details) {
        add_patterns(panel, detail);
        detail.is_monochrome = true;
        for series in
            panel.series.iter_mut().filter(|series| matches!(series.mark, Mark::Bold | Mark::Thin))
        {
            if let Some(tag) = series.tag.take() {
                series.key = tag.text;
            }
        }
        let is_book = detail.sideways || matches!(detail.placement, Placement::Under(_));
        if let Some(host) = detail
            .placement
            .host()
            .filter(|_| is_book && view.width < LEAST_FOR_BOOK * view.font_size)
        {
            detail.placement = Placement::Beside(host, 0.0);
        }
        if detail.family.is_some() {
            // This dot is only there to be dragged.
            panel
                .notes
                .retain(|note| !matches!(note.place, Place::Point(..)) || !note.text.is_empty());
        }
        // An inset's type would be too small, so it gets no room. It can be printed as a panel of its own.
        if let Placement::Inset(host, _) = detail.placement {
            detail.placement = Placement::Inset(host, [0.0; 4]);
        }
    }
    chart
}

/// An opaque grey, as light as `colour` is on white paper.
fn grey(Colour(rgb, opacity): Colour) -> Colour {
    let [_, red, green, blue] = rgb.to_be_bytes().map(f64::from);
    let luma = 0.299 * red + 0.587 * green + 0.114 * blue;
    Colour(0x010101 * (255.0 - opacity * (255.0 - luma)).round() as u32, 1.0)
}

/// Turns all text and every full-strength line black, and the rest grey.
pub fn remove_colour(drawing: &mut Drawing) {
    const BLACK: Colour = Colour(0, 1.0);
    drawing.texts.iter_mut().for_each(|text| text.colour = BLACK);
    for shape in &mut drawing.shapes {
        match shape {
            // An area stays translucent, so that the grid and the areas under it show through.
            Shape::Fill { colour, .. } => *colour = grey(colour.faded(1.0)).faded(colour.1),
            Shape::Line { colour, .. } | Shape::Disc { colour, .. } => {
                *colour = Some(grey(*colour)).filter(|grey| grey.0 > 0x888888).unwrap_or(BLACK)
            }
        }
    }
}
