//! The estimate for real fills.

use crate::brokers::samples;
use crate::support::assert_close;
use llob::Fill;
use llob::estimate::{Conditions, Estimate, estimate};
use llob::exact::ConstantRate;
use llob::import::read_fills;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

/// Friday 22 March 2024, at 09:30.
const FRIDAY: f64 = 1_711_099_800.0;
const DAY: f64 = 86_400.0;

fn usual(fills: &[Fill]) -> Estimate {
    estimate(fills, &Conditions::new(5e6, 2.0)).unwrap()
}

/// A fill each minute.
fn steady(from: f64, minutes: u32, quantity: f64) -> Vec<Fill> {
    (0..minutes).map(|i| Fill::new(from + 60.0 * f64::from(i), quantity, Some(20.0))).collect()
}

#[track_caller]
fn assert_alike(a: &Estimate, b: &Estimate, share: f64) {
    assert_close(a.yours.peak, b.yours.peak, share * b.yours.peak, "peak");
    assert_close(a.yours.cost, b.yours.cost, share * b.yours.cost.abs(), "cost");
}

#[test]
fn a_steady_order_follows_the_closed_form() {
    for quantity in [-5.0, 50.0, 5000.0] {
        let found = usual(&steady(FRIDAY, 60, quantity));
        let (days, diffusivity) = (1.0 / 6.5, 1e-3 * 100.0 * 100.0 / 2.0);
        let peak = ConstantRate::new(60.0 * quantity.abs() / days / 5000.0).unwrap().amplitude()
            * (diffusivity * days).sqrt();
        for outcome in [&found.yours, &found.even] {
            assert_close(outcome.peak, peak, 1e-4 * peak, "peak");
            assert_close(outcome.cost, 2.0 / 3.0 * peak, 1e-4 * peak, "cost");
            assert_close(
                outcome.money.unwrap(),
                outcome.cost * 0.12 * quantity.abs(),
                1e-9,
                "money",
            );
            assert!(outcome.impact.iter().all(|impact| impact * quantity >= 0.0));
        }
    }
}

#[test]
fn splitting_merging_and_reordering_change_nothing() {
    let pair = ["even.csv", "even-one-split.csv"].map(|name| {
        usual(
            &read_fills(samples("fills", name)[0].1.as_bytes(), &Default::default()).unwrap().fills,
        )
    });
    assert_alike(&pair[0], &pair[1], 1e-9);
    for seed in 0..12 {
        let random = &mut Pcg64::seed_from_u64(seed);
        let fill = |_| {
            Fill::new(
                FRIDAY + random.random_range(0.0..9000.0),
                random.random_range(-300.0..1000.0),
                None,
            )
        };
        let fills: Vec<Fill> = (0..40).map(fill).collect();
        let halves = |fill: &Fill| {
            [0.002, 0.0].map(|lag| Fill::new(fill.time + lag, fill.quantity / 2.0, None))
        };
        let split: Vec<Fill> = fills.iter().rev().flat_map(halves).collect();
        assert_alike(&usual(&split), &usual(&fills), 1e-6);
    }
    let merged: Vec<Fill> = steady(FRIDAY, 60, 2500.0).into_iter().step_by(5).collect();
    assert_alike(&usual(&merged), &usual(&steady(FRIDAY, 60, 500.0)), 1e-9);
}

#[test]
fn nights_and_weekends_are_not_trading_time() {
    let two_days = |gap: f64| {
        [steady(FRIDAY - gap + 3.0 * DAY, 390, 100.0), steady(FRIDAY + 3.0 * DAY, 390, 100.0)]
            .concat()
    };
    let (weekend, night) = (
        usual(&two_days(3.0 * DAY)),
        usual(&[steady(FRIDAY - DAY, 390, 100.0), steady(FRIDAY, 390, 100.0)].concat()),
    );
    assert_alike(&weekend, &night, 1e-9);
    assert_close(
        night.yours.peak,
        night.even.peak,
        1e-4 * night.even.peak,
        "two days are one order",
    );
    assert!(weekend.times.is_sorted_by(|a, b| a < b));
    let mut always = Conditions::new(5e6, 2.0);
    always.hours = 24.0;
    let peak = |gap: f64| estimate(&two_days(gap), &always).unwrap().yours.peak;
    assert!(peak(3.0 * DAY) < 0.99 * peak(DAY), "a market that never closes relaxes at weekends");
}

#[test]
fn a_block_is_spread_until_the_solver_can_take_it() {
    let mut conditions = Conditions::new(5e6, 2.0);
    conditions.resolution = 0.001;
    let found = estimate(&[Fill::new(FRIDAY, 5e5, None)], &conditions).unwrap();
    assert!(found.spread);
    assert_close(found.yours.peak, 100.0 * 0.1f64.sqrt(), 0.01, "Y σ √(Q/V)");
}

#[test]
fn bad_input_is_named() {
    let message = |fills: &[Fill], volume| {
        estimate(fills, &Conditions::new(volume, 2.0)).unwrap_err().to_string()
    };
    assert!(message(&[], 1e6).starts_with("fills must be"));
    assert!(message(&[Fill::new(f64::NAN, 1.0, None)], 1e6).starts_with("fills[0].time"));
    assert!(message(&steady(0.0, 2, 1.0), 0.0).starts_with("volume"));
}
