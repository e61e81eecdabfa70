//! What the text formats share: encodings, lines, numbers and misspellings.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_JP, Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::{Error, Result, quoted};
use crate::model::limits;
use crate::note::Note;

pub(crate) struct Decoded {
    pub text: String,
    pub encoding: &'static str,
}

impl Decoded {
    /// A code page can only be guessed.
    pub fn assumption(&self) -> Option<Note> {
        let guess = || Note::assumption(format!("The file is not Unicode, and was read as {}.", self.encoding));
        (!self.encoding.starts_with("UTF")).then(guess)
    }
}

/// Reads UTF-8, UTF-16 (with or without a mark) or a legacy code page. Line ends stay as they are.
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Error::new("the file is in UTF-32, which is not read: save it as UTF-8"));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess_encoding(bytes), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    // A code page can triple in size on the way.
    if text.len() as u64 > limits::FILE_BYTES {
        return Err(Error::new(format!("as UTF-8, the text is above the limit of {} MB", limits::FILE_BYTES >> 20)));
    }
    // Old editors end a file with Ctrl-Z, some programs pad it, and some add a second mark.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') {
        return Err(Error::new("the file is neither text nor a workbook"));
    }
    if is_damaged && let Some(line) = lines(text).find(|line| line.text.contains(char::REPLACEMENT_CHARACTER)) {
        return Err(line.error(format!("this is not valid {}: save the file again as UTF-8", encoding.name())));
    }
    Ok(Decoded { text: text.into(), encoding: encoding.name() })
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    /// In bytes: enough to tell an encoding by, and quick in a file of any size.
    const SAMPLE: usize = 1 << 16;
    // Digits and separators make most of any file of ours, and in UTF-16 each has a zero byte.
    let head = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |offset| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    // So at least a third of the characters have a zero high byte, and few of them a zero low byte.
    let characters = head.len() / 2;
    let is_half_zero = |high, low| zeros(high) > characters / 3 && zeros(low) <= zeros(high) / 8;
    if is_half_zero(1, 0) {
        return UTF_16LE;
    }
    if is_half_zero(0, 1) {
        return UTF_16BE;
    }
    let Err(error) = std::str::from_utf8(bytes) else { return UTF_8 };
    if is_damaged_utf8(bytes) {
        return UTF_8;
    }
    let sample = &bytes[error.valid_up_to().saturating_sub(SAMPLE / 2)..];
    // A unit test has no locale.
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().flat_map(std::env::var).find(|name| !name.is_empty());
    let locale = locale.filter(|_| !cfg!(test)).unwrap_or_default();
    guess_code_page(&sample[..sample.len().min(SAMPLE)], sample.len() <= SAMPLE, &locale)
}

/// Accents in a code page seldom pass for UTF-8. One Chinese character in six does, but seldom a whole word.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    const LETTERS_THAT_SETTLE_IT: usize = 4;
    let (mut sound_words, mut letters, mut bad_words) = (0, 0, 0);
    for word in bytes.split(u8::is_ascii).filter(|word| !word.is_empty()) {
        if str::from_utf8(word).is_ok() {
            sound_words += 1;
        } else {
            bad_words += 1;
            let longest = word.utf8_chunks().map(|chunk| chunk.valid().chars().count()).max();
            letters = letters.max(longest.unwrap_or(0));
        }
    }
    sound_words >= bad_words || (bad_words == 1 && letters >= LETTERS_THAT_SETTLE_IT)
}

/// A few Chinese, Japanese or Korean characters are valid in several code pages, so a locale such as `zh_CN.UTF-8`
/// helps to choose.
pub(super) fn guess_code_page(sample: &[u8], is_whole: bool, locale: &str) -> &'static Encoding {
    let domains = [("zh_TW", "tw"), ("zh_HK", "hk"), ("zh", "cn"), ("ja", "jp"), ("ko", "kr")];
    let domain = domains.into_iter().find(|(start, _)| locale.starts_with(start)).map(|(_, domain)| domain);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, is_whole);
    let guess = detector.guess(domain.map(str::as_bytes), Utf8Detection::Deny);
    // Japanese spreadsheets save Shift_JIS, so what passes for EUC-JP and has no kana is far likelier to be Chinese.
    let has_kana = || EUC_JP.decode_without_bom_handling(sample).0.contains(|c| matches!(c, 'ぁ'..='ヿ'));
    if guess == EUC_JP && domain != Some("jp") && !has_kana() { GBK } else { guess }
}

/// A line with something on it, trimmed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

#[derive(Clone)]
pub(super) struct Lines<'a> {
    rest: &'a str,
    number: usize,
}

/// The lines of a text with any kind of line end, less the blank ones and `#` comments.
pub(super) fn lines(text: &str) -> Lines<'_> {
    Lines { rest: text, number: 0 }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        while !self.rest.is_empty() {
            let end = self.rest.bytes().position(|byte| matches!(byte, b'\n' | b'\r'));
            let (line, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
            self.rest = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or_default();
            self.number += 1;
            let text = line.trim();
            if !text.is_empty() && !text.starts_with('#') {
                return Some(Line { number: self.number, text });
            }
        }
        None
    }
}

impl<'a> Line<'a> {
    pub fn error(self, cause: impl std::fmt::Display) -> Error {
        Error::at_line(self.number, cause)
    }

    pub fn words(self) -> std::str::SplitWhitespace<'a> {
        self.text.split_whitespace()
    }

    pub fn starts_with_number(self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_digit() || matches!(first, '-' | '+' | '.'))
    }

    /// The line's values, which must be just those that `names` lists.
    pub fn fields<const N: usize>(self, names: [&str; N]) -> Result<[Field<'a>; N]> {
        let found = self.words().count();
        if found != N {
            return Err(self.error(format!("expected {N} values ({}), found {found}", names.join(", "))));
        }
        let mut words = self.words();
        Ok(names.map(|_| self.field(words.next().unwrap_or_default())))
    }

    pub fn field(self, text: &'a str) -> Field<'a> {
        Field(Line { text, ..self })
    }
}

/// One value, which knows its line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Field<'a>(pub Line<'a>);

impl<'a> Field<'a> {
    pub fn text(self) -> &'a str {
        self.0.text
    }

    pub fn refusal(self, what: &str, cause: &str) -> Error {
        self.0.error(format!("{what} {} {cause}", quoted(self.text())))
    }

    pub fn number(self, what: &str) -> Result<f64> {
        match self.text().parse::<f64>() {
            Ok(value) if value.abs() <= limits::MAGNITUDE => Ok(value),
            Ok(value) if value.is_finite() => {
                Err(self.refusal(what, &format!("is beyond the limit of {}", limits::MAGNITUDE)))
            }
            Ok(_) => Err(self.refusal(what, "is not a finite number")),
            Err(_) if self.text().contains(',') => {
                Err(self.refusal(what, "is not a number: use a decimal point, and no commas"))
            }
            Err(_) => Err(self.refusal(what, "is not a number")),
        }
    }

    /// A load, time or cost.
    pub fn amount(self, what: &str) -> Result<f64> {
        let value = self.number(what)?;
        if value < 0.0 { Err(self.refusal(what, "is negative")) } else { Ok(value) }
    }

    /// An upper limit. Files write infinity, or a huge number, where there is none.
    pub fn limit(self, what: &str) -> Result<Option<f64>> {
        match self.text().parse::<f64>() {
            Ok(value) if value >= limits::MAGNITUDE => Ok(None),
            _ => self.amount(what).map(Some),
        }
    }

    pub fn count(self, what: &str, most: usize) -> Result<usize> {
        match self.text().parse::<f64>() {
            Ok(value) if value > most as f64 => Err(self.refusal(what, &format!("is above the limit of {most}"))),
            Ok(value) if value >= 0.0 && value.fract() == 0.0 => Ok(value as usize),
            _ => Err(self.refusal(what, "is not a whole number")),
        }
    }

    /// A node's number, in one spelling, so that `07` and `7.0` both refer to node 7.
    pub fn node(self) -> Result<String> {
        Ok(self.count("the node number", limits::MAGNITUDE as usize)?.to_string())
    }
}

/// The known word that `word` is most likely a misspelling of, whatever its case.
pub(crate) fn closest<'k>(word: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    /// Longer than any known word. Comparing takes time in proportion to the length.
    const LONGEST: usize = 60;
    /// With more slips than one in this many letters, it is more likely another word.
    const LETTERS_A_SLIP: usize = 4;
    const MOST_SLIPS: usize = 3;
    let word: String = word.chars().take(LONGEST).flat_map(char::to_lowercase).collect();
    let slips = |known: &str| strsim::osa_distance(&word, &known.to_lowercase());
    known
        .into_iter()
        .filter(|known| slips(known) <= (known.len() / LETTERS_A_SLIP).clamp(1, MOST_SLIPS))
        .min_by_key(|known| slips(known))
}

/// Says that `word` is unknown, and what may have been meant.
pub(super) fn unknown<'k>(what: &str, word: &str, known: impl IntoIterator<Item = &'k str>) -> String {
    let suggestion = closest(word, known).map(|known| format!(": did you mean {known}?"));
    format!("unknown {what} {}{}", quoted(word), suggestion.unwrap_or_default())
}
