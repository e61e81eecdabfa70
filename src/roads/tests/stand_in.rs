//! A web server on loopback, and answers for it that follow OSRM's documentation.

use std::sync::{Arc, Mutex};

use serde_json::{Value, json};
use tiny_http::{Header, Response, Server};

pub(crate) type Answer = (u16, Vec<u8>);

pub(crate) struct StandIn {
    pub address: String,
    server: Arc<Server>,
    /// The path and the user agent of each.
    requests: Arc<Mutex<Vec<(String, String)>>>,
}

impl StandIn {
    pub fn new(answer: impl FnMut(&str) -> Answer + Send + 'static) -> Self {
        Self::with_header(("Cache-Control", "max-age=3600"), answer)
    }

    /// The header is on every answer.
    pub fn with_header(
        (name, value): (&'static str, &'static str),
        mut answer: impl FnMut(&str) -> Answer + Send + 'static,
    ) -> Self {
        let server = Arc::new(Server::http("127.0.0.1:0").unwrap());
        let stand_in = Self {
            address: format!("http://{}", server.server_addr()),
            server: server.clone(),
            requests: Arc::default(),
        };
        let requests = stand_in.requests.clone();
        std::thread::spawn(move || {
            for request in server.incoming_requests() {
                let agent = request.headers().iter().find(|header| header.field.equiv("User-Agent"));
                requests
                    .lock()
                    .unwrap()
                    .push((request.url().into(), agent.map(|agent| agent.value.to_string()).unwrap_or_default()));
                let (status, body) = answer(request.url());
                let header = Header::from_bytes(name, value).unwrap();
                // The client may have given up waiting.
                request.respond(Response::from_data(body).with_status_code(status).with_header(header)).ok();
            }
        });
        stand_in
    }

    pub fn requests(&self) -> Vec<(String, String)> {
        self.requests.lock().unwrap().clone()
    }
}

impl Drop for StandIn {
    fn drop(&mut self) {
        self.server.unblock();
    }
}

pub(crate) fn json_answer(body: &Value) -> Answer {
    (if body["code"] == "Ok" { 200 } else { 400 }, body.to_string().into_bytes())
}

/// A van here drives east or west and then north or south, at 10 m/s, and loses a minute on a leg that goes west.
/// No road lies south of the equator.
pub(crate) fn osrm(url: &str, largest_table: usize) -> Value {
    let (path, options) = url.split_once('?').unwrap();
    let ["", service, "v1", "driving", places] = path.split('/').collect::<Vec<_>>()[..] else {
        return json!({"code": "InvalidUrl"});
    };
    let places = places.split(';').map(|place| place.split_once(',').unwrap());
    let places: Vec<[f64; 2]> =
        places.map(|(lon, lat)| [lon.parse().unwrap(), lat.parse::<f64>().unwrap().max(0.0)]).collect();
    let option =
        |name: &str| options.split('&').find_map(|option| option.strip_prefix(name)?.strip_prefix('=')).unwrap();
    if service == "route" {
        assert_eq!(option("geometries"), "geojson");
        let lines = places.windows(2).map(|ends| json!({"coordinates": [ends[0], [ends[1][0], ends[0][1]], ends[1]]}));
        let route = match option("overview") {
            "full" => json!({"geometry": lines.clone().next()}),
            _ => json!({"legs": Vec::from_iter(lines.map(|line| json!({"steps": [{"geometry": line}]})))}),
        };
        return json!({"code": "Ok", "routes": [route]});
    }
    assert_eq!([service, option("annotations")], ["table", "duration,distance"]);
    let listed = |name| Vec::from_iter(option(name).split(';').map(|index| places[index.parse::<usize>().unwrap()]));
    let (sources, destinations) = (listed("sources"), listed("destinations"));
    if sources.len() * destinations.len() > largest_table.pow(2) {
        return json!({"code": "TooBig", "message": "Too many table coordinates"});
    }
    let metres = |from: [f64; 2], to: [f64; 2]| ((from[0] - to[0]).abs() + (from[1] - to[1]).abs()) * 111_195.0;
    let table = |cell: &dyn Fn([f64; 2], [f64; 2]) -> f64| -> Vec<Vec<f64>> {
        sources.iter().map(|&from| destinations.iter().map(|&to| cell(from, to)).collect()).collect()
    };
    json!({
        "code": "Ok",
        "distances": table(&metres),
        "durations": table(&|from, to| metres(from, to) / 10.0 + if to[0] < from[0] { 60.0 } else { 0.0 }),
        "sources": Vec::from_iter(sources.iter().map(|location| json!({"location": location}))),
    })
}
