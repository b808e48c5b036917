//! Section III and Appendix B: however orders arrive, the book is linear at the price.

use crate::exact::resting::Resting;
use crate::figures::books::shaded;
use crate::figures::words;
use crate::figures::{Figure, Inputs, Interaction, Kind, Origin, Param, Scale};
use crate::math::grid;
use crate::model::Error;
use crate::plot::pane::{Pane, side};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series};

pub const FIGURE: Figure = Figure {
    id: "resting-book",
    title: "The resting book is always linear at the price",
    origin: Origin::Beyond,
    panels: 4,
    slow: false,
    params: &[
        Param::other("shape", "Where new orders land", Kind::Choice { options: &SHAPES }),
        Param::number("width", "", "Width of that shape", Scale::Log, [0.1, 1.0, 3.0], &[0.3, 1.0]),
        Param::number(
            "nu",
            "*ν*",
            "Cancellation rate",
            Scale::Log,
            [0.1, 1.0, 10.0],
            &[0.3, 1.0, 3.0],
        ),
    ],
    interaction: Interaction { folded: &["width"], ..Interaction::NONE },
    compute,
};

const SHAPES: [(&str, &str); 4] = [
    ("even", "Evenly, as in the paper"),
    ("near", "Near the price"),
    ("far", "Away from the price"),
    ("band", "In a band"),
];

const DISTANCE: &str = "distance from the price  *y*";
const VIEW: f64 = 6.0;

/// The deposition at distance x, in widths.
fn deposition(shape: &str, x: f64) -> f64 {
    match shape {
        "near" => (-x).exp(),
        "far" => -(-x * x).exp_m1(),
        "band" => (-(4.0 * (x - 1.0)).powi(2)).exp(),
        _ => 1.0,
    }
}

/// The paper's φ on both sides of the price, from the density of the `asks` and its `slope` there.
fn signed(asks: &Series, slope: f64) -> Pane {
    let mirrored = asks.x.iter().rev().map(|y| -y).collect();
    let bids = Series::new("signed book, bids", mirrored, asks.y.iter().rev().copied().collect());
    let hanging =
        Series::new("signed book, asks", asks.x.clone(), asks.y.iter().map(|rho| -rho).collect());
    let top = asks.y.iter().copied().fold(0.0, f64::max);
    let series = vec![
        shaded(&bids, Ink::Bids).keyed("bids count as positive"),
        shaded(&hanging, Ink::Asks).keyed("asks count as negative"),
        bids.styled(Ink::Bids, Mark::Bold),
        hanging.styled(Ink::Asks, Mark::Bold),
    ];
    let (edge, stream) = (1.2 * top / slope, (0.9 * top / slope).clamp(0.8, 2.0));
    let axes = (
        ("price level, from the price  *y*", Range::linear(-VIEW, VIEW)),
        ("bids less asks  *φ*", Range::linear(-1.25 * top, 1.25 * top)),
    );
    let mut pane = Panel::new("Bids less asks", axes.0, axes.1, series)
        .noted(Place::Point(0.0, 0.0), "", Ink::Price)
        .pane()
        .y_ticks(&[(0.0, "0")])
        .guide(&[(-edge, 1.2 * top), (edge, -1.2 * top)], Ink::Strong, Mark::Dashed)
        .arrow((-0.4 - stream, -0.12 * top), (-0.4, -0.12 * top), Ink::Bids)
        .arrow((0.4 + stream, 0.12 * top), (0.4, 0.12 * top), Ink::Asks)
        .labelled(
            (-0.4 - 0.5 * stream, -0.14 * top),
            side::LOWER_LEFT,
            "a stream of bids runs down the slope",
            Ink::Bids,
        )
        .labelled((0.4 + stream, 0.12 * top), side::RIGHT, "and one of asks", Ink::Asks)
        .labelled(
            (0.0, 0.02 * top),
            (0.35, 1.0),
            "the drain: they meet at the price, and vanish",
            Ink::Price,
        )
        .annotated(
            (edge * 0.93, -1.12 * top),
            side::LEFT,
            &format!("slope {}", words::amount(slope)),
        );
    pane.detail.leads = true;
    pane
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (chosen, width, nu) = (inputs.word("shape"), inputs.number("width"), inputs.number("nu"));
    let close = grid::geometric(1e-3, VIEW, 48);
    let wide = grid::merged(
        [grid::cusp(0.0, VIEW, 60), grid::linear(0.0, (2.0 * width).min(VIEW), 50)].concat(),
    );
    let levels = grid::merged([&wide[..], &close].concat());
    let (mut rains, mut books, mut zooms) = (Vec::new(), Vec::new(), Vec::new());
    let (mut slope, mut exponent) = (0.0, 0.0);
    for (shape, _) in SHAPES {
        let rain = |y: f64| deposition(shape, y / width);
        let market = Resting { d: 1.0, nu, lambda: 1.0, shape: &rain, feature: width };
        let swept = Series::new("", levels.clone(), market.densities(&levels));
        let density = |y: f64| swept.at(y);
        let curve = |name: &str, levels: &[f64], f: &dyn Fn(f64) -> f64| {
            if shape == chosen {
                Series::of(name, levels, f).styled(Ink::Asks, Mark::Bold)
            } else {
                Series::of(&format!("{name}, {shape}"), levels, f)
            }
        };
        books.push(curve("book", &wide, &density).tagged(shape, 0.4));
        rains.push(curve("deposition", &wide, &rain).tagged(
            shape,
            match shape {
                "band" => 1.2 * width / VIEW,
                "far" => 0.75,
                _ => 0.4,
            },
        ));
        zooms.push(curve("zoom", &close, &density).tagged(shape, 0.1));
        if shape == chosen {
            (slope, exponent) =
                (market.liquidity(), (market.density(2e-4) / market.density(1e-4)).log2());
        }
    }
    let line = |name: &str, levels: &[f64]| {
        Series::of(name, levels, &|y| slope * y)
            .styled(Ink::Strong, Mark::Dashed)
            .keyed("straight line")
    };
    let signed = books.iter().find(|series| series.name == "book").map(|asks| signed(asks, slope));
    let span = (DISTANCE, Range::linear(0.0, VIEW));
    let mut book = Panel::fitted("Four shapes", span, "density of asks", books);
    let own =
        book.series.iter().filter(|series| series.mark == Mark::Bold).flat_map(|series| &series.y);
    book.y.range =
        Range::linear(0.0, book.y.range.max().min(own.fold(0.0, |top, y| (4.0 * y).max(top))));
    book.series.push(line("tangent", &wide));
    zooms.push(line("zoom, tangent", &close));
    let zoom = Panel::new(
        "Close up",
        (DISTANCE, Range::log(1e-3, VIEW)),
        ("density of asks", Range::log(1e-5, 10.0)),
        zooms,
    );
    let description = format!(
        "The resting density of asks for four shapes of deposition, with D = λ = 1. For the shape “{chosen}” it leaves the price \
         with slope {}, as the distance to the power {}.",
        words::amount(slope),
        words::amount(exponent),
    );
    let rains = Panel::fitted("Where new orders land", span, "rate of new orders  *λ*", rains);
    let zoom = zoom.pane().annotated(
        (0.01, 0.01 * slope),
        side::LOWER_RIGHT,
        "Every shape ends as a straight line",
    );
    let panels = [book.pane(), rains.pane(), zoom].into_iter().chain(signed).collect();
    Ok(Chart::new(panels, description).with_values(&[("slope", slope), ("exponent", exponent)]))
}
