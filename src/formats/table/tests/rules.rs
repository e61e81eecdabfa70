//! The columns of a working day's rules, as other people write them.

use super::*;
use crate::model::{Matrix, Source, Table, Travel, Vehicle};

const STOP: &str = "id,x,y\na,1,1";

fn day(stops: &str, vehicles: &str) -> Import {
    answered(&book(&[("Orders", stops), ("Vehicles", vehicles)]), &Answers::default()).unwrap()
}

fn all_windows(text: &str) -> Vec<[f64; 2]> {
    read(text).customers[0].windows.iter().map(|window| [window.opens() / 60.0, window.closes() / 60.0]).collect()
}

#[test]
fn several_windows_come_from_numbered_columns_one_cell_or_several_rows() {
    let tables = [
        "x;y;Start 1;End 1;Start 2;End 2\n1;1;9:00;12:00;14:00;17:00",
        "x;y;tw2_end;tw1_end;tw2_start;tw1_start\n1;1;17:00;12:00;14:00;9:00",
        "x;y;von;bis;von;bis\n1;1;9:00;12:00;14:00;17:00",
        "x;y;Morning window;Afternoon window\n1;1;9:00-12:00;14:00-17:00",
        "x;y;Horaires\n1;1;9h-12h et 14h-17h",
        "x;y;Window\n1;1;09:00 - 12:00 / 14:00 - 17:00",
        "x;y;Window\n1;1;9:00-12:00 14:00-17:00",
    ];
    for table in tables {
        assert_eq!(all_windows(table), [[9.0, 12.0], [14.0, 17.0]], "{table}");
    }
    assert_eq!(all_windows("x;y;TW1;TW2\n1;1;9:00;12:00"), [[9.0, 12.0]]);
    let rows = book(&[("Stops", STOP), ("Hours", "id,from,to\na,9:00,12:00\na,14:00,17:00")]);
    assert_eq!(sound(answered(&rows, &Answers::default()).unwrap()).customers[0].windows.len(), 2);
    let backwards = imported("x;y;from 1;to 1;from 2;to 2\n1;1;9:00;12:00;17:00;14:00");
    assert_says(&faults(&backwards), "row 2, column E \"from 2\" and column F \"to 2\": the window ends");
}

#[test]
fn each_capacity_goes_with_the_load_that_it_measures() {
    let stops = "x,y,Weight (kg),Volume (l),Paletten,Return weight (t)\n1,1,60,500,2,0.5";
    let instance = sound(day(stops, "name,Max pallets,Capacity (m³),Payload (t)\nvan,6,8,1.2"));
    assert_eq!(instance.show_load(&instance.customers[0].demand), "60 kg, 2 paletten, 500 l");
    assert_eq!(instance.customers[0].returns[..3], [500.0, 0.0, 0.0]);
    assert_eq!(instance.fleet[0].capacity[..3], [Some(1200.0), Some(6.0), Some(8000.0)]);

    let numbered = sound(day("x,y,Load #1,Load #2\n1,1,3,4", "name,Capacity 1,Capacity 2\nvan,30,40"));
    assert_eq!(numbered.customers[0].demand[..2], [3.0, 4.0]);
    assert_eq!(numbered.fleet[0].capacity[..2], [Some(30.0), Some(40.0)]);
}

#[test]
fn loads_of_different_kinds_are_not_mixed_in_silence() {
    let mismatched = day("x,y,Pallets\n1,1,2", "name,Capacity (kg)\nvan,900");
    assert_says(&mismatched.remarks.warnings, "column B \"Capacity (kg)\" is ignored: no stop has that kind of load");
    let open = day("x,y,Weight,Volume\n1,1,2,3", "name,Capacity\nvan,900");
    assert_says(&open.remarks.warnings, "is taken to be for \"weight\", of 2 loads");
    let cell = imported("x,y,Weight (kg)\n1,1,2 m3\n");
    assert_says(&faults(&cell), "row 2, column C \"Weight (kg)\": \"2 m3\" is another kind of load");
}

#[test]
fn a_lone_load_keeps_its_unit() {
    let shown = |header: &str| read(&format!("x,y,{header}\n1,1,3\n")).show_amount(0, 3.0);
    assert_eq!(["Gewicht [kg]", "Crates", "Demand (LDM)", "Weight"].map(shown), ["3 kg", "3 crates", "3 LDM", "3"]);
}

#[test]
fn skills_match_whatever_their_case_and_one_that_no_vehicle_has_is_warned_of() {
    let import = day("x;y;Skills;Equipment\n1;1;GAS|fridge;\n2;2;;crane", "name;capacity;Skills\nvan;9;Gas, Fridge");
    assert_says(&import.remarks.warnings, "row 3: it needs crane, which no vehicle has");
    let instance = sound(import);
    assert_eq!(instance.customers[0].skills, instance.fleet[0].skills);
}

#[test]
fn priorities_are_numbers_words_or_classes() {
    let priorities = |cells: &str| {
        let rows: String = cells.split(' ').map(|cell| format!("1,1,{cell}\n")).collect();
        read(&format!("x,y,Priorité\n{rows}")).customers.iter().map(|stop| stop.priority).collect::<Vec<_>>()
    };
    for cells in ["0 1 10 100", "low Normal HIGH urgent", "L M H C", "basse mittel alta crítica"] {
        assert_eq!(priorities(cells), [0, 1, 10, 100], "{cells}");
    }
    assert_eq!(priorities("A B C -"), [10, 1, 0, 0]);
    assert_says(&faults(&imported("x,y,priority\n1,1,2.5\n")), "row 2, column C \"priority\": \"2.5\" is no priority");
    assert_says(&imported("x,y,priority\n1,1,gold\n").remarks.warnings, "looks like a priority");
}

#[test]
fn a_stop_is_assigned_by_a_vehicles_name_number_or_plate() {
    let fleet = "plate,name,count,capacity\nAB-1,Lorry,1,9\n,Van,2,5";
    let import = day("x,y,Assigned to\n1,1,van 2\n1,1,Lorry\n1,1,AB-1\n1,1,\n1,1,Van 3", fleet);
    let vehicle = |type_index, number| Some(Vehicle { type_index, number });
    let assigned: Vec<_> = import.instance.customers.iter().map(|stop| stop.vehicle).collect();
    assert_eq!(assigned, [vehicle(1, 1), vehicle(0, 0), vehicle(0, 0), None]);
    assert_says(&faults(&import), "row 6, column C \"Assigned to\": the fleet has no vehicle \"Van 3\"");

    let no_fleet = imported("x,y,Vehicle\n1,1,Vehicle 1\n");
    assert_says(&no_fleet.remarks.warnings, "is only carried as text: the fleet has no vehicle \"Vehicle 1\" (row 2)");
    assert_eq!(sound(no_fleet).customers[0].details.get("Vehicle"), "Vehicle 1");
}

#[test]
fn breaks_are_read_in_each_of_their_usual_shapes() {
    let breaks = |header: &str, cells: &str| {
        let fleet = sound(day(STOP, &format!("name;capacity;shift;{header}\nvan;9;6:00-18:00;{cells}"))).fleet;
        let hours = |window: Window| [window.opens() / 60.0, window.closes() / 60.0];
        fleet[0].breaks.iter().map(|rest| (rest.minutes, hours(rest.windows[0]))).collect::<Vec<_>>()
    };
    let lunch = (45.0, [11.5, 13.0]);
    assert_eq!(breaks("Break (min);Break from;Break to", "45;11:30;13:00"), [lunch]);
    assert_eq!(breaks("Pausendauer;Pause", "0:45;11:30-13:00"), [lunch]);
    assert_eq!(breaks("Break", "45 min @ 11:30-13:00"), [lunch]);
    assert_eq!(breaks("Lunch start;Lunch end", "12:00;12:30"), [(30.0, [12.0, 12.0])]);
    assert_eq!(breaks("Break duration", "30"), [(30.0, [10.0, 14.0])]);
    let two = breaks("Break 1 length;Break 1 window;Break 2 length;Break 2 window", "45;11:30-13:00;15;15:00-16:00");
    assert_eq!(two, [lunch, (15.0, [15.0, 16.0])]);
    let late = day(STOP, "name;capacity;shift;Break\nvan;9;6:00-11:00;30 @ 12:00-13:00");
    assert_says(&late.remarks.warnings, "sheet \"Vehicles\", row 2: its break of");
}

#[test]
fn paid_time_reloads_and_the_times_of_a_stop_have_their_usual_names() {
    let stops = "x,y,Release time,Parking time,Max delay (min),Profit\n1,1,10:00,4,15,80";
    let instance = sound(day(stops, "name,capacity,Cost per hour,Max driving time (h),Max reloads\nvan,9,25,9,2"));
    let (stop, van) = (&instance.customers[0], &instance.fleet[0]);
    assert_eq!((stop.release, stop.setup, stop.most_late, stop.prize), (Some(600.0), 4.0, 15.0, None));
    assert_eq!((van.hourly_cost, van.longest_driving, &van.reload_depots[..]), (25.0, Some(540.0), &[0][..]));
}

#[test]
fn a_vehicles_profile_and_size_come_back_with_the_matrix_of_its_own_roads() {
    let fleet = "name,Weight (t),GVW (kg),Vehicle height (m),Profile\nvan,1,,,\nlorry,9,18000,3.8,truck";
    let mut instance = sound(day("id,lat,lon,kg\nDepot,1,1,\na,1.1,1,5", fleet));
    let lorry = &instance.fleet[1];
    assert_eq!((lorry.capacity[0], lorry.profile.weight, lorry.profile.height), (Some(9000.0), Some(18.0), Some(3.8)));

    let table = |km| Table { size: 2, distance: vec![0.0, km, km, 0.0], time: Some(vec![0.0; 4]) };
    let mut matrix = Matrix::new(table(12.0), Source::Extract("town.osm.pbf".into()));
    matrix.more_tables.push(table(15.0).into());
    std::sync::Arc::make_mut(&mut matrix.basis).profiles = instance.profiles();
    instance.travel = Travel::Matrix(matrix);
    instance.assign_tables();
    let back = sound(read_bytes(&write::WorkbookWriter::new(&instance).finish().unwrap().bytes).unwrap());
    assert_eq!((back.travel_by(back.fleet[1].table, 0, 1).0, &back.fleet), (15.0, &instance.fleet));
}

#[test]
fn other_columns_stay_with_the_stop_and_come_back_from_a_workbook_and_csv() {
    let mut instance =
        read("id,lat,lon,Street,Phone,,Phone\nDepot,1,1\na,1,2,5 Mill Lane,+33 06,=1+1,007\nb,2,2,,,x\n");
    let details: Vec<_> = instance.customers[0].details.iter().collect();
    assert_eq!(details, [("Street", "5 Mill Lane"), ("Phone", "+33 06"), ("Column F", "=1+1"), ("Phone (G)", "007")]);
    // These would be read as more than text.
    for header in ["Weight", "Status", "Text: Id"] {
        instance.customers[1].details.set(&header.into(), "cancelled");
    }
    for bytes in [write::instance_csv(&instance), write::WorkbookWriter::new(&instance).finish().map(|book| book.bytes)]
    {
        assert_eq!(sound(read_bytes(&bytes.unwrap()).unwrap()).customers, instance.customers);
    }
    let saved = crate::formats::scenario::to_text(&crate::scenario::Scenario::new(instance.clone()));
    assert_eq!(*crate::formats::scenario::from_text(&saved).unwrap().instance, instance);
}
