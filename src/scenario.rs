//! Everything that a planner saves.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use crate::model::{Instance, Objective, Plan, Point, Profile, RoadOptions, Route, Size, VehicleType};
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
        scenario.heed_costs(notes);
        scenario
    }

    /// Makes cost the objective, if the vehicles have any and no other was chosen.
    pub fn heed_costs(&mut self, notes: &mut Vec<Note>) {
        if self.settings.objective == Objective::default() && self.instance.fleet.iter().any(VehicleType::has_costs) {
            self.settings.objective = Objective::Cost;
            notes.push(Note::assumption("The vehicles have costs, so the default objective is cost."));
        }
    }
}

/// A leg between two nodes, for one type of vehicle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RoadLeg {
    pub type_index: usize,
    pub nodes: [usize; 2],
}

impl RoadLeg {
    pub fn each_of<'a>(instance: &'a Instance, route: &'a Route) -> impl Iterator<Item = Self> {
        let (path, type_index) = (route.nodes(instance), route.vehicle.type_index);
        path.clone().zip(path.skip(1)).map(move |nodes| Self { type_index, nodes: nodes.into() })
    }
}

/// Stands for all that decides a leg's course besides its ends: the profile, ferries and the areas to avoid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ShapeSet(u64);

impl ShapeSet {
    pub fn new(profile: Profile, options: &RoadOptions) -> Self {
        let (mut hasher, Size { height, width, length, weight }) = (DefaultHasher::new(), profile.size());
        (profile.mode, [height, width, length, weight].map(f64::to_bits), options.allows_ferries).hash(&mut hasher);
        options.avoided.iter().flatten().for_each(|corner| [corner.x, corner.y].map(f64::to_bits).hash(&mut hasher));
        Self(hasher.finish())
    }

    /// By what the travel was last measured for.
    pub fn of(instance: &Instance, type_index: usize) -> Self {
        instance
            .road_basis()
            .map_or_else(Self::default, |basis| Self::new(instance.measured_profile(type_index), &basis.options))
    }
}

impl Default for ShapeSet {
    fn default() -> Self {
        Self::new(Profile::default(), &RoadOptions::default())
    }
}

type LegKey = (ShapeSet, [u64; 4]);

/// The course of legs along the roads. Legs are known by the positions of their ends, which no edit
/// can put out of date.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Shapes(Arc<BTreeMap<LegKey, Arc<[Point]>>>);

impl Shapes {
    fn key(set: ShapeSet, [from, to]: [Point; 2]) -> LegKey {
        (set, [from.x, from.y, to.x, to.y].map(f64::to_bits))
    }

    /// `course` includes the two ends of its leg.
    pub fn insert(&mut self, set: ShapeSet, course: Vec<Point>) {
        if let (Some(&from), Some(&to)) = (course.first(), course.last()) {
            Arc::make_mut(&mut self.0).insert(Self::key(set, [from, to]), course.into());
        }
    }

    pub fn get(&self, instance: &Instance, RoadLeg { type_index, nodes }: RoadLeg) -> Option<&[Point]> {
        let set = instance.is_on_roads().then(|| ShapeSet::of(instance, type_index))?;
        self.0.get(&Self::key(set, nodes.map(|node| instance.location(node)))).map(AsRef::as_ref)
    }

    /// The line of a leg: along the roads where that is known, and otherwise straight.
    pub fn leg(&self, instance: &Instance, leg: RoadLeg) -> Vec<Point> {
        self.get(instance, leg).map_or_else(|| leg.nodes.map(|node| instance.location(node)).into(), <[Point]>::to_vec)
    }

    /// As [`Self::leg`], by whichever type of vehicle has a shape for it.
    pub fn leg_by_any(&self, instance: &Instance, nodes: [usize; 2]) -> Vec<Point> {
        let mut legs = (0..instance.fleet.len()).map(|type_index| RoadLeg { type_index, nodes });
        self.leg(
            instance,
            legs.find(|&leg| self.get(instance, leg).is_some()).unwrap_or(RoadLeg { type_index: 0, nodes }),
        )
    }

    /// Where a vehicle is with a share of one leg behind it. Past the last leg, that is the end of the route.
    pub fn position(&self, instance: &Instance, route: &Route, leg: usize, share: f64) -> Point {
        match RoadLeg::each_of(instance, route).nth(leg) {
            Some(leg) => along(&self.leg(instance, leg), share),
            None => route.nodes(instance).last().map(|end| instance.location(end)),
        }
        .unwrap_or_default()
    }

    /// The line of each leg of a route.
    pub fn legs(&self, instance: &Instance, route: &Route) -> Vec<Vec<Point>> {
        RoadLeg::each_of(instance, route).map(|leg| self.leg(instance, leg)).collect()
    }
}

fn along(line: &[Point], share: f64) -> Option<Point> {
    let length = |ends: &[Point]| ends[0].straight_distance(ends[1]);
    let mut left = share * line.windows(2).map(length).sum::<f64>();
    for ends in line.windows(2) {
        if left < length(ends) {
            return Some(ends[0].towards(ends[1], left / length(ends)));
        }
        left -= length(ends);
    }
    line.last().copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vehicle_follows_the_bends_of_its_leg() {
        let line = [(0.0, 0.0), (3.0, 0.0), (3.0, 1.0)].map(|(x, y)| Point { x, y });
        assert_eq!(along(&line, 0.875), Some(Point { x: 3.0, y: 0.5 }));
        assert_eq!(along(&line, 1.0), Some(line[2]));
    }
}
