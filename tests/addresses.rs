//! Addresses through the command line.

mod program;

use std::fs;

use program::tournee;
use serde_json::json;

const MONACO: &str = "../shared/maps/monaco.osm.pbf";

/// The path of a new file in the folder.
fn file(folder: &tempfile::TempDir, name: &str, text: &str) -> String {
    let path = folder.path().join(name);
    fs::write(&path, text).unwrap();
    path.to_str().unwrap().into()
}

#[test]
fn addresses_need_a_map_unless_the_address_book_has_them_all() {
    let folder = tempfile::tempdir().unwrap();
    let orders = file(&folder, "orders.csv", "id;Street;Town;Note\nDepot;1 Mill Lane;York;\na;5 Mill Ln;York;=gate\n");
    for command in ["solve", "locate"] {
        let run = tournee(&[command, &orders]);
        assert!(run.status == Some(2) && run.stderr.contains("addresses need a map to be found on: give --roads"));
    }
    let book = file(&folder, "book.csv", "address,lat,lon\n1 Mill Lane York,47.2,-1.5\n5 Mill Lane York,47.3,-1.5\n");
    assert_eq!(tournee(&["inspect", &orders, "--address-book", &book, "--json"]).json(0)["customers"][0]["lat"], 47.3);

    let out = file(&folder, "located.csv", "");
    let places = tournee(&["locate", &orders, "--address-book", &book, "--json", "--out", &out]).json(0);
    assert_eq!(
        ["id", "match", "lat", "lon"].map(|key| places["places"][1][key].clone()),
        [json!("a"), json!("house"), json!(47.3), json!(-1.5)]
    );
    assert!(
        fs::read_to_string(&out)
            .unwrap()
            .ends_with("\na;5 Mill Ln;York;'=gate;47.300000;-1.500000;house;5 Mill Ln, York\n")
    );
    let sheets = file(&folder, "sheets.html", "");
    let plan = tournee(&["solve", &out, "--iterations", "1", "--json", "--out", &sheets]).json(0);
    assert_eq!(plan["routes"][0]["stops"][0]["details"]["Note"], "=gate");
    assert!(fs::read_to_string(&sheets).unwrap().contains("<bdi>Note</bdi></small> <bdi>=gate</bdi>"));
    assert_eq!(tournee(&["inspect", &out, "--json"]).json(0)["customers"][0]["lat"], 47.3);
}

#[test]
#[ignore = "needs ../shared"]
fn a_row_that_is_not_found_is_a_bad_row_and_a_doubtful_one_is_warned_of() {
    let folder = tempfile::tempdir().unwrap();
    let rows = "id;adresse\na;900 av. des Papalins, Monaco\nb;3 rue Introuvable, Monaco\n";
    let orders = file(&folder, "orders.csv", rows);
    let solve = ["solve", &orders, "--roads", MONACO, "--depot", "Rue Grimaldi, Monaco", "--iterations", "1"];
    let refused = tournee(&solve);
    assert_eq!(refused.status, Some(2));
    assert!(
        refused.stderr.contains("row 3, column B \"adresse\": the address \"3 rue Introuvable, Monaco\" is not found")
    );
    let run = tournee(&[&solve[..], &["--skip-bad-rows"]].concat());
    assert!(run.status == Some(0) && run.stderr.contains("\"900 av. des Papalins, Monaco\" is doubtful"), "{run:?}");
    let places = &tournee(&["locate", &orders, "--roads", MONACO, "--json"]).json(1)["places"];
    assert_eq!(
        [&places[0]["match"], &places[1]["match"], &places[1]["lat"]],
        [&json!("street"), &json!("none"), &json!(null)]
    );
}

#[test]
#[ignore = "needs ../shared"]
fn typed_addresses_are_placed_on_a_real_map_and_none_is_misplaced() {
    let locate = ["locate", "../shared/addresses/aachen.csv", "--roads", "../shared/maps/aachen.osm.pbf", "--json"];
    let found = tournee(&locate).json(1);
    let truth =
        fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/addresses/aachen.truth.csv")).unwrap();
    let (mut real, mut right) = (0, 0);
    for (line, place) in truth.lines().skip(1).zip(found["places"].as_array().unwrap()) {
        let position: Vec<f64> = line.split(',').skip(2).filter_map(|degrees| degrees.parse().ok()).collect();
        real += usize::from(!position.is_empty());
        if ["house", "between"].contains(&place["match"].as_str().unwrap()) {
            let [north, east] = [("lat", 0), ("lon", 1)].map(|(key, at)| place[key].as_f64().unwrap() - position[at]);
            let metres = 111_195.0 * north.hypot(east * position[0].to_radians().cos());
            assert!(metres <= 150.0, "{place}");
            right += usize::from(metres <= 50.0);
        }
    }
    assert!(real > 0 && right * 100 >= real * 98, "{right} of {real}");
}
