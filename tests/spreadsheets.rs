//! Tables through the command line.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

struct Run {
    status: i32,
    out: String,
    errors: String,
}

/// `line` is cut at its spaces, and run in `folder`.
fn run(folder: impl AsRef<Path>, line: &str) -> Run {
    let output =
        Command::new(env!("CARGO_BIN_EXE_tournee")).args(line.split(' ')).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), errors: text(output.stderr) }
}

fn json(folder: impl AsRef<Path>, line: &str) -> Value {
    let run = run(folder, &format!("{line} --json"));
    assert_eq!(run.status, 0, "{line}: {}", run.errors);
    serde_json::from_str(&run.out).unwrap()
}

#[track_caller]
fn assert_refused(folder: impl AsRef<Path>, line: &str, parts: &[&str]) {
    let run = run(folder, line);
    assert_eq!((run.status, run.out.as_str()), (2, ""), "{line}");
    assert!(parts.iter().all(|part| run.errors.contains(part)), "{line}: {}", run.errors);
}

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn shared(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(folder)
}

fn file_names(folder: &Path) -> Vec<String> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn one_day_reads_the_same_from_six_programs() {
    let expected: Value = serde_json::from_slice(&fs::read(shared("spreadsheets/same-day.json")).unwrap()).unwrap();
    let folder = shared("spreadsheets/same-day");
    let names = file_names(&folder);
    assert_eq!(names.len(), 6);
    for name in names {
        let read = json(&folder, &format!("inspect {name}"));
        for list in ["depots", "customers"] {
            let (expected, read) = (expected[list].as_array().unwrap(), read[list].as_array().unwrap());
            assert_eq!(read.len(), expected.len(), "{name}");
            for (expected, read) in expected.iter().zip(read) {
                for (key, value) in expected.as_object().unwrap() {
                    let is_same = read[key] == *value || (value.is_number() && read[key].as_f64() == value.as_f64());
                    assert!(is_same, "{name}: {key} of {read} is not {value}");
                }
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn each_faulty_table_is_refused_with_the_place_and_the_cause() {
    let folder = shared("spreadsheets/refused");
    let expected = [
        ("demand-is-a-word.csv", ["row 6, column F \"demand\"", "\"some\" is not a number"]),
        ("latitude-out-of-range.csv", ["row 3, column D \"lat\"", "4373.51 is out of range"]),
        ("missing-coordinates.csv", ["row 4, column D \"lat\"", "coordinates are missing"]),
        ("no-coordinate-columns.csv", ["header in row 1", "no columns of coordinates"]),
        ("window-ends-before-it-starts.csv", ["row 5, column G \"earliest\"", "ends (09:30) before it starts (11:00)"]),
    ];
    assert_eq!(file_names(&folder).len(), expected.len());
    for (name, parts) in expected {
        assert_refused(&folder, &format!("inspect {name}"), &parts);
        assert_refused(&folder, &format!("solve {name} --iterations 1"), &parts);
    }
}

const ORDERS: &str =
    "Ref,Shop,North,East,Stock,Stay\na,=SUM(A1),47.21,-1.55,3,120\nb,Inn,47.22,-1.56,4,60\nc,Mill,47.23,-1.53,2,0\n";
const COLUMNS: &str = "--column lat=North --column lon=D --column demand=stock --column service=Stay --unit service=s";

#[test]
fn flags_name_the_columns_and_their_units() {
    let folder = folder_with(&[("orders.csv", ORDERS)]);
    assert_refused(&folder, "inspect orders.csv", &["\"North\", \"East\"", "--column lat=HEADER"]);
    assert_refused(&folder, "inspect orders.csv --column lat=Up", &["no column is called \"Up\""]);
    assert_refused(&folder, "inspect orders.csv --column height=North", &["\"height\" is not a role"]);
    let first = &json(&folder, &format!("inspect orders.csv {COLUMNS}"))["customers"][0];
    assert_eq!(["lat", "lon", "demand", "service"].map(|key| first[key].as_f64().unwrap()), [47.21, -1.55, 3.0, 2.0]);
}

#[test]
fn a_table_with_no_depot_can_be_inspected_and_solve_says_how_to_give_one() {
    let folder = folder_with(&[("orders.csv", ORDERS)]);
    assert_eq!(json(&folder, &format!("inspect orders.csv {COLUMNS}"))["depots"], Value::Array(Vec::new()));
    assert_refused(&folder, &format!("solve orders.csv {COLUMNS}"), &["no depot", "--depot"]);
    for (depot, stops) in [("b", 2), ("47.2,-1.5", 3)] {
        let result = json(&folder, &format!("solve orders.csv {COLUMNS} --iterations 2 --depot {depot}"));
        assert_eq!(result["routes"][0]["stops"].as_array().unwrap().len(), stops);
    }
}

#[test]
fn bad_rows_are_listed_together_and_left_out_on_request() {
    let folder = folder_with(&[("day.csv", "id,x,y,load\na,1,1,few\nb,2,2,1\nc,3,,1\n")]);
    assert_refused(&folder, "inspect day.csv", &["row 2, column D", "row 4, column C", "--skip-bad-rows"]);
    let read = json(&folder, "inspect day.csv --skip-bad-rows");
    assert_eq!(read["customers"].as_array().unwrap().len(), 1);
    assert!(read.to_string().contains("left out row 4"), "{read}");
}

#[test]
fn matrices_come_from_second_files() {
    let day = ("day.csv", "id,type,load\nD,depot,0\na,stop,1\n");
    let folder = folder_with(&[day, ("m.csv", ",D,a\nD,0,1500\na,2500,0\n"), ("t.csv", "0;7\n9;0\n")]);
    let result = json(&folder, "solve day.csv --iterations 1 --matrix m.csv --unit distance=m --time-matrix t.csv");
    let arrival = &result["routes"][0]["stops"][0]["arrival"];
    assert_eq!((result["distance"].as_f64(), arrival.as_f64()), (Some(4.0), Some(7.0)));
}

#[test]
fn an_exported_workbook_reads_back_as_the_same_instance() {
    let folder = folder_with(&[("orders.csv", ORDERS)]);
    let input = format!("orders.csv {COLUMNS} --depot b --capacity 5 --vehicles 2 --speed 25");
    json(&folder, &format!("solve {input} --iterations 2 --out plan.xlsx"));
    for line in [format!("convert {input} direct.ron"), "convert plan.xlsx back.ron".into()] {
        assert_eq!(run(&folder, &line).status, 0, "{line}");
    }
    let text = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(text("back.ron"), text("direct.ron"));
}

#[test]
fn a_file_with_several_days_asks_for_one_and_inspect_names_its_format() {
    let folder = folder_with(&[("week.csv", "id;x;y;date\na;1;1;2026-03-02\nb;2;2;2026-03-03\n")]);
    assert_refused(&folder, "inspect week.csv", &["it holds 2 days", "--day DAY"]);
    let read = json(&folder, "inspect week.csv --day tuesday");
    assert_eq!([&read["customers"][0]["id"], &read["format"]], ["b", "text with semicolons"]);
}
