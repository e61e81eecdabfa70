//! Lists every route that a plan within some margin of the bound could have, each priced by the real walk.
//!
//! No path gives way to another, so the list is complete whatever the rules are. The relaxation only tells which paths
//! cannot be finished, or not within the margin.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::generation::Relaxation;
use super::labels::{Effort, Paths, Pricing};
use super::master::{Certificate, Column};
use super::network::{Network, Usage};
use super::scope::lenient;
use super::watch::{Stopped, Watch};
use crate::model::{Instance, Link, Objective, Route, Schedule, Score, Walk};

/// This bounds the memory.
const MOST_ROUTES: usize = 500_000;

pub(super) struct Listing {
    /// For each class and set of stops, the best order.
    pub columns: Vec<Rc<Column>>,
    /// How many paths were tried.
    pub work: usize,
}

/// The routes whose surplus by the certificate is at most `margin`, and perhaps some more.
pub(super) fn routes_within(
    relaxation: &Relaxation<'_>,
    certificate: &Certificate,
    margin: f64,
    watch: &Watch<'_>,
) -> Result<Listing, Stopped> {
    let (instance, rewards) = (relaxation.instance, certificate.duals.rewards());
    let mut listing = Listing { columns: relaxation.left_out.clone(), work: 0 };
    for (class, network) in relaxation.networks.iter().enumerate() {
        let pricing = Pricing::new(network, &relaxation.neighbourhoods, &rewards, Effort::Exact);
        let mut search = Search {
            instance,
            objective: relaxation.objective,
            tails: pricing.all_tails(watch)?,
            quickest: if instance.pairs().next().is_some() { quickest_times(network) } else { Vec::new() },
            pricing: &pricing,
            budget: lenient(certificate.least[class] + margin),
            room: MOST_ROUTES.saturating_sub(listing.columns.len()),
            watch,
            walk: Walk::new(instance),
            nodes: Vec::new(),
            visited: vec![false; network.size()],
            aboard: Vec::new(),
            best: BTreeMap::new(),
            work: 0,
        };
        let usage = Usage::at_first(&network.forward[network.start()]);
        search.go_on_from(Head { node: network.start(), cost: 0.0, usage, busy: 0.0, reloads: 0 })?;
        listing.work += search.work;
        let columns = search.best.into_values().map(|(score, nodes)| Column { class, nodes, cost: score.headline() });
        listing.columns.extend(columns.map(Rc::new));
    }
    Ok(listing)
}

/// The end of the path so far.
#[derive(Clone, Copy)]
struct Head {
    node: usize,
    cost: f64,
    usage: Usage,
    /// The time so far, without any waiting.
    busy: f64,
    reloads: usize,
}

struct Search<'a> {
    instance: &'a Instance,
    objective: Objective,
    pricing: &'a Pricing<'a>,
    tails: Paths,
    quickest: Vec<f64>,
    /// The most that a route's reduced cost may be.
    budget: f64,
    room: usize,
    watch: &'a Watch<'a>,
    walk: Walk,
    nodes: Vec<u16>,
    visited: Vec<bool>,
    /// Each pair that is on board, and how long the vehicle had been busy when it left the pickup.
    aboard: Vec<(Link, f64)>,
    /// By the set of their stops.
    best: BTreeMap<Vec<u16>, (Score, Vec<u16>)>,
    work: usize,
}

impl Search<'_> {
    fn go_on_from(&mut self, head: Head) -> Result<(), Stopped> {
        self.work += 1;
        if self.work % 64 == 1 {
            self.watch.go_on()?;
        }
        let (pricing, network) = (self.pricing, self.pricing.network);
        for &(node, cost) in &pricing.onward[head.node] {
            let (leg, cost) = (network.leg(head.node, node), head.cost + cost);
            if self.visited[node] {
                continue;
            }
            let Some(usage) = network.extend(&head.usage, leg, &network.forward[node]) else { continue };
            let reloads = head.reloads + usize::from(network.forward[node].is_reload);
            let next = Head { node, cost, usage, busy: head.busy + leg.time, reloads };
            if !self.keeps_pairs(&next)
                || self.instance.fleet[network.vehicles[0].type_index].most_reloads.is_some_and(|most| reloads > most)
                || !pricing.can_finish(&self.tails, (head.node, node), &head.usage, &self.visited, self.budget - cost)
            {
                continue;
            }
            if node == network.end() { self.price_route()? } else { self.visit(next)? }
        }
        Ok(())
    }

    fn visit(&mut self, head: Head) -> Result<(), Stopped> {
        let (network, aboard) = (self.pricing.network, self.aboard.clone());
        match self.link(head.node) {
            Some(link) if link.is_pickup => self.aboard.push((link, head.busy + network.services[head.node])),
            _ => self.aboard.retain(|(link, _)| link.partner != head.node),
        }
        self.nodes.push(head.node as u16);
        self.visited[head.node] = head.node < network.customers;
        self.go_on_from(head)?;
        self.visited[head.node] = false;
        self.nodes.pop();
        self.aboard = aboard;
        Ok(())
    }

    fn link(&self, node: usize) -> Option<Link> {
        self.instance.customers.get(node)?.link
    }

    /// Whether the pairs on board leave room for this next node, and can all still be delivered after it.
    fn keeps_pairs(&self, next: &Head) -> bool {
        let network = self.pricing.network;
        let on_board = || self.aboard.iter().map(|(link, _)| link.load[network.kind]).sum::<f64>();
        let fits = match self.link(next.node) {
            Some(link) if link.is_pickup => on_board() + link.load[network.kind] <= network.capacity,
            Some(link) => self.visited[link.partner],
            None => true,
        };
        fits && self.aboard.iter().all(|(link, boarded)| {
            let way = self.quickest[next.node * network.size() + link.partner];
            way.is_finite()
                && next.usage.time + way <= network.forward[link.partner].closes()
                && link.longest_ride.is_none_or(|longest| next.busy + way - boarded <= lenient(longest))
        })
    }

    fn price_route(&mut self) -> Result<(), Stopped> {
        let network = self.pricing.network;
        let route = Route::of(network.vehicles[0], self.nodes.iter().map(|&node| network.activity(node.into())));
        let schedule = Schedule::by(&mut self.walk, self.instance, &route);
        if !schedule.violations.is_empty() {
            return Ok(());
        }
        let mut score = Score { objective: self.objective, ..Score::default() }.with(&schedule);
        score.unserved = Default::default();
        let mut stops = Vec::from_iter(route.stops().map(|stop| stop as u16));
        stops.sort_unstable();
        if self.best.get(&stops).is_none_or(|(known, _)| score.beats(known)) {
            self.best.insert(stops, (score, self.nodes.clone()));
        }
        if self.best.len() > self.room { Err(Stopped) } else { Ok(()) }
    }
}

/// From the start of service at one node to the arrival at another, by any way (Floyd and Warshall).
fn quickest_times(network: &Network) -> Vec<f64> {
    let size = network.size();
    let time =
        |cell: usize| if cell.is_multiple_of(size + 1) { 0.0 } else { network.leg(cell / size, cell % size).time };
    let mut times = Vec::from_iter((0..size * size).map(time));
    for via in 0..size {
        for cell in 0..size * size {
            times[cell] = times[cell].min(times[cell - cell % size + via] + times[via * size + cell % size]);
        }
    }
    times
}
