//! Mutates good files at random. `LLOB_FUZZ_SECONDS` makes it go on for that long.

use crate::brokers::samples;
use crate::import::{BY_RATE, BY_TIME};
use crate::support::count;
use llob::import::{FillOptions, parse_schedule, read_fills};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

const TOKENS: [&str; 24] = [
    "\"",
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    " ",
    ":",
    ".",
    "-",
    "/",
    "0",
    "99999999999999999999",
    "e308",
    "e-320",
    "T",
    "pm",
    "Z",
    "+",
    "#",
    "é",
    "\u{feff}",
    "\0",
    "−",
];

fn mutate(file: &mut Vec<u8>, random: &mut Pcg64, corpus: &[&str]) {
    let at = random.random_range(0..=file.len());
    let end = (at + random.random_range(0..6)).min(file.len());
    let donor = corpus[random.random_range(0..corpus.len())].as_bytes();
    let from = random.random_range(0..donor.len());
    let insert = match random.random_range(0..4) {
        0 => vec![random.random()],
        1 => donor[from..(from + random.random_range(0..20)).min(donor.len())].to_vec(),
        2 => Vec::new(),
        _ => TOKENS[random.random_range(0..TOKENS.len())].into(),
    };
    let kept = if random.random() { at } else { end };
    file.splice(at..kept, insert);
}

#[test]
fn no_file_panics_and_what_is_read_can_be_saved_and_read_again() {
    let corpus = [BY_RATE, BY_TIME].concat();
    let (start, seconds) = (std::time::Instant::now(), count("LLOB_FUZZ_SECONDS", 0));
    let mut read = 0;
    let seeds = (0..).take_while(|&seed| seed < 20_000 || start.elapsed().as_secs() < seconds);
    let tried = seeds.map(|seed| {
        let random = &mut Pcg64::seed_from_u64(seed);
        let mut file = corpus[seed as usize % corpus.len()].as_bytes().to_vec();
        (0..random.random_range(1..5)).for_each(|_| mutate(&mut file, random, &corpus));
        let outcome = std::panic::catch_unwind(|| parse_schedule(&file))
            .unwrap_or_else(|_| panic!("{:?} panics", String::from_utf8_lossy(&file)));
        if let Ok(import) = outcome {
            let rows: String = import
                .schedule
                .legs()
                .iter()
                .map(|leg| format!("{},{},{}\n", leg.duration, leg.rate, leg.rate_end))
                .collect();
            assert_eq!(
                parse_schedule(format!("duration,rate,rate_end\n{rows}").as_bytes())
                    .unwrap()
                    .schedule,
                import.schedule
            );
            read += 1;
        }
    });
    let tried = tried.count();
    println!("{tried} files, of which {read} were read");
    assert!(read > tried / 20, "the mutations should leave some files readable");
}

#[test]
fn no_export_panics_and_its_fills_are_finite_and_in_order() {
    let files = [samples("brokers", ".csv"), samples("fills", ".csv")].concat();
    let corpus: Vec<&str> = files.iter().map(|file| &*file.1).chain(BY_TIME).collect();
    let (start, seconds) = (std::time::Instant::now(), count("LLOB_FUZZ_SECONDS", 0));
    let (mut tried, mut read) = (0, 0);
    while tried < 3000 || start.elapsed().as_secs() < seconds {
        let random = &mut Pcg64::seed_from_u64(tried);
        let mut file = corpus[tried as usize % corpus.len()].as_bytes().to_vec();
        (0..random.random_range(1..8)).for_each(|_| mutate(&mut file, random, &corpus));
        let mut options = FillOptions::default();
        options.instrument = random.random_bool(0.3).then(|| "XYZ".into());
        let shown = String::from_utf8_lossy(&file);
        let outcome = std::panic::catch_unwind(|| read_fills(&file, &options));
        if let Ok(found) = outcome.unwrap_or_else(|_| panic!("{shown:?} panics")) {
            let is_sound = |fill: &llob::Fill| {
                fill.time.is_finite() && fill.quantity.is_finite() && fill.quantity != 0.0
            };
            assert!(!found.fills.is_empty() && found.fills.iter().all(is_sound), "{shown:?}");
            assert!(found.fills.is_sorted_by(|a, b| a.time <= b.time), "{shown:?}");
            read += 1;
        }
        tried += 1;
    }
    println!("{tried} exports, of which {read} were read");
    assert!(read > tried / 20, "the mutations should leave some files readable");
}
