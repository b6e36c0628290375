//! Reuse of an earlier run, the *base*.
//!
//! The machine runs the new program and pauses at statement boundaries. A cursor follows in the base's log, to the same
//! statement in the same context. From there the base is valid up to its first *conflict*: edited code, or a touch of
//! something that differs. That much is replayed, and the machine goes on from the last boundary before it. This gives
//! each region one of three strategies:
//!
//! | strategy | when |
//! | --- | --- |
//! | replay | it lies before the first conflict |
//! | recompute | it holds the conflict: its statement runs, and each call in there is decided afresh |
//! | fresh | the base has nothing in its context |

mod align;
mod changes;
mod dirty;
mod reach;

use std::ops::Range;
use std::rc::Rc;

pub use changes::Changes;

use self::align::Twin;
use self::dirty::Dirty;
use crate::bytecode::Program;
use crate::history::{Log, Position, RecordKind, apply_local};
use crate::machine::{Ending, Machine, Pause};
use crate::store::Ambient;
use crate::value::Value;

/// An earlier run, as far as reuse needs it.
pub struct Base {
    pub log: Rc<Log>,
    pub program: Rc<Program>,
    pub changes: Changes,
    /// What differs outside the store.
    pub changed_ambients: Vec<Ambient>,
}

/// Drives the machine through one run, with bases to try in turn: when one has nothing left, the next takes over.
pub struct Driver {
    reuse: Option<Reuse>,
    later: Vec<Base>,
    /// The steps that were replayed, in order.
    replayed: Vec<Range<u32>>,
    /// In steps: what replaying has saved, less what looking for it has cost.
    credit: i64,
    /// The machine runs alone until its effort is this.
    resting_until: u64,
    /// The machine's effort when reuse last paid.
    last_paid: u64,
}

/// What a pause costs, and how many records can be read for one step's cost.
const COST_OF_A_PAUSE: i64 = 8;
const RECORDS_PER_STEP: i64 = 8;
/// What may be lost before giving up for a while, so that reuse in small programs is always exact.
const FIRST_CREDIT: i64 = 20_000;

impl Driver {
    /// With no bases, it is a fresh run.
    pub fn new(mut bases: Vec<Base>, machine: &Machine) -> Driver {
        bases.reverse();
        let credit = FIRST_CREDIT + bases.last().map_or(0, |base| i64::from(base.log.steps()) / 64);
        let reuse = bases.pop().map(|base| Reuse::new(base, machine));
        Driver { reuse, later: bases, replayed: Vec::new(), credit, resting_until: 0, last_paid: machine.effort() }
    }

    /// Runs until the machine's effort is about `until`, or the run ends.
    pub fn run(&mut self, machine: &mut Machine, until: u64) -> Option<Ending> {
        while machine.effort() < until {
            let is_resting = machine.effort() < self.resting_until;
            machine.watching = self.reuse.is_some() && !is_resting;
            let pause = machine.run(if is_resting { until.min(self.resting_until) } else { until });
            if let Some(ending) = self.attend(machine, pause) {
                return Some(ending);
            }
        }
        None
    }

    /// Replays what it can where the machine has paused.
    pub fn attend(&mut self, machine: &mut Machine, pause: Pause) -> Option<Ending> {
        match pause {
            Pause::Ended(ending) => Some(ending),
            Pause::Spent => None,
            Pause::Boundary if machine.store.recorder.strand().concurrent => None,
            Pause::Boundary => self.at_boundary(machine),
        }
    }

    fn at_boundary(&mut self, machine: &mut Machine) -> Option<Ending> {
        let reuse = self.reuse.as_mut()?;
        let before = machine.steps;
        let ending = if reuse.align(machine) { reuse.replay(machine) } else { None };
        let gained = machine.steps - before;
        self.credit += i64::from(gained) - COST_OF_A_PAUSE - std::mem::take(&mut reuse.records_read) / RECORDS_PER_STEP;
        match self.replayed.last_mut() {
            Some(last) if last.end == before => last.end = machine.steps,
            _ if gained > 0 => self.replayed.push(before..machine.steps),
            _ => {}
        }
        if reuse.cursor >= reuse.base.log.end() {
            self.reuse = self.later.pop().map(|base| Reuse::new(base, machine));
            machine.thread.frames.iter_mut().for_each(|frame| frame.watched = true);
        }
        if gained >= 1024 {
            self.last_paid = machine.effort();
        }
        if self.credit < 0 {
            // The rest is in proportion to the losing streak, which bounds both the time lost looking and the reuse missed.
            let rest = ((machine.effort() - self.last_paid) / 8).max(512);
            self.resting_until = machine.effort() + rest;
            self.credit = rest as i64 / 16;
        }
        ending
    }

    pub fn replayed(&self) -> &[Range<u32>] {
        &self.replayed
    }
}

/// The new run's standing against one base.
struct Reuse {
    base: Base,
    cursor: Position,
    /// The base's frames that are in the same contexts as frames of the machine, outermost first.
    twins: Vec<Twin>,
    /// How many frames the base has open at the cursor inside the last twin.
    depth: u32,
    dirty: Dirty,
    /// How far the writes of the base and of the new run have been entered in `dirty`.
    base_entered: Position,
    new_entered: Position,
    sites: align::Sites,
    records_read: i64,
}

impl Reuse {
    fn new(base: Base, machine: &Machine) -> Reuse {
        let mut dirty = Dirty::new(machine.store.cell_count());
        base.changed_ambients.iter().for_each(|ambient| dirty.toggle(ambient.cell(), 1));
        let mut cursor = base.log.cursor(Position::default());
        cursor.next();
        Reuse {
            cursor: cursor.position(),
            twins: vec![Twin::new(machine, 0, base.program.script.clone())],
            depth: 0,
            dirty,
            base_entered: Position::default(),
            new_entered: Position::default(),
            sites: align::Sites::new(base.program.clone()),
            records_read: 0,
            base,
        }
    }

    /// The cursor and the machine are at the same boundary.
    fn replay(&mut self, machine: &mut Machine) -> Option<Ending> {
        let (log, dirty) = (&self.base.log, &mut self.dirty);
        log.for_each_write(self.base_entered, self.cursor, |location, delta| dirty.toggle(location, delta));
        machine.store.recorder.for_each_write_since(self.new_entered, |location, delta| dirty.toggle(location, delta));
        (self.base_entered, self.new_entered) = (self.cursor, machine.store.recorder.position());

        let reach = self.reach(machine)?;
        let (log, from) = (&self.base.log, self.cursor);
        machine.store.travel(log, from, reach.to);
        machine.store.recorder.splice(log, from, reach.to);
        (self.cursor, self.base_entered, self.new_entered) = (reach.to, reach.to, machine.store.recorder.position());
        if let Some(result) = reach.result {
            self.twins.pop();
            return machine.skip_to_return(result, reach.steps);
        }
        self.replay_locals(machine, from);
        machine.land(self.base.log.cursor(reach.to).peek()?.site(), reach.steps);
        None
    }

    /// Applies what the current frame did to its slots between `from` and the cursor, in both runs.
    fn replay_locals(&mut self, machine: &mut Machine, from: Position) {
        let Some(twin) = self.twins.last_mut() else { return };
        let base = machine.thread.frame().base as usize;
        let mut apply = |entry: crate::history::Entry| {
            apply_local(&mut twin.slots, entry);
            if let Some((slot, delta)) = entry.local() {
                let slot = &mut machine.thread.stack[base + slot];
                *slot = Value::from_bits(slot.bits() ^ delta);
            }
        };
        let (mut cursor, mut depth) = (self.base.log.cursor(from), 0);
        while cursor.position() < self.cursor {
            if let Some(chunk) = cursor.chunk_ahead().filter(|_| cursor.position().chunk < self.cursor.chunk) {
                if chunk.summary.closes == depth {
                    chunk.summary.floor().for_each(&mut apply);
                }
                depth = depth - chunk.summary.closes + chunk.summary.opens;
                cursor.skip_chunk();
            } else if let Some(entry) = cursor.next() {
                match entry.record.kind() {
                    RecordKind::Enter => depth += 1,
                    RecordKind::Return | RecordKind::Leave => depth -= 1,
                    _ if depth == 0 => apply(entry),
                    _ => {}
                }
            }
        }
    }
}
