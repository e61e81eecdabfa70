//! Finding a stop by any of its text.

use unicode_normalization::UnicodeNormalization;

use crate::model::Instance;

/// Letters and digits alone, without case or accents, so that "0241 55" finds "0241/55-01" and "cafe" a "Café".
fn folded(text: &str) -> String {
    text.to_lowercase().replace('ß', "ss").nfkd().filter(|letter| letter.is_alphanumeric()).collect()
}

/// The texts of each stop: its id, its name, and then the rest.
pub(crate) struct StopFinder(Vec<Vec<String>>);

impl StopFinder {
    pub fn new(instance: &Instance) -> Self {
        let of_each = instance.customers.iter().map(|stop| {
            let rest = stop.details.iter().map(|(_, text)| text).chain(stop.skills.iter().map(String::as_str));
            [stop.id(), &stop.name].into_iter().chain(rest).map(folded).collect()
        });
        Self(of_each.collect())
    }

    /// The stops that have every word somewhere. An id or a name that is just so comes first, and then one that starts so.
    pub fn find(&self, query: &str) -> Vec<usize> {
        let (whole, words) = (folded(query), Vec::from_iter(query.split_whitespace().map(folded)));
        let has_all = |&stop: &usize| words.iter().all(|word| self.0[stop].iter().any(|text| text.contains(word)));
        let mut found = Vec::from_iter((0..self.0.len()).filter(|_| !whole.is_empty()).filter(has_all));
        found.sort_by_cached_key(|&stop| {
            let (texts, labels) = (&self.0[stop], &self.0[stop][..2]);
            let starts_so = labels.iter().any(|label| label.starts_with(&whole));
            [labels.contains(&whole), starts_so, texts.iter().any(|text| text.contains(&whole))].map(|holds| !holds)
        });
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::tests::{east, instance_of};
    use crate::model::{Customer, VehicleType};

    #[test]
    fn a_stop_is_found_by_any_text_however_it_is_typed() {
        let stop = |id: &str, name: &str, detail: &str| Customer {
            name: name.into(),
            details: [("Detail", detail)].into_iter().collect(),
            ..east(id, 1.0)
        };
        let stops =
            [stop("12", "Old café", "0241/55-01"), stop("21", "Café Nord", "Große Straße 1"), stop("1", "", "")];
        let finder = StopFinder::new(&instance_of([VehicleType::new("van")], stops));
        let cases: [(&str, &[usize]); 6] = [
            ("CAFE", &[1, 0]),
            ("0241 5501", &[0]),
            ("strasse nord", &[1]),
            ("1", &[2, 0, 1]),
            ("detail", &[]),
            (" - ", &[]),
        ];
        cases.into_iter().for_each(|(query, found)| assert_eq!(finder.find(query), found, "{query}"));
    }
}
