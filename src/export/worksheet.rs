//! A worksheet and its answer key, as one HTML file that needs nothing else.

use maud::{Markup, html};

use super::{marked_map, page};
use crate::drawing::{Ink, Position, Svg};
use crate::learn::{MarkedPlan, Question, Table, Worksheet};
use crate::scenario::Shapes;

/// The customers' table is cut into blocks of about so many rows, which stand side by side.
const ROWS_A_BLOCK: usize = 18;

/// The key starts on a page of its own. Without it, the file holds no answer, and can be handed out.
pub(crate) fn worksheet_page(sheet: &Worksheet, shapes: &Shapes, with_key: bool) -> String {
    let body = html! {
        section {
            (page::header(&format!("Worksheet: {}", sheet.name()), &sheet.settings, Ink::Weak))
            p.name { "Name" }
            p { (sheet.introduction) }
            (map(&sheet.maps[0], shapes, "The customers", [700.0, map_height(sheet.customers.rows.len())]))
            div.tables { (table(&sheet.fleet, &sheet.fleet.rows, false)) }
            div.tables { (customers(&sheet.customers)) }
            @for (question, number) in sheet.questions.iter().zip(1..) { (asked(question, number)) "\n" }
        }
        @if with_key { (key(sheet, shapes)) }
    };
    page::styled(&format!("Worksheet: {}", sheet.name()), include_str!("worksheet.css"), &body)
}

/// The customers' table shares the first page with the map, for as long as both can be read.
fn map_height(customers: usize) -> f32 {
    match customers {
        ..=20 => 420.0,
        21..=30 => 340.0,
        _ => 660.0,
    }
}

fn customers(all: &Table) -> Markup {
    let blocks = all.rows.len().div_ceil(ROWS_A_BLOCK).next_multiple_of(if all.rows.len() > 10 { 2 } else { 1 });
    html! { @for rows in all.rows.chunks(all.rows.len().div_ceil(blocks.max(1)).max(1)) { (table(all, rows, false)) } }
}

fn asked(question: &Question, number: usize) -> Markup {
    html! {
        article {
            h2 { (number) ". " (question.title) }
            p { (question.task) }
            div.tables { @for given in &question.tables { (table(given, &given.rows, false)) } }
            div.(if question.tables.iter().any(Table::is_asked) { "room" } else { "room ample" }) {}
        }
    }
}

fn key(sheet: &Worksheet, shapes: &Shapes) -> Markup {
    html! {
        section {
            (page::header(&format!("Answer key: {}", sheet.name()), &sheet.settings, Ink::Alarm))
            @for (question, number) in sheet.questions.iter().zip(1..) {
                article {
                    h2 { (number) ". " (question.title) }
                    div.tables {
                        @for asked in question.tables.iter().filter(|table| table.is_asked()) {
                            (table(asked, &asked.rows, true))
                        }
                    }
                    p { (question.answer) }
                }
                "\n"
            }
            div.pair {
                @for (marked, title) in sheet.maps[1..].iter().zip(["After construction", "At the end"]) {
                    figure { figcaption { (title) } (map(marked, shapes, title, [420.0, 380.0])) }
                }
            }
            @for (phase, sentences) in &sheet.steps {
                h2 { "Step by step: " (phase.name().to_lowercase()) }
                ol { @for sentence in sentences { li { (sentence) } "\n" } }
            }
        }
    }
}

fn table(table: &Table, rows: &[Vec<String>], is_answered: bool) -> Markup {
    html! {
        table {
            caption { (table.caption) }
            thead { tr { @for name in &table.head { th { (name) } } } }
            @for row in rows {
                tr {
                    @for (column, cell) in row.iter().enumerate() {
                        @if column < table.given { td { (cell) } }
                        @else if is_answered { td.answer { (cell) } }
                        @else { td.blank {} }
                    }
                }
                "\n"
            }
        }
    }
}

fn map(marked: &MarkedPlan, shapes: &Shapes, title: &str, size: Position) -> Markup {
    let mut svg = Svg::new(size, title);
    marked_map::draw(&mut svg, marked, shapes, [0.0; 2], size);
    svg.finish()
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::samples;
    use crate::solver::Settings;
    use crate::solver::trace::{Setup, Trace};

    #[test]
    fn only_the_key_holds_answers_and_ids_stay_text() {
        let mut instance = samples::by_key("by-hand").unwrap().load().instance;
        Arc::make_mut(&mut instance).customers[0].id = "<script>".into();
        let trace = Trace::record(Setup::new(instance, Settings::classic()), &false.into()).unwrap();
        let sheet = Worksheet::of(&trace).unwrap();
        let [alone, whole] = [false, true].map(|with_key| worksheet_page(&sheet, &Shapes::default(), with_key));
        for Question { task, answer, .. } in &sheet.questions {
            let [task, answer] = [task, answer].map(|text| html! { (text) }.into_string());
            assert!(alone.contains(&task) && !alone.contains(&answer) && whole.contains(&answer), "{answer}");
        }
        assert!(!alone.contains(r#"class="answer""#) && whole.contains(r#"class="answer""#));
        assert!(whole.contains("&lt;script&gt;") && !whole.contains("<script"));
    }
}
