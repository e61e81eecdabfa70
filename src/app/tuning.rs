//! Controls for the solver's settings. Each adds rows to a two-column grid.

use std::time::Duration;

use eframe::egui::{self, DragValue, Response, Slider, Ui};

use super::command::{Command, Commands};
use crate::desk::Edit;
use crate::model::{Instance, Objective};
use crate::solver::{Improver, Method, Named, Ranking, Settings};

/// Lays out `rows`, and turns any change to the settings into an edit.
pub(super) fn edit(
    ui: &mut Ui,
    id: &str,
    current: &Settings,
    commands: &mut Commands,
    rows: impl FnOnce(&mut Ui, &mut Settings),
) {
    let mut settings = current.clone();
    grid(ui, id, |ui| rows(ui, &mut settings));
    if settings != *current {
        commands.push(Command::Continue(Edit::SetSettings(settings)));
    }
}

pub(super) fn grid(ui: &mut Ui, id: &str, rows: impl FnOnce(&mut Ui)) {
    ui.scope(|ui| {
        ui.spacing_mut().slider_width = (ui.available_width() - 160.0).clamp(50.0, 160.0);
        ui.spacing_mut().combo_width = ui.spacing().slider_width + 50.0;
        egui::Grid::new(id).num_columns(2).min_col_width(84.0).show(ui, rows);
    });
}

/// A label with a tooltip, and its control.
pub(super) fn row(ui: &mut Ui, label: &str, tooltip: &str, control: impl FnOnce(&mut Ui) -> Response) {
    let label = ui.label(label).on_hover_text(tooltip);
    ui.horizontal(|ui| control(ui).labelled_by(label.id).on_hover_text(tooltip));
    ui.end_row();
}

pub(super) fn choice<T: Named, Text: Into<egui::WidgetText>>(
    ui: &mut Ui,
    label: &str,
    tooltip: &str,
    value: &mut T,
    explain: impl Fn(T) -> Text,
) {
    row(ui, label, tooltip, |ui| {
        let menu = egui::ComboBox::from_id_salt(label).selected_text(value.name()).show_ui(ui, |ui| {
            for &(choice, name) in T::NAMES {
                ui.selectable_value(value, choice, name).on_hover_text(explain(choice));
            }
        });
        menu.response
    });
}

/// A number that can be left to the solver. `unset` says what happens then.
pub(super) fn optional(
    ui: &mut Ui,
    label: &str,
    tooltip: &str,
    value: &mut Option<f64>,
    usual: f64,
    unset: &str,
    field: impl FnOnce(DragValue<'_>) -> DragValue<'_>,
) {
    row(ui, label, tooltip, |ui| {
        let mut is_set = value.is_some();
        let switch = ui.checkbox(&mut is_set, "").accessible_name(format!("Set {}", label.to_lowercase()));
        *value = is_set.then(|| value.unwrap_or(usual));
        match value {
            Some(value) => ui.add(field(DragValue::new(value).clamp_existing_to_range(false))),
            None => ui.weak(unset).union(switch),
        }
    });
}

fn optional_count(
    ui: &mut Ui,
    label: &str,
    tooltip: &str,
    count: &mut Option<usize>,
    (usual, most): (usize, usize),
    unset: &str,
) {
    let mut value = count.map(|count| count as f64);
    optional(ui, label, tooltip, &mut value, usual as f64, unset, |field| {
        field.range(1..=most).speed(0.2).fixed_decimals(0)
    });
    if value != count.map(|count| count as f64) {
        *count = value.map(|value| value.round() as usize);
    }
}

pub(super) fn method(ui: &mut Ui, settings: &mut Settings) {
    choice(ui, "Method", "Which solver runs.", &mut settings.method, |method| match method {
        Method::Classic => "The GRASP of the paper: easy to follow, and a few percent from the best.",
        Method::Intensive => "The strongest search here. Use it for real plans.",
    });
}

pub(super) fn objective(ui: &mut Ui, settings: &mut Settings, instance: &Instance) {
    let first = match (instance.has_priorities(), instance.has_prizes()) {
        (true, _) => "The sum of the priorities served always comes first, and then the number of stops.",
        (false, true) => "Serving every stop that is not optional always comes first.",
        (false, false) => "Serving every stop always comes first.",
    };
    let tooltip = format!("What makes one plan better than another. {first}");
    choice(ui, "Objective", &tooltip, &mut settings.objective, |objective| explain_objective(objective, instance));
}

/// It names only what counts on this day.
fn explain_objective(objective: Objective, instance: &Instance) -> String {
    let aim = match objective {
        Objective::Distance => "The shortest total distance.",
        Objective::Vehicles => "The fewest vehicles, then the shortest distance.",
        Objective::Cost if instance.pays_for_time() => {
            "The lowest sum of fixed costs, costs per distance and paid time."
        }
        Objective::Cost => "The lowest sum of fixed costs and costs per distance.",
        Objective::Service => "The least extra ride time and waiting for passengers, then the fewest vehicles.",
    };
    let penalties = [
        instance.allows_lateness().then_some("the cost of lateness"),
        instance.has_prizes().then_some("the prizes of stops left out"),
        (instance.policy.balance > 0.0).then_some("uneven work"),
    ];
    match Vec::from_iter(penalties.into_iter().flatten()).join(", ") {
        none if none.is_empty() => aim.into(),
        all => format!("{aim} Added to the {}: {all}.", if objective == Objective::Cost { "cost" } else { "distance" }),
    }
}

pub(super) fn improver(ui: &mut Ui, settings: &mut Settings) {
    choice(
        ui,
        "Improver",
        "How the classic method improves each plan that it has built.",
        &mut settings.improver,
        |improver| match improver {
            Improver::Exchange => "Move one customer or swap two, while that gains. The paper's choice.",
            Improver::Chains => "Also move, swap and reverse runs of customers.",
            Improver::Ejection => "Empty whole routes by pushing customers on from route to route.",
            Improver::Annealing => "Accept some losses at first, and fewer as the plan cools.",
            Improver::Tabu => "Always make the best move, but leave recently moved customers alone.",
            Improver::Vns => "Shake the plan and descend, and shake harder each time that fails.",
        },
    );
}

pub(super) fn ranking(ui: &mut Ui, settings: &mut Settings) {
    choice(ui, "Ranking", "Which free customers count as the best candidates.", &mut settings.ranking, |ranking| {
        match ranking {
            Ranking::Cheapest => "Those that are cheapest to insert.",
            Ranking::Regret => "Those that would lose most by missing their best route.",
        }
    });
}

pub(super) fn lambda(ui: &mut Ui, settings: &mut Settings) {
    let tooltip =
        "Each choice is drawn from the λ best candidates. At 1 it is pure greed; higher gives more varied plans.";
    row(ui, "λ", tooltip, |ui| {
        ui.add(Slider::new(&mut settings.lambda, 1..=10).clamping(egui::SliderClamping::Never))
    });
    settings.lambda = settings.lambda.max(1);
}

pub(super) fn weights(ui: &mut Ui, settings: &mut Settings) {
    let terms = [
        ("W1 detour", "How much the extra driving counts. The three weights sum to 1."),
        ("W2 load", "How much a tight fit in the vehicle counts. The three weights sum to 1."),
        ("W3 delay", "How much the delay pushed onto the next stop counts. The three weights sum to 1."),
    ];
    for (term, (label, tooltip)) in terms.into_iter().enumerate() {
        let weights = settings.normalised_weights();
        let mut weight = weights[term];
        row(ui, label, tooltip, |ui| {
            ui.add(Slider::new(&mut weight, 0.0..=1.0).fixed_decimals(2).clamping(egui::SliderClamping::Edits))
        });
        if weight != weights[term] {
            settings.weights = rebalanced(weights, term, weight);
        }
    }
}

/// Sets one weight, and shares the rest among the other two as they stood.
fn rebalanced(weights: [f64; 3], term: usize, weight: f64) -> [f64; 3] {
    let others = weights[(term + 1) % 3] + weights[(term + 2) % 3];
    let mut shared = weights.map(|other| (1.0 - weight) * if others > 0.0 { other / others } else { 0.5 });
    shared[term] = weight;
    shared
}

pub(super) fn limits(ui: &mut Ui, settings: &mut Settings, customers: usize) {
    let (iterations, time) = settings.limits(customers);
    let unset = time.map_or("none".into(), |time| format!("automatic: {} s", time.as_secs()));
    let mut seconds = settings.time_limit.map(|limit| limit.as_secs_f64());
    let tooltip = "The solver stops after this long. Time spent paused or in slow motion does not count.";
    optional(ui, "Time limit", tooltip, &mut seconds, 10.0, &unset, |field| {
        field.range(0.1..=86_400.0).speed(0.2).max_decimals(1).suffix(" s")
    });
    if seconds != settings.time_limit.map(|limit| limit.as_secs_f64()) {
        settings.time_limit = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    }
    let unset = iterations.map_or("as time allows".into(), |iterations| format!("automatic: {iterations}"));
    let tooltip = "How many plans are built and improved. The solver stops at whichever limit comes first.";
    let usual = if settings.method == Method::Classic { 100 } else { 10 };
    optional_count(ui, "Iterations", tooltip, &mut settings.iterations, (usual, 100_000_000), &unset);
}

pub(super) fn seed(ui: &mut Ui, settings: &mut Settings) {
    let tooltip = "The same seed, settings and number of iterations give the same plan again.";
    row(ui, "Random seed", tooltip, |ui| ui.add(DragValue::new(&mut settings.seed).speed(0.1)));
}

pub(super) fn seed_routes(ui: &mut Ui, settings: &mut Settings) {
    let tooltip = "How many routes get a first customer before construction. More open as they are needed.";
    let default = if settings.method == Method::Classic { "demand / capacity" } else { "1" };
    optional_count(ui, "Seed routes", tooltip, &mut settings.seed_routes, (3, 10_000), default);
}

pub(super) fn threads(ui: &mut Ui, settings: &mut Settings) {
    optional_count(
        ui,
        "Threads",
        "How many processor cores the solver uses.",
        &mut settings.threads,
        (1, Settings::MOST_THREADS),
        "every core",
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::tests::full_day::full_day;

    #[test]
    fn an_objective_names_what_counts_on_this_day_and_no_more() {
        let (plain, full) = (Instance::empty(""), full_day().0);
        assert_eq!(explain_objective(Objective::Distance, &plain), "The shortest total distance.");
        let cost = explain_objective(Objective::Cost, &full);
        assert!(["paid time", "lateness", "prizes"].iter().all(|part| cost.contains(part)) && !cost.contains("uneven"));
    }

    #[test]
    fn changing_one_weight_keeps_the_sum_and_the_ratio_of_the_others() {
        assert_eq!(rebalanced([0.5, 0.375, 0.125], 0, 0.0), [0.0, 0.75, 0.25]);
        assert_eq!(rebalanced([1.0, 0.0, 0.0], 0, 0.5), [0.5, 0.25, 0.25]);
    }
}
