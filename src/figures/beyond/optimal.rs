//! The cheapest schedule, which Section VII leaves open.

use crate::exact::{ConstantRate, series};
use crate::figures::parts::{PRICE, RATE, TIME, drawing_times, solve, staircase};
use crate::figures::words;
use crate::figures::{Figure, Handle, Inputs, Interaction, Memo, Origin, Param};
use crate::math::grid;
use crate::math::quadrature::gauss;
use crate::model::limits::MAX_RATE;
use crate::model::{Error, Leg, Schedule};
use crate::plot::pane::{Pane, side};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};
use crate::solver::Problem;
use crate::solver::optimal::cheapest;

pub const FIGURE: Figure = Figure {
    id: "optimal",
    title: "The cheapest way to buy",
    origin: Origin::Beyond,
    panels: 3,
    slow: true,
    params: &[Param::rate(1.0, &[0.01, 1.0, 10.0, 100.0])],
    interaction: Interaction { handles: &[Handle::on("rate", 2)], ..Interaction::NONE },
    compute,
};

/// From this rate on, a block, a steady rate and a block come within a hundredth of the bound's saving,
/// until the rate nears that of the blocks.
const DEGENERATE: f64 = 30.0;

/// The time from which bursts are looked for.
const LATE: f64 = 0.85;

/// The rates at which the saving's curve is found. It is all but straight between them.
const RATES: [f64; 14] =
    [1e-3, 0.3, 1.0, 2.0, 3.0, 4.5, 6.5, 10.0, 14.0, 20.0, 30.0, 60.0, 200.0, 1e3];

/// The cheapest schedule, and the share of a constant rate's cost that it saves.
fn best(rate: f64) -> Result<(Schedule, f64), Error> {
    let even = ConstantRate::new(rate)?.cost();
    if rate < DEGENERATE {
        return cheapest(rate, &mut |_| {}).map(|best| (best.schedule, 1.0 - best.cost / even));
    }
    let [open, close] = [0.2, 0.5].map(|share| Leg::constant(share * rate / MAX_RATE, MAX_RATE));
    let span = 1.0 - open.duration - close.duration;
    let schedule = Schedule::new([open, Leg::constant(span, 0.3 * rate / span), close])?;
    let cost = Problem { tolerance: 1e-5, ..Problem::new(schedule.clone()) }.solve()?.cost();
    Ok((schedule, 1.0 - cost / even))
}

/// If the rate rises and falls again just before a closing block: when it peaks, and the share by which the cost
/// would change if that stretch were traded evenly.
fn bursts(schedule: &Schedule, mean: f64) -> Result<Option<(f64, f64)>, Error> {
    let legs: Vec<(f64, Leg)> = schedule.timed_legs().map(|(start, leg)| (start, *leg)).collect();
    let (first, last) = (legs.partition_point(|leg| leg.0 < LATE), legs.len() - 1);
    let late = &legs[first.min(last)..last];
    let is_peak =
        |pair: &&[(f64, Leg)]| pair[0].1.rate > mean && pair[1].1.rate < 0.5 * pair[0].1.rate;
    let Some(peak) = late.windows(2).find(is_peak).filter(|_| legs[last].1.rate > 0.99 * MAX_RATE)
    else {
        return Ok(None);
    };
    let duration = legs[last].0 - legs[first].0;
    let even =
        Leg::constant(duration, late.iter().map(|leg| leg.1.volume()).sum::<f64>() / duration);
    let evened = [&schedule.legs()[..first], &[even, legs[last].1]].concat();
    let cost = |legs: &[Leg]| {
        Problem { tolerance: 1e-5, ..Problem::in_units(legs, 0.0, 0.0)? }
            .solve()
            .map(|solved| solved.cost())
    };
    Ok(Some((peak[0].0, (cost(&evened)? / cost(schedule.legs())? - 1.0).abs())))
}

/// Gatheral, Schied and Slynko's rate for a unit volume.
fn slow_limit() -> impl Fn(f64) -> f64 {
    // Twice the volume up to t = u⁴ = 1/2.
    let volume = gauss(|u| 8.0 * u * u * (1.0 - u.powi(4)).powf(-0.25), 0.0, 0.5f64.powf(0.25));
    move |t| (t * (1.0 - t)).powf(-0.25) / volume
}

fn savings(inputs: &Inputs, own: Place) -> Result<Pane, Error> {
    static CURVE: Memo<Vec<f64>> = Memo::new();
    let saving = |(i, &rate): (usize, &f64)| {
        (inputs.progress)(i as f64 / RATES.len() as f64);
        Ok(best(rate)?.1)
    };
    let curve = CURVE.get(&[], || RATES.iter().enumerate().map(saving).collect())?;
    // The propagator's cost for that rate, over its cost for a constant one.
    let slow = 1.0 - 0.375 * std::f64::consts::PI * slow_limit()(0.5);
    let fast = |rate: f64| {
        ConstantRate::new(rate)
            .map_or(f64::NAN, |even| 1.0 - series::least_cost(rate) / even.cost())
    };
    let series = vec![
        Series::new("saving", RATES.to_vec(), curve)
            .styled(Ink::Third, Mark::Thin)
            .tagged("the saving", 0.55),
        Series::of("saving, slow limit", &[1e-3, 1e3], &|_| slow)
            .styled(Ink::Strong, Mark::Dotted)
            .keyed("slow limit"),
        Series::of("saving, bound", &grid::geometric(4.0, 1e3, 30), &fast)
            .styled(Ink::Strong, Mark::DotDashed)
            .tagged("bound for fast trading", 0.8),
    ];
    let (x, y) =
        ((RATE, Range::log(1e-3, 1e3)), ("share of the cost that is saved", Range::log(1e-6, 0.1)));
    Ok(Panel::new("The saving", x, y, series).noted(own, "", Ink::Third).pane())
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let rate = inputs.number("rate");
    let (schedule, saving) = best(rate)?;
    let trajectory = solve(schedule.legs(), 0.0, 1.0)?;
    let peak = ConstantRate::new(rate)?.amplitude();

    let inner = grid::shaped(5e-4, 1.0 - 5e-4, 120, |u| u * u * (3.0 - 2.0 * u));
    let found = |series: Series| series.styled(Ink::Price, Mark::Bold).keyed("cheapest found");
    let flat = |series: Series| series.styled(Ink::Quiet, Mark::Dashed).keyed("constant rate");
    let rates = vec![
        staircase("rate", &schedule, rate)
            .styled(Ink::Third, Mark::Bold)
            .tagged("cheapest found", 0.3),
        flat(Series::of("rate, constant", &[0.0, 1.0], &|_| 1.0)),
        Series::of("rate, slow limit", &inner, &slow_limit())
            .styled(Ink::Strong, Mark::Dotted)
            .tagged("best for slow trading", 0.1),
    ];
    let times = drawing_times(&trajectory);
    let prices = vec![
        found(Series::of("price", &times, &|t| trajectory.price(t))),
        flat(Series::of("price, constant", &times, &|t| peak * t.sqrt())),
    ];
    let span = (TIME, Range::linear(-0.02, 1.02));
    let mut rates = Panel::new(
        "The schedule",
        span,
        ("rate, over the mean rate  *m*/*m*₀", Range::linear(0.0, 3.0)),
        rates,
    )
    .pane();
    let bursts = bursts(&schedule, rate)?;
    if let Some((time, worth)) = bursts {
        let words = format!(
            "Bursts before the last block. Evening them out changes the cost by {}",
            words::share(worth)
        );
        rates = rates.annotated((time, 2.2), side::LEFT, &words);
    }
    let panels = vec![
        rates,
        Panel::fitted("The price that it pays", span, PRICE, prices).pane(),
        savings(inputs, Place::Point(rate, saving))?,
    ];
    let legs = schedule.legs();
    let [opening, closing] = [legs[0], legs[legs.len() - 1]]
        .map(|leg| if leg.rate > 0.99 * MAX_RATE { leg.volume() / rate } else { 0.0 });
    let description = format!(
        "At a mean m₀/J of {}, the cheapest schedule found saves {} of the cost of a constant rate.",
        short(rate),
        words::share(saving),
    );
    let mut remark = description.clone();
    if opening + closing > 0.01 {
        remark += &format!(
            " Blocks take {} of the volume at the start, and {} at the end.",
            words::share(opening),
            words::share(closing)
        );
    }
    if bursts.is_some() {
        remark += " Just before the last block the cost hardly depends on the timing, and the search settles on bursts.";
    }
    if rate >= DEGENERATE {
        remark += " A whole family of schedules does as well: this is a plain member of it.";
    }
    let values = [("saving", saving), ("opening", opening), ("closing", closing)];
    Ok(Chart::new(panels, description).with_remark(remark).with_values(&values))
}
