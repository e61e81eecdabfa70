//! Rounded capacity cuts: a set of stops is entered at least as often as its loads need trips.

use super::scope::Haulage;
use super::watch::{Stopped, Watch};
use crate::model::Instance;

/// A cut that is missed by less gains too little to be worth its row.
const LEAST_VIOLATION: f64 = 0.05;
const MOST_CUTS_AT_ONCE: usize = 20;

#[derive(Clone, PartialEq)]
pub(super) struct Cut {
    /// For each customer.
    pub is_member: Vec<bool>,
    pub least_entries: f64,
}

impl Cut {
    pub fn has(&self, node: usize) -> bool {
        self.is_member.get(node) == Some(&true)
    }

    pub fn entries(&self, route: &[u16]) -> f64 {
        let runs = route.split(|&node| !self.has(node.into()));
        runs.filter(|run| !run.is_empty()).count() as f64
    }
}

/// Some cuts that a mix of routes misses. From each stop, a set grows by the stop that most legs tie to it.
pub(super) fn violated<'a>(
    instance: &Instance,
    mix: impl Iterator<Item = (&'a [u16], f64)>,
    watch: &Watch<'_>,
) -> Result<Vec<Cut>, Stopped> {
    let count = instance.customers.len();
    let (mut visits, mut ties) = (vec![0.0; count], vec![Vec::new(); count]);
    for (route, share) in mix {
        for (at, stop) in route.iter().map(|&node| usize::from(node)).enumerate().filter(|&(_, node)| node < count) {
            visits[stop] += share;
            if let Some(next) = route.get(at + 1).map(|&node| usize::from(node)).filter(|&node| node < count) {
                ties[stop].push((next, share));
                ties[next].push((stop, share));
            }
        }
    }
    let mut found = Vec::new();
    for seed in 0..count {
        watch.go_on()?;
        let (mut is_member, mut pull) = (vec![false; count], vec![0.0; count]);
        let (mut haulage, mut entries, mut next) = (Haulage::of_no_stops(instance), 0.0, Some(seed));
        let mut worst = (LEAST_VIOLATION, None);
        while let Some(stop) = next {
            is_member[stop] = true;
            haulage.add(stop);
            entries += visits[stop] - pull[stop];
            ties[stop].iter().for_each(|&(other, share)| pull[other] += share);
            if haulage.trips() - entries > worst.0 + 1e-3 {
                let cut = Cut { is_member: is_member.clone(), least_entries: haulage.trips() };
                worst = (cut.least_entries - entries, Some(cut));
            }
            next = (0..count).filter(|&other| !is_member[other]).max_by(|&a, &b| f64::total_cmp(&pull[a], &pull[b]));
        }
        found.extend(worst.1.map(|cut| (worst.0, cut)));
    }
    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut cuts = Vec::new();
    for (_, cut) in found {
        if cuts.len() < MOST_CUTS_AT_ONCE && !cuts.contains(&cut) {
            cuts.push(cut);
        }
    }
    Ok(cuts)
}
