//! Statements other than loops and `try`.

use std::rc::Rc;

use super::builder::Builder;
use super::control::{Departure, Enclosure};
use super::describe::describe;
use super::pattern::Binder;
use crate::bytecode::Instruction::*;
use crate::bytecode::{Milestone, Role, Rule};
use crate::lang::ir::{
    self, BinaryOperator, Block, Case, DeclarationKind, Element, Expression, Name, PatternKind, Scope,
};
use crate::lang::ir::{Statement, StatementKind};
use crate::store::atom;
use crate::value::Value;

impl Builder<'_> {
    pub fn statements(&mut self, statements: &[Rc<Statement>]) {
        for statement in statements {
            self.statement(statement);
        }
    }

    pub fn block(&mut self, block: &Block) {
        self.open_scope(&block.scope.bindings, |_| None);
        self.hoist(&block.body);
        self.statements(&block.body);
        self.close_scope();
    }

    pub fn statement(&mut self, statement: &Statement) {
        self.labelled(statement, Vec::new());
    }

    fn labelled(&mut self, statement: &Statement, mut labels: Vec<Name>) {
        use StatementKind as S;
        let outer = std::mem::replace(&mut self.node, statement.id);
        match &statement.kind {
            S::Labelled(label, inner) => {
                labels.push(label.clone());
                self.labelled(inner, labels);
            }
            S::While { test, body } => self.while_loop(labels, test, body),
            S::DoWhile { body, test } => self.do_while_loop(labels, body, test),
            S::For(parts) => self.for_loop(labels, parts),
            S::ForEach(parts) => self.for_each_loop(labels, parts),
            S::Switch { value, scope, cases } => self.breakable(labels, true, |this| this.switch(value, scope, cases)),
            _ if !labels.is_empty() => self.breakable(labels, false, |this| this.statement(statement)),
            S::Block(block) => self.block(block),
            S::Try { body, catch, finally } => self.try_statement(body, catch.as_deref(), finally.as_ref()),
            S::If { .. } => self.if_chain(statement),
            S::Function { function, also_var: true } => {
                if let Some(name) = &function.name {
                    self.load(name);
                    self.assign_hidden_var(name);
                }
            }
            S::Function { .. } | S::Empty => {}
            simple => {
                self.boundary(Role::Statement);
                self.simple_statement(simple);
            }
        }
        self.node = outer;
    }

    pub fn breakable(&mut self, labels: Vec<Name>, unlabelled: bool, body: impl FnOnce(&mut Self)) {
        let end = self.label();
        self.enclosures.push(Enclosure::Breakable { labels, unlabelled, end });
        body(self);
        self.enclosures.pop();
        self.bind(end);
    }

    fn simple_statement(&mut self, statement: &StatementKind) {
        use StatementKind as S;
        match statement {
            S::Expression(expression) => self.effect(expression),
            S::Declare(kind, declarators) => {
                for (index, declarator) in declarators.iter().enumerate() {
                    self.declarator(*kind, declarator);
                    if let Some(next) = declarators.get(index + 1) {
                        self.reach(Milestone::Declared { target: declarator.target.id, next: next.target.id });
                    }
                }
            }
            S::Class(class) => {
                self.class(class, atom::EMPTY);
                self.initialise(class.name.as_deref().unwrap_or_default());
            }
            S::Field { key, value, method } => {
                self.load(ir::THIS);
                self.define_member(key, value.as_ref(), *method);
                self.emit(Pop);
            }
            S::Break(label) => self.jump_out(Departure::Break(label.clone())),
            S::Continue(label) => self.jump_out(Departure::Continue(label.clone())),
            S::Return(value) => {
                self.expression_or_undefined(value.as_ref());
                if value.is_some() && self.function.is_async && self.function.is_generator {
                    self.await_value();
                }
                self.depart(Departure::Return);
            }
            S::Throw(value) => {
                self.expression(value);
                self.emit(Throw);
            }
            _ => {}
        }
    }

    fn jump_out(&mut self, departure: Departure) {
        self.depart(departure);
        self.serves(Rule::Break);
    }

    fn declarator(&mut self, kind: DeclarationKind, Element { target, initial }: &Element) {
        let binder = Binder::of(Some(kind));
        match (initial, &target.kind) {
            (None, _) if kind == DeclarationKind::Var => {}
            (None, _) => {
                self.constant(Value::UNDEFINED);
                self.bind_element(target, None, binder, "");
            }
            (Some(value), PatternKind::Name(name)) => {
                self.named_expression(value, name);
                self.bind_element(target, None, binder, "");
            }
            (Some(value), _) => {
                self.expression(value);
                self.bind_element(target, None, binder, &describe(value));
            }
        }
    }

    /// Goes along `else if` in a loop, since such chains get long.
    fn if_chain(&mut self, mut statement: &Statement) {
        let end = self.label();
        loop {
            let StatementKind::If { test, then, otherwise } = &statement.kind else { break self.statement(statement) };
            self.node = statement.id;
            self.boundary(Role::Statement);
            self.expression(test);
            let skip = self.jump(|target| JumpIf(false, target));
            self.serves(Rule::IfTrue);
            self.statement(then);
            if otherwise.is_some() {
                self.emit(Jump(end.0));
            }
            self.bind(skip);
            let Some(otherwise) = otherwise else { break };
            statement = otherwise;
        }
        self.bind(end);
    }

    fn switch(&mut self, value: &Expression, scope: &Scope, cases: &[Case]) {
        self.boundary(Role::Statement);
        self.expression(value);
        let subject = self.slot("<subject>");
        self.emit(SetLocal(subject));
        self.open_scope(&scope.bindings, |_| None);
        self.make_scope_unordered();
        self.hoist(cases.iter().flat_map(|case| &case.body));
        let (starts, end) = (cases.iter().map(|_| self.label()).collect::<Vec<_>>(), self.label());
        let mut default = end;
        for (case, &start) in cases.iter().zip(&starts) {
            let Some(test) = &case.test else {
                default = start;
                continue;
            };
            self.emit(GetLocal(subject));
            self.expression(test);
            self.at(test.id, |this| this.emit_all([Binary(BinaryOperator::StrictEqual), JumpIf(true, start.0)]));
            self.serves(Rule::IfTrue);
        }
        self.emit(Jump(default.0));
        for (case, start) in cases.iter().zip(starts) {
            self.bind(start);
            self.statements(&case.body);
        }
        self.bind(end);
        self.close_scope();
    }
}
