//! The cheapest schedule, which Section VII leaves open.

use crate::figures::parts::{PRICE, TIME, drawing_times, solve, staircase};
use crate::figures::{Figure, Inputs, More, Origin, Param};
use crate::math::grid;
use crate::math::quadrature::gauss;
use crate::model::Error;
use crate::plot::{Ink, Mark, Panel, Plot, Range, Series, percent, short};
use crate::solver::optimal::cheapest;

pub const FIGURE: Figure = Figure {
    id: "optimal",
    title: "The cheapest way to buy",
    origin: Origin::Beyond,
    panels: 2,
    slow: true,
    params: &[Param::rate(1.0, &[0.01, 1.0, 10.0, 100.0])],
    more: More::NONE,
    compute,
};

fn compute(inputs: &Inputs) -> Result<Plot, Error> {
    let rate = inputs.number("rate");
    let best = cheapest(rate, &mut |share| (inputs.progress)(share))?;
    let saving = 1.0 - best.cost / best.constant_cost;
    let trajectory = solve(best.schedule.legs(), 0.0, 1.0)?;
    let peak = crate::exact::ConstantRate::new(rate)?.amplitude();

    // Gatheral, Schied and Slynko's schedule, and its volume: twice that up to t = u⁴ = 1/2.
    let volume = gauss(|u| 8.0 * u * u * (1.0 - u.powi(4)).powf(-0.25), 0.0, 0.5f64.powf(0.25));
    let inner = grid::shaped(5e-4, 1.0 - 5e-4, 120, |u| u * u * (3.0 - 2.0 * u));
    let found = |series: Series| series.styled(Ink::Price, Mark::Bold).keyed("cheapest found");
    let flat = |series: Series| series.styled(Ink::Quiet, Mark::Dashed).keyed("constant rate");
    let rates = vec![
        found(staircase("rate", &best.schedule, rate)),
        flat(Series::of("rate, constant", &[0.0, 1.0], &|_| 1.0)),
        Series::of("rate, slow limit", &inner, &|t| (t * (1.0 - t)).powf(-0.25) / volume)
            .styled(Ink::Strong, Mark::Dotted)
            .keyed("best for slow trading"),
    ];
    let times = drawing_times(&trajectory);
    let prices = vec![
        found(Series::of("price", &times, &|t| trajectory.price(t))),
        flat(Series::of("price, constant", &times, &|t| peak * t.sqrt())),
    ];
    let span = (TIME, Range::linear(0.0, 1.0));
    let panels = vec![
        Panel::fitted("The schedule", span, "rate  *m*/*m*₀", rates),
        Panel::fitted("The price that it pays", span, PRICE, prices),
    ];
    let description = format!(
        "At a mean m₀/J of {}, the cheapest schedule found saves {} of the cost of a constant rate.",
        short(rate),
        percent(saving),
    );
    let flat_valley = if saving < 2e-3 {
        " So little is at stake that quite different schedules cost almost the same: read nothing into the details of this one."
    } else {
        ""
    };
    Ok(Plot::new(panels, description.clone())
        .with_remark(description + flat_valley)
        .with_values(&[("saving", saving)]))
}
