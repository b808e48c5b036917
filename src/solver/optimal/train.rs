//! Trains of blocks with pauses between, which can beat every smooth schedule in a book that forgets.
//!
//! New orders rain about the price. A block's price falls back before they have made it permanent. No
//! descent from a smooth schedule finds that, so a few plain trains are priced as well.

use crate::model::limits::MAX_RATE;
use crate::model::{Leg, Schedule};
use crate::solver::interface::Problem;

/// Trains pay from about νQ/J = 3. Below this they are not tried.
const LEAST_TURNOVER: f64 = 1.0; // Tests pass at 16 times this, and fail at 1,024 times.

/// The most blocks in a train, and in all that are tried. A short memory would reward more.
const MOST_BLOCKS: f64 = 100.0;
const BUDGET: f64 = 1200.0;

/// Before the search, short trains are tried over these shares of the expected span. If none beats one
/// unbroken block by more than the error of pricing it, the search would only shrink its pauses to nothing.
const TRIAL_BLOCKS: f64 = 10.0;
const TRIAL_SPANS: [f64; 3] = [1.0, 0.1, 0.01];
const LEAST_GAIN: f64 = 1e-4; // Tests pass at 16 times this, and fail at 1,024 times.

/// The search starts from [`TRIAL_BLOCKS`], and this many more for each lifetime 1/ν that the train spans.
const BLOCKS_PER_LIFETIME: f64 = 4.0;

/// Its first step along each axis of a [`Shape`], what multiplies a step that gains and one that does not, and
/// the most steps. They are rough choices, which decide how good a train is found within the budget.
const FIRST_STEPS: Shape = [0.7, -0.7, 0.7, 0.7];
const AFTER_GAIN: f64 = 1.5;
const AFTER_LOSS: f64 = -0.7;
const MAX_STEPS: usize = 48;

/// The logarithms of the number of blocks, the share of the time that they span, and how much larger the
/// first is than the second; and how fast they shrink.
type Shape = [f64; 4];

fn count(shape: &Shape) -> f64 {
    shape[0].exp().round().clamp(2.0, MOST_BLOCKS)
}

fn legs(volume: f64, shape: &Shape) -> Vec<Leg> {
    let (last, spare) = (count(shape) - 1.0, 1.0 - volume / MAX_RATE);
    let size = |i: f64| (if i == 0.0 { shape[2] } else { 0.0 } - shape[3] * i / last).exp();
    let sizes: Vec<f64> = (0..=last as usize).map(|i| size(i as f64)).collect();
    let (unit, span) = (volume / MAX_RATE / sizes.iter().sum::<f64>(), shape[1].exp().min(1.0));
    let pause = Leg::constant(spare * span / last, 0.0);
    let mut legs: Vec<Leg> =
        sizes.iter().flat_map(|size| [Leg::constant(size * unit, MAX_RATE), pause]).collect();
    legs.pop();
    legs.extend((span < 1.0).then(|| Leg::constant(spare * (1.0 - span), 0.0)));
    legs
}

/// The best train that a compass search finds, if its objective is below `rival`.
pub fn better(
    volume: f64,
    nu: f64,
    risk: f64,
    rival: f64,
    progress: &mut dyn FnMut(f64),
) -> Option<Vec<Leg>> {
    if nu * volume < LEAST_TURNOVER {
        return None;
    }
    let priced = |legs: Vec<Leg>| {
        let schedule = Schedule::new(legs).ok()?;
        let cost = Problem::in_units(schedule.legs(), nu, 0.0).ok()?.solve().ok()?.cost();
        Some(cost + risk * schedule.exposure())
    };
    let objective = |shape: &Shape| priced(legs(volume, shape));
    let span = (1.0 / (risk * nu.sqrt()).sqrt()).min(1.0);
    let unbroken = priced(vec![Leg::constant(volume / MAX_RATE, MAX_RATE)])?;
    let gains = |share: &f64| {
        let shape = [TRIAL_BLOCKS.ln(), (share * span).ln(), 0.0, 0.0];
        objective(&shape).is_none_or(|found| found < (1.0 - LEAST_GAIN) * unbroken)
    };
    if !TRIAL_SPANS.iter().any(gains) {
        return None;
    }
    let mut best = [
        (TRIAL_BLOCKS + BLOCKS_PER_LIFETIME * nu * span).min(MOST_BLOCKS).ln(),
        span.ln(),
        0.0,
        0.0,
    ];
    let (mut least, mut spent) = (objective(&best)?, 0.0);
    let mut steps = FIRST_STEPS;
    for axis in (0..4).cycle().take(MAX_STEPS) {
        let mut tried = best;
        tried[axis] += steps[axis];
        if legs(volume, &tried) != legs(volume, &best) {
            spent += count(&tried);
            progress((spent / BUDGET).min(1.0));
            if let Some(found) = objective(&tried).filter(|&found| found < least) {
                (best, least) = (tried, found);
                steps[axis] *= AFTER_GAIN;
                continue;
            }
        }
        steps[axis] *= AFTER_LOSS;
        if spent > BUDGET {
            break;
        }
    }
    (least < rival).then(|| legs(volume, &best))
}
