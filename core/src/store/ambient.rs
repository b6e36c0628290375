//! The cells at fixed addresses, which belong to no object.

use super::{Key, Store};
use crate::value::{Location, Value};

/// Something outside the store that a run may depend on. Each has a cell that is read but never written, and that an
/// update counts as dirty when the thing has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ambient {
    /// The seed, and the keys of the calls that lead to `Math.random()`.
    Dice = 1,
    /// What `prompt()` reads.
    Input,
    /// The program's text, which `Function.prototype.toString` shows.
    Source,
}

impl Ambient {
    pub const fn cell(self) -> Location {
        Location(self as u32)
    }
}

/// The one cell for all indices.
const INDEX_INTERCEPT: Location = Location(4);
const FIRST_INTERCEPT: u32 = 8;
const INTERCEPTS: u32 = 4096;
pub(super) const RESERVED_CELLS: usize = (FIRST_INTERCEPT + INTERCEPTS) as usize;

/// Adding a property must first look for a setter or a read-only property along the prototypes. One cell for each
/// group of keys says whether any object has ever had one, which spares most additions that walk and its records.
fn intercept_cell(key: Key) -> Location {
    match key.as_atom() {
        Some(atom) => Location(FIRST_INTERCEPT + atom.0 % INTERCEPTS),
        None => INDEX_INTERCEPT,
    }
}

impl Store {
    pub fn depend_on(&mut self, ambient: Ambient) {
        self.read(ambient.cell());
    }

    #[inline]
    pub(super) fn may_be_intercepted(&mut self, key: Key) -> bool {
        !self.read(intercept_cell(key)).is_absent()
    }

    pub(super) fn note_interceptor(&mut self, key: Key) {
        self.write(intercept_cell(key), Value::TRUE);
    }
}
