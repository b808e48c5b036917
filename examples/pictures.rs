//! Writes every figure as SVG, with no browser: `cargo run --example pictures FOLDER`.

use llob::draw::{Scene, Theme, View, svg};
use llob::figures::{ALL, Origin, Value};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::env::args().nth(1).ok_or("name a folder to write to")?;
    for figure in ALL {
        let answer = [("reveal", Value::Switch(true))];
        let is_exercise = matches!(figure.origin, Origin::Exercise(_));
        let chart = figure.chart(if is_exercise { &answer } else { &[] }, &[], &|_| {})?;
        let height = 130.0 + 215.0 * f64::from(figure.panels.div_ceil(2));
        let view = View { width: 680.0, height, font_size: 13.0, theme: Theme::Light };
        let picture =
            svg::document(&Scene::of_chart(&chart, view)?, figure.title, &chart.plot().description);
        std::fs::write(format!("{folder}/{}.svg", figure.id), picture)?;
    }
    Ok(())
}
