//! A figure's data as CSV, with a row for each point.

use super::numbers;
use crate::figures::{Figure, Options, Value};
use crate::model::{Error, Leg};
use crate::plot::{Axis, Plot, markup};

/// The figure and its parameters in rows that start with `#`, and then the points. Parameters that
/// are not given have their defaults. Fills would overflow a spreadsheet's cell, and are among the series.
pub fn with_parameters(
    figure: &Figure,
    given: &[(&str, Value)],
    plot: &Plot,
) -> Result<String, Error> {
    Ok(with_settings(figure, given, &[], &Options::default(), plot))
}

/// Like [`with_parameters`]. The parameters of each pinned curve follow the figure's own, as `# pinned rate` and
/// `# pinned 2 rate`, and then the author's options.
pub fn with_settings(
    figure: &Figure,
    given: &[(&str, Value)],
    pins: &[Vec<(&str, Value)>],
    options: &Options,
    plot: &Plot,
) -> String {
    let mut text = format!("# figure,{},{}\n", figure.id, cell(figure.title));
    let pinned = pins.iter().enumerate().map(|(i, values)| {
        (if i == 0 { "pinned ".into() } else { format!("pinned {} ", i + 1) }, &values[..])
    });
    for (prefix, values) in [(String::new(), given)].into_iter().chain(pinned) {
        for param in figure.params {
            let Some(value) = param.value_in(values) else { continue };
            let scaled = rescaling(figure, values).filter(|_| matches!(value, Value::Schedule(_)));
            let meaning = [param.label, param.symbol].join(" ").trim().to_owned();
            let meaning = scaled.map_or(meaning.clone(), |how| format!("{meaning}, {how}"));
            text += &parameter_row(&format!("{prefix}{}", param.name), &value, &meaning);
        }
    }
    for (name, value) in options.texts() {
        text += &format!("# {name},{},\n", cell(value));
    }
    text + &points(plot, numbers::plain)
}

/// How a figure changes its schedule before solving it, if it does: its `rate` sets the fastest rate.
pub fn rescaling(figure: &Figure, given: &[(&str, Value)]) -> Option<String> {
    let value = |name: &str| figure.params.iter().find(|param| param.name == name)?.value_in(given);
    let (Value::Schedule(schedule), Value::Number(rate)) = (value("schedule")?, value("rate")?)
    else {
        return None;
    };
    let [from, to] = [schedule.peak_rate(), rate].map(numbers::plain);
    (from != to && from != "0")
        .then(|| format!("rescaled from a fastest rate of {from} to one of {to}"))
}

/// Only the points, for a reader that is given no options. A whole number ends in `.0`, since such a
/// reader may take a column's type from its first rows.
pub fn table(plot: &Plot) -> String {
    points(plot, |value| format!("{value:?}"))
}

/// A cell of text. An apostrophe keeps a spreadsheet from running it as a formula. Quotation marks
/// also keep a `#` from starting a comment.
pub(crate) fn cell(text: &str) -> String {
    let mark = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    if text.contains(['"', ',', ';', '#', '\r', '\n']) {
        format!("\"{mark}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{mark}{text}")
    }
}

/// Its name, its value as a link has it, and what it is.
fn parameter_row(name: &str, value: &Value, meaning: &str) -> String {
    let joined = |values: &[f64], separator: &str| {
        values.iter().copied().map(numbers::in_link).collect::<Vec<_>>().join(separator)
    };
    let leg = |&Leg { duration, rate, rate_end }: &Leg| {
        joined(&[duration, rate, rate_end][..if rate == rate_end { 2 } else { 3 }], ":")
    };
    let value = match value {
        Value::Number(number) => numbers::plain(*number),
        Value::Word(word) => cell(word),
        Value::Switch(on) => on.to_string(),
        Value::Schedule(schedule) => {
            cell(&schedule.legs().iter().map(leg).collect::<Vec<_>>().join("_"))
        }
        Value::Sketch(heights) => cell(&joined(heights, "_")),
    };
    format!("# {name},{value},{}\n", label_cell(meaning))
}

fn points(plot: &Plot, number: fn(f64) -> String) -> String {
    let unit = |axis: &Axis| {
        label_cell(if axis.range.is_clock() { "seconds since 1970" } else { &axis.label })
    };
    let mut text = String::from("series,x,y,x quantity and unit,y quantity and unit\n");
    for panel in &plot.panels {
        let units = format!("{},{}", unit(&panel.x), unit(&panel.y));
        for series in &panel.series {
            let name = cell(&series.name);
            for (&x, &y) in series.x.iter().zip(&series.y) {
                text += &format!("{name},{},{},{units}\n", number(x), number(y));
            }
        }
    }
    text
}

/// A label without the marks around its italics, or the wide gap before its symbol.
fn label_cell(label: &str) -> String {
    cell(markup::plain(label).replace("    ", " ").replace("  ", " ").trim())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::{Panel, Range, Series};

    #[test]
    fn text_never_becomes_a_formula() {
        assert_eq!(
            ["=1+1", "@a", "-x", "\t+1", "=a,\"b\"", "plain"].map(cell),
            ["'=1+1", "'@a", "'-x", "'\t+1", "\"'=a,\"\"b\"\"\"", "plain"]
        );
    }

    /// No figure has such text yet. `tests/python/test_csv.py` gives the file to pandas and Polars.
    #[test]
    fn a_hash_in_any_text_is_quoted() {
        let series = ["#1", "order #2"].map(|name| Series::new(name, vec![1.0], vec![0.5]));
        let range = Range::linear(0.0, 1.0);
        let panel = Panel::new("", ("# of days", range), ("lot #", range), series.to_vec());
        let (plot, given) = (Plot::new(vec![panel], String::new()), Value::Word("a, #b".into()));
        let text = parameter_row("account", &given, "Account #") + &points(&plot, numbers::plain);
        assert_eq!(text, include_str!("../../tests/data/hashes.csv"));
    }
}
