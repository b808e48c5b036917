//! Shows the panels on which the solver follows a fast order that stops. It prints them as a table, and
//! draws them: `cargo run --example panels docs/panels.svg`.

use llob::draw::{Scene, Theme, View, svg};
use llob::plot::{Ink, Mark, Panel, Plot, Range, Series};
use llob::{Leg, Problem};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::env::args().nth(1).ok_or("name a file to write to")?;
    let solved = Problem::in_units(&[Leg::constant(1.0, 100.0)], 0.0, 2.0)?.solve()?;
    // Asked for a single time, the trajectory gives the least that it ever does: the ends of its panels.
    let ends = solved.times(1);
    for (panel, end) in ends.iter().enumerate().skip(1) {
        println!("| {panel} | {end:.5} | {:.3} |", solved.price(*end));
    }
    println!("{:?}", solved.work());

    let price = |time: f64| solved.price(time);
    let series = vec![
        Series::of("price", &solved.times(400), &price).styled(Ink::Price, Mark::Bold),
        Series::of("ends", &ends, &price).styled(Ink::Strong, Mark::Dots),
    ];
    let title = "Each dot is the end of a panel";
    let panel = Panel::new(
        title,
        ("time  *t*", Range::linear(0.0, 2.05)),
        ("price  *y*", Range::linear(0.0, 15.0)),
        series,
    );
    let plot = Plot::new(vec![panel], "The price during and after a fast order.".into());
    let view = View { width: 680.0, height: 340.0, font_size: 13.0, theme: Theme::Light };
    Ok(std::fs::write(file, svg::document(&Scene::new(&plot, view)?, title, &plot.description))?)
}
