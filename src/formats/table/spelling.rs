//! Text as words, whatever its case, accents and punctuation.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The words of a text in lower case and without accents: `stopLatitude_2` has three.
pub(crate) fn words(text: &str) -> Vec<String> {
    // No header is longer, and a cell may be very long.
    const LONGEST: usize = 120;
    let text: String = text.chars().take(LONGEST).filter(|c| !matches!(c, 'º' | 'ª')).collect();
    let letters: Vec<char> = text.replace('ß', "ss").nfkd().filter(|&c| !is_combining_mark(c)).collect();
    let mut spaced = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let before = if index == 0 { ' ' } else { letters[index - 1] };
        let starts_word = letter.is_uppercase()
            && (before.is_lowercase() || letters.get(index + 1).is_some_and(|next| next.is_lowercase()));
        let is_cubic = matches!(before, 'm' | 'M' | 't') && letter == '3' && (before != 't' || spaced.ends_with("ft"));
        if starts_word || (before.is_numeric() != letter.is_numeric() && !is_cubic) {
            spaced.push(' ');
        }
        spaced.extend(if letter.is_alphanumeric() { letter } else { ' ' }.to_lowercase());
    }
    spaced.split_whitespace().map(String::from).collect()
}
