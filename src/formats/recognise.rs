//! Telling the text formats apart by their first lines.
//!
//! Each test is loose enough that a damaged file still reaches its own reader, which can say what is wrong.

use super::text::{Line, closest, lines};
use super::vrplib;
use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Format {
    Scenario,
    Solomon,
    Vrplib,
    LiLim,
    Cordeau,
    Vroom,
    Table,
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Self::Scenario => "Tournée scenario",
            Self::Solomon => "Solomon",
            Self::Vrplib => "VRPLIB",
            Self::LiLim => "Li & Lim",
            Self::Cordeau => "Cordeau",
            Self::Vroom => "VROOM",
            Self::Table => "table",
        }
    }
}

const WHAT_IS_READ: &str =
    "open a Solomon, VRPLIB, Li & Lim, Cordeau or VROOM file, or a table with a header and a row a stop";

pub(super) fn format(text: &str) -> Result<Format> {
    /// Every format shows itself this early, even below a block of comments.
    const LINES: usize = 40;
    /// Of each line, since a damaged file may be all one line.
    const LETTERS: usize = 200;
    let head: Vec<String> = lines(text)
        .take(LINES)
        .map(|line| line.text.chars().take(LETTERS).flat_map(char::to_lowercase).collect())
        .collect();
    let head: Vec<Line> = head.iter().map(|text| Line { number: 0, text }).collect();
    let Some(first) = head.first() else { return Err(Error::new("the file is empty")) };
    let width = |index: usize| head.get(index).map_or(0, |line| line.words().count());
    let opens_with_numbers = first.words().all(|word| word.parse::<f64>().is_ok());
    let most_have =
        |test: fn(usize) -> bool| (1..head.len()).filter(|&at| test(width(at))).count() * 2 >= head.len() - 1;
    let has_cordeaus_type = first.words().next().is_some_and(|word| word.parse::<u8>().is_ok_and(|kind| kind < 8));
    // Li & Lim opens with three numbers and then a place; Cordeau with four and then a depot's two limits.
    if is_json(text) {
        Ok(Format::Vroom)
    } else if is_scenario(&head) && head.iter().any(|line| line.text.starts_with("question:")) {
        Err(Error::new("this is a lesson: open it in Learn, under Lessons, or run it with `tournee lesson`"))
    } else if is_scenario(&head) {
        Ok(Format::Scenario)
    } else if head.iter().any(|&line| vrplib::is_distinctive(line)) {
        Ok(Format::Vrplib)
    } else if head.iter().any(|&line| is_solomon_heading(line)) {
        Ok(Format::Solomon)
    } else if opens_with_numbers && width(0) == 3 && most_have(|width| width == 9) {
        Ok(Format::LiLim)
    } else if opens_with_numbers
        && width(0) == 4
        && width(1) == 2
        && (has_cordeaus_type || most_have(|width| width > 4))
    {
        Ok(Format::Cordeau)
    } else if head.iter().any(|line| line.text.starts_with("route #1:") || line.text.starts_with("route 1 :")) {
        Err(Error::new("this is a plan, not an instance: open the instance that it was made for"))
    } else if opens_with_sizes(&head) || first.text.starts_with("stringid") {
        Err(Error::new(format!("this layout is not one that is read: {WHAT_IS_READ}")))
    } else {
        Ok(Format::Table)
    }
}

/// Also below a comment, or the fence that copying from a page leaves, of which the reader can then complain.
pub(super) fn is_json(text: &str) -> bool {
    let is_remark = |line: &Line| line.text.starts_with("//") || line.text.starts_with("```");
    let mut signs =
        lines(text).skip_while(is_remark).flat_map(|line| line.text.chars()).filter(|sign| !sign.is_whitespace());
    matches!((signs.next(), signs.next()), (Some('{'), Some('"' | '}' | '/') | None) | (Some('['), Some('{' | '[')))
}

/// A file of plain numbers is a benchmark if it opens with its sizes, and a table if it opens with a place.
fn opens_with_sizes(head: &[Line]) -> bool {
    let is_numbers = |line: &Line| line.words().all(|word| word.parse::<f64>().is_ok());
    let is_degrees = |word: &&str| word.split_once('.').is_some_and(|(_, decimals)| decimals.len() > 2);
    let [first, second, third, ..] = head else { return false };
    let widths = [first, second, third].map(|line| line.words().count());
    head.iter().all(is_numbers)
        && first.words().filter(is_degrees).count() < 2
        && (widths[0] < 3 || widths != [widths[0]; 3])
}

fn is_scenario(head: &[Line]) -> bool {
    let packed: String = head.iter().flat_map(|line| line.words()).collect();
    let opens_as_ron = ["(", "//", "/*", "scenario("].iter().any(|start| packed.starts_with(start));
    opens_as_ron && (head.iter().any(|line| line.text == "(") || packed.contains("version:") || packed.contains(":("))
}

/// A table may have the same column names, but has separators between them.
fn is_solomon_heading(line: Line) -> bool {
    let is = |word, known| closest(word, [known]).is_some();
    match line.words().collect::<Vec<_>>()[..] {
        [first, second] => is(first, "number") && is(second, "capacity"),
        ["vehicle", "number", count] => count.parse::<u32>().is_ok(),
        ["cust", "no.", "xcoord.", ..] => !line.text.contains(['\t', ',', ';']),
        _ => false,
    }
}
