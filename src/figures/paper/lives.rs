//! Figure 1's second panel: a few single orders, each followed to the event that ends or starts it.

use crate::figures::parts::TIME;
use crate::plot::detail::Look;
use crate::plot::pane::{Pane, side};
use crate::plot::{Ink, Mark, Panel, Place, Range, Series};
use crate::solver::particles::{Event, Fate, Order, Simulation};

/// Both panels have the price across.
pub const LEVEL: &str = "price level  *x*";

/// An order is followed for this many steps.
pub const TRAIL: usize = 14;

/// Of each kind of event, the first after each of these many steps is shown.
const EVERY: usize = 24;

/// Each kind, the step from which it is first sought, its name and its colour.
const KINDS: [(Fate, usize, &str, Ink); 4] = [
    (Fate::Arrived, 2, "arrives", Ink::Strong),
    (Fate::Cancelled, 20, "is cancelled", Ink::Quiet),
    (Fate::Met, 14, "meets another", Ink::Price),
    (Fate::Eaten, 8, "is bought", Ink::Third),
];

/// The market after one step.
pub struct Frame {
    pub price: f64,
    /// The bids and the asks, each at its price.
    pub sides: [Vec<Order>; 2],
    events: Vec<Event>,
}

impl Frame {
    pub fn of(market: &Simulation) -> Self {
        Self { price: market.price(), sides: market.orders(), events: market.events().to_vec() }
    }
}

/// The events to show, each with its step. Two orders that meet are shown together.
fn chosen(frames: &[Frame], fate: Fate, first: usize, view: Range) -> Vec<(usize, Event)> {
    let (mut found, mut due) = (Vec::new(), first);
    for (step, frame) in frames.iter().enumerate() {
        let fits = |event: &Event| {
            event.fate == fate && (0.12..0.88).contains(&view.fraction(event.order.at))
        };
        let Some(i) = frame.events.iter().position(fits).filter(|_| step >= due) else { continue };
        let together = if fate == Fate::Met { 2 } else { 1 };
        found.extend(frame.events[i..].iter().take(together).map(|&event| (step, event)));
        due = step + if fate == Fate::Eaten { EVERY / 2 } else { EVERY };
    }
    found
}

/// `frames` are `dt` apart, and run on past the step `now`, to show who is about to go.
pub fn panel(frames: &[Frame], now: usize, dt: f64, end: f64, view: Range) -> Pane {
    let times: Vec<f64> = (0..=now).map(|step| step as f64 * dt).collect();
    let prices = frames[..=now].iter().map(|frame| frame.price).collect();
    let mut series = vec![
        Series::new("price", times, prices).styled(Ink::Price, Mark::Thin).tagged("price", 0.5),
    ];
    let mut events = Vec::new();
    let mut heads = [Vec::new(), Vec::new()];
    for (fate, first, name, ink) in KINDS {
        let mut dots = Vec::new();
        for (i, (step, Event { order, side, .. })) in
            chosen(frames, fate, first, view).into_iter().enumerate()
        {
            let steps = if fate == Fate::Arrived {
                step..=step + TRAIL
            } else {
                step.saturating_sub(TRAIL)..=step
            };
            let place = |at: usize| {
                let alive = || frames[at].sides[side].iter().find(|other| other.id == order.id);
                Some((at as f64 * dt, if at == step { order.at } else { alive()?.at }))
            };
            let trail: Vec<(f64, f64)> =
                steps.clone().take_while(|&at| at <= now).filter_map(place).collect();
            if step <= now {
                dots.push((step as f64 * dt, order.at));
                // Each kind of event is named once, and its other dots have the same colour.
                if dots.len() == 1 {
                    events.push(((step as f64 * dt, order.at), name, ink));
                }
            }
            if steps.contains(&now) && now != step {
                heads[side].extend(place(now));
            }
            if trail.len() > 1 {
                let (x, y) = trail.into_iter().unzip();
                series.push(
                    Series::new(format!("{name}, order {}", i + 1), x, y)
                        .styled([Ink::Bids, Ink::Asks][side], Mark::Thin),
                );
            }
        }
        let (x, y) = dots.into_iter().unzip();
        series.push(Series::new(name, x, y).styled(ink, Mark::Dots));
    }
    for (heads, (name, ink)) in
        heads.into_iter().zip([("bids followed", Ink::Bids), ("asks followed", Ink::Asks)])
    {
        let (x, y) = heads.into_iter().unzip();
        series.push(Series::new(name, x, y).styled(ink, Mark::Dots));
    }
    let (time, across) = (now as f64 * dt, [view.min(), view.max()]);
    let mut pane = Panel::new(
        "A few of them, followed",
        (TIME, Range::linear(0.0, end)),
        (LEVEL, view),
        series,
    )
    .noted(Place::Point(time, frames[now].price), "now", Ink::Price)
    .pane()
    .look("price", Look::Shade(0.3))
    .guide(&across.map(|level| (1.0, level)), Ink::Quiet, Mark::Dashed)
    .labelled((1.0, across[1]), side::UPPER_LEFT, "you stop buying", Ink::Quiet);
    pane.detail.transposed = true;
    let outwards = |level: f64| if level < frames[0].price { side::LEFT } else { side::RIGHT };
    events
        .into_iter()
        .fold(pane, |pane, (at, name, ink)| pane.labelled(at, outwards(at.1), name, ink))
}
