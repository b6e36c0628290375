//! The instructions on properties: ordinary, private and under `super`.

use super::Machine;
use super::frame::{Delivery, Then};
use crate::bytecode::closure::HOME;
use crate::lang::ir::MethodKind;
use crate::store::{Assignment, Attributes, Completion, Key, Lookup, Property, Refusal, Store};
use crate::value::{Atom, Object, Value};

impl Machine {
    /// The key that has this many operands above it. A missing object is reported before the key is converted.
    pub(super) fn element_key(&mut self, above: usize, verb: &str, participle: &str) -> Completion<Key> {
        let at = self.thread.top - 1 - above;
        let (target, key) = (self.thread.stack[at - 1], self.thread.stack[at]);
        if target.is_nullish() {
            let (target, key) = (self.store.describe(target), self.store.describe(key));
            return Err(self.type_error(&format!("Cannot {verb} properties of {target} ({participle} '{key}')")));
        }
        self.operand(above, Store::to_key)
    }

    /// The target is the lowest of this many operands.
    pub(super) fn get(&mut self, key: Key, operands: usize, delivery: Delivery) -> Completion<()> {
        self.thread.top -= operands;
        let target = self.thread.stack[self.thread.top];
        let found = self.store.get_from(target, key)?;
        self.finish_get(found, target, delivery)
    }

    pub(super) fn finish_get(&mut self, found: Lookup, receiver: Value, delivery: Delivery) -> Completion<()> {
        match found {
            Lookup::Value(value) => self.deliver(value, Then::Deliver(delivery)),
            Lookup::Missing => self.deliver(Value::UNDEFINED, Then::Deliver(delivery)),
            Lookup::Getter(getter) => self.call_accessor(&[getter, receiver], delivery),
        }
    }

    fn call_accessor(&mut self, call: &[Value], delivery: Delivery) -> Completion<()> {
        let base = self.thread.top;
        self.thread.insert(base, call);
        self.invoke(base, Then::Deliver(delivery), None)
    }

    /// The target is the lowest of this many operands, and the value the topmost.
    pub(super) fn set(&mut self, key: Key, operands: usize) -> Completion<()> {
        let target = self.thread.stack[self.thread.top - operands];
        let Some(holder) = self.store.holder(target) else {
            let message = format!(
                "Cannot set properties of {} (setting '{}')",
                self.store.describe(target),
                self.store.key_text(key)
            );
            return Err(self.type_error(&message));
        };
        self.assign(holder, key, target, operands)
    }

    fn assign(&mut self, start: Object, key: Key, receiver: Value, operands: usize) -> Completion<()> {
        let assignment = self.operand(0, |store, value| store.set(start, key, value, receiver))?;
        let [value] = self.thread.peek();
        self.thread.replace(operands, value);
        self.finish_set(assignment, receiver, key, value)
    }

    pub(super) fn finish_set(
        &mut self,
        assignment: Assignment,
        receiver: Value,
        key: Key,
        value: Value,
    ) -> Completion<()> {
        let refusal = match assignment {
            Assignment::Setter(setter) => return self.call_accessor(&[setter, receiver, value], Delivery::Discard),
            Assignment::Refused(refusal) if self.is_strict() => refusal,
            _ => return Ok(()),
        };
        let is_unit = receiver
            .as_string()
            .zip(key.as_index())
            .is_some_and(|(string, index)| (index as usize) < self.store.units(string).len());
        let (key, shown, kind) =
            (self.store.key_text(key), self.store.describe(receiver), self.store.text(self.store.type_of(receiver)));
        Err(self.type_error(&match refusal {
            Refusal::Primitive if !is_unit => format!("Cannot create property '{key}' on {kind} '{shown}'"),
            Refusal::ReadOnly | Refusal::Primitive => {
                format!("Cannot assign to read only property '{key}' of {kind} '{shown}'")
            }
            Refusal::NoSetter => format!("Cannot set property {key} of {shown} which has only a getter"),
            Refusal::NotExtensible => format!("Cannot add property {key}, object is not extensible"),
        }))
    }

    pub(super) fn delete(&mut self) -> Completion<()> {
        let object = self.operand(1, Store::to_object)?;
        let key = self.operand(0, Store::to_key)?;
        let deleted = self.store.delete(object, key);
        if !deleted && self.is_strict() {
            let message = format!(
                "Cannot delete property '{}' of {}",
                self.store.key_text(key),
                self.store.describe(object.into())
            );
            return Err(self.type_error(&message));
        }
        self.thread.replace(2, deleted.into());
        Ok(())
    }

    /// `[object key value → object]` `make` is given the property that is there.
    pub(super) fn define(&mut self, make: impl FnOnce(Option<Property>, Value) -> Property) -> Completion<()> {
        let [object, key, value] = self.thread.peek();
        let (object, key) = (Object(object.payload()), self.store.to_key(key)?);
        let old = self.store.property_cell(object, key).and_then(|_| self.store.own_property(object, key));
        let property = make(old, value);
        let message = match (old, property) {
            (Some(Property::Accessor { getter, setter, .. }), Property::Accessor { .. })
                if self.store.is_private(key)
                    && (getter == Value::UNDEFINED || setter == Value::UNDEFINED)
                    && getter != value
                    && setter != value =>
            {
                None
            }
            (Some(_), _) if self.store.is_private(key) => Some("Cannot initialize {} twice on the same object"),
            (Some(old), _) if !old.attributes().configurable() => Some("Cannot redefine property: {}"),
            _ => None,
        };
        let message = match message {
            None if !self.store.define(object, key, property)? => {
                Some("Cannot define property {}, object is not extensible")
            }
            message => message,
        };
        self.thread.top -= 2;
        message.map_or(Ok(()), |message| Err(self.type_error(&message.replace("{}", &self.store.key_text(key)))))
    }

    pub(super) fn define_method(&mut self, kind: MethodKind, enumerable: bool) -> Completion<()> {
        let [key, _] = self.thread.peek();
        let is_private = key.as_symbol().is_some_and(|name| self.store.is_private(Key::named(name)));
        let attributes = Attributes::new(!is_private, enumerable, true);
        self.define(|old, function| {
            let (getter, setter) = match old {
                Some(Property::Accessor { getter, setter, .. }) => (getter, setter),
                _ => (Value::UNDEFINED, Value::UNDEFINED),
            };
            let accessor = |getter, setter| Property::Accessor {
                getter,
                setter,
                attributes: Attributes::new(true, enumerable, true),
            };
            match kind {
                MethodKind::Method => Property::Data(function, attributes),
                MethodKind::Getter => accessor(function, setter),
                MethodKind::Setter => accessor(getter, function),
            }
        })
    }

    fn private_member(&mut self, target: Value, name: Value) -> (Key, Option<Property>) {
        let key = Key::named(Atom(name.payload()));
        (key, target.as_object().and_then(|object| self.store.own_property(object, key)))
    }

    pub(super) fn get_private(&mut self) -> Completion<()> {
        let [target, name] = self.thread.peek();
        self.thread.top -= 2;
        let message = match self.private_member(target, name) {
            (_, Some(Property::Data(value, _))) => {
                return self.finish_get(Lookup::Value(value), target, Delivery::Push);
            }
            (key, Some(Property::Accessor { getter: Value::UNDEFINED, .. })) => {
                format!("'{}' was defined without a getter", self.store.key_text(key))
            }
            (_, Some(Property::Accessor { getter, .. })) => {
                return self.call_accessor(&[getter, target], Delivery::Push);
            }
            (key, None) if target.is_nullish() => return self.store.get_from(target, key).map(drop),
            (key, None) => format!(
                "Cannot read private member {} from an object whose class did not declare it",
                self.store.key_text(key)
            ),
        };
        Err(self.type_error(&message))
    }

    pub(super) fn set_private(&mut self) -> Completion<()> {
        let [target, name, value] = self.thread.peek();
        self.thread.replace(3, value);
        let (key, property) = self.private_member(target, name);
        let message = match property {
            Some(Property::Data(_, Attributes::ORDINARY)) => {
                self.store.put_value(Object(target.payload()), key, value);
                return Ok(());
            }
            Some(Property::Data(..)) => "Private method '{}' is not writable",
            Some(Property::Accessor { setter: Value::UNDEFINED, .. }) => "'{}' was defined without a setter",
            Some(Property::Accessor { setter, .. }) => {
                return self.call_accessor(&[setter, target, value], Delivery::Discard);
            }
            None => "Cannot write private member {} to an object whose class did not declare it",
        };
        Err(self.type_error(&message.replace("{}", &self.store.key_text(key))))
    }

    pub(super) fn has_private(&mut self) -> Completion<()> {
        let [name, target] = self.thread.peek();
        let (key, property) = self.private_member(target, name);
        if !target.is_object() {
            return Err(self.cannot_search(self.store.key_text(key), target));
        }
        self.thread.replace(2, property.is_some().into());
        Ok(())
    }

    pub(super) fn cannot_search(&mut self, key: String, target: Value) -> crate::store::Abrupt {
        let message = format!("Cannot use 'in' operator to search for '{key}' in {}", self.store.describe(target));
        self.type_error(&message)
    }

    /// The prototype of a method's home object.
    fn above_home(&mut self, function: Value) -> Value {
        let home = self.store.slot(Object(function.payload()), HOME).as_object();
        // A constructor's home is its `prototype`, which cannot change.
        let home = home.or_else(|| {
            self.store.get_data(Object(function.payload()), Key::named(crate::store::atom::PROTOTYPE))?.as_object()
        });
        home.and_then(|home| self.store.prototype(home)).into()
    }

    pub(super) fn get_super(&mut self) -> Completion<()> {
        let key = self.operand(0, Store::to_key)?;
        let [this, function, _] = self.thread.peek();
        self.thread.top -= 3;
        let start = self.above_home(function);
        let found = self.store.get_from(start, key)?;
        self.finish_get(found, this, Delivery::Push)
    }

    pub(super) fn set_super(&mut self) -> Completion<()> {
        let key = self.operand(1, Store::to_key)?;
        let [this, function, _, _] = self.thread.peek();
        let start = self.above_home(function);
        let start = self.store.to_object(start)?;
        self.assign(start, key, this, 4)
    }
}
