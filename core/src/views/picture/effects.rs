//! What a stretch of the log wrote and made.

use rustc_hash::{FxHashMap, FxHashSet};

use super::address::Cells;
use crate::bytecode::Instruction;
use crate::history::{Entry, FrameState, Position, RecordKind, ThreadId};
use crate::session::Run;
use crate::value::{Location, Object};

#[derive(Default)]
pub struct Effects {
    /// The bits that differ in each cell.
    deltas: FxHashMap<Location, u64>,
    pub created: FxHashSet<Object>,
    /// By thread, depth and slot.
    locals: FxHashSet<(ThreadId, usize, usize)>,
}

impl Effects {
    /// With the stacks at the later position.
    pub fn between(run: &Run, from: Position, to: Position) -> (Effects, Vec<Vec<FrameState>>) {
        let (mut effects, mut stacks) = (Effects::default(), run.log.stacks_at(from));
        for (chunk, mut at, end) in run.log.pieces(from, to) {
            let thread = chunk.strand.thread;
            stacks.resize(stacks.len().max(thread.0 as usize + 1), Vec::new());
            let stack = &mut stacks[thread.0 as usize];
            while at < end
                && let Some(entry) = chunk.next(&mut at)
            {
                FrameState::redo(stack, entry);
                let top = stack.len().saturating_sub(1);
                effects.note(thread, top, entry);
                // A new frame starts afresh, and the slots that a resumed one gets back are no news.
                if entry.record.kind() == RecordKind::Enter || is_resumption(run, entry) {
                    effects.locals.retain(|&(own, depth, _)| (own, depth) != (thread, top));
                }
            }
        }
        (effects, stacks)
    }

    /// Takes in an entry of the frame at this depth.
    pub fn note(&mut self, thread: ThreadId, depth: usize, entry: Entry) {
        match entry.record.kind() {
            RecordKind::Write => *self.deltas.entry(entry.record.location()).or_default() ^= entry.value,
            RecordKind::Create => drop(self.created.insert(entry.record.object())),
            _ => self.locals.extend(entry.local().map(|(slot, _)| (thread, depth, slot))),
        }
    }

    pub fn wrote_any_cell(&self) -> bool {
        !self.deltas.is_empty()
    }

    /// What a new object starts with does not count: whether that takes writes depends on earlier runs.
    pub fn changed(&self, cells: Cells) -> bool {
        let differs = |cell| self.deltas.get(&cell).is_some_and(|delta| delta & cells.mask != 0);
        (differs(cells.first) || (cells.last != cells.first && differs(cells.last)))
            && !self.created.contains(&cells.owner)
    }

    pub fn wrote_local(&self, thread: ThreadId, depth: usize, slot: usize) -> bool {
        self.locals.contains(&(thread, depth, slot))
    }
}

/// Whether a suspended frame goes on here, as against an exception's arriving.
pub fn is_resumption(run: &Run, entry: Entry) -> bool {
    entry.record.kind() == RecordKind::Resume
        && run
            .program
            .locate(entry.record.site())
            .is_some_and(|(code, at)| matches!(code.instructions[at as usize], Instruction::Resumed(..)))
}
