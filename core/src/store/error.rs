//! How an operation ends early, and the error objects that the engine makes.

use super::{Attributes, Key, Kind, Property, Store, atom, number_to_string};
use crate::limits::Limit;
use crate::value::{Atom, Object, Unpacked, Value};

pub type Completion<T = Value> = Result<T, Abrupt>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Abrupt {
    Throw(Value),
    Limit(Limit),
    /// An operand or argument has to become a primitive first, which may run guest code. The machine has the prelude
    /// convert it and then starts the operation again, so nothing may have been changed yet.
    Convert(Object, Hint),
    /// A native does not handle these arguments, and has changed nothing. The machine calls its fallback instead.
    Defer,
    /// The program ends here and now, as with `process.exit()`.
    Exit,
    /// `prompt()` with this message needs a line that the input does not have yet.
    Prompt(Atom),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    Default,
    Number,
    String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ErrorKind {
    Plain,
    Type,
    Range,
    Reference,
    Syntax,
    Uri,
}

impl ErrorKind {
    pub const ALL: [ErrorKind; 6] = [Self::Plain, Self::Type, Self::Range, Self::Reference, Self::Syntax, Self::Uri];

    pub fn name(self) -> &'static str {
        ["Error", "TypeError", "RangeError", "ReferenceError", "SyntaxError", "URIError"][self as usize]
    }
}

impl Store {
    /// A `stack` names no lines: they would make every region that makes an error depend on the layout of the text.
    pub fn throw(&mut self, kind: ErrorKind, message: &str) -> Abrupt {
        // A message may quote a string of any length.
        if let Err(limit) = self.charge(message.len()).and_then(|()| self.check_memory(4 * message.len())) {
            return limit;
        }
        let error = self.new_special(Kind::Error, Some(self.realm.error_prototypes[kind as usize]), &[Value::ABSENT]);
        let stack = self.string(&format!("{}: {message}\n    at <anonymous>", kind.name()));
        self.put(error, Key::named(atom::STACK), Property::Data(stack, Attributes::HIDDEN));
        let message = self.string(message);
        self.put(error, Key::named(atom::MESSAGE), Property::Data(message, Attributes::HIDDEN));
        Abrupt::Throw(error.into())
    }

    /// The `name` of a function, if it has one that is a string and not empty.
    pub fn function_name(&mut self, function: Object) -> Option<String> {
        let Some(Property::Data(name, _)) = self.own_property(function, Key::named(atom::NAME)) else { return None };
        name.as_string().filter(|&name| name != atom::EMPTY).map(|name| self.text(name))
    }

    /// The name of the nearest named `constructor` along the prototypes.
    pub fn class_name(&mut self, object: Object) -> Option<String> {
        let mut link = Some(object);
        while let Some(holder) = link {
            if let Some(Property::Data(constructor, _)) = self.own_property(holder, Key::named(atom::CONSTRUCTOR))
                && let Some(name) = constructor.as_object().and_then(|constructor| self.function_name(constructor))
            {
                return Some(name);
            }
            link = self.prototype(holder);
        }
        None
    }

    /// What to tell of an exception that nothing caught.
    pub fn describe_thrown(&mut self, value: Value) -> String {
        let mut text =
            |key| self.get_data(value.as_object()?, Key::named(key))?.as_string().map(|text| self.text(text));
        match (text(atom::NAME), text(atom::MESSAGE)) {
            (Some(name), Some(message)) if message.is_empty() => name,
            (Some(name), Some(message)) => format!("{name}: {message}"),
            (None, Some(message)) => format!("Uncaught {}: {message}", self.describe(value)),
            _ => format!("Uncaught {}", self.describe(value)),
        }
    }

    /// A value as V8 shows it inside an error message. Runs no guest code.
    pub fn describe(&mut self, value: Value) -> String {
        match value.unpack() {
            Unpacked::Undefined => "undefined".into(),
            Unpacked::Null => "null".into(),
            Unpacked::Boolean(boolean) => boolean.to_string(),
            Unpacked::Number(number) => number_to_string(number),
            Unpacked::String(string) => self.text(string),
            Unpacked::Symbol(symbol) => self.key_text(Key::named(symbol)),
            Unpacked::BigInt(id) => self.bigint(id).to_string(),
            Unpacked::Object(object) if self.is(object, Kind::Array) => "[object Array]".into(),
            Unpacked::Object(object) => format!("#<{}>", self.class_name(object).as_deref().unwrap_or("Object")),
        }
    }
}
