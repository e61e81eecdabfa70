//! What a driver is handed: the page, the loading list and GPX.

use std::sync::Arc;

use resvg::usvg::roxmltree;

use super::render;
use super::tests::{AWKWARD, rows, text, working_day};
use crate::desk::Review;
use crate::formats::table::{Answers, Workbook, guess_layout, import};
use crate::model::tests::van;
use crate::model::{Activity, Plan, Route, Window};
use crate::scenario::Scenario;

/// So many stops on each van, with all that a real table carries. The first van reloads, and each takes a break.
pub(super) fn town_day(stops_on_each: &[usize]) -> Scenario {
    let mut table = "id,Name,Street,No.,Postcode,Town,lat,lon,Weight (kg),Pallets,Window,Phone,Notes\n".to_owned();
    table += "Depot,Yard,Dock Road,1,AB1 1AA,Newtown,50.77,6.08,,,07:00-23:00,,\n";
    let names = ["Corner bakery", "Regional wholesale cooperative for stationery and office supplies", "Kiosk"];
    let notes = ["Back door", "", "\"Ring twice.\nThe gate code is 1234\"", ""];
    for stop in 1..=stops_on_each.iter().sum() {
        let (angle, name, note) = (stop as f64 * 0.27, names[stop % 3], notes[stop % 4]);
        let (lat, lon) = (50.77 + 0.02 * angle.sin(), 6.08 + (0.02 + 0.001 * stop as f64) * angle.cos());
        table += &format!(
            "A-{stop:04},{name},Mill Lane,{stop},AB1 2CD,Newtown,{lat:.5},{lon:.5},{},1,08:00-22:00,",
            10 * stop
        );
        table += &format!("+44 1632 960{stop:03},{note}\n");
    }
    let book = Workbook::read("Monday", table.as_bytes()).unwrap();
    let answers = Answers { service: Some(10.0), ..Answers::default() };
    let mut day = import(&book, &guess_layout(&book), &answers, None).unwrap().instance;
    day.fleet[0] = day.fleet[0].clone().with_break(30.0, [(500.0, 510.0)]).with_reloads([0], 15.0, None);
    (day.fleet[0].drivers, day.fleet[0].shift) = (vec!["Early shift".into()], Window::between(470.0, 1380.0));
    let mut stops = 0..;
    let route = |(number, &count): (usize, &usize)| Route::new(van(number), stops.by_ref().take(count));
    let mut routes = Vec::from_iter(stops_on_each.iter().enumerate().map(route));
    routes[0].activities.insert(2, Activity::Reload(0));
    Scenario { plan: Arc::new(Plan { routes, ..Plan::default() }), ..Scenario::new(day) }
}

fn links(page: &str) -> Vec<&str> {
    page.split("href=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect()
}

#[test]
fn a_stop_has_its_address_notes_a_number_to_ring_and_a_way_there() {
    let day = town_day(&[3, 1]);
    let page = String::from_utf8(render("a.html", &Review::of(&day), Some(van(1))).unwrap()).unwrap();
    let details = "Mill Lane 4, AB1 2CD Newtown Notes Back door Phone +44 1632 960004 Navigate";
    assert!(rows(&page).iter().any(|row| row == details), "{:#?}", rows(&page));
    let way_to = |place: &str| format!("https://www.google.com/maps/dir/?api=1&amp;destination={place}");
    assert_eq!(
        links(&page),
        ["tel:+441632960004".into(), way_to("50.787640%2C6.091310"), way_to("50.770000%2C6.080000")]
    );
    assert_eq!(links(&text("a.html", &day))[..2], ["#route-1", "#route-2"]);
}

#[test]
fn no_text_of_the_users_gets_into_a_link_or_becomes_markup() {
    let mut day = town_day(&[3]);
    let instance = Arc::make_mut(&mut day.instance);
    let hostile = format!("\"><a href=\"javascript:alert(1)\">{AWKWARD}]]>\u{0}");
    instance.fleet[0].drivers = vec![hostile.clone()];
    for stop in &mut instance.customers {
        stop.name.clone_from(&hostile);
        stop.details = ["Phone", "Street", &hostile].into_iter().map(|header| (header, &hostile)).collect();
    }
    for page in ["a.html", "a.loading.html"].map(|name| text(name, &day)) {
        assert!(
            links(&page)
                .iter()
                .all(|link| link.starts_with("https://www.google.com/maps/dir/?api=1&amp;destination=5"))
        );
        assert!(page.contains("&lt;a href=&quot;javascript") && !page.contains("A&B"));
    }
    let gpx = text("a.gpx", &day);
    assert!(!roxmltree::Document::parse(&gpx).unwrap().descendants().any(|node| node.has_tag_name("a")));
}

#[test]
fn each_trip_is_loaded_with_its_last_stop_first() {
    let page = text("a.loading.html", &town_day(&[4]));
    let trips = Vec::from_iter(page.match_indices("<table").map(|(at, _)| rows(&page[at..])));
    let first = ["2|Kiosk id A-0002|20 kg 1 pallets ", "In all|30 kg 2 pallets "];
    assert_eq!([&trips[0][1], &trips[0][3]], first);
    assert_eq!(Vec::from_iter(trips[1].iter().map(|row| &row[..2])), ["St", "4|", "3|", "In"]);
    assert!(page.contains("Vehicle 1 · Early shift") && page.contains("At Yard, to leave at"));
}

#[test]
fn gpx_has_each_route_in_order_and_needs_a_day_on_the_earth() {
    let gpx = text("a.gpx", &town_day(&[3, 1]));
    let gpx = roxmltree::Document::parse(&gpx).unwrap();
    let routes = Vec::from_iter(
        gpx.descendants().filter(|node| node.has_tag_name(("http://www.topografix.com/GPX/1/1", "rte"))),
    );
    let names = routes[0].descendants().filter(|node| node.has_tag_name("name")).filter_map(|node| node.text());
    let expected = ["Vehicle 1", "From Yard", "1. Region", "2. Kiosk", "Reload at", "3. Corner", "To Yard"];
    assert_eq!(Vec::from_iter(names.map(|name| &name[..name.len().min(9)])), expected);
    let stop = routes[1].children().filter(|node| node.has_tag_name("rtept")).nth(1).unwrap();
    assert_eq!([stop.attribute("lat"), stop.attribute("lon")], [Some("50.787640"), Some("6.091310")]);
    let refusal = render("a.gpx", &Review::of(&working_day()), None).unwrap_err().to_string();
    assert!(refusal.contains("GPX needs places with a latitude"), "{refusal}");
}
