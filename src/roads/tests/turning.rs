use super::{Member, Tag, Town};

const NO_LEFT: Tag = ("restriction", "no_left_turn");

/// A crossroads at (0, 0), with its south, north, west and east arms. The last three are 300 m long, and
/// the north and west ones join round a block.
fn crossroads() -> (Town, Member, [Member; 4]) {
    let mut town = Town::default();
    let arms = [(0, -1), (0, 3), (-3, 0), (3, 0)].map(|end| town.street(&[(0, 0), end], &[]));
    town.street(&[(0, 3), (-1, 3), (-1, 1), (-3, 1), (-3, 0)], &[("oneway", "yes")]);
    let centre = Member::Node(town.node((0, 0)));
    (town, centre, arms)
}

const SOUTH: (f64, f64) = (0.0, -0.5);
const WEST: (f64, f64) = (-2.5, 0.0);
/// 50 m to the centre, then 250 m west.
const TURNING_LEFT: f64 = 300.0;
/// 50 m to the centre, 300 m north, 600 m round the block and 50 m east.
const GOING_ROUND: f64 = 1000.0;

#[test]
fn a_banned_turn_is_not_made_and_binds_only_its_own_direction() {
    let (mut town, centre, [south, north, west, east]) = crossroads();
    for arm in [north, east] {
        town.restrict(arm, &[centre], west, &[NO_LEFT]);
    }
    assert_eq!(town.metres(SOUTH, WEST), [TURNING_LEFT; 2]);
    town.restrict(south, &[centre], west, &[NO_LEFT]);
    assert_eq!(town.metres(SOUTH, WEST), [GOING_ROUND, TURNING_LEFT]);
}

#[test]
fn an_only_turn_bans_all_the_others() {
    let (mut town, centre, [south, north, ..]) = crossroads();
    town.restrict(south, &[centre], north, &[("restriction", "only_straight_on")]);
    assert_eq!(town.metres(SOUTH, (0.0, 1.0)), [150.0; 2]);
    // To the end of the north arm and back, then 50 m east.
    assert_eq!(town.metres(SOUTH, (0.5, 0.0)), [700.0, 100.0]);
}

#[test]
fn a_restriction_for_other_traffic_leaves_a_van_alone() {
    let cases: [(&[Tag], bool); 6] = [
        (&[NO_LEFT, ("except", "psv;bicycle")], true),
        (&[NO_LEFT, ("except", "psv; motorcar")], false),
        (&[("restriction:hgv", "no_left_turn")], false),
        (&[("type", "restriction:bus"), NO_LEFT], false),
        (&[("restriction:motorcar", "no_left_turn")], true),
        (&[("restriction", "no_right_turn_on_red")], false),
    ];
    for (tags, binds) in cases {
        let (mut town, centre, [south, _, west, _]) = crossroads();
        town.restrict(south, &[centre], west, tags);
        assert_eq!(town.metres(SOUTH, WEST)[0] > TURNING_LEFT, binds, "{tags:?}");
    }
}

#[test]
fn a_restriction_whose_members_are_missing_or_apart_is_ignored() {
    let (mut town, centre, [south, north, west, _]) = crossroads();
    let elsewhere = Member::Node(town.node((0, 3)));
    town.restrict(south, &[centre], Member::Way(99), &[("restriction", "only_right_turn")]);
    town.restrict(south, &[elsewhere], west, &[NO_LEFT]);
    town.restrict(south, &[north], west, &[NO_LEFT]);
    town.restrict(south, &[], west, &[NO_LEFT]);
    assert_eq!(town.metres(SOUTH, WEST), [TURNING_LEFT; 2]);
}

#[test]
fn a_van_does_not_dodge_a_ban_by_turning_round_just_past_it() {
    let mut town = Town::default();
    let [south, _, west] = [(0, -1), (0, 1), (-2, 0)].map(|end| town.street(&[(0, 0), end], &[]));
    town.street(&[(0, 1), (-2, 1), (-2, 0)], &[]);
    let centre = Member::Node(town.node((0, 0)));
    town.restrict(south, &[centre], west, &[NO_LEFT]);
    // Turning at (0, 1) would make it 400 m.
    assert_eq!(town.metres(SOUTH, (-1.5, 0.0))[0], 500.0);
}

/// Two one-way carriageways, north along x = 0 and south along x = 2, joined by a crossing in two parts at
/// y = 0 and round both ends. A side street meets the crossing from the west.
fn dual_carriageway(rule: &'static str) -> Town {
    let mut town = Town::default();
    let one_way = [("oneway", "yes")];
    let from = town.street(&[(0, -3), (0, 0)], &one_way);
    let to = town.street(&[(2, 0), (2, -3)], &one_way);
    let via = [town.street(&[(2, 0), (1, 0)], &[]), town.street(&[(0, 0), (1, 0)], &[])];
    town.street(&[(0, 0), (0, 2), (2, 2), (2, 0)], &one_way);
    town.street(&[(2, -3), (0, -3)], &one_way);
    town.street(&[(-1, 0), (0, 0)], &[]);
    town.street(&[(2, 0), (6, 0)], &[]);
    town.restrict(from, &via, to, &[("restriction", rule)]);
    town
}

#[test]
fn a_ban_through_via_ways_binds_only_the_whole_manoeuvre() {
    let town = dual_carriageway("no_u_turn");
    assert_eq!(town.metres((0.0, -1.0), (2.0, -1.0))[0], 800.0);
    assert_eq!(town.metres((0.0, -1.0), (3.0, 0.0))[0], 400.0);
    assert_eq!(town.metres((-0.5, 0.0), (2.0, -1.0))[0], 350.0);
}

#[test]
fn an_only_turn_through_via_ways_must_be_driven_to_its_end() {
    let mut town = dual_carriageway("only_u_turn");
    town.street(&[(2, -3), (6, -3), (6, 0)], &[]);
    assert_eq!(town.metres((-0.5, 0.0), (3.0, 0.0))[0], 350.0);
    // 100 m north, 200 m across, 300 m south, then 1000 m round the eastern block.
    assert_eq!(town.metres((0.0, -1.0), (3.0, 0.0))[0], 1600.0);
    assert_eq!(town.metres((0.0, -1.0), (2.0, -1.0))[0], 400.0);
}
