//! Works out a chunk's summary as it is sealed.

use super::{Entry, Filter, Offset, Record, RecordKind, SiteId, Summary, apply_local};
use crate::value::Value;

/// Below this many records, reading them costs less than keeping a filter.
const WORTH_A_FILTER: usize = 128;

/// It is kept from one chunk to the next for the sake of its buffers.
#[derive(Clone, Default)]
pub(super) struct Summariser {
    /// For each site, how often the chunk at hand passes it.
    passes: Vec<u16>,
    slots: Vec<Value>,
    net: Vec<Entry>,
    sites: Vec<SiteId>,
}

impl Summariser {
    /// Reads backwards, because then the frames that end inside the chunk are known as such before their records come.
    pub fn summarise(&mut self, records: &[Record], writes: usize, values: &[u64]) -> Summary {
        use RecordKind::*;
        let mut summary = Summary::default();
        let mut touched = Filter::default();
        let (mut write, mut value) = (writes, values.len());
        let (mut closed, mut steps) = (0, 0);
        let mut site_of_frame = None;
        for (index, &record) in records.iter().enumerate().rev() {
            let is = |kind: RecordKind| record.is_any(1 << kind as u32);
            if record.is_any(const { RecordKind::set(&[Read, Write]) }) {
                write -= usize::from(is(Write));
                touched.insert(record.location());
            } else if record.is_any(const { RecordKind::set(&[Step, Mark, Resume]) }) {
                steps += u32::from(is(Step));
                self.note(record.site());
                if closed == 0 && summary.last_boundary.is_none() {
                    site_of_frame.get_or_insert(record);
                    if !is(Resume) {
                        summary.last_site.get_or_insert(record.site());
                        let offset = Offset { record: index as u32, write: write as u32, value: value as u32 };
                        summary.last_boundary = Some((offset, steps));
                    }
                }
            } else if record.is_any(const { RecordKind::set(&[Local, SmallLocal, Callee]) }) {
                value -= usize::from(is(Local));
                if closed == 0 {
                    apply_local(&mut self.slots, Entry { record, value: values.get(value).copied().unwrap_or(0) });
                }
            } else if record.is_any(const { RecordKind::set(&[Return, Leave]) }) {
                value -= usize::from(is(Return));
                steps += u32::from(is(Return));
                closed += 1;
            } else if is(Enter) && closed > 0 {
                closed -= 1;
                if closed == 0 {
                    summary.last_site.get_or_insert(record.site());
                    summary.floor_calls += 1;
                }
            } else if record.is_any(const { RecordKind::set(&[Probe, Key]) }) {
                if is(Probe) {
                    touched.insert(record.object().prototype_cell());
                    touched.insert(record.object().order_cell());
                }
            } else if is(Create) {
                summary.promoted += u32::from(record.is_promotion());
            } else if is(Enter) {
                self.flush_frame(site_of_frame.take());
                self.net.push(Entry { record, value: 0 });
                summary.opens += 1;
                summary.floor_calls = 1;
                (summary.last_site, summary.last_boundary) = (Some(record.site()), None);
            } else if is(Print) {
                value -= 1;
                summary.printed += values[value] as u32;
            } else {
                summary.has_events = true;
            }
        }
        summary.steps = steps;
        self.flush_frame(site_of_frame);
        summary.closes = closed;
        summary.net = self.net.drain(..).rev().collect();
        summary.passes = self.sites.iter().map(|site| std::mem::take(&mut self.passes[site.0 as usize])).collect();
        summary.sites = self.sites.drain(..).collect();
        summary.touched = (records.len() >= WORTH_A_FILTER).then(|| Box::new(touched));
        summary
    }

    #[inline(always)]
    fn note(&mut self, site: SiteId) {
        let index = site.0 as usize;
        match self.passes.get_mut(index) {
            Some(passes @ 1..) => *passes += 1,
            _ => {
                self.passes.resize(self.passes.len().max(index + 1), 0);
                self.passes[index] = 1;
                self.sites.push(site);
            }
        }
    }

    fn flush_frame(&mut self, site: Option<Record>) {
        self.net.extend(site.map(|record| Entry { record, value: 0 }));
        for (slot, delta) in self.slots.drain(..).enumerate().filter(|(_, delta)| delta.bits() != 0) {
            self.net.push(Entry { record: Record::new(RecordKind::Local, slot as u32), value: delta.bits() });
        }
    }
}
