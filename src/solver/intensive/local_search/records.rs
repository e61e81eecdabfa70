//! What the local search reads of each planned stop, in single precision and in rows that a vector can take whole.

use crate::solver::intensive::search_data::{SINGLE_PRECISION, SearchData};
use crate::solver::intensive::working_route::{WorkingRoute, later};

/// Each kind of row holds one stop's figures, or a vector of them for each figure.
macro_rules! row {
    ($(#[$doc:meta])* $name:ident { $($(#[$about:meta])* $field:ident),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default)]
        pub(super) struct $name<T> { $($(#[$about])* pub $field: T),* }

        impl<T: Copy> From<[T; 8]> for $name<T> {
            #[inline(always)]
            fn from([$($field),*, ..]: [T; 8]) -> Self {
                Self { $($field),* }
            }
        }

        impl $name<f32> {
            #[inline(always)]
            fn row(self) -> [f32; 8] {
                let (fields, mut row) = ([$(self.$field),*], [0.0; 8]);
                row[..fields.len()].copy_from_slice(&fields);
                row
            }
        }
    };
}

row!(Loads {
    /// Less than zero for a stop that is not in the plan.
    slot,
    /// The route's demand less its capacity.
    overload,
    /// The demand of the stops before this one, its own, and that of the stops after it.
    head,
    own,
    tail,
    leg_in,
    leg_out,
    /// The distance that the route saves without it.
    saving,
});

row!(
    /// Of the stop, and of those before and after it.
    Points { position, x, y, x_before, y_before, x_after, y_after }
);

row!(Times {
    /// The earliest departures from the stop before, and from this one.
    departure_before,
    departure,
    /// The latest arrivals at this stop, and at the one after.
    latest,
    latest_after,
    opens,
    closes,
    service,
    /// The whole route's.
    warp,
});

row!(Vehicles {
    per_distance,
    /// Routes with the same number have the same depots and hours, so they may trade their ends.
    duty,
    /// The distance from the start to the stop, and from the stop to the end.
    from_start,
    to_end,
});

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Record {
    pub loads: [f32; 8],
    pub points: [f32; 8],
    pub times: [f32; 8],
    pub vehicles: [f32; 8],
}

/// The nodes before and after a stop.
pub(super) type Links = [u32; 2];

/// Whether a stop stands between the same two, whichever way round.
#[inline]
pub(super) fn are_alike(one: Links, other: Links) -> bool {
    one == other || one == [other[1], other[0]]
}

/// The time warp of a route around one of its stops.
#[derive(Clone, Copy, Default)]
pub(super) struct Warps {
    /// Of the stops before it, without and with its own.
    pub before: f32,
    pub through: f32,
    /// Of the stops after it, likewise, for a vehicle that reaches the first of them in time.
    pub after: f32,
    pub onward: f32,
    /// Of the whole route without it.
    pub without: f32,
}

/// By node.
pub(super) struct Records {
    pub rows: Vec<Record>,
    pub links: Vec<Links>,
    /// Only those of a late route are up to date.
    warps: Vec<Warps>,
    /// By class.
    duties: Vec<f32>,
}

impl Records {
    pub fn new(data: &SearchData<'_>) -> Self {
        let (nodes, classes) = (data.sites.len(), &data.problem.classes);
        let duty =
            |class: usize| (classes[class].start, classes[class].end, classes[class].opens, classes[class].closes);
        let first_alike = |class: usize| (0..class).find(|&other| duty(other) == duty(class)).unwrap_or(class) as f32;
        let absent = Record { loads: Loads { slot: -1.0, ..Loads::default() }.row(), ..Record::default() };
        Self {
            rows: vec![absent; nodes],
            links: vec![[u32::MAX; 2]; nodes],
            warps: vec![Warps::default(); nodes],
            duties: (0..classes.len()).map(first_alike).collect(),
        }
    }

    /// Brings a route's records up to date, and tells `relinked` of each stop that has new neighbours on it, with the old and the new.
    pub fn write(
        &mut self,
        data: &SearchData<'_>,
        slot: usize,
        route: &WorkingRoute,
        mut relinked: impl FnMut(usize, Links, Links),
    ) {
        let class = &data.problem.classes[route.class];
        let overload = (route.demand - class.capacity * (1.0 + SINGLE_PRECISION)) as f32;
        let (mut head, mut driven) = (0.0, 0.0);
        for ([before, stop, after], position) in route.stops.array_windows().zip(1..) {
            let (node, links) = (stop.node(), [before.node, after.node]);
            let (site, record) = (&data.sites[node], &mut self.rows[node]);
            let old = std::mem::replace(&mut self.links[node], links);
            let mut saving = Loads::from(record.loads).saving;
            if old != links {
                saving = (stop.leg + after.leg - class.legs.distance(before.node(), after.node())) as f32;
                if !are_alike(old, links) {
                    relinked(node, old, links);
                }
            }
            record.loads = Loads {
                slot: slot as f32,
                overload,
                head: head as f32,
                own: site.demand as f32,
                tail: (route.demand - head - site.demand) as f32,
                leg_in: stop.leg as f32,
                leg_out: after.leg as f32,
                saving,
            }
            .row();
            head += site.demand;
            let [[x_before, y_before], [x, y], [x_after, y_after]] = [before.flat, stop.flat, after.flat];
            record.points = Points { position: position as f32, x, y, x_before, y_before, x_after, y_after }.row();
            if data.is_timed {
                record.times = Times {
                    departure_before: before.departure as f32,
                    departure: stop.departure as f32,
                    latest: stop.latest as f32,
                    latest_after: after.latest as f32,
                    opens: site.opens as f32,
                    closes: site.closes as f32,
                    service: site.service as f32,
                    warp: route.warp as f32,
                }
                .row();
            }
            if self.duties.len() > 1 {
                driven += stop.leg;
                record.vehicles = Vehicles {
                    per_distance: class.per_distance as f32,
                    duty: self.duties[route.class],
                    from_start: driven as f32,
                    to_end: (route.distance - driven) as f32,
                }
                .row();
            }
        }
        if route.warp > 0.0 {
            self.write_warps(data, route);
        }
    }

    #[inline]
    pub fn warps(&self, route: &WorkingRoute, stop: usize) -> Warps {
        if route.warp > 0.0 { self.warps[stop] } else { Warps::default() }
    }

    fn write_warps(&mut self, data: &SearchData<'_>, route: &WorkingRoute) {
        let mut so_far = 0.0;
        for ([before, stop, after], position) in route.stops.array_windows().zip(1..) {
            let site = &data.sites[stop.node()];
            let through = so_far + later(before.departure + stop.drive - site.closes, 0.0);
            let rest = route.warp - through - route.warp_before(position + 1);
            let direct = data.leg(route.class, before.node(), after.node()).1;
            self.warps[stop.node()] = Warps {
                before: so_far as f32,
                through: through as f32,
                after: rest as f32,
                onward: (route.warp - so_far - route.warp_before(position)) as f32,
                without: (so_far + rest + later(before.departure + direct - after.latest, 0.0)) as f32,
            };
            so_far = through;
        }
    }
}
