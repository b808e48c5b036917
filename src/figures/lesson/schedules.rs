//! Section VII and Appendix D: a fast order's impact forgets its schedule.

use crate::exact::{ConstantRate, series};
use crate::figures::books::Snapshot;
use crate::figures::parts::{RATE, TIME, TOLERANCE, solve};
use crate::figures::words;
use crate::figures::{Figure, Handle, Inputs, Interaction, Memo, Origin, Param, Scale};
use crate::math::grid;
use crate::model::{Error, Leg};
use crate::plot::detail::{Look, Placement};
use crate::plot::pane::{Pane, side};
use crate::plot::{Chart, Ink, Mark, Panel, Range, Series, short};
use crate::solver::Problem;

pub const FIGURE: Figure = Figure {
    id: "schedules",
    title: "At speed, the schedule stops mattering",
    origin: Origin::Beyond,
    panels: 3,
    slow: false,
    params: &[
        Param::rate(10.0, &[0.1, 1.0, 10.0, 100.0]),
        Param::number(
            "tilt",
            "",
            "Tilt of the schedules",
            Scale::Linear,
            [0.0, 0.6, 0.9],
            &[0.3, 0.6],
        ),
    ],
    interaction: Interaction { handles: &[Handle::on("rate", 1)], ..Interaction::NONE },
    compute,
};

const LOADINGS: [(&str, f64, Mark); 3] = [
    ("front-loaded", 1.0, Mark::Dashed),
    ("flat", 0.0, Mark::Thin),
    ("back-loaded", -1.0, Mark::Dotted),
];
const PACES: [&str; 3] = ["mostly early", "evenly", "mostly late"];
const ORDERS: [(u8, Mark); 3] = [(0, Mark::DotDashed), (1, Mark::Dashed), (2, Mark::Dotted)];
const TERMS: [&str; 3] = ["one term", "two terms", "three terms"];

/// The book as an even purchase ends, to stand beside the prices.
fn wall(rate: f64, axis: (&str, Range)) -> Result<Pane, Error> {
    let (book, unit) = (Snapshot::constant_rate(rate, 1.0)?, (2.0 * rate).sqrt());
    let pane = book
        .sideways("the book at the end", axis, unit, book.price)
        .placed(Placement::Beside(0, 0.45));
    let pane = pane.labelled(
        (0.0, book.price / unit),
        side::LOWER_RIGHT,
        "none at the price itself",
        Ink::Price,
    );
    // The asks regain their resting density within about 2/A of the price, which is a wall only if that is near.
    let foot = book.price + 4.0 / book.price;
    let words = if foot < 1.25 * book.price { "a wall of density *Ly*" } else { "" };
    Ok(pane.labelled((0.6 * foot, book.price / unit), side::ABOVE, words, Ink::Asks))
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (rate, tilt) = (inputs.number("rate"), inputs.number("tilt"));
    let leg = |rate: f64, lean: f64| {
        Leg::ramp(1.0, rate * (1.0 + lean * tilt), rate * (1.0 - lean * tilt))
    };
    let (times, rates) = (
        grid::cusp(0.0, 1.0, 100),
        grid::merged(
            [vec![1e-3, 0.01, 0.05, 0.1, 200.0, 1e3], grid::geometric(0.2, 100.0, 30)].concat(),
        ),
    );
    let (mut paths, mut costs, mut ends) = (Vec::new(), Vec::new(), Vec::new());
    let mut solved = Vec::new();
    for ((name, lean, _), (pace, near)) in
        LOADINGS.into_iter().zip(PACES.into_iter().zip([0.3, 0.6, 0.45]))
    {
        let (order, trajectory) = (leg(rate, lean), solve(&[leg(rate, lean)], 0.0, 1.0)?);
        let bought = times.iter().map(|&t| order.volume_until(t) / rate).collect();
        let prices = times.iter().map(|&t| trajectory.price(t) / (2.0 * rate).sqrt()).collect();
        paths.push(
            Series::new(name, bought, prices).styled(Ink::Price, Mark::Bold).tagged(pace, near),
        );
        ends.push((trajectory.price(1.0), trajectory.cost()));
        solved.push(trajectory);
    }
    static EXCESSES: Memo<Vec<Vec<f64>>> = Memo::new();
    let excess = |rate: f64, lean: f64| {
        // The cost of one ramp is a hundred times more accurate than the default tolerance.
        let cost =
            || Problem::in_units(&[leg(rate, lean)], 0.0, 0.0)?.solve().map(|one| one.cost());
        Ok(if lean == 0.0 {
            0.0
        } else {
            100.0 * (cost()? / ConstantRate::new(rate)?.cost() - 1.0)
        })
    };
    let curves = EXCESSES.get(&[tilt], || {
        LOADINGS
            .iter()
            .map(|&(_, lean, _)| rates.iter().map(|&rate| excess(rate, lean)).collect())
            .collect()
    })?;
    for (i, ((name, _, mark), excesses)) in LOADINGS.into_iter().zip(curves).enumerate() {
        let own = Series::new(
            format!("cost, {name}, yours"),
            vec![rate],
            vec![100.0 * (ends[i].1 / ends[1].1 - 1.0)],
        );
        costs.extend([
            Series::new(format!("cost, {name}"), rates.clone(), excesses)
                .styled(Ink::Third, mark)
                .tagged(PACES[i], [0.62, 0.2, 0.52][i]),
            own.styled(Ink::Third, Mark::Dots),
        ]);
    }
    let limit = Series::of("infinite rate", &times, &f64::sqrt)
        .styled(Ink::Strong, Mark::DotDashed)
        .tagged("infinitely fast", 0.12);
    paths.push(limit);

    let front = leg(rate, 1.0);
    let mut terms = vec![
        Series::of("front-loaded, in time", &times, &|t| solved[0].price(t) / (2.0 * rate).sqrt())
            .styled(Ink::Price, Mark::Bold)
            .keyed("the solver"),
    ];
    for (order, mark) in ORDERS {
        // Where the series gives a negative square it has no curve.
        let squares = times.iter().map(|&t| (t, series::half_square(&front, t, order) / rate));
        let (x, y) =
            squares.filter(|point| point.1 >= 0.0).map(|(t, square)| (t, square.sqrt())).unzip();
        terms.push(
            Series::new(format!("order {order}"), x, y)
                .styled(Ink::Strong, mark)
                .keyed(TERMS[usize::from(order)]),
        );
    }

    // A slow order's price is far below the fast limit, which must not flatten it.
    let top = (2.0 * ends[1].0 / (2.0 * rate).sqrt()).min(1.3);
    let (unit, height) = (
        Range::linear(0.0, 1.0),
        ("price, over the fast limit  *y*/√(2*Q*/*L*)", Range::linear(0.0, top)),
    );
    // With no tilt the costs differ only by the solver's error, which the axis must not magnify.
    let drawn = costs.iter().flat_map(|series| series.y.iter().copied());
    let extra = Range::around(drawn.chain([100.0 * TOLERANCE]));
    let paths = Panel::new(
        "Three schedules, one volume",
        ("share of your order bought", unit),
        height,
        paths,
    )
    .pane();
    let paths = LOADINGS
        .into_iter()
        .fold(paths, |pane, (name, _, mark)| pane.look(name, Look::Dashes(mark)));
    let panels = vec![
        paths,
        Panel::new(
            "Cost against buying evenly",
            (RATE, Range::log(1e-3, 1e3)),
            ("extra cost, in %", extra),
            costs,
        )
        .pane(),
        Panel::new("Mostly early, by the expansion", (TIME, unit), height, terms).pane(),
        wall(rate, height)?,
    ];
    let spread = |pick: fn(&(f64, f64)) -> f64| {
        let (low, high) = crate::math::fast::extremes(&ends.iter().map(pick).collect::<Vec<_>>());
        (high - low) / pick(&ends[1])
    };
    let (impact, cost) = (spread(|end| end.0), spread(|end| end.1));
    let description = format!(
        "Three purchases of the same volume in the same time, at a mean m₀/J of {}. Their final impacts differ by {}, and their costs by {}.",
        short(rate),
        words::share(impact),
        words::share(cost),
    );
    let remark = if rate < 10.0 {
        "The expansion is in powers of J/m, and at this rate it does not apply. Try 30 or more."
    } else {
        "The expansion is in powers of J/m, so each of its terms helps more as the rate grows."
    };
    Ok(Chart::new(panels, description)
        .with_remark(remark)
        .with_values(&[("impactSpread", impact), ("costSpread", cost)]))
}
