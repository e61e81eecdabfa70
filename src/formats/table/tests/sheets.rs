use super::*;
use crate::model::{End, Space};

const PLACES: &str = "id,name,x,y,load\n0,Yard,0,0,0\n1,Mill,3,4,1\n2,Inn,6,8,1\n";

fn with_matrix(places: &str, name: &str, matrix: &str) -> Result<Import> {
    let mut workbook = Workbook::from_text("day", places)?;
    let mut layouts = guess_layout(&workbook);
    add_matrix(&mut workbook, &mut layouts, Workbook::from_text(name, matrix)?, None);
    import(&workbook, &layouts, &Answers::default(), None)
}

#[test]
fn depots_vehicles_windows_and_settings_may_have_sheets_of_their_own() {
    let workbook = book(&[
        ("Read me", "Fill in the other sheets.\nlat,the latitude\nlon,the longitude"),
        ("Dépôts", "Code,Nom,Lat,Lon,Ouverture,Fermeture\nN,Nord,48.9,2.3,6:00,20:00\nS,Sud,48.7,2.3,,"),
        ("Clients", "Code,Lat,Lon,Poids (kg)\n007,48.8,2.3,10\n8,48.8,2.4,20"),
        ("Créneaux", "Ligne,Client,Début,Fin\n1,7,8:00,9:00"),
        (
            "Flotte",
            "Type,Nombre,Capacité (t),Coût fixe,Coût/km,Dépôt,Dépôt arrivée,Début,Fin\n\
             Vélo,3,0.1,5,0.2,Sud,N,8:00,12:00\nCamion,,3.5,90,1,N,ouvert,,",
        ),
        ("Paramètres", "Vitesse (km/h),25\nTemps de service,4\nCouleur,bleu"),
    ]);
    let import = answered(&workbook, &Answers::default()).unwrap();
    assert_says(&import.remarks.notes, "sheet \"Read me\" is ignored");
    assert_says(&import.remarks.notes, "row 3 (\"Couleur\") is ignored");
    let instance = sound(import);
    assert_eq!((instance.depots.len(), instance.depots[0].hours), (2, Window::between(360.0, 1200.0)));
    assert_eq!(windows(&instance), [(Some(480.0), Some(540.0)), (None, None)]);
    assert_eq!((instance.speed, instance.customers[0].service), (25.0, 4.0));
    let fleet: Vec<_> =
        instance.fleet.iter().map(|kind| (&*kind.name, kind.count, kind.capacity[0], kind.start, kind.end)).collect();
    assert_eq!(
        fleet,
        [("Vélo", Some(3), Some(100.0), 1, End::Depot(0)), ("Camion", Some(1), Some(3500.0), 0, End::LastStop)]
    );
    assert_eq!(
        (instance.fleet[0].fixed_cost, instance.fleet[0].distance_cost, instance.fleet[0].shift.latest),
        (5.0, 0.2, Some(720.0))
    );
}

#[test]
fn a_column_that_numbers_vehicles_does_not_count_them() {
    let workbook = book(&[("Stops", PLACES), ("Fleet", "Vehicle number,Capacity,Depot ID\n1,10,0\n2,20,0")]);
    let fleet = sound(answered(&workbook, &Answers::default()).unwrap()).fleet;
    assert_eq!(
        fleet.iter().map(|kind| (&*kind.name, kind.count)).collect::<Vec<_>>(),
        [("1", Some(1)), ("2", Some(1))]
    );
}

#[test]
fn a_fault_names_its_sheet_and_a_second_list_of_stops_is_not_passed_over_in_silence() {
    let workbook = book(&[("Town", PLACES), ("Coast", PLACES), ("Vans", "name,capacity\nbig,lots")]);
    let import = answered(&workbook, &Answers::default()).unwrap();
    assert_eq!(faults(&import), ["sheet \"Vans\", row 2, column B \"capacity\": \"lots\" is not a number"]);
    assert_says(&import.remarks.warnings, "sheet \"Coast\" is ignored");
}

#[test]
fn a_matrix_is_read_in_each_of_its_usual_shapes() {
    let shapes = [
        ",0,1,2\n0,0,7,9\n1,8,0,4\n2,9,4,0",
        "km,Inn,Yard,Mill\nMill,4,8,\nYard,9,,7\nInn,,9,4",
        "0,7,9\n8,0,4\n9,4,0",
        "Yard,Mill,Inn\n0,7,9\n8,0,4\n9,4,0",
        "Yard,0,7,9\nMill,8,0,4\nInn,9,4,0",
        "Distances (m)\nfrom/to,0,1,2,9\n0,0,7000,9000,1\n1,8000,0,4000,1\n2,9000,4000,0,1\n9,1,1,1,0",
        "from,to,distance\n0,1,7\n1,0,8\n0,2,9\n2,0,9\n1,2,4\n2,1,4",
    ];
    for shape in shapes {
        let instance = with_matrix(PLACES, "legs", shape).unwrap_or_else(|error| panic!("{shape}: {error}")).instance;
        assert_eq!(
            [instance.distance(0, 1), instance.distance(1, 0), instance.distance(2, 1)],
            [7.0, 8.0, 4.0],
            "{shape}"
        );
    }
    let half = with_matrix(PLACES, "half", ",0,1,2\n0,0\n1,8,0\n2,no way,4,0").unwrap().instance;
    assert_eq!([half.distance(0, 1), half.distance(0, 2)], [8.0, f64::INFINITY]);
}

#[test]
fn a_time_matrix_leaves_distances_straight_and_may_stand_in_for_coordinates() {
    let seconds = "0,60,120\n60,0,90\n120,90,0";
    let instance = with_matrix(PLACES, "durations_sec", seconds).unwrap().instance;
    assert_eq!((instance.distance(0, 1), instance.time(1, 2)), (5.0, 1.5));
    let sketch = with_matrix("id,load\n0,0\n1,1\n2,1\n", "times", seconds).unwrap().instance;
    assert_eq!((sketch.space, sketch.time(0, 2)), (Space::Sketch, 120.0));
}

#[test]
fn a_matrix_that_does_not_fit_names_the_place_and_the_cause() {
    let refusal = |matrix| with_matrix(PLACES, "m", matrix).unwrap_err().to_string();
    assert_eq!(refusal(",Yard,Mill\nYard,0,1\nMill,1,0"), "matrix \"m\": there is no row for \"2\"");
    assert_eq!(refusal("0,7,9\n8,0,far\n9,4,0"), "matrix \"m\", row 2, column C: \"far\" is not a number");
    assert!(refusal("0,7,9\n8,0,\n9,4,0").contains("row 2, column C: the leg from \"1\" to \"2\" is missing"));
}

#[test]
fn xls_and_ods_read_as_the_text_that_they_were_made_from() {
    let expected = read(include_str!("day.csv"));
    assert_eq!(windows(&expected)[0], (Some(1410.0), Some(1455.0)));
    for bytes in damage::FIXTURES {
        assert_eq!(sound(read_bytes(bytes).unwrap()), expected);
    }
}

#[test]
fn a_vehicles_weight_is_its_capacity_and_its_position_a_depot() {
    let vans = "id,Weight (t),Cost per mile,Start lat,Start lon,End lat,End lon\n\
        A,2,1.609344,48.1,2.1,48.1,2.1\nB,3,0,48.1,2.1,48.4,2.4";
    let workbook = book(&[("Orders", "lat,lon,kg\n48.2,2.2,5"), ("Fleet", vans)]);
    let instance = sound(answered(&workbook, &Answers::default()).unwrap());
    let fleet: Vec<_> = instance.fleet.iter().map(|it| (it.capacity[0], it.distance_cost, it.start, it.end)).collect();
    assert_eq!(fleet, [(Some(2000.0), 1.0, 0, End::Start), (Some(3000.0), 0.0, 0, End::Depot(1))]);
    assert_eq!(instance.depots.iter().map(|depot| depot.location.y).collect::<Vec<_>>(), [48.1, 48.4]);
}

#[test]
fn a_type_tells_a_depots_row_of_windows_from_that_of_a_customer_with_its_id() {
    let workbook = book(&[
        ("Depots", "id,x,y\n1,0,0"),
        ("Stops", "id,x,y\n1,5,5"),
        ("Hours", "id,kind,from,to\n1,depot,6:00,20:00\n1,customer,8:00,9:00"),
    ]);
    let instance = sound(answered(&workbook, &Answers::default()).unwrap());
    assert_eq!((instance.depots[0].hours.opens(), windows(&instance)), (360.0, vec![(Some(480.0), Some(540.0))]));
}

#[test]
fn a_list_of_legs_may_have_coordinates_of_its_own() {
    let legs = "from,to,km,via lat,via lon\nYard,Mill,7,1.5,2.5\nYard,Inn,9,1.5,2.5\nMill,Inn,4,1.5,2.5";
    let instance = sound(answered(&book(&[("A", PLACES), ("B", legs)]), &Answers::default()).unwrap());
    assert_eq!(instance.distance(0, 1), 7.0);
}

#[test]
fn a_lone_letter_in_a_name_is_a_unit_only_where_one_is_expected() {
    let first_leg = |name| with_matrix(PLACES, name, "0,7,9\n8,0,4\n9,4,0").unwrap().instance.distance(0, 1);
    assert_eq!(
        ["m_table", "plan m", "dist_m", "legs (m)", "legs in m"].map(first_leg),
        [7.0, 7.0, 0.007, 0.007, 0.007]
    );
}

#[test]
fn a_programs_largest_number_means_no_way() {
    for matrix in ["0,7,4294967295\n8,0,4\n9,4,0", "from,to,metres\n0,1,7\n0,2,2147483647\n1,2,4"] {
        assert_eq!(with_matrix(PLACES, "legs", matrix).unwrap().instance.distance(0, 2), f64::INFINITY);
    }
}

#[test]
fn a_layout_that_is_not_read_is_told_so() {
    let files = [
        ("id,a,b,c\nx,1,2,3\ny,4,5,6\n", "a column for each place"),
        (",a,b\na,0,4\nb,4,0\n", "it looks like a matrix"),
        ("A made-up instance\nwith two stops\n", "no benchmark format that is known"),
        // Sizes and then places, but not as Li and Lim or Cordeau have them.
        ("2 4 480 3 30\n0 0.000 0.000 0 0 0 480\n1 -1.198 -5.164 3 1 0 480\n", "this layout is not one that is read"),
        ("2 90 1\n0 1 1 0 0 90 0\n1 2 2 5 0 90 3\n", "this layout is not one that is read"),
        ("20 160 999 0\n30 40\n37 52 7\n", "this layout is not one that is read"),
    ];
    for (text, cause) in files {
        let refusal =
            crate::formats::open::open_bytes("day", text.as_bytes()).and_then(|_| read_bytes(text.as_bytes()));
        assert_says(&[refusal.unwrap_err()], cause);
    }
}
