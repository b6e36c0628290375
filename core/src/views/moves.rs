//! Where the step keys lead, in both directions.

use super::Viewer;
use super::outline::passes_any;
use super::picture::address::Address;
use super::timeline::search::{self, Direction};
use super::timeline::trail::{Met, Trail, is_quiet};
use crate::history::{Chunk, Entry, Position, RecordKind, SiteId};
use crate::machine::Ending;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    /// To the neighbouring step, of whatever thread.
    Into,
    /// To the neighbouring step of the same frame, or else of its caller.
    Over,
    /// To the neighbouring step of the caller.
    Out,
    Continue,
}

#[derive(Clone, Debug)]
pub struct Move {
    pub step: u32,
    pub direction: Direction,
    pub by: Stride,
    /// Lines.
    pub breakpoints: Vec<u32>,
    /// Locations of slots.
    pub watchpoints: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Step,
    Breakpoint,
    Watchpoint,
    Start,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arrival {
    pub step: u32,
    pub reason: Reason,
}

impl Viewer<'_> {
    /// A breakpoint stops a move before its line. A watchpoint stops it as soon as it has crossed a write.
    pub fn travel(&mut self, request: &Move) -> Arrival {
        let (from, direction) = (request.step.min(self.steps()), request.direction);
        let (last, neighbour, at_last) = match direction {
            Direction::Forward => (self.steps(), from + 1, Reason::End),
            Direction::Back => (0, from.saturating_sub(1), Reason::Start),
        };
        let step = match request.by {
            _ if from == last => return Arrival { step: last, reason: at_last },
            Stride::Into => neighbour,
            Stride::Continue => last,
            by => self.stride(from, direction, by).map_or(last, |position| self.run.log.steps_before(position)),
        };
        let mut arrival = Arrival { step, reason: if step == last { at_last } else { Reason::Step } };
        if let Some(step) = self.breakpoint_between(from, arrival.step, &request.breakpoints) {
            arrival = Arrival { step, reason: Reason::Breakpoint };
        }
        for location in &request.watchpoints {
            let (log, to) = (self.run.log.clone(), arrival.step);
            let Some(address) = Address::parse(location, &self.playback.machine.store) else { continue };
            let range = log.position_of(from.min(to))..log.position_of(from.max(to));
            if let Some(write) = self.find_write(address, range, direction) {
                let step = log.steps_before(write) - u32::from(direction == Direction::Back);
                arrival = Arrival { step, reason: Reason::Watchpoint };
            }
        }
        arrival
    }

    /// The callbacks of a built-in or of the event loop have no caller to stop in, so one leads on to the next.
    fn stride(&self, from: u32, direction: Direction, by: Stride) -> Option<Position> {
        let log = &self.run.log;
        let start = log.position_of(from);
        if from == self.steps() && self.run.ending != Ending::Finished {
            return Some(log.position_of(from - 1));
        }
        let is_return = log.cursor(start).peek().is_some_and(|record| record.kind() == RecordKind::Return);
        let mut trail =
            if direction == Direction::Forward && !is_return { Trail::past(log, start) } else { Trail::at(log, start) };
        let own_call = Trail::at(log, start).edge(Direction::Back).map(|(_, enter)| enter.record.site());
        let (mut has_left, mut passed) = (false, start);
        loop {
            let may_stop = has_left || by == Stride::Over;
            let enters =
                |site| self.outline.runs_jobs(site) || (has_left && by == Stride::Over && Some(site) == own_call);
            let skip = |chunk: &Chunk| !may_stop || (is_quiet(chunk) && !chunk.summary.last_site.is_some_and(enters));
            let (position, met) = trail.follow(direction, skip)?;
            match met {
                Met::Own(entry) if entry.record.is_stop() && may_stop => return Some(position),
                Met::Edge(entry) if entry.record.is_stop() && may_stop && position != start => return Some(position),
                Met::Edge(_) => has_left = true,
                Met::Call(site) if may_stop && enters(site) => {
                    let from = if direction == Direction::Forward { position } else { passed };
                    return search::step_of_thread(log, trail.thread, from, direction);
                }
                _ => {}
            }
            passed = position;
        }
    }

    /// The first stop on the way from one step to another, not counting the step that it starts at.
    fn breakpoint_between(&self, from: u32, to: u32, lines: &[u32]) -> Option<u32> {
        let log = &self.run.log;
        let sites: Vec<SiteId> = lines.iter().flat_map(|&line| self.outline.breakpoint(line)).collect();
        let past = |step| search::past(log, log.position_of(step));
        let (range, direction) = match from < to {
            true => (past(from)..past(to), Direction::Forward),
            false => (log.position_of(to)..past(from.checked_sub(1)?), Direction::Back),
        };
        let may_have = |chunk: &Chunk| passes_any(chunk, &sites);
        let matches = |Entry { record, .. }| {
            matches!(record.kind(), RecordKind::Step | RecordKind::Mark) && sites.contains(&record.site())
        };
        let found = search::find(log, range, direction, may_have, matches)?;
        Some(log.steps_before(found))
    }
}
