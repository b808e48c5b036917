//! Trades that a later row undoes.

use super::Trade;
use crate::import::{Report, unreadable};
use crate::model::Error;
use std::collections::{HashMap, HashSet};

/// Takes out each cancelled trade, with the row that cancels it.
pub fn drop_cancelled(trades: &mut Vec<Trade>, report: &mut Report) -> Result<(), Error> {
    if !trades.iter().any(|trade| trade.cancels) {
        return Ok(());
    }
    let (mut standing, mut gone) = (HashMap::<_, Vec<usize>>::new(), HashSet::new());
    for together in trades.chunk_by(|a, b| a.moment == b.moment) {
        // A row may cancel one that has the same time, and comes after it.
        let those = |cancels| together.iter().filter(move |trade| trade.cancels == cancels);
        let key = |trade: &Trade| (trade.quantity.abs().to_bits(), trade.price.map(f64::to_bits));
        those(false).for_each(|trade| standing.entry(key(trade)).or_default().push(trade.row));
        for trade in those(true) {
            let cause = "it cancels a trade, but no earlier row has that quantity and price";
            let undone = standing.get_mut(&key(trade)).and_then(Vec::pop);
            gone.extend([trade.row, undone.ok_or_else(|| unreadable(trade.row, cause))?]);
        }
    }
    let undone = trades.extract_if(.., |trade| gone.contains(&trade.row)).map(|trade| trade.row);
    report.leave_out("cancelled trades, and the rows that cancel them", undone);
    Ok(())
}
