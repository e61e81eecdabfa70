//! Random instances of a chosen size and character.

use std::collections::HashSet;

use crate::error::{Error, Result, quoted};
use crate::model::{Customer, Depot, Instance, Point, VehicleType, limits, words};
use crate::solver::Random;

// The scale is that of a small benchmark: 100 customers in a square of side 100, and about ten on a vehicle.
const SPACING: f64 = 10.0;
const SMALLEST_SIDE: f64 = 100.0;
const LEAST_DEMAND: usize = 5;
const MOST_DEMAND: usize = 35;
const CAPACITY: f64 = 200.0;
const SERVICE: f64 = 10.0;
const NARROWEST_WINDOW: f64 = 10.0;
/// What the day has beyond a drive across the square and back, so that a route can fill its vehicle.
const TIME_FOR_STOPS: f64 = 200.0;
/// Times the root of the number of customers, so that clusters grow in number and in size alike.
const CLUSTERS: f64 = 0.8;
/// As a share of the distance between clusters. Under a half, so that they seldom touch.
const CLUSTER_RADIUS: f64 = 0.45;
/// More would set the clusters in a regular grid.
const DRAWS_FOR_A_CENTRE: usize = 6;

/// What an instance is made from. The same recipe always gives the same instance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Recipe {
    pub customers: usize,
    /// The share of customers that lie in clusters, from 0 to 1.
    pub clustering: f64,
    /// From 0, for no windows, to 1, for windows as short as a visit.
    pub tightness: f64,
    pub seed: u64,
}

impl Default for Recipe {
    fn default() -> Self {
        Self { customers: 50, clustering: 0.5, tightness: 0.5, seed: 1 }
    }
}

impl Recipe {
    /// Reads `customers=100,clustering=0.8,tightness=0.3,seed=7`, or any part of that.
    pub fn parse(text: &str) -> Result<Self> {
        fn number<T: std::str::FromStr>(name: &str, text: &str) -> Result<T> {
            text.trim().parse().map_err(|_| Error::new(format!("{} is no value for {name}", quoted(text))))
        }
        let mut recipe = Self::default();
        for part in text.split(',') {
            match part.split_once('=').map(|(name, value)| (name.trim(), value)) {
                Some((name @ "customers", value)) => recipe.customers = number(name, value)?,
                Some((name @ "clustering", value)) => recipe.clustering = number(name, value)?,
                Some((name @ "tightness", value)) => recipe.tightness = number(name, value)?,
                Some((name @ "seed", value)) => recipe.seed = number(name, value)?,
                _ => {
                    return Err(Error::new(format!(
                        "{} is none of customers=N, clustering=SHARE, tightness=SHARE, seed=N",
                        quoted(part)
                    )));
                }
            }
        }
        recipe.validate().map(|()| recipe)
    }

    fn validate(&self) -> Result<()> {
        if !(1..=limits::CUSTOMERS).contains(&self.customers) {
            let (most, asked) = (limits::CUSTOMERS, self.customers);
            return Err(Error::new(format!("the number of customers must be from 1 to {most}, not {asked}")));
        }
        let shares = [("clustering", self.clustering), ("tightness", self.tightness)];
        match shares.into_iter().find(|(_, share)| !(0.0..=1.0).contains(share)) {
            Some((what, share)) => Err(Error::new(format!("the {what} must be from 0 to 1, not {share}"))),
            None => Ok(()),
        }
    }

    fn name(&self) -> String {
        let percent = |share: f64| words::number(share * 100.0, 0);
        format!("n{}-c{}-t{}-s{}", self.customers, percent(self.clustering), percent(self.tightness), self.seed)
    }
}

/// One depot in the middle of a square, and as many vehicles as are needed. Every number is whole,
/// and every customer can be served.
pub(crate) fn generate(recipe: &Recipe) -> Instance {
    // The square grows with the size, so that the density stays about the same.
    let side = ((recipe.customers as f64).sqrt().round() * SPACING).max(SMALLEST_SIDE);
    let day = 2.0 * side + TIME_FOR_STOPS;
    let centre = Point { x: side / 2.0, y: side / 2.0 };
    let mut instance = Instance::empty(recipe.name());
    instance.depots.push(Depot::new("0", centre.x, centre.y).with_hours(0.0, day));
    instance.fleet.push(VehicleType::new("Vehicle").with_capacity(CAPACITY));

    // A stream of its own, so that the tightness changes the windows and nothing else.
    let mut random = Random::new(recipe.seed, 1);
    let width = (NARROWEST_WINDOW + (day - NARROWEST_WINDOW) * (1.0 - recipe.tightness).powi(2)).round();
    for (index, place) in scatter(recipe, side, centre).into_iter().enumerate() {
        let demand = (LEAST_DEMAND + random.below(MOST_DEMAND - LEAST_DEMAND + 1)) as f64;
        let customer = Customer::new((index + 1).to_string(), place.x, place.y);
        let customer = customer.with_demand(demand).with_service(SERVICE);
        let trip = centre.straight_distance(place).ceil();
        let reachable = trip + random.unit() * (day - SERVICE - 2.0 * trip);
        let opens = (reachable - width / 2.0).clamp(0.0, (day - width).max(0.0)).round();
        let timed = recipe.tightness > 0.0;
        instance.customers.push(if timed { customer.with_window(opens, opens + width) } else { customer });
    }
    instance
}

/// Distinct whole positions, none of them the depot's.
fn scatter(recipe: &Recipe, side: f64, depot: Point) -> Vec<Point> {
    let mut random = Random::new(recipe.seed, 0);
    let clusters = ((recipe.customers as f64).sqrt() * CLUSTERS).ceil() as usize;
    let radius = CLUSTER_RADIUS * side / (clusters as f64).sqrt();
    let centres = spread_centres(&mut random, clusters, side, depot);
    let in_clusters = (recipe.clustering * recipe.customers as f64).round() as usize;

    let mut taken = HashSet::from([(depot.x as i64, depot.y as i64)]);
    let mut places = Vec::new();
    while places.len() < recipe.customers {
        let centre = (places.len() < in_clusters).then(|| centres[random.below(clusters)]);
        let mut draw = |around: Option<f64>| match around {
            // A sum of uniform draws is bell-shaped, and comes out the same on every platform.
            Some(middle) => (middle + radius * (random.unit() + random.unit() + random.unit() - 1.5) / 1.5).round(),
            None => (random.unit() * side).round(),
        };
        let place = Point { x: draw(centre.map(|centre| centre.x)), y: draw(centre.map(|centre| centre.y)) };
        let inside = [place.x, place.y].iter().all(|value| (0.0..=side).contains(value));
        if inside && taken.insert((place.x as i64, place.y as i64)) {
            places.push(place);
        }
    }
    places
}

/// Each centre is the most isolated of a few draws, so that clusters can be told apart.
fn spread_centres(random: &mut Random, count: usize, side: f64, depot: Point) -> Vec<Point> {
    let mut centres = vec![depot];
    for _ in 0..count {
        let mut inland = || side * (0.1 + 0.8 * random.unit());
        let draws = (0..DRAWS_FOR_A_CENTRE).map(|_| Point { x: inland(), y: inland() });
        let room = |place: &Point| centres.iter().map(|other| other.straight_distance(*place)).fold(side, f64::min);
        let chosen = draws.max_by(|a, b| room(a).total_cmp(&room(b)));
        centres.extend(chosen);
    }
    centres.split_off(1)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::tests::random::repeatable;
    use crate::model::{Schedule, Vehicle};

    fn mean_gap_to_nearest(instance: &Instance) -> f64 {
        let nodes = 1..instance.node_count();
        let nearest = |from| {
            nodes.clone().filter(|&to| to != from).map(|to| instance.distance(from, to)).fold(f64::MAX, f64::min)
        };
        nodes.clone().map(nearest).sum::<f64>() / instance.customers.len() as f64
    }

    proptest! {
        #![proptest_config(repeatable(48))]
        #[test]
        fn every_generated_customer_can_be_served(
            customers in 1..300_usize, clustering in 0.0..=1.0, tightness in prop_oneof![Just(1.0), 0.0..=1.0], seed: u64,
        ) {
            let instance = generate(&Recipe { customers, clustering, tightness, seed });
            prop_assert!(instance.validate_draft().is_ok());
            prop_assert_eq!(instance.customers.len(), customers);
            for customer in 0..customers {
                let alone = Schedule::of(&instance, &crate::model::Route::new(Vehicle { type_index: 0, number: 0 }, [customer]));
                prop_assert!(alone.violations.is_empty());
            }
        }
    }

    #[test]
    fn the_seed_decides_the_instance() {
        let recipe = Recipe::default();
        assert_eq!(generate(&recipe), generate(&recipe));
        assert_ne!(generate(&recipe).customers, generate(&Recipe { seed: 2, ..recipe }).customers);
    }

    #[test]
    fn clustering_brings_neighbours_closer() {
        let gap =
            |clustering| mean_gap_to_nearest(&generate(&Recipe { customers: 100, clustering, ..Recipe::default() }));
        assert!(gap(1.0) < 0.7 * gap(0.0));
    }

    #[test]
    fn tightness_narrows_the_windows_and_moves_nobody() {
        let [free, loose, tight] =
            [0.0, 0.5, 1.0].map(|tightness| generate(&Recipe { tightness, ..Recipe::default() }));
        let width = |instance: &Instance| {
            instance.customers[0].windows.span().closes() - instance.customers[0].windows.span().opens()
        };
        // The day is 400 long, so half tightness gives 10 + 390 / 4.
        assert_eq!([width(&free), width(&loose), width(&tight)], [f64::INFINITY, 108.0, 10.0]);
        assert!(free.locations().eq(tight.locations()));
    }

    #[test]
    fn a_recipe_is_read_in_any_order_and_refused_by_name() {
        let recipe = Recipe::parse("seed=7, customers=12").unwrap();
        assert_eq!(recipe, Recipe { customers: 12, seed: 7, ..Recipe::default() });
        let refusal = |text| Recipe::parse(text).unwrap_err().to_string();
        assert_eq!(refusal("tightness=NaN"), "the tightness must be from 0 to 1, not NaN");
        assert_eq!(refusal("customers=1.5"), "\"1.5\" is no value for customers");
        assert!(refusal("customers=0").contains("from 1 to"));
        assert!(refusal("size=5").contains("customers=N"));
    }
}
