//! Exercises that ask for a curve.

use super::{REVEAL, exercise};
use crate::figures::books::Snapshot;
use crate::figures::parts::{LEVEL, SHARE_OF_PEAK, TIME, share_of_peak, solve};
use crate::figures::words;
use crate::figures::{Figure, Inputs, Kind, Param};
use crate::math::grid;
use crate::model::{Error, Leg};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series};

const fn sketch(x: (f64, f64), y: (f64, f64)) -> Param {
    Param::other("sketch", "Your sketch", Kind::Sketch { points: 17, x, y })
}

/// Draws the student's sketch beside `given`, on an axis that starts at `left`, and reveals `answer`.
fn play(
    inputs: &Inputs,
    labels: [&str; 2],
    left: f64,
    given: Series,
    answer: Series,
    why: &str,
) -> Chart {
    let (heights, x, y) = inputs.sketch();
    let mut series = vec![given];
    let mut said = String::new();
    if !heights.is_empty() {
        let points = grid::linear(x.0, x.1, heights.len() - 1);
        let miss = points
            .iter()
            .zip(heights)
            .map(|(&x, height)| (height - answer.at(x)).abs())
            .sum::<f64>()
            / heights.len() as f64;
        said = if inputs.switch("reveal") {
            format!(
                "On average your sketch is off by {} of the plot’s height. ",
                words::share(miss / (y.1 - y.0))
            )
        } else {
            "Your sketch is drawn. ".into()
        };
        series.push(
            Series::new("your sketch", points, heights.to_vec())
                .styled(Ink::Third, Mark::Bold)
                .keyed("your sketch"),
        );
    }
    let remark = if inputs.switch("reveal") { format!("{said}{why}") } else { String::new() };
    if inputs.switch("reveal") {
        series.push(
            Series { name: "answer".into(), ..answer }
                .styled(Ink::Price, Mark::Bold)
                .keyed("the solver"),
        );
    }
    let panel = Panel::new(
        "",
        (labels[0], Range::linear(left, x.1)),
        (labels[1], Range::linear(y.0, y.1)),
        series,
    );
    let panel = if inputs.switch("reveal") {
        panel
    } else {
        panel.noted(Place::Stretch(x.0, x.1), "sketch here", Ink::Quiet)
    };
    let description =
        if remark.is_empty() { format!("{said}The answer is hidden.") } else { remark.clone() };
    Chart::new(vec![panel.pane()], description).with_remark(remark)
}

/// An exercise that gives the price until t = 1, and asks for the rest.
fn continue_price(inputs: &Inputs, legs: &[Leg], why: &str) -> Result<Chart, Error> {
    let trajectory = solve(legs, 0.0, inputs.sketch().1.1)?;
    let times: Vec<f64> = grid::merged([trajectory.times(400), vec![1.0]].concat());
    let (before, after) =
        (times.partition_point(|&t| t <= 1.0), times.partition_point(|&t| t < 1.0));
    let given = share_of_peak("given", &trajectory, &times[..before])
        .styled(Ink::Strong, Mark::Thin)
        .keyed("so far");
    Ok(play(
        inputs,
        [TIME, SHARE_OF_PEAK],
        0.0,
        given,
        share_of_peak("", &trajectory, &times[after..]),
        why,
    ))
}

pub const BOOK: Figure = exercise(
    "exercise-book",
    "The book after a fast order",
    "A fast purchase (m₀/J = 100) has just pushed the price from 0 to about 14. Sketch the density of orders now, bids and asks alike.",
    &[sketch((-8.0, 24.0), (0.0, 26.0)), REVEAL],
    |inputs| {
        let ((_, (from, to), _), book) = (inputs.sketch(), Snapshot::constant_rate(100.0, 1.0)?);
        let before = Series::of("given", &[from, 0.0, to], &f64::abs)
            .styled(Ink::Quiet, Mark::Dashed)
            .keyed("before the order");
        let answer = Series::of("", &book.levels(from, to), &|y| book.density(y).abs());
        let why = "The asks have been eaten up to the price, where a wall of them stands. The bids have had no time to follow, so behind the price there is almost nothing.";
        Ok(play(inputs, [LEVEL, "density of orders"], from, before, answer, why))
    },
);

pub const DECAY: Figure = exercise(
    "exercise-decay",
    "After a very fast order",
    "A very fast purchase (m₀/J = 1000) stops at t = T. Sketch the price from there on.",
    &[sketch((1.0, 5.0), (0.0, 1.2)), REVEAL],
    |inputs| {
        let why = "The order leaves an empty stretch with bids at one end and asks at the other. The price drops towards its middle, and waits there until diffusion has filled it.";
        continue_price(inputs, &[Leg::constant(1.0, 1e3)], why)
    },
);

pub const REVERSAL: Figure = exercise(
    "exercise-reversal",
    "A fast change of mind",
    "You buy fast (m₀/J = 100) until t = T, then sell just as fast until 2T. Sketch the price while you sell.",
    &[sketch((1.0, 2.0), (-1.2, 1.2)), REVEAL],
    |inputs| {
        let why = "No bids have followed the price up, so your first sale falls straight through to the old price. From there you dig into the bids as you dug into the asks.";
        continue_price(inputs, &[Leg::constant(1.0, 100.0), Leg::constant(1.0, -100.0)], why)
    },
);

pub const RESUME: Figure = exercise(
    "exercise-resume",
    "Does a pause help?",
    "You buy fast (m₀/J = 100) until T, rest until 2T, then buy as much again until 3T. Sketch the price from T on.",
    &[sketch((1.0, 3.0), (0.0, 2.2)), REVEAL],
    |inputs| {
        let why = "The price falls while you rest, but through an empty book: almost no asks have come back. As soon as you resume it leaps to where you left off, and ends near √2.";
        continue_price(
            inputs,
            &[Leg::constant(1.0, 100.0), Leg::constant(1.0, 0.0), Leg::constant(1.0, 100.0)],
            why,
        )
    },
);
