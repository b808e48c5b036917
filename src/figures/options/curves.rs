//! An author's own rates, in place of those that a figure shows for comparison.

use super::pairs::{self, quoted};
use crate::figures::parts::{own_label, rate_label, rate_name};
use crate::figures::{Figure, Kind, Value};
use crate::model::Error;
use crate::plot::detail::{Annotation, Detail, Look, Placement};
use crate::plot::overlay::is_own;
use crate::plot::pane::side;
use crate::plot::{Chart, Mark, Panel, RATE_IN_NAME, Series, markup};

const MOST: usize = 6;
const LONGEST_LABEL: usize = 40;

/// Each rate, with its label as markup.
#[derive(Debug, Clone, Default)]
pub struct Curves(Vec<(f64, String)>);

type Solve<'a> = dyn Fn(&[(&str, Value)], &dyn Fn(f64)) -> Result<Chart, Error> + 'a;

impl Curves {
    /// Reads `2:patient_200:panic`, or `none`.
    pub fn read(figure: &Figure, text: &str) -> Result<Self, Error> {
        let rate = figure.params.iter().find(|param| param.name == "rate");
        let Some(Kind::Number { min, max, .. }) = rate.map(|param| param.kind) else {
            let allowed = format_args!("left out of {}, which has no rate", figure.id);
            return Err(Error::invalid("curves", allowed, quoted(text)));
        };
        let mut curves: Vec<(f64, String)> = Vec::new();
        for item in text.split('_').filter(|_| text != "none") {
            if curves.len() == MOST {
                return Err(Error::invalid("curves", format_args!("at most {MOST} rates"), "more"));
            }
            let (rate, label) = item.split_once(':').unwrap_or((item, ""));
            if rate.trim().parse::<f64>().is_err() {
                let allowed = "none, or rates with labels such as 2:patient_200:panic (write %5F for a label’s own _)";
                return Err(Error::invalid("curves", allowed, quoted(item)));
            }
            let (rate, label) =
                (pairs::number("a rate in curves", rate, (min, max))?, pairs::unescaped(label));
            pairs::check_length("a label in curves", &label, LONGEST_LABEL)?;
            if curves.iter().any(|other| other.0 == rate) {
                return Err(Error::invalid(
                    "a rate in curves",
                    "given once",
                    format_args!("{rate} twice"),
                ));
            }
            let label = Some(markup::literal(&label)).filter(|label| !label.is_empty());
            curves.push((rate, label.unwrap_or_else(|| rate_label(rate))));
        }
        Ok(Self(curves))
    }

    pub fn rates(&self) -> Vec<f64> {
        self.0.iter().map(|curve| curve.0).collect()
    }

    /// The figure at its own rate, with these over it. If its own rate is one of them, it takes that label.
    pub fn chart(
        &self,
        figure: &Figure,
        given: &[(&str, Value)],
        solve: &Solve,
        progress: &dyn Fn(f64),
    ) -> Result<Chart, Error> {
        let param = figure.params.iter().find(|param| param.name == "rate");
        let Some(Value::Number(own)) = param.and_then(|param| param.value_in(given)) else {
            return Err(Error::invalid("curves", "for a figure that has a rate", figure.id));
        };
        let whole = (self.0.len() + 1) as f64;
        let mut chart = solve(given, &|share| progress(share / whole))?;
        remove_built_in(&mut chart);
        if self.0.is_empty() {
            return Ok(chart);
        }
        chart.remove_sentences();
        let listed = self.0.iter().find(|curve| curve.0 == own).map(|curve| curve.1.clone());
        let own_words = listed.clone().unwrap_or_else(|| own_label(own));
        for (panel, detail) in chart.plot.panels.iter_mut().zip(&mut chart.details) {
            // A book on its side is for one rate, and would crowd the names of the others.
            if let (true, Placement::Beside(host, _)) = (detail.sideways, detail.placement) {
                detail.placement = Placement::Beside(host, 0.0);
            }
            let places = compared(figure, panel);
            let Some(&first) = places.first() else { continue };
            if figure.interaction.differ_at_top {
                // Whatever else such a panel shows lies where the labels must go.
                let others = panel.series.iter().enumerate().filter(|(i, _)| !places.contains(i));
                detail
                    .looks
                    .splice(..0, others.map(|(_, other)| (other.name.clone(), Look::Hidden)));
                panel.notes.clear();
                detail.annotations.clear();
            }
            // The notes and the title speak of the reader's curve alone.
            panel.notes.retain(|note| note.text.is_empty());
            if panel.title.starts_with("Yours") {
                panel.title.clear();
            }
            label(figure, &mut panel.series[first], detail, &own_words);
            // The author's curves are equals, and an area under one of them would single it out.
            if listed.is_some() {
                let areas = panel.series.iter().filter(|series| series.mark == Mark::Area);
                detail.looks.splice(..0, areas.map(|area| (area.name.clone(), Look::Hidden)));
            }
        }
        for (i, (rate, words)) in self.0.iter().enumerate() {
            let at_rate = [given, &[("rate", Value::Number(*rate))]].concat();
            let other = solve(&at_rate, &|share| progress((i as f64 + 1.0 + share) / whole))?;
            let look = if *rate == own { Look::Hidden } else { Look::of_rate(rate.max(1.0)) };
            add(figure, &mut chart, other, *rate, words, look);
        }
        let names: Vec<String> = self
            .0
            .iter()
            .map(|(rate, words)| format!("{rate} ({})", markup::plain(words)))
            .collect();
        // The figure's description tells of its built-in curves too.
        chart.plot.description = format!("{}, for m₀/J = {}.", figure.title, names.join(", "));
        Ok(chart)
    }
}

/// Takes out each series that is for a built-in rate, and each panel that has no other.
fn remove_built_in(chart: &mut Chart) {
    let mut kept = Vec::new();
    for panel in &mut chart.plot.panels {
        let had_series = !panel.series.is_empty();
        panel.series.retain(|series| !series.name.contains(RATE_IN_NAME));
        kept.push(!had_series || !panel.series.is_empty());
    }
    let (mut panels, mut details) = (kept.iter(), kept.iter());
    chart.plot.panels.retain(|_| panels.next() == Some(&true));
    chart.details.retain(|_| details.next() == Some(&true));
}

/// The places in `panel` of the series that stand for a rate. The first of them bears its label.
fn compared(figure: &Figure, panel: &Panel) -> Vec<usize> {
    let place = |name: &&str| panel.series.iter().position(|series| series.name == *name);
    match figure.interaction.compared {
        [] => (0..panel.series.len()).filter(|&i| is_own(&panel.series[i])).collect(),
        names => names.iter().filter_map(place).collect(),
    }
}

fn label(figure: &Figure, series: &mut Series, detail: &mut Detail, text: &str) {
    series.tag = None;
    series.key.clear();
    if detail.placement != Placement::Own {
        return;
    }
    let points = series.x.iter().copied().zip(series.y.iter().copied());
    match points.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|_| figure.interaction.differ_at_top) {
        Some(at) => {
            let (text, towards) = (text.to_owned(), side::UPPER_RIGHT);
            detail
                .annotations
                .insert(0, Annotation { at, text, ink: series.ink, towards, is_sentence: false });
        }
        None => series.key = text.to_owned(),
    }
}

/// Adds the curves of `other`, which is the figure at `rate`.
fn add(figure: &Figure, chart: &mut Chart, mut other: Chart, rate: f64, words: &str, look: Look) {
    remove_built_in(&mut other);
    chart.overlay(&other, |panel, detail, theirs| {
        let places = compared(figure, theirs);
        for (i, &place) in places.iter().enumerate() {
            let series = &theirs.series[place];
            let mut series = Series {
                name: rate_name(&series.name, rate),
                mark: if series.mark == Mark::Bold { Mark::Thin } else { series.mark },
                key: String::new(),
                tag: None,
                ..series.clone()
            };
            if i == 0 && look != Look::Hidden {
                label(figure, &mut series, detail, words);
            }
            detail.looks.insert(0, (series.name.clone(), look));
            panel.series.push(series);
        }
        !places.is_empty()
    });
}
