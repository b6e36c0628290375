//! The natives that need the machine itself.

use super::Machine;
use super::frame::{Then, link_with_turns};
use super::native::Control;
use crate::bytecode::closure::Head;
use crate::context::Context;
use crate::store::{Abrupt, Ambient, Completion, atom};
use crate::value::Value;

impl Machine {
    /// Gives true if it has left another call at `base`, to be made in its place.
    pub(super) fn control(&mut self, control: Control, base: usize, then: Then) -> Completion<bool> {
        let missing = (base + 5).saturating_sub(self.thread.top);
        self.thread.stack[self.thread.top..][..missing].fill(Value::UNDEFINED);
        let [first, second, third] = std::array::from_fn(|index| self.thread.stack[base + 2 + index]);
        let result = match control {
            Control::Call => {
                self.thread.top = self.thread.top.max(base + 3);
                self.thread.remove(base);
                return Ok(true);
            }
            Control::Apply | Control::Construct => {
                let is_apply = control == Control::Apply;
                self.thread.top = base;
                self.thread.insert(base, &if is_apply { [first, second, third] } else { [first, third, second] });
                self.spread_arguments()?;
                return if is_apply { Ok(true) } else { self.construct(base, None).map(|()| false) };
            }
            Control::Resume => return self.resume(base, first, [third, second], then).map(|()| false),
            Control::Random => self.random()?.into(),
            Control::Thread(operation) => self.operate(operation, [first, second, third])?,
            Control::SourceOf => self.source_of(first)?,
            Control::InputLine => self.input_line(first, second)?,
            Control::CurrentSite => self.current_site().0.into(),
        };
        self.thread.top = base;
        self.deliver(result, then).map(|()| false)
    }

    /// Draws from the seed and the chain of calls and turns that led here, so that an edit elsewhere changes nothing.
    fn random(&mut self) -> Completion<f64> {
        self.store.depend_on(Ambient::Dice);
        Ok((self.roll()?.0 >> 11) as f64 / (1u64 << 53) as f64)
    }

    pub(super) fn roll(&mut self) -> Completion<Context> {
        self.store.charge(self.thread.frames.len() / 8)?;
        let mut context = self.threads.dice();
        for frame in self.thread.frames.iter().filter(|frame| !frame.hidden) {
            let code = self.program.code(frame.function).unwrap_or(&self.program.script);
            let place = &code.places[frame.pc as usize - 1];
            let link = link_with_turns(place.dice.into(), code, place, &self.thread.stack[frame.base as usize..]);
            context = context.child(frame.ordinal.into()).child(link);
            self.rolled[place.site.0 as usize] = true;
        }
        let visible = self.thread.frame().visible as usize;
        let draws = &mut self.thread.frames[visible].draws;
        *draws += 1;
        Ok(context.child((*draws).into()))
    }

    fn source_of(&mut self, function: Value) -> Completion {
        let head = function.as_object().and_then(|function| Head::of(&self.store, function));
        let Some((head, source)) = head.filter(|head| !head.has(Head::BUILT_IN)).zip(self.source.clone()) else {
            return Ok(Value::UNDEFINED);
        };
        self.store.depend_on(Ambient::Source);
        let span = self.program.text_node(head.function()).and_then(|node| source.span(node));
        let text = span.and_then(|span| source.text().get(span)).unwrap_or_default();
        self.store.charge(text.len() / 8)?;
        Ok(self.store.string(text))
    }

    fn input_line(&mut self, message: Value, index: Value) -> Completion {
        self.store.depend_on(Ambient::Input);
        self.store.charge(self.conditions.input.len() / 64)?;
        match self.conditions.input.lines().nth(index.payload() as usize) {
            Some(line) => Ok(self.store.string(line)),
            None if self.conditions.input_open => Err(Abrupt::Prompt(message.as_string().unwrap_or(atom::EMPTY))),
            None => Ok(Value::NULL),
        }
    }
}
