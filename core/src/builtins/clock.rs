//! The virtual clock, in milliseconds since the run began. Timers move it on, and so does the program's looking at it.

use super::support::library_cell;
use super::table::declare;
use crate::store::Store;
use crate::value::Value;

const CLOCK: &str = "virtual clock";
/// How long a look at the clock takes. Without it, a loop that waits for the time to pass would never end.
const TICK: f64 = 1.0 / 64.0;
/// When every run begins: 2024-01-01T00:00:00Z.
const START: f64 = 1_704_067_200_000.0;

declare! {
    "now"(0) => |store, _| Ok(now(store).floor().into()),
    "advanceTo"(1) => |store, call| {
        let time = store.to_number(call.argument(0))?.max(now(store));
        set(store, time);
        Ok(Value::UNDEFINED)
    },
    "performance.now"(0) => |store, _| Ok(look(store).into()),
    "Date.now"(0) => |store, _| Ok((START + look(store).floor()).into()),
}

pub fn now(store: &mut Store) -> f64 {
    let cell = library_cell(store, CLOCK);
    store.read(cell).as_number().unwrap_or(0.0)
}

fn set(store: &mut Store, time: f64) {
    let cell = library_cell(store, CLOCK);
    store.write(cell, time.into());
}

fn look(store: &mut Store) -> f64 {
    let time = now(store) + TICK;
    set(store, time);
    time
}
