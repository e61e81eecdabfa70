//! What a study is to run: instances, settings and seeds.

use std::sync::Arc;

use super::sweep::{Sweep, Variant};
use crate::error::{Error, Result, quoted};
use crate::model::Instance;
use crate::solver::{Method, Settings};

/// Each run keeps a record, so this bounds the memory.
const MOST_RUNS: usize = 100_000;

/// An instance, with the settings that its runs start from. Their seed is the first one used.
#[derive(Clone, Debug)]
pub(crate) struct Subject {
    pub instance: Arc<Instance>,
    pub settings: Settings,
}

#[derive(Clone, Debug)]
pub(crate) struct Study {
    pub subjects: Vec<Subject>,
    pub sweep: Sweep,
    pub seeds: usize,
}

/// Which run of a study. The order is that of the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Trial {
    pub subject: usize,
    pub variant: usize,
    pub repeat: usize,
}

impl Study {
    pub fn runs(&self) -> usize {
        (self.subjects.len() * self.sweep.variants().len()).saturating_mul(self.seeds)
    }

    pub fn validate(&self) -> Result<()> {
        if self.subjects.is_empty() {
            return Err(Error::new("there is no instance to study"));
        }
        if self.seeds == 0 {
            return Err(Error::new("the number of seeds must be at least 1"));
        }
        if self.runs() > MOST_RUNS {
            return Err(Error::new(format!("{} runs is above the limit of {MOST_RUNS}", self.runs())));
        }
        for subject in &self.subjects {
            subject.settings.validate()?;
            subject.instance.verify_complete().map_err(|error| subject.blame(&error))?;
            if self.sweep.needs_classic() && subject.settings.method != Method::Classic {
                return Err(Error::new("any setting but the objective can only be swept with the classic method"));
            }
        }
        Ok(())
    }
}

impl Subject {
    pub(super) fn settings_of(&self, variant: Variant, repeat: usize) -> Settings {
        Settings { seed: self.settings.seed.wrapping_add(repeat as u64), ..variant.applied_to(&self.settings) }
    }

    pub(super) fn blame(&self, error: &Error) -> Error {
        Error::new(format!("{}: {error}", quoted(&self.instance.name)))
    }
}
