//! The informational part of impact, Section IX.

use crate::math::special::saturate;

/// A correlation `C(τ) = Γ ζ exp(−ζ τ)` between trading and the later drift of the whole book.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Information {
    /// Γ: the lasting move in the price for each unit of volume.
    pub gamma: f64,
    /// ζ: the rate at which that move comes about.
    pub zeta: f64,
}

impl Information {
    /// The move at time t due to trading at `rate` from 0 to `duration`, in any consistent units:
    /// the first term of Eq. (24), and after the order the last two of Eq. (25).
    pub fn impact(&self, rate: f64, duration: f64, t: f64) -> f64 {
        let traded = t.clamp(0.0, duration);
        let pending = saturate(self.zeta, traded) * (-self.zeta * (t - traded).max(0.0)).exp();
        self.gamma * rate * (traded - pending)
    }
}
