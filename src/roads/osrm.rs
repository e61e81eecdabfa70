//! A client for the table and route services of an OSRM server.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use serde::Deserialize;

use super::progress::{Progress, Stage};
use super::{Leg, web};
use crate::error::{Error, Result, quoted};
use crate::model::Point;

/// Sources and destinations together then stay within the 100 places that a server allows by default.
pub(super) const BLOCK_SIDE: usize = 50;
const ATTEMPTS: u32 = 3;
const LONGEST_ANSWER_BYTES: u64 = 32 << 20;

#[derive(Clone, Copy)]
pub(super) struct Patience {
    pub timeout: Duration,
    /// Before the second attempt. It doubles for each one after.
    pub pause: Duration,
}

impl Patience {
    pub const USUAL: Self = Self { timeout: Duration::from_secs(30), pause: Duration::from_secs(1) };
}

pub(super) struct Server {
    address: String,
    agent: ureq::Agent,
    patience: Patience,
    /// It shrinks when the server finds a table too big.
    block_side: AtomicUsize,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Answer {
    code: String,
    message: String,
    durations: Vec<Vec<Option<f64>>>,
    distances: Option<Vec<Vec<Option<f64>>>>,
    sources: Vec<Waypoint>,
    routes: Vec<Route>,
}

#[derive(Deserialize)]
struct Waypoint {
    location: [f64; 2],
}

#[derive(Deserialize)]
struct Route {
    geometry: Geometry,
}

#[derive(Deserialize)]
struct Geometry {
    coordinates: Vec<[f64; 2]>,
}

impl Server {
    /// Sends nothing yet.
    pub fn new(address: &str, patience: Patience) -> Result<Self> {
        let refusal = |cause| Error::new(format!("{} is not the address of an OSRM server: {cause}", quoted(address)));
        web::verify_address(address).map_err(refusal)?;
        if address.contains(['?', '#']) {
            return Err(refusal("leave out the part from ? or # on".into()));
        }
        // No redirects: the stops' positions go to the server that the user named, and to no other.
        let (address, agent) = (address.trim_end_matches('/').into(), web::agent(address, patience.timeout, 0));
        Ok(Self { address, agent, patience, block_side: BLOCK_SIDE.into() })
    }

    fn fault(&self, what: impl std::fmt::Display) -> Error {
        Error::new(format!("the OSRM server at {} {what}", self.address))
    }

    fn refusal(&self, answer: &Answer) -> Error {
        match answer.code.as_str() {
            "NoSegment" => self.fault("found no road for one of the stops: its map may not cover them"),
            "NoTable" => self.fault("found no route between the stops"),
            code if answer.message.is_empty() => self.fault(format!("refused the request with {}", quoted(code))),
            code => self.fault(format!("refused the request with {}: {}", quoted(code), quoted(&answer.message))),
        }
    }

    /// Tries again after a failure that may pass: no connection, no answer in time, or a busy server.
    fn ask<'a>(
        &self,
        service: &str,
        places: impl Iterator<Item = &'a Point>,
        options: &str,
        progress: Progress<'_>,
    ) -> Result<Answer> {
        let places: Vec<String> = places.map(|place| format!("{:.6},{:.6}", place.x, place.y)).collect();
        let url = format!("{}/{service}/v1/driving/{}?{options}", self.address, places.join(";"));
        let mut failure = String::new();
        for attempt in 0..ATTEMPTS {
            std::thread::sleep(self.patience.pause * ((1 << attempt) / 2));
            progress.go_on()?;
            let response = self.agent.get(&url).call().and_then(|mut response| {
                Ok((response.status(), response.body_mut().with_config().limit(LONGEST_ANSWER_BYTES).read_to_vec()?))
            });
            failure = match response {
                Ok((status, _)) if status.is_server_error() || status == 429 => format!("answered {status}"),
                Ok((status, body)) => {
                    let answer = serde_json::from_slice(&body).ok().filter(|answer: &Answer| !answer.code.is_empty());
                    return answer.ok_or_else(|| {
                        self.fault(format!("answered {status}, but not as OSRM does: check the address"))
                    });
                }
                Err(ureq::Error::Timeout(_)) => {
                    format!("did not answer within {} s", self.patience.timeout.as_secs_f32())
                }
                Err(ureq::Error::Io(cause)) => format!("could not be reached: {cause}"),
                Err(cause) => format!("could not be reached: {cause}"),
            };
        }
        Err(self.fault(format!("{failure} (tried {ATTEMPTS} times)")))
    }

    /// The leg from each of `from` to each of `to`, row by row, and where the van stops for each of `from`.
    pub fn legs(
        &self,
        from: &[Point],
        to: &[Point],
        stage: &Stage<'_>,
        progress: Progress<'_>,
    ) -> Result<(Vec<Leg>, Vec<Point>)> {
        let (mut legs, mut kerbs) = (vec![Leg::NO_WAY; from.len() * to.len()], from.to_vec());
        let mut pending = vec![(0..from.len(), 0..to.len())];
        while let Some((rows, columns)) = pending.pop() {
            let (side, longer) = (self.block_side.load(Relaxed), rows.len().max(columns.len()));
            if rows.len() > side {
                let cut = rows.start + side;
                pending.extend([(cut..rows.end, columns.clone()), (rows.start..cut, columns)]);
            } else if columns.len() > side {
                let cut = columns.start + side;
                pending.extend([(rows.clone(), cut..columns.end), (rows, columns.start..cut)]);
            } else {
                let answer = self.ask_table(&from[rows.clone()], &to[columns.clone()], progress)?;
                if answer.code == "TooBig" && longer > 1 {
                    self.block_side.store(longer / 2, Relaxed);
                    pending.push((rows, columns));
                    continue;
                }
                let (block, stops) = self.read_table(&answer, rows.len(), columns.len())?;
                for (row, line) in rows.clone().zip(block.chunks(columns.len())) {
                    legs[row * to.len()..][columns.clone()].copy_from_slice(line);
                }
                kerbs[rows].copy_from_slice(&stops);
                stage.advance(block.len())?;
            }
        }
        Ok((legs, kerbs))
    }

    fn ask_table(&self, from: &[Point], to: &[Point], progress: Progress<'_>) -> Result<Answer> {
        let list = |first: usize, count: usize| {
            (first..first + count).map(|index| index.to_string()).collect::<Vec<_>>().join(";")
        };
        let (sources, destinations) = (list(0, from.len()), list(from.len(), to.len()));
        let options = format!("sources={sources}&destinations={destinations}&annotations=duration,distance");
        self.ask("table", from.iter().chain(to), &options, progress)
    }

    fn read_table(&self, answer: &Answer, rows: usize, columns: usize) -> Result<(Vec<Leg>, Vec<Point>)> {
        if answer.code != "Ok" {
            return Err(self.refusal(answer));
        }
        let distances = answer
            .distances
            .as_ref()
            .ok_or_else(|| self.fault("gives no distances in its tables: it may be too old"))?;
        let fits = |table: &[Vec<Option<f64>>]| table.len() == rows && table.iter().all(|row| row.len() == columns);
        if !fits(&answer.durations) || !fits(distances) || answer.sources.len() != rows {
            return Err(self.fault("sent a table of the wrong size"));
        }
        let leg = |cell: (&Option<f64>, &Option<f64>)| match cell {
            // Rounding can leave a leg between two close places a little below zero.
            (&Some(seconds), &Some(metres)) if [seconds, metres].iter().all(|value| (-100.0..1e9).contains(value)) => {
                Ok(Leg::new(seconds.max(0.0), metres.max(0.0)))
            }
            (Some(_), Some(_)) => Err(self.fault("sent an impossible time or distance")),
            _ => Ok(Leg::NO_WAY),
        };
        let legs = answer.durations.iter().flatten().zip(distances.iter().flatten()).map(leg).collect::<Result<_>>()?;
        Ok((legs, answer.sources.iter().map(|source| self.point(source.location)).collect::<Result<_>>()?))
    }

    fn point(&self, [x, y]: [f64; 2]) -> Result<Point> {
        (x.abs() <= 180.0 && y.abs() <= 90.0)
            .then_some(Point { x, y })
            .ok_or_else(|| self.fault("sent an impossible position"))
    }

    /// The line of a leg, from kerb to kerb. It is empty where there is no route.
    pub fn course(&self, ends: &[Point; 2], progress: Progress<'_>) -> Result<Vec<Point>> {
        let answer = self.ask("route", ends.iter(), "overview=full&geometries=geojson", progress)?;
        match (answer.code.as_str(), answer.routes.first()) {
            ("Ok", Some(route)) => route.geometry.coordinates.iter().map(|&position| self.point(position)).collect(),
            ("Ok" | "NoRoute", _) => Ok(Vec::new()),
            _ => Err(self.refusal(&answer)),
        }
    }
}
