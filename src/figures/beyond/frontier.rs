//! Expected cost against its spread: the efficient frontier of this model.

use crate::figures::parts::{TIME, solve};
use crate::figures::{Figure, Handle, Inputs, Interaction, Memo, Origin, Param, Scale, words};
use crate::math::{grid, roots};
use crate::model::limits::MAX_RATE;
use crate::model::{Error, Leg, Schedule};
use crate::plot::pane::side;
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};
use crate::solver::optimal::Order;

pub const FIGURE: Figure = Figure {
    id: "frontier",
    title: "Cost against risk",
    origin: Origin::Beyond,
    panels: 2,
    slow: true,
    params: &[
        Param::number(
            "spread",
            "",
            "Risk to aim for, against an even schedule’s",
            Scale::Linear,
            [0.15, 0.5, 0.95],
            &[],
        ),
        Param::rate(0.1, &[0.1, 1.0, 10.0, 100.0]),
    ],
    interaction: Interaction {
        handles: &[Handle::on("spread", 0).in_units("unit")],
        ..Interaction::NONE
    },
    compute,
};

/// A schedule's spread and its cost, each as a multiple of an even schedule's.
fn place(schedule: &Schedule, cost: f64, even: f64) -> [f64; 2] {
    [(3.0 * schedule.exposure()).sqrt() / schedule.volume(), cost / even]
}

/// Almgren and Chriss's schedule, whose rate is `cosh κ(T − t)`, in twelve ramps.
fn classic(volume: f64, kappa: f64) -> Result<Schedule, Error> {
    let end = (9.0 / kappa).min(1.0);
    let rate = |t: f64| (-kappa * t).exp() + (kappa * (t - 2.0)).exp();
    let knots = grid::shaped(0.0, end, 12, |u| u * (0.3 + 0.7 * u));
    let ramps = || knots.windows(2).map(|t| Leg::ramp(t[1] - t[0], rate(t[0]), rate(t[1])));
    let scale = volume / ramps().map(|leg| leg.volume()).sum::<f64>();
    Schedule::new(
        ramps()
            .map(|leg| Leg::ramp(leg.duration, leg.rate * scale, leg.rate_end * scale))
            .collect::<Vec<_>>(),
    )
}

/// That schedule with this `spread`, or with the least that the solver's fastest rate allows.
fn classic_at(volume: f64, spread: f64, even: f64) -> Result<(Schedule, [f64; 2]), Error> {
    let mut excess = |kappa: f64| {
        classic(volume, kappa).map_or(f64::NAN, |one| place(&one, 0.0, 1.0)[0] - spread)
    };
    let most = (0.99 * MAX_RATE / volume).min(1e3);
    let kappa =
        if excess(most) < 0.0 { roots::between(&mut excess, 0.0, most, 1e-9) } else { most };
    let schedule = classic(volume, kappa)?;
    let at = place(&schedule, solve(schedule.legs(), 0.0, 0.0)?.cost(), even);
    Ok((schedule, at))
}

/// The two curves. Each point of the first is a spread, a cost, and the logarithm of its weight on risk.
#[derive(Clone)]
struct Curves {
    best: Vec<[f64; 3]>,
    classic: Vec<[f64; 2]>,
}

fn curves(volume: f64, even: f64, progress: &dyn Fn(f64)) -> Result<Curves, Error> {
    let (mut best, mut risk): (Vec<[f64; 3]>, _) = (Vec::new(), 0.1 / (1.0 + volume).powi(2));
    // No schedule is safer than one block.
    let least = (1.03 * (volume / MAX_RATE).sqrt()).max(0.15);
    while best.len() < 20 && best.last().is_none_or(|last| last[0] > least) {
        progress(best.last().map_or(0.0, |last| 1.0 - last[0]).max(0.0));
        let found = Order::new(volume, 1.0).with_risk(risk).optimize()?;
        let [spread, cost] = place(&found.schedule, found.cost, even);
        best.push([spread, cost, risk.ln()]);
        risk *= 2.5;
    }
    best.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let classic = grid::geometric(0.15, 0.999, 20)
        .into_iter()
        .map(|spread| Ok(classic_at(volume, spread, even)?.1));
    Ok(Curves { best, classic: classic.collect::<Result<_, Error>>()? })
}

/// Points along the frontier. The weight on risk is its slope, so each stretch is a cubic in the logarithm
/// of the spread. `exposure` is an even schedule's, over its cost.
fn smoothed(best: &[[f64; 3]], exposure: f64) -> Vec<[f64; 2]> {
    let stretches = best.windows(2).flat_map(|pair| {
        let (width, rise) = ((pair[1][0] / pair[0][0]).ln(), pair[1][1] - pair[0][1]);
        // A slope past three times the chord's would overshoot, as where a block first pays.
        let [from, to] = [pair[0], pair[1]].map(|[spread, _, ln_risk]| {
            (-2.0 * ln_risk.exp() * exposure * spread * spread * width).max(3.0 * rise)
        });
        [0.0, 0.2, 0.4, 0.6, 0.8].map(|u: f64| {
            let bend = u * (1.0 - u) * ((1.0 - u) * (from - rise) - u * (to - rise));
            [pair[0][0] * (u * width).exp(), pair[0][1] + u * rise + bend]
        })
    });
    stretches.chain(best.last().map(|last| [last[0], last[1]])).collect()
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    static CURVES: Memo<Curves> = Memo::new();
    let (volume, aim) = (inputs.number("rate"), inputs.number("spread"));
    let even = crate::exact::ConstantRate::new(volume)?.cost();
    let Curves { best, classic } =
        CURVES.get(&[volume], || curves(volume, even, inputs.progress))?;
    let column = |k: usize| best.iter().map(|point| point[k]).collect::<Vec<_>>();
    let within = aim.clamp(best[0][0], best[best.len() - 1][0]);
    let risk = Series::new("", column(0), column(2)).at(within).exp();
    let own = Order::new(volume, 1.0).with_risk(risk).optimize()?;
    let [spread, cost] = place(&own.schedule, own.cost, even);
    let (rival, [rival_spread, rival_cost]) = classic_at(volume, spread.min(0.999), even)?;

    let points = smoothed(&best, volume * volume / (3.0 * even));
    let line = |name: &str, points: &[[f64; 2]]| {
        Series::new(
            name,
            points.iter().map(|p| p[0]).collect(),
            points.iter().map(|p| p[1]).collect(),
        )
    };
    let ours =
        |series: Series| series.styled(Ink::Third, Mark::Bold).tagged("best in this model", 0.25);
    let theirs =
        |series: Series| series.styled(Ink::Strong, Mark::Thin).tagged("Almgren and Chriss", 0.3);
    let frontiers =
        vec![ours(line("frontier", &points)), theirs(line("frontier, Almgren-Chriss", &classic))];
    let (low, high) = crate::math::fast::extremes(&[&frontiers[0].y[..], &frontiers[1].y].concat());
    let y = (
        "expected cost, over an even one’s",
        Range::linear(low - 0.08 * (high - low), high + 0.05 * (high - low)),
    );
    let x = ("risk, over an even one’s", Range::linear(0.0, 1.15));
    let frontier = Panel::new("The frontier", x, y, frontiers)
        .noted(Place::Point(spread, cost), "", Ink::Third)
        .noted(Place::Point(rival_spread, rival_cost), "", Ink::Strong)
        .noted(Place::Point(1.0, 1.0), "even", Ink::Quiet)
        .pane()
        .annotated(
            (rival_spread, rival_cost),
            side::UPPER_RIGHT,
            &format!("The same risk costs {} more", words::share(rival_cost / cost - 1.0)),
        );
    let left = |name: &str, schedule: &Schedule| {
        let knots = schedule.timed_legs().map(|(start, _)| start);
        let times = grid::merged(knots.chain(grid::cusp(0.0, 1.0, 80)).collect());
        Series::of(name, &times, &|t| 1.0 - schedule.volume_until(t) / volume)
    };
    let schedules = vec![
        ours(left("still to buy", &own.schedule)),
        theirs(left("still to buy, Almgren-Chriss", &rival)),
        Series::of("still to buy, even", &[0.0, 1.0], &|t| 1.0 - t)
            .styled(Ink::Quiet, Mark::Dashed)
            .tagged("even", 0.5),
    ];
    let schedules = Panel::fitted(
        "The schedules",
        (TIME, Range::linear(-0.02, 1.0)),
        "share still to buy",
        schedules,
    );
    let description = format!(
        "At a mean m₀/J of {}, the best schedule with {} of an even schedule’s risk costs {} as much as that. \
         Almgren and Chriss’s, with the same risk, costs {} more than the best.",
        short(volume),
        words::share(spread),
        words::times(cost),
        words::share(rival_cost / cost - 1.0),
    );
    let doubt = if own.converged {
        ""
    } else {
        "The search did not converge here, so a slightly better schedule may exist."
    };
    let values = [
        ("reached", spread),
        ("cost", cost),
        ("classic", rival_cost),
        ("excess", rival_cost / cost - 1.0),
        ("risk", risk),
        ("unit", spread / aim),
    ];
    Ok(Chart::new(vec![frontier, schedules.pane()], description)
        .with_remark(doubt)
        .with_values(&values))
}
