use super::*;

fn on(workbook: &Workbook, day: &str) -> Result<Import> {
    answered(workbook, &Answers { day: Some(day.into()), ..Answers::default() })
}

fn ids_and_vehicles(import: Result<Import>) -> String {
    let instance = sound(import.unwrap());
    let ids = instance.customers.iter().map(|stop| &*stop.id);
    ids.chain(instance.fleet.iter().map(|kind| &*kind.name)).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_column_of_dates_asks_for_the_day_and_takes_its_vehicles() {
    // 2 March 2026 is a Monday.
    let workbook = book(&[
        ("Orders", "id,x,y,Delivery date\nDepot,0,0,\na,1,1,02/03/2026\nb,2,2,03/03/2026\nc,3,3,02/03/2026"),
        ("Vehicles", "name,capacity,day\nbike,1,Mon/Wed\nvan,9,Tuesday\ncar,5,"),
        ("Windows", "id,from,to\na,8:00,9:00\nb,9:00,10:00"),
    ]);
    let question = answered(&workbook, &Answers::default()).unwrap_err().to_string();
    assert_eq!(question, "it holds 2 days (\"02/03/2026\", \"03/03/2026\"): choose one");
    for day in ["02/03/2026", "2026-03-02", "monday"] {
        assert_eq!(ids_and_vehicles(on(&workbook, day)), "a c bike car", "{day}");
    }
    assert_eq!(ids_and_vehicles(on(&workbook, "3 March 2026")), "b van car");
    assert_eq!(ids_and_vehicles(on(&workbook, ALL_DAYS)), "a b c bike van car");
    assert!(on(&workbook, "Friday").unwrap_err().to_string().starts_with("\"Friday\" is not one of its days"));
}

#[test]
fn dates_may_have_lost_their_format_and_totals_are_those_of_all_days() {
    let workbook = book(&[("Orders", "id,x,y,date\na,1,1,46083\nb,2,2,46084\nTotal,3,3,")]);
    assert_eq!(ids_and_vehicles(on(&workbook, "2026-03-03")), "b Vehicle");
}

#[test]
fn the_date_of_ordering_is_not_the_day() {
    let import = imported("id,x,y,Order date\na,1,1,2026-03-02\nb,2,2,2026-03-03\n");
    assert_says(&import.remarks.warnings, "its 2 dates are all planned as one day");
    assert_eq!(import.instance.customers.len(), 2);
}

#[test]
fn sheets_named_for_days_or_regions_keep_their_own_vehicles() {
    for ([first, second], is_day) in
        [(["Lundi", "Mardi"], true), (["Day 1", "Day 2"], true), (["North", "South"], false)]
    {
        let names = [first, second].map(|part| [format!("{part} orders"), format!("{part}_Vehicles")]);
        let workbook = book(&[
            (&names[0][0], "id,x,y\na,1,1"),
            (&names[0][1], "name,capacity\nbike,1"),
            (&names[1][0], "id,x,y\nb,1,1"),
            (&names[1][1], "name,capacity\nvan,1"),
        ]);
        let mut layouts = guess_layout(&workbook);
        assert_eq!(Days::of(&workbook, &layouts).choices().len(), if is_day { 2 } else { 0 });
        if is_day {
            assert_eq!(ids_and_vehicles(on(&workbook, second)), "b van");
        }
        choose_stops(&workbook, &mut layouts, 2);
        assert_eq!(ids_and_vehicles(import(&workbook, &layouts, &Answers::default(), None)), "b van", "{second}");
    }
}
