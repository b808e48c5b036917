//! The book with no meta-order, for any shape of deposition: Section III and Appendix B.

use crate::math::grid;
use crate::math::quadrature::integrate;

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
        let end = y + 36.0 / gamma;
        let near_feature = [0.5, 1.0, 1.5, 2.0, 6.0].map(|x| (x * self.feature).min(end));
        let cuts =
            grid::merged([[0.0, y, y + 6.0 / gamma, end].as_slice(), &near_feature].concat());
        self.lambda / (2.0 * gamma * self.d)
            * integrate(|x| green(x) * (self.shape)(x), &cuts, 1e-10)
    }

    /// The liquidity L: the density's slope at the price.
    pub fn liquidity(&self) -> f64 {
        let y = 1e-9 * self.feature.min((self.d / self.nu).sqrt());
        self.density(y) / y
    }
}
