//! Loops. Each counts its turns in a slot, from which contexts are made.

use super::builder::{Builder, Label, link_of};
use super::control::Enclosure;
use super::describe::describe;
use super::pattern::Binder;
use crate::bytecode::Instruction::*;
use crate::bytecode::{HeapScope, Hook, Loop, Role, Rule, Slot};
use crate::lang::ir::{Expression, For, ForEach, ForEachKind, Name, Statement};
use crate::value::Value;

struct Turning {
    labels: Vec<Name>,
    counter: Slot,
    end: Label,
}

impl Builder<'_> {
    /// `turn` writes one turn, which jumps to `end` or falls through to the next.
    fn repeat(&mut self, labels: Vec<Name>, turn: impl FnOnce(&mut Self, &Turning)) {
        self.boundary(Role::LoopStart);
        let counter = self.slot("<turn>");
        self.emit_all([Constant(Value::integer(0).into()), SetLocal(counter)]);
        let (parent, link) = (self.innermost_loop, self.unique(link_of((self.loop_link(), self.node))));
        self.innermost_loop = Some(self.narrow(self.loops.len()));
        self.loops.push(Loop { node: self.node, counter, parent, link });
        let (head, end) = (self.label(), self.label());
        self.bind(head);
        self.emit(Turn(counter));
        self.enclosures.push(Enclosure::Breakable { labels: labels.clone(), unlabelled: true, end });
        turn(self, &Turning { labels, counter, end });
        self.enclosures.pop();
        self.emit(Jump(head.0));
        self.innermost_loop = parent;
        self.bind(end);
        self.boundary(Role::LoopEnd);
    }

    fn loop_body(&mut self, turning: &Turning, body: &Statement) {
        let next = self.label();
        self.enclosures.push(Enclosure::Continuable { labels: turning.labels.clone(), next });
        self.statement(body);
        self.enclosures.pop();
        self.bind(next);
    }

    fn loop_test(&mut self, turning: &Turning, test: &Expression) {
        self.at(test.id, |this| this.boundary(Role::Test));
        self.expression(test);
        self.emit(JumpIf(false, turning.end.0));
        self.serves(Rule::While);
    }

    pub fn while_loop(&mut self, labels: Vec<Name>, test: &Expression, body: &Statement) {
        self.repeat(labels, |this, turning| {
            this.loop_test(turning, test);
            this.loop_body(turning, body);
        });
    }

    pub fn do_while_loop(&mut self, labels: Vec<Name>, body: &Statement, test: &Expression) {
        self.repeat(labels, |this, turning| {
            this.loop_body(turning, body);
            this.loop_test(turning, test);
        });
    }

    pub fn for_loop(&mut self, labels: Vec<Name>, parts: &For) {
        self.open_scope(&parts.scope.bindings, |_| None);
        let closures = self.children.len();
        if let Some(init) = &parts.init {
            self.statement(init);
        }
        let heap = self.current_scope().and_then(|scope| scope.heap);
        // A closure made in the head keeps the variables as they were before the first turn.
        self.copy_scope(heap.filter(|_| self.children.len() > closures));
        self.repeat(labels, |this, turning| {
            match &parts.test {
                Some(test) => this.loop_test(turning, test),
                None => {
                    this.boundary(Role::Test);
                    this.serves(Rule::While);
                }
            }
            this.loop_body(turning, &parts.body);
            if heap.is_some() || parts.update.is_some() {
                this.boundary(Role::Update);
            }
            this.copy_scope(heap);
            if let Some(update) = &parts.update {
                this.effect(update);
            }
        });
        self.close_scope();
    }

    fn copy_scope(&mut self, heap: Option<HeapScope>) {
        if let Some(HeapScope { slot, size, .. }) = heap {
            self.emit_all([GetLocal(slot), CopyScope { size }, SetLocal(slot)]);
        }
    }

    pub fn for_each_loop(&mut self, labels: Vec<Name>, parts: &ForEach) {
        self.boundary(Role::Statement);
        self.open_unusable_scope(&parts.scope.bindings);
        self.expression(&parts.source);
        self.close_scope();
        let description = self.atom(&describe(&parts.source));
        self.at(parts.source.id, |this| match parts.kind {
            ForEachKind::In => this.emit_all([CallHook(Hook::Enumerate, 1)]),
            ForEachKind::Of => this.emit_all([Iterate(description)]),
            ForEachKind::AwaitOf => {
                this.emit_all([Constant(Value::string(description).into()), CallHook(Hook::IterateAsync, 2)])
            }
        });
        let slot = self.slot("<iteration>");
        self.emit(SetLocal(slot));
        self.repeat(labels, |this, turning| this.for_each_turn(turning, parts, slot));
    }

    fn for_each_turn(&mut self, turning: &Turning, parts: &ForEach, slot: Slot) {
        let is_async = parts.kind == ForEachKind::AwaitOf;
        self.at(parts.target.id, |this| this.boundary(Role::Test));
        if is_async {
            self.emit_all([GetLocal(slot), Pick(0), CallHook(Hook::NextAsync, 1)]);
            self.await_value();
            self.emit(CallHook(Hook::UnwrapStep, 2));
        } else {
            self.emit_all([GetLocal(slot), GetLocal(turning.counter), Next]);
        }
        self.emit(JumpIfDone(turning.end.0));
        self.serves(Rule::While);

        let turn = |this: &mut Self| {
            this.open_scope(&parts.scope.bindings, |_| None);
            this.bind_element(&parts.target, None, Binder::of(parts.declaration), ".for");
            this.loop_body(turning, &parts.body);
            this.close_scope();
        };
        if parts.kind == ForEachKind::In { turn(self) } else { self.closing_if_left(slot, is_async, turn) }
    }
}
