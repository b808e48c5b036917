//! A figure's parameters, checked against their declarations.

use super::options::{Options, Units};
use super::{Kind, Param, Scale, words};
use crate::model::{Error, Fill, Leg, Schedule};
use crate::plot::detail::Quantity;

/// The value of a parameter.
#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    /// For [`Kind::Number`].
    Number(f64),
    /// For [`Kind::Choice`].
    Word(String),
    /// For [`Kind::Switch`].
    Switch(bool),
    /// For [`Kind::Schedule`].
    Schedule(Schedule),
    /// For [`Kind::Sketch`].
    Sketch(Vec<f64>),
}

impl Param {
    /// The value that the parameter starts with.
    pub fn default_value(&self) -> Result<Value, Error> {
        Ok(match self.kind {
            Kind::Number { default, .. } => Value::Number(default),
            Kind::Choice { options } => Value::Word(options[0].0.to_owned()),
            Kind::Switch => Value::Switch(false),
            Kind::Schedule { presets, .. } => Value::Schedule(presets[0].schedule()?),
            Kind::Sketch { .. } => Value::Sketch(Vec::new()),
        })
    }

    fn check(&self, value: &Value) -> Result<(), Error> {
        let require = |holds: bool, allowed: &str, found: &dyn std::fmt::Display| {
            if holds { Ok(()) } else { Err(Error::invalid(self.name, allowed, found)) }
        };
        match (self.kind, value) {
            (Kind::Number { min, max, scale, .. }, Value::Number(number)) => {
                Error::check(self.name, *number, (min, max))?;
                require(
                    number.fract() == 0.0 || !matches!(scale, Scale::Whole | Scale::Seed),
                    "a whole number",
                    number,
                )
            }
            (Kind::Choice { options }, Value::Word(word)) => {
                let words: Vec<&str> = options.iter().map(|option| option.0).collect();
                require(
                    words.contains(&word.as_str()),
                    &format!("one of {}", words.join(", ")),
                    word,
                )
            }
            (Kind::Switch, Value::Switch(_)) => Ok(()),
            (Kind::Schedule { legs, .. }, Value::Schedule(schedule)) => {
                require(
                    schedule.legs().len() <= legs,
                    &format!("at most {legs} legs long"),
                    &schedule.legs().len(),
                )?;
                require(schedule.duration() > 0.0, "longer than no time at all", &"empty")
            }
            (Kind::Sketch { points, y, .. }, Value::Sketch(heights)) => {
                require(
                    heights.is_empty() || heights.len() == points,
                    &format!("{points} heights long"),
                    &heights.len(),
                )?;
                heights.iter().try_for_each(|&height| Error::check(self.name, height, y).map(drop))
            }
            _ => require(false, "of the kind that the figure declares", &"of another"),
        }
    }
}

impl super::Preset {
    /// The preset as a schedule.
    pub fn schedule(&self) -> Result<Schedule, Error> {
        Schedule::new(
            self.legs
                .iter()
                .map(|&[duration, from, to]| Leg::ramp(duration, from, to))
                .collect::<Vec<_>>(),
        )
    }
}

/// What a figure computes from. Asking for a parameter that it has not declared is a bug, and panics.
pub struct Inputs<'a> {
    values: Vec<(&'a Param, Value)>,
    pub(super) fills: &'a [Fill],
    /// Hears the share of the work that is done.
    pub(super) progress: &'a dyn Fn(f64),
    units: Option<&'a Units>,
    /// Whether the slow panels are to be left out.
    pub(super) is_preview: bool,
}

impl<'a> Inputs<'a> {
    pub(super) fn new(
        params: &'a [Param],
        given: &[(&str, Value)],
        fills: &'a [Fill],
        progress: &'a dyn Fn(f64),
    ) -> Result<Self, Error> {
        let mut values = params
            .iter()
            .map(|param| Ok((param, param.default_value()?)))
            .collect::<Result<Vec<_>, Error>>()?;
        for (name, value) in given {
            let Some((param, slot)) = values.iter_mut().find(|(param, _)| param.name == *name)
            else {
                let names: Vec<&str> = params.iter().map(|param| param.name).collect();
                return Err(Error::invalid(
                    "a parameter's name",
                    format_args!("one of {}", names.join(", ")),
                    name,
                ));
            };
            param.check(value)?;
            *slot = value.clone();
        }
        Ok(Self { values, fills, progress, units: None, is_preview: false })
    }

    pub(super) fn with_options(self, options: &'a Options) -> Self {
        Self { units: options.units.as_ref(), is_preview: options.is_preview, ..self }
    }

    /// An amount for the plot: `0.71T`, where the model's unit has that `symbol`, or `21 min` in an author's units.
    pub(super) fn amount(&self, value: f64, quantity: Quantity, symbol: &str) -> String {
        self.units
            .map_or_else(|| words::amount(value) + symbol, |units| units.amount(value, quantity))
    }

    fn find<'s, T>(&'s self, name: &str, pick: impl Fn(&'s Param, &'s Value) -> Option<T>) -> T {
        let named = self.values.iter().find(|(param, _)| param.name == name);
        named
            .and_then(|(param, value)| pick(param, value))
            .expect("the figure declares the parameter")
    }

    pub(super) fn number(&self, name: &str) -> f64 {
        self.find(
            name,
            |_, value| if let Value::Number(number) = value { Some(*number) } else { None },
        )
    }

    pub(super) fn is_default(&self, name: &str) -> bool {
        self.find(name, |param, value| {
            Some(param.default_value().is_ok_and(|start| start == *value))
        })
    }

    pub(super) fn word(&self, name: &str) -> &str {
        self.find(name, |_, value| if let Value::Word(word) = value { Some(word) } else { None })
    }

    pub(super) fn switch(&self, name: &str) -> bool {
        self.find(name, |_, value| Some(*value == Value::Switch(true)))
    }

    pub(super) fn schedule(&self) -> &Schedule {
        self.find("schedule", |_, value| {
            if let Value::Schedule(schedule) = value { Some(schedule) } else { None }
        })
    }

    /// The sketch's heights, and the ranges of its two axes.
    pub(super) fn sketch(&self) -> (&[f64], (f64, f64), (f64, f64)) {
        self.find("sketch", |param, value| match (param.kind, value) {
            (Kind::Sketch { x, y, .. }, Value::Sketch(heights)) => Some((heights.as_slice(), x, y)),
            _ => None,
        })
    }
}
