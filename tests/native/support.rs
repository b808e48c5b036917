use llob::figures::{Figure, Value};
use llob::plot::Plot;
use llob::{Leg, Problem, Trajectory};

#[track_caller]
pub fn assert_close(found: f64, expected: f64, allowed: f64, what: impl std::fmt::Display) {
    assert!(
        (found - expected).abs() <= allowed,
        "{what}: {found} is not within {allowed:e} of {expected}"
    );
}

pub fn problem(legs: &[Leg], horizon: f64, tolerance: f64) -> Problem {
    Problem { tolerance, ..Problem::in_units(legs, 0.0, horizon).unwrap() }
}

pub fn solve(legs: &[Leg], horizon: f64, tolerance: f64) -> Trajectory {
    problem(legs, horizon, tolerance).solve().unwrap()
}

/// The largest |value|, or NaN if there is one. A fold with `f64::max` would pass over it.
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).max_by(f64::total_cmp).unwrap_or(0.0)
}

pub fn peak(trajectory: &Trajectory) -> f64 {
    largest(trajectory.times(300).into_iter().map(|t| trajectory.price(t)))
}

#[test]
fn no_nan_is_passed_over() {
    assert_eq!(largest([1.0, -3.0]), 3.0);
    assert!([f64::NAN, -f64::NAN].iter().all(|&nan| largest([1.0, nan, 2.0]).is_nan()));
}

pub fn plot(id: &str, numbers: &[(&str, f64)]) -> Plot {
    let given: Vec<_> =
        numbers.iter().map(|&(name, number)| (name, Value::Number(number))).collect();
    Figure::named(id).unwrap().plot(&given).unwrap()
}

/// A count from the environment, for runs that are longer than CI's.
pub fn count(variable: &str, default: u64) -> u64 {
    std::env::var(variable).map_or(default, |text| text.parse().unwrap())
}
