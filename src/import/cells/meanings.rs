//! What brokers' words for sides, activities and statuses mean.

use super::words::{Words, among, has_letter};

pub const UNFILLED: &str = "orders that were not filled";

/// What a cell says was done.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Activity {
    /// A purchase (1) or a sale (−1).
    Side(f64),
    /// No trade, but this kind of thing.
    Other(&'static str),
    /// The undoing of a trade that another row holds.
    Cancellation,
    /// Something that says nothing of the side, such as the type of an order.
    Neutral,
    Unknown,
}

impl Activity {
    pub fn is_side(self) -> bool {
        matches!(self, Self::Side(_))
    }
}

const BUYS: &str = "buy buys bought bot purchase purchased cover covered bto btc buytoopen buytoclose \
    buytocover kauf koop aankoop achat compra acquisto kop kupno покупка 买 买入 证券买入 買 買入 買付";
const SELLS: &str = "sell sells sold sld sale sto stc sellshort shortsell selltoopen selltoclose \
    verkauf verkoop vente venta venda vendita salj sprzedaz продажа 卖 卖出 证券卖出 賣 賣出 売 売付";

/// Each kind of row that is no trade, and the words that mark it.
const OTHERS: [(&str, &str); 7] = [
    (
        "dividends and reinvestments",
        "dividend dividends dividende div reinvest reinvestment reinvested drip distribution dist gain",
    ),
    (
        "rewards and interest",
        "reward rewards staking stake unstake unstaking earn income interest airdrop bonus cashback \
         rebate referral lending mining",
    ),
    (
        "transfers",
        "transfer transferred transfers xfer deposit withdrawal withdraw send sent receive received \
         journal journaled wire acat acats top funding balance credit debit gift delivered contribution",
    ),
    (
        "corporate actions",
        "split merger spin spinoff change acquisition reorg tender rights redemption lieu",
    ),
    ("conversions", "convert conversion converted"),
    (
        "expiries and assignments",
        "expired expiration expiry assigned assignment exercise exercised",
    ),
    ("fees and taxes", "fee fees tax taxe commission adjustment adj rollover"),
];

const NEUTRAL: &str = "market mkt limit lmt stop stp trailing moc loc iceberg peg pegged twap vwap maker \
    taker trade trades exch fill filled execution executed exec order normal regular cash margin spot \
    stock stocks stk equity equities etf fund shares option options opt call put future futures fut \
    forex fx crypto bond cfd in out open close opening closing entry exit auto manual";

/// `coded` allows the letters and signs that mean a side only in a column of sides.
pub fn activity(cell: &str, coded: bool) -> Activity {
    let words = Words::of(cell);
    if coded {
        if matches!(cell, "-1" | "−1" | "-") || words.is("s ss sse sh") {
            return Activity::Side(-1.0);
        } else if matches!(cell, "1" | "+1" | "+") || words.is("b bc l") {
            return Activity::Side(1.0);
        }
    }
    let trades = words.has(BUYS) || words.has(SELLS) || words.has("trade");
    let first = words.iter().next().unwrap_or_default();
    let is_flagged = words.iter().last() == Some("ca") && cell.ends_with(".)");
    if trades && (is_flagged || first.starts_with("cancel") || words.is("tradecancel")) {
        return Activity::Cancellation;
    }
    // The first word that means anything decides, since a security's name may follow it.
    let closes = words.has("exit close closing");
    let meaning = |word: &str| match word {
        _ if among(word, BUYS) => Some(Activity::Side(1.0)),
        _ if among(word, SELLS) => Some(Activity::Side(-1.0)),
        "long" | "short" if !words.has("term") && !trades && !words.has("cover") => {
            Some(Activity::Side(if (word == "long") != closes { 1.0 } else { -1.0 }))
        }
        _ if among(word, "cancel canceled cancelled rejected") => Some(Activity::Other(UNFILLED)),
        _ => OTHERS.iter().find(|kind| among(word, kind.1)).map(|kind| Activity::Other(kind.0)),
    };
    let says_nothing = || words.has(NEUTRAL) || !has_letter(cell);
    let otherwise = || if says_nothing() { Activity::Neutral } else { Activity::Unknown };
    words.iter().find_map(meaning).unwrap_or_else(otherwise)
}

/// Whether a cell that says nothing of the side might, in a word that is not known.
pub fn has_strange_word(cell: &str) -> bool {
    Words::of(cell).iter().any(|word| !among(word, NEUTRAL))
}

/// Whether a side has a word beside it that is not known.
pub fn is_qualified_side(cell: &str) -> bool {
    let is_known = |word: &str| {
        ["long short enter go add to", NEUTRAL, BUYS, SELLS].iter().any(|list| among(word, list))
    };
    let words = Words::of(cell);
    words.iter().len() > 1 && !words.iter().all(is_known)
}

/// Whether a cell says which way it traded, and not only which way its position lies.
pub fn has_plain_side(cell: &str) -> bool {
    let words = Words::of(cell);
    words.has(BUYS) || words.has(SELLS) || words.has("open close")
}

/// What became of an order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Filled,
    Partly,
    Unfilled,
    Unknown,
}

pub fn status(cell: &str) -> Status {
    let words = Words::of(cell);
    if words.iter().any(|word| word.starts_with("part")) {
        Status::Partly
    } else if words.has(
        "not unfilled cancel canceled cancelled rejected reject refused invalid expired failed pending \
         working open new submitted accepted placed replaced inactive queued held suspended margin \
         triggered untriggered deleted void reverted declined out",
    ) {
        Status::Unfilled
    } else if words.has(
        "filled fill fil executed complete completed done closed traded settled confirmed success \
         successful ok finished matched ausgefuhrt",
    ) {
        Status::Filled
    } else {
        Status::Unknown
    }
}

/// How fine a row is, where a statement lists each trade at several levels. `None` is no trade at all.
pub fn level(cell: &str) -> Option<u8> {
    let words = Words::of(cell);
    if words.is("execution executions trade") {
        Some(2)
    } else {
        words.is("order orders").then_some(1)
    }
}

/// Whether a row's level is neither one of trades, nor a known kind of summary.
pub fn has_strange_level(cell: &str) -> bool {
    let summaries = "lot lots closedlot summary total subtotal wash";
    !cell.is_empty() && level(cell).is_none() && !Words::of(cell).has(summaries)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_word_that_means_anything_decides() {
        let buys = [
            "Market buy",
            "BuyToCover",
            "Exit Short",
            "Short Cover",
            "YOU BOUGHT HIGH DIVIDEND ETF",
        ];
        let sells = [
            "SELL - LIMIT",
            "Sell Short",
            "Short",
            "Close Long",
            "YOU SOLD BEST BUY",
            "Short Sale",
        ];
        for (cells, sign) in [(&buys[..], 1.0), (&sells[..], -1.0)] {
            cells
                .iter()
                .for_each(|cell| assert_eq!(activity(cell, false), Activity::Side(sign), "{cell}"));
        }
        for cell in
            ["DIVIDEND RECEIVED BEST BUY", "Short Term Cap Gain", "JOURNALED PURCHASE CREDIT"]
        {
            assert!(matches!(activity(cell, true), Activity::Other(_)), "{cell}");
        }
        assert_eq!(
            [true, false].map(|coded| activity("S", coded)),
            [Activity::Side(-1.0), Activity::Unknown]
        );
    }
}
