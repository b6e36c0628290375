//! The part of the log that a region takes, and its id.

use std::rc::Rc;

use crate::bytecode::{Code, Place};
use crate::history::{Chunk, FrameState, Log, Offset, Position, Record, RecordKind};
use crate::session::Run;
use crate::views::timeline::search::{self, Direction};
use crate::views::timeline::trail::{Met, Trail, is_boundary, is_quiet, net_delta};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Call,
    /// An index into the code's loops.
    Loop(u16),
    /// The same, with the number of the turn.
    Turn(u16, u32),
}

#[derive(Clone)]
pub struct Extent {
    pub part: Part,
    pub code: Rc<Code>,
    /// Before a call's `Enter`, or the first boundary of a loop or turn.
    pub start: Position,
    pub end: Position,
    /// Its last record closes the frame.
    pub is_closed: bool,
}

/// A frame as a call leaves it, and the position of its first boundary.
pub fn frame_at_entry(log: &Log, enter: Position) -> (FrameState, Position) {
    let (mut cursor, mut stack) = (log.cursor(enter), Vec::new());
    while cursor.peek().is_some_and(|record| !is_boundary(record))
        && let Some(entry) = cursor.next()
    {
        FrameState::redo(&mut stack, entry);
    }
    (stack.pop().unwrap_or_default(), cursor.position())
}

/// The indices of the loops around a place, innermost first.
pub fn loops_around(code: &Code, place: &Place) -> impl Iterator<Item = u16> {
    std::iter::successors(place.innermost_loop, |&inner| code.loops[usize::from(inner)].parent)
}

/// Whether every boundary of this code that a chunk passes is at a place of some sort.
pub fn stays(chunk: &Chunk, code: &Code, is_within: impl Fn(&Place) -> bool) -> bool {
    is_quiet(chunk) || chunk.summary.sites.iter().all(|&site| code.place_of(site).is_none_or(&is_within))
}

pub fn boundary_place(code: &Code, record: Record) -> Option<&Place> {
    is_boundary(record).then(|| code.place_of(record.site()))?
}

impl Extent {
    pub fn of_call(run: &Run, enter: Position) -> Option<Extent> {
        let close = Trail::past(&run.log, enter).edge(Direction::Forward);
        Extent::between(run, enter, close.map(|(position, _)| position))
    }

    /// A call, from its `Enter` to the record that closes it, if one does.
    pub fn between(run: &Run, enter: Position, close: Option<Position>) -> Option<Extent> {
        let first = run.log.cursor(enter).find(|entry| is_boundary(entry.record))?;
        let code = run.program.locate(first.record.site())?.0.clone();
        let end = close.map_or(run.log.end(), |close| search::past(&run.log, close));
        Some(Extent { part: Part::Call, code, start: enter, end, is_closed: close.is_some() })
    }

    /// A loop, from a boundary in it to the first outside.
    pub fn of_loop(log: &Log, code: &Rc<Code>, index: u16, start: Position) -> Extent {
        let mut trail = Trail::past(log, start);
        let is_within = |place: &Place| loops_around(code, place).any(|around| around == index);
        let (end, is_closed) = loop {
            match trail.forward(|chunk| stays(chunk, code, is_within)) {
                None => break (log.end(), false),
                Some((position, Met::Edge(_))) => break (search::past(log, position), true),
                Some((position, Met::Own(entry)))
                    if boundary_place(code, entry.record).is_some_and(|place| !is_within(place)) =>
                {
                    break (position, false);
                }
                Some(_) => {}
            }
        };
        Extent { part: Part::Loop(index), code: code.clone(), start, end, is_closed }
    }

    /// The innermost loop of which it is a part, and that loop's counter.
    pub fn level(&self) -> Option<(u16, usize)> {
        let (Part::Loop(index) | Part::Turn(index, _)) = self.part else { return None };
        Some((index, self.code.loops[usize::from(index)].counter.into()))
    }

    /// Of a loop: the start of the turn after the one at a position, or going back, of that turn itself.
    pub fn turn_edge(&self, log: &Log, from: Position, direction: Direction) -> Option<Position> {
        let (_, counter) = self.level()?;
        let mut trail = Trail::at(log, from);
        let skip = |chunk: &Chunk| net_delta(chunk, counter) == 0 && !self.has_edge_in(log, chunk);
        loop {
            let (position, met) =
                trail.go(direction, skip).filter(|(position, _)| (self.start..self.end).contains(position))?;
            if matches!(met, Met::Own(entry) if entry.local().is_some_and(|(slot, _)| slot == counter)) {
                return Trail::at(log, position).boundary(Direction::Forward).map(|(start, _)| start);
            }
        }
    }

    /// Of a loop: the turn that starts at a position.
    pub fn turn(&self, log: &Log, start: Position, number: u32) -> Extent {
        let end = self.turn_edge(log, start, Direction::Forward).unwrap_or(self.end);
        let part = Part::Turn(self.level().map_or(0, |(index, _)| index), number);
        Extent { part, code: self.code.clone(), start, end, is_closed: self.is_closed && end == self.end }
    }

    pub fn has_edge_in(&self, log: &Log, chunk: &Chunk) -> bool {
        [self.start, self.end]
            .iter()
            .any(|edge| log.chunks().get(edge.chunk).is_some_and(|own| std::ptr::eq(&**own, chunk)))
    }

    pub fn id(&self) -> String {
        let start = format!("{}.{}", self.start.chunk, self.start.offset.record);
        match self.part {
            Part::Call => start,
            Part::Loop(index) => format!("{start}.{index}"),
            Part::Turn(index, number) => format!("{start}.{index}.{number}"),
        }
    }

    pub fn parse(run: &Run, id: &str) -> Option<Extent> {
        let numbers: Vec<u32> = id.split('.').map(|part| part.parse().ok()).collect::<Option<_>>()?;
        let [chunk, record, ref rest @ ..] = numbers[..] else { return None };
        let (records, mut offset) = (run.log.chunks().get(chunk as usize)?, Offset::default());
        while offset.record < record {
            records.next(&mut offset)?;
        }
        let (start, record) = (Position { chunk: chunk as usize, offset }, *records.records.get(record as usize)?);
        let Some(&index) = rest.first() else {
            return (record.kind() == RecordKind::Enter).then(|| Extent::of_call(run, start))?;
        };
        let code = is_boundary(record).then(|| run.program.locate(record.site()))??.0;
        let index = loops_around(code, boundary_place(code, record)?).find(|&around| u32::from(around) == index)?;
        let rest_of_loop = Extent::of_loop(&run.log, code, index, start);
        match rest[1..] {
            [] => Some(rest_of_loop),
            [number] => Some(rest_of_loop.turn(&run.log, start, number)),
            _ => None,
        }
    }
}
