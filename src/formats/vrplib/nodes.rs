//! The sections with a row for each node.

use std::collections::HashMap;

use super::keys::{Keys, Section};
use crate::error::{Error, Result};
use crate::formats::listing::{Listing, PairEnd, window};
use crate::formats::text::{Field, Line};
use crate::model::{Customer, Point, Window, limits};
use crate::note::Note;

const SECTIONS: [&str; 9] = [
    "NODE_COORD_SECTION",
    "DISPLAY_DATA_SECTION",
    "DEMAND_SECTION",
    "PICKUP_AND_DELIVERY_SECTION",
    "TIME_WINDOW_SECTION",
    "SERVICE_TIME_SECTION",
    "BACKHAUL_SECTION",
    "RELEASE_TIME_SECTION",
    "PRIZE_SECTION",
];

/// The file's nodes, by their position in it.
pub(super) struct Nodes<'a> {
    places: Vec<Customer>,
    lines: Vec<Line<'a>>,
    position_of: HashMap<String, usize>,
    /// In the order of the file.
    pub depots: Vec<usize>,
    pub have_coordinates: bool,
}

impl<'a> Nodes<'a> {
    /// Reads the depots and customers into `listing`.
    pub fn read(keys: &Keys<'a>, kind: &str, listing: &mut Listing) -> Result<Self> {
        let mut nodes = Self::numbered(keys)?;
        nodes.read_coordinates(keys)?;
        let pair_ends = nodes.read_needs(keys, kind, listing)?;
        nodes.read_depots(keys, listing)?;
        let service = keys.value("SERVICE_TIME").map(|time| time.amount("SERVICE_TIME")).transpose()?;
        let has_own_service = keys.section("SERVICE_TIME_SECTION").is_some();
        for (position, (place, &line)) in nodes.places.iter().zip(&nodes.lines).enumerate() {
            if nodes.depots.binary_search(&position).is_ok() {
                listing.add_depot(line, place.clone())?;
            } else {
                let service = service.filter(|_| !has_own_service && place.service == 0.0).unwrap_or(place.service);
                listing.add_customer(line, Customer { service, ..place.clone() })?;
            }
        }
        listing.link(&pair_ends)?;
        Ok(nodes)
    }

    /// The position of each of the instance's nodes: the depots, then the customers.
    pub fn positions(&self) -> Vec<usize> {
        let customers = (0..self.places.len()).filter(|position| self.depots.binary_search(position).is_err());
        self.depots.iter().copied().chain(customers).collect()
    }

    /// The position of the node that a value refers to. Some files call their first node 0 in one
    /// section and 1 in another, and some list the depots by position from 1 whatever their numbers.
    pub fn find(&self, node: Field) -> Result<usize> {
        let id = node.node()?;
        let found = self.position_of.get(&id).copied().or((id == "0" || id == "1").then_some(0));
        found.ok_or_else(|| node.0.error(format!("there is no node {id}")))
    }

    pub fn depot(&self, node: Field) -> Result<usize> {
        let by_position = || node.count("", usize::MAX).ok()?.checked_sub(1);
        let index = |position| self.depots.binary_search(&position).ok();
        let found =
            index(self.find(node)?).or_else(|| by_position().filter(|_| self.counts_from_zero()).and_then(index));
        found.ok_or_else(|| node.refusal("node", "is not a depot"))
    }

    /// Which of the instance's customers a value refers to, unless it is a depot.
    pub fn customer(&self, node: Field) -> Result<Option<usize>> {
        let position = self.find(node)?;
        Ok(self.depots.binary_search(&position).err().map(|depots_before| position - depots_before))
    }

    pub fn counts_from_zero(&self) -> bool {
        self.places[0].id == "0"
    }

    /// The first section gives the nodes their numbers and their order.
    fn numbered(keys: &Keys<'a>) -> Result<Self> {
        let first = SECTIONS.iter().find_map(|key| keys.section(key));
        let most = limits::CUSTOMERS + limits::DEPOTS;
        let (size, line) = match (keys.value("DIMENSION"), first) {
            (Some(dimension), _) => (dimension.count("DIMENSION", most)?, dimension.0),
            (None, Some(section)) if section.length <= most => (section.length, section.heading),
            (None, _) => return Err(Error::new("DIMENSION is missing")),
        };
        if size == 0 {
            return Err(line.error("there must be at least one node, the depot"));
        }
        let (places, lines) = (Vec::new(), Vec::new());
        let mut nodes = Self { places, lines, position_of: HashMap::new(), depots: vec![], have_coordinates: false };
        let mut add = |id: String, line: Line<'a>| {
            nodes.position_of.entry(id.clone()).or_insert(nodes.places.len());
            nodes.places.push(Customer::new(id, 0.0, 0.0));
            nodes.lines.push(line);
        };
        match first {
            Some(section) => {
                section.verify_length("DIMENSION", size)?;
                for row in section.rows() {
                    add(row.field(row.words().next().unwrap_or_default()).node()?, row);
                }
            }
            None => (1..=size).for_each(|number| add(number.to_string(), line)),
        }
        Ok(nodes)
    }

    /// Hands each row of a section to `take`, with its node.
    fn each<const N: usize>(
        &mut self,
        section: Option<&Section<'a>>,
        columns: [&str; N],
        mut take: impl FnMut(&mut Customer, [Field<'a>; N]) -> Result<()>,
    ) -> Result<()> {
        let Some(section) = section else { return Ok(()) };
        section.verify_length("DIMENSION", self.places.len())?;
        let mut seen_on = vec![None; self.places.len()];
        for row in section.rows() {
            let fields = row.fields(columns)?;
            let position = self.find(fields[0])?;
            if let Some(first) = seen_on[position].replace(row.number) {
                return Err(fields[0].refusal("node", &format!("is already listed on line {first}")));
            }
            take(&mut self.places[position], fields)?;
        }
        Ok(())
    }

    fn read_coordinates(&mut self, keys: &Keys<'a>) -> Result<()> {
        let section = keys.section("NODE_COORD_SECTION").or(keys.section("DISPLAY_DATA_SECTION"));
        self.have_coordinates = section.is_some();
        self.each(section, ["node", "x", "y"], |place, [_, x, y]| {
            place.location = Point { x: x.number("x")?, y: y.number("y")? };
            Ok(())
        })
    }

    fn read_needs(&mut self, keys: &Keys<'a>, kind: &str, listing: &Listing) -> Result<Vec<PairEnd<'a>>> {
        let has_loads =
            ["DEMAND_SECTION", "BACKHAUL_SECTION", "PICKUP_AND_DELIVERY_SECTION"].map(|key| keys.section(key));
        if let Some(capacity) = keys.value("CAPACITY").filter(|_| has_loads.iter().all(Option::is_none)) {
            return Err(capacity
                .0
                .error("there is a CAPACITY but no DEMAND_SECTION: the file may have been cut short"));
        }
        let [demands, backhauls, combined] = has_loads;
        if let Some(row) = demands.and_then(|section| section.rows().next()).filter(|row| row.words().count() > 2) {
            return Err(row.error("several load dimensions (more than one demand for a node) are not supported"));
        }
        let windows = keys.section("TIME_WINDOW_SECTION");
        if let Some((_, line)) = keys.choice("TYPE").filter(|_| kind.ends_with("TW") && windows.or(combined).is_none())
        {
            return Err(line.error(format!("a {kind} needs a TIME_WINDOW_SECTION: the file may have been cut short")));
        }
        let checked_window = |earliest: Field, latest| -> Result<Window> {
            let window = window(earliest, latest)?;
            listing.instance.verify_window("window", window).map_err(|cause| earliest.0.error(cause))?;
            Ok(window)
        };

        // The last two columns are loads in some types of problem, and node numbers in others.
        let (are_pairs, are_loads) =
            (kind.starts_with("PDP"), kind.starts_with("VRPSPD") || kind.starts_with("VRPMPD"));
        if let Some(section) = combined.filter(|_| !are_pairs && !are_loads) {
            return Err(section.heading.error("this section needs a TYPE that explains it: PDPTW or VRPSPDTW"));
        }
        let mut ends = Vec::new();
        let columns = ["node", "demand", "earliest", "latest", "service time", "pickup", "delivery"];
        if !are_pairs || combined.is_none() {
            self.each(demands, ["node", "demand"], |place, [_, demand]| {
                demand.amount("the demand").map(|demand| place.demand[0] = demand)
            })?;
        }
        self.each(combined, columns, |place, [_, load, earliest, latest, service, pickup, delivery]| {
            (place.windows, place.service) =
                (checked_window(earliest, latest)?.into(), service.amount("the service time")?);
            match are_pairs {
                true => ends.push(PairEnd { id: place.id.clone(), load, pickup, delivery }),
                false => {
                    (place.returns[0], place.demand[0]) =
                        (pickup.amount("the pickup")?, delivery.amount("the delivery")?)
                }
            }
            Ok(())
        })?;
        self.each(backhauls, ["node", "load"], |place, [_, load]| {
            load.amount("the load handed back").map(|load| place.returns[0] = load)
        })?;
        self.each(windows, ["node", "earliest", "latest"], |place, [_, earliest, latest]| {
            checked_window(earliest, latest).map(|window| place.windows = window.into())
        })?;
        self.each(keys.section("SERVICE_TIME_SECTION"), ["node", "service time"], |place, [_, service]| {
            service.amount("the service time").map(|service| place.service = service)
        })?;
        // In both of these, 0 stands for none.
        self.each(keys.section("RELEASE_TIME_SECTION"), ["node", "release time"], |place, [_, time]| {
            time.amount("the release time").map(|time| place.release = (time > 0.0).then_some(time))
        })?;
        self.each(keys.section("PRIZE_SECTION"), ["node", "prize"], |place, [_, prize]| {
            prize.amount("the prize").map(|prize| place.prize = (prize > 0.0).then_some(prize))
        })?;
        Ok(ends)
    }

    fn read_depots(&mut self, keys: &Keys<'a>, listing: &mut Listing) -> Result<()> {
        let listed = keys.section("DEPOT_SECTION").into_iter().flat_map(Section::values);
        for node in listed.filter(|node| node.text().parse() != Ok(-1.0)) {
            if self.depots.len() == limits::DEPOTS {
                return Err(node.0.error(format!("there are more depots than the limit of {}", limits::DEPOTS)));
            }
            self.depots.push(self.find(node)?);
        }
        self.depots.sort_unstable();
        self.depots.dedup();
        let has_demand = |position: usize| self.places[position].demand.is_some();
        let is_one_off = self.depots.first() == Some(&1) && self.depots.last().is_some_and(|&last| has_demand(last));
        if self.counts_from_zero() && is_one_off && !has_demand(0) {
            self.depots.iter_mut().for_each(|position| *position -= 1);
            listing
                .notes
                .push(Note::assumption("The nodes are numbered from 0, but DEPOT_SECTION is taken to count from 1."));
        }
        if self.depots.is_empty() {
            self.depots.push(0);
            listing.notes.push(Note::assumption("The file names no depot, so the first node is the depot."));
        }
        Ok(())
    }
}
