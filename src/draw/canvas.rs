//! A scene on an HTML canvas.

use super::drawing::Shape;
use super::geometry::UNITS_PER_PIXEL;
use super::scene::Scene;
use super::{canvas_text, paint};
use plotters_canvas::CanvasBackend;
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
    context.set_transform(
        width / drawing.view.width,
        0.0,
        0.0,
        height / drawing.view.height,
        0.0,
        0.0,
    )?;
    canvas_text::write(&context, &drawing.texts)
}
