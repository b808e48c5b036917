//! What the reader of fills reports, lets its user choose, and refuses.

use llob::estimate::{Conditions, estimate};
use llob::import::{DateOrder, FillOptions, Fills, Side, parse_schedule, read_fills};

const MIXED: &str = "Time,Symbol,Action,Qty,Filled Qty,Status
2024-03-25 09:30,AAA,Buy,100,80,Filled
2024-03-25 09:31,BBB,Buy,7,7,Filled
2024-03-25 09:32,AAA,Buy,900,0,Cancelled
2024-03-26 09:30,AAA,Sell,50,50,Filled
2024-03-27 09:30,AAA,Dividend,30,30,Filled
2024-03-28 09:30,AAA,Frobnicate,5,5,Filled
";

fn with(file: &str, choose: impl FnOnce(&mut FillOptions)) -> Result<Fills, String> {
    let mut options = FillOptions::default();
    choose(&mut options);
    read_fills(file.as_bytes(), &options).map_err(|error| error.to_string())
}

fn quantities(read: &Fills) -> Vec<f64> {
    read.fills.iter().map(|fill| fill.quantity).collect()
}

#[test]
fn each_kind_of_row_left_out_is_counted() {
    let read = with(MIXED, |options| options.instrument = Some("aaa".into())).unwrap();
    assert_eq!(quantities(&read), [80.0, -50.0]);
    let kinds: Vec<_> = read.report.left_out.iter().map(|kind| (&*kind.name, kind.rows)).collect();
    let expected = [
        "orders that were not filled",
        "dividends and reinvestments",
        "“Frobnicate”, which was not understood",
        "other instruments",
    ];
    assert_eq!(kinds, expected.map(|name| (name, 1)));
    assert!(expected.iter().all(|name| read.summary.contains(name)), "{}", read.summary);
}

#[test]
fn the_columns_the_dates_and_their_order_can_be_chosen() {
    let chosen = with(MIXED, |options| {
        options.instrument = Some("AAA".into());
        options.columns.quantity = Some("Qty".into());
        options.to = Some("2024-03-25".into());
    });
    assert_eq!(quantities(&chosen.unwrap()), [100.0]);
    for (order, days) in [(DateOrder::DayFirst, 1.0), (DateOrder::MonthFirst, 31.0)] {
        let read = with("date,qty\n01/02/2024,5\n02/02/2024,5\n", |options| {
            options.date_order = Some(order)
        });
        let fills = read.unwrap().fills;
        assert_eq!(fills[1].time - fills[0].time, days * 86_400.0);
    }
}

#[test]
fn columns_are_known_by_what_they_hold() {
    let file = "Wanneer,Hoe,Wat,Qty\n2024-03-25 09:30,Bought,AAA,5\n2024-03-25 09:31,Sold,AAA,2\n2024-03-25 09:32,Sold,BBB,2\n";
    assert!(with(file, |_| {}).unwrap_err().contains("“AAA”, “BBB”"));
    assert_eq!(
        quantities(&with(file, |options| options.instrument = Some("AAA".into())).unwrap()),
        [5.0, -2.0]
    );
}

#[test]
fn doubts_are_refused_by_name() {
    let cases = [
        (
            "Time,Price,Wotsit\n09:30,1,2\n",
            "no column was found for the quantity; rename it “quantity”, or choose it with `columns.quantity`. The columns are “Time”, “Price”, “Wotsit”",
        ),
        ("2024-03-25 09:30:00,XYZ,Buy,5,21.4\n", "and no header"),
        ("Qty,Price,Wotsit\n5,1,2\n", "no column was found for the time"),
        ("time,qty,action\n09:30,5,K\n09:31,5,V\n", "the column “action” could hold sides"),
        ("time,qty,side\n09:30,5,1\n09:31,5,2\n", "row 3: the side “2” is neither"),
        (
            "time,qty,status\n09:30,5,Filled\n09:31,5,Zzz\n",
            "row 3: the status “Zzz” is not understood",
        ),
        ("time,qty,status\n09:30,5,Partially filled\n", "no column says how much"),
        (
            "time,qty\n2024-02-28 09:30,5\n2024-02-30 09:30,5\n",
            "row 3: the time “2024-02-30 09:30”",
        ),
        ("date,qty\n20240131,5\n20240231,5\n", "row 3: the time “20240231”"),
        ("time,qty\n2024-02-28 09:30+25:00,5\n", "row 2: the time"),
        ("time,qty\n2024-02-28 09:30 XYZ,5\n", "row 2: the time"),
        ("time,qty\n2024-02-28 25:30,5\n", "row 2: the time"),
        ("time,qty\n1711359000,5\n1711359000000,5\n", "row 3: the time"),
        (
            "time,qty,type\n09:30,5,Deposit\n",
            "no row under the header is a trade. Left out: transfers (1)",
        ),
    ];
    for (file, part) in cases {
        let message = with(file, |_| {}).map(|read| read.summary).unwrap_err();
        assert!(message.contains(part), "{file}: {message}");
    }
}

#[test]
fn a_schedule_is_read_as_fills_are() {
    let legs = |file: &str| parse_schedule(file.as_bytes()).map(|import| import.schedule.volume());
    assert_eq!(legs("time,B/S,qty\n09:31,S,40\n09:30,B,60\n09:30,B,40\n"), Ok(60.0));
    assert!(legs(MIXED).is_err());
}

#[test]
fn half_a_million_rows_and_fifty_megabytes_are_read_and_more_than_the_limits_are_not() {
    let row = |i: u32| {
        format!(
            "{},XYZ,{},3,10.25,{:x<72}\n",
            1_711_359_000 + i,
            ["Buy", "Sell"][i as usize % 2],
            ""
        )
    };
    let file =
        "time,symbol,side,qty,price,note\n".to_owned() + &(0..500_000).map(row).collect::<String>();
    assert!(file.len() > 50_000_000);
    assert_eq!(with(&file, |_| {}).unwrap().fills.len(), 500_000);
    assert!(with(&"1,1\n".repeat(1_002_000), |_| {}).unwrap_err().contains("at most 1000000 rows"));
    assert!(with(&" ".repeat((100 << 20) + 1), |_| {}).unwrap_err().contains("100 MB"));
}

#[test]
fn prices_in_two_currencies_are_not_mixed_nor_an_option_with_its_stock() {
    let read = with("time,qty,price\n09:30,5,\"9,100.25 SEK\"\n09:31,5,€800.50\n", |_| {}).unwrap();
    assert!(
        read.fills.iter().all(|fill| fill.price.is_none()) && read.summary.contains("currency")
    );
    let file =
        "time,symbol,description,qty\n09:30,XYZ,XYZ Corp,5\n09:31,XYZ,XYZ 1/2/2026 Put $14.00,5\n";
    assert!(with(file, |_| {}).unwrap_err().contains("“XYZ”, “XYZ 1/2/2026 Put $14.00”"));
}

#[test]
fn wide_digits_and_hard_spaces_read_as_plain_ones_and_a_missing_price_is_counted() {
    let file = "Time,Symbol,Qty,Price,Note
2024-03-25 09:30,XYZ JUN24,5,10.5,
2024-03-25 ０９：３１,ＸＹＺ\u{a0}JUN24,－２,１０．２５,a，b
2024-03-25 09:32,XYZ JUN24,1,n/a,
";
    let read = with(file, |_| {}).unwrap();
    assert_eq!(quantities(&read), [5.0, -2.0, 1.0]);
    assert_eq!(read.fills[1].price, Some(10.25));
    assert!(read.summary.contains("no price for 1 of the 3 fills"), "{}", read.summary);
}

#[test]
fn the_summary_gives_totals_to_their_last_digit() {
    let summary = |rows: &str| with(&format!("Time,Quantity\n{rows}"), |_| {}).unwrap().summary;
    assert!(summary("09:30,1234\n09:31,4321\n").contains(": 5555 bought and 0 sold"));
    let small = summary("09:30,-0.1\n09:31,-0.2\n09:32,12345678.00001\n");
    assert!(small.contains(": 12345678.00001 bought and 0.3 sold"), "{small}");
    let many = summary(&format!("{}09:31,-1\n", "09:30,0.1\n".repeat(100_000)));
    assert!(many.contains(": 10000 bought and 1 sold"), "{many}");
}

#[test]
fn a_long_name_can_be_chosen_as_the_refusal_lists_it() {
    let fund = "Vanguard FTSE All-World High Dividend Yield UCITS ETF";
    let file = format!("Time,Symbol,Quantity\n09:30,{fund} Acc,4\n09:31,{fund} Dist,7\n");
    let refusal = with(&file, |_| {}).unwrap_err();
    let second = refusal.split(['“', '”']).nth(3).unwrap();
    let read = with(&file, |options| options.instrument = Some(second.into())).unwrap();
    assert_eq!(quantities(&read), [7.0]);
}

#[test]
fn the_date_quoted_as_ambiguous_is_one_that_reads_two_ways() {
    for rows in ["01/02/2024,4\n02/02/2024,7", "02/02/2024,4\n01/02/2024,7"] {
        let refusal = with(&format!("Date,Quantity\n{rows}"), |_| {}).unwrap_err();
        assert!(refusal.contains("“01/02/2024” could have"), "{refusal}");
    }
}

#[test]
fn the_user_can_say_what_a_word_means() {
    let file = "Time,Qty,Suunta\n09:30,5,Osto\n09:31,7,MYYNTI\n09:32,9,Osinko";
    let sides = [("osto", Side::Buy), ("Myynti", Side::Sell), ("Osinko", Side::Skip)];
    let explain = |count| {
        with(file, |options| {
            options.sides =
                sides.iter().take(count).map(|&(word, side)| (word.into(), side)).collect()
        })
    };
    let read = explain(3).unwrap();
    assert_eq!((quantities(&read), read.report.left_out[0].rows), (vec![5.0, -7.0], 1));
    let partly = explain(1).unwrap().report;
    assert_eq!(partly.unknown_sides, ["MYYNTI", "Osinko"]);
    assert!(partly.doubts[0].contains("“MYYNTI”"));
}

#[test]
fn one_sheet_can_be_chosen() {
    let file = "\u{2063}March\nMy trades\nTime,Qty\n09:30,5\n\u{2063}April\nTime,Qty\n09:31,7\n\u{2063}Notes\n09:32,9";
    let sheet = |name: &str| with(file, |options| options.sheet = Some(name.into()));
    assert_eq!(
        [quantities(&sheet("march").unwrap()), quantities(&sheet("April").unwrap())],
        [[5.0], [7.0]]
    );
    assert!(sheet("May").unwrap_err().contains("one of “March”, “April”, “Notes”"));
    assert!(sheet("Notes").unwrap_err().contains("has a table of fills"));
}

#[test]
fn zones_leave_the_estimate_as_it_is_on_the_files_own_clock() {
    let daylight = "2027-03-12 09:30 EST,1e4\n2027-03-12 15:59 EST,1e4\n2027-03-15 09:30 EDT,1e4";
    let eastern = daylight.replace("EST", "ET").replace("EDT", "America/New_York");
    let fills = |rows: &str| with(&format!("time,quantity\n{rows}"), |_| {}).unwrap().fills;
    assert_eq!(fills(&eastern), fills(daylight));
    // The clocks of Paris go back at three.
    let autumn = fills("2027-10-31 01:30 Europe/Paris,1\n2027-10-31 03:30 Europe/Paris,1");
    assert_eq!(autumn[1].time - autumn[0].time, 3.0 * 3600.0);
    for rows in [daylight, "2027-03-25T00:00:00-04:00,1000"] {
        let priced = |rows: &str| estimate(&fills(rows), &Conditions::new(5e6, 2.0)).unwrap();
        let bare = [" EST", " EDT", "-04:00"]
            .iter()
            .fold(rows.to_owned(), |text, zone| text.replace(zone, ""));
        assert_eq!(priced(rows), priced(&bare));
    }
    let mixed = with("time,quantity\n2027-03-12 09:30 EST,1\n2027-03-12 14:31 UTC,2", |_| {})
        .unwrap()
        .fills;
    assert_eq!(mixed[1].on_own_clock().time - mixed[0].on_own_clock().time, 60.0);
}
