//! The common cases of reading and writing, for the inner loop. Each gives `None`, having changed nothing, for any other.

use crate::bytecode::Scoped;
use crate::bytecode::closure::SCOPE;
use crate::history::RecordKind;
use crate::store::{Key, Kind, Store, atom};
use crate::value::{Location, Object, Value};

/// The cell of a captured variable. A function keeps its scope in the slot in which a scope keeps its parent.
#[inline(always)]
pub(super) fn scoped_cell(store: &mut Store, start: Value, variable: Scoped) -> Location {
    let mut scope = Object(start.payload());
    for _ in 0..variable.hops {
        scope = Object(store.slot(scope, SCOPE).payload());
    }
    store.make_element_cell(scope, variable.index.into())
}

/// Reads a cell that holds a plain value, and records nothing for any other.
#[inline(always)]
pub(super) fn read_plain(store: &mut Store, cell: Location) -> Option<Value> {
    let value = store.peek(cell).without_attributes()?;
    store.recorder.note(RecordKind::Read, cell.0);
    Some(value)
}

#[inline(always)]
pub(super) fn write_plain(store: &mut Store, cell: Location, value: Value) -> Option<()> {
    if !store.peek(cell).is_ordinary() {
        return None;
    }
    store.write(cell, value);
    Some(())
}

#[inline(always)]
pub(super) fn get_field(store: &mut Store, target: Value, key: Key) -> Option<Value> {
    let is_length = key == Key::named(atom::LENGTH);
    let Some(object) = target.as_object() else {
        return target.as_string().filter(|_| is_length).map(|string| (store.units(string).len() as u32).into());
    };
    match store.named_cell(object, key) {
        Some(cell) => read_plain(store, cell),
        None if is_length && store.is(object, Kind::Array) => read_plain(store, object.head_cell()),
        None => None,
    }
}

/// A method is nearly always on the prototype.
#[inline]
pub(super) fn get_method(store: &mut Store, target: Value, key: Key) -> Option<Value> {
    let Some(object) = target.as_object() else {
        let cell = target.as_string().and_then(|_| store.named_cell(store.realm.string_prototype, key))?;
        return read_plain(store, cell).filter(|_| key != Key::named(atom::LENGTH));
    };
    if let Some(cell) = store.named_cell(object, key) {
        return read_plain(store, cell);
    }
    let prototype = store.peek(object.prototype_cell()).as_object().filter(|_| key != Key::named(atom::LENGTH))?;
    let cell = store.named_cell(prototype, key)?;
    let method = read_plain(store, cell)?;
    store.note_probe(object, key, false);
    Some(method)
}

/// The cell of `target[key]` if it is an element of an array or an own property with a name.
#[inline(always)]
fn element_cell(store: &mut Store, target: Value, key: Value) -> Option<Location> {
    let object = target.as_object()?;
    match key.as_integer().map(|index| index as u32) {
        Some(index @ 0..=Key::MAX_INDEX) if store.is(object, Kind::Array) => store.steady_element_cell(object, index),
        Some(index @ 0..=Key::MAX_INDEX) if store.is(object, Kind::Object) => {
            store.named_cell(object, Key::index(index))
        }
        _ => store.named_cell(object, Key::named(key.as_string()?)),
    }
}

#[inline(always)]
pub(super) fn get_element(store: &mut Store, target: Value, key: Value) -> Option<Value> {
    if let Some(string) = target.as_string() {
        let unit = *store.units(string).get(key.as_integer()? as usize)?;
        return Some(Value::string(store.unit(unit)));
    }
    let cell = element_cell(store, target, key)?;
    read_plain(store, cell)
}

#[inline(always)]
pub(super) fn set_field(store: &mut Store, target: Value, key: Key, value: Value) -> Option<()> {
    let object = target.as_object()?;
    if let Some(cell) = store.named_cell(object, key)
        && write_plain(store, cell, value).is_some()
    {
        return Some(());
    }
    (key != Key::named(atom::LENGTH) && store.set_ordinary(object, key, value)).then_some(())
}

#[inline(always)]
pub(super) fn set_element(store: &mut Store, target: Value, key: Value, value: Value) -> Option<()> {
    let cell = element_cell(store, target, key)?;
    write_plain(store, cell, value)
}
