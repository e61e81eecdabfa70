//! How each sample is made.

use crate::model::{Customer, Depot, Instance, InstanceBuilder, Objective, VehicleType};
use crate::scenario::Scenario;
use crate::solver::{Random, Settings};
use crate::study::{Recipe, generate};

pub(super) fn make(key: &str) -> Scenario {
    let generated = |name: &str, customers, clustering, tightness, seed| Instance {
        name: name.into(),
        ..generate(&Recipe { customers, clustering, tightness, seed })
    };
    let classic = |iterations| Settings { iterations: Some(iterations), ..Settings::classic() };
    let planning = |objective| Settings { objective, ..Settings::default() };
    let (instance, settings) = match key {
        "by-hand" => (by_hand(), classic(10)),
        "small" => (generated("25 customers", 25, 0.0, 0.45, 3), classic(50)),
        "clustered" => (generated("100 in clusters", 100, 1.0, 0.3, 2), classic(100)),
        "tight" => (generated("100 with tight windows", 100, 0.0, 0.85, 1), classic(100)),
        "thousand" => (generated("1,000 customers", 1000, 0.5, 0.55, 1), planning(Objective::Distance)),
        "depots" => (depots(), planning(Objective::Distance)),
        "mixed-fleet" => (mixed_fleet(), planning(Objective::Cost)),
        "returns" => (returns(), planning(Objective::Distance)),
        "pairs" => (pairs(), planning(Objective::Distance)),
        "passengers" => (passengers(), planning(Objective::Service)),
        _ => (delivery_day(), Settings { objective: Objective::Cost, ..classic(100) }),
    };
    Scenario { settings, ..Scenario::new(instance) }
}

fn by_hand() -> Instance {
    let rows = [
        ("A", 0.0, 40.0, 30.0, 0.0, 200.0),
        ("B", 30.0, 40.0, 20.0, 60.0, 120.0),
        ("C", 30.0, 0.0, 30.0, 0.0, 60.0),
        ("D", 40.0, -30.0, 20.0, 100.0, 220.0),
        ("E", 0.0, -30.0, 20.0, 0.0, 250.0),
        ("F", -30.0, -40.0, 30.0, 50.0, 150.0),
        ("G", -40.0, 0.0, 10.0, 0.0, 100.0),
        ("H", -40.0, 30.0, 20.0, 120.0, 240.0),
    ];
    let start = Instance::builder("Eight, by hand").depot(Depot::new("Depot", 0.0, 0.0));
    let start = start.vehicles(VehicleType::new("Vehicle").with_capacity(100.0));
    let add = |builder: InstanceBuilder, (id, x, y, demand, from, to)| {
        builder.customer(Customer::new(id, x, y).with_demand(demand).with_window(from, to).with_service(10.0))
    };
    rows.into_iter().fold(start, add).build().unwrap()
}

fn depot(id: &str, name: &str, x: f64, y: f64, opens: f64, closes: f64) -> Depot {
    Depot { name: name.into(), ..Depot::new(id, x, y).with_hours(opens * 60.0, closes * 60.0) }
}

fn stop(id: impl ToString, name: &str, x: f64, y: f64, service: f64) -> Customer {
    Customer { name: name.into(), ..Customer::new(id.to_string(), x, y).with_service(service) }
}

fn day(builder: InstanceBuilder, speed: f64) -> Instance {
    Instance { clock: true, ..builder.speed(speed).build().unwrap() }
}

fn tenth(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}

fn delivery_day() -> Instance {
    let rows = [
        ("Old Mill Bakery", -2.4, 2.2, 60.0, 7.5, 9.0, 10.0),
        ("Lantern Café", -5.2, 3.9, 35.0, 8.0, 10.0, 10.0),
        ("Hilltop Grocer", -8.6, 4.4, 120.0, 8.0, 11.0, 15.0),
        ("Orchard Farm Shop", -11.3, 6.6, 90.0, 8.5, 12.0, 15.0),
        ("Three Pines Inn", -9.4, 8.9, 110.0, 9.0, 11.5, 20.0),
        ("Windmill Deli", -6.3, 8.1, 45.0, 9.0, 12.0, 10.0),
        ("Copper Kettle", -3.9, 6.7, 30.0, 10.0, 13.0, 10.0),
        ("Library Kiosk", -1.3, 4.5, 20.0, 10.0, 14.0, 5.0),
        ("Station Buffet", 1.9, 2.4, 55.0, 7.5, 9.0, 10.0),
        ("Bluebell Nursery", 2.3, 5.8, 40.0, 8.0, 10.0, 10.0),
        ("North Gate Market", 3.8, 8.6, 150.0, 8.0, 10.5, 20.0),
        ("Lakeside Hotel", 7.4, 9.3, 130.0, 9.0, 11.0, 20.0),
        ("Boathouse Grill", 10.6, 7.5, 70.0, 9.5, 12.0, 15.0),
        ("Heron Tea Rooms", 11.8, 4.3, 25.0, 10.0, 13.0, 10.0),
        ("Foundry Canteen", 8.3, 4.9, 85.0, 10.0, 12.0, 15.0),
        ("Corner Pantry", 5.1, 3.2, 50.0, 9.0, 14.0, 10.0),
        ("Bridge Street Bistro", 3.6, -0.7, 45.0, 8.0, 10.0, 10.0),
        ("Clocktower Cheeses", 7.2, 0.3, 35.0, 8.0, 11.0, 10.0),
        ("Harbour Fish Bar", 11.1, -1.8, 95.0, 8.5, 10.5, 15.0),
        ("Lighthouse Stores", 12.2, -5.6, 125.0, 9.0, 12.0, 15.0),
        ("Saltmarsh Campsite", 8.9, -7.9, 80.0, 9.0, 13.0, 15.0),
        ("Ferry Road Pizzeria", 6.6, -4.7, 65.0, 10.5, 13.0, 10.0),
        ("Playhouse Bar", 3.1, -4.1, 75.0, 11.0, 14.0, 15.0),
        ("Market Hall", -0.6, -3.2, 140.0, 7.5, 9.0, 20.0),
        ("Meadow School", -0.9, -7.4, 100.0, 8.0, 10.0, 15.0),
        ("Quarry Arms", -4.6, -8.5, 70.0, 9.0, 12.0, 15.0),
        ("Willow Care Home", -8.3, -6.8, 90.0, 9.0, 11.0, 15.0),
        ("Vineyard Kitchen", -11.6, -3.9, 55.0, 9.5, 12.5, 10.0),
        ("Green Lane Wholefoods", -8.7, -1.2, 60.0, 10.0, 13.0, 10.0),
        ("Riverside Noodles", -4.8, -2.1, 40.0, 11.0, 14.0, 10.0),
    ];
    let vans = VehicleType::new("Van").with_count(5).with_capacity(650.0).with_costs(60.0, 0.8);
    let mut builder =
        Instance::builder("A delivery day").depot(depot("W", "Warehouse", 0.0, 0.0, 7.5, 16.0)).vehicles(vans);
    for (index, (name, x, y, demand, from, to, service)) in rows.into_iter().enumerate() {
        builder = builder
            .customer(stop(index + 1, name, x, y, service).with_demand(demand).with_window(from * 60.0, to * 60.0));
    }
    day(builder, 30.0)
}

/// Well-spread places in a rectangle about the origin, clear of `taken`.
fn places(random: &mut Random, count: usize, half: (f64, f64), taken: &mut Vec<(f64, f64)>) -> Vec<(f64, f64)> {
    let first = taken.len();
    for _ in 0..count {
        let draws =
            (0..4).map(|_| (tenth((random.unit() * 2.0 - 1.0) * half.0), tenth((random.unit() * 2.0 - 1.0) * half.1)));
        let room = |p: &(f64, f64)| taken.iter().map(|q| (p.0 - q.0).hypot(p.1 - q.1)).fold(99.0, f64::min);
        let best = draws.max_by(|a, b| room(a).total_cmp(&room(b)));
        taken.extend(best);
    }
    taken[first..].to_vec()
}

fn depots() -> Instance {
    let mut random = Random::new(4, 0);
    let mut builder = Instance::builder("Three depots");
    let sites = [
        ("W", "West", -15.0, -5.0, 7.0, 15.0),
        ("N", "North", 0.0, 9.0, 8.0, 17.0),
        ("E", "East", 15.0, -5.0, 9.0, 18.0),
    ];
    for (index, (id, name, x, y, opens, closes)) in sites.into_iter().enumerate() {
        let vans =
            VehicleType::new(format!("{name} van")).with_count(3).with_capacity(400.0).with_depots(index, Some(index));
        builder = builder.depot(depot(id, &format!("{name} depot"), x, y, opens, closes)).vehicles(vans);
    }
    let mut taken = sites.map(|site| (site.2, site.3)).to_vec();
    for (index, (x, y)) in places(&mut random, 48, (24.0, 15.0), &mut taken).into_iter().enumerate() {
        let opens = 60.0 * (8 + random.below(4)) as f64;
        let demand = 10.0 * (2 + random.below(6)) as f64;
        builder =
            builder.customer(stop(index + 1, "", x, y, 10.0).with_demand(demand).with_window(opens, opens + 240.0));
    }
    day(builder, 40.0)
}

fn mixed_fleet() -> Instance {
    let mut random = Random::new(7, 0);
    let kind = |name: &str, count, capacity, fixed, rate, from: f64, to: f64| {
        VehicleType::new(name)
            .with_count(count)
            .with_capacity(capacity)
            .with_costs(fixed, rate)
            .with_shift(from * 60.0, to * 60.0)
    };
    let mut builder = Instance::builder("A mixed fleet")
        .depot(depot("H", "Hub", 0.0, 0.0, 7.0, 19.0))
        .vehicles(kind("Cargo bike", 2, 80.0, 5.0, 0.1, 8.0, 17.0).with_longest_distance(20.0))
        .vehicles(kind("Morning van", 1, 400.0, 40.0, 0.6, 7.0, 12.5))
        .vehicles(kind("Afternoon van", 1, 400.0, 40.0, 0.6, 13.0, 18.5))
        .vehicles(kind("Lorry", 1, 2000.0, 90.0, 1.4, 7.0, 16.0).with_longest_duration(300.0))
        .vehicles(kind("Courier", 1, 150.0, 15.0, 0.7, 9.0, 18.0).with_depots(0, None));
    let mut rows = Vec::new();
    for (x, y) in
        [(-1.5, 2.0), (-3.4, 2.6), (-4.0, 0.4), (-2.2, -0.9), (0.3, -2.2), (1.4, -3.9), (3.3, -2.8), (2.6, -0.8)]
    {
        rows.push(("Flat", x, y, 5.0 * (3 + random.below(2)) as f64, 9.0, 17.0, 5.0));
    }
    for (x, y) in [(-7.0, -4.5), (-11.5, -6.0), (-9.0, -10.0), (-3.5, -9.0)] {
        rows.push(("Building site", x, y, 450.0 + 10.0 * random.below(5) as f64, 7.5, 12.0, 25.0));
    }
    for (x, y) in [(-7.5, 3.0), (-11.8, 2.1), (-13.0, 6.5), (-9.6, 9.4), (-6.1, 7.2), (-3.0, 9.8), (-1.2, 5.9)] {
        rows.push(("Shop", x, y, 5.0 * (8 + random.below(4)) as f64, 8.0, 12.0, 10.0));
    }
    for (x, y) in [(2.1, 4.4), (2.8, 8.9), (6.5, 10.2), (10.4, 8.6), (11.9, 4.8), (8.0, 5.3), (5.6, 2.0)] {
        rows.push(("Restaurant", x, y, 5.0 * (8 + random.below(4)) as f64, 14.0, 18.0, 10.0));
    }
    for (x, y) in [(7.4, -3.1), (11.0, -5.8), (15.2, -5.1), (18.3, -8.0), (22.0, -9.6)] {
        rows.push(("Farm", x, y, 5.0 * (4 + random.below(3)) as f64, 9.0, 17.0, 10.0));
    }
    for (index, (name, x, y, demand, from, to, service)) in rows.into_iter().enumerate() {
        let place = stop(index + 1, &format!("{name} {}", index + 1), x, y, service);
        builder = builder.customer(place.with_demand(demand).with_window(from * 60.0, to * 60.0));
    }
    day(builder, 25.0)
}

fn returns() -> Instance {
    let mut random = Random::new(11, 0);
    let vans = VehicleType::new("Van").with_count(5).with_capacity(60.0);
    let mut builder =
        Instance::builder("Deliveries and returns").depot(depot("D", "Dairy", 0.0, 0.0, 7.0, 16.0)).vehicles(vans);
    for (index, (x, y)) in places(&mut random, 24, (13.0, 9.0), &mut vec![(0.0, 0.0)]).into_iter().enumerate() {
        let mut crates = |least: usize| (least + random.below(7)) as f64;
        let (name, out, back) = match index % 4 {
            0 => ("Crate bank", 0.0, crates(14)),
            1 => ("School", crates(10), 0.0),
            _ => ("Grocer", crates(6), crates(3)),
        };
        let place = stop(index + 1, &format!("{name} {}", index + 1), x, y, 10.0);
        builder = builder.customer(place.with_demand(out).with_returns(back).with_window(480.0, 840.0));
    }
    day(builder, 30.0)
}

fn pairs() -> Instance {
    let mut random = Random::new(5, 0);
    let vans = VehicleType::new("Van").with_count(4).with_capacity(30.0);
    let mut builder =
        Instance::builder("Pickup and delivery").depot(depot("G", "Garage", 0.0, 0.0, 8.0, 14.0)).vehicles(vans);
    let mut free = places(&mut random, 24, (13.0, 9.0), &mut vec![(0.0, 0.0)]);
    for letter in 'A'..='L' {
        let from = free.remove(0);
        let off = |p: &(f64, f64)| ((p.0 - from.0).hypot(p.1 - from.1) - 7.0).abs();
        let nearest = (0..free.len()).min_by(|&a, &b| off(&free[a]).total_cmp(&off(&free[b]))).unwrap();
        let to = free.remove(nearest);
        let ready = 510.0 + 30.0 * random.below(4) as f64;
        let pickup = stop(format!("{letter}+"), &format!("Collect {letter}"), from.0, from.1, 5.0)
            .with_window(ready, ready + 60.0);
        let delivery =
            stop(format!("{letter}-"), &format!("Deliver {letter}"), to.0, to.1, 5.0).with_window(ready, ready + 120.0);
        builder = builder.pair(pickup, delivery, 5.0 * (1 + random.below(3)) as f64, None);
    }
    day(builder, 30.0)
}

fn passengers() -> Instance {
    let rides = [
        ("Birch Close", -10.2, 6.1, "Clinic", -1.6, 3.0, 480.0, 1.0),
        ("Mill Lane", -7.4, 7.8, "Library", 1.2, 3.9, 485.0, 2.0),
        ("Quarry Road", -9.5, -5.6, "Station", 2.4, -1.6, 480.0, 1.0),
        ("Willow Court", -5.8, -6.4, "Market Hall", -1.9, -2.3, 490.0, 3.0),
        ("Harbour View", 11.0, -4.8, "College", 4.1, 1.7, 495.0, 2.0),
        ("Lake Terrace", 9.6, 7.2, "Town Hall", -3.6, 0.6, 510.0, 1.0),
        ("Foundry Row", 6.8, 5.0, "Swimming Pool", -5.9, 2.9, 520.0, 2.0),
        ("Ferry Steps", 7.7, -7.1, "Day Centre", 0.9, -5.2, 530.0, 1.0),
        ("Orchard Way", -11.4, 0.8, "Museum", 3.5, 7.4, 545.0, 2.0),
        ("Meadow Green", -2.2, -8.3, "Garden Centre", 10.3, 0.9, 555.0, 1.0),
    ];
    let buses = VehicleType::new("Minibus").with_count(3).with_capacity(6.0);
    let mut builder = Instance::builder("Passengers").depot(depot("G", "Garage", 0.0, 0.0, 7.0, 13.0)).vehicles(buses);
    for (letter, (home, x, y, goal, to_x, to_y, ready, seats)) in ('A'..).zip(rides) {
        let direct = 2.0 * f64::hypot(x - to_x, y - to_y);
        let pickup = stop(format!("{letter}+"), home, x, y, 2.0).with_window(ready, ready + 30.0);
        builder = builder.pair(
            pickup,
            stop(format!("{letter}-"), goal, to_x, to_y, 2.0),
            seats,
            Some((direct / 5.0).ceil() * 5.0 + 15.0),
        );
    }
    day(builder, 30.0)
}
