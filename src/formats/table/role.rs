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

            pub fn is_called(self, name: &str) -> bool {
                [self.key(), self.label()].map(words).contains(&words(name))
            }

            pub fn from_key(key: &str) -> Result<Self> {
                Self::ALL.iter().copied().find(|value| value.is_called(key)).ok_or_else(|| {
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
    Address "address" "Address",
    HouseNumber "house-number" "House number",
    Postcode "postcode" "Postcode",
    Town "town" "Town",
    Demand "demand" "Demand",
    Earliest "earliest" "Earliest",
    Latest "latest" "Latest",
    Window "window" "Time window",
    MoreWindows "more-windows" "More windows",
    Service "service" "Service time",
    Returns "returns" "Returns",
    Setup "setup" "Setup time",
    Release "release" "Release time",
    MostLate "most-late" "Most late",
    LatenessCost "lateness-cost" "Lateness cost",
    Skills "skills" "Skills",
    AssignedVehicle "assigned-vehicle" "Assigned vehicle",
    UsualVehicle "usual-vehicle" "Usual vehicle",
    ChangeCost "change-cost" "Change cost",
    Priority "priority" "Priority",
    Prize "prize" "Prize",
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
    Drivers "drivers" "Drivers",
    Off "off" "Off today",
    Capacity "capacity" "Capacity",
    FixedCost "fixed-cost" "Fixed cost",
    DistanceCost "distance-cost" "Cost per distance",
    LongestDuration "longest-duration" "Longest duration",
    LongestDistance "longest-distance" "Longest distance",
    MostStops "most-stops" "Most stops",
    LongestDriving "longest-driving" "Longest driving",
    HourlyCost "hourly-cost" "Hourly cost",
    OvertimeAfter "overtime-after" "Overtime after",
    OvertimeCost "overtime-cost" "Overtime cost",
    DrivingCost "driving-cost" "Driving cost",
    TaskCost "task-cost" "Task cost",
    SpeedFactor "speed-factor" "Speed factor",
    Breaks "breaks" "Breaks, as a list",
    BreakLength "break-length" "Break length",
    BreakEarliest "break-earliest" "Break from",
    BreakLatest "break-latest" "Break until",
    BreakWindow "break-window" "Break window",
    ReloadDepots "reload-depots" "Reload depots",
    ReloadTime "reload-time" "Reload time",
    MostReloads "most-reloads" "Most reloads",
    Profile "profile" "Road profile",
    VehicleHeight "vehicle-height" "Vehicle height",
    VehicleWidth "vehicle-width" "Vehicle width",
    VehicleLength "vehicle-length" "Vehicle length",
    LadenWeight "laden-weight" "Laden weight",
    Matrix "matrix" "Which matrix",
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
    CubicMetres "m³" "cubic metres",
    Litres "l" "litres",
    CubicFeet "ft³" "cubic feet",
    KilometresAnHour "km/h" "km an hour",
    MilesAnHour "mph" "miles an hour",
}

/// What a load is measured by, as far as its header tells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Measure {
    Weight,
    Volume,
    Pallets,
    Parcels,
    Passengers,
    /// Of anything.
    Quantity,
}

impl Unit {
    pub const OF_TIME: &[Self] = &[Self::Minutes, Self::Seconds, Self::Hours, Self::Days, Self::ClockDigits];
    pub const OF_LENGTH: &[Self] = &[Self::Kilometres, Self::Metres, Self::Miles];
    pub const OF_LOAD: &[Self] =
        &[Self::Kilograms, Self::Tonnes, Self::Grams, Self::Pounds, Self::CubicMetres, Self::Litres, Self::CubicFeet];

    pub fn is_volume(self) -> bool {
        matches!(self, Self::CubicMetres | Self::Litres | Self::CubicFeet)
    }

    /// In minutes, kilometres, kilograms, cubic metres or km/h.
    pub fn standard(self, value: f64) -> f64 {
        match self {
            Self::Minutes | Self::Kilometres | Self::Kilograms | Self::CubicMetres | Self::KilometresAnHour => value,
            Self::Seconds => value / 60.0,
            Self::Hours => (value * 3600.0).round() / 60.0,
            Self::Days => (value * 86_400.0).round() / 60.0,
            Self::ClockDigits => {
                let digits = if value <= 24.0 { (value * 100.0).round() } else { value };
                (digits / 100.0).floor() * 60.0 + digits % 100.0
            }
            Self::Metres | Self::Grams | Self::Litres => value / 1000.0,
            Self::Miles | Self::MilesAnHour => value * 1.609_344,
            Self::Tonnes => value * 1000.0,
            Self::CubicFeet => value * 0.028_316_846_592,
            Self::Pounds => value * 0.453_592_37,
        }
    }
}

impl Role {
    pub fn is_time_of_day(self) -> bool {
        use Role::*;
        matches!(self, Earliest | Latest | Window | DropEarliest | DropLatest | DropWindow)
            || matches!(self, Release | BreakEarliest | BreakLatest | BreakWindow)
    }

    pub fn is_duration(self) -> bool {
        use Role::*;
        matches!(self, Service | Setup | MostLate | LongestRide | Time)
            || matches!(self, LongestDuration | LongestDriving | OvertimeAfter | BreakLength | ReloadTime)
    }

    pub fn is_text(self) -> bool {
        use Role::*;
        self.is_address()
            || matches!(self, Id | Name | Type | Pair | PickupId | DeliveryId | StartDepot | EndDepot | From | To)
            || matches!(self, Rounding | Day | Visit | Text | UsualVehicle | Drivers | Off)
            || matches!(self, MoreWindows | Skills | AssignedVehicle | Priority | Breaks | ReloadDepots | Profile)
    }

    pub fn is_address(self) -> bool {
        matches!(self, Self::Address | Self::HouseNumber | Self::Postcode | Self::Town | Self::DropAddress)
    }

    pub fn is_load(self) -> bool {
        matches!(self, Self::Demand | Self::Returns | Self::PairLoad | Self::Capacity)
    }

    /// Whether any number of columns may have it, and are read together.
    pub fn is_shared(self) -> bool {
        matches!(self, Self::Address | Self::DropAddress | Self::Skills | Self::Text)
    }

    /// Whether it is an upper bound, of which a cell may say that there is none.
    pub fn is_limit(self) -> bool {
        use Role::*;
        matches!(self, Count | Capacity | MostStops | MostReloads)
            || matches!(self, LongestDuration | LongestDistance | LongestDriving | LongestRide)
    }

    /// The roles that are numbered along with it, if it may come several times: the parts of a window or a break.
    pub fn series(self) -> &'static [Self] {
        use Role::*;
        match self {
            Earliest | Latest | Window => &[Earliest, Latest, Window],
            BreakLength | BreakEarliest | BreakLatest | BreakWindow => {
                &[BreakLength, BreakEarliest, BreakLatest, BreakWindow]
            }
            Demand => &[Demand],
            Returns => &[Returns],
            PairLoad => &[PairLoad],
            Capacity => &[Capacity],
            _ => &[],
        }
    }

    /// Those that describe vehicles wherever they stand: on their own sheet, beside a depot, or as a setting.
    pub const OF_ANY_VEHICLE: &[Self] = {
        use Role::*;
        &[
            Count,
            Capacity,
            FixedCost,
            DistanceCost,
            LongestDuration,
            LongestDistance,
            MostStops,
            LongestDriving,
            HourlyCost,
            OvertimeAfter,
            OvertimeCost,
            DrivingCost,
            TaskCost,
            SpeedFactor,
            ReloadTime,
            MostReloads,
            VehicleHeight,
            VehicleWidth,
            VehicleLength,
            LadenWeight,
        ]
    };

    /// Those that only a sheet of vehicles has.
    const OF_LISTED_VEHICLES: &[Self] = {
        use Role::*;
        &[
            StartDepot,
            EndDepot,
            Breaks,
            BreakLength,
            BreakEarliest,
            BreakLatest,
            BreakWindow,
            ReloadDepots,
            Matrix,
            Profile,
            Drivers,
            Off,
        ]
    };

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
            _ if self.is_load() => Unit::OF_LOAD,
            Self::LadenWeight => &Unit::OF_LOAD[..4],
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
        let vehicle = [Role::OF_ANY_VEHICLE, &[Speed]].concat();
        match self {
            Self::Stops => {
                let elsewhere = |role: &Role| {
                    Role::OF_LISTED_VEHICLES.contains(role) || matches!(role, From | To | Distance | Time)
                };
                Role::ALL.iter().copied().filter(|role| !elsewhere(role)).collect()
            }
            Self::Depots => [&place[..], &vehicle].concat(),
            Self::Vehicles => {
                [&place[..], &vehicle, Role::OF_LISTED_VEHICLES, &[Skills, DropLatitude, DropLongitude, DropAddress]]
                    .concat()
            }
            Self::Supplement => vec![Id, Type, Earliest, Latest, Window, Demand, Returns, Service, Day],
            Self::Legs => vec![From, To, Distance, Time],
            Self::Settings => [&[Name, Service, Rounding, Breaks], &vehicle[..]].concat(),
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
