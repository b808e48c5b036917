//! Figure 2: how the square-root law's prefactor depends on the rate.

use crate::exact::ConstantRate;
use crate::figures::books::{DENSITY, Snapshot};
use crate::figures::parts::{LEVEL, PLAIN_RATE, RATE, own_label, rate_name};
use crate::figures::words;
use crate::figures::{Figure, Handle, Inputs, Interaction, Origin, Param, Plain};
use crate::math::grid;
use crate::math::special::SQRT_PI;
use crate::model::Error;
use crate::plot::detail::{Placement, Quantity};
use crate::plot::pane::{Pane, side};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};
use std::f64::consts::SQRT_2;

pub const FIGURE: Figure = Figure {
    id: "y-ratio",
    title: "Past a point, haste adds nothing",
    origin: Origin::Paper(2),
    panels: 3,
    slow: false,
    params: &[Param::rate(10.0, &[0.01, 0.1, 1.0, 10.0, 100.0])],
    interaction: Interaction {
        handles: &[Handle::on("rate", 0), Handle::on("rate", 1)],
        plain: Some(Plain {
            series: &[("Y", ""), ("Y, yours", "")],
            controls: &[("rate", PLAIN_RATE)],
            ..Plain::panel(0, "your pace, over the market’s", "rise in the price, for one purchase")
        }),
        compared: &["Y, yours", "impact, yours"],
        takes_units: true,
        ..Interaction::NONE
    },
    compute,
};

/// The rates of the small books, each with what has become of the triangle. At the second, the asks that are
/// missing from it are half of the volume bought.
const BOOKS: [(f64, &str); 3] =
    [(0.01, "healed as you go"), (4.4, "half healed"), (300.0, "eaten whole")];

/// The book as one and the same purchase ends, with the triangle that it would take if it were made at once.
fn small_book(rate: f64, words: &str) -> Result<Pane, Error> {
    let (book, base) = (Snapshot::constant_rate(rate, 1.0)?, (2.0 * rate).sqrt());
    let view = Range::linear(-1.1 * base, 1.5 * base);
    let of_rate = |series: Series| Series {
        name: rate_name(&series.name, rate),
        mark: if series.mark == Mark::Bold { Mark::Thin } else { series.mark },
        key: String::new(),
        ..series
    };
    let eaten = Series::new("eaten", vec![0.0, book.price], vec![0.0, book.price])
        .styled(Ink::Third, Mark::Area);
    let series = book.sides(view, false).into_iter().chain([eaten]).map(of_rate).collect();
    let title = format!("{}: {words}", short(rate));
    let pane =
        Panel::new(&title, (LEVEL, view), (DENSITY, Range::linear(0.0, view.max())), series).pane();
    let triangle = [(0.0, 0.0), (base, base), (base, 0.0)];
    Ok(pane.measuring(Quantity::Price(1.0), Quantity::Density).placed(Placement::Under(0)).guide(
        &triangle,
        Ink::Third,
        Mark::Dashed,
    ))
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let own = ConstantRate::new(inputs.number("rate"))?;
    let (rate, span) = (own.rate(), Range::log(1e-3, 1e3));
    let rates = grid::geometric(1e-4, 1e4, 240);
    let orders =
        rates.iter().map(|&rate| ConstantRate::new(rate)).collect::<Result<Vec<_>, _>>()?;
    let curve = |name: &str, value: fn(&ConstantRate) -> f64| {
        Series::new(name, rates.clone(), orders.iter().map(value).collect())
            .styled(Ink::Price, Mark::Bold)
    };
    let point =
        |name: &str, y: f64| Series::new(name, vec![rate], vec![y]).styled(Ink::Price, Mark::Dots);
    let slow = |name: &str, f: &dyn Fn(f64) -> f64| {
        Series::of(name, &rates, f).styled(Ink::Strong, Mark::Dotted)
    };
    let fast = |name: &str, f: &dyn Fn(f64) -> f64| {
        Series::of(name, &rates, f).styled(Ink::Strong, Mark::DotDashed)
    };

    let prefactor = vec![
        curve("Y", ConstantRate::y_ratio),
        slow("Y, slow limit", &|rate| rate.sqrt() / SQRT_PI).tagged("slow limit", 0.6),
        fast("Y, fast limit", &|_| SQRT_2).tagged("all at once", 0.08),
        point("Y, yours", own.y_ratio()),
    ];
    let impact = vec![
        curve("impact", ConstantRate::amplitude),
        slow("impact, slow limit", &|volume| volume / SQRT_PI).tagged("slow limit", 0.8),
        fast("impact, fast limit", &|volume| (2.0 * volume).sqrt()).tagged("all at once", 0.05),
        point("impact, yours", own.amplitude()),
    ];
    let heights = ("impact of one and the same purchase  *Y*", Range::linear(0.0, 1.65));
    let by_rate = Panel::new("One volume, at any pace", (RATE, span), heights, prefactor)
        .noted(
            Place::Point(rate, own.y_ratio()),
            &format!("yours: *Y* = {}", words::amount(own.y_ratio())),
            Ink::Price,
        )
        .pane()
        .measuring(Quantity::Rate, Quantity::Number)
        .y_ticks(&[(0.0, "0"), (0.5, "0.5"), (1.0, "1"), (SQRT_2, "√2")])
        .annotated((0.012, 0.3), side::AROUND, "Patience pays")
        .annotated((150.0, 1.54), side::AROUND, "Speed no longer matters");
    let doubling = ConstantRate::new(2.0 * rate)?.amplitude() / own.amplitude();
    // Going on at the same pace, the price is still in units of the first duration.
    let longer = |times: f64| (times * rate, times.sqrt() * own.amplitude());
    let far = if rate > 1.0 { 0.01 } else { 100.0 };
    let fourfold = ConstantRate::new(4.0 * rate)?.amplitude() / own.amplitude();
    let faster =
        format!("In the same time, 4 times the volume has {} the impact", words::times(fourfold));
    let axes = (
        ("volume  *Q*  in units of *JT*", span),
        ("impact  *I*  in units of √(*DT*)", Range::log(3e-4, 300.0)),
    );
    let by_volume = Panel::new("Any volume, on log scales", axes.0, axes.1, impact)
        .noted(Place::Point(rate, own.amplitude()), &own_label(rate), Ink::Price)
        .pane()
        .measuring(Quantity::Volume, Quantity::Price(1.0))
        .guide(&[longer(1.0), longer(far)], Ink::Price, Mark::Dashed)
        .annotated(
            longer(far),
            side::UPPER_LEFT,
            "At the same pace, 4 times the volume has twice the impact",
        )
        .annotated((rate, own.amplitude()), side::LOWER_RIGHT, &faster);
    let mut panels = vec![by_rate, by_volume];
    for (rate, words) in BOOKS {
        panels.push(small_book(rate, words)?);
    }
    let description = format!(
        "Y rises with the rate and levels off at √2. At m₀/J = {} it is {}, which is {} of that limit. \
         Doubling the volume in the same time multiplies the impact by {}. \
         Three small books show the triangle that the purchase would eat: healed, half healed, and eaten.",
        short(rate),
        words::amount(own.y_ratio()),
        words::share(own.y_ratio() / SQRT_2),
        words::amount(doubling),
    );
    let values = [
        ("A", own.amplitude()),
        ("Y", own.y_ratio()),
        ("ofLimit", own.y_ratio() / SQRT_2),
        ("doubling", doubling),
    ];
    Ok(Chart::new(panels, description).with_values(&values))
}
