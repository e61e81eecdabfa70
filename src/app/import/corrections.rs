//! The user's corrections to the guessed columns, kept for the next table with the same headers.

use eframe::egui;
use serde::{Deserialize, Serialize};

use crate::formats::table::{Sheet, SheetLayout, Slot, Unit};

/// Keeps the stored preferences small. The oldest go first.
const TABLES_KEPT: usize = 100;

#[derive(Clone, Serialize, Deserialize)]
struct Corrections {
    headers: Vec<String>,
    /// A column's position, and the keys of its role and unit.
    columns: Vec<(usize, Option<String>, Option<String>)>,
}

fn with_all<T>(ctx: &egui::Context, work: impl FnOnce(&mut Vec<Corrections>) -> T) -> T {
    ctx.data_mut(|data| work(data.get_persisted_mut_or_default(egui::Id::unique("corrected columns"))))
}

/// Nothing for a sheet with no header, since any other of its width would pass for it.
fn headers(layout: &SheetLayout) -> Option<Vec<String>> {
    layout.header.map(|_| layout.columns.iter().map(|column| column.header.to_lowercase()).collect())
}

pub(super) fn recall(ctx: &egui::Context, layout: &mut SheetLayout) {
    let Some(headers) = headers(layout) else { return };
    let kept = with_all(ctx, |all| all.iter().find(|kept| kept.headers == headers).cloned());
    for (position, role, unit) in kept.into_iter().flat_map(|kept| kept.columns) {
        let slot = role.and_then(|key| Slot::from_key(&key).ok());
        // The guess for another column may differ with today's cells, and must then give way.
        slot.into_iter().for_each(|slot| layout.vacate(slot));
        if let Some(column) = layout.columns.get_mut(position) {
            column.read_as(slot);
            column.unit = unit.and_then(|key| Unit::from_key(&key).ok());
        }
    }
}

pub(super) fn keep(ctx: &egui::Context, sheet: &Sheet, layout: &SheetLayout) {
    let Some(headers) = headers(layout) else { return };
    let guessed = SheetLayout::with_header(sheet, layout.purpose, layout.header).columns;
    let changed = layout
        .columns
        .iter()
        .zip(guessed)
        .enumerate()
        .filter(|(_, (own, guess))| (own.slot(), own.unit) != (guess.slot(), guess.unit));
    let keys = changed.map(|(at, (own, _))| (at, own.slot().map(Slot::key), own.unit.map(|unit| unit.key().into())));
    let columns: Vec<_> = keys.collect();
    with_all(ctx, |all| {
        all.retain(|kept| kept.headers != headers);
        if !columns.is_empty() {
            all.insert(0, Corrections { headers, columns });
            all.truncate(TABLES_KEPT);
        }
    });
}
