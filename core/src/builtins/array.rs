//! Quick versions of the array methods that call no guest code.
//!
//! Each handles real arrays of plain data, and defers to the prelude's generic method for anything else: array-likes,
//! subclasses, accessors, frozen arrays, and holes through which a prototype's elements would show.

use std::ops::Range;

use super::intrinsics::{array_of, library_object, relative_index, to_integer};
use super::table::declare;
use crate::machine::native::Call;
use crate::sorting::Sort;
use crate::store::{Abrupt, Completion, ErrorKind, Key, Kind, Lookup, Property, Store, atom};
use crate::value::{Object, Value};

declare! {
    // `(length, prototype?)`
    "newArray"(2) => |store, call| {
        let length = store.to_number(call.argument(0)).and_then(|length| valid_length(store, length))?;
        let array = store.new_array_of_length(&[], length);
        call.argument(1).as_object().inspect(|&prototype| _ = store.set_prototype(array, Some(prototype)));
        Ok(array.into())
    },
    "makesPlainArrays"(1) => |store, call| {
        Ok(store.as_kind(call.argument(0), Kind::Array).is_none_or(|array| makes_plain_arrays(store, array)).into())
    },
    "Array.isArray"(1) => |store, call| Ok(store.as_kind(call.argument(0), Kind::Array).is_some().into()),
    "Array.prototype.at"(1) => at,
    "Array.prototype.concat"(1) => concat,
    "Array.prototype.fill"(1) => fill,
    "Array.prototype.lastIndexOf"(1) => last_index_of,
    "Array.prototype.pop"(0) => pop,
    "Array.prototype.push"(1) => push,
    "Array.prototype.reverse"(0) => reverse,
    "Array.prototype.shift"(0) => shift,
    "Array.prototype.unshift"(1) => unshift,
    "Array.prototype.slice"(2) => slice,
    "Array.prototype.sort"(1) => sort,
    "Array.prototype.splice"(2) => splice,
    "Array.prototype.includes"(1) => includes,
    "Array.prototype.indexOf"(1) => index_of,
    "Array.prototype.join"(1) => join,
}

pub(super) fn valid_length(store: &mut Store, length: f64) -> Completion<u32> {
    if f64::from(length as u32) == length {
        Ok(length as u32)
    } else {
        Err(store.throw(ErrorKind::Range, "Invalid array length"))
    }
}

#[inline]
fn require(condition: bool) -> Completion<()> {
    if condition { Ok(()) } else { Err(Abrupt::Defer) }
}

/// An array and its length.
#[inline]
fn open(store: &mut Store, value: Value) -> Completion<(Object, u32)> {
    let array = store.as_kind(value, Kind::Array).ok_or(Abrupt::Defer)?;
    let length = store.length(array);
    require(length <= Key::MAX_INDEX)?;
    Ok((array, length))
}

/// The same for an array whose length may change. The caller writes the length, which records the dependence on it.
#[inline]
fn open_to_resize(store: &Store, value: Value) -> Completion<(Object, u32)> {
    let array = store.as_kind(value, Kind::Array).ok_or(Abrupt::Defer)?;
    let length = store.peek(array.head_cell()).as_integer().filter(|&length| length < 1 << 30);
    Ok((array, length.ok_or(Abrupt::Defer)? as u32))
}

fn index_argument(store: &mut Store, index: Value, length: u32, default: u32) -> Completion<u32> {
    Ok(relative_index(store, index, length.into(), default.into())? as u32)
}

fn inherits_no_elements(store: &mut Store, array: Object) -> bool {
    let mut link = array;
    while let Some(prototype) = store.prototype(link) {
        let has_none = match store.kind(prototype) {
            Kind::Array => store.length(prototype) == 0,
            Kind::Object => store.named_keys(prototype).iter().all(|key| key.as_index().is_none()),
            _ => false,
        };
        if !has_none {
            return false;
        }
        link = prototype;
    }
    true
}

fn takes_new_elements(store: &mut Store, array: Object) -> bool {
    store.is_extensible(array) && inherits_no_elements(store, array)
}

/// Whether its species is `Array` as the prelude left it.
fn makes_plain_arrays(store: &mut Store, array: Object) -> bool {
    let (Some(constructor), Some(species)) = (library_object(store, "Array"), library_object(store, "species")) else {
        return false;
    };
    let key = Key::named(atom::SPECIES);
    store.get_data(array, Key::named(atom::CONSTRUCTOR)) == Some(constructor.into())
        && store.get(constructor, key) == store.get(species, key)
}

/// Reads the elements of one array. A hole comes out absent.
struct Reader {
    array: Object,
    holes_are_empty: bool,
}

impl Reader {
    fn new(array: Object) -> Reader {
        Reader { array, holes_are_empty: false }
    }

    #[inline]
    fn read(&mut self, store: &mut Store, index: u32) -> Completion {
        store.charge(1)?;
        let cell = store.element(self.array, index);
        match store.unpack(cell) {
            Some(Property::Data(value, _)) => Ok(value),
            Some(Property::Accessor { .. }) => Err(Abrupt::Defer),
            None => {
                store.check_memory(0)?;
                self.holes_are_empty = self.holes_are_empty || inherits_no_elements(store, self.array);
                require(self.holes_are_empty).map(|()| Value::ABSENT)
            }
        }
    }
}

fn read_range(store: &mut Store, array: Object, range: Range<u32>) -> Completion<Vec<Value>> {
    store.check_memory(range.len().saturating_mul(size_of::<Value>()))?;
    let mut reader = Reader::new(array);
    range.map(|index| reader.read(store, index)).collect()
}

/// The elements of a range that the caller goes on to overwrite, all of it, and which may reach past the end.
fn take_range(store: &mut Store, array: Object, range: Range<u32>) -> Completion<Vec<Value>> {
    store.reserve(range.len())?;
    let peek = |index| store.element_cell(array, index).map_or(Value::ABSENT, |cell| store.peek(cell));
    let values: Vec<Value> = range.map(peek).collect();
    if !values.iter().all(|value| value.is_ordinary()) {
        require(values.iter().all(|value| value.is_ordinary() || value.is_absent()))?;
        require(takes_new_elements(store, array))?;
    }
    Ok(values)
}

fn write_range(store: &mut Store, array: Object, start: u32, values: impl IntoIterator<Item = Value>) {
    for (index, value) in (start..).zip(values) {
        store.set_slot(array, index, value);
    }
}

/// Puts `items` in place of the elements in `range`, moves the later ones, and gives those that were there.
fn replace(
    store: &mut Store,
    array: Object,
    length: u32,
    range: Range<u32>,
    items: &[Value],
) -> Completion<Vec<Value>> {
    let new_length = length - range.len() as u32 + items.len() as u32;
    let end = if new_length == length { range.end } else { length.max(new_length) };
    let mut values = take_range(store, array, range.start..end)?;
    let touched = values.len();
    let removed = values.splice(..range.len(), items.iter().copied()).collect();
    values.resize(touched, Value::ABSENT);
    write_range(store, array, range.start, values);
    store.write(array.head_cell(), new_length.into());
    Ok(removed)
}

fn push(store: &mut Store, call: Call) -> Completion {
    let (array, length) = open_to_resize(store, call.this)?;
    let added = matches!(*call.arguments, [item] if store.set_ordinary(array, Key::index(length), item));
    if !added {
        replace(store, array, length, length..length, call.arguments)?;
    }
    Ok((length + call.arguments.len() as u32).into())
}

fn pop(store: &mut Store, call: Call) -> Completion {
    let (array, length) = open_to_resize(store, call.this)?;
    let mut last = Value::UNDEFINED;
    if length > 0 {
        let cell = store.make_element_cell(array, length - 1);
        last = store.peek(cell);
        require(last.is_ordinary())?;
        store.write(cell, Value::ABSENT);
    }
    store.write(array.head_cell(), length.saturating_sub(1).into());
    Ok(last)
}

fn shift(store: &mut Store, call: Call) -> Completion {
    let (array, length) = open_to_resize(store, call.this)?;
    if let Some(first) = store.slide(array, length)? {
        return Ok(first);
    }
    let removed = replace(store, array, length, 0..length.min(1), &[])?;
    Ok(removed.first().map_or(Value::UNDEFINED, |first| first.or_undefined()))
}

fn unshift(store: &mut Store, call: Call) -> Completion {
    let (array, length) = open_to_resize(store, call.this)?;
    replace(store, array, length, 0..0, call.arguments)?;
    Ok((length + call.arguments.len() as u32).into())
}

fn splice(store: &mut Store, call: Call) -> Completion {
    let (array, length) = open_to_resize(store, call.this)?;
    let start = index_argument(store, call.argument(0), length, 0)?;
    let count = match call.arguments.len() {
        0 => 0,
        1 => length - start,
        _ => (to_integer(store, call.argument(1))? as u32).min(length - start),
    };
    require(makes_plain_arrays(store, array))?;
    let removed = replace(store, array, length, start..start + count, call.arguments.get(2..).unwrap_or_default())?;
    array_of(store, &removed)
}

fn fill(store: &mut Store, call: Call) -> Completion {
    let (array, length) = open(store, call.this)?;
    let start = index_argument(store, call.argument(1), length, 0)?;
    let end = index_argument(store, call.argument(2), length, length)?;
    let count = take_range(store, array, start..end)?.len();
    write_range(store, array, start, std::iter::repeat_n(call.argument(0), count));
    Ok(call.this)
}

fn reverse(store: &mut Store, call: Call) -> Completion {
    let (array, length) = open(store, call.this)?;
    let values = take_range(store, array, 0..length)?;
    write_range(store, array, 0, values.into_iter().rev());
    Ok(call.this)
}

/// Without a comparator: by their strings, then `undefined`, then the holes.
fn sort(store: &mut Store, call: Call) -> Completion {
    require(call.argument(0) == Value::UNDEFINED)?;
    let (array, length) = open(store, call.this)?;
    let mut keyed = Vec::new();
    for value in take_range(store, array, 0..length)? {
        require(value.as_symbol().is_none())?;
        let text = store.to_string(value)?;
        store.charge((1 + store.units(text).len() / 32) * length.ilog2() as usize)?;
        keyed.push((value, text));
    }
    keyed.order_by_key(|&(value, text)| (value.is_absent(), value == Value::UNDEFINED, store.units(text)));
    write_range(store, array, 0, keyed.into_iter().map(|(value, _)| value));
    Ok(call.this)
}

fn at(store: &mut Store, call: Call) -> Completion {
    let (array, length) = open(store, call.this)?;
    let index = to_integer(store, call.argument(0))?;
    let index = if index < 0.0 { index + f64::from(length) } else { index };
    if !(0.0..length.into()).contains(&index) {
        return Ok(Value::UNDEFINED);
    }
    Ok(Reader::new(array).read(store, index as u32)?.or_undefined())
}

fn slice(store: &mut Store, call: Call) -> Completion {
    let (array, length) = open(store, call.this)?;
    let start = index_argument(store, call.argument(0), length, 0)?;
    let end = index_argument(store, call.argument(1), length, length)?;
    require(makes_plain_arrays(store, array))?;
    let values = read_range(store, array, start..end)?;
    array_of(store, &values)
}

fn concat(store: &mut Store, call: Call) -> Completion {
    let (array, _) = open(store, call.this)?;
    require(makes_plain_arrays(store, array))?;
    let mut values = Vec::new();
    for &item in std::iter::once(&call.this).chain(call.arguments) {
        let spreadable = Key::named(atom::IS_CONCAT_SPREADABLE);
        require(item.as_object().is_none_or(|object| store.get(object, spreadable) == Lookup::Missing))?;
        if store.as_kind(item, Kind::Array).is_some() {
            let (array, length) = open(store, item)?;
            store.check_memory((values.len() + length as usize).saturating_mul(size_of::<Value>()))?;
            values.append(&mut read_range(store, array, 0..length)?);
        } else {
            values.push(item);
        }
    }
    array_of(store, &values)
}

fn search(
    store: &mut Store,
    array: Object,
    indices: impl Iterator<Item = u32>,
    matches: impl Fn(Value) -> bool,
) -> Completion<i32> {
    let mut reader = Reader::new(array);
    for index in indices {
        if matches(reader.read(store, index)?) {
            return Ok(index as i32);
        }
    }
    Ok(-1)
}

/// The indices that `indexOf` and `includes` look at.
fn search_range(store: &mut Store, call: Call) -> Completion<(Object, Range<u32>)> {
    let (array, length) = open(store, call.this)?;
    Ok((array, if length == 0 { 0..0 } else { index_argument(store, call.argument(1), length, 0)?..length }))
}

fn index_of(store: &mut Store, call: Call) -> Completion {
    let ((array, range), wanted) = (search_range(store, call)?, call.argument(0));
    search(store, array, range, |value| value.strictly_equals(wanted)).map(Value::integer)
}

fn includes(store: &mut Store, call: Call) -> Completion {
    let ((array, range), wanted) = (search_range(store, call)?, call.argument(0).without_negative_zero());
    Ok((search(store, array, range, |value| value.or_undefined().without_negative_zero() == wanted)? >= 0).into())
}

fn last_index_of(store: &mut Store, call: Call) -> Completion {
    require(call.arguments.len() < 2)?;
    let ((array, length), wanted) = (open(store, call.this)?, call.argument(0));
    search(store, array, (0..length).rev(), |value| value.strictly_equals(wanted)).map(Value::integer)
}

fn join(store: &mut Store, call: Call) -> Completion {
    let (array, length) = open(store, call.this)?;
    let separator = match call.argument(0) {
        Value::UNDEFINED => store.unit(b','.into()),
        separator => store.to_string(separator)?,
    };
    let mut parts = read_range(store, array, 0..length)?;
    let mut total = store.units(separator).len().saturating_mul(parts.len().saturating_sub(1));
    for part in &mut parts {
        let text = if part.or_undefined().is_nullish() { atom::EMPTY } else { store.to_string(*part)? };
        total = total.saturating_add(store.units(text).len());
        *part = Value::string(text);
    }
    store.check_string_length(total)?;
    store.charge(total / 8)?;
    let mut units = Vec::with_capacity(total);
    for (index, part) in parts.into_iter().filter_map(Value::as_string).enumerate() {
        if index > 0 {
            units.extend_from_slice(store.units(separator));
        }
        units.extend_from_slice(store.units(part));
    }
    Ok(Value::string(store.intern(&units)))
}
