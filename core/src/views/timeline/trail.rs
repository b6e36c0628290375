//! Following one frame through the log in either direction, over its calls and over other threads.

use super::search::{self, Direction};
use crate::history::{Chunk, Cursor, Entry, Exit, Log, Position, Record, RecordKind, SiteId, ThreadId};

#[derive(Clone, Copy, Debug)]
pub enum Met {
    /// A record of the frame itself.
    Own(Entry),
    /// The `Enter` of a call that it made.
    Call(SiteId),
    /// Its `Return` or `Leave`, or going back its `Enter`. The trail goes on in the caller.
    Edge(Entry),
}

#[derive(Clone)]
pub struct Trail<'log> {
    log: &'log Log,
    cursor: Cursor<'log>,
    pub thread: ThreadId,
    /// How many calls below the frame the cursor is.
    depth: u32,
}

/// Whether the outermost frame of a chunk passes no boundary in it.
pub fn is_quiet(chunk: &Chunk) -> bool {
    chunk.summary.floor().all(|entry| !is_boundary(entry.record))
}

/// By how many bits a slot of a chunk's outermost frame differs between its two ends.
pub fn net_delta(chunk: &Chunk, slot: usize) -> u64 {
    chunk.summary.floor().filter_map(Entry::local).find(|local| local.0 == slot).map_or(0, |local| local.1)
}

pub fn is_boundary(record: Record) -> bool {
    matches!(record.kind(), RecordKind::Step | RecordKind::Mark | RecordKind::Resume)
}

impl<'log> Trail<'log> {
    /// Of the frame that is current at a position.
    pub fn at(log: &'log Log, position: Position) -> Self {
        Trail { log, cursor: log.cursor(position), thread: search::thread_at(log, position), depth: 0 }
    }

    /// The same, from the other side of the record there. After an `Enter`, that is in the frame that it opens.
    pub fn past(log: &'log Log, position: Position) -> Self {
        Trail { cursor: log.cursor(search::past(log, position)), ..Trail::at(log, position) }
    }

    /// What comes next, with the position before its record. `skip` is offered each whole chunk in which the frame is
    /// the outermost, and those that it accepts are not read.
    pub fn forward(&mut self, mut skip: impl FnMut(&Chunk) -> bool) -> Option<(Position, Met)> {
        loop {
            if let Some(chunk) = self.cursor.chunk_ahead() {
                let (is_own, summary) = (chunk.strand.thread == self.thread, &chunk.summary);
                if !is_own || summary.closes < self.depth || (summary.closes == self.depth && skip(chunk)) {
                    self.depth = if is_own { self.depth - summary.closes + summary.opens } else { self.depth };
                    self.cursor.skip_chunk();
                    continue;
                }
            }
            let position = self.cursor.position();
            let entry = self.cursor.next()?;
            match (entry.record.kind(), self.depth) {
                (RecordKind::Enter, 0) => {
                    self.depth = 1;
                    return Some((position, Met::Call(entry.record.site())));
                }
                (RecordKind::Return | RecordKind::Leave, 0) => return Some((position, Met::Edge(entry))),
                (_, 0) => return Some((position, Met::Own(entry))),
                (RecordKind::Enter, _) => self.depth += 1,
                (RecordKind::Return | RecordKind::Leave, _) => self.depth -= 1,
                _ => {}
            }
        }
    }

    /// What came before, in the same way.
    pub fn back(&mut self, mut skip: impl FnMut(&Chunk) -> bool) -> Option<(Position, Met)> {
        loop {
            if let Some(chunk) = self.cursor.chunk_behind() {
                let (is_own, summary) = (chunk.strand.thread == self.thread, &chunk.summary);
                if !is_own || summary.opens < self.depth || (summary.opens == self.depth && skip(chunk)) {
                    self.depth = if is_own { self.depth - summary.opens + summary.closes } else { self.depth };
                    self.cursor.skip_chunk_back();
                    continue;
                }
            }
            let entry = self.cursor.previous()?;
            let position = self.cursor.position();
            match (entry.record.kind(), self.depth) {
                (RecordKind::Return | RecordKind::Leave, _) => self.depth += 1,
                (RecordKind::Enter, 0) => return Some((position, Met::Edge(entry))),
                (RecordKind::Enter, 1) => {
                    self.depth = 0;
                    return Some((position, Met::Call(entry.record.site())));
                }
                (RecordKind::Enter, _) => self.depth -= 1,
                (_, 0) => return Some((position, Met::Own(entry))),
                _ => {}
            }
        }
    }

    pub fn go(&mut self, direction: Direction, skip: impl FnMut(&Chunk) -> bool) -> Option<(Position, Met)> {
        match direction {
            Direction::Forward => self.forward(skip),
            Direction::Back => self.back(skip),
        }
    }

    /// The frame's nearest boundary, or its edge if that comes first.
    pub fn boundary(&mut self, direction: Direction) -> Option<(Position, Record)> {
        loop {
            match self.go(direction, is_quiet)? {
                (position, Met::Own(entry)) if is_boundary(entry.record) => return Some((position, entry.record)),
                (position, Met::Edge(entry)) => return Some((position, entry.record)),
                _ => {}
            }
        }
    }

    /// Like [`Trail::go`], but it stays with a frame across `await` and `yield`.
    pub fn follow(&mut self, direction: Direction, mut skip: impl FnMut(&Chunk) -> bool) -> Option<(Position, Met)> {
        loop {
            let (position, met) = self.go(direction, &mut skip)?;
            let other_side = match (met, direction) {
                (Met::Edge(entry), Direction::Forward) if is_suspension(entry.record) => resumption(self.log, position),
                (Met::Edge(_), Direction::Back) => suspension(self.log, position),
                _ => None,
            };
            match other_side {
                Some(position) => *self = Trail::at(self.log, position),
                None => return Some((position, met)),
            }
        }
    }

    /// The record that closes the frame, or going back the one that opened it.
    pub fn edge(&mut self, direction: Direction) -> Option<(Position, Entry)> {
        loop {
            if let (position, Met::Edge(entry)) = self.go(direction, |_| true)? {
                return Some((position, entry));
            }
        }
    }
}

pub fn is_suspension(record: Record) -> bool {
    record.kind() == RecordKind::Leave && record.exit() == Exit::Suspended
}

// A saved frame's state is written just before its `Leave`, and just after its `Resume` when it goes on.

/// The `Resume` of the frame that is suspended at a position.
fn resumption(log: &Log, leave: Position) -> Option<Position> {
    let state = log.cursor(leave).previous()?.record;
    let mut from = leave;
    loop {
        let mut cursor = log.cursor(next_write(log, state, from, Direction::Forward)?);
        from = search::past(log, cursor.position());
        if cursor.previous()?.record.kind() == RecordKind::Resume {
            return Some(cursor.position());
        }
    }
}

/// The `Leave` before an `Enter`, if that resumes a frame.
fn suspension(log: &Log, enter: Position) -> Option<Position> {
    let mut records = log.cursor(enter).map(|entry| entry.record).skip_while(|&record| !is_boundary(record));
    records.next().filter(|first| first.kind() == RecordKind::Resume)?;
    let (state, mut from) = (records.next()?, enter);
    loop {
        from = next_write(log, state, from, Direction::Back)?;
        let leave = search::past(log, from);
        if is_suspension(log.cursor(leave).peek()?) {
            return Some(leave);
        }
    }
}

fn next_write(log: &Log, write: Record, from: Position, direction: Direction) -> Option<Position> {
    let may_have = |chunk: &Chunk| search::writes_to(chunk, write.location());
    search::find(log, search::beyond(log, from, direction), direction, may_have, |entry| entry.record == write)
}
