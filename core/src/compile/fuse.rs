//! Replaces common sequences of instructions with single ones, which saves their dispatch and their use of the stack.

use crate::bytecode::Instruction::{self, *};

pub fn fuse(instructions: &[Instruction]) -> Box<[Instruction]> {
    let fused = |at: usize| match instructions[at..] {
        [GetLocal(left), GetLocal(right), Binary(operator), JumpIf(false, target), ..] => {
            TestLocals(operator, left, right, target)
        }
        [GetLocal(left), GetLocal(right), Binary(operator), ..] => BinaryOfLocals(operator, left, right),
        [GetLocal(left), Constant(right), Binary(operator), JumpIf(false, _), ..] => {
            TestLocalAndConstant(operator, left, right)
        }
        [GetLocal(left), Constant(right), Binary(operator), ..] => BinaryOfLocalAndConstant(operator, left, right),
        [GetLocal(slot), Increment(by), SetLocal(same), ..] if slot == same => IncrementLocal(slot, by),
        [GetLocal(slot), GetField(key), ..] => FieldOfLocal(slot, key),
        [GetLocal(slot), GetElement, ..] => ElementAtLocal(slot),
        [GetLocal(right), Binary(operator), ..] => BinaryWithLocal(operator, right),
        // The second would start a better sequence.
        [first @ GetLocal(_), GetLocal(_), GetField(_) | GetElement, ..]
        | [first @ GetLocal(_), GetLocal(_), _, Binary(_), ..] => first,
        [GetLocal(first), GetLocal(second), ..] => TwoLocals(first, second),
        [Constant(right), Binary(operator), ..] => BinaryWithConstant(operator, right),
        [Binary(operator), JumpIf(false, target), ..] => Test(operator, target),
        [SetField(key), Pop, ..] => StoreField(key),
        [SetElement, Pop, ..] => StoreElement,
        [Jump(target), ..] => match instructions[target as usize] {
            Turn(slot) => NextTurn(slot, target),
            _ => Jump(target),
        },
        _ => instructions[at],
    };
    (0..instructions.len()).map(fused).collect()
}
