//! The mean price of a ragged book, against the price of the mean book.

use crate::exact::ConstantRate;
use crate::figures::parts::rate_label;
use crate::figures::{Figure, Inputs, Interaction, Origin, Param, Scale, words};
use crate::model::Error;
use crate::plot::{Chart, Ink, Mark, Panel, Range, Series};
use crate::solver::particles::purchase::{Prices, Purchase};
use std::sync::Mutex;

pub const FIGURE: Figure = Figure {
    id: "grain",
    title: "The mean price of a ragged book",
    origin: Origin::Beyond,
    panels: 2,
    slow: true,
    params: &[
        Param::number(
            "runs",
            "",
            "Runs for each dot",
            Scale::Log,
            [10.0, 500.0, 3000.0],
            &[100.0, 1000.0],
        ),
        Param::SEED,
    ],
    interaction: Interaction {
        folded: &["seed"],
        averages: Some(("runs", 10)),
        ..Interaction::NONE
    },
    compute,
};

/// Each purchase's name, its panel's heading, and m₀/J.
const PACES: [(&str, &str, f64); 2] = [("slow", "Slow", 0.5), ("fast", "Fast", 30.0)];

/// The numbers of orders that are bought.
const ORDERS: [usize; 6] = [1, 2, 4, 8, 16, 32];

/// One run at each pace and each number of orders.
type Round = [[Prices; ORDERS.len()]; PACES.len()];

/// One way to read the price.
struct Reading {
    name: &'static str,
    /// How the names of its results end.
    result: &'static str,
    ink: Ink,
    price: fn(&Prices) -> f64,
}

const READINGS: [Reading; 2] = [
    Reading { name: "last trade", result: "Trade", ink: Ink::Price, price: |run| run.last_trade },
    Reading { name: "midpoint", result: "Midpoint", ink: Ink::Strong, price: |run| run.midpoint },
];

/// The first `count` rounds of a seed. Those of the last seed are kept, so a longer average only adds to them.
fn rounds(seed: u64, count: usize, progress: &dyn Fn(f64)) -> Vec<Round> {
    static KEPT: Mutex<(u64, Vec<Round>)> = Mutex::new((0, Vec::new()));
    let kept = KEPT.lock().ok().filter(|kept| kept.0 == seed).map(|kept| kept.1.clone());
    let mut rounds = kept.unwrap_or_default();
    while rounds.len() < count {
        progress(rounds.len() as f64 / count as f64);
        // No two runs share a seed, so the dots' errors are independent.
        let mut next = (seed << 32) + ((rounds.len() as u64) << 8);
        rounds.push(PACES.map(|(_, _, rate)| {
            ORDERS.map(|orders| {
                next += 1;
                Purchase { rate, orders }.run(next)
            })
        }));
    }
    let wanted = rounds[..count].to_vec();
    if let Ok(mut kept) = KEPT.lock() {
        *kept = (seed, rounds);
    }
    wanted
}

/// The mean of `samples`, and twice its standard error.
fn mean_and_margin(samples: &[f64]) -> (f64, f64) {
    let count = samples.len() as f64;
    let mean = samples.iter().sum::<f64>() / count;
    let variance = samples.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (count - 1.0);
    (mean, 2.0 * (variance / count).sqrt())
}

/// Dots with error bars, as gaps in percent. Each of `ratios` is a mean over the paper's price, with its margin.
fn dots(pace: &str, reading: &Reading, ratios: &[(f64, f64)]) -> Vec<Series> {
    let name = format!("{}, {pace}", reading.name);
    let gap = |ratio: f64| 100.0 * (ratio - 1.0);
    let bars = ORDERS.iter().zip(ratios).map(|(&orders, &(mean, margin))| {
        let ends = vec![gap(mean - margin), gap(mean + margin)];
        Series::new(format!("{name}, error bar at {orders}"), vec![orders as f64; 2], ends)
            .styled(reading.ink, Mark::Thin)
    });
    let gaps = ratios.iter().map(|ratio| gap(ratio.0)).collect();
    let means = Series::new(&name, ORDERS.map(|orders| orders as f64).to_vec(), gaps);
    [means.styled(reading.ink, Mark::Dots).tagged(reading.name, 0.1)]
        .into_iter()
        .chain(bars)
        .collect()
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let runs = inputs.number("runs").round() as usize;
    let rounds = rounds(inputs.number("seed") as u64, runs, inputs.progress);
    let (span, most) = (Range::log(0.7, 45.0), ORDERS.len() - 1);
    let (mut panes, mut values) = (Vec::new(), vec![("averaged".to_owned(), runs as f64)]);
    let mut description = format!(
        "The mean price of {} of a ragged book, against the paper’s impact, for purchases of {} to {} orders.",
        words::count(runs, "run"),
        ORDERS[0],
        ORDERS[most],
    );
    let labels = ORDERS.map(|orders| orders.to_string());
    let ticks: Vec<(f64, &str)> = ORDERS
        .iter()
        .zip(&labels)
        .map(|(&orders, label)| (orders as f64, label.as_str()))
        .collect();
    for (index, (pace, heading, rate)) in PACES.into_iter().enumerate() {
        let paper = ConstantRate::new(rate)?.amplitude();
        let mut series = Vec::new();
        for reading in &READINGS {
            let ratio = |size: usize| {
                let prices = rounds.iter().map(|round| (reading.price)(&round[index][size]));
                mean_and_margin(&prices.map(|price| price / paper).collect::<Vec<_>>())
            };
            let ratios: Vec<_> = (0..ORDERS.len()).map(ratio).collect();
            series.extend(dots(pace, reading, &ratios));
            let (result, (mean, margin)) = (format!("{pace}{}", reading.result), ratios[most]);
            values.extend([(result.clone(), mean), (format!("{result}Margin"), margin)]);
            description += &format!(
                " With the most orders, the {pace} purchase’s {} is {} of it, give or take {}.",
                reading.name,
                words::share(mean),
                words::share(margin),
            );
        }
        // The axis holds still while the average builds up, unless a dot would be lost.
        let means = series.iter().filter(|series| series.mark == Mark::Dots);
        let gaps = Range::around(means.flat_map(|series| series.y.iter().copied()));
        series.push(
            Series::of(&format!("the paper, {pace}"), &[span.min(), span.max()], &|_| 0.0)
                .styled(Ink::Quiet, Mark::Dashed)
                .keyed("the paper"),
        );
        panes.push(
            Panel::new(
                &format!("{heading}: {}", rate_label(rate)),
                ("orders that you buy", span),
                ("gap, in % of the paper’s impact", gaps.union(Range::linear(-100.0, 110.0))),
                series,
            )
            .pane()
            .x_ticks(&ticks),
        );
    }
    let values: Vec<(&str, f64)> =
        values.iter().map(|(name, value)| (name.as_str(), *value)).collect();
    Ok(Chart::new(panes, description)
        .with_values(&values)
        .with_remark(format!("Each dot is the mean of {}.", words::count(runs, "run"))))
}
