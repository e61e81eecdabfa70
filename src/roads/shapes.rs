//! Which legs need their shape found, and which shapes outlast a change of roads.

use crate::model::{Instance, Plan, Travel};
use crate::scenario::{RoadLeg, Scenario, ShapeSet, Shapes};

pub(crate) fn legs_without_shape(instance: &Instance, plan: &Plan, shapes: &Shapes) -> Vec<RoadLeg> {
    measured_legs(instance, plan).into_iter().filter(|&leg| shapes.get(instance, leg).is_none()).collect()
}

/// The shapes to keep when the scenario has been given other roads: those of its alternatives, which
/// keep their own travel. A leg has one shape, so those that the plan drives too are found anew.
pub(crate) fn shapes_after_switch(scenario: &Scenario) -> Shapes {
    let (own, mut renewed, mut shapes) = (&scenario.instance, Shapes::default(), Shapes::default());
    for RoadLeg { type_index, nodes } in measured_legs(own, &scenario.plan) {
        renewed.insert(ShapeSet::of(own, type_index), nodes.map(|node| own.location(node)).into());
    }
    for kept in &scenario.alternatives {
        for leg in legs_without_shape(&kept.instance, &kept.plan, &renewed) {
            if let Some(course) = scenario.shapes.get(&kept.instance, leg) {
                shapes.insert(ShapeSet::of(&kept.instance, leg.type_index), course.to_vec());
            }
        }
    }
    shapes
}

/// Legs that are only estimated are left straight.
fn measured_legs(instance: &Instance, plan: &Plan) -> Vec<RoadLeg> {
    let Travel::Matrix(matrix) = &instance.travel else { return Vec::new() };
    let is_measured = |&RoadLeg { nodes: [from, to], .. }: &RoadLeg| {
        matrix.cell(from, to).is_some() && instance.location(from) != instance.location(to)
    };
    plan.routes.iter().flat_map(|route| RoadLeg::each_of(instance, route)).filter(is_measured).collect()
}
