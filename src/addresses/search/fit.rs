//! How well the town and postcode of an address suit a spot on the map.

use super::reading::Reading;
use crate::addresses::index::{Index, Spot, TownId};

/// Of one town or postcode. The last is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Agreement {
    Conflicts,
    /// A postcode of the same district, which is a common mistake in addresses and on the map.
    Differs,
    Unknown,
    /// Within reach of the centre of a place whose extent is not known.
    Near,
    Agrees,
}

/// The last is the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Verdict {
    Elsewhere,
    /// One part agrees and another does not, or the map has nothing to check them against.
    Unconfirmed,
    /// Or nothing was given to confirm.
    Confirmed,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fit {
    pub verdict: Verdict,
    /// Ranks the spots that have one verdict.
    grade: usize,
    pub is_in_named_town: bool,
}

fn of_town(index: &Index, named: &[TownId], spot: &Spot) -> Agreement {
    let own = index.towns_of(spot);
    let mut centres = named.iter().flat_map(|&town| index.centres(town));
    if named.iter().any(|town| own.contains(town)) {
        Agreement::Agrees
    } else if centres.any(|(centre, reach_km)| centre.great_circle_km(spot.point()) <= reach_km) {
        Agreement::Near
    } else if own.is_empty() {
        Agreement::Unknown
    } else {
        Agreement::Conflicts
    }
}

fn of_postcode(typed: &str, own: &str) -> Agreement {
    let shared = typed.bytes().zip(own.bytes()).take_while(|(one, other)| one == other).count();
    // Many countries add a few characters for the street to the code of the district.
    let is_extended = shared >= 3 && shared == typed.len().min(own.len()) && typed.len().abs_diff(own.len()) >= 2;
    match shared {
        _ if own.is_empty() => Agreement::Unknown,
        _ if typed == own || is_extended => Agreement::Agrees,
        2.. => Agreement::Differs,
        _ => Agreement::Conflicts,
    }
}

pub(super) fn of(index: &Index, reading: &Reading, spot: &Spot) -> Fit {
    use Agreement::*;
    let postcode = reading.postcode.as_ref().map(|typed| of_postcode(typed, index.postcode(spot)));
    let mut towns = reading.towns.iter().map(|named| of_town(index, named, spot));
    // The first that is named is the most exact. What follows may be a province that bears its capital's name.
    let town = towns.next();
    let others = towns.chain(reading.leading_towns.iter().map(|named| of_town(index, named, spot)));
    let (best, grade) = others.fold((Conflicts, 0), |(best, sum), other| (other.max(best), sum + other as usize));
    let is_supported = [town, postcode, Some(best)].into_iter().flatten().any(|agreement| agreement >= Near);
    let is_contradicted = [town, postcode].contains(&Some(Conflicts));
    let is_silent = town.is_none() && postcode.is_none() && reading.unknown.is_none();
    let names_another_town = reading.unknown.is_some() && !index.towns_of(spot).is_empty();
    let verdict = match (is_supported, is_contradicted) {
        (true, false) => Verdict::Confirmed,
        (false, false) if is_silent => Verdict::Confirmed,
        (false, false) if names_another_town => Verdict::Elsewhere,
        (false, true) => Verdict::Elsewhere,
        (true, true) | (false, false) => Verdict::Unconfirmed,
    };
    let grade = grade + [town, postcode].into_iter().flatten().map(|agreement| agreement as usize).sum::<usize>();
    Fit { verdict, grade, is_in_named_town: town.unwrap_or(best) == Agrees }
}
