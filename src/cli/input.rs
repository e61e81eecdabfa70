//! The flags that supply or override what a file lacks.

use std::path::Path;
use std::sync::Arc;

use super::amount::amount;
use super::doubts;
use super::like::LikeFlags;
use super::rules::RuleFlags;
use super::table::{Supplied, TableFlags};
use crate::error::{Error, Result};
use crate::formats::table::Remarks;
use crate::formats::{self, Opened};
use crate::model::{Instance, Objective, Rounding, Travel, VehicleType, limits, words};
use crate::note::{Note, NoteKind};
use crate::scenario::Scenario;

const IDLE_SPEED: &str = "--speed has no effect, because driving times come from a matrix or the roads.";

#[derive(clap::Args)]
#[command(next_help_heading = "Input")]
pub(super) struct Input {
    /// How each straight-line leg is rounded: exact, nearest (integer) or dimacs (down to one decimal)
    /// [default: nearest for CVRP and TSP files of type EUC_2D, else exact]
    #[arg(long)]
    rounding: Option<Rounding>,
    /// The capacity of every vehicle
    #[arg(long, value_name = "Q", value_parser = amount, allow_negative_numbers = true)]
    capacity: Option<f64>,
    /// The number of vehicles (of each type, if there are several)
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=limits::VEHICLES as i64))]
    vehicles: Option<u32>,
    /// Distance per hour; at 60, time equals distance
    #[arg(long, value_name = "KMH", value_parser = amount, allow_negative_numbers = true)]
    speed: Option<f64>,
    /// The service time of every customer, in minutes
    #[arg(long, value_name = "MIN", value_parser = amount, allow_negative_numbers = true)]
    service: Option<f64>,
    #[command(flatten)]
    pub table: TableFlags,
    #[command(flatten)]
    rules: RuleFlags,
    #[command(flatten)]
    like: LikeFlags,
}

impl Input {
    /// The file with the flags applied, every assumption made, and the name of its format. It may lack a depot. Its
    /// addresses are found on the `extract`.
    pub fn load_draft(&self, path: &Path, extract: Option<&Path>) -> Result<(Scenario, Vec<Note>, &'static str)> {
        let opened = formats::open(path)?;
        let format = opened.format();
        let (scenario, notes) = self.interpret(opened, extract).map_err(|error| error.in_file(path))?;
        Ok((scenario, notes, format))
    }

    /// Refuses a day on which no route can be planned.
    pub fn load(&self, path: &Path, extract: Option<&Path>) -> Result<(Scenario, Vec<Note>)> {
        let (scenario, notes, _) = self.load_draft(path, extract)?;
        verify_complete(&scenario.instance, path).map(|()| (scenario, notes))
    }

    /// Applies the flags to a scenario that came from no table, and returns the notes on them.
    pub fn adjust(&self, scenario: &mut Scenario) -> Result<Vec<Note>> {
        let mut notes = Vec::new();
        self.table.apply_to(Arc::make_mut(&mut scenario.instance), &mut notes)?;
        self.override_all(scenario, &mut notes)?;
        Ok(notes)
    }

    /// Whether the roads are those of an earlier day, and so are yet to be measured for this one.
    pub fn keeps_roads(&self) -> bool {
        self.like.like.is_some()
    }

    /// Corrects the notes on the speed, once roads give the driving times.
    pub fn disregard_speed(&self, notes: &mut Vec<Note>) {
        notes.retain(|note| note.kind != NoteKind::Speed);
        notes.extend(self.speed.map(|_| Note::on_speed(IDLE_SPEED)));
    }

    fn interpret(&self, opened: Opened, extract: Option<&Path>) -> Result<(Scenario, Vec<Note>)> {
        let like = self.like.open()?;
        let (mut scenario, mut notes) = match opened {
            Opened::Scenario(scenario) => (scenario, Vec::new()),
            Opened::Instance { scenario, notes, .. } => (scenario, notes),
            Opened::Table(workbook) => {
                let Self { capacity, speed, service, .. } = *self;
                let supplied = Supplied { capacity, vehicles: self.vehicle_count(), speed, service };
                let kept_map = like.as_ref().and_then(|like| like.earlier.instance.extract());
                let (instance, mut notes) =
                    self.table.import(&workbook, supplied, extract.or(kept_map), like.as_ref())?;
                let mut scenario = match like {
                    Some(like) => like.scenario(instance),
                    None => Scenario::for_instance(instance, &mut notes),
                };
                self.override_all(&mut scenario, &mut notes)?;
                return Ok((scenario, notes));
            }
        };
        let Some(like) = like else {
            notes.extend(self.adjust(&mut scenario)?);
            return Ok((scenario, notes));
        };
        let (mut orders, mut remarks) = (Arc::unwrap_or_clone(scenario.instance), Remarks::default());
        // The reader's assumptions are about the fleet and the travel, which are replaced.
        notes.retain(|note| note.kind == NoteKind::Warning);
        self.table.apply_to(&mut orders, &mut notes)?;
        let mut scenario = like.scenario(like.with_orders(orders, &mut remarks)?);
        notes.extend(remarks.sentences());
        self.override_all(&mut scenario, &mut notes)?;
        Ok((scenario, notes))
    }

    fn override_all(&self, scenario: &mut Scenario, notes: &mut Vec<Note>) -> Result<()> {
        let instance = Arc::make_mut(&mut scenario.instance);
        self.override_fleet(instance, notes);
        self.override_travel(instance, notes);
        if let Some(service) = self.service {
            let replaced =
                instance.customers.iter().filter(|stop| stop.service > 0.0 && stop.service != service).count();
            if replaced > 0 {
                notes.push(Note::assumption(format!(
                    "--service replaces the service time of {}.",
                    words::count(replaced, "customer")
                )));
            }
            instance.customers.iter_mut().for_each(|customer| customer.service = service);
        }
        let had_costs = instance.fleet.iter().any(VehicleType::has_costs);
        self.rules.apply(instance, notes)?;
        instance.validate_draft()?;
        doubts::warn(instance, notes);
        // A scenario that had costs already has chosen its objective in spite of them.
        if !had_costs {
            scenario.heed_costs(notes);
        }
        self.like.apply(scenario)
    }

    /// A note on costs that the objective has no use for.
    pub fn idle_costs(&self, objective: Objective) -> Option<Note> {
        (self.rules.has_costs() && objective != Objective::Cost)
            .then(|| Note::assumption("The cost of hours steers the search only under --objective cost."))
    }

    fn vehicle_count(&self) -> Option<usize> {
        self.vehicles.map(|count| count as usize)
    }

    fn override_fleet(&self, instance: &mut Instance, notes: &mut Vec<Note>) {
        if self.capacity.is_none() && self.vehicles.is_none() {
            return;
        }
        match instance.fleet.len() {
            0 => instance.fleet.push(VehicleType::new("Vehicle")),
            1 => {}
            types => notes.push(Note::assumption(format!(
                "--capacity and --vehicles apply to each of the {types} vehicle types."
            ))),
        }
        if self.capacity.is_some() && instance.load_count() > 1 {
            notes.push(Note::assumption("--capacity applies to the first kind of load."));
        }
        for kind in &mut instance.fleet {
            (kind.capacity[0], kind.count) = (self.capacity.or(kind.capacity[0]), self.vehicle_count().or(kind.count));
        }
        instance.forget_lost_vehicles();
    }

    fn override_travel(&self, instance: &mut Instance, notes: &mut Vec<Note>) {
        if let Some(rounding) = self.rounding {
            instance.set_rounding(rounding);
            if matches!(instance.travel, Travel::Matrix(_)) {
                notes.push(Note::assumption("--rounding has no effect, because distances come from a matrix."));
            }
        }
        if let Some(speed) = self.speed {
            instance.speed = speed;
            if instance.has_time_matrix() {
                notes.push(Note::on_speed(IDLE_SPEED));
            }
        }
    }
}

/// Refuses an instance on which no route can be planned, and names the flag that would mend it.
fn verify_complete(instance: &Instance, path: &Path) -> Result<()> {
    let remedy = if instance.depots.is_empty() { "--depot ID or --depot LAT,LON" } else { "--vehicles N" };
    instance.verify_complete().map_err(|error| Error::new(format!("{error}: give {remedy}")).in_file(path))
}
