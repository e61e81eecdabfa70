use std::sync::Arc;

use super::*;
use crate::formats::table::write::{WorkbookWriter, instance_csv};
use crate::formats::tests::awkward;
use crate::model::{Matrix, Rounding, Source, Space, Table, Travel, VehicleType};
use crate::scenario::Scenario;

pub(super) fn awkward_workbook() -> Vec<u8> {
    WorkbookWriter::new(&awkward().instance).finish().unwrap().bytes
}

fn changed(change: impl FnOnce(&mut Instance)) -> Scenario {
    let mut scenario = awkward();
    change(Arc::make_mut(&mut scenario.instance));
    scenario
}

fn matrix(source: Source, has_times: bool) -> Matrix {
    let mut distance: Vec<f64> = (0..36).map(|cell| f64::from(cell % 7) / 3.0).collect();
    distance[8] = f64::INFINITY;
    Matrix::new(
        Table { size: 6, time: has_times.then(|| distance.iter().map(|km| km * 1.7).collect()), distance },
        source,
    )
}

#[test]
fn a_workbook_reads_back_as_the_same_instance() {
    let mut roads = matrix(Source::Extract("town.osm.pbf".into()), true);
    roads.rows[3] = Matrix::ESTIMATED;
    let variants = [
        awkward(),
        changed(|instance| {
            let windows = &mut instance.customers[0].windows;
            windows.set(0, Window { earliest: Some(1_400.123_456_789), ..windows.at(0) });
        }),
        changed(|instance| {
            (instance.space, instance.clock, instance.travel) =
                (Space::Plane, false, Travel::Straight(Rounding::DIMACS))
        }),
        changed(|instance| {
            (instance.space, instance.travel) = (Space::Sketch, Travel::Matrix(matrix(Source::File, false)))
        }),
        changed(|instance| instance.travel = Travel::Matrix(roads)),
        Scenario::new(Instance::empty("nothing yet")),
    ];
    // The walks from the road are within a workbook's times, and are not kept apart.
    let samples = crate::samples::ALL.iter().map(|sample| sample.load()).filter(|day| !day.instance.is_on_roads());
    for scenario in variants.into_iter().chain(samples) {
        let bytes = WorkbookWriter::new(&scenario.instance).finish().unwrap().bytes;
        assert_eq!(sound(read_bytes(&bytes).unwrap()), *scenario.instance);
    }
}

#[test]
fn an_instance_as_csv_reads_back_or_is_refused_with_what_csv_cannot_hold() {
    let refusal = instance_csv(&awkward().instance).unwrap_err().to_string();
    assert!(refusal.contains("nor shifts, nor routes that end elsewhere"), "{refusal}");
    let scenario = changed(|instance| {
        instance.name = "day".into();
        instance.depots.pop();
        instance.customers[1].windows = Window::between(1500.0, 1560.0).into();
        instance.fleet =
            vec![VehicleType::new("Vehicle").with_count(3).with_costs(5.0, 2.0).with_longest_duration(90.0)];
        instance.set_rounding(Rounding::NEAREST);
    });
    assert_eq!(sound(read_bytes(&instance_csv(&scenario.instance).unwrap()).unwrap()), *scenario.instance);
}
