//! A stop may need skills, such as a fridge, a gas licence or a zone, and its vehicle must have all of them.

use super::rule::{Breach, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Customer, Instance, VehicleType, words};

/// In minutes of lateness: a lacking skill is a worse miss than most, but one that can be mended.
const LACK_IN_MINUTES: f64 = 240.0;

impl Customer {
    /// What its vehicle must have.
    #[must_use]
    pub fn with_skills(mut self, skills: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.skills = skills.into_iter().map(Into::into).collect();
        self
    }
}

impl VehicleType {
    /// What these vehicles have, of the skills that customers need.
    #[must_use]
    pub fn with_skills(mut self, skills: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.skills = skills.into_iter().map(Into::into).collect();
        self
    }
}

#[derive(Clone, Default)]
pub(crate) struct Skills;

impl Rule for Skills {
    type Breach = Unskilled;
    const STAGE: Stage = Stage::Admission;

    fn applies(instance: &Instance) -> bool {
        instance.customers.iter().any(|customer| !customer.skills.is_empty())
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, report: impl FnMut(Unskilled)) {
        let refused = route.stops().filter(|(.., customer)| !customer.skills.is_subset(&route.vehicle_type.skills));
        refused.map(|(_, stop, _)| Unskilled(stop)).for_each(report);
    }
}

/// The customer whose skills the vehicle lacks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unskilled(pub usize);

impl Unskilled {
    fn lacking<'a>(self, subject: Subject<'a>) -> Vec<&'a String> {
        subject.instance.customers[self.0].skills.difference(&subject.vehicle_type().skills).collect()
    }

    /// Whether no type of vehicle has any of them.
    fn is_unknown(self, subject: Subject<'_>) -> bool {
        self.lacking(subject)
            .iter()
            .all(|&skill| subject.instance.fleet.iter().all(|vehicles| !vehicles.skills.contains(skill)))
    }

    /// "the skill fridge".
    fn named(self, subject: Subject<'_>) -> String {
        let lacking = self.lacking(subject);
        format!("the skill{} {}", if lacking.len() == 1 { "" } else { "s" }, words::few(&lacking))
    }
}

impl Breach for Unskilled {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let (stop, skills) = (subject.mention(self.0), self.named(subject));
        match voice {
            Voice::Fact => format!("{stop} needs {skills}"),
            Voice::Would if subject.is_only_newcomer(self.0) => format!("lack {skills}"),
            Voice::Would => format!("lack {skills} for {stop}"),
            Voice::Brief => format!("lacks {}", words::few(&self.lacking(subject))),
            Voice::Impossible => "no vehicle has the skills for it".into(),
            Voice::Proof if self.is_unknown(subject) => format!("it needs {skills}"),
            Voice::Proof => format!("{} lacks {skills}", subject.vehicle_type().name),
        }
    }

    fn customer(self) -> Option<usize> {
        Some(self.0)
    }

    fn in_minutes(self, _: &Instance) -> f64 {
        LACK_IN_MINUTES
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        let vehicles = &mut loosened.fleet[subject.vehicle.type_index];
        vehicles.skills.extend(self.lacking(subject).into_iter().cloned());
        let whom = match vehicles.count {
            Some(1) => subject.instance.vehicle_name(subject.vehicle),
            _ => format!("every {}", vehicles.name),
        };
        Some(format!("give {whom} {}", self.named(subject)))
    }
}
