//! The directed graph that searches run on.
//!
//! Most junctions are one vertex. Where it matters how the vehicle came, a junction has a vertex for each state that
//! it can arrive in: near a turn restriction, at a barrier, and on a private road.

use std::collections::{BTreeSet, BinaryHeap, HashMap, HashSet};
use std::ops::Range;

use super::cost::{Adjacency, Cost, Step, reversed};
use super::permits::Permits;
use crate::roads::grouped::Grouped;
use crate::roads::map::Lane;
use crate::roads::tags::Passage;

const U_TURN_MILLISECONDS: f64 = 60_000.0;
/// Turning round this near a restriction is charged for. Farther off, the detour is cost enough.
const WATCHED_CENTIMETRES: u32 = 200 * 100;

/// A leg takes private roads, then public ones, then private ones again, and any of the three may be left out.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Phase {
    SettingOut,
    Public,
    Arriving,
}

#[derive(Clone, Copy, PartialEq)]
enum History {
    Forgotten,
    Last(Lane),
    /// The number of several lanes that begin a forbidden sequence.
    Beginning(u32),
}

#[derive(Clone, Copy, PartialEq)]
struct State {
    phase: Phase,
    history: History,
}

pub(super) struct Graph {
    pub forward: Adjacency,
    pub backward: Adjacency,
    pub turns: Turns,
}

impl Graph {
    pub fn new(permits: Permits) -> Self {
        let (turns, mut forward) = (Turns::new(permits), Adjacency::default());
        for junction in 0..turns.states.count() {
            for vertex in turns.vertices_at(junction) {
                forward.push(turns.steps(vertex, junction).map(|(_, step)| step));
            }
        }
        Self { backward: reversed(&forward), forward, turns }
    }
}

/// The vertices, and where each lane leads from each.
pub(super) struct Turns {
    pub permits: Permits,
    /// Of each junction. Their positions among all are the vertices.
    states: Grouped<State>,
    forbidden: HashSet<Vec<Lane>>,
    /// In order.
    beginnings: Vec<Vec<Lane>>,
    /// Whether each lane is in a forbidden sequence, other than as its last.
    may_lead_to_ban: Vec<bool>,
}

impl Turns {
    fn new(permits: Permits) -> Self {
        let (streets, forbidden) = (permits.streets(), permits.forbidden_sequences());
        let beginnings = forbidden.iter().flat_map(|lanes| (2..lanes.len()).map(|length| lanes[..length].to_vec()));
        let beginnings = Vec::from_iter(beginnings.collect::<BTreeSet<_>>());
        let mut beginnings_at: HashMap<u32, Vec<(Lane, History)>> = HashMap::new();
        for (lanes, number) in beginnings.iter().zip(0..) {
            let last = lanes[lanes.len() - 1];
            beginnings_at.entry(streets.head(last)).or_default().push((last, History::Beginning(number)));
        }
        let mut may_lead_to_ban = vec![false; 2 * streets.roads.len()];
        forbidden
            .iter()
            .flat_map(|lanes| &lanes[..lanes.len() - 1])
            .for_each(|lane| may_lead_to_ban[lane.index()] = true);

        let (is_watched, mut states) = (watched_junctions(&permits, &forbidden), Grouped::default());
        let in_phases = |(last, history): (Lane, History)| {
            let phases: &[Phase] =
                if permits.is_private(last.road()) { &[Phase::SettingOut, Phase::Arriving] } else { &[Phase::Public] };
            phases.iter().map(move |&phase| State { phase, history })
        };
        for junction in 0..streets.junction_count() {
            let is_used = streets.leaving(junction).iter().any(|lane| permits.is_usable(lane.road()));
            let plain = is_used.then_some(State { phase: Phase::Public, history: History::Forgotten }).into_iter();
            if is_watched[junction as usize] || permits.passage(junction) != Passage::Open {
                let lasts = permits.entering(junction).map(|lane| (lane, History::Last(lane)));
                let longer = beginnings_at.get(&junction).into_iter().flatten().copied();
                states.push(plain.chain(lasts.chain(longer).flat_map(in_phases)));
            } else {
                let private = permits.entering(junction).find(|lane| permits.is_private(lane.road()));
                states
                    .push(plain.chain(private.map(|lane| (lane, History::Forgotten)).into_iter().flat_map(in_phases)));
            }
        }
        Self { permits, states, forbidden, beginnings, may_lead_to_ban }
    }

    /// The first has no history, and is on public roads.
    pub fn vertices_at(&self, junction: u32) -> Range<u32> {
        self.states.span(junction)
    }

    pub fn phase(&self, vertex: u32) -> Phase {
        self.states.items()[vertex as usize].phase
    }

    /// The lane that a step of the graph takes.
    pub fn lane_of(&self, vertex: u32, step: Step) -> Option<Lane> {
        let mut steps = self.steps(vertex, self.states.list_of(vertex));
        steps.find(|(_, own)| (own.vertex, own.cost) == (step.vertex, step.cost)).map(|(lane, _)| lane)
    }

    fn steps(&self, vertex: u32, junction: u32) -> impl Iterator<Item = (Lane, Step)> {
        self.permits.leaving(junction).filter(|lane| !self.permits.is_avoided(lane.road())).filter_map(move |lane| {
            let turn = self.turn(vertex, lane)?;
            Some((lane, Step { vertex: turn.vertex, cost: turn.cost + self.permits.cost(lane, 1.0).max(Cost::LEAST) }))
        })
    }

    /// Where a lane leads a vehicle that sets off from a stop on it.
    pub fn after_setting_off(&self, lane: Lane) -> Option<u32> {
        let phase = if self.permits.is_private(lane.road()) { Phase::SettingOut } else { Phase::Public };
        self.arrival(lane, State { phase, history: History::Last(lane) })
    }

    /// Where a lane leads from a vertex, if it may be taken, and the cost of the turn alone.
    pub fn turn(&self, vertex: u32, lane: Lane) -> Option<Step> {
        let (state, permits) = (&self.states.items()[vertex as usize], &self.permits);
        let phase = match (state.phase, permits.is_private(lane.road())) {
            (Phase::SettingOut, true) => Phase::SettingOut,
            (_, true) => Phase::Arriving,
            (Phase::Arriving, false) => return None,
            (_, false) => Phase::Public,
        };
        let before = match &state.history {
            History::Forgotten => &[],
            History::Last(last) => std::slice::from_ref(last),
            History::Beginning(number) => self.beginnings[*number as usize].as_slice(),
        };
        let (mut history, mut cost) = (History::Last(lane), Cost::ZERO);
        if let Some(&last) = before.last() {
            let may_pass = match permits.passage(permits.streets().tail(lane)) {
                Passage::Open => true,
                Passage::Private => state.phase != Phase::Public || phase != Phase::Public,
                Passage::Closed => false,
            };
            if lane == last.opposite() {
                cost = Cost::new(U_TURN_MILLISECONDS, 0.0);
            } else if !may_pass {
                return None;
            }
            if self.may_lead_to_ban[last.index()] {
                let driven = [before, &[lane]].concat();
                let mut endings = (0..before.len()).map(|start| &driven[start..]);
                if endings.clone().any(|ending| self.forbidden.contains(ending)) {
                    return None;
                }
                let begun = endings
                    .find_map(|ending| self.beginnings.binary_search_by(|other| other.as_slice().cmp(ending)).ok());
                history = begun.map_or(history, |number| History::Beginning(number as u32));
            }
        }
        Some(Step { vertex: self.arrival(lane, State { phase, history })?, cost })
    }

    /// The vertex for this state at the end of a lane, or the one that forgets its history.
    fn arrival(&self, lane: Lane, state: State) -> Option<u32> {
        let vertices = self.vertices_at(self.permits.streets().head(lane));
        let find = |state| vertices.clone().find(|&vertex| self.states.items()[vertex as usize] == state);
        if vertices.len() == 1 {
            Some(vertices.start)
        } else {
            find(state).or_else(|| find(State { history: History::Forgotten, ..state }))
        }
    }
}

/// Whether each junction is one where a quick turn in the road would get round a restriction.
fn watched_junctions(permits: &Permits, forbidden: &HashSet<Vec<Lane>>) -> Vec<bool> {
    let streets = permits.streets();
    let restricted = forbidden.iter().flat_map(|sequence| &sequence[1..]);
    let mut queue: BinaryHeap<_> = restricted.map(|&lane| (WATCHED_CENTIMETRES, streets.tail(lane))).collect();
    let mut is_watched = vec![false; streets.junction_count() as usize];
    while let Some((left, junction)) = queue.pop() {
        if !std::mem::replace(&mut is_watched[junction as usize], true) {
            let onward =
                |lane: Lane| Some((left.checked_sub(streets.road(lane.road()).centimetres)?, streets.head(lane)));
            queue.extend(permits.leaving(junction).filter_map(onward));
        }
    }
    is_watched
}
