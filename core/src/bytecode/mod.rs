//! The instruction set, and compiled programs: what the compiler writes and the machine runs.

pub mod closure;
pub mod coroutine;
mod hook;

pub use hook::Hook;

/// A function's code, under a number that it keeps across edits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FunctionId(pub u32);
