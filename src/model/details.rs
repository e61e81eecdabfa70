//! Text that stays with a stop and plays no part in planning: its address, a phone number, notes.

use std::sync::Arc;

/// Texts under their headers, in the order of the columns that they came from. None is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Details(Vec<(Arc<str>, Box<str>)>);

impl Details {
    pub fn get(&self, header: &str) -> &str {
        self.iter().find(|(own, _)| *own == header).map_or("", |(_, text)| text)
    }

    /// An empty text takes the detail away.
    pub fn set(&mut self, header: &Arc<str>, text: &str) {
        match self.0.iter().position(|(own, _)| own == header) {
            Some(at) if text.is_empty() => drop(self.0.remove(at)),
            Some(at) => self.0[at].1 = text.into(),
            None => self.0.extend((!text.is_empty()).then(|| (header.clone(), text.into()))),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(header, text)| (&**header, &**text))
    }
}

impl<H: Into<Arc<str>>, T: AsRef<str>> FromIterator<(H, T)> for Details {
    fn from_iter<I: IntoIterator<Item = (H, T)>>(entries: I) -> Self {
        let mut details = Self::default();
        entries.into_iter().for_each(|(header, text)| details.set(&header.into(), text.as_ref()));
        details
    }
}

impl Details {
    /// Those of all the stops, each after the one that it follows where it is first met.
    pub fn headers<'a>(of_stops: impl Iterator<Item = &'a Self>) -> Vec<Arc<str>> {
        /// As many as a table can have.
        const MOST: usize = 300;
        let mut headers: Vec<Arc<str>> = Vec::new();
        for details in of_stops {
            let mut next = 0;
            for (header, _) in &details.0 {
                match (next..headers.len()).chain(0..next).find(|&at| headers[at] == *header) {
                    Some(at) => next = at + 1,
                    None if headers.len() == MOST => return headers,
                    None => {
                        headers.insert(next, header.clone());
                        next += 1;
                    }
                }
            }
        }
        headers
    }
}
