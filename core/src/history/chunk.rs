//! A sealed stretch of the log, with a summary that lets most questions pass over it unread.

use super::{Entry, Filter, Record, RecordKind, SiteId};
use crate::value::{Location, Value};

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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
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

/// Below this many records, reading them costs less than keeping a filter.
const WORTH_A_FILTER: usize = 128;

/// Works out summaries. It is kept from one chunk to the next for the sake of its buffers.
#[derive(Clone, Default)]
pub(super) struct Summariser {
    /// For each site, how often the chunk at hand passes it.
    passes: Vec<u16>,
    slots: Vec<Value>,
    net: Vec<Entry>,
    sites: Vec<SiteId>,
}

impl Summariser {
    /// Reads backwards, because then the frames that end inside the chunk are known as such before their records come.
    pub fn summarise(&mut self, records: &[Record], writes: usize, values: &[u64]) -> Summary {
        let mut summary = Summary::default();
        let mut touched = Filter::default();
        let (mut write, mut value) = (writes, values.len());
        let mut closed = 0;
        let mut site_of_frame = None;
        for (index, &record) in records.iter().enumerate().rev() {
            // Nearly half of all records, and a test costs less than the jump of a `match`.
            if matches!(record.kind(), RecordKind::Read | RecordKind::Write) {
                write -= usize::from(record.kind() == RecordKind::Write);
                touched.insert(record.location());
                continue;
            }
            match record.kind() {
                RecordKind::Read | RecordKind::Write | RecordKind::Key => {}
                kind @ (RecordKind::Local | RecordKind::SmallLocal | RecordKind::Callee) => {
                    value -= usize::from(kind == RecordKind::Local);
                    if closed == 0 {
                        let entry = Entry { record, value: values.get(value).copied().unwrap_or(0) };
                        super::apply_local(&mut self.slots, entry);
                    }
                }
                kind @ (RecordKind::Step | RecordKind::Mark | RecordKind::Resume) => {
                    summary.steps += u32::from(kind == RecordKind::Step);
                    self.note(record.site());
                    if closed == 0 && site_of_frame.is_none() {
                        site_of_frame = Some(record);
                    }
                    if closed == 0 && summary.last_boundary.is_none() && kind != RecordKind::Resume {
                        summary.last_site.get_or_insert(record.site());
                        let offset = Offset { record: index as u32, write: write as u32, value: value as u32 };
                        summary.last_boundary = Some((offset, summary.steps));
                    }
                }
                RecordKind::Enter if closed > 0 => {
                    closed -= 1;
                    if closed == 0 {
                        summary.last_site.get_or_insert(record.site());
                        summary.floor_calls += 1;
                    }
                }
                RecordKind::Enter => {
                    self.flush_frame(site_of_frame.take());
                    self.net.push(Entry { record, value: 0 });
                    summary.opens += 1;
                    summary.floor_calls = 1;
                    (summary.last_site, summary.last_boundary) = (Some(record.site()), None);
                }
                RecordKind::Return => {
                    value -= 1;
                    closed += 1;
                    summary.steps += 1;
                }
                RecordKind::Leave => closed += 1,
                RecordKind::Probe => {
                    touched.insert(record.object().prototype_cell());
                    touched.insert(record.object().order_cell());
                }
                RecordKind::Create => summary.promoted += u32::from(record.is_promotion()),
                RecordKind::Print => {
                    value -= 1;
                    summary.printed += values[value] as u32;
                }
                RecordKind::Event => summary.has_events = true,
            }
        }
        self.flush_frame(site_of_frame);
        summary.closes = closed;
        summary.net = self.net.drain(..).rev().collect();
        summary.passes = self.sites.iter().map(|site| std::mem::take(&mut self.passes[site.0 as usize])).collect();
        summary.sites = self.sites.drain(..).collect();
        summary.touched = (records.len() >= WORTH_A_FILTER).then(|| Box::new(touched));
        summary
    }

    #[inline(always)]
    fn note(&mut self, site: SiteId) {
        let index = site.0 as usize;
        match self.passes.get_mut(index) {
            Some(passes @ 1..) => *passes += 1,
            _ => {
                self.passes.resize(self.passes.len().max(index + 1), 0);
                self.passes[index] = 1;
                self.sites.push(site);
            }
        }
    }

    fn flush_frame(&mut self, site: Option<Record>) {
        self.net.extend(site.map(|record| Entry { record, value: 0 }));
        for (slot, delta) in self.slots.drain(..).enumerate().filter(|(_, delta)| delta.bits() != 0) {
            self.net.push(Entry { record: Record::new(RecordKind::Local, slot as u32), value: delta.bits() });
        }
    }
}
