//! Which lines the last update executed, and which statements the run never reached.

use std::ops::Range;

use super::Viewer;
use super::outline::is_stop;
use crate::bytecode::Role;
use crate::history::RecordKind;
use crate::sorting::Sort;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coverage {
    /// Lines, in order.
    pub ran_again: Vec<u32>,
    /// In order, and apart.
    pub never_ran: Vec<Range<usize>>,
}

impl Viewer<'_> {
    pub fn coverage(&self) -> Coverage {
        let (reached, executed) = self.passed_sites();
        let stops = self.outline.stops().iter();
        let mut ran_again: Vec<u32> =
            stops.filter(|stop| executed[stop.site.0 as usize]).map(|stop| stop.line).collect();
        ran_again.dedup();

        let places = self.run.program.own_functions().flat_map(|code| &code.places);
        let missed =
            places.filter(|place| (is_stop(place) || place.role == Role::LoopStart) && !reached[place.site.0 as usize]);
        let mut never_ran: Vec<_> = missed.filter_map(|place| self.run.source.span(place.node)).collect();
        never_ran.order_by_key(|span| span.start);
        never_ran.dedup_by(|span, earlier| {
            let overlaps = span.start < earlier.end;
            earlier.end = if overlaps { earlier.end.max(span.end) } else { earlier.end };
            overlaps
        });
        Coverage { ran_again, never_ran }
    }

    /// By site: whether the run passed it, and whether it did so in a step that was not replayed.
    fn passed_sites(&self) -> (Vec<bool>, Vec<bool>) {
        let (log, replayed) = (&self.run.log, &self.run.replayed);
        let mut reached = vec![false; self.run.program.site_count()];
        let mut executed = reached.clone();
        let mut replays = replayed.iter().peekable();
        // The first replayed stretch that does not end before a step.
        let mut next_replay = |step: u32| {
            while replays.next_if(|steps| steps.end <= step).is_some() {}
            replays.peek().map_or(u32::MAX..u32::MAX, |&steps| steps.clone())
        };
        for (index, chunk) in log.chunks().iter().enumerate() {
            let steps = log.steps_before_chunk(index)..log.steps_before_chunk(index + 1);
            let replay = next_replay(steps.start);
            for site in &chunk.summary.sites {
                reached[site.0 as usize] = true;
                executed[site.0 as usize] |= replay.start >= steps.end;
            }
            if replay.start < steps.end && (replay.start > steps.start || replay.end < steps.end) {
                for (step, record) in steps.zip(chunk.records.iter().filter(|record| record.is_stop())) {
                    executed[record.site().0 as usize] |=
                        record.kind() == RecordKind::Step && !next_replay(step).contains(&step);
                }
            }
        }
        (reached, executed)
    }
}
