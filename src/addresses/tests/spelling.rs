//! Streets and numbers, as the map has them and as people type them.

use super::*;
use crate::roads::pbf_writer::Member;

/// Streets 500 m apart, from south to north.
fn town(names: &[&str], more: &str) -> Index {
    let mut map = Map::default();
    for (name, row) in names.iter().zip(0..) {
        map.street(name, [0, 500 * row], more);
    }
    map.index()
}

#[test]
fn german_addresses_are_found_in_each_usual_spelling() {
    let index = town(
        &["Müller-Lüdenscheid-Straße", "Fährplatz", "Tulpengasse (Nord)", "Rosengasse", "Alter Weg"],
        "addr:city=Kühlborn|addr:postcode=04711",
    );
    let spellings = [
        "Müller-Lüdenscheid-Straße 5, 04711 Kühlborn",
        "MUELLER LUEDENSCHEID STRASSE 5 4711 KUEHLBORN",
        "muller-ludenscheid-str.5",
        "M.-Lüdenscheid-Str. Nr. 5, D-04711 Kühlborn",
        "Müller-Lüdenscheidstr 5, 2. OG links, Kühlborn",
        "Müller-Lüdenscheid-Str. 5 (Hinterhaus)",
        "Müller-Lüdenscheid-Str. 5 c/o Empfang Kühlborn",
        "Bäckerei Alba, Müller-Lüdenscheid-Str. 5, Whg. 3",
        "04711 Kühlborn, Müller-Lüdenscheid-Str. 5",
        "Müller-Lüdenscheid-Strae 5, Kühlbrn",
    ];
    assert_all(&index, &spellings, Match::House, [100, 0]);
    assert_all(&index, &["Fährpl. 5", "5 Faehrplatz", "Fährplatz 5 D-04711"], Match::House, [100, 500]);
    assert_all(&index, &["Tulpengasse (Nord) 5"], Match::House, [100, 1000]);
    assert_all(&index, &["Roseng. 5"], Match::House, [100, 1500]);
    assert_all(&index, &["Alter We 5"], Match::House, [100, 2000]);
}

#[test]
fn french_addresses_are_found_in_each_usual_spelling() {
    let names = ["Avenue du Général Émile Brice", "Rue de l'Écluse", "Boulevard du 4 Mai", "Quai Saint-Alban Ier"];
    let index = town(&names, "addr:city=Saint-Brice-sur-Mer|addr:postcode=44999");
    let spellings = [
        "5 avenue du Général Émile Brice, 44999 Saint-Brice-sur-Mer",
        "5, AV GAL EMILE BRICE 44999 ST BRICE SUR MER CEDEX 2",
        "Bât. B, 3e étage, 5 av. du Gal E. Brice, St-Brice",
        "Appt 7, 5 avenue du General Emile Brice",
        "5 Avenue du Général Émile Brice, 2ème étage",
    ];
    assert_all(&index, &spellings, Match::House, [100, 0]);
    assert_all(&index, &["5 r. de l’ecluse", "5 RUE DE L ECLUSE", "Rue Ecluse 5"], Match::House, [100, 500]);
    assert_all(&index, &["5 bd du 4 mai", "Boulevard du 4 Mai 5"], Match::House, [100, 1000]);
    assert_all(&index, &["5 quai St Alban 1er"], Match::House, [100, 1500]);
    assert_unsure(&index, &["5 bd du 8 mai"]);
}

#[test]
fn english_addresses_are_found_in_each_usual_spelling() {
    let names = ["St Alban's Road", "North 5th Street", "Mill Drive"];
    let index = town(&names, "addr:city=Millford|addr:postcode=ZZ1 4RD");
    let spellings = [
        "5 Saint Albans Rd, Millford ZZ1 4RD",
        "Flat 3, 5 St. Alban's Road, zz14rd",
        "3/5 St Albans Road",
        "5 St Albans Rd #3, Millford, OR",
        "5 ST ALBANS RD APT 3 MILLFORD",
        "Alba Ltd 5 St Albans Road, 2nd floor",
    ];
    assert_all(&index, &spellings, Match::House, [100, 0]);
    assert_all(&index, &["5 N 5th St", "5 North Fifth Street"], Match::House, [100, 500]);
    assert_unsure(
        &index,
        &["5 S 5th St", "5 South 5th Street", "5 North 6th Street", "5 Mill Rd", "5 Mill Drive East"],
    );
}

#[test]
fn spanish_and_portuguese_addresses_are_found_in_each_usual_spelling() {
    let index = town(&["Calle de Doña Alba Núñez", "Praça São Brício"], "addr:city=Vilanova|addr:postcode=4999-123");
    let spellings = ["C/ Doña Alba Núñez, 5, 3º B, Vilanova", "c/dona alba nunez nº 5 bajo", "Alba Núñez 5-3º izq."];
    assert_all(&index, &spellings, Match::House, [100, 0]);
    let spellings = ["Pç. S. Brício, n.º 5, 2.º Esq., 4999-123 Vilanova", "PRACA SAO BRICIO 5 4999 VILANOVA"];
    assert_all(&index, &spellings, Match::House, [100, 500]);
}

#[test]
fn one_slip_is_forgiven_unless_it_may_be_another_name() {
    let index = town(&["Hawthorn Avenue", "Bergweg", "Alte Mühlgasse", "Rue Henri III"], "");
    let slips = ["5 Hawhorn Avenue", "5 Hawtohrn Ave", "5 Hawthorm Avenue", "5 Hawthornn Av", "5 Hawthorn Avene"];
    assert_all(&index, &slips, Match::House, [100, 0]);
    assert_all(&index, &["Burgweg 5"], Match::Ambiguous, [100, 500]);
    assert_unsure(&index, &["Mühlgasse 5", "Neue Mühlgasse 5", "Großer Bergweg 5", "Bergstraße 5", "5 rue Henri II"]);
    let remote = search(&index, "5 Hathorm Avenue");
    assert_eq!((remote.matched, &*remote.candidates[0].label), (Match::None, "Hawthorn Avenue 5"));
}

#[test]
fn a_street_that_lacks_the_number_does_not_borrow_it_from_a_like_one() {
    let mut map = Map::default();
    map.street("Maurerstraße", [0, 0], "").street("Mauerstraße", [0, 2000], "");
    map.node([300, 0], "addr:street=Maurerstraße|addr:housenumber=40");
    map.node([300, 2000], "addr:street=Mauerstrase|addr:housenumber=41");
    map.node([320, 2000], "addr:street=Mauuerstraße|addr:housenumber=43");
    let index = map.index();
    assert_eq!(placed(&index, "Mauerstraße 40").0, Match::Ambiguous);
    // On the street itself, another spelling is the mapper's.
    assert_eq!(placed(&index, "Mauerstraße 41"), (Match::House, [300, 2000]));
    assert_eq!(placed(&index, "Mauerstraße 43"), (Match::House, [320, 2000]));
}

#[test]
fn numbers_may_have_letters_and_be_ranges_or_lists() {
    let mut map = Map::default();
    for (number, east) in [("12", 0), ("12 bis", 200), ("14a", 400), ("20-24", 600), ("31;33", 800), ("40a-c", 1000)] {
        map.node([east, 0], &format!("addr:street=Rue Alba|addr:housenumber={number}"));
    }
    let index = map.index();
    let numbers = [("12", 0), ("12bis", 200), ("12 B", 200), ("14 A", 400), ("20-24", 600), ("22", 600), ("33", 800)];
    for (number, east) in numbers.into_iter().chain([("40b", 1000)]) {
        assert_all(&index, &[&format!("{number} rue Alba"), &format!("Rue Alba {number}")], Match::House, [east, 0]);
    }
    assert_unsure(&index, &["21 rue Alba", "14 rue Alba", "12 ter rue Alba"]);
}

#[test]
fn a_missing_number_lies_between_close_neighbours_or_only_on_the_street() {
    let mut map = Map::default();
    for (number, east) in [(2, 0), (10, 80), (30, 380), (52_062, 400)] {
        map.node([east, 0], &format!("addr:street=Mill Lane|addr:housenumber={number}"));
    }
    let ends = vec![map.node([0, 900], ""), map.node([200, 900], "")];
    map.way(ends, "highway=residential|name=Bare Lane");
    let index = map.index();
    assert_eq!(placed(&index, "4 Mill Lane"), (Match::Between, [20, 0]));
    assert_eq!(placed(&index, "12 Mill Lane"), (Match::Street, [80, 0]));
    assert_unsure(&index, &["5 Mill Lane", "9872 Mill Lane", "Mill Lane"]);
    assert_eq!(placed(&index, "3 Bare Lane"), (Match::Street, [100, 900]));
    assert_eq!(search(&index, "3 Bare Lane").doubt, "the map has the street, but no number 3");
}

#[test]
fn houses_are_read_from_nodes_ways_relations_places_and_interpolation_lines() {
    let mut map = Map::default();
    map.square([100, 0], 10, "building=yes|addr:street=Mill Lane|addr:housenumber=1");
    let ring = map.square([300, 0], 30, "");
    map.relation(vec![("outer", Member::Way(ring))], "type=multipolygon|addr:street=Mill Lane|addr:housenumber=3");
    let members = vec![
        ("house", Member::Node(map.node([500, 0], "addr:housenumber=5"))),
        ("house", Member::Way(map.square([700, 0], 10, "addr:housenumber=7"))),
    ];
    map.relation(members, "type=associatedStreet|name=Mill Lane");
    map.node([0, 900], "addr:place=Oberhof|addr:housenumber=4");
    let line = vec![
        map.node([0, 2000], "addr:housenumber=50"),
        map.node([300, 2000], ""),
        map.node([300, 2100], "addr:housenumber=10"),
    ];
    map.way(line, "addr:interpolation=even|addr:street=Long Road");
    let ends = ["2a", "2e"].map(|it| format!("addr:street=Short Road|addr:housenumber={it}"));
    let line = vec![map.node([0, 3000], &ends[0]), map.node([400, 3000], &ends[1])];
    map.way(line, "addr:interpolation=alphabetic");
    let index = map.index();
    for number in [1, 3, 5, 7] {
        assert_eq!(placed(&index, &format!("{number} Mill Lane")), (Match::House, [100 * number, 0]));
    }
    assert_eq!(placed(&index, "Oberhof 4"), (Match::House, [0, 900]));
    // 400 m for 40 numbers, from 50 down.
    assert_eq!(placed(&index, "16 Long Road"), (Match::Between, [300, 2040]));
    assert_eq!(placed(&index, "2d Short Road"), (Match::Between, [300, 3000]));
    assert_unsure(&index, &["17 Long Road"]);
}

#[test]
fn a_street_is_found_by_its_name_in_another_language() {
    let mut map = Map::default();
    map.street("Rue du Moulin - Molenstraat", [0, 0], "");
    map.0.ways[0].2.push(("name:de".into(), "Mühlenstraße".into()));
    assert_all(&map.index(), &["5 rue du Moulin", "Molenstr. 5", "Mühlenstr. 5"], Match::House, [100, 0]);
}

#[test]
fn one_address_in_two_distant_places_is_ambiguous_and_in_two_near_ones_is_not() {
    let mut map = Map::default();
    map.street("Mill Lane", [0, 0], "");
    map.node([110, 0], "addr:street=Mill Lane|addr:housenumber=5");
    map.node([380, 0], "addr:street=Mill Lane|addr:housenumber=2");
    let index = map.index();
    assert_eq!(placed(&index, "5 Mill Lane").0, Match::House);
    let found = search(&index, "2 Mill Lane");
    assert_eq!((found.matched, found.candidates.len()), (Match::Ambiguous, 2));
}
