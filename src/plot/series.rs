use serde::{Deserialize, Serialize};

/// A colour, by its role. Each theme has its own shade of it. In the figures, a hue never has a second meaning.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Ink {
    /// The price: green.
    Price,
    /// Bids: blue.
    Bids,
    /// Asks: red.
    Asks,
    /// News, and the move that it causes: purple.
    Second,
    /// The reader's own trades, their dent and their cost: amber.
    Third,
    /// References: grey.
    Quiet,
    /// Limits, totals and measurements: the colour of text.
    Strong,
}

/// How a series is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Mark {
    /// A heavy line: a curve that follows the reader's parameters.
    Bold,
    /// A light line.
    Thin,
    /// A light line of dashes.
    Dashed,
    /// A line of dots.
    Dotted,
    /// A light line of dots and dashes.
    DotDashed,
    /// A barely visible line, one of many.
    Faint,
    /// A tint between the curve and zero.
    Area,
    /// A dot at each point.
    Dots,
    /// Stacks of boxes, of the size in [`Series::cell`].
    Boxes,
    /// A bold line kept for comparison.
    Pinned,
    /// Dots kept for comparison.
    PinnedDots,
}

impl Mark {
    pub(crate) fn is_line(self) -> bool {
        !matches!(self, Self::Area | Self::Dots | Self::Boxes | Self::PinnedDots)
    }
}

/// A label set beside a curve, wherever there is room.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Tag {
    /// The label.
    pub text: String,
    /// The place to try first, from 0 at the panel's left to 1 at its right.
    pub near: f64,
}

/// One set of points.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Series {
    /// Its name in exported data. It is unique within the plot, and stays the same across releases.
    pub name: String,
    /// The horizontal coordinates.
    #[serde(with = "super::packed")]
    #[cfg_attr(feature = "web", tsify(type = "Uint8Array"))]
    pub x: Vec<f64>,
    /// The vertical coordinates.
    #[serde(with = "super::packed")]
    #[cfg_attr(feature = "web", tsify(type = "Uint8Array"))]
    pub y: Vec<f64>,
    /// Its colour.
    pub ink: Ink,
    /// Its kind of line.
    pub mark: Mark,
    /// Its name in the picture, or nothing. It goes at the end of a line, or inside an area.
    pub key: String,
    /// A label along its line, which takes the place of `key`.
    pub tag: Option<Tag>,
    /// The width and the height of one box, for [`Mark::Boxes`].
    pub cell: (f64, f64),
}

impl Series {
    /// A thin grey line through the points.
    pub fn new(name: impl Into<String>, x: Vec<f64>, y: Vec<f64>) -> Self {
        Self {
            name: name.into(),
            x,
            y,
            ink: Ink::Quiet,
            mark: Mark::Thin,
            key: String::new(),
            tag: None,
            cell: (0.0, 0.0),
        }
    }

    /// The graph of `f` at the points `x`.
    pub fn of(name: &str, x: &[f64], f: &dyn Fn(f64) -> f64) -> Self {
        Self::new(name, x.to_vec(), x.iter().map(|&x| f(x)).collect())
    }

    /// Sets the colour and the kind of line.
    pub fn styled(self, ink: Ink, mark: Mark) -> Self {
        Self { ink, mark, ..self }
    }

    /// Gives it a name in the picture.
    pub fn keyed(self, key: &str) -> Self {
        Self { key: key.to_owned(), ..self }
    }

    /// Gives it a label on the plot; see [`Tag`].
    pub fn tagged(self, text: &str, near: f64) -> Self {
        Self { tag: Some(Tag { text: text.to_owned(), near }), ..self }
    }

    /// The height of the line at `x`, which must rise along the series. It is NaN outside it.
    pub fn at(&self, x: f64) -> f64 {
        let next = self.x.partition_point(|&other| other < x);
        match (next.checked_sub(1), self.x.get(next)) {
            (_, Some(&right)) if right == x => self.y[next],
            (Some(last), Some(right)) => {
                self.y[last]
                    + (self.y[next] - self.y[last]) * (x - self.x[last]) / (right - self.x[last])
            }
            _ => f64::NAN,
        }
    }
}
