//! Fitting text and figures into a picture or a page.

/// Figures are written to two decimals, where a smaller difference would not show.
pub(crate) const LEAST_VISIBLE: f64 = 0.005;

/// An estimate, since the viewer chooses the font.
pub(crate) fn text_width(text: &str, size: f32) -> f32 {
    text.chars().map(|letter| letter_width(letter) * size).sum()
}

fn letter_width(letter: char) -> f32 {
    match letter {
        ' ' | '.' | ',' | ':' | '\'' | 'i' | 'j' | 'l' | 'I' => 0.3,
        'm' | 'w' | 'M' | 'W' | '\u{2e80}'.. => 0.95,
        _ if letter.is_uppercase() => 0.68,
        _ => 0.58,
    }
}

/// Cuts text short to fit a width.
pub(crate) fn fitted(text: &str, size: f32, width: f32) -> String {
    if text_width(text, size) <= width {
        return text.to_owned();
    }
    let mut used = size;
    let fits = |letter: &char| {
        used += letter_width(*letter) * size;
        used <= width
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// With spaces for the characters that XML and HTML have no way to write.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'), " ")
}
