//! The route service.

use super::answer::{RouteLeg, point};
use super::server::Server;
use crate::error::{Error, Result};
use crate::model::Point;
use crate::roads::progress::{Progress, Stage};

/// Well within a server's default of 500 places a route, and small enough that little is lost if it fails.
pub(crate) const LEGS_A_REQUEST: usize = 24;
/// After this many legs in a row that the server did not answer, the rest are not asked for.
const MOST_SILENCES: usize = 2;

/// From kerb to kerb. It is empty where there is no route, and missing where the server failed.
type Line = Option<Vec<Point>>;

impl Server {
    /// The line of each leg, and the first failure if there was any. Only cancelling is an error.
    pub fn courses(
        &self,
        legs: &[[Point; 2]],
        options: &str,
        stage: &Stage<'_>,
        progress: Progress<'_>,
    ) -> Result<(Vec<Line>, Option<Error>)> {
        let (mut lines, mut trouble, mut silences) = (Vec::new(), None, 0);
        let chains = legs.chunk_by(|leg, next| leg[1] == next[0]).flat_map(|chain| chain.chunks(LEGS_A_REQUEST));
        for chain in chains {
            let whole =
                (chain.len() > 1 && silences < MOST_SILENCES).then(|| self.chain(chain, options, progress)).flatten();
            lines.extend(whole.iter().flatten().cloned().map(Some));
            for ends in chain.iter().filter(|_| whole.is_none()) {
                let line = (silences < MOST_SILENCES).then(|| {
                    let answer = self.course(ends, options, progress);
                    silences = if answer.is_ok() { 0 } else { silences + 1 };
                    answer.flatten().map_err(|cause| trouble.get_or_insert(cause)).ok()
                });
                lines.push(line.flatten());
            }
            stage.advance(chain.len())?;
        }
        Ok((lines, trouble))
    }

    /// Legs that follow one another, in one request. Nothing if that fails in any way.
    fn chain(&self, legs: &[[Point; 2]], options: &str, progress: Progress<'_>) -> Option<Vec<Vec<Point>>> {
        let places: Vec<Point> = [legs[0][0]].into_iter().chain(legs.iter().map(|leg| leg[1])).collect();
        // As in the table, a vehicle may leave a stop in either direction.
        let options = format!("overview=false&steps=true&geometries=geojson&continue_straight=false{options}");
        let answer = self.ask("route", &places, &options, progress).ok()?;
        let line = |leg: &RouteLeg| {
            let line: Option<Vec<Point>> =
                leg.steps.iter().flat_map(|step| &step.geometry.coordinates).copied().map(point).collect();
            line.filter(|line| !line.is_empty())
        };
        answer.routes.first().filter(|route| route.legs.len() == legs.len())?.legs.iter().map(line).collect()
    }

    /// The outer error is a server that did not answer, and the inner one a refusal.
    fn course(&self, ends: &[Point; 2], options: &str, progress: Progress<'_>) -> Result<Result<Vec<Point>>> {
        let answer = self.ask("route", ends, &format!("overview=full&geometries=geojson{options}"), progress)?;
        Ok(match (answer.code.as_str(), answer.routes.first()) {
            ("Ok", Some(route)) => {
                let line: Option<_> = route.geometry.coordinates.iter().copied().map(point).collect();
                line.ok_or_else(|| self.fault("sent an impossible position"))
            }
            ("Ok" | "NoRoute", _) => Ok(Vec::new()),
            _ => Err(self.refusal(&answer)),
        })
    }
}
