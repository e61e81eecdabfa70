//! Small networks of our own, on a grid of blocks 100 m wide, and a stand-in for web servers.

mod caching;
mod damage;
mod drawing;
mod driving;
mod measuring;
mod profiles;
mod reaching;
mod server;
pub(crate) mod stand_in;
mod turning;

use super::pbf_writer::{Member, Osm};
use super::{Progress, Router, far_stops};
use crate::error::Result;
use crate::model::{Customer, Depot, Instance, Matrix, Point, Profile, RoadOptions, Travel, VehicleType};
use crate::scenario::RoadLeg;

type Block = (f64, f64);
type Tag = (&'static str, &'static str);

/// On the equator, where a degree is as long either way.
pub(crate) fn at((east, north): Block) -> Point {
    const BLOCK_DEGREES: f64 = 0.1 / 111.195;
    Point { x: 10.0 + east * BLOCK_DEGREES, y: north * BLOCK_DEGREES }
}

/// The first place is the depot, and ids count from 0.
pub(crate) fn instance(places: &[Block]) -> Instance {
    let depot = Depot::new("0", at(places[0]).x, at(places[0]).y);
    let builder = Instance::builder("town").geographic().depot(depot).vehicles(VehicleType::new("van"));
    let customers =
        places.iter().enumerate().skip(1).map(|(id, &place)| Customer::new(id.to_string(), at(place).x, at(place).y));
    customers.fold(builder, |builder, customer| builder.customer(customer)).build().unwrap()
}

fn on_roads(router: &Router, places: &[Block]) -> Result<Instance> {
    measured(router, instance(places))
}

fn measured(router: &Router, mut instance: Instance) -> Result<Instance> {
    instance.travel = Travel::Matrix(router.measure(&instance, Progress::unwatched())?);
    instance.assign_tables();
    Ok(instance)
}

fn matrix_of(instance: &Instance) -> &Matrix {
    let Travel::Matrix(matrix) = &instance.travel else { panic!("it is not on roads") };
    matrix
}

/// What is said of the stops that are far from a road.
fn remarks(instance: &Instance) -> Vec<String> {
    far_stops(instance).map(|(_, remark)| remark).collect()
}

/// The lines of the first type of vehicle, and whether any is missing for a failure.
fn courses(router: &Router, instance: &Instance, legs: &[[usize; 2]]) -> Result<(Vec<Vec<Point>>, bool)> {
    let legs = Vec::from_iter(legs.iter().map(|&nodes| RoadLeg { type_index: 0, nodes }));
    let found = router.courses(instance, &legs, Progress::unwatched())?;
    Ok((found.lines.into_iter().map(|(_, line)| line).collect(), found.trouble.is_some()))
}

fn read(bytes: &[u8]) -> Result<Router> {
    let file = tempfile::Builder::new().suffix(".osm.pbf").tempfile().unwrap();
    std::fs::write(&file, bytes).unwrap();
    Router::from_extract(file.path(), Progress::unwatched())
}

#[derive(Clone, Default)]
pub(crate) struct Town {
    pub osm: Osm,
    profile: Profile,
    options: RoadOptions,
}

impl Town {
    /// A block 400 m by 100 m. Its south side has these tags, and runs east from (0, 0).
    pub fn block(south_side: &[Tag]) -> Self {
        let mut town = Self::default();
        town.street(&[(0, 0), (2, 0), (4, 0)], south_side);
        town.street(&[(4, 0), (4, 1), (0, 1), (0, 0)], &[]);
        town.street(&[(-1, 0), (0, 0)], &[]);
        town.street(&[(4, 0), (5, 0)], &[]);
        town
    }

    fn node(&mut self, (east, north): (i32, i32)) -> i64 {
        let id = i64::from(east * 1000 + north);
        if self.osm.nodes.iter().all(|node| node.0 != id) {
            self.osm.nodes.push((id, at((east.into(), north.into())), Vec::new()));
        }
        id
    }

    fn tag_node(&mut self, corner: (i32, i32), tags: &[Tag]) {
        let id = self.node(corner);
        self.osm.nodes.iter_mut().find(|node| node.0 == id).unwrap().2.extend(tags);
    }

    /// Residential, unless the tags say otherwise.
    fn street(&mut self, corners: &[(i32, i32)], tags: &[Tag]) -> Member {
        self.way(corners, &[tags, &[("highway", "residential")]].concat())
    }

    fn way(&mut self, corners: &[(i32, i32)], tags: &[Tag]) -> Member {
        let (id, nodes) = (self.osm.ways.len() as i64, corners.iter().map(|&corner| self.node(corner)).collect());
        self.osm.ways.push((id, nodes, tags.to_vec()));
        Member::Way(id)
    }

    fn restrict(&mut self, from: Member, via: &[Member], to: Member, tags: &[Tag]) {
        let members = [("from", from), ("to", to)].into_iter().chain(via.iter().map(|&via| ("via", via)));
        self.osm.relations.push((members.collect(), [tags, &[("type", "restriction")]].concat()));
    }

    fn router(&self) -> Router {
        read(&self.osm.to_pbf()).unwrap()
    }

    pub fn measured(&self, places: &[Block]) -> Instance {
        let mut instance = Instance { road_options: self.options.clone(), ..instance(places) };
        instance.fleet[0].profile = self.profile;
        measured(&self.router(), instance).unwrap()
    }

    /// The metres driven there, and back. The shapes must be as long as the matrix says.
    #[track_caller]
    fn metres(&self, from: Block, to: Block) -> [f64; 2] {
        let (router, instance) = (self.router(), self.measured(&[from, to]));
        [(0, 1), (1, 0)].map(|(from, to)| {
            // With a second leg to its end, a leg is searched for against the traffic.
            let course = |legs: &[_]| courses(&router, &instance, legs).unwrap().0.remove(0);
            for course in [course(&[[from, to]]), course(&[[from, to], [to, to]])] {
                let drawn: f64 = course.windows(2).map(|ends| ends[0].great_circle_km(ends[1])).sum();
                assert!((drawn - instance.distance(from, to)).abs() < 0.002, "{drawn} km drawn along {course:?}");
            }
            (instance.distance(from, to) * 1e3).round()
        })
    }
}
