//! A file in words that the reader has never met gives the right fills, a doubt or a refusal.

use crate::brokers::{read, samples};
use crate::support::count;
use llob::import::Fills;
use proptest::prelude::*;
use proptest::sample::subsequence;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::cell::Cell;
use std::collections::BTreeSet;

/// Letters that are part of a time or of a number, and not words of the broker's choosing.
const UNITS: &str = "t z am pm utc gmt est edt et jan feb mar apr xyz usd usdt eur e";

/// The pieces of `text`: each run of letters, and each run of anything else.
fn pieces(text: &str) -> Vec<String> {
    let letters: Vec<char> = text.chars().collect();
    letters.chunk_by(|a, b| a.is_alphabetic() == b.is_alphabetic()).map(String::from_iter).collect()
}

pub fn words(text: &str) -> Vec<String> {
    let all = pieces(text).into_iter().map(|piece| piece.to_lowercase());
    let is_word = |piece: &String| {
        piece.starts_with(char::is_alphabetic) && !UNITS.split(' ').any(|unit| unit == piece)
    };
    all.filter(is_word).collect::<BTreeSet<_>>().into_iter().collect()
}

/// `text` with each of `words`, in any case, changed alike to one of no language.
pub fn renamed(text: &str, words: &[String]) -> String {
    let letter = |n: usize| char::from(b"bcdfghjklmnpqrstvwxz"[n % 20]);
    let rename = |piece: String| match words.iter().position(|word| *word == piece.to_lowercase()) {
        Some(n) => format!("Zq{}{}u", letter(n), letter(n / 20)),
        None => piece,
    };
    pieces(text).into_iter().map(rename).collect()
}

/// Whether `found` has the same trades. It may lack their prices, or be on another clock.
pub fn agrees(found: &Fills, right: &Fills) -> bool {
    found.fills.len() == right.fills.len()
        && found.fills.iter().zip(&right.fills).all(|(a, b)| {
            (a.time - found.fills[0].time, a.quantity) == (b.time - right.fills[0].time, b.quantity)
                && a.price.is_none_or(|_| a.price == b.price)
        })
}

#[test]
fn renaming_any_headings_and_words_never_misleads() {
    let (right_readings, doubts) = (Cell::new(0), Cell::new(0));
    let (all, cases) = (samples("brokers", ".csv"), count("LLOB_CASES", 200));
    for (name, text) in &all {
        let (right, words) = (read(text.as_bytes()).unwrap(), words(text));
        let config = Config {
            cases: cases as u32,
            rng_seed: RngSeed::Fixed(count("LLOB_SEED", 0)),
            failure_persistence: None,
            ..Config::default()
        };
        let most = words.len();
        let some = prop_oneof![3 => subsequence(words.clone(), 1..=most / 3), 1 => subsequence(words, 1..=most)];
        let outcome = TestRunner::new(config).run(&some, |chosen| {
            let Ok(found) = read(renamed(text, &chosen).as_bytes()) else { return Ok(()) };
            let is_sure = found.report.doubts.is_empty();
            prop_assert!(!is_sure || agrees(&found, &right), "{}", found.summary);
            let tally = if is_sure { &right_readings } else { &doubts };
            tally.set(tally.get() + 1);
            Ok(())
        });
        outcome.unwrap_or_else(|error| panic!("{name}: {error}"));
    }
    // Refusing them all, or doubting them all, would not do.
    let total = cases * all.len() as u64;
    println!("of {total}, {} were right and {} in doubt", right_readings.get(), doubts.get());
    assert!(4 * right_readings.get() > total && 10 * doubts.get() > total);
}
