//! What each book did on a panel, and the error that this leaves in it.
//!
//! Moving a book by some distance moves the price by no more. So each error is judged as such a move.

use super::budget::Allowance;
use super::sweep;
use crate::math::chebyshev::{self, Interpolator};
use crate::math::fast;
use crate::solver::collocation::balance::Response;
use crate::solver::collocation::flux::{self, Arrival, Flux, Nodal, Search};
use crate::solver::path::{ORDER, Panel, Series};
use crate::solver::stored::Side;
use crate::solver::sums::{Epoch, Losses, Regime};
use std::array::from_fn;

/// A side is depleted when its survival falls below this: most of its orders have been lost at the
/// price, and errors in the rest grow by the inverse. The epoch then ends.
const RESTART_SURVIVAL: f64 = 0.15; // Tests pass even at 1/1,024 of this.

/// A panel fails outright below this survival.
const LEAST_SURVIVAL: f64 = 0.1 * RESTART_SURVIVAL; // Tests pass at 1/16 of this, and fail at 1/128.

/// However little it would move the price, an idle flux's logarithm is not allowed a larger error.
const ROUGHEST_IDLE: f64 = 0.2; // Tests pass even at 1,024 times this.

/// Nor is either of a split book's. What it errs by is left behind the price, and must not pass for
/// orders that survived if the price turns.
const ROUGHEST_SPLIT: f64 = 0.02; // Tests pass even at 1,024 times this.

/// A stored book leaves noise of this share in a logarithm, which can be −1e9 deep in a thin book's gap.
const NOISE: f64 = 3e-8; // Tests pass even at 1/1,024 of this.

/// Shortcuts all err one way, over as many as hundreds of epochs. So each gets this share of an allowance,
/// and an epoch ends once it has used this share of that.
const SHORTCUT_SHARE: f64 = 0.1; // Tests pass at 128 times this, and fail at 1,024 times.

pub struct BookStep {
    /// With several books: its rate in its own units, and the largest that is at a node.
    pub share: Option<Series>,
    pub fastest: f64,
    /// That rate in the shared units, with its part of the little that Newton's method left unfilled.
    pub supplied: Option<Series>,
    pub losses: [Losses; 2],
    /// Its estimated error as a share of what is allowed.
    pub error_ratio: f64,
    /// Whether a side is getting too hard to follow without a restart.
    pub depleted: bool,
    /// Whether it left out losses that a later flux would notice.
    pub rough: bool,
}

impl BookStep {
    pub const PLAIN: Self = Self {
        share: None,
        fastest: 0.0,
        supplied: None,
        losses: [Losses::None; 2],
        error_ratio: 0.0,
        depleted: false,
        rough: false,
    };
}

/// The part of the only book, whose idle side's flux is still to be found.
pub fn alone(
    epoch: &mut Epoch,
    panel: &Panel,
    order: usize,
    allowed: f64,
    allowance: &Allowance,
) -> Option<BookStep> {
    let (mut part, panel) = (BookStep::PLAIN, &epoch.own(panel));
    let Regime::Emptied(Some(eaten)) = epoch.regime else { return Some(part) };
    let volume =
        panel.source_at(0.0).abs().midpoint(panel.source_at(1.0).abs()) * panel.elapsed(1.0);
    part.error_ratio = swept(epoch, panel, eaten, volume) / allowed;
    if part.error_ratio > 1.0 {
        return Some(part);
    }
    let (idle, nodes) = (eaten.opposite(), &Interpolator::of(order).nodes);
    let arrival = |&node: &f64| Arrival::at(epoch, panel, [idle], node).map(|[arrival]| arrival);
    let arrivals: Vec<Arrival> = nodes.iter().map(arrival).collect::<Option<_>>()?;
    let negligible = allowance.negligible(panel, &epoch.model);
    let flux = flux::find(epoch, panel, idle, &arrivals, &negligible, Search::Known)?;
    let (speed, age) = (arrivals[order - 1].speed, epoch.age + panel.elapsed(1.0));
    // The slope of the supply's logarithm, by which an error in the flux's turns into a move.
    let steepness = (0.25 * speed * speed + epoch.model.nu + 1.0 / age).sqrt();
    let survival = flux.survival[order - 1].exp();
    (part.losses[idle as usize], part.rough) = (flux.losses, flux.shortcut.is_some());
    let roughest = ROUGHEST_IDLE + NOISE * flux.logarithm[0].abs();
    let shortcut = shortcut_error_ratio(&flux, order, allowance.price);
    part.error_ratio =
        part.error_ratio.max(flux.roughness / (steepness * allowed).min(roughest)).max(shortcut);
    part.depleted = survival < RESTART_SURVIVAL || shortcut > SHORTCUT_SHARE;
    (order == 1 || survival > LEAST_SURVIVAL).then_some(part)
}

/// The parts of several books, from their `responses`. A panel that `follows_jump` inherits the jump step's
/// crude fluxes, and could only give way to another jump step, so it is judged by its moves alone.
pub fn shared(
    epochs: &[Epoch],
    responses: &[Response],
    panel: &Panel,
    order: usize,
    allowed: f64,
    follows_jump: bool,
) -> Option<Vec<BookStep>> {
    let roughest = if follows_jump { f64::INFINITY } else { ROUGHEST_SPLIT };
    let rule = Interpolator::of(order);
    let series = |values: &Nodal| -> Series {
        let fitted = rule.fit(&values[..order]);
        from_fn(|k| fitted[k])
    };
    let rates: Vec<Nodal> = responses
        .iter()
        .map(|book| from_fn(|i| if i < order { book.rate(i, 0.0) } else { 0.0 }))
        .collect();
    let total = |of: fn(f64) -> f64| -> Nodal {
        from_fn(|i| {
            epochs.iter().zip(&rates).map(|(epoch, rates)| epoch.model.j * of(rates[i])).sum()
        })
    };
    let (net, gross) = (total(|rate| rate), total(f64::abs));
    let volume = fast::total(&gross) / order as f64 * panel.elapsed(1.0);
    let part = |((epoch, response), rates): ((&Epoch, &Response), &Nodal)| {
        let (own, allowed, j) = (epoch.own(panel), allowed / epoch.model.length, epoch.model.j);
        let supplied: Nodal = from_fn(|i| {
            let unfilled = panel.rate_at(*rule.nodes.get(i).unwrap_or(&1.0)) - net[i];
            j * (rates[i] + unfilled * (rates[i].abs() / gross[i].max(f64::MIN_POSITIVE)))
        });
        let share = series(rates);
        let mut part = BookStep {
            share: Some(share),
            fastest: rates.iter().fold(0.0, |most, rate| rate.abs().max(most)),
            supplied: Some(series(&supplied)),
            ..BookStep::PLAIN
        };
        match response {
            Response::Share(found) => {
                part.error_ratio =
                    found.density_per_rate * chebyshev::truncation(&share[..ORDER]) / allowed;
            }
            Response::Fluxes(sides) => {
                let eaten = Side::eaten_by(own.price(1.0) - own.price(0.0));
                let least = |flux: &Flux| fast::extremes(&flux.survival).0.exp();
                let survival = least(&sides[0]).min(least(&sides[1]));
                let roughness = |flux: &Flux| {
                    let most = roughest + NOISE * flux.logarithm[0].abs();
                    flux.roughness / (allowed / flux.density_per_rate).min(most)
                };
                part.error_ratio = (swept(epoch, &own, eaten, volume / j) / allowed)
                    .max(roughness(&sides[0]))
                    .max(roughness(&sides[1]));
                part.losses = [sides[0].losses, sides[1].losses];
                part.rough = sides.iter().any(|flux| flux.shortcut.is_some());
                let shortcut = |flux| shortcut_error_ratio(flux, order, allowed);
                let shortcut = shortcut(&sides[0]).max(shortcut(&sides[1]));
                part.error_ratio = part.error_ratio.max(shortcut);
                part.depleted = survival < RESTART_SURVIVAL || shortcut > SHORTCUT_SHARE;
                if survival < LEAST_SURVIVAL && (order > 1 || epoch.panels() > 0) {
                    return None;
                }
            }
        }
        Some(part)
    };
    epochs.iter().zip(responses).zip(&rates).map(part).collect()
}

/// A jump step is kept whatever its error ratio.
fn shortcut_error_ratio(flux: &Flux, order: usize, allowed: f64) -> f64 {
    let error_ratio = flux.shortcut.unwrap_or(0.0) / (SHORTCUT_SHARE * allowed);
    if order == 1 { error_ratio.min(1.0) } else { error_ratio }
}

/// The error in the price from what `panel` misses of the stored side that it sweeps, if it does.
fn swept(epoch: &Epoch, panel: &Panel, eaten: Side, volume: f64) -> f64 {
    if !sweep::sweeps(panel, epoch.age) {
        return 0.0;
    }
    let (profile, direction) = (epoch.profile(eaten), eaten.direction());
    let density = |level: f64| {
        let x = (direction * level).max(0.0);
        profile.rest.density(x) * profile.w(x).exp()
    };
    let cuts = profile.segments.iter().map(|segment| direction * segment.to);
    let error = sweep::error(panel, volume.max(f64::MIN_POSITIVE), density, cuts);
    (-epoch.model.nu * epoch.age).exp() * error
}
