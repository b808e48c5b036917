//! Rows of sample points. Each includes both of its ends exactly.

/// `steps + 1` points from `from` to `to`, where `shape` maps 0..1 onto itself.
pub fn shaped(from: f64, to: f64, steps: usize, shape: impl Fn(f64) -> f64) -> Vec<f64> {
    let inner = (0..steps).map(|i| from + (to - from) * shape(i as f64 / steps as f64));
    inner.chain([to]).collect()
}

/// Evenly spaced points.
pub fn linear(from: f64, to: f64, steps: usize) -> Vec<f64> {
    shaped(from, to, steps, |u| u)
}

/// Points that crowd at `from`, evenly spaced along a square-root cusp there.
pub fn cusp(from: f64, to: f64, steps: usize) -> Vec<f64> {
    shaped(from, to, steps, |u| u * u)
}

/// Points in a constant ratio. Both ends must be positive.
pub fn geometric(from: f64, to: f64, steps: usize) -> Vec<f64> {
    let inner = (0..steps).map(|i| from * (to / from).powf(i as f64 / steps as f64));
    inner.chain([to]).collect()
}

/// Sorts points into rising order.
pub fn sort(points: &mut [f64]) {
    points.sort_unstable_by(f64::total_cmp);
}

/// Sorts finite points and drops repeats.
pub fn merged(mut points: Vec<f64>) -> Vec<f64> {
    sort(&mut points);
    points.dedup();
    points
}
