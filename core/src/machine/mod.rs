//! The machine: frames on one linear stack, and the loop that runs their instructions while the store records.
//!
//! It is plain data and never recurses on the host's stack, so it can stop between any two instructions and go on later.
//! `quick` runs the instructions in their common cases, and hands whatever may allocate, throw or call to `general`.

mod access;
mod call;
mod control;
mod coroutine;
mod exception;
mod frame;
mod function;
mod general;
mod iteration;
mod member;
pub mod native;
mod operator;
mod quick;
pub mod threads;

use std::rc::Rc;

pub use frame::{Frame, Thread};

use self::frame::{Delivery, Then};
use self::function::Templates;
use self::native::Native;
use self::quick::Stop;
use self::threads::Threads;
use crate::bytecode::{Code, Hook, Instruction, Place, Program};
use crate::context::Context;
use crate::history::{RecordKind, SiteId};
use crate::lang::Source;
use crate::limits::{DEFAULT_MAX_STEPS, Limit};
use crate::store::{Abrupt, Completion, Store};
use crate::value::{Atom, Value};

/// With the program, all that a run depends on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conditions {
    pub seed: u64,
    /// The scheduler's first choices.
    pub schedule: String,
    pub max_steps: u32,
    /// The lines that `prompt()` reads.
    pub input: String,
    /// More lines may come, so a `prompt()` past the last one stops the run instead of giving `null`.
    pub input_open: bool,
}

impl Default for Conditions {
    fn default() -> Self {
        Conditions {
            seed: 0,
            schedule: String::new(),
            max_steps: DEFAULT_MAX_STEPS,
            input: String::new(),
            input_open: false,
        }
    }
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Finished,
    Threw(Value, SiteId),
    Limit(Limit, SiteId),
    /// `prompt()` with this message waits for input.
    Prompt(Atom, SiteId),
    /// Every thread waits for another.
    Deadlock,
}

/// Why [`Machine::run`] came back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    /// The next instruction is a `Step` or a `Mark` of a watched frame.
    Boundary,
    /// It has done the work that it was given.
    Spent,
    Ended(Ending),
}

/// The budgets are looked at after this many steps, or this many turns of the prelude's loops.
const BATCH: u32 = 256;

#[derive(Clone)]
pub struct Machine {
    pub store: Store,
    /// The stack of the thread that is running.
    pub thread: Thread,
    pub threads: Threads,
    pub program: Rc<Program>,
    pub conditions: Conditions,
    /// Those of this run so far, replayed ones included.
    pub steps: u32,
    /// Whether watched frames pause at their boundaries.
    pub watching: bool,
    /// By site: whether a call there has led to `Math.random()`, in any run.
    pub rolled: Vec<bool>,
    /// The cells before this one are the library's.
    pub library_cells: u32,
    /// How many exceptions have been thrown, in all runs so far.
    pub throws: u64,
    source: Option<Rc<Source>>,
    natives: Rc<[Native]>,
    hooks: Vec<Value>,
    templates: Templates,
    /// The exception on its way to a handler, and where it was thrown.
    thrown: (Value, SiteId),
    /// The place on the stack of the operand that the last `Abrupt::Convert` was about, where that is known.
    converting: Option<usize>,
    /// It has paused at the next instruction already.
    paused_here: bool,
    /// Steps and turns run since the machine was made, by which slices of work are measured.
    effort: u64,
    /// The number of cells when memory was last checked.
    cells_checked: usize,
}

impl Machine {
    /// Runs the prelude, which fills the store with the standard library.
    pub fn boot(mut store: Store, natives: Rc<[Native]>, prelude: Rc<Program>) -> Result<Machine, String> {
        let templates = Templates::new(&mut store);
        let mut machine = Machine {
            store,
            thread: Thread::default(),
            threads: Threads::new(&Conditions::default()),
            program: prelude.clone(),
            conditions: Conditions::default(),
            steps: 0,
            watching: false,
            rolled: Vec::new(),
            library_cells: 0,
            throws: 0,
            source: None,
            natives,
            hooks: Vec::new(),
            templates,
            thrown: (Value::UNDEFINED, SiteId::default()),
            converting: None,
            paused_here: false,
            effort: 0,
            cells_checked: 0,
        };
        machine.enter_script();
        match machine.run(u64::MAX) {
            Pause::Ended(Ending::Finished) => {}
            Pause::Ended(Ending::Threw(error, _)) => return Err(machine.store.describe_thrown(error)),
            other => return Err(format!("{other:?}")),
        }
        machine.hooks = Hook::NAMES
            .iter()
            .map(|name| machine.library(name).ok_or(format!("no {name}")))
            .collect::<Result<_, _>>()?;
        machine.store.recorder.finish();
        machine.library_cells = machine.store.cell_count() as u32;
        Ok(machine)
    }

    /// A top-level binding of the prelude.
    pub fn library(&mut self, name: &str) -> Option<Value> {
        let key = self.store.key(name);
        let cell = self.store.named_cell(self.store.realm.library, key)?;
        self.store.peek(cell).without_attributes()
    }

    /// Stands at the start of a program. The store has to be as the prelude left it.
    pub fn start(&mut self, program: Rc<Program>, source: Rc<Source>, conditions: Conditions) {
        self.store.begin_run(conditions.max_steps);
        self.threads = Threads::new(&conditions);
        self.rolled.resize(self.rolled.len().max(program.site_count()), false);
        (self.program, self.source, self.conditions) = (program, Some(source), conditions);
        (self.steps, self.watching, self.paused_here) = (0, false, false);
        self.enter_script();
    }

    fn enter_script(&mut self) {
        let script = self.program.script.clone();
        self.thread.clear();
        self.thread.reserve(&script, 0);
        self.thread.top = script.slots;
        self.thread.stack[..script.slots].fill(Value::ABSENT);
        self.thread.stack[1] = self.store.realm.global.into();
        self.thread.frames.push(Frame::root(&script, Context::PROGRAM));
        self.store.recorder.note(RecordKind::Enter, 0);
        self.store.recorder.local(1, Value::ABSENT, self.thread.stack[1]);
    }

    /// Steps and turns of the prelude's loops, in all runs so far.
    pub fn effort(&self) -> u64 {
        self.effort
    }

    /// Runs until [`Machine::effort`] is about `until`, or until there is something to tell.
    pub fn run(&mut self, until: u64) -> Pause {
        let program = self.program.clone();
        while self.effort < until {
            let stop = if self.threads.is_scheduling {
                self.run_in_turn(&program)
            } else {
                self.run_quickly::<false>(&program)
            };
            if let Some(pause) = self.attend(&program, stop) {
                return pause;
            }
        }
        Pause::Spent
    }

    /// Nothing is replayed beside other threads, so no frame is watched.
    #[inline(never)]
    fn run_in_turn(&mut self, program: &Program) -> Stop {
        let watching = std::mem::take(&mut self.watching);
        let stop = if self.threads.stride == 0 {
            self.run_quickly::<true>(program)
        } else {
            self.run_quickly::<false>(program)
        };
        self.watching = watching;
        stop
    }

    /// Runs one instruction, or pauses before it as [`Machine::run`] would. Another thread may be the running one after.
    pub fn run_one(&mut self) -> Option<Pause> {
        let program = self.program.clone();
        let stop = self.run_quickly::<true>(&program);
        self.attend(&program, stop)
    }

    fn attend(&mut self, program: &Program, stop: Stop) -> Option<Pause> {
        let done = match stop {
            Stop::Boundary => {
                self.paused_here = true;
                return Some(Pause::Boundary);
            }
            Stop::End => return Some(Pause::Ended(Ending::Finished)),
            Stop::OutOfSteps => {
                let site = self.next_place().map_or(SiteId::default(), |place| place.site);
                return Some(Pause::Ended(Ending::Limit(Limit::Steps(self.conditions.max_steps), site)));
            }
            Stop::Batch => self.check_budgets(),
            Stop::General(instruction) => {
                self.anchor(program);
                self.execute(instruction)
            }
            Stop::Abrupt(abrupt) => Err(abrupt),
        };
        let done = done.and_then(|()| {
            let has_grown = self.store.cell_count() > self.cells_checked + (1 << 16);
            if has_grown || self.store.recorder.is_full() { self.check_budgets() } else { Ok(()) }
        });
        let ending = done.err().and_then(|abrupt| self.handle(abrupt));
        match ending {
            None if self.threads.is_scheduling && self.threads.is_steered => Some(Pause::Spent),
            None if self.threads.is_scheduling => self.schedule().map(Pause::Ended),
            _ => ending.map(Pause::Ended),
        }
    }

    fn check_budgets(&mut self) -> Completion<()> {
        if self.store.recorder.is_full() {
            self.store.recorder.seal();
            // Built-ins can work for long between two steps, and what they record is a fair measure of it.
            self.effort += u64::from(BATCH / 4);
        }
        self.cells_checked = self.store.cell_count();
        self.store.check_memory(0)
    }

    /// Takes an operation that ended early to wherever the run goes on, if it does.
    fn handle(&mut self, mut abrupt: Abrupt) -> Option<Ending> {
        loop {
            abrupt = match abrupt {
                Abrupt::Throw(value) => return self.throw(value),
                Abrupt::Limit(limit) => return Some(Ending::Limit(limit, self.current_site())),
                Abrupt::Prompt(message) => return Some(Ending::Prompt(message, self.current_site())),
                Abrupt::Exit => return Some(Ending::Finished),
                Abrupt::Convert(object, hint) => {
                    let on_stack =
                        || self.thread.stack[..self.thread.top].iter().rposition(|&value| value == object.into());
                    let operand = self.converting.take().or_else(on_stack);
                    let then = operand.map(|operand| Then::RetryInstruction { operand: operand as u32 });
                    self.convert(object, hint, then).err()?
                }
                Abrupt::Defer => self.type_error("The receiver or an argument is not of the right kind"),
            };
        }
    }

    fn type_error(&mut self, message: &str) -> Abrupt {
        self.store.throw(crate::store::ErrorKind::Type, message)
    }

    pub fn code_of(&self, frame: &Frame) -> &Rc<Code> {
        self.program.code(frame.function).unwrap_or(&self.program.script)
    }

    /// The instruction that runs next.
    pub fn next_instruction(&self) -> Option<Instruction> {
        let frame = self.thread.frames.last()?;
        self.code_of(frame).instructions.get(frame.pc as usize).copied()
    }

    pub fn next_place(&self) -> Option<&Place> {
        let frame = self.thread.frames.last()?;
        self.code_of(frame).places.get(frame.pc as usize)
    }

    /// The instruction that a frame is running, or has called from.
    pub fn place_in(&self, frame: &Frame) -> &Place {
        &self.code_of(frame).places[(frame.pc as usize).saturating_sub(1)]
    }

    /// Where the learner's innermost frame is.
    fn current_site(&self) -> SiteId {
        let frame = self.thread.innermost_visible();
        let places = &self.code_of(frame).places[..frame.pc as usize];
        let site = places.iter().rev().map(|place| place.site).find(|&site| site != SiteId::default());
        site.unwrap_or_else(|| self.threads.spawned_at())
    }

    /// Goes on at a boundary of the current frame, whose slots and the store have been brought there by a replay.
    pub fn land(&mut self, site: SiteId, steps: u32) {
        let at = self.program.locate(site).map(|(_, at)| at);
        let frame = self.thread.frame_mut();
        frame.pc = at.unwrap_or(frame.pc);
        self.steps += steps;
    }

    /// Returns from the current frame, the rest of which has been replayed.
    pub fn skip_to_return(&mut self, result: Value, steps: u32) -> Option<Ending> {
        self.steps += steps;
        self.paused_here = false;
        self.pop_frame(result).err().and_then(|abrupt| self.handle(abrupt))
    }

    /// Calls a hook with the top operands as its arguments.
    fn call_hook(&mut self, hook: Hook, count: usize, then: Then) -> Completion<()> {
        let function = self.hook(hook);
        let base = self.thread.top - count;
        self.thread.insert(base, &[function, Value::UNDEFINED]);
        self.invoke(base, then, None)
    }

    /// Calls a hook with the top operands and then these, and leaves its result.
    fn call_hook_with(&mut self, hook: Hook, count: usize, more: &[Value]) -> Completion<()> {
        more.iter().for_each(|&value| self.thread.push(value));
        self.call_hook(hook, count + more.len(), Then::Deliver(Delivery::Push))
    }

    /// While the prelude itself runs, its functions are looked up as they are needed.
    #[inline]
    fn hook(&mut self, hook: Hook) -> Value {
        match self.hooks.get(hook as usize) {
            Some(&function) => function,
            None => self.library(Hook::NAMES[hook as usize]).unwrap_or(Value::UNDEFINED),
        }
    }
}
