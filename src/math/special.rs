//! The error function and its relatives, in forms that keep their relative accuracy in the tails.

use super::chebyshev::{self, Interpolator};
use super::quadrature::{Lanes, NODES};
pub use libm::{erf, erfc};
use std::array::from_fn;
use std::sync::LazyLock;

/// √π.
pub const SQRT_PI: f64 = 1.772_453_850_905_516;

/// Below this, `1/√π − x erfcx(x)` loses about one digit. Above it, the continued fraction needs
/// at most 75 terms.
const TAIL: f64 = 2.0;

/// K in Laplace's continued fraction `√π erfcx(x) = 1/(x + K)`, for x ≥ [`TAIL`].
fn fraction(x: f64) -> f64 {
    /// xK is smooth in 1/x. This many polynomials give it to rounding, in a tenth of the time.
    const STRETCHES: usize = 8;
    static FITS: LazyLock<[Lanes; STRETCHES]> = LazyLock::new(|| {
        let rule = Interpolator::of(NODES);
        from_fn(|stretch| {
            rule.fit(&from_fn::<_, NODES, _>(|i| {
                let x = TAIL * STRETCHES as f64 / (stretch as f64 + rule.nodes[i]);
                let terms = 10 + (260.0 / (x * x)) as u32;
                x * (1..=terms).rev().fold(0.0, |tail, n| 0.5 * f64::from(n) / (x + tail))
            }))
        })
    });
    let at = TAIL * STRETCHES as f64 / x;
    let stretch = (at as usize).min(STRETCHES - 1);
    chebyshev::value(&FITS[stretch], at - stretch as f64) / x
}

/// `exp(x²) erfc(x)`, to a relative 1e-14 for x ≥ 0.
pub fn erfcx(x: f64) -> f64 {
    if x < TAIL { (x * x).exp() * erfc(x) } else { 1.0 / (SQRT_PI * (x + fraction(x))) }
}

/// `exp(x²) ierfc(x)`, to a relative 1e-14 for x ≥ 0.
pub fn ierfcx(x: f64) -> f64 {
    if x < TAIL {
        return 1.0 / SQRT_PI - x * erfcx(x);
    }
    let k = fraction(x);
    k / (SQRT_PI * (x + k))
}

/// `ierfc(x) = exp(−x²)/√π − x erfc(x)`, the integral of erfc from x to infinity.
pub fn ierfc(x: f64) -> f64 {
    if x < TAIL { (-x * x).exp() / SQRT_PI - x * erfc(x) } else { (-x * x).exp() * ierfcx(x) }
}

/// `ln ierfc(x)`, which stays finite where ierfc underflows.
pub fn ln_ierfc(x: f64) -> f64 {
    if x < TAIL { ierfc(x).ln() } else { ierfcx(x).ln() - x * x }
}

/// `ln(exp(a) + exp(b))` without overflow. Either may be −∞.
pub fn ln_add(a: f64, b: f64) -> f64 {
    let (low, high) = if a < b { (a, b) } else { (b, a) };
    if low == f64::NEG_INFINITY { high } else { high + (low - high).exp().ln_1p() }
}

/// `(1 − exp(−rate · x))/rate`, the integral of `exp(−rate · s)` from 0 to x. It is x at rate 0.
pub fn saturate(rate: f64, x: f64) -> f64 {
    if rate * x.abs() < 1e-17 { x } else { -(-rate * x).exp_m1() / rate }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::quadrature::integrate;

    #[test]
    fn scaled_functions_match_their_integrals() {
        for x in [0.0, 0.5, 1.999, 2.0, 3.0, 9.9, 10.0, 70.0] {
            let kernel = |u: f64| 2.0 / SQRT_PI * (-u * u - 2.0 * x * u).exp();
            let cuts = [0.0, 0.1, 1.0, 7.0];
            let zeroth = integrate(kernel, &cuts, 1e-15);
            let first = integrate(|u| u * kernel(u), &cuts, 1e-15);
            assert!((erfcx(x) / zeroth - 1.0).abs() < 1e-14, "erfcx({x})");
            assert!((ierfcx(x) / first - 1.0).abs() < 1e-14, "ierfcx({x})");
        }
    }

    #[test]
    fn logarithms_outlive_underflow() {
        assert_eq!(ierfc(40.0), 0.0);
        let leading = -1600.0 - (2.0 * SQRT_PI * 1600.0).ln();
        assert!((ln_ierfc(40.0) - leading).abs() < 1e-3);
        assert!((ln_add(-2000.0, -2000.0) + 2000.0 - 2f64.ln()).abs() < 1e-12);
        assert_eq!(ln_add(f64::NEG_INFINITY, f64::NEG_INFINITY), f64::NEG_INFINITY);
    }
}
