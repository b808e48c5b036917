//! Schedules that go wrong if one of the solver's guards is made a thousand times looser. Each was found by a
//! random search, and keeps a margin of three with its guard in place.

use crate::agreement::agree;
use crate::support::problem;
use llob::{Leg, Market, Problem};

/// `legs` are durations, each with its first rate and its last.
#[track_caller]
fn assert_met(market: Market, legs: &[[f64; 3]], horizon: f64, tolerance: f64) {
    let legs: Vec<Leg> = legs.iter().map(|&[time, from, to]| Leg::ramp(time, from, to)).collect();
    let to = |tolerance| Problem { market, ..problem(&legs, horizon, tolerance) };
    let [loose, fine] = [tolerance, 1e-5].map(|tolerance| to(tolerance).solve().unwrap());
    agree(&to(tolerance / 3.0), &fine, f64::INFINITY, |t| loose.price(t)).unwrap();
    let work = [loose.work(), fine.work()];
    assert!(work[0].probes < work[1].probes, "the finer solution took less work: {work:?}");
}

fn forgetting(nu: f64) -> Market {
    Market::new(1.0, 1.0, nu).unwrap()
}

fn fleeing(flight: f64) -> Market {
    Market::default().with_flight(flight).unwrap()
}

#[test]
fn an_epoch_ends_before_a_fading_rate_magnifies_its_leftover_error() {
    let legs = [[0.032, 270.0, 0.0], [0.062, -340.0, -340.0], [0.014, 680.0, 0.011]];
    assert_met(Market::default().with_reach(2.5).unwrap(), &legs, 0.22, 1e-2);
}

#[test]
fn a_panel_is_refused_if_too_few_of_a_side_s_orders_survive() {
    let legs = [
        [0.0014, 970.0, 970.0],
        [2.1e-8, -45.0, -45.0],
        [5.1e-6, 110.0, -270.0],
        [170.0, -65.0, -65.0],
    ];
    assert_met(fleeing(6.8e-4), &legs, 1.7e6, 1e-3);
}

#[test]
fn orders_that_cut_across_the_price_do_not_add_up_over_many_epochs() {
    let legs = [
        [280.0, 300.0, 300.0],
        [6.8e-9, -0.044, -0.044],
        [4.4e-9, -91.0, -91.0],
        [750.0, 960.0, 960.0],
    ];
    assert_met(fleeing(1.5e-5), &legs, 2100.0, 1e-3);
}

#[test]
fn no_narrow_stretch_of_a_stored_book_is_stepped_over() {
    let legs = [
        [0.41, 360.0, 360.0],
        [0.013, 6800.0, -520.0],
        [2.9, -480.0, -480.0],
        [0.047, 4800.0, 4800.0],
    ];
    assert_met(forgetting(0.057), &legs, 3.4e4, 1e-4);
}

#[test]
fn a_first_panel_sees_a_book_that_forgets_quickly_relax() {
    assert_met(forgetting(1.1e4), &[[0.59, 7.1e-4, 7.1e-4], [0.032, 0.09, 0.09]], 6200.0, 1e-4);
}

#[test]
fn a_flux_is_solved_finely_enough_that_its_noise_costs_no_panels() {
    assert_met(Market::default(), &[[1.4, 0.0039, 6.4]], 2.8, 1e-4);
}
