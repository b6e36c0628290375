//! Numbered cells: the elements of arrays, and the internal slots of other objects.
//!
//! Elements never move. Those that do not fit in the object's own block lie in segments that double in size, each made
//! when it is first touched. Very large indices get cells one by one.

use super::object::FIRST_ELEMENT;
use super::queue::TABLE_SIZE;
use super::{Attributes, Blueprint, Completion, Key, Kind, Property, Store};
use crate::value::{Location, Object, Value};

const FIRST_SEGMENT_BITS: u32 = 3;
pub(super) const SEGMENTS: u32 = 20;
/// An array that is made empty is about to be filled.
const ROOM_IN_EMPTY_ARRAY: usize = 4;

/// The segment of the element that is `beyond` the object's own block, and its place there.
#[inline(always)]
fn segment_of(beyond: u32) -> (u32, u32) {
    let shifted = beyond + (1 << FIRST_SEGMENT_BITS);
    let bits = 31 - (shifted | 1).leading_zeros();
    (bits - FIRST_SEGMENT_BITS, shifted - (1 << bits))
}

impl Store {
    /// The cell of an element or slot, if it ever had one. The object is not of kind `Object`.
    #[inline(always)]
    pub fn element_cell(&self, object: Object, index: u32) -> Option<Location> {
        let (holder, start) = self.elements_of(object);
        self.numbered_cell(holder, start + index)
    }

    /// The same where no record is needed to know it, so that the cell may be read or written directly.
    #[inline(always)]
    pub fn steady_element_cell(&self, object: Object, index: u32) -> Option<Location> {
        if self.may_have_window(object) { None } else { self.numbered_cell(object, index) }
    }

    #[inline(always)]
    fn elements_of(&self, object: Object) -> (Object, u32) {
        if self.may_have_window(object) { self.window(object) } else { (object, 0) }
    }

    #[inline(always)]
    fn numbered_cell(&self, object: Object, index: u32) -> Option<Location> {
        let Some(beyond) = index.checked_sub(self.inline_elements(object)) else {
            return Some(Location(object.0 + FIRST_ELEMENT + index));
        };
        let (segment, place) = segment_of(beyond);
        if segment >= SEGMENTS {
            return self.layouts.outside(object, Key::index(index));
        }
        let table = self.address_in(object.table_cell())?;
        Some(Location(self.address_in(Location(table + segment))? + place))
    }

    #[inline(always)]
    fn address_in(&self, cell: Location) -> Option<u32> {
        Some(self.peek(cell).payload()).filter(|&address| address != 0)
    }

    #[inline(always)]
    pub fn make_element_cell(&mut self, object: Object, index: u32) -> Location {
        self.steady_element_cell(object, index).unwrap_or_else(|| self.add_element_cell(object, index))
    }

    #[inline(never)]
    fn add_element_cell(&mut self, object: Object, index: u32) -> Location {
        self.depend_on_window(object);
        let (object, start) = self.elements_of(object);
        let index = start + index;
        if let Some(cell) = self.numbered_cell(object, index) {
            return cell;
        }
        let (segment, place) = segment_of(index - self.inline_elements(object));
        if segment >= SEGMENTS {
            return self.make_outside_cell(object, Key::index(index));
        }
        let table = self.block_at(object.table_cell(), TABLE_SIZE);
        Location(self.block_at(Location(table + segment), 1 << (segment + FIRST_SEGMENT_BITS)) + place)
    }

    pub(super) fn block_at(&mut self, pointer: Location, size: usize) -> u32 {
        self.address_in(pointer).unwrap_or_else(|| {
            let block = self.add_cells(size).0;
            self.cells[pointer.0 as usize] = Value::from_bits(block.into());
            block
        })
    }

    /// An internal slot, which is absent until it is set.
    #[inline(always)]
    pub fn slot(&mut self, object: Object, slot: u32) -> Value {
        let cell = self.make_element_cell(object, slot);
        self.read(cell)
    }

    #[inline(always)]
    pub fn set_slot(&mut self, object: Object, slot: u32, value: Value) {
        let cell = self.make_element_cell(object, slot);
        self.write(cell, value);
    }

    /// An absent element is a hole. The caller has called [`Store::reserve`] if there can be many.
    pub fn new_array(&mut self, elements: &[Value]) -> Object {
        self.new_array_of_length(elements, elements.len() as u32)
    }

    pub fn new_array_of_length(&mut self, elements: &[Value], length: u32) -> Object {
        let room = if length == 0 { ROOM_IN_EMPTY_ARRAY } else { length as usize };
        let template = self.bare_template(Kind::Array, room);
        let prototype = self.realm.array_prototype.into();
        self.create(Blueprint { template, prototype, head: length.into(), elements, named: &[] })
    }

    #[inline]
    pub fn length(&mut self, array: Object) -> u32 {
        self.length_property(array).0
    }

    /// An array's length, and whether it may change.
    #[inline]
    pub(super) fn length_property(&mut self, array: Object) -> (u32, bool) {
        let cell = self.read(array.head_cell());
        match (cell.as_integer(), self.unpack(cell)) {
            (Some(length), _) => (length as u32, true),
            (_, Some(Property::Data(length, attributes))) => {
                (length.as_number().unwrap_or(0.0) as u32, attributes.writable())
            }
            _ => (0, true),
        }
    }

    /// What the cell of an array's element holds. Past the end, where there is no cell, it depends on the length.
    #[inline]
    pub fn element(&mut self, array: Object, index: u32) -> Value {
        let cell = match self.steady_element_cell(array, index) {
            Some(cell) => cell,
            None if index < self.length(array) => self.add_element_cell(array, index),
            None => return Value::ABSENT,
        };
        let element = self.read(cell);
        if element.is_absent() {
            self.read(array.order_cell());
        }
        element
    }

    /// Stores a packed property where an array has none. Returns false if the array cannot take it.
    #[inline]
    pub(super) fn add_element(&mut self, array: Object, index: u32, cell: Value) -> bool {
        if !self.is_extensible(array) {
            return false;
        }
        match self.peek(array.head_cell()).as_integer() {
            Some(length) if index >= length as u32 => self.write(array.head_cell(), (index + 1).into()),
            _ if index >= self.length(array) => return false,
            _ => {}
        }
        self.set_slot(array, index, cell);
        true
    }

    /// Appends to an array that the program has not yet seen, or to one of the library's own.
    pub fn push(&mut self, array: Object, value: Value) {
        self.extend(array, &[value]);
    }

    /// The same for many values.
    pub fn extend(&mut self, array: Object, values: &[Value]) {
        let length = self.peek(array.head_cell()).payload();
        self.write(array.head_cell(), (length + values.len() as u32).into());
        (length..).zip(values).for_each(|(index, &value)| self.set_slot(array, index, value));
    }

    /// Returns false if the length is read-only, or if an element that cannot be deleted kept it longer.
    pub fn set_length(&mut self, array: Object, wanted: u32, writable_after: bool) -> Completion<bool> {
        let (old, writable) = self.length_property(array);
        if !writable {
            return Ok(wanted == old && !writable_after);
        }
        let mut length = wanted;
        for index in self.indices_between(array, wanted, old)?.into_iter().rev() {
            if !self.delete(array, Key::index(index)) {
                length = index + 1;
                break;
            }
        }
        let cell = self.pack(Property::Data(length.into(), Attributes::new(writable_after, true, true)));
        self.write(array.head_cell(), cell);
        Ok(length == wanted)
    }

    /// The indices from `start` up to `end` at which an array has an element.
    pub(super) fn indices_between(&mut self, array: Object, start: u32, end: u32) -> Completion<Vec<u32>> {
        self.reserve(end.saturating_sub(start) as usize)?;
        Ok((start..end).filter(|&index| !self.element(array, index).is_absent()).collect())
    }

    /// The index and cell of each element that an array has. The time goes with the room made for it, not its length.
    pub fn present_elements(&self, array: Object) -> Vec<(u32, Location)> {
        let length = self.peek(array.head_cell()).as_integer();
        let (array, start) = self.elements_of(array);
        let inline = self.inline_elements(array);
        let start_of = |segment: u32| inline + (((1 << segment) - 1) << FIRST_SEGMENT_BITS);
        let blocks =
            std::iter::once(0..inline).chain((0..SEGMENTS).map(|segment| start_of(segment)..start_of(segment + 1)));
        let cells = blocks.filter_map(|block| Some((self.numbered_cell(array, block.start)?.0, block)));
        let near = cells.flat_map(|(first, block)| block.zip((first..).map(Location)));
        let is_short = length.is_some_and(|length| start + length as u32 <= start_of(SEGMENTS));
        let far = if is_short { Vec::new() } else { self.layouts.outside_elements(array) };
        let present = near.chain(far).filter(|&(_, cell)| !self.peek(cell).is_absent());
        present.filter_map(|(place, cell)| Some((place.checked_sub(start)?, cell))).collect()
    }

    /// The elements of an array, unless it has holes or accessors.
    pub fn dense_elements(&mut self, array: Object) -> Completion<Option<Vec<Value>>> {
        let length = self.length(array);
        self.reserve(length as usize)?;
        let value = |index| {
            let cell = self.element(array, index);
            match self.unpack(cell)? {
                Property::Data(value, _) => Some(value),
                Property::Accessor { .. } => None,
            }
        };
        Ok((0..length).map(value).collect())
    }
}
