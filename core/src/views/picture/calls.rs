//! The frames of the log, with their code, where in it they stand, and their ids.

use std::rc::Rc;

use super::address::FrameId;
use super::reader::Reader;
use crate::bytecode::{Code, FunctionId, Instruction, Program, ScopeInfo, Target};
use crate::context::Context;
use crate::history::{FrameState, Position, SiteId, ThreadId};
use crate::views::outline::next_boundary;

/// A moment: a position, and where the innermost frame of the thread that runs there stands.
#[derive(Clone, Copy)]
pub struct Spot {
    pub position: Position,
    pub thread: ThreadId,
    pub standing: Option<Standing>,
}

/// What decides which of a frame's variables there are to see.
#[derive(Clone, Copy)]
pub struct Standing {
    pub function: FunctionId,
    /// The variables that are initialised before this instruction have values.
    pub at: Target,
    pub scope: u32,
}

impl Standing {
    pub fn at(program: &Program, site: SiteId) -> Option<Standing> {
        let (code, at) = program.locate(site)?;
        Some(Standing { function: code.id, at, scope: code.places[at as usize].scope })
    }

    /// At the end of the step at one site, on the way to a boundary. Blocks have been entered but not left.
    pub fn between(program: &Program, step: SiteId, next: SiteId) -> Option<Standing> {
        let (code, at) = program.locate(step)?;
        let (own, next) = (Standing::at(program, step)?, Standing::at(program, next)?);
        let mut scopes = std::iter::successors(Some(next.scope), |&scope| code.scopes.get(scope as usize)?.parent);
        let is_further_in = next.at > at && scopes.any(|scope| scope == own.scope);
        Some(if is_further_in { next } else { Standing { at: next_boundary(code, at), ..own } })
    }

    /// Innermost first.
    pub fn scopes(self, code: &Code) -> impl Iterator<Item = &ScopeInfo> {
        std::iter::successors(code.scopes.get(self.scope as usize), |inner| code.scopes.get(inner.parent? as usize))
    }
}

pub struct Call {
    pub id: FrameId,
    pub thread: ThreadId,
    /// How many frames of its thread are below it.
    pub depth: usize,
    pub code: Rc<Code>,
    pub standing: Standing,
    pub state: FrameState,
}

impl Call {
    /// Thread by thread, outermost first.
    pub fn all(reader: &Reader, stacks: Vec<Vec<FrameState>>, spot: Spot) -> Vec<Call> {
        let program = &reader.run.program;
        let mut calls: Vec<Call> = Vec::new();
        for (thread, stack) in (0..).map(ThreadId).zip(stacks) {
            let ids = frame_ids(reader, thread, &stack);
            let calling: Vec<SiteId> = stack.iter().skip(1).map(|callee| callee.call).collect();
            for (depth, (state, id)) in stack.into_iter().zip(ids).enumerate() {
                let code = reader.code_of(state.slot(0)).unwrap_or(&program.script).clone();
                let known = match calling.get(depth) {
                    Some(&call) => Standing::at(program, call),
                    None => spot.standing.filter(|_| thread == spot.thread),
                };
                let passed = || state.site.and_then(|site| Standing::between(program, site, site));
                let standing = known.filter(|known| known.function == code.id).or_else(passed);
                let standing = standing.unwrap_or(Standing { function: code.id, at: 0, scope: 0 });
                calls.push(Call { id, thread, depth, code, standing, state });
            }
        }
        calls
    }
}

/// One for each frame of a stack.
fn frame_ids(reader: &Reader, thread: ThreadId, stack: &[FrameState]) -> Vec<FrameId> {
    let mut ids: Vec<FrameId> = Vec::with_capacity(stack.len());
    for depth in 0..stack.len() {
        ids.push(frame_id(reader, thread, &stack[..=depth], ids.last().copied()));
    }
    ids
}

/// That of the last frame of a stack. The calls that a built-in makes in turn, as `map` does, all get the same.
pub fn frame_id(reader: &Reader, thread: ThreadId, stack: &[FrameState], caller: Option<FrameId>) -> FrameId {
    let root = FrameId(Context::PROGRAM.child(thread.0.into()));
    let Some((frame, below)) = stack.split_last() else { return root };
    let Some(code) = reader.code_of(frame.slot(0)) else { return root };
    let own_slot = |instruction: &Instruction| match *instruction {
        Instruction::Suspend { frame, .. } => Some(usize::from(frame)),
        _ => None,
    };
    if reader.is_coroutine(frame.slot(0))
        && let Some(saved) = code.instructions.iter().find_map(own_slot).and_then(|slot| frame.slot(slot).as_object())
    {
        return FrameId(reader.store.name(saved));
    }
    let mut context = caller.unwrap_or(root).0.child(code.id.0.into());
    if let (Some(below), Some((calling, at))) = (below.last(), reader.run.program.locate(frame.call)) {
        let place = &calling.places[at as usize];
        let turns = calling.loops_around(place).map(|around| below.slot(around.counter.into()).bits());
        context = turns.fold(context.child(place.link), Context::child);
    }
    FrameId(context)
}
