//! Figure 6: buying, and then selling as fast. The book stands beside the price, and shows why it falls.

use crate::exact::{infinite_rate, propagator};
use crate::figures::books::{DENSITY, Snapshot, shaded};
use crate::figures::parts::{
    LEVEL, PLAIN_RATE, PLAIN_SHARE, SHARE_OF_PEAK, TIME, cusp_times, other_label, own_label,
    rate_name, share_of_peak,
};
use crate::figures::{Figure, Handle, Inputs, Interaction, Memo, Origin, Param, Plain, words};
use crate::math::grid;
use crate::math::quadrature::gauss;
use crate::model::{Error, Leg};
use crate::plot::detail::{Look, Placement, Quantity};
use crate::plot::pane::{Pane, side};
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};
use crate::solver::reversal::Reversal;
use std::sync::LazyLock;

pub const FIGURE: Figure = Figure {
    id: "reversal",
    title: "Selling back into the hole",
    origin: Origin::Paper(6),
    panels: 1,
    slow: false,
    params: &[Param::rate(10.0, &[0.1, 1.0, 10.0, 100.0]), Param::time(1.0, 2.0, &[1.0])],
    interaction: Interaction {
        handles: &[Handle::on("time", 0)],
        plain: Some(Plain {
            series: &[("price", "at your pace"), ("propagator", "at a very slow pace")],
            controls: &[("rate", PLAIN_RATE)],
            ..Plain::panel(0, "time", PLAIN_SHARE)
        }),
        compared: &["price"],
        takes_units: true,
        ..Interaction::NONE
    },
    compute,
};

const RATES: [f64; 3] = [1.0, 10.0, 100.0];

/// The close-up spans this many √(DT) on each side of the old price.
const CLOSE: f64 = 3.0;

static REFERENCES: LazyLock<Result<Vec<Series>, Error>> = LazyLock::new(|| {
    let reference = |rate: f64| {
        Ok(curve(&rate_name("price", rate), &Reversal::solve(rate, 0.0)?)
            .styled(Ink::Price, Mark::Thin))
    };
    RATES.into_iter().map(reference).collect()
});

fn heights() -> (&'static str, Range) {
    (SHARE_OF_PEAK, Range::linear(-1.12, 1.28))
}

fn curve(name: &str, reversal: &Reversal) -> Series {
    share_of_peak(
        name,
        &reversal.trajectory,
        &grid::merged([cusp_times(2.0), reversal.trajectory.times(100)].concat()),
    )
}

/// The rate is constant, so an area under the price is money. The loss is what you pay above the old price, and
/// what you then get below it, less the little that you win back before the price has returned.
fn loss(price: &Series, back: f64) -> [Series; 3] {
    let part = |name: &str, (from, to): (f64, f64), ink: Ink| {
        let within = price.x.iter().copied().filter(|t| (from..to).contains(t));
        let times = grid::merged(within.chain([from, to]).collect());
        Series::of(name, &times, &|t| price.at(t)).styled(ink, Mark::Area)
    };
    [
        part("loss on buying, shaded", (0.0, 1.0), Ink::Third).keyed("lost by buying dear"),
        part("gain on selling, shaded", (1.0, 1.0 + back), Ink::Quiet),
        part("loss on selling, shaded", (1.0 + back, 2.0), Ink::Third).keyed("selling cheap"),
    ]
}

fn prices(rate: f64, own: &Reversal, time: f64, back: f64) -> Result<Pane, Error> {
    let times = grid::merged([cusp_times(2.0), vec![1.0 + 1e-12]].concat());
    let price = curve("price", own).styled(Ink::Price, Mark::Bold).keyed(&own_label(rate));
    let (areas, now) =
        (loss(&price, back), (time, own.trajectory.price(time) / own.trajectory.price(1.0)));
    let mut series = vec![price];
    let others = REFERENCES.clone()?.into_iter().zip(RATES);
    series.extend(others.map(|(curve, other)| curve.keyed(&other_label(other, rate))));
    series.extend([
        Series::of("propagator", &times, &propagator::reversal)
            .styled(Ink::Strong, Mark::Dotted)
            .keyed("propagator"),
        Series::of("infinite rate", &times, &infinite_rate::reversal)
            .styled(Ink::Strong, Mark::DotDashed)
            .keyed("infinite rate"),
    ]);
    series.extend(areas);
    let gone = format!("The whole rise is gone after {} of the sale", words::share(back));
    let pane = Panel::new("", (TIME, Range::linear(0.0, 2.0)), heights(), series)
        .noted(Place::Point(now.0, now.1), "", Ink::Price)
        .pane()
        .measuring(Quantity::Time, Quantity::ShareOf(own.trajectory.price(1.0)))
        .x_ticks(&[(0.0, "0"), (1.0, "*T*"), (2.0, "2*T*")])
        .y_ticks(&[(-1.0, "−1"), (0.0, "0"), (1.0, "1")])
        .phase(0.0, 1.0, "you buy")
        .phase(1.0, 2.0, "you sell it back")
        .guide(&[(1.0, 0.0), (2.0, 0.0)], Ink::Quiet, Mark::Faint)
        .guide(&[now, (2.0, now.1)], Ink::Price, Mark::Faint)
        .annotated((1.0 + back, 0.0), side::UPPER_RIGHT, &gone);
    Ok(RATES
        .into_iter()
        .fold(pane, |pane, rate| pane.look(&rate_name("price", rate), Look::of_rate(rate))))
}

/// The bids above the old price, as densities at their levels, and their volume.
fn followers(book: &Snapshot, name: &str) -> (Series, f64) {
    let levels = if book.price > 0.0 { book.levels(0.0, book.price) } else { Vec::new() };
    let volume = levels.windows(2).map(|ends| gauss(|y| book.density(y), ends[0], ends[1])).sum();
    (Series::of(name, &levels, &|y| book.density(y)).styled(Ink::Bids, Mark::Area), volume)
}

fn book_beside(inputs: &Inputs, book: &Snapshot, peak: f64, above: Series, volume: f64) -> Pane {
    let mut pane = book
        .sideways("the book then", heights(), peak, peak)
        .measuring(Quantity::Density, Quantity::ShareOf(peak))
        .placed(Placement::Beside(0, 0.4));
    let level = book.price / peak;
    pane = pane.guide(&[(0.0, level), (1.3 * peak, level)], Ink::Price, Mark::Faint);
    let Some(&densest) = above.y.first() else { return pane };
    let x = [&[0.0], &above.y[..], &[0.0]].concat();
    let y = [0.0].into_iter().chain(above.x.iter().map(|y| y / peak)).chain([level]).collect();
    pane.panel.series.push(Series { x, y, ..above.clone() });
    let words = format!("{} hold it up", inputs.amount(volume, Quantity::Volume, "*JT* bids"));
    let at = (0.4 * densest, (0.3 * densest / peak).min(0.3 * level));
    pane.look(&above.name, Look::Solid).labelled(at, side::UPPER_RIGHT, &words, Ink::Bids)
}

/// The corner that the order has cut into the book, and the stream of bids that rounds it. Returns its slope too.
fn close_up(book: &Snapshot) -> (Pane, f64) {
    let (height, step) = (book.density(0.0), 1e-4 * book.price.max(1e-9));
    let slope = (book.density(-step) - height) / step;
    let bids = Series::of("bids, close up", &book.levels(-CLOSE, book.price.min(CLOSE)), &|y| {
        book.density(y)
    });
    let above = followers(book, "bids above the old price, close up").0;
    let series = vec![shaded(&bids, Ink::Bids), bids.styled(Ink::Bids, Mark::Thin), above.clone()];
    let stream = format!("slope {0} *L*, so a stream of {0} *J*", words::amount(slope));
    let axes = ((LEVEL, Range::linear(-CLOSE, CLOSE)), (DENSITY, Range::linear(0.0, 2.2)));
    let pane = Panel::new("", axes.0, ("bids as you buy, close up", axes.1.1), series)
        .pane()
        .measuring(Quantity::Price(1.0), Quantity::Density)
        .placed(Placement::Inset(0, [0.02, 0.565, 0.47, 0.99]))
        .x_ticks(&[(0.0, "old price")])
        .y_ticks(&[])
        .look(&above.name, Look::Solid)
        .guide(&[(-CLOSE, CLOSE), (0.0, 0.0)], Ink::Quiet, Mark::Dashed)
        .arrow((-0.7, height + 0.7 * slope), (0.8 * height / slope, 0.2 * height), Ink::Strong)
        .annotated((0.0, height), side::UPPER_RIGHT, &stream)
        .labelled((-1.2, 1.2), side::LOWER_LEFT, "slope *L*", Ink::Quiet)
        .labelled((0.85 * CLOSE, 0.0), side::ABOVE, "slope 0", Ink::Quiet);
    (pane, slope)
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    static SOLVED: Memo<Reversal> = Memo::new();
    let (rate, time) = (inputs.number("rate"), inputs.number("time"));
    let own = SOLVED.get(&[rate], || Reversal::solve(rate, 0.0))?;
    let (back, peak) = (own.return_time(), own.trajectory.price(1.0));
    let buying = Snapshot::constant_rate(rate, time.min(1.0))?;
    let legs = [Leg::constant(1.0, rate), Leg::constant(1.0, -rate)];
    let selling = (time > 1.0).then(|| Snapshot::solved(&legs, time)).transpose()?;
    let book = selling.as_ref().unwrap_or(&buying);
    let (above, support) = followers(book, "bids above the old price");
    let (mut corner, slope) = close_up(&buying);
    corner.detail.group = "Close up".into();
    let mut main = prices(rate, &own, time, back)?;
    main.detail.group = "The price and the book".into();

    let end = own.trajectory.price(2.0) / peak;
    let description = format!(
        "At m₀/J = {} the price rises until t = T, when buying turns to selling. It is back at its start {} T later, \
         and ends below it by {} of the peak. Beside it stands the book at t/T = {}, with {} JT of bids above the old price.",
        short(rate),
        words::amount(back),
        words::share(-end),
        short(time),
        words::amount(support),
    );
    let values = [("return", back), ("undershoot", -end), ("support", support), ("slope", slope)];
    Ok(Chart::new(vec![main, book_beside(inputs, book, peak, above, support), corner], description)
        .with_values(&values))
}
