use std::io::Read;

use super::spreadsheets::{plan_csv, workbook};
use crate::desk::Review;
use crate::formats::table::{Answers, Workbook, guess_layout, import};
use crate::formats::tests::awkward;

#[test]
fn the_sheets_of_the_plan_are_not_read_back() {
    let scenario = awkward();
    let book = Workbook::read("plan", &workbook(&Review::of(&scenario)).unwrap()).unwrap();
    assert_eq!(import(&book, &guess_layout(&book), &Answers::default(), None).unwrap().instance, *scenario.instance);
}

#[test]
fn a_workbook_shows_the_plan_and_holds_no_formula() {
    let bytes = workbook(&Review::of(&awkward())).unwrap();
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
