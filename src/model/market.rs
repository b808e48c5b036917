use super::{Error, limits::MAGNITUDES};

/// The latent order book before the meta-order arrives.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Market {
    d: f64,
    j: f64,
    nu: f64,
}

impl Market {
    /// A market with diffusivity `d` (price² / time), transaction rate `j` (volume / time) and
    /// cancellation rate `nu` (1 / time). With `nu = 0` the resting book is a straight line.
    pub fn new(d: f64, j: f64, nu: f64) -> Result<Self, Error> {
        Ok(Self {
            d: Error::check("market.D", d, MAGNITUDES)?,
            j: Error::check("market.J", j, MAGNITUDES)?,
            nu: Error::check("market.nu", nu, (0.0, MAGNITUDES.1))?,
        })
    }

    /// The diffusivity D of reservation prices.
    pub fn d(&self) -> f64 {
        self.d
    }

    /// The volume J that trades in unit time with no meta-order.
    pub fn j(&self) -> f64 {
        self.j
    }

    /// The rate ν at which a latent order is cancelled.
    pub fn nu(&self) -> f64 {
        self.nu
    }

    /// The liquidity L = J/D: the slope of the resting book at the price.
    pub fn liquidity(&self) -> f64 {
        self.j / self.d
    }
}

impl Default for Market {
    /// D = J = 1, with no cancellations.
    fn default() -> Self {
        Self { d: 1.0, j: 1.0, nu: 0.0 }
    }
}
