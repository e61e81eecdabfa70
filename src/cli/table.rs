//! The flags for reading tables.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::addresses::{AddressFlags, NEEDS_MAP};
use super::print;
use crate::error::{Error, Result, quoted};
use crate::formats::next_day::Like;
use crate::formats::table::{
    self, ALL_DAYS, AddressRow, Answers, Days, Decimal, DepotChoice, FileOrder, Import, Purpose, Remarks, Role,
    SheetLayout, Slot, Unit, Workbook, column_letter,
};
use crate::model::{Instance, Travel, words};
use crate::note::Note;
use crate::output::verify_spares_input;

/// `--depot`, `--column`, and whatever else only tables need.
#[derive(clap::Args)]
pub(super) struct TableFlags {
    /// The depot: a row's id or name, a position or an address
    #[arg(long, value_name = "ID|LAT,LON", allow_hyphen_values = true)]
    depot: Option<DepotChoice>,
    /// Read a column, named by its header or letter, as id, name, type, lat, lon, x, y, address, demand, earliest,
    /// latest, window, service and so on, or `ignore` it. Repeatable
    #[arg(long, value_name = "ROLE=HEADER")]
    column: Vec<String>,
    /// The unit of a role's numbers, such as service=s, earliest=h or distance=m. Repeatable
    #[arg(long, value_name = "ROLE=UNIT")]
    unit: Vec<String>,
    /// The sheet with the stops, or with KIND: depots, vehicles, windows, distances, times, legs, settings or
    /// ignore. Repeatable
    #[arg(long, value_name = "[KIND=]NAME")]
    sheet: Vec<String>,
    /// The day to plan, of a file with several in a column or on sheets, or `all`
    #[arg(long, value_name = "DAY")]
    day: Option<String>,
    /// The decimal mark, where a number such as 1,250 could be read both ways
    #[arg(long, value_name = "MARK", value_parser = decimal_mark())]
    decimal: Option<Decimal>,
    /// A table of distances between the places, or of driving times if its name says so
    #[arg(long, value_name = "FILE")]
    matrix: Option<PathBuf>,
    /// A table of driving times between the places
    #[arg(long, value_name = "FILE")]
    time_matrix: Option<PathBuf>,
    /// Go on without the rows that cannot be read
    #[arg(long)]
    skip_bad_rows: bool,
    #[command(flatten)]
    pub addresses: AddressFlags,
}

/// `--capacity`, `--vehicles`, `--speed` and `--service`. The caller applies them to the instance
/// of any format; a table needs them only to know what it need not assume.
#[derive(Clone, Copy, Default)]
pub(super) struct Supplied {
    pub capacity: Option<f64>,
    pub vehicles: Option<usize>,
    pub speed: Option<f64>,
    pub service: Option<f64>,
}

impl TableFlags {
    /// Refuses an output that would replace `file`, or another that these flags name.
    pub fn verify_spared(&self, out: &Path, file: &Path) -> Result<()> {
        let others = [&self.matrix, &self.time_matrix, &self.addresses.address_book];
        others
            .into_iter()
            .flatten()
            .map(PathBuf::as_path)
            .chain([file])
            .try_for_each(|input| verify_spares_input(out, input))
    }

    /// The workbook with any matrices from other files, and what each of its sheets and columns is.
    pub fn lay_out<'a>(&self, workbook: &'a Workbook) -> Result<(Cow<'a, Workbook>, Vec<SheetLayout>)> {
        let mut workbook = Cow::Borrowed(workbook);
        let mut layouts = table::guess_layout(&workbook);
        self.choose_sheets(&workbook, &mut layouts)?;
        self.add_matrices(&mut workbook, &mut layouts)?;
        self.choose_columns(&workbook, &mut layouts)?;
        self.choose_units(&mut layouts)?;
        Ok((workbook, layouts))
    }

    pub fn answers(&self, Supplied { capacity, vehicles, speed, service }: Supplied) -> Answers {
        let (depot, decimal, day) = (self.depot.clone(), self.decimal, self.day.clone());
        Answers { depot, capacity, vehicles, speed, service, decimal, day, locations: Default::default() }
    }

    /// Gives the answers the places of the rows that have only an address. Returns what there is to say of that.
    fn locate(&self, rows: &[AddressRow], extract: Option<&Path>, answers: &mut Answers) -> Result<Vec<Note>> {
        let findings = self.addresses.find(rows, extract)?;
        answers.locations = findings.locations();
        let warnings = findings.warnings.iter().map(|warning| Note::warning(format!("{warning}.")));
        Ok(warnings.chain(findings.summary().map(|it| Note::assumption(words::capitalised(&it) + "."))).collect())
    }

    /// The instance, which may still lack a depot, and every assumption and ignored column.
    pub fn import(
        &self,
        file: &Workbook,
        supplied: Supplied,
        extract: Option<&Path>,
        like: Option<&Like>,
    ) -> Result<(Instance, Vec<Note>)> {
        let (workbook, layouts) = self.lay_out(file)?;
        let mut answers = self.answers(supplied);
        if let Err(error) = Days::of(&workbook, &layouts).verify(self.day.as_deref()) {
            return Err(Error::new(format!(
                "{error} (--day DAY names the day, and --day {ALL_DAYS} plans all as one)"
            )));
        }
        let mut addresses = table::address_rows(&workbook, &layouts, &answers)?;
        addresses.retain(|row| row.needs_locating);
        let on_addresses = self.locate(&addresses, extract, &mut answers)?;
        let is_unsought = |row: &AddressRow| row.row.is_some() && !answers.locations.contains_key(&row.address);
        if !addresses.is_empty() && addresses.iter().all(is_unsought) && layouts.iter().all(|it| !it.has_coordinates())
        {
            return Err(Error::new(format!("the table has no coordinates, and {NEEDS_MAP}")));
        }
        let lacks_coordinates = layouts.iter().any(|layout| layout.purpose == Purpose::Stops && !layout.is_located())
            && !layouts.iter().any(|layout| layout.purpose.is_travel());
        let import = match like {
            Some(like) => like.import(&workbook, &layouts, &answers),
            None => table::import(&workbook, &layouts, &answers, None),
        };
        let Import { instance, remarks, .. } = import.map_err(|error| {
            let hint = "; name the columns with --column lat=HEADER --column lon=HEADER, or give --matrix FILE";
            if lacks_coordinates { Error::new(format!("{error}{hint}")) } else { error }
        })?;
        let mut faults = remarks.faults();
        if !faults.is_empty() && (!self.skip_bad_rows || instance.customers.is_empty()) {
            print::notes(&on_addresses);
            let mut remedies = Vec::from_iter(addresses.iter().any(is_unsought).then(|| NEEDS_MAP.to_owned()));
            if remarks.doubts_decimal_mark {
                remedies.push("--decimal point|comma names the mark".into());
            }
            if !instance.customers.is_empty() {
                remedies.push(format!("--skip-bad-rows goes on without {}", words::count(remarks.bad_rows(), "row")));
            }
            if let Some(last) = faults.last_mut().filter(|_| !remedies.is_empty()) {
                *last += &format!("\n({})", remedies.join("; "));
            }
            return Err(Error::listing(faults));
        }
        Ok((instance, [remarks.sentences(), on_addresses].concat()))
    }

    /// For a file that is no table: applies the flags that make sense there, and refuses the others.
    pub fn apply_to(&self, instance: &mut Instance, notes: &mut Vec<Note>) -> Result<()> {
        let for_tables = [
            ("--column", !self.column.is_empty()),
            ("--day", self.day.is_some()),
            ("--sheet", !self.sheet.is_empty()),
            ("--skip-bad-rows", self.skip_bad_rows),
        ];
        if let Some((flag, _)) = for_tables.into_iter().find(|(_, is_given)| *is_given) {
            return Err(Error::new(format!("{flag} is for tables, and this file is not one")));
        }
        if let Some(choice) = &self.depot {
            set_depot(instance, choice, notes)?;
        }
        let mut workbook = Cow::Owned(Workbook::default());
        let (mut layouts, mut remarks) = (Vec::new(), Remarks::default());
        self.add_matrices(&mut workbook, &mut layouts)?;
        self.choose_units(&mut layouts)?;
        let sheets: Vec<_> = workbook.sheets.iter().zip(&layouts).collect();
        table::apply_matrices(&sheets, self.decimal, &FileOrder::of(instance), instance, &mut remarks)?;
        notes.extend(remarks.sentences());
        Ok(())
    }

    fn choose_sheets(&self, workbook: &Workbook, layouts: &mut [SheetLayout]) -> Result<()> {
        let find =
            |name: &str| workbook.sheets.iter().position(|sheet| sheet.name.to_lowercase() == name.to_lowercase());
        let mut has_stops = false;
        for choice in &self.sheet {
            let (purpose, name) = match choice.split_once('=').filter(|_| find(choice).is_none()) {
                Some((purpose, name)) => (Purpose::from_key(purpose)?, name),
                None => (Purpose::Stops, choice.as_str()),
            };
            let index = find(name).ok_or_else(|| {
                let names: Vec<String> = workbook.sheets.iter().map(|sheet| quoted(&sheet.name)).collect();
                Error::new(format!("--sheet: there is no sheet {}, only {}", quoted(name), names.join(", ")))
            })?;
            if purpose == Purpose::Stops && !std::mem::replace(&mut has_stops, true) {
                table::choose_stops(workbook, layouts, index);
                layouts.iter_mut().for_each(|layout| layout.passed_over = false);
            } else {
                layouts[index] = SheetLayout::new(&workbook.sheets[index], purpose);
            }
        }
        Ok(())
    }

    fn add_matrices(&self, workbook: &mut Cow<Workbook>, layouts: &mut Vec<SheetLayout>) -> Result<()> {
        let distances = self.time_matrix.is_some().then_some(Purpose::Distances);
        for (path, purpose) in [(&self.matrix, distances), (&self.time_matrix, Some(Purpose::Times))] {
            if let Some(path) = path {
                table::add_matrix(workbook.to_mut(), layouts, Workbook::open(path)?, purpose);
            }
        }
        Ok(())
    }

    fn choose_columns(&self, workbook: &Workbook, layouts: &mut [SheetLayout]) -> Result<()> {
        for choice in &self.column {
            let (role, header) = halves("--column", choice, "demand=Weight")?;
            let role = if role == "ignore" { None } else { Some(Slot::from_key(role)?) };
            let mut open: Vec<usize> = (0..layouts.len())
                .filter(|&sheet| role.is_none_or(|slot| layouts[sheet].purpose.roles().contains(&slot.role)))
                .collect();
            open.sort_by_key(|&sheet| layouts[sheet].purpose != Purpose::Stops);
            let columns = || {
                let of_sheet = |sheet: usize| {
                    layouts[sheet].columns.iter().enumerate().map(move |(at, column)| (sheet, at, &column.header))
                };
                open.iter().copied().flat_map(of_sheet)
            };
            let found = columns()
                .find(|(_, _, own)| *own == header)
                .or_else(|| columns().find(|(_, _, own)| table::words(own).concat() == table::words(header).concat()))
                .or_else(|| {
                    columns().find(|(_, at, _)| column_letter(*at) == header || (at + 1).to_string() == header)
                });
            let Some((sheet, column, _)) = found else {
                let headers: Vec<String> = columns().take(40).map(|(_, _, header)| quoted(header)).collect();
                return Err(Error::new(format!(
                    "--column: no column is called {}: there are {}",
                    quoted(header),
                    headers.join(", ")
                )));
            };
            layouts[sheet].assign(&workbook.sheets[sheet], column, role);
        }
        Ok(())
    }

    fn choose_units(&self, layouts: &mut [SheetLayout]) -> Result<()> {
        for choice in &self.unit {
            let (role, unit) = halves("--unit", choice, "service=s")?;
            let (slot @ Slot { role, .. }, unit) = (Slot::from_key(role)?, Unit::from_key(unit)?);
            if !role.units().contains(&unit) {
                return Err(Error::new(format!("--unit: {} cannot be in {}", role.key(), unit.label())));
            }
            // The two ends of a window are written alike.
            let is_meant = |own: Role| own == role || (own.is_time_of_day() && role.is_time_of_day());
            let mut units = Vec::new();
            for layout in layouts.iter_mut() {
                units.extend(layout.purpose.matrix_role().is_some_and(is_meant).then_some(&mut layout.unit));
                let columns = layout.columns.iter_mut().filter(|column| column.role.is_some_and(is_meant));
                let columns = columns.filter(|column| !role.is_load() || column.nth == slot.nth);
                units.extend(columns.map(|column| &mut column.unit));
            }
            if units.is_empty() {
                return Err(Error::new(format!("--unit: no column is read as {}", role.key())));
            }
            units.into_iter().for_each(|own| *own = Some(unit));
        }
        Ok(())
    }
}

fn decimal_mark() -> impl TypedValueParser<Value = Decimal> {
    let marks = [PossibleValue::new("point").help("1,234.5"), PossibleValue::new("comma").help("1.234,5")];
    PossibleValuesParser::new(marks).map(|mark: String| if mark == "point" { Decimal::Point } else { Decimal::Comma })
}

fn halves<'a>(flag: &str, choice: &'a str, example: &str) -> Result<(&'a str, &'a str)> {
    let halves = choice.split_once('=').map(|(role, value)| (role.trim(), value.trim()));
    halves.ok_or_else(|| Error::new(format!("{flag} {} needs an equals sign, as in {example}", quoted(choice))))
}

/// Outside a table, no customer can become the depot: a plan in the file knows customers by position.
fn set_depot(instance: &mut Instance, choice: &DepotChoice, notes: &mut Vec<Note>) -> Result<()> {
    if let Some(depot) = instance.depots.iter().position(|depot| depot.id == choice.0 || depot.name == choice.0) {
        for kind in &mut instance.fleet {
            *kind = kind.clone().with_depots(depot, kind.end_depot().map(|_| depot));
        }
        notes.push(Note::assumption(format!("All vehicles are based at the depot {}.", quoted(&choice.0))));
        return Ok(());
    }
    if instance.customers.iter().any(|customer| customer.id == choice.0) {
        return Err(Error::new(format!(
            "--depot: {} is a customer, and only a table's row can become the depot",
            quoted(&choice.0)
        )));
    }
    let point = choice.point(instance)?;
    if instance.depots.len() > 1 || matches!(instance.travel, Travel::Matrix(_)) {
        return Err(Error::new("--depot cannot move the depot of a file with several, or with a matrix"));
    }
    match instance.depots.first_mut() {
        Some(depot) => depot.location = point,
        None => instance.depots.push(crate::model::Depot::new("depot", point.x, point.y)),
    }
    notes.push(Note::assumption(format!("The depot is at {}.", choice.0)));
    Ok(())
}
