//! Looking for one string in another.

use super::{part, this_string};
use crate::builtins::support::clamped;
use crate::limits::Limit;
use crate::machine::native::Call;
use crate::store::{Abrupt, Completion, Store, to_int32};
use crate::value::{Atom, Value};

/// Comparing this many units is one unit of work.
const UNITS_PER_WORK: usize = 8;

/// The first of these positions at which `needle` stands. It pays as it goes, since a search can take quadratic time.
fn find_among(
    store: &mut Store,
    string: Atom,
    needle: Atom,
    positions: impl Iterator<Item = usize>,
) -> Completion<Option<usize>> {
    let (units, needle) = (store.units(string), store.units(needle));
    let (mut compared, mut found) = (0u64, None);
    for position in positions {
        let same = units[position..].iter().zip(needle).take_while(|(unit, wanted)| unit == wanted).count();
        compared += same as u64 + 1;
        if same == needle.len() {
            found = Some(position);
            break;
        }
        if compared / UNITS_PER_WORK as u64 > store.work_left() {
            return Err(Abrupt::Limit(Limit::Work));
        }
    }
    store.charge((compared / UNITS_PER_WORK as u64) as usize)?;
    Ok(found)
}

pub fn find(store: &mut Store, string: Atom, needle: Atom, start: usize) -> Completion<Option<usize>> {
    let end = (store.units(string).len() + 1).saturating_sub(store.units(needle).len());
    find_among(store, string, needle, start..end)
}

fn position_value(position: Option<usize>) -> Value {
    position.map_or(Value::integer(-1), Value::from)
}

pub fn index_of(store: &mut Store, call: Call) -> Completion {
    let (string, needle) = (this_string(store, call, "indexOf")?, store.to_string(call.argument(0))?);
    let start = clamped(store, call.argument(1), store.units(string).len(), 0)?;
    find(store, string, needle, start).map(position_value)
}

pub fn last_index_of(store: &mut Store, call: Call) -> Completion {
    let (string, needle) = (this_string(store, call, "lastIndexOf")?, store.to_string(call.argument(0))?);
    let last = store.to_number(call.argument(1))?.min(store.units(string).len() as f64) as usize;
    find_among(store, string, needle, (0..last + 1).rev()).map(position_value)
}

/// The string, what to look for, and the position, which is at the end by default for `endsWith`.
fn operands(store: &mut Store, call: Call, method: &str) -> Completion<(Atom, Atom, usize)> {
    let (string, needle) = (this_string(store, call, method)?, store.to_string(call.argument(0))?);
    let length = store.units(string).len();
    Ok((string, needle, clamped(store, call.argument(1), length, if method == "endsWith" { length } else { 0 })?))
}

pub fn includes(store: &mut Store, call: Call) -> Completion {
    let (string, needle, start) = operands(store, call, "includes")?;
    Ok(find(store, string, needle, start)?.is_some().into())
}

pub fn starts_with(store: &mut Store, call: Call) -> Completion {
    let (string, needle, start) = operands(store, call, "startsWith")?;
    Ok(find_among(store, string, needle, start..start + 1)?.is_some().into())
}

pub fn ends_with(store: &mut Store, call: Call) -> Completion {
    let (string, needle, end) = operands(store, call, "endsWith")?;
    let Some(start) = end.checked_sub(store.units(needle).len()) else { return Ok(Value::FALSE) };
    Ok(find_among(store, string, needle, start..start + 1)?.is_some().into())
}

pub fn split_limit(store: &mut Store, limit: Value) -> Completion<usize> {
    Ok(if limit == Value::UNDEFINED { u32::MAX } else { to_int32(store.to_number(limit)?) as u32 } as usize)
}

pub fn split(store: &mut Store, call: Call) -> Completion {
    let (string, limit) = (this_string(store, call, "split")?, split_limit(store, call.argument(1))?);
    let separator = store.to_string(call.argument(0))?;
    let (length, gap) = (store.units(string).len(), store.units(separator).len());
    let mut parts = Vec::new();
    let mut start = 0;
    while parts.len() < limit && start <= length && (gap > 0 || start < length) {
        let end = match gap {
            _ if call.argument(0) == Value::UNDEFINED => length,
            0 => start + 1,
            _ => find(store, string, separator, start)?.unwrap_or(length),
        };
        store.charge(1)?;
        if parts.len() % 4096 == 4095 {
            store.check_memory(16 * parts.len())?;
        }
        parts.push(part(store, string, start..end)?);
        start = end + gap;
    }
    store.reserve(parts.len())?;
    Ok(store.new_array(&parts).into())
}
