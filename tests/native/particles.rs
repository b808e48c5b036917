use crate::support::assert_close;
use llob::solver::particles::{Setup, Simulation};
use llob::{Leg, Problem};

fn setup(nu: f64, liquidity: f64, seed: u64) -> Setup {
    let schedule = llob::Schedule::new([Leg::constant(1.0, 3.0)]).unwrap();
    Setup { schedule, nu, liquidity, window: (-5.0, 7.0), step: 0.005, seed }
}

fn prices(setup: Setup) -> [f64; 2] {
    let mut market = Simulation::new(setup).unwrap();
    [1.0, 1.5].map(|time| {
        market.run_until(time);
        market.price()
    })
}

#[test]
fn a_seed_fixes_the_history_and_no_quotes_stay_crossed() {
    assert_eq!(prices(setup(0.1, 30.0, 7)), prices(setup(0.1, 30.0, 7)));
    assert_ne!(prices(setup(0.1, 30.0, 7)), prices(setup(0.1, 30.0, 8)));
    let mut market = Simulation::new(setup(0.1, 30.0, 7)).unwrap();
    for step in 0..200 {
        market.run_until(f64::from(step) * 0.005);
        assert!(market.bids().chain(market.asks()).all(f64::is_finite));
        assert!(market.bids().fold(f64::MIN, f64::max) < market.asks().fold(f64::MAX, f64::min));
    }
}

#[test]
fn the_mean_approaches_the_solver_as_liquidity_grows() {
    for nu in [0.0, 0.3] {
        let solved =
            Problem::in_units(&[Leg::constant(1.0, 3.0)], nu, 1.5).unwrap().solve().unwrap();
        let expected = [solved.price(1.0), solved.price(1.5)];
        let scatter = |liquidity: f64, runs: u64| {
            let errors: Vec<[f64; 2]> = (0..runs)
                .map(|seed| prices(setup(nu, liquidity, seed)))
                .map(|p| [p[0] - expected[0], p[1] - expected[1]])
                .collect();
            let mean =
                |f: &dyn Fn(&[f64; 2]) -> f64| errors.iter().map(f).sum::<f64>() / runs as f64;
            ([mean(&|e| e[0]), mean(&|e| e[1])], mean(&|e| e[0] * e[0]).sqrt())
        };
        let (thin, middling, deep) = (scatter(2.0, 200), scatter(30.0, 40), scatter(500.0, 24));
        // The scatter of one run falls as the root of the liquidity, by about 4 at each step here.
        assert!(
            middling.1 < thin.1 / 2.0 && deep.1 < middling.1 / 2.0,
            "{thin:?}, {middling:?}, {deep:?}"
        );
        for bias in deep.0 {
            assert_close(bias, 0.0, 0.02 * expected[0], format!("nu = {nu}"));
        }
    }
}
