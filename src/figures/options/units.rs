//! Puts a figure's axes into an author's units. The figures are solved with D = J = T = 1, and the model has no other
//! scales, so this only stretches each axis.

use super::pairs::{self, quoted};
use crate::figures::{Figure, words};
use crate::model::Error;
use crate::plot::detail::{Detail, Quantity};
use crate::plot::{Axis, Chart, Panel, Place, Range, markup, short};

const SIZES: (f64, f64) = (1e-12, 1e12);
const LONGEST_NAME: usize = 20;

#[derive(Debug, Clone)]
pub(crate) struct Units {
    d: f64,
    j: f64,
    t: f64,
    /// The names of the units, as markup.
    price: String,
    time: String,
    volume: String,
}

impl Units {
    /// Reads `D=0.02&J=5000&T=30&price=$&time=min`.
    pub fn read(figure: &Figure, text: &str) -> Result<Self, Error> {
        if !figure.interaction.takes_units {
            let allowed =
                format_args!("left out of {}, as only Figures 2 to 8 take them", figure.id);
            return Err(Error::invalid("units", allowed, quoted(text)));
        }
        let [price, time, volume] = ["price units", "time units", "shares"].map(String::from);
        let mut units = Self { d: 1.0, j: 1.0, t: 1.0, price, time, volume };
        for (name, value) in pairs::read("units", text, "D=0.02&J=5000&T=30&price=$&time=min")? {
            let field = format!("{name} in units");
            let word = || {
                pairs::check_length(&field, &value, LONGEST_NAME).map(|()| markup::literal(&value))
            };
            match name.as_str() {
                "D" => units.d = pairs::number(&field, &value, SIZES)?,
                "J" => units.j = pairs::number(&field, &value, SIZES)?,
                "T" => units.t = pairs::number(&field, &value, SIZES)?,
                "price" | "time" | "volume" if value.trim().is_empty() => {}
                "price" => units.price = word()?,
                "time" => units.time = word()?,
                "volume" => units.volume = word()?,
                _ => {
                    let allowed = "one of D, J, T, price, time, volume";
                    return Err(Error::invalid("a name in units", allowed, quoted(&name)));
                }
            }
        }
        Ok(units)
    }

    /// The size of one of the model's units of `quantity` in the author's, and the name of theirs.
    fn of(&self, quantity: Quantity) -> Option<(f64, String)> {
        let Self { d, j, t, price, time, volume } = self;
        let width = (d * t).sqrt();
        match quantity {
            Quantity::Number | Quantity::ShareOf(_) => None,
            Quantity::Time => Some((*t, time.clone())),
            Quantity::Price(unit) => Some((unit * width, price.clone())),
            Quantity::Density => Some((j / d * width, format!("{volume} per {price}"))),
            Quantity::Volume => Some((j * t, volume.clone())),
            Quantity::Rate => Some((*j, format!("{volume} per {time}"))),
        }
    }

    /// An amount in the model's units, for a sentence: `21 min`.
    pub fn amount(&self, value: f64, quantity: Quantity) -> String {
        let (size, name) = self.of(quantity).unwrap_or((1.0, String::new()));
        with_name(&words::amount(value * size), &name)
    }

    /// Converts an axis, and returns what its values must be multiplied by.
    fn convert_axis(&self, axis: &mut Axis, quantity: Quantity) -> f64 {
        let label = axis.label.clone();
        let mut parts = label.split("  ");
        let [words, symbol] = [(); 2].map(|()| parts.next().unwrap_or_default());
        if let Quantity::ShareOf(peak) = quantity {
            // Each curve is over its own peak, so no one scale of prices would be right for all.
            let peak = with_name(&short(peak * (self.d * self.t).sqrt()), &self.price);
            axis.label = format!("{words}  {symbol}  (bold curve’s peak: {peak})");
        }
        let Some((size, name)) = self.of(quantity) else { return 1.0 };
        axis.label = match quantity {
            Quantity::Rate => format!("your rate  *m*₀  ({name})"),
            _ => format!("{words}  {}  ({name})", symbol.trim_end_matches("/*T*")),
        };
        let range = if axis.range.is_log() { Range::log } else { Range::linear };
        axis.range = range(size * axis.range.min(), size * axis.range.max());
        size
    }

    pub fn convert(&self, chart: &mut Chart) {
        for (panel, detail) in chart.plot.panels.iter_mut().zip(&mut chart.details) {
            let (across, upwards) = detail.quantities;
            let scale =
                (self.convert_axis(&mut panel.x, across), self.convert_axis(&mut panel.y, upwards));
            // A book on its side is narrow and has no ticks, so its unit may give way.
            if let Some((words, unit)) =
                panel.x.label.rsplit_once("  (").filter(|_| detail.sideways)
            {
                panel.x.label = format!("{words}  in {}", unit.trim_end_matches(')'));
            }
            // Ticks at T and 2T stay where they are, and give their times.
            for tick in detail.x_ticks.iter_mut().flatten().filter(|_| across == Quantity::Time) {
                tick.1 = short(tick.0 * self.t);
            }
            stretch(panel, detail, scale);
        }
        let (d, j, t) = (short(self.d), short(self.j), short(self.t));
        let [price, time] = [&self.price, &self.time].map(|name| markup::plain(name));
        chart.plot.description +=
            &format!(" The axes are in {price} and {time}, with D = {d}, J = {j} and T = {t}.");
    }
}

/// A currency's sign goes before its number, and any other unit after.
fn with_name(number: &str, name: &str) -> String {
    if ["$", "£", "¥", "€"].contains(&name) {
        format!("{name}{number}")
    } else {
        format!("{number} {name}")
    }
}

/// Multiplies every place in a panel by `across` and `upwards`.
fn stretch(panel: &mut Panel, detail: &mut Detail, (across, upwards): (f64, f64)) {
    let (mut xs, mut ys): (Vec<&mut f64>, Vec<&mut f64>) = (Vec::new(), Vec::new());
    let mut points: Vec<&mut (f64, f64)> = Vec::new();
    for series in &mut panel.series {
        xs.extend(&mut series.x);
        ys.extend(&mut series.y);
        points.push(&mut series.cell);
    }
    for note in &mut panel.notes {
        match &mut note.place {
            Place::Point(x, y) => {
                xs.push(x);
                ys.push(y);
            }
            Place::Upright(x) => xs.push(x),
            Place::Stretch(from, to) => xs.extend([from, to]),
        }
    }
    xs.extend(detail.x_ticks.iter_mut().flatten().map(|tick| &mut tick.0));
    ys.extend(detail.y_ticks.iter_mut().flatten().map(|tick| &mut tick.0));
    xs.extend(detail.phases.iter_mut().flat_map(|(from, to, _)| [from, to]));
    points.extend(detail.annotations.iter_mut().map(|annotation| &mut annotation.at));
    points.extend(detail.guides.iter_mut().flat_map(|guide| &mut guide.points));
    if let Some(family) = &mut detail.family {
        xs.extend(family.x.iter_mut().chain([&mut family.ring]));
        ys.extend(family.curves.iter_mut().flat_map(|curve| &mut curve.1));
    }
    xs.into_iter().for_each(|x| *x *= across);
    ys.into_iter().for_each(|y| *y *= upwards);
    points.into_iter().for_each(|point| *point = (point.0 * across, point.1 * upwards));
    detail.stretched = Some((across, upwards));
}
