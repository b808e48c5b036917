//! The figures, for JavaScript.

use super::field::Field;
use crate::export::{self, csv};
use crate::figures::{ALL, Figure, Kind, Options, Param, Sweep, Value};
use crate::model::Error;
use crate::plot::detail::Detail;
use crate::plot::groups::Group;
use crate::plot::{self, Gauge, Panel, Plot};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A plot and the details of its panels, as one object.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Chart {
    panels: Vec<Panel>,
    /// One for each panel.
    details: Vec<Detail>,
    description: String,
    remark: String,
    values: Vec<(String, f64)>,
    /// They follow from the details, and are not read back.
    groups: Vec<Group>,
    #[serde(default)]
    pins: u8,
    #[tsify(optional)]
    gauge: Option<Gauge>,
}

fn to_js(chart: plot::Chart) -> Result<Ts<Chart>, JsError> {
    let groups = chart.groups();
    let plot::Chart { plot: Plot { panels, description, remark, values }, details, pins, gauge } =
        chart;
    Ok(Chart { panels, details, description, remark, values, groups, pins, gauge }.into_ts()?)
}

/// A panel that has no detail is drawn plainly.
pub(super) fn from_js(chart: Ts<Chart>) -> Result<plot::Chart, JsError> {
    let Chart { panels, mut details, description, remark, values, pins, gauge, .. } =
        chart.to_rust()?;
    details.resize_with(panels.len(), Detail::default);
    Ok(plot::Chart { plot: Plot { panels, description, remark, values }, details, pins, gauge })
}

/// The author's options, from an object that has the text of each.
fn read_options(figure: &Figure, texts: JsValue) -> Result<Options, Error> {
    let mut options = Options::default();
    let Some(texts) = Field::new("", texts).given() else { return Ok(options) };
    for name in Options::NAMES {
        if let Some(text) = texts.member(name).given() {
            options.set(figure, name, &text.word()?)?;
        }
    }
    Ok(options)
}

/// Every figure's declaration.
#[wasm_bindgen]
pub fn figures() -> Result<Vec<Ts<Figure>>, JsError> {
    Ok(ALL.iter().map(|figure| Ts::from_rust(*figure)).collect::<Result<_, _>>()?)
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

/// Throws if the figure refuses any of these options.
#[wasm_bindgen(js_name = checkOptions)]
pub fn check_options(id: &str, options: JsValue) -> Result<(), JsError> {
    Ok(read_options(Figure::named(id)?, options).map(drop)?)
}

/// Each of `texts`, which are markup, with the author's words in it.
#[wasm_bindgen]
pub fn relabel(id: &str, options: JsValue, texts: Vec<String>) -> Result<Vec<String>, JsError> {
    let options = read_options(Figure::named(id)?, options)?;
    Ok(texts.iter().map(|text| options.relabelled(text)).collect())
}

/// The rate that a still picture takes in place of the default, if it takes one.
#[wasm_bindgen(js_name = stillRate)]
pub fn still_rate(id: &str, params: JsValue, options: JsValue) -> Result<Option<f64>, JsError> {
    let figure = Figure::named(id)?;
    let given = read_values(figure, &Field::new("", params))?;
    Ok(read_options(figure, options)?.still_rate(figure, &given))
}

/// How a figure changes its schedule before solving it, if it does.
#[wasm_bindgen]
pub fn rescaling(id: &str, params: JsValue) -> Result<Option<String>, JsError> {
    let figure = Figure::named(id)?;
    Ok(csv::rescaling(figure, &read_values(figure, &Field::new("", params))?))
}

/// Solves a figure. `progress` is called with the share done. A preview lacks the slow panels.
#[wasm_bindgen]
pub fn plot(
    id: &str,
    params: JsValue,
    progress: &js_sys::Function,
    options: JsValue,
    is_preview: Option<bool>,
) -> Result<Ts<Chart>, JsError> {
    let (figure, params) = (Figure::named(id)?, Field::new("", params));
    let names = figure.params.iter().map(|param| param.name);
    params.only(&names.chain(figure.takes_fills().then_some("fills")).collect::<Vec<_>>())?;
    let fills = params.member("fills").given().map(|text| export::fills::from_text(&text.word()?));
    let given = read_values(figure, &params)?;
    let report = |share: f64| drop(progress.call1(&JsValue::NULL, &share.into()));
    let fills = fills.transpose()?.unwrap_or_default();
    let mut options = read_options(figure, options)?;
    options.is_preview = is_preview.unwrap_or_default();
    to_js(figure.chart_with(&given, &fills, &options, &report)?)
}

/// `chart`, which has `params`, with the reader's curves from `earlier`, which has `pinned`, laid under its own.
#[wasm_bindgen]
pub fn pin(
    id: &str,
    chart: Ts<Chart>,
    params: JsValue,
    earlier: Ts<Chart>,
    pinned: JsValue,
    options: JsValue,
) -> Result<Ts<Chart>, JsError> {
    let (figure, mut chart) = (Figure::named(id)?, from_js(chart)?);
    let read = |params: JsValue| read_values(figure, &Field::new("", params));
    let label = figure.pinned_label(&read(params)?, &read(pinned)?);
    chart.pin(&from_js(earlier)?, &read_options(figure, options)?.relabelled(&label));
    to_js(chart)
}

/// The parameter that a sweep moves, with its value and its delay in each frame.
#[derive(Serialize, Tsify)]
pub struct SweepPlan {
    param: &'static str,
    values: Vec<f64>,
    delays: Vec<u32>,
}

#[wasm_bindgen(js_name = planSweep)]
pub fn plan_sweep(id: &str, sweep: &str) -> Result<Ts<SweepPlan>, JsError> {
    let sweep = Sweep::read(Figure::named(id)?, sweep)?;
    Ok(SweepPlan { param: sweep.param.name, delays: sweep.delays(), values: sweep.values }
        .into_ts()?)
}

/// The `frames` of a sweep, on the same axes.
#[wasm_bindgen]
pub fn steady(
    id: &str,
    sweep: &str,
    frames: Vec<Ts<Chart>>,
    options: JsValue,
) -> Result<Vec<Ts<Chart>>, JsError> {
    let figure = Figure::named(id)?;
    let mut frames = frames.into_iter().map(from_js).collect::<Result<Vec<_>, _>>()?;
    Sweep::read(figure, sweep)?.steady(&mut frames, &read_options(figure, options)?);
    frames.into_iter().map(to_js).collect()
}

/// A figure's parameters, those of its pinned curves, its options, and its plot or one `panel` of it, as CSV.
#[wasm_bindgen(js_name = toCsv)]
pub fn to_csv(
    id: &str,
    params: JsValue,
    pins: Vec<JsValue>,
    options: JsValue,
    chart: Ts<Chart>,
    panel: Option<usize>,
) -> Result<String, JsError> {
    let (figure, chart) = (Figure::named(id)?, from_js(chart)?);
    let read = |params: JsValue| read_values(figure, &Field::new("", params));
    let pins = pins.into_iter().map(read).collect::<Result<Vec<_>, _>>()?;
    let chart = panel.map(|number| chart.panel(number)).transpose()?.unwrap_or(chart);
    Ok(csv::with_settings(
        figure,
        &read(params)?,
        &pins,
        &read_options(figure, options)?,
        &chart.plot,
    ))
}

/// A cell of text that stays text in a spreadsheet.
#[wasm_bindgen(js_name = csvCell)]
pub fn csv_cell(text: &str) -> String {
    csv::cell(text)
}
