//! Making scopes, closures and classes.

use super::Machine;
use super::frame::{Delivery, Then};
use super::general::NO_SUPER_YET;
use crate::bytecode::Slot;
use crate::bytecode::closure::{FIELDS, Head, SCOPE};
use crate::lang::ir::MethodKind;
use crate::store::{
    Attributes, Blueprint, Completion, ErrorKind, Key, Kind, Property, Store, SymbolKind, TemplateId, atom,
};
use crate::value::{Atom, Object, Value};

const PROTOTYPE: Key = Key::named(atom::PROTOTYPE);
const CONSTRUCTOR: Key = Key::named(atom::CONSTRUCTOR);
const NAME: Key = Key::named(atom::NAME);
/// Those of a function's `length` and `name`.
const LABEL: Attributes = Attributes::new(false, false, true);

#[derive(Clone, Copy)]
pub(super) struct Templates {
    function: TemplateId,
    with_prototype: TemplateId,
}

impl Templates {
    pub fn new(store: &mut Store) -> Templates {
        let keys = [Key::named(atom::LENGTH), NAME, PROTOTYPE];
        Templates {
            function: store.template(Kind::Function, 1, &keys[..2], 0),
            with_prototype: store.template(Kind::Function, 1 + FIELDS as usize, &keys, 0),
        }
    }
}

impl Machine {
    /// The scope in a slot. Slot 0 has the function, and stands for the scope that it holds.
    fn scope_in(&mut self, slot: Option<Slot>) -> Value {
        match slot.map(|slot| (slot, self.thread.stack[self.slot_at(slot)])) {
            None => Value::ABSENT,
            Some((0, function)) => self.store.slot(Object(function.payload()), SCOPE),
            Some((_, scope)) => scope,
        }
    }

    fn push_scope(&mut self, size: u16, head: Value, elements: &[Value]) {
        let blueprint = |template| Blueprint { template, prototype: Value::NULL, head, elements, named: &[] };
        self.thread.push(self.store.create_bare(Kind::Scope, size.into(), blueprint).into());
    }

    pub(super) fn new_scope(&mut self, parent: Option<Slot>, size: u16) {
        let parent = self.scope_in(parent);
        self.push_scope(size, self.place_in(self.thread.frame()).site.0.into(), &[parent]);
    }

    pub(super) fn copy_scope(&mut self, size: u16) {
        let old = Object(self.thread.pop().payload());
        let elements: Vec<Value> = (0..size.into()).map(|slot| self.store.slot(old, slot)).collect();
        let head = self.store.read(old.head_cell());
        self.push_scope(size, head, &elements);
    }

    pub(super) fn new_closure(&mut self, head: Head, name: Atom, length: u8, scope: Slot) {
        let scope = self.scope_in(Some(scope).filter(|&slot| slot != Slot::MAX));
        let (realm, store) = (self.store.realm, &mut self.store);
        let (prototype, instances) = match (head.has(Head::ASYNC), head.has(Head::GENERATOR)) {
            (false, false) => (
                realm.function_prototype,
                Some(realm.object_prototype).filter(|_| head.has(Head::CONSTRUCTOR) && !head.has(Head::BARE)),
            ),
            (false, true) => (realm.generator_function_prototype, Some(realm.generator_prototype)),
            (true, false) => (realm.async_function_prototype, None),
            (true, true) => (realm.async_generator_function_prototype, Some(realm.async_generator_prototype)),
        };
        let instances = instances.map(|parent| store.new_object(Some(parent)));
        let named = [
            store.pack(Property::Data(Value::integer(length.into()), LABEL)),
            store.pack(Property::Data(Value::string(name), LABEL)),
            store.pack(Property::Data(instances.into(), Attributes::new(!head.has(Head::CLASS), false, false))),
        ];
        let (template, named) = if instances.is_some() {
            (self.templates.with_prototype, &named[..])
        } else {
            (self.templates.function, &named[..2])
        };
        let function = store.create(Blueprint {
            template,
            prototype: prototype.into(),
            head: head.value(),
            elements: &[scope],
            named,
        });
        if let Some(instances) = instances.filter(|_| head.has(Head::CONSTRUCTOR)) {
            store.put(instances, CONSTRUCTOR, Property::Data(function.into(), Attributes::HIDDEN));
        }
        self.thread.push(function.into());
    }

    pub(super) fn name_function(&mut self, kind: MethodKind) -> Completion<()> {
        let [key, function] = self.thread.peek();
        let (store, function) = (&mut self.store, Object(function.payload()));
        let name = match key.as_symbol() {
            Some(symbol) if store.symbol_kind(symbol) == Some(SymbolKind::Undescribed) => atom::EMPTY,
            Some(symbol) => store.atom(&format!("[{}]", store.text(symbol))),
            None => store.to_string(key)?,
        };
        // A class may have given itself a static `name`.
        if store.own_property(function, NAME) == Some(Property::Data(Value::string(atom::EMPTY), LABEL)) {
            let prefix = store.atom(kind.prefix());
            let name = store.concat(prefix, name)?;
            store.put(function, NAME, Property::Data(Value::string(name), LABEL));
        }
        Ok(())
    }

    pub(super) fn make_class(&mut self, derived: bool) -> Completion<()> {
        let class = Object(self.thread.pop().payload());
        let instances = self.store.get_data(class, PROTOTYPE).unwrap_or(Value::UNDEFINED);
        if derived {
            let parent = self.thread.pop();
            let inherited = self.inherited_prototype(parent)?;
            self.store.set_prototype(Object(instances.payload()), inherited);
            if parent.is_object() {
                self.store.set_prototype(class, parent.as_object());
            }
        }
        self.thread.push(class.into());
        self.thread.push(instances);
        Ok(())
    }

    fn inherited_prototype(&mut self, parent: Value) -> Completion<Option<Object>> {
        if parent == Value::NULL {
            return Ok(None);
        }
        let constructs =
            |&parent: &Object| Head::of(&self.store, parent).is_some_and(|head| head.has(Head::CONSTRUCTOR));
        let Some(constructor) = parent.as_object().filter(constructs) else {
            let message = format!("Class extends value {} is not a constructor or null", self.store.describe(parent));
            return Err(self.type_error(&message));
        };
        let prototype = self.store.get_data(constructor, PROTOTYPE).unwrap_or(Value::UNDEFINED);
        if prototype.is_object() || prototype == Value::NULL {
            return Ok(prototype.as_object());
        }
        let message =
            format!("Class extends value does not have valid prototype property {}", self.store.describe(prototype));
        Err(self.type_error(&message))
    }

    pub(super) fn call_fields(&mut self) -> Completion<()> {
        let base = self.thread.top - 2;
        let fields = self.store.slot(Object(self.thread.stack[base].payload()), FIELDS);
        if fields.is_absent() {
            self.thread.replace(2, Value::UNDEFINED);
            return Ok(());
        }
        self.thread.stack[base] = fields;
        self.invoke(base, Then::Deliver(Delivery::Push), None)
    }

    pub(super) fn check_unbound(&mut self) -> Completion<()> {
        if self.thread.pop().is_absent() {
            return Ok(());
        }
        Err(self.store.throw(ErrorKind::Reference, "Super constructor may only be called once"))
    }

    pub(super) fn derived_result(&mut self) -> Completion<()> {
        let [result, this] = self.thread.peek();
        if !result.is_object() && result != Value::UNDEFINED {
            return Err(self.type_error("Derived constructors may only return object or undefined"));
        }
        if !result.is_object() && this.is_absent() {
            return Err(self.store.throw(ErrorKind::Reference, NO_SUPER_YET));
        }
        self.thread.replace(2, if result.is_object() { result } else { this });
        Ok(())
    }
}
