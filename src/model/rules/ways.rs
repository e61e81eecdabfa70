//! Every leg needs a way. A matrix may have none between two places, or none in one direction.

use super::rule::{Breach, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Instance, Travel};

#[derive(Clone, Default)]
pub(crate) struct Ways;

impl Rule for Ways {
    type Breach = NoWay;
    const STAGE: Stage = Stage::Legs;

    fn applies(instance: &Instance) -> bool {
        matches!(instance.travel, Travel::Matrix(_))
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, report: impl FnMut(NoWay)) {
        let missing = (0..route.legs.len()).filter(|&leg| route.legs[leg].is_none());
        missing.filter_map(|leg| Some(NoWay { from: route.node(leg)?, to: route.node(leg + 1)? })).for_each(report);
    }
}

/// Between two nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct NoWay {
    pub from: usize,
    pub to: usize,
}

impl Breach for NoWay {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let [from, to] = [self.from, self.to].map(|node| subject.instance.node_id(node));
        let (instance, type_index) = (subject.instance, subject.vehicle.type_index);
        let too_far = [self.to, self.from].into_iter().find(|&node| instance.is_beyond_a_walk(type_index, node));
        if let (Some(node), Voice::Fact | Voice::Proof) = (too_far, voice) {
            return format!(
                "{} {}",
                instance.node_id(node),
                instance.describe_walk(type_index, node).unwrap_or_default()
            );
        }
        match voice {
            Voice::Impossible if too_far.is_some() => "unreachable".into(),
            Voice::Fact | Voice::Brief | Voice::Proof => format!("no way leads from {from} to {to}"),
            Voice::Would => format!("find no way from {from} to {to}"),
            Voice::Impossible => "cut off".into(),
        }
    }
}
