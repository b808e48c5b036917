//! A scene as plain data, for a writer of another format.

use super::drawing::Shape;
use super::scene::Scene;
use super::text::{EXPONENT, runs};
use super::theme::Colour;
use serde::Serialize;
use tsify::Tsify;

/// A picture as shapes and text, in CSS pixels.
#[derive(Serialize, Tsify)]
pub struct Outline<'a> {
    width: f64,
    height: f64,
    shapes: &'a [Shape],
    /// These lie over every shape.
    texts: Vec<Lettering<'a>>,
}

/// One line of text, placed by its centre.
#[derive(Serialize, Tsify)]
pub struct Lettering<'a> {
    runs: Vec<SizedRun<'a>>,
    centre: (f64, f64),
    size: f64,
    colour: Colour,
}

/// A stretch of text in one style.
#[derive(Serialize, Tsify)]
pub struct SizedRun<'a> {
    text: &'a str,
    italic: bool,
    size: f64,
    /// How far it stands above the baseline.
    lift: f64,
}

impl<'a> Outline<'a> {
    pub fn of(scene: &'a Scene) -> Self {
        let drawing = &scene.drawing;
        let texts = drawing.texts.iter().map(|text| {
            let runs = runs(&text.markup).into_iter().map(|run| {
                let (size, lift) = if run.raised { EXPONENT } else { (1.0, 0.0) };
                let (size, lift) = (size * text.size, lift * text.size);
                SizedRun { text: run.text, italic: run.italic, size, lift }
            });
            Lettering {
                runs: runs.collect(),
                centre: text.centre,
                size: text.size,
                colour: text.colour,
            }
        });
        Self {
            width: drawing.view.width,
            height: drawing.view.height,
            shapes: &drawing.shapes,
            texts: texts.collect(),
        }
    }
}
