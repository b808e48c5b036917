//! Eq. (11) in a resting book: the square root as the base of a triangle.

use crate::figures::words;
use crate::figures::{Figure, Handle, Inputs, Interaction, Kind, Origin, Param, Scale};
use crate::math::grid;
use crate::model::Error;
use crate::plot::pane::side;
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};
use std::f64::consts::SQRT_2;

pub const FIGURE: Figure = Figure {
    id: "wedge",
    title: "Four times the area is twice the base",
    origin: Origin::Beyond,
    panels: 2,
    slow: false,
    params: &[
        Param::number(
            "volume",
            "*q*/*L*",
            "Volume bought at once",
            Scale::Linear,
            [0.05, 4.0, MOST],
            &[1.0, 4.0],
        ),
        Param::other("flat", "A flat book, as Kyle’s", Kind::Switch),
    ],
    interaction: Interaction {
        handles: &[
            Handle { power: "power", ..Handle::on("volume", 0).in_units("unit") },
            Handle::on("volume", 1),
        ],
        ..Interaction::NONE
    },
    compute,
};

const MOST: f64 = 8.0;

/// The flat book's density. The two books then agree at the largest volume.
const DEPTH: f64 = 2.0;
const EDGE: f64 = 4.5;

/// The density at `y`, and the price that a volume reaches.
type Shape = (fn(f64) -> f64, fn(f64) -> f64);
const V: Shape = (f64::abs, |volume| (2.0 * volume).sqrt());
const FLAT: Shape = (|_| DEPTH, |volume| volume / DEPTH);

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (volume, flat) = (inputs.number("volume"), inputs.switch("flat"));
    let ((density, ask_after), (_, other)) = if flat { (FLAT, V) } else { (V, FLAT) };
    let (ask, quarter) = (ask_after(volume), ask_after(volume / 4.0));
    let outline = |name: &str, to: f64| {
        Series::new(name, vec![0.0, 0.0, to, to], vec![0.0, density(0.0), density(to), 0.0])
    };
    let book = vec![
        Series::of("bids", &[-1.5, 0.0], &density)
            .styled(Ink::Bids, Mark::Bold)
            .tagged("bids", 0.1),
        Series::of("asks", &[0.0, EDGE], &density)
            .styled(Ink::Asks, Mark::Bold)
            .tagged("asks", 0.9),
        outline("bought", ask).styled(Ink::Third, Mark::Area).keyed("what you buy"),
        outline("a quarter", quarter).styled(Ink::Third, Mark::Dashed),
    ];
    let volumes = grid::cusp(0.0, MOST, 60);
    let names = if flat { ["flat book", "V"] } else { ["V", "flat book"] };
    let moves = vec![
        Series::of("ask", &volumes, &ask_after)
            .styled(Ink::Price, Mark::Bold)
            .tagged(names[0], 0.3),
        Series::of("ask, other book", &volumes, &other).tagged(names[1], 0.3),
    ];
    let level = ("price level  *y*", Range::linear(-1.5, EDGE));
    let panels = vec![
        Panel::new(
            "The book at rest",
            level,
            ("density of orders, over *L*", Range::linear(0.0, EDGE)),
            book,
        )
        .noted(Place::Point(ask, density(ask)), "", Ink::Price)
        .pane()
        .labelled(
            (0.67 * quarter, 0.3 * density(quarter)),
            side::AROUND,
            "a quarter",
            Ink::Third,
        ),
        Panel::new(
            "How far you push it",
            ("volume  *q*/*L*", Range::linear(0.0, MOST)),
            ("price reached  *y*", Range::linear(0.0, EDGE)),
            moves,
        )
        .noted(Place::Point(volume, ask), &words::amount(ask), Ink::Price)
        .noted(Place::Point(volume / 4.0, quarter), &words::amount(quarter), Ink::Quiet)
        .pane()
        .annotated(
            (volume, ask),
            side::LOWER_RIGHT,
            &format!("4 times the volume goes {} as far", words::times(ask / quarter)),
        ),
    ];
    let description = format!(
        "In a {} book, buying {} takes the price to {}. That is {} times as far as a quarter of the volume does.",
        if flat { "flat" } else { "V-shaped" },
        short(volume),
        words::amount(ask),
        words::amount(ask / quarter),
    );
    let (unit, power) = if flat { (1.0 / DEPTH, 1.0) } else { (SQRT_2, 2.0) };
    Ok(Chart::new(panels, description).with_values(&[
        ("ask", ask),
        ("ratio", ask / quarter),
        ("unit", unit),
        ("power", power),
    ]))
}
