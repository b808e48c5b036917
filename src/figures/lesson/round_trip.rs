//! Section VIII: no closed loop makes money, though a simpler model would let it.

use crate::exact::ConstantRate;
use crate::exact::propagator::Concave;
use crate::figures::beyond::lab::PEAK_RATE;
use crate::figures::books::{between, shaded};
use crate::figures::parts::{drawing_times, scaled};
use crate::figures::{Figure, Inputs, Interaction, Kind, Origin, Param, Preset, words};
use crate::math::grid;
use crate::model::{Error, Leg, Schedule};
use crate::plot::detail::Look;
use crate::plot::pane::side;
use crate::plot::{Chart, Ink, Mark, Panel, Range, Series};
use crate::solver::Problem;

pub const FIGURE: Figure = Figure {
    id: "round-trip",
    title: "Try to make money on a round trip",
    origin: Origin::Beyond,
    panels: 2,
    slow: true,
    params: &[
        Param::other("schedule", "Your loop", Kind::Schedule { presets: PRESETS, legs: 200 }),
        PEAK_RATE,
    ],
    interaction: Interaction::NONE,
    compute,
};

const PRESETS: &[Preset] = &[
    Preset { label: "Buy, then sell", legs: &[[0.5, 10.0, 10.0], [0.5, -10.0, -10.0]] },
    Preset { label: "Buy slowly, sell fast", legs: &[[0.9, 1.0, 1.0], [0.09, -10.0, -10.0]] },
    Preset {
        label: "Buy, wait, sell",
        legs: &[[0.2, 10.0, 10.0], [0.6, 0.0, 0.0], [0.2, -10.0, -10.0]],
    },
    Preset { label: "The money pump", legs: &PUMP },
];

/// Slow purchases, each quicker than the decay of the last, with lightning sales between them.
/// In the square-root propagator the purchases lift the price for long, and the sales do not.
const PUMP: [[f64; 3]; 12] = [
    [0.7, 1.0, 1.0],
    [6e-5, -1e3, -1e3],
    [0.028, 5.0, 5.0],
    [1.4e-4, -1e3, -1e3],
    [0.005, 12.0, 12.0],
    [1.8e-4, -1e3, -1e3],
    [0.003, 15.0, 15.0],
    [1.95e-4, -1e3, -1e3],
    [0.002, 15.0, 15.0],
    [2e-4, -1e3, -1e3],
    [0.0025, 10.0, 10.0],
    [2.25e-4, -1e3, -1e3],
];

/// The books at which the stored part of the cost is measured.
const BOOKS: usize = 40;

/// The reader's legs, and one more that trades any open position away in a fifth of their time, or
/// at their fastest rate if that takes longer.
fn closed(mut legs: Vec<Leg>) -> Result<(Schedule, bool), Error> {
    let open = Schedule::new(legs.clone())?;
    let left = open.volume();
    let is_open = left.abs() > 1e-9 * legs.iter().map(|leg| leg.volume().abs()).sum::<f64>();
    if is_open {
        let duration = (0.2 * open.duration()).max(left.abs() / open.peak_rate());
        legs.push(Leg::constant(duration, -left / duration));
    }
    Ok((Schedule::new(legs)?, is_open))
}

/// The volume bought and sold up to `time`, both counted as positive.
fn turnover(schedule: &Schedule, time: f64) -> f64 {
    let leg_turnover = |(start, leg): (f64, &Leg)| {
        let until = (time - start).clamp(0.0, leg.duration);
        let turn = if leg.rate * leg.rate_end < 0.0 {
            until.min(leg.duration * leg.rate / (leg.rate - leg.rate_end))
        } else {
            until
        };
        leg.volume_until(turn).abs() + (leg.volume_until(until) - leg.volume_until(turn)).abs()
    };
    schedule.timed_legs().map(leg_turnover).sum()
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let rate = inputs.number("rate");
    let (schedule, was_open) = closed(scaled(inputs.schedule(), rate))?;
    let (end, traded) = (schedule.duration(), turnover(&schedule, f64::INFINITY));
    let steps = |leg: &Leg| {
        (BOOKS as f64 * (leg.rate.abs() + leg.rate_end.abs()) * 0.5 * leg.duration / traded)
            .ceil()
            .clamp(1.0, 40.0) as usize
    };
    let book_times = grid::merged(
        schedule
            .timed_legs()
            .flat_map(|(start, leg)| grid::linear(start, start + leg.duration, steps(leg).max(1)))
            .collect(),
    );
    let problem = Problem { book_times: book_times.clone(), ..Problem::new(schedule.clone()) };
    let trajectory = problem.solve_reporting(&mut |share| (inputs.progress)(share))?;
    let concave = Concave::new(&schedule, ConstantRate::new(rate)?.y_ratio())?;

    let times = grid::merged([drawing_times(&trajectory), book_times.clone()].concat());
    let along = |name: &str, times: &[f64], values: Vec<f64>| {
        Series::new(
            name,
            times
                .iter()
                .map(|&t| if traded > 0.0 { turnover(&schedule, t) / traded } else { t / end })
                .collect(),
            values,
        )
    };
    let at = |f: &dyn Fn(f64) -> f64| times.iter().map(|&t| f(t)).collect::<Vec<_>>();
    let ours = |series: Series| series.styled(Ink::Price, Mark::Bold).keyed("this model");
    let theirs =
        |series: Series| series.styled(Ink::Strong, Mark::Dashed).keyed("square-root propagator");
    let prices = vec![
        ours(along("price", &times, at(&|t| trajectory.price(t)))),
        theirs(along("price, square-root propagator", &times, at(&|t| concave.price(t)))),
    ];

    let stored: Vec<f64> = trajectory.books().iter().map(|book| book.stored_energy()).collect();
    let dissipated: Vec<f64> = book_times
        .iter()
        .zip(&stored)
        .map(|(&t, stored)| trajectory.cost_until(t) - stored)
        .collect();
    let rival = concave.costs(&book_times);
    let last = book_times.len() - 1;
    let values = [
        ("cost", trajectory.cost()),
        ("stored", stored[last]),
        ("dissipated", dissipated[last]),
        ("rival", rival[last]),
    ];
    let (gone, spent) = (
        along("dissipated", &book_times, dissipated),
        book_times.iter().map(|&t| trajectory.cost_until(t)),
    );
    let costs = vec![
        ours(along("cost", &times, at(&|t| trajectory.cost_until(t))))
            .styled(Ink::Third, Mark::Bold),
        theirs(along("cost, square-root propagator", &book_times, rival)),
        along("stored", &book_times, stored).styled(Ink::Third, Mark::Thin),
        gone.clone().styled(Ink::Quiet, Mark::Thin),
        shaded(&gone, Ink::Quiet).keyed("dissipated, for good"),
        between("stored, shaded", &along("", &book_times, spent.collect()), &gone, Ink::Third)
            .keyed("stored in the dent"),
    ];
    let span = ("share of the loop’s volume traded", Range::linear(0.0, 1.0));
    let profit = if values[3].1 < 0.0 { "a profit from nothing" } else { "" };
    let panels = vec![
        Panel::fitted("The price", span, "price  *y*/√*D*", prices).pane(),
        Panel::fitted("The cost so far", span, "cost  *C*/(*J*√*D*)", costs)
            .pane()
            .look("stored", Look::Hidden)
            .annotated((1.0, values[3].1), side::LEFT, profit),
    ];

    let [cost, stored, _, rival] = values.map(|value| value.1);
    let stored_share = if cost > 0.0 { stored / cost } else { 0.0 };
    let description = format!(
        "{}This loop loses {}. Of that, {} is still stored in the book, and the rest has been dissipated. In the square-root propagator it {} {}.",
        if was_open { "A last leg closes your position. " } else { "" },
        words::amount(cost),
        words::share(stored_share),
        if rival < 0.0 { "makes a profit of" } else { "loses" },
        words::amount(rival.abs()),
    );
    Ok(Chart::new(panels, description.clone())
        .with_remark(description)
        .with_values(&values)
        .with_values(&[("storedShare", stored_share)]))
}
