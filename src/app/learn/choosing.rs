//! "You choose": the student picks each customer, or predicts the greedy choice.

use std::collections::BTreeMap;
use std::sync::Arc;

use eframe::egui::Ui;

use super::scene::Scene;
use super::stepper::{Landing, Stepper};
use crate::app::widgets;
use crate::model::words;
use crate::solver::events::{Candidate, Chooser, Insertion, Phase, Step};
use crate::solver::trace::Trace;

/// The student's part in the step on show.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Watch,
    Pick,
    /// Back at a choice that was made, and can be made again.
    Repick,
    Predict,
}

impl Role {
    /// Whether the solver's choice is kept from view.
    pub fn is_asked(self) -> bool {
        matches!(self, Self::Pick | Self::Predict)
    }

    pub fn takes_answer(self) -> bool {
        self != Self::Watch
    }
}

#[derive(Default)]
pub(super) struct Choosing {
    pub is_on: bool,
    predicts: bool,
    /// The trace that the guesses are about.
    guessed_in: Option<Arc<Trace>>,
    /// By position: the customer guessed, and whether that was right.
    guesses: BTreeMap<usize, (usize, bool)>,
}

impl Choosing {
    pub fn forget(&mut self) {
        (self.guessed_in, self.guesses) = (None, BTreeMap::new());
    }

    pub fn role(&self, scene: &Scene) -> Role {
        match scene.insertion().filter(|_| self.is_on) {
            None => Role::Watch,
            Some(_) if self.predicts && self.guesses.contains_key(&scene.position) => Role::Watch,
            Some(_) if self.predicts => Role::Predict,
            Some(insertion) if insertion.chooser == Chooser::Student => Role::Repick,
            Some(_) => Role::Pick,
        }
    }

    /// What stands in place of the step's sentence: a question, or else whether its answer was right.
    pub fn prompt(&self, scene: &Scene) -> Option<(String, Option<bool>)> {
        let insertion = scene.insertion().filter(|_| self.is_on)?;
        let first = if insertion.chosen.regret.is_some() { "has the largest regret" } else { "is cheapest to insert" };
        let question = match self.role(scene) {
            Role::Pick => match last_pick(scene) {
                Some(last) => format!("{last} Your turn again."),
                None => "Your turn: which customer goes in next? Click it in the list or on the map.".into(),
            },
            Role::Predict => format!("Which customer {first}? Click the one that greedy would take."),
            Role::Watch => return self.verdict(scene, insertion),
            Role::Repick => return None,
        };
        Some((question, None))
    }

    fn verdict(&self, scene: &Scene, insertion: &Insertion) -> Option<(String, Option<bool>)> {
        let &(guess, is_right) = self.guesses.get(&scene.position)?;
        let name = |customer: usize| scene.instance().customers[customer].mention();
        let verdict = match (is_right, name(insertion.ranked[0].customer)) {
            (true, _) => format!("Right: {} ranks first", name(guess)),
            (false, first) => {
                format!("No: greedy takes {first}, and {} ranks {}", name(guess), rank_of(insertion, guess))
            }
        };
        let right = self.guesses.values().filter(|(_, is_right)| *is_right).count();
        let text =
            format!("{verdict}. That makes {right} right out of {}.", words::count(self.guesses.len(), "prediction"));
        Some((text, Some(is_right)))
    }

    pub fn answer(&mut self, stepper: &mut Stepper, customer: usize) {
        let Some(scene) = stepper.scene.as_ref().filter(|_| !stepper.is_tracing()) else { return };
        let Some(insertion) = scene.insertion() else { return };
        let customer = scene.instance().request(customer)[0];
        if self.predicts {
            let first = &insertion.ranked[0];
            let ties = |guess: &Candidate| match first.regret {
                Some(_) => guess.regret == first.regret,
                None => guess.cost - first.cost < 1e-9,
            };
            let is_right = insertion.ranked.iter().any(|guess| guess.customer == customer && ties(guess));
            self.guesses.insert(scene.position, (customer, is_right));
        } else if scene.best_place(customer).is_some() {
            let mut setup = scene.trace.setup.clone();
            setup.steer(insertion.number).pick = Some(customer);
            stepper.trace(setup, Landing::At(scene.position + 1));
        }
    }

    /// A row of controls.
    pub fn show(&mut self, ui: &mut Ui, stepper: &mut Stepper) {
        let pick = ui.radio_value(&mut self.predicts, false, "Pick");
        pick.on_hover_text("You choose each customer, and the solver goes on from there.");
        let predict = ui.radio_value(&mut self.predicts, true, "Predict greedy");
        predict.on_hover_text("The costs are hidden, and you say which customer ranks first.");
        let Some(scene) = &stepper.scene else { return };
        self.drop_stale_guesses(&scene.trace);
        let (is_asked, is_over) = (self.role(scene).is_asked(), scene.frame().is_none());
        let (next, mut setup) = (next_choice(scene, scene.position + 1), scene.trace.setup.clone());
        let first = next_choice(scene, 0).unwrap_or(0);
        ui.separator();
        if let Some(next) = next.filter(|_| !is_asked)
            && widgets::primary(ui, "Next choice").clicked()
        {
            stepper.seek(next);
        }
        if !is_over && ui.button("Finish").on_hover_text("The solver does the rest.").clicked() {
            stepper.seek(usize::MAX);
        }
        if (is_over || !setup.script.is_empty() || !self.guesses.is_empty()) && ui.button("Start again").clicked() {
            setup.script.clear();
            stepper.trace(setup, Landing::At(first));
            self.forget();
        }
    }

    /// A guess stands for as long as its step is the same.
    fn drop_stale_guesses(&mut self, trace: &Arc<Trace>) {
        if let Some(old) = self.guessed_in.replace(trace.clone()).filter(|old| !Arc::ptr_eq(old, trace)) {
            self.guesses.retain(|&position, _| old.frames.get(position) == trace.frames.get(position));
        }
    }
}

fn rank_of(insertion: &Insertion, customer: usize) -> String {
    let index = insertion.ranked.iter().position(|candidate| candidate.customer == customer);
    index.map_or_else(|| format!("below {}", insertion.ranked.len()), |index| format!("number {}", index + 1))
}

pub(super) fn is_pick(step: &Step) -> bool {
    matches!(step, Step::Insert(insertion) if insertion.chooser == Chooser::Student)
}

/// How the pick that was just made stood among the candidates.
fn last_pick(scene: &Scene) -> Option<String> {
    let step = Some(&scene.trace.frames[scene.position.checked_sub(1)?].step).filter(|step| is_pick(step))?;
    let Step::Insert(made @ Insertion { chosen, .. }) = step else { return None };
    Some(format!(
        "You picked {}, which ranked {} at a cost of {}.",
        scene.instance().customers[chosen.customer].mention(),
        rank_of(made, chosen.customer),
        words::number(chosen.cost, 3),
    ))
}

fn next_choice(scene: &Scene, from: usize) -> Option<usize> {
    let end = scene.trace.span(Phase::Construction).end;
    (from..end).find(|&position| matches!(scene.trace.frames[position].step, Step::Insert(_)))
}

/// The next one, or the first once construction is over.
pub(super) fn go_to_a_choice(stepper: &mut Stepper) {
    let scene = stepper.scene.as_ref();
    if let Some(position) = scene.and_then(|scene| next_choice(scene, scene.position).or_else(|| next_choice(scene, 0)))
    {
        stepper.seek(position);
    }
}
