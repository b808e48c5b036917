/// What a figure declares beyond its public fields, whose types cannot grow.
#[derive(Debug, Clone, Copy, serde::Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct More {
    /// Whether it prices the reader's fills. In JavaScript they are one more parameter, `fills`.
    pub takes_fills: bool,
}

impl More {
    pub const NONE: Self = Self { takes_fills: false };
}
