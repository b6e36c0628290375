//! Values as text, the way Node 20's `util.inspect` shows them.
//!
//! `shape` decides what stands around an object's braces, `contents` what goes between them, and `layout` where the
//! lines break.

mod contents;
mod error;
mod guest;
mod layout;
mod primitive;
mod shape;

pub(super) use contents::listed_entries;
pub(super) use guest::Questions;
pub(super) use layout::width;

use super::support::library_constant;
use crate::store::{Completion, Key, Lookup, Property, Store, atom};
use crate::value::{Object, Value};

/// Bounds the host's recursion when the program asks for every level.
const MAX_NESTING: i32 = 400;

#[derive(Clone, Copy)]
pub struct Options {
    /// How many levels below the value itself are opened.
    pub depth: i32,
    pub max_items: usize,
    pub line_length: usize,
    pub show_hidden: bool,
    /// Whether an object's own `nodejs.util.inspect.custom` method speaks for it.
    pub custom: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options { depth: 2, max_items: 100, line_length: 80, show_hidden: false, custom: true }
    }
}

/// One value as Node inspects it, without running any guest code.
pub fn inspect(store: &mut Store, value: Value) -> String {
    let options = Options { custom: false, ..Options::default() };
    show(store, value, options, &mut Questions::default()).unwrap_or_else(|_| store.describe(value))
}

/// The text is final only if no question is left open.
pub(super) fn show(store: &mut Store, value: Value, options: Options, questions: &mut Questions) -> Completion<String> {
    let (open, circular) = Default::default();
    Inspector { store, questions, options, open, circular, indentation: 0, written: 0, last_level: 0 }.value(value, 0)
}

struct Inspector<'a> {
    store: &'a mut Store,
    questions: &'a mut Questions,
    options: Options,
    /// The objects whose contents are being shown, outermost first.
    open: Vec<Object>,
    /// The objects that turned out to contain themselves, in the order of their numbers.
    circular: Vec<Object>,
    indentation: usize,
    /// The bytes of all the texts made so far, which is at least as many as are still held.
    written: usize,
    /// The level of the object that was opened most recently.
    last_level: i32,
}

impl Inspector<'_> {
    fn value(&mut self, mut value: Value, level: i32) -> Completion<String> {
        loop {
            let Some(object) = value.as_object() else { return self.primitive(value) };
            self.store.reserve(32)?;
            let stand_in = self.stand_in(object, level);
            if let Some(text) = stand_in.as_string() {
                return Ok(self.indented(&self.store.text(text)));
            }
            if stand_in == value {
                return self.object(object, level);
            }
            value = stand_in;
        }
    }

    /// A value inside another.
    fn nested(&mut self, value: Value, level: i32) -> Completion<String> {
        self.indentation += 2;
        let text = self.value(value, level)?;
        self.indentation -= 2;
        self.written += text.len();
        self.store.check_memory(self.written)?;
        self.store.charge(1 + text.len() / 4)?;
        Ok(text)
    }

    /// What the object's custom method gives, or else the object.
    fn stand_in(&mut self, object: Object, level: i32) -> Value {
        let symbol = library_constant(self.store, "inspectCustom").as_symbol().filter(|_| self.options.custom);
        let method = symbol.map_or(Value::UNDEFINED, |symbol| self.get(object, Key::named(symbol)));
        if !self.store.is_callable(method) {
            return object.into();
        }
        let constructor = self.get(object, Key::named(atom::CONSTRUCTOR)).as_object();
        if constructor.is_some_and(|class| self.get(class, Key::named(atom::PROTOTYPE)) == object.into()) {
            return object.into();
        }
        self.questions.ask(method, object.into(), Value::integer(self.options.depth - level))
    }

    fn object(&mut self, object: Object, level: i32) -> Completion<String> {
        if self.open.contains(&object) {
            if !self.circular.contains(&object) {
                self.circular.push(object);
            }
            return Ok(format!("[Circular *{}]", self.reference_number(object).unwrap_or(0)));
        }
        let mut shape = self.shape(object, level)?;
        if let Some(text) = shape.whole {
            return Ok(text);
        }
        if level > self.options.depth.min(MAX_NESTING) {
            return Ok(shape.class.summary());
        }
        self.open.push(object);
        self.last_level = level;
        let items = self.contents(object, &mut shape, level + 1)?;
        self.open.pop();
        if let Some(number) = self.reference_number(object) {
            shape.base = format!("<ref *{number}> {}", shape.base).trim_end().to_owned();
        }
        Ok(self.arrange(items, &shape.base, &shape.opening, level))
    }

    fn reference_number(&self, object: Object) -> Option<usize> {
        self.circular.iter().position(|&other| other == object).map(|index| index + 1)
    }

    fn get(&mut self, object: Object, key: Key) -> Value {
        self.questions.get(self.store, object, key)
    }

    fn get_text(&mut self, object: Object, key: Key) -> Option<String> {
        Some(self.get(object, key)).filter(|value| !value.is_nullish()).map(|value| self.store.describe(value))
    }

    fn has(&mut self, object: Object, key: Key) -> bool {
        self.store.get(object, key) != Lookup::Missing
    }

    fn is_enumerable(&mut self, object: Object, key: Key) -> bool {
        self.store.own_property(object, key).map(Property::attributes).is_some_and(|found| found.enumerable())
    }

    fn indented(&self, text: &str) -> String {
        text.replace('\n', &format!("\n{}", " ".repeat(self.indentation)))
    }
}
