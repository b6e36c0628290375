//! Cuts finished code at its boundaries and fingerprints the pieces. Reuse knows an edit only through these, so it needs
//! no rules about which edits to the text can matter.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::bytecode::{Code, Instruction, Stretch, Target};
use crate::context::Context;

pub fn find_all(code: &Code) -> FxHashMap<Target, Stretch> {
    let mut walker = Walker { code, order: vec![(Target::MAX, 0); code.instructions.len()], pending: Vec::new() };
    let mut stretches = FxHashMap::default();
    for (at, (instruction, place)) in (0..).zip(code.instructions.iter().zip(&code.places)) {
        if matches!(instruction, Instruction::Step(_) | Instruction::Mark(_) | Instruction::Resumed(..)) {
            stretches.insert(at, walker.walk(at));
        }
        if let Some(handler) = place.handler {
            stretches.entry(handler).or_insert_with(|| walker.walk(handler));
        }
    }
    stretches
}

struct Walker<'a> {
    code: &'a Code,
    /// For each instruction, the start of the last walk that met it, and how many that walk had met before.
    order: Vec<(Target, u32)>,
    pending: Vec<Target>,
}

impl Walker<'_> {
    /// Hashes the flow graph in depth-first order, so that where its instructions lie does not matter.
    fn walk(&mut self, start: Target) -> Stretch {
        let code = self.code;
        let mut hash = Context(code.strict.into());
        if start == 0 {
            (code.entrance, code.kind).hash(&mut hash);
        }
        let (mut slots, mut successors, mut met) = (0, Vec::new(), 0);
        self.pending.push(start);
        while let Some(at) = self.pending.pop() {
            let mut instruction = code.instructions[at as usize];
            match instruction {
                Instruction::Step(site) | Instruction::Mark(site) if met > 0 => {
                    successors.push(site);
                    u64::MAX.hash(&mut hash);
                    continue;
                }
                Instruction::Jump(target) => {
                    self.pending.push(target);
                    continue;
                }
                Instruction::Resumed(..) => code.slots.hash(&mut hash),
                _ => {}
            }
            let order = &mut self.order[at as usize];
            if order.0 == start {
                (u64::MAX - 1, order.1).hash(&mut hash);
                continue;
            }
            *order = (start, met);
            met += 1;
            self.pending.extend(instruction.target_mut().map(std::mem::take));
            self.pending.extend(instruction.falls_through().then_some(at + 1));
            let place = &code.places[at as usize];
            (instruction, place.link).hash(&mut hash);
            slots |= instruction.slots();
        }
        Stretch { fingerprint: hash.0, slots, successors }
    }
}
