//! Eqs. (8) to (10): each past trade is a bell, and the price is where their sum meets the line.
//!
//! It shows only the time during which the order runs. After the stop, a fast order's sum and line
//! differ by less than their rounding.

use crate::exact::ConstantRate;
use crate::figures::books::{Snapshot, shaded};
use crate::figures::parts::{DENT, LEVEL, TIME};
use crate::figures::{Figure, Handle, Inputs, Interaction, Kind, Origin, Param, Scale, words};
use crate::math::special::SQRT_PI;
use crate::math::{fast, grid, quadrature::gauss, roots};
use crate::model::Error;
use crate::plot::detail::Placement;
use crate::plot::pane::{Pane, side};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};

pub const FIGURE: Figure = Figure {
    id: "bells",
    title: "Every past trade is a bell",
    origin: Origin::Beyond,
    panels: 3,
    slow: false,
    params: &[
        Param::number("time", "*t*/*T*", "Time", Scale::Time, [0.02, 1.0, 1.0], &[0.5]),
        Param::rate(10.0, &[0.1, 1.0, 10.0, 100.0]),
        Param::number("moment", "*s*/*T*", "Past moment", Scale::Linear, [0.0, 0.55, 1.0], &[0.5]),
        Param::other("term", "Light up", Kind::Choice { options: TERMS }),
    ],
    interaction: Interaction {
        folded: &["moment", "term"],
        handles: &[Handle { hover: true, ..Handle::on("moment", 1) }],
        ..Interaction::NONE
    },
    compute,
};

const TERMS: &[(&str, &str)] = &[
    ("none", "Nothing"),
    ("line", "The liquidity"),
    ("shares", "The shares bought then"),
    ("spread", "How wide their bell has grown"),
    ("discount", "The discount for distance"),
];

/// The order is cut into this many slices, each with its bell.
const SLICES: usize = 10;

/// What the trades from `from` to `to` add to the book at `y` and `time`. With s = t sin²θ, neither
/// end of the integral is singular.
fn bell(order: &ConstantRate, (from, to): (f64, f64), time: f64, y: f64) -> f64 {
    let (root, amplitude) = (time.sqrt(), order.amplitude());
    let kernel = |angle: f64| {
        let (sin, cos) = angle.sin_cos();
        sin * fast::exp(-((y / root - amplitude * sin) / (2.0 * cos)).powi(2))
    };
    let [first, last] = [from, to].map(|s| (s / time).min(1.0).sqrt().asin());
    let cuts =
        grid::linear(first, last, (0.3 * (last - first) * (5.0 + amplitude)).ceil() as usize);
    order.rate() * root / SQRT_PI
        * cuts.windows(2).map(|ends| gauss(kernel, ends[0], ends[1])).sum::<f64>()
}

fn bells_panel(order: &ConstantRate, time: f64, moment: f64, term: &str) -> Result<Pane, Error> {
    let (peak, price) = (order.amplitude(), order.price(time));
    let view = Range::linear(-3.0, 3.0 + 1.1 * peak);
    let book = Snapshot::constant_rate(order.rate(), time)?;
    let levels = book.levels(view.min(), view.max());
    let count = (time * SLICES as f64 - 1e-9).ceil() as usize;
    let chosen = ((moment * SLICES as f64) as usize).min(count - 1);
    let lit = |name: &str| if term == name { Mark::Bold } else { Mark::Thin };
    let mut series = vec![
        Series::of("sum", &levels, &|y| book.density(y) + y)
            .styled(Ink::Third, Mark::Bold)
            .tagged("their sum: the dent", 0.2),
        Series::of("line", &[0.0, view.max()], &|y| y)
            .styled(Ink::Strong, lit("line"))
            .tagged("the line *Ly*", 0.9),
    ];
    for slice in 0..count {
        let span = (slice as f64 / SLICES as f64, (slice + 1) as f64 / SLICES as f64);
        let curve =
            Series::of(&format!("bell {}", slice + 1), &levels, &|y| bell(order, span, time, y));
        if slice == chosen {
            let tint = Series { name: "chosen bell, shaded".into(), ..curve.clone() };
            series.push(tint.styled(Ink::Third, Mark::Area));
            series.push(
                curve
                    .styled(Ink::Third, lit("shares"))
                    .tagged("one tenth of your trades", view.fraction(order.price(moment))),
            );
        } else {
            series.push(curve);
        }
    }
    let (made, width) = (order.price(moment), (2.0 * (time - moment)).sqrt());
    let height = (DENT, Range::linear(0.0, 1.35 * peak));
    let panel = Panel::new("The bells add", (LEVEL, view), height, series);
    let panel = panel.noted(Place::Point(price, price), "price", Ink::Price);
    let panel = match term {
        "shares" => panel.noted(Place::Upright(made), "bought here", Ink::Third),
        "spread" => panel.noted(Place::Stretch(made - width, made + width), "width", Ink::Quiet),
        "discount" => panel.noted(Place::Stretch(made, price), "distance", Ink::Quiet),
        _ => panel,
    };
    let unit = "√(*DT*): how far an order wanders in a time *T*";
    Ok(measured(panel.pane(), (-2.6, -1.6), 1.18 * peak).annotated(
        (-1.6, 1.18 * peak),
        side::RIGHT,
        unit,
    ))
}

/// Adds a bar with an arrowhead at each end.
fn measured(pane: Pane, (from, to): (f64, f64), height: f64) -> Pane {
    let middle = (0.5 * (from + to), height);
    pane.arrow(middle, (from, height), Ink::Strong).arrow(middle, (to, height), Ink::Strong)
}

/// Section V: the dent at `time` and at a quarter of it, and beside them the price, on the same axis.
fn growth(order: &ConstantRate, time: f64, index: usize) -> Result<[Pane; 2], Error> {
    let (peak, early) = (order.amplitude(), 0.25 * time);
    let (view, heights) = (Range::linear(-3.5, 3.5 + peak), Range::linear(0.0, 1.3 * peak));
    let dent = |name: &str, time: f64| {
        let book = Snapshot::constant_rate(order.rate(), time)?;
        let curve =
            Series::of(name, &book.levels(view.min(), view.max()), &|y| book.density(y) + y);
        Ok::<_, Error>([shaded(&curve, Ink::Third), curve.styled(Ink::Third, Mark::Thin)])
    };
    let series = [dent("dent now", time)?, dent("dent at a quarter of the time", early)?].concat();
    let depth = "depth of the dent, and so the price  *ψ*/*L*  in units of √(*DT*)";
    let mut dents = Panel::new("The dent grows", (LEVEL, view), (depth, heights), series);
    let root = Series::of("price", &grid::cusp(0.0, 1.0, 60), &|t| order.price(t))
        .styled(Ink::Price, Mark::Bold);
    let mut prices = Panel::new("", (TIME, Range::linear(0.0, 1.05)), (depth, heights), vec![root]);
    let [first, last] = [early, time].map(|t| order.price(t));
    for (t, price) in [(early, first), (time, last)] {
        dents = dents.noted(Place::Point(price, price), "", Ink::Price);
        prices = prices.noted(Place::Point(t, price), "", Ink::Price);
    }
    let (mut dents, mut prices) =
        (dents.pane(), prices.pane().placed(Placement::Beside(index, 0.55)));
    for (t, price) in [(early, first), (time, last)] {
        dents = dents.guide(&[(price, price), (view.max(), price)], Ink::Price, Mark::Faint);
        prices = prices.guide(&[(0.0, price), (t, price), (t, 0.0)], Ink::Price, Mark::Faint);
        // The bar is at half of the depth, from one side of the dent to the other.
        let book = Snapshot::constant_rate(order.rate(), t)?;
        let side =
            |far: f64| roots::between(&mut |y| book.density(y) + y - 0.5 * price, price, far, 1e-6);
        dents = measured(dents, (side(view.min()), side(view.max())), 0.5 * price);
    }
    let why = "4 times the shares, over twice the width: twice as deep";
    let ticks = [(0.0, "0"), (early, "*t*/4"), (time, "*t*")];
    Ok([
        dents.annotated((last, last), side::UPPER_LEFT, why),
        prices.x_ticks(&ticks).labelled(
            (time, last),
            side::UPPER_LEFT,
            "so the price grows as √*t*",
            Ink::Price,
        ),
    ])
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (order, time, term) =
        (ConstantRate::new(inputs.number("rate"))?, inputs.number("time"), inputs.word("term"));
    let moment = inputs.number("moment").min(0.999 * time);
    let spread = |s: f64| 0.5 / SQRT_PI / (time - s).sqrt();
    let discount =
        |s: f64| (-(order.price(time) - order.price(s)).powi(2) / (4.0 * (time - s))).exp();
    let past = grid::shaped(0.0, time * (1.0 - 1e-5), 200, |u| 1.0 - (1.0 - u).powi(3));
    let weight = Series::of("weight", &past, &|s| spread(s) * discount(s));
    let series = vec![
        Series { name: "weight, shaded".into(), ..weight.clone() }.styled(Ink::Third, Mark::Area),
        weight
            .styled(Ink::Third, if term == "spread" { Mark::Thin } else { Mark::Bold })
            .tagged("with the discount", 0.75 * time),
        Series::of("weight, propagator", &past, &spread)
            .styled(Ink::Strong, if term == "spread" { Mark::Bold } else { Mark::Dashed })
            .tagged("without it", 0.3 * time),
    ];
    let axes = (
        ("past moment  *s*/*T*", Range::linear(0.0, 1.02)),
        ("weight in the price", Range::linear(0.0, 2.5)),
    );
    let weights = Panel::new("Each moment’s weight", axes.0, axes.1, series)
        .noted(Place::Point(moment, (spread(moment) * discount(moment)).min(2.5)), "", Ink::Third)
        .noted(Place::Upright(time), "now", Ink::Quiet)
        .pane()
        .annotated(
            (moment, (spread(moment) * discount(moment)).min(2.5)),
            side::UPPER_LEFT,
            &format!("This moment keeps {} of its weight", words::share(discount(moment))),
        );
    let overshoot = order.rate() / SQRT_PI / order.amplitude();
    let description = format!(
        "At t/T = {} the bells of past trades add up to meet the line at the price, {}. A trade made at s/T = {} keeps {} \
         of its weight after the discount for distance. Without any discount the price would be {} as high.",
        short(time),
        words::amount(order.price(time)),
        short(moment),
        words::share(discount(moment)),
        words::times(overshoot),
    );
    let values =
        [("price", order.price(time)), ("kept", discount(moment)), ("overshoot", overshoot)];
    let [dents, prices] = growth(&order, time, 2)?;
    Ok(Chart::new(
        vec![bells_panel(&order, time, moment, term)?, weights, dents, prices],
        description,
    )
    .with_values(&values))
}
