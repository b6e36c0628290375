//! Threads with shared memory. One runs at a time, and the others are plain data beside it.
//!
//! Another thread can take over at any [`Point`]: before a step, before an instruction of the learner's code that may
//! touch what is shared, and at a [`Request`]. So a built-in is atomic, except where it calls the learner's code.
//!
//! None of this is in cells. Instead, whatever depends on it leaves an `Event` in the log or lies in a concurrent chunk,
//! and neither is ever replayed.

mod journal;
mod operations;
mod roster;
pub mod schedule;
mod scheduler;
mod standing;
mod steering;

use std::rc::Rc;

pub use journal::{Action, Event, Identity, Journal};
pub use operations::Operation;
pub use roster::{Hold, Live, MAIN, Request, Roster};
pub use standing::{Held, Standing, Wait};

use self::schedule::Point;
use self::scheduler::Scheduler;
use super::{Conditions, Machine, Thread};
use crate::bytecode::Instruction;
use crate::context::Context;
use crate::history::{RecordKind, SiteId, Strand, ThreadId};
use crate::value::Value;

#[derive(Clone)]
pub struct Threads {
    pub roster: Roster,
    pub journal: Journal,
    /// The index in the roster of the thread whose stack the machine has. `None` once that has finished or is parked.
    running: Option<usize>,
    scheduler: Scheduler,
    /// The scheduler has to look after each instruction.
    pub(super) is_scheduling: bool,
    /// How many steps may run before it has to look again. With none, one instruction may.
    pub(super) stride: u32,
    /// Someone else says who runs, through [`Machine::take_up`].
    pub is_steered: bool,
}

impl Threads {
    pub(super) fn new(conditions: &Conditions) -> Threads {
        let main = Live {
            id: ThreadId::default(),
            path: "0".into(),
            handle: MAIN,
            request: None,
            children: 0,
            stack: Thread::default(),
            origin: Context::PROGRAM,
            dice: Context(conditions.seed),
            spawned_at: SiteId::default(),
            last_turn: 0,
        };
        let mut journal = Journal::default();
        journal.threads.push(Identity { path: main.path.clone(), handle: MAIN });
        Threads {
            roster: Roster { alive: vec![Rc::new(main)], ..Roster::default() },
            journal,
            running: Some(0),
            scheduler: Scheduler::following(&conditions.schedule),
            is_scheduling: false,
            stride: u32::MAX,
            is_steered: false,
        }
    }

    pub fn are_concurrent(&self) -> bool {
        self.roster.alive.len() > 1
    }

    /// The thread that ran last has ended, and no other has taken over yet.
    pub fn has_finished(&self) -> bool {
        self.running.is_none()
    }

    pub fn running(&self) -> &Live {
        &self.roster.alive[self.running.unwrap_or(0)]
    }

    fn running_mut(&mut self) -> &mut Live {
        Rc::make_mut(&mut self.roster.alive[self.running.unwrap_or(0)])
    }

    pub fn request(&self) -> Option<Request> {
        self.running().request
    }

    pub fn can_go_on(&self) -> bool {
        self.roster.obstacle(self.running()).is_none()
    }

    pub(super) fn dice(&self) -> Context {
        self.running().dice
    }

    /// Where the running thread was spawned, which stands in for its place while none of its frames is the learner's.
    pub(super) fn spawned_at(&self) -> SiteId {
        self.running().spawned_at
    }
}

/// Whatever is not known to keep to the frame and to objects of its own making counts as an access.
pub fn point_before(instruction: Instruction) -> Option<Point> {
    use Instruction::*;
    match instruction {
        Step(_) | Return(_) => Some(Point::Stop),
        SetScoped(..) | SetLexical(..) | SetGlobal(..) | SetField(_) | SetElement | SetPrivate | SetSuper | Delete => {
            Some(Point::Write)
        }
        Mark(_) | CheckInitialised(_) | NewScope { .. } | NewObject(_) | NewArray(_) | Closure { .. } => None,
        _ => (!instruction.is_plain()).then_some(Point::Access),
    }
}

impl Machine {
    /// The stack of a thread that is alive.
    pub fn stack_of(&self, thread: ThreadId) -> Option<&Thread> {
        if !self.threads.has_finished() && self.threads.running().id == thread {
            return Some(&self.thread);
        }
        self.threads.roster.alive.iter().find(|live| live.id == thread).map(|live| &live.stack)
    }

    /// The point that the running thread stands at, if any.
    pub fn point(&self) -> Option<Point> {
        use Instruction::*;
        if self.threads.request().is_some() {
            return Some(Point::Access);
        }
        let has_objects = |operands: &[Value]| operands.iter().any(|operand| operand.is_object());
        match self.next_instruction().filter(|_| !self.thread.frame().hidden)? {
            Binary(_) if !has_objects(&self.thread.peek::<2>()) => None,
            Unary(_) | Increment(_) | ToText | ToKey if !has_objects(&self.thread.peek::<1>()) => None,
            instruction => point_before(instruction),
        }
    }

    /// Gives the running thread what it has asked for, which nothing may stand in the way of.
    pub fn grant(&mut self) {
        let thread = self.threads.running_mut();
        let (Some(request), holder) = (thread.request.take(), thread.handle) else { return };
        if let Request::Lock(key) = request {
            self.threads.roster.locks.entry(key).or_insert(Hold { holder, depth: 0 }).depth += 1;
        }
        self.note(Action::Proceed(request));
    }

    /// Puts the running thread's stack in the roster.
    fn park(&mut self) {
        if self.threads.has_finished() {
            return;
        }
        if let Some(request) = self.threads.request().filter(|&request| request != Request::Start) {
            self.note(Action::Wait(request));
        }
        let (thread, stack) = (self.threads.running_mut(), &mut self.thread);
        thread.origin = self.store.origin;
        thread.stack = std::mem::take(stack);
        self.threads.running = None;
    }

    /// Takes up a thread of the roster, after the running one has been parked or has finished.
    fn switch_to(&mut self, index: usize) {
        self.threads.running = Some(index);
        let thread = self.threads.running_mut();
        (self.thread, self.store.origin) = (std::mem::take(&mut thread.stack), thread.origin);
        self.mark_strand();
    }

    fn mark_strand(&mut self) {
        let strand = Strand { thread: self.threads.running().id, concurrent: self.threads.are_concurrent() };
        self.store.recorder.switch_to(strand);
    }

    fn note(&mut self, action: Action) {
        let event = Event { thread: self.threads.running().id, action, step: self.steps, site: self.current_site() };
        self.store.recorder.note(RecordKind::Event, self.threads.journal.events.len() as u32);
        self.threads.journal.events.push(event);
        self.threads.is_scheduling = true;
    }
}
