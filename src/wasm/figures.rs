//! The figures, for JavaScript.

use super::field::Field;
use crate::draw::outline::Outline;
use crate::draw::{self, Scene, Theme, canvas, svg};
use crate::export::{self, csv};
use crate::figures::{ALL, Figure, Kind, Param, Value};
use crate::model::Error;
use crate::plot::detail::Detail;
use crate::plot::{self, Ink, Panel, Plot};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// The size of a picture in CSS pixels, and its look.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct View {
    width: f64,
    height: f64,
    font_size: f64,
    dark: bool,
}

/// A plot and the details of its panels, as one object.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Chart {
    panels: Vec<Panel>,
    /// One for each panel.
    details: Vec<Detail>,
    description: String,
    remark: String,
    values: Vec<(String, f64)>,
}

fn to_js(chart: plot::Chart) -> Result<Ts<Chart>, JsError> {
    let plot::Chart { plot: Plot { panels, description, remark, values }, details } = chart;
    Ok(Chart { panels, details, description, remark, values }.into_ts()?)
}

/// A panel that has no detail is drawn plainly.
fn from_js(chart: Ts<Chart>) -> Result<plot::Chart, JsError> {
    let Chart { panels, mut details, description, remark, values } = chart.to_rust()?;
    details.resize_with(panels.len(), Detail::default);
    Ok(plot::Chart { plot: Plot { panels, description, remark, values }, details })
}

/// A theme's colours as `0xRRGGBB`, so that the page's words can match its curves.
#[derive(Serialize, Tsify)]
pub struct Palette {
    inks: Vec<(Ink, u32)>,
    paper: u32,
    grid: u32,
}

fn theme(dark: bool) -> Theme {
    if dark { Theme::Dark } else { Theme::Light }
}

/// Every figure's declaration.
#[wasm_bindgen]
pub fn figures() -> Result<Vec<Ts<Figure>>, JsError> {
    Ok(ALL.iter().map(|figure| Ts::from_rust(*figure)).collect::<Result<_, _>>()?)
}

#[wasm_bindgen]
pub fn palette(dark: bool) -> Result<Ts<Palette>, JsError> {
    let theme = theme(dark);
    let inks = [Ink::Price, Ink::Bids, Ink::Asks, Ink::Second, Ink::Third, Ink::Quiet, Ink::Strong];
    let inks = inks.map(|ink| (ink, theme.ink(ink).0)).to_vec();
    Ok(Palette { inks, paper: theme.paper().0, grid: theme.grid().0 }.into_ts()?)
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

fn read_values(figure: &Figure, params: &Field) -> Result<Vec<(&'static str, Value)>, Error> {
    let mut given = Vec::new();
    for param in figure.params {
        if let Some(field) = params.member(param.name).given() {
            given.push((param.name, read_value(param, &field)?));
        }
    }
    Ok(given)
}

/// Solves a figure. `progress` is called with the share done.
#[wasm_bindgen]
pub fn plot(id: &str, params: JsValue, progress: &js_sys::Function) -> Result<Ts<Chart>, JsError> {
    let (figure, params) = (Figure::named(id)?, Field::new("", params));
    let names = figure.params.iter().map(|param| param.name);
    params.only(&names.chain(figure.takes_fills().then_some("fills")).collect::<Vec<_>>())?;
    let fills = params.member("fills").given().map(|text| export::fills::from_text(&text.word()?));
    let given = read_values(figure, &params)?;
    let report = |share: f64| drop(progress.call1(&JsValue::NULL, &share.into()));
    to_js(figure.chart(&given, &fills.transpose()?.unwrap_or_default(), &report)?)
}

/// `chart`, which has `params`, with the reader's curves from `earlier`, which has `pinned`, laid under its own.
#[wasm_bindgen]
pub fn pin(
    id: &str,
    chart: Ts<Chart>,
    params: JsValue,
    earlier: Ts<Chart>,
    pinned: JsValue,
) -> Result<Ts<Chart>, JsError> {
    let (figure, mut chart) = (Figure::named(id)?, from_js(chart)?);
    let read = |params: JsValue| read_values(figure, &Field::new("", params));
    chart.pin(&from_js(earlier)?, &figure.pinned_label(&read(params)?, &read(pinned)?));
    to_js(chart)
}

fn lay_out(chart: &plot::Chart, view: Ts<View>) -> Result<Scene, JsError> {
    let View { width, height, font_size, dark } = view.to_rust()?;
    Ok(Scene::of_chart(chart, draw::View { width, height, font_size, theme: theme(dark) })?)
}

/// Draws a plot, and returns each panel's frame as left, top, right and bottom.
#[wasm_bindgen]
pub fn draw(
    chart: Ts<Chart>,
    view: Ts<View>,
    target: &HtmlCanvasElement,
    pixel_ratio: f64,
) -> Result<Vec<f64>, JsValue> {
    let scene = lay_out(&from_js(chart)?, view)?;
    canvas::draw(&scene, target, pixel_ratio)?;
    Ok(scene
        .frames()
        .iter()
        .flat_map(|frame| [frame.left, frame.top, frame.right, frame.bottom])
        .collect())
}

/// A plot as an SVG document.
#[wasm_bindgen(js_name = toSvg)]
pub fn to_svg(chart: Ts<Chart>, view: Ts<View>, title: &str) -> Result<String, JsError> {
    let chart = from_js(chart)?;
    Ok(svg::document(&lay_out(&chart, view)?, title, &chart.plot.description))
}

/// A plot as shapes and text.
#[wasm_bindgen]
pub fn outline(chart: Ts<Chart>, view: Ts<View>) -> Result<Ts<Outline<'static>>, JsError> {
    let scene = lay_out(&from_js(chart)?, view)?;
    Ok(Ts::new_unchecked(Outline::of(&scene).into_ts()?.into()))
}

/// A figure's parameters, those of its pinned curve if it has one, and its plot as CSV.
#[wasm_bindgen(js_name = toCsv)]
pub fn to_csv(
    id: &str,
    params: JsValue,
    pinned: JsValue,
    chart: Ts<Chart>,
) -> Result<String, JsError> {
    let figure = Figure::named(id)?;
    let given = read_values(figure, &Field::new("", params))?;
    let pinned =
        Field::new("", pinned).given().map(|pinned| read_values(figure, &pinned)).transpose()?;
    Ok(csv::with_pinned(figure, &given, pinned.as_deref(), &from_js(chart)?.plot))
}

/// A cell of text that stays text in a spreadsheet.
#[wasm_bindgen(js_name = csvCell)]
pub fn csv_cell(text: &str) -> String {
    csv::cell(text)
}
