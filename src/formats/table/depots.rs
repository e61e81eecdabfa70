//! Which place is the depot, when no type column or sheet says so, or the user says otherwise.

use std::str::FromStr;

use super::location::{Location, Locations};
use super::number;
use super::position::quoted_address;
use super::remarks::Remarks;
use super::row_type::RowType;
use super::spelling::words;
use super::stops::{self, StopRow};
use super::vocabulary::{self, DEPOT, DEPOT_OR_SHOP};
use crate::error::{Error, Result, quoted};
use crate::model::{Depot, Instance, Point, Space};

/// An id or a name, or else two coordinates or an address.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DepotChoice(pub String);

impl FromStr for DepotChoice {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Self(text.trim().into()))
    }
}

impl DepotChoice {
    /// Whether it is the id or name of a row.
    pub(super) fn names(&self, place: &StopRow) -> bool {
        [&place.stop.id, &place.stop.name].iter().any(|own| words(own) == words(&self.0))
    }

    pub(super) fn may_be_address(&self) -> bool {
        number::position(&self.0).is_none() && words(&self.0).len() > 1
    }

    /// Where it is, if it is no row.
    fn location(&self, instance: &Instance, locations: &Locations, remarks: &mut Remarks) -> Result<Point> {
        let address = quoted_address(&self.0);
        match locations.get(&self.0) {
            Some(Location::Sure(point)) => Ok(*point),
            Some(Location::Doubtful(point, doubt)) => {
                remarks.warn(format!("the depot's address {address} is doubtful: {doubt}"));
                Ok(*point)
            }
            Some(Location::Unknown(cause)) => {
                Err(Error::new(format!("the depot {address} is no place's id or name, and as an address, {cause}")))
            }
            None => self.point(instance),
        }
    }

    /// The choice as a point: latitude first on the map, and x first on a plane.
    pub fn point(&self, instance: &Instance) -> Result<Point> {
        let order = if instance.space == Space::Geographic { "LAT,LON" } else { "X,Y" };
        let unknown = || Error::new(format!("the depot {} is no place's id or name, nor {order}", quoted(&self.0)));
        let Point { x: second, y: first } = number::position(&self.0).ok_or_else(unknown)?;
        let point = match instance.space {
            Space::Geographic => Point { x: second, y: first },
            Space::Plane | Space::Sketch => Point { x: first, y: second },
        };
        instance.verify_location(point).map_err(|cause| Error::new(format!("the depot's {cause}")))?;
        Ok(point)
    }
}

/// Follows the user's choice. Returns the depot if it is none of the rows.
pub(super) fn choose(
    choice: &DepotChoice,
    places: &mut Vec<StopRow>,
    instance: &Instance,
    locations: &Locations,
    remarks: &mut Remarks,
) -> Result<Option<Depot>> {
    let marked = places.iter().position(|place| place.is_depot() && place.stop.id == choice.0);
    let row = marked
        .or_else(|| stops::look_up(&stops::index(places), &choice.0))
        .or_else(|| places.iter().position(|place| choice.names(place)));
    let only_depot = match places.iter().enumerate().filter(|(_, place)| place.is_depot()).collect::<Vec<_>>()[..] {
        [(index, _)] => Some(index),
        _ => None,
    };
    let (chosen, outside) = match (row, only_depot) {
        (Some(row), _) if places[row..].iter().take(2).any(|place| place.is_drop_off) => {
            let cause = "holds both ends of a trip, so it cannot be the depot: give the depot's position";
            return Err(Error::new(format!("{} {cause}", places[row].record.mention())));
        }
        (Some(row), _) => (Some(row), None),
        (None, Some(depot)) => {
            places[depot].stop.location = choice.location(instance, locations, remarks)?;
            remarks.note(format!("the depot {} is moved to {}", places[depot].mention(), choice.0));
            (Some(depot), None)
        }
        (None, None) => {
            let Point { x, y } = choice.location(instance, locations, remarks)?;
            (None, Some(Depot::new("depot", x, y)))
        }
    };
    let chosen = chosen.map(|row| {
        places[row].row_type = RowType::Depot;
        places[row].position
    });
    places.retain(|place| {
        let is_replaced = place.is_depot() && Some(place.position) != chosen;
        if is_replaced {
            remarks.note(format!("the depot {} is left out, since another was chosen", place.mention()));
        }
        !is_replaced
    });
    Ok(outside)
}

/// Takes rows for depots by their names, or else a first row that alone has no demand.
pub(super) fn guess(places: &mut [StopRow], remarks: &mut Remarks) {
    let wants_nothing = |place: &StopRow| {
        !place.stop.demand.is_some() && !place.stop.returns.is_some() && place.row_type == RowType::Customer
    };
    let has_loads = !places.iter().all(wants_nothing);
    // The least is the surest.
    let rank_of_name = |name: &String, place: &StopRow| {
        let words = words(name);
        let is_plain = vocabulary::has(DEPOT, words.first()?) && !vocabulary::has(DEPOT_OR_SHOP, &words[0]);
        match wants_nothing(place) {
            // "Home Depot" is a customer, if it orders something or there is no telling.
            true if is_plain || (has_loads && vocabulary::has_any(DEPOT, &words)) => Some(0),
            true => vocabulary::has(DEPOT, &words[0]).then_some(1),
            false => (is_plain && words.len() == 1).then_some(1),
        }
    };
    let rank =
        |place: &StopRow| [&place.stop.id, &place.stop.name].into_iter().filter_map(|it| rank_of_name(it, place)).min();
    let ranks: Vec<Option<u8>> = places.iter().map(rank).collect();
    let surest = ranks.iter().flatten().min();
    let named: Vec<usize> = (0..places.len()).filter(|&at| surest.is_some() && ranks[at].as_ref() == surest).collect();
    for &index in &named {
        let place = &mut places[index];
        match wants_nothing(place) {
            true => remarks.note(format!("{} is taken as a depot, by its name", place.mention())),
            false => {
                remarks.warn(format!("{} is taken as a depot by its name, so its order is left out", place.mention()))
            }
        }
        place.row_type = RowType::Depot;
    }
    if let [first, rest @ ..] = places
        && named.is_empty()
        && has_loads
        && wants_nothing(first)
        && first.record.is_sound()
        && (first.stop.id == "0" || !rest.iter().any(wants_nothing))
    {
        first.row_type = RowType::Depot;
        remarks.note(format!("{} is taken as the depot, since it comes first and has no demand", first.mention()));
    }
}
