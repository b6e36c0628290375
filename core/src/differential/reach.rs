//! How far the base stays valid from the cursor: the search for the first conflict.

use super::Reuse;
use crate::history::{Chunk, Position, Record, RecordKind, SiteId};
use crate::limits::MAX_OUTPUT;
use crate::machine::Machine;
use crate::store::Key;
use crate::value::{Object, Value};

/// A place up to which the current frame can be replayed.
#[derive(Clone, Copy)]
pub struct Reach {
    /// Before one of the frame's boundaries, or else after its return.
    pub to: Position,
    pub steps: u32,
    pub result: Option<Value>,
}

/// What the replay may still use of the run's limits, so that those are met at the same step as in a fresh run.
struct Allowance {
    steps: u32,
    output: u32,
}

impl Allowance {
    #[inline(always)]
    fn take(&mut self, steps: u32, output: u32) -> bool {
        let fits = steps <= self.steps && output <= self.output;
        if fits {
            (self.steps, self.output) = (self.steps - steps, self.output - output);
        }
        fits
    }
}

impl Reuse {
    /// `None` if the statement at the cursor has to run.
    pub(super) fn reach(&mut self, machine: &mut Machine) -> Option<Reach> {
        let dirty_slots = self.dirty_slots(machine);
        let log = self.base.log.clone();
        let mut cursor = log.cursor(self.cursor);
        let steps = machine.conditions.max_steps.saturating_sub(machine.steps);
        let mut allowance = Allowance { steps, output: MAX_OUTPUT - machine.store.recorder.printed() };
        let mut best = None;
        // The last boundary of the current frame, and those of the frames around it up to the twin.
        let (mut last, mut outer) = (SiteId::default(), Vec::new());
        let mut probe = Record::probe(Object::default(), false);

        'chunks: while let Some(chunk) = cursor.chunk().filter(|chunk| !chunk.strand.concurrent) {
            let (summary, Position { chunk: index, mut offset }) = (&chunk.summary, cursor.position());
            let is_floor = summary.closes as usize == outer.len();
            self.records_read += 8;
            if offset.record == 0
                && summary.closes as usize <= outer.len()
                && !self.may_conflict(chunk, if is_floor { dirty_slots } else { 0 })
                && allowance.take(summary.steps, summary.printed)
            {
                if let Some((offset, after)) = summary.last_boundary.filter(|_| is_floor) {
                    best = Some(Reach {
                        to: Position { chunk: index, offset },
                        steps: steps - allowance.steps - after,
                        result: None,
                    });
                }
                last = outer.drain(outer.len() - summary.closes as usize..).next().unwrap_or(last);
                for entry in &summary.net {
                    match entry.record.kind() {
                        RecordKind::Enter => outer.push(std::mem::take(&mut last)),
                        RecordKind::Step | RecordKind::Mark | RecordKind::Resume => last = entry.record.site(),
                        _ => {}
                    }
                }
                cursor.skip_chunk();
                continue;
            }

            let mut before = offset;
            while let Some(entry) = chunk.next(&mut offset) {
                let record = entry.record;
                self.records_read += 1;
                let conflicts = match record.kind() {
                    RecordKind::Read | RecordKind::Write => self.dirty.contains(record.location()),
                    kind @ (RecordKind::Step | RecordKind::Mark | RecordKind::Resume) => {
                        let site = record.site();
                        if self.base.changes.is_cut(std::mem::replace(&mut last, site), site) {
                            break 'chunks;
                        }
                        if outer.is_empty() && kind != RecordKind::Resume && self.exists(machine, site) {
                            let to = Position { chunk: index, offset: before };
                            best = Some(Reach { to, steps: steps - allowance.steps, result: None });
                        }
                        self.base.changes.is_edited(site)
                            || (outer.is_empty()
                                && dirty_slots != 0
                                && self.sites.get(site).is_none_or(|site| site.slots & dirty_slots != 0))
                            || !allowance.take(u32::from(kind == RecordKind::Step), 0)
                    }
                    RecordKind::Enter => {
                        outer.push(std::mem::take(&mut last));
                        false
                    }
                    RecordKind::Return if !allowance.take(1, 0) => true,
                    RecordKind::Return if outer.is_empty() => {
                        let mut after = log.cursor(Position { chunk: index, offset: before });
                        after.next();
                        return Some(Reach {
                            to: after.position(),
                            steps: steps - allowance.steps,
                            result: Some(Value::from_bits(entry.value)),
                        });
                    }
                    RecordKind::Return | RecordKind::Leave => outer.pop().map(|site| last = site).is_none(),
                    RecordKind::Probe => {
                        probe = record;
                        !probe.was_found() && self.dirty.contains(probe.object().prototype_cell())
                    }
                    // No key has come or gone since the cursor, for that would have touched the dirty order.
                    RecordKind::Key => {
                        self.dirty.contains(probe.object().order_cell())
                            && machine.store.peek_presence(probe.object(), Key::from_record(record))
                                != probe.was_found()
                    }
                    RecordKind::Print => !allowance.take(0, entry.value as u32),
                    RecordKind::Event => true,
                    RecordKind::Local | RecordKind::SmallLocal | RecordKind::Callee | RecordKind::Create => false,
                };
                if conflicts {
                    break 'chunks;
                }
                before = offset;
            }
            cursor.skip_chunk();
        }
        best.filter(|reach| reach.to != self.cursor)
    }

    fn exists(&self, machine: &Machine, site: SiteId) -> bool {
        !self.base.changes.is_edited(site) || machine.program.locate(site).is_some()
    }

    /// False only if the chunk has no conflict.
    fn may_conflict(&mut self, chunk: &Chunk, dirty_slots: u64) -> bool {
        let (summary, function) = (&chunk.summary, self.twins.last().map(|twin| twin.code.id));
        let mut uses_dirty_slot = |site| {
            self.sites.get(site).is_some_and(|site| Some(site.function) == function && site.slots & dirty_slots != 0)
        };
        summary.has_events
            || self.base.changes.may_affect(&summary.sites)
            || (dirty_slots != 0 && summary.sites.iter().any(|&site| uses_dirty_slot(site)))
            || (self.dirty.may_affect(chunk) && self.touches_dirty_cell(chunk))
    }

    /// The filter often errs about a chunk that walks near a dirty cell, and this costs a third of following its frames.
    fn touches_dirty_cell(&mut self, chunk: &Chunk) -> bool {
        let clean = self.dirty.clean_records(&chunk.records);
        self.records_read += clean as i64 / 3;
        clean < chunk.records.len()
    }

    /// The slots in which the current frame differs from its twin, as bit `slot % 64`.
    fn dirty_slots(&self, machine: &Machine) -> u64 {
        let frame = machine.thread.frame();
        let slots = &machine.thread.stack[frame.base as usize..machine.thread.top];
        let old = self.twins.last().map_or(&[][..], |twin| &twin.slots);
        slots
            .iter()
            .zip(old)
            .enumerate()
            .fold(0, |mask, (slot, (new, old))| mask | u64::from(new != old) << (slot % 64))
    }
}
