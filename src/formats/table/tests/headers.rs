use super::*;

/// The key of the role that each header gets above the cell that goes with it, or `-`.
fn roles(header: &str, row: &str) -> String {
    let workbook = Workbook::from_text("day", &format!("{header}\n{row}\n")).unwrap();
    let columns = &guess_layout(&workbook)[0].columns;
    columns
        .iter()
        .map(|column| column.role.filter(|_| !column.is_unused()).map_or("-", Role::key))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn headers_are_known_in_five_languages_and_any_style() {
    let headers = [
        "Order #;Customer;Lat;Long;Qty;Ready Time;Due Time;Stop duration",
        "customerId;customerName;geoLat;geoLng;weightKg;timeWindowStart;timeWindowEnd;serviceTimeMin",
        "CUSTOMER_NO;COMPANY;CUSTOMER_LATITUDE;CUSTOMER_LONGITUDE;PALLETS;OPEN;CLOSE;UNLOAD_MINUTES",
        "orderid;name;lat_wgs84;lon_wgs84;parcels;twstart;twend;servicetime",
        "Ref;Recipient;Latitude (deg);Longitude (deg);Load [kg];Deliver from;Deliver by;Time at stop (min)",
        "N° client;Raison sociale;Latitude;Longitude;Poids (kg);Au plus tôt;Au plus tard;Temps de service",
        "Code;Client;Lat.;Long.;Nb de colis;De;À;Durée de l'arrêt",
        "Kundennummer;Kundenname;Breite;Länge;Liefermenge;Zeitfenster von;Zeitfenster bis;Entladezeit",
        "Kd.-Nr.;Firma;Breitengrad;Laengengrad;Gewicht in kg;Früheste Ankunft;Späteste Ankunft;Servicezeit",
        "Nº pedido;Cliente;Latitud;Longitud;Bultos;Desde;Hasta;Tiempo de descarga",
        "Código do cliente;Nome;Latitude;Longitude;Quantidade;Início da janela;Fim da janela;Tempo de atendimento",
        "ID;Razão social;LAT;LNG;Peso;Horário de abertura;Horário de fechamento;Duração",
    ];
    let wrong = headers.map(|header| (header, roles(header, "7;Mill;48.85;2.35;3;8:00;9:00;5")));
    let wrong: Vec<_> =
        wrong.iter().filter(|(_, roles)| roles != "id name lat lon demand earliest latest service").collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_benchmark_header_gives_a_plane_with_plain_times() {
    let instance = read(
        "CUST NO.,XCOORD.,YCOORD.,DEMAND,READY TIME,DUE DATE,SERVICE TIME\n1,40,50,0,0,1200,0\n\
             2,45,68,10,900,967,90\n",
    );
    assert_eq!((instance.depots[0].id.as_str(), instance.clock, instance.speed), ("1", false, 60.0));
    assert_eq!(windows(&instance), [(Some(900.0), Some(967.0))]);
}

#[test]
fn headers_that_only_share_a_word_with_a_role_are_ignored() {
    let header = "Phone number,Postal code,Service type,Start date,From,Order total,lat,lon,Unit price,Due date";
    assert_eq!(
        roles(header, "0612,75001,express,2026-03-02,Paris,20,48.85,2.35,3,2026-03-02"),
        "- postcode - - - - lat lon - -"
    );
}

#[test]
fn a_stop_is_not_named_after_its_address_or_its_vehicle() {
    let header = "Vehicle ID,Address,Kunde,Depot name,lat,lon,Delivery time,Lieferzeit";
    assert_eq!(
        roles(header, "v1,1 High St,Mill,North,48.85,2.35,30,8:00-9:00"),
        "assigned-vehicle address name - lat lon - window"
    );
}

#[test]
fn a_shop_called_total_is_kept_but_summed_coordinates_are_not() {
    assert_eq!(read("name,x,y\nMill,1,2\nInn,2,3\nTotal,4,4\n").customers.len(), 3);
    assert_eq!(read("name,x,y\nMill,1,2\nInn,2,3\nTotal,3,5\n").customers.len(), 2);
}

#[test]
fn a_header_may_take_two_rows() {
    let instance = read("Name,X,Y,Time window,,Load\n,,,From,To,kg\nMill,1,2,9:00,10:00,3\n");
    assert_eq!((windows(&instance), demands(&instance)), (vec![(Some(540.0), Some(600.0))], vec![3.0]));
}

#[test]
fn a_second_column_for_a_role_is_named_in_a_warning() {
    let import = imported("id,x,y,Gewicht,weight\n1,0,0,2,300\n");
    assert_eq!(demands(&import.instance), [300.0]);
    assert_says(&import.remarks.warnings, "column D \"Gewicht\" is only carried as text: it could be the demand");
}

#[test]
fn titles_a_row_of_units_and_totals_are_left_out_and_listed() {
    let import = imported(
        "sep=;\nMonday\n\nId;X;Y;Load;Service\n;;;kg;s\na;1;2;3;120\nId;X;Y;Load;Service\nb;2;1;4;60\n\
             Total;;;7;\nPrinted on Monday\n",
    );
    for part in
        ["row 2 (\"Monday\") is above", "row 7 is the header again", "Row 9 is a row of totals", "row 10 is a remark"]
    {
        assert_says(&import.remarks.notes, &part.replace("Row", "row"));
    }
    assert_eq!(sound(import).customers.iter().map(|stop| stop.service).collect::<Vec<_>>(), [2.0, 1.0]);
}

#[test]
fn rows_with_no_header_are_read_by_their_cells_with_a_warning() {
    let import = imported("007\tOld Mill\t48.8512\t2.3512\t8:00\t9:00\n8\tNew Mill\t48.8612\t2.3312\t9:00\t10:00\n");
    assert_says(&import.remarks.warnings, "has no header");
    let stop = &import.instance.customers[0];
    assert_eq!(
        (&*stop.id, &*stop.name, stop.location.y, stop.windows.span().latest),
        ("007", "Old Mill", 48.8512, Some(540.0))
    );
}

#[test]
fn unknown_words_and_digits_weaken_a_header_only_until_its_cells_bear_it_out() {
    let cases = [
        ("parcel_billed_weight", "60", "demand"),
        ("Peso dos produtos embalados (kg)", "60", "demand"),
        ("passenger_count", "2", "demand"),
        ("CUSTNO", "7", "id"),
        ("latset", "8:00", "latest"),
        ("Load 1", "60", "demand"),
        ("shipment_kg", "60", "demand"),
        ("on-site visit minutes", "45", "service"),
        ("Wunschtermin von", "8:00", "earliest"),
        ("agreed slot", "8:00-9:00", "window"),
        ("TW1", "8:00-9:00", "window"),
        ("Consignment ID", "A7", "id"),
        ("parcel_billed_weight", "heavy", "-"),
        ("Price per kg", "3", "-"),
        ("Unit weight", "3", "-"),
        ("Load no.", "901", "-"),
        ("Wunschtermin von", "8", "-"),
        ("Actual start", "8:00", "-"),
        ("Travel time (min)", "12", "-"),
        ("Height", "3", "-"),
    ];
    for (header, cell, role) in cases {
        assert_eq!(roles(&format!("x;y;{header}"), &format!("1;2;{cell}")), format!("x y {role}"), "{header}");
    }
}

#[test]
fn a_misspelt_header_is_read_with_a_warning() {
    let import = imported("x,y,wieght,earlist\n1,2,7,8:00\n");
    assert_says(&import.remarks.warnings, "column C \"wieght\" is taken for \"weight\", and read as the demand");
    assert_eq!((demands(&import.instance), windows(&import.instance)), (vec![7.0], vec![(Some(480.0), None)]));
}

#[test]
fn rival_columns_are_told_apart_by_their_cells() {
    assert_eq!(roles("x,y,Ladung,Gewicht der Ware", "1,2,77,60"), "x y - demand");
    assert_eq!(roles("x,y,Customer ref,Order no", "1,2,17,1\n1,2,17,2"), "x y - id");
    assert_eq!(roles("lat,lon,fixed_up_lat,fixed_up_lon", ",,48.1,2.1\n,,48.2,2.2\n48.3,2.3,48.3,2.3"), "- - lat lon");
    assert_eq!(roles("x,y,Demand day 1,Demand day 2", "1,2,3,4"), "x y demand -");
    assert_eq!(roles("Store lat,Store lon,Drop lat,Drop lon", "1,2,3,4"), "lat lon drop-lat drop-lon");
    assert_eq!(roles("x,y,Pickup quantity,Delivery quantity", "1,2,3,4"), "x y returns demand");
}

#[test]
fn an_unused_column_that_looks_like_a_load_a_time_or_a_position_is_warned_of() {
    let cases = [
        ("Foo", "12 kg", "looks like a load"),
        ("Net load aboard", "12", "looks like a load"),
        ("Num widgets", "12", "looks like a load"),
        ("Delivery time", "12", "looks like a time"),
        ("Lead time", "12", "looks like a time"),
        ("Foo", "8:30-9:00", "holds times of day"),
        ("Foo", "48.85123", "looks like a position"),
        ("Foo", "48.85 2.35", "looks like a position"),
    ];
    for (header, cell, doubt) in cases {
        assert_says(&imported(&format!("x;y;{header}\n1;2;{cell}\n")).remarks.warnings, doubt);
    }
    let plain = imported("x,y,Phone,Price,Notes\n1,2,0612345678,12.50,ring twice\n");
    assert_eq!(plain.remarks.warnings, [""; 0]);
}
