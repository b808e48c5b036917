//! What an author may change about any figure: its curves, its words and its units.
//!
//! Each option is read from the text that a link has, so the page, the command and Python all accept the same.

mod curves;
mod labels;
mod pairs;
mod units;

pub(crate) use units::Units;

use super::{Figure, Inputs, Param, Value};
use crate::model::{Error, Fill};
use crate::plot::Chart;
use curves::Curves;
use labels::Labels;

/// An author's changes to one figure.
///
/// ```
/// use llob::figures::{Figure, Options};
///
/// let decay = Figure::named("decay")?;
/// let mut options = Options::default();
/// options.set(decay, "curves", "2:patient_200:panic")?;
/// options.set(decay, "units", "D=0.02&J=5000&T=30&price=$&time=min")?;
/// let chart = decay.chart_with(&[], &[], &options, &|_| {})?;
/// assert_eq!(chart.plot().series("price, m0/J = 200").unwrap().key, "panic");
/// # Ok::<(), llob::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    curves: Option<Curves>,
    labels: Labels,
    pub(super) units: Option<Units>,
    /// Whether a figure that has slow panels leaves them out. It is set by a page, and not by an author.
    pub(crate) is_preview: bool,
    /// Each option that is set, as it was given.
    texts: Vec<(&'static str, String)>,
}

impl Options {
    /// The names of the options.
    pub const NAMES: [&'static str; 3] = ["curves", "labels", "units"];

    /// Sets one option. If it is refused, nothing changes.
    pub fn set(&mut self, figure: &Figure, name: &str, text: &str) -> Result<(), Error> {
        let Some(&name) = Self::NAMES.iter().find(|known| **known == name) else {
            return Err(Error::invalid("an option", "one of curves, labels, units", name));
        };
        match name {
            "curves" => self.curves = Some(Curves::read(figure, text)?),
            "labels" => self.labels = Labels::read(text)?,
            _ => self.units = Some(Units::read(figure, text)?),
        }
        self.texts.retain(|(other, _)| *other != name);
        self.texts.push((name, text.to_owned()));
        Ok(())
    }

    pub(crate) fn texts(&self) -> &[(&'static str, String)] {
        &self.texts
    }

    /// Some markup with the author's words in it.
    pub fn relabelled(&self, markup: &str) -> String {
        self.labels.in_markup(markup)
    }

    /// The options with which to solve a curve that will be pinned under a chart with these.
    pub fn for_pin(&self) -> Self {
        Self { curves: self.curves.as_ref().map(|_| Curves::default()), ..self.clone() }
    }

    /// The rate for a still picture, which has no slider: the first of the author's own, if `rate` is at its default.
    /// The picture then has no curve that the author did not ask for.
    pub fn still_rate(&self, figure: &Figure, given: &[(&str, Value)]) -> Option<f64> {
        let param: &Param = figure.params.iter().find(|param| param.name == "rate")?;
        let rates = self.curves.as_ref()?.rates();
        let value =
            param.value_in(given).filter(|value| Ok(value) == param.default_value().as_ref())?;
        rates.first().copied().filter(|_| !rates.iter().any(|&rate| Value::Number(rate) == value))
    }
}

impl Figure {
    /// Like [`Self::chart`], with an author's options.
    pub fn chart_with(
        &self,
        given: &[(&str, Value)],
        fills: &[Fill],
        options: &Options,
        progress: &dyn Fn(f64),
    ) -> Result<Chart, Error> {
        let solve = |given: &[(&str, Value)], progress: &dyn Fn(f64)| {
            let inputs = Inputs::new(self.params, given, fills, progress)?.with_options(options);
            let mut chart = (self.compute)(&inputs)?;
            options.units.as_ref().inspect(|units| units.convert(&mut chart));
            Ok(chart)
        };
        let mut chart = match &options.curves {
            Some(curves) => curves.chart(self, given, &solve, progress)?,
            None => solve(given, progress)?,
        };
        options.labels.apply(&mut chart);
        Ok(chart)
    }
}
