//! An author's words and symbols, in place of a figure's own.
//!
//! `m0/J=η` replaces the symbol wherever it stands, and `time=temps` the word, but not the start of `times`. The
//! longest match wins, and what has been replaced is not looked at again.

use super::pairs;
use crate::model::Error;
use crate::plot::Chart;
use crate::plot::markup::{self, ESCAPE};

const MOST: usize = 100;
const LONGEST: usize = 200;

/// Each text to find, and what to put in its place. The longest come first.
#[derive(Debug, Clone, Default)]
pub struct Labels(Vec<(Vec<char>, String)>);

#[derive(Clone, Copy)]
struct Letter {
    c: char,
    italic: bool,
    raised: bool,
}

/// A character as it would be typed on a keyboard.
fn typed(c: char) -> char {
    match c {
        '₀' => '0',
        '’' => '\'',
        '−' => '-',
        _ => c,
    }
}

fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// Each italic letter is a symbol of its own, as in *JT*. Upright letters run together into words.
fn in_one_word(one: Option<&Letter>, next: Option<&Letter>) -> bool {
    let is_letter = |letter: &Letter| letter.c.is_alphabetic() && !letter.italic;
    let is_digit = |letter: &Letter| letter.c.is_ascii_digit();
    one.zip(next).is_some_and(|(one, next)| {
        (is_letter(one) && is_letter(next)) || (is_digit(one) && is_digit(next)) || next.c == '₀'
    })
}

fn to_markup(letters: &[Letter]) -> String {
    let mut text = String::new();
    for run in letters.chunk_by(|a, b| (a.italic, a.raised) == (b.italic, b.raised)) {
        let (slant, lift) =
            (if run[0].italic { "*" } else { "" }, if run[0].raised { "^" } else { "" });
        text.extend([slant, lift]);
        for letter in run {
            text.extend(
                matches!(letter.c, '*' | '^').then_some(ESCAPE).into_iter().chain([letter.c]),
            );
        }
        text.extend([lift, slant]);
    }
    text
}

impl Labels {
    pub fn read(text: &str) -> Result<Self, Error> {
        let given = pairs::read("labels", text, "m0/J=η&time=temps")?;
        if given.len() > MOST {
            return Err(Error::invalid(
                "labels",
                format_args!("at most {MOST} pairs"),
                given.len(),
            ));
        }
        let (mut labels, mut capitals) = (Vec::new(), Vec::new());
        for (from, to) in given.iter().rev() {
            pairs::check_length("a text in labels", to, LONGEST)?;
            let to = markup::plain(&markup::literal(to));
            // A word is also replaced where it starts a sentence. A symbol's capital is another symbol.
            if from.chars().take(2).filter(char::is_ascii_lowercase).count() == 2 {
                capitals.push((capitalised(from).chars().map(typed).collect(), capitalised(&to)));
            }
            labels.push((from.chars().map(typed).collect(), to));
        }
        labels.append(&mut capitals);
        labels.sort_by_key(|(from, _): &(Vec<char>, String)| std::cmp::Reverse(from.len()));
        Ok(Self(labels))
    }

    /// The replacement that starts at `at`, with the number of letters that it covers.
    fn found(&self, letters: &[Letter], at: usize) -> Option<(usize, &str)> {
        let before = at.checked_sub(1).and_then(|i| letters.get(i));
        let matches = |from: &[char]| {
            let Some(here) = letters.get(at..at + from.len()) else { return false };
            // An upright “A” or “I” is a word, and not the symbol.
            let is_article = from.len() == 1 && from[0].is_ascii_alphabetic() && !here[0].italic;
            here.iter().map(|letter| typed(letter.c)).eq(from.iter().copied())
                && !is_article
                && !in_one_word(before, here.first())
                && !in_one_word(here.last(), letters.get(at + from.len()))
        };
        self.0.iter().find(|(from, _)| matches(from)).map(|(from, to)| (from.len(), to.as_str()))
    }

    fn replaced(&self, letters: &[Letter]) -> Vec<Letter> {
        let (mut result, mut at) = (Vec::new(), 0);
        while let Some(&first) = letters.get(at) {
            let Some((length, to)) = self.found(letters, at) else {
                result.push(first);
                at += 1;
                continue;
            };
            // A symbol that replaces a symbol is set as one.
            let is_symbol = first.italic && !to.contains(' ') && to.chars().count() <= 5;
            let letter = |c: char| Letter { c, italic: is_symbol && c.is_alphabetic(), ..first };
            result.extend(to.chars().map(letter));
            at += length;
        }
        result
    }

    pub fn in_markup(&self, text: &str) -> String {
        if self.0.is_empty() {
            return text.to_owned();
        }
        let letters = markup::runs(text).into_iter().flat_map(|run| {
            run.text.chars().map(move |c| Letter { c, italic: run.italic, raised: run.raised })
        });
        to_markup(&self.replaced(&letters.collect::<Vec<_>>()))
    }

    /// A sentence has no markup, so only words and longer symbols are found in it.
    fn in_sentence(&self, text: &str) -> String {
        let letters: Vec<_> =
            text.chars().map(|c| Letter { c, italic: false, raised: false }).collect();
        self.replaced(&letters).iter().map(|letter| letter.c).collect()
    }

    pub fn apply(&self, chart: &mut Chart) {
        if self.0.is_empty() {
            return;
        }
        for (panel, detail) in chart.plot.panels.iter_mut().zip(&mut chart.details) {
            let mut texts =
                vec![&mut panel.title, &mut panel.x.label, &mut panel.y.label, &mut detail.group];
            texts.extend(panel.notes.iter_mut().map(|note| &mut note.text));
            for series in &mut panel.series {
                texts.push(&mut series.key);
                texts.extend(series.tag.as_mut().map(|tag| &mut tag.text));
            }
            let ticks = detail.x_ticks.iter_mut().chain(&mut detail.y_ticks).flatten();
            texts.extend(ticks.map(|tick| &mut tick.1));
            texts.extend(detail.phases.iter_mut().map(|phase| &mut phase.2));
            texts.extend(detail.annotations.iter_mut().map(|annotation| &mut annotation.text));
            for text in texts {
                *text = self.in_markup(text);
            }
        }
        for text in [&mut chart.plot.description, &mut chart.plot.remark] {
            *text = self.in_sentence(text);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn replaces_whole_words_and_symbols_once() {
        let labels =
            Labels::read("m0/J=η&J=K&time=temps&temps=x&A=B&T=τ&you%20buy=5*x^2%26").unwrap();
        let after = |text| labels.in_markup(text);
        assert_eq!(after("yours: *m*₀/*J* = 10"), "yours: *η* = 10");
        assert_eq!(after("Time, 4 times the time  *t*/*T*"), "Temps, 4 times the temps  *t*/*τ*");
        assert_eq!(after("A wall of 2*JT*, *A*^2^"), "A wall of 2*Kτ*, *B*^2^");
        assert_eq!(markup::plain(&after("as you buy")), "as 5*x^2&");
    }
}
