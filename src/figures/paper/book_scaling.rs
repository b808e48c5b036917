//! Figure 8: the book's departure from rest keeps one shape.

use crate::exact::ConstantRate;
use crate::figures::books::Snapshot;
use crate::figures::books::shaded;
use crate::figures::parts::{DENT, LEVEL, rate_label, rate_name};
use crate::figures::words;
use crate::figures::{Figure, Inputs, Interaction, Kind, Origin, Param};
use crate::model::Error;
use crate::plot::detail::{Placement, Quantity};
use crate::plot::pane::{Pane, side};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};

pub const FIGURE: Figure = Figure {
    id: "book-scaling",
    title: "The dent keeps one shape",
    origin: Origin::Paper(8),
    panels: 3,
    slow: false,
    params: &[
        Param::rate(10.0, &[1.0, 10.0, 100.0]),
        Param::other("collapse", "Collapse onto F(u)", Kind::Switch),
    ],
    interaction: Interaction { differ_at_top: true, takes_units: true, ..Interaction::NONE },
    compute,
};

/// The moments drawn. Dashes let the earlier ones show through when all coincide.
const MOMENTS: [(f64, &str, Mark); 3] = [
    (1.0, "*t* = *T*", Mark::Bold),
    (0.4, "0.4 *T*", Mark::Dashed),
    (0.1, "0.1 *T*", Mark::Dotted),
];

fn panel(rate: f64, collapse: bool, own: bool) -> Result<Pane, Error> {
    let peak = ConstantRate::new(rate)?.amplitude();
    let view = Range::linear(-4.0 - 0.1 * peak, 4.0 + 1.1 * peak);
    let mut series = Vec::new();
    let mut tips = Vec::new();
    for (time, label, mark) in MOMENTS {
        let book = Snapshot::constant_rate(rate, time)?;
        let (stretch, height) =
            if collapse { (time.sqrt(), rate * time.sqrt()) } else { (1.0, 1.0) };
        let levels = book.levels(view.min() * stretch, view.max() * stretch);
        let departures = levels.iter().map(|&y| (book.density(y) + y) / height).collect();
        let name = format!("t/T = {time}");
        let curve = Series::new(
            if own { name } else { rate_name(&name, rate) },
            levels.iter().map(|y| y / stretch).collect(),
            departures,
        );
        tips.push(((book.price / stretch, book.price / height), label));
        if own && mark == Mark::Bold {
            series.push(shaded(&curve, Ink::Third));
        }
        let ink = if mark == Mark::Bold { Ink::Third } else { Ink::Strong };
        series.push(curve.styled(ink, if own || mark != Mark::Bold { mark } else { Mark::Thin }));
    }
    let (x, y) = match collapse {
        true => ("price level, rescaled  *u* = *y*/√(*Dt*)", "the dent, rescaled  *F*(*u*)"),
        false => (LEVEL, DENT),
    };
    let title = if own { format!("Yours: {}", rate_label(rate)) } else { rate_label(rate) };
    let mut pane = Panel::fitted(&title, (x, view), y, series).pane();
    if !collapse {
        pane = pane.measuring(Quantity::Price(1.0), Quantity::Density);
    }
    let tip = tips[0].0;
    for (at, label) in tips.into_iter().take(if collapse { 1 } else { 3 }) {
        pane.panel = pane.panel.noted(Place::Point(at.0, at.1), "", Ink::Price);
        pane =
            pane.annotated(at, side::UPPER_LEFT, if collapse { "all three times" } else { label });
    }
    let notice = match (own, collapse) {
        (false, _) => "",
        (true, true) => "Divided by √*t* both ways, the three curves are one",
        (true, false) => "The tip is the price. Width and height both grow as √*t*",
    };
    Ok(pane.annotated(tip, side::RIGHT, notice))
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (order, collapse) = (ConstantRate::new(inputs.number("rate"))?, inputs.switch("collapse"));
    // The paper does not say which two rates it drew.
    let mut panels = vec![
        panel(order.rate(), collapse, true)?,
        panel(1.0, collapse, false)?,
        panel(10.0, collapse, false)?.placed(Placement::Beside(1, 1.0)),
    ];
    panels[1].detail.group = "A slower order and a faster one".into();
    let top = order.scaling_function(order.amplitude());
    let description = format!(
        "The book’s departure from rest at three times, for m₀/J = {}: a tent with its tip at the price. {} \
         F(u) peaks at u = {}, where it is {}. Two more panels show m₀/J = 1 and 10.",
        short(order.rate()),
        if collapse {
            "Rescaled by √t, the three curves coincide."
        } else {
            "It grows in width and in height as √t."
        },
        words::amount(order.amplitude()),
        words::amount(top),
    );
    Ok(Chart::new(panels, description).with_values(&[("A", order.amplitude()), ("top", top)]))
}
