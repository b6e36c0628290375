//! Maps and Sets, weak ones too.
//!
//! A key has two cells: its value, and its position in the order of insertion. The keys lie in slots by position.
//! Positions are never used twice, so an iterator is just a position and stays right whatever happens meanwhile.
//! A deleted key leaves a gap. The two ends of a run of gaps point at each other, so one jump skips it all.

use super::intrinsics::{complain, receiver};
use super::table::declare;
use crate::machine::native::Call;
use crate::store::{Completion, Kind, Store};
use crate::value::{Location, Object, Value};

/// The slots that count the keys ever added and ever deleted.
const ADDED: u32 = 0;
pub const DELETED: u32 = 1;
const FIRST_KEY: u32 = 2;
const ROOM_FOR_KEYS: usize = 4;

/// A gap is this plus a position, which no guest value is.
const GAP: u64 = 16;

declare! {
    // `(kind, prototype)`
    "newCollection"(2) => |store, call| {
        let (kind, slots) = (Kind::ALL[call.argument(0).payload() as usize], FIRST_KEY as usize + ROOM_FOR_KEYS);
        Ok(store.new_special(kind, call.argument(1).as_object(), &vec![Value::ABSENT; slots]).into())
    },
    "canBeWeak"(1) => |store, call| Ok(can_be_weak(store, call.argument(0)).into()),
    "Map.prototype.get"(1) => |store, call| get(store, call, Kind::Map, "Map.prototype.get"),
    "Map.prototype.set"(2) => |store, call| set(store, call, Kind::Map, "Map.prototype.set"),
    "Map.prototype.has"(1) => |store, call| has(store, call, Kind::Map, "Map.prototype.has"),
    "Map.prototype.delete"(1) => |store, call| delete(store, call, Kind::Map, "Map.prototype.delete"),
    "Map.prototype.clear"(0) => |store, call| clear(store, call, Kind::Map, "Map.prototype.clear"),
    "Map.prototype.get size"(0) => |store, call| count(store, call, Kind::Map, "get Map.prototype.size"),
    "Set.prototype.has"(1) => |store, call| has(store, call, Kind::Set, "Set.prototype.has"),
    "Set.prototype.add"(1) => |store, call| set(store, call, Kind::Set, "Set.prototype.add"),
    "Set.prototype.delete"(1) => |store, call| delete(store, call, Kind::Set, "Set.prototype.delete"),
    "Set.prototype.clear"(0) => |store, call| clear(store, call, Kind::Set, "Set.prototype.clear"),
    "Set.prototype.get size"(0) => |store, call| count(store, call, Kind::Set, "get Set.prototype.size"),
    "WeakMap.prototype.get"(1) => |store, call| get(store, call, Kind::WeakMap, "WeakMap.prototype.get"),
    "WeakMap.prototype.set"(2) => |store, call| set(store, call, Kind::WeakMap, "WeakMap.prototype.set"),
    "WeakMap.prototype.has"(1) => |store, call| has(store, call, Kind::WeakMap, "WeakMap.prototype.has"),
    "WeakMap.prototype.delete"(1) => |store, call| delete(store, call, Kind::WeakMap, "WeakMap.prototype.delete"),
    "WeakSet.prototype.has"(1) => |store, call| has(store, call, Kind::WeakSet, "WeakSet.prototype.has"),
    "WeakSet.prototype.add"(1) => |store, call| set(store, call, Kind::WeakSet, "WeakSet.prototype.add"),
    "WeakSet.prototype.delete"(1) => |store, call| delete(store, call, Kind::WeakSet, "WeakSet.prototype.delete"),
}

pub fn size(store: &mut Store, collection: Object) -> u32 {
    store.slot(collection, ADDED).payload() - store.slot(collection, DELETED).payload()
}

/// The cells from which its size follows.
pub fn size_cells(store: &mut Store, collection: Object) -> [Location; 2] {
    [ADDED, DELETED].map(|slot| store.make_element_cell(collection, slot))
}

/// The first `limit` keys with their values. In a Set, a key is its own value.
pub fn entries(store: &mut Store, collection: Object, limit: usize) -> Completion<Vec<(Value, Value)>> {
    entries_from(store, collection, 0, limit)
}

/// The cell that changes when the entry for a key that is there is added, set or deleted.
pub fn entry_cell(store: &mut Store, collection: Object, key: Value) -> Location {
    store.entry_cells(collection, key)[0]
}

pub(super) fn entries_from(
    store: &mut Store,
    collection: Object,
    mut position: u32,
    limit: usize,
) -> Completion<Vec<(Value, Value)>> {
    let mut entries = Vec::new();
    while entries.len() < limit
        && let Some((found, key)) = next_key(store, collection, position)
    {
        store.charge(1)?;
        entries.push((key, value_of(store, collection, key)));
        position = found + 1;
    }
    Ok(entries)
}

/// The first key at this position or a later one, with its position.
#[inline]
pub(super) fn next_key(store: &mut Store, collection: Object, mut position: u32) -> Option<(u32, Value)> {
    loop {
        let key = store.slot(collection, FIRST_KEY + position);
        match other_end(key) {
            Some(end) => position = position.max(end) + 1,
            None => return (!key.is_absent()).then_some((position, key)),
        }
    }
}

/// The value for a key that is there.
#[inline]
pub(super) fn value_of(store: &mut Store, collection: Object, key: Value) -> Value {
    if is_set(store.kind(collection)) { key } else { lookup(store, collection, key) }
}

/// Absent if the key is not there.
#[inline]
pub(super) fn lookup(store: &mut Store, collection: Object, key: Value) -> Value {
    let [value, _] = store.entry_cells(collection, key);
    store.read(value)
}

fn is_set(kind: Kind) -> bool {
    matches!(kind, Kind::Set | Kind::WeakSet)
}

fn gap(other_end: u32) -> Value {
    Value::from_bits(GAP + u64::from(other_end))
}

#[inline]
fn other_end(slot: Value) -> Option<u32> {
    (GAP..1 << 32).contains(&slot.bits()).then(|| (slot.bits() - GAP) as u32)
}

/// Adds one to a counter, and gives what it was.
fn bump(store: &mut Store, collection: Object, slot: u32) -> u32 {
    let cell = store.make_element_cell(collection, slot);
    let count = store.peek(cell).payload();
    store.write(cell, (count + 1).into());
    count
}

#[inline]
fn get(store: &mut Store, call: Call, kind: Kind, method: &str) -> Completion {
    let collection = receiver(store, call, kind, method)?;
    Ok(lookup(store, collection, call.argument(0)).or_undefined())
}

#[inline]
fn has(store: &mut Store, call: Call, kind: Kind, method: &str) -> Completion {
    let collection = receiver(store, call, kind, method)?;
    // A key's position, unlike its value, stays the same for as long as the key is there.
    let [_, position_cell] = store.entry_cells(collection, call.argument(0));
    Ok((!store.read(position_cell).is_absent()).into())
}

fn count(store: &mut Store, call: Call, kind: Kind, method: &str) -> Completion {
    let collection = receiver(store, call, kind, method)?;
    Ok(size(store, collection).into())
}

fn set(store: &mut Store, call: Call, kind: Kind, method: &str) -> Completion {
    let (collection, key) = (receiver(store, call, kind, method)?, call.argument(0).without_negative_zero());
    match kind {
        Kind::WeakMap if !can_be_weak(store, key) => {
            return Err(complain(store, "Invalid value used as weak map key", key));
        }
        Kind::WeakSet if !can_be_weak(store, key) => {
            return Err(complain(store, "Invalid value used in weak set", key));
        }
        _ => {}
    }
    let [value_cell, position_cell] = store.entry_cells(collection, key);
    if store.peek(value_cell).is_absent() {
        let position = bump(store, collection, ADDED);
        store.write(position_cell, position.into());
        store.set_slot(collection, FIRST_KEY + position, key);
    }
    store.write(value_cell, if is_set(kind) { Value::TRUE } else { call.argument(1) });
    Ok(call.this)
}

fn can_be_weak(store: &mut Store, key: Value) -> bool {
    key.is_object() || key.as_symbol().is_some_and(|symbol| !super::symbol::is_registered(store, symbol))
}

fn delete(store: &mut Store, call: Call, kind: Kind, method: &str) -> Completion {
    let collection = receiver(store, call, kind, method)?;
    Ok(remove(store, collection, call.argument(0)).into())
}

fn clear(store: &mut Store, call: Call, kind: Kind, method: &str) -> Completion {
    let collection = receiver(store, call, kind, method)?;
    let size = size(store, collection);
    store.reserve(6 * size as usize)?;
    while let Some((_, key)) = next_key(store, collection, 0) {
        remove(store, collection, key);
    }
    Ok(Value::UNDEFINED)
}

fn remove(store: &mut Store, collection: Object, key: Value) -> bool {
    let [value_cell, position_cell] = store.entry_cells(collection, key);
    let was_there = !store.peek(value_cell).is_absent();
    store.write(value_cell, Value::ABSENT);
    if !was_there {
        return false;
    }
    let position = store.peek(position_cell).payload();
    store.write(position_cell, Value::ABSENT);
    bump(store, collection, DELETED);

    let mut far_end = |neighbour: u32| other_end(store.slot(collection, FIRST_KEY + neighbour));
    let start = position.checked_sub(1).and_then(&mut far_end).unwrap_or(position);
    let end = far_end(position + 1).unwrap_or(position);
    if start < position && position < end {
        store.set_slot(collection, FIRST_KEY + position, gap(end));
    }
    store.set_slot(collection, FIRST_KEY + start, gap(end));
    store.set_slot(collection, FIRST_KEY + end, gap(start));
    true
}
