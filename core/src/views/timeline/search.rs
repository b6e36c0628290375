//! Finding a record in a log, reading only the chunks whose summaries say that it may be there.

use std::ops::Range;

use crate::history::{Chunk, Entry, Log, Position, ThreadId};
use crate::value::Location;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Back,
}

/// The position before the first match in a range, or going back, before the last.
pub fn find(
    log: &Log,
    range: Range<Position>,
    direction: Direction,
    may_have: impl Fn(&Chunk) -> bool,
    mut matches: impl FnMut(Entry) -> bool,
) -> Option<Position> {
    let in_chunk = |index: usize| {
        let chunk = log.chunks().get(index).filter(|chunk| may_have(chunk))?;
        let mut start = if index == range.start.chunk { range.start.offset } else { Default::default() };
        let mut end = if index == range.end.chunk { range.end.offset } else { chunk.end() };
        while start < end {
            let (offset, entry) = match direction {
                Direction::Forward => (start, chunk.next(&mut start)?),
                Direction::Back => chunk.previous(&mut end).map(|entry| (end, entry))?,
            };
            if matches(entry) {
                return Some(Position { chunk: index, offset });
            }
        }
        None
    };
    let mut chunks = range.start.chunk..=range.end.chunk;
    match direction {
        Direction::Forward => chunks.find_map(in_chunk),
        Direction::Back => chunks.rev().find_map(in_chunk),
    }
}

/// Every entry in a range.
pub fn entries(log: &Log, range: Range<Position>) -> impl Iterator<Item = Entry> {
    let mut cursor = log.cursor(range.start);
    std::iter::from_fn(move || if cursor.position() < range.end { cursor.next() } else { None })
}

/// All of the log that lies in a direction from a position.
pub fn beyond(log: &Log, position: Position, direction: Direction) -> Range<Position> {
    match direction {
        Direction::Forward => position..log.end(),
        Direction::Back => Position::default()..position,
    }
}

/// The nearest step of a thread in a direction. Going forward, that may be the one at the position itself.
pub fn step_of_thread(log: &Log, thread: ThreadId, from: Position, direction: Direction) -> Option<Position> {
    let may_have = |chunk: &Chunk| chunk.strand.thread == thread && chunk.summary.steps > 0;
    find(log, beyond(log, from, direction), direction, may_have, |entry| entry.record.is_stop())
}

pub fn writes_to(chunk: &Chunk, cell: Location) -> bool {
    chunk.summary.touched.as_ref().is_none_or(|touched| touched.may_have(cell)) && chunk.written.contains(&cell)
}

/// The position on the other side of the record at this one.
pub fn past(log: &Log, position: Position) -> Position {
    let mut cursor = log.cursor(position);
    cursor.next();
    cursor.position()
}

/// The thread of the record at a position. At the end, that of the last record.
pub fn thread_at(log: &Log, position: Position) -> ThreadId {
    log.chunks().get(position.chunk).or(log.chunks().last()).map(|chunk| chunk.strand.thread).unwrap_or_default()
}
