//! Whose turn it is: the schedule says first, and then the seed.

use std::rc::Rc;

use super::journal::Turn;
use super::schedule::{Entry, Extent, Part, Point, Progress, Schedule};
use crate::context::Context;
use crate::machine::{Ending, Machine};

/// Turns start a few steps long, which shows short programs interleaved. Each switch ends a chunk of the log, so after
/// every this many the longest turn grows by a step.
const TURNS_PER_GROWTH: u32 = 64;
const FIRST_LONGEST_TURN: u32 = 3;
/// A thread that can run goes next once this many turns for each thread alive have gone to others.
const PATIENCE: u32 = 2;

#[derive(Clone, Default)]
pub(super) struct Scheduler {
    /// What is left of the schedule, the next entry last.
    plan: Vec<Entry>,
    /// Whether the journal's last turn is under way.
    in_turn: bool,
    progress: Progress,
}

impl Scheduler {
    /// A schedule that cannot be read counts as none.
    pub fn following(schedule: &str) -> Scheduler {
        let mut plan = Schedule::parse(schedule).unwrap_or_default().0;
        plan.reverse();
        Scheduler { plan, ..Scheduler::default() }
    }
}

impl Machine {
    /// After any instruction while threads need attention: makes the thread that runs next the running one.
    pub(in crate::machine) fn schedule(&mut self) -> Option<Ending> {
        loop {
            if self.threads.has_finished() {
                self.threads.scheduler.in_turn = false;
            } else if !self.threads.are_concurrent() {
                while self.threads.request().is_some() {
                    self.grant();
                }
                (self.threads.is_scheduling, self.threads.stride) = (false, u32::MAX);
                return None;
            } else {
                self.mark_strand();
                let Some(point) = self.point() else { return self.set_stride() };
                if self.may_pass(point) {
                    if self.threads.request().is_none() {
                        return self.set_stride();
                    }
                    self.grant();
                    continue;
                }
            }
            self.park();
            let Some(next) = self.begin_turn() else { return Some(Ending::Deadlock) };
            self.switch_to(next);
        }
    }

    /// The turn under way, with its count of steps brought up to date.
    fn turn(&mut self) -> Option<Turn> {
        let scheduler = &mut self.threads.scheduler;
        let turn = *self.threads.journal.turns.last().filter(|_| scheduler.in_turn)?;
        let steps = self.steps - turn.first_step;
        if steps != scheduler.progress.steps {
            scheduler.progress = Progress { steps, accesses: 0 };
        }
        Some(turn)
    }

    fn may_pass(&mut self, point: Point) -> bool {
        let Some(turn) = self.turn() else { return false };
        let progress = self.threads.scheduler.progress;
        let may_pass = self.threads.can_go_on() && !turn.extent.ends_at(point, progress);
        if may_pass {
            self.threads.scheduler.progress = progress.past(point);
        }
        may_pass
    }

    /// Only the last step of a turn has to be watched instruction by instruction.
    fn set_stride(&mut self) -> Option<Ending> {
        let left = self
            .threads
            .journal
            .turns
            .last()
            .filter(|_| self.threads.scheduler.in_turn)
            .map_or(0, |turn| turn.extent.steps.saturating_sub(self.steps - turn.first_step));
        self.threads.stride = left.saturating_sub(1);
        None
    }

    /// Gives the index of the thread whose turn it is, or `None` if none can run.
    fn begin_turn(&mut self) -> Option<usize> {
        if !self.threads.are_concurrent() {
            return self.threads.roster.can_run(0).then_some(0);
        }
        let runnable = self.threads.roster.runnable();
        runnable.first()?;
        self.effort += self.threads.roster.alive.len() as u64;
        let chosen = self.chosen_turn(&runnable);
        let (index, extent) = chosen.unwrap_or_else(|| self.seeded_turn(&runnable));
        let (threads, is_seeded) = (&mut self.threads, chosen.is_none());
        let thread = Rc::make_mut(&mut threads.roster.alive[index]);
        thread.last_turn = threads.journal.turns.len() as u32;
        threads.journal.turns.push(Turn { thread: thread.id, extent, first_step: self.steps, is_seeded });
        (threads.scheduler.in_turn, threads.scheduler.progress) = (true, Progress::default());
        Some(index)
    }

    fn chosen_turn(&mut self, runnable: &[usize]) -> Option<(usize, Extent)> {
        let (plan, alive) = (&mut self.threads.scheduler.plan, &self.threads.roster.alive);
        loop {
            match plan.pop()? {
                Entry::Seeded { turns: 0 } => {}
                Entry::Seeded { turns } => {
                    plan.push(Entry::Seeded { turns: turns - 1 });
                    return None;
                }
                Entry::Chosen { thread, extent } => {
                    if let Some(&index) = runnable.iter().find(|&&index| alive[index].path == thread) {
                        return Some((index, extent));
                    }
                }
            }
        }
    }

    /// It depends on the number of the turn and on no earlier draw, so a schedule can stand in for any turns before it.
    fn seeded_turn(&self, runnable: &[usize]) -> (usize, Extent) {
        let (number, alive) = (self.threads.journal.turns.len() as u32, &self.threads.roster.alive);
        let dice = Context(self.conditions.seed).child(number.into());
        let draw = |which: u64, bound: u32| (dice.child(which).0 % u64::from(bound)) as u32;
        let longest_idle = runnable.iter().copied().min_by_key(|&index| alive[index].last_turn);
        let overdue = longest_idle.filter(|&index| number - alive[index].last_turn > PATIENCE * alive.len() as u32);
        let index = overdue.unwrap_or(runnable[draw(0, runnable.len() as u32) as usize]);
        let steps = 1 + draw(1, FIRST_LONGEST_TURN + number / TURNS_PER_GROWTH);
        let last = if draw(2, 2) == 0 { Part::Whole } else { Part::Accesses(1 + draw(3, 3)) };
        (index, Extent { steps, last })
    }
}
