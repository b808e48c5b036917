//! The paper's own suggestion: step Eq. (7) on a lattice, and find the price as the book's zero.
//! It shares no code with the solver. The tests use it as an independent check, and the benchmark
//! as the baseline. D = J = 1.
//!
//! The lattice is uniform and the steps explicit, with `dt = h²/6`, at which the heat equation's
//! leading error cancels. The meta-order enters as a kink between two sites, written as the two
//! fluxes into the price so that nothing cancels in an empty book. The scheme is of second order.

/// A leg's duration, rate and final rate.
pub type Leg = [f64; 3];

pub struct Run {
    /// The price at each of the times asked for.
    pub prices: Vec<f64>,
    pub cost: f64,
}

struct Lattice {
    h: f64,
    nu: f64,
    /// The price at site 0, in sites.
    first: f64,
    book: Vec<f64>,
    spare: Vec<f64>,
    /// The last site that holds bids.
    site: usize,
}

impl Lattice {
    fn new(nu: f64, h: f64, span: (f64, f64)) -> Self {
        let (first, gamma) = ((span.0 / h).floor() - 0.5, nu.sqrt());
        let rest =
            |y: f64| if nu == 0.0 { -y } else { y.signum() * (-gamma * y.abs()).exp_m1() / gamma };
        let book: Vec<f64> =
            (0..=(span.1 / h - first) as usize).map(|i| rest((first + i as f64) * h)).collect();
        Self { h, nu, first, spare: book.clone(), book, site: -first as usize }
    }

    /// The drop per site of the bids and of the asks at the price, and the price's place in its cell.
    /// The two drops differ by `rate · h`, and their lines meet at zero.
    fn kink(&self, rate: f64) -> (f64, f64, f64) {
        let (bids, asks, jump) =
            (self.book[self.site], -self.book[self.site + 1], rate.abs() * self.h);
        let (idle, eaten) = if rate >= 0.0 { (bids, asks) } else { (asks, bids) };
        let p = jump - idle - eaten;
        let root = (p * p + 4.0 * jump * idle).sqrt().max(p.abs());
        let gentle = if p > 0.0 { 2.0 * jump * idle / (p + root) } else { 0.5 * (root - p) };
        let steep = gentle + jump;
        if rate >= 0.0 {
            (gentle, steep, 1.0 - asks / steep)
        } else {
            (steep, gentle, bids / steep)
        }
    }

    fn price(&self, rate: f64) -> f64 {
        (self.first + self.site as f64 + self.kink(rate).2) * self.h
    }

    fn step(&mut self, rate: f64, dt: f64) {
        let (mix, site) = (dt / (self.h * self.h), self.site);
        let keep = 1.0 - 2.0 * mix - self.nu * dt;
        let (bids_drop, asks_drop, at) = self.kink(rate);
        let (old, new) = (&self.book, &mut self.spare);
        for (new, old) in new[1..].iter_mut().zip(old.windows(3)) {
            *new = keep * old[1] + mix * (old[0] + old[2]);
        }
        new[site] = (keep + mix) * old[site] + mix * (old[site - 1] - bids_drop);
        new[site + 1] = (keep + mix) * old[site + 1] + mix * (old[site + 2] + asks_drop);
        if self.nu > 0.0 {
            for (i, value) in new.iter_mut().enumerate().take(old.len() - 1).skip(1) {
                *value +=
                    self.nu.sqrt() * dt * (2.0 * (site as f64 + at - i as f64)).clamp(-1.0, 1.0);
            }
        }
        // What the meta-order could not get at one site, it takes from the next.
        while new[self.site + 1] >= 0.0 {
            self.site += 1;
            if rate > 0.0 {
                new[self.site + 1] += std::mem::take(&mut new[self.site]);
            }
        }
        while new[self.site] < 0.0 {
            self.site -= 1;
            if rate < 0.0 {
                new[self.site] += std::mem::replace(&mut new[self.site + 1], -f64::MIN_POSITIVE);
            }
        }
        std::mem::swap(&mut self.book, &mut self.spare);
    }
}

/// Solves `legs` with sites `h` apart from `span.0` to `span.1`, up to the last of the rising `times`.
pub fn solve(legs: &[Leg], nu: f64, times: &[f64], h: f64, span: (f64, f64)) -> Run {
    let mut lattice = Lattice::new(nu, h, span);
    let mut run = Run { prices: Vec::new(), cost: 0.0 };
    let end: f64 = legs.iter().map(|leg| leg[0]).sum();
    let rest = [(times[times.len() - 1] - end).max(0.0) * (1.0 + 1e-12), 0.0, 0.0];
    let mut start = 0.0;
    for &[duration, from, to] in legs.iter().chain([&rest]) {
        let (mut now, rate) = (start, |t: f64| from + (to - from) * (t - start) / duration);
        while now < start + duration {
            let stop =
                times.get(run.prices.len()).map_or(f64::INFINITY, |&due| due).min(start + duration);
            let steps = ((stop - now) * 6.0 / (h * h)).ceil();
            let dt = (stop - now) / steps;
            for step in 0..steps as usize {
                let rate = rate(now + (step as f64 + 0.5) * dt);
                let before = lattice.price(rate);
                lattice.step(rate, dt);
                run.cost += 0.5 * rate * dt * (before + lattice.price(rate));
            }
            now = stop;
            while times.get(run.prices.len()).is_some_and(|&due| due <= now) {
                run.prices.push(lattice.price(rate(now)));
            }
        }
        start += duration;
    }
    run
}
