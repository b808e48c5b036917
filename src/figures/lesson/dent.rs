//! Single trades on the V, and how their dents heal. `view` turns that picture into the one of `bells`.
//!
//! It is solved with D = L = 1, and shown in the money of `staircase`. Ten trades then make the order
//! that `bells` opens with.

use super::staircase::{OFFERED, PRICE, SLOPE, START, dollars};
use crate::figures::books::{Snapshot, between};
use crate::figures::{Action, Figure, Inputs, Interaction, Origin, Param, Plain, Scale, words};
use crate::math::quadrature::gauss;
use crate::math::special::SQRT_PI;
use crate::model::{Error, Leg};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};
use crate::solver::{Problem, Trajectory};

pub const FIGURE: Figure = Figure {
    id: "dent",
    title: "A trade leaves a dent, and the dent heals",
    origin: Origin::Beyond,
    panels: 1,
    slow: false,
    params: &[
        Param::number(
            "trades",
            "",
            "Trades, a minute apart",
            Scale::Whole,
            [0.0, 0.0, 10.0],
            &[2.0, 5.0],
        ),
        Param::number("age", "", "Minutes since", Scale::Time, [0.0, 0.0, 10.0], &[5.0]),
        Param::number(
            "view",
            "",
            "Flip the asks (1), then subtract the V (2)",
            Scale::Linear,
            [0.0, 0.0, 2.0],
            &[1.0],
        ),
    ],
    interaction: Interaction {
        folded: &["view"],
        actions: &[Action {
            plays: Some(("age", 1.0)),
            on_plot: true,
            ..Action::adding("Buy", "trades", 1.0)
        }],
        plain: Some(Plain {
            series: &[
                ("bids", "buyers"),
                ("asks", "sellers"),
                ("resting book", "before you came"),
                ("missing asks", "the dent"),
                ("extra bids", ""),
            ],
            controls: &[("trades", "Trades, a minute apart"), ("age", "Minutes since")],
            ..Plain::panel(0, "", "")
        }),
        ..Interaction::NONE
    },
    compute,
};

/// A minute, and the time that a trade of unit volume takes.
const MINUTE: f64 = 0.1;
const INSTANT: f64 = 1e-3;

/// The prices in view.
const LEVELS: (f64, f64) = (-3.0, 7.25);

/// The densities in view, at each whole value of `view`. The dent alone gets an axis to suit its size.
fn heights(trades: usize) -> [[f64; 2]; 3] {
    [[0.0, 6.0], [-6.0, 3.5], [0.0, 1.65 * (trades.max(1) as f64).sqrt()]]
}

fn solve(trades: usize, now: f64) -> Result<Trajectory, Error> {
    let trade = [Leg::constant(INSTANT, 1.0 / INSTANT), Leg::constant(MINUTE - INSTANT, 0.0)];
    let legs = trade.repeat(trades);
    let until_last = &legs[..legs.len().saturating_sub(1)];
    Problem { book_times: vec![now], ..Problem::in_units(until_last, 0.0, now)? }.solve()
}

/// Each trade's own term in Eq. (8). The newest may still be sharp, so it is what the others leave.
fn bells(path: &Trajectory, trades: usize, now: f64, dent: &Series) -> Vec<Series> {
    let mut newest = dent.clone();
    let older = |trade: usize| {
        // The price rises as the root of the time since the trade began.
        let term = |y: f64, root: f64| {
            let then = trade as f64 * MINUTE + INSTANT * root * root;
            let age = now - then;
            root * (-(y - path.price(then)).powi(2) / (4.0 * age)).exp() / (SQRT_PI * age.sqrt())
        };
        let bell = Series::of("", &dent.x, &|y| gauss(|root| term(y, root), 0.0, 1.0));
        newest.y.iter_mut().zip(&bell.y).for_each(|(rest, part)| *rest -= part);
        bell
    };
    let mut bells: Vec<Series> = (0..trades.saturating_sub(1)).map(older).collect();
    bells.extend((trades > 0).then_some(newest));
    bells
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (trades, age) = (inputs.number("trades") as usize, inputs.number("age"));
    let view = inputs.number("view");
    let now = (trades.saturating_sub(1) as f64 + age) * MINUTE + INSTANT;
    let path = solve(trades, now)?;
    let book = Snapshot::of(&path.books()[0]);
    let price = book.price;

    // The asks swing from above the axis to below it, and then the whole picture is sheared.
    let (swing, shear) = (1.0 - 2.0 * view.min(1.0), (view - 1.0).max(0.0));
    let drawn = |name: &str, levels: &[f64], signed: &dyn Fn(f64) -> f64| {
        let height = |y: f64| {
            let density = signed(y);
            SLOPE * (shear * y + if density < 0.0 { -swing * density } else { density })
        };
        let x = levels.iter().map(|y| START + y).collect();
        Series::new(name, x, levels.iter().map(|&y| height(y)).collect())
    };
    let between = |name: &str, one: Series, other: Series| between(name, &one, &other, Ink::Third);
    let (actual, resting) = (|y: f64| book.density(y), |y: f64| -y);
    let (below, above) = (book.levels(LEVELS.0, price), book.levels(price, LEVELS.1));
    let mut series = vec![
        drawn("bids", &below, &actual).styled(Ink::Bids, Mark::Bold).tagged("bids", 0.1),
        drawn("asks", &above, &actual).styled(Ink::Asks, Mark::Bold).tagged("asks", 0.75),
        drawn("resting book", &[LEVELS.0, 0.0, LEVELS.1], &resting)
            .styled(Ink::Quiet, Mark::Dashed)
            .tagged("at rest", if shear > 0.0 { 0.9 } else { 0.5 }),
        between(
            "missing asks",
            drawn("", &[&[0.0], &above[..]].concat(), &|y| if y < price { 0.0 } else { actual(y) }),
            drawn("", &[0.0, LEVELS.1], &resting),
        )
        .keyed(if trades > 0 { "the dent" } else { "" }),
        between(
            "extra bids",
            drawn("", &below, &actual),
            drawn("", &[LEVELS.0, 0.0, price], &|y| resting(y).max(0.0)),
        ),
    ];
    if shear > 0.0 {
        let line = drawn("no orders", &[LEVELS.0, LEVELS.1], &|_| 0.0);
        series.push(line.styled(Ink::Strong, Mark::Thin).tagged("the line *Ly*", 0.45));
    }
    if shear == 1.0 {
        let levels = book.levels(LEVELS.0, LEVELS.1);
        let dent = Series::of("", &levels, &|y| actual(y) + y);
        for (i, bell) in bells(&path, trades, now, &dent).iter().enumerate() {
            let own = drawn(&format!("trade {}", i + 1), &levels, &|y| bell.at(y) - y);
            series.push(own.tagged(if i == 0 { "the first trade’s bell" } else { "" }, 0.35));
        }
    }

    let stage = view.min(1.0) as usize;
    let [low, high] = [0, 1].map(|end| {
        let [from, to] = [stage, stage + 1].map(|stage| heights(trades)[stage][end]);
        SLOPE * (from + (view - stage as f64) * (to - from))
    });
    let (height, picture) = match view {
        _ if view < 0.5 => (OFFERED, "The V of bids and asks"),
        _ if view < 1.5 => ("bids less asks", "The bids, with the asks hanging below zero"),
        _ => ("bids less asks, less the book at rest", "The dent alone, pointing up"),
    };
    let across = (PRICE, Range::linear(START + LEVELS.0, START + LEVELS.1));
    let cents = (100.0 * price).round() / 100.0;
    let panel = Panel::new("", across, (height, Range::linear(low, high)), series).noted(
        Place::Point(START + price, SLOPE * shear * price),
        &format!("price {}", dollars(START + cents)),
        Ink::Price,
    );
    let description = format!(
        "{picture}, after {} of {} shares. Minutes since the last: {}. The price is {}.",
        words::count(trades, "trade"),
        short(SLOPE),
        short(age),
        dollars(START + cents),
    );
    Ok(Chart::new(vec![panel.pane()], description)
        .with_values(&[("rise", price), ("price", START + price)]))
}
