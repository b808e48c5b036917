//! Buying at a constant rate: the price is A√t, and the book keeps one shape as it stretches.

use crate::math::quadrature::gauss;
use crate::math::roots;
use crate::math::special::{SQRT_PI, erfc, erfcx, ierfc, ierfcx, ln_ierfc};
use crate::model::limits::MAGNITUDES;
use crate::model::{Error, Quotes};

/// Within this share of the book's finest length from the price, the closed form of the volume held cancels.
const NEAR_PRICE: f64 = 0.05;

/// A quote is placed to this share of √volume, which is about its distance from the price.
const QUOTE_PRECISION: f64 = 1e-12;

/// A purchase at the rate m₀/J from t = 0 to t = 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ConstantRate {
    rate: f64,
    amplitude: f64,
}

impl ConstantRate {
    /// Solves Eq. (12) for A to a relative 1e-14, in the form
    /// `A = rate · √π · exp(A²/4) · ierfc(A/2) · ierfc(−A/2)`.
    pub fn new(rate: f64) -> Result<Self, Error> {
        let rate = Error::check("rate", rate, MAGNITUDES)?;
        let mut excess = |a: f64| rate * SQRT_PI * ierfcx(0.5 * a) * ierfc(-0.5 * a) / a - 1.0;
        // A lies below both of its asymptotes, and above 0.6 of the lower one.
        let ceiling = (rate / SQRT_PI).min((2.0 * rate).sqrt());
        Ok(Self {
            rate,
            amplitude: roots::between(&mut excess, 0.5 * ceiling, 1.01 * ceiling, 0.0),
        })
    }

    /// m₀/J.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// A: the price at t = 1.
    pub fn amplitude(&self) -> f64 {
        self.amplitude
    }

    /// Y = A/√(m₀/J): the prefactor of the square-root law.
    pub fn y_ratio(&self) -> f64 {
        self.amplitude / self.rate.sqrt()
    }

    /// The cost, Eq. (20).
    pub fn cost(&self) -> f64 {
        2.0 / 3.0 * self.rate * self.amplitude
    }

    /// The logarithm of the density of bids at level y ≤ A, at t = 1:
    /// `ierfc(y/2) − ierfc(−y/2) · ierfc(A/2)/ierfc(−A/2)`.
    pub(super) fn ln_bids(&self, y: f64) -> f64 {
        let odds = |y: f64| ln_ierfc(0.5 * y) - ln_ierfc(-0.5 * y);
        ln_ierfc(0.5 * y) + (-(odds(self.amplitude) - odds(y)).min(0.0).exp_m1()).ln()
    }

    /// The density of asks at level y ≥ A, at t = 1: `y − A · ierfc(y/2)/ierfc(A/2)`.
    pub(super) fn asks(&self, y: f64) -> f64 {
        y - self.departure(y)
    }

    /// φ + y at t = 1: the book's departure from rest.
    fn departure(&self, y: f64) -> f64 {
        let a = self.amplitude;
        if y >= a {
            a * ierfcx(0.5 * y) / ierfcx(0.5 * a) * (0.25 * (a - y) * (a + y)).exp()
        } else {
            a * ierfc(-0.5 * y) / ierfc(-0.5 * a)
        }
    }

    /// φ(y, t) while the order runs, 0 ≤ t ≤ 1, accurate relative to itself even where it is tiny.
    pub(super) fn book_during(&self, y: f64, t: f64) -> f64 {
        if t == 0.0 {
            return -y;
        }
        let u = y / t.sqrt();
        t.sqrt() * if u < self.amplitude { self.ln_bids(u).exp() } else { -self.asks(u) }
    }

    /// F(u) of Appendix C: while the order runs, `φ + y = rate · √t · F(y/√t)`.
    pub fn scaling_function(&self, u: f64) -> f64 {
        self.departure(u) / self.rate
    }

    /// The bid and the ask for `volume` while the order runs, 0 ≤ t ≤ 1.
    pub(super) fn quotes_during(&self, volume: f64, t: f64) -> Quotes {
        if t == 0.0 {
            return Quotes { bid: -(2.0 * volume).sqrt(), ask: (2.0 * volume).sqrt() };
        }
        let (a, volume) = (self.amplitude, volume / t);
        // The integral of ierfc(y/2) from y to infinity.
        let tail = |y: f64| 0.5 * (erfc(0.5 * y) - y * ierfc(0.5 * y));
        let scaled_tail = |y: f64| {
            0.5 * (erfcx(0.5 * y) - y * ierfcx(0.5 * y)) * (0.25 * (a - y) * (a + y)).exp()
        };
        let (mirror, wall) = (ierfc(0.5 * a) / ierfc(-0.5 * a), a / ierfcx(0.5 * a));
        let (at_price, scaled_at_price) = (tail(a) + mirror * tail(-a), scaled_tail(a));
        let held = |y: f64| {
            // One rule is exact over so short a stretch.
            if (y - a).abs() * (1.0 + a) < NEAR_PRICE {
                gauss(|y| self.book_during(y, 1.0), y, a)
            } else if y < a {
                tail(y) + mirror * tail(-y) - at_price
            } else {
                0.5 * (y - a) * (y + a) - wall * (scaled_at_price - scaled_tail(y))
            }
        };
        let [bid, ask] = [-1.0, 1.0].map(|side| {
            let far = side * (a + 2.0 + 2.0 * volume.sqrt());
            // The root of the volume held is nearly linear in the level, which suits the search.
            t.sqrt()
                * roots::between(
                    &mut |y| held(y).max(0.0).sqrt() - volume.sqrt(),
                    a,
                    far,
                    QUOTE_PRECISION * volume.sqrt(),
                )
        });
        Quotes { bid, ask }
    }
}
