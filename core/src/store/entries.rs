//! Cells looked up by any value, from which Maps and Sets are built.

use rustc_hash::FxHashMap;

use super::Store;
use crate::value::{Location, Object, Value};

#[derive(Clone, Default)]
pub(super) struct Entries(FxHashMap<(Object, Value), Location>);

impl Entries {
    pub fn bytes(&self) -> usize {
        28 * self.0.len()
    }
}

impl Store {
    /// The two cells that a collection has for a key, which start absent. They are made even for a key that is only
    /// looked for, so that finding nothing is a recorded read like any other.
    #[inline]
    pub fn entry_cells(&mut self, collection: Object, key: Value) -> [Location; 2] {
        let next = Location(self.cells.len() as u32);
        let first = *self.entries.0.entry((collection, key.without_negative_zero())).or_insert(next);
        if first == next {
            self.add_cells(2);
        }
        [first, Location(first.0 + 1)]
    }
}
