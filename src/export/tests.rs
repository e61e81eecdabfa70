//! Each export, read back by a parser that is not ours.

use std::sync::Arc;

use resvg::tiny_skia::Pixmap;
use resvg::usvg::roxmltree;
use serde_json::{Value, json};

use super::projection::Projection;
use super::render;
use crate::desk::Review;
use crate::model::tests::random::Dice;
use crate::model::tests::{instance_of, plan_of, van};
use crate::model::{Customer, Instance, Matrix, Plan, Point, Source, Space, Table, Travel, VehicleType};
use crate::palette::vehicle_colour;
use crate::scenario::Scenario;

const AWKWARD: &str = "<b>\"A&B\"</b>";
const TEXT_FILES: [&str; 4] = ["a.html", "a.geojson", "a.svg", "a.gantt.svg"];

fn scenario(instance: Instance, plan: Plan) -> Scenario {
    Scenario { plan: Arc::new(plan), ..Scenario::new(instance) }
}

/// Two routes, and one stop that is too heavy.
fn day() -> Scenario {
    let stops = [("a", 3.0, 4.0, 1.0), ("b", 3.0, 0.0, 2.0), ("c", -1.0, 0.0, 3.0), ("d", 1.0, 1.0, 99.0)];
    let stops = stops.map(|(id, x, y, demand)| Customer::new(id, x, y).with_demand(demand).with_service(2.0));
    scenario(instance_of([VehicleType::new("van").with_capacity(10.0)], stops), plan_of(&[&[0, 1], &[2]]))
}

fn text(file_name: &str, scenario: &Scenario) -> String {
    String::from_utf8(render(file_name, &Review::of(scenario)).unwrap()).unwrap()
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
fn the_sheets_have_a_page_and_a_map_for_each_route_and_fetch_nothing() {
    let html = text("a.html", &day());
    let pages: Vec<&str> = html.split("<section").skip(1).collect();
    assert_eq!(pages.iter().map(|page| page.matches("<svg").count()).collect::<Vec<_>>(), [1, 1, 0]);
    assert!(
        pages[0].contains("van 1") && pages[0].find("stop a") < pages[0].find("stop b") && !pages[0].contains("stop c")
    );
    assert!(pages[2].contains("stop d") && pages[2].contains("too heavy"));
    assert!(["src=", "href=", "url(", "@import", "<script"].iter().all(|fetch| !html.contains(fetch)));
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
        let picture = Pixmap::decode_png(&render(name, &Review::of(&day())).unwrap()).unwrap();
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
