//! The fingerprint of a thread's stack, without what cannot matter any more: variables out of scope, and the turn
//! counters of loops. Those would make every turn of a spin loop a new state.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::bytecode::{Code, FunctionId, Instruction, Program, ScopeInfo, Slot, Storage};
use crate::context::Context;
use crate::machine::Machine;
use crate::machine::threads::Live;

pub fn of(value: impl Hash) -> u64 {
    let mut hasher = Context::default();
    value.hash(&mut hasher);
    hasher.finish()
}

#[derive(Default)]
pub struct Fingerprints {
    /// By function and scope, and by slot.
    ignored: FxHashMap<(FunctionId, u32), Box<[bool]>>,
    /// The counters that have gone into a random number.
    rolled: FxHashSet<(FunctionId, Slot)>,
}

impl Fingerprints {
    pub fn of_thread(&mut self, thread: &Live, program: &Program) -> u64 {
        let mut hasher = Context(of((thread.handle, thread.request, thread.children)));
        let (stack, frames) = (&thread.stack.stack[..thread.stack.top], &thread.stack.frames);
        for (index, frame) in frames.iter().enumerate() {
            let code = program.code(frame.function).unwrap_or(&program.script);
            let callee = frames.get(index + 1);
            let scope = code.places[frame.pc as usize - usize::from(callee.is_some())].scope;
            let ignored = self.ignored.entry((code.id, scope)).or_insert_with(|| ignored(code, scope, &self.rolled));
            frame.continuation().hash(&mut hasher);
            let values = &stack[frame.base as usize..callee.map_or(stack.len(), |callee| callee.base as usize)];
            for (_, value) in values.iter().enumerate().filter(|&(slot, _)| ignored.get(slot) != Some(&true)) {
                hasher.write_u64(value.bits());
            }
        }
        hasher.finish()
    }

    /// The running thread has just drawn a random number, which depends on the turns of the loops that it is in. Tells
    /// whether any of those was left out so far.
    pub fn note_roll(&mut self, machine: &Machine) -> bool {
        let known = self.rolled.len();
        for frame in machine.thread.frames.iter().filter(|frame| !frame.hidden) {
            let loops = machine.code_of(frame).loops_around(machine.place_in(frame));
            self.rolled.extend(loops.map(|around| (frame.function, around.counter)));
        }
        let is_news = self.rolled.len() > known;
        if is_news {
            self.ignored.clear();
        }
        is_news
    }
}

fn ignored(code: &Code, scope: u32, rolled: &FxHashSet<(FunctionId, Slot)>) -> Box<[bool]> {
    let mut ignored = vec![false; code.slots];
    let mut set = |scope: &ScopeInfo, is_ignored: bool| {
        let local = |storage| if let Storage::Local(slot) = storage { Some(slot) } else { None };
        let slots = scope.variables.iter().filter_map(|variable| local(variable.storage));
        slots.chain(scope.heap.map(|heap| heap.slot)).for_each(|slot| ignored[usize::from(slot)] = is_ignored);
    };
    code.scopes.iter().for_each(|scope| set(scope, true));
    std::iter::successors(code.scopes.get(scope as usize), |inner| code.scopes.get(inner.parent? as usize))
        .for_each(|scope| set(scope, false));
    for counter in code.loops.iter().map(|each| each.counter) {
        // That of a `for…of` is its place in the array.
        let is_read = code.instructions.contains(&Instruction::GetLocal(counter));
        ignored[usize::from(counter)] = !is_read && !rolled.contains(&(code.id, counter));
    }
    ignored.into()
}
