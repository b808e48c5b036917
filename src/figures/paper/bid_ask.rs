//! Figure 4: the bid and the ask for a given volume, during an order and after it.

use crate::exact::ConstantRate;
use crate::figures::books::{Snapshot, between};
use crate::figures::parts::{TIME, cusp_times, rate_label, rate_name};
use crate::figures::{Figure, Inputs, Interaction, Memo, Origin, Param, Scale, words};
use crate::math::chebyshev::{self, Interpolator};
use crate::math::grid;
use crate::model::{Error, Leg, Quotes};
use crate::plot::detail::{Placement, Quantity};
use crate::plot::pane::Pane;
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};
use crate::solver::{Problem, Trajectory};
use std::sync::LazyLock;

pub const FIGURE: Figure = Figure {
    id: "bid-ask",
    title: "The spread opens behind the price",
    origin: Origin::Paper(4),
    panels: 3,
    slow: false,
    params: &[
        Param::rate(10.0, &PAPER),
        Param::number(
            "volume",
            "*q*/*Q*",
            "Quoted volume",
            Scale::Log,
            [1e-4, 1e-3, 0.1],
            &[1e-3, 1e-2],
        ),
    ],
    interaction: Interaction {
        compared: &["price", "bid", "ask"],
        takes_units: true,
        ..Interaction::NONE
    },
    compute,
};

const PAPER: [f64; 3] = [1.0, 10.0, 100.0];

/// After the stop the quotes are smooth in √(t − 1). They are interpolated from this many books in
/// each of these stretches of it, which keeps them within 1e-3 of the panel's height.
const BOOKS: usize = 5;
const STRETCHES: [f64; 5] = [0.0, 0.008, 0.05, 0.25, 1.0];

/// The paper's books do not depend on the quoted volume, and are solved once.
static REFERENCES: LazyLock<Result<Vec<Trajectory>, Error>> =
    LazyLock::new(|| PAPER.into_iter().map(after_stop).collect());

fn after_stop(rate: f64) -> Result<Trajectory, Error> {
    let roots = STRETCHES.windows(2).flat_map(|ends| {
        Interpolator::of(BOOKS).nodes.iter().map(|at| ends[0] + at * (ends[1] - ends[0]))
    });
    let book_times = roots.map(|root| 1.0 + root * root).collect();
    // The interpolation would waste a finer tolerance.
    Problem { book_times, ..Problem::in_units(&[Leg::constant(1.0, rate)], 0.0, 2.0)? }.solve()
}

/// The bid, the price and the ask, in units of √(Q/L), so that every panel has the same volume.
fn curves(rate: f64, share: f64, after: &Trajectory, own: bool) -> Result<Vec<Series>, Error> {
    let (order, volume) = (ConstantRate::new(rate)?, share * rate);
    let stored =
        after.books().iter().map(|book| book.quotes(volume)).collect::<Result<Vec<_>, _>>()?;
    let fit = |quotes: &[Quotes], pick: fn(&Quotes) -> f64| {
        Interpolator::of(BOOKS).fit(&quotes.iter().map(pick).collect::<Vec<_>>())
    };
    let fits: Vec<_> = stored
        .chunks(BOOKS)
        .map(|quotes| [fit(quotes, |q| q.bid), fit(quotes, |q| q.ask)])
        .collect();
    let quotes_at = |t: f64| {
        if t <= 1.0 {
            return order.quotes(volume, t);
        }
        let root = (t - 1.0).sqrt();
        let i = STRETCHES.partition_point(|&end| end < root) - 1;
        let [bid, ask] = fits[i].map(|fit| {
            chebyshev::value(&fit, (root - STRETCHES[i]) / (STRETCHES[i + 1] - STRETCHES[i]))
        });
        Quotes { bid, ask }
    };
    let times = grid::merged(
        [grid::cusp(0.0, 1.0, 40), cusp_times(2.0).into_iter().filter(|&t| t > 1.0).collect()]
            .concat(),
    );
    let quotes: Vec<Quotes> = times.iter().map(|&t| quotes_at(t)).collect();
    let curve = |name: &str, ink: Ink, values: &mut dyn Iterator<Item = f64>| {
        let series = Series::new(
            if own { name.into() } else { rate_name(name, rate) },
            times.clone(),
            values.map(|y| y / rate.sqrt()).collect(),
        );
        series.styled(ink, if own { Mark::Bold } else { Mark::Thin }).tagged(name, 0.9)
    };
    Ok(vec![
        curve("ask", Ink::Asks, &mut quotes.iter().map(|quotes| quotes.ask)),
        curve("price", Ink::Price, &mut times.iter().map(|&t| after.price(t))),
        curve("bid", Ink::Bids, &mut quotes.iter().map(|quotes| quotes.bid)),
    ])
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (rate, share) = (inputs.number("rate"), inputs.number("volume"));
    static OWN: Memo<Trajectory> = Memo::new();
    let after = OWN.get(&[rate], || after_stop(rate))?;
    let mut sets =
        vec![(format!("Yours: {}", rate_label(rate)), curves(rate, share, &after, true)?)];
    static OTHERS: Memo<Vec<(String, Vec<Series>)>> = Memo::new();
    sets.extend(OTHERS.get(&[share], || {
        let solved = PAPER.into_iter().zip(REFERENCES.as_ref().map_err(Error::clone)?);
        solved
            .map(|(rate, after)| Ok((rate_label(rate), curves(rate, share, after, false)?)))
            .collect()
    })?);
    let [ask, price, bid] = [0, 1, 2].map(|i| sets[0].1[i].at(1.0));
    let range = Range::around(
        sets.iter().flat_map(|set| &set.1).flat_map(|series| series.y.iter().copied()),
    );
    let heights = ("price  *y*  in units of √(*Q*/*L*)", range);
    let spread = between("spread, shaded", &sets[0].1[0], &sets[0].1[2], Ink::Quiet);
    sets[0].1.push(spread.keyed("the spread"));
    let panel = |((title, series), rate): ((String, Vec<Series>), f64)| {
        Panel::new(&title, (TIME, Range::linear(0.0, 2.0)), heights, series)
            .pane()
            .measuring(Quantity::Time, Quantity::Price(rate.sqrt()))
            .x_ticks(&[(0.0, "0"), (1.0, "*T*"), (2.0, "2*T*")])
            .phase(0.0, 1.0, "you buy")
    };
    let mut panels: Vec<Pane> =
        sets.into_iter().zip([rate].into_iter().chain(PAPER)).map(panel).collect();
    panels[0].panel = (panels[0].panel.clone())
        .noted(Place::Point(1.0, ask), "you could buy here", Ink::Asks)
        .noted(Place::Point(1.0, bid), "but sell only here", Ink::Bids);
    panels[1].detail.group = "The paper’s three rates".into();
    panels[2..].iter_mut().for_each(|pane| pane.detail.placement = Placement::Beside(1, 1.0));
    let mut book = Snapshot::constant_rate(rate, 1.0)?
        .sideways("the book at *T*", heights, rate.sqrt(), price * rate.sqrt())
        .measuring(Quantity::Density, Quantity::Price(rate.sqrt()))
        .placed(Placement::Beside(0, 0.28));
    let edge = book.panel.x.range.max();
    for (level, ink) in [(bid, Ink::Bids), (ask, Ink::Asks)] {
        book = book.guide(&[(0.0, level), (edge, level)], ink, Mark::Faint);
    }
    panels.push(book);
    let asymmetry = (price - bid) / (ask - price);
    let description = format!(
        "At m₀/J = {}, as the order ends, the price is {}, the ask {} and the bid {}, in units of √(Q/L). \
         The bid is {} as far from the price as the ask. The book as the order ends stands beside them. Three more panels show m₀/J = 1, 10 and 100.",
        short(rate),
        words::amount(price),
        words::amount(ask),
        words::amount(bid),
        words::times(asymmetry),
    );
    Ok(Chart::new(panels, description).with_values(&[("asymmetry", asymmetry)]))
}
