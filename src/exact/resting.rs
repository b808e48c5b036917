//! The book with no meta-order, for any shape of deposition: Section III and Appendix B.

use crate::math::grid;
use crate::math::quadrature::integrate;

/// Integrals end this many decay lengths 1/γ away, where exp(−γx) is at the precision of an `f64`.
const DECAY_LENGTHS: f64 = 36.0;

/// Their relative precision.
const PRECISION: f64 = 1e-10;

/// The slope at the price is read at this share of the book's finest length, and errs by about that share.
const SLOPE_STEP: f64 = 1e-9;

/// A market in which new orders arrive at the rate `lambda · shape(distance from the price)`.
pub struct Resting<'a> {
    /// The diffusivity D.
    pub d: f64,
    /// The cancellation rate ν, which must be positive.
    pub nu: f64,
    /// The deposition rate λ.
    pub lambda: f64,
    /// The paper's 1 − Ξ. It is 1 everywhere in the main text.
    pub shape: &'a dyn Fn(f64) -> f64,
    /// A distance at which `shape` turns, so that the quadrature looks there.
    pub feature: f64,
}

impl Resting<'_> {
    /// The density at distance y ≥ 0 from the price: the solution of
    /// `D φ″ − ν φ + λ · shape = 0` that vanishes at the price and stays bounded.
    pub fn density(&self, y: f64) -> f64 {
        let gamma = (self.nu / self.d).sqrt();
        let green = |x: f64| -(-gamma * (x - y).abs()).exp() * (-2.0 * gamma * x.min(y)).exp_m1();
        let end = y + DECAY_LENGTHS / gamma;
        let near_feature = [0.5, 1.0, 1.5, 2.0, 6.0].map(|x| (x * self.feature).min(end));
        let cuts =
            grid::merged([[0.0, y, y + 6.0 / gamma, end].as_slice(), &near_feature].concat());
        self.lambda / (2.0 * gamma * self.d)
            * integrate(|x| green(x) * (self.shape)(x), &cuts, PRECISION)
    }

    /// The density at each of `levels`, which must rise from 0 in steps that resolve the shape. The Green's
    /// function is a product, so one sweep from each end does them all.
    #[cfg(feature = "figures")]
    pub(crate) fn densities(&self, levels: &[f64]) -> Vec<f64> {
        use crate::math::quadrature::gauss;
        let (gamma, end) = ((self.nu / self.d).sqrt(), levels[levels.len() - 1]);
        let mirror = |x: f64| -(-2.0 * gamma * x).exp_m1();
        let outer = |from: f64| move |x: f64| (gamma * (from - x)).exp() * (self.shape)(x);
        let mut beyond =
            vec![
                integrate(outer(end), &grid::cusp(end, end + DECAY_LENGTHS / gamma, 6), PRECISION);
                levels.len()
            ];
        for (i, gap) in levels.windows(2).enumerate().rev() {
            beyond[i] = gauss(outer(gap[0]), gap[0], gap[1])
                + (gamma * (gap[0] - gap[1])).exp() * beyond[i + 1];
        }
        let (mut within, mut from) = (0.0, 0.0);
        let density = |(&y, beyond): (&f64, f64)| {
            let inner = |x: f64| (gamma * (x - y)).exp() * mirror(x) * (self.shape)(x);
            (within, from) = (within * (gamma * (from - y)).exp() + gauss(inner, from, y), y);
            self.lambda / (2.0 * gamma * self.d) * (within + mirror(y) * beyond)
        };
        levels.iter().zip(beyond).map(density).collect()
    }

    /// The liquidity L: the density's slope at the price.
    pub fn liquidity(&self) -> f64 {
        let y = SLOPE_STEP * self.feature.min((self.d / self.nu).sqrt());
        self.density(y) / y
    }
}
