//! The whole model in one picture: an order eats into the book, and the price follows.

use crate::figures::books::{Snapshot, between};
use crate::figures::parts::{LEVEL, PRICE, TIME, cusp_times, solve};
use crate::figures::words;
use crate::figures::{Figure, Handle, Inputs, Interaction, Origin, Param};
use crate::model::{Error, Leg};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};

pub const FIGURE: Figure = Figure {
    id: "opening",
    title: "An order eats into the book",
    origin: Origin::Beyond,
    panels: 2,
    slow: false,
    params: &[
        Param::time(0.25, END, &[0.0, 1.0, 2.0]),
        Param::rate(100.0, &[0.1, 1.0, 10.0, 100.0]),
    ],
    interaction: Interaction { handles: &[Handle::on("time", 1)], ..Interaction::NONE },
    compute,
};

const END: f64 = 3.0;

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (rate, time) = (inputs.number("rate"), inputs.number("time"));
    let trajectory = solve(&[Leg::constant(1.0, rate)], 0.0, END)?;
    let (peak, now) = (trajectory.price(1.0), trajectory.price(time));
    let view = Range::linear(-2.0 - 0.7 * peak, 2.0 + 1.3 * peak);
    let snapshot = Snapshot::constant_rate(rate, time)?;
    let book = snapshot.panel("Who is willing to trade, and where", (LEVEL, view), 0.0);
    let mut book = book.pane();
    let levels = snapshot.levels(view.min(), view.max());
    let left = Series::of("", &levels, &|y| (-snapshot.density(y)).max(0.0));
    let dent =
        between("missing asks", &Series::of("", &levels, &|y| y.max(0.0)), &left, Ink::Third);
    book.panel.series.push(dent.keyed("asks that are still missing"));
    let price = Series::of("price", &cusp_times(END), &|t| trajectory.price(t))
        .styled(Ink::Price, Mark::Bold);
    let path =
        Panel::fitted("What the price does", (TIME, Range::linear(0.0, END)), PRICE, vec![price])
            .noted(Place::Point(time, now), "now", Ink::Price)
            .pane()
            .phase(0.0, 1.0, "you buy");
    let description = format!(
        "A V-shaped order book, with bids on the left and asks on the right, and beside it the price against time. \
         At t/T = {}, {} of the order has been bought, and the price has {} of its peak move.",
        short(time),
        words::share(time.min(1.0)),
        words::share(now / peak),
    );
    Ok(Chart::new(vec![book, path], description)
        .with_values(&[("bought", time.min(1.0)), ("moved", now / peak)]))
}
