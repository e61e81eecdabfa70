//! Telling streets of one name apart, and refusing those of other towns.

use super::*;
use crate::roads::pbf_writer::Member;

const EAST: [i64; 2] = [6100, 0];

fn two_towns() -> Map {
    let mut map = Map::default();
    map.street("High Street", [0, 0], "addr:city=Westham|addr:postcode=11100");
    map.street("Calle York", [0, 500], "addr:city=Westham|addr:postcode=11100");
    map.street("High Street", [6000, 0], "addr:city=York|addr:postcode=11200");
    map.node([6300, 0], "addr:street=High Street|addr:housenumber=40|addr:city=York");
    map
}

#[test]
fn a_street_in_two_towns_is_settled_by_town_or_postcode_or_else_is_ambiguous() {
    let index = two_towns().index();
    assert_all(&index, &["5 High St, York", "5 High St 11200", "York, 5 High St"], Match::House, EAST);
    assert_all(&index, &["5 High St, Westham", "5 High St, 11100", "5 High St, Westham, York"], Match::House, [100, 0]);
    for address in ["5 High St", "40 High St", "High St"] {
        let found = search(&index, address);
        assert_eq!((found.matched, found.candidates.len()), (Match::Ambiguous, 2), "{address}");
    }
    assert_unsure(&index, &["40 High St, Westham", "40 High St 11100"]);
}

#[test]
fn a_town_or_postcode_that_the_map_lacks_is_never_taken_for_another() {
    let index = two_towns().index();
    let elsewhere = [
        "Calle York 5, Madrid",
        "CALLE YORK 5 PISO 2 MADRID",
        "Calle York 5, 28001",
        "Calle York 5, York",
        "5 High St, New York",
        "5 High St, York on Sea",
        "Calle Nueva 5, York",
        "CALLE NUEVA 5 YORK",
    ];
    assert_all(&index, &elsewhere, Match::None, [0, 0]);
    assert_eq!(search(&index, "Calle York 5, Madrid").doubt, "the map has no town \"Madrid\"");
    // A namesake in another region has another postcode.
    assert_all(&index, &["Calle York 5, 78000 Westham", "Calle York 5, 11900"], Match::Ambiguous, [100, 500]);
    assert_all(&index, &["Calle York 5, 11101 Westham"], Match::House, [100, 500]);
}

#[test]
fn houses_that_name_no_town_take_it_from_a_boundary_a_neighbour_or_a_settlement() {
    let untagged = || {
        let mut map = Map::default();
        map.street("High Street", [0, 0], "").street("High Street", [6000, 0], "");
        map
    };
    let [mut bounded, mut beside, mut near] = [(); 3].map(|()| untagged());
    for (name, code, east) in [("Westham", 11100, 0), ("York", 11200, 6000)] {
        let ring = bounded.square([east, 0], 2900, "");
        let tags = format!("boundary=administrative|admin_level=8|name={name}|postal_code={code}");
        bounded.relation(vec![("outer", Member::Way(ring))], &tags);
        beside.node([east, 100], &format!("addr:housenumber=1|addr:city={name}|addr:postcode={code}"));
        near.node([east, 1500], &format!("place=village|name={name}"));
    }
    // The province of York holds both towns.
    let ring = bounded.square([3000, 0], 9000, "");
    bounded.relation(vec![("outer", Member::Way(ring))], "boundary=administrative|admin_level=6|name=York");
    for (map, has_postcodes) in [(bounded, true), (beside, true), (near, false)] {
        let index = map.index();
        assert_eq!(placed(&index, "5 High St, York"), (Match::House, EAST));
        assert_eq!(placed(&index, "5 High St 11200") == (Match::House, EAST), has_postcodes);
    }
    assert_eq!(placed(&untagged().index(), "5 High St, York").0, Match::Ambiguous);
}

#[test]
fn a_suburb_tells_two_streets_of_one_city_apart() {
    let mut map = Map::default();
    map.street("High Street", [0, 0], "addr:city=York").street("High Street", [6000, 0], "addr:city=York");
    map.node([6000, 800], "place=suburb|name=Eastend");
    let index = map.index();
    assert_all(&index, &["5 High St, Eastend, York", "5 High St York-Eastend"], Match::House, EAST);
    assert_eq!(placed(&index, "5 High St, York").0, Match::Ambiguous);
}

#[test]
fn the_index_comes_back_the_same_from_the_cache() {
    use crate::roads::Progress;
    use crate::roads::cache::ExtractCache;
    let folder = tempfile::tempdir().unwrap();
    let (path, progress) = (two_towns().save(folder.path()), Progress::unwatched());
    let cache = ExtractCache::in_folder(Some(folder.path().join("cache")), &path, progress).unwrap();
    let built = Index::through(&cache, &path, progress).unwrap();
    std::fs::remove_file(&path).unwrap();
    let kept = Index::through(&cache, &path, progress).unwrap();
    assert_eq!(search(&kept, "5 High St"), search(&built, "5 High St"));
    assert_eq!(placed(&kept, "5 High St, York"), (Match::House, EAST));
}
