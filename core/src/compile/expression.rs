//! Expressions other than calls, literals of objects, and assignments.

use super::builder::Builder;
use crate::bytecode::Instruction::*;
use crate::bytecode::coroutine::State;
use crate::bytecode::{Hook, Milestone, Rule};
use crate::lang::ir::{BinaryOperator, Expression, ExpressionKind as E, Key, Text, UnaryOperator};
use crate::store::{ErrorKind, atom};
use crate::value::{Atom, Value};

/// Whether it is a function or a class that takes its name from where it goes.
pub fn is_anonymous(expression: &Expression) -> bool {
    match &expression.kind {
        E::Function(function) => function.name.is_none(),
        E::Class(class) => class.name.is_none(),
        _ => false,
    }
}

impl Builder<'_> {
    /// `[→]`
    pub fn effect(&mut self, expression: &Expression) {
        self.at(expression.id, |this| match &expression.kind {
            E::Assign { operator, target, value } => this.assignment(*operator, target, value, false),
            E::Update { increment, prefix, target } => this.update(*increment, *prefix, target, false),
            E::Sequence(expressions) => expressions.iter().for_each(|expression| this.effect(expression)),
            _ => {
                this.expression(expression);
                this.emit(Pop);
            }
        });
    }

    /// `[→ value]`
    pub fn expression(&mut self, expression: &Expression) {
        self.expression_called(expression, atom::EMPTY);
    }

    pub fn expression_or_undefined(&mut self, expression: Option<&Expression>) {
        match expression {
            Some(expression) => self.expression(expression),
            None => self.constant(Value::UNDEFINED),
        }
    }

    pub fn named_expression(&mut self, expression: &Expression, name: &str) {
        let name = if is_anonymous(expression) { self.atom(name) } else { atom::EMPTY };
        self.expression_called(expression, name);
    }

    pub fn expression_called(&mut self, expression: &Expression, name: Atom) {
        let outer = std::mem::replace(&mut self.node, expression.id);
        match &expression.kind {
            E::Null => self.constant(Value::NULL),
            E::Boolean(boolean) => self.constant((*boolean).into()),
            E::Number(number) => self.constant((*number).into()),
            E::BigInt(integer) => {
                let integer = self.store.intern_bigint(integer.clone());
                self.constant(integer);
            }
            E::String(text) => self.text(text),
            E::RegExp { pattern, flags } => {
                self.text(pattern);
                self.text(flags);
                self.emit(CallHook(Hook::RegExpLiteral, 2));
            }
            E::Template { strings, expressions } => self.template(strings, expressions),
            E::TaggedTemplate { tag, cooked, raw, expressions } => self.tagged_template(tag, cooked, raw, expressions),
            E::Name(name) => self.load(name),
            E::Intrinsic(name) => self.load_intrinsic(name),
            E::Super => self.fail(ErrorKind::Syntax, "'super' keyword unexpected here"),
            E::Array(elements) => self.array(elements.iter().map(Option::as_ref)),
            E::Object(properties) => self.object(properties),
            E::Function(function) => self.closure(function, name),
            E::Class(class) => self.class(class, name),
            E::Member { object, key, optional } => {
                let reference = self.member(object, key, *optional);
                self.get(reference);
            }
            E::Call { callee, arguments, optional } => self.call(callee, arguments, *optional),
            E::Chain(chain) => self.chain(&[Value::UNDEFINED], |this| this.expression(chain)),
            E::New { callee, arguments } => self.construct(callee, arguments),
            E::Unary(operator, operand) => self.unary(*operator, operand),
            E::Update { increment, prefix, target } => self.update(*increment, *prefix, target, true),
            E::Binary(..) | E::Logical(..) => self.operator_chain(expression),
            E::HasPrivate(name, object) => {
                self.load(name);
                self.expression(object);
                self.emit(HasPrivate);
            }
            E::Conditional { test, then, otherwise } => self.conditional(test, then, otherwise),
            E::Assign { operator, target, value } => self.assignment(*operator, target, value, true),
            E::Sequence(expressions) => {
                if let Some((last, others)) = expressions.split_last() {
                    others.iter().for_each(|other| self.effect(other));
                    self.expression(last);
                }
            }
            E::Yield { value, delegate } => {
                self.expression_or_undefined(value.as_deref());
                if self.function.is_async && !delegate {
                    self.await_value();
                }
                self.suspend(if *delegate { State::Delegating } else { State::Yielded });
            }
            E::Await(value) => {
                self.expression(value);
                self.await_value();
            }
        }
        if !matches!(self.instructions.last(), Some(Constant(_)))
            || matches!(expression.kind, E::Conditional { .. } | E::Logical(..) | E::Chain(_))
        {
            self.reach(Milestone::Value(expression.id));
        }
        self.node = outer;
    }

    /// Goes down the left operands in a loop, since `a + b + c + …` gets long.
    fn operator_chain(&mut self, mut expression: &Expression) {
        let mut links = Vec::new();
        while let E::Binary(_, left, _) | E::Logical(_, left, _) = &expression.kind {
            links.push(expression);
            expression = left;
        }
        self.expression(expression);
        for link in links.into_iter().rev() {
            self.node = link.id;
            match &link.kind {
                E::Binary(operator, _, right) => {
                    self.expression(right);
                    self.emit(Binary(*operator));
                }
                E::Logical(operator, _, right) => {
                    let decided = self.jump(|target| ShortCircuit(*operator, target));
                    self.expression(right);
                    self.bind(decided);
                }
                _ => {}
            }
            self.reach(Milestone::Value(link.id));
        }
    }

    fn conditional(&mut self, test: &Expression, then: &Expression, otherwise: &Expression) {
        self.expression(test);
        let other = self.jump(|target| JumpIf(false, target));
        self.serves(Rule::IfTrue);
        self.expression(then);
        let end = self.jump(Jump);
        self.bind(other);
        self.expression(otherwise);
        self.bind(end);
    }

    fn template(&mut self, strings: &[Text], expressions: &[Expression]) {
        let Some((first, strings)) = strings.split_first() else { return };
        self.text(first);
        for (expression, string) in expressions.iter().zip(strings) {
            self.expression(expression);
            self.at(expression.id, |this| this.emit(ToText));
            self.emit(Binary(BinaryOperator::Add));
            if !string.is_empty() {
                self.text(string);
                self.emit(Binary(BinaryOperator::Add));
            }
        }
    }

    fn unary(&mut self, operator: UnaryOperator, operand: &Expression) {
        match (operator, &operand.kind) {
            (UnaryOperator::Delete, _) => return self.delete(operand),
            (UnaryOperator::Negate, E::Number(number)) => return self.constant((-number).into()),
            (UnaryOperator::TypeOf, E::Name(name)) => self.at(operand.id, |this| this.load_with(name, true, true)),
            _ => self.expression(operand),
        }
        self.emit(Unary(operator));
    }

    fn delete(&mut self, operand: &Expression) {
        match &operand.kind {
            E::Chain(chain) => self.chain(&[Value::TRUE], |this| this.delete(chain)),
            E::Member { object, .. } if object.kind == E::Super => {
                self.fail(ErrorKind::Reference, "Unsupported reference to 'super'")
            }
            E::Member { object, key: key @ (Key::Fixed(_) | Key::Computed(_)), optional } => {
                self.chain_link(object, *optional);
                self.key(key);
                self.emit(Delete);
            }
            E::Name(name) if !matches!(&**name, crate::lang::ir::THIS | crate::lang::ir::NEW_TARGET) => {
                if !self.is_undeclared(name) {
                    return self.constant(Value::FALSE);
                }
                let name = self.store.string(name);
                self.emit_all([Constant(Value::object(self.store.realm.global).into()), Constant(name.into()), Delete]);
            }
            _ => {
                self.effect(operand);
                self.constant(Value::TRUE);
            }
        }
    }
}
