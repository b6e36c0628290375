//! Leaving statements early: `break`, `continue`, `return` and exceptions, through `finally` blocks and open iterators.

use super::builder::{Builder, Label};
use super::pattern::Binder;
use crate::bytecode::Instruction::*;
use crate::bytecode::{Hook, Role, Rule, Slot};
use crate::lang::ir::{BinaryOperator, Block, Catch, Name};
use crate::value::Value;

/// A statement that an early exit may aim at or pass through.
pub enum Enclosure {
    /// `unlabelled`: a bare `break` aims at it.
    Breakable {
        labels: Vec<Name>,
        unlabelled: bool,
        end: Label,
    },
    Continuable {
        labels: Vec<Name>,
        next: Label,
    },
    /// `handler` is the one outside the loop.
    Iteration {
        slot: Slot,
        is_async: bool,
        handler: Option<Label>,
    },
    /// `exits` are the ways on that wait until the block has run; `how` holds the number of the one taken, from 1.
    Finally {
        how: Slot,
        value: Slot,
        start: Label,
        exits: Vec<Departure>,
    },
}

#[derive(Clone, PartialEq)]
pub enum Departure {
    Break(Option<Name>),
    Continue(Option<Name>),
    /// With the value on the operand stack.
    Return,
}

const NORMALLY: Value = Value::integer(0);
const BY_THROWING: Value = Value::integer(-1);

impl Builder<'_> {
    pub fn depart(&mut self, departure: Departure) {
        let inner_handler = self.handler;
        self.depart_through_enclosures(departure);
        self.handler = inner_handler;
    }

    fn depart_through_enclosures(&mut self, departure: Departure) {
        for index in (0..self.enclosures.len()).rev() {
            match (&mut self.enclosures[index], &departure) {
                (Enclosure::Breakable { labels, unlabelled, end }, Departure::Break(label))
                    if label.as_ref().map_or(*unlabelled, |label| labels.contains(label)) =>
                {
                    let end = end.0;
                    return self.emit_all([Jump(end)]);
                }
                (Enclosure::Continuable { labels, next }, Departure::Continue(label))
                    if label.as_ref().is_none_or(|label| labels.contains(label)) =>
                {
                    let next = next.0;
                    return self.emit_all([Jump(next)]);
                }
                (&mut Enclosure::Iteration { slot, is_async, handler }, _) => {
                    self.handler = handler;
                    self.close_iteration(slot, is_async, false);
                }
                (Enclosure::Finally { how, value, start, exits }, _) => {
                    if !exits.contains(&departure) {
                        exits.push(departure.clone());
                    }
                    let number = 1 + exits.iter().take_while(|&exit| *exit != departure).count();
                    let (how, value, start) = (*how, *value, start.0);
                    if departure == Departure::Return {
                        self.emit(SetLocal(value));
                    }
                    return self.emit_all([Constant(Value::from(number).into()), SetLocal(how), Jump(start)]);
                }
                _ => {}
            }
        }
        self.leave();
    }

    /// `[… value →]` A generator's `return()` arrives in the middle of an expression, whose operands have to go.
    pub fn return_from_expression(&mut self) {
        self.emit(DropOperands);
        self.depart(Departure::Return);
    }

    /// Writes code that closes the iteration in a slot if it throws, or is left by `break` or `return`.
    pub fn closing_if_left(&mut self, slot: Slot, is_async: bool, write: impl FnOnce(&mut Self)) {
        let thrown = self.label();
        let outer = self.handler.replace(thrown);
        self.enclosures.push(Enclosure::Iteration { slot, is_async, handler: outer });
        write(self);
        self.enclosures.pop();
        self.handler = outer;
        let next = self.jump(Jump);
        self.bind(thrown);
        self.emit(Caught);
        self.close_iteration(slot, is_async, true);
        self.emit(Rethrow);
        self.bind(next);
    }

    pub fn close_iteration(&mut self, slot: Slot, is_async: bool, threw: bool) {
        self.emit(GetLocal(slot));
        if !is_async {
            return self.emit_all([Close { threw }, Pop]);
        }
        self.emit_all([Constant(Value::from(threw).into()), CallHook(Hook::CloseAsync, 2)]);
        let closed = self.jump(JumpIfDone);
        self.await_value();
        self.emit(Pop);
        self.bind(closed);
    }

    pub fn try_statement(&mut self, body: &Block, catch: Option<&Catch>, finally: Option<&Block>) {
        let Some(finally) = finally else { return self.try_catch(body, catch) };
        let (how, value, site) = (self.slot("<how>"), self.slot("<value>"), self.slot("<site>"));
        let (start, thrown) = (self.label(), self.label());
        let outer = self.handler.replace(thrown);
        self.enclosures.push(Enclosure::Finally { how, value, start, exits: Vec::new() });
        self.try_catch(body, catch);
        let Some(Enclosure::Finally { exits, .. }) = self.enclosures.pop() else { return };
        self.handler = outer;
        self.emit_all([Constant(NORMALLY.into()), SetLocal(how), Jump(start.0)]);
        self.bind(thrown);
        self.emit_all([Caught, SetLocal(site), SetLocal(value), Constant(BY_THROWING.into()), SetLocal(how)]);
        self.bind(start);
        self.boundary(Role::Handler);
        self.block(finally);
        self.boundary(Role::Handler);

        let ways = exits.into_iter().enumerate().map(|(index, exit)| (Value::from(index + 1), Some(exit)));
        for (number, exit) in ways.chain([(BY_THROWING, None)]) {
            self.emit_all([GetLocal(how), Constant(number.into()), Binary(BinaryOperator::StrictEqual)]);
            self.serves(None);
            let other = self.jump(|target| JumpIf(false, target));
            match exit {
                None => self.emit_all([GetLocal(value), GetLocal(site), Rethrow]),
                Some(exit) => {
                    if exit == Departure::Return {
                        self.emit(GetLocal(value));
                    }
                    self.depart(exit);
                }
            }
            self.bind(other);
        }
    }

    fn try_catch(&mut self, body: &Block, catch: Option<&Catch>) {
        let Some(catch) = catch else { return self.block(body) };
        let caught = self.label();
        let outer = self.handler.replace(caught);
        self.block(body);
        self.handler = outer;
        let end = self.jump(Jump);
        self.bind(caught);
        self.at(catch.id, |this| {
            let error = this.slot("<error>");
            this.emit_all([Caught, Pop, SetLocal(error)]);
            this.boundary(Role::Handler);
            this.serves(Rule::Catch);
            this.open_scope(&catch.scope.bindings, |_| None);
            if let Some(parameter) = &catch.parameter {
                this.emit(GetLocal(error));
                this.bind_element(parameter, None, Binder::Initialise, ".catch");
            }
            this.block(&catch.body);
            this.close_scope();
        });
        self.bind(end);
    }
}
