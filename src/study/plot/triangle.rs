//! The triangle of the three weights, coloured by how well each mix does.

use super::figure::{Figure, Hotspot, MARGIN, outlined};
use crate::drawing::{Anchor, Ink, Mark, Position};
use crate::study::sweep::Variant;
use crate::study::{Findings, Sweep};

/// From best to worst. It darkens steadily, so it reads in grey and to colour-blind eyes.
const RAMP: [[u8; 3]; 4] = [[0xfb, 0xe7, 0x6b], [0x6c, 0xc5, 0x8a], [0x2b, 0x7f, 0x96], [0x37, 0x34, 0x78]];
/// √3 / 2: of a row of hexagons, as a share of their width.
const HEIGHT_OF_ROW: f32 = 0.866;

fn shade(share: f64) -> Ink {
    let place = share.clamp(0.0, 1.0) * (RAMP.len() - 1) as f64;
    let (from, to) = (RAMP[place.floor() as usize], RAMP[place.ceil() as usize]);
    let mix =
        |channel: usize| f64::from(from[channel]) * (1.0 - place.fract()) + f64::from(to[channel]) * place.fract();
    Ink::Colour(std::array::from_fn(|channel| mix(channel).round() as u8))
}

pub(crate) fn triangle(findings: &Findings, size: Position) -> Figure {
    let mut figure = Figure::new(size, "Mean gap (%) for each mix of the weights", &findings.caption());
    let (Sweep::Weights(steps), Some((leader, least))) = (&findings.study.sweep, findings.leader()) else {
        return figure.left_empty("Sweep the weights to see their triangle.");
    };
    let most = findings.standings.iter().filter_map(|standing| standing.gap).fold(least, f64::max);
    let steps = *steps as f32;
    let room = [size[0] - 130.0, size[1] - figure.top - 56.0];
    let pitch = (room[0] / (steps + 1.0)).min(room[1] / (steps * HEIGHT_OF_ROW + 1.16)).max(4.0);
    let radius = pitch / 3_f32.sqrt();
    let apex = [size[0] / 2.0 + 30.0, figure.top + 24.0 + radius];
    let place = |[detour, load, delay]: [f64; 3]| {
        let side = steps * pitch;
        [apex[0] + (delay - load) as f32 * side / 2.0, apex[1] + (1.0 - detour as f32) * side * HEIGHT_OF_ROW]
    };
    let hexagon = |[x, y]: Position, turns: std::ops::Range<u8>| -> Vec<Position> {
        let angles = turns.map(|corner| (30.0 + 60.0 * f32::from(corner)).to_radians());
        angles.map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()]).collect()
    };
    for standing in &findings.standings {
        let Variant::Weights(weights) = standing.variant else { continue };
        let centre = place(weights);
        let share = standing.gap.map(|gap| if most > least { (gap - least) / (most - least) } else { 0.0 });
        figure.marks.push(Mark::Polygon(hexagon(centre, 0..6), outlined(share.map_or(Ink::Grid, shade), Ink::Paper)));
        if let (Some(gap), Some(share), true) = (standing.gap, share, pitch > 32.0) {
            let ink = Ink::Colour(if share < 0.5 { [0x10; 3] } else { [0xff; 3] });
            figure.text(centre, format!("{gap:.*}", if pitch > 48.0 { 2 } else { 1 }), Anchor::Middle, ink);
        }
        let detail = standing.gap.map_or("No run to compare".into(), |gap| format!("Mean gap {gap:.2} %"));
        figure.hotspots.push(Hotspot {
            centre,
            size: [pitch, pitch * HEIGHT_OF_ROW],
            name: standing.variant.label(),
            detail,
        });
    }
    if let Variant::Weights(weights) = leader.variant {
        // Two strokes, so that it shows against the lightest shade in either theme.
        figure.line(hexagon(place(weights), 0..8), Ink::Strong, 4.5);
        figure.line(hexagon(place(weights), 0..8), Ink::Colour([0x10; 3]), 2.0);
    }
    let corners = [
        ("W1 = 1: detour", [1.0, 0.0, 0.0], -1.0),
        ("W2 = 1: load", [0.0, 1.0, 0.0], 1.0),
        ("W3 = 1: delay", [0.0, 0.0, 1.0], 1.0),
    ];
    for (name, weights, downward) in corners {
        let [x, y] = place(weights);
        figure.text([x, y + downward * (radius + 12.0)], name, Anchor::Middle, Ink::Strong);
    }
    colour_key(&mut figure, least, most);
    figure
}

fn colour_key(figure: &mut Figure, least: f64, most: f64) {
    const BANDS: u8 = 24;
    let level = |band: u8| figure.top + 24.0 + 5.0 * f32::from(band);
    let (top, bottom) = (level(0), level(BANDS));
    let bands: Vec<_> =
        (0..BANDS).map(|band| (level(band), level(band + 1), shade(f64::from(band) / f64::from(BANDS - 1)))).collect();
    for (from, to, ink) in bands {
        figure.rectangle([MARGIN, from], [MARGIN + 14.0, to], ink, ink);
    }
    figure.text([MARGIN + 22.0, top + 5.0], format!("{least:.2} %, best (outlined)"), Anchor::Start, Ink::Strong);
    figure.text([MARGIN + 22.0, bottom - 5.0], format!("{most:.2} %, worst"), Anchor::Start, Ink::Strong);
}
