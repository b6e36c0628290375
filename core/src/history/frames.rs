//! The call stacks at any position of a log, folded from the summaries of the chunks before it.

use std::cell::RefCell;

use super::{Entry, Log, Offset, Position, RecordKind, SiteId};
use crate::value::Value;

/// A frame as the log knows it. Frames of the prelude are not in the log.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FrameState {
    /// The call that opened it.
    pub call: SiteId,
    /// The last `Step`, `Mark` or `Resume` that it passed.
    pub site: Option<SiteId>,
    /// Slots past the end are absent. Slot 0 is the function.
    pub slots: Vec<Value>,
}

impl FrameState {
    pub fn slot(&self, slot: usize) -> Value {
        self.slots.get(slot).copied().unwrap_or(Value::ABSENT)
    }

    /// Redoes one entry on a thread's stack.
    pub fn redo(stack: &mut Vec<FrameState>, entry: Entry) {
        match (entry.record.kind(), stack.last_mut()) {
            (RecordKind::Enter, _) => stack.push(FrameState { call: entry.record.site(), ..FrameState::default() }),
            (RecordKind::Return | RecordKind::Leave, _) => drop(stack.pop()),
            (RecordKind::Step | RecordKind::Mark | RecordKind::Resume, Some(frame)) => {
                frame.site = Some(entry.record.site())
            }
            (_, Some(frame)) => apply_local(&mut frame.slots, entry),
            (_, None) => {}
        }
    }
}

/// Redoes or undoes an entry on the slots of the frame that it belongs to.
#[inline(always)]
pub fn apply_local(slots: &mut Vec<Value>, entry: Entry) {
    if let Some((slot, delta)) = entry.local() {
        if slot >= slots.len() {
            slots.resize(slot + 1, Value::ABSENT);
        }
        slots[slot] = Value::from_bits(slots[slot].bits() ^ delta);
    }
}

/// The stack of each thread, indexed by its id, outermost frame first.
type Stacks = Vec<Vec<FrameState>>;

/// The stacks at the starts of some chunks, in order, noted as they are first passed.
pub(super) type Landmarks = RefCell<Vec<(Position, Stacks)>>;

/// Landmarks are this many chunks apart, and further where the stacks are deep, so that they take little memory.
const LANDMARK_CHUNKS: usize = 128;

impl Log {
    pub fn stacks_at(&self, position: Position) -> Stacks {
        let mut landmarks = self.landmarks.borrow_mut();
        loop {
            let passed = landmarks.partition_point(|landmark| landmark.0 <= position);
            let (from, stacks) = landmarks[..passed].last().cloned().unwrap_or((Position::default(), vec![Vec::new()]));
            let frames: usize = stacks.iter().map(|stack| 1 + stack.len()).sum();
            let next = Position { chunk: from.chunk + LANDMARK_CHUNKS.max(frames / 4), offset: Offset::default() };
            if next > position {
                return self.fold_stacks(stacks, from, position);
            }
            landmarks.push((next, self.fold_stacks(stacks, from, next)));
        }
    }

    /// Takes the stacks from the start of a chunk to a later position.
    fn fold_stacks(&self, mut stacks: Stacks, from: Position, position: Position) -> Stacks {
        let pieces: Vec<_> = self.pieces(from, position).collect();

        // Going back from the position shows which chunks only touch frames that are closed by then.
        let mut to_close: Vec<u32> = Vec::new();
        let mut kept = vec![None; pieces.len()];
        for (index, &(chunk, _, end)) in pieces.iter().enumerate().rev() {
            let thread = chunk.strand.thread.0 as usize;
            to_close.resize(to_close.len().max(thread + 1), 0);
            if end == chunk.end() {
                let summary = &chunk.summary;
                kept[index] = summary.opens.checked_sub(to_close[thread]);
                to_close[thread] = to_close[thread].saturating_sub(summary.opens) + summary.closes;
            }
        }

        stacks.resize(stacks.len().max(to_close.len()), Vec::new());
        for (stack, &closed) in stacks.iter_mut().zip(&to_close) {
            stack.truncate(stack.len().saturating_sub(closed as usize));
        }
        for (&(chunk, _, end), kept) in pieces.iter().zip(kept) {
            let stack = &mut stacks[chunk.strand.thread.0 as usize];
            if end != chunk.end() {
                let mut at = Offset::default();
                while at < end
                    && let Some(entry) = chunk.next(&mut at)
                {
                    FrameState::redo(stack, entry);
                }
            } else if let Some(kept) = kept {
                let depth = stack.len() + kept as usize;
                for &entry in &chunk.summary.net {
                    if entry.record.kind() == RecordKind::Enter && stack.len() == depth {
                        break;
                    }
                    FrameState::redo(stack, entry);
                }
            }
        }
        stacks
    }
}
