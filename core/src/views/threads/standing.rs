//! The threads and locks at one step, and the schedule that lets another thread go next.

use std::rc::Rc;

use crate::bytecode::{Code, Target};
use crate::history::{FrameState, Position, RecordKind, ThreadId};
use crate::machine::Ending;
use crate::machine::threads::schedule::{Point, Schedule};
use crate::machine::threads::{Request, Standing, Wait, point_before};
use crate::naming::Namer;
use crate::views::Viewer;
use crate::views::outline::next_boundary;
use crate::views::timeline::search::{self, Direction};

/// The least number of events between two checkpoints.
const CHECKPOINT_EVENTS: usize = 4096;
const MOST_LOCKS: usize = 100;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ThreadsAt {
    /// Those that are alive, oldest first.
    pub threads: Vec<ThreadState>,
    pub locks: Vec<LockState>,
    /// The threads that wait for each other in a ring, each for the next.
    pub cycle: Vec<String>,
    /// The step's statement assigns to something, so another thread can be let in just before that.
    pub can_cut_in: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ThreadState {
    pub name: String,
    /// It takes this step.
    pub is_running: bool,
    /// `None` before its first statement, and for thread 0 after its last.
    pub line: Option<u32>,
    pub waiting: Option<Waiting>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Waiting {
    pub lock: Option<String>,
    /// The holder of the lock, or else the thread that has to end. `None` for all the others.
    pub thread: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LockState {
    pub name: String,
    pub holder: String,
    pub depth: u32,
    pub waiting: Vec<String>,
}

impl Viewer<'_> {
    pub fn threads(&mut self, step: u32) -> ThreadsAt {
        let (run, position) = (self.run.clone(), self.run.log.position_of(step));
        let next = run.log.cursor(position).peek().map(|record| record.site());
        let failed = match run.ending {
            Ending::Threw(_, site) | Ending::Limit(_, site) | Ending::Prompt(_, site) => Some(site),
            Ending::Finished | Ending::Deadlock => None,
        };
        let running = next.or(failed).map(|site| (self.thread_of(step), site));
        let (standing, stacks) = (self.standing(position), run.log.stacks_at(position));
        self.playback.move_to(position);
        let (waits, locks) = self.waits_and_locks(&standing, &stacks);

        let state = |(&thread, waiting): (&ThreadId, Option<Waiting>)| {
            let own = running.filter(|&(running, _)| running == thread).map(|(_, site)| site);
            // A thread that was paused between two steps goes on with the record of the second.
            let coming = || {
                let chunk = run.log.chunks()[position.chunk..].iter().find(|chunk| chunk.strand.thread == thread)?;
                chunk.records.first().filter(|record| record.is_stop()).map(|record| record.site())
            };
            let passed = || stacks.get(thread.0 as usize)?.last()?.site;
            let site = own.or_else(|| standing.wait_of(thread).map(|wait| wait.site)).or_else(coming).or_else(passed);
            let span = site.filter(|&site| !self.outline.runs_jobs(site)).and_then(|site| self.outline.focus(site));
            let line = span.map(|span| run.source.line_of(span.start));
            ThreadState { name: self.thread_name(thread), is_running: own.is_some(), line, waiting }
        };
        let has_ended = next.is_none() && run.ending == Ending::Finished;
        let assigns = |(code, at): (&Rc<Code>, Target)| {
            let own = &code.instructions[at as usize..next_boundary(code, at) as usize];
            own.iter().any(|&instruction| point_before(instruction) == Some(Point::Write))
        };
        ThreadsAt {
            threads: standing.alive.keys().zip(waits).filter(|_| !has_ended).map(state).collect(),
            locks: if has_ended { Vec::new() } else { locks },
            cycle: standing.cycle().iter().map(|wait| self.thread_name(wait.thread)).collect(),
            can_cut_in: next.and_then(|site| run.program.locate(site)).is_some_and(assigns),
        }
    }

    /// The schedule of a run that is this one up to a step, where the named thread goes next. With `midway`, the
    /// step's own statement first runs until it is about to assign. `None` if that thread cannot run there.
    pub fn divert(&mut self, step: u32, thread: &str, midway: bool) -> Option<Schedule> {
        let standing = self.standing(self.run.log.position_of(step));
        let next = standing.alive.keys().copied().find(|&alive| **self.run.journal.path(alive) == *thread)?;
        let is_open = step < self.steps() && standing.alive.len() > 1 && standing.wait_of(next).is_none();
        self.run.journal.diverted(step, next, midway).filter(|_| is_open)
    }

    /// What the picture adds to a thread's innermost frame. The store is at the position.
    pub(in crate::views) fn thread_notes(
        &mut self,
        position: Position,
        stacks: &[Vec<FrameState>],
    ) -> Vec<(ThreadId, &'static str, String)> {
        if self.run.journal.events.is_empty() || (position == self.run.log.end() && self.run.ending == Ending::Finished)
        {
            return Vec::new();
        }
        let standing = self.standing(position);
        let (waits, locks) = self.waits_and_locks(&standing, stacks);
        let mut notes = Vec::new();
        for (&thread, waiting) in standing.alive.keys().zip(waits) {
            let name = self.thread_name(thread);
            let held: Vec<&str> = locks.iter().filter(|lock| lock.holder == name).map(|lock| &*lock.name).collect();
            notes.extend((!held.is_empty()).then(|| (thread, "(holds)", held.join(", "))));
            notes.extend(waiting.map(|waiting| match (waiting.lock, waiting.thread) {
                (Some(lock), Some(holder)) => (thread, "(waits for)", format!("{lock} of {holder}")),
                (_, Some(other)) => (thread, "(waits for)", format!("thread {other}")),
                (_, None) => (thread, "(waits for)", "all threads".into()),
            }));
        }
        notes
    }

    /// The first has an item for each thread alive.
    fn waits_and_locks(
        &mut self,
        standing: &Standing,
        stacks: &[Vec<FrameState>],
    ) -> (Vec<Option<Waiting>>, Vec<LockState>) {
        let run = self.run.clone();
        let path = |thread| run.journal.path(thread).to_string();
        let mut namer = Namer::with_stacks(self.playback.store(), &run.program, stacks);
        let waits: Vec<Option<Wait>> = standing.alive.keys().map(|&thread| standing.wait_of(thread)).collect();
        let locks = standing.locks().into_iter().take(MOST_LOCKS).map(|held| {
            let waiting = waits.iter().flatten().filter(|wait| wait.request == Request::Lock(held.key));
            let waiting = waiting.map(|wait| path(wait.thread)).collect();
            LockState { name: namer.key(held.key), holder: path(held.holder), depth: held.depth, waiting }
        });
        let locks = locks.collect();
        let mut describe = |wait: Wait| Waiting {
            lock: if let Request::Lock(key) = wait.request { Some(namer.key(key)) } else { None },
            thread: (wait.request != Request::Everyone).then(|| path(wait.on)),
        };
        (waits.into_iter().map(|wait| wait.map(&mut describe)).collect(), locks)
    }

    fn standing(&mut self, position: Position) -> Standing {
        let (log, journal) = (&self.run.log, &self.run.journal);
        let last = search::find(
            log,
            Position::default()..position,
            Direction::Back,
            |chunk| chunk.summary.has_events,
            |entry| entry.record.kind() == RecordKind::Event,
        );
        let events = last.and_then(|last| log.cursor(last).peek()).map_or(0, |event| event.payload() as usize + 1);
        let checkpoints = &mut self.memo.threads.checkpoints;
        let before = checkpoints.partition_point(|checkpoint| checkpoint.events() <= events);
        let mut standing = checkpoints[..before].last().cloned().unwrap_or_default();
        loop {
            let checkpoint = standing.events() + CHECKPOINT_EVENTS.max(8 * standing.size());
            standing.advance(journal, events.min(checkpoint));
            if events < checkpoint {
                return standing;
            }
            checkpoints.push(standing.clone());
        }
    }
}
