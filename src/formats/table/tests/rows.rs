use super::*;

fn depots(text: &str) -> Vec<String> {
    read(text).depots.into_iter().map(|depot| depot.id).collect()
}

fn pairs(instance: &Instance) -> Vec<(&str, &str, f64, Option<f64>)> {
    let id = |index: usize| instance.customers[index].id.as_str();
    instance.pairs().map(|(pickup, link)| (id(pickup), id(link.partner), link.load[0], link.longest_ride)).collect()
}

#[test]
fn all_bad_rows_are_listed_and_the_others_are_kept() {
    let import = imported(
        "id,lat,lon,demand\na,48.8,2.3,1\nb,,2.3,NaN\n\nc,48.8,2.3,?\na,48.8,2.3,1\nd,48.8,2,3,1\ne,48.9,2.4,2\n",
    );
    let expected = [
        "row 3, column B \"lat\": the coordinate is missing",
        "row 3, column D \"demand\": \"NaN\" is not a number",
        "row 5, column D \"demand\": \"?\" is not a number",
        "row 6, column A \"id\": the id \"a\" is used in row 2 already",
        "row 7: it runs past the header to column E: put quotes round a cell that holds ','",
    ];
    assert_eq!(faults(&import), expected);
    assert_eq!((import.remarks.bad_rows(), demands(&import.instance)), (4, vec![1.0, 2.0]));
}

#[test]
fn the_depot_is_known_by_type_flag_name_or_lack_of_demand() {
    assert_eq!(depots("id,x,y,Tipo\na,1,1,cliente\nb,2,2,Armazém\n"), ["b"]);
    assert_eq!(depots("id,x,y,is_depot\na,1,1,FALSE\nb,2,2,TRUE\n"), ["b"]);
    assert_eq!(depots("id,name,x,y,load\na,Home Depot,1,1,4\nb,Main warehouse,2,2,\n"), ["b"]);
    assert_eq!(depots("id,x,y,load\na,1,1,0\nb,2,2,3\n"), ["a"]);
    assert_eq!(depots("id,depot_lat,depot_lon,lat,lon\na,48.1,2.1,48.2,2.2\nb,48.1,2.1,48.3,2.3\n"), ["D1"]);
    assert_eq!(depots("id,name,x,y\na,Home Depot,1,1\nb,Mill,2,2\n"), [""; 0]);
}

#[test]
fn the_user_can_name_a_row_or_a_position_as_the_depot() {
    let workbook = Workbook::from_text("day", "id,name,lat,lon,load\na,Mill,48.1,2.1,3\nb,Inn,48.2,2.2,4\n").unwrap();
    let with = |depot: &str| answered(&workbook, &Answers { depot: depot.parse().ok(), ..Answers::default() });
    let by_name = with("inn").unwrap().instance;
    assert_eq!((&*by_name.depots[0].id, by_name.depots[0].listed_after, by_name.customers.len()), ("b", 1, 1));
    let by_position = with("48.5,-2.5").unwrap().instance;
    assert_eq!((by_position.depots[0].location.x, by_position.customers.len()), (-2.5, 2));
    assert_eq!(with("z").unwrap_err().to_string(), "the depot \"z\" is no place's id or name, nor LAT,LON");
}

#[test]
fn pairs_are_read_in_each_of_their_usual_shapes() {
    let by_key = read("id,type,pair,x,y,load,max ride\na,D,r1,1,1,2,\nb,P,r1,2,2,2,30\n");
    assert_eq!(pairs(&by_key), [("b", "a", 2.0, Some(30.0))]);
    assert_eq!(demands(&by_key), [0.0, 0.0]);
    let by_partner = read("id,x,y,demand,pickup,delivery\n0,0,0,0,0,0\n1,1,1,-5,2,0\n2,2,2,5,0,1\n");
    assert_eq!(pairs(&by_partner), [("2", "1", 5.0, None)]);
    let by_id = read("order id,type,x,y,load\n7,pickup,1,1,3\n7,delivery,2,2,3\n");
    assert_eq!(pairs(&by_id), [("7 pickup", "7 delivery", 3.0, None)]);
    let in_one_row = read(
        "pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,passengers,pickup from,dropoff by\n\
             48.1,2.1,48.2,2.2,2,8:00,9:00\n",
    );
    assert_eq!(pairs(&in_one_row), [("1 pickup", "1 delivery", 2.0, None)]);
    assert_eq!(windows(&in_one_row), [(Some(480.0), None), (None, Some(540.0))]);
}

#[test]
fn a_bad_end_takes_its_pair_with_it() {
    let import = imported("id,type,pair,x,y\na,pickup,1,?,1\nb,delivery,1,2,2\nc,pickup,2,3,3\nd,customer,,4,4\n");
    assert_says(&faults(&import), "row 3: the other end of its pair (row 2) cannot be read");
    assert_says(&faults(&import), "row 4, column C \"pair\": no other row belongs to this pair");
    assert_eq!(import.instance.customers.len(), 1);
}

#[test]
fn goods_that_are_handed_back_come_from_a_column_or_a_lone_pickup() {
    let instance = read("id,type,x,y,Menge,Leergut\na,Kunde,1,1,5,2\nb,Abholung,2,2,4,\n");
    assert_eq!(
        instance.customers.iter().map(|stop| (stop.demand[0], stop.returns[0])).collect::<Vec<_>>(),
        [(5.0, 2.0), (0.0, 4.0)]
    );
}

#[test]
fn doubtful_coordinates_get_a_warning() {
    let rows = "48.851,2.351\n48.862,2.332\n48.843,2.373\n48.874,2.304\n";
    let warnings = |text: String| imported(&text).remarks.warnings;
    assert_eq!(warnings(format!("lat,lon\n{rows}")), [""; 0]);
    assert_says(&warnings(format!("lon,lat\n{rows}")), "may be swapped");
    assert_says(&warnings(format!("y,x\n{rows}")), "look like degrees");
    assert_says(&warnings(format!("lat,lon\n{rows}2.36,48.85\n")), "(row 6) lies far from all the others");
}

#[test]
fn a_negative_demand_outside_a_pair_is_handed_back_with_a_warning() {
    let import = imported("id,x,y,demand\na,1,1,4\nb,2,2,-3\n");
    assert_says(&import.remarks.warnings, "handed back at \"b\"");
    assert_eq!(sound(import).customers[1].load_change(0), 3.0);
}

#[test]
fn d_is_the_depot_beside_p_if_only_other_letters_have_loads() {
    assert_eq!(depots("id,x,y,load,node kind\n1,0,0,0,D\n2,1,1,0,P\n3,2,2,5,S\n"), ["1"]);
    assert_eq!(depots("id,x,y,load,type\n1,1,1,5,P\n1,2,2,,D\n"), [""; 0]);
}

#[test]
fn rows_that_say_so_are_not_planned() {
    let ids = |header: &str, cell: &str| read(&format!("id,x,y,{header}\na,1,1,yes\nb,2,2,{cell}\n")).customers.len();
    assert_eq!(
        [ids("Active", "no"), ids("Status", "Cancelled"), ids("Status", "no"), ids("Fragile", "no")],
        [1, 1, 2, 2]
    );
    assert_eq!(depots("id,x,y,Must be visited?\na,1,1,Must be visited\nb,2,2,Starting location\n"), ["b"]);
}

#[test]
fn one_fault_in_many_rows_is_one_message_with_a_count_and_examples() {
    let rows: String = (0..2000).map(|row| format!("{row},1,1,x{row}\n")).collect();
    let import = imported(&format!("id,x,y,demand\n{rows}a,?,1,2\n{}", "-,-\n".repeat(50)));
    let faults = faults(&import);
    assert_eq!((faults.len(), import.remarks.bad_rows()), (2, 2001));
    assert!(faults[0].starts_with("2000 rows have one fault, such as row 2, column D \"demand\": \"x0\" is not"));
    assert_says(&import.remarks.notes, "50 rows have one note, such as row 2003 is blank");
}

#[test]
fn a_row_that_holds_a_whole_trip_cannot_be_the_depot() {
    let text = "id,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon\na,48.1,2.1,48.2,2.2\nb,48.3,2.3,48.4,2.4\n";
    for (id, row) in [("a", 2), ("b", 3)] {
        let answers = Answers { depot: Some(DepotChoice(id.into())), ..Answers::default() };
        let refusal = answered(&Workbook::from_text("day", text).unwrap(), &answers).unwrap_err().to_string();
        assert!(refusal.starts_with(&format!("row {row} holds both ends of a trip")), "{refusal}");
    }
}

#[test]
fn a_customer_that_is_called_like_a_depot_keeps_its_order() {
    assert_eq!(depots("id,name,x,y,load\na,Depot,1,1,\nb,Garage,2,2,5\nc,Warehouse,3,3,5\n"), ["a"]);
    assert_eq!(depots("id,name,x,y,load\na,Mill,1,1,\nb,Garage,2,2,5\n"), ["a"]);
    assert_eq!(depots("id,name,x,y\na,Garage,1,1\nb,Depot,2,2\n"), ["b"]);
    assert_eq!(depots("id,name,x,y\na,Garage,1,1\nb,Mill,2,2\n"), ["a"]);
    let import = imported("id,name,x,y,load\na,Mill,1,1,3\nb,Depot,2,2,3\n");
    assert_says(
        &import.remarks.warnings,
        "\"Depot\" (row 3) is taken as a depot by its name, so its order is left out",
    );
}
