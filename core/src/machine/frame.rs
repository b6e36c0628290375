//! A thread's stack of values and frames. A call's function, `this` and arguments become the callee's first slots.

use crate::bytecode::{Code, FunctionId, Place, Target};
use crate::context::Context;
use crate::value::{Object, Value};

#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub function: FunctionId,
    /// The next instruction.
    pub pc: Target,
    /// The place of slot 0 on the stack.
    pub base: u32,
    /// The innermost frame at or below this one that is in the log. The prelude's work counts as that frame's own.
    pub visible: u32,
    /// How many frames at or below it are in the log.
    pub depth: u32,
    /// Frames that it opens start with the same.
    pub watched: bool,
    pub hidden: bool,
    pub context: Context,
    /// How many frames its caller's instruction had opened before it, as when `map` calls back.
    pub ordinal: u32,
    /// The context of its running instruction, and how many frames and random numbers that has led to.
    pub(super) anchor: Context,
    pub(super) calls: u32,
    pub(super) draws: u32,
    /// Where the caller was in naming objects.
    pub(super) caller_origin: Context,
    pub(super) then: Then,
}

/// What becomes of a call's result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Then {
    Deliver(Delivery),
    /// It is delivered if it is an object, and otherwise this one is.
    Construct(Object),
    /// It takes the place of an operand, and the instruction runs again.
    RetryInstruction {
        operand: u32,
    },
    /// It takes the place of an argument, and the native at `base` is called again.
    RetryCall {
        operand: u32,
        base: u32,
        delivery: Delivery,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Delivery {
    Push,
    /// It is a method, and goes under its receiver.
    Under,
    Discard,
}

impl Frame {
    /// With its values, all that decides how it goes on.
    pub fn continuation(&self) -> impl std::hash::Hash {
        (self.function, self.pc, self.then)
    }

    pub(super) fn root(code: &Code, context: Context) -> Frame {
        Frame {
            function: code.id,
            pc: 0,
            base: 0,
            visible: 0,
            depth: 1,
            watched: true,
            hidden: code.hidden,
            context,
            ordinal: 0,
            anchor: context,
            calls: 0,
            draws: 0,
            caller_origin: context,
            then: Then::Deliver(Delivery::Discard),
        }
    }
}

/// A site's link together with the turns of the loops around it.
#[inline(always)]
pub(super) fn link_with_turns(mut link: u64, code: &Code, place: &Place, slots: &[Value]) -> u64 {
    // Not `loops_around`: in a build for size, an iterator costs a call for each loop.
    let (loops, mut next) = (&*code.loops, place.innermost_loop);
    while let Some(index) = next {
        let around = &loops[usize::from(index)];
        let turn = slots[usize::from(around.counter)].payload();
        (link, next) = (link.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(turn.into()), around.parent);
    }
    link
}

#[derive(Clone, Debug, Default)]
pub struct Thread {
    /// Only what is below `top` counts; the rest is room.
    pub stack: Vec<Value>,
    pub top: usize,
    /// Never empty while it runs.
    pub frames: Vec<Frame>,
}

/// What the machine may push beyond what a function's own instructions do, to call a hook or a setter.
const HEADROOM: usize = 16;

impl Thread {
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.stack) + size_of_val(&*self.frames)
    }

    pub(super) fn clear(&mut self) {
        self.frames.clear();
        self.top = 0;
    }

    /// Makes room for a frame at `base`. No instruction leaves more than two operands.
    #[inline(always)]
    pub(super) fn reserve(&mut self, code: &Code, base: usize) {
        self.reserve_to(base + code.slots + 2 * code.instructions.len());
    }

    #[inline(always)]
    pub(super) fn reserve_to(&mut self, top: usize) {
        if self.stack.len() < top + HEADROOM {
            self.stack.resize(top + HEADROOM + self.stack.len() / 2, Value::ABSENT);
        }
    }

    #[inline(always)]
    pub fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    #[inline(always)]
    pub fn frame_mut(&mut self) -> &mut Frame {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    pub fn innermost_visible(&self) -> &Frame {
        &self.frames[self.frame().visible as usize]
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: Value) {
        self.stack[self.top] = value;
        self.top += 1;
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Value {
        self.top -= 1;
        self.stack[self.top]
    }

    /// The top operands, the topmost last.
    #[inline(always)]
    pub fn peek<const N: usize>(&self) -> [Value; N] {
        std::array::from_fn(|index| self.stack[self.top - N + index])
    }

    /// Puts a result in the place of the top operands.
    #[inline(always)]
    pub(super) fn replace(&mut self, count: usize, result: Value) {
        self.top -= count;
        self.push(result);
    }

    pub(super) fn insert(&mut self, at: usize, values: &[Value]) {
        self.reserve_to(self.top + values.len());
        self.stack.copy_within(at..self.top, at + values.len());
        self.stack[at..at + values.len()].copy_from_slice(values);
        self.top += values.len();
    }

    pub(super) fn remove(&mut self, at: usize) {
        self.stack.copy_within(at + 1..self.top, at);
        self.top -= 1;
    }
}
