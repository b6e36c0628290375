//! Calling and returning.

use super::Machine;
use super::frame::{Delivery, Frame, Then, link_with_turns};
use super::native::{Body, Call, FALLBACK, Native};
use crate::bytecode::closure::Head;
use crate::bytecode::{Code, Hook, Program, ThisMode};
use crate::context::Context;
use crate::history::RecordKind;
use crate::limits::{MAX_ARGUMENTS, MAX_CALL_DEPTH};
use crate::store::{Abrupt, Attributes, Completion, ErrorKind, Hint, Key, Kind, Property, Store, atom};
use crate::value::{Atom, Object, Value};

/// Room for the prelude's frames between the learner's.
const MAX_FRAMES: usize = 5 * MAX_CALL_DEPTH;
const MAX_STACK: usize = 1 << 23;
/// It has no steps, and takes about as long as copying this many elements.
const WORK_OF_A_HIDDEN_CALL: usize = 12;

/// `Some` for a native that needs only the store.
#[inline(always)]
pub(super) fn plain_native(store: &Store, natives: &[Native], function: Object) -> Option<()> {
    let index = store.is(function, Kind::Native).then(|| store.peek(function.head_cell()).payload())?;
    matches!(natives[index as usize].body, Body::Plain(_)).then_some(())
}

impl Machine {
    /// Makes the instruction that has just been fetched the context of all that it leads to.
    pub(super) fn anchor(&mut self, program: &Program) {
        self.anchor_in(program.code(self.thread.frame().function).unwrap_or(&program.script));
    }

    #[inline(always)]
    pub(super) fn anchor_in(&mut self, code: &Code) {
        if code.hidden {
            return;
        }
        let frame = self.thread.frame();
        let place = &code.places[frame.pc as usize - 1];
        let anchor =
            frame.context.child(link_with_turns(place.link, code, place, &self.thread.stack[frame.base as usize..]));
        let frame = self.thread.frame_mut();
        (frame.anchor, frame.calls, frame.draws) = (anchor, 0, 0);
        self.store.origin = anchor;
    }

    /// Calls the function at `base` with the `this` and the arguments above it. `callee` is its text, for errors.
    pub(super) fn invoke(&mut self, base: usize, then: Then, mut callee: Option<Atom>) -> Completion<()> {
        loop {
            let function = self.thread.stack[base];
            if let Some(head) = function.as_object().and_then(|function| Head::of(&self.store, function)) {
                if head.has(Head::CLASS) {
                    let name = self.store.function_name(Object(function.payload())).unwrap_or_default();
                    return Err(self.type_error(&format!("Class constructor {name} cannot be invoked without 'new'")));
                }
                return self.enter_closure(head, base, Value::UNDEFINED, then);
            }
            let Some(native) = self.store.as_kind(function, Kind::Native) else {
                return Err(self.is_not(function, callee, "a function"));
            };
            callee = None;
            let run = match self.natives[self.store.peek(native.head_cell()).payload() as usize].body {
                Body::Plain(run) => run,
                Body::Control(control) => match self.control(control, base, then)? {
                    true => continue,
                    false => return Ok(()),
                },
            };
            let call =
                Call { this: self.thread.stack[base + 1], arguments: &self.thread.stack[base + 2..self.thread.top] };
            let abrupt = match run(&mut self.store, call) {
                Ok(result) => {
                    self.thread.top = base;
                    return self.deliver_quickly(result, then);
                }
                Err(abrupt @ (Abrupt::Defer | Abrupt::Convert(..))) => abrupt,
                Err(abrupt) => return Err(abrupt),
            };
            match (self.store.slot(native, FALLBACK), abrupt, then) {
                (fallback, ..) if !fallback.is_absent() => self.thread.stack[base] = fallback,
                (_, Abrupt::Convert(object, hint), Then::Deliver(delivery)) => {
                    let operand = (base + 1..self.thread.top).find(|&at| self.thread.stack[at] == object.into());
                    let retry =
                        operand.map(|operand| Then::RetryCall { operand: operand as u32, base: base as u32, delivery });
                    return self.convert(object, hint, retry);
                }
                _ => return Err(Abrupt::Defer),
            }
        }
    }

    /// Has the prelude turn an object into a primitive.
    pub(super) fn convert(&mut self, object: Object, hint: Hint, then: Option<Then>) -> Completion<()> {
        let then = then.ok_or_else(|| self.type_error("Cannot convert object to primitive value"))?;
        let hint = match hint {
            Hint::Default => atom::DEFAULT,
            Hint::Number => atom::NUMBER,
            Hint::String => atom::STRING,
        };
        self.thread.insert(self.thread.top, &[object.into(), Value::string(hint)]);
        self.call_hook(Hook::ToPrimitive, 2, then)
    }

    fn is_not(&mut self, value: Value, text: Option<Atom>, what: &str) -> Abrupt {
        let text = text.filter(|_| !self.thread.frame().hidden);
        let text = text.map(|text| self.store.text(text)).unwrap_or_else(|| self.store.describe(value));
        self.type_error(&format!("{text} is not {what}"))
    }

    /// `new`, with the constructor at `base`, then `new.target` and the arguments.
    pub(super) fn construct(&mut self, base: usize, callee: Option<Atom>) -> Completion<()> {
        let (constructor, new_target) = (self.thread.stack[base], self.thread.stack[base + 1]);
        let head = constructor.as_object().and_then(|constructor| Head::of(&self.store, constructor));
        let (Some(head), Some(target)) = (head.filter(|head| head.has(Head::CONSTRUCTOR)), new_target.as_object())
        else {
            return Err(self.is_not(constructor, callee, "a constructor"));
        };
        if head.has(Head::MAKES_OWN_THIS) {
            self.thread.stack[base + 1] = Value::UNDEFINED;
            return self.enter_closure(head, base, new_target, Then::Deliver(Delivery::Push));
        }
        let prototype = self.store.get_data(target, Key::named(atom::PROTOTYPE)).and_then(Value::as_object);
        let this = self.store.new_object(prototype.or(Some(self.store.realm.object_prototype)));
        self.thread.stack[base + 1] = this.into();
        self.enter_closure(head, base, new_target, Then::Construct(this))
    }

    /// `[array → elements…]`
    pub(super) fn spread_arguments(&mut self) -> Completion<()> {
        let Some(array) = self.store.as_kind(self.thread.pop(), Kind::Array) else { return Ok(()) };
        let length = self.store.length(array);
        if length as usize > MAX_ARGUMENTS {
            return Err(self.stack_overflow());
        }
        self.store.charge(length as usize)?;
        self.thread.reserve_to(self.thread.top + length as usize);
        for index in 0..length {
            let element = self.store.element(array, index);
            self.thread.push(match self.store.unpack(element) {
                Some(Property::Data(value, _)) => value,
                _ => Value::UNDEFINED,
            });
        }
        Ok(())
    }

    #[cold]
    fn stack_overflow(&mut self) -> Abrupt {
        self.store.throw(ErrorKind::Range, "Maximum call stack size exceeded")
    }

    fn enter_closure(&mut self, head: Head, base: usize, new_target: Value, then: Then) -> Completion<()> {
        let program = self.program.clone();
        let code = |function| program.code(function).unwrap_or(&program.script);
        self.enter(code(self.thread.frame().function), code(head.function()), base, new_target, then)
    }

    /// Opens a frame over the function, `this` and arguments at `base`.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        caller: &Code,
        code: &Code,
        base: usize,
        new_target: Value,
        then: Then,
    ) -> Completion<()> {
        self.open_frame(caller, code, base, then)?;
        let entrance = &code.entrance;
        let mut given = self.thread.top;
        if entrance.filled > 2 + entrance.parameters {
            self.bind_extras(code, base, new_target);
            given = base + usize::from(entrance.filled);
        }
        match entrance.this {
            ThisMode::Unused => self.thread.stack[base + 1] = Value::ABSENT,
            ThisMode::Sloppy if !self.thread.stack[base + 1].is_object() => self.box_this(base + 1),
            _ => {}
        }
        let (slots, filled) = (&mut self.thread.stack[base..base + code.slots], usize::from(entrance.filled));
        for (index, slot) in slots.iter_mut().enumerate().skip((given - base).min(filled)) {
            *slot = if index < filled { Value::UNDEFINED } else { Value::ABSENT };
        }
        self.thread.top = base + code.slots;
        self.record_slots(code, base, filled);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn open_frame(&mut self, caller: &Code, code: &Code, base: usize, then: Then) -> Completion<()> {
        let below = *self.thread.frame();
        if (below.depth as usize > MAX_CALL_DEPTH && !code.hidden)
            || self.thread.frames.len() >= MAX_FRAMES
            || base > MAX_STACK
        {
            return Err(self.stack_overflow());
        }
        if code.hidden {
            self.store.charge(WORK_OF_A_HIDDEN_CALL)?;
        }
        self.thread.reserve(code, base);
        let (function, base, caller_origin) = (code.id, base as u32, self.store.origin);
        let mut frame = Frame { function, pc: 0, base, hidden: code.hidden, caller_origin, then, ..below };
        if !code.hidden {
            frame.visible = self.thread.frames.len() as u32;
            frame.depth += 1;
            let visible = &mut self.thread.frames[below.visible as usize];
            visible.calls += 1;
            (frame.ordinal, frame.watched) = (visible.calls - 1, visible.watched);
            frame.context =
                Context(visible.anchor.0.wrapping_add(u64::from(visible.calls).wrapping_mul(0xa076_1d64_78bd_642f)));
            self.store.origin = frame.context;
            let site = if below.hidden {
                self.place_in(self.thread.innermost_visible()).site
            } else {
                caller.places[below.pc as usize - 1].site
            };
            self.store.recorder.note(RecordKind::Enter, site.0);
        }
        self.thread.frames.push(frame);
        Ok(())
    }

    /// Logs the first slots of a frame that has just been opened.
    #[inline(always)]
    pub(super) fn record_slots(&mut self, code: &Code, base: usize, count: usize) {
        if code.hidden {
            return;
        }
        let slots = &self.thread.stack[base..base + count];
        self.store.recorder.note(RecordKind::Callee, slots[0].payload());
        for (slot, &value) in slots.iter().enumerate() {
            if slot > 0 && !value.is_absent() {
                self.store.recorder.local(slot as u32, Value::ABSENT, value);
            }
        }
    }

    fn box_this(&mut self, at: usize) {
        let this = self.thread.stack[at];
        let boxed = if this.is_nullish() { None } else { self.store.to_object(this).ok() };
        self.thread.stack[at] = boxed.unwrap_or(self.store.realm.global).into();
    }

    /// Fills the slots for missing arguments, the rest parameter, `arguments` and `new.target`.
    fn bind_extras(&mut self, code: &Code, base: usize, new_target: Value) {
        let entrance = code.entrance;
        let (first, top) = (base + 2, self.thread.top);
        let named_end = first + usize::from(entrance.parameters);
        let rest =
            entrance.rest.map(|slot| (slot, self.store.new_array(&self.thread.stack[named_end.min(top)..top]).into()));
        let arguments = entrance.arguments.map(|slot| (slot, self.arguments_object(base, code.strict).into()));
        self.thread.stack[top.min(named_end)..named_end].fill(Value::UNDEFINED);
        for (slot, value) in [rest, arguments, entrance.new_target.map(|slot| (slot, new_target))].into_iter().flatten()
        {
            self.thread.stack[base + usize::from(slot)] = value;
        }
    }

    /// It holds copies. A sloppy function goes on to make them aliases of its parameters.
    fn arguments_object(&mut self, base: usize, strict: bool) -> Object {
        let (values, thrower) = (self.hook(Hook::ArrayValues), self.hook(Hook::ThrowTypeError));
        let (store, given) = (&mut self.store, &self.thread.stack[base + 2..self.thread.top]);
        let object = store.new_special(Kind::Arguments, Some(store.realm.object_prototype), &[]);
        for (index, &value) in (0..).zip(given) {
            store.put_value(object, Key::index(index), value);
        }
        let hidden = |value| Property::Data(value, Attributes::HIDDEN);
        let callee = match strict {
            true => {
                Property::Accessor { getter: thrower, setter: thrower, attributes: Attributes::new(true, false, false) }
            }
            false => hidden(self.thread.stack[base]),
        };
        for (name, property) in
            [(atom::LENGTH, hidden(given.len().into())), (atom::CALLEE, callee), (atom::ITERATOR, hidden(values))]
        {
            store.put(object, Key::named(name), property);
        }
        object
    }

    /// Closes the current frame without a record.
    #[inline(always)]
    pub(super) fn drop_frame(&mut self) -> Option<Then> {
        let frame = self.thread.frames.pop()?;
        self.thread.top = frame.base as usize;
        if !frame.hidden {
            self.store.origin = frame.caller_origin;
        }
        Some(frame.then)
    }

    #[inline(always)]
    pub(super) fn pop_frame(&mut self, result: Value) -> Completion<()> {
        let then = self.drop_frame().ok_or(Abrupt::Exit)?;
        self.deliver_quickly(result, then)
    }

    #[inline(always)]
    fn deliver_quickly(&mut self, result: Value, then: Then) -> Completion<()> {
        if !matches!(then, Then::Deliver(Delivery::Push)) {
            return self.deliver(result, then);
        }
        self.thread.push(result);
        Ok(())
    }

    pub(super) fn deliver(&mut self, result: Value, then: Then) -> Completion<()> {
        match then {
            Then::Deliver(Delivery::Push) => self.thread.push(result),
            Then::Deliver(Delivery::Under) => self.thread.insert(self.thread.top - 1, &[result]),
            Then::Deliver(Delivery::Discard) => {}
            Then::Construct(this) => self.thread.push(if result.is_object() { result } else { this.into() }),
            // Neither retry anchors again, so that what the second attempt makes gets names of its own.
            Then::RetryInstruction { operand } => {
                self.thread.stack[operand as usize] = result;
                let frame = self.thread.frame();
                return self.execute(self.code_of(frame).instructions[frame.pc as usize - 1]);
            }
            Then::RetryCall { operand, base, delivery } => {
                self.thread.stack[operand as usize] = result;
                return self.invoke(base as usize, Then::Deliver(delivery), None);
            }
        }
        Ok(())
    }
}
