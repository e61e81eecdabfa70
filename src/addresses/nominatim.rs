//! A client for the search of a Nominatim server. As its usage policy asks, it names itself, sends one request at a
//! time and at most one a second, keeps the answers, and stops when it is told to.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use serde::Deserialize;

use super::found::{Found, Source};
use super::index::{Address, Features, House, Index};
use super::search::search;
use crate::error::{Error, Result};
use crate::formats;
use crate::model::Point;
use crate::roads::{cache, web};

/// From the end of one request to the start of the next.
const PAUSE: Duration = Duration::from_secs(1);
const TIMEOUT: Duration = Duration::from_secs(20);
const KEPT_FOR: Duration = Duration::from_secs(30 * 24 * 3600);
const MOST_KEPT_BYTES: u64 = 16 << 20;
const LONGEST_ANSWER_BYTES: u64 = 1 << 20;
const MOST_RESULTS: usize = 10;

/// When each server last answered. It is held during a request, so that no two jobs ask at once.
static LAST_ANSWERS: Mutex<BTreeMap<String, Instant>> = Mutex::new(BTreeMap::new());

pub(super) struct Nominatim {
    address: String,
    agent: ureq::Agent,
    /// Where the answers are kept.
    pub folder: Option<PathBuf>,
}

#[derive(Deserialize)]
struct Place {
    lat: String,
    lon: String,
    #[serde(default)]
    address: BTreeMap<String, String>,
}

impl Nominatim {
    /// Sends nothing yet.
    pub fn new(address: &str) -> Result<Self> {
        let address = address.trim().trim_end_matches('/').trim_end_matches("/search");
        web::verify_base_address(address, "a Nominatim server")?;
        // The addresses go to the server that the user named, and to no other.
        let agent = web::agent(address, TIMEOUT, 0);
        Ok(Self { address: address.into(), agent, folder: cache::folder("nominatim") })
    }

    fn fault(&self, what: impl std::fmt::Display) -> Error {
        Error::new(format!("the Nominatim server at {} {what}", self.address))
    }

    /// The file for an answer, and what it starts with, since two questions may share a file's name.
    fn entry(&self, typed: &str) -> Option<(PathBuf, String)> {
        let question = format!("{} {typed:?}\n", self.address);
        Some((self.folder.as_ref()?.join(format!("{:08x}.answer", crc32fast::hash(question.as_bytes()))), question))
    }

    /// What the server said to this before.
    pub fn recall(&self, typed: &str) -> Option<Found> {
        let (path, question) = self.entry(typed)?;
        path.metadata().ok()?.modified().ok()?.elapsed().ok().filter(|age| *age < KEPT_FOR)?;
        read(formats::read_bytes(&path).ok()?.strip_prefix(question.as_bytes())?, typed)
    }

    pub fn ask(&self, typed: &str) -> Result<Found> {
        let body = self.request(typed)?;
        let found = read(&body, typed).ok_or_else(|| self.fault("gave an answer that is no list of places"))?;
        if let Some(((path, question), folder)) = self.entry(typed).zip(self.folder.as_ref()) {
            // A cache that cannot be written only costs time.
            std::fs::create_dir_all(folder).ok();
            formats::write_atomically(&path, &[question.as_bytes(), &body].concat()).ok();
            cache::prune(folder, "answer", MOST_KEPT_BYTES);
        }
        Ok(found)
    }

    fn request(&self, typed: &str) -> Result<Vec<u8>> {
        let mut last_answers = LAST_ANSWERS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(last) = last_answers.get(&self.address) {
            std::thread::sleep(PAUSE.saturating_sub(last.elapsed()));
        }
        let typed: String = typed.chars().take(super::text::MOST_CHARACTERS).collect();
        let limit = MOST_RESULTS.to_string();
        let query = [("q", &*typed), ("format", "jsonv2"), ("addressdetails", "1"), ("limit", &limit)];
        let answer = self.agent.get(format!("{}/search", self.address)).query_pairs(query).call().and_then(|mut it| {
            Ok((it.status(), it.body_mut().with_config().limit(LONGEST_ANSWER_BYTES).read_to_vec()?))
        });
        last_answers.insert(self.address.clone(), Instant::now());
        match answer.map_err(|error| self.fault(format!("gave no answer ({error})")))? {
            (status, body) if status.is_success() => Ok(body),
            (status, _) if status == 429 || status == 403 => {
                Err(self.fault(format!("answered {status}: it wants fewer requests, so try again later")))
            }
            (status, _) => Err(self.fault(format!("answered {status}"))),
        }
    }
}

/// A server gives its nearest guesses without saying how near they are, so they are searched like a small map.
pub(super) fn read(body: &[u8], typed: &str) -> Option<Found> {
    let places: Vec<Place> = serde_json::from_slice(body).ok()?;
    let mut features = Features::default();
    for Place { lat, lon, address } in places.into_iter().take(MOST_RESULTS) {
        let point = Point { x: lon.parse().ok()?, y: lat.parse().ok()? };
        (point.x.abs() <= 180.0 && point.y.abs() <= 90.0).then_some(())?;
        let first = |keys: &[&str]| keys.iter().find_map(|key| address.get(*key)).map_or("", String::as_str);
        let parts = [
            first(&["house_number"]),
            first(&["road", "pedestrian", "square", "place", "hamlet"]),
            first(&["postcode"]),
            first(&["city", "town", "village", "municipality"]),
            first(&["suburb", "village", "hamlet", "city_district"]),
        ];
        features.houses.push(House { address: Address::new(parts), point, is_interpolated: false });
        features.countries.extend(address.get("country").map(|name| name.replace('\n', " ")));
    }
    Some(Found { source: Source::Nominatim, ..search(&Index::of(&features), typed) })
}
