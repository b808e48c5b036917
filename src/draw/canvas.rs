//! A scene on an HTML canvas.

use super::drawing::Shape;
use super::geometry::{UNITS_PER_PIXEL, to_units};
use super::paint;
use super::scene::Scene;
use super::text::{EXPONENT, FAMILY, Run, Text, runs};
use plotters_backend::DrawingBackend;
use plotters_canvas::CanvasBackend;
use std::cell::RefCell;
use wasm_bindgen::{JsCast, JsError, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Sizes `canvas` to `pixel_ratio` device pixels for each of the scene's, and draws the scene.
pub fn draw(scene: &Scene, canvas: &HtmlCanvasElement, pixel_ratio: f64) -> Result<(), JsValue> {
    let drawing = &scene.drawing;
    let [width, height] =
        [drawing.view.width, drawing.view.height].map(|side| (side * pixel_ratio).round());
    if (canvas.width(), canvas.height()) != (width as u32, height as u32) {
        canvas.set_width(width as u32);
        canvas.set_height(height as u32);
    }
    let no_context = || JsError::new("the browser gave the canvas no 2D context");
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or_else(no_context)?.unchecked_into();
    let mut backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or_else(no_context)?;
    context.set_transform(
        width / drawing.view.width / UNITS_PER_PIXEL,
        0.0,
        0.0,
        height / drawing.view.height / UNITS_PER_PIXEL,
        0.0,
        0.0,
    )?;
    context.set_line_cap("round");
    context.set_line_join("round");

    let mut dashed = true;
    for shape in &drawing.shapes {
        if let Shape::Line { dash, .. } = shape
            && (dashed || !dash.is_empty())
        {
            context.set_line_dash(
                &dash
                    .iter()
                    .map(|length| JsValue::from(length * UNITS_PER_PIXEL))
                    .collect::<js_sys::Array>(),
            )?;
            dashed = !dash.is_empty();
        }
        paint::shape(&mut backend, shape).map_err(JsError::from)?;
    }
    drawing.texts.iter().try_for_each(|text| write(&mut backend, &context, text))
}

/// The most widths that are remembered. Axes repeat theirs from one picture to the next.
const MOST_WIDTHS: usize = 256;

fn measure(context: &CanvasRenderingContext2d, run: &Run, size: u32) -> Result<f64, JsValue> {
    thread_local!(static KNOWN: RefCell<Vec<(u32, bool, String, f64)>> = const { RefCell::new(Vec::new()) });
    KNOWN.with_borrow_mut(|known| {
        if let Some(found) =
            known.iter().find(|k| (k.0, k.1, &k.2[..]) == (size, run.italic, run.text))
        {
            return Ok(found.3);
        }
        context.set_font(&format!(
            "{} {size}px {FAMILY}",
            if run.italic { "italic" } else { "normal" }
        ));
        let width = context.measure_text(run.text)?.width();
        if known.len() == MOST_WIDTHS {
            known.clear();
        }
        known.push((size, run.italic, run.text.to_owned(), width));
        Ok(width)
    })
}

/// Draws the runs of a text side by side, measured in the font that the browser really has.
fn write(
    backend: &mut CanvasBackend,
    context: &CanvasRenderingContext2d,
    text: &Text,
) -> Result<(), JsValue> {
    let runs = runs(&text.markup);
    let size = |run: &Run| text.size * if run.raised { EXPONENT.0 } else { 1.0 };
    let mut widths = vec![0.0; runs.len()];
    if runs.len() > 1 {
        for (run, width) in runs.iter().zip(&mut widths) {
            *width = measure(context, run, (size(run) * UNITS_PER_PIXEL).round() as u32)?
                / UNITS_PER_PIXEL;
        }
    }
    let origin = text.centre;
    let mut x = origin.0 - 0.5 * widths.iter().sum::<f64>();
    for (run, width) in runs.iter().zip(widths) {
        let centre = (
            x + 0.5 * width,
            origin.1 + text.size * if run.raised { 0.14 - EXPONENT.1 } else { 0.05 },
        );
        backend
            .draw_text(
                run.text,
                &paint::lettering(size(run), run.italic, text.colour),
                to_units(centre),
            )
            .map_err(JsError::from)?;
        x += width;
    }
    Ok(())
}
