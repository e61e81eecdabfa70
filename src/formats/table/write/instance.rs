//! The instance, in lists that the reader takes back without a guess.

use super::grid::{Grid, Value, in_distance_unit};
use super::settings_rows;
use crate::formats::table::details;
use crate::formats::table::matrix::{NO_WAY, nodes_in_file_order};
use crate::formats::table::settings::{self, CLOCKS, SPACES};
use crate::model::fields::{self, Field, Record, Unit};
use crate::model::{Customer, Depot, Instance, Link, Source, Travel, VehicleType};

/// Two matrices of this size stay within the limits of the reader.
const MATRIX_PLACES: usize = 1_500;
/// In minutes. A spreadsheet's clock times are fractions of a day, and would not give later ones back exactly.
const LATEST_CLOCK_TIME: f64 = 1e6;

/// What the Type column says.
pub(crate) fn stop_type(customer: &Customer) -> &'static str {
    customer.link.map_or("customer", |link| if link.is_pickup { "pickup" } else { "delivery" })
}

/// Writes the fields of an instance's records as columns.
pub(super) struct FieldWriter<'a> {
    instance: &'a Instance,
    /// Times of day are clock times, unless these would lose something.
    as_clock: bool,
}

impl<'a> FieldWriter<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        fn fit_a_clock<R: Record>(instance: &Instance) -> bool {
            R::fields(instance).iter().filter(|field| field.unit.is_time_of_day()).all(|field| {
                let mut times = R::all(instance).filter_map(|record| field.get(record).number());
                times.all(|time| time.fract() == 0.0 && time < LATEST_CLOCK_TIME)
            })
        }
        let kinds_of_record =
            [fit_a_clock::<Depot>, fit_a_clock::<Customer>, fit_a_clock::<Link>, fit_a_clock::<VehicleType>];
        Self { instance, as_clock: instance.clock && kinds_of_record.iter().all(|fit| fit(instance)) }
    }

    /// Each record comes with its row. Fields with the same header share a column.
    pub fn fill<R: Record>(&self, grid: &mut Grid, fields: &[Field<R>], records: &[(usize, &R)]) {
        for field in fields {
            let is_minutes = field.unit == Unit::Duration || (field.unit.is_time_of_day() && !self.as_clock);
            let header = field.header() + if is_minutes { " (min)" } else { "" };
            grid.fill(&header, records.iter().map(|&(row, record)| (row, self.cell(field, record))));
        }
    }

    fn cell<R: Record>(&self, field: &Field<R>, record: &R) -> Value {
        match field.get(record) {
            // To the reader, a row with no count is one vehicle.
            fields::Value::Empty if field.unit.is_amount() && !field.is_optional => "unlimited".into(),
            fields::Value::Number(time) if field.unit.is_time_of_day() && self.as_clock => Value::Clock(time),
            fields::Value::Number(number) => number.into(),
            // A workbook does not keep the ids by which a VROOM file names its vehicles.
            fields::Value::Vehicle(own) => {
                format!("{} {}", self.instance.fleet[own.type_index].name, own.number + 1).into()
            }
            fields::Value::LastStop => "last stop".into(),
            other => other.text(self.instance).into(),
        }
    }
}

/// Depots and customers in the order of their file, by which `.sol` numbers them.
pub(super) fn places(instance: &Instance) -> Grid {
    let no_order = Customer::blank();
    let (mut stops, mut depots, mut links) = (Vec::new(), Vec::new(), Vec::new());
    let (mut types, mut pairs) = (Vec::new(), Vec::new());
    for (row, node) in nodes_in_file_order(instance).into_iter().enumerate() {
        let Some(index) = node.checked_sub(instance.depots.len()) else {
            // A depot has no demand and no service time, rather than unknown ones.
            stops.push((row, &no_order));
            depots.push((row, &instance.depots[node]));
            types.push((row, "depot".into()));
            continue;
        };
        let customer = &instance.customers[index];
        stops.push((row, customer));
        types.push((row, stop_type(customer).into()));
        if let Some(link) = &customer.link {
            links.push((row, link));
            pairs.push((row, format!("P{}", 1 + if link.is_pickup { index } else { link.partner }).into()));
        }
    }
    let (writer, mut grid) = (FieldWriter::new(instance), Grid::with_rows(instance.node_count()));
    let (labels, others): (Vec<_>, Vec<_>) =
        Customer::fields_in_use(instance).into_iter().partition(|field| field.unit == Unit::Label);
    writer.fill(&mut grid, &labels, &stops);
    grid.fill("Type", types);
    for field in others.chunks(1) {
        // Few stops use any one option, and those stand out among empty cells.
        let given = stops.iter().copied().filter(|(_, stop)| !field[0].is_optional || field[0].is_set(stop));
        writer.fill(&mut grid, field, &given.collect::<Vec<_>>());
    }
    writer.fill(&mut grid, &Depot::fields_in_use(instance), &depots);
    if !links.is_empty() {
        grid.fill("Pair", pairs);
        writer.fill(&mut grid, &Link::fields_in_use(instance), &links);
    }
    for header in instance.detail_headers() {
        let texts = stops.iter().map(|(row, stop)| (*row, stop.details.get(&header).into()));
        grid.fill(&details::header_for(&header), texts);
    }
    // With no column of names, a stop is called by its address.
    if instance.detail_headers().is_empty() { grid.without_empty(&["Name"]) } else { grid }
}

pub(super) fn vehicles(instance: &Instance) -> Grid {
    let mut fields = VehicleType::fields_in_use(instance);
    // The name and the amounts come first, and then when and where.
    fields.sort_by_key(|field| field.unit != Unit::Label && !field.unit.is_amount());
    let mut grid = Grid::with_rows(instance.fleet.len());
    FieldWriter::new(instance).fill(&mut grid, &fields, &instance.fleet.iter().enumerate().collect::<Vec<_>>());
    grid
}

pub(super) fn is_matrix_too_large(instance: &Instance) -> bool {
    let Travel::Matrix(matrix) = &instance.travel else { return false };
    matrix.tables().count() * instance.node_count().pow(2) > MATRIX_PLACES.pow(2)
}

pub(super) fn settings(instance: &Instance) -> Grid {
    // The kinds of load and the policy have rows of their own.
    let Instance {
        name,
        space,
        travel,
        speed,
        clock,
        epoch: _,
        depots: _,
        customers: _,
        fleet: _,
        load_kinds: _,
        policy: _,
        road_options: _,
        stand_ins: _,
    } = instance;
    let space = SPACES.iter().find(|(known, _)| known == space).map(|(_, name)| *name);
    let clock = CLOCKS.iter().find(|(known, _)| known == clock).map(|(_, name)| *name);
    let speed_key = if instance.distance_unit().is_some() { "Speed (km/h)" } else { "Speed (distance an hour)" };
    let mut rows: Vec<(&str, Value)> = vec![
        ("Name", name.as_str().into()),
        (settings::COORDINATES, space.into()),
        (settings::TIMES, clock.into()),
        (speed_key, (*speed).into()),
    ];
    match travel {
        Travel::Straight(rounding) => rows.push(("Rounding", rounding.to_string().into())),
        Travel::Matrix(_) if is_matrix_too_large(instance) => {
            rows.push((settings::NO_MATRIX, format!("a workbook holds one of up to {MATRIX_PLACES} places").into()));
        }
        Travel::Matrix(matrix) => {
            match &matrix.source {
                Source::File => {}
                Source::Extract(path) => rows.push((settings::EXTRACT, path.as_str().into())),
                Source::Osrm(address) => rows.push((settings::OSRM, address.as_str().into())),
            }
            let numbered = nodes_in_file_order(instance).into_iter().zip(1..);
            let estimated = numbered.filter(|&(node, _)| matrix.cell(node, node).is_none());
            let estimated: Vec<String> = estimated.map(|(_, row): (_, usize)| row.to_string()).collect();
            rows.extend((!estimated.is_empty()).then(|| (settings::ESTIMATED, estimated.join(" ").into())));
        }
    }
    rows.extend(instance.road_credit().map(|credit| (settings::MAP_DATA, credit.into())));
    let rows = rows.into_iter().map(|(key, value)| (key.to_owned(), value)).chain(settings_rows::of_rules(instance));
    let mut grid = Grid::default();
    rows.for_each(|(key, value)| grid.push(vec![("Setting", key.into()), ("Value", value)]));
    grid
}

/// The matrices that the instance has, each with the name of its sheet.
pub(super) fn matrices(instance: &Instance) -> Vec<(String, Grid)> {
    let nodes = nodes_in_file_order(instance);
    let square = |corner: String, leg: &dyn Fn(usize, usize) -> f64| {
        let entry = |value: f64| if value.is_finite() { value.into() } else { NO_WAY.into() };
        let row = |&from: &usize| {
            let entries = nodes.iter().map(|&to| entry(leg(from, to)));
            [instance.node_id(from).into()].into_iter().chain(entries).collect()
        };
        let header = [corner].into_iter().chain(nodes.iter().map(|&node| instance.node_id(node).into())).collect();
        Grid { header, rows: nodes.iter().map(row).collect() }
    };
    let mut sheets = Vec::new();
    if let Travel::Matrix(matrix) = &instance.travel
        && !is_matrix_too_large(instance)
    {
        // The reader takes the tables of an extract to be in the order of the fleet's profiles.
        let tables: Vec<usize> = match matrix.source {
            Source::Extract(_) => {
                instance.profiles().into_iter().filter_map(|own| matrix.basis.table_for(own)).collect()
            }
            Source::File | Source::Osrm(_) => Vec::new(),
        };
        let tables = if tables.is_empty() { (0..matrix.tables().count()).collect() } else { tables };
        for (index, table) in tables.into_iter().enumerate() {
            let name = |stem: &str| if index == 0 { stem.into() } else { format!("{stem} {}", index + 1) };
            let leg = |from, to| instance.travel_by(table, from, to);
            let distances = square(in_distance_unit("Distance", instance), &|from, to| leg(from, to).0);
            sheets.push((name("Distances"), distances));
            if matrix.table_at(table).time.is_some() {
                sheets.push((name("Times"), square("Time (min)".into(), &|from, to| leg(from, to).1)));
            }
        }
    }
    sheets
}
