//! Everything that a planner saves.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::model::{Instance, Objective, Plan, Point, Route};
use crate::note::Note;
use crate::solver::Settings;

/// A named "what if", with an instance of its own.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Alternative {
    pub name: String,
    pub instance: Arc<Instance>,
    pub plan: Arc<Plan>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scenario {
    pub instance: Arc<Instance>,
    pub settings: Settings,
    pub plan: Arc<Plan>,
    pub alternatives: Vec<Alternative>,
    pub shapes: Shapes,
}

impl Scenario {
    pub fn new(instance: Instance) -> Self {
        Self {
            instance: Arc::new(instance),
            settings: Settings::default(),
            plan: Arc::default(),
            alternatives: Vec::new(),
            shapes: Shapes::default(),
        }
    }

    /// For an instance whose file has no settings: takes the objective that suits it, and notes that.
    pub fn for_instance(instance: Instance, notes: &mut Vec<Note>) -> Self {
        let mut scenario = Self::new(instance);
        if scenario.instance.fleet.iter().any(|kind| kind.fixed_cost != 0.0 || kind.distance_cost != 1.0) {
            scenario.settings.objective = Objective::Cost;
            notes.push(Note::assumption("The vehicles have costs, so the default objective is cost."));
        }
        scenario
    }
}

/// The course of legs along the roads. Legs are known by the positions of their ends, which no edit
/// can put out of date.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Shapes(Arc<BTreeMap<[u64; 4], Arc<[Point]>>>);

impl Shapes {
    fn key(from: Point, to: Point) -> [u64; 4] {
        [from.x, from.y, to.x, to.y].map(f64::to_bits)
    }

    /// `course` includes the two ends of its leg.
    pub fn insert(&mut self, course: Vec<Point>) {
        if let (Some(&from), Some(&to)) = (course.first(), course.last()) {
            Arc::make_mut(&mut self.0).insert(Self::key(from, to), course.into());
        }
    }

    pub fn get(&self, from: Point, to: Point) -> Option<&[Point]> {
        self.0.get(&Self::key(from, to)).map(AsRef::as_ref)
    }

    /// The line between two nodes: along the roads where that is known, and otherwise straight.
    pub fn leg(&self, instance: &Instance, from: usize, to: usize) -> Vec<Point> {
        let (from, to) = (instance.location(from), instance.location(to));
        self.get(from, to).filter(|_| instance.is_on_roads()).map_or_else(|| vec![from, to], <[Point]>::to_vec)
    }

    /// The line of each leg of a route.
    pub fn legs(&self, instance: &Instance, route: &Route) -> Vec<Vec<Point>> {
        let path = route.nodes(instance);
        path.clone().zip(path.skip(1)).map(|(from, to)| self.leg(instance, from, to)).collect()
    }
}
