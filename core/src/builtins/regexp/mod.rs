//! `RegExp`. The prelude has the general form of each method, for subclasses.

mod compile;
mod search;
pub mod strings;

use std::ops::Range;

use compile::compile;
use search::{FLAGS, SOURCE, Search, last_index, whole};

use super::intrinsics::{incompatible, receiver};
use super::support::{library_constant, new_string};
use super::table::declare;
use crate::machine::native::Call;
use crate::store::{Abrupt, Attributes, Blueprint, Completion, Kind, Property, Store, atom};
use crate::value::{Object, Value};

declare! {
    "RegExp.prototype.exec"(1) => exec,
    "RegExp.prototype.get dotAll"(0) => |store, call| flag(store, call, 's'),
    "RegExp.prototype.get global"(0) => |store, call| flag(store, call, 'g'),
    "RegExp.prototype.get hasIndices"(0) => |store, call| flag(store, call, 'd'),
    "RegExp.prototype.get ignoreCase"(0) => |store, call| flag(store, call, 'i'),
    "RegExp.prototype.get multiline"(0) => |store, call| flag(store, call, 'm'),
    "RegExp.prototype.get source"(0) => |store, call| {
        let source = accessed(store, call)?.map_or(Value::ABSENT, |regexp| store.slot(regexp, SOURCE));
        new_string(store, &escaped(store, source))
    },
    "RegExp.prototype.get sticky"(0) => |store, call| flag(store, call, 'y'),
    "RegExp.prototype.get unicode"(0) => |store, call| flag(store, call, 'u'),
    "RegExp.prototype.test"(1) => |store, call| {
        let search = Search::plain(store, call.this, call.argument(0))?.ok_or(Abrupt::Defer)?;
        Ok(search.next(store)?.is_some().into())
    },
    // `(regexp, string, lastIndex)` is `exec` once the prelude has converted its operands.
    "execFrom"(3) => |store, call| {
        let regexp = store.to_object(call.argument(0))?;
        exec_from(store, regexp, call.argument(1), call.argument(2))
    },
    // `(prototype, pattern, flags, isLiteral)`
    "newRegExp"(3) => create,
}

fn create(store: &mut Store, call: Call) -> Completion {
    let regex = compile(store, call.argument(1), call.argument(2))?;
    // A literal is compiled once, but a program can put together any number of other patterns.
    store.charge(if call.argument(3).is_truthy() { 0 } else { 200 + regex.size })?;
    let slots = [call.argument(1), store.string(&regex.flags.letters())];
    let (key, start) = (store.key("lastIndex"), Property::Data(Value::integer(0), Attributes::new(true, false, false)));
    let (template, named) = (store.template(Kind::RegExp, slots.len(), &[key], 0), &[store.pack(start)]);
    Ok(store
        .create(Blueprint { template, prototype: call.argument(0), head: Value::ABSENT, elements: &slots, named })
        .into())
}

/// The `this` of a getter, or `None` for `RegExp.prototype` itself.
fn accessed(store: &mut Store, call: Call) -> Completion<Option<Object>> {
    match store.as_kind(call.this, Kind::RegExp) {
        None if call.this != library_constant(store, "RegExpPrototype") => {
            Err(incompatible(store, "RegExp.prototype getter", call.this))
        }
        regexp => Ok(regexp),
    }
}

fn flag(store: &mut Store, call: Call, letter: char) -> Completion {
    let letters = accessed(store, call)?.and_then(|regexp| store.slot(regexp, FLAGS).as_string());
    Ok(letters.map_or(Value::UNDEFINED, |letters| store.units(letters).contains(&(letter as u16)).into()))
}

/// A pattern as it would have to be written between slashes.
fn escaped(store: &Store, source: Value) -> Vec<u16> {
    let source = source.as_string().filter(|&source| source != atom::EMPTY);
    let Some(source) = source else { return "(?:)".encode_utf16().collect() };
    let (mut units, mut in_class, mut after_backslash) = (Vec::new(), false, false);
    for &unit in store.units(source) {
        let character = char::from_u32(unit.into());
        let escape = match character {
            Some('\n') => "\\n",
            Some('\r') => "\\r",
            Some('\u{2028}') => "\\u2028",
            Some('\u{2029}') => "\\u2029",
            Some('/') if !in_class => "\\/",
            _ => "",
        };
        units.extend(escape.encode_utf16().skip(after_backslash.into()).chain(escape.is_empty().then_some(unit)));
        if !after_backslash && matches!(character, Some('[' | ']')) {
            in_class = character == Some('[');
        }
        after_backslash = !after_backslash && character == Some('\\');
    }
    units
}

/// Such as `/a+/g`.
pub fn literal_text(store: &mut Store, regexp: Object) -> String {
    let (source, flags) = (store.slot(regexp, SOURCE), store.slot(regexp, FLAGS));
    format!("/{}/{}", String::from_utf16_lossy(&escaped(store, source)), store.describe(flags))
}

fn exec(store: &mut Store, call: Call) -> Completion {
    let regexp = receiver(store, call, Kind::RegExp, "RegExp.prototype.exec")?;
    let last_index = last_index(store, regexp);
    exec_from(store, regexp, call.argument(0), last_index)
}

fn exec_from(store: &mut Store, regexp: Object, string: Value, last_index: Value) -> Completion {
    let search = Search::new(store, regexp, string)?;
    let Some(captures) = search.next_from(store, last_index)? else { return Ok(Value::NULL) };
    let texts = search.texts(store, &captures)?;
    let properties = [("index", whole(&captures).start.into()), ("input", Value::string(search.string))];
    let result = search.result(store, &texts, &properties)?;
    if search.regex.flags.has('d') {
        let mut ends = |range: Range<usize>| store.new_array(&[range.start.into(), range.end.into()]).into();
        let pairs: Vec<Value> = captures.into_iter().map(|range| range.map_or(Value::UNDEFINED, &mut ends)).collect();
        let (key, indices) = (store.key("indices"), search.result(store, &pairs, &[])?);
        store.put_value(result, key, indices.into());
    }
    Ok(result.into())
}
