//! The internal methods of objects: get, set, define, delete and list. Where one meets an accessor it hands that to the
//! caller, since nothing here runs guest code.

use super::order::Change;
use super::{Attributes, Completion, ErrorKind, Key, Kind, Property, Store, atom};
use crate::history::{Record, RecordKind};
use crate::sorting::Sort;
use crate::value::{Location, Object, Unpacked, Value};

const LENGTH: Key = Key::named(atom::LENGTH);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup {
    Value(Value),
    /// To be called on the receiver.
    Getter(Value),
    Missing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assignment {
    Done,
    /// To be called on the receiver with the value.
    Setter(Value),
    /// Strict code throws, and sloppy code goes on.
    Refused(Refusal),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    ReadOnly,
    NoSetter,
    NotExtensible,
    Primitive,
}

impl Store {
    /// Records whether an object has a named key. That depends on its key order only as far as this key goes.
    #[inline(always)]
    pub(crate) fn note_probe(&mut self, object: Object, key: Key, found: bool) {
        if key.0 <= Record::MAX_PAYLOAD {
            self.recorder.push(Record::probe(object, found));
            self.recorder.note(RecordKind::Key, key.0);
        } else {
            self.read(object.order_cell());
            self.read(object.prototype_cell());
        }
    }

    /// The cell behind an own property, if it has one. Records nothing.
    pub fn property_cell(&mut self, object: Object, key: Key) -> Option<Location> {
        match (self.kind(object), key.as_index()) {
            (Kind::Array, Some(index)) => self.element_cell(object, index),
            (Kind::Array, None) if key == LENGTH => Some(object.head_cell()),
            _ => self.named_cell(object, key),
        }
    }

    pub fn own_property(&mut self, object: Object, key: Key) -> Option<Property> {
        let cell = match (self.kind(object), key.as_index()) {
            (Kind::Array, Some(index)) => self.element(object, index),
            (Kind::Array, None) if key == LENGTH => {
                let (length, writable) = self.length_property(object);
                return Some(Property::Data(length.into(), Attributes::new(writable, false, false)));
            }
            (Kind::TypedArray, Some(index)) => self.typed_element(object, index),
            _ => match self.named_cell(object, key) {
                Some(cell) => self.read(cell),
                None => {
                    self.note_probe(object, key, false);
                    Value::ABSENT
                }
            },
        };
        self.unpack(cell).map(|property| self.resolve_alias(property))
    }

    /// Whether a named property is there. Records nothing.
    pub fn peek_presence(&mut self, object: Object, key: Key) -> bool {
        self.named_cell(object, key).is_some_and(|cell| !self.peek(cell).is_absent())
    }

    /// Unlike [`Store::own_property`], it does not depend on a named property's value.
    pub fn has_own(&mut self, object: Object, key: Key) -> bool {
        if !self.is_named(object, key) {
            return self.own_property(object, key).is_some();
        }
        let found = self.peek_presence(object, key);
        self.note_probe(object, key, found);
        found
    }

    /// `key in object`
    pub fn has(&mut self, mut object: Object, key: Key) -> bool {
        while self.is_named(object, key) {
            if self.has_own(object, key) {
                return true;
            }
            let Some(prototype) = self.peek(object.prototype_cell()).as_object() else { return false };
            object = prototype;
        }
        self.find_property(object, key).is_some()
    }

    /// False where the key may be an element or the length of an array.
    #[inline]
    fn is_named(&self, object: Object, key: Key) -> bool {
        (key.as_index().is_none() && key != LENGTH) || self.is(object, Kind::Object)
    }

    /// The first property with this key along the prototypes.
    pub fn find_property(&mut self, mut object: Object, key: Key) -> Option<Property> {
        loop {
            let prototype = if self.is_named(object, key) && self.named_cell(object, key).is_none() {
                self.note_probe(object, key, false);
                self.peek(object.prototype_cell())
            } else {
                let own = self.own_property(object, key);
                if own.is_some() || (key.as_index().is_some() && self.is(object, Kind::TypedArray)) {
                    return own;
                }
                self.read(object.prototype_cell())
            };
            object = prototype.as_object()?;
        }
    }

    pub fn get(&mut self, object: Object, key: Key) -> Lookup {
        match self.find_property(object, key) {
            Some(Property::Data(value, _)) => Lookup::Value(value),
            Some(Property::Accessor { getter: Value::UNDEFINED, .. }) => Lookup::Value(Value::UNDEFINED),
            Some(Property::Accessor { getter, .. }) => Lookup::Getter(getter),
            None => Lookup::Missing,
        }
    }

    /// The value of a data property along the prototypes. Getters count as missing.
    pub fn get_data(&mut self, object: Object, key: Key) -> Option<Value> {
        match self.get(object, key) {
            Lookup::Value(value) => Some(value),
            _ => None,
        }
    }

    /// Where the lookup of a value's properties starts: itself, or a primitive's prototype.
    pub fn holder(&self, value: Value) -> Option<Object> {
        Some(match value.unpack() {
            Unpacked::Undefined | Unpacked::Null => return None,
            Unpacked::Object(object) => object,
            Unpacked::Boolean(_) => self.realm.boolean_prototype,
            Unpacked::Number(_) => self.realm.number_prototype,
            Unpacked::String(_) => self.realm.string_prototype,
            Unpacked::Symbol(_) => self.realm.symbol_prototype,
            Unpacked::BigInt(_) => self.realm.bigint_prototype,
        })
    }

    /// `target[key]`, for a primitive too.
    pub fn get_from(&mut self, target: Value, key: Key) -> Completion<Lookup> {
        if let Some(string) = target.as_string() {
            if key == LENGTH {
                return Ok(Lookup::Value(self.units(string).len().into()));
            }
            if let Some(&unit) = key.as_index().and_then(|index| self.units(string).get(index as usize)) {
                return Ok(Lookup::Value(Value::string(self.unit(unit))));
            }
        }
        let Some(holder) = self.holder(target) else {
            let message =
                format!("Cannot read properties of {} (reading '{}')", self.describe(target), self.key_text(key));
            return Err(self.throw(ErrorKind::Type, &message));
        };
        Ok(self.get(holder, key))
    }

    /// Assigns, looking for setters from `start` up; that is the receiver itself except under `super` and for primitives.
    /// A length or an element of a typed array has to be a primitive already.
    pub fn set(&mut self, start: Object, key: Key, value: Value, receiver: Value) -> Completion<Assignment> {
        let is_own = receiver == Value::object(start);
        if let Some(index) = key.as_index().filter(|_| is_own && self.is(start, Kind::TypedArray)) {
            self.set_typed_element(start, index, value)?;
            return Ok(Assignment::Done);
        }
        if is_own && self.is(start, Kind::TypedArray) && self.spells_number(key) {
            // No array has that index, so only the conversion happens.
            self.set_typed_element(start, u32::MAX, value)?;
            return Ok(Assignment::Done);
        }
        if is_own && key != LENGTH && self.set_ordinary(start, key, value) {
            return Ok(Assignment::Done);
        }
        match self.find_property(start, key) {
            Some(Property::Accessor { setter: Value::UNDEFINED, .. }) => {
                return Ok(Assignment::Refused(Refusal::NoSetter));
            }
            Some(Property::Accessor { setter, .. }) => return Ok(Assignment::Setter(setter)),
            Some(property) if !property.attributes().writable() => return Ok(Assignment::Refused(Refusal::ReadOnly)),
            _ => {}
        }
        let Some(object) = receiver.as_object() else { return Ok(Assignment::Refused(Refusal::Primitive)) };
        let (attributes, refusal) = match self.own_property(object, key) {
            None => (Attributes::ORDINARY, Refusal::NotExtensible),
            Some(Property::Data(_, attributes)) if attributes.writable() => (attributes, Refusal::ReadOnly),
            Some(_) => return Ok(Assignment::Refused(Refusal::ReadOnly)),
        };
        Ok(if self.define(object, key, Property::Data(value, attributes))? {
            Assignment::Done
        } else {
            Assignment::Refused(refusal)
        })
    }

    /// Changes an ordinary property or adds one that nothing can intercept. Returns false, having changed nothing,
    /// for any other assignment. Not for the length of an array or an element of a typed array.
    #[inline]
    pub(crate) fn set_ordinary(&mut self, object: Object, key: Key, value: Value) -> bool {
        let index = key.as_index().filter(|_| self.is(object, Kind::Array));
        let cell = match index {
            Some(index) => {
                self.depend_on_window(object);
                self.element_cell(object, index)
            }
            None => self.named_cell(object, key),
        };
        let old = cell.map_or(Value::ABSENT, |cell| self.peek(cell));
        if let Some(cell) = cell.filter(|_| old.is_ordinary()) {
            self.write(cell, value);
            return true;
        }
        if !old.is_absent() || self.may_be_intercepted(key) {
            return false;
        }
        if let Some(index) = index {
            return self.add_element(object, index, value);
        }
        let added = self.add_key(object, key);
        if added {
            let cell = cell.unwrap_or_else(|| self.add_named_cell(object, key));
            self.write(cell, value);
        }
        added
    }

    /// Makes this the own property, whatever was there: the caller checks that it was configurable. Returns false if
    /// the object cannot take a new property, or an array this length.
    pub fn define(&mut self, object: Object, key: Key, property: Property) -> Completion<bool> {
        match (self.kind(object), key.as_index(), property) {
            (Kind::Array, None, Property::Data(length, attributes)) if key == LENGTH => {
                let length = self.to_number(length)?;
                if f64::from(length as u32) != length {
                    return Err(self.throw(ErrorKind::Range, "Invalid array length"));
                }
                self.set_length(object, length as u32, attributes.writable())
            }
            (Kind::TypedArray, Some(index), Property::Data(value, Attributes::ORDINARY)) => {
                self.set_typed_element(object, index, value)
            }
            (Kind::Array, None, _) if key == LENGTH => Ok(false),
            (Kind::TypedArray, Some(_), _) => Ok(false),
            _ => Ok(self.put(object, key, property)),
        }
    }

    /// [`Store::define`] for any key but an array's length or a typed array's index.
    pub fn put(&mut self, object: Object, key: Key, property: Property) -> bool {
        if !matches!(property, Property::Data(_, attributes) if attributes.writable()) && !self.is_private(key) {
            self.note_interceptor(key);
        }
        let index = key.as_index().filter(|_| self.is(object, Kind::Array));
        let cell = match index {
            Some(index) => self.make_element_cell(object, index),
            None => self.make_named_cell(object, key),
        };
        let property = self.write_through_alias(self.peek(cell), property);
        let packed = self.pack(property);
        let accepted = match index {
            _ if !self.peek(cell).is_absent() => true,
            Some(index) => self.add_element(object, index, packed),
            None => self.add_key(object, key),
        };
        self.write(cell, if accepted { packed } else { Value::ABSENT });
        let is_first_irregular = match index {
            Some(_) => !packed.is_ordinary() && self.has_regular_elements(object),
            None => !property.attributes().enumerable() && self.lists_all(object),
        };
        if accepted && is_first_irregular {
            self.change_order(object, Change::Hide);
        }
        accepted
    }

    pub fn put_value(&mut self, object: Object, key: Key, value: Value) -> bool {
        self.put(object, key, Property::Data(value, Attributes::ORDINARY))
    }

    /// Returns false if the property is not configurable.
    pub fn delete(&mut self, object: Object, key: Key) -> bool {
        let Some(property) = self.own_property(object, key) else { return true };
        let Some(cell) = self.property_cell(object, key).filter(|_| property.attributes().configurable()) else {
            return false;
        };
        self.write(cell, Value::ABSENT);
        if key.as_index().is_none() || !self.is(object, Kind::Array) {
            self.change_order(object, Change::Delete(key));
        }
        true
    }

    /// In the order of the language: indices ascending, then strings, then symbols. Private names are left out.
    pub fn own_keys(&mut self, object: Object) -> Completion<Vec<Key>> {
        let mut keys: Vec<Key> = match self.kind(object) {
            Kind::Array => {
                let length = self.length(object);
                self.indices_between(object, 0, length)?.into_iter().map(Key::index).chain([LENGTH]).collect()
            }
            Kind::TypedArray => {
                let length = self.typed_view(object).map_or(0, |view| view.length);
                self.reserve(length as usize)?;
                (0..length).map(Key::index).collect()
            }
            _ => Vec::new(),
        };
        let mut named = self.named_keys(object);
        self.charge(named.len())?;
        named.retain(|&key| !self.is_private(key));
        named.order_by_key(|key| match key.as_atom() {
            None => key.0 >> 1,
            Some(atom) => u32::MAX - u32::from(self.symbol_kind(atom).is_none()),
        });
        keys.append(&mut named);
        Ok(keys)
    }
}
