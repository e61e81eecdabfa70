//! The kinds of load, and which columns of each sheet measure which of them.

use super::header::{Header, bracketed};
use super::list::List;
use super::remarks::Remarks;
use super::role::{Measure, Role, Unit};
use super::spelling::words;
use super::vocabulary::{self, MEASURES};
use crate::error::quoted;
use crate::model::{LoadKind, limits, words};

/// What a column, or the open day, says of a kind of load.
#[derive(Clone, Default)]
struct Measured {
    kind: LoadKind,
    measure: Option<Measure>,
    unit: Option<Unit>,
    number: Option<usize>,
    /// Whether its name is given, and not picked out of a header.
    is_named: bool,
}

impl Measured {
    fn of_column(list: &List, at: usize) -> Self {
        const LONGEST_UNIT: usize = 12;
        let column = &list.layout.columns[at];
        let header = Header::new(&column.header);
        let by_unit = column.unit.map(|unit| if unit.is_volume() { Measure::Volume } else { Measure::Weight });
        let measure = by_unit.or(header.measure());
        let written =
            bracketed(&column.header).map(|(_, unit)| unit).filter(|unit| unit.chars().count() <= LONGEST_UNIT);
        let unit = match column.unit {
            Some(unit) if written.is_none() || header.unit(Role::Demand) != Some(unit) => unit.key(),
            _ => written.unwrap_or(""),
        };
        let names = MEASURES.iter().find(|(own, _)| Some(*own) == measure).map_or("", |(_, names)| names);
        let mut parts =
            bracketed(&column.header).map_or(&*column.header, |it| it.0).split(|c: char| !c.is_alphabetic());
        let word = parts.find(|part| vocabulary::has(names, &words(part).concat())).map(str::to_lowercase);
        let (is_named, name) = (header.load_name.is_some(), header.load_name.clone().or(word).unwrap_or_default());
        Self {
            kind: LoadKind { name, unit: unit.into() },
            measure,
            unit: column.unit,
            number: header.number(),
            is_named,
        }
    }

    fn of_kind(kind: &LoadKind) -> Self {
        let header = Header::new(&format!("{}: {} ({})", Role::Demand.label(), kind.name, kind.unit));
        Self {
            kind: kind.clone(),
            measure: header.measure(),
            unit: header.unit(Role::Demand),
            number: None,
            is_named: true,
        }
    }

    fn specific(&self) -> Option<Measure> {
        self.measure.filter(|&measure| measure != Measure::Quantity)
    }

    /// How well it suits the kind at `position`, the least being the best. Nothing if they measure other things.
    fn misfit(&self, kind: &Self, position: usize) -> Option<u8> {
        match (self.specific(), kind.specific()) {
            _ if !self.kind.name.is_empty() && self.kind.name == kind.kind.name => Some(0),
            (Some(own), Some(other)) if own != other => None,
            _ if self.number == Some(kind.number.unwrap_or(position + 1)) => Some(1),
            _ if self.measure.is_some() && self.measure == kind.measure => Some(2),
            _ => Some(3),
        }
    }
}

/// Gives each list its kinds of load, and returns them. `known` are those of the open day, or of a workbook of ours.
pub(super) fn settle(lists: &mut [List], known: Option<&[LoadKind]>, remarks: &mut Remarks) -> Vec<LoadKind> {
    let mut kinds: Vec<Measured> = known.unwrap_or_default().iter().map(Measured::of_kind).collect();
    kinds.extend((known.is_some() && kinds.is_empty()).then(Measured::default));
    let known_count = kinds.len();
    for role in [Role::Demand, Role::Returns, Role::PairLoad, Role::Capacity] {
        let may_add = role != Role::Capacity || kinds.is_empty();
        // A workbook of ours has a column for each kind, in order.
        for list in lists.iter_mut().filter(|list| !list.is_ours) {
            let mut columns: Vec<usize> = list.layout.columns_with(role).collect();
            columns.sort_by_key(|&at| list.layout.columns[at].nth);
            let measured: Vec<Measured> = columns.iter().map(|&at| Measured::of_column(list, at)).collect();
            for ((at, own), kind) in columns.into_iter().zip(&measured).zip(matched(&measured, &kinds)) {
                let is_added = kind.is_none() && (may_add || own.is_named) && kinds.len() < limits::LOAD_KINDS;
                kinds.extend(is_added.then(|| own.clone()));
                list.nths[at] = if is_added { Some(kinds.len() - 1) } else { kind };
                let place = list.sheet.at(list.layout.mention(at));
                match list.nths[at] {
                    None if may_add => {
                        remarks.warn(format!("{place} is ignored: a day has at most {} loads", limits::LOAD_KINDS));
                    }
                    None => remarks.warn(format!("{place} is ignored: no stop has that kind of load")),
                    Some(kind)
                        if kinds.len() > measured.len() && !is_added && own.misfit(&kinds[kind], kind) == Some(3) =>
                    {
                        let name = Some(&kinds[kind].kind.name).filter(|name| !name.is_empty());
                        let name = name.map_or(format!("load {}", kind + 1), |name| quoted(name));
                        remarks.warn(format!(
                            "{place} is taken to be for {name}, of {}",
                            words::count(kinds.len(), "load")
                        ));
                    }
                    Some(_) => {}
                }
            }
        }
    }
    lists.iter_mut().for_each(|list| list.load_units = kinds.iter().map(|kind| kind.unit).collect());
    if let [only] = &mut kinds[..]
        && known_count == 0
    {
        // A load that is alone needs a name only as its unit, as in "3 pallets".
        let is_counted = matches!(only.measure, Some(Measure::Pallets | Measure::Parcels | Measure::Passengers));
        only.kind.name.retain(|_| only.is_named || is_counted);
    }
    let kinds: Vec<LoadKind> = kinds.into_iter().map(|measured| measured.kind).collect();
    if kinds == [LoadKind::default()] && known.is_none_or(<[_]>::is_empty) { Vec::new() } else { kinds }
}

/// The kind that each column measures, the best fits first, and no kind twice.
fn matched(columns: &[Measured], kinds: &[Measured]) -> Vec<Option<usize>> {
    let pairs = (0..columns.len()).flat_map(|column| (0..kinds.len()).map(move |kind| (column, kind)));
    let mut fits: Vec<_> =
        pairs.filter_map(|(at, kind)| Some((columns[at].misfit(&kinds[kind], kind)?, at, kind))).collect();
    fits.sort_unstable();
    let mut matched = vec![None; columns.len()];
    for (_, column, kind) in fits {
        if matched[column].is_none() && !matched.contains(&Some(kind)) {
            matched[column] = Some(kind);
        }
    }
    matched
}
