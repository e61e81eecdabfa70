//! Travel on the roads of an extract.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use super::cache::ExtractCache;
use super::leg::Leg;
use super::map::Map;
use super::network::{self, Anchor, HierarchyPolicy, Network};
use super::progress::{Progress, Stage};
use crate::error::{Error, Result};
use crate::model::{Instance, Point, Profile, RoadOptions};

/// A region's network takes about as much memory as its map, and a second to make again.
const MOST_NETWORKS_KEPT: usize = 3;

pub(super) struct Extract {
    pub map: Arc<Map>,
    cache: ExtractCache,
    pub policy: HierarchyPolicy,
    /// The one last used comes last.
    networks: Mutex<Vec<(Profile, RoadOptions, Arc<Network>)>>,
}

/// The places of an instance on the roads of one profile.
pub(super) struct Placed<'a> {
    extract: &'a Extract,
    network: Arc<Network>,
    /// Of each node.
    pub anchors: Vec<Option<Anchor>>,
}

impl Extract {
    pub fn open(path: &Path, cache: ExtractCache, progress: Progress<'_>) -> Result<Self> {
        let map = Arc::new(Map::open(path, &cache, progress)?);
        Ok(Self { map, cache, policy: HierarchyPolicy::USUAL, networks: Mutex::default() })
    }

    pub fn blame(&self, error: Error) -> Error {
        self.cache.blame(error)
    }

    pub fn place(&self, instance: &Instance, profile: Profile, progress: Progress<'_>) -> Result<Placed<'_>> {
        let (options, stage) = (&instance.road_options, progress.stage("Finding the stops' roads", 2));
        let network = self.network(profile, options)?;
        stage.advance(1)?;
        let anchors = network::anchors(
            &network,
            &Vec::from_iter(instance.locations()),
            instance.depots.len(),
            options.longest_walk,
        );
        stage.advance(1)?;
        Ok(Placed { extract: self, network, anchors })
    }

    fn network(&self, profile: Profile, options: &RoadOptions) -> Result<Arc<Network>> {
        let mut networks = self.networks.lock().unwrap_or_else(PoisonError::into_inner);
        let network = match networks.iter().position(|kept| (kept.0, &kept.1) == (profile, options)) {
            Some(kept) => networks.remove(kept).2,
            None => {
                let surplus = (networks.len() + 1).saturating_sub(MOST_NETWORKS_KEPT);
                networks.drain(..surplus);
                Arc::new(Network::new(self.map.clone(), profile, options).map_err(|error| self.blame(error))?)
            }
        };
        networks.push((profile, options.clone(), network.clone()));
        Ok(network)
    }
}

impl Placed<'_> {
    /// Between nodes, row by row.
    pub fn legs(&self, from: &[usize], to: &[usize], progress: Progress<'_>) -> Result<Vec<Leg>> {
        let [from, to] = [from, to].map(|nodes| Vec::from_iter(nodes.iter().map(|&node| self.anchors[node].as_ref())));
        network::legs(&self.network, [&from, &to], self.extract.policy, &self.extract.cache, progress)
    }

    pub fn courses(&self, legs: &[[usize; 2]], stage: &Stage<'_>) -> Result<Vec<Vec<Point>>> {
        network::courses(&self.network, &self.anchors, legs, stage)
    }
}
