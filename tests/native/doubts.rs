//! A file that may have been misread says so, and one that was read rightly does not.

use crate::brokers::read;
use llob::import::{FillOptions, read_fills};

fn doubts(file: &str) -> String {
    read(file.as_bytes()).unwrap_or_else(|error| panic!("{file}: {error}")).report.doubts.concat()
}

#[test]
fn each_sign_of_a_misreading_is_a_doubt_that_names_its_place() {
    for (file, doubt) in [
        (
            "Time,Qty,Price\n09:30,5,21.4\n09:31,5,215\n09:32,-5,21.5",
            "from 21.4 in row 2 to 215 in row 3",
        ),
        ("Time,Qty,Suunta\n09:30,5,Osto\n09:31,7,Myynti", "“Suunta” holds “Myynti” and “Osto”"),
        ("Time,Qty,Total\n09:30,5,-107\n09:31,7,150", "“Total” has both signs"),
        ("Time,Qty,Price,Summa\n09:30,5,21.4,-107\n09:31,7,21.5,150.5", "“Summa” has both signs"),
        ("Time,Qty,Paiva\n09:30,5,2027-03-15\n09:31,-7,2027-03-16", "“Paiva” holds several dates"),
        (
            "Time,Side,Volume,Hinta,Kpl\n09:30,Buy,107,21.4,5\n09:31,Sell,151.2,21.6,7",
            "may be money",
        ),
        (
            "Time,Qty,Arvopaperi\n09:30,5,Kone B\n09:31,7,Kesko A\n09:32,-2,Kone B",
            "several instruments",
        ),
        ("Time,Qty,Price,Price currency\n09:30,5,21.4,USD\n09:31,-7,19.9,EUR", "“EUR” and “USD”"),
        ("Date,Qty\n24/03/25,5\n24/03/26,-7\n24/03/27,1", "year was taken to come first"),
        ("Time,Qty,Price,Total\n09:30,5,21.4,900\n09:31,-7,21.6,40", "does not match “Total”"),
        ("Time,Action,Qty,Price\n09:30,Buy,5,21.4\n09:31,Myynti,7,21.6", "marked “Myynti”"),
        (
            "Date,Symbol,Type,Units\n2027-03-15,A,Position opened,5\n2027-03-16,XYZ,Position closed,7",
            "“Type” holds “Position closed” and “Position opened”",
        ),
        ("Time,Qty,Loppu\n09:30,5,10:47\n09:31,-7,11:02", "“Loppu” holds other times than “Time”"),
        ("Time,Type,Qty\n09:30,Long,5\n09:31,Reduce long,2", "side “Reduce long” was understood"),
        ("Time,Qty,Tila\n09:30,5,Filled\n09:31,-7,Peruttu", "“Tila” says “Filled” in row 2"),
        (
            "Entry time,Exit time,Qty,Entry price,Exit price,Profit\n09:30,09:40,5,21.4,21.2,1",
            "“Profit” shows a gain where the price fell",
        ),
        (
            "Time,Symbol,Kpl\n2027-03-15 09:30,XYZ,5\n2027-03-15 09:31,XYZ,7\nDate,Qty\n2027-03-12,500",
            "The table at row 1 was not understood",
        ),
        (
            "Alku,Symbol,Qty,Price,Loppu,Price\n09:30,XYZ,5,21.4,09:40,21.5\nAlku,Symbol,Qty,Price,Type\n09:30,XYZ,5,21.4,Market",
            "were read as one list of trades",
        ),
        ("Time,Qty,Exit price\n09:30,5,21.5\n09:31,-7,21.2", "only their entries were read"),
        ("Time,Qty,Open price,Close price\n09:30,-5,21.4,21.5", "“Close price” holds exit prices"),
        (
            "Time,Qty,Note\n09:30,5,Kauf 71\n09:31,-5,Storno Kauf 71",
            "“Storno Kauf 71” in row 3, whose quantity is negative",
        ),
        ("Time,Qty,Price,Laji\n09:30,5,21.4,Kauppa\n09:31,-7,,Siirto", "“Laji” sorts the rows"),
    ] {
        assert!(doubts(file).contains(doubt), "{file}: {}", doubts(file));
    }
}

#[test]
fn years_of_growth_and_contracts_are_no_doubt() {
    assert_eq!(doubts("Date,Qty,Price\n2020-03-16,5,21.4\n2027-03-15,-5,215"), "");
    let contracts = read(b"Time,Qty,Price,Total\n09:30,5,2.0,1000\n09:31,-7,2.1,1470").unwrap();
    assert!(contracts.report.doubts.is_empty() && contracts.summary.contains("about 100 times"));
}

#[test]
fn ordinary_files_have_no_doubts() {
    for file in [
        // Ids, and the same times in another zone.
        "Time,Qty,Viite\n09:30,5,a71f\n09:31,7,b20c",
        "Time,Qty,Paikallinen\n09:30,5,11:30\n09:31,-7,11:31",
        // A decimal comma before three digits.
        "Time;Qty;Price;Total\n09:30;1,234;21,40;26,41\n09:31;-2,5;21,60;54,00\n09:32;3;21,5;64,5",
        // Another instrument's dividend.
        "Time,Symbol,Action,Qty,Price\n09:30,XYZ,Buy,5,21.4\n09:31,A,Osinko,7,0.2\n09:32,A,Buy,1,9",
        // The market's closing price, and a name with a side in it.
        "Time,Qty,Price,Close price\n09:30,5,21.4,21.9\n09:31,-7,21.5,21.9",
        "Time,Symbol,Qty,Description\n09:30,XYZ,5,BEST BUY\n09:31,XYZ,-7,BEST BUY",
        // A long position that lost.
        "Entry time,Exit time,Qty,Entry price,Exit price,Profit\n09:30,09:40,5,21.4,21.2,-1",
        // One name in two Unicode forms, under a heading that is not known.
        "Time,Qty,Arvopaperi\n09:30,5,Nestl\u{e9}\n09:31,-7,Nestle\u{301}",
        // Venues.
        "Time,Symbol,Qty,Paikka\n09:30,XYZ,5,XHEL\n09:30,XYZ,5,BATE\n09:31,XYZ,-7,CHIX",
    ] {
        assert_eq!(doubts(file), "", "{file}");
    }
}

#[test]
fn sides_in_sentences_and_coins_in_units_or_brackets_are_read() {
    let quantities = |file: &str| -> Vec<f64> {
        read(file.as_bytes()).unwrap().fills.iter().map(|fill| fill.quantity).collect()
    };
    for file in [
        "Time,Description,Quantity\n09:30,Bought 5 XYZ @ 21.4,5\n09:31,Sold 7 XYZ @ 21.5,7",
        "Type,Time,Amount,Sub Type\nDeposit,09:00,9 USD,\nDeposit,09:01,9 USD,\nMarket,09:30,5 XYZ,Buy\nMarket,09:31,7 XYZ,Sell",
        "Time,Side,XYZ Amount,Fiat Amount\n09:30,Buy,5,107\n09:31,Sell,7,150",
        "Date,Kello,Qty\n2027-03-15,09:31,-7\n2027-03-15,09:30,5",
    ] {
        assert_eq!(quantities(file), [5.0, -7.0], "{file}");
    }
    let coins = b"Time,Qty,Base currency (name)\n09:30,5,BTC (Bitcoin)\n09:31,7,ETH (Ether)";
    assert!(
        read_fills(coins, &FillOptions::default()).unwrap_err().to_string().contains("several")
    );
}

#[test]
fn a_price_and_a_time_are_found_by_what_they_hold() {
    let file = b"Executed,Shares,Hinta,Total\n2027-03-15 10:04,40,21.4,856\n2027-03-15 10:15,-25,21.55,538.75";
    let fills = read(file).unwrap().fills;
    assert_eq!(
        (fills[1].time - fills[0].time, fills[1].quantity, fills[1].price),
        (660.0, -25.0, Some(21.55))
    );
}

#[test]
fn titles_name_instruments_only_if_the_price_jumps_between_them() {
    let sheets =
        |price| format!("AAA\nTime,Qty,Price\n09:30,5,21.4\nBBB\nTime,Qty,Price\n09:31,7,{price}");
    assert_eq!(read(sheets(21.6).as_bytes()).unwrap().fills.len(), 2);
    let mut options = FillOptions::default();
    let refusal = read_fills(sheets(66.3).as_bytes(), &options).unwrap_err().to_string();
    assert!(refusal.contains("“AAA”, “BBB”"), "{refusal}");
    options.instrument = Some("BBB".into());
    assert_eq!(read_fills(sheets(66.3).as_bytes(), &options).unwrap().fills[0].quantity, 7.0);
}

#[test]
fn a_plain_rival_of_the_quantity_is_explained_or_doubted() {
    let file = |heading: &str, [a, b]: [f64; 2]| {
        format!("Time,Price,{heading},Quantity\n09:30,1.2605,{a},20\n09:31,1.2493,{b},-13")
    };
    let halves = file("Size", [10.0, 6.5]);
    assert!(doubts(&halves).contains("“Quantity” differs from “Size”"));
    let mut options = FillOptions::default();
    options.columns.quantity = Some("Size".into());
    let chosen = read_fills(halves.as_bytes(), &options).unwrap().report.doubts.concat();
    assert!(chosen.contains("“Size” differs from “Quantity”"), "{chosen}");
    // The same count, money in another currency, and a size of something else.
    assert_eq!(doubts(&file("Size", [20.0, 13.0])), "");
    assert_eq!(doubts(&file("Volume", [3781.5, 2436.1])), "");
    assert_eq!(doubts(&file("Contract size", [1000.0, 1000.0])), "");
}

#[test]
fn a_loss_shows_a_short_position_unless_fees_could_explain_it() {
    let file = |last: &str| {
        let header = "Entry time,Exit time,Qty,Entry price,Exit price,Profit";
        let longs = ["09:30,09:40,5,21.4,22.4,500", "09:41,09:42,2,22,21,-200"].join("\n");
        format!("{header}\n{longs}\n09:43,09:44,3,21,23,600\n09:50,09:55,4,{last}")
    };
    assert!(doubts(&file("21,21.5,-200")).contains("“Profit” shows a loss where the price rose"));
    assert_eq!(doubts(&file("21,21.01,-1")), "");
}

#[test]
fn a_statement_s_table_is_noticed_though_none_of_its_headings_is_known() {
    let file = "Kaupat,Header,Hetki,Kpl,Hinta\nKaupat,Data,2027-03-15 09:30,5,21.4\n\
        Kaupat,Data,2027-03-15 09:31,7,21.5\nSiirrot,Header,Date,Qty\nSiirrot,Data,2027-03-12,500";
    assert!(doubts(file).contains("The table at row 1 was not understood"));
    let fields = "Tili,Header,Nimi,Arvo\nTili,Data,Luotu,2027-04-01 10:00\nTili,Data,Maa,FI\n\
        Kaupat,Header,Date,Qty\nKaupat,Data,2027-03-12,500";
    assert_eq!(doubts(fields), "");
}
