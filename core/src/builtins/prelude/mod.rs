//! The part of the library that is written in JavaScript: whatever has to call the program's own functions.
//!
//! The files run in the order of `build_prelude.rs` as one strict script, whose frames are hidden and whose top-level names are private.
//! They must keep working when a program overwrites a built-in method, so they use `$` natives and counting loops,
//! never a method of an array, spread or `for…of`. A `function` gets no `this` from `new` and returns its own object.

pub const PRELUDE: &str = include_str!(concat!(env!("OUT_DIR"), "/prelude.js"));
