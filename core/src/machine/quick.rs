//! The inner loop: instructions that only move values, and the common cases of the others.

use super::frame::{Delivery, Then};
use super::operator::{quick_binary, quick_unary};
use super::{BATCH, Machine};
use crate::bytecode::closure::{Head, SCOPE};
use crate::bytecode::{Instruction, Program, Scoped};
use crate::history::RecordKind;
use crate::lang::ir::LogicalOperator;
use crate::store::{Abrupt, Key, Kind, Store, atom};
use crate::value::{Location, Object, Value};

/// Why the inner loop ended.
pub(super) enum Stop {
    /// Before a boundary of a watched frame.
    Boundary,
    /// Time to look at the budgets.
    Batch,
    /// Before a step that is not allowed.
    OutOfSteps,
    /// It has fetched this instruction and done nothing of it.
    General(Instruction),
    Abrupt(Abrupt),
    End,
}

/// The cell of a captured variable. A function keeps its scope in the slot in which a scope keeps its parent.
#[inline(always)]
pub(super) fn scoped_cell(store: &mut Store, start: Value, variable: Scoped) -> Location {
    let mut scope = Object(start.payload());
    for _ in 0..variable.hops {
        scope = Object(store.slot(scope, SCOPE).payload());
    }
    store.make_element_cell(scope, variable.index.into())
}

/// Reads a cell that holds a plain value, and records nothing for any other.
#[inline(always)]
fn read_plain(store: &mut Store, cell: Location) -> Option<Value> {
    let value = store.peek(cell).without_attributes()?;
    store.recorder.note(RecordKind::Read, cell.0);
    Some(value)
}

#[inline(always)]
fn write_plain(store: &mut Store, cell: Location, value: Value) -> Option<()> {
    store.peek(cell).is_ordinary().then(|| store.write(cell, value))
}

#[inline(always)]
fn get_field(store: &mut Store, target: Value, key: Key) -> Option<Value> {
    let is_length = key == Key::named(atom::LENGTH);
    let Some(object) = target.as_object() else {
        return target.as_string().filter(|_| is_length).map(|string| (store.units(string).len() as u32).into());
    };
    match store.named_cell(object, key) {
        Some(cell) => read_plain(store, cell),
        None if is_length && store.is(object, Kind::Array) => read_plain(store, object.head_cell()),
        None => None,
    }
}

/// A method is nearly always on the prototype.
#[inline]
fn get_method(store: &mut Store, target: Value, key: Key) -> Option<Value> {
    let Some(object) = target.as_object() else {
        let cell = target.as_string().and_then(|_| store.named_cell(store.realm.string_prototype, key))?;
        return read_plain(store, cell).filter(|_| key != Key::named(atom::LENGTH));
    };
    if let Some(cell) = store.named_cell(object, key) {
        return read_plain(store, cell);
    }
    let prototype = store.peek(object.prototype_cell()).as_object().filter(|_| key != Key::named(atom::LENGTH))?;
    let cell = store.named_cell(prototype, key)?;
    let method = read_plain(store, cell)?;
    store.note_probe(object, key, false);
    Some(method)
}

/// The cell of `target[key]` if it is an element of an array or an own property with a name.
#[inline(always)]
fn element_cell(store: &mut Store, target: Value, key: Value) -> Option<Location> {
    let object = target.as_object()?;
    match key.as_integer().map(|index| index as u32) {
        Some(index @ 0..=Key::MAX_INDEX) if store.is(object, Kind::Array) => store.element_cell(object, index),
        Some(index @ 0..=Key::MAX_INDEX) if store.is(object, Kind::Object) => {
            store.named_cell(object, Key::index(index))
        }
        _ => store.named_cell(object, Key::named(key.as_string()?)),
    }
}

#[inline(always)]
fn get_element(store: &mut Store, target: Value, key: Value) -> Option<Value> {
    if let Some(string) = target.as_string() {
        let unit = *store.units(string).get(key.as_integer()? as usize)?;
        return Some(Value::string(store.unit(unit)));
    }
    let cell = element_cell(store, target, key)?;
    read_plain(store, cell)
}

impl Machine {
    /// With `ONE`, it ends after one instruction.
    pub(super) fn run_quickly<const ONE: bool>(&mut self, program: &Program) -> Stop {
        let allowed = BATCH.min(self.conditions.max_steps.saturating_sub(self.steps));
        let (mut fuel, mut turns) = (allowed, 0);
        self.paused_here &= self.watching && self.thread.frame().watched;
        let stop = loop {
            match self.run_frame::<ONE>(program, &mut fuel, &mut turns) {
                Some(stop) => break stop,
                None if ONE => break Stop::Batch,
                None => {}
            }
        };
        self.steps += allowed - fuel;
        self.effort += u64::from(allowed - fuel + turns);
        match (stop, self.store.charge(turns as usize)) {
            (_, Err(abrupt)) => Stop::Abrupt(abrupt),
            (Stop::OutOfSteps, _) if self.steps < self.conditions.max_steps => Stop::Batch,
            (stop, _) => stop,
        }
    }

    /// Gives `None` when another frame has become the current one.
    #[inline(always)]
    fn run_frame<const ONE: bool>(&mut self, program: &Program, fuel: &mut u32, turns: &mut u32) -> Option<Stop> {
        use Instruction::*;
        let frame = self.thread.frame();
        let code = program.code(frame.function).unwrap_or(&program.script);
        let (instructions, hidden, watched) = (&*code.instructions, frame.hidden, frame.watched && self.watching);
        let (mut pc, base) = (frame.pc as usize, frame.base as usize);
        let mut top = self.thread.top - base;
        let (stack, store) = (&mut self.thread.stack[base..], &mut self.store);

        macro_rules! save {
            () => {{
                self.thread.frame_mut().pc = pc as u32;
                self.thread.top = base + top;
            }};
        }
        macro_rules! stop {
            ($stop:expr) => {{
                save!();
                return Some($stop);
            }};
        }
        macro_rules! stop_before {
            ($stop:expr) => {{
                pc -= 1;
                stop!($stop)
            }};
        }
        macro_rules! push {
            ($value:expr) => {{
                stack[top] = $value;
                top += 1;
            }};
        }
        macro_rules! pop {
            () => {{
                top -= 1;
                stack[top]
            }};
        }
        /// Takes the quick result, or leaves the instruction to the general code.
        macro_rules! quick {
            ($result:expr) => {
                match $result {
                    Some(result) => result,
                    None => stop!(Stop::General(instructions[pc - 1])),
                }
            };
        }
        macro_rules! pass_boundary {
            () => {
                if watched && !std::mem::take(&mut self.paused_here) {
                    stop_before!(Stop::Boundary);
                }
            };
        }
        macro_rules! take_step {
            () => {
                if *fuel == 0 {
                    stop_before!(Stop::OutOfSteps);
                }
                *fuel -= 1;
            };
        }
        macro_rules! set_local {
            ($slot:expr, $value:expr) => {{
                let (slot, value) = ($slot, $value);
                let old = std::mem::replace(&mut stack[usize::from(slot)], value);
                if !hidden {
                    store.recorder.local(slot.into(), old, value);
                }
            }};
        }

        loop {
            let instruction = &instructions[pc];
            pc += 1;
            match *instruction {
                Step(site) => {
                    if *fuel == 0 {
                        stop_before!(Stop::OutOfSteps);
                    }
                    pass_boundary!();
                    *fuel -= 1;
                    store.recorder.note(RecordKind::Step, site.0);
                }
                Mark(site) => {
                    pass_boundary!();
                    store.recorder.note(RecordKind::Mark, site.0);
                }
                Turn(slot) => {
                    set_local!(slot, Value::integer((stack[usize::from(slot)].payload() as i32).wrapping_add(1)));
                    if hidden {
                        *turns += 1;
                        if *turns >= BATCH {
                            stop!(Stop::Batch);
                        }
                    }
                }
                End => stop_before!(Stop::End),

                Constant(literal) => push!(literal.value()),
                Pop => top -= 1,
                Pick(above) => push!(stack[top - 1 - usize::from(above)]),
                Lift(above) => (top - 1 - usize::from(above)..top - 1).for_each(|at| stack.swap(at, at + 1)),
                Bury(below) => (top - 1 - usize::from(below)..top - 1).rev().for_each(|at| stack.swap(at, at + 1)),
                DropOperands => {
                    stack[code.slots] = stack[top - 1];
                    top = code.slots + 1;
                }

                GetLocal(slot) => push!(stack[usize::from(slot)]),
                SetLocal(slot) => set_local!(slot, pop!()),
                CheckInitialised(_) => quick!((!stack[top - 1].is_absent()).then_some(())),
                GetScoped(variable, name) => {
                    let cell = scoped_cell(store, stack[usize::from(variable.slot)], variable);
                    let value = store.read(cell);
                    push!(quick!((!value.is_absent() || name == atom::EMPTY).then_some(value)));
                }
                SetScoped(variable, name) => {
                    let cell = scoped_cell(store, stack[usize::from(variable.slot)], variable);
                    quick!((name == atom::EMPTY || !store.peek(cell).is_absent()).then_some(()));
                    store.write(cell, pop!());
                }
                GetLexical(cell, _) => push!(quick!(Some(store.read(cell)).filter(|value| !value.is_absent()))),
                SetLexical(cell, name) => {
                    quick!((name == atom::EMPTY || !store.peek(cell).is_absent()).then_some(()));
                    store.write(cell, pop!());
                }
                GetGlobal { cell, .. } => push!(quick!(read_plain(store, cell))),
                SetGlobal(cell, _) => {
                    quick!(write_plain(store, cell, stack[top - 1]));
                    top -= 1;
                }
                GetLibrary(cell) => push!(store.peek(cell).without_attributes().unwrap_or(Value::UNDEFINED)),

                Binary(operator) => {
                    stack[top - 2] = quick!(quick_binary(operator, stack[top - 2], stack[top - 1]));
                    top -= 1;
                }
                Unary(operator) => stack[top - 1] = quick!(quick_unary(operator, stack[top - 1])),
                Increment(by) => {
                    let sum = stack[top - 1].as_integer().and_then(|integer| integer.checked_add(by.into()));
                    stack[top - 1] = Value::integer(quick!(sum));
                }
                ToText => drop(quick!(stack[top - 1].as_string())),

                Jump(target) => pc = target as usize,
                JumpIf(truth, target) => {
                    if pop!().is_truthy() == truth {
                        pc = target as usize;
                    }
                }
                ShortCircuit(operator, target) => {
                    let decides = match operator {
                        LogicalOperator::And => !stack[top - 1].is_truthy(),
                        LogicalOperator::Or => stack[top - 1].is_truthy(),
                        LogicalOperator::Coalesce => !stack[top - 1].is_nullish(),
                    };
                    if decides { pc = target as usize } else { top -= 1 }
                }
                JumpIfNullish(target) => {
                    if stack[top - 1].is_nullish() {
                        pc = target as usize;
                    }
                }
                JumpIfDefined(target) => {
                    if stack[top - 1] == Value::UNDEFINED {
                        top -= 1
                    } else {
                        pc = target as usize
                    }
                }
                JumpIfDone(target) => {
                    if stack[top - 1] == Value::DONE {
                        (top, pc) = (top - 1, target as usize);
                    }
                }

                GetField(key) => stack[top - 1] = quick!(get_field(store, stack[top - 1], key)),
                GetMethod(key) => {
                    let receiver = stack[top - 1];
                    stack[top - 1] = quick!(get_method(store, receiver, key));
                    push!(receiver);
                }
                SetField(key) => {
                    let object = quick!(stack[top - 2].as_object().filter(|_| key != Key::named(atom::LENGTH)));
                    quick!(store.set_ordinary(object, key, stack[top - 1]).then_some(()));
                    stack[top - 2] = stack[top - 1];
                    top -= 1;
                }
                GetElement => {
                    stack[top - 2] = quick!(get_element(store, stack[top - 2], stack[top - 1]));
                    top -= 1;
                }
                SetElement => {
                    let cell = quick!(element_cell(store, stack[top - 3], stack[top - 2]));
                    quick!(write_plain(store, cell, stack[top - 1]));
                    stack[top - 3] = stack[top - 1];
                    top -= 2;
                }
                Next => {
                    let array = quick!(store.as_kind(stack[top - 2], Kind::Array));
                    let index = stack[top - 1].payload() - 1;
                    stack[top - 2] = match store.element_cell(array, index).and_then(|cell| read_plain(store, cell)) {
                        Some(element) => element,
                        None => quick!((index >= store.length(array)).then_some(Value::DONE)),
                    };
                    top -= 1;
                }

                Call(count, _) => {
                    let at = top - count as usize - 2;
                    let head = quick!(stack[at].as_object().and_then(|function| Head::of(store, function)));
                    let callee = quick!(program.code(head.function()).filter(|_| !head.has(Head::CLASS)));
                    save!();
                    self.anchor_in(code);
                    let then = Then::Deliver(Delivery::Push);
                    return self.enter(code, callee, base + at, Value::UNDEFINED, then).err().map(Stop::Abrupt);
                }
                Return(site) => {
                    let result = stack[top - 1];
                    if !hidden {
                        take_step!();
                        store.recorder.returned(site, result);
                    }
                    return self.pop_frame(result).err().map(Stop::Abrupt);
                }
                _ => stop!(Stop::General(*instruction)),
            }
            if ONE {
                stop!(Stop::Batch);
            }
        }
    }
}
