//! Whether two solutions agree, as the tolerance defines it.

use crate::support::{count, peak, problem};
use llob::{Leg, Problem, Trajectory};

pub type Outcome = Result<(), Box<dyn std::error::Error>>;

pub fn require(holds: bool, message: impl FnOnce() -> String) -> Outcome {
    if holds { Ok(()) } else { Err(message().into()) }
}

/// How far `price` lies from `reference` at time t. Where the reference all but jumps, or the rate
/// has just changed or is about to, the time may be off by `tolerance` of the leg.
fn miss(
    problem: &Problem,
    reference: &Trajectory,
    nodes: &[f64],
    t: f64,
    price: f64,
    allowed: f64,
) -> f64 {
    let plain = (price - reference.price(t)).abs();
    if plain <= 0.1 * allowed || plain.is_nan() {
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

/// Checks `price` against `reference` up to `until`, within `problem`'s tolerance, or the share of
/// it that `LLOB_MARGIN` leaves.
pub fn agree(
    problem: &Problem,
    reference: &Trajectory,
    until: f64,
    price: impl Fn(f64) -> f64,
) -> Outcome {
    let (nodes, allowed) = (reference.times(300), problem.tolerance * peak(reference));
    let margin = count("LLOB_MARGIN", 1) as f64;
    nodes.iter().filter(|&&t| t <= until).try_for_each(|&t| {
        let miss = miss(problem, reference, &nodes, t, price(t), allowed);
        require(margin * miss <= allowed, || {
            format!(
                "off by {:.2} of the tolerance {} at t = {t}",
                miss / allowed,
                problem.tolerance
            )
        })
    })
}

#[test]
fn a_wrong_price_or_a_nan_disagrees_even_at_a_jump() {
    let problem = problem(&[Leg::constant(1.0, 1e3), Leg::constant(1.0, -1e3)], 0.0, 1e-3);
    let solved = problem.solve().unwrap();
    let spoilt = |at: f64, by: f64| {
        agree(&problem, &solved, 2.0, |t| solved.price(t) + if t == at { by } else { 0.0 })
    };
    assert!(spoilt(1.0, 0.0).is_ok());
    for at in [0.0, 1.0, 2.0] {
        assert!(spoilt(at, f64::NAN).is_err() && spoilt(at, 5.0).is_err(), "at t = {at}");
    }
}
