//! The call tree: calls, loops and their turns. It is never built; each question is answered from the log.

mod children;
mod extent;
mod turns;

use std::ops::Range;

use self::children::{Child, Children};
use self::extent::{Extent, Part};
use super::Viewer;
use super::picture::effects::is_resumption;
use super::picture::preview::shortened;
use super::picture::reader::Reader;
use super::picture::variables::result;
use super::timeline::search::{self, Direction};
use super::timeline::trail::{Trail, is_suspension};
use crate::bytecode::Role;
use crate::history::{Position, RecordKind, ThreadId};
use crate::machine::Ending;
use crate::sorting::SortedMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegionKind {
    Call,
    Loop,
    Turn,
}

/// Where a region lies in the run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegionSpan {
    /// Good until the next run.
    pub id: String,
    pub kind: RegionKind,
    pub line: u32,
    pub first_step: u32,
    pub last_step: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub span: RegionSpan,
    pub label: String,
    pub result: Option<String>,
    pub has_children: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Page {
    pub regions: Vec<Region>,
    pub total: u32,
}

const LONGEST_HEADER: usize = 48;

impl Viewer<'_> {
    /// Some of the children of a region, or of the program. There are none for an id that names no region.
    pub fn regions(&mut self, parent: Option<&str>, wanted: Range<u32>) -> Page {
        let run = self.run.clone();
        let extent = match parent {
            Some(id) => Extent::parse(&run, id),
            None => Extent::of_call(&run, Position::default()),
        };
        let Some(extent) = extent else { return Page::default() };
        let (mut extents, mut total) = match extent.part {
            Part::Loop(_) => turns::page(&run, &extent, wanted.clone()),
            _ => Children::of(&run, &extent).page(wanted.clone()),
        };
        for (_, start) in self.thread_starts().into_iter().filter(|_| parent.is_none()) {
            extents.extend(wanted.contains(&total).then(|| Extent::of_call(&run, start)).flatten());
            total += 1;
        }
        Page { regions: extents.iter().map(|extent| self.region(extent)).collect(), total }
    }

    /// The regions around a step, outermost first, each with its index among its siblings.
    pub fn region_path(&self, step: u32) -> Vec<(RegionSpan, u32)> {
        let (run, log) = (&*self.run, &*self.run.log);
        if step >= log.steps() && (run.ending == Ending::Finished || log.steps() == 0) {
            return Vec::new();
        }
        let position = log.position_of(step.min(log.steps() - 1));
        let (mut back, mut forward) = (Trail::at(log, position), Trail::at(log, position));
        let mut calls = Vec::new();
        while let Some((start, _)) = back.edge(Direction::Back) {
            calls.extend(Extent::between(run, start, forward.edge(Direction::Forward).map(|(close, _)| close)));
        }

        let frames = log.stacks_at(position).swap_remove(back.thread.0 as usize);
        let mut index = self.index_of_thread(back.thread);
        let mut path = Vec::new();
        for frame in frames {
            let Some(mut parent) = calls.pop() else { break };
            let target = calls.last().map_or(position, |callee| callee.start);
            path.extend(index.take().map(|index| (self.span(&parent), index)));
            while let Some((child, number)) = Children::of(run, &parent).around(target) {
                let Child::Loop(inner) = child else {
                    index = Some(number);
                    break;
                };
                let Some((turn, turn_index)) = turns::around(run, &inner, target, &frame) else { break };
                path.extend([(self.span(&inner), number), (self.span(&turn), turn_index)]);
                parent = turn;
            }
        }
        path
    }

    /// The first call of each thread but the first. They follow the program's own children.
    fn thread_starts(&self) -> Vec<(ThreadId, Position)> {
        let log = &self.run.log;
        let mut starts = SortedMap::default();
        for (index, chunk) in log.chunks().iter().enumerate().filter(|(_, chunk)| chunk.strand.thread != ThreadId(0)) {
            if starts.get(&chunk.strand.thread).is_none() {
                let range =
                    Position { chunk: index, ..Position::default() }..Position { chunk: index, offset: chunk.end() };
                let enter = search::find(
                    log,
                    range,
                    Direction::Forward,
                    |_| true,
                    |entry| entry.record.kind() == RecordKind::Enter,
                );
                if let Some(enter) = enter {
                    starts.insert(chunk.strand.thread, enter);
                }
            }
        }
        starts.into_entries()
    }

    fn index_of_thread(&self, thread: ThreadId) -> Option<u32> {
        let earlier =
            (thread != ThreadId(0)).then(|| self.thread_starts().iter().position(|start| start.0 == thread))??;
        let program = Extent::of_call(&self.run, Position::default())?;
        Some(Children::of(&self.run, &program).page(0..0).1 + earlier as u32)
    }

    fn span(&self, extent: &Extent) -> RegionSpan {
        let (log, source) = (&self.run.log, &self.run.source);
        let line_of = |node| source.span(node).map(|span| source.line_of(span.start));
        let (kind, line) = match extent.part {
            Part::Call => {
                let call = log
                    .cursor(extent.start)
                    .peek()
                    .map(|enter| enter.site())
                    .filter(|&site| !self.outline.runs_jobs(site));
                (
                    RegionKind::Call,
                    call.and_then(|site| self.outline.line_of(site)).or_else(|| line_of(extent.code.node)),
                )
            }
            Part::Loop(index) => (RegionKind::Loop, line_of(extent.code.loops[usize::from(index)].node)),
            Part::Turn(index, _) => (RegionKind::Turn, line_of(extent.code.loops[usize::from(index)].node)),
        };
        let thread = search::thread_at(log, extent.start);
        let [first, last] = [(extent.start, Direction::Forward), (extent.end, Direction::Back)]
            .map(|(from, direction)| search::step_of_thread(log, thread, from, direction).unwrap_or(from));
        let first_step = log.steps_before(first);
        RegionSpan {
            id: extent.id(),
            kind,
            line: line.unwrap_or(1),
            first_step,
            last_step: log.steps_before(last).max(first_step),
        }
    }

    fn region(&mut self, extent: &Extent) -> Region {
        let (label, result) = match extent.part {
            Part::Call => (self.call_label(extent), self.call_result(extent)),
            Part::Loop(index) => {
                let header = self
                    .run
                    .source
                    .span(extent.code.loops[usize::from(index)].node)
                    .map(|span| self.outline.opening(span));
                (shortened(&self.run.source.text()[header.unwrap_or_default()], LONGEST_HEADER), None)
            }
            Part::Turn(..) if self.only_ends_loop(extent) => ("last test".into(), None),
            Part::Turn(_, number) => (format!("turn {number}"), None),
        };
        let has_children = matches!(extent.part, Part::Loop(_)) || Children::of(&self.run, extent).any();
        Region { span: self.span(extent), label, result, has_children }
    }

    /// Whether a turn is nothing but the test that fails.
    fn only_ends_loop(&self, turn: &Extent) -> bool {
        let mut trail = Trail::at(&self.run.log, turn.start);
        let mut next_role = || Some(self.run.program.place_of(trail.boundary(Direction::Forward)?.1.site())?.role);
        next_role() == Some(Role::Test) && next_role() == Some(Role::LoopEnd)
    }

    /// With the arguments as they were at the call.
    fn call_label(&mut self, call: &Extent) -> String {
        let (frame, first) = extent::frame_at_entry(&self.run.log, call.start);
        self.playback.move_to(first);
        let thread = search::thread_at(&self.run.log, call.start);
        let is_root = thread != ThreadId(0) && Trail::at(&self.run.log, call.start).edge(Direction::Back).is_none();
        let prefix = if is_root { format!("thread {}: ", self.thread_name(thread)) } else { String::new() };
        let mut reader = Reader::new(self.playback.machine, &self.run);
        let name = prefix + &reader.call_name(&call.code, &frame);
        if self.run.log.cursor(first).next().is_some_and(|entry| is_resumption(&self.run, entry)) {
            return format!("{name} resumes");
        }
        let entrance = call.code.entrance;
        let mut arguments: Vec<String> =
            (0..usize::from(entrance.parameters)).map(|index| reader.brief(frame.slot(2 + index))).collect();
        arguments.extend(entrance.rest.map(|slot| format!("...{}", reader.brief(frame.slot(slot.into())))));
        format!("{name}({})", arguments.join(", "))
    }

    fn call_result(&mut self, call: &Extent) -> Option<String> {
        let mut cursor = self.run.log.cursor(call.end);
        let close = cursor.previous().filter(|_| call.is_closed)?;
        if close.record.kind() == RecordKind::Leave {
            return Some(if is_suspension(close.record) { "paused" } else { "threw" }.into());
        }
        let this = extent::frame_at_entry(&self.run.log, call.start).0.slot(1);
        self.playback.move_to(cursor.position());
        Some(Reader::new(self.playback.machine, &self.run).brief(result(&call.code, this, close)))
    }
}
