//! Figure 3: impact while an order runs, and after it stops.

use crate::exact::propagator;
use crate::figures::parts::{
    PLAIN_RATE, PLAIN_SHARE, SHARE_OF_PEAK, TIME, cusp_times, other_label, own_label, rate_name,
    share_of_peak, solve,
};
use crate::figures::{Figure, Handle, Inputs, Interaction, Origin, Param, Plain, Scale, words};
use crate::math::{grid, roots};
use crate::model::{Error, Leg};
use crate::plot::detail::{Family, Look, Quantity};
use crate::plot::pane::{Pane, side};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};
use crate::solver::Trajectory;
use std::sync::LazyLock;

pub const FIGURE: Figure = Figure {
    id: "decay",
    title: "Stop, and the price falls back",
    origin: Origin::Paper(3),
    panels: 2,
    slow: false,
    params: &[
        Param::rate(10.0, &[0.1, 1.0, 10.0, 100.0]),
        Param::number(
            "until",
            "*t*/*T*",
            "Show until",
            Scale::Log,
            [1.2, 5.0, 100.0],
            &[2.0, 5.0, 20.0],
        ),
    ],
    interaction: Interaction {
        handles: &[Handle::on_curve("rate", 0)],
        plain: Some(Plain {
            series: &[("price", "at your pace"), ("price, propagator", "at a very slow pace")],
            controls: &[("rate", PLAIN_RATE)],
            ..Plain::panel(0, "time", PLAIN_SHARE)
        }),
        takes_units: true,
        ..Interaction::NONE
    },
    compute,
};

/// The rates of the fan. The paper names only the first two.
const FAN: [f64; 5] = [0.1, 1.0, 10.0, 100.0, 1e3];

/// The rates between which a drag of the reader's curve interpolates. They include those of the fan.
const RATES: [f64; 12] = [1e-3, 0.1, 1.0, 2.0, 3.5, 6.0, 10.0, 20.0, 45.0, 100.0, 300.0, 1e3];

/// Long enough for the fastest order to have reached its final power law.
const HORIZON: f64 = 1e6;

fn stop(rate: f64) -> Result<Trajectory, Error> {
    solve(&[Leg::constant(1.0, rate)], 0.0, HORIZON)
}

type Orders = Vec<(f64, Trajectory)>;

static REFERENCES: LazyLock<Result<Orders, Error>> =
    LazyLock::new(|| RATES.into_iter().map(|rate| Ok((rate, stop(rate)?))).collect());

fn left(order: &Trajectory, time: f64) -> f64 {
    order.price(time) / order.price(1.0)
}

/// Adds to `pane` the reader's curve, the fan and the propagator, under names that start with `name`.
fn with_curves(
    mut pane: Pane,
    name: &str,
    times: &[f64],
    own: &(f64, Trajectory),
    others: &Orders,
) -> Pane {
    pane = pane.measuring(Quantity::Time, Quantity::ShareOf(own.1.price(1.0)));
    let slow = Series::of(&format!("{name}, propagator"), times, &propagator::stop);
    pane.panel.series = vec![
        share_of_peak(name, &own.1, times).styled(Ink::Price, Mark::Bold).keyed(&own_label(own.0)),
        slow.styled(Ink::Strong, Mark::Dotted).keyed("propagator"),
    ];
    for (rate, order) in others.iter().filter(|other| FAN.contains(&other.0)) {
        // The two slowest lie on top of each other, and share a label.
        let label = match *rate {
            0.1 => "rates 0.1 and 1".into(),
            1.0 => String::new(),
            _ => other_label(*rate, own.0),
        };
        let name = rate_name(name, *rate);
        pane.panel
            .series
            .push(share_of_peak(&name, order, times).styled(Ink::Price, Mark::Thin).keyed(&label));
        pane = pane.look(&name, Look::of_rate(*rate));
    }
    pane
}

fn growth_and_decay(inputs: &Inputs, own: &(f64, Trajectory), others: &Orders, half: f64) -> Pane {
    let until = inputs.number("until");
    let after = |share: f64| 1.0 + share * (until - 1.0);
    let ring = after(0.45);
    let axes = ((TIME, Range::linear(0.0, until)), (SHARE_OF_PEAK, Range::linear(0.0, 1.08)));
    let panel = Panel::new("Growth and decay", axes.0, axes.1, Vec::new()).noted(
        Place::Point(ring, left(&own.1, ring)),
        "",
        Ink::Price,
    );
    let (fastest, early) = (&others[others.len() - 1].1, after(0.01).min(1.04));
    let stall = if left(fastest, after(0.7)) < 0.6 { "Fast orders stall near a half" } else { "" };
    let halved =
        format!("Yours has halved {} after the stop", inputs.amount(half, Quantity::Time, "*T*"));
    let mut pane = with_curves(panel.pane(), "price", &cusp_times(until), own, others)
        .y_ticks(&[(0.0, "0"), (0.5, "½"), (1.0, "1")])
        .phase(0.0, 1.0, "you buy")
        .guide(&[(0.0, 0.5), (until, 0.5)], Ink::Quiet, Mark::Dashed)
        .annotated((1.0 + half, 0.5), side::LOWER_LEFT, &halved)
        .annotated((after(0.7), left(fastest, after(0.7))), side::ABOVE, stall)
        .annotated((early, left(fastest, early)), side::RIGHT, "Every rate drops alike at first");
    let x = grid::cusp(after(0.02), until, 16);
    let curves =
        others.iter().map(|(rate, order)| (*rate, x.iter().map(|&t| left(order, t)).collect()));
    pane.detail.family = Some(Family { series: "price".into(), curves: curves.collect(), x, ring });
    pane
}

fn tail(own: &(f64, Trajectory), others: &Orders) -> Pane {
    let times =
        grid::merged([grid::cusp(1.0, 2.0, 30), grid::geometric(2.0, HORIZON, 120)].concat());
    let axes = ((TIME, Range::log(1.0, HORIZON)), (SHARE_OF_PEAK, Range::log(4e-4, 1.5)));
    let pane = Panel::new("The tail, on log scales", axes.0, axes.1, Vec::new()).pane();
    with_curves(pane, "tail", &times, own, others).annotated(
        (1e3, propagator::stop(1e3)),
        side::LOWER_LEFT,
        "In the end, all fall as one over the square root of time",
    )
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let rate = inputs.number("rate");
    let (own, others) = ((rate, stop(rate)?), REFERENCES.as_ref().map_err(Error::clone)?);
    let share = |t: f64| left(&own.1, t);
    let half = roots::between(&mut |t| share(t) - 0.5, 1.0, HORIZON, 1e-9) - 1.0;
    let description = format!(
        "At m₀/J = {} impact grows as a square root until t = T, then drops steeply. It has halved {} T after the stop. \
         At t = 2T it is {} of its peak, where the propagator gives {}. In the end it falls as one over the square root of time.",
        short(rate),
        words::amount(half),
        words::share(share(2.0)),
        words::share(propagator::stop(2.0)),
    );
    let values = [
        ("half", half),
        ("atTwo", share(2.0)),
        ("slowAtTwo", propagator::stop(2.0)),
        ("atTen", share(10.0)),
    ];
    let panes = vec![growth_and_decay(inputs, &own, others, half), tail(&own, others)];
    Ok(Chart::new(panes, description).with_values(&values))
}
