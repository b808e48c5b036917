//! The figures: parameters in, a plot out. Nothing here touches a browser.
//!
//! A figure is one file that declares a [`Figure`], and one line in [`ALL`]. Its controls, its
//! attributes, its part of a link and its entry in the reference all follow from that declaration.

mod beyond;
mod books;
mod exercises;
mod inputs;
mod interaction;
mod lesson;
mod memo;
mod options;
mod paper;
mod param;
mod parts;
mod pinned;
mod sweep;
mod words;

pub use inputs::{Inputs, Value};
pub use options::Options;
pub use param::{Kind, Param, Preset, Scale};
pub use sweep::Sweep;

use crate::model::{Error, Fill};
use crate::plot::{Chart, Plot};
use interaction::{Action, Handle, Interaction, Plain};
use memo::Memo;
use serde::Serialize;

/// Every figure: the paper's in its order, then those that go beyond it, then the exercises.
pub static ALL: &[&Figure] = &[
    &paper::order_book::FIGURE,
    &paper::y_ratio::FIGURE,
    &paper::decay::FIGURE,
    &paper::bid_ask::FIGURE,
    &paper::book_shape::FIGURE,
    &paper::reversal::FIGURE,
    &paper::decomposition::FIGURE,
    &paper::book_scaling::FIGURE,
    &beyond::opening::FIGURE,
    &lesson::resting_book::FIGURE,
    &beyond::calculator::FIGURE,
    &beyond::lab::FIGURE,
    &lesson::schedules::FIGURE,
    &beyond::optimal::FIGURE,
    &lesson::round_trip::FIGURE,
    &beyond::noisy_price::FIGURE,
    &beyond::memory::FIGURE,
    &beyond::trades::FIGURE,
    &beyond::evidence::FIGURE,
    &beyond::evidence::DECAY,
    &lesson::bells::FIGURE,
    &lesson::wedge::FIGURE,
    &beyond::frontier::FIGURE,
    &beyond::two_speeds::FIGURE,
    &beyond::crowd::FIGURE,
    &lesson::staircase::FIGURE,
    &lesson::measured::FIGURE,
    &lesson::dent::FIGURE,
    &beyond::reactions::FIGURE,
    &beyond::grain::FIGURE,
    &beyond::drought::FIGURE,
    &exercises::guesses::SIZE,
    &exercises::guesses::HURRY,
    &exercises::guesses::AVERAGE_PRICE,
    &exercises::sketches::BOOK,
    &exercises::sketches::DECAY,
    &exercises::guesses::RETURN,
    &exercises::sketches::REVERSAL,
    &exercises::sketches::RESUME,
    &exercises::guesses::SAVING,
    &exercises::guesses::PERMANENT,
];

/// Where a figure comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(tag = "kind", content = "detail", rename_all = "lowercase")]
pub enum Origin {
    /// The paper's figure with this number.
    Paper(u8),
    /// Something that the paper does not draw.
    Beyond,
    /// An exercise that asks this question.
    Exercise(&'static str),
}

/// A figure.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Figure {
    /// Its name in links and attributes.
    pub id: &'static str,
    /// A heading.
    pub title: &'static str,
    /// Where it comes from.
    pub origin: Origin,
    /// How many groups of panels it has side by side, so that room can be kept before it is solved.
    pub panels: u8,
    /// Whether it can take long enough to need a progress bar.
    pub slow: bool,
    /// Its parameters.
    pub params: &'static [Param],
    interaction: Interaction,
    #[serde(skip)]
    compute: fn(&Inputs) -> Result<Chart, Error>,
}

impl Figure {
    /// The figure with this id.
    pub fn named(id: &str) -> Result<&'static Self, Error> {
        ALL.iter().copied().find(|figure| figure.id == id).ok_or_else(|| {
            let ids: Vec<&str> = ALL.iter().map(|figure| figure.id).collect();
            Error::invalid("figure", format_args!("one of {}", ids.join(", ")), id)
        })
    }

    /// The plot for the given parameters; the others keep their defaults.
    pub fn plot(&self, given: &[(&str, Value)]) -> Result<Plot, Error> {
        self.plot_reporting(given, &|_| {})
    }

    /// Like [`Self::plot`]. A slow figure tells `progress` the share done as it works.
    pub fn plot_reporting(
        &self,
        given: &[(&str, Value)],
        progress: &dyn Fn(f64),
    ) -> Result<Plot, Error> {
        self.plot_fills(given, &[], progress)
    }

    /// Checks the given parameters, and solves nothing.
    pub fn check(&self, given: &[(&str, Value)]) -> Result<(), Error> {
        Inputs::new(self.params, given, &[], &|_| {}).map(drop)
    }

    /// Whether the figure prices the reader's fills.
    pub fn takes_fills(&self) -> bool {
        self.interaction.takes_fills
    }

    /// Like [`Self::plot_reporting`], for a figure that takes fills. With none, it invents some.
    pub fn plot_fills(
        &self,
        given: &[(&str, Value)],
        fills: &[Fill],
        progress: &dyn Fn(f64),
    ) -> Result<Plot, Error> {
        self.chart(given, fills, progress).map(Plot::from)
    }

    /// Like [`Self::plot_fills`], with all that the figure draws around its data.
    pub fn chart(
        &self,
        given: &[(&str, Value)],
        fills: &[Fill],
        progress: &dyn Fn(f64),
    ) -> Result<Chart, Error> {
        self.chart_with(given, fills, &Options::default(), progress)
    }
}
