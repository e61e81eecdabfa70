//! Which of the texts carried with a stop are its address, and which are phone numbers.

use std::collections::HashMap;
use std::sync::Arc;

use super::header::{Header, Side};
use super::position::address_line;
use super::role::{Purpose, Role};
use super::spelling::words;
use super::vocabulary::{self, BARE_NUMBER, PHONE, PHONE_STEMS};
use crate::model::{Customer, Instance};

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    /// A part of the stop's own address.
    Address(Role),
    /// Where a pair that is one row of its table is delivered.
    DropAddress,
    Phone,
    Note,
}

/// What each header of a day's details means.
pub(crate) struct Contacts(HashMap<Arc<str>, Meaning>);

/// A stop's details, sorted for its driver.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Contact<'a> {
    /// On one line.
    pub address: String,
    /// Each of these has its header.
    pub phones: Vec<(&'a str, &'a str)>,
    pub notes: Vec<(&'a str, &'a str)>,
}

fn meaning(header: &str) -> Meaning {
    let is_phone = |word: &String| vocabulary::has(PHONE, word) || PHONE_STEMS.iter().any(|stem| word.contains(stem));
    match Header::new(header).guesses(Purpose::Stops).first() {
        _ if words(header).iter().any(is_phone) => Meaning::Phone,
        _ if header == Role::DropAddress.label() => Meaning::DropAddress,
        Some(guess) if guess.role.is_address() => Meaning::Address(guess.role),
        _ => Meaning::Note,
    }
}

impl Contacts {
    pub fn of(instance: &Instance) -> Self {
        let headers = instance.detail_headers();
        let mut meanings = Vec::from_iter(headers.iter().map(|header| meaning(header)));
        let is_address_at = |meaning: Meaning, header: &str, side: Side| {
            matches!(meaning, Meaning::Address(_)) && Header::new(header).side() == Some(side)
        };
        let has_pickups =
            meanings.iter().zip(&headers).any(|(&meaning, header)| is_address_at(meaning, header, Side::Pickup));
        for (at, header) in headers.iter().enumerate() {
            let is_street = |beside: usize| meanings.get(beside) == Some(&Meaning::Address(Role::Address));
            if has_pickups && is_address_at(meanings[at], header, Side::Drop) {
                meanings[at] = Meaning::DropAddress;
            } else if vocabulary::has(BARE_NUMBER, &words(header).concat())
                && (is_street(at + 1) || is_street(at.wrapping_sub(1)))
            {
                meanings[at] = Meaning::Address(Role::HouseNumber);
            }
        }
        Self(headers.into_iter().zip(meanings).collect())
    }

    fn meaning(&self, header: &str) -> Meaning {
        self.0.get(header).copied().unwrap_or(Meaning::Note)
    }

    fn is_drop_off(&self, stop: &Customer) -> bool {
        stop.link.is_some_and(|link| !link.is_pickup)
            && stop.details.iter().any(|(header, _)| self.meaning(header) == Meaning::DropAddress)
    }

    /// Whether the street goes under this header.
    pub fn is_street(&self, header: &str) -> bool {
        self.meaning(header) == Meaning::Address(Role::Address)
    }

    /// As its table's row gave it to be found, and so as the address book knows it.
    pub fn address_to_find(&self, stop: &Customer) -> Option<String> {
        if self.is_drop_off(stop) {
            return Some(self.sort(stop).address);
        }
        address_line(&|role| {
            let parts = stop.details.iter().filter(|(header, _)| self.meaning(header) == Meaning::Address(role));
            parts.map(|(_, text)| text.into()).collect()
        })
    }

    pub fn sort<'a>(&self, stop: &'a Customer) -> Contact<'a> {
        let is_drop_off = self.is_drop_off(stop);
        let (mut contact, mut before) = (Contact::default(), None);
        for (header, text) in stop.details.iter() {
            let part = match self.meaning(header) {
                Meaning::Address(role) if !is_drop_off => role,
                Meaning::DropAddress if is_drop_off => Role::Address,
                Meaning::Phone => {
                    contact.phones.push((header, text));
                    continue;
                }
                _ => {
                    contact.notes.extend((text != stop.name).then_some((header, text)));
                    continue;
                }
            };
            let joint = match (before.replace(part), part) {
                (None, _) => "",
                (Some(Role::HouseNumber), Role::Address) | (_, Role::HouseNumber) => " ",
                (Some(Role::Postcode), Role::Town) => " ",
                _ => ", ",
            };
            contact.address.extend([joint, text]);
        }
        contact
    }
}
