//! Keeps the document's road travel up to date, in the background.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui;

use crate::app::command::{Command, Commands};
use crate::app::job::{Job, Status};
use crate::desk::Edit;
use crate::error::Result;
use crate::model::{Instance, Matrix, Plan, Point, Source, Travel, words};
use crate::roads::{self, Courses, Progress, Router};
use crate::scenario::Scenario;

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    /// The user chose other roads.
    Switch,
    /// The document names an extract.
    Reopen,
    /// Places were added or moved, or a profile or a choice of roads has changed.
    CatchUp,
}

struct Done {
    router: Arc<Router>,
    matrix: Option<Matrix>,
}

impl Done {
    fn new(router: impl Into<Arc<Router>>, matrix: Matrix) -> Self {
        Self { router: router.into(), matrix: Some(matrix) }
    }
}

struct Task {
    purpose: Purpose,
    /// As it was when the task began.
    instance: Arc<Instance>,
    job: Job<Done>,
}

#[derive(Default)]
pub(super) struct TravelUpdater {
    router: Option<Arc<Router>>,
    task: Option<Task>,
    shaping: Option<Job<Courses>>,
    // What has been tried, so that a failure is not repeated every frame.
    reopened: Option<Source>,
    caught_up: Option<Arc<Instance>>,
    shaped: Option<(Arc<Instance>, Arc<Plan>)>,
    /// Whether the extract that the document names could not be opened.
    pub has_lost_extract: bool,
    /// Why work that the user did not ask for is left undone.
    pub trouble: Option<String>,
}

impl TravelUpdater {
    /// The roads that the instance's travel came from, if they are at hand.
    pub fn router_for(&self, instance: &Instance) -> Option<&Arc<Router>> {
        self.router.as_ref().filter(|router| instance.travel.source() == Some(router.source()))
    }

    /// Of the work in hand.
    pub fn status(&self) -> Option<Status> {
        self.task.as_ref().map(|task| task.job.status())
    }

    /// As long as the streets cannot be drawn yet.
    pub fn status_of_opening(&self) -> Option<Status> {
        self.task.as_ref().filter(|task| task.purpose != Purpose::CatchUp).map(|task| task.job.status())
    }

    /// Whether the travel is being measured, or will be with no word from the user.
    pub fn is_about_to_change(&self, instance: &Instance) -> bool {
        let can_measure = instance.extract().is_some() || self.router_for(instance).is_some();
        self.task.as_ref().is_some_and(|task| task.purpose == Purpose::Switch)
            || (can_measure && needs_measuring(instance) && self.trouble.is_none())
    }

    pub fn cancel(&mut self) {
        if self.task.take().is_some_and(|task| task.purpose != Purpose::Switch) {
            self.trouble = Some("cancelled".into());
        }
    }

    pub fn try_again(&mut self) {
        (self.reopened, self.caught_up, self.shaped, self.trouble, self.has_lost_extract) = Default::default();
    }

    pub fn use_extract(&mut self, ctx: &egui::Context, instance: &Arc<Instance>, path: PathBuf) {
        self.switch(ctx, instance, move |progress| Router::from_extract(&path, progress));
    }

    pub fn use_server(&mut self, ctx: &egui::Context, instance: &Arc<Instance>, address: String) {
        self.switch(ctx, instance, move |_| Router::from_server(&address));
    }

    /// Allows requests to the server that the document names, and keeps the travel that it has.
    pub fn connect(&mut self, address: &str) -> Result<()> {
        self.adopt(Arc::new(Router::from_server(address)?));
        Ok(())
    }

    fn switch(
        &mut self,
        ctx: &egui::Context,
        instance: &Arc<Instance>,
        open: impl FnOnce(Progress<'_>) -> Result<Router> + Send + 'static,
    ) {
        // Any work that this displaces is taken up again, should the switch fail.
        self.try_again();
        self.begin(ctx, Purpose::Switch, instance, |instance, progress| {
            roads::verify_measurable(instance)?;
            let router = open(progress)?;
            router.measure(instance, progress).map(|matrix| Done::new(router, matrix))
        });
    }

    fn begin(
        &mut self,
        ctx: &egui::Context,
        purpose: Purpose,
        instance: &Arc<Instance>,
        work: impl FnOnce(&Instance, Progress<'_>) -> Result<Done> + Send + 'static,
    ) {
        let measured = instance.clone();
        let job = Job::with_progress(ctx, move |progress| work(&measured, progress));
        self.task = Some(Task { purpose, instance: instance.clone(), job });
    }

    fn adopt(&mut self, router: Arc<Router>) {
        if !self.router.as_ref().is_some_and(|current| Arc::ptr_eq(current, &router)) {
            *self = Self { router: Some(router), ..Self::default() };
        }
    }

    pub fn update(
        &mut self,
        ctx: &egui::Context,
        scenario: &Scenario,
        live: Option<&Arc<Plan>>,
        commands: &mut Commands,
    ) {
        let instance = &scenario.instance;
        if let Some(outcome) = self.task.as_ref().and_then(|task| task.job.poll())
            && let Some(task) = self.task.take()
        {
            // The rest waits a frame, for the document to take this in.
            return self.finish(&task, outcome, instance, commands);
        }
        let Some(router) = self.router_for(instance).cloned() else { return self.reopen(ctx, instance) };
        let is_new = !self.caught_up.as_ref().is_some_and(|tried| Arc::ptr_eq(tried, instance));
        if self.task.is_none() && is_new && !ctx.input(|input| input.pointer.any_down()) {
            (self.caught_up, self.trouble) = (Some(instance.clone()), None);
            if needs_measuring(instance) {
                let router = router.clone();
                self.begin(ctx, Purpose::CatchUp, instance, move |instance, progress| {
                    router.catch_up(instance, progress).map(|matrix| Done::new(router, matrix))
                });
            }
        }
        // A server is spared the plans that flash by during a solve.
        let plan = live.filter(|_| router.base_map().is_some()).unwrap_or(&scenario.plan);
        self.update_shapes(ctx, router, scenario, plan, commands);
    }

    fn reopen(&mut self, ctx: &egui::Context, instance: &Arc<Instance>) {
        let Some(source @ Source::Extract(path)) = instance.travel.source() else { return };
        if self.task.is_some() || self.reopened.as_ref() == Some(source) {
            return;
        }
        self.reopened = Some(source.clone());
        let path = path.clone();
        self.begin(ctx, Purpose::Reopen, instance, move |_, progress| {
            let router = roads::reopen(&path, progress)?;
            Ok(Done { router: Arc::new(router), matrix: None })
        });
    }

    fn finish(&mut self, task: &Task, outcome: Result<Done>, instance: &Instance, commands: &mut Commands) {
        let Done { router, matrix } = match (outcome, task.purpose) {
            (Ok(done), _) => done,
            (Err(error), Purpose::Switch) => return commands.push(Command::Fail("The travel was not changed", error)),
            (Err(error), purpose) => {
                self.trouble = Some(error.to_string());
                self.has_lost_extract = purpose == Purpose::Reopen;
                let notice = "The roads could not be measured again. See Travel, under Settings.";
                return commands.extend((purpose == Purpose::CatchUp).then(|| Command::Notice(notice.into())));
            }
        };
        self.adopt(router);
        let Some(matrix) = matrix.map(|matrix| refitted(matrix, &task.instance, instance)) else { return };
        let travel = Travel::Matrix(matrix);
        let mut measured = Instance { travel: travel.clone(), ..instance.clone() };
        measured.assign_tables();
        tell_of_far_stops(instance, &measured, commands);
        if task.purpose == Purpose::Switch {
            commands.edit(Edit::SetTravel(travel));
        } else if self.router_for(instance).is_some() && needs_measuring(instance) {
            commands.push(Command::SettleTravel(travel));
        }
    }

    fn update_shapes(
        &mut self,
        ctx: &egui::Context,
        router: Arc<Router>,
        scenario: &Scenario,
        plan: &Arc<Plan>,
        commands: &mut Commands,
    ) {
        let mut shapes = scenario.shapes.clone();
        if let Some(outcome) = Job::take(&mut self.shaping) {
            let Courses { lines, trouble } =
                outcome.unwrap_or_else(|error| Courses { lines: Vec::new(), trouble: Some(error) });
            lines.into_iter().for_each(|(set, course)| shapes.insert(set, course));
            commands.push(Command::SetShapes(shapes.clone()));
            self.trouble =
                trouble.map(|cause| format!("some legs are drawn straight, because {cause}")).or(self.trouble.take());
        }
        let is_tried = self
            .shaped
            .as_ref()
            .is_some_and(|tried| Arc::ptr_eq(&tried.0, &scenario.instance) && Arc::ptr_eq(&tried.1, plan));
        if self.shaping.is_none() && !is_tried && !scenario.instance.has_outdated_roads() {
            self.shaped = Some((scenario.instance.clone(), plan.clone()));
            let legs = roads::legs_without_shape(&scenario.instance, plan, &shapes);
            self.shaping = (!legs.is_empty()).then(|| {
                let instance = scenario.instance.clone();
                Job::with_progress(ctx, move |progress| router.courses(&instance, &legs, progress))
            });
        }
    }
}

fn needs_measuring(instance: &Instance) -> bool {
    instance.has_estimated_travel() || instance.has_outdated_roads()
}

fn tell_of_far_stops(before: &Instance, after: &Instance, commands: &mut Commands) {
    let known: Vec<_> = roads::far_stops(before).collect();
    match &Vec::from_iter(roads::far_stops(after).filter(|stop| !known.contains(stop)))[..] {
        [] => {}
        [(_, remark)] => commands.notice(words::capitalised(remark)),
        several => {
            commands.notice(format!("{} stops are far from any road. See Travel, under Settings.", several.len()))
        }
    }
}

fn key(point: Point) -> [u64; 2] {
    [point.x, point.y].map(f64::to_bits)
}

/// A matrix of the places as they were, for the places as they are: the user may have edited meanwhile.
fn refitted(matrix: Matrix, then: &Instance, now: &Instance) -> Matrix {
    let row_at: HashMap<_, usize> = then.locations().map(key).zip(matrix.rows.iter().copied()).collect();
    let rows = now.locations().map(|point| row_at.get(&key(point)).copied().unwrap_or(Matrix::ESTIMATED));
    Matrix { rows: rows.collect(), ..matrix }
}
