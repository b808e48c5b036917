//! Predict, then reveal. Each exercise is an ordinary figure whose parameters are the student's
//! answer and a switch, so it is linked, embedded and exported like any other.

pub mod guesses;
pub mod sketches;

use super::{Figure, Inputs, Interaction, Kind, Origin, Param};
use crate::model::Error;
use crate::plot::Chart;

const REVEAL: Param = Param::other("reveal", "Show the answer", Kind::Switch);

const fn exercise(
    id: &'static str,
    title: &'static str,
    question: &'static str,
    params: &'static [Param],
    compute: fn(&Inputs) -> Result<Chart, Error>,
) -> Figure {
    Figure {
        id,
        title,
        origin: Origin::Exercise(question),
        panels: 1,
        slow: false,
        params,
        compute,
        interaction: Interaction::NONE,
    }
}
