//! Trading time: the seconds since the first fill during which the market was open.
//!
//! A file does not say when its market opens, but that hardly matters. Any session that holds every
//! fill's time of day leaves the same trading time between two fills.

use crate::math::calendar::{DAY, is_weekend};
use crate::math::grid;
use crate::model::Fill;

/// A time past this is a date, and so has a day of the week. It is in 1973.
const DATED: f64 = 1e8;

/// Closes are not marked on a curve of more days than this.
const MOST_CLOSES: f64 = 400.0;

/// A trading time this close to a session's end, in seconds, is at it.
const INSTANT: f64 = 1e-4;

pub struct TradingClock {
    /// The time of day at which a session opens, and how long it lasts.
    open: f64,
    session: f64,
    /// What to add to the day on which a session opens for the day that it belongs to.
    lag: i64,
    closed_at_weekends: bool,
    /// The first fill, in trading time since 1970.
    start: (i64, f64),
}

/// Whether the file gave only dates.
pub fn are_bare_dates(fills: &[Fill]) -> bool {
    fills.iter().all(|fill| fill.time > DATED && fill.time.rem_euclid(DAY) < 1.0)
}

impl TradingClock {
    /// For fills in order. The night is the longest part of the day in which none was made.
    pub fn fitted(fills: &[Fill], hours: f64) -> Self {
        let times = grid::merged(fills.iter().map(|fill| fill.time.rem_euclid(DAY)).collect());
        let gaps = times.windows(2).map(|pair| (pair[1] - pair[0], pair[1]));
        let over_midnight = (times[0] + DAY - times[times.len() - 1], times[0]);
        let (night, open) =
            gaps.fold(over_midnight, |best, gap| if gap.0 > best.0 { gap } else { best });
        let mut clock = Self {
            open,
            session: (3600.0 * hours).max(DAY - night),
            lag: ((open + 0.5 * (DAY - night)) / DAY) as i64,
            closed_at_weekends: false,
            start: (0, 0.0),
        };
        let at_weekend = |fill: &Fill| is_weekend(clock.place(fill.time).0);
        clock.closed_at_weekends =
            hours < 24.0 && fills[0].time > DATED && !fills.iter().any(at_weekend);
        clock.start = clock.place(fills[0].time);
        clock
    }

    pub fn session(&self) -> f64 {
        self.session
    }

    /// The number of a time's session, and the seconds since it opened.
    fn place(&self, time: f64) -> (i64, f64) {
        let since = (time.rem_euclid(DAY) - self.open).rem_euclid(DAY);
        let day = ((time - self.open - since) / DAY).round() as i64 + self.lag;
        // Counted from a Monday, the first five days of each seven are open.
        let weekdays = 5 * (day + 3).div_euclid(7) + (day + 3).rem_euclid(7);
        (if self.closed_at_weekends { weekdays } else { day }, since)
    }

    /// The trading time of one of the fills.
    pub fn trading(&self, time: f64) -> f64 {
        let (number, since) = self.place(time);
        (number - self.start.0) as f64 * self.session + (since - self.start.1)
    }

    fn time_of(&self, trading: f64, nudge: f64) -> f64 {
        let sessions = ((trading + self.start.1 + nudge) / self.session).floor().max(0.0);
        let number = self.start.0 + sessions as i64;
        let weekday = 7 * number.div_euclid(5) + number.rem_euclid(5) - 3;
        let day = if self.closed_at_weekends { weekday } else { number } - self.lag;
        day as f64 * DAY + self.open + (trading + self.start.1 - sessions * self.session)
    }

    /// The time on the fills' own clock. A session's end counts as the next one's start.
    pub fn wall(&self, trading: f64) -> f64 {
        self.time_of(trading, INSTANT)
    }

    /// The same, but a session's end counts as its own.
    pub fn close_before(&self, trading: f64) -> f64 {
        self.time_of(trading, -INSTANT)
    }

    /// The trading times before `until` at which a session ends.
    pub fn closes(&self, until: f64) -> Vec<f64> {
        let few = self.session < DAY && until < MOST_CLOSES * self.session;
        let ends = (1..).map(|count| f64::from(count) * self.session - self.start.1);
        ends.take_while(|&end| few && end < until).collect()
    }
}
