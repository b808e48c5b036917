//! Appendix D: the price under fast, one-way trading, as a series in J/m.

use crate::math::quadrature::integrate;
use crate::model::Leg;

/// `y²/2` at time t within `leg`, a purchase that starts from rest, up to `order` (0, 1 or 2).
/// At early times or low rates the series can turn negative, and then says nothing.
///
/// The second order includes the term `6/m` that the paper's Eq. (55) leaves out.
pub fn half_square(leg: &Leg, t: f64, order: u8) -> f64 {
    let ramp = (leg.rate_end - leg.rate) / leg.duration;
    let state = |t: f64| (leg.rate_at(t), 0.5 * (leg.rate + leg.rate_at(t)) * t);
    let second = |t: f64| {
        let (m, q) = state(t);
        let memory = t - q / m;
        6.0 / m - 12.0 * q * ramp / m.powi(3)
            + (4.0 * memory - 6.0 * t) * ramp / (m * m)
            + 16.0 * (q * ramp).powi(2) / m.powi(5)
    };
    let (m, q) = state(t);
    match order {
        0 => q,
        1 => q - t - 2.0 * q / m,
        _ => q - t - 2.0 * q / m + integrate(second, &[0.0, t], 1e-10),
    }
}

/// Eq. (59): the cost of buying `volume` in unit time on any smooth schedule, to order 0 or 1.
pub fn cost(volume: f64, order: u8) -> f64 {
    2.0 / 3.0 * (2.0 * volume).sqrt() * (volume - if order == 0 { 0.0 } else { 1.5 })
}

/// What the cheapest one-way purchase of `volume` costs when it is fast: `(2/3) √2 (Q − 1)^(3/2)`. It is a
/// lower bound, but for a term that falls as `exp(−Q/2)`. The paper does not have it.
pub fn least_cost(volume: f64) -> f64 {
    2.0 / 3.0 * std::f64::consts::SQRT_2 * (volume - 1.0).powf(1.5)
}
