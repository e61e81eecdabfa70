//! A study's tables, for the screen, the terminal and CSV.

use super::findings::Findings;
use super::statistics::mean;
use super::sweep::Sweep;
use crate::bound::Bound;
use crate::error::{Error, Result};
use crate::formats::table::guarded;
use crate::model::{Score, words};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Text(String),
    /// Already written out. It is empty where there is no value.
    Number(String),
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub fn count(count: impl ToString) -> Self {
        Self::Number(count.to_string())
    }

    pub fn number(value: impl Into<Option<f64>>, decimals: usize) -> Self {
        let written =
            |value: f64| format!("{:.decimals$}", if words::number(value, decimals) == "0" { 0.0 } else { value });
        Self::Number(value.into().map_or_else(String::new, written))
    }

    /// D, V, Z and the number unserved. An optional stop that is left out counts in Z alone.
    pub fn figures(score: &Score) -> [Self; 4] {
        [
            Self::number(score.distance, 2),
            Self::count(score.vehicles),
            Self::number(score.cost + score.unserved.prizes, 2),
            Self::count(score.unserved.stops),
        ]
    }

    /// On one line, with nothing that a terminal would obey.
    pub fn shown(&self) -> String {
        let (Self::Text(text) | Self::Number(text)) = self;
        text.replace(char::is_control, " ")
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Table {
    pub headers: Vec<&'static str>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.first().is_some_and(|row| matches!(row[column], Cell::Number(_)))
    }

    pub fn csv(&self) -> Result<Vec<u8>> {
        // Without the byte order mark, Excel misreads λ and accents.
        let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
        writer.write_record(&self.headers).map_err(Error::new)?;
        for row in &self.rows {
            let cells = row.iter().map(|cell| match cell {
                Cell::Text(text) => guarded(text),
                Cell::Number(number) => number.clone(),
            });
            writer.write_record(cells).map_err(Error::new)?;
        }
        writer.into_inner().map_err(Error::new)
    }

    /// In columns, for a terminal.
    pub fn aligned(&self) -> String {
        let mut lines = vec![self.headers.iter().map(ToString::to_string).collect::<Vec<_>>()];
        lines.extend(self.rows.iter().map(|row| row.iter().map(Cell::shown).collect()));
        for column in 0..self.headers.len() {
            let width = lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
            for cell in lines.iter_mut().map(|line| &mut line[column]) {
                *cell = if self.is_numeric(column) { format!("{cell:>width$}") } else { format!("{cell:width$}") };
            }
        }
        lines.iter().map(|line| line.join("  ").trim_end().to_owned() + "\n").collect()
    }

    fn without(mut self, header: &str) -> Self {
        if let Some(column) = self.headers.iter().position(|known| *known == header) {
            self.headers.remove(column);
            self.rows.iter_mut().for_each(|row| drop(row.remove(column)));
        }
        self
    }
}

impl Findings {
    fn name_of(&self, subject: usize) -> Cell {
        Cell::text(&self.study.subjects[subject].instance.name)
    }

    /// The paper's table: the best plan of each instance, and the mean time of a run.
    pub fn summary_table(&self) -> Table {
        let headers =
            vec!["instance", "customers", "D*", "V*", "Z*", "unserved", "bound", "seconds", "found with", "travel"];
        let rows = self.finished_runs.best.iter().map(|(&subject, best)| {
            let instance = &self.study.subjects[subject].instance;
            let runs = self.finished_runs.records.iter().filter(|(trial, _)| trial.subject == subject);
            let mut row = vec![self.name_of(subject), Cell::count(instance.customers.len())];
            row.extend(Cell::figures(&best.score));
            row.push(Cell::Number(self.bound(subject).map(Bound::shown).unwrap_or_default()));
            row.push(Cell::number(mean(runs.map(|(_, record)| record.seconds)), 3));
            row.extend([self.label(best.trial), instance.travel_description()].map(Cell::Text));
            row
        });
        let table = Table { headers, rows: rows.collect() };
        let table = if self.bounds.is_empty() { table.without("bound") } else { table };
        if self.study.sweep == Sweep::Nothing { table.without("found with") } else { table }
    }

    /// Each setting against the baseline.
    pub fn settings_table(&self) -> Table {
        let headers =
            vec!["setting", "runs", "incomplete", "gap %", "difference", "95 % margin", "vehicles", "seconds"];
        let rows = self.standings.iter().enumerate().map(|(index, standing)| {
            let runs = self.runs_of(index);
            let incomplete = runs.clone().filter(|(trial, record)| !self.is_comparable(trial.subject, &record.best));
            vec![
                Cell::Text(standing.variant.label()),
                Cell::count(runs.clone().count()),
                Cell::count(incomplete.count()),
                Cell::number(standing.gap, 2),
                Cell::number(standing.difference.map(|difference| difference.mean), 2),
                Cell::number(standing.difference.and_then(|difference| difference.margin), 2),
                Cell::number(mean(runs.clone().map(|(_, record)| record.best.vehicles as f64)), 2),
                Cell::number(mean(runs.map(|(_, record)| record.seconds)), 3),
            ]
        });
        Table { headers, rows: rows.collect() }
    }

    /// How to read [`Self::settings_table`].
    pub fn settings_note(&self) -> String {
        let pairs = if self.is_of_one_instance() { "seed" } else { "instance" };
        let baseline = self.standings[self.baseline].variant.label();
        let difference = format!(" The difference is from {baseline}, paired by {pairs}.");
        let difference = if self.standings.len() > 1 { difference.as_str() } else { "" };
        self.reference_note() + difference
    }

    /// What the gaps are measured against.
    fn reference_note(&self) -> String {
        let lacking = (0..self.bounds.len()).filter(|&subject| self.bound(subject).is_none());
        let reasons = Vec::from_iter(lacking.map(|subject| {
            let reason = match &self.bounds[subject] {
                Ok(_) => "no run has a gap to it in percent".into(),
                Err(reason) => reason.to_string(),
            };
            format!("{} ({reason})", self.study.subjects[subject].instance.name)
        }));
        let is_optimum = |subject| self.bound(subject).is_some_and(|bound| bound.optimum.is_some());
        match reasons.as_slice() {
            _ if self.bounds.is_empty() => {
                "A run's gap is to the best plan that this study found for its instance.".into()
            }
            [] if (0..self.bounds.len()).all(is_optimum) => {
                "A run's gap is to the proven optimum of its instance.".into()
            }
            [] => "A run's gap is to a proven bound: the run is at most that far above the optimum.".into(),
            [first, others @ ..] => format!(
                "A run's gap is to a proven bound, but to the best plan found for {}{}.",
                Cell::text(first).shown(),
                if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) }
            ),
        }
    }

    pub fn runs_table(&self) -> Table {
        let headers = vec![
            "instance",
            "setting",
            "seed",
            "distance",
            "vehicles",
            "cost",
            "unserved",
            "gap %",
            "iterations",
            "seconds",
        ];
        let rows = self.finished_runs.records.iter().map(|(&trial, record)| {
            let mut row =
                vec![self.name_of(trial.subject), Cell::Text(self.label(trial)), Cell::count(self.seed(trial))];
            row.extend(Cell::figures(&record.best));
            row.push(Cell::number(self.gap(trial.subject, &record.best), 3));
            row.extend([Cell::count(record.finished), Cell::number(record.seconds, 4)]);
            row
        });
        Table { headers, rows: rows.collect() }
    }

    /// The plans of each instance that no other beats on both vehicles and distance.
    pub fn front_table(&self) -> Table {
        let headers = vec!["instance", "distance", "vehicles", "cost", "unserved", "setting", "seed"];
        let points = (0..self.study.subjects.len()).flat_map(|subject| self.front(subject));
        let rows = points.filter(|point| !point.is_dominated).map(|point| {
            let trial = point.found.trial;
            let mut row = vec![self.name_of(trial.subject)];
            row.extend(Cell::figures(&point.found.score));
            row.extend([Cell::Text(self.label(trial)), Cell::count(self.seed(trial))]);
            row
        });
        Table { headers, rows: rows.collect() }
    }
}
