//! The rules, one a file, and their list. `docs/architecture.md` says how to add one.

pub(crate) mod assignment;
pub(crate) mod backhauls;
pub(crate) mod balance;
pub(crate) mod breaks;
pub(crate) mod capacity;
pub(crate) mod day_off;
pub(crate) mod distance;
pub(crate) mod driving;
pub(crate) mod duration;
pub(crate) mod lateness;
pub(crate) mod most_stops;
pub(crate) mod once;
pub(crate) mod paid_time;
pub(crate) mod pairs;
pub(crate) mod priority;
pub(crate) mod rates;
pub(crate) mod releases;
pub(crate) mod reloads;
pub(crate) mod rides;
mod rule;
pub(crate) mod setup;
pub(crate) mod several_windows;
pub(crate) mod shift;
pub(crate) mod skills;
pub(crate) mod underway;
pub(crate) mod usual_driver;
pub(crate) mod ways;
pub(crate) mod windows;

use std::mem::discriminant;

use rule::Rule;
pub(crate) use rule::{Breach, Charges, Excess, HOPELESS, Itinerary, Leg, Stage, Subject, Voice};

use super::timetable::Timetable;
use super::{Instance, TOLERANCE, Vehicle};

/// Composes the rules, in the order given, with no dynamic dispatch.
macro_rules! rules {
    ($($file:ident::$rule:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum RuleId { $($rule,)* }

        impl RuleId {
            pub const ALL: &[Self] = &[$(Self::$rule,)*];
        }

        /// A breach of any rule.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(crate) enum AnyBreach { $($rule(<$file::$rule as Rule>::Breach),)* }

        /// What each rule carries along a route.
        #[derive(Clone, Default)]
        pub(crate) struct Rules { $(pub $file: $file::$rule,)* }

        impl RuleSet {
            /// The rules that make a route pay.
            pub const CHARGING: Self = Self(0 $(| ($file::$rule::CHARGES as u32) << RuleId::$rule as u32)*);

            /// The rules that are checked at a stage.
            pub const fn at(stage: Stage) -> Self {
                Self(0 $(| (($file::$rule::STAGE as u8 == stage as u8) as u32) << RuleId::$rule as u32)*)
            }

            pub fn used_by(instance: &Instance) -> Self {
                Self(0 $(| u32::from($file::$rule::applies(instance)) << RuleId::$rule as u32)*)
            }

            /// The rules that can prove a stop impossible.
            pub fn monotone_in(instance: &Instance) -> Self {
                Self(0 $(| u32::from($file::$rule::is_monotone(instance)) << RuleId::$rule as u32)*)
            }
        }

        impl Rules {
            #[inline]
            pub fn constrain(&mut self, used: RuleSet, route: &Itinerary<'_>, timetable: &mut Timetable) {
                $(if used.has(RuleId::$rule) {
                    self.$file.constrain(route, timetable);
                })*
            }

            #[inline(always)]
            pub fn check(
                &mut self,
                used: RuleSet,
                stage: Stage,
                route: &Itinerary<'_>,
                timetable: &Timetable,
                mut report: impl FnMut(AnyBreach),
            ) {
                $(if $file::$rule::STAGE == stage && used.has(RuleId::$rule) {
                    self.$file.check(route, timetable, |breach| report(AnyBreach::$rule(breach)));
                })*
            }

            #[inline]
            pub fn charge(&mut self, used: RuleSet, route: &Itinerary<'_>, timetable: &Timetable) -> Charges {
                let mut charges = Charges::default();
                $(if used.has(RuleId::$rule) {
                    self.$file.charge(route, timetable, &mut charges);
                })*
                charges
            }
        }

        impl Breach for AnyBreach {
            fn say(self, voice: Voice, subject: Subject<'_>) -> String {
                match self { $(Self::$rule(breach) => breach.say(voice, subject),)* }
            }

            fn excess(self) -> Option<Excess> {
                match self { $(Self::$rule(breach) => breach.excess(),)* }
            }

            fn customer(self) -> Option<usize> {
                match self { $(Self::$rule(breach) => breach.customer(),)* }
            }

            fn is_like(self, other: Self) -> bool {
                match self { $(Self::$rule(ours) => matches!(other, Self::$rule(theirs) if ours.is_like(theirs)),)* }
            }

            fn in_minutes(self, instance: &Instance) -> f64 {
                match self { $(Self::$rule(breach) => breach.in_minutes(instance),)* }
            }

            fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
                match self { $(Self::$rule(breach) => breach.loosen(loosened, subject),)* }
            }
        }
    };
}

rules! {
    skills::Skills,
    assignment::Assignment,
    day_off::DayOff,
    usual_driver::UsualDriver,
    capacity::Capacity,
    most_stops::MostStops,
    pairs::Pairs,
    underway::Underway,
    backhauls::Backhauls,
    reloads::Reloads,
    ways::Ways,
    distance::LongestDistance,
    driving::LongestDriving,
    rates::Rates,
    windows::Windows,
    several_windows::SeveralWindows,
    lateness::Lateness,
    setup::Setup,
    rides::Rides,
    shift::Shift,
    releases::Releases,
    duration::LongestDuration,
    breaks::Breaks,
    paid_time::PaidTime,
    once::Once,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct RuleSet(u32);

impl RuleSet {
    pub const fn of(rules: &[RuleId]) -> Self {
        match rules {
            [] => Self(0),
            [first, rest @ ..] => Self(1 << *first as u32 | Self::of(rest).0),
        }
    }

    #[inline]
    pub fn has(self, rule: RuleId) -> bool {
        self.0 >> rule as u32 & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// With these too, if the condition holds.
    pub fn with_if(self, condition: bool, rules: &[RuleId]) -> Self {
        if condition { Self(self.0 | Self::of(rules).0) } else { self }
    }
}

impl AnyBreach {
    /// "stop 7 is late by 12 min".
    pub fn describe(self, instance: &Instance, vehicle: Vehicle) -> String {
        self.say(Voice::Fact, Subject { instance, vehicle, newcomers: &[] })
    }

    /// "van 3: stop 7 is late by 12 min".
    pub fn describe_on(self, instance: &Instance, vehicle: Vehicle) -> String {
        format!("{}: {}", instance.vehicle_name(vehicle), self.describe(instance, vehicle))
    }

    pub fn is_same_rule(self, other: Self) -> bool {
        discriminant(&self) == discriminant(&other)
    }

    /// Whether one of `others` breaks the same limit by at least as much.
    pub fn is_within(self, others: &[Self]) -> bool {
        let by = |violation: Self| violation.excess().map_or(0.0, Excess::by);
        others.iter().any(|&other| self.is_like(other) && by(self) <= by(other) + TOLERANCE)
    }
}
