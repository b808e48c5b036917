//! The markup of drawn text: `*` switches italics on and off, and `^` exponents.

/// Makes the next character stand for itself. It is the word joiner, which has no width wherever it is left in.
pub const ESCAPE: char = '\u{2060}';

/// A stretch of text in one style.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub text: &'a str,
    pub italic: bool,
    pub raised: bool,
}

pub fn runs(markup: &str) -> Vec<Run<'_>> {
    let (mut runs, mut start, mut escaped) = (Vec::new(), 0, false);
    let (mut italic, mut raised) = (false, false);
    for (at, c) in markup.char_indices() {
        if std::mem::take(&mut escaped) || !matches!(c, '*' | '^' | ESCAPE) {
            continue;
        }
        runs.push(Run { text: &markup[start..at], italic, raised });
        start = at + c.len_utf8();
        match c {
            '*' => (italic, raised) = (!italic, false),
            '^' => raised = !raised,
            _ => escaped = true,
        }
    }
    runs.push(Run { text: &markup[start..], italic, raised });
    runs.retain(|run| !run.text.is_empty());
    runs
}

/// A user's text as markup that shows just that text, on one line.
pub fn literal(text: &str) -> String {
    let is_gap = |c: char| (c.is_whitespace() && c != '\u{a0}') || c.is_control();
    let kept = text.replace([ESCAPE, '\u{fffe}', '\u{ffff}'], "");
    let words: Vec<&str> = kept.split(is_gap).filter(|word| !word.is_empty()).collect();
    words.join(" ").replace('*', "\u{2060}*").replace('^', "\u{2060}^")
}

/// The text without its italics. An exponent keeps its marks, since plain text has no other way to show one.
pub fn plain(markup: &str) -> String {
    let run = |run: &Run| if run.raised { format!("^{}^", run.text) } else { run.text.to_owned() };
    runs(markup).iter().map(run).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_users_stars_and_carets_are_not_markup() {
        let markup = format!("*t* {}", literal(" 2*x^2\n\u{2060}*y* "));
        assert_eq!(plain(&markup), "t 2*x^2 *y*");
        assert_eq!(runs(&markup).iter().filter(|run| run.italic || run.raised).count(), 1);
    }
}
