//! Propagator models, in which each trade adds its own decaying impact, whatever else is traded.

use crate::math::quadrature::{gauss, integrate};
use crate::math::special::{SQRT_PI, erf};
use crate::model::{Error, Leg, Market, Schedule};

/// A leg that spans less than this in √(ντ) has an integrand that is all but a quadratic, so two Gauss points do.
const SLIGHT_SPAN: f64 = 0.02;

/// The closed form for a constant rate is a difference. It would lose four digits or more for a leg that spans
/// less than this share of √τ, so such a leg is integrated.
const LEAST_SHARE: f64 = 1e-4;

/// The relative precision of a leg's integral.
const PRECISION: f64 = 1e-10;

/// [`Concave`] cuts a schedule's ramps into about the first many pieces in all, and at most the second each.
const PIECES: usize = 256;
const MOST_PIECES_PER_RAMP: usize = 32;

/// Eq. (17), and the growth before it: I(t)/I(T) for a slow order that stops at t = 1.
pub fn stop(t: f64) -> f64 {
    if t <= 1.0 { t.max(0.0).sqrt() } else { 1.0 / (t.sqrt() + (t - 1.0).sqrt()) }
}

/// I(t)/I(T) for a slow order that buys until t = 1 and sells until t = 2.
pub fn reversal(t: f64) -> f64 {
    stop(t) - stop(t - 1.0)
}

/// Eq. (10): the price at time t for slow trading. With cancellations the kernel becomes
/// `[exp(−ντ)/√(πτ) + √ν (1 + erf √(ντ))] / (2 L √D)`. It is NaN in a market with a reach or a flight.
pub fn price(market: &Market, schedule: &Schedule, t: f64) -> f64 {
    if market.check_plain("").is_err() {
        return f64::NAN;
    }
    let gamma = market.nu().sqrt();
    let leg_impact = |(start, leg): (f64, &Leg)| {
        let traded = (t - start).min(leg.duration);
        let (near, far) = ((t - start - traded).sqrt(), (t - start).sqrt());
        let length = traded / (near + far);
        if leg.rate == leg.rate_end && gamma * length >= SLIGHT_SPAN && length > LEAST_SHARE * far {
            let area = |z: f64| {
                0.5 * z * z + (0.5 * z * z + 0.25) * erf(z) + 0.5 * z * (-z * z).exp() / SQRT_PI
            };
            return leg.rate * (area(gamma * far) - area(gamma * near)) / gamma;
        }
        // In u = √τ the kernel has no singularity, and with ν = 0 the integrand is a quadratic.
        let integrand = |v: f64| {
            let (back, u) = (length * v, far - length * v);
            let z = gamma * u;
            let kernel = if z == 0.0 {
                1.0 / SQRT_PI
            } else {
                (-z * z).exp() / SQRT_PI + z * (1.0 + erf(z))
            };
            leg.rate_at(back * (far + u)) * kernel
        };
        length
            * if gamma * length < SLIGHT_SPAN {
                let offset = 0.5 / 3f64.sqrt();
                0.5 * (integrand(0.5 - offset) + integrand(0.5 + offset))
            } else {
                integrate(integrand, &[0.0, 1.0], PRECISION)
            }
    };
    let begun = schedule.timed_legs().take_while(|(start, _)| *start < t);
    begun.filter(|(_, leg)| leg.duration > 0.0).map(leg_impact).sum::<f64>() * market.d().sqrt()
        / market.j()
}

/// A propagator that is made to obey the square-root law by feeding it `√|m|` in place of m.
/// It is not part of the paper's model, and unlike that model it can be pumped for money.
#[derive(Debug, Clone)]
pub struct Concave {
    schedule: Schedule,
    /// The schedule with each rate replaced by its signed square root.
    flattened: Schedule,
}

impl Concave {
    /// The model in which trading at a constant rate m for a time t moves the price by `y_ratio · √(m t)`.
    pub fn new(schedule: &Schedule, y_ratio: f64) -> Result<Self, Error> {
        let root = |m: f64| (SQRT_PI * y_ratio * m.abs().sqrt()).copysign(m);
        // The root of a ramp is followed with straight pieces: fewer when there are many legs.
        let parts = (PIECES / schedule.legs().len().max(1)).clamp(1, MOST_PIECES_PER_RAMP);
        let pieces = schedule.legs().iter().flat_map(|leg| {
            let count = if leg.rate == leg.rate_end { 1 } else { parts };
            let step = leg.duration / count as f64;
            (0..count).map(move |i| {
                Leg::ramp(
                    step,
                    root(leg.rate_at(i as f64 * step)),
                    root(leg.rate_at((i + 1) as f64 * step)),
                )
            })
        });
        Ok(Self {
            schedule: schedule.clone(),
            flattened: Schedule::new(pieces.collect::<Vec<_>>())?,
        })
    }

    /// The price at time t.
    pub fn price(&self, t: f64) -> f64 {
        price(&Market::default(), &self.flattened, t)
    }

    /// The cost of the trading up to each of `times`, which rise and include the start of each leg.
    pub fn costs(&self, times: &[f64]) -> Vec<f64> {
        let legs: Vec<_> = self.schedule.timed_legs().collect();
        let mut total = 0.0;
        let stretches = times.windows(2).map(|pair| {
            let (from, length) = (pair[0], pair[1] - pair[0]);
            let index = legs.partition_point(|(start, _)| *start <= from + 0.5 * length);
            if let Some((start, leg)) = legs[..index]
                .last()
                .filter(|(start, leg)| from + 0.5 * length < start + leg.duration)
            {
                let spent = |t: f64| leg.rate_at(t - start) * self.price(t);
                total += gauss(|v| 2.0 * v * length * spent(from + length * v * v), 0.0, 1.0);
            }
            total
        });
        std::iter::once(0.0).chain(stretches).collect()
    }
}
