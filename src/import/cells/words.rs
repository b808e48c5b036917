//! A phrase as words in lower case.

/// The words of a heading or a cell. `SellShort`, `sell_short` and `SELL SHORT` have the same two.
/// Accents are dropped, since many exports have lost them.
#[derive(Clone, PartialEq)]
pub struct Words(Vec<String>);

/// Whether `word` is in a list that spaces part.
pub fn among(word: &str, list: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|one| one == word.as_bytes())
}

pub fn has_letter(cell: &str) -> bool {
    cell.contains(char::is_alphabetic)
}

pub fn has_digit(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit())
}

pub fn has_nonzero_digit(cell: &str) -> bool {
    cell.contains(|c| ('1'..='9').contains(&c))
}

/// The same for each spelling of a symbol. "xyz" is "XYZ", but in "XYpZ" the small letter marks another
/// class of share.
pub fn symbol_key(name: &str) -> String {
    let name = if name.is_ascii() { name.to_owned() } else { super::platform::decompose(name) };
    if name.contains(char::is_uppercase) { name } else { name.to_uppercase() }
}

impl Words {
    pub fn of(phrase: &str) -> Self {
        let (mut words, mut before) = (Vec::<String>::new(), ' ');
        let plain = (!phrase.is_ascii()).then(|| super::platform::decompose(phrase));
        let letters = plain.as_deref().unwrap_or(phrase).chars().take(200);
        for c in letters.filter(|c| !('\u{300}'..'\u{370}').contains(c)) {
            let starts = !before.is_alphanumeric() || (before.is_lowercase() && c.is_uppercase());
            match words.last_mut() {
                _ if !c.is_alphanumeric() => {}
                Some(word) if !starts => word.extend(c.to_lowercase()),
                _ => words.push(c.to_lowercase().collect()),
            }
            before = c;
        }
        Self(words)
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    /// Whether any of them is in the list.
    pub fn has(&self, list: &str) -> bool {
        self.iter().any(|word| among(word, list))
    }

    /// Whether they are in the list when run together.
    pub fn is(&self, list: &str) -> bool {
        among(&self.0.concat(), list)
    }
}
