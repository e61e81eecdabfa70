use super::driving::{DIRECT, ROUND_THE_BLOCK, across};
use super::{Member, Progress, Tag, Town, instance, measured};
use crate::model::{Mode, Profile, VehicleType};
use crate::roads::geometry::length_km;
use crate::scenario::{RoadLeg, Shapes};

/// The modes that take the block's south side, and do not go round.
fn who_passes(town: &Town) -> String {
    let passes = |&mode: &Mode| across(&Town { profile: Profile::of(mode), ..town.clone() })[1] == DIRECT;
    Vec::from_iter(Mode::ALL.into_iter().filter(passes).map(Mode::name)).join(" ")
}

#[test]
fn each_mode_has_its_own_ways() {
    let cases: [(&[Tag], _); 18] = [
        (&[], "van car lorry bicycle foot"),
        (&[("maxheight", "3.8")], "van car bicycle foot"),
        (&[("maxheight", "below_default")], "van car bicycle foot"),
        (&[("maxheight:physical", "2.1"), ("maxheight", "default")], "car bicycle foot"),
        (&[("maxwidth:physical", "6'")], "car bicycle foot"),
        (&[("maxlength", "5")], "car bicycle foot"),
        (&[("maxweightrating:hgv", "7.5")], "van car bicycle foot"),
        (&[("maxaxleload", "8 t")], "van car bicycle foot"),
        (&[("maxweight:backward", "3")], "car bicycle foot"),
        (&[("hgv", "no")], "van car bicycle foot"),
        (&[("goods", "no")], "car bicycle foot"),
        (&[("vehicle", "no"), ("motorcar", "yes")], "van car foot"),
        (&[("highway", "cycleway")], "bicycle foot"),
        (&[("highway", "footway")], "foot"),
        (&[("highway", "trunk"), ("motorroad", "yes")], "van car lorry"),
        (&[("oneway", "yes"), ("cycleway", "opposite_lane")], "bicycle foot"),
        (&[("smoothness", "impassable")], "foot"),
        (&[("impassable", "yes")], ""),
    ];
    for (tags, expected) in cases {
        assert_eq!(who_passes(&Town::block(tags)), expected, "{tags:?}");
    }
}

#[test]
fn each_mode_has_its_own_nodes() {
    let cases: [(&[Tag], _); 10] = [
        (&[("barrier", "arch")], "van car lorry bicycle foot"),
        (&[("barrier", "arch"), ("maxheight", "3")], "van car bicycle foot"),
        (&[("maxheight", "190 cm")], "car bicycle foot"),
        (&[("motor_vehicle", "no")], "bicycle foot"),
        (&[("highway", "crossing"), ("bicycle", "no")], "van car lorry bicycle foot"),
        (&[("barrier", "bollard")], "bicycle foot"),
        (&[("barrier", "bollard"), ("maxwidth:physical", "0.6")], "foot"),
        (&[("barrier", "stile"), ("access", "yes")], "foot"),
        (&[("barrier", "gate"), ("locked", "yes")], ""),
        (&[("barrier", "wall")], ""),
    ];
    for (tags, expected) in cases {
        let mut town = Town::block(&[]);
        town.tag_node((2, 0), tags);
        assert_eq!(who_passes(&town), expected, "{tags:?}");
    }
}

#[test]
fn a_vehicles_own_size_overrules_the_usual_one() {
    let metres = |tags: &[Tag], profile| across(&Town { profile, ..Town::block(tags) })[0];
    let (low_lorry, van) = (Profile { height: Some(3.2), ..Profile::of(Mode::Lorry) }, Profile::default());
    assert_eq!(metres(&[("maxheight", "3.2")], low_lorry), DIRECT);
    assert_eq!(metres(&[("maxheight", "3.1")], low_lorry), ROUND_THE_BLOCK);
    assert_eq!(metres(&[("hgv", "no")], Profile { weight: Some(5.0), ..van }), ROUND_THE_BLOCK);
}

#[test]
fn each_mode_has_its_own_speed() {
    for (mode, kmh) in Mode::ALL.into_iter().zip([75.0, 75.0, 65.0, 16.0, 4.8]) {
        let instance = Town { profile: Profile::of(mode), ..Town::block(&[("highway", "trunk")]) }
            .measured(&[(1.0, 0.0), (3.0, 0.0)]);
        assert!((instance.time(0, 1) - 0.2 / kmh * 60.0).abs() < 0.001, "{mode:?}");
    }
}

#[test]
fn a_bicycle_is_pushed_along_a_footway_to_a_door() {
    let town = Town { profile: Profile::of(Mode::Bicycle), ..Town::block(&[("highway", "footway")]) };
    assert_eq!(town.metres((-0.5, 0.0), (1.0, 0.0)), [150.0; 2]);
}

#[test]
fn a_banned_turn_binds_only_the_traffic_that_it_names() {
    let cases: [(&[Tag], _); 3] = [
        (&[("restriction", "no_straight_on")], "foot"),
        (&[("restriction", "no_straight_on"), ("except", "bicycle;motorcar")], "van car bicycle foot"),
        (&[("restriction:hgv", "no_straight_on")], "van car bicycle foot"),
    ];
    for (tags, expected) in cases {
        let mut town = Town::block(&[]);
        let corner = Member::Node(town.node((4, 0)));
        town.restrict(Member::Way(3), &[corner], Member::Way(0), tags);
        assert_eq!(who_passes(&town), expected, "{tags:?}");
    }
}

#[test]
fn a_mixed_fleet_has_a_table_and_shapes_for_each_profile() {
    let (router, mut day) = (Town::block(&[("maxheight", "3")]).router(), instance(&[(-0.5, 0.0), (4.5, 0.0)]));
    day.fleet.extend(["lorry", "second van"].map(VehicleType::new));
    day.fleet[1].profile = Profile::of(Mode::Lorry);
    let day = measured(&router, day).unwrap();
    assert_eq!(Vec::from_iter(day.fleet.iter().map(|vehicles| vehicles.table)), [0, 1, 0]);
    assert_eq!(Vec::from_iter(day.fleet.iter().map(|vehicles| day.leg_of(vehicles, 0, 1).unwrap().0)), [0.5, 0.7, 0.5]);
    let (legs, mut shapes) = ([0, 1].map(|type_index| RoadLeg { type_index, nodes: [0, 1] }), Shapes::default());
    router
        .courses(&day, &legs, Progress::unwatched())
        .unwrap()
        .lines
        .into_iter()
        .for_each(|(set, line)| shapes.insert(set, line));
    assert_eq!(legs.map(|leg| (length_km(shapes.leg(&day, leg).into_iter()) * 1e3).round()), [DIRECT, ROUND_THE_BLOCK]);
}
