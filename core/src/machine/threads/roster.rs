//! The threads that are alive and the locks that they hold.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::history::{SiteId, ThreadId};
use crate::machine::Thread;
use crate::value::{Object, Value};

/// The handle of thread 0, which programs cannot hold. No object lies there.
pub const MAIN: Object = Object(0);

/// What a thread must be given before it can go on. Asking affects no other thread; being given it may.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Request {
    Start,
    Lock(Value),
    /// The end of the thread with this handle.
    Join(Object),
    /// The end of all other threads, which thread 0 asks for when it has nothing left to do.
    Everyone,
}

#[derive(Clone)]
pub struct Live {
    pub id: ThreadId,
    pub path: Rc<str>,
    /// Named by the context of its `spawn`, so the same under every schedule.
    pub handle: Object,
    pub request: Option<Request>,
    pub children: u32,
    /// Empty while it runs, for then the machine has it.
    pub stack: Thread,
    pub(super) origin: Context,
    /// Stands for the chain of calls that spawned it, in the contexts of its random numbers.
    pub(super) dice: Context,
    pub(super) spawned_at: SiteId,
    /// How many turns there had been when it last had one.
    pub(super) last_turn: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hold {
    pub holder: Object,
    /// How often it has been acquired and not yet released.
    pub depth: u32,
}

/// A copy shares the threads with the original until they run.
#[derive(Clone, Default)]
pub struct Roster {
    /// In the order of their creation, so thread 0 is the first.
    pub alive: Vec<Rc<Live>>,
    pub locks: FxHashMap<Value, Hold>,
}

impl Roster {
    pub fn index_of(&self, handle: Object) -> Option<usize> {
        self.alive.iter().position(|thread| thread.handle == handle)
    }

    /// A thread that has to move before this one can. `None` if it can run.
    pub fn obstacle(&self, thread: &Live) -> Option<Object> {
        match thread.request? {
            Request::Start => None,
            Request::Lock(key) => self.locks.get(&key).map(|hold| hold.holder).filter(|&other| other != thread.handle),
            Request::Join(other) => self.index_of(other).map(|_| other),
            Request::Everyone => self.alive.get(1).map(|other| other.handle),
        }
    }

    pub fn can_run(&self, index: usize) -> bool {
        self.obstacle(&self.alive[index]).is_none()
    }

    pub fn runnable(&self) -> Vec<usize> {
        (0..self.alive.len()).filter(|&index| self.can_run(index)).collect()
    }

    /// In no particular order.
    pub fn held_by(&self, thread: Object) -> impl Iterator<Item = Value> {
        self.locks.iter().filter(move |(_, hold)| hold.holder == thread).map(|(&key, _)| key)
    }
}
