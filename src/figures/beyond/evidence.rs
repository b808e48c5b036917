//! Published results beside the model. Each is a line, since we have no data points.
//!
//! The model is in the units of `crate::estimate`: its fast limit is set to the rule of thumb's Y.

use crate::exact::ConstantRate;
use crate::figures::parts::solve;
use crate::figures::{Figure, Handle, Inputs, Interaction, Origin, Param, Plain, Scale, words};
use crate::math::{grid, roots};
use crate::model::{Error, Leg};
use crate::plot::pane::{Pane, side};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series};
use std::f64::consts::SQRT_2;

pub const FIGURE: Figure = Figure {
    id: "evidence",
    title: "The model against what has been measured",
    origin: Origin::Beyond,
    panels: 3,
    slow: false,
    params: &[slow_share(1.0), DAYS],
    interaction: Interaction {
        folded: &["days"],
        handles: &[Handle::on("slow", 1).in_units("knee")],
        ..Interaction::NONE
    },
    compute,
};

pub const DECAY: Figure = Figure {
    id: "evidence-decay",
    title: "Measured impact outlasts the model’s",
    origin: Origin::Beyond,
    panels: 1,
    slow: false,
    params: &[slow_share(1e-3), DAYS],
    interaction: Interaction {
        plain: Some(Plain {
            series: &[
                ("decay", "this model"),
                ("decay, at the close", "measured"),
                ("decay, after 50 days", "measured"),
            ],
            ..Plain::panel(0, "days since you began", "fraction of the rise that is left")
        }),
        ..Interaction::NONE
    },
    compute: |inputs| {
        let (panel, description, values) = decay(inputs)?;
        Ok(Chart::new(vec![panel], description).with_values(&values))
    },
};

const fn slow_share(default: f64) -> Param {
    Param::number(
        "slow",
        "",
        "Slow share of volume",
        Scale::Log,
        [1e-5, default, 1.0],
        &[FITTED_SLOW, 0.1],
    )
}

const DAYS: Param =
    Param::number("days", "*T*", "Duration, trading days", Scale::Log, [0.01, 0.1, 0.5], &[0.1]);

/// A rule of thumb for US stocks, which Bouchaud remarks on in arXiv:2108.00242. It is not a fit.
/// The exponent is Sato and Kanazawa's, arXiv:2411.13965.
pub const Y: f64 = 0.5;

/// Bucci and others, arXiv:1811.05230, fit the model's own curve with this slow share and this plateau.
/// We know both from readers' summaries of their paper.
const FITTED_SLOW: f64 = 3.15e-3;
const PLATEAU: f64 = 0.4;

/// Bucci and others, arXiv:1901.05332: the days over which to draw each level, and the share left.
pub const LEFT: [(&str, [f64; 2], f64); 2] =
    [("at the close", [0.5, 1.0], 2.0 / 3.0), ("after 50 days", [35.0, 70.0], 1.0 / 3.0)];

/// The participation of the order whose decay is drawn.
const PARTICIPATION: f64 = 0.05;

fn model(series: Series) -> Series {
    series.styled(Ink::Price, Mark::Bold).tagged("this model", 0.62)
}

fn measured(series: Series) -> Series {
    series.styled(Ink::Strong, Mark::Bold)
}

type Values = [(&'static str, f64); 2];

fn decay(inputs: &Inputs) -> Result<(Pane, String, Values), Error> {
    const UNTIL: f64 = 100.0;
    let days = inputs.number("days");
    let order =
        solve(&[Leg::constant(1.0, PARTICIPATION / inputs.number("slow"))], 0.0, UNTIL / days)?;
    let left = |day: f64| order.price(day / days) / order.price(1.0);
    let times = grid::merged(
        [grid::cusp(days, 2.0 * days, 30), grid::geometric(2.0 * days, UNTIL, 80)].concat(),
    );
    let mut series = vec![model(Series::of("decay", &times, &left))];
    for (name, span, share) in LEFT {
        let near = (span[0] / days).ln() / (UNTIL / days).ln();
        series.push(
            measured(Series::of(&format!("decay, {name}"), &span, &|_| share))
                .tagged(&format!("measured {name}"), near),
        );
    }
    let axes = (
        ("trading days since the start", Range::log(days, UNTIL)),
        ("share of the peak", Range::linear(0.0, 1.05)),
    );
    let description = format!(
        "Of an order that is {} of the trading, the model leaves {} of the peak after one day and {} after fifty. \
         Bucci and others measure two thirds and one third.",
        words::share(PARTICIPATION),
        words::share(left(1.0)),
        words::share(left(50.0)),
    );
    let panel = Panel::new("Decay (Bucci et al. 2019b)", axes.0, axes.1, series).pane().labelled(
        (1.0, left(1.0)),
        side::UPPER_RIGHT,
        &format!("the model leaves {} after a day", words::share(left(1.0))),
        Ink::Price,
    );
    Ok((panel, description, [("atClose", left(1.0)), ("atFifty", left(50.0))]))
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (slow, days) = (inputs.number("slow"), inputs.number("days"));
    let of_limit =
        |rate: f64| ConstantRate::new(rate).map_or(f64::NAN, |order| order.y_ratio() / SQRT_2);
    let prefactor = |participation: f64| Y * of_limit(participation / slow);
    // The crossover is taken to be where the prefactor is half of its limit.
    let knee = roots::between(&mut |rate| of_limit(rate) - 0.5, 1.0, 4.0, 1e-9);
    let crossover = knee * slow;

    let impact = |size: f64| prefactor(size / days) * size.sqrt();
    let by_size = vec![
        model(Series::of("impact", &grid::geometric(1e-6, 0.1, 60), &impact)),
        measured(Series::of("impact, measured", &[1e-3, 0.1], &|size| Y * size.sqrt()))
            .tagged("rule of thumb", 0.7),
    ];
    let by_rate = vec![
        model(Series::of("prefactor", &grid::geometric(1e-6, 3.0, 70), &prefactor)),
        measured(Series::of("prefactor, measured", &grid::geometric(1e-5, 1.0, 60), &|share| {
            PLATEAU * of_limit(share / FITTED_SLOW)
        }))
        .tagged("their fit", 0.85),
        Series::new("crossover, measured", vec![FITTED_SLOW; 2], vec![0.0, Y])
            .styled(Ink::Quiet, Mark::Dashed)
            .tagged("their slow share", 0.55),
    ];
    let (decay, decay_words, left) = decay(inputs)?;
    let panels = vec![
        Panel::new(
            "Size (Bouchaud 2022)",
            ("size, over a day’s volume", Range::log(1e-6, 0.1)),
            ("impact, over the daily volatility  *I*/*σ*", Range::log(1e-5, 1.0)),
            by_size,
        )
        .pane(),
        Panel::new(
            "Crossover (Bucci et al. 2019a)",
            ("your rate, over the whole market’s", Range::log(1e-6, 3.0)),
            ("prefactor of the square-root law", Range::linear(0.0, 0.65)),
            by_rate,
        )
        .noted(Place::Point(crossover, 0.5 * Y), "", Ink::Price)
        .pane()
        .annotated(
            (crossover, 0.5 * Y),
            side::UPPER_LEFT,
            &format!("The model bends at {} of the market’s rate", words::share(crossover)),
        ),
        decay,
    ];
    let description = format!(
        "With a slow share of {}, the model turns from linear to square root where your rate is {} of the market’s. \
         Bucci and others fit a slow share of {FITTED_SLOW}. {decay_words}",
        words::amount(slow),
        words::share(crossover),
    );
    let miss = (slow / FITTED_SLOW).log10().abs();
    Ok(Chart::new(panels, description)
        .with_values(&[("crossover", crossover), ("miss", miss), ("knee", knee)])
        .with_values(&left))
}
