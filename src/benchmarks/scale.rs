//! How opening, solving, saving and undoing grow with the number of customers.

use std::path::Path;
use std::sync::Arc;

use super::measure::{peak_memory, timed};
use crate::desk::{Document, Edit};
use crate::error::Result;
use crate::formats;
use crate::model::{Customer, Instance, Matrix, Source, Table, Travel};
use crate::output;
use crate::scenario::Scenario;
use crate::solver::{self, Settings};
use crate::study::{Recipe, generate};

const EDITS: usize = 100;

/// The cases go from small to large, because the peak of memory is the whole process's.
pub(super) fn run() {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let of_size = |customers| generate(&Recipe { customers, ..Recipe::default() });
    let report = |title: &str, instance| {
        println!("  {title}");
        measure(instance, folder.path()).expect("a generated instance can be solved, saved and opened");
        println!("    {:<28}{:>12}", "peak memory", peak_memory());
    };
    report("1,000 customers", of_size(1_000));
    report("10,000 customers", of_size(10_000));
    report("1,000 customers, with a matrix", with_matrix(of_size(1_000)));
}

fn with_matrix(instance: Instance) -> Instance {
    let size = instance.node_count();
    let distance = (0..size * size).map(|cell| (instance.distance(cell / size, cell % size) * 1e3).round() / 1e3);
    let table = Table { size, distance: distance.collect(), time: None };
    Instance { travel: Travel::Matrix(Matrix::new(table, Source::File)), ..instance }
}

fn step<T>(name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let (result, milliseconds) = timed(work);
    println!("    {name:<28}{milliseconds:>9.1} ms");
    result
}

fn measure(instance: Instance, folder: &Path) -> Result<()> {
    let (benchmark, saved) = (folder.join("day.vrp"), folder.join("day.ron"));
    let mut scenario = Scenario::new(instance);
    output::write_instance(&benchmark, &scenario)?;
    step("open VRPLIB", || formats::open(&benchmark))?;
    let settings = Settings { iterations: Some(1), threads: Some(1), ..Settings::default() };
    scenario.plan = Arc::new(step("solve, one iteration", || solver::solve(&scenario.instance, &settings))?.plan);
    step("save the scenario", || output::write_result(&saved, &scenario))?;
    step("open the scenario", || formats::open(&saved))?;

    let mut document = Document::new(scenario);
    step(&format!("edit {EDITS} customers"), || {
        (0..EDITS).try_for_each(|index| {
            let customer = Customer { name: "Renamed".into(), ..document.scenario().instance.customers[index].clone() };
            document.apply(Edit::SetCustomer(index, customer))
        })
    })?;
    step("undo them all", || {
        (0..EDITS).for_each(|_| document.undo());
        Ok(())
    })
}
