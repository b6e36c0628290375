//! The instruction set, and compiled programs: what the compiler writes and the machine runs.

pub mod closure;
mod code;
pub mod coroutine;
mod hook;
mod instruction;
mod program;

pub use code::{Code, Entrance, HeapScope, Loop, Place, Role, ScopeInfo, Storage, Stretch, ThisMode, Variable};
pub use hook::Hook;
pub use instruction::{Instruction, Literal, Scoped, Slot, Target};
pub use program::{FunctionId, Program};
