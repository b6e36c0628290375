//! Finding matches for a `RegExp` object, and turning them into values.

use std::ops::Range;
use std::rc::Rc;

use super::compile::compile;
use crate::builtins::intrinsics::{complain, to_integer};
use crate::builtins::string::part;
use crate::builtins::support::library_constant;
use crate::limits::Limit;
use crate::regex::{Captures, Exhausted, Regex};
use crate::store::{Abrupt, Assignment, Blueprint, Completion, Key, Kind, Lookup, Store};
use crate::unicode::code_point_at;
use crate::value::{Atom, Object, Value};

/// The slots of a regular expression: its pattern and its flags, as strings.
pub const SOURCE: u32 = 0;
pub const FLAGS: u32 = 1;

/// A regular expression at work on one string.
pub struct Search {
    regexp: Object,
    pub regex: Rc<Regex>,
    pub string: Atom,
    pub length: usize,
}

impl Search {
    pub fn new(store: &mut Store, regexp: Object, string: Value) -> Completion<Search> {
        let (source, flags, string) = (store.slot(regexp, SOURCE), store.slot(regexp, FLAGS), store.to_string(string)?);
        Ok(Search { regexp, regex: compile(store, source, flags)?, string, length: store.units(string).len() })
    }

    /// `None` if the program could tell a shortcut from the general form: it has subclassed or patched something.
    pub fn plain(store: &mut Store, value: Value, string: Value) -> Completion<Option<Search>> {
        let Some(regexp) = store.as_kind(value, Kind::RegExp) else { return Ok(None) };
        let exec = store.key("exec");
        let is_plain = store.named_keys(regexp).len() == 1
            && Value::from(store.prototype(regexp)) == library_constant(store, "RegExpPrototype")
            && store.get(regexp, exec) == Lookup::Value(library_constant(store, "$RegExpExec"))
            && !last_index(store, regexp).is_object();
        is_plain.then(|| Search::new(store, regexp, string)).transpose()
    }

    pub fn find(&self, store: &mut Store, starts: Range<usize>) -> Completion<Option<Captures>> {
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
    pub fn next(&self, store: &mut Store) -> Completion<Option<Captures>> {
        let last_index = last_index(store, self.regexp);
        self.next_from(store, last_index)
    }

    pub fn next_from(&self, store: &mut Store, last_index: Value) -> Completion<Option<Captures>> {
        let start = to_integer(store, last_index)? as usize;
        if !self.regex.flags.has('g') && !self.regex.flags.has('y') {
            return self.find_from(store, 0);
        }
        let found = self.find_from(store, start)?;
        self.set_last_index(store, found.as_ref().map_or(0, |captures| whole(captures).end))?;
        Ok(found)
    }

    /// Where to look next after a match.
    pub fn after(&self, store: &Store, range: &Range<usize>) -> usize {
        let character = code_point_at(store.units(self.string), range.end).filter(|_| self.regex.flags.has('u'));
        range.end + if range.is_empty() { character.map_or(1, |(_, width)| width) } else { 0 }
    }

    /// Visits every match under the flag `g`, and otherwise the next.
    pub fn each(&self, store: &mut Store, visit: &mut Visitor) -> Completion<()> {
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

    pub fn texts(&self, store: &mut Store, captures: &[Option<Range<usize>>]) -> Completion<Vec<Value>> {
        let text =
            |range: &Option<_>| range.clone().map_or(Ok(Value::UNDEFINED), |range| part(store, self.string, range));
        captures.iter().map(text).collect()
    }

    /// An object with the values of the named groups, if there are any.
    pub fn groups(&self, store: &mut Store, values: &[Value]) -> Option<Object> {
        let groups = self.regex.names.iter().any(Option::is_some).then(|| store.new_object(None))?;
        for (name, &value) in self.regex.names.iter().zip(values) {
            if let Some(key) = name.as_ref().map(|name| store.key(name)) {
                store.put_value(groups, key, value);
            }
        }
        Some(groups)
    }

    /// An array of a value for each group, with these properties and `groups`.
    pub fn result(&self, store: &mut Store, values: &[Value], properties: &[(&str, Value)]) -> Completion<Object> {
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

pub fn whole(captures: &Captures) -> Range<usize> {
    captures[0].clone().unwrap_or_default()
}

pub fn last_index(store: &mut Store, regexp: Object) -> Value {
    let key = store.key("lastIndex");
    store.get_data(regexp, key).unwrap_or(Value::UNDEFINED)
}
