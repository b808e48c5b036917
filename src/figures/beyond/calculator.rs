//! The model in a trader's units, beside the square-root law with an assumed prefactor.

use crate::exact::ConstantRate;
use crate::figures::parts::solve;
use crate::figures::{Figure, Handle, Inputs, Interaction, Origin, Param, Scale, words};
use crate::math::chebyshev::{self, Interpolator};
use crate::math::grid;
use crate::model::limits::MAX_RATE;
use crate::model::{Error, Leg};
use crate::plot::pane::side;
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series};

pub const FIGURE: Figure = Figure {
    id: "calculator",
    title: "What would my order cost?",
    origin: Origin::Beyond,
    panels: 2,
    slow: false,
    params: &[
        Param::number(
            "shares",
            "*Q*",
            "Order size, shares",
            Scale::Log,
            [1.0, 1e5, 1e9],
            &[1e3, 1e5, 1e7],
        ),
        Param::number(
            "days",
            "*T*",
            "Duration, trading days",
            Scale::Log,
            [1e-3, 0.25, 20.0],
            &[0.01, 0.25, 5.0],
        ),
        Param::number(
            "volume",
            "",
            "Daily volume, shares",
            Scale::Log,
            [1e3, 5e6, 1e10],
            &[1e5, 1e8],
        ),
        Param::number(
            "volatility",
            "*σ*",
            "Daily volatility, %",
            Scale::Log,
            [0.1, 2.0, 20.0],
            &[0.5, 2.0, 8.0],
        ),
        Param::number(
            "slow",
            "",
            "Assumed slow share of volume",
            Scale::Log,
            [1e-3, 0.02, 1.0],
            &[0.02, 0.2, 1.0],
        ),
        Param::number(
            "diffusion",
            "*D*/*σ*²",
            "Assumed share of variance",
            Scale::Log,
            [1e-5, 0.01, 1.0],
            &[1e-3, 0.01, 0.1],
        ),
        Param::number(
            "Y",
            "",
            "Assumed prefactor of the law",
            Scale::Linear,
            [0.1, 0.8, 2.0],
            &[0.5, 1.0],
        ),
    ],
    interaction: Interaction {
        folded: &["volume", "volatility", "slow", "diffusion", "Y"],
        handles: &[Handle::on("days", 0), Handle::on("shares", 1)],
        settings: &[(
            "Use the fitted slow share, and choose D for a prefactor of 0.5",
            &[("slow", 3.15e-3), ("diffusion", 3.94e-4), ("Y", 0.5)],
        )],
        ..Interaction::NONE
    },
    compute,
};

const BASIS_POINTS: &str = "impact, basis points";

/// The price up to four durations. The closed form's quadrature is slow, and the solver has a limit on the rate.
fn path(order: &ConstantRate) -> Result<Box<dyn Fn(f64) -> f64>, Error> {
    if order.rate() <= MAX_RATE {
        let solved = solve(&[Leg::constant(1.0, order.rate())], 0.0, 4.0)?;
        return Ok(Box::new(move |t| solved.price(t)));
    }
    // Past that limit the decay is within a thousandth of an infinite rate's, and three points give the rest.
    let (rule, peak) = (Interpolator::of(3), order.amplitude());
    let limit = move |t: f64| peak * t.sqrt() / (t.sqrt() + (t - 1.0).sqrt());
    let rest = |at: f64| (order.price(1.0 + 3.0 * at * at) - limit(1.0 + 3.0 * at * at)) / at;
    let rest = rule.fit(&[0, 1, 2].map(|i| rest(rule.nodes[i])));
    Ok(Box::new(move |t| {
        let at = ((t - 1.0) / 3.0).sqrt();
        if t <= 1.0 { peak * t.sqrt() } else { limit(t) + at * chebyshev::value(&rest, at) }
    }))
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let [size, days, volume] = ["shares", "days", "volume"].map(|name| inputs.number(name));
    let volatility = 100.0 * inputs.number("volatility");
    let slow_volume = inputs.number("slow") * volume * days;
    let length = volatility * (inputs.number("diffusion") * days).sqrt();
    let empirical = |size: f64| inputs.number("Y") * volatility * (size / volume).sqrt();

    let order = ConstantRate::new(size / slow_volume)?;
    let peak = length * order.amplitude();
    let path = path(&order)?;
    let price = |t: f64| length * path(t);
    let (cost, left) = (length * order.cost() / order.rate(), price(2.0));
    let shares = grid::merged([grid::cusp(0.0, 1.0, 60), grid::cusp(1.0, 4.0, 48)].concat());
    let times: Vec<f64> = shares.iter().map(|share| share * days).collect();
    let model = |series: Series| series.styled(Ink::Price, Mark::Bold).keyed("this model");
    let law = |series: Series| series.styled(Ink::Strong, Mark::Dashed).keyed("square-root law");
    let path = vec![
        model(Series::new("price", times, shares.iter().map(|&t| price(t)).collect())),
        law(Series::of("empirical", &grid::cusp(0.0, days, 60), &|t| empirical(size * t / days))),
    ];
    let sizes = grid::geometric(1e-3 * size, 1e2 * size, 100);
    let peaks =
        sizes.iter().map(|size| Ok(length * ConstantRate::new(size / slow_volume)?.amplitude()));
    let by_size = vec![
        model(Series::new("peak", sizes.clone(), peaks.collect::<Result<_, Error>>()?)),
        law(Series::of("peak, empirical", &sizes, &empirical)),
    ];
    let label = format!("peak {} bp", words::amount(peak));
    let panels = vec![
        Panel::fitted(
            "Your order",
            ("time, trading days", Range::linear(0.0, 4.0 * days)),
            BASIS_POINTS,
            path,
        )
        .noted(Place::Point(days, peak), &label, Ink::Price)
        .pane()
        .phase(0.0, days, "you buy")
        .guide(&[(0.0, cost), (days, cost)], Ink::Third, Mark::Dashed)
        .labelled(
            (0.7 * days, cost),
            side::BELOW,
            &format!("average cost {} bp", words::amount(cost)),
            Ink::Third,
        ),
        Panel::fitted_log(
            "The peak of other sizes, in the same time",
            ("order size, shares", Range::log(sizes[0], 1e2 * size)),
            BASIS_POINTS,
            by_size,
        )
        .noted(Place::Point(size, peak), &label, Ink::Price)
        .pane(),
    ];
    let description = format!(
        "Peak impact {} bp, against a peak of {} bp from the square-root law. Most shares are bought below the peak, so the model’s average cost is {} bp. As long again after the end, {} bp is left. Here m₀/J = {}.",
        words::amount(peak),
        words::amount(empirical(size)),
        words::amount(cost),
        words::amount(left),
        words::amount(order.rate()),
    );
    let stretched = if peak > 100.0 || days > 1.0 {
        " A move above 1%, or an order longer than a day, is also past where the book can be trusted to be linear."
    } else {
        ""
    };
    let remark = format!(
        "{description} This is a teaching estimate that rests on the two assumed shares, not a forecast.{stretched}"
    );
    let values = [
        ("peak", peak),
        ("cost", cost),
        ("left", left),
        ("empirical", empirical(size)),
        ("rate", order.rate()),
    ];
    Ok(Chart::new(panels, description).with_remark(remark).with_values(&values))
}
