//! `JSON`. The prelude runs revivers, replacers, getters and `toJSON`.

mod parse;
mod stringify;

use super::table::declare;
use crate::store::Abrupt;

declare! {
    "JSON.parse"(2) => |store, call| {
        if store.is_callable(call.argument(1)) {
            return Err(Abrupt::Defer);
        }
        let text = store.to_string(call.argument(0))?;
        parse::parse(store, text)
    },
    "JSON.stringify"(3) => |store, call| {
        if call.argument(1).is_object() || call.argument(2).is_object() {
            return Err(Abrupt::Defer);
        }
        stringify::stringify(store, call.argument(0), call.argument(2), false)
    },
    // `(outline, space)`. In an outline, an object is an array without a prototype, of its keys and values in turn.
    "writeJson"(2) => |store, call| stringify::stringify(store, call.argument(0), call.argument(1), true),
    // `(path)` throws for a cycle. The path has keys and their values in turn, and ends where it has been before.
    "refuseCycle"(1) => |store, call| {
        let path = store.to_object(call.argument(0))?;
        let path = store.dense_elements(path)?.unwrap_or_default();
        let steps = path.chunks_exact(2).map(|step| Ok((store.to_key(step[0])?, store.to_object(step[1])?)));
        let steps = steps.collect::<Result<Vec<_>, _>>()?;
        Err(stringify::cycle_error(store, &steps))
    },
}
