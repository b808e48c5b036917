//! The cheapest way to buy a given volume in unit time, with D = J = 1 and no selling.
//!
//! The schedule is a staircase whose steps crowd at both ends, where the best rate is singular.
//! The logarithm of its rate is a short series, and a damped Newton method minimises the solver's cost over the
//! series' coefficients.

use crate::math::linear::{self, dot};
use crate::model::limits::MAX_RATE;
use crate::model::{Error, Leg, Schedule};
use crate::solver::face::Problem;
use std::array::from_fn;
use std::f64::consts::PI;

/// The steps of the staircase. With 32, slow trading gets within 4e-4 of the best cost.
const LEGS: usize = 32;

/// The terms of the series: a power law at each end, and then cosines.
const TERMS: usize = 6;

/// The search stops when an iteration gains less than this share of the saving so far.
const STALL: f64 = 2e-3;
const MAX_ITERATIONS: usize = 8;

/// Each iteration tries these multiples of the Hessian's size on its diagonal.
const DAMPINGS: [f64; 6] = [1.0, 0.1, 1e-2, 1e-3, 1e-4, 1e-5];

/// The step of the central differences. It is long, so that the solver's own error stays small
/// against the change in cost even where the saving is a few parts in a million.
const DIFFERENCE: f64 = 0.02;

type Terms = [f64; TERMS];

/// The best schedule found.
#[derive(Debug, Clone)]
pub struct Optimum {
    /// The schedule.
    pub schedule: Schedule,
    /// Its cost.
    pub cost: f64,
    /// The cost of buying at a constant rate, which is never less.
    pub constant_cost: f64,
}

fn staircase(volume: f64, terms: &Terms) -> Result<Schedule, Error> {
    let time = |step: f64| (0.5 * PI * step / LEGS as f64).sin().powi(2);
    let legs: [Leg; LEGS] = from_fn(|i| {
        let middle = i as f64 + 0.5;
        let basis: Terms = from_fn(|k| match k {
            0 => -0.25 * time(middle).ln(),
            1 => -0.25 * (1.0 - time(middle)).ln(),
            _ => ((k - 1) as f64 * PI * middle / LEGS as f64).cos(),
        });
        Leg::constant(time(i as f64 + 1.0) - time(i as f64), dot(terms, &basis).exp())
    });
    let scale = volume / legs.iter().map(Leg::volume).sum::<f64>();
    Schedule::new(legs.map(|leg| Leg::constant(leg.duration, leg.rate * scale)))
}

/// The cost, or infinity for a schedule that is faster than the solver's limit.
fn cost(volume: f64, terms: &Terms) -> Result<f64, Error> {
    let Some(schedule) = staircase(volume, terms).ok().filter(|s| s.peak_rate() <= MAX_RATE) else {
        return Ok(f64::INFINITY);
    };
    Ok(Problem { tolerance: 1e-4, ..Problem::new(schedule) }.solve()?.cost())
}

/// Finds the cheapest purchase of `volume`, which is Q/(JT). `progress` hears the share done.
pub fn cheapest(volume: f64, progress: &mut dyn FnMut(f64)) -> Result<Optimum, Error> {
    Error::check("volume", volume, (1e-12, 0.1 * MAX_RATE))?;
    let mut at = [0.0; TERMS];
    let constant_cost = cost(volume, &at)?;
    let mut solves = 0.0;
    let mut ratio = |terms: &Terms| {
        // A search takes from 100 to 300 solutions, and cannot know which.
        solves += 1.0;
        progress(-f64::exp_m1(-solves / 100.0));
        Ok(cost(volume, terms)? / constant_cost)
    };
    let mut best = 1.0;
    for _ in 0..MAX_ITERATIONS {
        let (gradient, hessian) = differentiate(&mut ratio, &at, best)?;
        let size = (0..TERMS).map(|k| hessian[k][k].abs() + gradient[k].abs()).fold(0.0, f64::max);
        let (from, before) = (at, best);
        for damping in DAMPINGS {
            let mut matrix = hessian;
            (0..TERMS).for_each(|k| matrix[k][k] += damping * size);
            let mut step = gradient;
            if linear::solve(&mut matrix, &mut step).is_some() && dot(&step, &step) < 9.0 {
                let tried = from_fn(|k| from[k] - step[k]);
                let value = ratio(&tried)?;
                // A bolder step has to earn its place, or it would wander along flat valleys.
                if value < best - 0.25 * STALL * (1.0 - best) {
                    (at, best) = (tried, value);
                }
            }
        }
        if before - best <= STALL * (1.0 - best) {
            break;
        }
    }
    progress(1.0);
    Ok(Optimum { schedule: staircase(volume, &at)?, cost: best * constant_cost, constant_cost })
}

/// The gradient and the Hessian of `f` at `at`, where it equals `value`. A term that would push the
/// rate past the solver's limit is held still.
fn differentiate(
    f: &mut dyn FnMut(&Terms) -> Result<f64, Error>,
    at: &Terms,
    value: f64,
) -> Result<(Terms, [Terms; TERMS]), Error> {
    let mut nudged = |terms: &[usize], by: f64| {
        f(&from_fn(|k| at[k] + if terms.contains(&k) { by } else { 0.0 }))
    };
    let finite = |x: f64| if x.is_finite() { x } else { 0.0 };
    let (mut up, mut gradient, mut hessian) = ([0.0; TERMS], [0.0; TERMS], [[0.0; TERMS]; TERMS]);
    for k in 0..TERMS {
        up[k] = nudged(&[k], DIFFERENCE)?;
        let down = nudged(&[k], -DIFFERENCE)?;
        gradient[k] = finite((up[k] - down) / (2.0 * DIFFERENCE));
        hessian[k][k] = finite((up[k] + down - 2.0 * value) / DIFFERENCE.powi(2));
        for j in 0..k {
            let both = nudged(&[j, k], DIFFERENCE)?;
            hessian[j][k] = finite((both - up[j] - up[k] + value) / DIFFERENCE.powi(2));
            hessian[k][j] = hessian[j][k];
        }
    }
    Ok((gradient, hessian))
}
