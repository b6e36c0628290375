//! The views of threads: who does what at a step, their lanes over the whole run, their races, and other schedules.

mod exploration;
mod lanes;
mod races;
mod standing;

pub use exploration::{Exploration, RaceLines};
pub use lanes::{Lane, Lanes};
pub use races::{Race, RaceAccess, Races};
pub use standing::{LockState, ThreadState, ThreadsAt, Waiting};

use crate::explore::Explorer;
use crate::machine::threads::Standing;
use crate::sorting::Sort;

#[derive(Default)]
pub(super) struct Cache {
    /// From the start of the run on, as far as anyone has looked.
    checkpoints: Vec<Standing>,
    races: races::Search,
    explorer: Option<Explorer>,
}

/// Two races get one report if this is the same for both. The elements of an array count as one thing.
fn race_identity(name: &str, mut lines: [u32; 2]) -> (String, [u32; 2]) {
    lines.order();
    (name.split('[').next().unwrap_or(name).to_owned(), lines)
}
