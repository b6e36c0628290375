//! What the earlier calls of a statement gave, while it waits for a later one.
//!
//! In `merge(sort(left), sort(right))` no variable holds the sorted left half. Operands are not in the log, but returns are.

use std::ops::Range;

use super::calls::{Call, Spot};
use super::fields::{Field, Held, Name};
use super::preview::shortened;
use super::reader::Reader;
use super::variables::result;
use crate::bytecode::Instruction;
use crate::history::{FrameState, Position, RecordKind, SiteId};
use crate::value::{Atom, Value};
use crate::views::timeline::search::Direction;
use crate::views::timeline::trail::{Met, Trail, is_boundary};

/// So many frames, from the innermost on, are looked at, and in each so many instructions and calls back.
const MOST_FRAMES: usize = 24;
const REACH: usize = 200;
const LONGEST_NAME: usize = 60;

struct EarlierCall {
    site: SiteId,
    span: Range<usize>,
    /// Its callee, as written.
    callee: Atom,
}

impl Reader<'_> {
    /// Adds them to the variables of each frame of the running thread, under the text of the call.
    pub fn add_results(&mut self, spot: Spot, frames: &mut [(Call, Vec<Field>)]) {
        let stack: Vec<_> =
            frames.iter().map(|(call, _)| call).enumerate().filter(|(_, call)| call.thread == spot.thread).collect();
        let waiting = stack.windows(2).rev().take(MOST_FRAMES);
        let mut callers: Vec<_> = waiting.map(|pair| (pair[0].0, self.earlier_calls(pair[1].1.state.call))).collect();
        while callers.pop_if(|(_, earlier)| earlier.is_empty()).is_some() {}

        let run = self.run.clone();
        let mut trail = Trail::at(&run.log, spot.position);
        for (frame, earlier) in callers {
            trail.edge(Direction::Back);
            if earlier.is_empty() {
                continue;
            }
            let variables = &mut frames[frame].1;
            let first = variables.len();
            for (enter, site) in calls_since_boundary(trail.clone()).take(REACH) {
                let Some(call) = earlier.iter().find(|call| call.site == site) else { continue };
                let Some(value) = self.result_of(enter, call.callee) else { continue };
                let words: Vec<_> = run.source.text()[call.span.clone()].split_whitespace().collect();
                let name = Name::Variable(shortened(&words.join(" "), LONGEST_NAME).into());
                variables.insert(first, Field::fixed(name, Held::Value(value)));
            }
            number_repeats(&mut variables[first..]);
        }
    }

    /// Those of a call's statement that come before it, and whose results no other call has taken.
    fn earlier_calls(&self, running: SiteId) -> Vec<EarlierCall> {
        use Instruction::*;
        let (Some((code, at)), Some(span)) = (self.run.program.locate(running), self.run.span(running)) else {
            return Vec::new();
        };
        let (mut earlier, mut later_start) = (Vec::new(), span.start);
        for (instruction, place) in code.instructions[..at as usize].iter().zip(&code.places).rev().take(REACH) {
            match *instruction {
                Step(_) | Mark(_) => break,
                Call(_, callee) | Construct(_, callee) | CallSpread(callee) | ConstructSpread(callee) => {
                    if let Some(span) = self.run.span(place.site).filter(|span| span.end <= later_start) {
                        later_start = span.start;
                        earlier.push(EarlierCall { site: place.site, span, callee });
                    }
                }
                _ => {}
            }
        }
        earlier
    }

    /// `None` unless the frame that opens there is the callee's own. What a callback returns is not what `map` does.
    fn result_of(&mut self, enter: Position, callee: Atom) -> Option<Value> {
        let (run, mut opened) = (self.run.clone(), Vec::new());
        let entrance = run.log.cursor(enter).take_while(|entry| !is_boundary(entry.record));
        entrance.for_each(|entry| FrameState::redo(&mut opened, entry));
        let [function, this] = [0, 1].map(|slot| opened.first().map_or(Value::ABSENT, |frame| frame.slot(slot)));
        let is_callee = self.function_name(function)? == self.store.text(callee).rsplit('.').next()?;
        let code = self.code_of(function).filter(|_| is_callee && !self.is_coroutine(function))?;
        let (_, end) = Trail::past(&run.log, enter).edge(Direction::Forward)?;
        Some(result(code, this, end)).filter(|value| end.record.kind() == RecordKind::Return && !value.is_absent())
    }
}

/// The latest first.
fn calls_since_boundary(mut trail: Trail<'_>) -> impl Iterator<Item = (Position, SiteId)> {
    std::iter::from_fn(move || {
        loop {
            match trail.back(|_| false)? {
                (enter, Met::Call(site)) => return Some((enter, site)),
                (_, Met::Own(entry)) if !is_boundary(entry.record) => {}
                _ => return None,
            }
        }
    })
}

/// The shell tells a frame's slots apart by their names.
fn number_repeats(fields: &mut [Field]) {
    let mut seen = Vec::new();
    for field in fields {
        if let Name::Variable(name) = &mut field.name {
            seen.push(name.clone());
            let count = seen.iter().filter(|other| *other == name).count();
            if count > 1 {
                *name = format!("{name} #{count}").into();
            }
        }
    }
}
