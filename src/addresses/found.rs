//! Where an address was found, and how sure that is.

use crate::model::Point;

/// The first is the surest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Match {
    House,
    /// Between two known numbers.
    Between,
    Street,
    Ambiguous,
    None,
}

impl Match {
    pub const ALL: [Self; 5] = [Self::House, Self::Between, Self::Street, Self::Ambiguous, Self::None];

    pub fn key(self) -> &'static str {
        match self {
            Self::House => "house",
            Self::Between => "between",
            Self::Street => "street",
            Self::Ambiguous => "ambiguous",
            Self::None => "none",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::House => "at the house",
            Self::Between => "between two numbers",
            Self::Street => "on the street only",
            Self::Ambiguous => "ambiguous",
            Self::None => "not found",
        }
    }

    pub fn is_sure(self) -> bool {
        self <= Self::Between
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Source {
    Map,
    AddressBook,
    Nominatim,
}

impl Source {
    pub fn label(self) -> &'static str {
        match self {
            Self::Map => "map",
            Self::AddressBook => "address book",
            Self::Nominatim => "Nominatim server",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Candidate {
    /// The address as its source has it.
    pub label: String,
    pub point: Point,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Found {
    pub matched: Match,
    /// The likeliest first. With [`Match::None`], they are only suggestions.
    pub candidates: Vec<Candidate>,
    /// Why it is not sure, as part of a sentence.
    pub doubt: String,
    pub source: Source,
}

impl Found {
    pub fn nothing(doubt: impl Into<String>) -> Self {
        Self { matched: Match::None, candidates: Vec::new(), doubt: doubt.into(), source: Source::Map }
    }

    /// For a position that the user gave.
    pub fn corrected(address: &str, point: Point) -> Self {
        let candidates = vec![Candidate { label: address.into(), point }];
        Self { matched: Match::House, candidates, doubt: String::new(), source: Source::AddressBook }
    }

    /// Where a stop at this address is put.
    pub fn place(&self) -> Option<&Candidate> {
        self.candidates.first().filter(|_| self.matched != Match::None)
    }
}
