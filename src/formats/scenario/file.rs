//! A scenario as a whole, to the file's types and back.
//!
//! Here and in the files of its parts, every struct is taken apart and built without `..`, so that a new key or member
//! does not compile until it is both saved and read.

use std::collections::HashSet;

use super::fault::Fault;
use super::{instance, matrix, plan, roads, settings, types, version};
use crate::scenario::{Alternative, Scenario};

pub(super) fn write(scenario: &Scenario) -> types::File {
    let Scenario { instance: own, settings: chosen, plan: current, alternatives, shapes: _ } = scenario;
    let mut matrices = Vec::new();
    let main = instance::write(own, &mut matrices);
    let alternatives =
        alternatives.iter().map(|Alternative { name, instance: other, plan: kept }| types::Alternative {
            name: name.clone(),
            instance: (other != own).then(|| instance::write(other, &mut matrices)),
            plan: plan::write(kept, other),
        });
    let (shapes, more_shapes) = roads::write_shapes(scenario);
    types::File {
        version: version::CURRENT,
        instance: main,
        settings: settings::write(chosen),
        plan: plan::write(current, own),
        alternatives: alternatives.collect(),
        matrices: matrices.into_iter().map(matrix::write).collect(),
        shapes,
        more_shapes,
    }
}

pub(super) fn read(file: types::File) -> Result<Scenario, Fault> {
    let types::File {
        version: _,
        instance: own,
        settings: chosen,
        plan: current,
        alternatives,
        matrices,
        shapes,
        more_shapes,
    } = file;
    let numbered = matrices.into_iter().zip(1..);
    let matrices = numbered.map(|(given, number)| {
        matrix::read(given).map_err(|cause| Fault::at("matrices", format!("matrix {number}: {cause}")))
    });
    let matrices = matrices.collect::<Result<Vec<_>, _>>()?;
    let others = alternatives.iter().filter_map(|alternative| alternative.instance.as_ref());
    let used: HashSet<usize> = others.chain([&own]).filter_map(|instance| instance.matrix).collect();
    if let Some(idle) = (1..=matrices.len()).find(|number| !used.contains(number)) {
        return Err(Fault::at(
            "matrices",
            format!("no instance uses matrix {idle}: give one the key `matrix: {idle}`"),
        ));
    }
    let main = instance::read(own, &matrices)?;
    let alternative = |types::Alternative { name, instance: own, plan: given }| {
        let own =
            own.map(|own| instance::read(own, &matrices)).transpose().map_err(|fault| fault.in_alternative(&name))?;
        let indexed = own.as_ref().unwrap_or(&main);
        let plan = plan::read(given, indexed).map_err(|fault| fault.in_alternative(&name))?;
        Ok(Alternative { name, instance: indexed.instance.clone(), plan })
    };
    Ok(Scenario {
        settings: settings::read(chosen)?,
        plan: plan::read(current, &main)?,
        alternatives: alternatives.into_iter().map(alternative).collect::<Result<_, Fault>>()?,
        shapes: roads::read_shapes(shapes, more_shapes)?,
        instance: main.instance,
    })
}
