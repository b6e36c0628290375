//! The races of one recorded run, by happens-before: each thread has a vector clock, which spawning, joining and locks
//! pass on, and each cell remembers the last access of each kind from each statement.

use rustc_hash::FxHashMap;

use super::Sieve;
use crate::history::{Chunk, Entry, Log, Offset, Position, RecordKind, SiteId, ThreadId};
use crate::machine::threads::{Action, Event, Journal, Request};
use crate::store::{Key, Store};
use crate::value::{Location, Object, Value};

/// The detector stops where it would have to remember more than this.
const MOST_BYTES: usize = 200 << 20;

#[derive(Clone, Copy, Debug)]
pub struct Access {
    pub thread: ThreadId,
    /// Of its statement.
    pub site: SiteId,
    pub writes: bool,
    /// The first step that comes after it.
    pub step: u32,
    /// Its thread's own clock.
    time: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Race {
    pub cell: Location,
    pub accesses: [Access; 2],
    /// Just before the second.
    pub position: Position,
}

/// For each thread since the last time that there was only one, its last time that is known to have passed.
#[derive(Clone, Default)]
struct Clock(Vec<u32>);

impl Clock {
    fn get(&self, index: usize) -> u32 {
        self.0.get(index).copied().unwrap_or(0)
    }

    fn tick(&mut self, index: usize) {
        self.0.resize(self.0.len().max(index + 1), 0);
        self.0[index] += 1;
    }

    fn learn(&mut self, other: &Clock) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(own, &known)| *own = known.max(*own));
    }
}

#[derive(Default)]
struct Strand {
    clock: Clock,
    /// The statement that each of its frames is at.
    sites: Vec<SiteId>,
    /// With how often each has been acquired.
    locks: FxHashMap<Value, u32>,
}

/// All that happens between two times at which thread 0 has joined every other.
#[derive(Default)]
struct Phase {
    /// The id of its first spawned thread, less 1.
    earlier_threads: u32,
    /// That of thread 0, and then one for each thread spawned in it.
    strands: Vec<Strand>,
    indices: FxHashMap<Object, usize>,
    locks: FxHashMap<Value, Clock>,
    cells: FxHashMap<Location, Vec<Access>>,
    bytes: usize,
}

impl Phase {
    fn index(&self, thread: ThreadId) -> usize {
        thread.0.saturating_sub(self.earlier_threads) as usize
    }
}

pub struct Detector {
    pub races: Vec<Race>,
    /// It ran out of room, and so has not seen the rest of the run.
    pub gave_up: bool,
    /// For a read with a write, and for two writes.
    sieves: [Sieve; 2],
    phase: Phase,
    next_chunk: usize,
    work: usize,
}

impl Default for Detector {
    fn default() -> Detector {
        let phase = Phase { strands: vec![Strand::default()], ..Phase::default() };
        Detector { races: Vec::new(), gave_up: false, sieves: Default::default(), phase, next_chunk: 0, work: 0 }
    }
}

impl Detector {
    /// Reads about `work` more records, and tells whether it is done.
    pub fn advance(&mut self, log: &Log, journal: &Journal, store: &mut Store, work: usize) -> bool {
        let until = self.work.saturating_add(work);
        let chunks = if journal.threads.len() > 1 { log.chunks() } else { &[] };
        while let Some(chunk) = chunks.get(self.next_chunk).filter(|_| !self.gave_up) {
            if self.work >= until {
                return false;
            }
            if self.phase.strands.len() > 1 || chunk.summary.has_events {
                self.read(chunk, log.steps_before_chunk(self.next_chunk), journal, store);
            } else {
                let sites = &mut self.phase.strands[0].sites;
                sites.truncate(sites.len().saturating_sub(chunk.summary.closes as usize));
                chunk.summary.net.iter().for_each(|&entry| follow(sites, entry));
            }
            self.work += 8;
            self.next_chunk += 1;
            self.gave_up = self.phase.bytes > MOST_BYTES;
        }
        self.phase = Phase::default();
        true
    }

    fn read(&mut self, chunk: &Chunk, mut step: u32, journal: &Journal, store: &mut Store) {
        let (thread, mut offset) = (chunk.strand.thread, Offset::default());
        let (mut probed, mut made) = (Object::default(), None);
        self.work += chunk.records.len();
        while let (before, Some(entry)) = (offset, chunk.next(&mut offset)) {
            let (record, index) = (entry.record, self.phase.index(thread));
            step += u32::from(record.is_stop());
            let cell = match record.kind() {
                // An object that an earlier run made is written into shape, which a new one needs no record for.
                RecordKind::Write if made.is_some_and(|made| store.block_of(made).contains(&record.location())) => None,
                RecordKind::Read | RecordKind::Write => Some(record.location()),
                RecordKind::Key => store.named_cell(probed, Key::from_record(record)),
                _ => None,
            };
            made = made.filter(|_| record.kind() == RecordKind::Write);
            match record.kind() {
                RecordKind::Probe => probed = record.object(),
                RecordKind::Create => made = Some(record.object()),
                RecordKind::Event => self.synchronise(journal.events[record.payload() as usize], journal),
                _ => follow(&mut self.phase.strands[index].sites, entry),
            }
            if let Some(cell) = cell.filter(|_| self.phase.strands.len() > 1) {
                let strand = &self.phase.strands[index];
                let (site, time) = (strand.sites.last().copied().unwrap_or_default(), strand.clock.get(index));
                let access = Access { thread, site, writes: record.kind() == RecordKind::Write, step, time };
                self.check(cell, access, Position { chunk: self.next_chunk, offset: before });
            }
        }
    }

    fn check(&mut self, cell: Location, access: Access, position: Position) {
        let phase = &mut self.phase;
        let (clock, earlier_threads) = (&phase.strands[phase.index(access.thread)].clock, phase.earlier_threads);
        let known = phase.cells.entry(cell).or_insert_with(|| Vec::with_capacity(1));
        let count = known.len();
        self.work += count / 2;
        known.retain(|&earlier| {
            let is_ordered = earlier.time <= clock.get(earlier.thread.0.saturating_sub(earlier_threads) as usize);
            if !is_ordered
                && (earlier.writes || access.writes)
                && self.sieves[usize::from(earlier.writes && access.writes)].admits(cell, [earlier.site, access.site])
            {
                self.races.push(Race { cell, accesses: [earlier, access], position });
            }
            // Whatever would race with the earlier one races with this one too.
            !is_ordered || (earlier.site, earlier.writes) != (access.site, access.writes)
        });
        known.push(access);
        phase.bytes += known.len().saturating_sub(count) * 4 * size_of::<Access>();
    }

    fn synchronise(&mut self, event: Event, journal: &Journal) {
        let phase = &mut self.phase;
        let index = phase.index(event.thread);
        let mut strand = std::mem::take(&mut phase.strands[index]);
        let clock_bytes = size_of_val(&*strand.clock.0) + 64;
        self.work += phase.strands.len() / 4;
        let mut released = Vec::new();
        match event.action {
            Action::Spawn(child) => {
                let mut clock = strand.clock.clone();
                clock.tick(phase.strands.len());
                phase.indices.insert(journal.threads[child.0 as usize].handle, phase.strands.len());
                phase.strands.push(Strand { clock, ..Strand::default() });
                phase.bytes += 4 * phase.strands.len() + clock_bytes;
            }
            Action::Proceed(Request::Lock(key)) => {
                *strand.locks.entry(key).or_default() += 1;
                phase.locks.get(&key).into_iter().for_each(|clock| strand.clock.learn(clock));
            }
            Action::Proceed(Request::Join(handle)) => {
                phase
                    .indices
                    .get(&handle)
                    .into_iter()
                    .for_each(|&ended| strand.clock.learn(&phase.strands[ended].clock));
            }
            Action::Proceed(Request::Everyone) => {
                phase.strands.iter().for_each(|ended| strand.clock.learn(&ended.clock))
            }
            Action::Release(key) => match strand.locks.get_mut(&key) {
                Some(depth) if *depth > 1 => *depth -= 1,
                _ => released.extend(strand.locks.remove(&key).map(|_| key)),
            },
            Action::Finish => released.extend(strand.locks.drain().map(|(key, _)| key)),
            Action::Proceed(Request::Start) | Action::Wait(_) | Action::Refused => {}
        }
        for key in released {
            phase.bytes += if phase.locks.insert(key, strand.clock.clone()).is_none() { clock_bytes } else { 0 };
        }
        // A thread's last tick is known only to those that join it.
        strand.clock.tick(index);
        let has_joined_all = index == 0
            && matches!(event.action, Action::Proceed(Request::Join(_) | Request::Everyone))
            && (1..phase.strands.len()).all(|other| strand.clock.get(other) == phase.strands[other].clock.get(other));
        if has_joined_all {
            let earlier_threads = phase.earlier_threads + phase.strands.len() as u32 - 1;
            *phase = Phase { earlier_threads, strands: vec![Strand::default()], ..Phase::default() };
            strand.clock = Clock::default();
        }
        phase.strands[index] = strand;
    }
}

/// Keeps the sites of a thread's frames up to date.
fn follow(sites: &mut Vec<SiteId>, entry: Entry) {
    let site = entry.record.site();
    match entry.record.kind() {
        RecordKind::Enter => sites.push(site),
        RecordKind::Return | RecordKind::Leave => drop(sites.pop()),
        RecordKind::Step | RecordKind::Mark | RecordKind::Resume => {
            sites.last_mut().into_iter().for_each(|last| *last = site)
        }
        _ => {}
    }
}
