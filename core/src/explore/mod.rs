//! The search over schedules for every distinct outcome of a program.
//!
//! It drives a copy of the machine through a graph of states, which it recognises by fingerprint. Two reductions keep
//! that small: a move runs on past every access that conflicts with no other thread's, and each state tries only a
//! persistent set of threads. Both need to know what the threads can ever touch, which the search learns as it goes. A
//! pass that learns something is followed by another, so the last is one that was right about every conflict that it met.
//! That is enough: the first conflict that it could have missed would lie at the end of a path that it has covered.

mod conflicts;
mod family;
mod findings;
mod fingerprint;
mod graph;
mod moves;
mod reduction;
mod search;

pub use findings::{Findings, Outcome, Race};

use self::search::Search;
use crate::history::Position;
use crate::session::Playback;

pub const DEFAULT_STATES: u32 = 250_000;

/// What ended a search before it had seen everything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Budget {
    States,
    Work,
    Memory,
    Outcomes,
    /// Some run reached a limit of its own, such as that on steps.
    Run,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Complete,
    Stopped(Budget),
}

pub struct Explorer {
    pub findings: Findings,
    /// Once there is a verdict, the search and its memory are gone.
    search: Result<Box<Search>, Verdict>,
    most_states: u32,
}

impl Explorer {
    /// For the program of a run, with its seed, input and step limit. The run and its store stay as they are.
    pub fn new(playback: &Playback, most_states: u32) -> Explorer {
        let (run, mut machine) = (&playback.run, playback.machine.clone());
        machine.store.travel(&run.log, playback.position(), Position::default());
        machine.start(run.program.clone(), run.source.clone(), run.conditions.clone());
        Explorer { findings: Findings::default(), search: Ok(Box::new(Search::new(machine))), most_states }
    }

    pub fn most_states(&self) -> u32 {
        self.most_states
    }

    /// Searches for about as long as this many instructions take. `None` means that there is more to do.
    pub fn advance(&mut self, work: u64) -> Option<Verdict> {
        if let Ok(search) = &mut self.search
            && let Some(verdict) = search.advance(work, self.most_states, &mut self.findings)
        {
            self.search = Err(verdict);
        }
        self.search.as_ref().err().copied()
    }
}
