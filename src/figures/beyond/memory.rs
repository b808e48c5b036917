//! A book that forgets: cancellations and deposition, which Section X leaves open.

use crate::figures::parts::{SHARE_OF_PEAK, TIME, cusp_times, share_of_peak, solve};
use crate::figures::words;
use crate::figures::{Figure, Inputs, Interaction, Origin, Param};
use crate::math::grid;
use crate::model::{Error, Leg};
use crate::plot::pane::side;
use crate::plot::{Chart, Ink, Mark, Panel, Place, Range, Series, short};
use crate::solver::reversal::Reversal;

pub const FIGURE: Figure = Figure {
    id: "memory",
    title: "A book that forgets",
    origin: Origin::Beyond,
    panels: 3,
    slow: false,
    params: &[
        Param::nu(0.3, 10.0, &[0.0, 0.1, 1.0, 10.0]),
        Param::rate(10.0, &[0.1, 1.0, 10.0, 100.0]),
    ],
    interaction: Interaction::NONE,
    compute,
};

/// The growth of impact is followed over this many durations either side of T.
const SPAN: f64 = 1e3;
const END: f64 = 5.0;

/// The three curves, the share of the peak that stays, and the return time.
fn curves(rate: f64, nu: f64) -> Result<([Series; 3], f64, f64), Error> {
    let growth = solve(&[Leg::constant(1.0 / SPAN, rate), Leg::constant(SPAN, rate)], nu, 0.0)?;
    // After 25 lifetimes nothing is left to decay; with a longer life than 1e15, what stays is too small to see.
    let settled = if nu > 0.0 { (END + 25.0 / nu).min(1e15) } else { END };
    let stop = solve(&[Leg::constant(1.0, rate)], nu, settled)?;
    let reversal = Reversal::solve(rate, nu)?;
    let turn = grid::merged([cusp_times(2.0), reversal.trajectory.times(60)].concat());
    let series = [
        Series::of("impact", &grid::geometric(1.0 / SPAN, SPAN, 120), &|t| growth.price(t)),
        share_of_peak("stop", &stop, &cusp_times(END)),
        share_of_peak("reversal", &reversal.trajectory, &turn),
    ];
    Ok((
        series,
        if nu > 0.0 { stop.price(settled) / stop.price(1.0) } else { 0.0 },
        reversal.return_time(),
    ))
}

fn compute(inputs: &Inputs) -> Result<Chart, Error> {
    let (rate, nu) = (inputs.number("rate"), inputs.number("nu"));
    let ((own, permanent, back), (reference, _, back_without)) =
        (curves(rate, nu)?, curves(rate, 0.0)?);
    let exponent = (own[0].at(SPAN) / own[0].at(0.1 * SPAN)).log10();
    let raised = own[0].at(1.0) / reference[0].at(1.0);
    let large = (0.1 * SPAN, own[0].at(0.1 * SPAN));
    let mut pairs = own.into_iter().zip(reference).map(|(own, reference)| {
        let reference = Series { name: format!("{}, no cancellations", own.name), ..reference };
        let own = own.styled(Ink::Price, Mark::Bold).keyed(&format!("*νT* = {}", short(nu)));
        vec![own, reference.styled(Ink::Quiet, Mark::Dashed).keyed("no cancellations")]
    });
    let mut next = || pairs.next().unwrap_or_default();
    let growth = Panel::fitted_log(
        "Impact against volume, at a fixed rate",
        ("volume bought  *Q*/(*m*₀*T*)", Range::log(1.0 / SPAN, SPAN)),
        "impact  *I*  in units of √(*DT*)",
        next(),
    );
    let mut stop =
        Panel::fitted("After a stop", (TIME, Range::linear(0.0, END)), SHARE_OF_PEAK, next());
    stop.series.push(
        Series::of("permanent", &[0.0, END], &|_| permanent)
            .styled(Ink::Strong, Mark::Dotted)
            .keyed("what stays for ever"),
    );
    let reversal =
        Panel::fitted("A reversal", (TIME, Range::linear(0.0, 2.0)), SHARE_OF_PEAK, next()).noted(
            Place::Point(1.0 + back, 0.0),
            "",
            Ink::Price,
        );
    let description = format!(
        "With νT = {} and m₀/J = {}, the impact of the largest orders shown grows as the volume to the power {}. \
         After a stop {} of the peak stays for ever. A reversal is back at the start after {} T, against {} T with no cancellations.",
        short(nu),
        short(rate),
        words::amount(exponent),
        words::share(permanent),
        words::amount(back),
        words::amount(back_without),
    );
    let values = [
        ("exponent", exponent),
        ("permanent", permanent),
        ("return", back),
        ("returnWithout", back_without),
        ("raised", raised),
    ];
    let stays = if nu > 0.0 {
        format!("{} of the peak never fades", words::share(permanent))
    } else {
        String::new()
    };
    let panes = vec![
        growth.pane().annotated(
            large,
            side::UPPER_LEFT,
            &format!("Large orders: the power is {}", words::amount(exponent)),
        ),
        stop.pane().phase(0.0, 1.0, "you buy").annotated(
            (0.5 * END, permanent),
            side::BELOW,
            &stays,
        ),
        reversal.pane().phase(0.0, 1.0, "you buy").phase(1.0, 2.0, "you sell it back"),
    ];
    Ok(Chart::new(panes, description).with_values(&values))
}
