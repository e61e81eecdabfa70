//! One vehicle serves both ends of a pair, the pickup first.

use super::rule::{Breach, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Activity, Instance};

#[derive(Clone, Default)]
pub(crate) struct Pairs {
    /// The pickups whose loads are on board.
    on_board: Vec<usize>,
}

impl Rule for Pairs {
    type Breach = BrokenPair;
    const STAGE: Stage = Stage::Sequence;

    fn applies(instance: &Instance) -> bool {
        instance.pairs().next().is_some()
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, mut report: impl FnMut(BrokenPair)) {
        let is_on_route = |stop: usize| route.activities.contains(&Activity::Stop(stop));
        self.on_board.clear();
        for (_, stop, customer) in route.stops() {
            let Some(link) = &customer.link else { continue };
            if link.is_pickup {
                self.on_board.push(stop);
            } else if let Some(boarded) = self.on_board.iter().position(|&pickup| pickup == link.partner) {
                self.on_board.swap_remove(boarded);
            } else if is_on_route(link.partner) {
                report(BrokenPair::DeliveryFirst(stop));
            } else {
                report(BrokenPair::Apart(stop));
            }
        }
        let is_apart = |pickup: &usize| !route.instance.request(*pickup).into_iter().all(is_on_route);
        self.on_board.iter().copied().filter(is_apart).map(BrokenPair::Apart).for_each(report);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BrokenPair {
    /// This end is on the route, and the other is not.
    Apart(usize),
    DeliveryFirst(usize),
}

impl Breach for BrokenPair {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let fact = match self {
            Self::Apart(stop) => {
                format!("{} is not on one vehicle with the other end of its pair", subject.mention(stop))
            }
            Self::DeliveryFirst(stop) => format!("{} comes before its pickup", subject.mention(stop)),
        };
        match voice {
            Voice::Fact | Voice::Brief | Voice::Proof => fact,
            Voice::Would => format!("break a pair ({fact})"),
            Voice::Impossible => "its pair is broken".into(),
        }
    }

    fn customer(self) -> Option<usize> {
        let (Self::Apart(stop) | Self::DeliveryFirst(stop)) = self;
        Some(stop)
    }
}
