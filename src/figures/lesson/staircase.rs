//! A few sellers with prices in money. With more of them, the staircase becomes the triangle.

use crate::figures::{
    Action, Figure, Inputs, Interaction, Kind, Origin, Param, Plain, Scale, words,
};
use crate::model::Error;
use crate::plot::pane::{Pane, side};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, fixed, short};

pub const FIGURE: Figure = Figure {
    id: "staircase",
    title: "The more you buy, the higher you must go",
    origin: Origin::Beyond,
    panels: 1,
    slow: false,
    params: &[
        Param::number("bought", "", "Shares bought", Scale::Whole, [0.0, 0.0, SHARES], &[300.0]),
        Param::number("sellers", "", "Sellers", Scale::Whole, [12.0, 12.0, 768.0], &[192.0]),
        Param::other("names", "Show what things are called", Kind::Switch),
    ],
    interaction: Interaction {
        folded: &["names"],
        actions: &[
            Action { on_plot: true, ..Action::adding("Buy", "bought", 100.0) },
            Action { factor: 4.0, ..Action::adding("Add sellers", "sellers", 0.0) },
        ],
        plain: Some(Plain {
            series: &[("bids", "buyers"), ("asks", "sellers"), ("bought", "bought by you")],
            controls: &[("bought", "Shares bought"), ("sellers", "Sellers")],
            annotated: true,
            ..Plain::panel(0, "", "")
        }),
        ..Interaction::NONE
    },
    compute,
};

/// The price before you buy, in dollars.
pub const START: f64 = 100.0;

/// The sellers hold this many shares between them, at prices up to this far above the start.
const SHARES: f64 = 1200.0;
const FULL_RISE: f64 = 4.0;

/// With this many sellers, the staircase looks like a triangle.
const LIKE_A_TRIANGLE: f64 = 48.0;

/// The slope of the triangle that they tend to.
pub const SLOPE: f64 = 2.0 * SHARES / (FULL_RISE * FULL_RISE);

pub const PRICE: &str = "price of a share, in dollars";
pub const OFFERED: &str = "shares, for each dollar of price";

pub fn dollars(price: f64) -> String {
    format!("${}", fixed(price, if price.fract() == 0.0 { 0 } else { 2 }))
}

/// The shares at each of some evenly spaced prices. The sellers within any distance go as its square.
fn steps(sellers: f64) -> Vec<f64> {
    let count = (sellers * 4.0 / 3.0).sqrt().round();
    let within = |step: usize| (sellers * (step as f64 / count).powi(2) - 1e-9).ceil();
    (0..count as usize).map(|step| (within(step + 1) - within(step)) * SHARES / sellers).collect()
}

/// The triangle of the first quarter of the shares, once they are bought. With all bought, three more fit beside it.
fn with_triangles(pane: Pane, bought: f64) -> Pane {
    let corners = [
        [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0)],
        [(1.0, 0.0), (2.0, 0.0), (2.0, 1.0)],
        [(1.0, 0.0), (2.0, 1.0), (1.0, 1.0)],
        [(1.0, 1.0), (2.0, 1.0), (2.0, 2.0)],
    ];
    let count = if bought == SHARES { 4 } else { usize::from(bought >= SHARES / 4.0) };
    corners[..count].iter().fold(pane, |pane, corners| {
        let [a, b, c] =
            corners.map(|(x, y)| (START + 0.5 * FULL_RISE * x, 0.5 * SLOPE * FULL_RISE * y));
        let middle = ((a.0 + b.0 + c.0) / 3.0, (a.1 + b.1 + c.1) / 3.0);
        pane.guide(&[a, b, c, a], Ink::Third, Mark::Thin).annotated(
            middle,
            side::AROUND,
            &short(SHARES / 4.0),
        )
    })
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (bought, sellers) = (inputs.number("bought"), inputs.number("sellers"));
    let offered = steps(sellers);
    let width = FULL_RISE / offered.len() as f64;
    let level = |step: usize| (step + 1) as f64 * width;
    let mut wanted = bought;
    let take = |&shares: &f64| {
        let left = if wanted > shares - 1e-6 { 0.0 } else { shares - wanted };
        wanted = (wanted - shares).max(0.0);
        left
    };
    let left: Vec<f64> = offered.iter().map(take).collect();
    let touched = offered.iter().zip(&left).filter(|(was, is)| **was - **is > 1e-6).count();
    let rise = touched as f64 * width;

    let boxes = |name: &str, side: f64, shares: &[f64]| {
        let stacks = shares.iter().enumerate().filter(|stack| *stack.1 > 0.0);
        let (x, y) =
            stacks.map(|(step, shares)| (START + side * level(step), shares / width)).unzip();
        Series { cell: (width, SHARES / sellers / width), ..Series::new(name, x, y) }
    };
    let outline = |shares: &[f64]| -> Vec<(f64, f64)> {
        let tread = |step: usize| {
            [-0.5, 0.5].map(|side| (START + level(step) + side * width, shares[step] / width))
        };
        (0..touched).flat_map(tread).collect()
    };
    let (x, y) = outline(&offered).into_iter().chain(outline(&left).into_iter().rev()).unzip();
    let series = vec![
        boxes("bids", -1.0, &offered).styled(Ink::Bids, Mark::Boxes).keyed("buyers"),
        boxes("asks", 1.0, &left).styled(Ink::Asks, Mark::Boxes).keyed("sellers"),
        Series::new("bought", x, y).styled(Ink::Third, Mark::Area).keyed("bought by you"),
    ];
    let axes = (
        (PRICE, Range::linear(START - 1.2 * FULL_RISE, START + 1.2 * FULL_RISE)),
        (OFFERED, Range::linear(0.0, 1.15 * SLOPE * FULL_RISE)),
    );
    let mut panel = Panel::new("", axes.0, axes.1, series).noted(
        Place::Upright(START + rise),
        &format!("price {}", dollars(START + rise)),
        Ink::Price,
    );
    let cheapest = left.iter().position(|&shares| shares > 0.0);
    if inputs.switch("names") {
        let bid = START - width;
        panel = panel.noted(Place::Point(bid, offered[0] / width), "highest bid", Ink::Bids);
        if let Some(step) = cheapest {
            let ask = START + level(step);
            panel = panel
                .noted(Place::Point(ask, left[step] / width), "lowest ask", Ink::Asks)
                .noted(Place::Stretch(bid, ask), "the spread", Ink::Quiet);
        }
    }
    let description = format!(
        "{} sellers offer {} shares, at prices from {} to {}: few at the lowest price, and more at each higher one. \
         Buyers wait likewise below {}. You have bought {}, and the price is {}.",
        short(sellers),
        short(SHARES),
        dollars(START + width),
        dollars(START + FULL_RISE),
        dollars(START),
        words::count(bought as usize, "share"),
        dollars(START + rise),
    );
    let mut pane = panel.pane();
    if sellers >= LIKE_A_TRIANGLE && bought >= SHARES / 4.0 {
        // The name of the area would stand on the triangles' own numbers.
        pane.panel.series[2].key.clear();
        pane = with_triangles(pane, bought).labelled(
            (START + 0.6 * rise, 0.6 * SLOPE * rise),
            side::UPPER_LEFT,
            &format!("you bought {}", short(bought)),
            Ink::Third,
        );
    }
    Ok(Chart::new(vec![pane], description).with_values(&[("rise", rise), ("price", START + rise)]))
}
