//! Runs a copy of the machine one instruction at a time, and says which rules it applies.

use rustc_hash::FxHashMap;

use crate::bytecode::{Hook, Instruction, Milestone, Place, Role, Rule, Target};
use crate::context::Context;
use crate::differential::Driver;
use crate::history::{Position, ThreadId};
use crate::lang::ir::NodeId;
use crate::machine::threads::{Action, Request};
use crate::machine::{Ending, Frame, Machine, Pause};
use crate::session::Playback;
use crate::value::Value;

#[derive(Clone, Copy, Debug)]
pub struct Traced {
    pub rule: Rule,
    pub step: u32,
    pub node: Option<NodeId>,
    pub thread: ThreadId,
    /// The ticks before and after it. It ends when control is back in the learner's code, or the next one starts.
    pub start: u64,
    pub end: u64,
}

/// What the log does not know of a frame's current statement.
#[derive(Clone, Default)]
pub struct Partial {
    /// With the top operand at each.
    pub milestones: Vec<(Milestone, Value)>,
    /// The instruction that ran last.
    pub last: Option<Target>,
}

#[derive(Clone)]
pub struct Tracer {
    pub machine: Machine,
    /// By the frame's context. `None` for a tracer that only counts.
    partials: Option<FxHashMap<Context, Partial>>,
    ticks: u64,
    open: Option<Traced>,
    has_ended: bool,
}

/// The machine just before an instruction.
struct Before {
    thread: ThreadId,
    frames: usize,
    frame: Frame,
    instruction: Instruction,
    place: Place,
    top: Value,
    events: usize,
    throws: u64,
}

impl Tracer {
    /// Stands somewhere before a step, with every step before that one begun.
    pub fn at_step(playback: &Playback, step: u32) -> Tracer {
        let (mut machine, run) = (playback.machine.clone(), &playback.run);
        machine.store.travel(&run.log, playback.position(), Position::default());
        machine.start(run.program.clone(), run.source.clone(), run.conditions.clone());
        let mut driver = Driver::new(vec![run.as_base(&machine, &run.source)], &machine);
        let mut tracer =
            Tracer { machine, partials: Some(FxHashMap::default()), ticks: 0, open: None, has_ended: false };
        // A replay stops short of the step limit, and runs the statements that are under way there.
        tracer.machine.conditions.max_steps = step;
        tracer.machine.watching = true;
        while tracer.machine.steps < step && !tracer.has_ended {
            let pause = tracer.run_one();
            tracer.has_ended = pause.and_then(|pause| driver.attend(&mut tracer.machine, pause)).is_some();
        }
        tracer.machine.watching = false;
        // A run that met another limit must end where it did, though the copy keeps less history.
        let is_cut_short = matches!(run.ending, Ending::Limit(..));
        tracer.machine.conditions.max_steps = if is_cut_short { run.log.steps() } else { run.conditions.max_steps };
        tracer
    }

    pub fn ticks(&self) -> u64 {
        self.ticks
    }

    pub fn steps(&self) -> u32 {
        self.machine.steps
    }

    pub fn is_between_applications(&self) -> bool {
        self.open.is_none()
    }

    /// For a tracer whose cells nobody will ask for.
    pub fn forget_history(&mut self) {
        self.machine.store.recorder.finish();
        self.partials = None;
    }

    pub fn partial(&mut self, frame: &Frame) -> Partial {
        self.note_milestones();
        self.partials.as_ref().and_then(|partials| partials.get(&frame.context)).cloned().unwrap_or_default()
    }

    fn note_milestones(&mut self) {
        let (Some(partials), Some(frame)) = (&mut self.partials, self.machine.thread.frames.last()) else { return };
        let all = &self.machine.code_of(frame).milestones;
        let here = all[all.partition_point(|&(at, _)| at < frame.pc)..].iter().take_while(|&&(at, _)| at == frame.pc);
        for &(_, milestone) in here {
            let [top] = self.machine.thread.peek();
            partials.entry(frame.context).or_default().milestones.push((milestone, top));
        }
    }

    fn run_one(&mut self) -> Option<Pause> {
        self.note_milestones();
        let frame = self.machine.thread.frames.last().filter(|frame| !frame.hidden);
        if let (Some(partials), Some(frame), Some(place)) = (&mut self.partials, frame, self.machine.next_place()) {
            let partial = partials.entry(frame.context).or_default();
            partial.last = Some(frame.pc);
            if place.role != Role::None {
                partial.milestones.clear();
            }
        }
        self.machine.run_one()
    }

    fn before(&self) -> Option<Before> {
        let Machine { thread, threads, .. } = &self.machine;
        Some(Before {
            thread: threads.running().id,
            frames: thread.frames.len(),
            frame: *thread.frames.last()?,
            instruction: self.machine.next_instruction()?,
            place: *self.machine.next_place()?,
            top: thread.stack[thread.top.saturating_sub(1)],
            events: threads.journal.events.len(),
            throws: self.machine.throws,
        })
    }

    /// Runs one instruction and tells of the applications that have ended. Gives false once the run has.
    pub fn tick(&mut self, mut tell: impl FnMut(Traced)) -> bool {
        let Some(before) = self.before().filter(|_| !self.has_ended) else { return false };
        let calling = self.machine.place_in(self.machine.thread.innermost_visible()).node;
        let ending = if let Some(Pause::Ended(ending)) = self.run_one() { Some(ending) } else { None };
        self.has_ended = ending.is_some();
        self.ticks += 1;

        let (step, start, end) = (self.machine.steps.saturating_sub(1), self.ticks - 1, self.ticks);
        let was_refused = matches!(ending, Some(Ending::Limit(..)));
        let own = self
            .rule_of(&before)
            .filter(|_| !was_refused)
            .map(|rule| (rule, before.thread, Some(if before.frame.hidden { calling } else { before.place.node })));
        let between_threads = self.machine.threads.journal.events[before.events..].iter().filter_map(|event| {
            Some((
                rule_of_action(event.action)?,
                event.thread,
                self.machine.program.place_of(event.site).map(|place| place.node),
            ))
        });
        for (rule, thread, node) in own.into_iter().chain(between_threads) {
            // A call that has led to one of these at once is that, and no application of its own.
            if let Some(open) = self.open.replace(Traced { rule, step, node, thread, start, end })
                && (open.rule != Rule::BuiltIn
                    || rule.text().group != Rule::Spawn.text().group
                    || open.thread != thread)
            {
                tell(open);
            }
        }
        if let Some(open) = &mut self.open {
            open.end = end;
        }
        if let Some(open) = self.open.filter(|open| self.has_ended || self.is_over(open)) {
            self.open = None;
            tell(open);
        }
        !self.has_ended
    }

    fn is_over(&self, open: &Traced) -> bool {
        let (Some(frame), Some(next)) = (self.machine.thread.frames.last(), self.machine.next_place()) else {
            return true;
        };
        // Opening a frame goes on until its parameters are bound.
        let is_entering = matches!(open.rule, Rule::Application | Rule::New | Rule::RunJob | Rule::Resume)
            && next.rule.is_none()
            && matches!(next.role, Role::None | Role::Entry);
        self.machine.threads.running().id != open.thread || !(frame.hidden || is_entering)
    }

    fn rule_of(&self, before: &Before) -> Option<Rule> {
        let machine = &self.machine;
        let stack = machine.stack_of(before.thread).map_or(&[][..], |thread| &thread.frames);
        if machine.throws != before.throws {
            return (before.instruction != Instruction::Rethrow).then_some(Rule::Throw);
        }
        if stack.len() == before.frames && stack.last().is_some_and(|frame| frame.pc == before.frame.pc) {
            return None;
        }
        let opened = stack.get(before.frames).filter(|frame| !frame.hidden);
        match (before.place.rule, opened) {
            (Some(Rule::IfTrue), _) if !before.top.is_truthy() => Some(Rule::IfFalse),
            (Some(Rule::Application), None) => Some(Rule::BuiltIn),
            (_, Some(frame)) if frame.pc > 0 => Some(Rule::Resume),
            (None, Some(_)) => {
                let caller = &stack[before.frame.visible as usize];
                let calling = machine.code_of(caller).instructions[(caller.pc as usize).saturating_sub(1)];
                Some(if matches!(calling, Instruction::CallHook(Hook::RunJobs, _)) {
                    Rule::RunJob
                } else {
                    Rule::Application
                })
            }
            (rule, _) => rule,
        }
    }
}

fn rule_of_action(action: Action) -> Option<Rule> {
    match action {
        Action::Spawn(..) => Some(Rule::Spawn),
        Action::Proceed(Request::Join(..)) => Some(Rule::Join),
        Action::Proceed(Request::Lock(_)) => Some(Rule::Acquire),
        Action::Release(..) => Some(Rule::Release),
        _ => None,
    }
}
