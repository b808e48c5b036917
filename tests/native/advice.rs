//! Following a refusal's advice leads somewhere else, and an answer never silences a doubt.

use crate::brokers::samples;
use crate::nonsense::{agrees, renamed, words};
use llob::import::{Columns, DateOrder, FillOptions, Fills, Side, read_fills};

fn with_column(options: &FillOptions, part: &str, heading: &str) -> FillOptions {
    let mut columns = options.columns.as_array().map(|heading| heading.map(String::from));
    columns[Columns::NAMES.iter().position(|name| *name == part).unwrap()] = Some(heading.into());
    let mut options = options.clone();
    options.columns = Columns::from_array(columns);
    options
}

fn choosing(file: &str, part: &str, heading: &str) -> Fills {
    read_fills(file.as_bytes(), &with_column(&FillOptions::default(), part, heading)).unwrap()
}

/// Each way to do as `message` says, with the names that it quotes.
fn answers(message: &str, options: &FillOptions) -> Vec<FillOptions> {
    let names: Vec<&str> =
        message.split('“').skip(1).filter_map(|rest| rest.split('”').next()).collect();
    let with = |change: &dyn Fn(&mut FillOptions)| {
        let mut options = options.clone();
        change(&mut options);
        options
    };
    let mut found = Vec::new();
    if message.starts_with("instrument must be one of") {
        found.push(with(&|options| options.instrument = Some(names[0].into())));
    }
    for option in message.split('`').skip(1).step_by(2) {
        match option.strip_prefix("columns.") {
            Some(part) if message.contains(&format!("no {part} column")) => {
                found.push(with_column(options, part, ""))
            }
            Some(part) if message.contains("could both be") => {
                found.extend(names.iter().map(|name| with_column(options, part, name)))
            }
            Some(part) => {
                let is_faulted = |name: &&str| message.contains(&format!("“{name}” is"));
                let offered = names.iter().copied().rfind(|name| !is_faulted(name));
                found.extend(offered.map(|name| with_column(options, part, name)))
            }
            None if option == "sides" => found.push(with(&|options| {
                options.sides.push((names[names.len() - 1].into(), Side::Skip))
            })),
            None => found.push(with(&|options| options.date_order = Some(DateOrder::DayFirst))),
        }
    }
    found
}

#[test]
fn every_refusal_s_advice_leads_somewhere_else() {
    let mut files: Vec<String> = [
        "Alku,Loppu,Kello,Qty\n2027-03-15,2027-03-14,09:30,5\n2027-03-15,2027-03-16,09:31,7",
        "Date,Qty\n01/02/2027,5\n02/03/2027,7",
        "Time,Shares,Units\n09:30,5,6\n09:31,7,2",
        "Date,Time,Qty\n2027-03-15,930,5\n2027-03-16,931,7",
    ]
    .map(String::from)
    .into();
    for (_, text) in [samples("brokers", ".csv"), samples("fills", ".csv")].concat() {
        let words = words(&text);
        files.extend(words.chunks(1).chain(words.chunks(3)).map(|some| renamed(&text, some)));
    }
    let mut followed = 0;
    for file in &files {
        let mut paths = vec![(FillOptions::default(), String::new())];
        for _ in 0..4 {
            for (options, before) in std::mem::take(&mut paths) {
                let Err(error) = read_fills(file.as_bytes(), &options) else { continue };
                let message = error.to_string();
                assert_ne!(message, before, "{options:?}\n{file}");
                let next = answers(&message, &options);
                followed += next.len();
                paths.extend(next.into_iter().map(|options| (options, message.clone())));
            }
        }
    }
    assert!(followed > 500, "{followed}");
}

#[test]
fn whichever_column_is_chosen_the_reading_is_right_or_in_doubt() {
    let mut doubted = 0;
    for (name, text) in
        samples("fills", ".csv").into_iter().filter(|file| file.0.starts_with("sums-"))
    {
        let Ok(right) = read_fills(text.as_bytes(), &FillOptions::default()) else { continue };
        let is_like = |heading: &str, kinds: &str| {
            kinds.split(' ').any(|kind| heading.to_lowercase().contains(kind))
        };
        for (part, kinds) in
            [("time", "time at dag"), ("quantity", "size volume amount antal"), ("price", "price")]
        {
            for heading in right.report.headings.iter().filter(|heading| is_like(heading, kinds)) {
                let options = with_column(&FillOptions::default(), part, heading);
                let Ok(found) = read_fills(text.as_bytes(), &options) else { continue };
                let is_sure = found.report.doubts.is_empty();
                assert!(
                    !is_sure || agrees(&found, &right),
                    "{name}, {part} {heading}: {}",
                    found.summary
                );
                doubted += usize::from(!is_sure);
            }
        }
    }
    assert!(doubted > 10, "{doubted}");
}

#[test]
fn the_column_that_an_answer_passes_over_is_still_doubted() {
    for (file, part, heading, doubt) in [
        ("Time,Qty,Suunta\n09:30,5,Osto\n09:31,7,Myynti", "side", "", "some may be sales"),
        (
            "Time,Qty,Status\n09:30,5,Tehty\n09:31,7,Peruttu",
            "status",
            "",
            "“Status” sorts the rows",
        ),
        ("Time,Shares,Units\n09:30,5,6\n09:31,7,2", "quantity", "Shares", "differs from “Units”"),
        (
            "Alku,Loppu,Qty\n09:30,09:47,5\n09:31,10:02,-7",
            "time",
            "Alku",
            "“Loppu” holds other times",
        ),
        (
            "Date,Time,Qty\n2027-03-15,09:30,5\n2027-03-16,09:31,7",
            "date",
            "",
            "holds several dates",
        ),
        (
            "Time,Base amount,Amount,Price\n09:30,107,5,21.4",
            "quantity",
            "Base amount",
            "may be money",
        ),
        ("Time,Qty,Status\n09:30,5,Partially filled", "quantity", "Qty", "says “Partially filled”"),
    ] {
        let doubts = choosing(file, part, heading).report.doubts.concat();
        assert!(doubts.contains(doubt), "{file}: {doubts}");
    }
}

#[test]
fn a_chosen_entry_time_keeps_the_exits() {
    let file =
        "Alku,Loppu,Qty,Entry price,Exit price\n09:30,09:47,5,21.4,21.5\n09:50,10:02,-7,21.6,21.3";
    let quantities: Vec<f64> =
        choosing(file, "time", "Alku").fills.iter().map(|fill| fill.quantity).collect();
    assert_eq!(quantities, [5.0, -5.0, -7.0, 7.0]);
}

#[test]
fn codes_explain_the_column_that_was_asked_about() {
    let rows = "09:29,0,2,0,0\n09:30,71,0,0,5\n09:31,72,1,0,7\n09:32,71,1,1,5";
    let file = |side: &str| format!("Time,Viite,{side},Vaihe,Qty\n{rows}");
    let mut options = FillOptions::default();
    let refusal = read_fills(file("Type").as_bytes(), &options).unwrap_err().to_string();
    assert!(refusal.contains("“Type” could hold sides"), "{refusal}");
    options.sides = vec![("0".into(), Side::Buy), ("1".into(), Side::Sell)];
    let quantities = |file: String, options: &FillOptions| -> Vec<f64> {
        read_fills(file.as_bytes(), options).unwrap().fills.iter().map(|of| of.quantity).collect()
    };
    assert_eq!(quantities(file("Type"), &options), [5.0, -7.0, -5.0]);

    // With no heading to go by, two columns fit the codes alike.
    let refusal = read_fills(file("Laji").as_bytes(), &options).unwrap_err().to_string();
    assert!(refusal.contains("“Laji” and “Vaihe” could both be the side"), "{refusal}");
    let options = with_column(&options, "side", "Laji");
    assert_eq!(quantities(file("Laji"), &options), [5.0, -7.0, -5.0]);
}

#[test]
fn a_negative_purchase_can_be_read_by_its_sign() {
    let file = "Time,Qty,Type\n09:30,5,long_grid\n09:31,-5,long_unwind";
    let refusal = read_fills(file.as_bytes(), &FillOptions::default()).unwrap_err().to_string();
    assert!(refusal.contains("choose no side column with `columns.side`"), "{refusal}");
    let fills = choosing(file, "side", "").fills;
    assert_eq!([fills[0].quantity, fills[1].quantity], [5.0, -5.0]);
    // Here the sign is that of the cash, so the side that was passed over is still doubted.
    for file in ["Time,Qty,Side\n09:30,-5,B\n09:31,7,S", "Time,Qty,Side\n09:30,-5,Buy"] {
        let doubts = choosing(file, "side", "").report.doubts.concat();
        assert!(doubts.contains("in row 2, whose quantity is negative"), "{file}: {doubts}");
    }
}
