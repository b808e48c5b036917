/// The prices at which a given volume can be sold and bought at once: Eq. (11).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Quotes {
    /// The price down to which the bids add up to the volume.
    pub bid: f64,
    /// The price up to which the asks do.
    pub ask: f64,
}
