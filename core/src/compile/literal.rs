//! Array and object literals, and the defining of members, which classes share.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::describe::describe;
use super::expression::is_anonymous;
use crate::bytecode::Hook;
use crate::bytecode::Instruction::*;
use crate::lang::ir::{self, Argument, Expression, Function, Key, MethodKind, Property};
use crate::store::{Kind, atom};
use crate::value::{Atom, Value};

/// Room for properties that are added later. An object that starts empty is likely to get some.
fn spare_room(keys: usize) -> usize {
    if keys == 0 { 4 } else { 1 }
}

impl Builder<'_> {
    /// `[→ array]` `None` is a hole.
    pub fn array<'e>(&mut self, elements: impl Iterator<Item = Option<&'e Argument>>) {
        let mut elements = elements.peekable();
        let mut count = 0;
        while let Some(element) = elements.next_if(|element| !element.is_some_and(|element| element.spread)) {
            self.element(element);
            count += 1;
        }
        self.emit(NewArray(count));
        for element in elements {
            self.element(element);
            match element.filter(|element| element.spread) {
                Some(Argument { value, .. }) => {
                    let description = self.atom(&describe(value));
                    self.at(value.id, |this| this.emit(Spread(description)))
                }
                None => self.emit(Append),
            };
        }
    }

    fn element(&mut self, element: Option<&Argument>) {
        match element {
            Some(element) => self.expression(&element.value),
            None => self.constant(Value::ABSENT),
        }
    }

    pub fn empty_object(&mut self) {
        self.object(&[]);
    }

    /// `[→ object]` The leading properties with plain keys are there from the start.
    pub fn object(&mut self, properties: &[Property]) {
        let (mut keys, mut seen) = (Vec::new(), FxHashSet::default());
        for property in properties {
            let Property::Value(Key::Fixed(text), value) = property else { break };
            let name = self.store.intern(text);
            if !seen.insert(name) {
                break;
            }
            keys.push(self.store.key_of_atom(name));
            self.expression_called(value, name);
        }
        let later = &properties[keys.len()..];
        let template = self.store.template(Kind::Object, 0, &keys, spare_room(keys.len()).max(later.len().min(16)));
        self.emit(NewObject(template));
        for property in later {
            match property {
                Property::Value(key, value) => self.at(value.id, |this| this.define_member(key, Some(value), None)),
                Property::Method(key, kind, function) => self.define_method(key, *kind, function, true),
                Property::Spread(source) => {
                    self.expression(source);
                    self.at(source.id, |this| this.emit(CallHook(Hook::CopyProperties, 2)));
                }
                Property::Prototype(prototype) => {
                    self.expression(prototype);
                    self.emit(SetPrototype);
                }
            }
        }
    }

    /// `[→ key]`
    pub fn member_key(&mut self, key: &Key) {
        self.key(key);
        if matches!(key, Key::Computed(_)) {
            self.emit(ToKey);
        }
    }

    /// The name that a function gets from its key, where that is known before the run.
    pub fn name_from_key(&mut self, key: &Key, kind: MethodKind) -> Atom {
        let name = match key {
            Key::Fixed(text) if kind == MethodKind::Method => return self.store.intern(text),
            Key::Fixed(text) => String::from_utf16_lossy(text),
            Key::Private(name) => name.to_string(),
            Key::Computed(_) => return atom::EMPTY,
        };
        self.atom(&format!("{}{name}", kind.prefix()))
    }

    /// `[object → object]` With `method`, the value is a private method that the class has made.
    pub fn define_member(&mut self, key: &Key, value: Option<&Expression>, method: Option<MethodKind>) {
        self.member_key(key);
        match value {
            Some(value) if is_anonymous(value) => {
                let name = self.name_from_key(key, MethodKind::Method);
                self.expression_called(value, name);
                if matches!(key, Key::Computed(_)) {
                    self.emit(NameFunction(MethodKind::Method));
                }
            }
            _ => self.expression_or_undefined(value),
        }
        self.emit(method.map_or(Define, |kind| DefineMethod { kind, enumerable: false }));
    }

    /// `[home → home]`
    pub fn define_method(&mut self, key: &Key, kind: MethodKind, function: &Rc<Function>, enumerable: bool) {
        self.at(function.id, |this| {
            this.member_key(key);
            let name = this.name_from_key(key, kind);
            this.closure(function, name);
            if matches!(key, Key::Computed(_)) {
                this.emit(NameFunction(kind));
            }
            this.set_home(function, 2);
            this.emit(DefineMethod { kind, enumerable });
        });
    }

    /// `[function → function]` The home object has this many operands above it. Only `super` needs it.
    pub fn set_home(&mut self, function: &Function, above: u8) {
        if function.scope.bindings.iter().any(|binding| &*binding.name == ir::CALLEE) {
            self.emit_all([Pick(above), SetHome]);
        }
    }
}
