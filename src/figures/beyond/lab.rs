//! Any schedule that the reader draws or loads.

use crate::exact::propagator;
use crate::figures::books::Snapshot;
use crate::figures::parts::{drawing_times, scaled};
use crate::figures::{Figure, Handle, Inputs, Interaction, Kind, Origin, Param, Preset, words};
use crate::model::Error;
use crate::model::limits::MAX_LEGS;
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};
use crate::solver::Problem;

pub const FIGURE: Figure = Figure {
    id: "lab",
    title: "The lab: trade any schedule",
    origin: Origin::Beyond,
    panels: 3,
    slow: true,
    params: &[
        Param::other("schedule", "Schedule", Kind::Schedule { presets: PRESETS, legs: MAX_LEGS }),
        PEAK_RATE,
        Param::time(0.5, AFTER, &[0.0, 0.5, 1.0]),
        Param::nu(0.0, 10.0, &[0.0, 0.1, 1.0, 10.0]),
    ],
    interaction: Interaction {
        folded: &["time", "nu"],
        handles: &[
            Handle::on("time", 0).in_units("duration"),
            Handle::on("time", 1).in_units("duration"),
        ],
        ..Interaction::NONE
    },
    compute,
};

/// The schedule gives the shape, and this its fastest rate, so that a file can be in any units.
pub const PEAK_RATE: Param =
    Param { label: "Fastest rate", ..Param::rate(10.0, &[0.1, 1.0, 10.0, 100.0]) };

const PRESETS: &[Preset] = &[
    Preset {
        label: "Buy, pause, buy",
        legs: &[[0.35, 10.0, 10.0], [0.3, 0.0, 0.0], [0.35, 10.0, 10.0]],
    },
    Preset { label: "Steady purchase", legs: &[[1.0, 10.0, 10.0]] },
    Preset { label: "Speed up", legs: &[[1.0, 0.0, 10.0]] },
    Preset { label: "Fade out", legs: &[[1.0, 10.0, 0.0]] },
    Preset { label: "Buy, then sell", legs: &[[0.5, 10.0, 10.0], [0.5, -10.0, -10.0]] },
    Preset {
        label: "Busy open and close",
        legs: &[[0.25, 10.0, 3.0], [0.5, 3.0, 3.0], [0.25, 3.0, 10.0]],
    },
    Preset {
        label: "Zigzag",
        legs: &[[0.25, 10.0, -10.0], [0.25, -10.0, 10.0], [0.25, 10.0, -10.0], [0.25, -10.0, 10.0]],
    },
];

/// The price is followed to this multiple of the schedule's length.
const AFTER: f64 = 1.5;

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let duration = inputs.schedule().duration();
    let (nu, now) = (inputs.number("nu") / duration, inputs.number("time") * duration);
    let legs = scaled(inputs.schedule(), inputs.number("rate"));
    let problem =
        Problem { book_times: vec![now], ..Problem::in_units(&legs, nu, AFTER * duration)? };
    let trajectory = problem.solve_reporting(&mut |share| (inputs.progress)(share))?;

    let (times, span) =
        (drawing_times(&trajectory), ("time  *t*", Range::linear(0.0, AFTER * duration)));
    let price = Series::of("price", &times, &|t| trajectory.price(t))
        .styled(Ink::Price, Mark::Bold)
        .keyed("price");
    let linear = Series::of("propagator", &times, &|t| {
        propagator::price(&problem.market, &problem.schedule, t)
    });
    let moved = Range::around(price.y.iter().copied().chain([duration.sqrt() * 1e-9]));
    let peak = price.y.iter().fold(0.0, |peak: f64, y| peak.max(y.abs()));

    // For a fast order the propagator is far too high, and must not flatten the real curve.
    let shown = Range::around(
        price.y.iter().copied().chain(linear.y.iter().map(|y| y.clamp(-2.0 * peak, 2.0 * peak))),
    );
    let series = vec![price, linear.styled(Ink::Strong, Mark::Dotted).keyed("propagator")];
    let prices = Panel::new("The price", span, ("price  *y*/√*D*", shown), series)
        .noted(Place::Point(now, trajectory.price(now)), "now", Ink::Price)
        .pane()
        .phase(0.0, duration, "you trade");

    let cost =
        Series::of("cost", &times, &|t| trajectory.cost_until(t)).styled(Ink::Third, Mark::Bold);
    let costs = Panel::fitted("The cost so far", span, "cost  *C*/(*J*√*D*)", vec![cost]).noted(
        Place::Point(now, trajectory.cost_until(now)),
        &format!("{} so far", words::amount(trajectory.cost_until(now))),
        Ink::Third,
    );

    let margin = 2.0 * duration.sqrt() + 0.2 * (moved.max() - moved.min());
    let view = ("price level  *y*/√*D*", Range::linear(moved.min() - margin, moved.max() + margin));
    let book = Snapshot::of(&trajectory.books()[0]).panel(
        &format!("The book at *t* = {}", short(now)),
        view,
        nu,
    );

    let volume = problem.schedule.volume();
    let description = format!(
        "A schedule of {} over a time of {}, scaled so that its fastest rate is {}, with a net volume of {}. The price moves by at most {}, and the whole costs {}.",
        words::count(legs.len(), "leg"),
        words::amount(duration),
        short(inputs.number("rate")),
        words::amount(volume),
        words::amount(peak),
        words::amount(trajectory.cost()),
    );
    Ok(Chart::new(vec![prices, costs.pane(), book.pane()], description).with_values(&[
        ("peak", peak),
        ("cost", trajectory.cost()),
        ("volume", volume),
        ("duration", duration),
    ]))
}
