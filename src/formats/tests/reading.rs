use super::*;
use crate::formats::text::decode;
use crate::model::{Customer, Depot, End, Space, VehicleType};

/// A depot at the origin, and a customer at a distance of √13 = 3.6055…
fn two_points(keys: &str) -> Instance {
    read(format!("{keys}\nDIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n2 2 3\n"))
}

#[test]
fn a_solomon_file_gives_its_depot_customers_and_fleet() {
    let instance = read(SOLOMON);
    assert_eq!((instance.name(), instance.customers.len()), ("Square", 3));
    assert_eq!(instance.depots, [Depot::new("0", 0.0, 0.0).with_hours(0.0, 300.0)]);
    let second = Customer::new("2", 40.0, 30.0).with_demand(10.0).with_window(60.0, 200.0).with_service(5.0);
    assert_eq!(instance.customers[1], second);
    assert_eq!(instance.fleet, [VehicleType::new("Vehicle").with_count(3).with_capacity(20.0)]);
    let beside = edited(SOLOMON, "VEHICLE\nNUMBER     CAPACITY\n   3          20", "VEHICLE NUMBER 3\nCAPACITY 20");
    assert_eq!(read(beside), instance);
}

#[test]
fn a_solomon_file_may_have_any_name_and_its_own_column_headings() {
    assert_eq!(read(edited(SOLOMON, "Square", "Customers on Monday")).name(), "Customers on Monday");
    let text = edited(SOLOMON, "XCOORD.   YCOORD.", "EAST NORTH");
    let Ok(Opened::Instance { scenario, notes, .. }) = open_bytes("", text.as_bytes()) else { panic!("{text}") };
    assert_eq!(*scenario.instance, read(SOLOMON));
    assert!(notes[0].text.starts_with("The headings on line 8 are not the usual ones."), "{notes:?}");
}

#[test]
fn equal_vehicles_in_a_row_make_one_type() {
    let instance = read(TWO_DEPOTS);
    let kind = |name, count| VehicleType::new(name).with_count(count).with_longest_duration(200.0);
    let expected = [
        kind("Vehicle A", 2).with_capacity(10.0).with_costs(5.0, 1.0),
        kind("Vehicle B", 1).with_capacity(10.0).with_costs(5.0, 1.0).with_depots(1, Some(1)),
        kind("Vehicle C", 1).with_capacity(30.0).with_costs(20.0, 1.0).with_depots(1, Some(1)),
    ];
    assert_eq!(instance.fleet, expected);
    assert_eq!(instance.depots[1], Depot { listed_after: 1, ..Depot::new("3", 50.0, 0.0).with_hours(20.0, 400.0) });
    let last = Customer::new("5", 56.0, 8.0).with_demand(9.0).with_returns(2.0).with_window(100.0, 150.0);
    assert_eq!(instance.customers[2], last.with_service(5.0));
}

#[test]
fn the_edge_weight_type_and_the_problem_type_settle_each_distance() {
    let cases = [
        ("TYPE: CVRP\nEDGE_WEIGHT_TYPE: EUC_2D", 4.0),
        ("TYPE: TSP\nEDGE_WEIGHT_TYPE: EUC_2D", 4.0),
        ("TYPE: HFVRP\nEDGE_WEIGHT_TYPE: EUC_2D", 13_f64.sqrt()),
        ("TYPE: CVRP\nEDGE_WEIGHT_TYPE: EXACT_2D", 13_f64.sqrt()),
        ("EDGE_WEIGHT_TYPE: FLOOR_2D\nSCALE: 10", 3.6),
        ("EDGE_WEIGHT_TYPE: EUC_2D\nSCALE: 100", 3.61),
        ("EDGE_WEIGHT_TYPE: CEIL_2D", 4.0),
        ("EDGE_WEIGHT_TYPE: MAN_2D", 5.0),
        ("EDGE_WEIGHT_TYPE: MAX_2D", 3.0),
        // √1.3, rounded up.
        ("EDGE_WEIGHT_TYPE: ATT", 2.0),
        // acos(cos 2° × cos 3°) is 3.605°, at 111.32 km a degree, rounded up.
        ("EDGE_WEIGHT_TYPE: GEO", 402.0),
    ];
    for (keys, distance) in cases {
        assert_eq!(two_points(keys).distance(0, 1), distance, "{keys}");
    }
}

#[test]
fn the_problem_type_and_distance_shape_the_fleet() {
    assert_eq!(two_points("TYPE: TSP").fleet[0].count, Some(1));
    assert_eq!(two_points("TYPE: CVRP").fleet[0].count, None);
    assert_eq!(two_points("TYPE: OVRP").fleet[0].end, End::LastStop);
    assert_eq!(two_points("DISTANCE: 200").fleet[0].longest_duration, Some(200.0));
    assert_eq!(two_points("VEHICLES_MAX_DISTANCE: 90").fleet[0].longest_distance, Some(90.0));
}

#[test]
fn every_matrix_layout_gives_the_same_distances() {
    let layouts = [
        ("FULL_MATRIX", "9999 30 50 40 30 9999 40 50 50 40 9999 30 40 50 30 9999"),
        ("UPPER_ROW", "30 50 40\n40 50\n30"),
        ("UPPER_COL", "30 50 40 40 50 30"),
        ("LOWER_DIAG_ROW", "0 30 0 50 40 0 40 50 30 0"),
        ("UPPER_DIAG_ROW", "0 30 50 40 0 40 50 0 30 0"),
    ];
    for (layout, values) in layouts {
        assert_eq!(read(edited(&edited(TRIANGLE, "LOWER_ROW", layout), "30\n50 40\n40 50 30", values)), read(TRIANGLE));
    }
}

#[test]
fn a_directed_matrix_follows_a_depot_that_is_not_listed_first() {
    let instance = read("DIMENSION: 3\nEDGE_WEIGHT_SECTION\n0 1 2\n3 0 4\ninf 6 0\nDEPOT_SECTION\n2\n");
    let from = |node| [0, 1, 2].map(|to| instance.distance(node, to));
    assert_eq!([0, 1, 2].map(from), [[0.0, 3.0, 4.0], [1.0, 0.0, 2.0], [6.0, f64::INFINITY, 0.0]]);
}

#[test]
fn a_file_with_no_coordinates_is_sketched_to_scale() {
    let instance = read(TRIANGLE);
    assert_eq!(instance.space, Space::Sketch);
    for (from, to) in [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)] {
        assert!((instance.straight_line(from, to) - instance.distance(from, to)).abs() < 0.01, "{from} to {to}");
    }
}

#[test]
fn the_last_columns_of_the_pickup_section_are_loads_or_partners_by_type() {
    let file = |kind, rows| {
        let places = "NODE_COORD_SECTION\n0 0 0\n2 1 1\n3 2 2\nDEPOT_SECTION\n1";
        read(format!("TYPE: {kind}\n{places}\nPICKUP_AND_DELIVERY_SECTION\n0 0 0 99 0 0 0\n{rows}"))
    };
    let loads = file("VRPSPDTW", "2 0 5 50 7 30 10\n3 0 0 60 7 0 0");
    let expected = Customer::new("2", 1.0, 1.0).with_window(5.0, 50.0).with_service(7.0);
    assert_eq!(loads.customers[0], expected.with_returns(30.0).with_demand(10.0));
    let (pickup, link) = file("PDPTW", "2 -4 5 50 7 3 0\n3 4 0 60 7 0 2").pairs().next().unwrap();
    assert_eq!((pickup, link.partner, link.load[0]), (1, 0, 4.0));
}

#[test]
fn a_li_lim_file_gives_pairs_and_no_demand_from_the_depot() {
    let instance = read(LI_LIM);
    let pairs: Vec<_> = instance.pairs().map(|(pickup, link)| (pickup, link.partner, link.load[0])).collect();
    assert_eq!(pairs, [(1, 3, 7.0), (2, 0, 6.0)]);
    assert!(instance.customers.iter().all(|customer| customer.demand[0] == 0.0));
    assert_eq!(read(edited(LI_LIM, "2\t10\t1", "2\t10\t0")), instance);
}

#[test]
fn a_cordeau_file_gives_each_depot_its_vehicles() {
    let instance = read(CORDEAU);
    let fleet: Vec<_> =
        instance.fleet.iter().map(|kind| (kind.start, kind.capacity[0], kind.longest_duration)).collect();
    assert_eq!(fleet, [(0, Some(20.0), Some(150.0)), (1, Some(30.0), None)]);
    let first = Customer::new("1", 3.0, 4.0).with_service(2.0).with_demand(8.0).with_window(10.0, 90.0);
    assert_eq!((&instance.customers[0], instance.depots[1].listed_after), (&first, 3));
}

#[test]
fn encodings_line_ends_case_and_blank_lines_make_no_difference() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for text in BENCHMARKS {
        let marked = format!("\u{feff}{text}");
        let spellings = [
            utf16(&marked, u16::to_le_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            marked.into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("\n# A remark\n{}\u{1a}", text.replace('\n', " \r\n\r\n\t")).into_bytes(),
            text.to_lowercase().replace(' ', "\u{a0}").into_bytes(),
        ];
        for (index, bytes) in spellings.iter().enumerate() {
            let nameless = |instance| Instance { name: String::new(), ..instance };
            assert_eq!(nameless(read(bytes)), nameless(read(text)), "spelling {index} of {text}");
        }
    }
}

#[test]
fn a_windows_code_page_is_recognised() {
    let decoded = decode(b"NAME : Tourn\xe9e du march\xe9").unwrap();
    assert_eq!((decoded.text.as_str(), decoded.encoding), ("NAME : Tournée du marché", "windows-1252"));
}

#[test]
fn a_few_chinese_words_are_recognised_and_the_locale_settles_what_could_be_korean() {
    let gbk = |name: &str| encoding_rs::GBK.encode(&format!("id,name\n1,{name}\n")).0.into_owned();
    for name in ["李四", "客户", "面包店", "中山路"] {
        assert_eq!(decode(&gbk(name)).unwrap().text, format!("id,name\n1,{name}\n"));
    }
    let guess = |locale| crate::formats::text::guess_code_page(&gbk("仓库"), true, locale).name();
    assert_eq!(["zh_CN.UTF-8", "ko_KR.UTF-8"].map(guess), ["GBK", "EUC-KR"]);
}

#[test]
fn utf8_with_a_stray_byte_is_refused_and_not_taken_for_a_code_page() {
    for text in ["1,Café\n2,Mill", "1,北京市朝阳区"] {
        let refusal = decode(&[text.as_bytes(), b"\xe9\n"].concat()).err().unwrap().to_string();
        assert!(refusal.contains("not valid UTF-8"), "{refusal}");
    }
}

#[test]
fn a_table_with_a_benchmarks_words_is_still_a_table() {
    let tables = [
        "CUST NO.,XCOORD.,YCOORD.,DEMAND\n0,1,2,0\n1,3,4,5\n",
        "CUST NO.\tXCOORD.\tYCOORD.\n0\t1\t2\n1\t3\t4\n",
        "Name: Monday\nType: deliveries\nid,x,y\n1,2,3\n",
        "(draft) orders\nid;x;y\n1;2;3\n",
    ];
    for text in tables {
        assert!(matches!(open_bytes("", text.as_bytes()), Ok(Opened::Table(_))), "{text}");
    }
}
