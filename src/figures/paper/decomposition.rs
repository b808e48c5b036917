//! Figure 7: the mechanical and the informational parts of impact.

use crate::exact::Information;
use crate::figures::books::{between, shaded};
use crate::figures::parts::{cusp_times, solve};
use crate::figures::words;
use crate::figures::{Figure, Handle, Inputs, Interaction, Origin, Param, Scale};
use crate::math::grid;
use crate::model::{Error, Leg};
use crate::plot::detail::{Look, Placement, Quantity};
use crate::plot::pane::side;
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series};

pub const FIGURE: Figure = Figure {
    id: "decomposition",
    title: "A push that fades, on news that stays",
    origin: Origin::Paper(7),
    panels: 1,
    slow: false,
    params: &[
        Param::rate(1.0, &[0.1, 1.0, 10.0, 100.0]),
        Param::number(
            "Gamma",
            "Γ",
            "Information per share",
            Scale::Cubic,
            [0.0, 0.1, 2.0],
            &[0.0, 0.1, 1.0],
        ),
        around_one("zeta", "*ζ*", "Speed of information"),
        around_one("T", "*T*", "Duration"),
        around_one("D", "*D*", "Diffusivity"),
        Param::number(
            "J",
            "*J*",
            "Market’s volume rate",
            Scale::Log,
            [0.01, 1.0, 1e6],
            &[1.0, 100.0, 1e4],
        ),
    ],
    interaction: Interaction {
        folded: &["zeta", "T", "D", "J"],
        handles: &[Handle { upright: true, ..Handle::on("Gamma", 1).in_units("volume") }],
        compared: &["total", "total, long times"],
        takes_units: true,
        ..Interaction::NONE
    },
    compute,
};

const fn around_one(name: &'static str, symbol: &'static str, label: &'static str) -> Param {
    Param::number(name, symbol, label, Scale::Log, [0.01, 1.0, 100.0], &[0.1, 1.0, 10.0])
}

/// The early series end at this many durations, and the late ones at that many.
const NEAR: f64 = 5.0;
const FAR: f64 = 1e4;

/// After this many durations, the time axis goes on by equal ratios.
const SQUEEZED: f64 = 3.0;

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let [rate, duration, d, j] = ["rate", "T", "D", "J"].map(|name| inputs.number(name));
    let information = Information { gamma: inputs.number("Gamma"), zeta: inputs.number("zeta") };
    let scaled = solve(&[Leg::constant(1.0, rate)], 0.0, FAR)?;
    let mechanical = |t: f64| (d * duration).sqrt() * scaled.price(t / duration);
    let informational = |t: f64| information.impact(rate * j, duration, t);
    let total = |t: f64| mechanical(t) + informational(t);
    let curves = |suffix: &str, times: Vec<f64>| {
        let times: Vec<f64> = times.iter().map(|t| t * duration).collect();
        let parts: [(_, _, &dyn Fn(f64) -> f64); 3] = [
            ("mechanical", Ink::Price, &mechanical),
            ("informational", Ink::Second, &informational),
            ("total", Ink::Strong, &total),
        ];
        let [push, news, both] = parts.map(|(name, ink, f)| {
            Series::of(&format!("{name}{suffix}"), &times, f).styled(ink, Mark::Bold)
        });
        let stacked = between(&format!("mechanical{suffix}, stacked"), &both, &news, Ink::Price);
        let under = shaded(&news, Ink::Second);
        [push, news, both, stacked, under]
    };
    let volume = rate * j * duration;
    let [push, news, both, stacked, under] = curves("", cusp_times(NEAR));
    let near = vec![
        push.tagged("the push alone", 0.8),
        news,
        both.tagged("what the screen shows", 0.45),
        stacked.keyed("your push fades"),
        under,
    ];
    let late = grid::merged([grid::cusp(1.0, 2.0, 30), grid::geometric(2.0, FAR, 90)].concat());
    let [push, news, both, stacked, under] = curves(", long times", late);
    let level =
        format!("Γ*Q* = {}", inputs.amount(information.gamma * volume, Quantity::Price(1.0), ""));
    let far = vec![push, news, both, stacked, under.keyed("what you knew stays")];

    let heights = Range::around(near[2].y.iter().chain(&far[2].y).copied());
    let heights = ("rise in the price  *I*", heights);
    let ticks = |ticks: &[(f64, &'static str)]| {
        ticks.iter().map(|tick| (tick.0 * duration, tick.1)).collect::<Vec<_>>()
    };
    let main =
        Panel::new("", ("time  *t*", Range::linear(0.0, SQUEEZED * duration)), heights, near)
            .pane()
            .measuring(Quantity::Time, Quantity::Price(1.0))
            .x_ticks(&ticks(&[(0.0, "0"), (1.0, "*T*"), (2.0, "2*T*"), (3.0, "3*T*")]))
            .phase(0.0, duration, "you buy")
            .look("mechanical", Look::Dashes(Mark::Dotted));
    let later = ("later times, squeezed  *t*", Range::log(SQUEEZED * duration, FAR * duration));
    let mut later = Panel::new("", later, heights, far)
        .noted(Place::Point(FAR * duration, information.gamma * volume), "", Ink::Second)
        .pane()
        .measuring(Quantity::Time, Quantity::Price(1.0))
        .placed(Placement::Joined(0, 0.9))
        .x_ticks(&ticks(&[(10.0, "10*T*"), (100.0, "100*T*"), (1e3, "1000*T*")]))
        .labelled(
            (FAR * duration, information.gamma * volume),
            side::LOWER_LEFT,
            &level,
            Ink::Second,
        )
        .guide(
            &[heights.1.min(), heights.1.max()].map(|y| (SQUEEZED * duration, y)),
            Ink::Quiet,
            Mark::Dashed,
        )
        .look("mechanical, long times", Look::Dashes(Mark::Dotted));

    let (peak, permanent) = (total(duration), information.gamma * rate * j * duration);
    let stays = format!("{} of the rise at *T* stays for ever", words::share(permanent / peak));
    later = later.annotated((2e3 * duration, total(2e3 * duration)), side::ABOVE, &stays);
    let description = format!(
        "When the order ends the total impact is {}, of which {} is mechanical. That part then decays to nothing, \
         while the informational part grows to {} and stays.",
        words::amount(peak),
        words::share(mechanical(duration) / peak),
        words::amount(permanent),
    );
    let values = [
        ("mechanicalShare", mechanical(duration) / peak),
        ("permanent", permanent),
        ("permanentShare", permanent / peak),
        ("volume", volume),
    ];
    Ok(Chart::new(vec![main, later], description).with_values(&values))
}
