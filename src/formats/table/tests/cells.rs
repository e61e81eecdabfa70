use super::*;
use crate::model::Point;

fn window_of(cell: &str) -> (Option<f64>, Option<f64>) {
    windows(&read(&format!("lat|lon|time window\n48.8|2.3|{cell}\n")))[0]
}

#[test]
fn both_ends_of_a_window_are_read_from_one_cell() {
    let cells = [
        "8:30-13:00",
        "8h30 – 13h",
        "de 8h30 à 13h00",
        "8:30 AM to 1 PM",
        "8.30-13 Uhr",
        "8:30-1pm",
        "[510, 780]",
        "von 08:30 bis 13:00",
        "2026-03-02T08:30:00Z/2026-03-02T13:00:00Z",
        "2026-03-02 08:30 - 13:00",
        "0830-1300",
    ];
    for cell in cells {
        assert_eq!(window_of(cell), (Some(510.0), Some(780.0)), "{cell}");
    }
    assert_eq!(window_of("9:00-00:00"), (Some(540.0), Some(1440.0)));
    assert_eq!(window_of("1-3pm"), (Some(780.0), Some(900.0)));
}

#[test]
fn either_end_of_a_window_may_be_missing() {
    for cell in ["8:30-", "after 8:30", "ab 8:30", "à partir de 8h30"] {
        assert_eq!(window_of(cell), (Some(510.0), None), "{cell}");
    }
    for cell in ["-8:30", "before 8:30", "bis 8:30", "hasta las 8:30"] {
        assert_eq!(window_of(cell), (None, Some(510.0)), "{cell}");
    }
}

#[test]
fn plain_numbers_are_minutes_unless_they_cannot_be() {
    for (from, to) in [
        ("510", "780"),
        ("8.5", "13"),
        ("30600", "46800"),
        ("8.30", "13.00"),
        ("0.354167", "0.541667"),
        ("46083.354167", "46083.541667"),
    ] {
        let instance = read(&format!("lat,lon,from,to\n48.8,2.3,{from},{to}\n"));
        assert_eq!(windows(&instance), [(Some(510.0), Some(780.0))], "{from}");
    }
    let mixed = imported("lat,lon,from,to\n48.8,2.3,8:00,9:00\n48.8,2.3,8,9:00\n");
    assert_says(&faults(&mixed), "row 3, column C \"from\": 8 among clock times may be hours or minutes");
}

#[test]
fn times_in_an_unknown_form_are_bad_rows_and_no_ignored_column() {
    let import = imported("lat,lon,from,to\n48.8,2.3,Mon 8:00,Mon 9:00\n");
    assert_says(&faults(&import), "row 2, column C \"from\": \"Mon 8:00\" is not a time");
}

#[test]
fn dates_count_from_the_first_day_in_either_order() {
    for (evening, morning) in [
        ("02/03/2026", "03/03/2026"),
        ("3/2/2026", "3/3/2026"),
        ("2026-02-28", "2026-03-01"),
        ("31-Mar-26", "1 Apr 2026"),
        ("mar. 30 juin 2026", "July 1st 2026"),
    ] {
        let instance = read(&format!("lat,lon,from,to\n48.8,2.3,{evening} 23:00,{morning} 1:00 AM\n"));
        assert_eq!(windows(&instance), [(Some(1380.0), Some(1500.0))], "{evening}");
    }
    assert_eq!(date::show_days(46_083.5), "2026-03-02 12:00");
}

#[test]
fn a_date_that_is_in_no_calendar_is_a_bad_row() {
    let bad_rows = |date| faults(&imported(&format!("lat,lon,from\n48.8,2.3,{date} 8:00\n")));
    for date in ["31/02/2026", "2026-04-31", "29 Feb 2026", "13/13/2026"] {
        assert_eq!(bad_rows(date), ["row 2, column C \"from\": there is no such date"], "{date}");
    }
    assert_eq!(bad_rows("29/02/2028"), [""; 0]);
}

#[test]
fn a_window_runs_past_midnight_only_within_a_night_shift() {
    let day =
        |hours| format!("id,lat,lon,window\ndepot,48.8,2.3,{hours}\na,48.8,2.3,23:00-1:00\nb,48.8,2.3,2:00-3:00\n");
    for hours in ["22:00-6:00", ""] {
        assert_eq!(windows(&read(&day(hours))), [(Some(1380.0), Some(1500.0)), (Some(1560.0), Some(1620.0))]);
    }
    assert_says(&faults(&imported(&day("7:00-18:00"))), "row 3, column D \"window\": the window ends (01:00) before");
}

#[test]
fn a_number_that_reads_both_ways_is_settled_by_its_neighbours_or_refused() {
    assert_eq!(demands(&read("x;y;load\n1;1;1.250\n2;2;7,5\n3;3;1 000,5\n")), [1250.0, 7.5, 1000.5]);
    assert_eq!(demands(&read("x,y,load\n1.5,1,\"1,250\"\n2,2,1.250\n")), [1250.0, 1.25]);
    let workbook = Workbook::from_text("day", "lat;lon;load\n48.85;2.35;1,250\n").unwrap();
    let doubtful = answered(&workbook, &Answers::default()).unwrap();
    assert_says(&faults(&doubtful), "row 2, column C \"load\": \"1,250\" is ambiguous (1.25 or 1250)");
    let told = answered(&workbook, &Answers { decimal: Some(Decimal::Comma), ..Answers::default() }).unwrap();
    assert_eq!(demands(&sound(told)), [1.25]);
}

#[test]
fn units_in_cells_and_headers_are_converted() {
    let instance = read("x,y,weight,service,capacity (t),speed (mph)\n1,1,12 kg,1h30,2,10\n2,2,0.5 t,90 s,,\n");
    assert_eq!(demands(&instance), [12.0, 500.0]);
    assert_eq!((instance.customers[0].service, instance.customers[1].service), (90.0, 1.5));
    assert_eq!((instance.fleet[0].capacity[0], instance.speed), (Some(2000.0), 16.09344));
}

#[test]
fn coordinates_are_read_from_one_cell_and_from_degrees_and_minutes() {
    for text in ["name;GPS\na;48.5, -2.25", "name;geometry\na;POINT (-2.25 48.5)", "lat;lon\n48°30'N;2°15'0\"W"] {
        assert_eq!(read(text).customers[0].location, Point { x: -2.25, y: 48.5 }, "{text}");
    }
}

#[test]
fn an_id_keeps_the_zeros_that_its_number_format_shows() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet().write_row(0, 0, ["id", "x", "y"]).unwrap().write_row(1, 1, [1, 2]).unwrap();
    sheet.write_with_format(1, 0, 7, &rust_xlsxwriter::Format::new().set_num_format("000")).unwrap();
    assert_eq!(sound(read_bytes(&workbook.save_to_buffer().unwrap()).unwrap()).customers[0].id, "007");
}

#[test]
fn quotes_may_be_padded_but_must_be_closed() {
    let instance = read("id, name, x, y\n=\"007\", \"Mill, \"\"Old\"\"\nLane\" , 1, 2\n8,\"Le Nid\" bar,3,4\n");
    let names: Vec<_> = instance.customers.iter().map(|stop| (&*stop.id, &*stop.name)).collect();
    assert_eq!(names, [("007", "Mill, \"Old\"\nLane"), ("8", "\"Le Nid\" bar")]);
    for text in ["id,name,x,y\n1,\"Mill,1,2\n2,Inn,3,4\n", "id,name,x,y\n1,\"Mill,1,2\n2,Inn,3,4\n3,Bar\",5,6\n"] {
        let refusal = Workbook::from_text("day", text).unwrap_err().to_string();
        assert_eq!(refusal, "row 2, column B: a quotation mark is opened and not closed");
    }
}
