//! The matcher. It recurses only into lookarounds, whose nesting the parser bounds.

use std::ops::Range;

use super::class::{self, Case, Class};
use super::compile::Instruction;
use super::parse::{Assertion, Repeat};
use super::{Captures, Regex};
use crate::unicode::{self, code_point_at, code_point_before};

const MAX_CHOICES: usize = 6_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exhausted {
    Fuel,
    Memory,
}

/// What a failure goes back through.
#[derive(Clone, Copy)]
enum Trail {
    Choice {
        next: u32,
        position: u32,
    },
    /// A run of characters that can still give some back, down to `shortest`.
    Run {
        next: u32,
        position: u32,
        shortest: u32,
    },
    Register {
        register: u32,
        value: u32,
    },
}

struct Matcher<'a> {
    instructions: &'a [Instruction],
    text: &'a [u16],
    unicode: bool,
    multiline: bool,
    case: Case,
    /// A count, or a position plus one. Zero is unset.
    registers: Vec<u32>,
    trail: Vec<Trail>,
    fuel: u64,
}

pub fn find(regex: &Regex, text: &[u16], starts: Range<usize>, fuel: &mut u64) -> Result<Option<Captures>, Exhausted> {
    let mut matcher = Matcher {
        instructions: &regex.program.instructions,
        text,
        unicode: regex.flags.has('u'),
        multiline: regex.flags.has('m'),
        case: regex.flags.case(),
        registers: vec![0; regex.program.registers],
        trail: Vec::new(),
        fuel: *fuel,
    };
    let found = matcher.search(starts);
    *fuel = matcher.fuel;
    Ok(found?.map(|whole| {
        [Some(whole)].into_iter().chain((1..regex.names.len()).map(|group| matcher.group(group))).collect()
    }))
}

impl Matcher<'_> {
    fn search(&mut self, starts: Range<usize>) -> Result<Option<Range<usize>>, Exhausted> {
        self.spend(self.registers.len() / 4)?;
        let is_anchored = !self.multiline && matches!(self.instructions[0], Instruction::Assert(Assertion::Start));
        let mut start = starts.start;
        // A match never begins in the middle of a pair.
        start -= usize::from(start > 0 && self.read(start - 1, false).is_some_and(|(_, end)| end > start));
        while start < starts.end {
            if let Some(end) = self.run(0, start)? {
                return Ok(Some(start..end));
            }
            let Some((_, next)) = self.read(start, false).filter(|_| !is_anchored) else { break };
            start = next;
        }
        Ok(None)
    }

    #[inline]
    fn spend(&mut self, fuel: usize) -> Result<(), Exhausted> {
        self.fuel = self.fuel.checked_sub(fuel as u64).ok_or(Exhausted::Fuel)?;
        Ok(())
    }

    /// The next character, and the position beyond it.
    #[inline]
    fn read(&self, position: usize, backward: bool) -> Option<(u32, usize)> {
        match (backward, self.unicode) {
            (false, false) => Some(((*self.text.get(position)?).into(), position + 1)),
            (true, false) => Some((self.text[position.checked_sub(1)?].into(), position - 1)),
            (false, true) => code_point_at(self.text, position).map(|(point, width)| (point, position + width)),
            (true, true) => code_point_before(self.text, position).map(|(point, width)| (point, position - width)),
        }
    }

    fn group(&self, group: usize) -> Option<Range<usize>> {
        let position = |register: usize| (self.registers[register] as usize).checked_sub(1);
        Some(position(2 * group)?..position(2 * group + 1)?)
    }

    fn set(&mut self, register: usize, value: u32) {
        let old = std::mem::replace(&mut self.registers[register], value);
        if old != value {
            self.trail.push(Trail::Register { register: register as u32, value: old });
        }
    }

    fn offer(&mut self, next: usize, position: usize) {
        self.trail.push(Trail::Choice { next: next as u32, position: position as u32 });
    }

    /// Gives the position at the `Accept`. After a failure the registers and the trail are as they were.
    fn run(&mut self, mut next: usize, mut position: usize) -> Result<Option<usize>, Exhausted> {
        let floor = self.trail.len();
        loop {
            self.spend(1)?;
            let instruction = &self.instructions[next];
            next += 1;
            let mut reached = Some(position);
            match *instruction {
                Instruction::Character { ref class, backward } => {
                    reached =
                        self.read(position, backward).filter(|&(point, _)| class.accepts(point)).map(|read| read.1);
                }
                Instruction::Run { ref class, repeat } => reached = self.read_run(class, repeat, next, position)?,
                Instruction::Fork(other) => self.offer(other, position),
                Instruction::Jump(target) => next = target,
                Instruction::Mark(register) => self.set(register, position as u32 + 1),
                Instruction::Clear(ref registers) => {
                    self.spend(registers.len() / 4)?;
                    registers.clone().for_each(|register| self.set(register, 0));
                }
                Instruction::Loop { .. } if self.trail.len() > MAX_CHOICES => return Err(Exhausted::Memory),
                Instruction::Loop { repeat, register, exit } => match self.registers[register] {
                    turns if turns < repeat.least => {}
                    turns if turns == repeat.most => next = exit,
                    _ if repeat.greedy => self.offer(exit, position),
                    _ => self.offer(std::mem::replace(&mut next, exit), position),
                },
                Instruction::Again { least, register, start } => {
                    let turns = self.registers[register];
                    reached = reached.filter(|_| turns < least || self.registers[register + 1] != position as u32 + 1);
                    self.set(register, turns + 1);
                    next = start;
                }
                Instruction::Look { negated, exit } => {
                    let is_found = self.look(std::mem::replace(&mut next, exit), position)?;
                    reached = reached.filter(|_| is_found != negated);
                }
                Instruction::Reference { group, backward } => reached = self.read_again(group, position, backward)?,
                Instruction::Assert(assertion) => reached = reached.filter(|_| self.holds(assertion, position)),
                Instruction::Accept => return Ok(reached),
            }
            match reached.map(|position| (next, position)).or_else(|| self.backtrack(floor)) {
                Some(state) => (next, position) = state,
                None => return Ok(None),
            }
        }
    }

    /// The instruction and position of the latest choice.
    #[inline]
    fn backtrack(&mut self, floor: usize) -> Option<(usize, usize)> {
        while self.trail.len() > floor {
            match self.trail.pop()? {
                Trail::Register { register, value } => self.registers[register as usize] = value,
                Trail::Choice { next, position } => return Some((next as usize, position as usize)),
                Trail::Run { next, position, shortest } => {
                    let position = self.read(position as usize, true)?.1;
                    self.offer_run(next as usize, position, shortest as usize);
                    return Some((next as usize, position));
                }
            }
        }
        None
    }

    fn offer_run(&mut self, next: usize, position: usize, shortest: usize) {
        if position > shortest {
            self.trail.push(Trail::Run { next: next as u32, position: position as u32, shortest: shortest as u32 });
        }
    }

    fn read_run(
        &mut self,
        class: &Class,
        repeat: Repeat,
        next: usize,
        start: usize,
    ) -> Result<Option<usize>, Exhausted> {
        let (mut count, mut position, mut shortest) = (0, start, start);
        while count < repeat.most
            && let Some((_, beyond)) = self.read(position, false).filter(|&(point, _)| class.accepts(point))
        {
            (count, position) = (count + 1, beyond);
            shortest = if count <= repeat.least { position } else { shortest };
        }
        self.spend(count as usize / 2)?;
        self.offer_run(next, position, shortest);
        Ok((count >= repeat.least).then_some(position))
    }

    /// A lookaround that matched keeps its groups, but is never tried another way.
    fn look(&mut self, body: usize, position: usize) -> Result<bool, Exhausted> {
        let floor = self.trail.len();
        let is_found = self.run(body, position)?.is_some();
        self.spend((self.trail.len() - floor) / 4)?;
        self.trail.extract_if(floor.., |entry| !matches!(entry, Trail::Register { .. })).for_each(drop);
        Ok(is_found)
    }

    /// Reads what a group matched once more.
    fn read_again(&mut self, group: usize, position: usize, backward: bool) -> Result<Option<usize>, Exhausted> {
        let earlier = self.group(group).unwrap_or_default();
        let Some(start) = position.checked_sub(if backward { earlier.len() } else { 0 }) else { return Ok(None) };
        let (mut there, mut here) = (earlier.start, start);
        while there < earlier.end {
            self.spend(1)?;
            match (self.read(there, false), self.read(here, false)) {
                (Some(old), Some(new)) if self.case.canonical(old.0) == self.case.canonical(new.0) => {
                    (there, here) = (old.1, new.1);
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(if backward { start } else { here }))
    }

    fn holds(&self, assertion: Assertion, position: usize) -> bool {
        let beside = |backward: bool| self.read(position, backward).map(|(point, _)| point);
        let is_edge = |point: Option<u32>| {
            point.is_none_or(|point| self.multiline && unicode::contains(&class::LINE_ENDS, point))
        };
        let is_word = |point: u32| unicode::contains(&class::WORD, self.case.canonical(point));
        match assertion {
            Assertion::Start => is_edge(beside(true)),
            Assertion::End => is_edge(beside(false)),
            _ => {
                (beside(true).is_some_and(is_word) != beside(false).is_some_and(is_word))
                    == (assertion == Assertion::Boundary)
            }
        }
    }
}
