//! The inner loop: instructions that only move values, and the common cases of the others.

use super::access::{get_element, get_field, get_method, read_plain, scoped_cell, set_element, set_field, write_plain};
use super::call::plain_native;
use super::frame::{Delivery, Then};
use super::operator::{increment, quick_binary, quick_test, quick_unary};
use super::{BATCH, Machine};
use crate::bytecode::closure::Head;
use crate::bytecode::{Instruction, Program};
use crate::history::RecordKind;
use crate::lang::ir::LogicalOperator;
use crate::store::{Abrupt, Kind, atom};
use crate::value::Value;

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

impl Machine {
    /// With `ONE`, it ends after one instruction.
    pub(super) fn run_quickly<const ONE: bool>(&mut self, program: &Program) -> Stop {
        let batch = if ONE { 1 } else { BATCH.min(self.threads.stride) };
        let allowed = batch.min(self.conditions.max_steps.saturating_sub(self.steps));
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

    /// Gives `None` after a call or a return, when the current frame has to be looked up again.
    #[inline(always)]
    fn run_frame<const ONE: bool>(&mut self, program: &Program, fuel: &mut u32, turns: &mut u32) -> Option<Stop> {
        use Instruction::*;
        let frame = self.thread.frame();
        let code = program.code(frame.function).unwrap_or(&program.script);
        let instructions = if ONE { &*code.instructions } else { &*code.fused };
        let (hidden, watched) = (frame.hidden, frame.watched && self.watching);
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
                    None => stop!(Stop::General(code.instructions[pc - 1])),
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
        macro_rules! turn {
            ($slot:expr) => {{
                set_local!($slot, Value::integer((stack[usize::from($slot)].payload() as i32).wrapping_add(1)));
                if hidden {
                    *turns += 1;
                    if *turns >= BATCH {
                        stop!(Stop::Batch);
                    }
                }
            }};
        }
        macro_rules! local {
            ($slot:expr) => {
                stack[usize::from($slot)]
            };
        }
        /// Skips the rest of a fused sequence and gives its quick result. Without one, does just its first instruction,
        /// which pushes `$first`.
        macro_rules! fused {
            ($length:literal, $result:expr, $first:expr) => {
                match $result {
                    Some(result) => {
                        pc += $length - 1;
                        result
                    }
                    None => {
                        push!($first);
                        continue;
                    }
                }
            };
        }
        /// Takes a step that comes next, if nothing stands in the way. That test costs less than a dispatch.
        macro_rules! then_step {
            () => {
                if let (Step(site), false, 1..) = (instructions[pc], ONE || watched, *fuel) {
                    (*fuel, pc) = (*fuel - 1, pc + 1);
                    store.recorder.note(RecordKind::Step, site.0);
                }
            };
        }

        if !watched
            && !ONE
            && let Mark(site) = instructions[pc]
        {
            pc += 1;
            store.recorder.note(RecordKind::Mark, site.0);
            then_step!();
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
                Turn(slot) => turn!(slot),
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

                GetLocal(slot) => push!(local!(slot)),
                SetLocal(slot) => {
                    set_local!(slot, pop!());
                    then_step!();
                }
                CheckInitialised(_) => quick!((!stack[top - 1].is_absent()).then_some(())),
                GetScoped(variable, name) => {
                    let cell = scoped_cell(store, local!(variable.slot), variable);
                    let value = store.read(cell);
                    push!(quick!((!value.is_absent() || name == atom::EMPTY).then_some(value)));
                }
                SetScoped(variable, name) => {
                    let cell = scoped_cell(store, local!(variable.slot), variable);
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
                Increment(by) => stack[top - 1] = quick!(increment(stack[top - 1], by)),
                ToText => drop(quick!(stack[top - 1].as_string())),

                Jump(target) => pc = target as usize,
                JumpIf(truth, target) => {
                    if pop!().is_truthy() == truth {
                        pc = target as usize;
                    }
                    then_step!();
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
                    quick!(set_field(store, stack[top - 2], key, stack[top - 1]));
                    stack[top - 2] = stack[top - 1];
                    top -= 1;
                }
                GetElement => {
                    stack[top - 2] = quick!(get_element(store, stack[top - 2], stack[top - 1]));
                    top -= 1;
                }
                SetElement => {
                    quick!(set_element(store, stack[top - 3], stack[top - 2], stack[top - 1]));
                    stack[top - 3] = stack[top - 1];
                    top -= 2;
                }
                Next => {
                    let array = quick!(store.as_kind(stack[top - 2], Kind::Array));
                    let index = stack[top - 1].payload() - 1;
                    stack[top - 2] =
                        match store.steady_element_cell(array, index).and_then(|cell| read_plain(store, cell)) {
                            Some(element) => element,
                            None => quick!((index >= store.length(array)).then_some(Value::DONE)),
                        };
                    top -= 1;
                }

                Call(count, _) => {
                    let at = top - count as usize - 2;
                    let function = quick!(stack[at].as_object());
                    let Some(head) = Head::of(store, function) else {
                        quick!(plain_native(store, &self.natives, function));
                        save!();
                        self.anchor_in(code);
                        return match self.invoke(base + at, Then::Deliver(Delivery::Push), None) {
                            Ok(()) => self.store.recorder.is_full().then_some(Stop::Batch),
                            Err(abrupt) => Some(Stop::Abrupt(abrupt)),
                        };
                    };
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

                TwoLocals(first, second) => {
                    push!(local!(first));
                    push!(local!(second));
                    pc += 1;
                }
                BinaryOfLocals(operator, left, right) => {
                    push!(fused!(3, quick_binary(operator, local!(left), local!(right)), local!(left)));
                }
                BinaryOfLocalAndConstant(operator, left, right) => {
                    push!(fused!(3, quick_binary(operator, local!(left), right.value()), local!(left)));
                }
                BinaryWithLocal(operator, right) => {
                    stack[top - 1] = fused!(2, quick_binary(operator, stack[top - 1], local!(right)), local!(right));
                }
                BinaryWithConstant(operator, right) => {
                    stack[top - 1] = fused!(2, quick_binary(operator, stack[top - 1], right.value()), right.value());
                }
                Test(operator, target) => {
                    let holds = quick!(quick_test(operator, stack[top - 2], stack[top - 1]));
                    (top, pc) = (top - 2, if holds { pc + 1 } else { target as usize });
                    then_step!();
                }
                TestLocals(operator, left, right, target) => {
                    if !fused!(4, quick_test(operator, local!(left), local!(right)), local!(left)) {
                        pc = target as usize;
                    }
                    then_step!();
                }
                TestLocalAndConstant(operator, left, right) => {
                    if !fused!(4, quick_test(operator, local!(left), right.value()), local!(left))
                        && let JumpIf(_, target) = instructions[pc - 1]
                    {
                        pc = target as usize;
                    }
                    then_step!();
                }
                IncrementLocal(slot, by) => set_local!(slot, fused!(3, increment(local!(slot), by), local!(slot))),
                FieldOfLocal(slot, key) => push!(fused!(2, get_field(store, local!(slot), key), local!(slot))),
                ElementAtLocal(slot) => {
                    stack[top - 1] = fused!(2, get_element(store, stack[top - 1], local!(slot)), local!(slot))
                }
                StoreField(key) => {
                    quick!(set_field(store, stack[top - 2], key, stack[top - 1]));
                    (top, pc) = (top - 2, pc + 1);
                    then_step!();
                }
                StoreElement => {
                    quick!(set_element(store, stack[top - 3], stack[top - 2], stack[top - 1]));
                    (top, pc) = (top - 3, pc + 1);
                    then_step!();
                }
                NextTurn(slot, target) => {
                    pc = target as usize + 1;
                    turn!(slot);
                    then_step!();
                }
                _ => stop!(Stop::General(*instruction)),
            }
            if ONE {
                stop!(Stop::Batch);
            }
        }
    }
}
