//! The slots of a frame on the heap: a generator, an async generator or an async call.

/// A [`State`], as an integer.
pub const STATE: u32 = 0;
/// Slots 1 and 2 are the prelude's.
pub const RESUME_SITE: u32 = 3;
/// How many values are saved.
pub const SAVED_COUNT: u32 = 4;
/// From here on, the frame's slots and then its operands. The first is the function.
pub const SAVED: u32 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum State {
    /// A generator that has not been resumed yet.
    Start,
    /// At `yield`, having returned the value.
    Yielded,
    /// At `yield*`, having returned the iterable. The prelude runs the delegation, and resumes it with the outcome.
    Delegating,
    /// At `await`, having returned what the hook `awaitValue` did.
    Awaiting,
    /// Resuming sets this, so a frame that is still running when it returns or throws has ended.
    Running,
    /// Only the prelude sets this.
    Done,
}

/// How a frame is resumed: the `yield` or `await` gives a value, throws it, or returns it.
pub const NEXT: i32 = 0;
pub const THROW: i32 = 1;
pub const RETURN: i32 = 2;
