//! When each thread was alive, ran and waited, in steps.

use std::ops::Range;

use crate::machine::threads::Action;
use crate::sorting::Sort;
use crate::views::Viewer;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lanes {
    /// Each thread before those that it spawned. Empty if the run has only one thread.
    pub lanes: Vec<Lane>,
    pub omitted: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lane {
    pub thread: String,
    pub life: Range<u32>,
    pub steps: u32,
    pub runs: Vec<Range<u32>>,
    /// At a lock or a join.
    pub waits: Vec<Range<u32>>,
}

impl Viewer<'_> {
    /// Those of the first `most` threads. A gap that would be narrower than one of `columns` is closed.
    pub fn lanes(&self, most: usize, columns: u32) -> Lanes {
        let (log, journal) = (&self.run.log, &self.run.journal);
        if journal.threads.len() == 1 {
            return Lanes::default();
        }
        let add = |ranges: &mut Vec<Range<u32>>, range: Range<u32>| match ranges.last_mut() {
            _ if range.is_empty() => {}
            Some(last) if range.start - last.end <= log.steps() / columns.max(1) => last.end = range.end,
            _ => ranges.push(range),
        };
        let new = |thread: String| Lane { thread, life: 0..log.steps(), steps: 0, runs: Vec::new(), waits: Vec::new() };
        let mut lanes: Vec<Lane> =
            journal.threads.iter().take(most).map(|thread| new(thread.path.to_string())).collect();
        for (index, chunk) in log.chunks().iter().enumerate() {
            if let Some(lane) = lanes.get_mut(chunk.strand.thread.0 as usize) {
                lane.steps += chunk.summary.steps;
                add(&mut lane.runs, log.steps_before_chunk(index)..log.steps_before_chunk(index + 1));
            }
        }
        let mut waiting_since = vec![None; lanes.len()];
        for event in &journal.events {
            let thread = if let Action::Spawn(child) = event.action { child } else { event.thread }.0 as usize;
            let Some((lane, since)) = lanes.get_mut(thread).zip(waiting_since.get_mut(thread)) else { continue };
            match event.action {
                Action::Spawn(_) => lane.life.start = event.step,
                Action::Finish if thread > 0 => lane.life.end = event.step,
                Action::Wait(_) => *since = since.or(Some(event.step)),
                Action::Proceed(_) => add(&mut lane.waits, since.take().unwrap_or(event.step)..event.step),
                _ => {}
            }
        }
        for (lane, since) in lanes.iter_mut().zip(waiting_since) {
            add(&mut lane.waits, since.unwrap_or(log.steps())..log.steps());
        }
        lanes.order_by_key(|lane| lane.thread.split('.').map(|part| part.parse().ok()).collect::<Vec<Option<u32>>>());
        Lanes { omitted: journal.threads.len() - lanes.len(), lanes }
    }
}
