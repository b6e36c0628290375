//! The calls and loops directly inside a call or a turn.

use std::ops::Range;

use super::extent::{Extent, Part, boundary_place, loops_around, stays};
use crate::history::{Chunk, Position};
use crate::session::Run;
use crate::views::timeline::search;
use crate::views::timeline::trail::{Met, Trail};

pub enum Child {
    /// The position of its `Enter`. Where it ends is looked up only if it is wanted.
    Call(Position),
    Loop(Extent),
}

pub struct Children<'a> {
    run: &'a Run,
    parent: Extent,
    /// `None` after the last.
    trail: Option<Trail<'a>>,
    passed: u32,
}

impl<'a> Children<'a> {
    pub fn of(run: &'a Run, parent: &Extent) -> Self {
        let trail = if parent.part == Part::Call {
            Trail::past(&run.log, parent.start)
        } else {
            Trail::at(&run.log, parent.start)
        };
        Children { run, parent: parent.clone(), trail: Some(trail), passed: 0 }
    }

    /// The next child with its index. Calls that are not wanted may be only counted.
    fn next(&mut self, wanted: &Range<u32>) -> Option<(Child, u32)> {
        let (log, parent) = (&*self.run.log, &self.parent);
        let (code, level) = (&parent.code, parent.level().map(|(index, _)| index));
        let child = loop {
            let skip = |chunk: &Chunk| {
                let after = self.passed + chunk.summary.floor_calls;
                let can_skip = (after == self.passed || after <= wanted.start || self.passed >= wanted.end)
                    && !parent.has_edge_in(log, chunk)
                    && (code.loops.is_empty() || stays(chunk, code, |place| place.innermost_loop == level));
                self.passed = if can_skip { after } else { self.passed };
                can_skip
            };
            match self.trail.as_mut()?.forward(skip).filter(|&(position, _)| position < parent.end)? {
                (_, Met::Edge(_)) => return None,
                (position, Met::Call(_)) => break Child::Call(position),
                (position, Met::Own(entry)) => {
                    let loops =
                        boundary_place(code, entry.record).into_iter().flat_map(|place| loops_around(code, place));
                    if let Some(index) = loops.take_while(|&around| Some(around) != level).last() {
                        let inner = Extent::of_loop(log, code, index, position);
                        self.trail = (inner.end < parent.end).then(|| Trail::at(log, inner.end));
                        break Child::Loop(inner);
                    }
                }
            }
        };
        self.passed += 1;
        Some((child, self.passed - 1))
    }

    pub fn any(mut self) -> bool {
        self.next(&(0..1)).is_some()
    }

    /// Those that are wanted, and how many there are in all.
    pub fn page(mut self, wanted: Range<u32>) -> (Vec<Extent>, u32) {
        let mut extents = Vec::new();
        while let Some((child, index)) = self.next(&wanted) {
            extents.extend(match child {
                _ if !wanted.contains(&index) => None,
                Child::Call(enter) => Extent::of_call(self.run, enter),
                Child::Loop(inner) => Some(inner),
            });
        }
        (extents, self.passed)
    }

    /// The call that starts at a position of the parent's frame, or the loop that it is in, with its index.
    pub fn around(mut self, target: Position) -> Option<(Child, u32)> {
        // Chunks in which the parent starts or ends are read, and the search ends with the parent.
        (self.parent.start, self.parent.end) = (target, search::past(&self.run.log, target));
        std::iter::from_fn(|| self.next(&(0..0))).find(|(child, _)| match child {
            Child::Call(enter) => *enter == target,
            Child::Loop(inner) => target < inner.end,
        })
    }
}
