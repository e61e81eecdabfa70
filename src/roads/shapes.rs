//! Which legs need their shape found, and which shapes outlast a change of roads.

use crate::model::{Instance, Plan, Travel};
use crate::scenario::{Scenario, Shapes};

/// The plan's legs that have no shape yet, as nodes.
pub(crate) fn legs_without_shape(instance: &Instance, plan: &Plan, shapes: &Shapes) -> Vec<[usize; 2]> {
    measured_legs(instance, plan)
        .into_iter()
        .filter(|&[from, to]| shapes.get(instance.location(from), instance.location(to)).is_none())
        .collect()
}

/// The shapes to keep when the scenario has been given other roads: those of its alternatives, which
/// keep their own travel. A leg has one shape, so those that the plan drives too are found anew.
pub(crate) fn shapes_after_switch(scenario: &Scenario) -> Shapes {
    let mut renewed = Shapes::default();
    measured_legs(&scenario.instance, &scenario.plan)
        .into_iter()
        .for_each(|ends| renewed.insert(ends.map(|node| scenario.instance.location(node)).into()));
    let legs = scenario.alternatives.iter().flat_map(|kept| {
        legs_without_shape(&kept.instance, &kept.plan, &renewed)
            .into_iter()
            .map(|leg| leg.map(|node| kept.instance.location(node)))
    });
    let mut shapes = Shapes::default();
    legs.filter_map(|[from, to]| scenario.shapes.get(from, to)).for_each(|course| shapes.insert(course.to_vec()));
    shapes
}

/// Legs that are only estimated are left straight.
fn measured_legs(instance: &Instance, plan: &Plan) -> Vec<[usize; 2]> {
    let Travel::Matrix(matrix) = &instance.travel else { return Vec::new() };
    let paths = plan.routes.iter().map(|route| route.nodes(instance));
    let measured =
        paths.flat_map(|path| path.clone().zip(path.skip(1))).filter(|&(from, to)| matrix.cell(from, to).is_some());
    measured.filter(|&(from, to)| instance.location(from) != instance.location(to)).map(Into::into).collect()
}
