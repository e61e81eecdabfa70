use super::*;
use crate::model::Point;

fn listed(text: &str) -> Vec<String> {
    let workbook = Workbook::from_text("day", text).unwrap();
    address_rows(&workbook, &guess_layout(&workbook), &Answers::default())
        .unwrap()
        .into_iter()
        .map(|row| row.address)
        .collect()
}

#[test]
fn an_address_is_put_together_from_one_cell_or_several() {
    let tables = [
        "id;Adresse de livraison\n1;Mill Lane 5, 01234 York",
        "Kunde;Straße;Nr.;PLZ;Ort\nAlba;Mill Lane;5;01234;York",
        "Nr;Strasse und Hausnummer;PLZ Ort\n1;Mill Lane 5;01234 York",
        "Email address;Billing Street;Shipping Street;Shipping Address1;Shipping Zip;Shipping City\n\
         a@b.example;Bank Row 1;Mill Lane 5;Mill Lane 5;01234;York",
        "Cliente;Calle;Número;Código postal;Población\nAlba;Mill Lane;5;01234;York",
        "Name;Where\nAlba;Mill Lane 5, 01234 York",
        "Alba;Mill Lane 5, 01234 York\nBrice;Mill Lane 5, 01234 York",
    ];
    for table in tables {
        assert_eq!(listed(table)[0], "Mill Lane 5, 01234 York", "{table}");
    }
    assert_eq!(listed("Address 1,Address 2,City\n5 Mill Lane,2B,York"), ["5 Mill Lane, 2B, York"]);
    assert_eq!(listed("address\n\"5 Mill Lane, York\"\n6 Mill Lane"), ["5 Mill Lane, York", "6 Mill Lane"]);
    assert_eq!(
        listed("Pickup address,Delivery address,Delivery city\n1 A Road,2 B Road,York"),
        ["1 A Road", "2 B Road, York"]
    );
}

#[test]
fn rows_without_coordinates_go_where_their_addresses_are_found() {
    let text = "id,address,lat,lon\na,1 A Road,48.5,2.5\nb,2 B Road,0,0\nc,3 C Road,,\nd,4 D Road,,\ne,5 E Road,,\n";
    let point = Point { x: 2.25, y: 48.25 };
    let locations = [
        ("1 A Road", Location::Sure(point)),
        ("2 B Road", Location::Sure(point)),
        ("3 C Road", Location::Doubtful(point, "it has no number".into())),
        ("4 D Road", Location::Unknown("no such street".into())),
        ("9 Yard Road", Location::Sure(Point { x: 2.0, y: 48.0 })),
    ];
    let locations = locations.into_iter().map(|(address, location)| (address.into(), location)).collect();
    let answers = Answers { locations, depot: "9 Yard Road".parse().ok(), ..Answers::default() };
    let import = answered(&Workbook::from_text("day", text).unwrap(), &answers).unwrap();
    assert_eq!(import.instance.locations().map(|at| at.x).collect::<Vec<_>>(), [2.0, 2.5, 2.25, 2.25]);
    assert_says(&import.remarks.warnings, "row 4: the address \"3 C Road\" is doubtful: it has no number");
    assert_says(&faults(&import), "row 5, column B \"address\": the address \"4 D Road\" is not found: no such street");
    assert_says(&faults(&import), "row 6, column B \"address\": \"5 E Road\" has no coordinates, and needs a map");
}
