//! The cells in which the new run differs from the base at the cursor.
//!
//! Each cell has the XOR of its two values, which takes in the deltas of both runs. So writing an equal value cleans a
//! cell, and a write that the base made and the new run does not makes it dirty.

use crate::history::{Chunk, CountingFilter, Record, RecordKind};
use crate::value::Location;

const PAGE: usize = 512;

pub struct Dirty {
    /// Made as they are needed, so that an edit does not pay for the size of the heap.
    pages: Vec<Option<Box<[u64; PAGE]>>>,
    /// The base cannot have touched a cell that was added after it.
    cells: usize,
    count: usize,
    filter: CountingFilter,
}

impl Dirty {
    pub fn new(cells: usize) -> Dirty {
        Dirty { pages: vec![None; cells.div_ceil(PAGE)], cells, count: 0, filter: CountingFilter::default() }
    }

    #[inline]
    pub fn toggle(&mut self, location: Location, delta: u64) {
        let at = location.0 as usize;
        if at >= self.cells {
            return;
        }
        let difference = &mut self.pages[at / PAGE].get_or_insert_with(|| Box::new([0; PAGE]))[at % PAGE];
        *difference ^= delta;
        if *difference == 0 {
            self.count -= 1;
            self.filter.remove(location);
        } else if *difference == delta {
            self.count += 1;
            self.filter.insert(location);
        }
    }

    #[inline(always)]
    pub fn contains(&self, location: Location) -> bool {
        let at = location.0 as usize;
        matches!(self.pages.get(at / PAGE), Some(Some(page)) if page[at % PAGE] != 0)
    }

    /// False only if the chunk touches no dirty cell.
    pub fn may_affect(&self, chunk: &Chunk) -> bool {
        self.count > 0 && chunk.summary.touched.as_ref().is_none_or(|touched| touched.may_meet(self.filter.filter()))
    }

    /// How many of the records come before the first that may depend on a dirty cell.
    #[inline(never)]
    pub fn clean_records(&self, records: &[Record]) -> usize {
        for (index, record) in records.iter().enumerate() {
            let depends = if record.is_any(const { RecordKind::set(&[RecordKind::Read, RecordKind::Write]) }) {
                self.contains(record.location())
            } else {
                record.is_any(const { RecordKind::set(&[RecordKind::Probe]) })
                    && (self.contains(record.object().prototype_cell()) || self.contains(record.object().order_cell()))
            };
            if depends {
                return index;
            }
        }
        records.len()
    }
}
