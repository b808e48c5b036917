//! Text on an HTML canvas.
//!
//! plotters sets the font, the alignment and the colour for each piece of text, and a browser parses each of those
//! anew. Here the pieces are written a font at a time, so that each font is set once.

use super::geometry::Point;
use super::text::{EXPONENT, FAMILY, Text, runs};
use super::theme::Colour;
use std::cell::RefCell;
use wasm_bindgen::JsValue;
use web_sys::CanvasRenderingContext2d;

/// The most widths that are remembered. Axes repeat theirs from one picture to the next.
const MOST_WIDTHS: usize = 256;

/// Sizes are rounded to this part of a pixel, so that the browser meets few different fonts.
const STEPS_PER_PIXEL: f64 = 20.0;

/// How far the baseline lies under a text's centre, in ems. A browser's own `middle` differs between upright and
/// italic faces, which would set them a pixel apart.
const BASELINE: f64 = 0.32;

#[derive(Clone, Copy, PartialEq)]
struct Font {
    steps: u32,
    italic: bool,
}

impl Font {
    fn set(self, context: &CanvasRenderingContext2d) {
        let (slant, size) =
            (if self.italic { "italic " } else { "" }, f64::from(self.steps) / STEPS_PER_PIXEL);
        context.set_font(&format!("{slant}{size}px {FAMILY}"));
    }
}

/// Some words in one font, placed by the middle of their baseline.
struct Piece<'a> {
    words: &'a str,
    font: Font,
    at: Point,
    colour: Colour,
}

/// The width of some words in the font that the browser really has.
fn measure(context: &CanvasRenderingContext2d, words: &str, font: Font) -> Result<f64, JsValue> {
    thread_local!(static KNOWN: RefCell<Vec<(Font, String, f64)>> = const { RefCell::new(Vec::new()) });
    KNOWN.with_borrow_mut(|known| {
        if let Some(found) = known.iter().find(|known| known.0 == font && known.1 == words) {
            return Ok(found.2);
        }
        font.set(context);
        let width = context.measure_text(words)?.width();
        if known.len() == MOST_WIDTHS {
            known.clear();
        }
        known.push((font, words.to_owned(), width));
        Ok(width)
    })
}

/// The upright, italic and raised runs of a text, side by side.
fn pieces<'a>(
    context: &CanvasRenderingContext2d,
    text: &'a Text,
) -> Result<Vec<Piece<'a>>, JsValue> {
    let (runs, mut pieces, mut whole) = (runs(&text.markup), Vec::new(), 0.0);
    for run in &runs {
        let (scale, lift) = if run.raised { EXPONENT } else { (1.0, 0.0) };
        let steps = (scale * text.size * STEPS_PER_PIXEL).round() as u32;
        let font = Font { steps, italic: run.italic };
        let width = if runs.len() > 1 { measure(context, run.text, font)? } else { 0.0 };
        let at =
            (text.centre.0 + whole + 0.5 * width, text.centre.1 + (BASELINE - lift) * text.size);
        pieces.push(Piece { words: run.text, font, at, colour: text.colour });
        whole += width;
    }
    pieces.iter_mut().for_each(|piece| piece.at.0 -= 0.5 * whole);
    Ok(pieces)
}

/// Writes `texts` on a context whose unit is the CSS pixel.
pub fn write(context: &CanvasRenderingContext2d, texts: &[Text]) -> Result<(), JsValue> {
    let mut all = Vec::new();
    for text in texts {
        all.extend(pieces(context, text)?);
    }
    context.set_text_align("center");
    let mut colour = None;
    while let Some(font) = all.first().map(|piece| piece.font) {
        font.set(context);
        for piece in all.extract_if(.., |piece| piece.font == font) {
            if colour.replace(piece.colour) != Some(piece.colour) {
                let Colour(rgb, opacity) = piece.colour;
                let opacity = (255.0 * opacity).round() as u8;
                context.set_fill_style_str(&format!("#{rgb:06x}{opacity:02x}"));
            }
            context.fill_text(piece.words, piece.at.0, piece.at.1)?;
        }
    }
    Ok(())
}
