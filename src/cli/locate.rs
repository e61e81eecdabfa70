//! `tournee locate`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use serde_json::{Value, json};

use super::addresses::NEEDS_MAP;
use super::print;
use super::table::TableFlags;
use crate::addresses::{Found, Match};
use crate::error::{Error, Result};
use crate::formats::table::{self, AddressRow, Cell, Purpose, Role, SheetLayout, Workbook, quoted_address};
use crate::formats::{self, has_extension};
use crate::model::words;
use crate::note::Note;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A table with addresses
    file: PathBuf,
    /// The OpenStreetMap extract to find them on
    #[arg(long, value_name = "FILE.osm.pbf")]
    roads: Option<PathBuf>,
    /// Write the rows with their positions as .csv, or the result as .json
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Print the result as JSON, and nothing else, on stdout
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    table: TableFlags,
}

type Located<'a> = (&'a AddressRow, &'a Found);

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode> {
    if let Some(out) = &arguments.out {
        if !has_extension(out, "csv") && !has_extension(out, "json") {
            return Err(Error::new("--out writes .csv or .json").in_file(out));
        }
        arguments.table.verify_spared(out, &arguments.file)?;
    }
    locate(arguments).map_err(|error| error.in_file(&arguments.file))
}

fn locate(arguments: &Arguments) -> Result<ExitCode> {
    let file = Workbook::open(&arguments.file)?;
    let (workbook, layouts) = arguments.table.lay_out(&file)?;
    let rows = table::address_rows(&workbook, &layouts, &arguments.table.answers(Default::default()))?;
    if !layouts.iter().any(|layout| layout.has(Role::Address)) {
        return Err(Error::new("no column is read as an address: name one with --column address=HEADER"));
    }
    let findings = arguments.table.addresses.find(&rows, arguments.roads.as_deref())?;
    let notes = findings.warnings.iter().map(Note::warning).chain(findings.summary().map(Note::assumption));
    print::notes(&notes.collect::<Vec<_>>());
    let blank = Found::nothing("the row has no address");
    let located = rows.iter().map(|row| match findings.found.get(&row.address) {
        None if !row.address.is_empty() => Err(Error::new(format!("{}: {NEEDS_MAP}", quoted_address(&row.address)))),
        found => Ok((row, found.unwrap_or(&blank))),
    });
    let located: Vec<Located> = located.collect::<Result<_>>()?;
    match arguments.json {
        true => print::json(&as_json(&located))?,
        false => print::out(&describe(&located))?,
    }
    if let Some(out) = &arguments.out {
        write(out, &located, &workbook, &layouts)?;
    }
    Ok(ExitCode::from(u8::from(located.iter().any(|(_, found)| found.matched == Match::None))))
}

fn as_json(located: &[Located]) -> Value {
    let place = |(row, found): &Located| {
        let candidates =
            found.candidates.iter().map(|it| json!({"address": it.label, "lat": it.point.y, "lon": it.point.x}));
        json!({
            "id": row.id,
            "match": found.matched.key(),
            "lat": found.place().map(|place| place.point.y),
            "lon": found.place().map(|place| place.point.x),
            "address": row.address,
            "source": found.place().map(|_| found.source.label()),
            "doubt": Some(&found.doubt).filter(|doubt| !doubt.is_empty()),
            "candidates": candidates.collect::<Vec<_>>(),
        })
    };
    json!({"places": located.iter().map(place).collect::<Vec<_>>()})
}

fn describe(located: &[Located]) -> String {
    let line = |(row, found): &Located| {
        let position = found.place().map(|place| format!(": {:.6}, {:.6}", place.point.y, place.point.x));
        let mut line = format!("{} {}{}", row.id, quoted_address(&row.address), position.unwrap_or_default());
        if !found.matched.is_sure() {
            line += &format!(" ({})", found.doubt);
            line.extend(found.candidates.iter().map(|candidate| format!("\n    On the map: {}", candidate.label)));
        }
        line
    };
    let with = |matched: Match| located.iter().filter(move |(_, found)| found.matched == matched);
    let lists = Match::ALL.map(|matched| print::list(&words::capitalised(matched.label()), with(matched).map(line)));
    let counts = Match::ALL.map(|matched| (matched.key(), with(matched).count().to_string()));
    format!("{}\n{}", lists.concat().trim_start(), print::facts(&counts))
}

/// As CSV, each row keeps its cells and gains a position, unless it has its own.
fn write(path: &Path, located: &[Located], workbook: &Workbook, layouts: &[SheetLayout]) -> Result<()> {
    const ADDED: [&str; 4] = ["lat", "lon", "match", "matched"];
    if has_extension(path, "json") {
        return formats::write_atomically(path, format!("{:#}\n", as_json(located)).as_bytes());
    }
    let is_stop = |row: &AddressRow| row.row.filter(|(sheet, _)| layouts[*sheet].purpose == Purpose::Stops);
    let mut stops: Vec<_> = located.iter().filter_map(|it| Some((is_stop(it.0)?, it))).collect();
    let refusal = || Error::new("CSV holds one list of stops with one address a row: write .json").in_file(path);
    let first = stops.first().ok_or_else(refusal)?.0.0;
    let (sheet, layout) = (&workbook.sheets[first], &layouts[first]);
    if stops.iter().any(|((own, _), _)| *own != first) || layout.has(Role::DropAddress) {
        return Err(refusal());
    }
    stops.sort_by_key(|((_, number), _)| *number);
    let is_replaced = |column: &table::Column| {
        matches!(column.role, Some(Role::Latitude | Role::Longitude | Role::Position))
            || ADDED.contains(&&*column.header)
    };
    let kept: Vec<usize> = (0..layout.columns.len()).filter(|&at| !is_replaced(&layout.columns[at])).collect();
    let header = |at: &usize| match &layout.columns[*at] {
        column if column.header.is_empty() => column.role.map_or("", Role::key).into(),
        column => table::guarded(&column.header),
    };
    let mut lines: Vec<Vec<String>> = vec![kept.iter().map(header).chain(ADDED.map(String::from)).collect()];
    for row in &sheet.rows[layout.body..] {
        let found = stops.binary_search_by_key(&row.number, |((_, number), _)| *number).ok().map(|at| stops[at].1);
        let own = [Role::Latitude, Role::Longitude].map(|role| layout.column(role).map(|at| row.cell(at).as_csv()));
        let mut added =
            [own[0].clone().unwrap_or_default(), own[1].clone().unwrap_or_default(), String::new(), String::new()];
        if let Some((listed, found)) = found {
            if let Some(point) = listed.position.or(found.place().map(|place| place.point)) {
                [added[0], added[1]] = [point.y, point.x].map(|degrees| format!("{degrees:.6}"));
            }
            if listed.position.is_none() {
                added[2] = found.matched.key().into();
                added[3] = table::guarded(found.place().map_or("", |place| &place.label));
            }
        }
        lines.push(kept.iter().map(|&at| row.cell(at)).map(Cell::as_csv).chain(added).collect());
    }
    formats::write_atomically(path, &sheet.csv_like_it(&lines)?)
}
