//! The parts of the file that concern roads, to the model and back.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use super::fault::Fault;
use super::types;
use crate::model::{Matrix, Mode, Point, Profile, RoadBasis, RoadOptions, limits};
use crate::roads::{find_nearby, relative_path};
use crate::scenario::{RoadLeg, Scenario, ShapeSet, Shapes};

pub(super) fn write_profile(Profile { mode, height, width, length, weight }: Profile) -> types::Profile {
    types::Profile { profile: (mode != Mode::default()).then(|| mode.name().into()), height, width, length, weight }
}

pub(super) fn read_profile(
    types::Profile { profile, height, width, length, weight }: types::Profile,
) -> Result<Profile, String> {
    Ok(Profile { mode: profile.map_or(Ok(Mode::default()), |name| Mode::named(&name))?, height, width, length, weight })
}

pub(super) fn write_options(RoadOptions { allows_ferries, longest_walk, avoided }: &RoadOptions) -> types::Roads {
    types::Roads {
        no_ferries: !allows_ferries,
        longest_walk: Some(*longest_walk).filter(|&metres| metres != RoadOptions::default().longest_walk),
        avoid: avoided
            .iter()
            .map(|area| area.iter().map(|corner| types::Corner { lat: corner.y, lon: corner.x }).collect())
            .collect(),
    }
}

pub(super) fn read_options(
    types::Roads { no_ferries, longest_walk, avoid }: types::Roads,
) -> Result<RoadOptions, String> {
    let options = RoadOptions {
        allows_ferries: !no_ferries,
        longest_walk: longest_walk.unwrap_or(RoadOptions::default().longest_walk),
        avoided: avoid
            .iter()
            .map(|area| area.iter().map(|corner| Point { x: corner.lon, y: corner.lat }).collect())
            .collect(),
    };
    options.verify().map(|()| options)
}

/// Only the walks of the rows that places use, in the order of the places.
pub(super) fn write_basis(matrix: &Matrix) -> types::Measured {
    let RoadBasis { options, profiles, walks } = &*matrix.basis;
    let walks_of = |table| (0..matrix.rows.len()).map(|node| matrix.walk(table, node).unwrap_or(0.0)).collect();
    types::Measured {
        roads: write_options(options),
        profiles: profiles.iter().copied().map(write_profile).collect(),
        walks: (0..walks.len()).map(walks_of).collect(),
    }
}

pub(super) fn read_basis(
    types::Measured { roads, profiles, walks }: types::Measured,
    matrix: &Matrix,
) -> Result<RoadBasis, String> {
    let is_row_of_walks = |row: &Vec<f64>| row.len() == matrix.table.size && row.iter().all(|&metres| metres >= 0.0);
    if ![profiles.len(), walks.len()].iter().all(|&count| count == 0 || count == matrix.tables().count()) {
        return Err("profiles and walks must have one entry for each table".into());
    } else if !walks.iter().all(is_row_of_walks) || (matrix.has_given_rows && !walks.is_empty()) {
        return Err("walks must give the metres from the road for each place".into());
    }
    Ok(RoadBasis {
        options: read_options(roads)?,
        profiles: profiles.into_iter().map(read_profile).collect::<Result<_, _>>()?,
        walks,
    })
}

/// The shape of each leg that any plan drives, once: those of a usual van on usual roads, and the others.
pub(super) fn write_shapes(scenario: &Scenario) -> (Vec<Vec<f64>>, Vec<types::Shapes>) {
    let alternatives = scenario.alternatives.iter().map(|alternative| (&alternative.instance, &alternative.plan));
    let (mut seen, mut order, mut sets) = (HashSet::new(), BTreeMap::new(), Vec::<types::Shapes>::new());
    for (instance, plan) in [(&scenario.instance, &scenario.plan)].into_iter().chain(alternatives) {
        let Some(basis) = instance.road_basis() else { continue };
        for leg in plan.routes.iter().flat_map(|route| RoadLeg::each_of(instance, route)) {
            let Some(course) = scenario.shapes.get(instance, leg).filter(|course| seen.insert(course.as_ptr())) else {
                continue;
            };
            let set = *order.entry(ShapeSet::of(instance, leg.type_index)).or_insert_with(|| {
                let vehicle = write_profile(instance.measured_profile(leg.type_index));
                sets.push(types::Shapes { vehicle, roads: write_options(&basis.options), shapes: Vec::new() });
                sets.len() - 1
            });
            sets[set].shapes.push(course.iter().flat_map(|point| [point.x, point.y]).collect());
        }
    }
    (order.get(&ShapeSet::default()).map(|&usual| sets.remove(usual).shapes).unwrap_or_default(), sets)
}

pub(super) fn read_shapes(usual: Vec<Vec<f64>>, others: Vec<types::Shapes>) -> Result<Shapes, Fault> {
    let mut shapes = Shapes::default();
    let others = others.into_iter().map(|set| ("more_shapes", set));
    for (key, given) in [("shapes", types::Shapes { shapes: usual, ..Default::default() })].into_iter().chain(others) {
        let set =
            read_profile(given.vehicle).and_then(|profile| Ok(ShapeSet::new(profile, &read_options(given.roads)?)));
        let set = set.map_err(|cause| Fault::at(key, cause))?;
        for (values, number) in given.shapes.into_iter().zip(1..) {
            let (points, rest) = values.as_chunks();
            if points.len() < 2 || !rest.is_empty() || !values.iter().all(|value| value.abs() <= limits::MAGNITUDE) {
                return Err(Fault::at(key, format!("shape {number} must be two or more points, as x, y, x, y")));
            }
            shapes.insert(set, points.iter().map(|&[x, y]| Point { x, y }).collect());
        }
    }
    Ok(shapes)
}

/// For a file that is saved in `folder`.
pub(super) fn add_relative_paths(file: &mut types::File, folder: &Path) {
    for matrix in &mut file.matrices {
        matrix.extract_from_here = matrix.extract.as_ref().and_then(|extract| relative_path(folder, extract));
    }
}

/// For a file that was read from `folder`. An extract that is not found keeps the path that it had.
pub(super) fn find_extracts(file: &mut types::File, folder: &Path) {
    for matrix in &mut file.matrices {
        if let Some(extract) = &mut matrix.extract
            && let Some(found) = find_nearby(folder, extract, matrix.extract_from_here.as_deref())
        {
            *extract = found;
        }
    }
}
