//! What a heading suggests that its column is.

use crate::import::cells::words::{Words, among};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Duration,
    Rate,
    RateEnd,
    /// A date, a time of day, or both.
    Time,
    Quantity,
    Price,
    /// The end of a position that one row both opens and closes.
    ExitTime,
    ExitPrice,
    /// A side, or what kind of thing was done.
    Activity,
    Status,
    Instrument,
    /// An option's expiry, strike or right.
    Terms,
    /// Whether a row is an execution, an order or a summary.
    Level,
    /// Flags, one of which marks a cancelled trade.
    Flags,
    /// The name of a spread, whose later legs have no time of their own.
    Spread,
    /// Known to be none of those.
    Other,
    Unknown,
}

/// A heading, and how sure it is of its role. The best of a role is used.
#[derive(Clone, PartialEq)]
pub struct Heading {
    /// Its place in the header, from 0.
    pub index: usize,
    /// As the file has it. One that is blank or repeated has its column's number.
    pub name: String,
    pub role: Role,
    pub rank: i8,
    pub words: Words,
    /// What is in its brackets.
    pub unit: Words,
}

/// A column is known by its heading, which a message shows in quotation marks.
pub type Column<'a> = &'a Heading;

impl std::fmt::Display for Heading {
    fn fmt(&self, to: &mut std::fmt::Formatter) -> std::fmt::Result {
        to.write_str(&crate::import::quoted(&self.name))
    }
}

const EXECUTED: &str =
    "fill filled exec executed execution last dealt traded transacted matched done";
const ORDERED: &str =
    "order ordered placed placing submit submitted created creation requested limit";

const TIME: &str = "time timestamp datetime date ts dt when epoch day tm datum tijd zeit uhrzeit heure \
    fecha hora data ora czas дата время seconds minutes hours days";
const QUANTITY: &str = "quantity qty qnty shares size volume vol units contracts lots aantal anzahl \
    menge stuck quantite cantidad quantita quantidade antal liczba numero количество";
const PRICE: &str = "price px prc koers kurs preis prix cours precio prezzo preco precos цена";
const YES_OR_NO: &str = "isbuyer isbuy buyer isshort";

/// The role and the rank of the first rule that holds.
fn first(rules: &[(bool, Role, i8)]) -> Option<(Role, i8)> {
    rules.iter().find(|rule| rule.0).map(|&(_, role, rank)| (role, rank))
}

fn time(words: &Words) -> (Role, i8) {
    let others = "settle settlement settled maturity value valuta report force zone holding period orig \
        ex pay record process realized reopened good update updated modified cancel canceled cancelled";
    let rules = [
        (words.has(others), Role::Other, 0),
        (words.has("close closing closed exit sold"), Role::ExitTime, 4),
        (words.has(EXECUTED) || words.has("transact"), Role::Time, Heading::EXECUTED),
        (words.is("time"), Role::Time, 8),
        (words.is("timestamp datetime") || words.has("trade transaction"), Role::Time, 7),
        (words.has(ORDERED) || words.has("local received"), Role::Time, 2),
        (words.is("date"), Role::Time, 6),
    ];
    first(&rules).unwrap_or((Role::Time, 5))
}

fn quantity(words: &Words) -> (Role, i8) {
    let others = "quote fiat cum cumulative leaves remaining left exchange tick daily market bid ask \
        position max";
    let is_amount = words.has("amount");
    let rules = [
        (words.has(others), Role::Other, 0),
        (words.has(EXECUTED), Role::Quantity, Heading::FILLED + i8::from(!is_amount)),
        (is_amount, Role::Quantity, Heading::AMOUNT - i8::from(words.has("paid net gross"))),
        (words.has(ORDERED) || words.has("total orig original"), Role::Quantity, 3),
        (words.is("quantity"), Role::Quantity, 7),
        (words.has("quantity qty"), Role::Quantity, 6),
    ];
    first(&rules).unwrap_or((Role::Quantity, 5))
}

fn price(words: &Words) -> (Role, i8) {
    let others = "stop trigger mark improvement orig index liquidation cost bid ask c";
    let rules = [
        (words.has(others), Role::Other, 0),
        (words.has("close closing exit sell"), Role::ExitPrice, 5),
        (words.has(EXECUTED) || words.has("avg average trade t"), Role::Price, 7),
        (words.has(ORDERED), Role::Price, 1),
        (words.is(PRICE), Role::Price, 5),
    ];
    first(&rules).unwrap_or((Role::Price, 3))
}

/// For a heading that names no time and no number.
fn label(words: &Words) -> (Role, i8) {
    let sides = "bs buysell buyorsell marketpos kaufverkauf sens";
    let is_type = words.has("type typ tipo operation activity transaction kind event");
    let of_something_else = "order security asset account instrument price product option base";
    let others = "account venue exchange route broker note notes comment description tag strategy algo \
        trader desk liq liquidity tif segment series portfolio connection effect signal total value \
        proceeds updated modified expires settled settlement";
    let rules = [
        (words.is("filled executed"), Role::Quantity, Heading::FILLED),
        (words.has("status state"), Role::Status, 5),
        (words.has("side direction") || words.is(sides), Role::Activity, Heading::SIDE),
        (words.is(YES_OR_NO), Role::Activity, Heading::SIDE - 1),
        (words.has("action instruction") || words.is("transcode"), Role::Activity, Heading::ACTION),
        (is_type, Role::Activity, if words.has(of_something_else) { 1 } else { Heading::TYPE }),
    ];
    let otherwise = if words.has(others) { Role::Other } else { Role::Unknown };
    first(&rules).or_else(|| Some((Role::Instrument, instrument(words)?))).unwrap_or((otherwise, 0))
}

fn instrument(words: &Words) -> Option<i8> {
    let names = [
        "symbol ticker tradingsymbol sym",
        "pair pairs instrument contract scrip",
        "product produkt produit producto prodotto produto security stock asset coin item market",
        "isin cusip sedol ric sid wkn",
        "name underlying",
    ];
    let place = names.iter().position(|names| words.has(names))? as i8;
    let lesser = words.has("underlying description name id") && words.iter().len() > 1;
    let describes =
        words.has("class category type value cap pos position quote fee entry exit account");
    (!describes).then_some(if lesser { 2 } else { 9 - place })
}

fn role(words: &Words) -> (Role, i8) {
    let terms = "exp expiry expiration expirydate expirationdate strike strikeprice putcall right";
    let exactly = [
        (Role::Duration, "duration"),
        (Role::Rate, "rate ratestart startrate"),
        (Role::RateEnd, "rateend endrate"),
        (Role::Level, "levelofdetail datadiscriminator"),
        (Role::Flags, "code codes notescodes"),
        (Role::Spread, "spread"),
        (Role::Terms, terms),
        (Role::Price, "openrate avg average unitprice priceunit"),
        (Role::ExitPrice, "closerate"),
        (Role::Time, "t td"),
        (Role::Other, "sd fillstatus positionside posside"),
    ];
    let idle =
        "id ref currency ccy fee fees comm commission unit format rate multiplier tax bar stake";
    if let Some((role, _)) = exactly.iter().find(|(_, names)| words.is(names)) {
        (*role, if words.is("rate") { 6 } else { 5 })
    } else if words.iter().len() > 5 {
        (Role::Unknown, 0)
    } else if words.has(idle) && !words.has("security instrument product") && !words.has("per") {
        (Role::Other, 0)
    } else if words.has(PRICE) {
        price(words)
    } else if words.has(TIME) || words.iter().last() == Some("at") {
        time(words)
    } else if words.has(QUANTITY) || words.has("amount") {
        quantity(words)
    } else {
        label(words)
    }
}

/// Parts a heading such as `ENTRYTIME`, whose case does not show where its words meet.
fn split_run_together(name: &str) -> Option<Words> {
    let name = name.trim().to_lowercase();
    let starts =
        "entry exit open close trade transact bought sold buy sell avg cum leaves ord settle";
    let ends = ["timestamp", "time", "date", "quantity", "qty", "size", "price", "px", "status"];
    ends.iter().find_map(|end| {
        let start = name.strip_suffix(end)?;
        let is_known = [starts, EXECUTED, ORDERED].iter().any(|list| among(start, list));
        is_known.then(|| Words::of(&format!("{start} {end}")))
    })
}

/// Chinese and Japanese put no space between words, so a heading is searched for each that is known.
fn translated(name: &str) -> Option<Words> {
    let known = [
        ("executed", "成交 約定"),
        ("order", "委托 委託 注文"),
        ("settlement", "交收 受渡"),
        ("date", "日期 約定日"),
        ("time", "时间 時間 時刻 日時"),
        ("quantity", "数量 數量 株数"),
        ("price", "价格 價格 均价 単価 価格"),
        ("value", "金额 金額"),
        ("symbol", "证券代码 股票代码 銘柄コード"),
        ("name", "名称 名稱 銘柄名"),
        ("side", "操作 买卖 買賣 方向 売買"),
        ("status", "状态 狀態"),
    ];
    let found = known
        .iter()
        .filter(|(_, forms)| !name.is_ascii() && forms.split(' ').any(|form| name.contains(form)));
    let words: Vec<&str> = found.map(|pair| pair.0).collect();
    // "Executed" alone would be taken for a quantity.
    (!matches!(words[..], [] | ["executed"])).then(|| Words::of(&words.join(" ")))
}

impl Heading {
    /// The ranks of a column that holds only sides, of one that mixes them with other actions, and of
    /// one that may hold either or neither.
    pub const SIDE: i8 = 9;
    pub const ACTION: i8 = 6;
    pub const TYPE: i8 = 3;

    /// A quantity of at least this rank is what was filled, and not what was ordered.
    pub const FILLED: i8 = 8;

    /// A time of this rank is that of the execution.
    pub const EXECUTED: i8 = 9;

    /// The rank of a quantity that may be money instead.
    pub const AMOUNT: i8 = 2;

    pub fn new(index: usize, cell: &str) -> Self {
        let (name, unit) = cell.split_once(['(', '[']).unwrap_or((cell, ""));
        let words = split_run_together(name)
            .or_else(|| translated(name))
            .unwrap_or_else(|| Words::of(name));
        let (role, rank) = role(&words);
        // A leading underscore marks a program's own copy of a column.
        let rank = rank - i8::from(cell.starts_with('_'));
        Self { index, name: cell.to_owned(), role, rank, words, unit: Words::of(unit) }
    }

    /// Whether it names what a trade came to in money.
    pub fn is_money(&self) -> bool {
        let sums = "amount total value proceeds notional consideration montant betrag waarde";
        let others = "fee fees commission tax profit pnl quantity qty shares date balance";
        self.words.has(sums) && !self.words.has(others)
    }

    /// Whether it gives the side as true or false.
    pub fn is_yes_or_no(&self) -> bool {
        self.words.is(YES_OR_NO)
    }

    /// Whether it names what a position made.
    pub fn is_profit(&self) -> bool {
        (self.words.has("profit pnl") || self.words.is("pl")) && !self.words.has("take target")
    }

    /// Whether its column could name what was traded.
    pub fn may_name(&self) -> bool {
        matches!(self.role, Role::Unknown | Role::Flags | Role::Instrument)
            || self.words.is("description")
    }

    /// Whether it is a time or a price of some kind that is not known, as in "Bidding time".
    pub fn is_qualified(&self) -> bool {
        matches!((self.role, self.rank), (Role::Time, 5) | (Role::Price, 3))
    }

    /// Whether it names a part that the reader uses.
    pub fn is_known(&self) -> bool {
        !matches!(self.role, Role::Other | Role::Unknown)
    }
}
