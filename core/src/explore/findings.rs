//! The outcomes and races that the search has found. All are real, also those of a pass that was started again.

use std::cmp::Reverse;

use super::graph::schedule;
use super::moves::{Move, Mover, Situation, Trace};
use crate::history::SiteId;
use crate::machine::Ending;
use crate::machine::threads::schedule::Schedule;
use crate::naming::Namer;
use crate::races::Sieve;
use crate::session::Status;
use crate::sorting::SortedMap;
use crate::value::Location;

const MOST_OUTCOMES: usize = 10_000;
const MOST_OUTPUT_BYTES: usize = 32 << 20;

#[derive(Clone, Debug)]
pub struct Outcome {
    pub status: Status,
    /// Standard output.
    pub output: String,
    /// What was thrown, or which limit was reached.
    pub detail: Option<String>,
    pub schedule: Schedule,
}

/// Two accesses to one cell, at least one a write, that are both next in some state.
#[derive(Clone, Debug)]
pub struct Race {
    pub name: String,
    pub sites: [SiteId; 2],
}

#[derive(Default)]
pub struct Findings {
    /// Failures first, and numbers in their order.
    outcomes: SortedMap<(Reverse<Status>, usize, String), Outcome>,
    output_bytes: usize,
    pub races: Vec<Race>,
    sieve: Sieve,
    /// Expanded, in all passes.
    pub states: u32,
    /// Some run was stopped by one of its own limits.
    pub(super) has_met_limit: bool,
}

impl Findings {
    pub fn outcomes(&self) -> impl ExactSizeIterator<Item = &Outcome> {
        self.outcomes.values()
    }

    pub(super) fn is_full(&self) -> bool {
        self.outcomes.len() >= MOST_OUTCOMES || self.output_bytes > MOST_OUTPUT_BYTES
    }

    /// Without an ending, the path leads to where the program can only go round in circles. With one, the store is at
    /// the end of the path.
    pub(super) fn add_outcome(&mut self, ending: Option<Ending>, path: &[&Trace], mover: &mut Mover) {
        let store = &mut mover.machine.store;
        let (status, detail) = match ending {
            Some(Ending::Finished) => (Status::Finished, None),
            Some(Ending::Deadlock) => (Status::Deadlock, None),
            Some(Ending::Threw(value, _)) => (Status::Threw, Some(store.describe_thrown(value))),
            Some(Ending::Limit(limit, _)) => (Status::Limit, Some(limit.to_string())),
            Some(Ending::Prompt(..)) => (Status::Limit, Some("Waiting for a line of input.".into())),
            None => (Status::Limit, Some("Never ends: whatever can still run goes round in a loop.".into())),
        };
        self.has_met_limit |= status == Status::Limit && ending.is_some();
        let output: String = path.iter().flat_map(|trace| &trace.printed).map(|&text| store.text(text)).collect();
        mover.work += (path.len() + output.len() / 8) as u64;
        // Which moves are quiet is known only while there is no news, and a limit counts the steps of quiet ones too.
        let schedule = schedule(path, !mover.conflicts.has_news && status != Status::Limit);
        let key = (Reverse(status), output.len(), output);
        let known = self.outcomes.get(&key);
        self.output_bytes += if known.is_none() { 2 * key.1 + 32 * schedule.0.len() } else { 0 };
        if known.is_none_or(|known| size(&schedule) < size(&known.schedule)) {
            self.outcomes.insert(key.clone(), Outcome { status, output: key.2, detail, schedule });
        }
    }

    /// The store is at the situation.
    pub(super) fn add_races(&mut self, moves: &[(usize, Move)], situation: &Situation, mover: &mut Mover) {
        for (writer, write) in moves {
            for &(cell, _) in write.contested.iter().filter(|&&(_, changes)| changes) {
                for (_, other) in moves.iter().filter(|(thread, _)| thread != writer) {
                    mover.work += 1 + other.contested.len() as u64 / 8;
                    let sites = [write.site, other.site];
                    if other.contested.iter().any(|&(touched, _)| touched == cell) && self.sieve.admits(cell, sites) {
                        let name = name(cell, situation, mover).or_else(|| name_after(cell, write, mover));
                        self.races.extend(name.map(|name| Race { name, sites }));
                    }
                }
            }
        }
    }
}

/// Its turns, and to break a tie the length of its text.
fn size(schedule: &Schedule) -> (usize, usize) {
    (schedule.0.len(), schedule.to_string().len())
}

fn name(cell: Location, situation: &Situation, mover: &mut Mover) -> Option<String> {
    let program = &mover.machine.program;
    let frames = situation.roster.alive.iter().flat_map(|thread| {
        let visible = thread.stack.frames.iter().filter(|frame| !frame.hidden);
        let slots = |function| program.code(function).map_or(0, |code| code.slots);
        visible.map(move |frame| &thread.stack.stack[frame.base as usize..][..slots(frame.function)])
    });
    let mut namer = Namer::new(&mut mover.machine.store, program, frames);
    let name = namer.cell(cell);
    mover.work += 4 * namer.slots_seen() as u64;
    name
}

/// For a field or an entry that the write adds.
fn name_after(cell: Location, write: &Move, mover: &mut Mover) -> Option<String> {
    mover.toggle(&write.trace.writes);
    let name = name(cell, &write.to, mover);
    mover.toggle(&write.trace.writes);
    name
}
