//! The whole meaning of each instruction that `quick` does not always finish.
//!
//! One that may need a primitive leaves its operands on the stack until it cannot fail that way any more.

use super::Machine;
use super::access::scoped_cell;
use super::frame::{Delivery, Then};
use crate::bytecode::closure::{FIELDS, HOME};
use crate::bytecode::{Hook, Instruction};
use crate::history::SiteId;
use crate::lang::ir::THIS;
use crate::store::{Abrupt, Attributes, Blueprint, Completion, ErrorKind, Key, Lookup, Property, Store};
use crate::store::{SymbolKind, TemplateId};
use crate::value::{Atom, Object, Value};

pub(super) const NO_SUPER_YET: &str =
    "Must call super constructor in derived class before accessing 'this' or returning from derived constructor";

impl Machine {
    pub(super) fn execute(&mut self, instruction: Instruction) -> Completion<()> {
        use Instruction::*;
        let push = Then::Deliver(Delivery::Push);
        match instruction {
            CheckInitialised(name) | GetScoped(_, name) | GetLexical(_, name) => return Err(self.uninitialised(name)),
            SetScoped(variable, name) => {
                let start = self.thread.stack[self.slot_at(variable.slot)];
                let cell = scoped_cell(&mut self.store, start, variable);
                self.store.read(cell);
                return Err(self.uninitialised(name));
            }
            SetLexical(cell, name) => {
                self.store.read(cell);
                return Err(self.uninitialised(name));
            }
            NewScope { parent, size } => self.new_scope(parent, size),
            CopyScope { size } => self.copy_scope(size),
            GetGlobal { name, probe, .. } => self.get_global(name, probe)?,
            SetGlobal(_, name) => self.set_global(name)?,
            DeclareGlobal(name) => {
                let property = self.store.own_property(self.store.realm.global, Key::named(name));
                if property.is_none_or(|it| !it.attributes().enumerable() && self.is_thread_global(name)) {
                    self.store.put_value(self.store.realm.global, Key::named(name), Value::UNDEFINED);
                }
            }
            DefineGlobal(name) => {
                self.store.put_value(self.store.realm.global, Key::named(name), self.thread.pop());
            }

            Binary(operator) => self.binary(operator)?,
            Unary(operator) => self.unary(operator)?,
            Increment(by) => self.increment(by)?,
            ToText => {
                let text = self.operand(0, Store::to_string)?;
                self.thread.replace(1, Value::string(text));
            }
            ToKey => {
                let key = self.operand(0, Store::to_key)?;
                self.thread.replace(1, self.store.key_value(key));
            }

            GetField(key) => self.get(key, 1, Delivery::Push)?,
            GetMethod(key) => {
                let [receiver] = self.thread.peek();
                self.thread.push(receiver);
                self.get(key, 1, Delivery::Under)?;
            }
            SetField(key) => self.set(key, 2)?,
            GetElement => {
                let key = self.element_key(0, "read", "reading")?;
                self.get(key, 2, Delivery::Push)?;
            }
            SetElement => {
                let key = self.element_key(1, "set", "setting")?;
                self.set(key, 3)?;
            }
            Delete => self.delete()?,
            GetPrivate => self.get_private()?,
            SetPrivate => self.set_private()?,
            HasPrivate => self.has_private()?,
            GetSuper => self.get_super()?,
            SetSuper => self.set_super()?,

            NewObject(template) => self.new_object(template),
            NewArray(count) => {
                let elements = self.thread.top - count as usize..self.thread.top;
                let array = self.store.new_array(&self.thread.stack[elements]);
                self.thread.replace(count as usize, array.into());
            }
            Append => {
                let [array, value] = self.thread.peek();
                self.store.push(Object(array.payload()), value);
                self.thread.top -= 1;
            }
            Define => self.define(|_, value| Property::Data(value, Attributes::ORDINARY))?,
            DefineMethod { kind, enumerable } => self.define_method(kind, enumerable)?,
            SetPrototype => {
                let [object, prototype] = self.thread.peek();
                if prototype.is_object() || prototype == Value::NULL {
                    self.store.set_prototype(Object(object.payload()), prototype.as_object());
                }
                self.thread.top -= 1;
            }
            Closure { head, name, length, scope } => self.new_closure(head, name, length, scope),
            NameFunction(kind) => self.name_function(kind)?,
            SetHome | SetFields => {
                let [function, other] = self.thread.peek();
                let (holder, slot, value) =
                    if instruction == SetHome { (function, HOME, other) } else { (other, FIELDS, function) };
                self.store.set_slot(Object(holder.payload()), slot, value);
                self.thread.top -= if instruction == SetHome { 1 } else { 2 };
            }
            MakeClass { derived } => self.make_class(derived)?,
            NewPrivateName(name) => self.thread.push(Value::symbol(self.store.new_symbol(name, SymbolKind::Private))),

            Call(count, callee) => self.invoke(self.thread.top - count as usize - 2, push, Some(callee))?,
            Construct(count, callee) => self.construct(self.thread.top - count as usize - 2, Some(callee))?,
            CallSpread(callee) | ConstructSpread(callee) => {
                let base = self.thread.top - 3;
                self.spread_arguments()?;
                match instruction {
                    CallSpread(_) => self.invoke(base, push, Some(callee))?,
                    _ => self.construct(base, Some(callee))?,
                }
            }
            CallHook(hook, count) => self.call_hook(hook, count.into(), push)?,
            CallFields => self.call_fields()?,
            ParentClass => {
                let [class] = self.thread.peek();
                self.thread.replace(1, self.store.prototype(Object(class.payload())).into());
            }
            CheckUnbound => self.check_unbound()?,
            DerivedResult => self.derived_result()?,

            Throw => return Err(Abrupt::Throw(self.thread.pop())),
            Fail(kind, message) => return Err(self.store.throw(kind, &self.store.text(message))),
            Caught => {
                self.thread.push(self.thrown.0);
                self.thread.push(self.thrown.1.0.into());
            }
            Rethrow => {
                self.thrown.1 = SiteId(self.thread.pop().payload());
                return Err(Abrupt::Throw(self.thread.pop()));
            }

            Iterate(description) => self.iterate(description)?,
            Next => self.next()?,
            Close { threw } => self.close(threw)?,
            Take { count, rest, description } => self.take(count, rest, description)?,
            Spread(description) => self.spread(description)?,
            CheckDestructurable(key, description) => self.check_destructurable(key, description)?,

            NewCoroutine(kind) => self.new_coroutine(kind),
            Suspend { state, frame, slots: _, resume } => self.suspend(state, frame, resume)?,
            Resumed(_, returns) => self.resumed(returns)?,

            // `quick` always finishes the others.
            _ => {}
        }
        Ok(())
    }

    /// The place on the stack of a slot of the current frame.
    pub(super) fn slot_at(&self, slot: u16) -> usize {
        self.thread.frame().base as usize + usize::from(slot)
    }

    /// Converts the operand that has this many above it.
    pub(super) fn operand<T>(
        &mut self,
        above: usize,
        convert: impl FnOnce(&mut Store, Value) -> Completion<T>,
    ) -> Completion<T> {
        let at = self.thread.top - 1 - above;
        let converted = convert(&mut self.store, self.thread.stack[at]);
        if let Err(Abrupt::Convert(..)) = converted {
            self.converting = Some(at);
        }
        converted
    }

    pub(super) fn is_strict(&self) -> bool {
        self.code_of(self.thread.frame()).strict
    }

    fn uninitialised(&mut self, name: Atom) -> Abrupt {
        let message = match self.store.text(name).as_str() {
            THIS => NO_SUPER_YET.into(),
            name => format!("Cannot access '{name}' before initialization"),
        };
        self.store.throw(ErrorKind::Reference, &message)
    }

    fn get_global(&mut self, name: Atom, probe: bool) -> Completion<()> {
        let global = self.store.realm.global;
        match self.store.get(global, Key::named(name)) {
            Lookup::Missing if !probe => self.call_hook_with(Hook::UnknownName, 0, &[Value::string(name)]),
            found => self.finish_get(found, global.into(), Delivery::Push),
        }
    }

    fn set_global(&mut self, name: Atom) -> Completion<()> {
        let (global, key, value) = (self.store.realm.global, Key::named(name), self.thread.pop());
        if self.is_strict() && self.store.find_property(global, key).is_none() {
            return Err(self.store.throw(ErrorKind::Reference, &format!("{} is not defined", self.store.text(name))));
        }
        let assignment = self.store.set(global, key, value, global.into())?;
        self.finish_set(assignment, global.into(), key, value)
    }

    fn new_object(&mut self, template: TemplateId) {
        let count = self.store.template_keys(template).len();
        let named = &self.thread.stack[self.thread.top - count..self.thread.top];
        let prototype = self.store.realm.object_prototype.into();
        let object = self.store.create(Blueprint { template, prototype, head: Value::ABSENT, elements: &[], named });
        self.thread.replace(count, object.into());
    }
}
