//! Buys a stock, sells it back, and prints what that did: `cargo run --example round_trip`.

use llob::{Error, Leg, Market, Problem, Schedule};

fn main() -> Result<(), Error> {
    // Prices are shares of the stock's price, volumes are shares, and times are days.
    let market = Market::new(4e-6, 1e5, 0.0)?;
    let schedule = Schedule::new([
        Leg::constant(0.25, 1e6),
        Leg::constant(0.25, 0.0),
        Leg::ramp(0.5, -1e6, 0.0),
    ])?;
    let problem =
        Problem { market, horizon: 2.0, book_times: vec![0.25], ..Problem::new(schedule) };
    let trajectory = problem.solve()?;

    println!("days   impact, bp");
    for days in [0.1, 0.25, 0.5, 0.75, 1.0, 2.0] {
        println!("{days:4.2}   {:+7.2}", 1e4 * trajectory.price(days));
    }
    let quotes = trajectory.books()[0].quotes(1e3)?;
    println!(
        "As the purchase ends, 1000 shares are bid at {:+.2} bp and offered at {:+.2} bp.",
        1e4 * quotes.bid,
        1e4 * quotes.ask
    );
    println!("The round trip costs the price of {:.0} shares.", trajectory.cost());
    Ok(())
}
