//! The part of the library that is written in JavaScript: whatever has to call the program's own functions.
//!
//! The files run in this order as one strict script, whose frames are hidden and whose top-level names are private.
//! They must keep working when a program overwrites a built-in method, so they use `$` natives and counting loops,
//! never a method of an array, spread or `for…of`. A `function` gets no `this` from `new` and returns its own object.

macro_rules! concatenate {
    ($($name:literal,)*) => { concat!($(include_str!(concat!($name, ".js")),)*) };
}

pub const PRELUDE: &str = concatenate! {
    "base",
    "error",
    "object",
    "function",
    "symbol",
    "iteration",
    "generator",
    "array",
    "array-change",
    "sort",
    "collections",
    "jobs",
    "timers",
    "promise",
    "async",
    "newer",
    "number",
    "locale",
    "string",
    "regexp",
    "json",
    "date",
    "typed-array",
    "clone",
    "encoding",
    "console",
    "threads",
    "host",
};
