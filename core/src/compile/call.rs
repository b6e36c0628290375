//! Calls, `new`, and the chains of members that lead to them.

use super::builder::Builder;
use super::describe::describe;
use super::pattern::Reference;
use crate::bytecode::Hook;
use crate::bytecode::Instruction::{self, *};
use crate::lang::ir::{self, Argument, Expression, ExpressionKind as E, Key, Text};
use crate::value::{Atom, Value};

impl Builder<'_> {
    /// Writes a chain with `?.` in it, which leaves `instead` when it is cut short.
    pub fn chain(&mut self, instead: &[Value], write: impl FnOnce(&mut Self)) {
        let exits = [self.label(), self.label()];
        let outer = self.chain_exits.replace(exits);
        write(self);
        self.chain_exits = outer;
        let end = self.jump(Jump);
        for exit in exits.into_iter().rev() {
            self.bind(exit);
            self.emit(Pop);
        }
        instead.iter().for_each(|&value| self.constant(value));
        self.bind(end);
    }

    /// `[→ object]`
    pub fn chain_link(&mut self, object: &Expression, optional: bool) {
        self.expression(object);
        if let Some([exit, _]) = self.chain_exits.filter(|_| optional) {
            self.emit(JumpIfNullish(exit.0));
        }
    }

    /// `[→ operands…]`
    pub fn member(&mut self, object: &Expression, key: &Key, optional: bool) -> Reference<'static> {
        if object.kind == E::Super {
            return self.super_reference(key);
        }
        self.chain_link(object, optional);
        self.reference_to_key(key)
    }

    /// `[→ function this]`
    fn callee(&mut self, callee: &Expression) {
        self.at(callee.id, |this| match &callee.kind {
            E::Member { object, key, optional } => match this.member(object, key, *optional) {
                Reference::Field(key) => this.emit_all([GetMethod(key)]),
                reference => {
                    let above = if matches!(reference, Reference::Super) { 2 } else { 1 };
                    this.emit_all([Pick(above), Bury(above + 1)]);
                    this.get(reference);
                    this.emit(Lift(1));
                }
            },
            E::Chain(chain) => this.chain(&[Value::UNDEFINED; 2], |this| this.callee(chain)),
            _ => {
                this.expression(callee);
                this.constant(Value::UNDEFINED);
            }
        });
    }

    fn arguments(
        &mut self,
        arguments: &[Argument],
        callee: &str,
        plain: fn(u32, Atom) -> Instruction,
        spread: fn(Atom) -> Instruction,
    ) {
        let description = self.atom(callee);
        if arguments.iter().any(|argument| argument.spread) {
            self.array(arguments.iter().map(Some));
            self.emit(spread(description));
        } else {
            arguments.iter().for_each(|argument| self.expression(&argument.value));
            self.emit(plain(arguments.len() as u32, description));
        }
    }

    pub fn call(&mut self, callee: &Expression, arguments: &[Argument], optional: bool) {
        if callee.kind == E::Super {
            return self.super_call(arguments);
        }
        // The prelude's `$call(function, this, …)` is no function: its operands are in the order of a call already.
        if let (E::Name(name), [function, this, rest @ ..], true) = (&callee.kind, arguments, self.hidden)
            && &**name == "$call"
        {
            self.expression(&function.value);
            self.expression(&this.value);
            return self.arguments(rest, "", Call, CallSpread);
        }
        self.callee(callee);
        if let Some([_, exit]) = self.chain_exits.filter(|_| optional) {
            self.emit_all([Lift(1), JumpIfNullish(exit.0), Lift(1)]);
        }
        let description = if self.hidden { String::new() } else { describe(callee) };
        self.arguments(arguments, &description, Call, CallSpread);
    }

    pub fn construct(&mut self, callee: &Expression, arguments: &[Argument]) {
        self.expression(callee);
        self.emit(Pick(0));
        self.arguments(arguments, &describe(callee), Construct, ConstructSpread);
    }

    fn super_call(&mut self, arguments: &[Argument]) {
        self.load(ir::CALLEE);
        self.emit(ParentClass);
        self.load(ir::NEW_TARGET);
        match arguments {
            // A default constructor passes its arguments on without iterating over them.
            [Argument { value, spread: true }] if self.hidden => {
                self.expression(value);
                let description = self.atom("Super constructor");
                self.emit(ConstructSpread(description));
            }
            _ => self.arguments(arguments, "Super constructor", Construct, ConstructSpread),
        }
        self.load_with(ir::THIS, false, false);
        self.emit_all([CheckUnbound, Pick(0)]);
        self.initialise(ir::THIS);
        self.load(ir::CALLEE);
        self.emit_all([Pick(1), CallFields, Pop]);
    }

    pub fn tagged_template(
        &mut self,
        tag: &Expression,
        cooked: &[Option<Text>],
        raw: &[Text],
        expressions: &[Expression],
    ) {
        self.callee(tag);
        self.constant(self.node.0.into());
        for text in cooked {
            match text {
                Some(text) => self.text(text),
                None => self.constant(Value::UNDEFINED),
            }
        }
        self.emit(NewArray(cooked.len() as u32));
        raw.iter().for_each(|text| self.text(text));
        self.emit_all([NewArray(raw.len() as u32), CallHook(Hook::TemplateObject, 3)]);
        expressions.iter().for_each(|expression| self.expression(expression));
        let description = self.atom(&describe(tag));
        self.emit(Call(1 + expressions.len() as u32, description));
    }
}
