//! The run as a series of rule applications.
//!
//! The log has no record of them. They come from running a copy of the machine one instruction at a time: once through
//! the whole run to count them, block by block, and then again through a block whenever its details are wanted. A replay
//! of the run takes the copy to the block's start.

mod cells;
mod continuation;
mod tracer;

use std::ops::Range;

pub use cells::{Cell, CellEntry};

use self::cells::Labels;
use self::tracer::{Traced, Tracer};
use super::Viewer;
use crate::bytecode::Rule;
use crate::sorting::Sort;

/// In steps.
const BLOCK: u32 = 256;

/// For each rule, in the order of [`Rule::ALL`].
pub type Counts = [u32; Rule::ALL.len()];

#[derive(Default)]
pub(super) struct Index {
    /// The applications up to the end of each block that has been counted.
    through: Vec<Counts>,
    /// Stands where the counting has got to. `None` before it starts and after it ends.
    counter: Option<Tracer>,
    is_complete: bool,
    labels: Labels,
}

pub struct Census {
    pub counts: Counts,
    /// How many of the run's steps the counts cover.
    pub steps: u32,
    pub is_complete: bool,
}

pub struct Application {
    pub rule: Rule,
    /// Among the applications of the chosen rules, from 0.
    pub index: u32,
    pub step: u32,
    pub span: Option<Range<usize>>,
    pub thread: String,
    pub before: Vec<Cell>,
    pub after: Vec<Cell>,
}

fn chosen_among(counts: &Counts, rules: &[Rule]) -> u32 {
    Rule::ALL.iter().filter(|text| rules.contains(&text.rule)).map(|text| counts[text.rule as usize]).sum()
}

impl Index {
    fn chosen_before(&self, block: usize, rules: &[Rule]) -> u32 {
        let counted = &self.through[..block.min(self.through.len())];
        counted.last().map_or(0, |counts| chosen_among(counts, rules))
    }
}

impl Viewer<'_> {
    /// Counts on for about so many instructions.
    pub fn count_rules(&mut self, work: u64) -> Census {
        if !self.memo.rules.is_complete && self.memo.rules.counter.is_none() {
            self.memo.rules.counter = Some(Tracer::at_step(&self.playback, 0));
        }
        let Index { through, counter, is_complete, .. } = &mut self.memo.rules;
        if let Some(tracer) = counter {
            let until = tracer.ticks().saturating_add(work);
            while !*is_complete && tracer.ticks() < until {
                *is_complete = !tracer.tick(|traced| {
                    let so_far = through.last().copied().unwrap_or([0; Rule::ALL.len()]);
                    through.resize(through.len().max((traced.step / BLOCK) as usize + 1), so_far);
                    through[(traced.step / BLOCK) as usize][traced.rule as usize] += 1;
                });
            }
            tracer.forget_history();
        }
        counter.take_if(|_| *is_complete);
        let steps = counter.as_ref().map_or(self.run.log.steps(), Tracer::steps);
        Census { counts: through.last().copied().unwrap_or([0; Rule::ALL.len()]), steps, is_complete: *is_complete }
    }

    /// How many applications of these rules come before a step, as far as they have been counted.
    pub fn applications_before(&mut self, rules: &[Rule], step: u32) -> u32 {
        let block = (step / BLOCK) as usize;
        let start = Tracer::at_step(&self.playback, block as u32 * BLOCK);
        let own = trace_block(start, block, rules).into_iter().filter(|traced| traced.step < step).count();
        self.memo.rules.chosen_before(block, rules) + own as u32
    }

    /// The applications of these rules with these indices, as far as they have been counted.
    pub fn applications(&mut self, rules: &[Rule], indices: Range<u32>, with_cells: bool) -> Vec<Application> {
        let mut found = Vec::new();
        let mut next = indices.start;
        while next < indices.end {
            let block = self.memo.rules.through.partition_point(|counts| chosen_among(counts, rules) <= next);
            if block == self.memo.rules.through.len() {
                break;
            }
            let start = Tracer::at_step(&self.playback, block as u32 * BLOCK);
            let second_pass = with_cells.then(|| start.clone());
            let skipped = next - self.memo.rules.chosen_before(block, rules);
            let traced = trace_block(start, block, rules).into_iter().skip(skipped as usize);
            let traced: Vec<Traced> = traced.take((indices.end - next) as usize).collect();
            if traced.is_empty() {
                break;
            }
            let first = found.len();
            found.extend((next..).zip(&traced).map(|(index, traced)| Application {
                rule: traced.rule,
                index,
                step: traced.step,
                span: traced.node.and_then(|node| self.run.source.span(node)),
                thread: self.thread_name(traced.thread),
                before: Vec::new(),
                after: Vec::new(),
            }));
            if let Some(tracer) = second_pass {
                self.fill_cells(tracer, &traced, &mut found[first..]);
            }
            next += traced.len() as u32;
        }
        found
    }

    /// Only a first pass can tell at which instructions the applications start and end.
    fn fill_cells(&mut self, mut tracer: Tracer, traced: &[Traced], applications: &mut [Application]) {
        let ends = traced.iter().enumerate().flat_map(|(index, it)| [(it.start, index, false), (it.end, index, true)]);
        let mut ends: Vec<_> = ends.collect();
        ends.order();
        for (tick, index, is_after) in ends {
            while tracer.ticks() < tick && tracer.tick(|_| {}) {}
            let cells = cells::of(&mut tracer, &self.run, &mut self.memo.rules.labels, traced[index].thread, is_after);
            *(if is_after { &mut applications[index].after } else { &mut applications[index].before }) = cells;
        }
    }
}

/// The applications of some rules in a block, from a tracer that stands just before it.
fn trace_block(mut tracer: Tracer, block: usize, rules: &[Rule]) -> Vec<Traced> {
    let steps = block as u32 * BLOCK..(block as u32 + 1).saturating_mul(BLOCK);
    let (mut found, mut is_past) = (Vec::new(), false);
    while !is_past
        && tracer.tick(|traced| {
            is_past |= traced.step >= steps.end;
            found.extend((steps.contains(&traced.step) && rules.contains(&traced.rule)).then_some(traced));
        })
    {
        is_past |= tracer.steps() > steps.end.saturating_add(1) && tracer.is_between_applications();
    }
    found
}
