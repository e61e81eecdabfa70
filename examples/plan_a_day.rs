//! Builds a morning's deliveries in code, solves them, and checks the plan.
//!
//! `cargo run --release --no-default-features --example plan_a_day`

use std::time::Duration;

use tournee::{Customer, Depot, Instance, Scheduled, Settings, VehicleType};

const HOUR: f64 = 60.0;

fn main() -> Result<(), tournee::Error> {
    // Kilometres east and north of the depot, crates, and the hours between which service must start.
    let orders = [
        ("Bakery", 2.0, 6.0, 8.0, 8.0, 9.0),
        ("School", 7.0, 5.0, 14.0, 9.0, 11.0),
        ("Hotel", 9.0, -2.0, 11.0, 8.0, 12.0),
        ("Clinic", -4.0, -5.0, 9.0, 8.5, 9.5),
        ("Market", -8.0, 1.0, 16.0, 10.0, 11.5),
    ];
    let vans = VehicleType::new("Van").with_count(2).with_capacity(25.0);
    let mut day = Instance::builder("Tuesday")
        .depot(Depot::new("Depot", 0.0, 0.0).with_hours(7.5 * HOUR, 13.0 * HOUR))
        .vehicles(vans.with_reloads([0], 15.0, None).with_break(20.0, [(9.0 * HOUR, 10.0 * HOUR)]))
        .speed(30.0);
    for (id, x, y, crates, from, to) in orders {
        let customer = Customer::new(id, x, y).with_demand(crates).with_service(10.0);
        day = day.customer(customer.with_window(from * HOUR, to * HOUR));
    }
    let instance = day.build()?;

    let mut settings = Settings::default();
    settings.time_limit = Some(Duration::from_millis(200));
    let plan = tournee::solve(&instance, &settings)?.plan;

    let report = tournee::check(&instance, &plan)?;
    println!("{:.1} km with {} vans; feasible: {}", report.distance, report.vehicles, report.is_feasible());
    for route in &report.routes {
        println!("leave at {} with {} crates", clock(route.departure), route.start_loads()[0]);
        for activity in route.activities() {
            let what = match activity {
                Scheduled::Stop(visit) => format!("{}, {} left", instance.customers()[visit.customer].id(), visit.load),
                Scheduled::Reload(reload) => format!("load {} crates", reload.loads()[0]),
                Scheduled::Break(_) => "break".into(),
                _ => continue,
            };
            let (_arrival, start, _end) = activity.times();
            println!("  {} {what}", clock(start));
        }
    }
    Ok(())
}

fn clock(minutes: f64) -> String {
    let minutes = minutes.round() as u32;
    format!("{:02}:{:02}", minutes / 60, minutes % 60)
}
