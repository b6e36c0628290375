//! The turns of a loop, found by the slot that counts them.

use std::ops::Range;

use super::extent::{Extent, frame_at_entry};
use crate::history::{Chunk, FrameState, Log, Position};
use crate::session::Run;
use crate::value::Value;
use crate::views::timeline::search::Direction;
use crate::views::timeline::trail::{Met, Trail, is_boundary, net_delta};

/// The counter in a loop's first turn. That is not 1 where a generator is resumed in the middle of the loop.
fn first_counter(log: &Log, whole: &Extent, slot: usize) -> Value {
    match Trail::at(log, whole.start).boundary(Direction::Back) {
        Some((enter, record)) if !is_boundary(record) => frame_at_entry(log, enter).0.slot(slot),
        _ => Value::integer(1),
    }
}

/// Some of the turns, and how many there are.
pub fn page(run: &Run, whole: &Extent, wanted: Range<u32>) -> (Vec<Extent>, u32) {
    let (log, Some((_, slot))) = (&*run.log, whole.level()) else { return (Vec::new(), 0) };
    let first = first_counter(log, whole, slot);
    let (_, count) = seek(log, whole, slot, first, u32::MAX);
    let number = |index: u32| first.payload() + index;
    let mut start = seek(log, whole, slot, first, wanted.start).0;
    let turn = |index| {
        let turn = whole.turn(log, start, number(index));
        start = turn.end;
        turn
    };
    ((wanted.start..wanted.end.min(count)).map(turn).collect(), count)
}

/// The start of the turn with an index, if there is one, and how many turns there are up to and with it.
fn seek(log: &Log, whole: &Extent, slot: usize, first: Value, index: u32) -> (Position, u32) {
    let index_of = |counter: u64| (counter as u32).wrapping_sub(first.payload());
    let (mut trail, mut counter) = (Trail::at(log, whole.start), first.bits());
    let mut reached = (whole.start, 0);
    while reached.1 < index {
        let skip = |chunk: &Chunk| {
            let after = counter ^ net_delta(chunk, slot);
            let is_last = log.chunks().last().is_some_and(|last| std::ptr::eq(&**last, chunk));
            let can_skip = index_of(after) < index && !whole.has_edge_in(log, chunk) && !is_last;
            if can_skip {
                (counter, reached.1) = (after, index_of(after));
            }
            can_skip
        };
        match trail.forward(skip).filter(|&(position, _)| position < whole.end) {
            Some((position, Met::Own(entry))) if is_boundary(entry.record) && index_of(counter) > reached.1 => {
                reached = (position, index_of(counter));
            }
            Some((_, Met::Own(entry))) => {
                counter ^= entry.local().filter(|local| local.0 == slot).map_or(0, |local| local.1)
            }
            Some(_) => {}
            None => break,
        }
    }
    (reached.0, reached.1 + 1)
}

/// The turn at a position of the loop's frame, with its index. `frame` is that frame as it is there.
pub fn around(run: &Run, whole: &Extent, position: Position, frame: &FrameState) -> Option<(Extent, u32)> {
    let (log, (_, slot)) = (&*run.log, whole.level()?);
    let first = first_counter(log, whole, slot).payload();
    let (start, number) =
        (whole.turn_edge(log, position, Direction::Back).unwrap_or(whole.start), frame.slot(slot).payload());
    Some((whole.turn(log, start, number), number.saturating_sub(first)))
}
