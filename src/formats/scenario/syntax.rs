//! Passes over a scenario's text that need no knowledge of its types.

use crate::error::{Error, Result};

/// The format itself nests 10 deep.
const DEEPEST: usize = 32;
/// These bound the memory that a file can ask for, which may be many times its own size.
const MOST_RECORDS: usize = 1_000_000;
const MOST_TEXTS: usize = 4_000_000;
const MOST_VALUES: usize = 40_000_000;

/// Cuts the text into strings, comments, words (with numbers), and single other characters.
fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let bytes = text.as_bytes();
        let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_.+-".contains(byte);
        let length = match bytes {
            [b'"', rest @ ..] => {
                let mut is_escaped = false;
                let closes = |&byte: &u8| {
                    let is_plain = !is_escaped;
                    is_escaped = is_plain && byte == b'\\';
                    is_plain && byte == b'"'
                };
                rest.iter().position(closes).map(|end| end + 2)
            }
            [b'r', b'"' | b'#', ..] => raw_string_length(text),
            [b'/', b'/', ..] => text.find(['\n', '\r']),
            [b'/', b'*', ..] => text[2..].find("*/").map(|end| end + 4),
            [first, ..] if is_word(first) => bytes.iter().position(|byte| !is_word(byte)),
            _ => Some(text.chars().next()?.len_utf8()),
        };
        let token;
        (token, text) = text.split_at(length.unwrap_or(text.len()));
        Some(token)
    })
}

fn raw_string_length(text: &str) -> Option<usize> {
    let hashes = text.bytes().skip(1).take_while(|&byte| byte == b'#').count();
    let Some(inside) = text[1 + hashes..].strip_prefix('"') else { return Some(1 + hashes) };
    inside.find(&format!("\"{}", "#".repeat(hashes))).map(|end| end + 2 * hashes + 3)
}

fn is_blank(token: &str) -> bool {
    token.starts_with(char::is_whitespace) || token.starts_with('/')
}

/// The version, found without trusting that the rest is anything we can read.
pub(super) fn version(text: &str) -> Option<u64> {
    let mut depth = 0_isize;
    let mut tokens = tokens(text).filter(|token| !is_blank(token));
    tokens.find(|&token| {
        depth += isize::from(matches!(token, "(" | "[" | "{")) - isize::from(matches!(token, ")" | "]" | "}"));
        depth == 1 && token.eq_ignore_ascii_case("version")
    })?;
    tokens.nth(1)?.parse().ok()
}

pub(super) fn verify_size(text: &str) -> Result<()> {
    let (mut depth, mut records, mut texts, mut values, mut line) = (0_usize, 0, 0, 0, 1);
    for token in tokens(text) {
        match token.as_bytes()[0] {
            b'(' | b'[' | b'{' => (depth, records) = (depth + 1, records + 1),
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b'"' | b'r' if token.ends_with(['"', '#']) => texts += 1,
            b',' => values += 1,
            b'\n' => line += 1,
            _ => {}
        }
        let sizes = [
            ("levels of nesting", depth, DEEPEST),
            ("records and lists", records, MOST_RECORDS),
            ("texts", texts, MOST_TEXTS),
            ("values", values, MOST_VALUES),
        ];
        if let Some((what, _, most)) = sizes.into_iter().find(|(_, size, most)| size > most) {
            return Err(Error::at_line(line, format!("there are more {what} than the limit of {most}")));
        }
    }
    Ok(())
}

/// The same lines, with the letter case, line ends and spaces that the parser wants.
pub(super) fn normalised(text: &str) -> String {
    let mut tidy = String::with_capacity(text.len() + 1);
    let mut tokens = tokens(text).peekable();
    while let Some(token) = tokens.next() {
        let start = tidy.len();
        match token {
            "\r" if tokens.peek() == Some(&"\n") => {}
            "\r" | "\n" => tidy.push('\n'),
            _ if token.starts_with(char::is_whitespace) => tidy.push(' '),
            _ => match ["Some", "None", "NaN"].into_iter().find(|word| word.eq_ignore_ascii_case(token)) {
                Some(word) => tidy.push_str(word),
                None => {
                    tidy.push_str(token);
                    if !token.contains('"') {
                        tidy[start..].make_ascii_lowercase();
                    }
                }
            },
        }
    }
    tidy + "\n"
}

/// Breaks RON that is all on one line into a line for each key, and one for each item of a list.
pub(super) fn laid_out(flat: &str) -> String {
    const INDENT: &str = "    ";
    let mut text = String::with_capacity(flat.len() + flat.len() / 8);
    // For each bracket that is open and broken over lines, whether its own items are too.
    let mut open: Vec<bool> = Vec::new();
    let (mut inline_depth, mut key, mut is_line_start) = (0, "", false);
    let mut tokens = tokens(flat).peekable();
    while let Some(token) = tokens.next() {
        let (opens, closes) = (matches!(token, "(" | "["), matches!(token, ")" | "]"));
        if inline_depth > 0 {
            inline_depth = inline_depth + usize::from(opens) - usize::from(closes);
            text += token;
            continue;
        }
        if is_line_start && token == " " {
            continue;
        }
        if closes {
            open.pop();
            text += if is_line_start { "" } else { "," };
        }
        if std::mem::take(&mut is_line_start) || closes {
            text.push('\n');
            text.extend(open.iter().map(|_| INDENT));
        }
        text += token;
        if opens && (open.last() == Some(&false) || matches!(key, "weights" | "pinned" | "estimated")) {
            inline_depth = 1;
        } else if opens {
            open.push(token == "(" || matches!(key, "alternatives" | "matrices" | "more_tables"));
            is_line_start = true;
        } else if token == "," {
            (is_line_start, key) = (true, "");
        } else if tokens.peek() == Some(&":") {
            key = token;
        }
    }
    text
}
