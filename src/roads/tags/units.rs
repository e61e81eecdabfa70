//! Quantities, in the units that OpenStreetMap allows. A value in any other unit says nothing.

const METRES_A_FOOT: f64 = 0.3048;
const METRES_AN_INCH: f64 = 0.0254;
const KM_A_MILE: f64 = 1.609_344;
const KM_A_NAUTICAL_MILE: f64 = 1.852;
const TONNES_A_POUND: f64 = 0.000_453_592_37;

/// The positive number that a value starts with, and what follows it.
fn quantity(text: &str) -> Option<(f64, &str)> {
    let text = text.trim();
    let (digits, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').unwrap_or(text.len()));
    // A comma is a slip for a decimal point, except in the likes of "10,000 lbs".
    let comma = if matches!(unit.trim(), "kg" | "lb" | "lbs") { "" } else { "." };
    Some((digits.replace(',', comma).parse().ok().filter(|&number| number > 0.0)?, unit.trim()))
}

/// Of a list such as `3.5;4`, the strictest.
fn least(text: &str, read: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    text.split(';').filter_map(read).min_by(f64::total_cmp)
}

pub(super) fn metres(text: &str) -> Option<f64> {
    least(text, |text| {
        let (number, unit) = quantity(text)?;
        if let Some(rest) = ["'", "’", "′", "feet", "ft"].iter().find_map(|feet| unit.strip_prefix(feet)) {
            return Some(number * METRES_A_FOOT + quantity(rest).map_or(0.0, |(inches, _)| inches * METRES_AN_INCH));
        }
        let scale = match unit {
            "" | "m" | "metres" | "meters" => 1.0,
            "cm" => 0.01,
            "mm" => 0.001,
            "\"" | "″" | "in" => METRES_AN_INCH,
            _ => return None,
        };
        Some(number * scale)
    })
}

pub(super) fn tonnes(text: &str) -> Option<f64> {
    least(text, |text| {
        let (number, unit) = quantity(text)?;
        let scale = match unit {
            "" | "t" | "T" | "tonnes" | "tons" => 1.0,
            "kg" => 0.001,
            "lb" | "lbs" => TONNES_A_POUND,
            "cwt" => 112.0 * TONNES_A_POUND,
            "st" => 2000.0 * TONNES_A_POUND,
            "lt" => 2240.0 * TONNES_A_POUND,
            _ => return None,
        };
        Some(number * scale)
    })
}

/// A speed limit, given as a number or as a kind of road such as `DE:rural` or `GB:zone20`.
pub(super) fn kmh(text: &str) -> Option<f64> {
    least(text, |text| match quantity(text) {
        Some((miles, "mph")) => Some(miles * KM_A_MILE),
        Some((knots, "knots")) => Some(knots * KM_A_NAUTICAL_MILE),
        Some((km, "" | "km/h" | "kmh" | "kph")) => Some(km),
        Some(_) => None,
        None => implied_kmh(text.trim()),
    })
    .map(|kmh| kmh.max(1.0))
}

fn implied_kmh(text: &str) -> Option<f64> {
    let (country, kind) = text.split_once(':').unwrap_or(("", text));
    let counts_miles = matches!(country, "GB" | "UK" | "US");
    if let Some((limit, _)) = quantity(kind.trim_start_matches("zone").trim_start_matches(':')) {
        return Some(if counts_miles { limit * KM_A_MILE } else { limit });
    }
    Some(match (country, kind) {
        (_, "walk" | "living_street") => 7.0,
        (_, "bicycle_road" | "cyclestreet") | ("BE-BRU", "urban") => 30.0,
        (_, "nsl_restricted") | ("GB" | "UK", "urban") => 30.0 * KM_A_MILE,
        (_, "nsl_single") | ("GB" | "UK", "rural") => 60.0 * KM_A_MILE,
        (_, "nsl_dual") | ("GB" | "UK", "motorway") => 70.0 * KM_A_MILE,
        ("RU" | "BY", "urban") => 60.0,
        (_, "urban") => 50.0,
        ("DE" | "AT", "rural") => 100.0,
        ("IT" | "ES" | "PT" | "PL" | "CZ" | "SK" | "HU" | "RO" | "RU" | "UA" | "BE-WAL", "rural") => 90.0,
        ("SE" | "BE-VLG", "rural") => 70.0,
        (_, "rural") => 80.0,
        (_, "trunk" | "expressway" | "motorroad") => 100.0,
        (_, "none" | "motorway") => 130.0,
        _ => return None,
    })
}

/// A `duration`: `mm`, `hh:mm`, `hh:mm:ss`, or ISO 8601 such as `PT1H30M`.
pub(super) fn minutes(text: &str) -> Option<f64> {
    let number = |text: &str| text.trim().parse::<f64>().ok();
    let minutes = if let Some(period) = text.strip_prefix('P') {
        let part = |part: &str| {
            let scale = [('D', 1440.0), ('H', 60.0), ('M', 1.0), ('S', 1.0 / 60.0)];
            scale.iter().find_map(|&(unit, minutes)| Some(number(part.strip_suffix(unit)?)? * minutes))
        };
        period.replace('T', "").split_inclusive(char::is_alphabetic).map(part).sum::<Option<f64>>()?
    } else {
        match text.split(':').map(number).collect::<Option<Vec<f64>>>()?[..] {
            [minutes] => minutes,
            [hours, minutes] => hours * 60.0 + minutes,
            [hours, minutes, seconds] => hours * 60.0 + minutes + seconds / 60.0,
            _ => return None,
        }
    };
    (minutes > 0.0 && minutes.is_finite()).then_some(minutes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn reads(read: fn(&str) -> Option<f64>, cases: &[(&str, f64)], nothing: &[&str]) {
        for &(text, expected) in cases {
            assert!(read(text).is_some_and(|found| (found - expected).abs() < 0.005), "{text}: {:?}", read(text));
        }
        assert_eq!(Vec::from_iter(nothing.iter().filter(|text| read(text).is_some())), [&""; 0]);
    }

    #[test]
    fn every_unit_is_converted_and_what_is_no_quantity_says_nothing() {
        let lengths =
            [("2,1", 2.1), ("210 cm", 2.1), ("7'6\"", 2.286), ("7 ft 6 in", 2.286), ("80\"", 2.032), ("4;3.5 m", 3.5)];
        reads(metres, &lengths, &["default", "none", "0", "3 storeys", ""]);
        reads(
            tonnes,
            &[("7.5", 7.5), ("2800 kg", 2.8), ("10,000 lbs", 4.536), ("5 st", 4.536), ("3 lt", 3.048)],
            &["none"],
        );
        let speeds =
            [("30 mph", 48.28), ("10 knots", 18.52), ("DE:zone:30", 30.0), ("GB:zone20", 32.19), ("DE:rural", 100.0)];
        reads(kmh, &speeds, &["signals", "sign"]);
        reads(
            minutes,
            &[("45", 45.0), ("01:30", 90.0), ("0:02:30", 2.5), ("PT1H5M", 65.0)],
            &["long", "P", "inf", "0:00"],
        );
    }
}
