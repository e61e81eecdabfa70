mod addresses;
mod cells;
mod damage;
mod days;
mod headers;
mod rows;
mod rules;
mod sheets;
mod writing;

use super::*;
use crate::error::Result;
use crate::model::{Instance, Window};

/// A workbook whose sheets are written as delimited text.
fn book(sheets: &[(&str, &str)]) -> Workbook {
    let sheet = |(name, text): &(&str, &str)| {
        let Sheet { rows, separator, .. } = delimited::read(text).unwrap();
        Sheet { rows, separator, ..Sheet::named(name, false) }
    };
    Workbook { name: "day".into(), sheets: sheets.iter().map(sheet).collect(), ..Workbook::default() }
}

fn answered(workbook: &Workbook, answers: &Answers) -> Result<Import> {
    import(workbook, &guess_layout(workbook), answers, None)
}

fn imported(text: &str) -> Import {
    answered(&Workbook::from_text("day", text).unwrap(), &Answers::default()).unwrap()
}

fn sound(import: Import) -> Instance {
    assert_eq!(faults(&import), [""; 0]);
    import.instance
}

fn read(text: &str) -> Instance {
    sound(imported(text))
}

fn read_bytes(bytes: &[u8]) -> Result<Import> {
    answered(&Workbook::read("day", bytes)?, &Answers::default())
}

fn faults(import: &Import) -> Vec<String> {
    import.remarks.faults()
}

fn windows(instance: &Instance) -> Vec<(Option<f64>, Option<f64>)> {
    instance.customers.iter().map(|stop| (stop.windows.span().earliest, stop.windows.span().latest)).collect()
}

fn demands(instance: &Instance) -> Vec<f64> {
    instance.customers.iter().map(|stop| stop.demand[0]).collect()
}

#[track_caller]
fn assert_says(lines: &[impl ToString + std::fmt::Debug], part: &str) {
    assert!(lines.iter().any(|line| line.to_string().contains(part)), "{part:?} is not in {lines:#?}");
}
