//! Exports in brokers' own layouts. `tests/data/README.md` says what the samples hold.

use llob::Fill;
use llob::import::{FillOptions, Fills, read_fills};
use std::fs;

/// Each file in a folder of `tests/data` whose name ends so, as text.
pub fn samples(folder: &str, ending: &str) -> Vec<(String, String)> {
    let entries = fs::read_dir(format!("{}/tests/data/{folder}", env!("CARGO_MANIFEST_DIR")));
    let paths = entries.unwrap().map(|entry| entry.unwrap().path());
    let named = paths.map(|path| (path.file_name().unwrap().to_str().unwrap().to_owned(), path));
    let wanted = named.filter(|(name, _)| name.ends_with(ending));
    let mut all: Vec<_> =
        wanted.map(|(name, path)| (name, fs::read_to_string(path).unwrap())).collect();
    all.sort();
    all
}

/// The ways in which the same file comes to be saved.
fn savings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let windows = text.replace('\n', "\r\n");
    let utf16 = format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let has_commas = !text.lines().next().unwrap().contains([';', '\t']);
    let parted = |separator: char| {
        let mut quoted = false;
        let swap = |c: char| {
            quoted = (quoted ^ (c == '"')) && c != '\n';
            if c == ',' && !quoted && has_commas { separator } else { c }
        };
        text.chars().map(swap).collect::<String>().into_bytes()
    };
    vec![
        ("as it is", text.into()),
        ("by Excel", format!("\u{feff}{windows}").into()),
        ("as UTF-16", utf16),
        ("with tabs", parted('\t')),
        ("with bars", parted('|')),
        ("in capitals", text.to_uppercase().into()),
        ("with no last newline", text.trim_end().into()),
        ("with blank lines", text.replace('\n', "\n\n").into()),
        ("under a title", format!("My trades\n\n{text}").into()),
    ]
}

pub fn read(file: &[u8]) -> Result<Fills, llob::Error> {
    let mut options = FillOptions::default();
    read_fills(file, &options).or_else(|error| {
        options.instrument = Some("XYZ".into());
        if error.to_string().contains("holds several") {
            read_fills(file, &options)
        } else {
            Err(error)
        }
    })
}

#[test]
fn every_layout_gives_the_same_trades() {
    let (all, mut wrong) = (samples("brokers", ".csv"), Vec::new());
    assert!(all.len() > 25);
    for (name, text) in all {
        let expected: &[(f64, f64, f64)] = if name.contains("positions") {
            &[(0.0, -40.0, 10.75), (87_300.0, 40.0, 10.25)]
        } else if name.contains("dates") {
            &[(0.0, 100.0, 10.5), (0.0, -40.0, 10.75), (86_400.0, 15.0, 10.25)]
        } else {
            &[(0.0, 100.0, 10.5), (900.0, -40.0, 10.75), (88_200.0, 15.0, 10.25)]
        };
        for (how, file) in savings(&text) {
            let found = read(&file).map(|Fills { fills, report, .. }| {
                let plain = |fill: &Fill| {
                    (fill.time - fills[0].time, fill.quantity, fill.price.unwrap_or(0.0))
                };
                (
                    fills.iter().map(plain).collect::<Vec<_>>(),
                    report.dates.unwrap().0,
                    report.doubts,
                )
            });
            if found != Ok((expected.to_vec(), "2024-03-25".into(), vec![])) {
                wrong.push(format!("{name} {how}: {found:?}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_hard_case_gives_its_totals_however_it_is_saved() {
    let expected: serde_json::Value =
        serde_json::from_str(&samples("fills", ".json")[0].1).unwrap();
    let mut checked = 0;
    for (name, text) in
        samples("fills", ".csv").into_iter().filter(|file| !file.0.starts_with("even"))
    {
        let case = &expected[&name];
        for (how, file) in savings(&text) {
            let found = read_fills(&file, &FillOptions::default());
            if let Some(names) = case["refuse"].as_str() {
                let message = found.unwrap_err().to_string().to_uppercase();
                assert!(
                    names.split(".*").all(|name| message.contains(&name.to_uppercase())),
                    "{name} {how}: {message}"
                );
                continue;
            }
            let Fills { fills, report, .. } =
                found.unwrap_or_else(|error| panic!("{name} {how}: {error}"));
            let doubts = report.doubts.concat();
            let is_foreseen =
                case["doubt"].as_str().map_or(doubts.is_empty(), |words| doubts.contains(words));
            assert!(is_foreseen, "{name} {how}: {doubts}");
            if let Some(price) = case["price"].as_f64() {
                assert_eq!(fills[0].price, Some(price), "{name} {how}");
            }
            let totals = [
                fills.iter().map(|fill| fill.quantity).sum::<f64>(),
                fills.iter().map(|fill| fill.quantity.abs()).sum(),
                fills[fills.len() - 1].time - fills[0].time,
            ];
            for (key, total) in ["net", "gross", "seconds"].into_iter().zip(totals) {
                assert!(
                    (total - case[key].as_f64().unwrap()).abs() < 1e-6,
                    "{name} {how}: {key} is {total}"
                );
            }
        }
        checked += 1;
    }
    assert_eq!(checked, expected.as_object().unwrap().len());
}
