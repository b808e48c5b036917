//! One of several books: Eq. (8) for it alone, in its own units, where D = J = 1.

use super::dent::{self, Segment};
use crate::math::chebyshev;
use crate::math::fast::rough_ln;
use crate::math::quadrature::integrate;
use crate::math::special::saturate;
use crate::solver::march::history::History;
use crate::solver::path::{Panel, Series};
use crate::solver::stored::{Profile, Side};
use crate::solver::sums::{Effort, Epoch, Probe, Regime, Tree};

/// Diffusion leaves no trace this many √t beyond the price's furthest, nor does a book that forgets
/// this many widths 1/γ from the price: exp(−25) of the dent.
const TRACE: f64 = 10.0;
const BENDS: f64 = 25.0;

/// The first stored segment spans this many diffusion lengths σ, or widths of the layer ahead of a
/// fast price, or widths 1/γ. It is halved if need be, so this bears only on speed.
const FINEST: f64 = 5.0;

/// A change of bias is like trading at no more than this rate, or it would swamp a very brief piece.
const GENTLE: f64 = 1e-4;

/// A swept book's errors count at most this many times more. Beyond it they are its sums' noise.
const MOST_EXPOSURE: f64 = 30.0;

/// A book, in the units that all of them share.
#[derive(Debug, Clone, Copy)]
pub struct Member {
    /// √D.
    pub length: f64,
    pub j: f64,
    pub nu: f64,
}

/// A book at one time: one that rests about `centre`, plus a dent. Levels count from that centre.
#[derive(Debug, Clone)]
pub struct Stored {
    pub member: Member,
    pub centre: f64,
    pub dent: Vec<Segment>,
}

impl Stored {
    /// φ at the level `y`, both in the shared units.
    pub fn density(&self, y: f64) -> f64 {
        let x = y / self.member.length - self.centre;
        let dent = self.dent.iter().find_map(|segment| segment.at(x)).unwrap_or(0.0);
        (resting(self.member.nu, x) + dent) * self.member.j / self.member.length
    }

    /// The same for a book at rest about 0.
    pub fn rest(&self, y: f64) -> f64 {
        resting(self.member.nu, y / self.member.length) * self.member.j / self.member.length
    }

    /// The levels at which each segment of the dent starts and ends.
    pub fn spans(&self) -> impl Iterator<Item = [f64; 2]> {
        self.dent.iter().map(|s| [s.near, s.far].map(|x| (x + self.centre) * self.member.length))
    }

    /// `∫ψ² dy / 2L`, where ψ is the departure from a book at rest about 0.
    pub fn energy(&self) -> f64 {
        let square = |y: f64| (self.density(y) - self.rest(y)).powi(2);
        let whole: f64 = self.spans().map(|ends| integrate(square, &ends, 1e-9).abs()).sum();
        0.5 * whole * self.member.length.powi(2) / self.member.j
    }
}

fn resting(nu: f64, x: f64) -> f64 {
    -saturate(nu.sqrt(), x.abs()).copysign(x)
}

pub struct Ledger {
    pub member: Member,
    /// How far an error in this book's density can move the price, while the books are full.
    pub leverage: f64,
    /// How much further once this book has been swept, and only the others hold the price.
    pub exposure: f64,
    /// The size of its departure from rest, as a share of the price's. A short memory keeps it small.
    faintness: f64,
    /// What is added to its density at the price, to find out whether that matters.
    pub bias: f64,
    centre: f64,
    dent: Vec<Tree<Segment>>,
    pub epoch: Epoch,
    effort: Effort,
}

impl Ledger {
    /// The books at rest, for a solution that spans `horizon`.
    pub fn all(members: &[Member], horizon: f64, effort: Effort) -> Vec<Self> {
        let faintness = |member: &Member| 1.0 / (1.0 + member.nu * horizon);
        let hold = |member: &Member| member.j / member.length * faintness(member).sqrt();
        let lasting: f64 = members.iter().map(hold).sum();
        let ledger = |member: &Member| Self {
            member: *member,
            leverage: member.j / member.length.min(1.0)
                * (faintness(member).sqrt() / lasting).max(1.0),
            exposure: lasting / (lasting - hold(member)).max(lasting / MOST_EXPOSURE),
            faintness: faintness(member),
            bias: 0.0,
            centre: 0.0,
            dent: Vec::new(),
            epoch: at_rest(member.nu, effort),
            effort,
        };
        members.iter().map(ledger).collect()
    }

    /// `panel`, as this book sees it.
    pub fn own(&self, panel: &Panel) -> Panel {
        let length = self.member.length;
        let origin = panel.origin / length - self.centre;
        Panel { origin, moves: panel.moves.map(|c| c / length), ..*panel }
    }

    /// What the finished panels leave at `position`, less a book that rests about `price`; and its
    /// slope. `scale` is the size of the price, in the shared units.
    pub fn departure(&mut self, position: f64, price: f64, ahead: f64, scale: f64) -> (f64, f64) {
        let (size, delay) = (scale / self.member.length * self.faintness, self.epoch.age + ahead);
        let since = self.epoch.departure(position, price, ahead, size);
        let probe = Probe { position, delay, nu: self.member.nu, effort: self.effort };
        let before = dent::diffused(&mut self.dent, &probe, rough_ln(size.min(delay.sqrt())));
        (since.0 + before.0, since.1 + before.1)
    }

    /// Moves the bias towards the density that would move a resting price by `shift`, for a piece whose
    /// duration is the square of `root`.
    pub fn mislead(&mut self, shift: f64, root: f64) {
        let change = shift / self.member.length * self.faintness - self.bias;
        self.bias += change.clamp(-GENTLE * root, GENTLE * root);
    }

    pub fn push(&mut self, panel: &Panel, share: Series) {
        self.epoch.push_share(&self.own(panel), share);
    }

    /// The book at the end of `history`, with an error in its density of at most `allowed`.
    pub fn store(&mut self, history: &History, scale: f64, allowed: f64) -> Option<Stored> {
        let (member, old) = (self.member, self.centre);
        let Some(last) = history.solved.last().filter(|_| self.epoch.panels() > 0) else {
            let dent = self.dent.iter().map(|tree| tree.spread).collect();
            return Some(Stored { member, centre: old, dent });
        };
        let (last, price, gamma) = (self.own(&last.panel), self.epoch.price, member.nu.sqrt());
        // Either way the dent has an end: a young book still rests about 0 far from the price, and
        // an old one has been rebuilt about the price.
        let old_book = member.nu * history.clock > 1.0;
        let centre = if old_book { old + price } else { 0.0 };
        let trace = if old_book { BENDS / gamma } else { TRACE * history.clock.sqrt() };
        let speed = chebyshev::slope(&last.moves, 1.0).abs() / last.pace(1.0);
        let finest = FINEST * (last.root + last.width).min(1.0 / speed).min(1.0 / gamma);
        let (at, mut dent) = (old + price - centre, Vec::new());
        for side in Side::BOTH {
            let furthest = history.extent[side as usize] / member.length;
            let reach = side.direction() * (furthest + trace) - (old + price);
            let mut departure = |x: f64| {
                self.departure(price + (x - at), price, 0.0, scale).0
                    + (resting(member.nu, x - at) - resting(member.nu, x))
            };
            dent.extend(dent::fit(&mut departure, at, (finest, reach), allowed)?);
        }
        Some(Stored { member, centre, dent })
    }

    /// Starts a new epoch from `stored`.
    pub fn restart(&mut self, stored: Stored) {
        self.centre = stored.centre;
        self.dent = stored.dent.into_iter().map(Tree::new).collect();
        self.epoch = at_rest(self.member.nu, self.effort);
    }
}

fn at_rest(nu: f64, effort: Effort) -> Epoch {
    Epoch::new(Side::BOTH.map(|_| Profile::resting(nu.sqrt())), Regime::Mild, nu, effort)
}
