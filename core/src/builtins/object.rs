//! The functions of `Object` that need no guest code, and the rules for defining properties.

use super::intrinsics::{array_of, complain, record};
use super::table::declare;
use crate::machine::native::Call;
use crate::store::{Abrupt, Attributes, Completion, ErrorKind, Key, Kind, Property, Store, atom};
use crate::value::{Object, Unpacked, Value};

declare! {
    "newObject"(1) => |store, call| Ok(store.new_object(call.argument(0).as_object()).into()),
    "ownKeys"(1) => |store, call| list_keys(store, call, |_| true),
    "builtinTag"(1) => builtin_tag,
    "defineOwn"(8) => define_own,
    "addElement"(3) => add_element,
    "copyProperties"(3) => copy_properties,
    "Object.getOwnPropertyDescriptor"(2) => |store, call| {
        let property = own_property(store, call.argument(0), call.argument(1))?;
        Ok(property.map_or(Value::UNDEFINED, |property| descriptor(store, property)))
    },
    "Object.getOwnPropertyNames"(1) => |store, call| list_keys(store, call, |key| key.as_symbol().is_none()),
    "Object.getOwnPropertySymbols"(1) => |store, call| list_keys(store, call, |key| key.as_symbol().is_some()),
    "Object.hasOwn"(2) => |store, call| has_own(store, call.argument(0), call.argument(1)),
    "Object.is"(2) => |_, call| Ok((call.argument(0) == call.argument(1)).into()),
    "Object.keys"(1) => |store, call| {
        let object = store.to_object(call.argument(0))?;
        let keys: Vec<_> = enumerable_keys(store, object)?.into_iter().map(|key| store.key_value(key)).collect();
        array_of(store, &keys)
    },
    "Object.values"(1) => |store, call| {
        let values: Vec<_> = data_entries(store, call.argument(0), false)?.into_iter().map(|entry| entry.1).collect();
        array_of(store, &values)
    },
    "Object.entries"(1) => entries,
    "Object.getPrototypeOf"(1) => |store, call| {
        let object = store.to_object(call.argument(0))?;
        Ok(store.prototype(object).into())
    },
    "Object.setPrototypeOf"(2) => set_prototype,
    "Object.preventExtensions"(1) => |store, call| {
        call.argument(0).as_object().inspect(|&object| store.prevent_extensions(object));
        Ok(call.argument(0))
    },
    "Object.isExtensible"(1) =>
        |store, call| Ok(call.argument(0).as_object().is_some_and(|object| store.is_extensible(object)).into()),
    "Object.seal"(1) => |store, call| restrict(store, call, Attributes::PERMANENT),
    "Object.freeze"(1) => |store, call| restrict(store, call, FROZEN),
    "Object.isSealed"(1) => |store, call| is_restricted(store, call, Attributes::PERMANENT),
    "Object.isFrozen"(1) => |store, call| is_restricted(store, call, FROZEN),
    "Object.prototype.hasOwnProperty"(1) => |store, call| {
        store.to_key(call.argument(0))?;
        has_own(store, call.this, call.argument(0))
    },
    "Object.prototype.propertyIsEnumerable"(1) => |store, call| {
        store.to_key(call.argument(0))?;
        let property = own_property(store, call.this, call.argument(0))?;
        Ok(property.is_some_and(|property| property.attributes().enumerable()).into())
    },
    "Object.prototype.isPrototypeOf"(1) => is_prototype_of,
    "Object.prototype.valueOf"(0) => |store, call| Ok(store.to_object(call.this)?.into()),
}

const FROZEN: Attributes = Attributes::PERMANENT.and(Attributes::READ_ONLY);

fn own_property(store: &mut Store, target: Value, key: Value) -> Completion<Option<Property>> {
    let (object, key) = (store.to_object(target)?, store.to_key(key)?);
    Ok(store.own_property(object, key))
}

fn has_own(store: &mut Store, target: Value, key: Value) -> Completion {
    let (object, key) = (store.to_object(target)?, store.to_key(key)?);
    Ok(store.has_own(object, key).into())
}

fn list_keys(store: &mut Store, call: Call, wanted: fn(&Value) -> bool) -> Completion {
    let object = store.to_object(call.argument(0))?;
    let keys: Vec<_> = store.own_keys(object)?.into_iter().map(|key| store.key_value(key)).filter(wanted).collect();
    array_of(store, &keys)
}

fn enumerable_properties(store: &mut Store, object: Object, symbols: bool) -> Completion<Vec<(Key, Property)>> {
    let keys = store.own_keys(object)?;
    let property = |key: Key| {
        let wanted = symbols || key.as_atom().is_none_or(|atom| store.symbol_kind(atom).is_none());
        let property = wanted.then(|| store.own_property(object, key))??;
        property.attributes().enumerable().then_some((key, property))
    };
    Ok(keys.into_iter().filter_map(property).collect())
}

pub(super) fn enumerable_keys(store: &mut Store, object: Object) -> Completion<Vec<Key>> {
    if store.lists_all(object) {
        let keys = store.own_keys(object)?.into_iter();
        return Ok(keys.filter(|key| key.as_atom().is_none_or(|atom| store.symbol_kind(atom).is_none())).collect());
    }
    Ok(enumerable_properties(store, object, false)?.into_iter().map(|(key, _)| key).collect())
}

/// The own enumerable properties. Defers if one of them is an accessor.
fn data_entries(store: &mut Store, source: Value, symbols: bool) -> Completion<Vec<(Key, Value)>> {
    let object = store.to_object(source)?;
    let data = |(key, property)| match property {
        Property::Data(value, _) => Ok((key, value)),
        Property::Accessor { .. } => Err(Abrupt::Defer),
    };
    enumerable_properties(store, object, symbols)?.into_iter().map(data).collect()
}

fn entries(store: &mut Store, call: Call) -> Completion {
    let entries = data_entries(store, call.argument(0), false)?;
    store.reserve(8 * entries.len())?;
    let pair = |(key, value)| {
        let key = store.key_value(key);
        store.new_array(&[key, value]).into()
    };
    let pairs: Vec<Value> = entries.into_iter().map(pair).collect();
    array_of(store, &pairs)
}

fn copy_properties(store: &mut Store, call: Call) -> Completion {
    let (target, source) = (store.to_object(call.argument(0))?, call.argument(1));
    if call.argument(2) != Value::UNDEFINED {
        return Err(Abrupt::Defer);
    }
    if !source.is_nullish() {
        let entries = data_entries(store, source, true)?;
        store.reserve(2 * entries.len())?;
        for (key, value) in entries {
            store.put_value(target, key, value);
        }
    }
    Ok(target.into())
}

fn descriptor(store: &mut Store, property: Property) -> Value {
    let attributes = property.attributes();
    let [first, second] = match property {
        Property::Data(value, _) => [("value", value), ("writable", attributes.writable().into())],
        Property::Accessor { getter, setter, .. } => [("get", getter), ("set", setter)],
    };
    let (enumerable, configurable) = (attributes.enumerable().into(), attributes.configurable().into());
    let fields = [first, second, ("enumerable", enumerable), ("configurable", configurable)];
    let fields = fields.map(|(name, value)| (store.key(name), value));
    record(store, &fields).into()
}

/// `(object, key, enumerable, configurable, value, writable, get, set)`, with `$done` for a field that is not given.
fn define_own(store: &mut Store, call: Call) -> Completion {
    let (object, key) = (store.to_object(call.argument(0))?, store.to_key(call.argument(1))?);
    let [enumerable, configurable, mut value, writable, get, set] =
        [2, 3, 4, 5, 6, 7].map(|index| Some(call.argument(index)).filter(|&field| field != Value::DONE));
    if let Some(length) = value.filter(|_| key == Key::named(atom::LENGTH) && store.is(object, Kind::Array)) {
        let length = store.to_number(length)?;
        value = Some(super::array::valid_length(store, length)?.into());
    }
    let current = store.own_property(object, key);
    let old = current.map_or(Attributes::new(false, false, false), Property::attributes);
    let flag = |given: Option<Value>, old: bool| given.map_or(old, Value::is_truthy);
    let attributes = |writable| {
        Attributes::new(writable, flag(enumerable, old.enumerable()), flag(configurable, old.configurable()))
    };
    let or_undefined = |field: Option<Value>| field.unwrap_or(Value::UNDEFINED);
    let property = match current {
        Some(Property::Accessor { getter, setter, .. }) if value.or(writable).is_none() => Property::Accessor {
            getter: get.unwrap_or(getter),
            setter: set.unwrap_or(setter),
            attributes: attributes(true),
        },
        _ if get.or(set).is_some() => {
            Property::Accessor { getter: or_undefined(get), setter: or_undefined(set), attributes: attributes(true) }
        }
        Some(Property::Data(held, _)) => {
            Property::Data(value.unwrap_or(held), attributes(flag(writable, old.writable())))
        }
        _ => Property::Data(or_undefined(value), attributes(flag(writable, false))),
    };
    replace(store, object, key, current, property)
}

/// CreateDataPropertyOrThrow
fn add_element(store: &mut Store, call: Call) -> Completion {
    if let (Some(array), Some(index @ 0..=0x3fff_ffff)) =
        (store.as_kind(call.argument(0), Kind::Array), call.argument(1).as_integer())
        && store.set_ordinary(array, Key::index(index as u32), call.argument(2))
    {
        return Ok(array.into());
    }
    let (object, key) = (store.to_object(call.argument(0))?, store.to_key(call.argument(1))?);
    if key.as_index().is_some() && store.is(object, Kind::Array) && store.set_ordinary(object, key, call.argument(2)) {
        return Ok(object.into());
    }
    let current = store.own_property(object, key);
    replace(store, object, key, current, Property::Data(call.argument(2), Attributes::ORDINARY))
}

/// Defines the property if the current one allows it, and gives the object.
fn replace(store: &mut Store, object: Object, key: Key, current: Option<Property>, new: Property) -> Completion {
    let allowed = match (current, new) {
        (None, _) => true,
        (Some(current), _) if current == new || current.attributes().configurable() => true,
        (Some(Property::Data(_, old)), Property::Data(_, wanted)) => {
            old.writable() && !wanted.configurable() && wanted.enumerable() == old.enumerable()
        }
        _ => false,
    };
    if allowed && store.define(object, key, new)? {
        return Ok(object.into());
    }
    let message = match current {
        None => format!("Cannot define property {}, object is not extensible", store.key_text(key)),
        Some(_) => format!("Cannot redefine property: {}", store.key_text(key)),
    };
    Err(store.throw(ErrorKind::Type, &message))
}

fn restricted(property: Property, limits: Attributes) -> Property {
    match property {
        Property::Data(value, attributes) => Property::Data(value, attributes.and(limits)),
        Property::Accessor { getter, setter, attributes } => {
            Property::Accessor { getter, setter, attributes: attributes.and(Attributes::PERMANENT) }
        }
    }
}

fn restrict(store: &mut Store, call: Call, limits: Attributes) -> Completion {
    let Some(object) = call.argument(0).as_object() else { return Ok(call.argument(0)) };
    store.prevent_extensions(object);
    for key in store.own_keys(object)? {
        let Some(property) = store.own_property(object, key) else { continue };
        if !store.define(object, key, restricted(property, limits))? {
            return Err(store.throw(ErrorKind::Type, "Cannot freeze array buffer views with elements"));
        }
    }
    Ok(object.into())
}

fn is_restricted(store: &mut Store, call: Call, limits: Attributes) -> Completion {
    let Some(object) = call.argument(0).as_object() else { return Ok(Value::TRUE) };
    let holds = |property| restricted(property, limits) == property;
    Ok((!store.is_extensible(object)
        && store.own_keys(object)?.into_iter().all(|key| store.own_property(object, key).is_none_or(holds)))
    .into())
}

fn set_prototype(store: &mut Store, call: Call) -> Completion {
    let (target, prototype) = (call.argument(0), call.argument(1));
    let (message, subject) = match target.as_object() {
        _ if target.is_nullish() => ("Object.setPrototypeOf called on null or undefined", target),
        _ if !prototype.is_object() && prototype != Value::NULL => {
            ("Object prototype may only be an Object or null: {}", prototype)
        }
        None => return Ok(target),
        Some(object) if store.set_prototype(object, prototype.as_object()) => return Ok(target),
        Some(object) if object == store.realm.object_prototype => {
            ("Immutable prototype object 'Object.prototype' cannot have their prototype set", target)
        }
        Some(object) if store.is_extensible(object) => ("Cyclic __proto__ value", target),
        Some(_) => ("{} is not extensible", target),
    };
    Err(complain(store, message, subject))
}

fn is_prototype_of(store: &mut Store, call: Call) -> Completion {
    let Some(mut object) = call.argument(0).as_object() else { return Ok(Value::FALSE) };
    let wanted = store.to_object(call.this)?;
    while let Some(prototype) = store.prototype(object) {
        store.charge(1)?;
        if prototype == wanted {
            return Ok(Value::TRUE);
        }
        object = prototype;
    }
    Ok(Value::FALSE)
}

/// What `Object.prototype.toString` calls a value that has no `Symbol.toStringTag`.
fn builtin_tag(store: &mut Store, call: Call) -> Completion {
    let boxed = store.as_kind(call.argument(0), Kind::Primitive);
    let tag = match boxed.map_or(call.argument(0), |object| store.slot(object, 0)).unpack() {
        Unpacked::Undefined => "Undefined",
        Unpacked::Null => "Null",
        Unpacked::Boolean(_) => "Boolean",
        Unpacked::Number(_) => "Number",
        Unpacked::String(_) => "String",
        Unpacked::Symbol(_) | Unpacked::BigInt(_) => "Object",
        Unpacked::Object(object) => match store.kind(object) {
            Kind::Array => "Array",
            Kind::Arguments => "Arguments",
            Kind::Function | Kind::Native => "Function",
            Kind::Error => "Error",
            Kind::Date => "Date",
            Kind::RegExp => "RegExp",
            _ => "Object",
        },
    };
    Ok(store.string(tag))
}
