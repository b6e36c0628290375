//! The runs of a line, numbered in the order in which they start, and the moment just after each.

use super::search::{self, Direction};
use super::trail::{Met, Trail, is_boundary, is_quiet};
use crate::history::{Chunk, Log, Position, Record, RecordKind, SiteId};
use crate::views::Viewer;
use crate::views::outline::{Line, passes_any};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Visit {
    /// The next step once the line is done.
    pub step: u32,
    /// The line's own last step, unless `step` itself is what to show.
    pub last_step: Option<u32>,
    /// From 1.
    pub visit: u32,
    pub visits: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Which {
    /// From 1.
    Number(u32),
    /// The closest to a step, in that step's own call if the line runs there.
    Near(u32),
    Last,
}

/// How a run of a line ended.
pub struct Finish {
    /// Where its frame went on to something else.
    pub end: Position,
    /// Its last step, if the frame passed a boundary after it.
    pub last_step: Option<Position>,
    pub next_step: Position,
}

fn is_head(line: &Line, record: Record) -> bool {
    is_boundary(record) && record.kind() != RecordKind::Resume && line.heads.contains(&record.site())
}

fn passes(chunk: &Chunk, sites: &[SiteId]) -> u32 {
    let counted = chunk.summary.sites.iter().zip(&chunk.summary.passes);
    counted.filter(|(site, _)| sites.contains(site)).map(|(_, &passes)| u32::from(passes)).sum()
}

/// The runs of one line.
pub struct Runs<'a> {
    log: &'a Log,
    line: &'a Line,
    /// How many start before each chunk, and before the end.
    before: Vec<u32>,
}

impl<'a> Runs<'a> {
    pub fn of(log: &'a Log, line: &'a Line) -> Self {
        let totals = log.chunks().iter().scan(0, |total, chunk| {
            *total += passes(chunk, &line.heads);
            Some(*total)
        });
        Runs { log, line, before: std::iter::once(0).chain(totals).collect() }
    }

    /// The first start from a position on.
    pub fn next_start(&self, from: Position) -> Option<Position> {
        let may_have = |chunk: &Chunk| passes_any(chunk, &self.line.heads);
        search::find(self.log, from..self.log.end(), Direction::Forward, may_have, |entry| {
            is_head(self.line, entry.record)
        })
    }

    fn count(&self) -> u32 {
        self.before[self.before.len() - 1]
    }

    fn count_before(&self, position: Position) -> u32 {
        let chunk = self.log.chunks().get(position.chunk);
        let records = chunk.map_or(&[][..], |chunk| &chunk.records[..position.offset.record as usize]);
        self.before[position.chunk] + records.iter().filter(|&&record| is_head(self.line, record)).count() as u32
    }

    fn start_of(&self, visit: u32) -> Option<Position> {
        let chunk = self.before.partition_point(|&before| before < visit).checked_sub(1)?;
        let mut passed = self.before[chunk];
        let range = Position { chunk, ..Position::default() }..self.log.end();
        search::find(
            self.log,
            range,
            Direction::Forward,
            |_| true,
            |entry| {
                passed += u32::from(is_head(self.line, entry.record));
                passed == visit
            },
        )
    }

    /// The nearest start in the frame that is current at a position, or else in the closest caller that has one.
    fn starts_in_frame(&self, position: Position) -> Vec<Position> {
        let mut trails = [Direction::Back, Direction::Forward].map(|way| (way, Trail::at(self.log, position)));
        for _ in 0..CALLERS_TRIED {
            let found = trails.iter_mut().filter_map(|(way, trail)| {
                loop {
                    match trail.follow(*way, |chunk| !passes_any(chunk, &self.line.heads) || is_quiet(chunk))? {
                        (position, Met::Own(entry)) if is_head(self.line, entry.record) => return Some(position),
                        (_, Met::Edge(_)) => return None,
                        _ => {}
                    }
                }
            });
            let found: Vec<_> = found.collect();
            if !found.is_empty() {
                return found;
            }
        }
        Vec::new()
    }

    /// Where the run that starts at a position ends.
    pub fn finish(&self, start: Position) -> Finish {
        let mut trail = Trail::past(self.log, start);
        let (mut last_step, mut end) =
            (self.log.cursor(start).peek().filter(|head| head.is_stop()).map(|_| start), None);
        let skip = |chunk: &Chunk| self.line.is_closing || is_quiet(chunk);
        let left_at = loop {
            match trail.follow(Direction::Forward, skip) {
                None => break self.log.end(),
                Some((position, Met::Edge(_))) => break position,
                Some((position, Met::Own(entry))) if !self.line.is_closing => match entry.record.kind() {
                    RecordKind::Step if self.line.followers.contains(&entry.record.site()) => {
                        (last_step, end) = (Some(position), None);
                    }
                    RecordKind::Step => break *end.get_or_insert(position),
                    RecordKind::Mark => drop(end.get_or_insert(position)),
                    _ => {}
                },
                Some(_) => {}
            }
        };
        let next_step = search::step_of_thread(self.log, trail.thread, end.unwrap_or(left_at), Direction::Forward);
        let next_step = next_step.unwrap_or(end.unwrap_or(left_at));
        Finish { end: end.unwrap_or(left_at), last_step: last_step.filter(|_| end.is_some()), next_step }
    }

    fn visit(&self, start: Position) -> Visit {
        let finish = self.finish(start);
        Visit {
            step: self.log.steps_before(finish.next_step),
            last_step: finish.last_step.map(|position| self.log.steps_before(position)),
            visit: self.count_before(start) + 1,
            visits: self.count(),
        }
    }
}

/// A line that ran further out than this is found by distance alone.
const CALLERS_TRIED: usize = 8;

impl Viewer<'_> {
    /// `None` if the line has no such run.
    pub fn visit(&self, line: u32, which: Which) -> Option<Visit> {
        let (log, line) = (&*self.run.log, self.outline.line(line)?);
        let runs = Runs::of(log, &line);
        let number = match which {
            Which::Near(step) if runs.count() > 1 => {
                let position = log.position_of(step);
                let mut starts = runs.starts_in_frame(position);
                if starts.is_empty() {
                    let earlier = runs.count_before(position);
                    starts.extend([earlier, earlier + 1].into_iter().filter_map(|visit| runs.start_of(visit)));
                }
                // A run that is under way at the step, or that has just ended, is at no distance.
                let distance = |&(start, visit): &(Position, Visit)| {
                    step.saturating_sub(visit.step).max((log.steps_before(start) + 1).saturating_sub(step))
                };
                let visits = starts.into_iter().map(|start| (start, runs.visit(start)));
                return visits.min_by_key(distance).map(|(_, visit)| visit);
            }
            Which::Number(number) => number,
            Which::Near(_) | Which::Last => runs.count(),
        };
        runs.start_of(number).map(|start| runs.visit(start))
    }
}
