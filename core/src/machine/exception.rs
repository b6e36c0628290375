//! Taking an exception to its handler.

use super::native::ERROR_SITE;
use super::{Ending, Frame, Machine};
use crate::bytecode::Instruction;
use crate::history::{Exit, Record, RecordKind, SiteId};
use crate::store::Kind;
use crate::value::Value;

impl Machine {
    /// Without a handler the frames stay as they are, so that the end of the run shows where it failed.
    pub(super) fn throw(&mut self, value: Value) -> Option<Ending> {
        self.throws += 1;
        self.thrown = (value, self.blame(value));
        let frames = self.thread.frames.iter().enumerate().rev();
        let handler = frames.into_iter().find_map(|(index, frame)| Some((index, self.place_in(frame).handler?)));
        let handler =
            handler.filter(|_| self.thread.frames.iter().rev().any(|frame| self.has_use_for_exception(frame)));
        let Some((index, handler)) = handler else { return Some(Ending::Threw(value, self.thrown.1)) };
        loop {
            let frame = *self.thread.frame();
            if !frame.hidden {
                self.store.recorder.note(RecordKind::Resume, self.place_in(&frame).site.0);
            }
            if self.thread.frames.len() == index + 1 {
                self.thread.top = frame.base as usize + self.code_of(&frame).slots;
                self.thread.frame_mut().pc = handler;
                return None;
            }
            if !frame.hidden {
                self.store.recorder.push(Record::leave(Exit::Threw));
            }
            self.drop_frame();
        }
    }

    /// A `for…of` has a handler that closes its iterator. Over an array or a collection it only passes the exception on.
    fn has_use_for_exception(&self, frame: &Frame) -> bool {
        let (code, mut handler) = (self.code_of(frame), self.place_in(frame).handler);
        while let Some(at) = handler.map(|at| at as usize) {
            let [Instruction::Caught, Instruction::GetLocal(slot), Instruction::Close { .. }, ..] =
                code.instructions[at..]
            else {
                return true;
            };
            if self.store.as_kind(self.thread.stack[frame.base as usize + usize::from(slot)], Kind::Object).is_some() {
                return true;
            }
            handler = code.places[at].handler;
        }
        false
    }

    /// The site to report. The prelude may throw an error long after the learner's code did, as with a rejection.
    fn blame(&mut self, value: Value) -> SiteId {
        let frame = self.thread.frame();
        let instruction = self.code_of(frame).instructions[(frame.pc as usize).saturating_sub(1)];
        let is_passed_on = frame.hidden || matches!(instruction, Instruction::Resumed(..));
        let site = if instruction == Instruction::Rethrow { self.thrown.1 } else { self.current_site() };
        let Some(error) = self.store.as_kind(value, Kind::Error) else { return site };
        match self.store.slot(error, ERROR_SITE).as_integer() {
            Some(first) if is_passed_on => return SiteId(first as u32),
            Some(_) => {}
            None => self.store.set_slot(error, ERROR_SITE, site.0.into()),
        }
        site
    }
}
