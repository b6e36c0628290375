//! What many natives need: the usual readings of an argument, building a string, and cells of the library's own.

use super::intrinsics::{MAX_SAFE_INTEGER, relative_index, to_integer};
use crate::bytecode::closure::Head;
use crate::machine::native::Call;
use crate::store::{Completion, ErrorKind, Kind, Store};
use crate::value::{Location, Value};

/// A position from 0 to `length`, or `default` for `undefined`.
#[inline]
pub fn clamped(store: &mut Store, value: Value, length: usize, default: usize) -> Completion<usize> {
    Ok(if value == Value::UNDEFINED { default } else { (to_integer(store, value)? as usize).min(length) })
}

/// The same, where a negative one counts from the end.
#[inline]
pub fn relative(store: &mut Store, value: Value, length: usize, default: usize) -> Completion<usize> {
    Ok(relative_index(store, value, length as f64, default as f64)? as usize)
}

/// ToIndex. The `RangeError` has this message, with the value in place of a `%`.
pub fn to_index(store: &mut Store, value: Value, message: &str) -> Completion<u64> {
    let index = to_integer(store, value)?;
    if (0.0..=MAX_SAFE_INTEGER).contains(&index) {
        return Ok(index as u64);
    }
    let message = message.replace('%', &store.describe(value));
    Err(store.throw(ErrorKind::Range, &message))
}

/// The primitive that `this` is or boxes, as `accept` reads it. `method` is such as `Number.prototype.valueOf`.
pub fn this_primitive<T>(store: &mut Store, call: Call, method: &str, accept: fn(Value) -> Option<T>) -> Completion<T> {
    let value = store.as_kind(call.this, Kind::Primitive).map_or(call.this, |boxed| store.slot(boxed, 0));
    accept(value).ok_or_else(|| {
        let class = method.split('.').next().unwrap_or(method);
        store.throw(ErrorKind::Type, &format!("{method} requires that 'this' be a {class}"))
    })
}

/// ToString as UTF-8, paid for.
pub fn text_of(store: &mut Store, value: Value) -> Completion<String> {
    let string = store.to_string(value)?;
    store.charge(store.units(string).len() / 2)?;
    Ok(store.text(string))
}

/// Interns and pays for a string whose length the program decided.
pub fn new_string(store: &mut Store, units: &[u16]) -> Completion {
    if units.len() > 64 {
        store.check_string_length(units.len())?;
        store.charge(units.len() / 8)?;
    }
    Ok(Value::string(store.intern(units)))
}

pub fn new_text(store: &mut Store, text: &str) -> Completion {
    store.charge(text.len() / 2)?;
    new_string(store, &text.encode_utf16().collect::<Vec<_>>())
}

/// Whether it is a function that the program wrote.
pub fn is_guest_function(store: &Store, value: Value) -> bool {
    value.as_object().and_then(|object| Head::of(store, object)).is_some_and(|head| !head.has(Head::BUILT_IN))
}

/// The cell of a top-level binding of the prelude. Natives keep state under names with a space, which it cannot have.
pub fn library_cell(store: &mut Store, name: &str) -> Location {
    let key = store.key(name);
    store.make_named_cell(store.realm.library, key)
}

/// A top-level constant of the prelude.
pub fn library_constant(store: &mut Store, name: &str) -> Value {
    let cell = library_cell(store, name);
    store.peek(cell).without_attributes().unwrap_or(Value::UNDEFINED)
}
