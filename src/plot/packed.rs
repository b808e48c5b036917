//! Serialises numbers as their little-endian bytes. A series then crosses into JavaScript, and from
//! a worker to the page, as one copy instead of one call for each number.

use serde::de::{Deserializer, Visitor};
use serde::ser::Serializer;

pub fn serialize<S: Serializer>(numbers: &[f64], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(
        numbers.iter().map(|number| number.to_le_bytes()).collect::<Vec<_>>().as_flattened(),
    )
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<f64>, D::Error> {
    deserializer.deserialize_bytes(Bytes)
}

struct Bytes;

impl Visitor<'_> for Bytes {
    type Value = Vec<f64>;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("the bytes of some numbers")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Vec<f64>, E> {
        Ok(bytes.as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes)).collect())
    }
}
