//! Asking a server politely: at a pace that it allows, and again after a failure that may pass.

use std::sync::atomic::AtomicUsize;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant, SystemTime};

use super::answer::Answer;
use crate::error::{Error, Result, quoted};
use crate::model::Point;
use crate::roads::progress::Progress;
use crate::roads::web;

const ATTEMPTS: u32 = 3;
const LONGEST_ANSWER_BYTES: u64 = 32 << 20;
/// The free public servers, whose terms allow one request a second.
const SHARED_SERVERS: [&str; 2] = ["router.project-osrm.org", "routing.openstreetmap.de"];
/// Between requests to any other server that is not on this machine.
const REMOTE_GAP: Duration = Duration::from_millis(100);
/// A server that asks for a longer wait than this is reported, and not waited for.
const LONGEST_WAIT: Duration = Duration::from_secs(120);
/// How often a wait looks whether it was cancelled.
const NAP: Duration = Duration::from_millis(50);

#[derive(Clone, Copy)]
pub(crate) struct Patience {
    pub timeout: Duration,
    /// Before the second attempt, doubling for each one after. It is also the gap between requests to a server that is
    /// shared, or has said that they come too fast.
    pub pause: Duration,
}

impl Patience {
    pub const USUAL: Self = Self { timeout: Duration::from_secs(30), pause: Duration::from_secs(1) };
}

struct Pace {
    gap: Duration,
    next_request: Instant,
}

pub(crate) struct Server {
    address: String,
    agent: ureq::Agent,
    patience: Patience,
    pace: Mutex<Pace>,
    /// The fewest cells, or sources × destinations, that the server has refused in one table.
    pub(super) refused_cells: AtomicUsize,
}

impl Server {
    /// Sends nothing yet.
    pub fn new(address: &str, patience: Patience) -> Result<Self> {
        web::verify_base_address(address, "an OSRM server")?;
        let gap = match web::host(address) {
            host if web::is_this_machine(&host) => Duration::ZERO,
            host if SHARED_SERVERS.contains(&host.as_str()) => patience.pause,
            _ => REMOTE_GAP,
        };
        Ok(Self {
            address: address.trim_end_matches('/').into(),
            // No redirects: the stops' positions go to the server that the user named, and to no other.
            agent: web::agent(address, patience.timeout, 0),
            patience,
            pace: Mutex::new(Pace { gap, next_request: Instant::now() }),
            refused_cells: usize::MAX.into(),
        })
    }

    pub(super) fn fault(&self, what: impl std::fmt::Display) -> Error {
        Error::new(format!("the OSRM server at {} {what}", self.address))
    }

    pub(super) fn refusal(&self, answer: &Answer) -> Error {
        match answer.code.as_str() {
            "NoSegment" => self.fault("found no road for one of the stops: its map may not cover them"),
            "NoTable" => self.fault("found no route between the stops"),
            code if answer.message.is_empty() => self.fault(format!("refused the request with {}", quoted(code))),
            code => self.fault(format!("refused the request with {}: {}", quoted(code), quoted(&answer.message))),
        }
    }

    fn pace(&self) -> std::sync::MutexGuard<'_, Pace> {
        self.pace.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wait_for_turn(&self, progress: Progress<'_>) -> Result<()> {
        loop {
            progress.go_on()?;
            let (mut pace, now) = (self.pace(), Instant::now());
            let left = pace.next_request.saturating_duration_since(now);
            if left.is_zero() {
                pace.next_request = now + pace.gap;
                return Ok(());
            }
            drop(pace);
            std::thread::sleep(left.min(NAP));
        }
    }

    /// Tries again after a failure that may pass: no connection, no answer in time, or a busy server.
    pub(super) fn ask(&self, service: &str, places: &[Point], options: &str, progress: Progress<'_>) -> Result<Answer> {
        let places: Vec<String> = places.iter().map(|place| format!("{:.6},{:.6}", place.x, place.y)).collect();
        let url = format!("{}/{service}/v1/driving/{}?{options}&generate_hints=false", self.address, places.join(";"));
        let mut failure = String::new();
        for attempt in 0..ATTEMPTS {
            self.wait_for_turn(progress)?;
            let mut wait = self.patience.pause * (1 << attempt);
            let response = self.agent.get(&url).call().and_then(|mut response| {
                let retry_after = response.headers().get("Retry-After").and_then(|value| value.to_str().ok());
                wait = wait.max(retry_after.and_then(|text| time_until(text, SystemTime::now())).unwrap_or_default());
                Ok((response.status(), response.body_mut().with_config().limit(LONGEST_ANSWER_BYTES).read_to_vec()?))
            });
            failure = match response {
                Ok((status, _)) if status.is_server_error() || status == 429 => {
                    if wait > LONGEST_WAIT {
                        return Err(self.fault(format!(
                            "answered {status}, and asks to be left for {} minutes",
                            wait.as_secs().div_ceil(60)
                        )));
                    }
                    if status == 429 {
                        let mut pace = self.pace();
                        pace.gap = (pace.gap * 2).max(self.patience.pause).min(LONGEST_WAIT);
                    }
                    format!("answered {status}")
                }
                // From a proxy in front of the server, when the address is too long for it.
                Ok((status, _)) if [413, 414, 431].contains(&status.as_u16()) => {
                    return Ok(Answer { code: "TooBig".into(), ..Answer::default() });
                }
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
            let mut pace = self.pace();
            pace.next_request = pace.next_request.max(Instant::now() + wait);
        }
        Err(self.fault(format!("{failure} (tried {ATTEMPTS} times)")))
    }
}

/// `Retry-After` is a number of seconds or a date.
fn time_until(retry_after: &str, now: SystemTime) -> Option<Duration> {
    let by_date = || httpdate::parse_http_date(retry_after).ok()?.duration_since(now).ok();
    retry_after.trim().parse::<u32>().ok().map(|seconds| Duration::from_secs(seconds.into())).or_else(by_date)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wait_is_given_in_seconds_or_by_a_date() {
        let waits = ["7", "Thu, 01 Jan 1970 00:01:00 GMT", "soon"].map(|text| time_until(text, SystemTime::UNIX_EPOCH));
        assert_eq!(waits, [Some(Duration::from_secs(7)), Some(Duration::from_secs(60)), None]);
    }

    #[test]
    fn the_pace_depends_on_whose_server_it_is() {
        let gap = |address| Server::new(address, Patience::USUAL).unwrap().pace().gap.as_millis();
        assert_eq!(
            ["http://localhost:5000", "http://osrm.example", "https://Router.project-osrm.org"].map(gap),
            [0, 100, 1000]
        );
    }
}
