//! The quickest leg from each of some places to each of others.

use rayon::prelude::*;

use super::anchors::{Anchor, Network};
use super::cost::{Adjacency, Cost, Step};
use super::hierarchy::{Climb, Hierarchy};
use super::search::{Search, task_size};
use crate::error::Result;
use crate::roads::cache::ExtractCache;
use crate::roads::grouped::Grouped;
use crate::roads::leg::Leg;
use crate::roads::progress::{Progress, Stage};

/// When a hierarchy is worth having, by the vertices that plain searches would visit. It never changes a result.
#[derive(Clone, Copy)]
pub(crate) struct HierarchyPolicy {
    /// Less work than this takes about a second, whatever the map.
    pub least_visits: usize,
    /// Loading one from the cache costs about as much as this many searches of the whole graph.
    pub searches_to_load: usize,
    /// Building one costs some three times this many, and pays off on later days.
    pub searches_to_build: usize,
}

impl HierarchyPolicy {
    pub const USUAL: Self = Self { least_visits: 20_000_000, searches_to_load: 4, searches_to_build: 100 };

    fn hierarchy(
        self,
        graph: &Adjacency,
        visits: usize,
        cache: &ExtractCache,
        progress: Progress<'_>,
    ) -> Result<Option<Hierarchy>> {
        let whole_searches = visits / graph.count().max(1) as usize;
        if visits < self.least_visits || whole_searches < self.searches_to_load {
            return Ok(None);
        }
        // Named for the graph itself, so vehicles that the roads treat alike share one, and no change can go unseen.
        let name = format!("hierarchy-1-{}-{:08x}", graph.items().len(), graph.checksum());
        let kept = cache.load(&name).filter(|kept: &Hierarchy| kept.vertex_count() == graph.count());
        if kept.is_some() || whole_searches < self.searches_to_build {
            return Ok(kept);
        }
        Hierarchy::new(graph, progress).inspect(|built| cache.store(&name, built)).map(Some)
    }
}

/// Where a search starts or ends.
struct End<'a> {
    component: u32,
    steps: &'a [Step],
}

/// Row by row. A place with no anchor has no legs.
pub(crate) fn legs(
    network: &Network,
    [from, to]: [&[Option<&Anchor>]; 2],
    policy: HierarchyPolicy,
    cache: &ExtractCache,
    progress: Progress<'_>,
) -> Result<Vec<Leg>> {
    let (starts, goals) = (ends(from, |anchor| &anchor.exits.steps), ends(to, |anchor| &anchor.entries.steps));
    // One search gives a whole row, or against the traffic a whole column.
    let (graph, mut by_rows) = (&network.graph, from.len() <= to.len());
    let (adjacency, sources, targets) =
        if by_rows { (&graph.forward, &starts, &goals) } else { (&graph.backward, &goals, &starts) };
    let mut trial = Search::new(adjacency);
    if let Some(source) = sources.iter().find(|source| !source.steps.is_empty()) {
        line(&mut trial, source, targets);
    }
    let hierarchy = policy.hierarchy(&graph.forward, trial.visits() * sources.len(), cache, progress)?;
    drop(trial);

    by_rows |= hierarchy.is_some();
    let stage = progress.stage("Measuring the legs", if by_rows { from.len() } else { to.len() });
    let lines = match &hierarchy {
        Some(hierarchy) => rows_by_hierarchy(hierarchy, &starts, &goals, &stage)?,
        None => lines(adjacency, sources, targets, &stage)?,
    };
    let leg = |row: usize, column: usize| {
        let searched = if by_rows { lines[row][column] } else { lines[column][row] };
        let ends = from[row].zip(to[column]).filter(|(from, to)| from.component == to.component);
        ends.map_or(Leg::NO_WAY, |(from, to)| searched.min(network.direct_cost(from, to)).leg())
    };
    Ok((0..from.len()).flat_map(|row| (0..to.len()).map(move |column| leg(row, column))).collect())
}

fn ends<'a>(anchors: &[Option<&'a Anchor>], steps: fn(&Anchor) -> &[Step]) -> Vec<End<'a>> {
    let nowhere = || End { component: u32::MAX, steps: &[] };
    anchors
        .iter()
        .map(|anchor| anchor.map_or_else(nowhere, |anchor| End { component: anchor.component, steps: steps(anchor) }))
        .collect()
}

/// The search ends as soon as it is sure of the targets in its own component, so it covers only the part of the map
/// that they need. What it says of other targets means nothing.
fn line(search: &mut Search<'_>, source: &End<'_>, targets: &[End<'_>]) -> Vec<Cost> {
    let within_reach = targets.iter().filter(|target| target.component == source.component && !target.steps.is_empty());
    search.run(source.steps, within_reach.map(|target| target.steps));
    targets.iter().map(|target| search.least_cost(target.steps)).collect()
}

fn lines(adjacency: &Adjacency, sources: &[End<'_>], targets: &[End<'_>], stage: &Stage<'_>) -> Result<Vec<Vec<Cost>>> {
    let one = |search: &mut Search<'_>, source| stage.advance(1).map(|()| line(search, source, targets));
    sources.par_iter().with_min_len(task_size(sources.len())).map_init(|| Search::new(adjacency), one).collect()
}

/// A quickest path climbs from its start and descends to its goal. The two parts are joined within the core, or meet
/// below it, where each goal leaves its costs for the starts to find: Knopp, Sanders, Schultes, Schulz and Wagner,
/// "Computing Many-to-Many Shortest Paths Using Highway Hierarchies" (2007).
fn rows_by_hierarchy(
    hierarchy: &Hierarchy,
    starts: &[End<'_>],
    goals: &[End<'_>],
    stage: &Stage<'_>,
) -> Result<Vec<Vec<Cost>>> {
    let climbs = |ends: &[End<'_>], steps: &Adjacency| -> Vec<Climb> {
        let ends = ends.par_iter().with_min_len(task_size(ends.len()));
        ends.map_init(|| Search::new(steps), |search, end| hierarchy.climb(search, end.steps)).collect()
    };
    let (up, down) = (climbs(starts, &hierarchy.upward), climbs(goals, &hierarchy.downward));
    let mut rows = lines(&hierarchy.core, &in_core(starts, &up), &in_core(goals, &down), stage)?;
    // Here a step's `vertex` is the goal's column.
    let left_by_goals = down.iter().zip(0..).flat_map(|(climb, column)| {
        climb.below_core.iter().map(move |step| (step.vertex, Step { vertex: column, cost: step.cost }))
    });
    let left_by_goals = Grouped::by_key(hierarchy.vertex_count(), left_by_goals);
    rows.par_iter_mut().zip(&up).for_each(|(row, climb)| {
        for step in &climb.below_core {
            for rest in left_by_goals.at(step.vertex) {
                let known = &mut row[rest.vertex as usize];
                *known = (step.cost + rest.cost).min(*known);
            }
        }
    });
    Ok(rows)
}

fn in_core<'a>(ends: &[End<'_>], climbs: &'a [Climb]) -> Vec<End<'a>> {
    ends.iter().zip(climbs).map(|(end, climb)| End { component: end.component, steps: &climb.into_core }).collect()
}
