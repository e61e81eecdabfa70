//! Which towns a spot is in, and its postcode. Many houses say neither, so boundaries, the neighbours and the
//! nearest settlement speak for them.

use std::collections::{BTreeSet, HashMap, HashSet};

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::boundary::Boundaries;
use super::features::Features;
use super::tables::{Centre, Locality, Tables, TextId, Texts, TownId};
use crate::addresses::name::Name;
use crate::addresses::text;
use crate::addresses::vocabulary::{self, TOWN_QUALIFIERS};
use crate::model::Point;
use crate::roads::pbf::Position;

/// A house with no town or postcode takes those of a house this near.
const NEIGHBOUR_KM: f64 = 0.4;
/// The values of `admin_level` that a municipality has in most countries.
const TOWN_LEVELS: [u8; 2] = [8, 7];
/// How many settlements are weighed against each other for a spot.
const NEAREST_SETTLEMENTS: usize = 8;

/// The postcode, town and suburb that a house states. Zero is none.
pub(super) type Stated = [TextId; 3];

/// Gives the spellings of a town's name one id.
#[derive(Default)]
struct Towns {
    by_text: HashMap<TextId, TownId>,
    by_key: HashMap<String, TownId>,
    names: BTreeSet<[TextId; 2]>,
}

impl Towns {
    fn id(&mut self, name: &str, texts: &mut Texts) -> TownId {
        let text = texts.id(name);
        if text == 0 {
            return 0;
        }
        *self.by_text.entry(text).or_insert_with(|| {
            let town = *self.by_key.entry(Name::of(name).short).or_insert(text);
            self.names.extend([text].into_iter().chain(short_form(name).map(|it| texts.id(&it))).map(|it| [it, town]));
            town
        })
    }

    /// The first name is the main one.
    fn with_names(&mut self, names: &[String], texts: &mut Texts) -> TownId {
        let town = names.first().map_or(0, |main| self.id(main, texts));
        self.names.extend(names.iter().map(|name| [texts.id(name), town]));
        town
    }
}

/// `Frankfurt` for `Frankfurt am Main` or `Frankfurt (Oder)`, and `Leeds` for `City of Leeds`.
fn short_form(name: &str) -> Option<String> {
    let tokens = text::tokens(name);
    if let Some(at) = tokens.iter().position(|token| token.text == "of") {
        return Some(text::joined(&tokens[at + 1..], " "));
    }
    let is_qualifier =
        |token: &text::Token| token.gap >= text::Gap::Slash || vocabulary::has(TOWN_QUALIFIERS, &token.text);
    let length = 1 + tokens.iter().skip(1).position(is_qualifier)?;
    Some(text::joined(&tokens[..length], " ")).filter(|short| short.len() > 3)
}

type Marks = RTree<GeomWithData<[f64; 2], u32>>;

pub(super) struct Localities<'a> {
    features: &'a Features,
    /// What each house states.
    pub stated: Vec<Stated>,
    /// Shrinks degrees of longitude to the length of those of latitude.
    scale: f64,
    postcodes: Marks,
    stated_towns: Marks,
    settlements: Marks,
    settlement_towns: Vec<TownId>,
    boundaries: Boundaries,
    /// The town and the postcode of each area.
    areas: Vec<[TextId; 2]>,
    /// The towns that have a boundary, and those that houses name.
    bounded: HashSet<TownId>,
    postal: HashSet<TownId>,
}

impl<'a> Localities<'a> {
    /// Fills in the names and centres of the towns.
    pub fn new(features: &'a Features, texts: &mut Texts, tables: &mut Tables) -> Self {
        let mut towns = Towns::default();
        let mut state = |[_, _, postcode, town, suburb]: [&str; 5]| {
            [texts.id(postcode), towns.id(town, texts), towns.id(suburb, texts)]
        };
        let stated: Vec<Stated> = features.houses.iter().map(|house| state(house.address.parts())).collect();
        let areas = features.areas.iter().map(|area| [towns.with_names(&area.names, texts), texts.id(&area.postcode)]);
        let areas: Vec<[TextId; 2]> = areas.collect();
        let settlement_towns: Vec<TownId> =
            features.settlements.iter().map(|settlement| towns.with_names(&settlement.names, texts)).collect();
        let is_town_sized = |level: Option<u8>| level.is_some_and(|level| level >= TOWN_LEVELS[1]);
        let bounded = areas.iter().zip(&features.areas).filter(|(_, area)| is_town_sized(area.level));
        let bounded: HashSet<TownId> = bounded.map(|([town, _], _)| *town).collect();
        let postal: HashSet<TownId> = stated.iter().map(|[_, town, _]| *town).collect();

        tables.town_names = towns.names.into_iter().collect();
        for (settlement, &town) in features.settlements.iter().zip(&settlement_towns) {
            if settlement.is_part || !(bounded.contains(&town) || postal.contains(&town)) {
                let position = Position::of(settlement.centre);
                tables.centres.push(Centre { town, position, reach_km: settlement.reach_km as f32 });
            }
        }
        tables.centres.sort_by_key(|centre| centre.town);

        let somewhere = features.houses.first().map(|house| house.point);
        let somewhere = somewhere.or(features.settlements.first().map(|settlement| settlement.centre));
        let scale = somewhere.unwrap_or_default().y.to_radians().cos().max(0.01);
        let mark = |point: Point, value: u32| GeomWithData::new([point.x * scale, point.y], value);
        let stating = |part: usize| {
            let houses = features.houses.iter().zip(&stated).filter(|(_, stated)| stated[part] != 0);
            RTree::bulk_load(houses.map(|(house, stated)| mark(house.point, stated[part])).collect())
        };
        let (postcodes, stated_towns) = rayon::join(|| stating(0), || stating(1));
        let whole = features.settlements.iter().zip(0..).filter(|(settlement, _)| !settlement.is_part);
        let settlements = RTree::bulk_load(whole.map(|(settlement, index)| mark(settlement.centre, index)).collect());
        let boundaries = Boundaries::new(&features.areas);
        Self {
            features,
            stated,
            scale,
            postcodes,
            stated_towns,
            settlements,
            settlement_towns,
            boundaries,
            areas,
            bounded,
            postal,
        }
    }

    fn neighbour(&self, marks: &Marks, point: Point) -> Option<u32> {
        let nearest = marks.nearest_neighbor([point.x * self.scale, point.y])?;
        let [x, y] = *nearest.geom();
        (point.great_circle_km(Point { x: x / self.scale, y }) <= NEIGHBOUR_KM).then_some(nearest.data)
    }

    /// The one whose reach the point is deepest within.
    fn settlement(&self, point: Point) -> Option<TownId> {
        let nearest = self.settlements.nearest_neighbor_iter([point.x * self.scale, point.y]).take(NEAREST_SETTLEMENTS);
        let weighed = nearest.map(|mark| {
            let settlement = &self.features.settlements[mark.data as usize];
            (point.great_circle_km(settlement.centre) / settlement.reach_km, self.settlement_towns[mark.data as usize])
        });
        weighed.filter(|(depth, _)| *depth <= 1.0).min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, town)| town)
    }

    /// The postcode, and then the towns.
    pub fn of(&self, point: Point, [postcode, town, suburb]: Stated) -> Vec<TextId> {
        let level = |area: &usize| self.features.areas[*area].level;
        let mut areas = self.boundaries.around(point);
        // A province may bear the name of its capital, so it counts only where it is the town, as some cities are.
        let is_in_town = areas.iter().any(|area| level(area).is_some_and(|level| TOWN_LEVELS.contains(&level)));
        let smallest_region = areas.iter().filter_map(level).filter(|&level| level < TOWN_LEVELS[1]).max();
        areas.retain(|area| {
            let is_town =
                !is_in_town && level(area) == smallest_region && !self.bounded.contains(&self.areas[*area][0]);
            is_town || level(area).is_none_or(|level| level >= TOWN_LEVELS[1])
        });
        areas.sort_by_key(|area| level(area).map(|level| level.abs_diff(TOWN_LEVELS[0])));
        let given = |id: TextId| Some(id).filter(|&id| id != 0);
        let postcode = given(postcode)
            .or_else(|| areas.iter().find(|area| level(area).is_none()).and_then(|&area| given(self.areas[area][1])))
            .or_else(|| self.neighbour(&self.postcodes, point))
            .or_else(|| areas.iter().find_map(|&area| given(self.areas[area][1])));
        let within = areas.iter().map(|&area| self.areas[area][0]);
        let is_possible = |town: &TownId| !self.bounded.contains(town) || within.clone().any(|own| own == *town);
        let town = given(town).or_else(|| self.neighbour(&self.stated_towns, point).filter(is_possible));
        let nearest = self.settlement(point).filter(is_possible);
        let nearest = nearest.filter(|nearest| town.is_none() || !self.postal.contains(nearest));
        let mut ids = vec![postcode.unwrap_or(0)];
        for town in town.into_iter().chain(within.clone()).chain(nearest).chain([suburb]) {
            if town != 0 && !ids[1..].contains(&town) {
                ids.push(town);
            }
        }
        ids
    }
}

/// The position in the tables of a locality that [`Localities::of`] gave. It is added if it is new.
pub(super) fn intern(ids: Vec<TextId>, known: &mut HashMap<Vec<TextId>, u32>, tables: &mut Tables) -> u32 {
    *known.entry(ids).or_insert_with_key(|ids| {
        let first = tables.locality_towns.len() as u32;
        tables.locality_towns.extend(&ids[1..]);
        tables.localities.push(Locality { postcode: ids[0], towns: [first, tables.locality_towns.len() as u32] });
        tables.localities.len() as u32 - 1
    })
}
