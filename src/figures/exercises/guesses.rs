//! Exercises that ask for a number.

use super::{REVEAL, exercise};
use crate::exact::ConstantRate;
use crate::figures::parts::{RATE, SHARE_OF_PEAK, TIME, cusp_times, share_of_peak, solve};
use crate::figures::{Figure, Handle, Inputs, Interaction, Kind, Param, Scale};
use crate::math::grid;
use crate::model::{Error, Leg};
use crate::plot::{Chart, Ink, Mark, Note, Panel, Place, Range, Series, short};
use crate::solver::optimal::cheapest;
use crate::solver::reversal::Reversal;

const fn guess(label: &'static str, range: [f64; 3]) -> Param {
    Param::number("guess", "", label, Scale::Linear, range, &[])
}

/// A guess at its default may or may not be meant. Any other one is.
const GUESSED: Param = Param::other("guessed", "The guess has been made", Kind::Switch);

/// A guess that is a height on the plot.
const HEIGHT: Handle = Handle { upright: true, ..Handle::on("guess", 0) };

/// An exercise whose guess can be dragged.
const fn dragged(handles: &'static [Handle], exercise: Figure) -> Figure {
    Figure {
        interaction: Interaction {
            handles,
            touched: Some(("guess", "guessed")),
            ..Interaction::NONE
        },
        ..exercise
    }
}

/// What the student is shown from the start.
struct Stage<'a> {
    x: (&'a str, Range),
    y: (&'a str, Range),
    given: Vec<Series>,
    /// Where a number goes on the plot.
    place: &'a dyn Fn(f64) -> (f64, f64),
}

/// What the switch reveals.
struct Answer {
    value: f64,
    curve: Series,
    why: &'static str,
}

fn play(
    inputs: &Inputs,
    stage: Stage,
    answer: &dyn Fn() -> Result<Answer, Error>,
) -> Result<Chart, Error> {
    let guess = inputs.number("guess");
    let made = inputs.switch("guessed") || !inputs.is_default("guess");
    let mut panel = Panel::new("", stage.x, stage.y, stage.given);
    let mut mark = |name: &str, value: f64, text: String, ink: Ink| {
        let (x, y) = (stage.place)(value);
        panel.series.push(Series::new(name, vec![x], vec![y]).styled(ink, Mark::Dots));
        panel.notes.push(Note { place: Place::Point(x, y), text, ink });
    };
    let said = if made {
        mark("your guess", guess, format!("your guess: {}", short(guess)), Ink::Third);
        format!("You said {}. ", short(guess))
    } else {
        let prompt = if inputs.switch("reveal") { "" } else { "drag it" };
        mark("your guess", guess, prompt.into(), Ink::Third);
        String::new()
    };
    if !inputs.switch("reveal") {
        return Ok(Chart::new(vec![panel.pane()], format!("{said}The answer is hidden.")));
    }
    let Answer { value, curve, why } = answer()?;
    mark("answer", value, format!("answer: {}", short(value)), Ink::Price);
    panel.series.push(curve.styled(Ink::Price, Mark::Bold));
    let verdict = format!("{said}The solver gives {}.", short(value));
    Ok(Chart::new(vec![panel.pane()], verdict.clone())
        .with_remark(format!("{verdict} {why}"))
        .with_values(&[("answer", value)]))
}

fn given(times: &[f64], f: &dyn Fn(f64) -> f64) -> Series {
    Series::of("given", times, f).styled(Ink::Strong, Mark::Thin)
}

fn buying() -> Vec<Series> {
    vec![given(&grid::cusp(0.0, 1.0, 60), &f64::sqrt).tagged("while buying", 0.1)]
}

fn known(x: f64, y: f64, text: &str) -> Vec<Series> {
    vec![Series::new("given", vec![x], vec![y]).styled(Ink::Strong, Mark::Dots).keyed(text)]
}

pub const SIZE: Figure = dragged(
    &[HEIGHT],
    exercise(
        "exercise-size",
        "A longer order",
        "You buy at a steady rate for an hour, and move the price by one unit. You keep going for nine hours in all. How far has the price moved then?",
        &[guess("Your guess, in units", [0.0, 6.0, 10.0]), REVEAL, GUESSED],
        |inputs| {
            let (x, y) = (
                ("hours of buying", Range::linear(0.0, 10.4)),
                ("move in the price", Range::linear(0.0, 10.6)),
            );
            play(
                inputs,
                Stage {
                    x,
                    y,
                    given: known(1.0, 1.0, "after one hour"),
                    place: &|guess| (9.0, guess),
                },
                &|| {
                    let curve = share_of_peak(
                        "price",
                        &solve(&[Leg::constant(9.0, 10.0)], 0.0, 0.0)?,
                        &grid::cusp(0.0, 9.0, 90),
                    );
                    let why = "Nine times the shares, three times the move. New sellers do arrive while you wait, and yet the square root survives. Sections II to V show why.";
                    Ok(Answer { value: curve.at(9.0), curve, why })
                },
            )
        },
    ),
);

pub const HURRY: Figure = dragged(
    &[HEIGHT],
    exercise(
        "exercise-hurry",
        "Ten times the hurry",
        "An order traded at m₀/J = 100 moves the price by one unit. You trade the same volume ten times as fast. How far does the price move?",
        &[guess("Your guess, in units", [0.0, 3.0, 10.0]), REVEAL, GUESSED],
        |inputs| {
            let (x, y) = (
                (RATE, Range::log(0.01, 1e4)),
                ("impact of the same volume", Range::linear(0.0, 10.6)),
            );
            play(
                inputs,
                Stage {
                    x,
                    y,
                    given: known(100.0, 1.0, "the first order"),
                    place: &|guess| (1e3, guess),
                },
                &|| {
                    let base = ConstantRate::new(100.0)?.y_ratio();
                    let rates = grid::geometric(0.01, 1e4, 120);
                    let ratios = rates
                        .iter()
                        .map(|&rate| Ok(ConstantRate::new(rate)?.y_ratio() / base))
                        .collect::<Result<_, Error>>()?;
                    let why = "Both orders are over before the book can refill, so both eat the same orders. Patience only pays once m₀/J is below about 10.";
                    Ok(Answer {
                        value: ConstantRate::new(1e3)?.y_ratio() / base,
                        curve: Series::new("impact", rates, ratios),
                        why,
                    })
                },
            )
        },
    ),
);

pub const AVERAGE_PRICE: Figure = dragged(
    &[HEIGHT],
    exercise(
        "exercise-cost",
        "The price that you pay",
        "You buy at a steady rate, and by the end the price has risen by one unit. How far above the starting price did you pay, on average?",
        &[guess("Your guess, in units", [0.0, 0.5, 1.0]), REVEAL, GUESSED],
        |inputs| {
            let (x, y) =
                ((TIME, Range::linear(0.0, 1.15)), (SHARE_OF_PEAK, Range::linear(0.0, 1.1)));
            play(
                inputs,
                Stage {
                    x,
                    y,
                    given: known(1.0, 1.0, "the final price"),
                    place: &|guess| (1.0, guess),
                },
                &|| {
                    let order = solve(&[Leg::constant(1.0, 1.0)], 0.0, 0.0)?;
                    let why = "A square root does most of its rising early, so most of your shares are bought near the top. A straight line would give one half.";
                    Ok(Answer {
                        value: order.cost() / order.price(1.0),
                        curve: share_of_peak("price", &order, &grid::cusp(0.0, 1.0, 80)),
                        why,
                    })
                },
            )
        },
    ),
);

pub const RETURN: Figure = dragged(
    &[Handle { origin: 1.0, ..Handle::on("guess", 0) }],
    exercise(
        "exercise-return",
        "The way back",
        "You buy very slowly for a time T, then turn and sell at the same rate. How long after the turn is the price back where it began?",
        &[guess("Your guess, in units of T", [0.0, 0.9, 1.0]), REVEAL, GUESSED],
        |inputs| {
            let (x, y) =
                ((TIME, Range::linear(0.0, 2.1)), (SHARE_OF_PEAK, Range::linear(-0.7, 1.1)));
            play(
                inputs,
                Stage { x, y, given: buying(), place: &|guess| (1.0 + guess, 0.0) },
                &|| {
                    let reversal = Reversal::solve(1e-3, 0.0)?;
                    let why = "Your sales push the price down while your purchases are already fading. The two balance when √t = 2√(t − T), a third of T after the turn.";
                    Ok(Answer {
                        value: reversal.return_time(),
                        curve: share_of_peak("price", &reversal.trajectory, &cusp_times(2.0)),
                        why,
                    })
                },
            )
        },
    ),
);

pub const SAVING: Figure = Figure {
    slow: true,
    ..dragged(
        &[Handle { origin: 100.0, sense: -1.0, ..HEIGHT }],
        exercise(
            "exercise-saving",
            "What cleverness is worth",
            "You must buy a small volume within a day, and may vary your rate as you like. What percentage of the cost of a steady rate can the best schedule save?",
            &[guess("Your guess, in %", [0.0, 20.0, 40.0]), REVEAL, GUESSED],
            |inputs| {
                let times = grid::linear(0.0, 1.0, 200);
                let steady =
                    vec![given(&times, &|t| 100.0 * t.powf(1.5)).tagged("steady rate", 0.6)];
                let (x, y) = (
                    (TIME, Range::linear(0.0, 1.3)),
                    ("cost so far, % of the steady total", Range::linear(0.0, 110.0)),
                );
                play(
                    inputs,
                    Stage { x, y, given: steady, place: &|guess| (1.0, 100.0 - guess) },
                    &|| {
                        let best = cheapest(1e-3, &mut |share| (inputs.progress)(share))?;
                        let trajectory = solve(best.schedule.legs(), 0.0, 0.0)?;
                        let curve = Series::of("cost", &times, &|t| {
                            100.0 * trajectory.cost_until(t) / best.constant_cost
                        });
                        let why = "The best schedule hurries at the start and at the end. It gains little, since impact fades too slowly for you to hide from your own past trades.";
                        Ok(Answer {
                            value: 100.0 * (1.0 - best.cost / best.constant_cost),
                            curve,
                            why,
                        })
                    },
                )
            },
        ),
    )
};

pub const PERMANENT: Figure = dragged(
    &[HEIGHT],
    exercise(
        "exercise-memory",
        "What stays",
        "Now let latent orders be cancelled and replaced, with a lifetime ten times as long as your slow purchase (νT = 0.1). What share of the peak impact stays for ever?",
        &[guess("Your guess, as a share", [0.0, 0.1, 1.0]), REVEAL, GUESSED],
        |inputs| {
            let order = solve(&[Leg::constant(1.0, 0.01)], 0.1, 300.0)?;
            let rise = vec![
                given(&grid::cusp(0.0, 1.0, 60), &|t| order.price(t) / order.price(1.0))
                    .tagged("while buying", 0.05),
            ];
            let (x, y) =
                ((TIME, Range::linear(0.0, 12.0)), (SHARE_OF_PEAK, Range::linear(0.0, 1.1)));
            play(inputs, Stage { x, y, given: rise, place: &|guess| (10.0, guess) }, &|| {
                let why = "New orders are placed around the new price, so the book forgets where the old one was. What stays goes as √(νT), which is large even when νT is small.";
                Ok(Answer {
                    value: order.price(300.0) / order.price(1.0),
                    curve: share_of_peak("price", &order, &cusp_times(12.0)),
                    why,
                })
            })
        },
    ),
);
