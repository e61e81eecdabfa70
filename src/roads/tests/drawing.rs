use super::{Block, Member, Town, at};
use crate::drawing::Position;
use crate::model::Point;
use crate::roads::basemap::{Label, Theme, Viewport};
use crate::roads::geometry::encloses;

/// From (-2, 4) to (6, -4), at a unit a metre.
fn view() -> Viewport {
    Viewport::new([at((-2.0, 4.0)), at((6.0, -4.0))], [[0.0; 2], [800.0; 2]])
}

/// Whether each place is within some area of the picture.
fn is_covered<const N: usize>(town: &Town, places: [Block; N]) -> [bool; N] {
    let layers = town.router().base_map().unwrap().layers(&view(), Theme::Light);
    let point = |&[x, y]: &Position| Point { x: x.into(), y: y.into() };
    assert!(
        layers.iter().flat_map(|layer| &layer.shapes).flatten().flatten().all(|value| (0.0..=800.0).contains(value))
    );
    let areas = layers.iter().filter(|layer| layer.width.is_none()).flat_map(|layer| &layer.shapes);
    let areas: Vec<Vec<Point>> = areas.map(|area| area.iter().map(point).collect()).collect();
    places.map(|(east, north)| {
        areas.iter().any(|area| encloses(area, Point { x: (east + 2.0) * 100.0, y: (4.0 - north) * 100.0 }))
    })
}

#[test]
fn a_lake_is_joined_from_its_ways_and_has_its_island_dry() {
    let mut town = Town::block(&[]);
    let halves = [town.way(&[(0, -1), (9, -1), (9, -9)], &[]), town.way(&[(0, -1), (0, -9), (9, -9)], &[])];
    let island = town.way(&[(2, -2), (3, -2), (3, -3), (2, -3), (2, -2)], &[]);
    let members = vec![("outer", halves[0]), ("inner", island), ("outer", halves[1])];
    town.osm.relations.push((members, vec![("type", "multipolygon"), ("natural", "water")]));
    assert_eq!(is_covered(&town, [(5.0, -3.5), (2.5, -2.4), (-1.0, -2.0)]), [true, false, false]);
    // With a piece missing, nothing is flooded.
    town.osm.relations[0].0[0].1 = Member::Way(99);
    assert_eq!(is_covered(&town, [(1.0, -3.5)]), [false]);
}

#[test]
fn the_sea_lies_to_the_right_of_the_coast_unless_that_would_drown_the_town() {
    let (sea, land) = ((2.0, -3.0), (2.0, 3.0));
    for (coast, expected) in [([(-9, -1), (9, -1)], [true, false]), ([(9, -1), (-9, -1)], [false, false])] {
        let mut town = Town::block(&[]);
        town.way(&coast, &[("natural", "coastline")]);
        assert_eq!(is_covered(&town, [sea, land]), expected);
    }
}

#[test]
fn names_stand_upright_by_their_streets_and_keep_clear_of_what_is_there() {
    let mut town = Town::default();
    town.street(&[(4, 0), (2, 0)], &[("name", "Long Acre")]);
    town.street(&[(0, 0), (2, 0)], &[("name", "Long Acre")]);
    town.tag_node((2, 3), &[("place", "village"), ("name", "Overton")]);
    let labels = |taken| town.router().base_map().unwrap().labels(&view(), Theme::Light, taken, &[]);
    let free: Vec<Label> = labels(Vec::new());
    assert_eq!(
        Vec::from_iter(free.iter().map(|label| (label.text.as_str(), label.angle))),
        [("Overton", 0.0), ("Long Acre", 0.0)]
    );
    assert!((free[1].at[0] - 400.0).abs() < 10.0 && (385.0..400.0).contains(&free[1].at[1]), "{:?}", free[1].at);
    assert!((labels(vec![([400.0, 400.0], 60.0)])[1].at[0] - 400.0).abs() > 60.0);
}
