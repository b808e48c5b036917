//! The figures.

use crate::errors::exception;
use crate::interrupts::interruptible;
use crate::numbers::{Array, InputArray, schedule};
use llob::Fill;
use llob::draw::{Scene, Theme, View, svg};
use llob::export::{csv, size};
use llob::figures::{ALL, Figure, Kind, Value};
use llob::plot::Chart;
use numpy::ToPyArray;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

/// Every figure's declaration, as JSON.
#[pyfunction]
pub fn catalogue() -> PyResult<String> {
    serde_json::to_string(ALL).map_err(|error| PyValueError::new_err(error.to_string()))
}

/// Those of `params` that the figure declares. Python has given each its type.
fn values(figure: &Figure, params: &Bound<PyDict>) -> PyResult<Vec<(&'static str, Value)>> {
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

#[pyfunction]
pub fn check(id: &str, params: &Bound<PyDict>, fills: InputArray) -> PyResult<()> {
    Fill::check_all(&crate::fills::fills(&fills)?).map_err(exception)?;
    let figure = Figure::named(id).map_err(exception)?;
    figure.check(&values(figure, params)?).map_err(exception)
}

#[pyfunction]
pub fn plot(
    id: &str,
    params: &Bound<PyDict>,
    fills: InputArray,
    pinned: Option<&Picture>,
) -> PyResult<Picture> {
    let figure = Figure::named(id).map_err(exception)?;
    let (values, fills) = (values(figure, params)?, crate::fills::fills(&fills)?);
    let mut chart =
        interruptible(params.py(), |check_signals| figure.chart(&values, &fills, check_signals))?;
    if let Some(earlier) = pinned {
        chart.pin(&earlier.chart, &figure.pinned_label(&values, &earlier.given));
    }
    Ok(Picture {
        figure,
        given: values,
        pinned: pinned.map(|earlier| earlier.given.clone()),
        chart,
    })
}

/// A solved figure.
#[pyclass(frozen, module = "llob._native")]
pub struct Picture {
    figure: &'static Figure,
    given: Vec<(&'static str, Value)>,
    pinned: Option<Vec<(&'static str, Value)>>,
    chart: Chart,
}

#[pymethods]
impl Picture {
    fn values(&self) -> Vec<(String, f64)> {
        self.chart.plot().values.clone()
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
            csv::with_pinned(self.figure, &self.given, self.pinned.as_deref(), self.chart.plot())
        } else {
            csv::table(self.chart.plot())
        }
    }

    fn svg(&self, width: f64, height: Option<f64>, font_size: f64, dark: bool) -> PyResult<String> {
        let height = height.unwrap_or_else(|| size::height(self.figure, width, font_size));
        let view =
            View { width, height, font_size, theme: if dark { Theme::Dark } else { Theme::Light } };
        Ok(svg::document(
            &Scene::of_chart(&self.chart, view).map_err(exception)?,
            self.figure.title,
            &self.chart.plot().description,
        ))
    }
}
