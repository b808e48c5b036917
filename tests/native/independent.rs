//! The solver against the lattice, which shares nothing with it.

use crate::lattice;
use crate::support::{largest, peak, problem};
use llob::{Leg, Market, Problem};

const TIMES: [f64; 7] = [0.2, 0.45, 0.7, 0.95, 1.2, 1.45, 1.9];

/// The lattice's largest distance from the solver in price and in cost, as shares.
fn distance(legs: &[lattice::Leg], nu: f64, h: f64) -> (f64, f64) {
    let ramps: Vec<Leg> = legs.iter().map(|leg| Leg::ramp(leg[0], leg[1], leg[2])).collect();
    let trajectory =
        Problem { market: Market::new(1.0, 1.0, nu).unwrap(), ..problem(&ramps, 2.0, 1e-5) }
            .solve()
            .unwrap();
    let peak = peak(&trajectory);
    let run = lattice::solve(legs, nu, &TIMES, h, (-peak - 7.0, peak + 7.0));
    let gap = largest(TIMES.iter().zip(&run.prices).map(|(&t, price)| trajectory.price(t) - price));
    (gap / peak, (run.cost / trajectory.cost() - 1.0).abs())
}

#[test]
fn the_lattice_converges_on_the_solver() {
    let cases: [(&[lattice::Leg], f64); 6] = [
        (&[[0.5, 2.0, -3.0], [0.5, 0.0, 0.0], [0.5, 1.0, 1.0]], 0.0),
        (&[[0.3, 40.0, 40.0], [0.3, -70.0, -5.0], [0.2, 0.0, 0.0], [0.5, 0.0, 90.0]], 0.0),
        (&[[0.5, 300.0, 300.0], [0.5, 0.5, 0.5], [0.3, -20.0, -20.0]], 0.0),
        (&[[0.25, 100.0, 100.0], [0.25, -100.0, -100.0], [0.3, 50.0, -50.0]], 0.0),
        (&[[0.5, 20.0, 5.0], [0.5, -15.0, -15.0]], 0.4),
        (&[[0.6, 4.0, 4.0], [0.2, 0.0, 0.0], [0.5, -6.0, 0.0]], 5.0),
    ];
    for (legs, nu) in cases {
        let (coarse, fine) = (distance(legs, nu, 0.04), distance(legs, nu, 0.01));
        assert!(
            fine.0 < 3e-4 && fine.1 < 1e-3 && fine.0 < coarse.0 / 4.0,
            "{legs:?}, nu = {nu}: {coarse:?}, then {fine:?}"
        );
    }
}
