//! A fast purchase and its sale, in a book that is convex or whose orders flee.

use crate::exact::ConstantRate;
use crate::figures::books::between;
use crate::figures::{Figure, Inputs, Interaction, Origin, Param, Scale, words};
use crate::math::grid;
use crate::model::{Error, Leg, Market};
use crate::plot::pane::side;
use crate::plot::{Chart, Ink, Mark, Panel, Range, Series};
use crate::solver::{Book, Problem};

pub const FIGURE: Figure = Figure {
    id: "reactions",
    title: "A convex book, and orders that flee",
    origin: Origin::Beyond,
    panels: 3,
    slow: false,
    params: &[
        Param::number("bend", "", "Bend of the V", Scale::Linear, [0.0, 4.0, 8.0], &[4.0]),
        Param::number("flight", "", "Flight", Scale::Linear, [0.0, 0.0, 4.0], &[1.0, 2.0, 3.0]),
        Param::number(
            "pace",
            "",
            "Pace of selling, over buying",
            Scale::Log,
            [1e-4, 1.0, 2.0],
            &[1e-3, 0.01, 0.1],
        ),
    ],
    interaction: Interaction { folded: &["pace"], ..Interaction::NONE },
    compute,
};

/// m₀/J of the purchase, which lasts from t = 0 to 1. So it is also the volume.
const RATE: f64 = 500.0;

/// The farthest level in view. Every price that is drawn is over the paper's impact.
const EDGE: f64 = 1.2;

const PRICE: &str = "price, over the paper’s impact";

/// `bend` is the paper's impact over the reach, and `flight` is the market's times the volume bought.
fn market(bend: f64, flight: f64, paper: f64) -> Result<Market, Error> {
    // A reach has an upper limit, and a bend this slight changes no digit.
    let reach = if bend > 1e-9 { paper / bend } else { f64::INFINITY };
    Market::default().with_reach(reach)?.with_flight(flight / RATE)
}

/// The book at rest, and the share `left` of it.
fn resting(book: &Book, paper: f64, left: f64) -> Panel {
    let density = |y: f64| book.density(y * paper).abs() / paper;
    let mut series = Vec::new();
    for (side, ink, from, to) in [("bids", Ink::Bids, -EDGE, 0.0), ("asks", Ink::Asks, 0.0, EDGE)] {
        let levels = grid::linear(from, to, 80);
        let tint = Series::of(&format!("{side} that stay"), &levels, &|y| left * density(y));
        series.push(tint.styled(ink, Mark::Area));
        series.push(
            Series::of(side, &levels, &density)
                .styled(ink, Mark::Bold)
                .tagged(side, 0.5 + 0.2 * (from + to)),
        );
    }
    series.push(
        Series::of("the paper's book", &[-EDGE, 0.0, EDGE], &f64::abs)
            .styled(Ink::Quiet, Mark::Dashed)
            .tagged("the paper", 0.9),
    );
    Panel::new(
        "The book at rest",
        (PRICE, Range::linear(-EDGE, EDGE)),
        ("density of orders", Range::linear(0.0, 2.0)),
        series,
    )
}

/// `bought` beside the paper's square root, and the logarithm that it tends to if that is in view.
fn impacts(bought: &Series, bend: f64, flight: f64) -> Panel {
    let mut series = vec![
        Series { name: "impact".into(), ..bought.clone() }
            .styled(Ink::Price, Mark::Bold)
            .keyed("impact"),
        Series::of("square root", &bought.x, &f64::sqrt)
            .styled(Ink::Quiet, Mark::Dashed)
            .keyed("the paper"),
    ];
    if bend > 1.0 && flight == 0.0 {
        let shares = grid::geometric(bend.powi(-2), 1.0, 60);
        series.push(
            Series::of("logarithm", &shares, &|share| (bend * bend * share).ln() / bend)
                .styled(Ink::Strong, Mark::Dotted)
                .keyed("a logarithm"),
        );
    }
    let heights = Range::around(bought.y.iter().copied()).union(Range::linear(0.0, 1.05));
    let shares = ("share of your order bought", Range::linear(0.0, 1.0));
    Panel::new("Impact against volume", shares, (PRICE, heights), series)
}

fn round_trip(bought: Series, sold: Series) -> Panel {
    let lost = between("loss, shaded", &bought, &sold, Ink::Third);
    let series = vec![
        bought.styled(Ink::Price, Mark::Bold).tagged("buying", 0.4),
        sold.styled(Ink::Price, Mark::Bold).tagged("selling back", 0.4),
        lost,
    ];
    Panel::fitted(
        "The round trip",
        ("share of your order held", Range::linear(0.0, 1.0)),
        PRICE,
        series,
    )
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let [bend, flight, pace] = ["bend", "flight", "pace"].map(|name| inputs.number(name));
    let paper = ConstantRate::new(RATE)?.amplitude();
    let legs = [Leg::constant(1.0, RATE), Leg::constant(1.0 / pace, -pace * RATE)];
    let trip = Problem {
        market: market(bend, flight, paper)?,
        book_times: vec![0.0],
        ..Problem::in_units(&legs, 0.0, 0.0)?
    }
    .solve()?;

    // Both legs begin with a cusp, and the sale's is far the sharper.
    let price = |time: f64| trip.price(time.min(trip.horizon())) / paper;
    let bought = Series::of("buying", &grid::cusp(0.0, 1.0, 100), &price);
    let gone = grid::merged([grid::cusp(0.0, 1.0, 80), grid::geometric(1e-7, 0.1, 50)].concat());
    let held: Vec<f64> = gone.iter().rev().map(|gone| 1.0 - gone).collect();
    let sold = Series::of("selling", &held, &|held| price(1.0 + (1.0 - held) / pace));

    let [quarter, half, impact] = [0.25, 0.5, 1.0].map(price);
    let doubling = (impact - half) / (half - quarter);
    let [paid, loss] = [trip.cost_until(1.0), trip.cost()].map(|cost| cost / (RATE * paper));
    let left = (-flight).exp();
    let remark = format!(
        "The round trip loses {} times the paper’s impact on each share.",
        words::amount(loss)
    );
    let description = format!(
        "With a bend of {} and a flight of {}, a fast purchase has {} of the paper’s impact. Its last doubling of \
         the volume adds {} as much as the doubling before. {remark}",
        words::amount(bend),
        words::amount(flight),
        words::share(impact),
        words::times(doubling),
    );
    let panels = vec![
        resting(&trip.books()[0], paper, left).pane(),
        impacts(&bought, bend, flight).pane().annotated(
            (1.0, impact),
            side::LOWER_LEFT,
            &format!("{} of the paper’s impact", words::share(impact)),
        ),
        round_trip(bought, sold).pane().labelled(
            (0.6, 0.3 * impact),
            side::AROUND,
            "what you lose",
            Ink::Third,
        ),
    ];
    let values = [
        ("impact", impact),
        ("doubling", doubling),
        ("left", left),
        ("paid", paid),
        ("loss", loss),
    ];
    Ok(Chart::new(panels, description).with_values(&values).with_remark(remark))
}
