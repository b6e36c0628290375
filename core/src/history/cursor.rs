//! Reading a log in either direction.

use std::rc::Rc;

use super::{Chunk, Entry, Offset, Record};

/// A place between two records of one log. The default is the start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub chunk: usize,
    pub offset: Offset,
}

/// Between two chunks it stands at the start of the later one, so that each place has one position.
#[derive(Clone)]
pub struct Cursor<'log> {
    chunks: &'log [Rc<Chunk>],
    chunk: Option<&'log Chunk>,
    position: Position,
}

impl<'log> Cursor<'log> {
    pub(super) fn new(chunks: &'log [Rc<Chunk>], position: Position) -> Self {
        Cursor { chunks, chunk: chunks.get(position.chunk).map(|chunk| &**chunk), position }
    }

    #[inline(always)]
    pub fn position(&self) -> Position {
        self.position
    }

    /// The chunk of the next record.
    #[inline(always)]
    pub fn chunk(&self) -> Option<&'log Chunk> {
        self.chunk
    }

    /// The chunk that lies whole ahead, if the cursor is at the start of one.
    #[inline(always)]
    pub fn chunk_ahead(&self) -> Option<&'log Chunk> {
        self.chunk.filter(|_| self.position.offset.record == 0)
    }

    /// The chunk that lies whole behind, if the cursor is at the end of one.
    pub fn chunk_behind(&self) -> Option<&'log Chunk> {
        let previous = self.position.chunk.checked_sub(1).filter(|_| self.position.offset.record == 0)?;
        Some(&self.chunks[previous])
    }

    /// Moves to the start of the next chunk.
    #[inline]
    pub fn skip_chunk(&mut self) {
        *self = Cursor::new(self.chunks, Position { chunk: self.position.chunk + 1, offset: Offset::default() });
    }

    /// Moves to the start of the chunk before this one.
    pub fn skip_chunk_back(&mut self) {
        let chunk = self.position.chunk.saturating_sub(1);
        *self = Cursor::new(self.chunks, Position { chunk, offset: Offset::default() });
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<Record> {
        self.chunk?.records.get(self.position.offset.record as usize).copied()
    }

    pub fn previous(&mut self) -> Option<Entry> {
        if let Some(chunk) = self.chunk_behind() {
            *self = Cursor::new(self.chunks, Position { chunk: self.position.chunk - 1, offset: chunk.end() });
        }
        self.chunk?.previous(&mut self.position.offset)
    }
}

impl Iterator for Cursor<'_> {
    type Item = Entry;

    #[inline(always)]
    fn next(&mut self) -> Option<Entry> {
        let chunk = self.chunk?;
        let entry = chunk.next(&mut self.position.offset);
        if self.position.offset.record as usize == chunk.records.len() {
            self.skip_chunk();
        }
        entry
    }
}
