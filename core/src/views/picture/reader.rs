//! Reads the store as it stands, and words what it finds. It runs no guest code.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::builtins::inspect::inspect;
use crate::bytecode::closure::Head;
use crate::bytecode::coroutine::{SAVED, STATE, State};
use crate::bytecode::{Code, FunctionId};
use crate::history::FrameState;
use crate::lang::ir::FunctionKind;
use crate::machine::Machine;
use crate::session::Run;
use crate::sorting::Sort;
use crate::store::{Key, Kind, Store, atom};
use crate::value::{Atom, Location, Object, Value};
use crate::views::graph_model::NodeKind;

/// The slot of a bound function with the function that it calls.
const BOUND_TARGET: u32 = 3;

pub struct Reader<'a> {
    pub store: &'a mut Store,
    pub run: Rc<Run>,
    library_cells: u32,
    /// Functions that only a variable of the frame that made them holds. They keep nothing alive that it does not.
    pub helpers: FxHashSet<Object>,
    /// As they were declared. Gathered when the first is wanted.
    pub function_names: Option<FxHashMap<FunctionId, Atom>>,
    /// By the value of an object's order cell.
    keys: FxHashMap<Value, Rc<[Key]>>,
    /// By prototype.
    class_names: FxHashMap<Object, String>,
}

pub fn is_public_symbol(store: &Store, key: Key) -> bool {
    key.as_atom().is_some_and(|atom| store.symbol_kind(atom).is_some()) && !store.is_private(key)
}

impl<'a> Reader<'a> {
    pub fn new(machine: &'a mut Machine, run: &Rc<Run>) -> Self {
        let (helpers, function_names, keys, class_names) = Default::default();
        let library_cells = machine.library_cells;
        Reader {
            store: &mut machine.store,
            run: run.clone(),
            library_cells,
            helpers,
            function_names,
            keys,
            class_names,
        }
    }

    pub fn is_in_library(&self, cell: Location) -> bool {
        cell.0 < self.library_cells
    }

    /// The value as an object that gets a box. The library's objects and functions are only named.
    #[inline]
    pub fn drawn(&self, value: Value) -> Option<Object> {
        value.as_object().filter(|&object| match self.store.kind(object) {
            _ if self.is_in_library(Location(object.0)) => false,
            Kind::Native | Kind::Internal => false,
            Kind::Function => self.code_of(value).is_some() || self.bound_target(object).is_some(),
            _ => true,
        })
    }

    /// An internal slot, or an element.
    #[inline]
    pub fn slot(&self, object: Object, slot: u32) -> Value {
        self.store.element_cell(object, slot).map_or(Value::ABSENT, |cell| self.store.peek(cell))
    }

    /// That of a function that the learner wrote.
    pub fn code_of(&self, function: Value) -> Option<&Rc<Code>> {
        let head = Head::of(self.store, function.as_object()?).filter(|head| !head.has(Head::BUILT_IN))?;
        self.run.program.code(head.function())
    }

    fn has_flag(&self, function: Value, flags: u32) -> bool {
        function.as_object().and_then(|function| Head::of(self.store, function)).is_some_and(|head| head.has(flags))
    }

    pub fn is_coroutine(&self, function: Value) -> bool {
        self.has_flag(function, Head::ASYNC | Head::GENERATOR)
    }

    pub fn bound_target(&self, function: Object) -> Option<Object> {
        self.slot(function, BOUND_TARGET).as_object().filter(|_| self.has_flag(function.into(), Head::BUILT_IN))
    }

    pub fn is_awaiting(&self, frame: Object) -> bool {
        self.slot(frame, STATE) == Value::integer(State::Awaiting as i32)
            && self.code_of(self.slot(frame, SAVED)).is_some()
    }

    /// The named properties of an object in the order of the language: indices, strings, symbols.
    pub fn keys(&mut self, object: Object) -> Rc<[Key]> {
        let store = &mut *self.store;
        let keys = self.keys.entry(store.peek(object.order_cell())).or_insert_with(|| {
            let mut keys = store.named_keys(object);
            keys.order_by_key(|&key| (key.as_index().unwrap_or(u32::MAX), is_public_symbol(store, key)));
            keys.into()
        });
        keys.clone()
    }

    pub fn kind(&self, object: Object) -> NodeKind {
        match self.store.kind(object) {
            Kind::Array | Kind::TypedArray | Kind::Arguments => NodeKind::Array,
            Kind::Map | Kind::WeakMap => NodeKind::Map,
            Kind::Set | Kind::WeakSet => NodeKind::Set,
            Kind::Function if self.has_flag(object.into(), Head::CLASS) => NodeKind::Class,
            Kind::Function | Kind::Native => NodeKind::Function,
            Kind::Scope => NodeKind::Scope,
            Kind::Generator | Kind::AsyncGenerator | Kind::AsyncCall => NodeKind::Frame,
            _ => NodeKind::Object,
        }
    }

    pub fn label(&mut self, object: Object) -> String {
        let (word, function) = match self.store.kind(object) {
            Kind::Function if self.kind(object) == NodeKind::Class => ("class", object.into()),
            Kind::Function | Kind::Native => ("function", object.into()),
            Kind::Generator => ("generator", self.slot(object, SAVED)),
            Kind::AsyncGenerator => ("async generator", self.slot(object, SAVED)),
            Kind::AsyncCall => ("async", self.slot(object, SAVED)),
            Kind::Scope => return self.scope_label(object),
            Kind::Arguments => return "Arguments".into(),
            _ => return self.instance_label(object, self.store.peek(object.prototype_cell())),
        };
        self.function_name(function).map_or(word.into(), |name| format!("{word} {}", name.trim_end()))
    }

    pub fn function_name(&mut self, function: Value) -> Option<String> {
        self.store.function_name(function.as_object()?)
    }

    pub fn instance_label(&mut self, object: Object, prototype: Value) -> String {
        if object == self.store.realm.global {
            return "globalThis".into();
        }
        if let Some(class) = self.class_of_prototype(object).and_then(|class| self.store.function_name(class)) {
            return format!("{class}.prototype");
        }
        let Some(prototype) = prototype.as_object() else { return "Object".into() };
        let is_plain = self.store.is(object, Kind::Object) && !self.is_in_library(Location(object.0));
        let tag = self.store.get_data(object, Key::named(atom::TO_STRING_TAG)).and_then(Value::as_string);
        let store = &mut *self.store;
        let name =
            self.class_names.entry(prototype).or_insert_with(|| store.class_name(prototype).unwrap_or("Object".into()));
        match tag {
            Some(tag) if !is_plain && matches!(name.as_str(), "Object" | "Iterator") => store.text(tag),
            _ => name.clone(),
        }
    }

    /// The function whose `prototype` an object is.
    pub fn class_of_prototype(&mut self, object: Object) -> Option<Object> {
        let cell = self.store.named_cell(object, Key::named(atom::CONSTRUCTOR))?;
        let class = self.store.peek(cell).without_attributes()?.as_object()?;
        (self.store.get_data(class, Key::named(atom::PROTOTYPE)) == Some(object.into())).then_some(class)
    }

    pub fn call_name(&mut self, code: &Code, frame: &FrameState) -> String {
        let (function, this) = (frame.slot(0), frame.slot(1));
        match (code.kind, this.as_object()) {
            (FunctionKind::Script, _) => "Global".into(),
            (FunctionKind::Initializer, Some(this)) => format!("fields of {}", self.label(this)),
            (FunctionKind::Initializer, None) => "static block".into(),
            (FunctionKind::BaseConstructor | FunctionKind::DerivedConstructor, _) => {
                format!("new {}", self.function_name(function).unwrap_or("(anonymous)".into()))
            }
            _ => self.function_name(function).unwrap_or("(anonymous)".into()),
        }
    }

    /// A value that gets no box.
    pub fn text(&mut self, value: Value) -> String {
        match (value.as_integer(), value.as_object()) {
            (Some(integer), _) => integer.to_string(),
            (_, Some(object)) if !self.store.is_callable(value) => format!("[{}]", self.label(object)),
            (_, Some(_)) => {
                self.function_name(value).map_or("[Function (anonymous)]".into(), |name| format!("[Function: {name}]"))
            }
            _ => inspect(self.store, value),
        }
    }
}
