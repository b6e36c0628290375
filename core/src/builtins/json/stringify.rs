//! Values as JSON, without recursion. It defers to the prelude as soon as it meets guest code.

use rustc_hash::FxHashSet;

use crate::builtins::object::enumerable_keys;
use crate::builtins::support::new_text;
use crate::store::{Abrupt, Completion, ErrorKind, Key, Kind, Lookup, Store};
use crate::value::{Object, Unpacked, Value};

/// An array or object that has been opened.
struct Level {
    /// The key under which it was found.
    key: Key,
    object: Object,
    members: std::vec::IntoIter<(Key, Value)>,
    is_list: bool,
    is_empty: bool,
}

struct Writer<'a> {
    store: &'a mut Store,
    is_outline: bool,
    to_json: Key,
    gap: String,
    text: String,
    levels: Vec<Level>,
    open: FxHashSet<Object>,
}

pub fn stringify(store: &mut Store, value: Value, space: Value, is_outline: bool) -> Completion {
    let gap = match space.unpack() {
        Unpacked::Number(count) => " ".repeat((count as usize).min(10)),
        Unpacked::String(text) => String::from_utf16_lossy(store.units(text).chunks(10).next().unwrap_or_default()),
        _ => String::new(),
    };
    let (to_json, (text, levels, open)) = (store.key("toJSON"), Default::default());
    let mut writer = Writer { store, is_outline, to_json, gap, text, levels, open };
    if !writer.has_text(value)? {
        return Ok(Value::UNDEFINED);
    }
    writer.value(Key::index(0), value)?;
    while let Some(level) = writer.levels.last_mut() {
        let (member, is_list) = (level.members.next(), level.is_list);
        match member {
            Some((key, value)) => writer.member(key, value, is_list)?,
            None => writer.close(),
        }
        writer.store.check_string_length(writer.text.len())?;
    }
    new_text(writer.store, &writer.text)
}

impl Writer<'_> {
    fn has_text(&mut self, value: Value) -> Completion<bool> {
        let holder = self.store.holder(value).filter(|_| value.is_object() || value.as_bigint().is_some());
        if let Some(holder) = holder.filter(|_| !self.is_outline)
            && (self.store.is(holder, Kind::Primitive) || self.store.get(holder, self.to_json) != Lookup::Missing)
        {
            return Err(Abrupt::Defer);
        }
        Ok(value != Value::UNDEFINED && value.as_symbol().is_none() && !self.store.is_callable(value))
    }

    fn member(&mut self, key: Key, value: Value, is_list: bool) -> Completion<()> {
        let has_text = self.has_text(value)?;
        if !has_text && !is_list {
            return Ok(());
        }
        if self.levels.last_mut().is_some_and(|level| !std::mem::take(&mut level.is_empty)) {
            self.text.push(',');
        }
        self.new_line();
        if !is_list {
            let name = self.store.key_value(key);
            self.value(key, name)?;
            self.text += if self.gap.is_empty() { ":" } else { ": " };
        }
        self.value(key, if has_text { value } else { Value::NULL })
    }

    fn new_line(&mut self) {
        if !self.gap.is_empty() {
            self.text.push('\n');
            self.text += &self.gap.repeat(self.levels.len());
        }
    }

    fn value(&mut self, key: Key, value: Value) -> Completion<()> {
        match value.unpack() {
            Unpacked::Object(object) => return self.open(key, object),
            Unpacked::String(string) => quote(&mut self.text, self.store.units(string)),
            Unpacked::Number(number) if number.is_finite() => self.text += ryu_js::Buffer::new().format(number),
            Unpacked::Boolean(boolean) => self.text += if boolean { "true" } else { "false" },
            Unpacked::BigInt(_) => {
                return Err(self.store.throw(ErrorKind::Type, "Do not know how to serialize a BigInt"));
            }
            _ => self.text += "null",
        }
        Ok(())
    }

    fn open(&mut self, key: Key, object: Object) -> Completion<()> {
        if !self.open.insert(object) {
            let path: Vec<_> =
                self.levels.iter().map(|level| (level.key, level.object)).chain([(key, object)]).collect();
            return Err(cycle_error(self.store, &path));
        }
        let is_array = self.store.is(object, Kind::Array);
        let is_list = is_array && !(self.is_outline && self.store.prototype(object).is_none());
        let keys = if is_array {
            let length = self.store.length(object);
            self.store.reserve(length as usize)?;
            (0..length).map(Key::index).collect()
        } else {
            enumerable_keys(self.store, object)?
        };
        self.store.reserve(24 + 2 * keys.len())?;
        let read = |key| match self.store.get(object, key) {
            Lookup::Value(value) => Ok((key, value)),
            Lookup::Missing => Ok((key, Value::UNDEFINED)),
            Lookup::Getter(_) => Err(Abrupt::Defer),
        };
        let mut members: Vec<_> = keys.into_iter().map(read).collect::<Completion<_>>()?;
        if is_array && !is_list {
            let pairs = members.chunks_exact(2).map(|pair| Ok((self.store.to_key(pair[0].1)?, pair[1].1)));
            members = pairs.collect::<Completion<_>>()?;
        }
        self.text.push(if is_list { '[' } else { '{' });
        self.levels.push(Level { key, object, members: members.into_iter(), is_list, is_empty: true });
        Ok(())
    }

    fn close(&mut self) {
        let Some(level) = self.levels.pop() else { return };
        self.open.remove(&level.object);
        if !level.is_empty {
            self.new_line();
        }
        self.text.push(if level.is_list { ']' } else { '}' });
    }
}

fn quote(text: &mut String, units: &[u16]) {
    text.push('"');
    for character in char::decode_utf16(units.iter().copied()) {
        match character {
            Ok('\u{8}') => *text += "\\b",
            Ok('\u{c}') => *text += "\\f",
            Ok(character @ ('\t' | '\n' | '\r' | '\\' | '"')) => text.extend(character.escape_default()),
            Ok(character @ ' '..) => text.push(character),
            Ok(control) => *text += &format!("\\u{:04x}", u32::from(control)),
            Err(lone) => *text += &format!("\\u{:04x}", lone.unpaired_surrogate()),
        }
    }
    text.push('"');
}

/// The path leads from the root to an object that is already on it.
pub fn cycle_error(store: &mut Store, path: &[(Key, Object)]) -> Abrupt {
    let start = path.iter().position(|step| Some(step.1) == path.last().map(|last| last.1)).unwrap_or(0);
    let cycle = &path[start..];
    let mut message = String::from("Converting circular structure to JSON");
    for (place, &(key, object)) in cycle.iter().enumerate() {
        let from_end = cycle.len() - 1 - place;
        if place > 3 && from_end > 1 {
            continue;
        }
        let is_index = key.as_index().is_some() && place > 0 && store.is(cycle[place - 1].1, Kind::Array);
        let key = if is_index {
            format!("index {}", store.key_text(key))
        } else {
            format!("property '{}'", store.key_text(key))
        };
        let object = format!("object with constructor '{}'", store.class_name(object).as_deref().unwrap_or("Object"));
        message += &match (place, from_end) {
            (0, _) => format!("\n    --> starting at {object}"),
            (_, 0) => format!("\n    --- {key} closes the circle"),
            (1 | 2, _) | (_, 1) => format!("\n    |     {key} -> {object}"),
            _ => "\n    |     ...".into(),
        };
    }
    store.throw(ErrorKind::Type, &message)
}
