//! An address as tokens: runs of letters or of digits, whatever their case and accents.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// What is longer is no address, and the rest of it is not read.
pub(super) const MOST_CHARACTERS: usize = 300;
pub(super) const MOST_TOKENS: usize = 48;

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Gap {
    /// As between the digits and the letter of `12a`.
    Nothing,
    Space,
    Dot,
    Dash,
    Slash,
    Hash,
    /// Or a bracket, a line's end, or a dash between spaces. It starts a new part of the address.
    Comma,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Token {
    pub text: String,
    pub gap: Gap,
    /// Written as `3º`.
    pub is_ordinal: bool,
}

impl Token {
    pub fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn starts_part(&self) -> bool {
        self.gap == Gap::Comma
    }

    pub fn letters(&self) -> usize {
        if self.is_number() { 0 } else { self.text.chars().count() }
    }
}

/// In lower case, and with the letters of the Latin alphabet that have no accent to take off written plainly.
fn unaccented(text: &str) -> Vec<char> {
    let mut plain = Vec::with_capacity(text.len());
    let marked = text.chars().take(MOST_CHARACTERS).map(|c| match c {
        'º' | 'ª' => '°',
        '’' | '´' | '`' => '\'',
        _ => c,
    });
    for letter in marked.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase) {
        match letter {
            'ß' => plain.extend(['s', 's']),
            'æ' => plain.extend(['a', 'e']),
            'œ' => plain.extend(['o', 'e']),
            'ø' => plain.push('o'),
            'ł' => plain.push('l'),
            'đ' | 'ð' => plain.push('d'),
            'ı' => plain.push('i'),
            _ => plain.push(letter),
        }
    }
    plain
}

pub(super) fn tokens(text: &str) -> Vec<Token> {
    let letters = unaccented(text);
    let is = |at: usize, test: fn(char) -> bool| letters.get(at).is_some_and(|&c| test(c));
    let mut tokens: Vec<Token> = Vec::new();
    let mut gap = Gap::Comma;
    for (at, &letter) in letters.iter().enumerate() {
        let own = match letter {
            ',' | ';' | '|' | '\n' | '(' | ')' | '[' | ']' => Gap::Comma,
            '-' | '‐' | '–' | '—' => {
                let is_range = tokens.last().is_some_and(Token::is_number) && is(at + 2, |c| c.is_ascii_digit());
                let is_spaced = gap == Gap::Space && is(at + 1, char::is_whitespace);
                if is_spaced && !is_range { Gap::Comma } else { Gap::Dash }
            }
            '/' => Gap::Slash,
            '#' => Gap::Hash,
            '.' => Gap::Dot,
            '°' => {
                tokens.last_mut().into_iter().for_each(|last| last.is_ordinal = last.is_number());
                Gap::Space
            }
            // "King's" is one word, and "l'Église" two.
            '\'' if is(at + 1, |c| c == 's') && !is(at + 2, char::is_alphabetic) => Gap::Nothing,
            _ if !letter.is_alphanumeric() => Gap::Space,
            _ => {
                match tokens.last_mut() {
                    Some(last) if gap == Gap::Nothing && last.is_number() == letter.is_ascii_digit() => {
                        last.text.push(letter);
                    }
                    _ => tokens.push(Token { text: letter.into(), gap, is_ordinal: false }),
                }
                gap = Gap::Nothing;
                continue;
            }
        };
        if own > gap {
            gap = own;
        }
    }
    tokens.truncate(MOST_TOKENS);
    tokens
}

/// Makes `ü`, `ue` and `u` one spelling, and `ß`, `ss` and `s`.
pub(super) fn folded(word: &str) -> String {
    let mut folded = String::with_capacity(word.len());
    let mut before = ' ';
    for letter in word.chars() {
        if !matches!((before, letter), ('a' | 'o' | 'u', 'e') | ('s', 's')) {
            folded.push(letter);
        }
        before = letter;
    }
    folded
}

pub(super) fn joined(tokens: &[Token], gap: &str) -> String {
    tokens.iter().map(|token| token.text.as_str()).collect::<Vec<_>>().join(gap)
}

/// As in `D-52062`.
pub(super) fn has_country_prefix(tokens: &[Token]) -> bool {
    let is_code = |code: &Token| code.is_number() && code.gap == Gap::Dash && code.text.len() >= 4;
    matches!(tokens, [country, code, ..] if (1..=2).contains(&country.letters()) && country.gap != Gap::Nothing && is_code(code))
}

/// A postcode without its country, its spaces, or the leading zeros that a spreadsheet drops.
pub(super) fn postcode(tokens: &[Token]) -> String {
    joined(&tokens[usize::from(has_country_prefix(tokens))..], "").trim_start_matches('0').into()
}
