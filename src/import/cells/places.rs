//! The clocks of named places.

use super::platform::{Offsets, offsets_at};
use std::collections::HashMap;

const DAY: i64 = 86_400;

/// A place, and its offset at each midnight of UTC that has been asked about.
pub struct Place {
    rules: Offsets,
    midnights: HashMap<i64, Option<i64>>,
}

impl Place {
    /// From a name such as `europe/paris`, if it is known.
    pub fn named(name: &str) -> Option<Self> {
        offsets_at(name).map(|rules| Self { rules, midnights: HashMap::new() })
    }

    /// The seconds by which its clock is ahead of UTC when it reads `clock`. An hour that comes twice is
    /// taken the first time.
    pub fn offset(&mut self, clock: i64) -> Option<i64> {
        let day = clock.div_euclid(DAY);
        let [before, after] = [day - 1, day + 2]
            .map(|day| *self.midnights.entry(day).or_insert_with(|| (self.rules)(day * DAY)));
        let holds = |offset: &i64| (self.rules)(clock - offset) == Some(*offset);
        if before == after {
            before
        } else {
            before.filter(holds).or(after.filter(holds)).or(before)
        }
    }
}
