//! The settings that belong to the day, and not to the solver: balance, and backhauls last.

use eframe::egui::{Slider, SliderClamping, Ui};

use crate::app::tuning;
use crate::model::{BackhaulOrder, Instance, Policy};

/// Which controls have been on show. One stays, even once it is turned off, for as long as the day is open.
#[derive(Default)]
pub(super) struct DayRules {
    has_balance: bool,
    has_backhauls: bool,
}

impl DayRules {
    /// Adds rows to a grid, and gives the policy as they leave it.
    pub fn show(&mut self, ui: &mut Ui, instance: &Instance) -> Policy {
        let mut policy = instance.policy;
        self.has_balance |= policy.balance > 0.0;
        self.has_backhauls |= policy.backhauls != BackhaulOrder::Mixed;
        if self.has_balance || shares_out_hours(instance) {
            let tooltip = "How much it matters that the vehicles in use work equally long. At 0 it does not; \
                at 1 they drive farther for it. Waiting and breaks are not work.";
            tuning::row(ui, "Balance", tooltip, |ui| {
                ui.add(Slider::new(&mut policy.balance, 0.0..=1.0).fixed_decimals(2).clamping(SliderClamping::Edits))
            });
        }
        if self.has_backhauls || instance.customers.iter().any(|customer| customer.returns.is_some()) {
            let mut are_last = policy.backhauls != BackhaulOrder::Mixed;
            tuning::row(ui, "Backhauls", "Each trip makes all its deliveries before it collects anything.", |ui| {
                let switch = ui.checkbox(&mut are_last, "after deliveries");
                if switch.changed() {
                    policy.backhauls = if are_last { BackhaulOrder::Last } else { BackhaulOrder::Mixed };
                }
                switch
            });
        }
        policy
    }
}

/// Whether several drivers work real hours, as in no classic benchmark.
fn shares_out_hours(instance: &Instance) -> bool {
    let has_several = !matches!(&instance.fleet[..], [only] if only.count == Some(1));
    has_several && (instance.clock || instance.hours_matter())
}
