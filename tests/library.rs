//! The public interface, as a program uses it.

use tournee::{
    Activity, Customer, Depot, Error, ErrorKind, Instance, Objective, Plan, Schedule, Scheduled, Settings, VehicleType,
    ViolationKind,
};

#[test]
fn a_plan_is_read_checked_and_written_with_its_instance() -> Result<(), Error> {
    let instance = tournee::read("tests/fixtures/square.txt")?;
    let plan = tournee::read_plan("tests/fixtures/square.sol", &instance)?;
    assert_eq!(tournee::check(&instance, &plan)?.distance, 200.0);

    let folder = tempfile::tempdir()?;
    let (scenario, routes) = (folder.path().join("day.ron"), folder.path().join("day.sol"));
    tournee::write(&scenario, &instance, &plan)?;
    tournee::write(&routes, &instance, &plan)?;
    assert_eq!((tournee::read(&scenario)?, tournee::read_plan(&routes, &instance)?), (instance, plan.clone()));

    let empty = Instance::builder("").depot(Depot::new("depot", 0.0, 0.0));
    let other = empty.vehicles(VehicleType::new("Van")).build()?;
    assert_eq!(
        tournee::write(&routes, &other, &plan).unwrap_err().to_string(),
        "the plan was made for another instance"
    );
    Ok(())
}

/// Each stop lies east of the depot, so that a time is a difference of places.
fn working_day() -> Result<Instance, Error> {
    let van = VehicleType::new("van").with_count(3).with_vehicles_off([2]).with_capacities([100.0, 4.0]);
    let stop = |id, x| Customer::new(id, x, 0.0).with_service(5.0);
    Instance::builder("day")
        .load_kind("weight", "kg")
        .load_kind("pallets", "")
        .depot(Depot::new("yard", 0.0, 0.0))
        .vehicles(van.with_reloads([0], 10.0, None).with_break(15.0, [(15.0, 15.0)]).with_hourly_cost(60.0))
        .vehicles(VehicleType::new("fridge").with_count(1).with_skills(["cold"]).with_costs(100.0, 1.0))
        .customer(stop("a", 10.0).with_demands([20.0, 3.0]).with_vehicle(0, 0).with_window(0.0, 10.0).with_priority(5))
        .customer(stop("b", 20.0).with_demands([30.0, 2.0]).with_vehicle(0, 0).with_windows([(0.0, 5.0), (80.0, 90.0)]))
        .customer(stop("c", 5.0).with_skills(["cold"]).with_usual_vehicle(0, 1, 7.0))
        .customer(stop("far", 500.0).with_prize(9.0))
        .balance(0.1)
        .build()
}

#[test]
fn a_working_day_is_solved_and_read_activity_by_activity() -> Result<(), Error> {
    let (day, mut settings) = (working_day()?, Settings::default());
    (settings.objective, settings.iterations, settings.threads) = (Objective::Cost, Some(1), Some(1));
    let report = tournee::solve(&day, &settings)?.report;
    assert_eq!((report.is_feasible(), report.skipped.as_slice()), (true, &[3][..]));
    let route = &report.routes[0];
    let activities = route.activities().map(|activity| match activity {
        Scheduled::Stop(visit) => (day.customers()[visit.customer].id(), visit.start, visit.loads()),
        Scheduled::Reload(reload) => (day.depots()[reload.depot].id(), reload.start, reload.loads()),
        Scheduled::Break(rest) => ("break", rest.start, &[][..]),
        _ => unreachable!(),
    });
    let expected: [(_, _, &[f64]); 4] =
        [("a", 10.0, &[0.0, 0.0]), ("break", 15.0, &[]), ("yard", 40.0, &[30.0, 2.0]), ("b", 80.0, &[0.0, 0.0])];
    assert_eq!((route.start_loads(), Vec::from_iter(activities)), (&[20.0, 3.0][..], expected.into()));
    // The van drives 60 and is paid for 105 minutes. The fridge costs 100, drives 10, and is not the usual vehicle.
    assert_eq!(report.cost, (60.0 + 105.0) + (100.0 + 10.0 + 7.0) + 9.0);
    Ok(())
}

#[test]
fn a_plan_of_one_s_own_has_violations_that_can_be_matched() -> Result<(), Error> {
    use ViolationKind::{Assignment, Capacity, DayOff, NoSuchVehicle, ServedAgain, Skills};
    let plan = Plan::default()
        .with_route(0, 0, [Activity::Reload(0), Activity::Stop(0), Activity::Stop(1)])
        .with_route(0, 1, [])
        .with_route(0, 2, [Activity::Stop(2)])
        .with_route(1, 1, [Activity::Stop(0)]);
    let report = tournee::check(&working_day()?, &plan)?;
    let kinds = |route: &Schedule| Vec::from_iter(route.violations().map(|violation| violation.kind));
    let expected = [vec![Capacity], vec![Skills, DayOff], vec![Assignment, ServedAgain, NoSuchVehicle]];
    assert_eq!((Vec::from_iter(report.routes.iter().map(kinds)), report.violations.len()), (expected.into(), 6));
    let overload = report.routes[0].violations().next().unwrap();
    assert_eq!((overload.load_kind, overload.excess, overload.customer), (Some(1), Some(1.0), None));
    Ok(())
}

#[test]
fn a_plan_that_breaks_rules_can_be_written_and_solved_from() -> Result<(), Error> {
    let (day, folder, mut settings) = (working_day()?, tempfile::tempdir()?, Settings::default());
    let twice = [Activity::Stop(1), Activity::Reload(0), Activity::Stop(1), Activity::Stop(0)];
    let plan = Plan::default().with_route(1, 7, twice).with_route(1, 7, twice).with_route(0, 2, [Activity::Stop(2)]);
    for name in ["a.sol", "a.ron", "a.json", "a.vroom.json", "a.csv", "a.xlsx", "a.html", "a.svg"] {
        tournee::write(folder.path().join(name), &day, &plan)?;
    }
    (settings.iterations, settings.threads) = (Some(1), Some(1));
    assert!(tournee::solve_with(&day, &settings, Some(&plan), &())?.report.is_feasible());
    Ok(())
}

#[test]
fn an_error_says_what_is_at_fault() -> Result<(), Error> {
    let (day, mut settings) = (working_day()?, Settings::default());
    settings.lambda = 0;
    let check = |vehicle_type, number, activity| {
        let plan = Plan::default().with_route(vehicle_type, number, [Activity::Stop(0), activity, Activity::Stop(1)]);
        tournee::check(&day, &plan).err()
    };
    let missing = ErrorKind::Io(std::io::ErrorKind::NotFound);
    let cases = [
        (tournee::read("no such file").err(), missing),
        (tournee::write("no such folder/day.sol", &day, &Plan::default()).err(), missing),
        (tournee::read("tests/fixtures/square.sol").err(), ErrorKind::Format),
        (tournee::write("day.docx", &day, &Plan::default()).err(), ErrorKind::Format),
        (Instance::builder("").build().err(), ErrorKind::Instance),
        (Instance::builder("").speed(-1.0).build().err(), ErrorKind::Instance),
        (check(2, 0, Activity::Stop(2)), ErrorKind::Plan),
        (check(0, usize::MAX, Activity::Stop(2)), ErrorKind::Plan),
        (check(0, 0, Activity::Stop(4)), ErrorKind::Plan),
        (check(0, 0, Activity::Reload(1)), ErrorKind::Plan),
        (tournee::solve(&day, &settings).err(), ErrorKind::Settings),
    ];
    for (error, kind) in cases {
        assert_eq!(error.as_ref().map(Error::kind), Some(kind), "{error:?}");
    }
    Ok(())
}
