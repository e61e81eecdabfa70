//! The frame of an HTML file that needs nothing else, and of each of its pages.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::drawing::text::printable;
use crate::drawing::{Ink, hex};
use crate::model::Customer;

/// For a driver.
pub(super) fn document(title: &str, body: &Markup) -> String {
    styled(title, concat!(include_str!("sheets.css"), include_str!("phone.css")), body)
}

pub(super) fn styled(title: &str, css: &str, body: &Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                // A phone would take ids and times for numbers to ring.
                meta name="format-detection" content="telephone=no";
                title { (title) }
                style { (PreEscaped(css)) }
            }
            body { (body) }
        }
    };
    page.into_string().lines().map(|line| printable(line) + "\n").collect()
}

pub(super) fn header(title: &str, subtitle: &str, ink: Ink) -> Markup {
    html! { header style={ "border-color: " (hex(ink)) } { h1 { (title) } p { (subtitle) } } }
}

pub(super) fn named(customer: &Customer) -> Markup {
    match customer.name.as_str() {
        "" => html! { (customer.mention()) },
        name => html! { bdi { (name) } " " small.id { "id " (customer.id) } },
    }
}

/// A box to tick, on paper or on a screen.
pub(super) fn tick_box(name: &str) -> Markup {
    html! { td.box { input type="checkbox" aria-label=(name); } }
}
