//! Damaged and oversized files: each gets an answer, never a panic or a long wait.

use std::io::{Cursor, Read, Write};

use rand::RngExt;
use zip::write::SimpleFileOptions;

use super::*;
use crate::fuzz::{self, Random};

/// `day.csv` as LibreOffice saves it, with real numbers, times and dates in its cells.
pub(super) const FIXTURES: [&[u8]; 2] = [include_bytes!("day.xls"), include_bytes!("day.ods")];

/// The archive with each part passed through `change`.
fn repacked(bytes: &[u8], mut change: impl FnMut(&str, Vec<u8>) -> Vec<u8>) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).unwrap();
        let mut content = Vec::new();
        part.read_to_end(&mut content).unwrap();
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        writer
            .start_file(&name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored))
            .unwrap();
        writer.write_all(&change(&name, content)).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn refusal_with(bytes: &[u8], part: &str, before: &str, inserted: &str) -> String {
    let bytes = repacked(bytes, |name, content| match name.ends_with(part) {
        true => String::from_utf8(content).unwrap().replacen(before, &format!("{inserted}{before}"), 1).into_bytes(),
        false => content,
    });
    read_bytes(&bytes).unwrap_err().to_string()
}

#[test]
fn an_ods_that_repeats_rows_or_text_past_the_limits_is_refused() {
    let row = |rows: u32, cell: &str| {
        format!("<table:table-row table:number-rows-repeated=\"{rows}\">{cell}</table:table-row>")
    };
    let wide =
        "<table:table-cell table:number-columns-repeated=\"16000\" office:value-type=\"float\" office:value=\"1\"/>";
    let spaces =
        "<table:table-cell office:value-type=\"string\"><text:p><text:s text:c=\"30000\"/></text:p></table:table-cell>";
    let gap = row(1, "<table:table-cell table:number-columns-repeated=\"16000\"/><table:table-cell/>").repeat(300);
    for rows in [row(1_000_000, wide), row(100_000, spaces), gap] {
        let refusal = refusal_with(FIXTURES[1], "content.xml", "<table:table-row", &rows);
        assert!(refusal.contains("above the limit of"), "{refusal}");
    }
}

#[test]
fn an_xlsx_that_scatters_cells_over_a_vast_range_is_refused() {
    let rows: String =
        (1000..2000).map(|row| format!("<row r=\"{row}\"><c r=\"XFD{row}\"><v>1</v></c></row>")).collect();
    let refusal = refusal_with(&writing::awkward_workbook(), "sheet1.xml", "</sheetData>", &rows);
    assert_eq!(refusal, "the file is above the limit of 10000000 cells");
}

#[test]
fn a_workbook_that_states_a_vast_unpacked_size_is_refused() {
    let mut bytes = writing::awkward_workbook();
    let entry = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    assert_eq!(read_bytes(&bytes).unwrap_err().to_string(), "unpacked, the workbook is above the limit of 256 MB");
}

#[test]
fn an_xlsx_with_millions_of_styles_is_refused() {
    let xlsx = writing::awkward_workbook();
    let refusal = refusal_with(&xlsx, "styles.xml", "</cellXfs>", &"<xf/>".repeat(4_000_000));
    assert_eq!(refusal, "the file is above the limit of 16 MB of styles or names");
}

#[test]
fn an_xls_whose_run_of_numbers_ends_before_it_starts_is_called_damaged() {
    let mut bytes = FIXTURES[0].to_vec();
    let run = bytes.windows(4).position(|record| record == b"\xbd\0\x12\0").unwrap();
    bytes[run + 6] = 0xff;
    assert!(read_bytes(&bytes).unwrap_err().to_string().starts_with("the workbook is damaged"));
}

#[test]
fn a_vast_cell_is_refused_with_its_place() {
    let refusal = read_bytes(format!("id,x,y\na,1,{}\n", "n".repeat(2 << 20)).as_bytes()).unwrap_err().to_string();
    assert_eq!(refusal, "row 2, column C: the cell is above the limit of 1 MB");
}

#[test]
fn a_workbook_that_is_cut_short_is_called_damaged() {
    for bytes in FIXTURES {
        let refusal = read_bytes(&bytes[..bytes.len() / 2]).unwrap_err().to_string();
        assert!(refusal.starts_with("the workbook is damaged"), "{refusal}");
    }
}

fn mutated(bytes: &[u8], keeps_length: bool, random: &mut Random) -> Vec<u8> {
    const PIECES: &str =
        ",|;|\t|\n|\"|-|:|0|9999999999|1e308|-1e308|NaN|inf|é|°|depot|pickup|total|24:00|1,250|2026-13-45 |+9| |%";
    let pieces: Vec<&str> = PIECES.split('|').collect();
    let mut bytes = bytes.to_vec();
    for _ in 0..random.random_range(1..4) {
        let at = random.random_range(0..=bytes.len());
        let end = bytes.len().min(at + random.random_range(0..12));
        let piece = match random.random_range(0..4) {
            _ if keeps_length => vec![[0, 0xff, random.random()][random.random_range(0..3)]; end - at],
            0 => Vec::new(),
            1 => bytes[at..end].repeat(2),
            2 => bytes.iter().skip(random.random_range(0..=bytes.len())).take(end - at).copied().collect(),
            _ => pieces[random.random_range(0..pieces.len())].into(),
        };
        bytes.splice(at..end, piece);
    }
    bytes
}

#[test]
fn fuzzed_tables_are_read_or_refused() {
    let sheets = [
        (
            "Stops",
            "id,type,pair,lat,lon,load,window,service,pallets,priority,vehicle,address,date\nD,depot,,48.1,2.1,0,22:00-6:00,0\n\
             1,P,a,48.2,2.2,\"1,5\",23h-1h 2h-3h,0:10,2,high,van 1,5 Mill Lane,2026-03-02\n2,D,a,48°3',2.3,\"1,5\",2026-03-02 08:30 - 9:00,5\n",
        ),
        ("Vehicles", "name;count;capacity (t);depot;from;to;break;skills\nvan;2;1,5;D;8.30;17;30 @ 12h-13h;gas\n"),
        ("Windows", "id,from,to\n1,23:00,02/03/2026 1:00\n"),
        ("Distances", ",D,1,2\nD,0,1,2\n1,1,0,x\n2,2,3,0\n"),
        ("Times", "from,to,time\nD,1,5\nD,2,0:06\n1,2,7\n"),
        ("Settings", "speed,30\nservice,2,min\n"),
    ];
    let xlsx = writing::awkward_workbook();
    fuzz::run(200, 0.2, |random| {
        let format = random.random_range(0..40);
        let mut change_a_sheet = |name: &str, content: Vec<u8>| match name.contains("sheet") || name == "content.xml" {
            true if random.random_bool(0.5) => mutated(&content, false, random),
            _ => content,
        };
        let workbook = match format {
            0 => Workbook::read("day", &repacked(&xlsx, change_a_sheet)),
            1 => Workbook::read("day", &repacked(FIXTURES[1], &mut change_a_sheet)),
            2..5 => Workbook::read("day", &mutated(FIXTURES[0], true, random)),
            _ => {
                let (mut workbook, changed) = (book(&sheets), random.random_range(0..9_usize).saturating_sub(3));
                Workbook::read("day", &mutated(sheets[changed].1.as_bytes(), false, random)).map(|mut file| {
                    workbook.sheets[changed].rows = file.sheets.remove(0).rows;
                    workbook
                })
            }
        };
        let Ok(import) = workbook.and_then(|workbook| answered(&workbook, &Answers::default())) else { return false };
        assert!(import.instance.pairs().all(|(pickup, link)| import.instance.request(link.partner)[0] == pickup));
        true
    });
}

#[test]
fn no_vehicle_is_dropped_unsaid_after_many_bad_rows() {
    let vehicles = format!("name,capacity\nfirst,5\n{}last,7\n", "bad,-1\n".repeat(1_100));
    let workbook = book(&[("Stops", "id,x,y\nDepot,0,0\na,1,1\n"), ("Vehicles", &vehicles)]);
    let import = answered(&workbook, &Answers::default()).unwrap();
    assert_eq!((import.remarks.bad_rows(), import.instance.fleet.len()), (1_100, 2));
}

#[test]
fn columns_past_those_that_are_read_get_a_warning() {
    let import = imported(&format!("id,x,y{0}demand\na,1,1{0}5\n", ",".repeat(300)));
    assert_says(&import.remarks.warnings, "the table has more than 300 columns, and the others are ignored");
}

#[test]
fn too_many_addresses_are_refused_before_any_is_looked_for() {
    let workbook = Workbook::from_text("day", &format!("id,address\n{}", "a,5 Mill Lane\n".repeat(51_001))).unwrap();
    let refusal = address_rows(&workbook, &guess_layout(&workbook), &Answers::default()).unwrap_err();
    assert_eq!(refusal.to_string(), "51001 rows is above the limit of 50000 customers");
}
