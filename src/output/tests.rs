use std::io::Read;

use super::spreadsheets::{plan_csv, workbook};
use crate::desk::Review;
use crate::formats::table::{Answers, Workbook, guess_layout, import};
use crate::formats::tests::awkward;

#[test]
fn the_sheets_of_the_plan_are_not_read_back() {
    let scenario = awkward();
    let book = Workbook::read("plan", &workbook(&Review::of(&scenario)).unwrap().bytes).unwrap();
    assert_eq!(import(&book, &guess_layout(&book), &Answers::default(), None).unwrap().instance, *scenario.instance);
}

#[test]
fn a_workbook_shows_the_plan_and_holds_no_formula() {
    let bytes = workbook(&Review::of(&awkward())).unwrap().bytes;
    let sheets = Workbook::read("plan", &bytes).unwrap().sheets;
    let line = |sheet: usize, row: usize| {
        sheets[sheet].rows[row].filled().map(|cell| cell.text()).collect::<Vec<_>>().join("|")
    };
    assert_eq!(line(0, 1), "Travel|great-circle lines, exact rounding");
    assert!(
        line(1, 2).starts_with("Van 1|1|customer|007|=SUM(A1)|23:20|23:20|23:20|23:20|25:00|1.125|2|5|"),
        "{}",
        line(1, 2)
    );
    let reason = &crate::desk::explain_unserved(&awkward().instance, &awkward().plan)[0].reason;
    assert!(line(2, 1).starts_with("1|Depot|") && line(2, 1).contains(reason), "{}", line(2, 1));
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
    for index in 0..archive.len() {
        let mut part = String::new();
        archive.by_index(index).unwrap().read_to_string(&mut part).unwrap();
        assert!(!part.contains("<f>") && !part.contains("<f "));
    }
}

#[test]
fn csv_guards_names_against_spreadsheets_and_lists_the_unserved() {
    let text = String::from_utf8(plan_csv(&Review::of(&awkward())).unwrap()).unwrap();
    assert!(text.contains("\nVan 1,1,customer,007,'=SUM(A1),23:20,") && text.contains(",'@home,"), "{text}");
    assert!(text.lines().last().unwrap().starts_with(",,unserved,1,Depot,"), "{text}");
}

/// Its times are worked out in `tests/working_day.rs`.
fn working_day() -> crate::scenario::Scenario {
    crate::formats::scenario::from_text(include_str!("../../tests/fixtures/working-day.ron")).unwrap()
}

#[test]
fn csv_lists_breaks_reloads_lateness_and_each_load() {
    let text = String::from_utf8(plan_csv(&Review::of(&working_day())).unwrap()).unwrap();
    let lines: Vec<&str> = text.lines().collect();
    assert!(lines[0].contains("Latest,All windows,Late (min),Delivered: weight (kg),Delivered: pallets,"), "{text}");
    let expected = [
        "Van 1,,start,D,,,,08:00,,,,,,,,,400,3,,0,0,",
        "Van 1,1,customer,a,,08:30,08:30,08:30,,08:25,,5,400,3,,,0,0,30,30,0,",
        "Van 1,,break,,,08:45,08:45,09:05,08:45,08:45,,,,,,,,,,,,",
        "Van 1,,reload,D,,09:20,09:20,09:30,,,,,,,,,100,2,30,0,0,",
        "Van 1,2,customer,b,,09:50,09:50,09:50,09:00,12:00,06:00–07:00 or 09:00–12:00,,100,2,,,0,0,20,-20,0,",
        "Van 1,,end,D,,10:10,,,,,,,,,,,,,20,0,0,",
    ];
    assert_eq!(lines[1..7], expected);
    assert!(lines[7].starts_with(",,optional,c,"), "{text}");
}

#[test]
fn the_summary_has_hours_and_counts_no_optional_stop_as_unserved() {
    let sheets = Workbook::read("plan", &workbook(&Review::of(&working_day())).unwrap().bytes).unwrap().sheets;
    let rows = sheets[0].rows.iter().map(|row| row.filled().map(|cell| cell.text()).collect::<Vec<_>>().join("|"));
    let text = rows.collect::<Vec<_>>().join("\n");
    let expected = ["Hours on duty|2.16", "Late (min)|5", "Cost|195", "Unserved|0", "Optional, and left out|1"];
    assert!(expected.iter().all(|line| text.contains(line)), "{text}");
    assert!(
        text.contains("|Breaks|Reloads|Peak load: weight (kg)|") && text.ends_with("|1|1|400|3|1000|4|180"),
        "{text}"
    );
}

#[test]
fn a_text_too_long_for_a_cell_is_cut_with_a_warning() {
    let mut day = working_day();
    let instance = std::sync::Arc::make_mut(&mut day.instance);
    instance.name = "x".repeat(40_000);
    instance.customers[1].details =
        [("Notes", "🚚".repeat(20_000)), ("Fits", "é".repeat(32_767))].into_iter().collect();
    let book = workbook(&Review::of(&day)).unwrap();
    let read = Workbook::read("plan", &book.bytes).unwrap();
    let cells = || read.sheets.iter().flat_map(|sheet| &sheet.rows).flat_map(|row| &row.cells).map(|cell| cell.text());
    assert!(cells().any(|text| text == "🚚".repeat(16_383) + "…") && cells().any(|text| text == "é".repeat(32_767)));
    assert!(book.left_out[0].starts_with("the end of the text in Summary!A1, Stops!"), "{:?}", book.left_out);
    assert_eq!(book.left_out[0].matches('!').count(), cells().filter(|text| text.ends_with('…')).count());
}

#[test]
fn arrival_times_promise_an_hour_within_the_window() {
    let mut day = working_day();
    let instance = std::sync::Arc::make_mut(&mut day.instance);
    instance.fleet[0].drivers = vec!["Relief".into()];
    instance.customers[1].details = [("Phone", "+44 1632 960001")].into_iter().collect();
    instance.customers[1].windows = crate::model::Window::between(585.0, 600.0).into();
    let text = String::from_utf8(super::spreadsheets::arrivals_csv(&Review::of(&day)).unwrap()).unwrap();
    let expected = [
        "\u{feff}Id,Expected,From,To,Vehicle,Driver,Remark,Phone",
        "a,08:30,08:00,09:00,Van 1,Relief,,",
        "b,09:50,09:45,10:00,Van 1,Relief,,'+44 1632 960001",
        "c,,,,,,not planned,",
    ];
    assert_eq!(Vec::from_iter(text.lines()), expected);
}
