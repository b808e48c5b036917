//! Columns, dates and encodings that only a file's own contents can settle.

use llob::import::{DateOrder, FillOptions, Fills, parse_schedule, read_fills};

fn read(file: impl AsRef<[u8]>) -> Fills {
    read_fills(file.as_ref(), &FillOptions::default()).unwrap()
}

fn trades(read: &Fills) -> Vec<(f64, Option<f64>)> {
    read.fills.iter().map(|fill| (fill.quantity, fill.price)).collect()
}

#[test]
fn the_quantity_is_what_the_price_turns_into_money() {
    for file in [
        "Time,Side,Volume,Price,Kpl\n09:30,Buy,107,21.4,5\n09:31,Sell,151.2,21.6,7",
        "Time,Kpl,Price,Total\n09:30,5,21.4,107\n09:31,-7,21.6,151.2",
        "Time,Qty,Price,Hinta\n09:30,5,107,21.4\n09:31,-7,151.2,21.6",
    ] {
        assert_eq!(trades(&read(file)), [(5.0, Some(21.4)), (-7.0, Some(21.6))], "{file}");
    }
}

#[test]
fn one_row_shows_a_product_only_if_it_fits_to_the_rounding() {
    for (money, quantity) in [("107", 5.0), ("108", 108.0)] {
        let found = read(format!("Time,Volume,Price,Kpl\n09:30,{money},21.4,5"));
        assert_eq!(found.fills[0].quantity, quantity);
    }
}

#[test]
fn a_count_of_days_beside_dates_is_not_the_time() {
    let file = "Entry date,Exit date,Days held,Qty,Entry price,Exit price
2027-03-15,2027-03-17,2,5,21.4,21.5\n2027-03-18,2027-03-19,1,-7,21.6,21.3";
    let summary = read(file).summary;
    assert!(
        summary.contains("12 bought and 12 sold. Dates: 2027-03-15 to 2027-03-19"),
        "{summary}"
    );
}

#[test]
fn a_running_total_is_known_in_a_long_file_in_either_order() {
    let mut total = 0;
    let mut rows: Vec<String> = (0..3000)
        .map(|i| {
            let size = 1 + i * i % 17;
            total += size;
            format!("{},{total},{size}\n", 1_800_000_000 + i)
        })
        .collect();
    for _ in 0..2 {
        let found = read(format!("Time,Shares,Units\n{}", rows.concat()));
        assert_eq!(found.report.columns.quantity.as_deref(), Some("Units"));
        assert_eq!(found.report.doubts, [""; 0]);
        rows.reverse();
    }
}

#[test]
fn a_profit_finds_the_exit_and_shows_that_an_order_was_opened() {
    // Each point is worth 50, and no heading names the exit or the profit.
    let file = "Time,Type,Qty,Price,Loppu,Hinta,Tulos
2027-03-15 09:30,Buy stop,2,21.4,2027-03-15 09:40,21.5,10
2027-03-15 10:30,Sell,3,21.6,2027-03-15 10:45,21.9,-45
2027-03-15 10:50,Buy limit,9,21.0,2027-03-15 10:55,21.7,0
2027-03-15 11:30,Buy,1,21.2,2027-03-15 11:31,21.6,20";
    let expected =
        [(2.0, 21.4), (-2.0, 21.5), (-3.0, 21.6), (3.0, 21.9), (1.0, 21.2), (-1.0, 21.6)];
    assert_eq!(trades(&read(file)), expected.map(|(size, price)| (size, Some(price))));
}

#[test]
fn a_second_price_under_the_same_heading_is_the_exit_s() {
    let file =
        "Open,Type,Volume,Price,Close,Price\n2027-03-15 09:30,sell,2,21.4,2027-03-15 09:40,21.5";
    assert_eq!(trades(&read(file)), [(-2.0, Some(21.4)), (2.0, Some(21.5))]);
}

#[test]
fn text_whose_accents_were_lost_is_no_picture() {
    let file = "Time,Qty,Note\n09:30,5,\u{fffd}\u{fffd}\u{fffd}\n09:31,-7,\u{fffd}\u{fffd}\u{fffd}";
    assert_eq!(read(file).fills.len(), 2);
}

#[test]
fn a_swap_is_read_from_the_side_of_the_chosen_asset() {
    let file = "Date,Sent Amount,Sent Currency,Received Amount,Received Currency
2027-03-15 09:00,,,500,EUR\n2027-03-15 09:30,107,EUR,5,XYZ\n2027-03-15 09:31,2,XYZ,43,EUR";
    for (asset, expected) in [("xyz", [5.0, -2.0]), ("EUR", [-107.0, 43.0])] {
        let mut options = FillOptions::default();
        options.instrument = Some(asset.into());
        let found = read_fills(file.as_bytes(), &options).unwrap();
        assert_eq!(trades(&found), expected.map(|size| (size, None)));
    }
}

#[test]
fn instruments_at_similar_prices_are_told_apart_but_ids_are_no_instruments() {
    let file = |a: &str, b: &str| {
        format!(
            "Time,Qty,Price,Laji\n09:30,5,21.4,{a}\n09:31,5,23.1,{b}\n09:32,-5,21.45,{a}\n09:33,-5,23.12,{b}"
        )
    };
    for (a, b) in [("Kone B", "Kesko 1"), ("QRZA3", "VLMO4")] {
        let refusal = read_fills(file(a, b).as_bytes(), &FillOptions::default()).unwrap_err();
        assert!(refusal.to_string().contains(&format!("“{a}”, “{b}”")), "{refusal}");
    }
    assert_eq!(read("Time,Qty,Viite\n09:30,5,ORD1\n09:31,-5,ORD2").fills.len(), 2);
}

#[test]
fn dates_are_read_in_their_order_and_century_and_are_in_the_summary() {
    for (dates, said) in [
        (["03.04.2024", "03.05.2024"], "Dates: 2024-04-03 to 2024-05-03."),
        (["24/03/25", "24/03/27"], "Dates: 2024-03-25 to 2024-03-27."),
        (["12/30/99", "01/03/00"], "Dates: 1999-12-30 to 2000-01-03."),
        (["2027-03-15 09:30", "2027-03-15 23:30"], "Date: 2027-03-15."),
    ] {
        let summary = read(format!("Date,Qty\n{},5\n{},-7", dates[0], dates[1])).summary;
        assert!(summary.contains(said), "{summary}");
    }
    let mut options = FillOptions::default();
    options.date_order = Some(DateOrder::MonthFirst);
    let found = read_fills(b"Date,Qty\n03.04.2024,5\n03.05.2024,-7", &options).unwrap();
    assert!(found.summary.contains("Dates: 2024-03-04 to 2024-03-05."), "{}", found.summary);
}

#[test]
fn ist_is_ireland_s_beside_gmt_and_otherwise_india_s() {
    for (first, hours) in [("GMT", 95.0), ("UTC", 90.5)] {
        let fills =
            read(format!("Time,Qty\n2027-03-25 12:00 {first},5\n2027-03-29 12:00 IST,-7")).fills;
        assert_eq!(fills[1].time - fills[0].time, hours * 3600.0);
    }
}

#[test]
fn legacy_encodings_are_read_and_named() {
    for (encoding, named, heading, symbol) in [
        (encoding_rs::SHIFT_JIS, "Shift-JIS", "約定日時,銘柄名,約定数量", "ﾄﾖﾀ自動車"),
        (encoding_rs::SHIFT_JIS, "Shift-JIS", "Time,Symbol,Qty", "ソニーグループ"),
        (encoding_rs::GBK, "GBK", "成交时间,证券名称,成交数量", "贵州茅台"),
        (encoding_rs::GBK, "GBK", "Time,Symbol,Qty", "贵州茅台"),
        (encoding_rs::BIG5, "Big5", "成交時間,名稱,數量", "台積電"),
        (encoding_rs::WINDOWS_1251, "Windows-1251", "Time,Symbol,Qty", "Газпром"),
        (encoding_rs::WINDOWS_1252, "", "Time,Symbol,Quantité", "Société Générale"),
        (encoding_rs::WINDOWS_1252, "", "Time,Symbol,Qty", "Ações São João"),
    ] {
        let text = format!("{heading}\n09:30,{symbol},5\n09:31,{symbol},-7");
        let found = read(encoding.encode(&text).0);
        assert_eq!(found.report.instrument.as_deref(), Some(symbol));
        assert_eq!(
            found.summary.contains(&format!("read as {named}")),
            !named.is_empty(),
            "{symbol}"
        );
    }
}

#[test]
fn one_symbol_in_two_unicode_forms_is_one() {
    let found = read("Time,Symbol,Qty\n09:30,NESTL\u{c9},5\n09:31,NESTLE\u{301},-7");
    assert_eq!((found.fills.len(), found.report.instruments.len()), (2, 1));
}

#[test]
fn a_picture_is_refused_without_its_bytes() {
    let png =
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x02\x10\0\0\x03\x04\x08\x06\0\0\0\xf4x\xd4\xfa,time";
    let jpeg = b"\xff\xd8\xff\xe0\0\x10JFIF\0\x01\x01\0\0\x01\0\x01\0\0\xff\xdb\0C\0\x08\x06\x06\x07\x06\x05";
    for picture in [&png[..], jpeg] {
        let refusal = parse_schedule(picture).unwrap_err().to_string();
        assert!(refusal.contains("a picture") && refusal.is_ascii(), "{refusal}");
    }
}
