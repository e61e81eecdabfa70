//! What a sheet, a column and a number can stand for.

use super::spelling::words;
use crate::error::{Error, Result, quoted};

/// Declares an enum whose values have a key, for flags and saved choices, and a label.
macro_rules! choices {
    ($(#[$doc:meta])* $name:ident, $noun:literal: $($value:ident $key:literal $label:literal,)*) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name { $($value,)* }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$value,)*];

            pub fn key(self) -> &'static str {
                match self { $(Self::$value => $key,)* }
            }

            pub fn label(self) -> &'static str {
                match self { $(Self::$value => $label,)* }
            }

            pub fn from_key(key: &str) -> Result<Self> {
                let wanted = words(key);
                let named = |value: &Self| [value.key(), value.label()].map(words).contains(&wanted);
                Self::ALL.iter().copied().find(named).ok_or_else(|| {
                    let keys: Vec<&str> = Self::ALL.iter().map(|value| value.key()).collect();
                    Error::new(format!("{} is not {}: use {}", quoted(key), $noun, keys.join(", ")))
                })
            }
        }
    };
}

choices! {
    /// What a sheet holds.
    Purpose, "a kind of sheet":
    Stops "stops" "Stops",
    Depots "depots" "Depots",
    Vehicles "vehicles" "Vehicles",
    Supplement "windows" "Windows or loads, by id",
    Distances "distances" "Distance matrix",
    Times "times" "Time matrix",
    Legs "legs" "Travel, a row a leg",
    Settings "settings" "Settings",
    Ignored "ignore" "Ignored",
}

choices! {
    /// What a column holds.
    Role, "a role":
    Id "id" "Id",
    Name "name" "Name",
    Type "type" "Type",
    Latitude "lat" "Latitude",
    Longitude "lon" "Longitude",
    Position "position" "Lat. and long.",
    X "x" "X",
    Y "y" "Y",
    Address "address" "Address or street",
    HouseNumber "house-number" "House number",
    Postcode "postcode" "Postcode",
    Town "town" "Town",
    Demand "demand" "Demand",
    Earliest "earliest" "Earliest",
    Latest "latest" "Latest",
    Window "window" "Time window",
    Service "service" "Service time",
    Returns "returns" "Returns",
    Pair "pair" "Pair",
    PickupId "pickup-id" "Its pickup's id",
    DeliveryId "delivery-id" "Its delivery's id",
    PairLoad "pair-load" "Pair load",
    LongestRide "longest-ride" "Longest ride",
    DropLatitude "drop-lat" "Drop-off lat. or y",
    DropLongitude "drop-lon" "Drop-off long. or x",
    DropAddress "drop-address" "Drop-off address",
    DropEarliest "drop-earliest" "Drop-off earliest",
    DropLatest "drop-latest" "Drop-off latest",
    DropWindow "drop-window" "Drop-off window",
    DepotLatitude "depot-lat" "Depot lat. or y",
    DepotLongitude "depot-lon" "Depot long. or x",
    Count "vehicles" "Vehicle count",
    Capacity "capacity" "Capacity",
    FixedCost "fixed-cost" "Fixed cost",
    DistanceCost "distance-cost" "Cost per distance",
    LongestDuration "longest-duration" "Longest duration",
    LongestDistance "longest-distance" "Longest distance",
    MostStops "most-stops" "Most stops",
    StartDepot "start-depot" "Start depot",
    EndDepot "end-depot" "End depot",
    Speed "speed" "Speed",
    Rounding "rounding" "Rounding",
    Day "day" "Day",
    Visit "visit" "Whether to plan it",
    Text "text" "Carry as text",
    From "from" "From",
    To "to" "To",
    Distance "distance" "Distance",
    Time "time" "Driving time",
}

choices! {
    /// What a bare number counts.
    Unit, "a unit":
    Minutes "min" "minutes",
    Seconds "s" "seconds",
    Hours "h" "hours",
    Days "days" "days (0.5 is noon)",
    ClockDigits "hhmm" "830 or 8.30",
    Kilometres "km" "kilometres",
    Metres "m" "metres",
    Miles "mi" "miles",
    Kilograms "kg" "kilograms",
    Tonnes "t" "tonnes",
    Grams "g" "grams",
    Pounds "lb" "pounds",
    KilometresAnHour "km/h" "km an hour",
    MilesAnHour "mph" "miles an hour",
}

impl Unit {
    pub const OF_TIME: &[Self] = &[Self::Minutes, Self::Seconds, Self::Hours, Self::Days, Self::ClockDigits];
    pub const OF_LENGTH: &[Self] = &[Self::Kilometres, Self::Metres, Self::Miles];
    pub const OF_MASS: &[Self] = &[Self::Kilograms, Self::Tonnes, Self::Grams, Self::Pounds];

    /// In minutes, kilometres, kilograms or km/h.
    pub fn standard(self, value: f64) -> f64 {
        match self {
            Self::Minutes | Self::Kilometres | Self::Kilograms | Self::KilometresAnHour => value,
            Self::Seconds => value / 60.0,
            Self::Hours => (value * 3600.0).round() / 60.0,
            Self::Days => (value * 86_400.0).round() / 60.0,
            Self::ClockDigits => {
                let digits = if value <= 24.0 { (value * 100.0).round() } else { value };
                (digits / 100.0).floor() * 60.0 + digits % 100.0
            }
            Self::Metres | Self::Grams => value / 1000.0,
            Self::Miles | Self::MilesAnHour => value * 1.609_344,
            Self::Tonnes => value * 1000.0,
            Self::Pounds => value * 0.453_592_37,
        }
    }
}

impl Role {
    pub fn is_time_of_day(self) -> bool {
        use Role::*;
        matches!(self, Earliest | Latest | Window | DropEarliest | DropLatest | DropWindow)
    }

    pub fn is_duration(self) -> bool {
        matches!(self, Self::Service | Self::LongestRide | Self::LongestDuration | Self::Time)
    }

    pub fn is_text(self) -> bool {
        use Role::*;
        self.is_address()
            || matches!(self, Id | Name | Type | Pair | PickupId | DeliveryId | StartDepot | EndDepot | From | To)
            || matches!(self, Rounding | Day | Visit | Text)
    }

    pub fn is_address(self) -> bool {
        matches!(self, Self::Address | Self::HouseNumber | Self::Postcode | Self::Town | Self::DropAddress)
    }

    pub fn is_load(self) -> bool {
        matches!(self, Self::Demand | Self::Returns | Self::PairLoad | Self::Capacity)
    }

    /// Whether any number of columns may have it, and are read together.
    pub fn is_shared(self) -> bool {
        matches!(self, Self::Address | Self::DropAddress | Self::Text)
    }

    pub fn is_coordinate(self) -> bool {
        use Role::*;
        matches!(self, Latitude | Longitude | X | Y | DropLatitude | DropLongitude | DepotLatitude | DepotLongitude)
    }

    /// The units that its numbers can be in.
    pub fn units(self) -> &'static [Unit] {
        match self {
            _ if self.is_time_of_day() => Unit::OF_TIME,
            _ if self.is_duration() => &Unit::OF_TIME[..4],
            Self::X | Self::Y | Self::Distance | Self::LongestDistance | Self::DistanceCost => Unit::OF_LENGTH,
            _ if self.is_load() => Unit::OF_MASS,
            Self::Speed => &[Unit::KilometresAnHour, Unit::MilesAnHour],
            _ => &[],
        }
    }
}

impl Purpose {
    /// The roles that its columns can have.
    pub fn roles(self) -> Vec<Role> {
        use Role::*;
        let located = [Id, Name, Latitude, Longitude, Position, X, Y, Address, HouseNumber, Postcode, Town];
        let place = [&located[..], &[Earliest, Latest, Window, Day, Visit]].concat();
        let vehicle = [Count, Capacity, FixedCost, DistanceCost, LongestDuration, LongestDistance, MostStops, Speed];
        match self {
            Self::Stops => {
                let elsewhere = |role: &Role| matches!(role, StartDepot | EndDepot | From | To | Distance | Time);
                Role::ALL.iter().copied().filter(|role| !elsewhere(role)).collect()
            }
            Self::Depots => [&place[..], &vehicle].concat(),
            Self::Vehicles => {
                [&place[..], &vehicle, &[StartDepot, EndDepot, DropLatitude, DropLongitude, DropAddress]].concat()
            }
            Self::Supplement => vec![Id, Type, Earliest, Latest, Window, Demand, Returns, Service, Day],
            Self::Legs => vec![From, To, Distance, Time],
            Self::Settings => [&[Name, Service, Rounding], &vehicle[..]].concat(),
            Self::Distances | Self::Times | Self::Ignored => Vec::new(),
        }
    }

    pub fn is_travel(self) -> bool {
        matches!(self, Self::Distances | Self::Times | Self::Legs)
    }

    /// What the cells of a matrix hold.
    pub fn matrix_role(self) -> Option<Role> {
        match self {
            Self::Distances => Some(Role::Distance),
            Self::Times => Some(Role::Time),
            _ => None,
        }
    }
}
