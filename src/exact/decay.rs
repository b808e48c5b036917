//! A constant-rate order at any time. After the stop, the bids and the asks that it left diffuse
//! freely, and the price is where they are equal. Both are kept as logarithms, because behind a
//! fast order they meet at densities far below the smallest `f64`.

use super::ConstantRate;
use crate::math::quadrature::integrate;
use crate::math::{grid, roots};
use crate::model::Quotes;

/// The relative precisions of the price, of a quote, of Eq. (16)'s integral and of one side's. The price's, and
/// those of the integrals behind it, are at least a hundred times finer than the 1e-9 that is promised.
const PRICE_PRECISION: f64 = 1e-11;
const QUOTE_PRECISION: f64 = 1e-9;
const TRADES_PRECISION: f64 = 1e-12;
const SIDE_PRECISION: f64 = 1e-11;

/// Rounding blurs an exponent by about this share of its terms, and no integral of it can be finer.
const EXPONENT_ROUNDING: f64 = 1e-14;

/// The integrand's peak is placed to the first share of its width, or to the second of its position, which is
/// near rounding. It only needs to be close enough for the adaptive integral to see it.
const PEAK_PRECISION: f64 = 0.05;
const PEAK_ROUNDING: f64 = 1e-13;

/// The integral ends where the exponent is this far below its peak, which is past the precision of an `f64`.
const NEGLIGIBLE_EXPONENT: f64 = 40.0;

impl ConstantRate {
    /// The price at time t ≥ 0, to 1e-9 of its peak: A√t, and then the solution of Eq. (16).
    pub fn price(&self, t: f64) -> f64 {
        let a = self.amplitude();
        if t <= 1.0 {
            return a * t.sqrt();
        }
        // A book that is only slightly moved is better served by Eq. (16) as it stands.
        let mut excess = |y: f64| {
            if a < 1.0 {
                self.trades_at(y, t) - y
            } else {
                self.ln_side(-1.0, y, t) - self.ln_side(1.0, y, t)
            }
        };
        roots::between(&mut excess, 0.0, a, PRICE_PRECISION * a / t.sqrt())
    }

    /// φ(y, t) at time t ≥ 0.
    pub fn book(&self, y: f64, t: f64) -> f64 {
        if t <= 1.0 {
            self.book_during(y, t)
        } else {
            self.ln_side(-1.0, y, t).exp() - self.ln_side(1.0, y, t).exp()
        }
    }

    /// The bid and the ask of Eq. (11) for a positive `volume`, at time t ≥ 0.
    pub fn quotes(&self, volume: f64, t: f64) -> Quotes {
        if t <= 1.0 {
            return self.quotes_during(volume, t);
        }
        let (a, price) = (self.amplitude(), self.price(t));
        let [bid, ask] = [-1.0, 1.0].map(|side| {
            let mut shortfall = |depth: f64| {
                let end = price + side * depth;
                let (low, high) = (price.min(end), price.max(end));
                let cuts = grid::merged([low, 0.0, a, high].map(|y| y.clamp(low, high)).to_vec());
                volume - integrate(|y| self.book(y, t).abs(), &cuts, QUOTE_PRECISION)
            };
            price
                + side
                    * roots::between(
                        &mut shortfall,
                        0.0,
                        2.0 * (a + 1.0 + volume.sqrt()),
                        QUOTE_PRECISION * volume.sqrt(),
                    )
        });
        Quotes { bid, ask }
    }

    /// The right side of Eq. (16) at level y, with `t − s = u²`.
    fn trades_at(&self, y: f64, t: f64) -> f64 {
        let (near, far) = ((t - 1.0).sqrt(), t.sqrt());
        let length = 1.0 / (near + far);
        // With u = far − length · v², the price at time s is smooth in v.
        let bell = |v: f64| {
            let back = length * v * v;
            let offset = y - self.amplitude() * (back * (2.0 * far - back)).sqrt();
            2.0 * v * (-0.25 * (offset / (far - back)).powi(2)).exp()
        };
        self.rate() * length / crate::math::special::SQRT_PI
            * integrate(bell, &[0.0, 0.9, 0.99, 0.999, 1.0], TRADES_PRECISION)
    }

    /// The logarithm of one side (−1 for bids, +1 for asks), diffused from t = 1 to level y.
    fn ln_side(&self, side: f64, y: f64, t: f64) -> f64 {
        let (a, elapsed) = (self.amplitude(), t - 1.0);
        let exponent = |x: f64| {
            let from = a + side * x;
            let density =
                if side < 0.0 { self.ln_bids(from) } else { self.asks(from).max(0.0).ln() };
            density - (from - y).powi(2) / (4.0 * elapsed)
        };
        // Either density is log-concave, so the integrand has one peak: find it by thirds.
        let width = (2.0 * elapsed).sqrt();
        let (mut low, mut high) = (0.0, (y - a).abs() + a + 4.0 * width);
        while high - low > PEAK_PRECISION * low.min(width).min(1.0) + PEAK_ROUNDING * (a + high) {
            let third = (high - low) / 3.0;
            if exponent(low + third) < exponent(high - third) {
                low += third
            } else {
                high -= third
            }
        }
        let top = exponent(high);
        let mut cuts = vec![high];
        for direction in [-1.0, 1.0] {
            let mut stride = high.min(width).min(1.0);
            loop {
                let x = (high + direction * stride).max(0.0);
                cuts.push(x);
                if x == 0.0 || exponent(x) < top - NEGLIGIBLE_EXPONENT {
                    break;
                }
                stride *= 3.0;
            }
        }
        // The bids also bend at the old price, and the asks within 1/A of the new one.
        let end = cuts[cuts.len() - 1];
        cuts.extend([a, 4.0 / a, 30.0 / a].into_iter().filter(|&x| x < end));
        let area = integrate(
            |x| (exponent(x) - top).exp(),
            &grid::merged(cuts),
            SIDE_PRECISION + EXPONENT_ROUNDING * (top.abs() + a * a),
        );
        top + (area / (4.0 * std::f64::consts::PI * elapsed).sqrt()).ln()
    }
}
