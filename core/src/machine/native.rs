//! Functions written in Rust. One sees only the store, runs no guest code, and is never a constructor.

use super::threads::Operation;
use crate::store::{Completion, Store};
use crate::value::Value;

/// The slot of a native's function object with the function to call when it ends with `Abrupt::Defer`. If it has one,
/// that also takes over on `Abrupt::Convert`; otherwise the machine converts the first of `this` and the arguments that
/// is that object, and calls the native again.
pub const FALLBACK: u32 = 0;

/// The slot of an error with the site of the learner's code that made it or first threw it.
pub const ERROR_SITE: u32 = 0;

#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub this: Value,
    pub arguments: &'a [Value],
}

impl Call<'_> {
    /// `undefined` where it was not given.
    #[inline(always)]
    pub fn argument(&self, index: usize) -> Value {
        self.arguments.get(index).copied().unwrap_or(Value::UNDEFINED)
    }
}

#[derive(Clone, Copy)]
pub struct Native {
    /// Such as `Math.max`, or `slot` for one that only the prelude uses.
    pub path: &'static str,
    pub length: u8,
    pub body: Body,
}

#[derive(Clone, Copy)]
pub enum Body {
    Plain(fn(&mut Store, Call) -> Completion),
    Control(Control),
}

/// The natives that need the machine itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    /// `Function.prototype.call`
    Call,
    /// `(function, this, array)`, where the array has no accessors. Without one there are no arguments.
    Apply,
    /// `(constructor, array, newTarget)`
    Construct,
    /// `(frame, how, value)` runs a suspended frame until it suspends again, returns or throws.
    Resume,
    /// `Math.random`
    Random,
    /// `(function)` gives its text, or `undefined` for a built-in.
    SourceOf,
    /// `(message, index)` gives that line of the input, or `null`.
    InputLine,
    /// `()` gives the site that the learner's innermost frame is at, as an integer.
    CurrentSite,
    /// The machine looks at whose turn it is before the next instruction.
    Thread(Operation),
}
