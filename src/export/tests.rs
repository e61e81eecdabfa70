//! Each export, read back by a parser that is not ours.

use std::sync::Arc;

use resvg::tiny_skia::Pixmap;
use resvg::usvg::roxmltree;
use serde_json::{Value, json};

use super::projection::Projection;
use super::render;
use crate::desk::Review;
use crate::model::tests::full_day::full_day;
use crate::model::tests::random::Dice;
use crate::model::tests::{instance_of, plan_of, van};
use crate::model::{Customer, Instance, Matrix, Plan, Point, Source, Space, Table, Travel, VehicleType};
use crate::palette::vehicle_colour;
use crate::scenario::Scenario;

pub(super) const AWKWARD: &str = "<b>\"A&B\"</b>";
const TEXT_FILES: [&str; 5] = ["a.html", "a.geojson", "a.svg", "a.gantt.svg", "a.loading.html"];

fn scenario(instance: Instance, plan: Plan) -> Scenario {
    Scenario { plan: Arc::new(plan), ..Scenario::new(instance) }
}

/// Two routes, and one stop that is too heavy.
fn day() -> Scenario {
    let stops = [("a", 3.0, 4.0, 1.0), ("b", 3.0, 0.0, 2.0), ("c", -1.0, 0.0, 3.0), ("d", 1.0, 1.0, 99.0)];
    let stops = stops.map(|(id, x, y, demand)| Customer::new(id, x, y).with_demand(demand).with_service(2.0));
    scenario(instance_of([VehicleType::new("van").with_capacity(10.0)], stops), plan_of(&[&[0, 1], &[2]]))
}

pub(super) fn text(file_name: &str, scenario: &Scenario) -> String {
    String::from_utf8(render(file_name, &Review::of(scenario), None).unwrap()).unwrap()
}

fn features(scenario: &Scenario) -> Vec<Value> {
    let text = text("a.geojson", scenario);
    text.parse::<::geojson::GeoJson>().unwrap();
    serde_json::from_str::<Value>(&text).unwrap()["features"].as_array().unwrap().clone()
}

#[test]
fn geojson_has_a_line_for_each_route_and_a_point_for_each_place() {
    let features = features(&day());
    let kinds: Vec<_> = features.iter().map(|feature| &feature["properties"]["kind"]).collect();
    assert_eq!(kinds, ["route", "stop", "stop", "route", "stop", "unserved", "depot"]);
    assert_eq!(features[0]["geometry"]["coordinates"], json!([[0.0, 0.0], [3.0, 4.0], [3.0, 0.0], [0.0, 0.0]]));
    // 5 to a, 2 there, and 4 on to b.
    assert_eq!([&features[0]["properties"]["distance"], &features[2]["properties"]["arrival"]], [12.0, 11.0]);
}

#[test]
fn routes_follow_the_roads_and_credit_them() {
    let mut day = day();
    assert!(TEXT_FILES.iter().all(|name| !text(name, &day).contains("OpenStreetMap")));
    let instance = Arc::make_mut(&mut day.instance);
    let table = Table { size: 5, distance: vec![1.0; 25], time: None };
    (instance.space, instance.travel) =
        (Space::Geographic, Travel::Matrix(Matrix::new(table, Source::Extract("a.pbf".into()))));
    day.shapes.insert(Default::default(), vec![instance.location(0), Point { x: 0.5, y: 3.5 }, instance.location(1)]);
    assert_eq!(features(&day)[0]["geometry"]["coordinates"][1], json!([0.5, 3.5]));
    assert!(TEXT_FILES[..3].iter().all(|name| text(name, &day).contains("© OpenStreetMap contributors")));
}

#[test]
fn the_sheets_have_a_page_and_its_maps_for_each_route_and_fetch_nothing() {
    let html = text("a.html", &day());
    let pages: Vec<&str> = html.split("<section").skip(1).collect();
    assert_eq!(pages.iter().map(|page| page.matches("<svg").count()).collect::<Vec<_>>(), [2, 2, 0]);
    assert!(
        pages[0].contains("van 1") && pages[0].find("stop a") < pages[0].find("stop b") && !pages[0].contains("stop c")
    );
    assert!(pages[2].contains("stop d") && pages[2].contains("too heavy"));
    assert!(["src=", "<link", "url(", "@import", "<script"].iter().all(|fetch| !html.contains(fetch)));
}

#[test]
fn names_stay_text() {
    let mut day = day();
    let instance = Arc::make_mut(&mut day.instance);
    (instance.name, instance.fleet[0].name, instance.depots[0].name) = (AWKWARD.into(), AWKWARD.into(), AWKWARD.into());
    instance.link(0, 2, 1.0, None);
    for customer in &mut instance.customers {
        (customer.id, customer.name) = (format!("{AWKWARD}{}", customer.id), format!("{AWKWARD}\u{0}"));
    }
    let html = text("a.html", &day);
    assert!(
        html.contains("&lt;b&gt;&quot;A&amp;B&quot;&lt;/b&gt;")
            && !html.contains("A&B")
            && !html.contains("<b>\"")
            && !html.contains('\0')
    );
    for name in ["a.svg", "a.gantt.svg"] {
        let svg = text(name, &day);
        let drawing = roxmltree::Document::parse(&svg).unwrap();
        assert!(drawing.descendants().any(|node| node.text() == Some(AWKWARD)));
        assert!(!drawing.descendants().any(|node| node.has_tag_name("b")));
    }
}

#[test]
fn a_picture_shows_each_route_in_its_colour() {
    for name in ["a.png", "a.gantt.png"] {
        let picture = Pixmap::decode_png(&render(name, &Review::of(&day()), None).unwrap()).unwrap();
        let has = |number| {
            picture
                .pixels()
                .iter()
                .any(|pixel| [pixel.red(), pixel.green(), pixel.blue()] == vehicle_colour(van(number)))
        };
        assert_eq!([0, 1, 2].map(has), [true, true, false], "{name}");
    }
}

#[test]
fn any_day_can_be_exported_even_an_empty_one() {
    let on_the_depot = instance_of([VehicleType::new("van")], [Customer::new("a", 0.0, 0.0)]);
    let odd = [Scenario::new(Instance::empty("")), scenario(on_the_depot, plan_of(&[&[0], &[]]))];
    let random = (0..40).map(|seed| {
        let mut dice = Dice::new(seed);
        let instance = Instance { clock: dice.one_in(2), ..dice.instance(12) };
        let mut plan = dice.plan(&instance);
        plan.routes.iter_mut().take(1).for_each(|route| route.activities.reverse());
        scenario(instance, plan)
    });
    for scenario in odd.into_iter().chain(random) {
        for name in TEXT_FILES {
            let text = text(name, &scenario);
            assert!(!text.contains("NaN") && !text.contains("inf\""), "{name}: {text}");
            assert!(!name.ends_with("svg") || roxmltree::Document::parse(&text).is_ok(), "{name}: {text}");
        }
        assert!(features(&scenario).len() >= scenario.instance.node_count());
    }
}

#[test]
fn the_scale_holds_in_the_far_north_and_across_the_date_line() {
    let ends = [Point { x: 179.9, y: 60.0 }, Point { x: -179.9, y: 60.0 }];
    let projection = Projection::fit(Space::Geographic, &ends, [0.0, 0.0], [100.0, 100.0]);
    let drawn = projection.position(ends[1])[0] - projection.position(ends[0])[0];
    assert!((f64::from(drawn) * projection.distance_per_unit() - ends[0].great_circle_km(ends[1])).abs() < 0.001);
}

pub(super) fn working_day() -> Scenario {
    let (instance, plan) = full_day();
    scenario(instance, plan)
}

/// The text of each row of the first table, with a bar between the cells that hold any.
pub(super) fn rows(html: &str) -> Vec<String> {
    let table = html[html.find("<table").unwrap()..html.find("</table>").unwrap()].replace("<br>", " / ") + "</table>";
    let table = table
        .split("<input")
        .enumerate()
        .map(|(at, part)| if at == 0 { part } else { part.split_once('>').unwrap().1 });
    let table = String::from_iter(table);
    let table = roxmltree::Document::parse(&table).unwrap();
    let text = |cell: roxmltree::Node<'_, '_>| {
        String::from_iter(cell.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()))
    };
    let rows = table.descendants().filter(|node| node.has_tag_name("tr"));
    rows.map(|row| Vec::from_iter(row.children().map(text).filter(|cell| !cell.is_empty())).join("|")).collect()
}

#[test]
fn a_sheet_has_reloads_and_breaks_in_their_places_with_every_load_and_window() {
    let html = text("a.html", &working_day());
    let expected = [
        "No.|Stop|Window|Arrive|Leave|Unload|Load|On board|Drive|Done",
        "kg|pallets|kg|pallets|kg|pallets",
        "From depot D|08:00|400 kg, 4 pallets|4|400 kg, 4 pallets|4",
        "1|stop a|08:30–08:30|08:30|08:45|400 kg, 4 pallets|4|50 kg, 1 pallets|1|50 kg, 1 pallets|1|30 km",
        "Reload at depot D|09:15|09:35|50 kg, 1 pallets|1|600 kg, 3 pallets|3|600 kg, 3 pallets|3|30 km",
        "Break, 30 min on the way to stop b|09:50–09:50|09:50|10:20",
        "2|stop b 5 min late|10:00–11:00 / 15:00–16:00|11:05|11:15|600 kg, 3 pallets|3|0 kg, 0 pallets|0|60 km",
        "To depot D|12:15|60 km",
    ];
    assert_eq!(rows(&html), expected);
    assert!(
        html.contains("overtime 15 min") && html.contains("1 optional stop left out") && !html.contains("unserved")
    );
}

#[test]
fn many_kinds_of_load_share_a_column() {
    let mut day = working_day();
    Arc::make_mut(&mut day.instance).load_kinds.resize(8, Default::default());
    assert_eq!(rows(&text("a.html", &day))[1], "From depot D|08:00|400 kg / 4 pallets|400 kg / 4 pallets");
}

#[test]
fn geojson_places_a_break_along_its_leg_and_tells_optional_from_unserved() {
    let features = features(&working_day());
    let of = |index: usize, key: &str| features[index]["properties"][key].clone();
    let kinds = Vec::from_iter((0..features.len()).map(|index| of(index, "kind")));
    assert_eq!(kinds, ["route", "stop", "reload", "break", "stop", "optional", "depot"]);
    assert_eq!(features[0]["geometry"]["coordinates"][2], json!([0.0, 0.0]));
    assert_eq!(features[3]["geometry"]["coordinates"], json!([0.0, 15.0]));
    assert_eq!([of(2, "load_by_kind"), of(3, "after"), of(4, "sequence")], [json!([600.0, 3.0]), json!(1), json!(2)]);
    assert_eq!([of(4, "windows"), of(4, "late")], [json!([[600.0, 660.0], [900.0, 960.0]]), json!(5.0)]);
}

#[test]
fn pictures_name_the_rules_of_a_day_that_uses_them_and_of_no_other() {
    let shown = [
        (
            "a.gantt.svg",
            &["reload: 09:15", "break: 09:50", "setup", "overtime", "late, as allowed", "600 / 900 kg"][..],
        ),
        ("a.svg", &["break, 09:50", "late, as allowed", "optional, left out", "on duty 4 h 15"]),
    ];
    for (name, phrases) in shown {
        let (full, plain) = (text(name, &working_day()), text(name, &day()));
        assert!(phrases.iter().all(|phrase| full.contains(phrase) && !plain.contains(phrase)), "{full}");
        assert!(!full.contains("breaks a constraint") && !full.contains("unserved"));
    }
}
