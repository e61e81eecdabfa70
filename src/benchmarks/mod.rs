//! Measurements of the speed and memory targets in `docs/performance.md`.

mod addresses;
mod bound;
mod measure;
mod replanning;
mod roads;
mod scale;
mod stepping;
mod working_day;

const ALL: &[(&str, fn())] = &[
    ("working-day", working_day::run),
    ("replanning", replanning::run),
    ("stepping", stepping::run),
    ("roads", roads::run),
    ("addresses", addresses::run),
    ("bound", bound::run),
    ("scale", scale::run),
    #[cfg(feature = "gui")]
    ("frames", crate::app::benchmark::run),
];

/// Runs the named benchmarks, or all of them, and prints their figures.
pub fn run(names: &[String]) {
    let known: Vec<&str> = ALL.iter().map(|(name, _)| *name).collect();
    for unknown in names.iter().filter(|name| !known.contains(&name.as_str())) {
        eprintln!("there is no benchmark {unknown}: they are {}", known.join(", "));
    }
    for (name, benchmark) in
        ALL.iter().filter(|(name, _)| names.is_empty() || names.iter().any(|wanted| wanted == name))
    {
        println!("{name}");
        measure::forget_peak_memory();
        benchmark();
    }
}
