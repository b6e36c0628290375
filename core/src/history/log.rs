//! The log of a run, and the recorder that writes it.

use std::rc::Rc;

use super::frames::Landmarks;
use super::summariser::Summariser;
use super::{Chunk, Cursor, Offset, Position, Record, RecordKind, Strand, Stream};
use crate::value::{Atom, Location, Value};

/// Longer chunks cost less in summaries; shorter ones less to read and copy at the two ends of a replay.
const CHUNK_RECORDS: usize = 4096;

#[derive(Clone, Debug, Default)]
pub struct Log {
    chunks: Vec<Rc<Chunk>>,
    /// The number of steps up to the end of each chunk.
    steps_through: Vec<u32>,
    bytes: usize,
    promoted: u32,
    pub(super) landmarks: Landmarks,
}

impl Log {
    pub fn chunks(&self) -> &[Rc<Chunk>] {
        &self.chunks
    }

    pub fn steps(&self) -> u32 {
        self.steps_before_chunk(self.chunks.len())
    }

    pub fn steps_before_chunk(&self, chunk: usize) -> u32 {
        chunk.checked_sub(1).map_or(0, |previous| self.steps_through[previous])
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// How many scopes and frames had to live on the heap.
    pub fn promoted(&self) -> u32 {
        self.promoted
    }

    pub fn end(&self) -> Position {
        Position { chunk: self.chunks.len(), offset: Offset::default() }
    }

    pub fn cursor(&self, position: Position) -> Cursor<'_> {
        Cursor::new(&self.chunks, position)
    }

    /// Just before the record of a step, or the end if there is no such step.
    pub fn position_of(&self, step: u32) -> Position {
        let chunk = self.steps_through.partition_point(|&through| through <= step);
        let mut cursor = self.cursor(Position { chunk, offset: Offset::default() });
        let mut to_pass = step - self.steps_before_chunk(chunk);
        while let Some(record) = cursor.peek() {
            if record.is_stop() {
                let Some(left) = to_pass.checked_sub(1) else { break };
                to_pass = left;
            }
            cursor.next();
        }
        cursor.position()
    }

    /// The number of steps before a position, which is the step that comes next.
    pub fn steps_before(&self, position: Position) -> u32 {
        let records =
            self.chunks.get(position.chunk).map_or(&[][..], |chunk| &chunk.records[..position.offset.record as usize]);
        self.steps_before_chunk(position.chunk) + records.iter().filter(|record| record.is_stop()).count() as u32
    }

    /// The parts of chunks between two positions, the earlier position first.
    pub fn pieces(&self, from: Position, to: Position) -> impl Iterator<Item = (&Rc<Chunk>, Offset, Offset)> {
        let chunks = self.chunks.iter().enumerate().take(to.chunk + 1).skip(from.chunk);
        chunks.map(move |(index, chunk)| {
            let start = if index == from.chunk { from.offset } else { Offset::default() };
            (chunk, start, if index == to.chunk { to.offset } else { chunk.end() })
        })
    }

    /// Every write between two positions, which may come in either order.
    #[inline]
    pub fn for_each_write(&self, one: Position, other: Position, mut visit: impl FnMut(Location, u64)) {
        for (chunk, start, end) in self.pieces(one.min(other), one.max(other)) {
            let range = start.write as usize..end.write as usize;
            for (&location, &delta) in chunk.written[range.clone()].iter().zip(&chunk.deltas[range]) {
                visit(location, delta);
            }
        }
    }

    fn push(&mut self, chunk: Rc<Chunk>) {
        self.steps_through.push(self.steps() + chunk.summary.steps);
        self.bytes += chunk.bytes();
        self.promoted += chunk.summary.promoted;
        self.chunks.push(chunk);
    }
}

/// Appends to a log. The records since the last seal are in buffers of its own.
#[derive(Clone, Default)]
pub struct Recorder {
    log: Log,
    records: Vec<Record>,
    written: Vec<Location>,
    deltas: Vec<u64>,
    values: Vec<u64>,
    strand: Strand,
    printed: u32,
    summariser: Summariser,
}

impl Recorder {
    /// Appends a record of a kind that has no value.
    #[inline(always)]
    pub fn push(&mut self, record: Record) {
        self.records.push(record);
    }

    #[inline(always)]
    pub fn note(&mut self, kind: RecordKind, payload: u32) {
        self.records.push(Record::new(kind, payload));
    }

    #[inline(always)]
    pub fn write(&mut self, location: Location, delta: u64) {
        self.note(RecordKind::Write, location.0);
        self.written.push(location);
        self.deltas.push(delta);
    }

    #[inline(always)]
    pub fn local(&mut self, slot: u32, old: Value, new: Value) {
        let delta = old.bits() ^ new.bits();
        if let Some(record) = Record::small_local(slot, delta) {
            self.records.push(record);
        } else {
            self.note(RecordKind::Local, slot);
            self.values.push(delta);
        }
    }

    #[inline(always)]
    pub fn returned(&mut self, site: super::SiteId, result: Value) {
        self.note(RecordKind::Return, site.0);
        self.values.push(result.bits());
    }

    pub fn print(&mut self, text: Atom, stream: Stream, length: u32) {
        self.records.push(Record::print(text, stream));
        self.values.push(length.into());
        self.printed += length;
    }

    /// UTF-16 units so far.
    pub fn printed(&self) -> u32 {
        self.printed
    }

    pub fn bytes(&self) -> usize {
        self.log.bytes + 4 * (self.records.len() + self.written.len()) + 8 * (self.deltas.len() + self.values.len())
    }

    pub fn strand(&self) -> Strand {
        self.strand
    }

    /// What follows belongs to another thread, or other threads have started or ended.
    pub fn switch_to(&mut self, strand: Strand) {
        if strand != self.strand {
            self.seal();
            self.strand = strand;
        }
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.records.len() >= CHUNK_RECORDS
    }

    /// Ends the open chunk. Only between instructions.
    pub fn seal(&mut self) {
        if self.records.is_empty() {
            return;
        }
        self.log.push(Rc::new(Chunk {
            strand: self.strand,
            summary: self.summariser.summarise(&self.records, self.deltas.len(), &self.values),
            records: self.records.as_slice().into(),
            written: self.written.as_slice().into(),
            deltas: self.deltas.as_slice().into(),
            values: self.values.as_slice().into(),
        }));
        self.discard();
    }

    /// What has been sealed.
    pub fn log(&self) -> &Log {
        &self.log
    }

    /// Where the next record will stand.
    pub fn position(&self) -> Position {
        let (record, write, value) = (self.records.len() as u32, self.deltas.len() as u32, self.values.len() as u32);
        Position { chunk: self.log.chunks.len(), offset: Offset { record, write, value } }
    }

    /// Every write recorded since an earlier [`Recorder::position`].
    #[inline]
    pub fn for_each_write_since(&self, from: Position, mut visit: impl FnMut(Location, u64)) {
        let mut first = from.offset.write as usize;
        if from.chunk < self.log.chunks.len() {
            self.log.for_each_write(from, self.log.end(), &mut visit);
            first = 0;
        }
        for (&location, &delta) in self.written[first..].iter().zip(&self.deltas[first..]) {
            visit(location, delta);
        }
    }

    /// Appends every record since an earlier [`Recorder::position`] to a list.
    pub fn copy_records_since(&self, from: Position, list: &mut Vec<Record>) {
        for (chunk, start, _) in self.log.pieces(from, self.log.end()) {
            list.extend(&chunk.records[start.record as usize..]);
        }
        list.extend(&self.records[if from.chunk < self.log.chunks.len() { 0 } else { from.offset.record as usize }..]);
    }

    /// Forgets the records since the last seal.
    pub fn discard(&mut self) {
        self.records.clear();
        self.written.clear();
        self.deltas.clear();
        self.values.clear();
    }

    /// Appends a stretch of another log. Whole chunks are shared. Short ones are copied instead, which merges the
    /// scraps that earlier splices left, so that a log does not crumble over many edits.
    pub fn splice(&mut self, other: &Log, from: Position, to: Position) {
        for (chunk, start, end) in other.pieces(from, to) {
            if (start, end) == (Offset::default(), chunk.end()) && chunk.records.len() >= CHUNK_RECORDS / 2 {
                self.seal();
                self.printed += chunk.summary.printed;
                self.log.push(chunk.clone());
                continue;
            }
            if self.is_full() {
                self.seal();
            }
            let writes = start.write as usize..end.write as usize;
            self.records.extend_from_slice(&chunk.records[start.record as usize..end.record as usize]);
            self.written.extend_from_slice(&chunk.written[writes.clone()]);
            self.deltas.extend_from_slice(&chunk.deltas[writes]);
            self.values.extend_from_slice(&chunk.values[start.value as usize..end.value as usize]);
            let mut at = start;
            while chunk.summary.printed > 0
                && at < end
                && let Some(entry) = chunk.next(&mut at)
            {
                self.printed += if entry.record.kind() == RecordKind::Print { entry.value as u32 } else { 0 };
            }
        }
    }

    /// Takes the log and starts an empty one.
    pub fn finish(&mut self) -> Log {
        self.seal();
        (self.strand, self.printed) = (Strand::default(), 0);
        self.records.shrink_to(4 * CHUNK_RECORDS);
        self.written.shrink_to(4 * CHUNK_RECORDS);
        self.deltas.shrink_to(4 * CHUNK_RECORDS);
        std::mem::take(&mut self.log)
    }
}
