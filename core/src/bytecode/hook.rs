//! The functions of the prelude that instructions call where they would otherwise have to run guest code themselves.

macro_rules! hooks {
    ($($(#[$doc:meta])* $hook:ident = $name:literal,)*) => {
        /// A `description` is the source text of the operand, for error messages.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Hook { $($(#[$doc])* $hook,)* }

        impl Hook {
            /// The names of the prelude's top-level functions, in the order of the variants.
            pub const NAMES: &[&str] = &[$($name,)*];
        }
    };
}

hooks! {
    /// `(object, hint)`, with the hint as a string.
    ToPrimitive = "toPrimitive",
    /// `(value, target)`: all of `instanceof`, called when the target is not an ordinary function.
    InstanceOf = "instanceOf",
    /// Not called, but compared with: it is `Function.prototype[Symbol.hasInstance]`.
    OrdinaryHasInstance = "ordinaryHasInstance",
    /// Not called, but compared with: it is `Array.prototype[Symbol.iterator]`.
    ArrayValues = "arrayValues",
    /// Not called, but compared with: it is the `next` of array iterators.
    ArrayIteratorNext = "arrayIteratorNext",
    /// `(value, description)` gives an iteration: any object but an array.
    Iterate = "iterate",
    /// `(value)` gives an iteration over the keys for `for…in`.
    Enumerate = "enumerate",
    /// `(iteration)` gives the next value, or `$done`.
    Step = "step",
    /// `(iteration, threw)` ends it early. Does nothing to one that has ended or whose own `next` failed.
    Close = "close",
    /// `(value, description, count, hasRest)` gives an array of the first `count` values, padded with `undefined`, and
    /// then an array of the rest if that is wanted. It closes the iterator.
    Take = "take",
    /// `(iteration, taken)` gives an array of what is left after this many values. The iteration may be an array.
    TakeRest = "takeRest",
    /// `(array, value, description)` appends what the value iterates over, and gives the array.
    Spread = "spread",
    /// `(target, source, excludedKeys?)` defines the source's own enumerable properties, and gives the target.
    CopyProperties = "copyProperties",
    /// `(pattern, flags)`
    RegExpLiteral = "regExpLiteral",
    /// `(site, cooked, raw)` gives the frozen strings of a tagged template, the same each time for one integer `site`.
    TemplateObject = "templateObject",
    /// `(arguments, index, scope, slot)` makes an element another name for a parameter.
    AliasArgument = "aliasArgument",
    /// The getter and setter of a strict function's `arguments.callee`.
    ThrowTypeError = "throwTypeError",
    /// `(name)` throws the `ReferenceError` for a name that is declared nowhere.
    UnknownName = "unknownName",
    /// `(frame, value)` arranges for the frame to be resumed, and gives what it returns meanwhile.
    AwaitValue = "awaitValue",
    /// `(frame, value)` resolves an async call's promise and gives it.
    AsyncReturn = "asyncReturn",
    /// `(frame, error)` rejects an async call's promise and gives it.
    AsyncThrow = "asyncThrow",
    /// `(value, description)` gives an iteration for `for await`.
    IterateAsync = "iterateAsync",
    /// `(iteration)` calls `next`, and gives what has to be awaited.
    NextAsync = "nextAsync",
    /// `(iteration, result)` gives the value in the awaited result, or `$done`.
    UnwrapStep = "unwrapStep",
    /// `(iteration, threw)` calls `return`, and gives what has to be awaited, or `$done` if there is nothing.
    CloseAsync = "closeAsync",
    /// `()` runs microtasks and timers until none is left, and throws a rejection that nothing handled.
    RunJobs = "runJobs",
}
