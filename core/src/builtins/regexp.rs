//! `RegExp`. The prelude has the general form of each method, for subclasses and for replacing by a function.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::intrinsics::{array_of, complain, incompatible, receiver, to_integer};
use super::string::part;
use super::string::replace::{Builder, Match};
use super::string::search::split_limit;
use super::support::{library_constant, new_string};
use super::table::declare;
use crate::limits::Limit;
use crate::machine::native::Call;
use crate::regex::{Captures, Exhausted, Fault, Flags, Regex};
use crate::store::{
    Abrupt, Assignment, Attributes, Blueprint, Completion, ErrorKind, Key, Kind, Lookup, Property, Store, atom,
};
use crate::unicode::code_point_at;
use crate::value::{Atom, Object, Value};

/// The slots of a regular expression: its pattern and its flags, as strings.
const SOURCE: u32 = 0;
const FLAGS: u32 = 1;
const MAX_CACHED_SIZE: usize = 2_000_000;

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
    // These take a regular expression and a string, and give `undefined` where the general form has to be used.
    "quickMatch"(2) => |store, call| quick(store, call, match_all),
    "quickReplace"(3) => |store, call| quick(store, call, replace),
    "quickArguments"(2) => |store, call| quick(store, call, replacer_arguments),
    "quickSplit"(3) => |store, call| quick(store, call, split),
}

#[derive(Default)]
struct Cache {
    by_source: FxHashMap<Vec<u16>, Vec<Rc<Regex>>>,
    size: usize,
}

impl Cache {
    fn get(&mut self, source: &[u16], flags: Flags) -> Result<Rc<Regex>, Fault> {
        if let Some(regex) = self.by_source.get(source).into_iter().flatten().find(|regex| regex.flags == flags) {
            return Ok(regex.clone());
        }
        if self.size > MAX_CACHED_SIZE {
            *self = Cache::default();
        }
        let regex = Rc::new(Regex::new(source, flags)?);
        self.size += 64 + regex.size;
        self.by_source.entry(source.to_vec()).or_default().push(regex.clone());
        Ok(regex)
    }
}

thread_local! {
    static CACHE: RefCell<Cache> = RefCell::default();
}

/// What it is charged does not depend on the cache, so that a run ends at the same point each time.
fn compile(store: &mut Store, source: Value, letters: Value) -> Completion<Rc<Regex>> {
    let (source, letters) = (store.to_string(source)?, store.to_string(letters).map(|letters| store.text(letters))?);
    let message = match Flags::parse(&letters)
        .map(|flags| CACHE.with_borrow_mut(|cache| cache.get(store.units(source), flags)))
    {
        Some(Ok(regex)) => return store.charge(regex.size / 32).map(|()| regex),
        Some(Err(fault)) => format!("Invalid regular expression: /{}/{letters}: {fault}", store.text(source)),
        None => format!("Invalid flags supplied to RegExp constructor '{letters}'"),
    };
    store.charge(4 * message.len())?;
    Err(store.throw(ErrorKind::Syntax, &message))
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

/// A regular expression at work on one string.
struct Search {
    regexp: Object,
    regex: Rc<Regex>,
    string: Atom,
    length: usize,
}

impl Search {
    fn new(store: &mut Store, regexp: Object, string: Value) -> Completion<Search> {
        let (source, flags, string) = (store.slot(regexp, SOURCE), store.slot(regexp, FLAGS), store.to_string(string)?);
        Ok(Search { regexp, regex: compile(store, source, flags)?, string, length: store.units(string).len() })
    }

    /// `None` if the program could tell a shortcut from the general form: it has subclassed or patched something.
    fn plain(store: &mut Store, value: Value, string: Value) -> Completion<Option<Search>> {
        let Some(regexp) = store.as_kind(value, Kind::RegExp) else { return Ok(None) };
        let exec = store.key("exec");
        let is_plain = store.named_keys(regexp).len() == 1
            && Value::from(store.prototype(regexp)) == library_constant(store, "RegExpPrototype")
            && store.get(regexp, exec) == Lookup::Value(library_constant(store, "$RegExpExec"))
            && !last_index(store, regexp).is_object();
        is_plain.then(|| Search::new(store, regexp, string)).transpose()
    }

    fn find(&self, store: &mut Store, starts: Range<usize>) -> Completion<Option<Captures>> {
        let mut fuel = store.work_left();
        let found = self.regex.find(store.units(self.string), starts, &mut fuel);
        store.charge((store.work_left() - fuel) as usize)?;
        found.map_err(|exhausted| Abrupt::Limit(if exhausted == Exhausted::Fuel { Limit::Work } else { Limit::Memory }))
    }

    fn find_from(&self, store: &mut Store, start: usize) -> Completion<Option<Captures>> {
        if start > self.length {
            return Ok(None);
        }
        self.find(store, start..1 + if self.regex.flags.has('y') { start } else { self.length })
    }

    fn set_last_index(&self, store: &mut Store, index: usize) -> Completion<()> {
        let key = store.key("lastIndex");
        match store.set(self.regexp, key, index.into(), self.regexp.into())? {
            Assignment::Done => Ok(()),
            _ => Err(complain(
                store,
                "Cannot assign to read only property 'lastIndex' of object '{}'",
                self.regexp.into(),
            )),
        }
    }

    /// The match that `exec` finds. It moves `lastIndex` on if the flags say so.
    fn next(&self, store: &mut Store) -> Completion<Option<Captures>> {
        let last_index = last_index(store, self.regexp);
        self.next_from(store, last_index)
    }

    fn next_from(&self, store: &mut Store, last_index: Value) -> Completion<Option<Captures>> {
        let start = to_integer(store, last_index)? as usize;
        if !self.regex.flags.has('g') && !self.regex.flags.has('y') {
            return self.find_from(store, 0);
        }
        let found = self.find_from(store, start)?;
        self.set_last_index(store, found.as_ref().map_or(0, |captures| whole(captures).end))?;
        Ok(found)
    }

    /// Where to look next after a match.
    fn after(&self, store: &Store, range: &Range<usize>) -> usize {
        let character = code_point_at(store.units(self.string), range.end).filter(|_| self.regex.flags.has('u'));
        range.end + if range.is_empty() { character.map_or(1, |(_, width)| width) } else { 0 }
    }

    /// Visits every match under the flag `g`, and otherwise the next.
    fn each(&self, store: &mut Store, visit: &mut Visitor) -> Completion<()> {
        if !self.regex.flags.has('g') {
            return self.next(store)?.map_or(Ok(()), |captures| visit(store, self, &captures));
        }
        self.set_last_index(store, 0)?;
        let mut start = 0;
        while let Some(captures) = self.find_from(store, start)? {
            store.reserve(4)?;
            visit(store, self, &captures)?;
            start = self.after(store, &whole(&captures));
        }
        Ok(())
    }

    fn texts(&self, store: &mut Store, captures: &[Option<Range<usize>>]) -> Completion<Vec<Value>> {
        let text =
            |range: &Option<_>| range.clone().map_or(Ok(Value::UNDEFINED), |range| part(store, self.string, range));
        captures.iter().map(text).collect()
    }

    /// An object with the values of the named groups, if there are any.
    fn groups(&self, store: &mut Store, values: &[Value]) -> Option<Object> {
        let groups = self.regex.names.iter().any(Option::is_some).then(|| store.new_object(None))?;
        for (name, &value) in self.regex.names.iter().zip(values) {
            if let Some(key) = name.as_ref().map(|name| store.key(name)) {
                store.put_value(groups, key, value);
            }
        }
        Some(groups)
    }

    /// An array of a value for each group, with these properties and `groups`.
    fn result(&self, store: &mut Store, values: &[Value], properties: &[(&str, Value)]) -> Completion<Object> {
        store.reserve(values.len())?;
        let groups = self.groups(store, values).map_or(Value::UNDEFINED, Value::from);
        let properties = properties.iter().copied().chain([("groups", groups)]);
        let (keys, named): (Vec<Key>, Vec<Value>) = properties.map(|(name, value)| (store.key(name), value)).unzip();
        let (template, prototype) =
            (store.template(Kind::Array, values.len(), &keys, 0), store.realm.array_prototype.into());
        Ok(store.create(Blueprint { template, prototype, head: values.len().into(), elements: values, named: &named }))
    }
}

type Visitor<'a> = dyn FnMut(&mut Store, &Search, &Captures) -> Completion<()> + 'a;

fn whole(captures: &Captures) -> Range<usize> {
    captures[0].clone().unwrap_or_default()
}

fn last_index(store: &mut Store, regexp: Object) -> Value {
    let key = store.key("lastIndex");
    store.get_data(regexp, key).unwrap_or(Value::UNDEFINED)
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

fn quick(store: &mut Store, call: Call, method: fn(&mut Store, Search, Value) -> Completion) -> Completion {
    let search = Search::plain(store, call.argument(0), call.argument(1))?;
    search.map_or(Ok(Value::UNDEFINED), |search| method(store, search, call.argument(2)))
}

/// The texts of all matches, or `null`.
fn match_all(store: &mut Store, search: Search, _: Value) -> Completion {
    if !search.regex.flags.has('g') {
        return Ok(Value::UNDEFINED);
    }
    let mut texts = Vec::new();
    search.each(store, &mut |store, search, captures| {
        store.check_memory(16 * texts.len())?;
        part(store, search.string, whole(captures)).map(|text| texts.push(text))
    })?;
    if texts.is_empty() { Ok(Value::NULL) } else { array_of(store, &texts) }
}

/// For each match, where it starts and then an array of what a replacer is called with.
fn replacer_arguments(store: &mut Store, search: Search, _: Value) -> Completion {
    let mut calls = Vec::new();
    search.each(store, &mut |store, search, captures| {
        let (mut arguments, start) = (search.texts(store, captures)?, whole(captures).start.into());
        let groups = search.groups(store, &arguments).map(Value::from);
        arguments.extend([start, Value::string(search.string)].into_iter().chain(groups));
        array_of(store, &arguments).map(|arguments| calls.extend([start, arguments]))
    })?;
    array_of(store, &calls)
}

fn replace(store: &mut Store, search: Search, template: Value) -> Completion {
    let template = store.to_string(template)?;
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

fn split(store: &mut Store, search: Search, limit: Value) -> Completion {
    let limit = split_limit(store, limit)?;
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
