//! A customer may have several windows, and service starts in any one of them. A vehicle that comes between
//! two waits for the later. Missing the last is a breach of [`Windows`](super::windows::Windows).

use std::convert::Infallible;

use super::rule::{Itinerary, Rule, Stage};
use crate::model::timetable::Timetable;
use crate::model::{Customer, Instance, Window};

impl Customer {
    /// Service must start in one of these, each given by its earliest and its latest start.
    #[must_use]
    pub fn with_windows(mut self, windows: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.windows = windows.into_iter().map(|(earliest, latest)| Window::between(earliest, latest)).collect();
        self
    }
}

#[derive(Clone, Default)]
pub(crate) struct SeveralWindows;

impl Rule for SeveralWindows {
    type Breach = Infallible;
    const STAGE: Stage = Stage::Timetable;

    fn applies(instance: &Instance) -> bool {
        instance.customers.iter().any(|customer| customer.windows.len() > 1)
    }

    fn is_monotone(instance: &Instance) -> bool {
        instance.has_exact_timetables()
    }

    fn constrain(&mut self, route: &Itinerary<'_>, timetable: &mut Timetable) {
        for (call, _, customer) in route.stops().filter(|(.., customer)| customer.windows.len() > 1) {
            timetable.choices.give_windows(call, &customer.windows);
        }
    }
}
