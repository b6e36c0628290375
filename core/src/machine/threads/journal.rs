//! What the threads of a run did to each other, and whose turn it was when.
//!
//! Each `Event` record of the log is an index into it. Those are never replayed, so every run writes all of its own.

use std::rc::Rc;

use super::Request;
use super::schedule::{Entry, Extent, Part, Schedule};
use crate::history::{SiteId, ThreadId};
use crate::value::{Object, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Spawn(ThreadId),
    /// Its turn has ended before it was given what it asked for.
    Wait(Request),
    /// It has been given what it asked for.
    Proceed(Request),
    Release(Value),
    /// It has tried to release a lock that it does not hold.
    Refused,
    /// All its locks are free. That is the end of any thread but 0, which may yet run tasks that others left.
    Finish,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    pub thread: ThreadId,
    pub action: Action,
    /// The first step that comes after it.
    pub step: u32,
    pub site: SiteId,
}

#[derive(Clone, Debug)]
pub struct Identity {
    pub path: Rc<str>,
    pub handle: Object,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Turn {
    pub thread: ThreadId,
    pub extent: Extent,
    pub first_step: u32,
    pub is_seeded: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Journal {
    /// By id.
    pub threads: Vec<Identity>,
    pub events: Vec<Event>,
    pub(super) turns: Vec<Turn>,
}

impl Journal {
    pub fn path(&self, thread: ThreadId) -> &Rc<str> {
        &self.threads[thread.0 as usize].path
    }

    pub(super) fn bytes(&self) -> usize {
        96 * self.threads.len() + size_of_val(&*self.events) + size_of_val(&*self.turns)
    }

    /// A schedule that repeats the run up to a step at which several threads are alive, and then gives `next` a step.
    /// With `midway`, the step's own thread first goes on until it is about to assign.
    pub fn diverted(&self, step: u32, next: ThreadId, midway: bool) -> Option<Schedule> {
        let (current, earlier) =
            self.turns[..self.turns.partition_point(|turn| turn.first_step <= step)].split_last()?;
        let chosen = |thread, extent| Entry::Chosen { thread: self.path(thread).clone(), extent };
        let mut schedule = Schedule::default();
        for turn in earlier {
            schedule.push(if turn.is_seeded { Entry::Seeded { turns: 1 } } else { chosen(turn.thread, turn.extent) });
        }
        let steps = step - current.first_step;
        let extent = if midway { Extent { steps: steps + 1, last: Part::BeforeWrite } } else { Extent::steps(steps) };
        schedule.push(chosen(current.thread, extent));
        schedule.push(chosen(next, Extent::steps(1)));
        Some(schedule)
    }
}
