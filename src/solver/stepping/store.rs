//! Stores the book at the end of an epoch, so that the next can forget the past.

use crate::solver::path::Panel;
use crate::solver::stored::{Profile, Side};
use crate::solver::sums::{Epoch, Losses, Regime};

/// The first segment of a stored side spans this many diffusion lengths σ, this many widths of the
/// layer ahead of a fast price, or this many of the resting book's straight part, whichever is
/// least. The fit halves a segment that is too wide, so these bear only on its speed.
const DIFFUSION_LENGTHS: f64 = 6.0;
const LAYERS: f64 = 16.0;
const BENDS: f64 = 6.0;

/// A side's survival is a difference that vanishes at the price only to within its error, and may turn
/// negative just beside it. It is kept above a floor that rises to this over one diffusion length. That
/// is a fifteenth of the survival below which a panel is refused.
const SURVIVAL_FLOOR: f64 = 1e-3; // Tests pass at 16 times this, and fail at 1,024 times.

/// The width of the finest feature at the price after `last`, unless it is too fine to matter.
pub fn finest(epoch: &Epoch, last: &Panel, allowed: f64) -> f64 {
    let layer = (DIFFUSION_LENGTHS * (last.root + last.width))
        .min(LAYERS / last.speed(1.0).abs())
        .min(BENDS / epoch.model.rest.gamma);
    layer.max(allowed.min(epoch.age.sqrt()))
}

/// What a fit needs to know of the solution so far, in the book's own units.
pub struct FitSettings {
    /// The price, from where it started.
    pub price: f64,
    /// For each side, the distance beyond which trading has left no trace.
    pub span: [f64; 2],
    /// The width of the finest feature expected at the price.
    pub finest: f64,
    /// The size of the price.
    pub scale: f64,
    /// The error allowed, as a move in the price.
    pub allowed: f64,
}

/// The bids and the asks at the end of the epoch's last panel.
pub fn book(epoch: &mut Epoch, settings: &FitSettings) -> Option<[Profile; 2]> {
    let departure = |epoch: &mut Epoch, x: f64| {
        epoch.departure(epoch.price + x, epoch.price, 0.0, settings.scale).0
    };
    // A stored book vanishes at the price, and a summed one does so only to within its error.
    let unmet = (epoch.regime == Regime::Filled).then(|| departure(epoch, 0.0));
    let rest = epoch.model.rest;
    let [bids, asks] = Side::BOTH.map(|side| {
        let blank =
            Profile { advance: side.direction() * settings.price, ..Profile::resting(rest) };
        let cuts = epoch.profile(side).needed_cuts(side.direction() * epoch.price);
        let mut w = |x: f64| match unmet {
            Some(unmet) => {
                let departure =
                    departure(epoch, side.direction() * x) - unmet * (-x / settings.finest).exp();
                (-side.direction() * departure / rest.density(x)).ln_1p()
            }
            None => log_ratio(epoch, side, x, rest.density(x)),
        };
        blank.fit(&mut w, settings.finest, settings.span[side as usize], settings.allowed, &cuts)
    });
    Some([bids?, asks?])
}

/// In an emptied book, the logarithm of the ratio of the density to `rest`, at distance x into `side`.
fn log_ratio(epoch: &mut Epoch, side: Side, x: f64, rest: f64) -> f64 {
    let position = epoch.price + side.direction() * x;
    let deposit = epoch.deposit(position, 0.0, None);
    let supply = epoch.supply(side, position, 0.0, &deposit, f64::NEG_INFINITY).logarithm().0;
    let least = -SURVIVAL_FLOOR * (-x / epoch.age.sqrt()).exp_m1();
    let left = |gone: f64| (-(gone - supply).exp_m1()).max(least);
    let survival = match epoch.latest[side as usize] {
        Losses::None => left(
            epoch.supply_and_trades(side.opposite(), position, 0.0, &deposit, supply).logarithm().0,
        ),
        Losses::Layer(sharpness) => -(-sharpness * x).exp_m1(),
        Losses::Flux(_) => left(epoch.losses(side, position, 0.0, supply).0),
    };
    supply + (survival / rest).ln()
}
