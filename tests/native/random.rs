//! Seeded random problems across the solver's whole range.

use llob::{Leg, Problem, Trajectory};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

/// Up to six legs with |m|/J up to 1000. Some have durations from 1e-9 to 1e3, some rates over six
/// decades, some cancellations, and some a very long tail.
pub fn problem(seed: u64) -> Problem {
    let random = &mut Pcg64::seed_from_u64(seed);
    let wild = random.random_bool(0.3);
    let top = [0.0, 1.0, 2.0, 3.0, 3.0][random.random_range(0..5)];
    let rate = |random: &mut Pcg64| {
        let spread = if random.random_bool(0.3) { 6.0 } else { 1.5 };
        [0.0, 1.0, 1.0, -1.0, -1.0][random.random_range(0..5)]
            * 10f64.powf(top - random.random_range(0.0..spread))
    };
    let legs: Vec<Leg> = (0..random.random_range(1..7))
        .map(|_| {
            let duration =
                10f64.powf(random.random_range(if wild { -9.0..3.0 } else { -2.0..0.5 }));
            let from = rate(random);
            Leg::ramp(duration, from, if random.random_bool(0.4) { rate(random) } else { from })
        })
        .collect();
    let end: f64 = legs.iter().map(|leg| leg.duration).sum();
    let least = if random.random_bool(0.3) { -12.0 } else { -3.0 };
    let nu = if random.random_bool(0.3) {
        10f64.powf(random.random_range(least..1.0)) / end
    } else {
        0.0
    };
    Problem::in_units(&legs, nu, end * if random.random_bool(0.2) { 1e4 } else { 2.0 }).unwrap()
}

/// How far `price` lies from `reference` at time t. Where the reference all but jumps, or the rate
/// has just changed or is about to, the time may be off by `tolerance` of the leg.
pub fn miss(
    problem: &Problem,
    reference: &Trajectory,
    nodes: &[f64],
    (t, price): (f64, f64),
    allowed: f64,
) -> f64 {
    let plain = (price - reference.price(t)).abs();
    if plain <= 0.1 * allowed {
        return plain;
    }
    let legs = || problem.schedule.timed_legs();
    let near = legs().filter(|(start, leg)| {
        (t - start - 0.5 * leg.duration).abs()
            <= (0.5 + problem.tolerance) * leg.duration + 1e-15 * t
    });
    let slack = problem.tolerance * near.map(|(_, leg)| leg.duration).fold(0.0, f64::max);
    let window = (-20..=20).map(|i| (t + f64::from(i) / 20.0 * slack).min(reference.horizon()));
    let prices: Vec<f64> = window
        .chain(nodes.iter().copied().filter(|node| (node - t).abs() <= slack))
        .map(|t| reference.price(t))
        .collect();
    let (low, high) = llob::math::fast::extremes(&prices);
    let turns = |(start, leg): (f64, &Leg)| {
        [0.0, 1.0, leg.rate / (leg.rate - leg.rate_end)]
            .iter()
            .any(|at| (start + at * leg.duration - t).abs() <= 0.1 * slack)
    };
    if high - low > 10.0 * allowed || legs().any(turns) {
        (low - price).max(price - high).max(0.0)
    } else {
        plain
    }
}
