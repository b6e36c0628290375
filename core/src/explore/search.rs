//! The order in which states are expanded, and the passes.
//!
//! From the open state with the fewest preemptions, the search dives to an end of the run without adding any. So the
//! first schedule found for an outcome is a short one, and a search that is cut off has still seen whole runs.

use std::collections::VecDeque;

use super::findings::Findings;
use super::graph::{Cover, Graph, StateId};
use super::moves::{Move, Mover, Situation};
use super::reduction::Choices;
use super::{Budget, Verdict, fingerprint};
use crate::machine::threads::MAIN;
use crate::machine::{Ending, Machine};
use crate::value::Object;

/// After this many moves in a row, a dive turns to another thread, for which this one may be waiting in a loop.
const LONGEST_STREAK: u32 = 128;
/// A pass that has met news goes on for this much work, and as much again as it has taken, to gather more.
const GRACE: u64 = 50_000;
const WORK_PER_STATE: u64 = 300;
const MOST_BYTES: usize = 400 << 20;

#[derive(Clone)]
struct Open {
    id: StateId,
    situation: Situation,
    preemptions: u32,
    /// The thread that the dive is following, and for how many moves.
    current: Object,
    streak: u32,
    /// How many moves in a row were cut.
    cuts: u32,
    bytes: usize,
}

pub struct Search {
    mover: Mover,
    graph: Graph,
    /// The last state before there is any other thread. Passes start there.
    trunk: Open,
    dive: Option<Open>,
    /// By the number of preemptions, the oldest first.
    waiting: Vec<VecDeque<Open>>,
    waiting_bytes: usize,
    pass_began: u64,
    pass_ends: Option<u64>,
    bytes_before: usize,
}

impl Search {
    pub fn new(machine: Machine) -> Search {
        let bytes_before = machine.store.bytes();
        let (mover, situation) = Mover::new(machine);
        let (id, graph, waiting) = Default::default();
        let trunk = Open { id, situation, preemptions: 0, current: MAIN, streak: 0, cuts: 0, bytes: 0 };
        let dive = Some(trunk.clone());
        Search { mover, graph, trunk, dive, waiting, waiting_bytes: 0, pass_began: 0, pass_ends: None, bytes_before }
    }

    pub fn advance(&mut self, work: u64, most_states: u32, findings: &mut Findings) -> Option<Verdict> {
        let until = self.mover.work.saturating_add(work);
        while self.mover.work < until {
            if self.mover.conflicts.has_news {
                let work = self.mover.work;
                let pass_ends = *self.pass_ends.get_or_insert(2 * work - self.pass_began + GRACE);
                if work > pass_ends || (self.dive.is_none() && self.waiting.iter().all(VecDeque::is_empty)) {
                    self.begin_pass();
                }
            }
            let Some(open) = self.dive.take().or_else(|| self.pop()) else { return Some(self.conclude(findings)) };
            if let Some(budget) = self.spent_budget(most_states, findings) {
                return Some(Verdict::Stopped(budget));
            }
            self.expand(open, findings);
        }
        None
    }

    fn pop(&mut self) -> Option<Open> {
        let open = self.waiting.iter_mut().find_map(VecDeque::pop_front)?;
        self.waiting_bytes -= open.bytes;
        Some(open)
    }

    fn begin_pass(&mut self) {
        self.graph.cut_back(self.trunk.id, &mut self.mover);
        self.waiting.clear();
        (self.dive, self.waiting_bytes) = (Some(self.trunk.clone()), 0);
        (self.pass_began, self.pass_ends, self.mover.conflicts.has_news) = (self.mover.work, None, false);
    }

    fn conclude(&mut self, findings: &mut Findings) -> Verdict {
        for id in self.graph.endless_states() {
            findings.add_outcome(None, &self.graph.path(id), &mut self.mover);
        }
        if findings.has_met_limit { Verdict::Stopped(Budget::Run) } else { Verdict::Complete }
    }

    fn spent_budget(&self, most_states: u32, findings: &Findings) -> Option<Budget> {
        let store = self.mover.machine.store.bytes() - self.bytes_before;
        let bytes = store + self.graph.bytes() + self.waiting_bytes + self.mover.conflicts.bytes;
        let budgets = [
            (Budget::States, findings.states >= most_states),
            (Budget::Work, self.mover.work > WORK_PER_STATE * u64::from(most_states.max(super::DEFAULT_STATES))),
            (Budget::Memory, bytes > MOST_BYTES),
            (Budget::Outcomes, findings.is_full()),
        ];
        budgets.into_iter().find_map(|(budget, is_spent)| is_spent.then_some(budget))
    }

    fn expand(&mut self, open: Open, findings: &mut Findings) {
        self.graph.go_to(open.id, &mut self.mover);
        findings.states += 1;
        let roster = &open.situation.roster;
        let mut runnable = open.situation.committed.map_or_else(|| roster.runnable(), |thread| vec![thread]);
        if runnable.is_empty() {
            return self.end(open.id, Ending::Deadlock, findings);
        }
        let current = roster.index_of(open.current);
        let is_tired = open.streak >= LONGEST_STREAK || open.cuts > 0;
        let first = current.map_or(0, |current| current + usize::from(is_tired));
        let earlier = runnable.partition_point(|&thread| thread < first);
        runnable.rotate_left(earlier);

        let moves = self.choose(&open, &runnable);
        findings.add_races(&moves, &open.situation, &mut self.mover);
        let is_free_choice = current.is_none_or(|current| !runnable.contains(&current));
        let is_aside = moves.len() == 1 && moves[0].0 != runnable[0];
        let is_trunk = open.id == self.trunk.id && moves[0].1.is_solitary && moves[0].1.to.members.len() == 1;
        for (thread, made) in moves {
            let handle = if is_aside { open.current } else { roster.alive[thread].handle };
            let preemptions = open.preemptions + u32::from(!is_free_choice && !is_aside && thread != runnable[0]);
            let streak = if handle == open.current { open.streak + 1 } else { 0 };
            let cuts = if made.is_cut { open.cuts + 1 } else { 0 };
            let Some((id, situation)) = self.follow(open.id, made, findings) else { continue };
            let moved = situation.roster.alive.get(thread).map_or(0, |moved| moved.stack.bytes());
            let bytes = 300 + moved + 72 * situation.members.len() + 32 * situation.roster.locks.len();
            let next = Open { id, situation, preemptions, current: handle, streak, cuts, bytes };
            if is_trunk {
                self.trunk = next.clone();
            }
            if self.dive.is_none() && preemptions == open.preemptions {
                self.dive = Some(next);
            } else {
                self.waiting_bytes += bytes;
                self.waiting.resize_with(self.waiting.len().max(preemptions as usize + 1), VecDeque::new);
                self.waiting[preemptions as usize].push_back(next);
            }
        }
    }

    /// A persistent set will do, unless all its moves lead back round to this state, leaving the other threads out.
    fn choose(&mut self, open: &Open, runnable: &[usize]) -> Vec<(usize, Move)> {
        let mut choices = Choices::new(&mut self.mover, &open.situation);
        // A thread that runs on and on by itself gets all the attention, but for ever rarer breaks.
        let is_patient = open.cuts < 4 || !open.cuts.is_power_of_two();
        let reduced = if runnable.len() > 1 { choices.persistent_set(runnable[0], is_patient) } else { None };
        let reduced = reduced.filter(|set| set.len() < runnable.len()).and_then(|set| {
            let graph = &mut self.graph;
            let cover = set.iter().find_map(|&thread| {
                let known = graph.find(choices.get(thread).to.fingerprint());
                let guarantor = known.map_or(graph.next_id(), |known| graph.guarantor(known));
                (guarantor != open.id).then_some(Cover::Via(guarantor))
            })?;
            Some((set, cover))
        });
        let (set, cover) = reduced.unwrap_or_else(|| (runnable.to_vec(), Cover::Full));
        self.graph.set_cover(open.id, cover);
        choices.into_moves(&set)
    }

    /// Gives the state that a move leads to, if that is new and the run goes on from it.
    fn follow(&mut self, from: StateId, made: Move, findings: &mut Findings) -> Option<(StateId, Situation)> {
        let fingerprint = match made.ending {
            None => made.to.fingerprint(),
            Some(ending) => fingerprint::of((made.to.fingerprint(), std::mem::discriminant(&ending))),
        };
        let id = self.graph.add(from, made.trace, fingerprint, made.to.output)?;
        let Some(ending) = made.ending else { return Some((id, made.to)) };
        self.graph.go_to(id, &mut self.mover);
        self.end(id, ending, findings);
        None
    }

    fn end(&mut self, id: StateId, ending: Ending, findings: &mut Findings) {
        self.graph.mark_end(id);
        findings.add_outcome(Some(ending), &self.graph.path(id), &mut self.mover);
    }
}
