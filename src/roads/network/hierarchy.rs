//! A contraction hierarchy that stops at a core. The last vertices are by far the dearest to contract, and a table
//! gains little from them, since one search of a small core serves a whole row.

use super::contraction::{Contracted, Remainder};
use super::cost::{Adjacency, Step};
use super::search::Search;
use crate::error::Result;
use crate::roads::cache::{Input, Output, Stored};
use crate::roads::progress::Progress;

/// The core is small enough when it has this share of the graph's steps.
const CORE_SHARE: f64 = 0.08;
/// A round that takes out a smaller share of the vertices than this is not worth the next.
const LEAST_ROUND_SHARE: f64 = 0.005;
const NOT_IN_CORE: u32 = u32::MAX;

pub(super) struct Hierarchy {
    /// The steps from each vertex to those that outlasted it, and to each vertex from those. The core has none.
    pub upward: Adjacency,
    pub downward: Adjacency,
    /// In a numbering of its own.
    pub core: Adjacency,
    core_numbers: Vec<u32>,
}

/// How far a search gets by climbing alone.
pub(super) struct Climb {
    pub below_core: Vec<Step>,
    /// In the core's numbering.
    pub into_core: Vec<Step>,
}

impl Hierarchy {
    pub fn new(graph: &Adjacency, progress: Progress<'_>) -> Result<Self> {
        // Rounds take much the same time, and each shrinks the graph by much the same factor.
        const PARTS: f64 = 1000.0;
        let stage = progress.stage("Preparing the roads, once", PARTS as usize);
        let (mut left, mut contracted) = (Remainder::new(graph), Contracted::default());
        let share = |left: &Remainder| left.forward.items().len() as f64 / graph.items().len() as f64;
        let mut reported = 0;
        while share(&left) > CORE_SHARE {
            let before = f64::from(left.forward.count());
            left.contract_round(&mut contracted);
            let done = reported.max((share(&left).log(CORE_SHARE) * PARTS) as usize).min(PARTS as usize);
            stage.advance(done - std::mem::replace(&mut reported, done))?;
            if f64::from(left.forward.count()) > before * (1.0 - LEAST_ROUND_SHARE) {
                break;
            }
        }
        let numbered = |vertices: &mut dyn Iterator<Item = u32>| {
            let mut numbers = vec![NOT_IN_CORE; graph.count() as usize];
            vertices.zip(0..).for_each(|(vertex, number)| numbers[vertex as usize] = number);
            numbers
        };
        let (core_numbers, turns) = (numbered(&mut left.originals()), numbered(&mut contracted.vertices.into_iter()));
        let by_vertex = |by_turn: Adjacency| {
            let mut steps = Adjacency::default();
            for &turn in &turns {
                steps.push(if turn < by_turn.count() { by_turn.at(turn) } else { &[] }.iter().copied());
            }
            steps
        };
        Ok(Self {
            upward: by_vertex(contracted.forward),
            downward: by_vertex(contracted.backward),
            core: left.forward,
            core_numbers,
        })
    }

    pub fn vertex_count(&self) -> u32 {
        self.upward.count()
    }

    /// `search` is of [`Self::upward`] for a start, or of [`Self::downward`] for a goal.
    pub fn climb(&self, search: &mut Search<'_>, steps: &[Step]) -> Climb {
        let mut climb = Climb { below_core: Vec::new(), into_core: Vec::new() };
        for step in search.reach(steps) {
            match self.core_numbers[step.vertex as usize] {
                NOT_IN_CORE => climb.below_core.push(step),
                vertex => climb.into_core.push(Step { vertex, cost: step.cost }),
            }
        }
        climb
    }
}

impl Stored for Hierarchy {
    fn write(&self, out: &mut Output<'_>) -> std::io::Result<()> {
        let Self { upward, downward, core, core_numbers } = self;
        [upward, downward, core].into_iter().try_for_each(|steps| steps.write(out))?;
        core_numbers.write(out)
    }

    fn read(input: &mut Input<'_>) -> Option<Self> {
        let mut graph =
            || Adjacency::read(input).filter(|graph| graph.items().iter().all(|step| step.vertex < graph.count()));
        let (upward, downward, core) = (graph()?, graph()?, graph()?);
        let core_numbers = Vec::<u32>::read(input)?;
        let is_sound = [upward.count(), downward.count()] == [core_numbers.len() as u32; 2]
            && core_numbers.iter().all(|&number| number < core.count() || number == NOT_IN_CORE);
        is_sound.then_some(Self { upward, downward, core, core_numbers })
    }
}
