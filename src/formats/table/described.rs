//! Reads the columns that need nothing but the description of their field.

use super::header::bracketed;
use super::list::List;
use super::record::Record;
use super::role::Role;
use crate::model::Instance;
use crate::model::fields::{self, Field, Value};

/// The fields of a customer or a vehicle type that some list has a column for.
pub(super) struct Described<R>(Vec<(Role, Field<R>)>);

impl<R: fields::Record> Described<R> {
    /// Loads are read apart, and so are the roles that are `special`.
    pub fn new(lists: &[List], instance: &Instance, special: &[Role]) -> Self {
        let mut roles = Role::ALL.to_vec();
        roles.retain(|role| !special.contains(role) && lists.iter().any(|list| list.layout.has(*role)));
        let role_of = |header: String| {
            roles.iter().copied().find(|role| role.is_called(bracketed(&header).map_or(&header, |it| it.0)))
        };
        let fields = R::fields(instance).into_iter().filter(|field| field.load_kind().is_none() && !field.is_required);
        let fields = fields.filter(|field| !field.unit.is_time_of_day() && field.unit != fields::Unit::Label);
        Self(fields.filter_map(|field| Some((role_of(field.header())?, field))).collect())
    }

    /// A blank cell leaves its field as it is.
    pub fn read(&self, record: &mut Record, instance: &Instance, target: &mut R) {
        for (role, field) in &self.0 {
            let outcome = match field.unit.is_amount() {
                _ if record.cell(*role).is_blank() => continue,
                true if record.says_unlimited(*role) => field.set(target, Value::Empty),
                true => record.amount(*role).map_or(Ok(()), |amount| field.set(target, Value::Number(amount))),
                false => field.set_text(instance, target, &record.text(*role)),
            };
            record.checked(*role, outcome);
        }
    }
}

/// Those in all the columns of skills.
pub(super) fn skills(record: &Record) -> impl Iterator<Item = String> {
    let cells = record.list.layout.columns_with(Role::Skills).map(|column| record.row.cell(column));
    let is_ours = record.list.is_ours;
    let texts = cells.filter(move |cell| is_ours || !cell.is_blank()).map(move |cell| match is_ours {
        true => cell.text().into_owned(),
        false => cell.text().replace('|', ",").replace(" + ", ","),
    });
    texts.flat_map(|text| fields::notation::names(&text)).filter(|skill| !skill.trim().is_empty())
}
