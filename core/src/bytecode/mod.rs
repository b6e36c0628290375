//! The instruction set, and compiled programs: what the compiler writes and the machine runs.

pub mod closure;
mod code;
pub mod coroutine;
mod hook;
mod instruction;
mod meaning;
mod program;

pub use code::{
    Code, Entrance, HeapScope, Loop, Milestone, Place, Role, ScopeInfo, Storage, Stretch, ThisMode, Variable,
};
pub use hook::Hook;
pub use instruction::{Instruction, Literal, Scoped, Slot, Target};
pub use meaning::{Inverse, Rule, RuleText};
pub use program::{FunctionId, Program};
