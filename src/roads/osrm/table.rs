//! The table service.

use std::sync::atomic::Ordering::Relaxed;

use super::answer::{Answer, point};
use super::server::Server;
use crate::error::Result;
use crate::model::Point;
use crate::roads::leg::Leg;
use crate::roads::progress::Progress;

/// A server limits sources × destinations to the square of its `--max-table-size`, which is this by default.
pub(crate) const BLOCK_SIDE: usize = 100;
/// With their numbers, so many places fit the 8 kB that proxies commonly allow an address.
const MOST_PLACES_A_REQUEST: usize = 280;

impl Server {
    /// The leg from each of the places numbered in `from` to each in `to`, row by row, and where a vehicle stops for
    /// each of `from`. A place that the server has no road for has neither.
    pub fn legs(
        &self,
        places: &[Point],
        [from, to]: [&[usize]; 2],
        options: &str,
        progress: Progress<'_>,
    ) -> Result<(Vec<Leg>, Vec<Option<Point>>)> {
        let stage = progress.stage("Measuring the legs", from.len() * to.len());
        let (mut legs, mut kerbs) = (vec![Leg::NO_WAY; from.len() * to.len()], vec![None; from.len()]);
        let (mut has_road, mut pending) = (vec![true; places.len()], vec![(0..from.len(), 0..to.len())]);
        while let Some((rows, columns)) = pending.pop() {
            let [most_rows, most_columns] = self.block_shape(rows.len(), columns.len());
            if rows.len() > most_rows {
                let cut = rows.start + most_rows;
                pending.extend([(cut..rows.end, columns.clone()), (rows.start..cut, columns)]);
                continue;
            } else if columns.len() > most_columns {
                let cut = columns.start + most_columns;
                pending.extend([(rows.clone(), cut..columns.end), (rows, columns.start..cut)]);
                continue;
            }
            let sources = Vec::from_iter(rows.clone().filter(|&row| has_road[from[row]]));
            let destinations = Vec::from_iter(columns.clone().filter(|&column| has_road[to[column]]));
            let cells = sources.len() * destinations.len();
            if cells > 0 {
                let asked: Vec<usize> =
                    sources.iter().map(|&row| from[row]).chain(destinations.iter().map(|&column| to[column])).collect();
                let points = Vec::from_iter(asked.iter().map(|&place| places[place]));
                let answer = self.ask_table(&points, sources.len(), options, progress)?;
                if answer.code == "TooBig" && cells > 1 {
                    self.refused_cells.fetch_min(cells, Relaxed);
                    pending.push((rows, columns));
                    continue;
                } else if answer.code == "NoSegment" {
                    has_road[asked[self.place_without_road(&answer, &points, options, progress)?]] = false;
                    pending.push((rows, columns));
                    continue;
                }
                let (block, stops) = self.read_table(&answer, sources.len(), destinations.len())?;
                for ((&row, line), stop) in sources.iter().zip(block.chunks(destinations.len())).zip(stops) {
                    destinations.iter().zip(line).for_each(|(&column, &leg)| legs[row * to.len() + column] = leg);
                    kerbs[row] = Some(stop);
                }
            }
            stage.advance(rows.len() * columns.len())?;
        }
        Ok((legs, kerbs))
    }

    /// The most rows and columns to ask for at once: square where it can be, and long where one side is short.
    fn block_shape(&self, rows: usize, columns: usize) -> [usize; 2] {
        let cells = (self.refused_cells.load(Relaxed) / 2).clamp(1, BLOCK_SIDE * BLOCK_SIDE);
        let short = rows.min(columns).clamp(1, cells.isqrt());
        let long = (cells / short).min(MOST_PLACES_A_REQUEST - short);
        if rows <= columns { [short, long] } else { [long, short] }
    }

    /// The first few `places` are the sources, and the rest the destinations.
    fn ask_table(&self, places: &[Point], sources: usize, options: &str, progress: Progress<'_>) -> Result<Answer> {
        let [sources, destinations] = [0..sources, sources..places.len()]
            .map(|range| Vec::from_iter(range.map(|index| index.to_string())).join(";"));
        let options = format!("sources={sources}&destinations={destinations}&annotations=duration,distance{options}");
        self.ask("table", places, &options, progress)
    }

    /// Which of `places` a `NoSegment` is about. OSRM ends its message with the number. Without that, halving finds it.
    fn place_without_road(
        &self,
        answer: &Answer,
        places: &[Point],
        options: &str,
        progress: Progress<'_>,
    ) -> Result<usize> {
        let named = answer.message.rsplit_once("coordinate ").and_then(|(_, number)| number.trim().parse().ok());
        if let Some(index) = named.filter(|&index| index < places.len()) {
            return Ok(index);
        }
        let mut suspects = 0..places.len();
        while suspects.len() > 1 {
            let half = suspects.start..suspects.start.midpoint(suspects.end);
            let asked = [&places[half.start..=half.start], &places[half.clone()]].concat();
            let is_among_them = self.ask_table(&asked, 1, options, progress)?.code == "NoSegment";
            suspects = if is_among_them { half } else { half.end..suspects.end };
        }
        Ok(suspects.start)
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
        let kerbs: Option<Vec<Point>> = answer.sources.iter().map(|source| point(source.location)).collect();
        Ok((legs, kerbs.ok_or_else(|| self.fault("sent an impossible position"))?))
    }
}
