//! `shift` on a long array, in constant time and history.
//!
//! Moving every element down would record them all each time, and a queue of 10,000 would fill the history. So the first
//! such `shift` moves the elements to a second set of cells, and later ones slide a window over those.
//!
//! Records made while an array had no window do not read it. They conflict all the same with a run in which it has one:
//! the old cells have been emptied, and the key order, which any use of an absent element reads, has changed.

use super::array::SEGMENTS;
use super::object::FIRST_ELEMENT;
use super::order::Change;
use super::{Completion, Store};
use crate::value::{Location, Object, Value};

/// Shorter arrays are moved down, which keeps each index in its cell for watchpoints.
const LONG: u32 = 24;
/// After the segments in an array's table: the window's start (guest state), and the second set of cells (not).
const START: u32 = SEGMENTS;
const CELLS: u32 = SEGMENTS + 1;
pub(super) const TABLE_SIZE: usize = SEGMENTS as usize + 2;

impl Store {
    fn window_cell(&self, array: Object, entry: u32) -> Location {
        Location(self.peek(array.table_cell()).payload() + entry)
    }

    /// What holds an array's elements, and the place there of its first. Only for one that [`Store::may_have_window`].
    #[cold]
    pub(super) fn window(&self, array: Object) -> (Object, u32) {
        match self.peek(self.window_cell(array, START)).as_integer() {
            Some(start) => (Object(self.peek(self.window_cell(array, CELLS)).payload()), start as u32),
            None => (array, 0),
        }
    }

    #[inline(always)]
    pub(super) fn depend_on_window(&mut self, array: Object) {
        if self.may_have_window(array) {
            self.read(self.window_cell(array, START));
        }
    }

    /// Takes the first element of an array of this length. `None`, with nothing changed, if it has to be moved down.
    pub fn slide(&mut self, array: Object, length: u32) -> Completion<Option<Value>> {
        self.depend_on_window(array);
        let has_window = self.may_have_window(array) && self.window(array).0 != array;
        if length == 0 || (length < LONG && !has_window) || !self.has_regular_elements(array) {
            return Ok(None);
        }
        if !has_window && !self.open_window(array, length)? {
            return Ok(None);
        }
        let first = self.slot(array, 0);
        if !first.is_ordinary() {
            return Ok(None);
        }
        self.write(self.window_cell(array, START), (self.window(array).1 + 1).into());
        self.write(array.head_cell(), (length - 1).into());
        Ok(Some(first))
    }

    fn open_window(&mut self, array: Object, length: u32) -> Completion<bool> {
        self.reserve(3 * length as usize)?;
        let elements: Vec<Value> = (0..length).map(|index| self.slot(array, index)).collect();
        if !elements.iter().all(|element| element.is_ordinary()) {
            return Ok(false);
        }
        (0..length).for_each(|index| self.set_slot(array, index, Value::ABSENT));
        self.block_at(array.table_cell(), TABLE_SIZE);
        self.block_at(self.window_cell(array, CELLS), FIRST_ELEMENT as usize);
        self.allow_window(array);
        self.change_order(array, Change::OpenWindow);
        self.write(self.window_cell(array, START), Value::integer(0));
        (0..).zip(elements).for_each(|(index, element)| self.set_slot(array, index, element));
        Ok(true)
    }
}
