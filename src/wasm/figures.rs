//! The figures, for JavaScript.

use super::field::Field;
use super::plain;
use crate::draw::outline::Outline;
use crate::draw::{Scene, Theme, View, canvas, svg};
use crate::figures::{ALL, Figure, Kind, Param, Value};
use crate::model::Error;
use crate::plot::{Ink, Plot};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// Every figure's declaration.
#[wasm_bindgen]
pub fn figures() -> Result<JsValue, JsError> {
    plain(&ALL)
}

/// A theme's colours as `0xRRGGBB`, by name, so that the page's words can match its curves.
#[wasm_bindgen]
pub fn palette(dark: bool) -> Result<JsValue, JsError> {
    let theme = if dark { Theme::Dark } else { Theme::Light };
    let inks = [Ink::Price, Ink::Bids, Ink::Asks, Ink::Second, Ink::Third, Ink::Quiet, Ink::Strong];
    plain(&(inks.map(|ink| (ink, theme.ink(ink).0)), theme.paper().0, theme.grid().0))
}

fn read_value(param: &Param, field: &Field) -> Result<Value, Error> {
    Ok(match param.kind {
        Kind::Number { .. } => Value::Number(field.number()?),
        Kind::Choice { .. } => Value::Word(field.word()?),
        Kind::Switch => Value::Switch(field.switch()?),
        Kind::Schedule { .. } => Value::Schedule(field.schedule()?),
        Kind::Sketch { points, y, .. } => Value::Sketch(field.numbers(points, y)?),
    })
}

/// Solves a figure. `progress` is called with the share done.
#[wasm_bindgen]
pub fn plot(id: &str, params: JsValue, progress: &js_sys::Function) -> Result<JsValue, JsError> {
    let (figure, params) = (Figure::named(id)?, Field::new("", params));
    params.only(&figure.params.iter().map(|param| param.name).collect::<Vec<_>>())?;
    let mut given = Vec::new();
    for param in figure.params {
        if let Some(field) = params.member(param.name).given() {
            given.push((param.name, read_value(param, &field)?));
        }
    }
    plain(
        &figure
            .plot_reporting(&given, &|share| drop(progress.call1(&JsValue::NULL, &share.into())))?,
    )
}

/// `plot`, with the reader's curves from `earlier` laid under its own.
#[wasm_bindgen]
pub fn pin(plot: JsValue, earlier: JsValue) -> Result<JsValue, JsError> {
    let mut plot: Plot = serde_wasm_bindgen::from_value(plot)?;
    plot.pin(&serde_wasm_bindgen::from_value(earlier)?);
    plain(&plot)
}

fn lay_out(plot: &Plot, view: JsValue) -> Result<Scene, Error> {
    let [width, height, font_size, dark] =
        Field::new("view", view).members(["width", "height", "fontSize", "dark"])?;
    let theme = if dark.switch()? { Theme::Dark } else { Theme::Light };
    Scene::new(
        plot,
        View {
            width: width.number()?,
            height: height.number()?,
            font_size: font_size.number()?,
            theme,
        },
    )
}

/// Draws a plot, and returns each panel's frame as left, top, right and bottom.
#[wasm_bindgen]
pub fn draw(
    plot: JsValue,
    view: JsValue,
    target: &HtmlCanvasElement,
    pixel_ratio: f64,
) -> Result<Vec<f64>, JsValue> {
    let scene = lay_out(&serde_wasm_bindgen::from_value(plot)?, view).map_err(JsError::from)?;
    canvas::draw(&scene, target, pixel_ratio)?;
    Ok(scene
        .frames()
        .iter()
        .flat_map(|frame| [frame.left, frame.top, frame.right, frame.bottom])
        .collect())
}

/// A plot as an SVG document.
#[wasm_bindgen(js_name = toSvg)]
pub fn to_svg(plot: JsValue, view: JsValue, title: &str) -> Result<String, JsError> {
    let plot: Plot = serde_wasm_bindgen::from_value(plot)?;
    Ok(svg::document(&lay_out(&plot, view)?, title, &plot.description))
}

/// A plot as shapes and text.
#[wasm_bindgen]
pub fn outline(plot: JsValue, view: JsValue) -> Result<JsValue, JsError> {
    plain(&Outline::of(&lay_out(&serde_wasm_bindgen::from_value(plot)?, view)?))
}
