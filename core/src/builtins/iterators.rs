//! The iterators of arrays, strings, Maps and Sets, and the keys of `for…in`.
//!
//! `$step` advances any of them without making a result object, which is how `for…of` and spread use them.

use super::collections::{entries_from, next_key, value_of};
use super::intrinsics::{complain, library_object, receiver, record};
use super::table::declare;
use crate::machine::native::Call;
use crate::store::{Abrupt, Completion, Key, Kind, Lookup, Store, atom};
use crate::value::{Object, Value};

/// What it iterates over, or `undefined` once it has ended.
pub const TARGET: u32 = 0;
pub const POSITION: u32 = 1;
const MODE: u32 = 2;
/// `for…in` has its keys from here on.
const FIRST_KEY: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Keys,
    Values,
    Entries,
}

use Mode::*;

declare! {
    "iteratorResult"(2) => |store, call| Ok(result(store, call.argument(0), call.argument(1).is_truthy())),
    "step"(1) => |store, call| advance(store, call.argument(0).as_object().ok_or(Abrupt::Defer)?),
    "enumerate"(1) => enumerate,
    "arrayIterator"(2) => |store, call| over_array(store, call.argument(0), mode(call.argument(1))),
    "Array.prototype.keys"(0) => |store, call| over_array(store, call.this, Keys),
    "Array.prototype.values"(0) => |store, call| over_array(store, call.this, Values),
    "Array.prototype.entries"(0) => |store, call| over_array(store, call.this, Entries),
    "Map.prototype.keys"(0) => |store, call| over_collection(store, call, Kind::Map, "Map.prototype.keys", Keys),
    "Map.prototype.values"(0) => |store, call| over_collection(store, call, Kind::Map, "Map.prototype.values", Values),
    "Map.prototype.entries"(0) =>
        |store, call| over_collection(store, call, Kind::Map, "Map.prototype.entries", Entries),
    "Set.prototype.values"(0) => |store, call| over_collection(store, call, Kind::Set, "Set.prototype.values", Values),
    "Set.prototype.entries"(0) =>
        |store, call| over_collection(store, call, Kind::Set, "Set.prototype.entries", Entries),
    "stringIterator"(0) => over_string,
    "ArrayIterator.prototype.next"(0) =>
        |store, call| next(store, call, Kind::ArrayIterator, "Array Iterator.prototype.next"),
    "StringIterator.prototype.next"(0) =>
        |store, call| next(store, call, Kind::StringIterator, "String Iterator.prototype.next"),
    "MapIterator.prototype.next"(0) => |store, call| next(store, call, Kind::MapIterator, "Map Iterator.prototype.next"),
    "SetIterator.prototype.next"(0) => |store, call| next(store, call, Kind::SetIterator, "Set Iterator.prototype.next"),
}

/// The first `limit` entries that the iterator of a Map or Set has yet to give.
pub fn remaining(store: &mut Store, iterator: Object, limit: usize) -> Completion<(Mode, Vec<(Value, Value)>)> {
    let (position, mode) = (store.slot(iterator, POSITION).payload(), mode(store.slot(iterator, MODE)));
    match store.slot(iterator, TARGET).as_object() {
        Some(collection) => Ok((mode, entries_from(store, collection, position, limit)?)),
        None => Ok((mode, Vec::new())),
    }
}

fn mode(number: Value) -> Mode {
    match number.payload() {
        0 => Keys,
        1 => Values,
        _ => Entries,
    }
}

fn result(store: &mut Store, value: Value, done: bool) -> Value {
    record(store, &[(Key::named(atom::VALUE), value), (Key::named(atom::DONE), done.into())]).into()
}

fn start(store: &mut Store, kind: Kind, prototype: Option<Object>, target: Value, mode: Mode) -> Completion {
    Ok(store.new_special(kind, prototype, &[target, Value::integer(0), Value::integer(mode as i32)]).into())
}

fn over_array(store: &mut Store, target: Value, mode: Mode) -> Completion {
    let target = store.to_object(target)?;
    start(store, Kind::ArrayIterator, Some(store.realm.array_iterator_prototype), target.into(), mode)
}

fn over_collection(store: &mut Store, call: Call, kind: Kind, method: &str, mode: Mode) -> Completion {
    receiver(store, call, kind, method)?;
    let (kind, prototype) = match kind {
        Kind::Map => (Kind::MapIterator, "mapIteratorPrototype"),
        _ => (Kind::SetIterator, "setIteratorPrototype"),
    };
    let prototype = library_object(store, prototype);
    start(store, kind, prototype, call.this, mode)
}

fn over_string(store: &mut Store, call: Call) -> Completion {
    if call.this.is_nullish() {
        return Err(complain(store, "String.prototype[Symbol.iterator] called on null or undefined", call.this));
    }
    let (string, prototype) = (store.to_string(call.this)?, library_object(store, "stringIteratorPrototype"));
    start(store, Kind::StringIterator, prototype, Value::string(string), Values)
}

fn next(store: &mut Store, call: Call, kind: Kind, method: &str) -> Completion {
    let iterator = receiver(store, call, kind, method)?;
    Ok(match advance(store, iterator)? {
        Value::DONE => result(store, Value::UNDEFINED, true),
        value => result(store, value, false),
    })
}

/// The next value, or `DONE`. Defers for any other object, and where guest code would have to run.
fn advance(store: &mut Store, iterator: Object) -> Completion {
    let step = match store.kind(iterator) {
        Kind::ArrayIterator => step_array,
        Kind::StringIterator => step_string,
        Kind::MapIterator | Kind::SetIterator => step_collection,
        Kind::Internal => step_keys,
        _ => return Err(Abrupt::Defer),
    };
    let target = store.slot(iterator, TARGET);
    if target == Value::UNDEFINED {
        return Ok(Value::DONE);
    }
    let position = store.slot(iterator, POSITION).payload();
    let Some((position, value)) = step(store, iterator, target, position)? else {
        store.set_slot(iterator, TARGET, Value::UNDEFINED);
        return Ok(Value::DONE);
    };
    store.set_slot(iterator, POSITION, position.into());
    Ok(value)
}

/// The next position and the value, unless it is at the end.
type Step = Completion<Option<(u32, Value)>>;

fn step_array(store: &mut Store, iterator: Object, target: Value, index: u32) -> Step {
    let array = store.to_object(target)?;
    let length = match store.kind(array) {
        Kind::Array => store.length(array),
        Kind::TypedArray => store.typed_view(array).map_or(0, |view| view.length),
        _ => return Err(Abrupt::Defer),
    };
    if index >= length {
        return Ok(None);
    }
    let element = |store: &mut Store| match store.get(array, Key::index(index)) {
        Lookup::Value(value) => Ok(value),
        Lookup::Missing => Ok(Value::UNDEFINED),
        Lookup::Getter(_) => Err(Abrupt::Defer),
    };
    Ok(Some((index + 1, present(store, iterator, index.into(), element)?)))
}

fn step_string(store: &mut Store, _: Object, target: Value, index: u32) -> Step {
    let string = store.to_string(target)?;
    Ok(match *store.units(string).get(index as usize..).unwrap_or_default() {
        [] => None,
        [high @ 0xd800..0xdc00, low @ 0xdc00..0xe000, ..] => {
            Some((index + 2, Value::string(store.intern(&[high, low]))))
        }
        [unit, ..] => Some((index + 1, Value::string(store.unit(unit)))),
    })
}

fn step_collection(store: &mut Store, iterator: Object, target: Value, position: u32) -> Step {
    let collection = store.to_object(target)?;
    let Some((position, key)) = next_key(store, collection, position) else { return Ok(None) };
    Ok(Some((position + 1, present(store, iterator, key, |store| Ok(value_of(store, collection, key)))?)))
}

/// The key, the value or both. The value is not read unless it is wanted.
fn present(store: &mut Store, iterator: Object, key: Value, value: impl Fn(&mut Store) -> Completion) -> Completion {
    match mode(store.slot(iterator, MODE)) {
        Keys => Ok(key),
        Values => value(store),
        Entries => value(store).map(|value| store.new_array(&[key, value]).into()),
    }
}

/// Lists the keys at the start of the loop. Those deleted on the way are skipped.
fn enumerate(store: &mut Store, call: Call) -> Completion {
    let object = if call.argument(0).is_nullish() { None } else { Some(store.to_object(call.argument(0))?) };
    let mut slots = vec![object.map_or(Value::UNDEFINED, Value::object), Value::integer(0)];
    let (mut holder, mut passed) = (object, Vec::new());
    while let Some(current) = holder {
        for key in super::object::enumerable_keys(store, current)? {
            store.charge(passed.len())?;
            if passed.iter().all(|&nearer| !store.has_own(nearer, key)) {
                slots.push(store.key_value(key));
            }
        }
        passed.push(current);
        holder = store.prototype(current);
    }
    slots.push(Value::ABSENT);
    store.reserve(slots.len())?;
    Ok(store.new_special(Kind::Internal, None, &slots).into())
}

fn step_keys(store: &mut Store, iterator: Object, target: Value, mut position: u32) -> Step {
    let object = store.to_object(target)?;
    loop {
        let name = store.slot(iterator, FIRST_KEY + position);
        let Some(key) = name.as_string().map(|name| store.key_of_atom(name)) else { return Ok(None) };
        position += 1;
        if store.has(object, key) {
            return Ok(Some((position, name)));
        }
    }
}
