//! A fast book and a slow one that share a price. The daily volume, volatility and duration are all 1.

use crate::exact::ConstantRate;
use crate::figures::parts::{TIME, cusp_times};
use crate::figures::{Figure, Handle, Inputs, Interaction, Memo, Origin, Param, Scale, words};
use crate::math::chebyshev::{self, Interpolator};
use crate::math::grid;
use crate::math::quadrature::{Lanes, NODES};
use crate::model::{Error, Leg, Market};
use crate::plot::detail::Look;
use crate::plot::pane::side;
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series};
use crate::solver::{Joint, Problem};

pub const FIGURE: Figure = Figure {
    id: "two-speeds",
    title: "Two speeds of liquidity",
    origin: Origin::Beyond,
    panels: 2,
    slow: false,
    params: &[
        Param::number(
            "participation",
            "",
            "Your order, over the day’s volume",
            Scale::Log,
            [SPAN.0, 0.01, SPAN.1],
            &[1e-4, 1e-3, 0.01, 0.1],
        ),
        Param::number(
            "slow",
            "",
            "Slow traders’ share",
            Scale::Log,
            [3e-4, 3e-3, 0.1],
            &[1e-3, 0.01],
        ),
        Param::number(
            "nu",
            "*νT*",
            "Fast book’s cancellations",
            Scale::Log,
            [100.0, 1e3, 1e4],
            &[1e3],
        ),
    ],
    interaction: Interaction {
        folded: &["nu"],
        handles: &[Handle::on("participation", 0)],
        ..Interaction::NONE
    },
    compute,
};

const SPAN: (f64, f64) = (1e-5, 1.0);

/// The local power is measured between orders that are this factor larger and smaller.
const STEP: f64 = 1.05;

/// The prefactor of the square-root law, which fixes each slow book's liquidity.
const Y: f64 = 0.5;

fn solve(participation: f64, slow: f64, nu: f64, horizon: f64) -> Result<Joint, Error> {
    let order = Problem::in_units(&[Leg::constant(1.0, participation)], 0.0, horizon)?;
    let fast = Market::new(1.0, 1.0 - slow, nu)?;
    Problem { market: fast, ..order }.solve_with(&[Market::new(0.5 * Y * Y * slow, slow, 0.0)?])
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    static CURVE: Memo<Lanes> = Memo::new();
    let [participation, slow, nu] = ["participation", "slow", "nu"].map(|name| inputs.number(name));
    // The logarithm of the impact is smooth in that of the participation, so twelve solutions draw it.
    let rule = Interpolator::of(NODES);
    let decades = (SPAN.1 / SPAN.0).ln() / (1.0 - rule.nodes[0]);
    let curve = CURVE.get(&[slow, nu], || {
        let impact = |at: &f64| {
            Ok(solve(SPAN.1 * ((at - 1.0) * decades).exp(), slow, nu, 0.0)?
                .trajectory()
                .price(1.0)
                .ln())
        };
        Ok(rule.fit(&rule.nodes.iter().map(impact).collect::<Result<Vec<_>, Error>>()?))
    })?;
    let along = |size: f64| 1.0 + (size / SPAN.1).ln() / decades;
    let one_book = |size: f64| {
        ConstantRate::new(size).map_or(f64::NAN, |order| order.amplitude() * Y / 2f64.sqrt())
    };
    let sizes = grid::geometric(SPAN.0, SPAN.1, 60);
    let impacts = vec![
        Series::of("two books", &sizes, &|size| chebyshev::value(&curve, along(size)).exp())
            .styled(Ink::Price, Mark::Bold)
            .tagged("two books", 0.35),
        Series::of("one book", &sizes, &one_book)
            .styled(Ink::Quiet, Mark::Dashed)
            .tagged("one book", 0.6),
        Series::of("square root", &[SPAN.0, SPAN.1], &|size| Y * size.sqrt())
            .styled(Ink::Strong, Mark::DotDashed)
            .tagged("square-root law", 0.1),
    ];
    let joint = solve(participation, slow, nu, 2.0)?;
    let (impact, times) = (joint.trajectory().price(1.0), cusp_times(2.0));
    let x = ("your order, over the day’s volume", Range::log(SPAN.0, SPAN.1));
    let impacts = Panel::new(
        "Impact",
        x,
        ("impact, over the daily volatility  *I*/*σ*", Range::log(1e-6, 1.0)),
        impacts,
    )
    .noted(Place::Point(participation, impact), "", Ink::Price);
    let books = joint.supply(&times).into_iter().zip(["fast book", "slow book"]);
    let supplied = books.map(|(volumes, name)| {
        let shares = volumes.iter().map(|volume| volume / participation).collect();
        Series::new(format!("supplied, {name}"), times.clone(), shares)
            .styled(Ink::Asks, Mark::Bold)
            .keyed(name)
    });
    let supplied = Panel::new(
        "Who has sold to you",
        (TIME, Range::linear(0.0, 2.0)),
        ("share of your order", Range::linear(0.0, 1.05)),
        supplied.collect(),
    )
    .pane()
    .phase(0.0, 1.0, "you buy")
    .look("supplied, fast book", Look::Dashes(Mark::Dashed));
    let by_slow = joint.supplied(1.0)[1] / participation;
    // The curve's own slope is too rough at its ends, so the power comes from two more solutions.
    let peak = |size: f64| solve(size, slow, nu, 0.0).map(|joint| joint.trajectory().price(1.0));
    let exponent =
        (peak(participation * STEP)? / peak(participation / STEP)?).ln() / (2.0 * STEP.ln());
    let power = format!("Here impact grows as the volume to the power {}", words::amount(exponent));
    let towards = if participation < 0.01 { side::LOWER_RIGHT } else { side::UPPER_LEFT };
    let impacts = impacts.pane().annotated((participation, impact), towards, &power);
    let description = format!(
        "With a fast book and a slow one, an order of {} of the volume moves the price by {} σ, and impact grows there as the \
         volume to the power {}. The slow book supplies {} of the order. One book with all of the volume would give {} σ.",
        words::amount(participation),
        words::amount(impact),
        words::amount(exponent),
        words::share(by_slow),
        words::amount(one_book(participation)),
    );
    let values = [
        ("impact", impact),
        ("exponent", exponent),
        ("bySlow", by_slow),
        ("oneBook", one_book(participation)),
    ];
    Ok(Chart::new(vec![impacts, supplied], description).with_values(&values))
}
