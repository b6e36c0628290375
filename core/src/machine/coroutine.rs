//! Frames that leave the stack: generators and async calls. A saved frame is ordinary cells, so it is recorded too.

use super::Machine;
use super::frame::Then;
use crate::bytecode::closure::Head;
use crate::bytecode::coroutine::{RESUME_SITE, RETURN, SAVED, SAVED_COUNT, STATE, State, THROW};
use crate::bytecode::{Slot, Target};
use crate::history::{Exit, Record, RecordKind, SiteId};
use crate::store::{Abrupt, Blueprint, Completion, Key, Kind, atom};
use crate::value::{Object, Value};

fn state_value(state: State) -> Value {
    Value::integer(state as i32)
}

impl Machine {
    pub(super) fn new_coroutine(&mut self, kind: Kind) {
        let (function, realm) = (Object(self.thread.stack[self.slot_at(0)].payload()), self.store.realm);
        let prototype = match kind {
            Kind::Generator => Some(realm.generator_prototype),
            Kind::AsyncGenerator => Some(realm.async_generator_prototype),
            _ => None,
        };
        let own = prototype.and_then(|_| self.store.get_data(function, Key::named(atom::PROTOTYPE))?.as_object());
        let room = SAVED as usize + self.code_of(self.thread.frame()).slots + 2;
        let coroutine = self.store.create_bare(kind, room, |template| Blueprint {
            template,
            prototype: own.or(prototype).into(),
            head: Value::ABSENT,
            elements: &const { [Value::integer(State::Running as i32)] },
            named: &[],
        });
        self.thread.push(coroutine.into());
    }

    pub(super) fn suspend(&mut self, state: State, frame: Slot, resume: SiteId) -> Completion<()> {
        let result = self.thread.pop();
        let coroutine = Object(self.thread.stack[self.slot_at(frame)].payload());
        let saved = &self.thread.stack[self.slot_at(0)..self.thread.top];
        for (slot, &value) in (SAVED..).zip(saved) {
            self.store.set_slot(coroutine, slot, value);
        }
        self.store.set_slot(coroutine, SAVED_COUNT, saved.len().into());
        self.store.set_slot(coroutine, RESUME_SITE, resume.0.into());
        self.store.set_slot(coroutine, STATE, state_value(state));
        if !self.thread.frame().hidden {
            self.store.recorder.push(Record::leave(Exit::Suspended));
        }
        self.pop_frame(result)
    }

    /// Puts a saved frame back at `base`, with these operands on top of its own.
    pub(super) fn resume(&mut self, base: usize, coroutine: Value, operands: [Value; 2], then: Then) -> Completion<()> {
        let program = self.program.clone();
        let coroutine = coroutine.as_object().ok_or(Abrupt::Defer)?;
        let head = self.store.slot(coroutine, SAVED).as_object().and_then(|function| Head::of(&self.store, function));
        let code = head.and_then(|head| program.code(head.function())).ok_or(Abrupt::Defer)?;
        let site = SiteId(self.store.slot(coroutine, RESUME_SITE).payload());
        let pc = if code.hidden { site.0 } else { *code.sites.get(&site).ok_or(Abrupt::Defer)? };

        // The reads come first, since nothing may stand between `Enter` and the slots in the log.
        self.thread.reserve(code, base);
        self.thread.top = base;
        for slot in 0..self.store.slot(coroutine, SAVED_COUNT).payload() {
            self.thread.push(self.store.slot(coroutine, SAVED + slot));
        }
        operands.into_iter().for_each(|operand| self.thread.push(operand));
        self.open_frame(&self.code_of(self.thread.frame()).clone(), code, base, then)?;
        self.thread.frame_mut().pc = pc;
        self.record_slots(code, base, code.slots);
        if !code.hidden {
            self.store.recorder.note(RecordKind::Resume, site.0);
        }
        self.store.set_slot(coroutine, STATE, state_value(State::Running));
        Ok(())
    }

    pub(super) fn resumed(&mut self, returns: Target) -> Completion<()> {
        match self.thread.pop().as_integer() {
            Some(THROW) => return Err(Abrupt::Throw(self.thread.pop())),
            Some(RETURN) => self.thread.frame_mut().pc = returns,
            _ => {}
        }
        Ok(())
    }
}
