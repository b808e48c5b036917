//! What a pinned curve is called.

use super::{Figure, Param, Value};
use crate::plot::short;

/// A label has room to name this many parameters.
const MOST_NAMED: usize = 2;

impl Param {
    /// Its value in `given`, or else its default.
    pub(crate) fn value_in(&self, given: &[(&str, Value)]) -> Option<Value> {
        let own = given.iter().rfind(|(name, _)| *name == self.name);
        own.map(|(_, value)| value.clone()).or_else(|| self.default_value().ok())
    }

    fn in_words(&self, value: &Value) -> String {
        let name = if self.symbol.is_empty() { self.name } else { self.symbol };
        match value {
            Value::Number(number) => format!("{name} = {}", short(*number)),
            Value::Word(word) => format!("{name} = {word}"),
            Value::Switch(on) => format!("{name} {}", if *on { "on" } else { "off" }),
            Value::Schedule(_) | Value::Sketch(_) => format!("an earlier {name}"),
        }
    }
}

impl Figure {
    /// A label for the curve with the parameters `pinned`, in a picture with those `given`: `pinned: m₀/J = 3`. It
    /// names what differs between them, or the first number if nothing does.
    pub fn pinned_label(&self, given: &[(&str, Value)], pinned: &[(&str, Value)]) -> String {
        let values = self.params.iter().filter_map(|param| Some((param, param.value_in(pinned)?)));
        let (different, same): (Vec<_>, Vec<_>) =
            values.partition(|(param, value)| param.value_in(given).as_ref() != Some(value));
        let first_number = same.iter().find(|(_, value)| matches!(value, Value::Number(_)));
        let named =
            different.iter().take(MOST_NAMED).chain(first_number.filter(|_| different.is_empty()));
        let words: Vec<String> = named.map(|(param, value)| param.in_words(value)).collect();
        format!(
            "pinned: {}{}",
            words.join(", "),
            if different.len() > MOST_NAMED { ", …" } else { "" }
        )
    }
}
