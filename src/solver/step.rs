//! Tries one panel, and judges it.

use super::epoch::{Epoch, Losses, Regime};
use super::panel::{ORDER, Panel};
use super::{collocation, flux};
use crate::math::chebyshev;

/// An epoch ends when the idle side's survival falls below this, and a panel fails at a tenth of it.
const SHADOW: f64 = 0.15;

/// However little it would move the price, the flux's logarithm is not allowed a larger error.
const ROUGHEST: f64 = 0.2;

/// What a panel has to meet.
#[derive(Debug, Clone, Copy)]
pub struct Demand {
    /// The size of the price.
    pub scale: f64,
    /// The error allowed in the price.
    pub price: f64,
    /// The error allowed in time, where the price all but jumps.
    pub time: f64,
    /// The idle side's flux is negligible below this share of the meta-order's.
    pub flux: f64,
    /// A bound on the distance between any two prices, up to the end of the leg.
    pub range: f64,
    /// The time left in the leg, from the panel's start.
    pub left: f64,
}

impl Demand {
    /// The error allowed over `panel`. A price that outruns diffusion may also be early or late.
    fn allowed(&self, panel: &Panel) -> f64 {
        let speed = panel.speed(0.05).abs().min(panel.speed(1.0).abs());
        let jumps = speed * panel.elapsed(1.0).sqrt() > 3.0;
        self.price + if jumps { speed * self.time } else { 0.0 }
    }
}

/// A solved panel.
pub struct Step {
    pub panel: Panel,
    pub losses: Losses,
    /// Its estimated error as a share of what is allowed.
    pub load: f64,
    /// Whether the idle side is getting too hard to follow without a restart.
    pub shadowed: bool,
}

/// Solves `blank` at full order. It continues `before`, if there is one, which also gives the first
/// guess unless `afresh` is set. `None` means that the equations did not converge.
pub fn attempt(
    epoch: &mut Epoch,
    blank: Panel,
    before: Option<&Panel>,
    afresh: bool,
    demand: &Demand,
) -> Option<Step> {
    let guess = match before.filter(|_| !afresh) {
        Some(before) => collocation::continuation(before, blank),
        None => collocation::solve_straight(epoch, blank, demand.scale, 0.05)?,
    };
    let panel =
        collocation::solve(epoch, guess, ORDER, demand.scale, &|panel| demand.allowed(panel))?;
    let allowed = demand.allowed(&panel);
    // An edge of the book that lies before the first node shows only as a jolt in the speed.
    let jolt =
        before.map_or(0.0, |before| (panel.speed(0.0) - before.speed(1.0)).abs() * panel.pace(0.0));
    // Near a kink the terms fall slowly, and many more of them add up.
    let kink = (0.7 / (1.0 - chebyshev::decay(&panel.moves).min(0.78))).powi(2).max(1.0);
    let load = (kink * chebyshev::truncation(&panel.moves)).max(jolt / (3 * ORDER * ORDER) as f64)
        / allowed;
    if load > 1.0 {
        return Some(Step { panel, losses: Losses::None, load, shadowed: false });
    }
    with_flux(epoch, panel, ORDER, load, allowed, demand)
}

/// Solves `blank` as a straight line at its mean rate: the way through a jump.
pub fn leap(epoch: &mut Epoch, blank: Panel, demand: &Demand) -> Option<Step> {
    let level = Panel { rate: 0.5 * (blank.rate + blank.rate_at(1.0)), ramp: 0.0, ..blank };
    let panel = collocation::solve_straight(epoch, level, demand.scale, 1e-9)?;
    with_flux(epoch, panel, 1, 0.0, f64::INFINITY, demand)
}

fn with_flux(
    epoch: &mut Epoch,
    panel: Panel,
    order: usize,
    load: f64,
    allowed: f64,
    demand: &Demand,
) -> Option<Step> {
    let Regime::Deep(Some(eaten)) = epoch.regime else {
        return Some(Step { panel, losses: Losses::None, load, shadowed: false });
    };
    let negligible = flux::Negligible {
        flux: demand.flux * panel.rate_at(0.5).abs(),
        speed: 4.0 * demand.range / (demand.left - panel.elapsed(1.0)).max(0.0),
    };
    let flux = flux::solve(epoch, &panel, eaten.opposite(), order, negligible)?;
    (order == 1 || flux.survival > 0.1 * SHADOW).then_some(Step {
        panel,
        losses: flux.losses,
        load: load.max(flux.roughness / (flux.steepness * allowed).min(ROUGHEST)),
        shadowed: flux.survival < SHADOW,
    })
}
