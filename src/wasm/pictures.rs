//! A chart as a picture, for JavaScript.

use super::figures::{Chart, from_js};
use crate::draw::outline::Outline;
use crate::draw::{self, Scene, Theme, canvas, svg};
use crate::plot::{self, Ink};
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
    /// Whether it is in black and white.
    #[serde(default)]
    #[tsify(optional)]
    print: bool,
    /// The one group of panels to draw, counted from 1.
    #[tsify(optional)]
    panel: Option<usize>,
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

#[wasm_bindgen]
pub fn palette(dark: bool) -> Result<Ts<Palette>, JsError> {
    let theme = theme(dark);
    let inks = [Ink::Price, Ink::Bids, Ink::Asks, Ink::Second, Ink::Third, Ink::Quiet, Ink::Strong];
    let inks = inks.map(|ink| (ink, theme.ink(ink).0)).to_vec();
    Ok(Palette { inks, paper: theme.paper().0, grid: theme.grid().0 }.into_ts()?)
}

/// The scene, and the index in `chart` of each of its panels.
fn lay_out(chart: &plot::Chart, view: Ts<View>) -> Result<(Scene, Vec<usize>), JsError> {
    let View { width, height, font_size, dark, print, panel } = view.to_rust()?;
    let view = draw::View { width, height, font_size, theme: theme(dark) };
    let lay_out = if print { Scene::for_print } else { Scene::of_chart };
    Ok(match panel {
        Some(number) => (lay_out(&chart.panel(number)?, view)?, chart.group(number)?.indices),
        None => (lay_out(chart, view)?, (0..chart.details.len()).collect()),
    })
}

/// Draws a plot, and returns each panel's frame as left, top, right and bottom. One that is not drawn has zeros.
#[wasm_bindgen]
pub fn draw(
    chart: Ts<Chart>,
    view: Ts<View>,
    target: &HtmlCanvasElement,
    pixel_ratio: f64,
) -> Result<Vec<f64>, JsValue> {
    let chart = from_js(chart)?;
    let (scene, indices) = lay_out(&chart, view)?;
    canvas::draw(&scene, target, pixel_ratio)?;
    let mut edges = vec![[0.0; 4]; chart.details.len()];
    for (index, frame) in indices.into_iter().zip(scene.frames()) {
        edges[index] = [frame.left, frame.top, frame.right, frame.bottom];
    }
    Ok(edges.into_flattened())
}

/// A plot as an SVG document.
#[wasm_bindgen(js_name = toSvg)]
pub fn to_svg(chart: Ts<Chart>, view: Ts<View>, title: &str) -> Result<String, JsError> {
    let chart = from_js(chart)?;
    Ok(svg::document(&lay_out(&chart, view)?.0, title, &chart.plot.description))
}

/// A plot as shapes and text.
#[wasm_bindgen]
pub fn outline(chart: Ts<Chart>, view: Ts<View>) -> Result<Ts<Outline<'static>>, JsError> {
    let (scene, _) = lay_out(&from_js(chart)?, view)?;
    Ok(Ts::new_unchecked(Outline::of(&scene).into_ts()?.into()))
}
