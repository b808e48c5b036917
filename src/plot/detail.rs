//! How a panel is drawn, beyond what [`Panel`](super::Panel) can say. That type is released and cannot grow.

use super::{Ink, Mark};
use serde::{Deserialize, Serialize};

/// Where a panel goes. All but the first kind attach it to the panel with the given index, its host. A host and
/// what is attached to it form a group, which a page shows together.
#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub(crate) enum Placement {
    /// It starts a group.
    #[default]
    Own,
    /// To the right, with a width relative to the host's. If both span the same heights, they share one axis.
    /// With no width, it is left out.
    Beside(usize, f64),
    /// The same after a small break, as a continuation of the host's horizontal axis on another scale.
    Joined(usize, f64),
    /// In a row of small pictures without axes, under the host. A low picture leaves them out.
    Under(usize),
    /// Within the host's axes, at these shares from their left and top: left, top, right and bottom. A small
    /// picture leaves it out.
    Inset(usize, [f64; 4]),
}

impl Placement {
    pub fn host(self) -> Option<usize> {
        match self {
            Self::Own => None,
            Self::Beside(host, _)
            | Self::Joined(host, _)
            | Self::Under(host)
            | Self::Inset(host, _) => Some(host),
        }
    }
}

/// A change to the way that one series is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub(crate) enum Look {
    /// A place on the ramp of its ink, from 0 for the palest to 1 for the deepest.
    Shade(f64),
    /// Its own weight of line, with the dashes of another mark.
    Dashes(Mark),
    /// One of the patterns of dashes that stand for colours in black and white.
    Pattern(u8),
    /// An area that stands out from the tint around it.
    Solid,
    /// It is in the data, but another panel draws the same thing.
    Hidden,
}

impl Look {
    /// The one ramp of all rates: m₀/J = 0.1 is the palest, and 1000 the deepest.
    pub fn of_rate(rate: f64) -> Self {
        Self::Shade(((rate.log10() + 1.0) / 4.0).clamp(0.0, 1.0))
    }
}

/// Words that say what to notice. They are set as near to their point as there is room, or else left out.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub(crate) struct Annotation {
    pub at: (f64, f64),
    pub text: String,
    pub ink: Ink,
    /// The side of the point to try first, to the right and upwards. With (0, 0) the words name the region around
    /// the point, and get no line to it.
    pub towards: (f64, f64),
    /// Whether it comments, rather than names. Print and motion do without such words.
    pub is_sentence: bool,
}

/// A line that helps the eye, and is not data.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub(crate) struct Guide {
    pub points: Vec<(f64, f64)>,
    pub ink: Ink,
    pub mark: Mark,
    /// Whether words may be written over it. It is then drawn paler, and under the series.
    pub yields: bool,
    /// Whether it ends in an arrowhead.
    pub arrow: bool,
}

/// The curves that a parameter would give, so that dragging the reader's own curve can set it.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub(crate) struct Family {
    /// The name of the reader's series.
    pub series: String,
    /// Where the curves are sampled, in rising order.
    pub x: Vec<f64>,
    /// Each value of the parameter, in rising order, with its curve's heights.
    pub curves: Vec<(f64, Vec<f64>)>,
    /// The x at which the ring stands.
    pub ring: f64,
}

/// What an axis measures, in the model's units.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(crate) enum Quantity {
    /// A pure number.
    #[default]
    Number,
    /// In units of T.
    Time,
    /// In units of this many √(DT).
    Price(f64),
    /// A price over its curve's peak. The reader's own peak is this many √(DT).
    ShareOf(f64),
    /// In units of L√(DT).
    Density,
    /// In units of JT.
    Volume,
    /// In units of J.
    Rate,
}

/// Everything about one panel that is not its data. All places are in the panel's own units.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Detail {
    pub placement: Placement,
    /// Whether its group comes first. A new panel goes last in the plot, so that the others keep their indices.
    pub leads: bool,
    /// The name of its group, if its title will not do.
    pub group: String,
    /// Whether its x runs up the picture, and its y across.
    pub transposed: bool,
    /// Whether its curves are no functions of x, so that a value cannot be read off at one.
    pub sideways: bool,
    /// Labelled values in place of the usual round ones.
    pub x_ticks: Option<Vec<(f64, String)>>,
    pub y_ticks: Option<Vec<(f64, String)>>,
    /// Stretches of the horizontal axis, each with what happens then.
    pub phases: Vec<(f64, f64, String)>,
    /// Each with the name of its series.
    pub looks: Vec<(String, Look)>,
    pub annotations: Vec<Annotation>,
    pub guides: Vec<Guide>,
    pub family: Option<Family>,
    #[serde(skip)]
    pub quantities: (Quantity, Quantity),
    /// Whether it is in black and white. With no colours to match, names then stand in a column however narrow the
    /// panel is, and none is left out to save room.
    #[serde(skip)]
    pub is_monochrome: bool,
    /// What an author's units have multiplied its x and its y by.
    pub stretched: Option<(f64, f64)>,
}

impl Detail {
    pub fn look_of(&self, series: &str) -> Option<Look> {
        self.looks.iter().find(|(name, _)| name == series).map(|&(_, look)| look)
    }
}
