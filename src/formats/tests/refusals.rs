use super::*;
use crate::formats::sol;

#[test]
fn a_bad_solomon_file_is_refused_with_the_line_and_cause() {
    let cases = [
        ("15", "-15", "line 13: the demand \"-15\" is negative"),
        ("15", "NaN", "line 13: the demand \"NaN\" is not a finite number"),
        ("40          0", "inf 0", "line 13: x \"inf\" is not a finite number"),
        ("40          0", "1e300 0", "line 13: x \"1e300\" is beyond the limit"),
        ("15", "1,5", "line 13: the demand \"1,5\" is not a number: use a decimal point"),
        ("15", "", "line 13: expected 7 values"),
        ("60        200", "200 60", "line 12: the window ends (60) before it starts (200)"),
        ("    2  ", "    1  ", "line 12: node 1 is already listed on line 11"),
        ("CAPACITY", "CAPACTIY", "line 4: unknown heading \"CAPACTIY\": did you mean CAPACITY?"),
        ("   3          20\n", "", "line 6: expected the number of vehicles"),
        ("READY TIME  DUE DATE", "DUE DATE READY TIME", "line 8: the columns must be, in this order"),
    ];
    assert_refused(SOLOMON, &cases);
}

#[test]
fn a_bad_vrplib_file_is_refused_with_the_line_and_cause() {
    let cases = [
        ("DEMAND_SECTION", "DEMANDS_SECTON", "line 14: unknown key \"DEMANDS_SECTON\": did you mean DEMAND_SECTION?"),
        ("EUC_2D", "EUC2D", "line 7: unknown or unsupported EDGE_WEIGHT_TYPE \"EUC2D\": did you mean EUC_2D?"),
        ("DIMENSION : 5", "DIMENSION : 6", "line 8: NODE_COORD_SECTION has 5 rows, but DIMENSION is 6"),
        ("VEHICLES : 4", "VEHICLES : 5", "line 32: CAPACITY_SECTION has 4 rows, but VEHICLES is 5"),
        ("4 6\n", "2 6\n", "line 18: node \"2\" is already listed on line 16"),
        ("4 6\n", "9 6\n", "line 18: there is no node 9"),
        ("5 100 150", "5 150 100", "line 31: the window ends"),
        ("3 3\n", "3 2\n", "line 45: node \"2\" is not a depot"),
        ("SERVICE_TIME : 5", "VEHICLES : 5", "line 6: VEHICLES is already given on line 4"),
        ("EOF", "EOF\nCAPACITY : 3", "line 52: the file goes on after EOF"),
    ];
    assert_refused(TWO_DEPOTS, &cases);
    let cases = [
        ("40 50 30", "40 50", "line 7: a LOWER_ROW of 4 nodes has 6 values, but this section has 5"),
        ("50 40", "50 -40", "line 9: the edge weight \"-40\" is negative"),
        ("DEMAND_SECTION\n1 0\n2 3\n3 3\n4 3\n", "", "line 4: there is a CAPACITY but no DEMAND_SECTION"),
    ];
    assert_refused(TRIANGLE, &cases);
}

#[test]
fn a_constraint_that_is_not_supported_is_refused_by_name() {
    let cases = [
        ("BACKHAUL_SECTION", "MUTUALLY_EXCLUSIVE_GROUP_SECTION", "line 20: groups of alternative customers"),
        ("MDVRPTW", "PVRP", "line 2: visits over several days"),
        ("MDVRPTW", "SDVRP", "line 2: a file of this TYPE needs a VEHICLES_ALLOWED_CLIENTS_SECTION: split deliveries"),
        ("EUC_2D", "EUC_3D", "line 7: three-dimensional coordinates"),
        ("DEMAND_SECTION\n1 0", "DEMAND_SECTION\n1 0 0", "line 15: several load dimensions"),
    ];
    assert_refused(TWO_DEPOTS, &cases);
    assert_refused(CORDEAU, &[("6 1 3", "5 1 3", "line 1: periodic"), ("6 1 3", "3 1 3", "line 1: site-dependent")]);
}

#[test]
fn a_header_that_claims_a_billion_is_refused_at_once() {
    let cases = [
        ("DIMENSION : 5", "DIMENSION : 1000000000", "line 3: DIMENSION \"1000000000\" is above the limit"),
        ("VEHICLES : 4", "VEHICLES : 1000000000", "line 4: the number of vehicles \"1000000000\" is above the limit"),
    ];
    assert_refused(TWO_DEPOTS, &cases);
    assert_refused(CORDEAU, &[("6 1 3", "6 1 1000000000", "line 1: the number of customers \"1000000000\" is above")]);
    let message = try_read("DIMENSION: 50000\nEDGE_WEIGHT_SECTION\n1").unwrap_err().to_string();
    assert_eq!(message, "line 2: a matrix of 50000 places is above the limit of 3000");
}

#[test]
fn pairs_that_do_not_agree_are_refused() {
    let cases = [
        ("5\t0\t4", "5\t0\t9", "line 4: node 2 is paired with 9, which is no customer"),
        ("5\t0\t4", "5\t0\t1", "line 4: node 2 is paired with 1, which does not name it in return"),
        ("-7", "-5", "line 4: node 2 loads 7, but its delivery unloads 5"),
    ];
    assert_refused(LI_LIM, &cases);
}

#[test]
fn what_is_no_instance_is_called_what_it_is() {
    let cases: [(&[u8], &str); 5] = [
        (b"NAME : Tourn\xc3\xa9e\nTYPE : \xff", "line 2: this is not valid UTF-8"),
        (b" \n\n", "the file is empty"),
        (b"\x7fELF\x02\x01\0\0\0\0\0\0\x03\x01", "the file is neither text nor a workbook"),
        (b"Route #1: 1 2\nCost 3", "this is a plan"),
        (b"\xef\xbb\xbfNAME : a\nTYPE : \xff", "line 2: this is not valid UTF-8"),
    ];
    for (bytes, expected) in cases {
        let message = try_read(bytes).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn a_bad_plan_is_refused_with_the_line_and_cause() {
    let cases = [
        ("Route #1: 1 4", "line 1: there is no stop 4: the instance's places are 0 to 3"),
        ("Route #1: 1 two", "line 1: the stop \"two\" is not a whole number"),
        ("Route #1: 1\n\nRuote #2: 2", "line 3: unknown key \"Ruote\": did you mean Route?"),
        ("Route #1: 1\n2 3", "line 2: expected a route"),
        ("Dear driver", "there is no route"),
    ];
    for (text, expected) in cases {
        let message = sol::read(text, &read(SOLOMON)).err().unwrap().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}
