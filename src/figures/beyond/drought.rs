//! The latent book and the shown one, when orders take time to show.

use super::shown_book::{LONGEST_EXACT, ShownBook};
use crate::figures::{Figure, Handle, Inputs, Interaction, Origin, Param, Scale, words};
use crate::math::{grid, roots};
use crate::model::Error;
use crate::plot::pane::side;
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};

pub const FIGURE: Figure = Figure {
    id: "drought",
    title: "Orders that are slow to show",
    origin: Origin::Beyond,
    panels: 2,
    slow: false,
    params: &[Param::number(
        "delay",
        "",
        "Delay before an order shows",
        Scale::Cubic,
        [0.0, 0.1, LONGEST],
        &[0.1, 1.0],
    )],
    interaction: Interaction { handles: &[Handle::on("delay", 1)], ..Interaction::NONE },
    compute,
};

const LONGEST: f64 = 5.0;

/// The farthest level in view.
const EDGE: f64 = 3.0;

/// Where the shown asks run out, if that is in view.
fn last_shown(book: &ShownBook) -> Option<f64> {
    (book.shown(EDGE) < 0.0).then(|| {
        let mut slope = |y: f64| if y > 1e-6 { book.shown(y) / y } else { book.liquidity() };
        roots::between(&mut slope, 0.0, EDGE, 1e-9)
    })
}

/// The asks, and the bids as their mirror image. The shown ones are drawn as far as `end`, with `mark`.
fn sides(book: &ShownBook, end: f64, mark: Mark) -> Vec<Series> {
    let above = grid::cusp(0.0, EDGE, 60);
    let levels = grid::merged(above.iter().flat_map(|&y| [-y, y]).collect());
    let both = [("bids", Ink::Bids, -1.0), ("asks", Ink::Asks, 1.0)].map(|(side, ink, sign)| {
        let near = grid::merged(grid::cusp(0.0, end, 60).iter().map(|y| sign * y).collect());
        let (name, latent) = (format!("shown {side}"), format!("latent {side}"));
        let shown = Series::of(&name, &near, &|y| book.shown(y.abs()).max(0.0));
        [
            Series::of(&latent, &levels, &|y| book.latent(sign * y))
                .styled(ink, Mark::Thin)
                .tagged(&latent, 0.5 + 0.4 * sign),
            Series { name: format!("{name}, shaded"), ..shown.clone() }.styled(ink, Mark::Area),
            shown.styled(ink, mark).tagged(&name, 0.5 + 0.2 * sign),
        ]
    });
    both.concat()
}

fn books(book: Option<&ShownBook>, delay: f64) -> Panel {
    let mark = if delay <= LONGEST_EXACT { Mark::Bold } else { Mark::Dashed };
    let end = book.and_then(last_shown);
    let mut series = book.map_or(Vec::new(), |book| sides(book, end.unwrap_or(EDGE), mark));
    series.push(
        Series::of("the paper's book", &[-EDGE, 0.0, EDGE], &f64::abs)
            .styled(Ink::Quiet, Mark::Dotted)
            .tagged("the paper’s V", 0.68),
    );
    let panel = Panel::new(
        if book.is_some() { "The book at rest" } else { "There is no book at rest" },
        ("price level, in showing distances", Range::linear(-EDGE, EDGE)),
        ("density of orders", Range::linear(0.0, 1.25)),
        series,
    );
    let Some(end) = end else { return panel };
    [(-EDGE, -end), (end, EDGE)].into_iter().fold(panel, |panel, (from, to)| {
        panel.noted(Place::Stretch(from, to), "none left", Ink::Quiet)
    })
}

/// The slope of the shown book at the price. With no book at rest, it is given as 0.
fn liquidity(delay: f64) -> f64 {
    ShownBook::at_rest(delay).map_or(0.0, |book| book.liquidity())
}

fn liquidities(threshold: f64) -> Panel {
    let curve = |name: &str, delays: &[f64], mark: Mark| {
        Series::of(name, delays, &liquidity)
            .styled(Ink::Strong, mark)
            .tagged(name, delays[delays.len() / 2] / LONGEST)
    };
    let series = vec![
        curve("liquidity", &grid::cusp(0.0, LONGEST_EXACT, 60), Mark::Bold),
        curve("approximate", &grid::linear(LONGEST_EXACT, threshold, 30), Mark::Dashed),
    ];
    Panel::new(
        "Shown at the price",
        ("delay before an order shows", Range::linear(0.0, LONGEST)),
        ("liquidity, over the paper’s", Range::linear(0.0, 1.05)),
        series,
    )
    .noted(Place::Stretch(threshold, LONGEST), "no rest", Ink::Quiet)
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (delay, threshold) = (inputs.number("delay"), ShownBook::threshold());
    let book = ShownBook::at_rest(delay);
    let (marker, remark) = match &book {
        None => (Place::Upright(delay), "Orders show too slowly for the book to come to rest."),
        Some(book) => (
            Place::Point(delay, book.liquidity()),
            if delay <= LONGEST_EXACT {
                "Shown orders are there to meet every stray one."
            } else {
                "Approximate: far from the price, shown orders run out."
            },
        ),
    };
    let state = if book.is_some() {
        format!("the shown book has {} of the paper’s liquidity", words::share(liquidity(delay)))
    } else {
        "there is no book at rest".into()
    };
    let description = format!(
        "With a delay of {}, {state}. The liquidity shown at the price falls as the delay grows, and vanishes at {}.",
        words::amount(delay),
        short(threshold),
    );
    let shown = if book.is_some() {
        format!("{} of it shows", words::share(liquidity(delay)))
    } else {
        String::new()
    };
    let panels = vec![
        books(book.as_ref(), delay).pane(),
        liquidities(threshold).noted(marker, "", Ink::Strong).pane().annotated(
            (delay, liquidity(delay)),
            side::UPPER_RIGHT,
            &shown,
        ),
    ];
    let values = [("liquidity", liquidity(delay)), ("threshold", threshold)];
    Ok(Chart::new(panels, description).with_values(&values).with_remark(remark))
}
