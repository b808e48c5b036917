//! A second trader, who buys with you, sells against you, or runs ahead of you.

use crate::exact::ConstantRate;
use crate::figures::parts::{PRICE, TIME, TOLERANCE, drawing_times};
use crate::figures::words;
use crate::figures::{Figure, Handle, Inputs, Interaction, Kind, Memo, Origin, Param, Scale};
use crate::math::grid;
use crate::model::{Error, Leg, Schedule};
use crate::plot::pane::side;
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series};
use crate::solver::{Crowd, Problem};

pub const FIGURE: Figure = Figure {
    id: "crowd",
    title: "Someone else is trading",
    origin: Origin::Beyond,
    panels: 2,
    slow: false,
    params: &[
        Param::other(
            "other",
            "The other trader",
            Kind::Choice {
                options: &[
                    ("ahead", "Runs ahead"),
                    ("with", "Buys with you"),
                    ("against", "Sells against you"),
                ],
            },
        ),
        Param::number(
            "multiple",
            "",
            "Their volume, over yours",
            Scale::Linear,
            [0.0, 0.4, LARGEST],
            &[1.0],
        ),
        Param::rate(10.0, &[0.1, 1.0, 10.0, 100.0]),
        Param::number(
            "lead",
            "",
            "Their head start, over *T*",
            Scale::Linear,
            [0.25, 0.5, 2.0],
            &[1.0],
        ),
    ],
    interaction: Interaction {
        folded: &["rate", "lead"],
        handles: &[Handle::on("multiple", 1)],
        ..Interaction::NONE
    },
    compute,
};

const LARGEST: f64 = 2.0;

/// Both traders start `lead` before you do. `way` is 1 if they buy while you do, and −1 if they sell.
fn meet(rate: f64, size: f64, way: f64, lead: f64, horizon: f64) -> Result<Crowd, Error> {
    let early = if lead > 0.0 { size * rate / lead } else { 0.0 };
    let other = Schedule::new([Leg::constant(lead, early), Leg::constant(1.0, way * size * rate)])?;
    let yours =
        Problem::in_units(&[Leg::constant(lead, 0.0), Leg::constant(1.0, rate)], 0.0, horizon)?;
    Problem { tolerance: 10.0 * TOLERANCE, ..yours }.solve_beside(&[other])
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    static CURVES: Memo<Vec<[f64; 3]>> = Memo::new();
    let (rate, size) = (inputs.number("rate"), inputs.number("multiple"));
    let (way, lead) = match inputs.word("other") {
        "with" => (1.0, 0.0),
        "against" => (-1.0, 0.0),
        _ => (-1.0, inputs.number("lead")),
    };
    let lone = ConstantRate::new(rate)?;
    let costs = |crowd: &Crowd| {
        [crowd.paid[0], crowd.paid[1], crowd.alone[1]].map(|cost| cost / lone.cost())
    };
    // Where the two rates cancel, the price turns sharply with the size.
    let steps = if lead > 0.0 { 1 } else { 3 };
    let below = grid::shaped(0.0, 1.0, 8 * steps, |u| u * u * (3.0 - 2.0 * u));
    let sizes = grid::merged([below, grid::cusp(1.0, LARGEST, 5 * steps)].concat());
    let curves = CURVES.get(&[rate, way, lead], || {
        sizes.iter().map(|&size| Ok(costs(&meet(rate, size, way, lead, 0.0)?))).collect()
    })?;
    let crowd = meet(rate, size, way, lead, lead + 2.0)?;
    let [yours, theirs, theirs_alone] = costs(&crowd);

    let alone = Problem::in_units(&[Leg::constant(1.0, rate)], 0.0, 2.0)?.solve()?;
    let times: Vec<f64> = drawing_times(&crowd.trajectory).iter().map(|t| t - lead).collect();
    let prices = vec![
        Series::of("price", &times, &|t| crowd.trajectory.price(t + lead))
            .styled(Ink::Price, Mark::Bold)
            .keyed("with them"),
        Series::of("price, alone", &drawing_times(&alone), &|t| alone.price(t))
            .styled(Ink::Price, Mark::Dashed)
            .keyed("without them"),
    ];
    let prices = Panel::fitted("The one price", (TIME, Range::linear(-lead, 2.0)), PRICE, prices)
        .pane()
        .phase(0.0, 1.0, if way > 0.0 { "you both buy" } else { "you buy, they sell" });
    let prices = if lead > 0.0 { prices.phase(-lead, 0.0, "they buy") } else { prices };
    let curve = |name: &str, k: usize| {
        Series::new(name, sizes.clone(), curves.iter().map(|row| row[k]).collect())
    };
    let paid = vec![
        curve("you pay", 0).styled(Ink::Third, Mark::Bold).keyed("you, with them"),
        Series::of("you pay, alone", &[0.0, LARGEST], &|_| 1.0)
            .styled(Ink::Third, Mark::Dashed)
            .keyed("you, alone"),
        curve("they pay", 1).styled(Ink::Strong, Mark::Bold).keyed("they, with you"),
        curve("they pay, alone", 2).styled(Ink::Strong, Mark::Dashed).keyed("they, alone"),
    ];
    let x = ("their volume, over yours", Range::linear(0.0, LARGEST));
    let paid = Panel::fitted("What each pays", x, "cost, over yours alone", paid)
        .noted(Place::Point(size, theirs), "", Ink::Strong)
        .noted(Place::Point(size, yours), "", Ink::Third)
        .pane()
        .annotated(
            (size, theirs),
            side::UPPER_RIGHT,
            if theirs < 0.0 { "They make a profit" } else { "" },
        )
        .labelled(
            (size, yours),
            side::UPPER_LEFT,
            &format!("You pay {} as much", words::times(yours)),
            Ink::Third,
        );
    let outcome = |cost: f64| match cost {
        _ if cost < 0.0 => format!("a profit of {}", words::share(-cost)),
        _ => format!("a cost of {}", words::share(cost)),
    };
    let description = format!(
        "Someone else trades {} of your volume. Counting your cost alone as 100%, you have {}. They have {}, and alone would have {}.",
        words::share(size),
        outcome(yours),
        outcome(theirs),
        outcome(theirs_alone),
    );
    let values = [("yours", yours), ("theirs", theirs), ("theirsAlone", theirs_alone)];
    Ok(Chart::new(vec![prices, paid], description).with_values(&values))
}
