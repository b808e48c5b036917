//! The figures.

use crate::errors::exception;
use crate::interrupts::interruptible;
use crate::numbers::{Array, InputArray, schedule};
use llob::Fill;
use llob::draw::{Scene, Theme, View, svg};
use llob::export::{csv, size};
use llob::figures::{ALL, Figure, Kind, Options, Sweep, Value};
use llob::plot::Chart;
use numpy::ToPyArray;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

type Values = Vec<(&'static str, Value)>;

/// Every figure's declaration, as JSON.
#[pyfunction]
pub fn catalogue() -> PyResult<String> {
    serde_json::to_string(ALL).map_err(|error| PyValueError::new_err(error.to_string()))
}

/// Those of `params` that the figure declares. Python has given each its type.
fn values(figure: &Figure, params: &Bound<PyDict>) -> PyResult<Values> {
    let mut values = Vec::new();
    for param in figure.params {
        let Some(given) = params.get_item(param.name)? else { continue };
        let value = match param.kind {
            Kind::Number { .. } => Value::Number(given.extract()?),
            Kind::Choice { .. } => Value::Word(given.extract()?),
            Kind::Switch => Value::Switch(given.extract()?),
            Kind::Sketch { .. } => Value::Sketch(given.extract()?),
            Kind::Schedule { .. } => Value::Schedule(
                schedule(given.extract::<Vec<[f64; 3]>>()?.as_flattened()).map_err(exception)?,
            ),
        };
        values.push((param.name, value));
    }
    Ok(values)
}

fn options(figure: &Figure, texts: Vec<(String, String)>) -> PyResult<Options> {
    let mut options = Options::default();
    for (name, text) in texts {
        options.set(figure, &name, &text).map_err(exception)?;
    }
    Ok(options)
}

#[pyfunction]
pub fn check(
    id: &str,
    params: &Bound<PyDict>,
    fills: InputArray,
    texts: Vec<(String, String)>,
) -> PyResult<()> {
    Fill::check_all(&crate::fills::fills(&fills)?).map_err(exception)?;
    let figure = Figure::named(id).map_err(exception)?;
    options(figure, texts)?;
    figure.check(&values(figure, params)?).map_err(exception)
}

/// Solves the first of `cases`, each of which is parameters and fills, with the others pinned under it.
#[pyfunction]
pub fn plot(
    py: Python,
    id: &str,
    cases: Vec<(Bound<PyDict>, InputArray)>,
    texts: Vec<(String, String)>,
    panel: Option<usize>,
) -> PyResult<Picture> {
    let figure = Figure::named(id).map_err(exception)?;
    let options = options(figure, texts)?;
    let solve = |(params, fills): &(Bound<PyDict>, InputArray), options: &Options| {
        let (values, fills) = (values(figure, params)?, crate::fills::fills(fills)?);
        let chart = interruptible(py, |check_signals| {
            figure.chart_with(&values, &fills, options, check_signals)
        })?;
        PyResult::Ok((values, chart))
    };
    let (own, earlier) =
        cases.split_first().ok_or_else(|| PyValueError::new_err("there is nothing to solve"))?;
    let ((given, mut chart), mut pins) = (solve(own, &options)?, Vec::new());
    for case in earlier {
        let (pinned, under) = solve(case, &options.for_pin())?;
        chart.pin(&under, &options.relabelled(&figure.pinned_label(&given, &pinned)));
        pins.push(pinned);
    }
    let chart =
        panel.map(|number| chart.panel(number)).transpose().map_err(exception)?.unwrap_or(chart);
    Ok(Picture { figure, given, pins, options, chart })
}

/// The parameter that a sweep moves, with its value and its delay in each frame.
#[pyfunction]
pub fn plan_sweep(id: &str, sweep: &str) -> PyResult<(&'static str, Vec<f64>, Vec<u32>)> {
    let sweep = Sweep::read(Figure::named(id).map_err(exception)?, sweep).map_err(exception)?;
    Ok((sweep.param.name, sweep.values.clone(), sweep.delays()))
}

/// The `frames` of a sweep, on the same axes.
#[pyfunction]
pub fn steady(sweep: &str, frames: Vec<PyRef<Picture>>) -> PyResult<Vec<Picture>> {
    let Some(first) = frames.first() else { return Ok(Vec::new()) };
    let mut charts: Vec<Chart> = frames.iter().map(|frame| frame.chart.clone()).collect();
    Sweep::read(first.figure, sweep).map_err(exception)?.steady(&mut charts, &first.options);
    Ok(frames
        .iter()
        .zip(charts)
        .map(|(frame, chart)| Picture { chart, ..Picture::clone(frame) })
        .collect())
}

/// A solved figure.
#[pyclass(frozen, module = "llob._native")]
#[derive(Clone)]
pub struct Picture {
    figure: &'static Figure,
    given: Values,
    pins: Vec<Values>,
    options: Options,
    chart: Chart,
}

#[pymethods]
impl Picture {
    fn values(&self) -> Vec<(String, f64)> {
        self.chart.plot().values.clone()
    }

    fn still_rate(&self) -> Option<f64> {
        self.options.still_rate(self.figure, &self.given)
    }

    fn description(&self) -> &str {
        &self.chart.plot().description
    }

    /// Each series' name and its points.
    fn series<'py>(&self, py: Python<'py>) -> Vec<(&str, Array<'py>, Array<'py>)> {
        let all = self.chart.plot().panels.iter().flat_map(|panel| &panel.series);
        all.map(|one| (&one.name[..], one.x.to_pyarray(py), one.y.to_pyarray(py))).collect()
    }

    fn csv(&self, with_parameters: bool) -> String {
        if with_parameters {
            csv::with_settings(
                self.figure,
                &self.given,
                &self.pins,
                &self.options,
                self.chart.plot(),
            )
        } else {
            csv::table(self.chart.plot())
        }
    }

    fn svg(
        &self,
        width: f64,
        height: Option<f64>,
        font_size: f64,
        theme: &str,
    ) -> PyResult<String> {
        let height =
            height.unwrap_or_else(|| size::height_of(self.figure, &self.chart, width, font_size));
        let lay_out = if theme == "print" { Scene::for_print } else { Scene::of_chart };
        let theme = if theme == "dark" { Theme::Dark } else { Theme::Light };
        let view = View { width, height, font_size, theme };
        Ok(svg::document(
            &lay_out(&self.chart, view).map_err(exception)?,
            self.figure.title,
            &self.chart.plot().description,
        ))
    }
}
