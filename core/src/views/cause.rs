//! From the picture back to the code: where an object was made, and where a slot is written.

use std::ops::Range;

use super::Viewer;
use super::graph_model::NodeKind;
use super::picture::address::{Address, Cells, FrameId, object_with_id};
use super::picture::calls::frame_id;
use super::picture::effects::is_resumption;
use super::picture::reader::Reader;
use super::timeline::search::{self, Direction};
use super::timeline::trail::{Met, Trail, is_boundary};
use crate::bytecode::closure::Head;
use crate::bytecode::{FunctionId, Role};
use crate::history::{Chunk, Entry, FrameState, Position, Record, RecordKind, ThreadId};
use crate::value::Object;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cause {
    /// The step just after.
    pub step: u32,
    pub span: Range<usize>,
}

impl Viewer<'_> {
    pub fn origin(&mut self, object: &str) -> Option<Cause> {
        let object = object_with_id(&self.playback.machine.store, object)?;
        self.creation(object).and_then(|position| self.cause_at(position))
    }

    /// The last write before a step. For what an object has held from the start, that is its making.
    pub fn last_write(&mut self, step: u32, location: &str) -> Option<Cause> {
        let address = Address::parse(location, &self.playback.machine.store)?;
        let range = Position::default()..self.run.log.position_of(step);
        self.find_write(address, range, Direction::Back).and_then(|position| self.cause_at(position))
    }

    fn cause_at(&self, position: Position) -> Option<Cause> {
        let (log, program) = (&self.run.log, &self.run.program);
        let (_, record) = Trail::at(log, position).boundary(Direction::Back)?;
        let span = match program.locate(record.site()) {
            // Functions are made on entry to the code that declares them.
            Some((code, at)) if code.places[at as usize].role == Role::Entry => {
                let store = &self.playback.machine.store;
                let made = log.cursor(position).peek().filter(|record| record.kind() == RecordKind::Create);
                let declared = made.and_then(|made| program.code(Head::of(store, made.object())?.function()));
                self.outline.header(declared.unwrap_or(code))
            }
            // The event loop has no place, so the callback stands for it.
            _ if record.kind() == RecordKind::Enter && self.outline.runs_jobs(record.site()) => {
                let (_, entry) = Trail::at(log, position).boundary(Direction::Forward)?;
                self.outline.header(program.locate(entry.site())?.0)
            }
            _ => self.outline.focus(record.site()),
        };
        Some(Cause { step: log.steps_before(position), span: span? })
    }

    fn creation(&mut self, object: Object) -> Option<Position> {
        let log = &self.run.log;
        *self.memo.creations.entry(object).or_insert_with(|| {
            let records = [false, true].map(|promoted| Record::create(object, promoted));
            let may_have = |chunk: &Chunk| {
                chunk.records.contains(&records[0])
                    || (chunk.summary.promoted > 0 && chunk.records.contains(&records[1]))
            };
            search::find(log, Position::default()..log.end(), Direction::Forward, may_have, |entry| {
                records.contains(&entry.record)
            })
        })
    }

    /// The first write to a slot in a range, or going back the last.
    pub(super) fn find_write(
        &mut self,
        address: Address,
        range: Range<Position>,
        direction: Direction,
    ) -> Option<Position> {
        match address {
            Address::Heap(cells) => self.find_heap_write(cells, range, direction),
            Address::Stack { frame, function, slot } => {
                let watch = StackWatch {
                    reader: Reader::new(self.playback.machine, &self.run),
                    frame,
                    function,
                    slot: slot.into(),
                };
                watch.find(range, direction)
            }
        }
    }

    fn find_heap_write(&mut self, cells: Cells, range: Range<Position>, direction: Direction) -> Option<Position> {
        let log = self.run.log.clone();
        let may_have = |chunk: &Chunk| [cells.first, cells.last].into_iter().any(|cell| search::writes_to(chunk, cell));
        let matches = |Entry { record, value }| {
            record.kind() == RecordKind::Write
                && [cells.first, cells.last].contains(&record.location())
                && value & cells.mask != 0
        };
        let write = search::find(&log, range.clone(), direction, may_have, matches);
        if (write.is_some() && direction == Direction::Back) || cells.owner.0 < self.playback.machine.library_cells {
            return write;
        }
        // A literal's fields take no writes. An object that `new` makes has none until its constructor gives it some.
        let is_filled = |&position: &Position| {
            let mut after = log.cursor(position).skip(1).map(|entry| entry.record.kind());
            after.find(|&kind| kind != RecordKind::Write) != Some(RecordKind::Enter)
        };
        self.creation(cells.owner).filter(|position| range.contains(position)).filter(is_filled).or(write)
    }
}

/// Finds the writes to a slot of one frame, which takes knowing the stacks along the way.
struct StackWatch<'a> {
    reader: Reader<'a>,
    frame: FrameId,
    function: FunctionId,
    slot: usize,
}

/// A thread's frames, with the ids that have been asked for so far.
#[derive(Default)]
struct Stack {
    frames: Vec<FrameState>,
    ids: Vec<FrameId>,
}

impl StackWatch<'_> {
    fn find(&self, range: Range<Position>, direction: Direction) -> Option<Position> {
        if direction == Direction::Forward {
            return self.scan(range, direction);
        }
        // Stacks can only be followed forwards, so it tries ever longer stretches, each before the last.
        let (mut end, mut chunks) = (range.end, 1);
        while range.start < end {
            let start = range.start.max(Position { chunk: end.chunk.saturating_sub(chunks), ..Position::default() });
            if let Some(found) = self.scan(start..end, direction) {
                return Some(found);
            }
            (end, chunks) = (start, chunks * 4);
        }
        None
    }

    fn is_of_function(&self, frame: &FrameState) -> bool {
        self.reader.code_of(frame.slot(0)).unwrap_or(&self.reader.run.program.script).id == self.function
    }

    fn is_watched(&self, position: Position, thread: ThreadId, stack: &mut Stack) -> bool {
        if stack.frames.last().is_some_and(|frame| self.becomes_watched(position, frame)) {
            return true;
        }
        let callers = stack.frames.len().saturating_sub(1);
        for depth in stack.ids.len()..callers {
            stack.ids.push(frame_id(&self.reader, thread, &stack.frames[..=depth], stack.ids.last().copied()));
        }
        frame_id(&self.reader, thread, &stack.frames, stack.ids[..callers].last().copied()) == self.frame
    }

    /// A generator or an async call gets its id only after its arguments, with the object that it is saved in.
    fn becomes_watched(&self, position: Position, frame: &FrameState) -> bool {
        let mut trail = Trail::at(&self.reader.run.log, position);
        while self.reader.is_coroutine(frame.slot(0)) {
            match trail.forward(|_| false) {
                Some((_, Met::Own(Entry { record, .. })))
                    if record.kind() == RecordKind::Create && self.reader.kind(record.object()) == NodeKind::Frame =>
                {
                    return FrameId(self.reader.store.name(record.object())) == self.frame;
                }
                Some((_, Met::Own(entry))) if entry.record.is_stop() => break,
                Some((_, Met::Edge(_))) | None => break,
                _ => {}
            }
        }
        false
    }

    fn scan(&self, range: Range<Position>, direction: Direction) -> Option<Position> {
        let run = &self.reader.run;
        let code = run.program.code(self.function)?;
        let mut stacks: Vec<Stack> =
            run.log.stacks_at(range.start).into_iter().map(|frames| Stack { frames, ids: Vec::new() }).collect();
        let mut found = None;
        for (index, (chunk, mut at, end)) in (range.start.chunk..).zip(run.log.pieces(range.start, range.end)) {
            let (thread, summary) = (chunk.strand.thread, &chunk.summary);
            stacks.resize_with(stacks.len().max(thread.0 as usize + 1), Stack::default);
            let stack = &mut stacks[thread.0 as usize];
            let floor = stack.frames.len().saturating_sub(summary.closes as usize);
            let is_unconcerned = (at, end) == (Default::default(), chunk.end())
                && summary.opens == 0
                && !stack.frames[floor.saturating_sub(1)..].iter().any(|frame| self.is_of_function(frame))
                && !summary.sites.iter().any(|site| code.sites.contains_key(site));
            if is_unconcerned {
                stack.frames.truncate(floor);
                stack.ids.truncate(floor);
                summary.net.iter().for_each(|&entry| FrameState::redo(&mut stack.frames, entry));
                continue;
            }
            while at < end {
                let position = Position { chunk: index, offset: at };
                let entry = chunk.next(&mut at)?;
                FrameState::redo(&mut stack.frames, entry);
                stack.ids.truncate(stack.frames.len());
                if entry.local().is_some_and(|(slot, _)| slot == self.slot)
                    && stack.frames.last().is_some_and(|frame| self.is_of_function(frame))
                    && self.is_watched(position, thread, stack)
                    && !self.only_restores(position, stack)
                {
                    found = Some(position);
                    if direction == Direction::Forward {
                        return found;
                    }
                }
            }
        }
        found
    }

    /// Whether a write only puts back what a suspended frame had.
    fn only_restores(&self, position: Position, stack: &Stack) -> bool {
        let run = &self.reader.run;
        let next_boundary = || run.log.cursor(position).find(|entry| is_boundary(entry.record));
        stack.frames.last().is_some_and(|frame| frame.site.is_none())
            && next_boundary().is_some_and(|entry| is_resumption(run, entry))
    }
}
