//! Reading and writing through the public interface.

#[test]
fn a_plan_is_read_checked_and_written_with_its_instance() -> Result<(), tournee::Error> {
    let instance = tournee::read("tests/fixtures/square.txt")?;
    let plan = tournee::read_plan("tests/fixtures/square.sol", &instance)?;
    assert_eq!(tournee::check(&instance, &plan)?.distance, 200.0);

    let folder = tempfile::tempdir()?;
    let (scenario, routes) = (folder.path().join("day.ron"), folder.path().join("day.sol"));
    tournee::write(&scenario, &instance, &plan)?;
    tournee::write(&routes, &instance, &plan)?;
    assert_eq!((tournee::read(&scenario)?, tournee::read_plan(&routes, &instance)?), (instance, plan.clone()));

    let empty = tournee::Instance::builder("").depot(tournee::Depot::new("depot", 0.0, 0.0));
    let other = empty.vehicles(tournee::VehicleType::new("Van")).build()?;
    assert_eq!(
        tournee::write(&routes, &other, &plan).unwrap_err().to_string(),
        "the plan was made for another instance"
    );
    Ok(())
}
