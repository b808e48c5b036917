//! Remembers a part of a figure that only some of its parameters bear on.

use crate::model::Error;
use std::sync::Mutex;

/// The last value that was computed, and the numbers that it came from.
pub struct Memo<V>(Mutex<Option<(Vec<f64>, V)>>);

impl<V: Clone> Memo<V> {
    pub const fn new() -> Self {
        Self(Mutex::new(None))
    }

    /// What `compute` gives, which must depend on `key` alone.
    pub fn get(&self, key: &[f64], compute: impl FnOnce() -> Result<V, Error>) -> Result<V, Error> {
        let kept = self
            .0
            .lock()
            .ok()
            .and_then(|kept| Some(kept.as_ref().filter(|kept| kept.0 == key)?.1.clone()));
        if let Some(value) = kept {
            return Ok(value);
        }
        let value = compute()?;
        if let Ok(mut kept) = self.0.lock() {
            *kept = Some((key.to_vec(), value.clone()));
        }
        Ok(value)
    }
}
