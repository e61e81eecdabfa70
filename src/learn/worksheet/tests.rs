//! The sheets are worked here as a student would, from their printed figures alone.

use super::*;
use crate::samples;
use crate::solver::trace::{Setup, Trace};
use crate::solver::{Alpha, Bias, Improver, Settings};

fn sheet(sample: &str, settings: Settings, iteration: usize) -> Worksheet {
    let setup = Setup { iteration, ..Setup::new(samples::by_key(sample).unwrap().load().instance, settings) };
    Worksheet::of(&Trace::record(setup, &false.into()).unwrap()).unwrap()
}

fn question<'a>(sheet: &'a Worksheet, title: &str) -> &'a Question {
    sheet.questions.iter().find(|question| question.title == title).unwrap()
}

fn figure(text: &str) -> f64 {
    text.trim_end_matches(['.', ',', '%', ' ']).parse().unwrap()
}

fn word_after<'a>(text: &'a str, words: &str) -> &'a str {
    text.split_once(words).unwrap().1.split(' ').next().unwrap()
}

fn cell<'a>(table: &'a Table, row: &str, column: &str) -> &'a str {
    let column = table.head.iter().position(|name| name == column).unwrap();
    &table.rows.iter().find(|cells| cells[0] == row).unwrap()[column]
}

#[test]
fn the_costs_in_the_key_follow_from_the_tables_on_the_sheet() {
    for (sample, seed) in ["by-hand", "small"].into_iter().flat_map(|sample| (1..=4).map(move |seed| (sample, seed))) {
        let sheet = sheet(sample, Settings { seed, ..Settings::classic() }, 0);
        let Question { task, tables, .. } = question(&sheet, "The cost of an insertion");
        let [route, times, positions] = &tables[..] else { panic!("it has three tables") };
        let (k, scale) = (word_after(task, "k = "), figure(word_after(task, "Here T = ")));
        let own = |id: &str, column| if id == "depot" { 0.0 } else { figure(cell(&sheet.customers, id, column)) };
        let opens = |id: &str| match id {
            "depot" => 0.0,
            _ => cell(&sheet.customers, id, "window").split('–').next().unwrap().parse().unwrap_or(0.0),
        };
        let capacity = figure(&sheet.fleet.rows[0][2]);
        let load = own(k, "demand") + route.rows.iter().map(|row| own(&row[0], "demand")).sum::<f64>();
        let allowed = route.rows.windows(2).zip(&positions.rows).filter(|(_, answer)| answer[1] != "–");
        assert!(allowed.clone().count() > 0);
        for (leg, answer) in allowed {
            let (i, j, t) = (leg[0][0].as_str(), leg[1][0].as_str(), |from, to| figure(cell(times, from, to)));
            let at_k = (figure(&leg[0][1]) + own(i, "service") + t(i, k)).max(opens(k));
            let at_j = (at_k + own(k, "service") + t(k, j)).max(opens(j));
            let terms =
                [(t(i, k) + t(k, j) - t(i, j)) / scale, 1.0 - load / capacity, (at_j - figure(&leg[1][1])) / scale];
            let cost = 0.8 * terms[0] + 0.1 * terms[1] + 0.1 * terms[2];
            for (ours, keys) in terms.into_iter().chain([cost]).zip(&answer[1..]) {
                assert!((ours - figure(keys)).abs() < 0.002, "{sample}, seed {seed}: {ours} in {answer:?}");
            }
        }
    }
}

#[test]
fn under_alpha_and_a_bias_the_chances_in_the_key_follow_from_the_costs() {
    for alpha in [Alpha::Fixed(0.4), Alpha::Reactive] {
        let sheet = sheet("small", Settings { alpha: Some(alpha), bias: Bias::Linear, ..Settings::classic() }, 2);
        let Question { task, tables, .. } = question(&sheet, "The restricted candidate list");
        let (alpha, highest) = (figure(word_after(task, "α = ")), figure(word_after(task, "max is ")));
        let mut rows: Vec<(f64, f64)> = tables[0].rows.iter().map(|row| (figure(&row[1]), figure(&row[3]))).collect();
        rows.sort_by(|a, b| a.0.total_cmp(&b.0));
        let threshold = rows[0].0 + alpha * (highest - rows[0].0) + 1e-9;
        let weight = |rank: usize| if rows[rank].0 <= threshold { 1.0 / (rank + 1) as f64 } else { 0.0 };
        let total: f64 = (0..rows.len()).map(weight).sum();
        assert!((0..rows.len()).all(|rank| (rows[rank].1 - 100.0 * weight(rank) / total).abs() < 0.06), "{rows:?}");
    }
}

#[test]
fn the_legs_that_relinking_lacks_are_those_that_the_printed_routes_differ_in() {
    let sheet = sheet("small", Settings { relinks: true, ..Settings::classic() }, 5);
    let Question { tables, answer, .. } = question(&sheet, "Path relinking");
    let legs = |table: &Table| -> Vec<String> {
        let places = table.rows.iter().map(|row| Vec::from_iter(row[1].split(" → ")));
        places.flat_map(|places| Vec::from_iter(places.windows(2).map(|leg| leg.join(" → ")))).collect()
    };
    let (own, mut missing) = (legs(&tables[0]), legs(&tables[1]));
    missing.retain(|leg| !own.contains(leg));
    assert!(!missing.is_empty() && answer.contains(&format!(": {}.", missing.join(", "))), "{answer}");
}

#[test]
fn the_chance_of_a_loss_follows_from_its_size_and_the_temperature() {
    let sheet = sheet("by-hand", Settings { improver: Improver::Annealing, ..Settings::classic() }, 0);
    let Question { task, answer, .. } = question(&sheet, "Taking a loss");
    let chance = (-figure(word_after(task, "Δ = ")) / figure(word_after(task, "temperature of "))).exp();
    assert!((figure(word_after(answer, "")) - 100.0 * chance).abs() < 0.1, "{task} {answer}");
}

#[test]
fn every_small_sample_has_a_worksheet_and_a_large_one_is_refused() {
    for sample in samples::ALL {
        match (sample.load().instance.customers.len(), Worksheet::verify_size(&sample.load().instance)) {
            (..=60, _) => {
                let sheet = sheet(sample.key, Settings::classic(), 0);
                let mut tables = sheet.questions.iter().flat_map(|question| &question.tables);
                assert!(sheet.questions.len() >= 4, "{}", sample.key);
                assert!(tables.all(|table| table.rows.iter().all(|row| row.len() == table.head.len())));
            }
            (customers, verdict) => assert_eq!(verdict.is_ok(), customers <= 100),
        }
    }
}
