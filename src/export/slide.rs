//! One step of Learn as a picture that fills a 16:9 slide.

use super::marked_map;
use crate::drawing::text::{fitted, text_width};
use crate::drawing::{Anchor, Ink, Mark, Paint, Position, Svg, Text, png_from_svg};
use crate::error::{Error, Result, quoted};
use crate::learn::Slide;
use crate::scenario::Shapes;

const SIZE: Position = [1280.0, 720.0];
const MARGIN: f32 = 36.0;
/// The map and the column of text lie between these.
const TOP: f32 = 72.0;
const BOTTOM: f32 = 612.0;
const COLUMN: f32 = 830.0;
const TEXT: f32 = 18.0;
const LINE: f32 = 26.0;
const LIGHT: Ink = Ink::Tint([0xe8, 0xb0, 0x2e]);

/// The bytes of a file whose extension is `png` or `svg`.
pub(crate) fn slide_picture(slide: &Slide, shapes: &Shapes, extension: &str) -> Result<Vec<u8>> {
    match extension {
        "svg" => Ok(draw(slide, shapes).into_bytes()),
        "png" => png_from_svg(&draw(slide, shapes)),
        _ => Err(Error::new(format!("{} is not one of png, svg", quoted(extension)))),
    }
}

fn draw(slide: &Slide, shapes: &Shapes) -> String {
    let (mut svg, right) = (Svg::new(SIZE, &slide.title), SIZE[0] - MARGIN);
    marked_map::draw(&mut svg, &slide.map, shapes, [12.0, TOP], [COLUMN - MARGIN, BOTTOM - TOP]);
    svg.draw(Text::new([MARGIN, 40.0], 28.0, &slide.title).bold());
    let name = fitted(&slide.map.instance.name, TEXT, 380.0);
    svg.draw(Text::new([right, 42.0], TEXT, name).anchored(Anchor::End).inked(Ink::Weak));

    let mut y = TOP + LINE / 2.0;
    for &(depth, text, is_lit) in &slide.pseudocode {
        let left = COLUMN + 20.0 * f32::from(depth);
        let lines = wrapped(text, TEXT, right - left);
        light(&mut svg, y, if is_lit { lines.len() } else { 0 });
        for line in lines {
            svg.draw(Text::new([left, y], TEXT, line));
            y += LINE;
        }
    }
    y += LINE / 2.0;
    svg.draw(Text::new([COLUMN, y], TEXT, &slide.figures.0).bold());
    for (name, figure, stands_out) in &slide.figures.1 {
        y += LINE;
        light(&mut svg, y, usize::from(*stands_out));
        svg.draw(Text::new([COLUMN, y], TEXT, fitted(name, TEXT, right - COLUMN - text_width(figure, TEXT) - 12.0)));
        svg.draw(Text::new([right, y], TEXT, figure).anchored(Anchor::End));
    }
    draw_key(&mut svg, slide);
    draw_sentence(&mut svg, &slide.sentence);
    svg.finish().into_string()
}

/// Behind so many lines of the column, of which the first is at `y`.
fn light(svg: &mut Svg, y: f32, lines: usize) {
    let corners = [[COLUMN - 8.0, y - LINE / 2.0], [SIZE[0] - MARGIN + 8.0, y + LINE * (lines as f32 - 0.5)]];
    if lines > 0 {
        svg.draw(Mark::Rectangle(corners, 5.0, Paint::filled(LIGHT)));
    }
}

fn draw_key(svg: &mut Svg, slide: &Slide) {
    let (mut x, y) = (COLUMN, BOTTOM - 12.0);
    for (name, _, style) in marked_map::layers(&slide.map).into_iter().filter(|(_, legs, _)| !legs.is_empty()) {
        style(vec![[x, y], [x + 32.0, y]], 3.0).into_iter().for_each(|mark| svg.draw(mark));
        svg.draw(Text::new([x + 40.0, y], 16.0, name));
        x += 60.0 + text_width(name, 16.0);
    }
    if let Some(name) = slide.rings {
        svg.draw(Mark::Circle([x + 10.0, y], 9.0, marked_map::RING));
        svg.draw(Text::new([x + 28.0, y], 16.0, name));
    }
}

/// As large as fits.
fn draw_sentence(svg: &mut Svg, sentence: &str) {
    let (room, pitch) = (SIZE[1] - BOTTOM - 24.0, |size: f32| 1.3 * size);
    let lines = |size: f32| wrapped(sentence, size, SIZE[0] - 2.0 * MARGIN);
    let fits = |&size: &f32| lines(size).len() as f32 * pitch(size) <= room;
    let size = [26.0, 21.0, 16.0].into_iter().find(fits).unwrap_or(12.0);
    svg.draw(Mark::line([[MARGIN, BOTTOM + 6.0], [SIZE[0] - MARGIN, BOTTOM + 6.0]], Ink::Grid, 1.5));
    for (line, row) in lines(size).into_iter().zip(0_u16..) {
        svg.draw(Text::new([MARGIN, BOTTOM + 16.0 + (f32::from(row) + 0.5) * pitch(size)], size, line));
    }
}

/// Broken into lines, and with no arrows, which the font of a PNG lacks.
fn wrapped(text: &str, size: f32, width: f32) -> Vec<String> {
    if let Some((first, rest)) = text.split_once('\n') {
        return [first, rest].map(|part| wrapped(part, size, width)).concat();
    }
    let mut lines: Vec<String> = Vec::new();
    for word in text.replace('←', ":=").replace('→', "to").split(' ') {
        match lines.last_mut().filter(|line| text_width(&format!("{line} {word}"), size) <= width) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(fitted(word, size, width)),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::samples;
    use crate::solver::events::Step;
    use crate::solver::trace::{Setup, Trace};
    use crate::solver::{Alpha, Settings};

    #[test]
    fn every_step_under_alpha_and_relinking_has_its_line_its_sentence_and_its_marks() {
        let mut instance = samples::by_key("small").unwrap().load().instance;
        Arc::make_mut(&mut instance).name = "<script>".into();
        let settings = Settings { alpha: Some(Alpha::Reactive), relinks: true, ..Settings::classic() };
        let trace = Trace::record(Setup { iteration: 5, ..Setup::new(instance, settings) }, &false.into()).unwrap();
        assert!(!trace.path().is_empty());
        for position in 0..=trace.end() {
            let slide = Slide::of_trace(&trace, position);
            let (svg, frame) = (draw(&slide, &Shapes::default()), trace.frames.get(position));
            assert_eq!(slide.pseudocode.iter().filter(|line| line.2).count(), usize::from(frame.is_some()));
            assert!(svg.contains(&wrapped(&slide.sentence, 26.0, 150.0)[0]) && !svg.contains("<script"));
            assert_eq!(svg.contains(">the guide's<"), (trace.improved_at()..trace.path().end).contains(&position));
            if let Some(Step::Insert(insertion)) = frame.map(|frame| &frame.step) {
                assert_eq!((slide.map.ringed.len(), slide.map.added.len()), (insertion.restricted, 2));
                assert_eq!(slide.figures.1.iter().filter(|figure| figure.2).count(), 1);
                assert_eq!(svg.contains("α = "), insertion.free > 1);
            }
        }
    }
}
