//! Who is alive, holds and waits at some step, folded from the journal.

use rustc_hash::FxHashMap;

use super::{Action, Event, Journal, Request};
use crate::history::{SiteId, ThreadId};
use crate::sorting::{Sort, SortedMap};
use crate::value::{Object, Value};

#[derive(Clone, Copy, Debug)]
pub struct Held {
    pub key: Value,
    pub holder: ThreadId,
    pub depth: u32,
    /// The index of the event at which it was taken.
    since: usize,
}

#[derive(Clone, Debug)]
pub struct Standing {
    /// With what each has been waiting for and where, though it may be there for the taking by now.
    pub(crate) alive: SortedMap<ThreadId, Option<(Request, SiteId)>>,
    handles: FxHashMap<Object, ThreadId>,
    locks: FxHashMap<Value, Held>,
    /// How many events it has taken in.
    events: usize,
}

/// A thread that cannot go on before another does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wait {
    pub thread: ThreadId,
    pub request: Request,
    pub site: SiteId,
    pub on: ThreadId,
}

impl Default for Standing {
    fn default() -> Standing {
        let (handles, locks) = Default::default();
        let mut alive = SortedMap::default();
        alive.insert(ThreadId::default(), None);
        Standing { alive, handles, locks, events: 0 }
    }
}

impl Standing {
    pub fn events(&self) -> usize {
        self.events
    }

    /// The number of threads and locks in it.
    pub fn size(&self) -> usize {
        self.alive.len() + self.locks.len()
    }

    /// Takes in further events, until it has this many.
    pub fn advance(&mut self, journal: &Journal, until: usize) {
        for &Event { thread, action, site, .. } in &journal.events[self.events..until] {
            let handle = |thread: ThreadId| journal.threads[thread.0 as usize].handle;
            match action {
                Action::Spawn(child) => {
                    self.alive.insert(child, None);
                    self.handles.insert(handle(child), child);
                }
                Action::Wait(request) => self.alive.insert(thread, Some((request, site))),
                Action::Proceed(request) => {
                    self.alive.insert(thread, None);
                    if let Request::Lock(key) = request {
                        let free = Held { key, holder: thread, depth: 0, since: self.events };
                        self.locks.entry(key).or_insert(free).depth += 1;
                    }
                }
                Action::Release(key) => match self.locks.get_mut(&key) {
                    Some(held) if held.depth > 1 => held.depth -= 1,
                    _ => drop(self.locks.remove(&key)),
                },
                Action::Refused => {}
                Action::Finish => {
                    self.locks.retain(|_, held| held.holder != thread);
                    if self.handles.remove(&handle(thread)).is_some() {
                        self.alive.remove(&thread);
                    }
                }
            }
            self.events += 1;
        }
    }

    /// In the order in which they were taken.
    pub fn locks(&self) -> Vec<Held> {
        let mut locks: Vec<Held> = self.locks.values().copied().collect();
        locks.order_by_key(|held| held.since);
        locks
    }

    pub fn wait_of(&self, thread: ThreadId) -> Option<Wait> {
        let (request, site) = (*self.alive.get(&thread)?)?;
        let on = match request {
            Request::Start => None,
            Request::Lock(key) => self.locks.get(&key).map(|held| held.holder),
            Request::Join(handle) => self.handles.get(&handle).copied(),
            Request::Everyone => self.alive.keys().nth(1).copied(),
        };
        Some(Wait { thread, request, site, on: on? })
    }

    /// Threads that wait for each other in a ring, from the oldest of them on. Empty if there are none.
    pub fn cycle(&self) -> Vec<Wait> {
        let mut reached_from = FxHashMap::default();
        for &start in self.alive.keys() {
            let mut chain: Vec<Wait> = Vec::new();
            let mut thread = start;
            while !reached_from.contains_key(&thread)
                && let Some(wait) = self.wait_of(thread)
            {
                reached_from.insert(thread, start);
                chain.push(wait);
                thread = wait.on;
            }
            if reached_from.get(&thread) == Some(&start) {
                let mut ring: Vec<Wait> = chain.into_iter().skip_while(|wait| wait.thread != thread).collect();
                let oldest = (0..ring.len()).min_by_key(|&index| ring[index].thread).unwrap_or(0);
                ring.rotate_left(oldest);
                return ring;
            }
        }
        Vec::new()
    }
}
