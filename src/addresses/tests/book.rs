use std::fs;

use super::*;
use crate::addresses::found::Source;
use crate::addresses::{AddressBook, Sources};
use crate::model::Point;
use crate::roads::Progress;

#[test]
fn a_correction_outranks_the_map_however_the_address_is_typed_tomorrow() {
    let folder = tempfile::tempdir().unwrap();
    let book = folder.path().join("new/book.csv");
    let extract = Map::default().street("Mill Lane", [0, 0], "").save(folder.path());
    AddressBook::correct(&book, &[("5 Mill Lane, Élan".into(), at([0, 0])), ("=1 2 Yard".into(), at([0, 0]))]).unwrap();
    AddressBook::correct(&book, &[("5 Mill Lane, Élan".into(), Point { x: -1.5, y: 47.25 })]).unwrap();
    let expected =
        "\u{feff}address,lat,lon\n\"5 Mill Lane, Élan\",47.250000,-1.500000\n'=1 2 Yard,0.000000,10.000000\n";
    assert_eq!(fs::read_to_string(&book).unwrap(), expected);

    let sources = Sources { book: Some(book), extract: Some(extract), server: None };
    let typed = ["5 MILL LN ELAN", "=1 2 Yard", "=12 Yard", "6 Mill Lane"];
    let found = sources.find(typed.into_iter(), Progress::unwatched()).unwrap().found;
    assert_eq!(typed.map(|it| found[it].source), [Source::AddressBook, Source::AddressBook, Source::Map, Source::Map]);
    assert_eq!(found[typed[0]].candidates[0].point, Point { x: -1.5, y: 47.25 });
}

#[test]
fn a_book_from_a_spreadsheet_keeps_its_columns_and_its_bad_rows() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("book.csv");
    fs::write(&path, b"Notiz;Stra\xdfe;Ort;Lat;Lon\r\nTor 2;M\xfchlweg 5;Alba;50,5;-6,25\r\n;Hof 1;Alba;?;6\r\n")
        .unwrap();
    AddressBook::correct(&path, &[("Gasse 2, Alba".into(), Point { x: 6.0, y: 50.0 })]).unwrap();
    let book = AddressBook::open(&path).unwrap();
    assert_eq!(book.get("Muehlweg 5, Alba"), Some(Point { x: -6.25, y: 50.5 }));
    assert_eq!(book.get("Gasse 2, Alba"), Some(Point { x: 6.0, y: 50.0 }));
    assert!(book.warning().unwrap().ends_with("has no sound position in row 3"));
    assert!(fs::read_to_string(&path).unwrap().contains("\nTor 2;Mühlweg 5;Alba;50,5;-6,25\n;Hof 1;Alba;?;6\n"));
}

#[test]
fn a_file_that_is_no_address_book_is_refused_and_left_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("orders.csv");
    fs::write(&path, "id,demand\n1,2\n").unwrap();
    let refusal = AddressBook::correct(&path, &[("5 Mill Lane".into(), at([0, 0]))]).unwrap_err().to_string();
    assert!(refusal.ends_with("orders.csv: an address book needs the columns address, lat and lon"), "{refusal}");
    assert_eq!(fs::read_to_string(&path).unwrap(), "id,demand\n1,2\n");
}

#[test]
fn a_book_past_its_limit_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, format!("address,lat,lon\n{}", "a,1,2\n".repeat(200_001))).unwrap();
    let refusal = AddressBook::open(file.path()).err().unwrap().to_string();
    assert!(refusal.ends_with("the address book is above the limit of 200000 rows"), "{refusal}");
}
