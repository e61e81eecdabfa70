//! How long a frame takes to build while 10,000 customers are solved, and what that costs the solver.

use std::path::Path;
use std::time::{Duration, Instant};

use eframe::egui;

use super::state::App;
use crate::app::command::{Command, Control};
use crate::app::incoming::Incoming;
use crate::app::preferences::Drawer;
use crate::error::Result;
use crate::model::{Customer, Depot, Instance, Travel, VehicleType};
use crate::roads::{Progress, Router};
use crate::scenario::Scenario;
use crate::solver::{self, Settings};
use crate::study::{Recipe, generate};

/// As while the user pans the map; left alone, the window draws less often.
const FRAME: Duration = Duration::from_micros(16_667);
const REPEATS: usize = 3;
const PANNED_FRAMES: u16 = 600;

struct Window {
    ctx: egui::Context,
    app: App,
    began: Instant,
    pointer: egui::Pos2,
    /// For the next frame.
    events: Vec<egui::Event>,
}

impl Window {
    fn showing(scenario: &Scenario) -> Self {
        let ctx = egui::Context::default();
        let mut window = Self {
            app: App::new(&ctx, None, None),
            ctx,
            began: Instant::now(),
            pointer: egui::pos2(1100.0, 400.0),
            events: Vec::new(),
        };
        window.app.commands.push(Command::Load(Incoming::untitled(scenario.clone())));
        (0..3).for_each(|_| _ = window.frame());
        window
    }

    /// Milliseconds to lay out and tessellate one frame, with the pointer on the map.
    fn frame(&mut self) -> f64 {
        let input = egui::RawInput {
            screen_rect: Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1920.0, 1080.0))),
            time: Some(self.began.elapsed().as_secs_f64()),
            events: [egui::Event::PointerMoved(self.pointer)].into_iter().chain(self.events.drain(..)).collect(),
            ..Default::default()
        };
        let began = Instant::now();
        let mut output = self.ctx.run_ui(input, |ui| self.app.show(ui));
        output.textures_delta.clear();
        let _meshes = self.ctx.tessellate(output.shapes, output.pixels_per_point);
        began.elapsed().as_secs_f64() * 1e3
    }

    /// The time of each frame, and the solver's own seconds.
    fn solve(&mut self) -> (Vec<f64>, f64) {
        self.app.commands.push(Command::Solver(Control::Toggle));
        let mut frames = Vec::new();
        while frames.is_empty() || self.app.solving.is_active() {
            let began = Instant::now();
            frames.push(self.frame());
            std::thread::sleep(FRAME.saturating_sub(began.elapsed()));
        }
        (frames, self.app.solving.history.as_ref().map_or(f64::NAN, |history| history.elapsed.as_secs_f64()))
    }
}

fn report(what: &str, mut frames: Vec<f64>) {
    frames.sort_by(f64::total_cmp);
    let at = |share: f64| frames[((frames.len() - 1) as f64 * share) as usize];
    println!("  {what}: median {:.1} ms, 99th percentile {:.1} ms, worst {:.1} ms", at(0.5), at(0.99), at(1.0));
}

/// The map is panned a little on every frame, so its picture is drawn again and again in the background.
fn pan_over_streets() -> Result<()> {
    let extract = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/maps/aachen.osm.pbf"));
    let builder = Instance::builder("Aachen").geographic().depot(Depot::new("depot", 6.07, 50.77));
    let mut instance = builder.customer(Customer::new("1", 6.09, 50.78)).vehicles(VehicleType::new("van")).build()?;
    instance.travel = Travel::Matrix(
        Router::from_extract(extract, Progress::unwatched())?.measure(&instance, Progress::unwatched())?,
    );
    let mut window = Window::showing(&Scenario::new(instance));
    let button = egui::PointerButton::Primary;
    window.events.push(egui::Event::PointerButton {
        pos: window.pointer,
        button,
        pressed: true,
        modifiers: Default::default(),
    });
    let frames = (0..PANNED_FRAMES).map(|frame| {
        std::thread::sleep(FRAME);
        window.pointer.x = 1100.0 + 600.0 * (f32::from(frame) / 30.0).sin();
        window.frame()
    });
    report("frames while panning over the streets of Aachen", frames.collect());
    Ok(())
}

pub(crate) fn run() {
    if let Err(error) = pan_over_streets() {
        println!("  streets: skipped, as {error}");
    }
    for customers in [1_000, 10_000] {
        // A fixed amount of work, on one thread, so that the window has a core of its own.
        let settings = Settings { iterations: Some(1), threads: Some(1), ..Settings::default() };
        let scenario = Scenario { settings, ..Scenario::new(generate(&Recipe { customers, ..Recipe::default() })) };
        let (mut frames, mut drawn, mut alone) = (Vec::new(), f64::INFINITY, f64::INFINITY);
        let mut window = Window::showing(&scenario);
        for _ in 0..REPEATS {
            let (times, seconds) = window.solve();
            frames.extend(times);
            drawn = drawn.min(seconds);
            alone = alone.min(
                solver::solve(&scenario.instance, &scenario.settings)
                    .map_or(f64::NAN, |outcome| outcome.elapsed.as_secs_f64()),
            );
        }
        report(&format!("{customers} customers, frames while solving"), frames);
        println!(
            "  the solve takes {alone:.2} s alone and {drawn:.2} s while drawn: {:+.1} %",
            100.0 * (drawn / alone - 1.0)
        );
        window.app.preferences.drawer = Drawer::Customers;
        report("frames with the customer table open", (0..100).map(|_| window.frame()).collect());
    }
}
