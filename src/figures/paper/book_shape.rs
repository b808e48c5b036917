//! Figure 5: the book's shape during an order and after it.

use crate::exact::ConstantRate;
use crate::figures::books::Snapshot;
use crate::figures::parts::{LEVEL, rate_label, rate_name};
use crate::figures::{Figure, Inputs, Interaction, Origin, Param, words};
use crate::model::Error;
use crate::plot::detail::{Look, Placement, Quantity};
use crate::plot::pane::{Pane, side};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};

pub const FIGURE: Figure = Figure {
    id: "book-shape",
    title: "A hole behind, and a wall ahead",
    origin: Origin::Paper(5),
    panels: 3,
    slow: false,
    params: &[Param::rate(10.0, &[1.0, 10.0, 100.0]), Param::time(1.0, 3.0, &[0.1, 1.0, 2.0])],
    interaction: Interaction {
        compared: &["asks", "bids"],
        differ_at_top: true,
        takes_units: true,
        ..Interaction::NONE
    },
    compute,
};

/// The paper's three moments, each with its label, its kind of line and its place on the ramp of greys.
const MOMENTS: [(f64, &str, Mark, f64); 3] = [
    (0.01, "*t* = *T*/100", Mark::Dotted, 0.6),
    (0.1, "*t* = *T*/10", Mark::Dashed, 0.8),
    (1.0, "*t* = *T*", Mark::Thin, 1.0),
];

/// The resting book is drawn this far each way, which is past the axis of any rate.
const FAR: f64 = 100.0;

/// The book at `time`, and at the paper's three moments. The reader's panel draws the first, and the paper's panels
/// the rest, so that neither repeats the other.
fn pane(rate: f64, time: f64, own: bool) -> Result<(Pane, Snapshot), Error> {
    let order = ConstantRate::new(rate)?;
    let (peak, margin) = (order.amplitude(), if own { 1.5 } else { 0.5 });
    let view = Range::linear(-1.5 - 0.35 * peak, 1.5 + 1.25 * peak);
    let shown = Range::linear(-margin - 0.35 * peak, margin + 1.25 * peak);
    let now = Snapshot::constant_rate(rate, time)?;
    let density = (
        "bids less asks  *φ*  in units of *L*√(*DT*)",
        Range::around([-shown.min(), -shown.max()]),
    );
    let title = if own { format!("Yours: {}", rate_label(rate)) } else { rate_label(rate) };
    let mut pane = Panel::new(&title, (LEVEL, shown), density, Vec::new())
        .pane()
        .measuring(Quantity::Price(1.0), Quantity::Density);
    let mut add = |mut series: Series, look: Option<Look>| {
        if !own {
            series.name = rate_name(&series.name, rate);
            series.mark = if series.mark == Mark::Bold { Mark::Thin } else { series.mark };
        }
        pane.detail.looks.extend(look.map(|look| (series.name.clone(), look)));
        pane.panel.series.push(series);
    };
    for side in now.sides(view, true) {
        add(side, (!own).then_some(Look::Hidden));
    }
    for (moment, _, mark, shade) in MOMENTS {
        let then = Snapshot::constant_rate(rate, moment)?;
        let levels = then.levels(view.min(), view.max());
        let curve = Series::of(&format!("t/T = {moment}"), &levels, &|y| then.density(y));
        add(
            curve.styled(Ink::Quiet, mark),
            Some(if own { Look::Hidden } else { Look::Shade(shade) }),
        );
    }
    // Each moment is named at its price, where the three are furthest apart.
    for ((moment, label, ..), towards) in
        MOMENTS.into_iter().zip([side::LOWER_LEFT, side::ABOVE, side::UPPER_RIGHT]).filter(|_| !own)
    {
        let price = order.price(moment);
        pane.panel = pane.panel.noted(Place::Point(price, 0.0), "", Ink::Price);
        pane = pane.annotated((price, 0.0), towards, label);
    }
    Ok((pane, now))
}

/// The reader's panel, with what to notice in it.
fn explained(mut pane: Pane, book: &Snapshot, peak: f64, is_buying: bool) -> Pane {
    let view = pane.panel.x.range;
    pane.panel = pane.panel.noted(Place::Point(book.price, 0.0), "price", Ink::Price);
    let pane = pane.guide(&[-FAR, FAR].map(|y| (y, -y)), Ink::Quiet, Mark::Dashed).labelled(
        (0.3 * peak, -0.3 * peak),
        side::LOWER_LEFT,
        "before you came",
        Ink::Quiet,
    );
    let Some((low, high)) = book.hole(peak) else {
        return pane.annotated(
            (book.price, 0.0),
            side::ABOVE,
            "No hole: the bids have kept up with the price",
        );
    };
    let (mut pane, edge) = (pane, high + (1.0 / peak).min(0.1 * peak));
    pane.panel = pane.panel.noted(Place::Stretch(low, high), "", Ink::Quiet);
    pane.annotated(
        (0.5 * (low + high), -0.45 * view.min()),
        side::AROUND,
        "the hole: next to no orders",
    )
    .annotated(
        (edge, book.density(edge)),
        side::LOWER_LEFT,
        if is_buying { "a wall of asks" } else { "" },
    )
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (rate, time) = (inputs.number("rate"), inputs.number("time"));
    let (own, book) = pane(rate, time, true)?;
    let order = ConstantRate::new(rate)?;
    let behind = order.book(0.5 * order.amplitude(), 1.0) / (0.5 * order.amplitude());
    let description = format!(
        "The signed book at m₀/J = {} and t/T = {}: bids above zero, asks below, and the price between them at {}. \
         As the order ends, the bids halfway back to the old price are {} as dense as in a resting book. \
         Two more panels show m₀/J = 1 and 10.",
        short(rate),
        short(time),
        words::amount(book.price),
        words::times(behind),
    );
    let (mut slow, fast) =
        (pane(1.0, time, false)?.0, pane(10.0, time, false)?.0.placed(Placement::Beside(1, 1.0)));
    slow.detail.group = "The paper’s two rates, at three times".into();
    let panels = vec![explained(own, &book, order.amplitude(), time <= 1.0), slow, fast];
    Ok(Chart::new(panels, description).with_values(&[("price", book.price), ("behind", behind)]))
}
