//! The natives behind `spawn`, `join`, `acquire` and `release`. `prelude/threads.js` checks their arguments.

use std::rc::Rc;

use super::journal::Identity;
use super::{Action, Live, Request};
use crate::bytecode::closure::Head;
use crate::history::ThreadId;
use crate::limits::{Limit, MAX_THREADS};
use crate::machine::{Frame, Machine, Thread};
use crate::store::{Abrupt, Completion};
use crate::value::{Atom, Object, Value};

/// The slot of a handle with what the thread's function returned.
const RESULT: u32 = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// `(handle, runner, task)` starts a thread that calls the prelude's `runner(task)`, and gives its path.
    Spawn,
    /// `(result)` ends the running thread.
    Finish,
    /// `(handle)`
    Join,
    /// `(handle)` gives the result of a thread that has just been joined.
    Result,
    /// `(key)`
    Acquire,
    /// `(key)` tells whether the thread held that lock.
    Release,
    /// `()` waits until no other thread is alive, and tells whether any was.
    Outlive,
}

/// The globals that add threads to the language.
const GLOBALS: [&str; 5] = ["spawn", "join", "acquire", "release", "par"];

impl Machine {
    pub(in crate::machine) fn operate(&mut self, operation: Operation, arguments: [Value; 3]) -> Completion {
        let [first, runner, task] = arguments;
        let handle = Object(first.payload());
        self.store.check_memory(self.threads.journal.bytes())?;
        match operation {
            Operation::Spawn => return self.spawn(handle, runner, task),
            Operation::Finish => {
                self.store.set_slot(self.threads.running().handle, RESULT, first);
                self.free_locks()?;
                self.threads.running.take().map(|index| self.threads.roster.alive.remove(index));
            }
            Operation::Join => self.ask(Request::Join(handle)),
            // The join before it is never replayed, so this needs no record.
            Operation::Result => {
                return Ok(self
                    .store
                    .element_cell(handle, RESULT)
                    .map_or(Value::UNDEFINED, |cell| self.store.peek(cell)));
            }
            Operation::Acquire => self.ask(Request::Lock(first.without_negative_zero())),
            Operation::Release => return Ok(self.release(first.without_negative_zero()).into()),
            Operation::Outlive if !self.threads.are_concurrent() => return Ok(Value::FALSE),
            Operation::Outlive => {
                self.free_locks()?;
                self.ask(Request::Everyone);
                return Ok(Value::TRUE);
            }
        }
        Ok(Value::UNDEFINED)
    }

    fn spawn(&mut self, handle: Object, runner: Value, task: Value) -> Completion {
        if self.threads.roster.alive.len() >= MAX_THREADS {
            return Err(Abrupt::Limit(Limit::Threads));
        }
        let head = runner.as_object().and_then(|runner| Head::of(&self.store, runner));
        let code = head.and_then(|head| self.program.code(head.function())).ok_or(Abrupt::Defer)?.clone();
        let origin = self.store.name(handle).child(0);
        let mut stack = Thread::default();
        stack.reserve(&code, 0);
        stack.insert(0, &[runner, Value::UNDEFINED, task]);
        stack.top = code.slots;
        stack.frames.push(Frame::root(&code, origin));

        let (dice, spawned_at) = (self.roll()?, self.current_site());
        let parent = self.threads.running_mut();
        parent.children += 1;
        let path: Rc<str> = format!("{}.{}", parent.path, parent.children).into();
        self.store.reserve(path.len())?;
        let journal = &mut self.threads.journal;
        let (id, last_turn) = (ThreadId(journal.threads.len() as u32), journal.turns.len() as u32);
        journal.threads.push(Identity { path: path.clone(), handle });
        let (name, request) = (self.store.string(&path), Some(Request::Start));
        let child = Live { id, path, handle, request, children: 0, stack, origin, dice, spawned_at, last_turn };
        self.threads.roster.alive.push(Rc::new(child));
        self.note(Action::Spawn(id));
        Ok(name)
    }

    fn ask(&mut self, request: Request) {
        self.threads.running_mut().request = Some(request);
        self.threads.is_scheduling = true;
    }

    fn release(&mut self, key: Value) -> bool {
        let thread = self.threads.running().handle;
        let locks = &mut self.threads.roster.locks;
        let hold = locks.get_mut(&key).filter(|hold| hold.holder == thread);
        let was_held = hold.is_some();
        match hold {
            Some(hold) if hold.depth > 1 => hold.depth -= 1,
            Some(_) => drop(locks.remove(&key)),
            None => {}
        }
        // A refusal is noted too, since it depends on something outside the store.
        self.note(if was_held { Action::Release(key) } else { Action::Refused });
        was_held
    }

    fn free_locks(&mut self) -> Completion<()> {
        let thread = self.threads.running().handle;
        self.store.charge(self.threads.roster.locks.len())?;
        self.threads.roster.locks.retain(|_, hold| hold.holder != thread);
        self.note(Action::Finish);
        Ok(())
    }

    /// Whether a global is one of the thread functions, which unlike the language's own give way to a bare `var`.
    pub(in crate::machine) fn is_thread_global(&self, name: Atom) -> bool {
        GLOBALS.contains(&self.store.text(name).as_str())
    }
}
