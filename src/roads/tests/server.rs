use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::stand_in::{Answer, StandIn, json_answer, osrm};
use super::{Block, Progress, Router, at, courses, instance, matrix_of, on_roads, remarks};
use crate::model::{Matrix, Travel};
use crate::roads::osrm::Patience;

const PLACES: [Block; 2] = [(0.0, 0.0), (4.0, 2.0)];

fn client(server: &StandIn) -> Router {
    Router::with_patience(&server.address, Patience { pause: Duration::ZERO, ..Patience::USUAL }).unwrap()
}

/// A server whose answers are changed like this.
fn altered(change: impl Fn(&mut Value) + Send + 'static) -> StandIn {
    StandIn::new(move |url| {
        let mut body = osrm(url, 100);
        change(&mut body);
        json_answer(&body)
    })
}

#[test]
fn longitude_goes_first_and_the_answer_becomes_minutes_and_kilometres() {
    let server = altered(|_| ());
    let instance = on_roads(&client(&server), &PLACES).unwrap();
    assert_eq!([instance.distance(0, 1), instance.time(0, 1), instance.time(1, 0)], [0.6, 1.0, 2.0]);
    let (path, agent) = &server.requests()[0];
    assert!(path.starts_with("/table/v1/driving/10.000000,0.000000;10.003597,0.001799;"), "{path}");
    assert!(agent.starts_with("Tournee/"));
    assert_eq!(instance.travel_description(), format!("roads from OSRM at {}", server.address));
}

#[test]
fn a_large_table_is_asked_for_in_blocks_that_shrink_to_what_the_server_allows() {
    let places: Vec<Block> = (0..120).map(|step| (f64::from(step), 0.0)).collect();
    for (largest_table, most_requests) in [(100, 3), (30, 40)] {
        let server = StandIn::new(move |url| json_answer(&osrm(url, largest_table)));
        let instance = on_roads(&client(&server), &places).unwrap();
        for (from, to) in (0..120).flat_map(|from| (0..120).map(move |to| (from, to))) {
            assert_eq!(instance.distance(from, to), from.abs_diff(to) as f64 / 10.0);
            assert_eq!(instance.time(from, to) > instance.time(to, from), to < from);
        }
        assert!((3..=most_requests).contains(&server.requests().len()), "{}", server.requests().len());
    }
}

#[test]
fn null_means_that_there_is_no_way() {
    let server = altered(|body| body["durations"][0][1] = Value::Null);
    let instance = on_roads(&client(&server), &PLACES).unwrap();
    assert_eq!(
        [instance.distance(0, 1), instance.time(0, 1), instance.distance(1, 0)],
        [f64::INFINITY, f64::INFINITY, 0.6]
    );
}

#[test]
fn stops_that_the_server_moves_far_are_flagged_or_refused() {
    let server = altered(|_| ());
    let measured = on_roads(&client(&server), &[(0.0, 0.0), (0.0, -3.0)]).unwrap();
    assert!(matches!(&remarks(&measured)[..], [stop] if stop.starts_with("stop \"1\" is 300 m")));
    let refusal = on_roads(&client(&server), &[(0.0, -90.0), (0.0, 0.0)]).unwrap_err();
    assert!(refusal.to_string().contains("map does not cover 1 stop: \"0\""), "{refusal}");
}

#[test]
fn a_stop_that_the_server_has_no_road_for_is_named_and_the_rest_are_measured() {
    let (places, lost) = ([(0.0, 0.0), (1.0, 0.0), (2.0, 9.0), (3.0, 0.0)], format!("{:.6}", at((0.0, 9.0)).y));
    for names_it in [true, false] {
        let lost = lost.clone();
        let server = StandIn::new(move |url| match url.split(['?', ';']).position(|place| place.ends_with(&lost)) {
            Some(index) if names_it => {
                json_answer(&json!({"code": "NoSegment", "message": format!("No segment for coordinate {index}")}))
            }
            Some(_) => json_answer(&json!({"code": "NoSegment"})),
            None => json_answer(&osrm(url, 100)),
        });
        let measured = on_roads(&client(&server), &places).unwrap();
        assert_eq!(matrix_of(&measured).table.distance[..4], [0.0, 0.1, f64::INFINITY, 0.3]);
        assert!(matches!(&remarks(&measured)[..], [stop] if stop.starts_with("stop \"2\" is cut off")));
        assert_eq!(server.requests().len() == 2, names_it);
    }
}

#[test]
fn one_new_stop_takes_a_request_each_way_as_the_limit_is_on_cells() {
    let (server, places) = (altered(|_| ()), Vec::from_iter((0..250).map(|step| (f64::from(step), 0.0))));
    let mut instance = on_roads(&client(&server), &places).unwrap();
    assert_eq!(server.requests().len(), 8);
    let Travel::Matrix(matrix) = &mut instance.travel else { unreachable!() };
    matrix.rows[7] = Matrix::ESTIMATED;
    client(&server).catch_up(&instance, Progress::unwatched()).unwrap();
    assert_eq!(server.requests().len(), 10);
}

#[test]
fn the_wait_that_a_server_asks_for_is_kept_or_reported() {
    let busy_once = |seconds: &'static str| {
        let mut statuses = [429].into_iter();
        StandIn::with_header(("Retry-After", seconds), move |url| {
            statuses.next().map_or_else(|| json_answer(&osrm(url, 100)), |status| (status, Vec::new()))
        })
    };
    let began = Instant::now();
    on_roads(&client(&busy_once("1")), &PLACES).unwrap();
    assert!(began.elapsed() >= Duration::from_secs(1));
    let refusal = on_roads(&client(&busy_once("3600")), &PLACES).unwrap_err();
    assert!(refusal.to_string().ends_with("asks to be left for 60 minutes"), "{refusal}");
}

#[test]
fn refusals_and_odd_answers_are_explained_and_not_repeated() {
    let table = |durations| json!({"code": "Ok", "durations": durations, "distances": [[0, 1], [1, 0]], "sources": [{"location": [10, 0]}, {"location": [10, 0]}]});
    let cases: [(Answer, &str); 5] = [
        (json_answer(&json!({"code": "InvalidQuery", "message": "Malformed"})), "\"InvalidQuery\": \"Malformed\""),
        (json_answer(&json!({"code": "Ok", "durations": [[0, 1], [1, 0]]})), "gives no distances"),
        (json_answer(&table(json!([[0, 1]]))), "a table of the wrong size"),
        (json_answer(&table(json!([[0, 1e300], [1, 0]]))), "an impossible time"),
        ((404, b"<html>Not here</html>".into()), "answered 404 Not Found, but not as OSRM does"),
    ];
    for (answer, expected) in cases {
        let server = StandIn::new(move |_| answer.clone());
        let message = on_roads(&client(&server), &PLACES).unwrap_err().to_string();
        assert!(message.contains(expected) && message.contains(&server.address), "{message}");
        assert_eq!(server.requests().len(), 1);
    }
}

#[test]
fn a_busy_server_is_tried_three_times_and_no_more() {
    for (failures, expected) in [(2, None), (3, Some("answered 503 Service Unavailable (tried 3 times)"))] {
        let mut statuses = [429, 500, 503].into_iter().take(failures);
        let server = StandIn::new(move |url| {
            statuses.next().map_or_else(|| json_answer(&osrm(url, 100)), |status| (status, Vec::new()))
        });
        let failure = on_roads(&client(&server), &PLACES).err().map(|error| error.to_string());
        assert_eq!(failure, expected.map(|what| format!("the OSRM server at {} {what}", server.address)));
        assert_eq!(server.requests().len(), 3);
    }
}

#[test]
fn a_silent_server_is_given_up_on() {
    let (_release, held) = std::sync::mpsc::channel();
    let server = StandIn::new(move |_| held.recv().unwrap_or((500, Vec::new())));
    let patience = Patience { timeout: Duration::from_millis(50), pause: Duration::ZERO };
    let refusal = on_roads(&Router::with_patience(&server.address, patience).unwrap(), &PLACES).unwrap_err();
    assert!(refusal.to_string().ends_with("did not answer within 0.05 s (tried 3 times)"), "{refusal}");
}

#[test]
fn a_leg_follows_the_servers_line_or_is_straight_with_no_route() {
    let ends = PLACES.map(at);
    let course = |server: StandIn| courses(&client(&server), &instance(&PLACES), &[[0, 1]]).unwrap().0.remove(0);
    let line = course(altered(|_| ()));
    assert_eq!([line[0], line[line.len() - 1]], ends);
    assert!(line[1].great_circle_km(at((4.0, 0.0))) < 0.001);
    assert_eq!(course(altered(|body| *body = json!({"code": "NoRoute"}))), ends);
}

#[test]
fn a_route_takes_one_request_and_a_leg_that_fails_costs_only_its_own_shape() {
    let (instance, legs) =
        (instance(&[(0.0, 0.0), (4.0, 2.0), (5.0, 5.0), (1.0, 7.0)]), [[0, 1], [1, 2], [2, 3], [3, 0]]);
    let server = altered(|_| ());
    let (whole, has_failed) = courses(&client(&server), &instance, &legs).unwrap();
    assert!(whole.len() == 4 && !has_failed && server.requests().len() == 1);
    let second =
        [1, 2].map(|node| instance.location(node)).map(|place| format!("{:.6},{:.6}", place.x, place.y)).join(";");
    for failure in [(500, Vec::new()), json_answer(&json!({"code": "InvalidValue"}))] {
        let second = second.clone();
        let server =
            StandIn::new(move |url| if url.contains(&second) { failure.clone() } else { json_answer(&osrm(url, 100)) });
        let partial = courses(&client(&server), &instance, &legs).unwrap();
        assert_eq!(partial, ([0, 2, 3].map(|leg| whole[leg].clone()).into(), true));
    }
}

#[test]
fn what_is_not_a_web_address_is_refused_before_any_request() {
    for address in ["", "osrm", "http://", "two words"] {
        assert!(
            Router::from_server(address).err().unwrap().to_string().contains("must start with http://"),
            "{address}"
        );
    }
}
