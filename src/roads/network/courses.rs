//! The line that each leg follows. Most legs of a plan are short, so plain searches find them.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::anchors::{Anchor, Links, Network};
use super::cost::{Cost, Step};
use super::search::{Search, task_size};
use crate::error::Result;
use crate::model::Point;
use crate::roads::map::Lane;
use crate::roads::progress::Stage;

#[derive(Clone, Copy, PartialEq)]
enum Heading {
    WithTraffic,
    AgainstTraffic,
}

/// From kerb to kerb, for legs between the numbered anchors. A line is empty where there is no way.
pub(crate) fn courses(
    network: &Network,
    anchors: &[Option<Anchor>],
    legs: &[[usize; 2]],
    stage: &Stage<'_>,
) -> Result<Vec<Vec<Point>>> {
    // The long legs are those to and from a depot, and one search from there finds them all.
    let mut uses = vec![0; anchors.len()];
    legs.iter().flatten().for_each(|&place| uses[place] += 1);
    let mut lines = vec![Vec::new(); legs.len()];
    for (heading, adjacency) in
        [(Heading::WithTraffic, &network.graph.forward), (Heading::AgainstTraffic, &network.graph.backward)]
    {
        let mut by_source: BTreeMap<usize, Vec<(usize, [&Anchor; 2])>> = BTreeMap::new();
        for (leg, &[from, to]) in legs.iter().enumerate() {
            let (own, source) =
                if uses[to] > uses[from] { (Heading::AgainstTraffic, to) } else { (Heading::WithTraffic, from) };
            if let (Some(from), Some(to)) = (&anchors[from], &anchors[to])
                && own == heading
                && from.component == to.component
            {
                by_source.entry(source).or_default().push((leg, [from, to]));
            }
        }
        let groups = Vec::from_iter(by_source.into_values());
        let follow = |search: &mut Search<'_>, group: &Vec<(usize, [&Anchor; 2])>| {
            stage.advance(group.len())?;
            let goals = group.iter().map(|&(_, ends)| heading.links(ends)[1].steps.as_slice());
            search.run(&heading.links(group[0].1)[0].steps, goals);
            Ok(Vec::from_iter(
                group.iter().map(|&(leg, ends)| (leg, network.course(search, heading, ends).unwrap_or_default())),
            ))
        };
        let found = groups.par_iter().with_min_len(task_size(groups.len())).map_init(|| Search::new(adjacency), follow);
        found.collect::<Result<Vec<_>>>()?.into_iter().flatten().for_each(|(leg, line)| lines[leg] = line);
    }
    Ok(lines)
}

impl Heading {
    /// Where the search starts, and where it ends.
    fn links(self, [from, to]: [&Anchor; 2]) -> [&Links; 2] {
        if self == Self::WithTraffic { [&from.exits, &to.entries] } else { [&to.entries, &from.exits] }
    }
}

impl Network {
    fn course(&self, search: &Search<'_>, heading: Heading, [from, to]: [&Anchor; 2]) -> Option<Vec<Point>> {
        let ([start, goal], streets) = (heading.links([from, to]), self.permits().streets());
        let (searched, direct) = (search.least_cost(&goal.steps), self.direct_cost(from, to));
        if direct <= searched {
            return (direct != Cost::UNREACHED)
                .then(|| streets.stretch(from.spot.road, from.spot.share, to.spot.share));
        }
        let last = goal.steps.iter().position(|step| search.cost_of(step.vertex) + step.cost == searched)?;
        let (mut vertex, mut lanes) = (goal.steps[last].vertex, Vec::<Lane>::new());
        let first = loop {
            let cost = search.cost_of(vertex);
            if let Some(first) = start.steps.iter().position(|step| (step.vertex, step.cost) == (vertex, cost)) {
                break first;
            }
            let back = if heading == Heading::WithTraffic { &self.graph.backward } else { &self.graph.forward };
            let step = *back.at(vertex).iter().find(|step| search.cost_of(step.vertex) + step.cost == cost)?;
            lanes.push(match heading {
                Heading::WithTraffic => self.graph.turns.lane_of(step.vertex, Step { vertex, cost: step.cost })?,
                Heading::AgainstTraffic => self.graph.turns.lane_of(vertex, step)?,
            });
            vertex = step.vertex;
        };
        let mut links = [first, last];
        if heading == Heading::WithTraffic {
            lanes.reverse()
        } else {
            links.reverse()
        }
        let exit = from.exits.lanes.get(links[0]).map(|&lane| (lane, from.spot.share, lane.end()));
        let entry = to.entries.lanes.get(links[1]).map(|&lane| (lane, lane.start(), to.spot.share));
        let stretches =
            exit.into_iter().chain(lanes.into_iter().map(|lane| (lane, lane.start(), lane.end()))).chain(entry);
        Some(stretches.flat_map(|(lane, start, end)| streets.stretch(lane.road(), start, end)).collect())
    }
}
