//! The states that one pass has found. Each keeps the move that first led to it, so together they are a tree along
//! which the store can be wound from any state to any other.

use std::rc::Rc;

use petgraph::csr::Csr;
use petgraph::visit::Dfs;
use rustc_hash::{FxHashMap, FxHashSet};

use super::moves::{Mover, Trace};
use crate::machine::threads::schedule::{Entry, Extent, Part, Progress, Schedule};
use crate::sorting::Sort;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(u32);

/// Why no thread that a state leaves out is left out for ever.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cover {
    /// It has not been expanded yet.
    Open,
    /// It leaves none out.
    Full,
    /// It leads to this state, which is covered without its help.
    Via(StateId),
}

struct State {
    parent: StateId,
    depth: u32,
    trace: Trace,
    cover: Cover,
    /// The fingerprint of what has been printed.
    output: u64,
    /// It ends the run, or one of its moves prints.
    is_eventful: bool,
}

pub struct Graph {
    states: Vec<State>,
    by_fingerprint: FxHashMap<u64, StateId>,
    /// From each state to those that lead to it.
    back_edges: Vec<(u32, u32)>,
    /// The state that the store is in.
    here: StateId,
    write_bytes: usize,
}

impl Default for Graph {
    fn default() -> Graph {
        let (parent, trace, by_fingerprint, back_edges) = Default::default();
        let start = State { parent, depth: 0, trace, cover: Cover::Open, output: 0, is_eventful: false };
        Graph { states: vec![start], by_fingerprint, back_edges, here: parent, write_bytes: 0 }
    }
}

impl Graph {
    fn state(&self, id: StateId) -> &State {
        &self.states[id.0 as usize]
    }

    fn state_mut(&mut self, id: StateId) -> &mut State {
        &mut self.states[id.0 as usize]
    }

    pub fn bytes(&self) -> usize {
        (size_of::<State>() + 32) * self.states.len() + size_of_val(&*self.back_edges) + self.write_bytes
    }

    /// The id that the next new state gets.
    pub fn next_id(&self) -> StateId {
        StateId(self.states.len() as u32)
    }

    pub fn find(&self, fingerprint: u64) -> Option<StateId> {
        self.by_fingerprint.get(&fingerprint).copied()
    }

    /// Adds a move, and gives the state that it leads to if that is new.
    pub fn add(&mut self, from: StateId, trace: Trace, fingerprint: u64, output: u64) -> Option<StateId> {
        let new = self.next_id();
        let to = *self.by_fingerprint.entry(fingerprint).or_insert(new);
        self.back_edges.push((to.0, from.0));
        self.state_mut(from).is_eventful |= !trace.printed.is_empty();
        (to == new).then(|| {
            self.write_bytes += size_of_val(&*trace.writes);
            let depth = self.state(from).depth + 1;
            self.states.push(State { parent: from, depth, trace, cover: Cover::Open, output, is_eventful: false });
            new
        })
    }

    pub fn mark_end(&mut self, id: StateId) {
        let state = self.state_mut(id);
        (state.cover, state.is_eventful) = (Cover::Full, true);
    }

    pub fn set_cover(&mut self, id: StateId, cover: Cover) {
        self.state_mut(id).cover = cover;
    }

    /// The open or fully expanded state that a state's cover comes down to.
    pub fn guarantor(&mut self, mut id: StateId) -> StateId {
        while let Cover::Via(next) = self.state(id).cover {
            if let further @ Cover::Via(_) = self.state(next).cover {
                self.set_cover(id, further);
            }
            id = next;
        }
        id
    }

    pub fn go_to(&mut self, goal: StateId, mover: &mut Mover) {
        let (mut left, mut right) = (std::mem::replace(&mut self.here, goal), goal);
        // Deltas commute, so both sides can be walked upwards.
        while left != right {
            let lower = if self.state(left).depth >= self.state(right).depth { &mut left } else { &mut right };
            mover.toggle(&self.state(*lower).trace.writes);
            *lower = self.state(*lower).parent;
        }
    }

    /// Forgets all that came after a state to which one chain of moves leads, and opens that again.
    pub fn cut_back(&mut self, last: StateId, mover: &mut Mover) {
        self.go_to(last, mover);
        self.states.truncate(last.0 as usize + 1);
        self.back_edges.truncate(last.0 as usize);
        self.by_fingerprint.retain(|_, id| *id <= last);
        self.write_bytes = self.states.iter().map(|state| size_of_val(&*state.trace.writes)).sum();
        self.set_cover(last, Cover::Open);
    }

    /// The moves from the start to a state.
    pub fn path(&self, id: StateId) -> Vec<&Trace> {
        let states = std::iter::successors(Some(self.state(id)), |state| Some(self.state(state.parent)));
        let mut path: Vec<&Trace> = states.take_while(|state| state.depth > 0).map(|state| &state.trace).collect();
        path.reverse();
        path
    }

    /// For each output after which the program can be doomed to go round in circles, the first state in which it is.
    pub fn endless_states(&mut self) -> Vec<StateId> {
        let source = self.states.len() as u32;
        let eventful = (0..source).filter(|&id| self.state(StateId(id)).is_eventful);
        let mut edges: Vec<_> = eventful.map(|id| (source, id)).chain([(source, source)]).collect();
        edges.append(&mut self.back_edges);
        edges.order();
        edges.dedup();
        let Ok(graph) = Csr::<(), ()>::from_sorted_edges(&edges) else { return Vec::new() };
        let mut walk = Dfs::new(&graph, source);
        while walk.next(&graph).is_some() {}
        let mut outputs = FxHashSet::default();
        let doomed = (0..source).filter(|&id| !walk.discovered.contains(id as usize)).map(StateId);
        doomed.filter(|&id| outputs.insert(self.state(id).output)).collect()
    }
}

/// The schedule for a path. With `may_reorder`, a quiet move waits for its thread's next move, which saves switches.
pub fn schedule(path: &[&Trace], may_reorder: bool) -> Schedule {
    let (mut order, mut waiting): (Vec<&Trace>, Vec<&Trace>) = Default::default();
    for (index, &trace) in path.iter().enumerate() {
        if !(may_reorder && trace.is_quiet) || index + 1 == path.len() {
            order.extend(waiting.extract_if(.., |quiet| quiet.thread == trace.thread));
            order.push(trace);
        } else {
            waiting.push(trace);
        }
    }
    // What still waits has no bearing on how the path ends: the seed can run it, if the run gets that far.
    let turns = order.chunk_by(|one, other| one.thread == other.thread).filter_map(|moves| {
        let progress = moves.iter().fold(Progress::default(), |progress, trace| progress.then(trace.progress));
        let last = moves.last().filter(|_| progress != Progress::default())?;
        let part = if last.is_midway { Part::Accesses(progress.accesses) } else { Part::Whole };
        Some(Entry::Chosen { thread: Rc::clone(&last.thread), extent: Extent { steps: progress.steps, last: part } })
    });
    Schedule(turns.collect())
}
