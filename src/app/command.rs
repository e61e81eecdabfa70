//! Everything that a view can ask for. Commands run at the end of the frame.

use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};

use super::file_request::Request;
use super::incoming::Incoming;
use super::preferences::{Speed, Workspace};
use crate::desk::Edit;
use crate::error::{Error, Result};
use crate::formats::table::Workbook;
use crate::model::{Instance, Plan, Point, Travel};
use crate::scenario::Shapes;
use crate::solver::{Settings, Start};

pub(super) enum Command {
    Edit(Edit),
    /// An edit that continues the one before, as in a drag, and shares its undo step.
    Continue(Edit),
    SetShapes(Shapes),
    /// Measured travel in place of estimates, with no undo step of its own.
    SettleTravel(Travel),
    Undo,
    Redo,
    OpenPath(PathBuf),
    /// Replaces the document, after asking about unsaved work.
    Load(Box<Incoming>),
    Import(Workbook),
    AskAddress(NewPlace),
    /// Selects a customer that has just been added, and opens its row to be filled in.
    FillIn(usize),
    File(FileCommand),
    Quit,
    /// Carries on with loading or quitting, whatever is unsaved.
    Proceed,
    Solver(Control),
    /// The result of a solve, for the instance that it was made for.
    Solved(Arc<Instance>, Plan),
    /// Opens an iteration of the classic method in Learn.
    Explain(Replay),
    /// Opens Learn on the document, at the step that shows this.
    Teach(Topic),
    Switch(Workspace),
    TogglePresentation,
    ToggleHelp,
    /// A short message that fades.
    Notice(String),
    /// What could not be done, and why.
    Fail(&'static str, Error),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Topic {
    /// Where λ and the weights decide.
    Construction,
    Annealing,
}

/// What a typed address is to place.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum NewPlace {
    /// That of a new day.
    FirstDepot,
    InOpenDay,
}

#[derive(Clone, Copy)]
pub(super) enum Control {
    Begin(Start),
    /// Run, pause or resume.
    Toggle,
    Step,
    NextPhase,
    Stop,
    SetSpeed(Speed),
}

/// All that it takes to trace one iteration of a solve again.
#[derive(Clone)]
pub(super) struct Replay {
    pub settings: Settings,
    /// The plan as it was when the solve began.
    pub plan: Arc<Plan>,
    pub start: Start,
    pub iteration: usize,
}

pub(super) type Reply = Box<dyn FnOnce(PathBuf) -> Option<Command> + Send>;

type Write = Box<dyn FnOnce(&Path) -> Result<Vec<String>> + Send>;

pub(super) enum FileCommand {
    New,
    NewOnEarth,
    Open,
    OpenPlan,
    Paste(String),
    Save,
    SaveAs,
    SaveTemplate,
    Pick(Request, Reply),
    Export(Request, Write),
    ReadPlan(PathBuf),
    SaveTo(PathBuf),
    ExportTo(PathBuf, Write),
    /// Writes positions into this address book.
    CorrectAddresses(PathBuf, Vec<(String, Point)>),
    /// This revision of the document is now in this file.
    Saved(PathBuf, u64),
}

/// Where the answer to [`Commands::pick`] arrives.
pub(super) struct Picked(mpsc::Receiver<PathBuf>);

impl Picked {
    fn channel() -> (Reply, Self) {
        let (sender, receiver) = mpsc::channel();
        (Box::new(move |path| sender.send(path).ok().and(None)), Self(receiver))
    }

    /// The chosen file, once. Nothing ever comes if the user cancels.
    pub fn poll(&self) -> Option<PathBuf> {
        self.0.try_recv().ok()
    }
}

#[derive(Default)]
pub(super) struct Commands(Vec<Command>);

impl Commands {
    pub fn push(&mut self, command: Command) {
        self.0.push(command);
    }

    pub fn extend(&mut self, commands: impl IntoIterator<Item = Command>) {
        self.0.extend(commands);
    }

    /// Empties the queue.
    pub fn take(&mut self) -> Vec<Command> {
        std::mem::take(&mut self.0)
    }

    pub fn edit(&mut self, edit: Edit) {
        self.push(Command::Edit(edit));
    }

    pub fn notice(&mut self, text: impl Into<String>) {
        self.push(Command::Notice(text.into()));
    }

    /// Asks the user for a file. Keep the handle, and poll it each frame.
    pub fn pick(&mut self, request: Request) -> Picked {
        let (reply, picked) = Picked::channel();
        self.push(Command::File(FileCommand::Pick(request, reply)));
        picked
    }

    /// Asks where to save, then writes in the background and says how that went.
    pub fn export(&mut self, request: Request, write: impl FnOnce(&Path) -> Result<()> + Send + 'static) {
        self.export_with_omissions(request, |path| write(path).map(|()| Vec::new()));
    }

    /// `write` gives what the format left out.
    pub fn export_with_omissions(
        &mut self,
        request: Request,
        write: impl FnOnce(&Path) -> Result<Vec<String>> + Send + 'static,
    ) {
        self.push(Command::File(FileCommand::Export(request, Box::new(write))));
    }
}
