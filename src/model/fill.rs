/// One trade.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Fill {
    /// When it was made, in seconds: since 1970 if the day is known.
    pub time: f64,
    /// How much was bought. A sale is negative.
    pub quantity: f64,
    /// The price of each unit, if it is known.
    #[cfg_attr(feature = "web", tsify(optional))]
    pub price: Option<f64>,
}

impl Fill {
    /// A fill of `quantity` at `time`.
    pub fn new(time: f64, quantity: f64, price: Option<f64>) -> Self {
        Self { time, quantity, price }
    }
}
