//! The methods of strings that take a regular expression, for the usual case of one that the program has not customised.

use super::search::{Search, whole};
use crate::builtins::intrinsics::array_of;
use crate::builtins::string::replace::{Builder, Match};
use crate::builtins::string::search::split_limit;
use crate::builtins::string::{self, part};
use crate::builtins::support::is_guest_function;
use crate::builtins::table::declare;
use crate::machine::native::Call;
use crate::store::{Abrupt, Completion, Key, Store, atom};
use crate::value::{Atom, Value};

declare! {
    "String.prototype.match"(1) => matches,
    "String.prototype.replace"(2) => |store, call| replace(store, call, "replace"),
    "String.prototype.replaceAll"(2) => |store, call| replace(store, call, "replaceAll"),
    "String.prototype.split"(2) => split,
    // `(regexp, string)` gives `undefined` where the general form has to be used.
    "replacerArguments"(2) => replacer_arguments,
}

/// `None` unless the regular expression would handle the string by the library's own method under this symbol.
fn plain(store: &mut Store, regexp: Value, string: Value, symbol: Atom) -> Completion<Option<Search>> {
    let method = regexp.as_object().and_then(|regexp| store.get_data(regexp, Key::named(symbol)));
    let is_own = method.is_some_and(|method| store.is_callable(method) && !is_guest_function(store, method));
    if is_own && string.as_string().is_some() { Search::plain(store, regexp, string) } else { Ok(None) }
}

/// The texts of all matches under the flag `g`, and otherwise what `exec` gives.
fn matches(store: &mut Store, call: Call) -> Completion {
    let search = plain(store, call.argument(0), call.this, atom::MATCH)?.ok_or(Abrupt::Defer)?;
    if !search.regex.flags.has('g') {
        return super::exec(store, Call { this: call.argument(0), arguments: &[call.this] });
    }
    let mut texts = Vec::new();
    search.each(store, &mut |store, search, captures| {
        store.check_memory(16 * texts.len())?;
        part(store, search.string, whole(captures)).map(|text| texts.push(text))
    })?;
    if texts.is_empty() { Ok(Value::NULL) } else { array_of(store, &texts) }
}

/// For each match, where it starts and then an array of what a replacer is called with.
fn replacer_arguments(store: &mut Store, call: Call) -> Completion {
    let Some(search) = plain(store, call.argument(0), call.argument(1), atom::REPLACE)? else {
        return Ok(Value::UNDEFINED);
    };
    let mut calls = Vec::new();
    search.each(store, &mut |store, search, captures| {
        let (mut arguments, start) = (search.texts(store, captures)?, whole(captures).start.into());
        let groups = search.groups(store, &arguments).map(Value::from);
        arguments.extend([start, Value::string(search.string)].into_iter().chain(groups));
        array_of(store, &arguments).map(|arguments| calls.extend([start, arguments]))
    })?;
    array_of(store, &calls)
}

fn replace(store: &mut Store, call: Call, method: &str) -> Completion {
    if !call.argument(0).is_object() {
        return string::replace::replace(store, call, method);
    }
    let search = plain(store, call.argument(0), call.this, atom::REPLACE)?;
    let search = search.filter(|search| method == "replace" || search.regex.flags.has('g')).ok_or(Abrupt::Defer)?;
    let template = store.to_string(call.argument(1))?;
    let has_patterns = store.units(template).contains(&('$' as u16));
    let (mut result, mut copied) = (Builder::default(), 0);
    search.each(store, &mut |store, search, captures| {
        let (string, range) = (search.string, whole(captures));
        result.push(store, string, std::mem::replace(&mut copied, range.end)..range.start)?;
        let texts = &if has_patterns { search.texts(store, captures)? } else { Vec::new() };
        let groups = has_patterns.then(|| search.groups(store, texts)).flatten();
        result.expand(store, template, &Match { string, range, texts, groups })
    })?;
    result.push(store, search.string, copied..usize::MAX)?;
    result.finish(store)
}

fn split(store: &mut Store, call: Call) -> Completion {
    if !call.argument(0).is_object() {
        return string::search::split(store, call);
    }
    let search = plain(store, call.argument(0), call.this, atom::SPLIT)?.ok_or(Abrupt::Defer)?;
    let limit = split_limit(store, call.argument(1))?;
    if search.length == 0 && search.find(store, 0..1)?.is_some() {
        return array_of(store, &[]);
    }
    let (mut parts, mut copied, mut start) = (Vec::new(), 0, 0);
    while parts.len() < limit
        && let Some(captures) = search.find(store, start..search.length)?
    {
        let range = whole(&captures);
        start = search.after(store, &range);
        if range.end > copied {
            store.check_memory(16 * parts.len())?;
            parts.push(part(store, search.string, std::mem::replace(&mut copied, range.end)..range.start)?);
            parts.extend(search.texts(store, &captures[1..])?);
        }
    }
    parts.push(part(store, search.string, copied..search.length)?);
    array_of(store, &parts[..limit.min(parts.len())])
}
