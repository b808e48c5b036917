//! The reader's own fills, in basis points.

use crate::estimate::{Conditions, Estimate, FINEST_RESOLUTION, Outcome, estimate_reporting};
use crate::figures::{Figure, Inputs, Interaction, Origin, Param, Scale, words};
use crate::math::text::duration;
use crate::model::{Error, Fill};
use crate::plot::{Chart, Ink, Mark, Panel, Range, Series, short};
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg32;

pub const FIGURE: Figure = Figure {
    id: "trades",
    title: "Your own trades, in basis points",
    origin: Origin::Beyond,
    panels: 3,
    slow: true,
    params: &[
        Param::number(
            "volume",
            "",
            "Daily volume, shares",
            Scale::Log,
            [1.0, 5e6, 1e11],
            &[1e3, 1e6, 1e9],
        ),
        Param::number(
            "volatility",
            "*σ*",
            "Daily volatility, %",
            Scale::Log,
            [0.1, 2.0, 20.0],
            &[0.5, 2.0, 8.0],
        ),
        Param::number(
            "resolution",
            "",
            "Resolution, seconds; 0 chooses it",
            Scale::Cubic,
            [0.0, 0.0, 86_400.0],
            &[300.0, 3600.0, 23_400.0],
        ),
        Param::number(
            "hours",
            "",
            "Trading hours a day",
            Scale::Linear,
            [1.0, 6.5, 24.0],
            &[6.5, 24.0],
        ),
        Param::number(
            "slow",
            "",
            "Slow share of volume",
            Scale::Log,
            [1e-5, 1e-3, 1.0],
            &[1e-3, 0.1],
        ),
        Param::number(
            "Y",
            "",
            "Prefactor of the square-root law",
            Scale::Linear,
            [0.1, 0.5, 2.0],
            &[0.5, 1.0],
        ),
    ],
    interaction: Interaction {
        takes_fills: true,
        folded: &["resolution", "hours", "slow", "Y"],
        ..Interaction::NONE
    },
    compute,
};

/// At most this many of the prices paid are drawn.
const MOST_DOTS: usize = 600;

/// If less than this share of the volume is left after netting, it is only rounding.
const CANCELLED: f64 = 1e-12;

/// An invented day: a busy morning of buying, a sale of most of it, and a smaller purchase after
/// lunch. Its prices are a random walk with a daily volatility of 2%.
fn example() -> Vec<Fill> {
    const HALF_PAST_NINE: f64 = 1_711_359_000.0;
    let mut random = Pcg32::seed_from_u64(11);
    let (mut fills, mut price, mut before) = (Vec::new(), 50.0, 0.0);
    // From and until, in minutes; the minutes between fills; and their usual size.
    for (from, until, step, size) in
        [(0, 80, 2, 1500.0), (100, 140, 2, -2200.0), (220, 260, 2, 700.0)]
    {
        for minute in (from..until).step_by(step).map(f64::from) {
            let drift =
                0.02 * ((minute - before) / 390.0).sqrt() * random.sample::<f64, _>(StandardNormal);
            (price, before) = (price * (1.0 + drift), minute);
            let quantity = 100.0 * (size * random.random_range(0.005..0.015f64)).round();
            fills.push(Fill::new(
                HALF_PAST_NINE + 60.0 * minute,
                quantity,
                Some((100.0 * price).round() / 100.0),
            ));
        }
    }
    fills
}

/// A panel whose vertical axis holds what lies within `span`. A curve may run on past it.
fn panel(title: &str, span: (&str, Range), y_label: &str, series: Vec<Series>) -> Panel {
    let points = series.iter().flat_map(|series| series.x.iter().zip(&series.y));
    let range =
        Range::around(points.filter(|point| *point.0 <= span.1.max()).map(|point| *point.1));
    Panel::new(title, span, (y_label, range), series)
}

fn bars(name: &str, found: &Estimate, sign: f64, ink: Ink) -> Series {
    let own = found.gathered.iter().filter(|bar| sign * bar[2] > 0.0);
    let corners =
        own.flat_map(|&[from, to, height]| [(from, 0.0), (from, height), (to, height), (to, 0.0)]);
    let (x, y) = corners.unzip();
    Series::new(name, x, y).styled(ink, Mark::Area)
}

fn fills_panel(found: &Estimate, span: (&str, Range)) -> Panel {
    let sides = [("bought", 1.0, Ink::Third), ("sold", -1.0, Ink::Third)];
    let tints = sides.map(|(name, sign, ink)| bars(name, found, sign, ink).keyed(name));
    let both = tints.into_iter().filter(|tint| !tint.x.is_empty()).flat_map(|tint| {
        let name = format!("{}, outline", tint.name);
        [Series { name, mark: Mark::Thin, key: String::new(), ..tint.clone() }, tint]
    });
    let title = format!("Your fills, in intervals of {}", duration(found.resolution));
    Panel::fitted(&title, span, "shares", both.collect())
}

fn prices_panel(fills: &[Fill], found: &Estimate, span: (&str, Range)) -> Option<Panel> {
    let priced: Vec<(f64, f64)> =
        fills.iter().filter_map(|fill| Some((fill.on_own_clock().time, fill.price?))).collect();
    let first = priced.iter().min_by(|a, b| a.0.total_cmp(&b.0))?.1;
    let shown = priced.iter().step_by(priced.len().div_ceil(MOST_DOTS));
    let (x, y) = shown.map(|&(time, price)| (time, 1e4 * (price / first - 1.0))).unzip();
    let band = |name: &str, sign: f64| {
        let edge = found.noise.iter().map(|noise| sign * noise).collect();
        Series::new(name, found.times.clone(), edge).styled(Ink::Quiet, Mark::Area)
    };
    let series = vec![
        band("noise, above", 1.0).keyed("volatility alone, ±*σ*√*t*"),
        band("noise, below", -1.0),
        Series::new("impact, beside the prices", found.times.clone(), found.yours.impact.clone())
            .styled(Ink::Price, Mark::Thin),
        Series::new("prices paid", x, y).styled(Ink::Third, Mark::Dots).keyed("prices paid"),
    ];
    Some(panel("The prices, from your first: mostly noise", span, "basis points", series))
}

/// A reader may copy these numbers out, so they keep three digits.
fn verdict(Outcome { peak, cost, money, .. }: &Outcome) -> String {
    let money = money
        .map_or(String::new(), |money| format!(", or {} in the prices’ currency", short(money)));
    format!("peaks at {} bp, and costs {} bp a share{money}", short(*peak), short(*cost))
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let invented = inputs.fills.is_empty().then(example);
    let fills = invented.as_deref().unwrap_or(inputs.fills);
    let [volume, volatility, resolution, hours, slow, y] =
        ["volume", "volatility", "resolution", "hours", "slow", "Y"]
            .map(|name| inputs.number(name));
    // The slider passes through values that are finer than the estimate takes.
    let resolution = if resolution > 0.0 { resolution.max(FINEST_RESOLUTION) } else { 0.0 };
    let conditions = Conditions { volume, volatility, hours, slow, y, resolution };
    let found = estimate_reporting(fills, &conditions, &mut |share| (inputs.progress)(share))?;

    let span = ("", Range::clock(found.times[0], found.soon_after).during(Some(found.sessions)));
    let curve = |name: &str, outcome: &Outcome| {
        Series::new(name, found.times.clone(), outcome.impact.clone())
    };
    let curves = vec![
        curve("impact", &found.yours).styled(Ink::Price, Mark::Bold).keyed("impact"),
        curve("even", &found.even).styled(Ink::Quiet, Mark::Dashed).keyed("if traded evenly"),
    ];
    let title = if invented.is_some() {
        "The model’s impact, for invented fills"
    } else {
        "The model’s impact"
    };
    let mut panels = vec![panel(title, span, "basis points", curves), fills_panel(&found, span)];
    panels.extend(prices_panel(fills, &found, span));
    panels.last_mut().into_iter().for_each(|panel| panel.x.label = "trading time".into());

    let description = format!(
        "The impact of {} {}. The same net quantity, traded evenly, {}.",
        words::count(fills.len(), if invented.is_some() { "invented fill" } else { "fill" }),
        verdict(&found.yours),
        verdict(&found.even),
    );
    let mut remark = format!(
        "{description} Fills are gathered over {}. This is a teaching estimate, not a forecast.",
        duration(found.resolution)
    );
    let gross: f64 = fills.iter().map(|fill| fill.quantity.abs()).sum();
    if found.gathered.iter().map(|bar| bar[2].abs()).sum::<f64>() < CANCELLED * gross {
        remark += " Purchases and sales cancel within each interval, so the model sees no trading: choose a finer resolution.";
    }
    if found.spread {
        remark += " A block was too fast for the solver, and was made to last longer: check the daily volume.";
    }
    if found.times.last().is_some_and(|&end| end > found.soon_after) {
        remark += " The plot stops soon after the last fill, though the model runs on.";
    }
    if found.hours > hours * (1.0 + 1e-9) {
        remark += &format!(
            " The fills span {} hours of the day, so all of those count as open.",
            short(found.hours)
        );
    }
    let noise = Series::new("", found.times.clone(), found.noise.clone());
    let noise = found.gathered.last().map(|last| noise.at(last[1].min(span.1.max())));
    let values = [
        ("peak", Some(found.yours.peak)),
        ("cost", Some(found.yours.cost)),
        ("money", found.yours.money),
        ("evenPeak", Some(found.even.peak)),
        ("evenCost", Some(found.even.cost)),
        ("evenMoney", found.even.money),
        ("resolution", Some(found.resolution)),
        ("noise", noise),
        ("signal", noise.map(|noise| found.yours.peak / noise)),
    ];
    let values: Vec<(&str, f64)> =
        values.iter().filter_map(|&(name, value)| Some((name, value?))).collect();
    Ok(Chart::new(panels.into_iter().map(Panel::pane).collect(), description)
        .with_remark(remark)
        .with_values(&values))
}
