//! The operations that the prelude is built from, and that JavaScript itself has no way to say.

use super::table::declare;
use crate::bytecode::closure::Head;
use crate::machine::native::Call;
use crate::store::{Abrupt, Attributes, Completion, ErrorKind, Key, Kind, Property, Store};
use crate::value::{Object, Value};

pub(super) const MAX_SAFE_INTEGER: f64 = 9_007_199_254_740_991.0;

declare! {
    "slot"(2) => |store, call| {
        let object = store.to_object(call.argument(0))?;
        Ok(store.slot(object, call.argument(1).payload()).or_undefined())
    },
    "setSlot"(3) => |store, call| {
        let object = store.to_object(call.argument(0))?;
        store.set_slot(object, call.argument(1).payload(), call.argument(2));
        Ok(call.argument(2))
    },
    // `(kind, prototype, ...slots)`
    "create"(2) => |store, call| {
        let slots = call.arguments.get(2..).unwrap_or_default();
        Ok(store.new_special(kind(call.argument(0)), call.argument(1).as_object(), slots).into())
    },
    "is"(2) => |store, call| Ok(store.as_kind(call.argument(0), kind(call.argument(1))).is_some().into()),
    "isObject"(1) => |_, call| Ok(call.argument(0).is_object().into()),
    "isConstructor"(1) => |store, call| {
        let head = call.argument(0).as_object().and_then(|object| Head::of(store, object));
        Ok(head.is_some_and(|head| head.has(Head::CONSTRUCTOR)).into())
    },
    "describe"(1) => |store, call| {
        let text = store.describe(call.argument(0));
        Ok(store.string(&text))
    },
    "toObject"(1) => |store, call| Ok(store.to_object(call.argument(0))?.into()),
    "toKey"(1) => |store, call| {
        let key = store.to_key(call.argument(0))?;
        Ok(key.as_index().map_or_else(|| store.key_value(key), Value::from))
    },
    "toInteger"(1) => |store, call| Ok(to_integer(store, call.argument(0))?.into()),
    "toLength"(1) => |store, call| Ok(to_integer(store, call.argument(0))?.clamp(0.0, MAX_SAFE_INTEGER).into()),
    "relativeIndex"(3) => |store, call| {
        let (length, default) = (store.to_number(call.argument(1))?, store.to_number(call.argument(2))?);
        Ok(relative_index(store, call.argument(0), length, default)?.into())
    },
    // Appends to an array that the program has not seen.
    "push"(2) => |store, call| {
        let list = store.to_object(call.argument(0))?;
        store.push(list, call.argument(1));
        Ok(call.argument(0))
    },
    "aliasArgument"(4) => |store, call| {
        let (arguments, scope) = (store.to_object(call.argument(0))?, store.to_object(call.argument(2))?);
        store.alias_argument(arguments, call.argument(1).payload(), scope, call.argument(3).payload());
        Ok(Value::UNDEFINED)
    },
    "move"(5) => move_elements,
    "define"(4) => define,
}

fn kind(number: Value) -> Kind {
    Kind::ALL[number.payload() as usize]
}

/// `(source, from, target, to, count)` copies elements between dense arrays that the program has not seen.
fn move_elements(store: &mut Store, call: Call) -> Completion {
    let (source, target) = (store.to_object(call.argument(0))?, store.to_object(call.argument(2))?);
    let [from, to, count] = [1, 3, 4].map(|index| call.argument(index).payload());
    store.charge(count as usize)?;
    for turn in 0..count {
        let offset = if from < to { count - 1 - turn } else { turn };
        let value = store.slot(source, from + offset);
        store.set_slot(target, to + offset, value);
    }
    Ok(Value::UNDEFINED)
}

/// `(object, key, value, attributes)` makes a data property whatever was there, and gives the object. The attributes
/// are a sum of the prelude's `WRITABLE`, `ENUMERABLE` and `CONFIGURABLE`.
fn define(store: &mut Store, call: Call) -> Completion {
    let (object, key) = (store.to_object(call.argument(0))?, store.to_key(call.argument(1))?);
    let has = |bit: u32| call.argument(3).payload() & bit != 0;
    store.put(object, key, Property::Data(call.argument(2), Attributes::new(has(1), has(2), has(4))));
    Ok(object.into())
}

/// ToIntegerOrInfinity
pub(super) fn to_integer(store: &mut Store, value: Value) -> Completion<f64> {
    let number = store.to_number(value)?;
    Ok(if number.is_nan() { 0.0 } else { number.trunc() + 0.0 })
}

/// An index from 0 to `length` as `slice` reads one: negative ones count from the end.
pub(super) fn relative_index(store: &mut Store, index: Value, length: f64, default: f64) -> Completion<f64> {
    if index == Value::UNDEFINED {
        return Ok(default);
    }
    let index = to_integer(store, index)?;
    Ok(if index < 0.0 { (length + index).max(0.0) } else { index.min(length) })
}

/// A `TypeError` whose message has the value in place of its `{}`.
pub(super) fn complain(store: &mut Store, message: &str, value: Value) -> Abrupt {
    let message = message.replace("{}", &store.describe(value));
    store.throw(ErrorKind::Type, &message)
}

/// The `this` of a method that works on one kind of object only.
#[inline]
pub(super) fn receiver(store: &mut Store, call: Call, kind: Kind, method: &str) -> Completion<Object> {
    store.as_kind(call.this, kind).ok_or_else(|| incompatible(store, method, call.this))
}

#[cold]
pub(super) fn incompatible(store: &mut Store, method: &str, this: Value) -> Abrupt {
    complain(store, &format!("Method {method} called on incompatible receiver {{}}"), this)
}

/// A top-level constant of the prelude.
pub(super) fn library_object(store: &mut Store, name: &str) -> Option<Object> {
    let key = store.key(name);
    store.named_cell(store.realm.library, key).and_then(|cell| store.peek(cell).as_object())
}

/// An array of values whose number the program decides.
pub(super) fn array_of(store: &mut Store, values: &[Value]) -> Completion {
    store.reserve(values.len())?;
    Ok(store.new_array(values).into())
}

/// A plain object with these properties.
pub(super) fn record(store: &mut Store, fields: &[(Key, Value)]) -> Object {
    let object = store.new_object(Some(store.realm.object_prototype));
    for &(key, value) in fields {
        store.put_value(object, key, value);
    }
    object
}
