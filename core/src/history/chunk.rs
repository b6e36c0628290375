//! A sealed stretch of the log, with a summary that lets most questions pass over it unread.

use super::{Entry, Filter, Record, RecordKind, SiteId};
use crate::value::Location;

/// Threads are numbered in the order of their creation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ThreadId(pub u32);

/// Whose records a chunk holds. A switch of threads ends a chunk, so within one the calls nest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Strand {
    pub thread: ThreadId,
    /// Other threads were alive. Such a chunk is never replayed.
    pub concurrent: bool,
}

/// A place between two records of a chunk, as an index into each of its columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Offset {
    pub record: u32,
    pub write: u32,
    pub value: u32,
}

#[derive(Debug)]
pub struct Chunk {
    pub strand: Strand,
    pub records: Box<[Record]>,
    /// The location of each `Write` again, so that a whole chunk is undone or redone without decoding it.
    pub written: Box<[Location]>,
    pub deltas: Box<[u64]>,
    pub values: Box<[u64]>,
    pub summary: Summary,
}

/// The *floor* of a chunk is the outermost frame that is current anywhere in it.
#[derive(Debug, Default)]
pub struct Summary {
    pub steps: u32,
    pub promoted: u32,
    /// UTF-16 units.
    pub printed: u32,
    pub has_events: bool,
    /// How many of the frames that were open at its start it closes.
    pub closes: u32,
    /// How many of the frames that it opens are still open at its end.
    pub opens: u32,
    /// What it does to the frames after closing those, as a short log: the floor's net `Local`s and its last `Step`,
    /// `Mark` or `Resume`, then an `Enter` and the same for each frame that it leaves open.
    pub net: Box<[Entry]>,
    /// Just before the floor's last `Step` or `Mark`, and the number of steps from there to the end.
    pub last_boundary: Option<(Offset, u32)>,
    /// The site of the floor's last `Step`, `Mark` or `Enter`.
    pub last_site: Option<SiteId>,
    /// Of every `Step`, `Mark` and `Resume`, each once.
    pub sites: Box<[SiteId]>,
    /// How often it passes each of `sites`.
    pub passes: Box<[u16]>,
    /// How many calls the floor makes.
    pub floor_calls: u32,
    /// Every cell read or written. Short chunks have none.
    pub touched: Option<Box<Filter>>,
}

impl Chunk {
    pub fn end(&self) -> Offset {
        Offset { record: self.records.len() as u32, write: self.deltas.len() as u32, value: self.values.len() as u32 }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Chunk>()
            + size_of_val(&*self.records)
            + size_of_val(&*self.written)
            + size_of_val(&*self.deltas)
            + size_of_val(&*self.values)
            + size_of_val(&*self.summary.net)
            + size_of_val(&*self.summary.sites)
            + size_of_val(&*self.summary.passes)
            + self.summary.touched.as_deref().map_or(0, size_of_val)
    }

    /// The entry after `at`, which moves past it.
    #[inline(always)]
    pub fn next(&self, at: &mut Offset) -> Option<Entry> {
        let record = *self.records.get(at.record as usize)?;
        at.record += 1;
        let mut value = 0;
        if record.kind() == RecordKind::Write {
            value = self.deltas[at.write as usize];
            at.write += 1;
        } else if record.has_value() {
            value = self.values[at.value as usize];
            at.value += 1;
        }
        Some(Entry { record, value })
    }

    /// The entry before `at`, which moves back over it.
    #[inline]
    pub fn previous(&self, at: &mut Offset) -> Option<Entry> {
        at.record = at.record.checked_sub(1)?;
        let record = self.records[at.record as usize];
        at.write -= u32::from(record.kind() == RecordKind::Write);
        at.value -= u32::from(record.has_value());
        self.next(&mut { *at })
    }
}

impl Summary {
    /// The part of `net` that is about the floor.
    pub fn floor(&self) -> impl Iterator<Item = Entry> {
        self.net.iter().copied().take_while(|entry| entry.record.kind() != RecordKind::Enter)
    }
}
