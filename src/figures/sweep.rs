//! A figure in motion: one of its numbers goes from one value to another, on axes that hold still.

use super::{Figure, Kind, Options, Param, Scale};
use crate::model::Error;
use crate::plot::overlay::have_same_axes;
use crate::plot::{Chart, Gauge, short};

/// The frames of a sweep, and how long each shows in milliseconds. The first and the last are held.
const FRAMES: usize = 49;
const DELAYS: [u32; 3] = [800, 90, 1600];

/// One parameter's journey.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Sweep {
    /// The parameter.
    pub param: &'static Param,
    /// Its value in each frame.
    pub values: Vec<f64>,
}

impl Sweep {
    /// Reads `rate=0.1:1000`. A name alone takes a time from end to end, and any other number across its ticks.
    /// Empty text takes the figure's time if it has one, and otherwise its first number.
    pub fn read(figure: &'static Figure, text: &str) -> Result<Self, Error> {
        let scale_of = |param: &Param| match param.kind {
            Kind::Number { scale, .. } if scale != Scale::Seed => Some(scale),
            _ => None,
        };
        let numbers: Vec<&Param> =
            figure.params.iter().filter(|param| scale_of(param).is_some()).collect();
        let (name, ends) = text.split_once('=').unwrap_or((text, ""));
        let time = numbers.iter().find(|param| scale_of(param) == Some(Scale::Time));
        let found = match name.trim() {
            "" => time.or(numbers.first()),
            name => numbers.iter().find(|param| param.name.eq_ignore_ascii_case(name)),
        };
        let Some(&param @ &Param { kind: Kind::Number { min, max, scale, ticks, .. }, .. }) = found
        else {
            let names: Vec<&str> = numbers.iter().map(|param| param.name).collect();
            let allowed = match names.join(", ") {
                none if none.is_empty() => {
                    format!("left out of {}, which has no number", figure.id)
                }
                names => format!("of one of {}’s numbers: {names}", figure.id),
            };
            return Err(Error::invalid("sweep", allowed, format_args!("“{name}”")));
        };
        let parsed = ends.split_once(':').and_then(|(from, to)| {
            Some((from.trim().parse::<f64>().ok()?, to.trim().parse::<f64>().ok()?))
        });
        let (from, to) = match (parsed, ticks) {
            (Some((from, to)), _) if from != to => (from, to),
            (None, &[first, .., last]) if ends.is_empty() && scale != Scale::Time => (first, last),
            (None, _) if ends.is_empty() => (min, max),
            _ => {
                let allowed =
                    format_args!("between two different numbers, as in {}={min}:{max}", param.name);
                return Err(Error::invalid("sweep", allowed, format_args!("“{ends}”")));
            }
        };
        for end in [from, to] {
            Error::check(format_args!("{} in sweep", param.name), end, (min, max))?;
        }
        let value = |i: usize| {
            let share = i as f64 / (FRAMES - 1) as f64;
            let value = match scale {
                _ if i == FRAMES - 1 => to,
                Scale::Log => from * (to / from).powf(share),
                _ => from + share * (to - from),
            };
            if scale == Scale::Whole { value.round() } else { value.clamp(min, max) }
        };
        Ok(Self { param, values: (0..FRAMES).map(value).collect() })
    }

    /// How long each frame shows, in milliseconds.
    pub fn delays(&self) -> Vec<u32> {
        let place = |i: usize| usize::from(i > 0) + usize::from(i + 1 == self.values.len());
        (0..self.values.len()).map(|i| DELAYS[place(i)]).collect()
    }

    /// Gives the `frames`, one for each value, axes that hold them all, and a gauge that shows the value. Sentences
    /// are taken out, since they would jump about.
    pub fn steady(&self, frames: &mut [Chart], options: &Options) {
        let Some(first) = frames.first() else { return };
        let mut widest = first.plot.panels.clone();
        for frame in frames.iter() {
            for (wide, panel) in widest.iter_mut().zip(&frame.plot.panels) {
                if have_same_axes(wide, panel) {
                    wide.x.range = wide.x.range.union(panel.x.range);
                    wide.y.range = wide.y.range.union(panel.y.range);
                }
            }
        }
        let Param { label, symbol, .. } = self.param;
        let name = options.relabelled(format!("{label} {symbol}").trim());
        for (i, (frame, value)) in frames.iter_mut().zip(&self.values).enumerate() {
            for ((panel, detail), wide) in
                frame.plot.panels.iter_mut().zip(&frame.details).zip(&widest)
            {
                if have_same_axes(wide, panel) {
                    panel.y.range = wide.y.range;
                    // A book on its side has no ticks, and is scaled to fill its panel.
                    panel.x.range = if detail.sideways { panel.x.range } else { wide.x.range };
                }
            }
            frame.remove_sentences();
            let share = i as f64 / (self.values.len() - 1) as f64;
            frame.gauge = Some(Gauge { text: format!("{name} = {}", short(*value)), share });
        }
    }
}
