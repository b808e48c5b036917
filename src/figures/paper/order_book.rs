//! Figure 1: single orders, and their mean.

use super::lives::{self, Frame};
use crate::figures::books::{DENSITY, Snapshot};
use crate::figures::parts::{PLAIN_RATE, PLAIN_TIME};
use crate::figures::words;
use crate::figures::{Figure, Handle, Inputs, Interaction, Origin, Param, Plain, Scale};
use crate::math::quadrature::gauss;
use crate::math::special::saturate;
use crate::model::{Error, Leg};
use crate::plot::pane::side;
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};
use crate::solver::Problem;
use crate::solver::particles::{Setup, Simulation};

pub const FIGURE: Figure = Figure {
    id: "order-book",
    title: "The latent order book, order by order",
    origin: Origin::Paper(1),
    panels: 2,
    slow: false,
    params: &[
        // It comes before the text has J.
        Param { label: PLAIN_RATE, symbol: "", ..Param::rate(1.0, &[0.1, 1.0, 10.0, 100.0]) },
        Param::time(1.0, END, &[0.0, 1.0, 2.0]),
        Param::number(
            "orders",
            "",
            "Orders in view",
            Scale::Log,
            [50.0, 300.0, 2000.0],
            &[100.0, 300.0, 1000.0],
        ),
        Param::nu(0.1, 1.0, &[0.0, 0.1, 1.0]),
        Param::SEED,
    ],
    interaction: Interaction {
        folded: &["orders", "nu", "seed"],
        handles: &[Handle { upright: true, ..Handle::on("time", 1) }],
        plain: Some(Plain {
            series: &[("bids", "buyers"), ("asks", "sellers"), ("mean density", "on average")],
            controls: &[("time", PLAIN_TIME)],
            ..Plain::panel(0, "price, from where it began", "thickness of the crowd")
        }),
        ..Interaction::NONE
    },
    compute,
};

const END: f64 = 2.0;
const COLUMNS: usize = 44;

/// The time step: fifty to the order. The mean price is then off by far less than its scatter.
const STEP: f64 = 0.02;

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (rate, nu) = (inputs.number("rate"), inputs.number("nu"));
    let time = (inputs.number("time") / STEP).round() * STEP;
    let problem = Problem::in_units(&[Leg::constant(1.0, rate)], nu, 1.0)?;
    // The run must not depend on the time shown, not even in the last digits.
    let peak = problem.solve()?.price(1.0);
    let mean = Problem { book_times: vec![time], ..problem.clone() }.solve()?;
    let view = Range::linear(-3.0 - 0.25 * peak, 3.0 + 1.3 * peak);

    let resting = |y: f64| saturate(nu.sqrt(), y.abs());
    let liquidity = inputs.number("orders")
        / (gauss(resting, view.min(), 0.0) + gauss(resting, 0.0, view.max()));
    let window = (view.min() - 1.5, view.max() + 1.5);
    let seed = inputs.number("seed") as u64;
    let mut market = Simulation::new(Setup {
        schedule: problem.schedule,
        nu,
        liquidity,
        window,
        step: STEP,
        seed,
    })?;
    let now = (time / STEP).round() as usize;
    let frame = |step: usize| {
        market.run_until(step as f64 * STEP);
        Frame::of(&market)
    };
    let frames: Vec<Frame> =
        (0..=(now + lives::TRAIL).min((END / STEP) as usize)).map(frame).collect();

    let width = (view.max() - view.min()) / COLUMNS as f64;
    let cell = (width, 1.0 / (liquidity * width));
    // A column that holds both kinds of order belongs to neither, so the price is a column's edge.
    let price = frames[now].price;
    let stacks = |name: &str, ink: Ink, side: usize| {
        let first = price - ((price - view.min()) / width).floor() * width;
        let mut heights = vec![0.0; COLUMNS - 1];
        for y in frames[now].sides[side].iter().map(|order| order.at).filter(|&y| y >= first) {
            if let Some(height) = heights.get_mut(((y - first) / width) as usize) {
                *height += cell.1;
            }
        }
        let columns = heights.into_iter().enumerate().filter(|column| column.1 > 0.0);
        let (x, y) = columns.map(|(i, height)| (first + (i as f64 + 0.5) * width, height)).unzip();
        Series { cell, ..Series::new(name, x, y) }.styled(ink, Mark::Boxes).keyed(name)
    };
    let book = Snapshot::of(&mean.books()[0]);
    let density = Series::of("mean density", &book.levels(view.min(), view.max()), &|y| {
        book.density(y).abs()
    });
    let series = vec![
        stacks("bids", Ink::Bids, 0),
        stacks("asks", Ink::Asks, 1),
        density.styled(Ink::Strong, Mark::Dashed).tagged("mean density", 0.2),
    ];
    // The axis is set by the resting book, so that it holds still while the orders move.
    let tallest = resting(view.max()) + 3.5 * (resting(view.max()) * cell.1).sqrt() + cell.1;
    let top = series.iter().flat_map(|series| &series.y).fold(tallest, |top, &y| top.max(y));
    let stage = if time == 0.0 {
        "Before the purchase"
    } else if time <= 1.0 + 0.5 * STEP {
        "Buying"
    } else {
        "After the purchase"
    };
    let title = format!("{stage}: *t*/*T* = {}", short(time));
    let panel =
        Panel::new(&title, (lives::LEVEL, view), (DENSITY, Range::linear(0.0, top)), series).noted(
            Place::Upright(price),
            "price",
            Ink::Price,
        );
    let notice = if peak > 3.0 && book.hole(peak).is_some() {
        "You have left a hole"
    } else {
        "The crowd thins towards the price, in a V"
    };
    let stacks = panel.pane().annotated(
        (price - 0.12 * (view.max() - view.min()), 0.66 * top),
        side::AROUND,
        notice,
    );
    let description = format!(
        "Stacks of single orders at t/T = {}: bids on the left, asks on the right, thinning out towards the price. \
         In this run the price is {}; the mean-field price is {}. \
         A second panel follows single orders as they arrive, are cancelled, meet each other, or are bought.",
        short(time),
        words::amount(price),
        words::amount(book.price),
    );
    Ok(Chart::new(vec![stacks, lives::panel(&frames, now, STEP, END, view)], description)
        .with_values(&[("price", price), ("mean", book.price), ("liquidity", liquidity)]))
}
