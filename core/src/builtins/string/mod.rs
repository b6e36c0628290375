//! `String`, over UTF-16 units. The prelude takes over where an argument is a regular expression or a function.

mod collation;
pub mod encoding;
pub mod replace;
pub mod search;
mod transform;

use std::ops::Range;

use super::intrinsics::to_integer;
use super::support::{clamped, new_string, new_text, relative, this_primitive};
use super::table::declare;
use crate::machine::native::Call;
use crate::store::{Completion, ErrorKind, Store, atom, to_int32};
use crate::unicode::{code_point_at, push_code_point};
use crate::value::{Atom, Value};

declare! {
    "String.fromCharCode"(1) => from_char_code,
    "String.fromCodePoint"(1) => from_code_point,
    "String.prototype.at"(1) => |store, call| {
        let (string, index) = (this_string(store, call, "at")?, to_integer(store, call.argument(0))?);
        let index = if index < 0.0 { index + store.units(string).len() as f64 } else { index };
        Ok(unit_at(store, string, index).map_or(Value::UNDEFINED, |unit| Value::string(store.unit(unit))))
    },
    "String.prototype.charAt"(1) => |store, call| {
        let (string, index) = (this_string(store, call, "charAt")?, to_integer(store, call.argument(0))?);
        Ok(Value::string(unit_at(store, string, index).map_or(atom::EMPTY, |unit| store.unit(unit))))
    },
    "String.prototype.charCodeAt"(1) => |store, call| {
        let (string, index) = (this_string(store, call, "charCodeAt")?, to_integer(store, call.argument(0))?);
        Ok(unit_at(store, string, index).map_or(Value::NAN, |unit| Value::integer(unit.into())))
    },
    "String.prototype.codePointAt"(1) => |store, call| {
        let (string, index) = (this_string(store, call, "codePointAt")?, to_integer(store, call.argument(0))?);
        let point = code_point_at(store.units(string), index as usize).filter(|_| index >= 0.0);
        Ok(point.map_or(Value::UNDEFINED, |(point, _)| point.into()))
    },
    "String.prototype.concat"(1) => |store, call| {
        let mut string = this_string(store, call, "concat")?;
        store.charge(call.arguments.len())?;
        for &argument in call.arguments {
            let next = store.to_string(argument)?;
            string = store.concat(string, next)?;
        }
        Ok(Value::string(string))
    },
    "String.prototype.endsWith"(1) => search::ends_with,
    "String.prototype.includes"(1) => search::includes,
    "String.prototype.indexOf"(1) => search::index_of,
    "String.prototype.isWellFormed"(0) => |store, call| {
        let string = this_whole_string(store, call, "isWellFormed")?;
        Ok(char::decode_utf16(store.units(string).iter().copied()).all(|character| character.is_ok()).into())
    },
    "String.prototype.lastIndexOf"(1) => search::last_index_of,
    "String.prototype.localeCompare"(1) => collation::locale_compare,
    "String.prototype.normalize"(0) => transform::normalize,
    "String.prototype.padEnd"(1) => |store, call| transform::pad(store, call, "padEnd"),
    "String.prototype.padStart"(1) => |store, call| transform::pad(store, call, "padStart"),
    "String.prototype.repeat"(1) => transform::repeat,
    "String.prototype.slice"(2) => |store, call| {
        let string = this_string(store, call, "slice")?;
        let length = store.units(string).len();
        let range = relative(store, call.argument(0), length, 0)?..relative(store, call.argument(1), length, length)?;
        part(store, string, range)
    },
    "String.prototype.startsWith"(1) => search::starts_with,
    "String.prototype.substr"(2) => |store, call| {
        let string = this_string(store, call, "substr")?;
        let length = store.units(string).len();
        let start = relative(store, call.argument(0), length, 0)?;
        let count = clamped(store, call.argument(1), length - start, length - start)?;
        part(store, string, start..start + count)
    },
    "String.prototype.substring"(2) => |store, call| {
        let string = this_string(store, call, "substring")?;
        let length = store.units(string).len();
        let ends = (clamped(store, call.argument(0), length, 0)?, clamped(store, call.argument(1), length, length)?);
        part(store, string, ends.0.min(ends.1)..ends.0.max(ends.1))
    },
    "String.prototype.toLocaleLowerCase"(0) => |store, call| transform::lower(store, call, "toLocaleLowerCase"),
    "String.prototype.toLocaleUpperCase"(0) => |store, call| transform::upper(store, call, "toLocaleUpperCase"),
    "String.prototype.toLowerCase"(0) => |store, call| transform::lower(store, call, "toLowerCase"),
    "String.prototype.toUpperCase"(0) => |store, call| transform::upper(store, call, "toUpperCase"),
    "String.prototype.toString"(0) => |store, call| {
        this_primitive(store, call, "String.prototype.toString", Value::as_string).map(Value::string)
    },
    "String.prototype.toWellFormed"(0) => |store, call| {
        let string = this_whole_string(store, call, "toWellFormed")?;
        Ok(store.string(&store.text(string)))
    },
    "String.prototype.trim"(0) => |store, call| transform::trim(store, call, "trim"),
    "String.prototype.trimEnd"(0) => |store, call| transform::trim(store, call, "trimEnd"),
    "String.prototype.trimStart"(0) => |store, call| transform::trim(store, call, "trimStart"),
    "String.prototype.valueOf"(0) => |store, call| {
        this_primitive(store, call, "String.prototype.valueOf", Value::as_string).map(Value::string)
    },
    // `String(value)`
    "asString"(1) => |store, call| match call.argument(0) {
        symbol if symbol.as_symbol().is_some() => {
            let text = store.describe(symbol);
            new_text(store, &text)
        }
        value => store.to_string(value).map(Value::string),
    },
    "substitution"(5) => replace::substitution,
}

#[inline]
fn this_string(store: &mut Store, call: Call, method: &str) -> Completion<Atom> {
    call.this.as_string().map_or_else(|| convert_this(store, call.this, method), Ok)
}

#[cold]
fn convert_this(store: &mut Store, this: Value, method: &str) -> Completion<Atom> {
    if this.is_nullish() {
        return Err(store.throw(ErrorKind::Type, &format!("String.prototype.{method} called on null or undefined")));
    }
    store.to_string(this)
}

/// `this`, paid for, for a method that goes through all of it.
fn this_whole_string(store: &mut Store, call: Call, method: &str) -> Completion<Atom> {
    let string = this_string(store, call, method)?;
    store.charge(store.units(string).len() / 4)?;
    Ok(string)
}

#[inline]
fn unit_at(store: &Store, string: Atom, index: f64) -> Option<u16> {
    store.units(string).get(index as usize).copied().filter(|_| index >= 0.0)
}

/// The range ends inside the string, or is empty.
pub fn part(store: &mut Store, string: Atom, range: Range<usize>) -> Completion {
    Ok(Value::string(match range.len() {
        0 => atom::EMPTY,
        1 => store.unit(store.units(string)[range.start]),
        length if length == store.units(string).len() => string,
        _ => store.substring(string, range)?,
    }))
}

fn from_char_code(store: &mut Store, call: Call) -> Completion {
    let unit = |store: &mut Store, code: Value| Ok(to_int32(store.to_number(code)?) as u16);
    if let &[code] = call.arguments {
        return unit(store, code).map(|unit| Value::string(store.unit(unit)));
    }
    store.charge(call.arguments.len())?;
    let units: Vec<u16> = call.arguments.iter().map(|&code| unit(store, code)).collect::<Completion<_>>()?;
    new_string(store, &units)
}

fn from_code_point(store: &mut Store, call: Call) -> Completion {
    store.charge(call.arguments.len())?;
    let mut units = Vec::new();
    for &argument in call.arguments {
        let point = store.to_number(argument)?;
        if f64::from(point as u32) != point || point as u32 > char::MAX.into() {
            let message = format!("Invalid code point {}", store.describe(argument));
            return Err(store.throw(ErrorKind::Range, &message));
        }
        push_code_point(&mut units, point as u32);
    }
    new_string(store, &units)
}
