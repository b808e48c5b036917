//! The limit m₀/J → ∞, in which nothing diffuses while the order runs. Prices are I(t)/I(T).

/// Buying until t = 1, then stopping. The two edges of the emptied stretch spread towards each
/// other, and meet in its middle: the price falls to one half, and stays.
pub fn stop(t: f64) -> f64 {
    if t <= 1.0 { t.sqrt() } else { t.sqrt() / (t.sqrt() + (t - 1.0).sqrt()) }
}

/// Buying until t = 1, then selling as fast. The price falls across the emptied stretch at once.
pub fn reversal(t: f64) -> f64 {
    if t <= 1.0 { t.sqrt() } else { -(t - 1.0).sqrt() }
}
