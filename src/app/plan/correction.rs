//! A stop that was moved on the map, whose address the address book may be told of.

use eframe::egui::Ui;

use crate::app::canvas::Canvas;
use crate::app::command::{Command, FileCommand};
use crate::app::context::Context;
use crate::formats::table::Contacts;
use crate::model::{Instance, Point, Space};

/// It is only offered, since a move may be meant for one day, and Undo does not reach the book.
pub(super) struct Correction {
    stop: usize,
    address: String,
    place: Point,
}

impl Correction {
    /// Nothing for a stop that has no address.
    pub fn of(instance: &Instance, stop: usize, place: Point) -> Option<Self> {
        let address = Contacts::of(instance).address_to_find(instance.customers.get(stop)?)?;
        (instance.space == Space::Geographic).then_some(Self { stop, address, place })
    }

    /// Says whether the offer is over: it is taken, or the stop is no longer there.
    pub fn offer(&self, ui: &mut Ui, cx: &mut Context<'_>, canvas: &Canvas) -> bool {
        let is_there = cx.scenario.instance.customers.get(self.stop).is_some_and(|stop| stop.location == self.place);
        let Some(book) = cx.preferences.address_book().filter(|_| is_there) else { return true };
        let button = canvas.offer(ui, &format!("Remember this place for {}", self.address));
        let is_taken = button.on_hover_text("It goes into your address book, for every later order there.").clicked();
        if is_taken {
            let points = vec![(self.address.clone(), self.place)];
            cx.commands.push(Command::File(FileCommand::CorrectAddresses(book, points)));
        }
        is_taken
    }
}
