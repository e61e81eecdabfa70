//! Against a stand-in on loopback.

use std::time::{Duration, Instant};

use serde_json::json;

use super::*;
use crate::addresses::found::Source;
use crate::addresses::nominatim::{self, Nominatim};
use crate::addresses::{Findings, Sources};
use crate::roads::Progress;
use crate::roads::tests::stand_in::StandIn;

pub(super) fn answer() -> Vec<u8> {
    let address = json!({"house_number": "7", "road": "Far Road", "town": "Élan", "postcode": "11100"});
    json!([{"place_id": 1, "lat": "47.25", "lon": "-1.5", "place_rank": 30, "address": address}]).to_string().into()
}

#[test]
fn only_what_the_map_lacks_is_sent_and_a_second_apart() {
    let folder = tempfile::tempdir().unwrap();
    let server = StandIn::new(|_| (200, answer()));
    let extract = Map::default().street("Mill Lane", [0, 0], "").save(folder.path());
    let sources = Sources { book: None, extract: Some(extract), server: Some(server.address.clone()) };
    let typed = ["5 Mill Lane", "7 Far Road, Élan", "7 Far Road, Élan", "7 Lost & Found Way"];
    let began = Instant::now();
    let found = sources.find(typed.into_iter(), Progress::unwatched()).unwrap().found;
    assert!(began.elapsed() >= Duration::from_secs(1));
    assert_eq!((found[typed[1]].matched, found[typed[1]].source), (Match::House, Source::Nominatim));
    assert_eq!(found[typed[3]].matched, Match::None);
    let (urls, agents): (Vec<_>, Vec<_>) = server.requests().into_iter().unzip();
    let asked = |text| format!("/search?q={text}&format=jsonv2&addressdetails=1&limit=10");
    assert_eq!(urls, [asked("7%20Far%20Road%2C%20%C3%89lan"), asked("7%20Lost%20%26%20Found%20Way")]);
    assert!(agents.iter().all(|agent| agent.starts_with("Tournee/")));
}

#[test]
fn an_answer_is_kept_and_not_asked_for_again() {
    let (folder, stand_in) = (tempfile::tempdir().unwrap(), StandIn::new(|_| (200, answer())));
    for _ in 0..2 {
        let (mut server, mut findings) = (Nominatim::new(&stand_in.address).unwrap(), Findings::default());
        server.folder = Some(folder.path().into());
        findings.ask(&server, vec!["7 Far Road"], Progress::unwatched()).unwrap();
        assert_eq!(findings.found["7 Far Road"].matched, Match::House);
    }
    assert_eq!(stand_in.requests().len(), 1);
}

#[test]
fn a_server_that_refuses_or_talks_nonsense_is_asked_no_more() {
    for (status, body, said) in [(429, "", "wants fewer requests"), (302, "", "302"), (200, "<p>", "no list of places")]
    {
        let server = StandIn::new(move |_| (status, body.into()));
        let sources = Sources { server: Some(server.address.clone()), ..Sources::default() };
        let findings = sources.find(["1 A Road", "2 A Road"].into_iter(), Progress::unwatched()).unwrap();
        assert_eq!(server.requests().len(), 1);
        assert!(
            findings.warnings[0].contains(said) && findings.warnings[0].contains("2 of"),
            "{:?}",
            findings.warnings
        );
    }
}

#[test]
fn a_servers_guess_at_another_house_or_town_is_not_sure() {
    let matched = |typed| nominatim::read(&answer(), typed).unwrap().matched;
    assert_eq!(
        ["9 Far Road", "7 Far Road, Brest", "7 Near Road"].map(matched),
        [Match::Street, Match::None, Match::None]
    );
}
