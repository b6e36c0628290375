//! What the prelude needs to make errors, to write to the output and to end the run.

use super::table::declare;
use crate::history::Stream;
use crate::machine::native::Call;
use crate::store::{Abrupt, Completion, Key, Store, atom};
use crate::value::{Atom, Value};

declare! {
    "stackOf"(2) => stack_of,
    "exit"(0) => |_, _| Err(Abrupt::Exit),
    // `(text, isError)`
    "write"(2) => |store, call| {
        let text = store.to_string(call.argument(0))?;
        store.print(text, if call.argument(1).is_truthy() { Stream::Error } else { Stream::Out })?;
        Ok(Value::TRUE)
    },
}

/// `(error, message)` gives a `stack` like those of the engine's own errors. It runs no getter, and without a message
/// it takes the one that the error has or inherits.
fn stack_of(store: &mut Store, call: Call) -> Completion {
    let error = store.to_object(call.argument(0))?;
    let mut text = |key: Atom| store.get_data(error, Key::named(key)).and_then(Value::as_string);
    let (name, message) = (text(atom::NAME), call.argument(1).as_string().or_else(|| text(atom::MESSAGE)));
    let (name, message) = (name.unwrap_or_else(|| store.atom("Error")), message.unwrap_or(atom::EMPTY));
    let colon = if name == atom::EMPTY || message == atom::EMPTY { atom::EMPTY } else { store.atom(": ") };
    let parts = [colon, message, store.atom("\n    at <anonymous>")];
    parts.into_iter().try_fold(name, |stack, part| store.concat(stack, part)).map(Value::string)
}
