//! A customer is served once, and a vehicle of the fleet drives once. No single route shows this, so the
//! check of a whole plan finds it. Only a plan from a file can break it.

use super::rule::{Breach, Rule, Stage, Subject, Voice};
use crate::model::Instance;

#[derive(Clone, Default)]
pub(crate) struct Once;

impl Rule for Once {
    type Breach = Misuse;
    const STAGE: Stage = Stage::Sequence;

    fn applies(_: &Instance) -> bool {
        false
    }

    fn is_monotone(_: &Instance) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Misuse {
    ServedAgain(usize),
    NoSuchVehicle,
}

impl Breach for Misuse {
    fn say(self, _: Voice, subject: Subject<'_>) -> String {
        match self {
            Self::ServedAgain(customer) => format!("{} is served more than once", subject.mention(customer)),
            Self::NoSuchVehicle => "the fleet has no such vehicle".into(),
        }
    }

    fn customer(self) -> Option<usize> {
        match self {
            Self::ServedAgain(customer) => Some(customer),
            Self::NoSuchVehicle => None,
        }
    }
}
