//! What is allowed, and probably not meant. Readers and editors add the place, and warn.

use super::{Customer, Instance, VehicleType, words};

impl Instance {
    pub(crate) fn doubt_customer(&self, customer: &Customer) -> Option<String> {
        let is_unknown = |skill: &&String| self.fleet.iter().all(|vehicles| !vehicles.skills.contains(*skill));
        // A bare number would not say what it is.
        let mention =
            |skill: &String| if skill.parse::<u64>().is_ok() { format!("skill {skill}") } else { skill.clone() };
        let unknown: Vec<String> = customer.skills.iter().filter(is_unknown).map(mention).collect();
        if !unknown.is_empty() {
            return Some(format!("it needs {}, which no vehicle has", words::few(&unknown)));
        }
        let (release, (_, latest)) = (customer.release?, customer.start_range());
        (release > latest).then(|| format!("it is released at {}, after its last window", self.show_time(release)))
    }

    pub(crate) fn doubt_vehicle(&self, vehicles: &VehicleType) -> Option<String> {
        let (opens, closes) = if self.depots.is_empty() {
            (vehicles.shift.opens(), vehicles.shift.closes())
        } else {
            self.working_hours(vehicles)
        };
        let is_outside =
            |rest: &&super::Break| rest.windows.span().closes() < opens || rest.windows.span().opens() > closes;
        let rest = vehicles.breaks.iter().find(is_outside)?;
        let outcome = if self.policy.takes_every_break { "so it can serve nothing" } else { "and is never taken" };
        Some(format!("its break of {} is outside its working hours, {outcome}", self.show_break(rest)))
    }
}
