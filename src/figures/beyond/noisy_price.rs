//! Section IX and Appendix A: impact within a price that wanders.

use crate::exact::{Information, propagator};
use crate::figures::parts::{SHARE_OF_PEAK, TIME, share_of_peak, solve};
use crate::figures::{Figure, Inputs, Interaction, Memo, Origin, Param, Scale, words};
use crate::math::grid;
use crate::model::{Error, Leg};
use crate::plot::pane::{Pane, side};
use crate::plot::{Chart, Ink, Mark, Panel, Range, Series};
use crate::solver::Problem;
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg32;

pub const FIGURE: Figure = Figure {
    id: "noisy-price",
    title: "Impact in a price that wanders",
    origin: Origin::Beyond,
    panels: 2,
    slow: true,
    params: &[
        Param::number(
            "paths",
            "",
            "Orders averaged",
            Scale::Whole,
            [1.0, 100.0, 2000.0],
            &[1.0, 500.0, 2000.0],
        ),
        Param::number(
            "noise",
            "*σ*√*T*/*I*",
            "Size of the common drift",
            Scale::Linear,
            [0.0, 1.0, 3.0],
            &[0.0, 1.0, 2.0],
        ),
        Param::number(
            "Gamma",
            "Γ*Q*/*I*",
            "Lasting share of impact",
            Scale::Linear,
            [0.0, 0.0, 2.0],
            &[0.0, 0.5, 1.0],
        ),
        Param::rate(1.0, &[0.1, 1.0, 10.0, 100.0]),
        Param::SEED,
    ],
    interaction: Interaction {
        folded: &["noise", "rate", "seed"],
        previewed: &["rate", "seed"],
        ..Interaction::NONE
    },
    compute,
};

const END: f64 = 3.0;
const PATHS_DRAWN: usize = 12;

/// The random flow is this many orders of length T, each a purchase or a sale by the toss of a coin.
const ORDERS: usize = 600;
const LAGS: [usize; 8] = [1, 2, 3, 5, 8, 12, 20, 30];

/// The signs of a flow, and the mechanical price after each. Moving the other sliders solves nothing.
fn flow(inputs: &Inputs) -> Result<(Vec<f64>, Vec<f64>), Error> {
    static LAST: Memo<(Vec<f64>, Vec<f64>)> = Memo::new();
    let (rate, seed) = (inputs.number("rate"), inputs.number("seed"));
    LAST.get(&[rate, seed], || {
        let mut random = Pcg32::seed_from_u64(seed as u64);
        let signs: Vec<f64> =
            (0..ORDERS).map(|_| if random.random() { 1.0 } else { -1.0 }).collect();
        let run = |signs: &[f64]| Leg::constant(signs.len() as f64, signs[0] * rate);
        let legs: Vec<Leg> = signs.chunk_by(|a, b| a == b).map(run).collect();
        // The variogram's own scatter is a twentieth.
        let problem = Problem { tolerance: 1e-2, ..Problem::in_units(&legs, 0.0, 0.0)? };
        let solved = problem.solve_reporting(&mut |share| (inputs.progress)(share))?;
        Ok((
            signs,
            (1..=ORDERS).map(|t| solved.price(t as f64) / solved.price(1.0).abs()).collect(),
        ))
    })
}

/// Noisy histories of one order, their mean, and what the mean tends to.
fn paths(inputs: &Inputs, lasting: &dyn Fn(f64) -> f64) -> Result<(Pane, f64), Error> {
    let (count, noise) = (inputs.number("paths") as usize, inputs.number("noise"));
    let times = grid::merged(
        [grid::linear(0.0, END, 150), grid::cusp(0.0, 0.02, 4), grid::cusp(1.0, 1.02, 4)].concat(),
    );
    let mut impact = share_of_peak(
        "impact",
        &solve(&[Leg::constant(1.0, inputs.number("rate"))], 0.0, END)?,
        &times,
    );
    impact.y.iter_mut().zip(&times).for_each(|(y, &t)| *y += lasting(t));

    let mut random = Pcg32::new(inputs.number("seed") as u64, 1);
    let (mut series, mut mean) = (Vec::new(), vec![0.0; times.len()]);
    for index in 0..count {
        let (mut path, mut drift) = (impact.y.clone(), 0.0);
        for i in 1..times.len() {
            drift +=
                noise * (times[i] - times[i - 1]).sqrt() * random.sample::<f64, _>(StandardNormal);
            path[i] += drift;
            mean[i] += path[i] / count as f64;
        }
        if index < PATHS_DRAWN {
            series.push(
                Series::new(format!("path {}", index + 1), times.clone(), path)
                    .styled(Ink::Quiet, Mark::Faint)
                    .keyed(if index == 0 { "single orders" } else { "" }),
            );
        }
    }
    let gap = mean
        .iter()
        .zip(&impact.y)
        .fold(0.0, |gap: f64, (mean, impact)| gap.max((mean - impact).abs()));
    let range = Range::around(
        mean.iter().chain(&impact.y).copied().chain([-1.5 * noise, 1.0 + 2.0 * noise]),
    );
    series.push(
        Series::new("average", times, mean).styled(Ink::Price, Mark::Bold).keyed("their average"),
    );
    series.push(impact.styled(Ink::Strong, Mark::Dashed).keyed("impact"));
    let panel = Panel::new(
        "One order, many times over",
        (TIME, Range::linear(0.0, END)),
        (SHARE_OF_PEAK, range),
        series,
    );
    Ok((panel.pane().phase(0.0, 1.0, "you buy"), gap))
}

/// The mean square move that the flow causes over a lag, per unit of lag. A random walk's is flat.
fn variogram(inputs: &Inputs, lasting: &dyn Fn(f64) -> f64) -> Result<(Pane, f64), Error> {
    let (signs, mut prices) = flow(inputs)?;
    let responses: Vec<f64> = (1..=ORDERS).map(|age| lasting(age as f64)).collect();
    for (t, price) in prices.iter_mut().enumerate() {
        *price += signs[..=t]
            .iter()
            .rev()
            .zip(&responses)
            .map(|(sign, response)| sign * response)
            .sum::<f64>();
    }
    let measure = |lag: usize| {
        prices.windows(lag + 1).map(|w| (w[lag] - w[0]).powi(2)).sum::<f64>()
            / ((ORDERS - lag) * lag) as f64
    };

    // For slow trading each order adds its own response, and the variances add up.
    let longest = LAGS[LAGS.len() - 1];
    let response: Vec<f64> =
        (0..40 * longest).map(|age| propagator::stop(age as f64) + lasting(age as f64)).collect();
    let expected = |lag: f64| {
        let change = |age: usize| response[age] - response[age.saturating_sub(lag as usize)];
        (1..response.len()).map(|age| change(age).powi(2)).sum::<f64>() / lag
    };
    let series = vec![
        Series::new("variogram", LAGS.map(|lag| lag as f64).to_vec(), LAGS.map(measure).to_vec())
            .styled(Ink::Price, Mark::Dots)
            .tagged("one random flow", 0.3),
        Series::of(
            "variogram, propagator",
            &grid::linear(1.0, longest as f64, longest - 1),
            &expected,
        )
        .styled(Ink::Strong, Mark::Dotted)
        .tagged("expected if slow", 0.6),
    ];
    let panel = Panel::fitted_log(
        "Random orders: the variogram",
        ("lag, in lengths of one order", Range::log(0.85, 1.2 * longest as f64)),
        "variance of the move, over the lag  in units of *I*² per *T*",
        series,
    );
    let ratio = measure(longest) / measure(1);
    let words = format!(
        "{} as large as at the shortest lag. A random walk would be flat",
        words::times(ratio)
    );
    Ok((panel.pane().annotated((longest as f64, measure(longest)), side::ABOVE, &words), ratio))
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let information = Information { gamma: inputs.number("Gamma"), zeta: 1.0 };
    let lasting = |t: f64| information.impact(1.0, 1.0, t);
    let (paths, gap) = paths(inputs, &lasting)?;
    if inputs.is_preview {
        return Ok(Chart::new(vec![paths], String::new()));
    }
    let (variogram, ratio) = variogram(inputs, &lasting)?;
    let description = format!(
        "The average of {} strays from the impact curve by {} of the peak. Under random order flow, \
         the variance per unit of time at a lag of 30 T is {} as large as at a lag of T. Where it is smaller, the price reverts.",
        words::count(inputs.number("paths") as usize, "noisy price path"),
        words::share(gap),
        words::times(ratio),
    );
    let remark = if inputs.number("rate") > 3.0 {
        "Fast orders empty the book, so the price jumps across the hole at each change of side. That is why the dots stand above the slow curve."
    } else {
        ""
    };
    Ok(Chart::new(vec![paths, variogram], description)
        .with_remark(remark)
        .with_values(&[("gap", gap), ("ratio", ratio)]))
}
