//! What has been published about real orders, in money, with no model.

use super::staircase::START;
use crate::figures::beyond::evidence::{LEFT, Y};
use crate::figures::{Figure, Handle, Inputs, Interaction, Origin, Param, Plain, Scale};
use crate::math::grid;
use crate::model::Error;
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};

pub const FIGURE: Figure = Figure {
    id: "measured",
    title: "What real purchases do to the price",
    origin: Origin::Beyond,
    panels: 2,
    slow: false,
    params: &[
        Param::number(
            "purchase",
            "",
            "Your purchase, in % of a day’s trading",
            Scale::Linear,
            [0.4, 4.0, SIZES.1],
            &[4.0],
        ),
        Param::number(
            "volatility",
            "",
            "The price’s typical daily move, in %",
            Scale::Linear,
            [0.5, 2.0, 5.0],
            &[2.0],
        ),
    ],
    interaction: Interaction {
        folded: &["volatility"],
        handles: &[Handle::on("purchase", 0)],
        plain: Some(Plain {
            series: &[("impact", "")],
            controls: &[("purchase", "Your purchase, in % of a day’s trading")],
            ..Plain::panel(0, "", "")
        }),
        ..Interaction::NONE
    },
    compute,
};

/// The sizes for which the square root is reported, in percent of a day's volume.
const SIZES: (f64, f64) = (0.1, 10.0);

const RISE: &str = "rise of a $100 share, in cents";

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (size, volatility) = (inputs.number("purchase"), inputs.number("volatility"));
    let cents = |size: f64| Y * volatility * START * (size / 100.0).sqrt();
    let (peak, quarter) = (cents(size), cents(size / 4.0));
    let label = |cents: f64| format!("{} cents", short((10.0 * cents).round() / 10.0));
    let height = (RISE, Range::linear(0.0, 1.15 * cents(SIZES.1)));

    let law = Series::of("impact", &grid::cusp(SIZES.0, SIZES.1, 60), &cents);
    let x = ("your purchase, in % of a day’s trading", Range::linear(0.0, 1.05 * SIZES.1));
    let by_size =
        Panel::new("As you finish buying", x, height, vec![law.styled(Ink::Price, Mark::Bold)])
            .noted(Place::Point(size, peak), &label(peak), Ink::Price)
            .noted(
                Place::Point(size / 4.0, quarter),
                &format!("a quarter of it: {}", label(quarter)),
                Ink::Quiet,
            );

    let bar = |(name, span, share): (&str, [f64; 2], f64)| {
        let level = Series::of(name, &span, &|_| share * peak);
        let tint = Series { name: format!("{name}, shaded"), ..level.clone() };
        let near = (span[0] / 0.05).ln() / 2e3f64.ln();
        [
            level.styled(Ink::Price, Mark::Bold).tagged(name, near),
            tint.styled(Ink::Price, Mark::Area),
        ]
    };
    let bars = [("as you finish", [0.07, 0.14], 1.0), LEFT[0], LEFT[1]].map(bar).concat();
    let later = ("days since you began", Range::log(0.05, 100.0));
    let afterwards = Panel::new("Afterwards", later, height, bars);
    let description = format!(
        "On average, buying {}% of a day’s trading lifts a $100 share by {}, and a quarter as much lifts it by {}. \
         Two thirds of the rise is left at that day’s close, and one third after fifty days.",
        short(size),
        label(peak),
        label(quarter),
    );
    Ok(Chart::new(vec![by_size.pane(), afterwards.pane()], description)
        .with_values(&[("impact", peak), ("quarter", quarter)]))
}
