//! An instance whose travel is on roads: which table each vehicle takes, and the walk from the road to each stop.

use std::path::Path;

use super::{Instance, Profile, RoadBasis, Source, Travel, words};

impl Source {
    /// Stands wherever the path of an extract can, for the invented town that is built into the program.
    pub const SAMPLE_MAP: &str = "sample:orrenford";

    pub fn is_sample_map(extract: &Path) -> bool {
        extract.as_os_str() == Self::SAMPLE_MAP
    }
}

impl Instance {
    /// What every output of a day on real roads must say.
    pub(crate) fn road_credit(&self) -> Option<&'static str> {
        (self.is_on_roads() && !self.is_in_sample_town()).then_some("Roads © OpenStreetMap contributors")
    }

    pub(crate) fn is_in_sample_town(&self) -> bool {
        self.extract().is_some_and(Source::is_sample_map)
    }

    /// The map that its roads came from, if they came from one.
    pub(crate) fn extract(&self) -> Option<&Path> {
        if let Source::Extract(path) = self.travel.source()? { Some(Path::new(path)) } else { None }
    }

    pub(crate) fn road_basis(&self) -> Option<&RoadBasis> {
        match &self.travel {
            Travel::Matrix(matrix) if matrix.source != Source::File => Some(&matrix.basis),
            _ => None,
        }
    }

    /// The fleet's different profiles. There is at least one.
    pub(crate) fn profiles(&self) -> Vec<Profile> {
        let mut profiles = Vec::from_iter(self.fleet.is_empty().then(Profile::default));
        for vehicles in &self.fleet {
            if !profiles.contains(&vehicles.profile) {
                profiles.push(vehicles.profile);
            }
        }
        profiles
    }

    /// The profile that a type's table was measured for. It differs from the type's own until the roads are measured again.
    pub(crate) fn measured_profile(&self, type_index: usize) -> Profile {
        self.road_basis().map_or_else(Profile::default, |basis| basis.profile(self.fleet[type_index].table))
    }

    /// To be called after the travel or the fleet has changed. Only a given matrix has tables that the user chooses.
    pub(crate) fn assign_tables(&mut self) {
        for vehicles in &mut self.fleet {
            match &self.travel {
                Travel::Straight(_) => vehicles.table = 0,
                Travel::Matrix(matrix) if matrix.source == Source::File => (),
                Travel::Matrix(matrix) => vehicles.table = matrix.basis.table_for(vehicles.profile).unwrap_or(0),
            }
        }
    }

    /// Whether a profile or a choice of roads has changed since they were measured.
    pub(crate) fn has_outdated_roads(&self) -> bool {
        let follows_profiles = matches!(self.travel.source(), Some(Source::Extract(_)));
        self.road_basis().is_some_and(|basis| {
            basis.options != self.road_options
                || (follows_profiles && self.fleet.iter().any(|vehicles| basis.table_for(vehicles.profile).is_none()))
        })
    }

    /// How far a node is from where a type of vehicle stops for it, if that is known. It may be infinite.
    pub(crate) fn metres_from_road(&self, type_index: usize, node: usize) -> Option<f64> {
        let Travel::Matrix(matrix) = &self.travel else { return None };
        matrix.walk(self.fleet[type_index].table, node)
    }

    /// In metres, each way, if there is a road to walk from.
    pub(crate) fn walk_to(&self, type_index: usize, customer: usize) -> Option<f64> {
        self.metres_from_road(type_index, self.node_of(customer)).filter(|metres| metres.is_finite())
    }

    pub(crate) fn is_beyond_a_walk(&self, type_index: usize, node: usize) -> bool {
        let walk = self.metres_from_road(type_index, node).zip(self.road_basis());
        node >= self.depots.len() && walk.is_some_and(|(metres, basis)| metres > basis.options.longest_walk)
    }

    /// Such as "is 300 m from the nearest road that a van can reach".
    pub(crate) fn describe_walk(&self, type_index: usize, node: usize) -> Option<String> {
        let (metres, traveller) =
            (self.metres_from_road(type_index, node)?, self.measured_profile(type_index).mode.traveller());
        if metres.is_infinite() {
            return Some(format!("is cut off from every road that {traveller} can reach, by water or by distance"));
        }
        let mut text = format!("is {} from the nearest road that {traveller} can reach", words::metres(metres));
        if self.is_beyond_a_walk(type_index, node) {
            text += &format!(", beyond the longest walk of {}", words::metres(self.road_basis()?.options.longest_walk));
        }
        Some(text)
    }
}
