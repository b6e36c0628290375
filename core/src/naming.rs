//! What the learner calls a cell or an object, found by walking from the variables, breadth first.
//!
//! The walk keeps to what a program can write down, so the library's own state has no name.

use rustc_hash::FxHashSet;

use crate::builtins::collections;
use crate::builtins::inspect::inspect;
use crate::bytecode::closure::{Head, SCOPE};
use crate::bytecode::{Code, Program, Storage};
use crate::history::{FrameState, SiteId};
use crate::store::{Key, Kind, Store};
use crate::value::{Location, Object, Value};

/// The walk gives up after looking at this many slots.
const MOST_SLOTS: usize = 200_000;
/// Of the links that lead to something, only the last are spelled out.
const MOST_LINKS: usize = 4;
const LONGEST_KEY: usize = 30;

#[derive(Clone)]
enum Link {
    Variable(String),
    Field(Key),
    Index(u32),
    Entry(Value),
    Word(&'static str),
    /// It leads on, but cannot be written down.
    Unnamed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Cell(Location),
    Object(Object),
}

struct Slot {
    /// The index of the slot that holds its object.
    parent: Option<usize>,
    link: Link,
    cell: Option<Location>,
    value: Value,
}

/// Names things as the store is now. It leaves records there, as any reading does.
pub struct Namer<'a> {
    store: &'a mut Store,
    program: &'a Program,
    slots: Vec<Slot>,
    /// How many of the slots have had their objects opened.
    opened: usize,
    seen: FxHashSet<Object>,
}

impl<'a> Namer<'a> {
    /// `frames` are the slots of the learner's frames.
    pub fn new<'f>(store: &'a mut Store, program: &'a Program, frames: impl Iterator<Item = &'f [Value]>) -> Self {
        let mut namer = Namer { store, program, slots: Vec::new(), opened: 0, seen: FxHashSet::default() };
        namer.add_top_level();
        for slots in frames {
            let head = slots.first().and_then(|function| Head::of(namer.store, function.as_object()?));
            namer.add_frame(head.and_then(|head| program.code(head.function())).unwrap_or(&program.script), slots);
        }
        namer
    }

    pub fn with_stacks(store: &'a mut Store, program: &'a Program, stacks: &[Vec<FrameState>]) -> Self {
        Namer::new(store, program, stacks.iter().flatten().map(|frame| &*frame.slots))
    }

    /// `count` for a variable or a field, and `wants[0]` or `queue.length` for a part of a collection.
    pub fn cell(&mut self, cell: Location) -> Option<String> {
        let index = self.find(Goal::Cell(cell))?;
        Some(match self.slots[index].link {
            Link::Field(key) if key.as_index().is_none() => self.store.key_text(key),
            _ => self.path(index),
        })
    }

    /// The key of a lock: a primitive as it prints, and an object by a way to reach it.
    pub fn key(&mut self, key: Value) -> String {
        let found = key.as_object().and_then(|object| self.find(Goal::Object(object)));
        found.map(|index| self.path(index)).unwrap_or_else(|| self.short(key))
    }

    /// A measure of the work that it has done.
    pub fn slots_seen(&self) -> usize {
        self.slots.len()
    }

    fn short(&mut self, value: Value) -> String {
        let text = inspect(self.store, value).split_whitespace().collect::<Vec<_>>().join(" ");
        match text.char_indices().nth(LONGEST_KEY) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text,
        }
    }

    fn find(&mut self, goal: Goal) -> Option<usize> {
        for index in 0.. {
            while index == self.slots.len() {
                self.open_next()?;
            }
            let slot = &self.slots[index];
            let is_goal =
                slot.cell.map(Goal::Cell) == Some(goal) || slot.value.as_object().map(Goal::Object) == Some(goal);
            if is_goal && !matches!(slot.link, Link::Unnamed) {
                return Some(index);
            }
        }
        None
    }

    fn path(&mut self, index: usize) -> String {
        let mut parts = Vec::new();
        let mut next = Some(index);
        while let Some(index) = next {
            let link = self.slots[index].link.clone();
            next = self.slots[index].parent.filter(|_| !matches!(link, Link::Variable(_)));
            parts.push(match link {
                Link::Variable(name) => name,
                _ if parts.len() == MOST_LINKS => {
                    next = None;
                    "…".into()
                }
                Link::Field(key) if key.as_index().is_none() => format!(".{}", self.store.key_text(key)),
                Link::Field(key) => format!("[{}]", self.store.key_text(key)),
                Link::Index(index) => format!("[{index}]"),
                Link::Entry(key) => format!("[{}]", self.short(key)),
                Link::Word(word) => format!(".{word}"),
                Link::Unnamed => String::new(),
            });
        }
        parts.into_iter().rev().collect()
    }

    fn add_cell(&mut self, parent: Option<usize>, link: Link, cell: Location) {
        let value = self.store.peek(cell).without_attributes().unwrap_or(Value::UNDEFINED);
        self.slots.push(Slot { parent, link, cell: Some(cell), value });
    }

    fn add_value(&mut self, parent: Option<usize>, link: Link, value: Value) {
        self.slots.extend(value.is_object().then_some(Slot { parent, link, cell: None, value }));
    }

    fn add_top_level(&mut self) {
        for variable in self.program.script.scopes.iter().flat_map(|scope| &scope.variables) {
            if let Storage::Lexical(cell) | Storage::Global(cell) = variable.storage {
                self.add_cell(None, Link::Variable(variable.name.to_string()), cell);
            }
        }
        let global = self.store.realm.global;
        self.seen.insert(global);
        for (key, cell) in self.fields(global) {
            self.add_cell(None, Link::Variable(self.store.key_text(key)), cell);
        }
    }

    fn add_frame(&mut self, code: &Code, slots: &[Value]) {
        let value = |slot: u16| slots.get(usize::from(slot)).copied().unwrap_or(Value::ABSENT);
        self.add_value(None, Link::Unnamed, value(0));
        for scope in &code.scopes {
            for variable in scope.variables.iter().filter(|variable| !variable.name.starts_with('<')) {
                if let Storage::Local(slot) = variable.storage {
                    self.add_value(None, Link::Variable(variable.name.to_string()), value(slot));
                }
            }
            self.add_value(None, Link::Unnamed, scope.heap.map_or(Value::ABSENT, |heap| value(heap.slot)));
        }
    }

    /// Those that the program has put there, as opposed to methods and what the language itself defines.
    fn fields(&mut self, object: Object) -> Vec<(Key, Location)> {
        let mut keys = self.store.named_keys(object);
        keys.retain(|&key| {
            self.store.is_private(key)
                || self.store.own_property(object, key).is_some_and(|property| property.attributes().enumerable())
        });
        keys.into_iter().filter_map(|key| Some((key, self.store.named_cell(object, key)?))).collect()
    }

    fn open_next(&mut self) -> Option<()> {
        let parent = Some(self.opened);
        let value = self.slots.get(self.opened).filter(|_| self.slots.len() < MOST_SLOTS)?.value;
        self.opened += 1;
        let Some(object) = value.as_object().filter(|&object| self.seen.insert(object)) else { return Some(()) };
        match self.store.kind(object) {
            Kind::Array => {
                self.add_cell(parent, Link::Word("length"), object.head_cell());
                for (index, cell) in self.store.present_elements(object).into_iter().take(MOST_SLOTS) {
                    self.add_cell(parent, Link::Index(index), cell);
                }
            }
            Kind::TypedArray => self.open_typed_array(object, parent),
            Kind::Map | Kind::Set | Kind::WeakMap | Kind::WeakSet => {
                for cell in collections::size_cells(self.store, object) {
                    self.add_cell(parent, Link::Word("size"), cell);
                }
                for (key, _) in collections::entries(self.store, object, MOST_SLOTS).unwrap_or_default() {
                    let cell = collections::entry_cell(self.store, object, key);
                    self.add_cell(parent, Link::Entry(key), cell);
                    self.add_value(parent, Link::Unnamed, key);
                }
            }
            Kind::Function => {
                let scope = self.store.slot(object, SCOPE);
                let is_learners = Head::of(self.store, object).is_some_and(|head| !head.has(Head::BUILT_IN));
                self.add_value(parent, Link::Unnamed, if is_learners { scope } else { Value::ABSENT });
            }
            Kind::Scope => self.open_scope(object, parent),
            _ => {}
        }
        for (key, cell) in self.fields(object) {
            self.add_cell(parent, Link::Field(key), cell);
        }
        Some(())
    }

    /// Small elements share a cell, so an access to one cannot be told from an access to its neighbour.
    fn open_typed_array(&mut self, array: Object, parent: Option<usize>) {
        let Some(view) = self.store.typed_view(array).filter(|view| view.element.size() >= 4) else {
            return;
        };
        for index in 0..view.length.min(MOST_SLOTS as u32) {
            let cell = self.store.typed_cell(view, index);
            self.slots.push(Slot { parent, link: Link::Index(index), cell: Some(cell), value: Value::UNDEFINED });
        }
    }

    fn open_scope(&mut self, scope: Object, parent: Option<usize>) {
        let site = SiteId(self.store.peek(scope.head_cell()).payload());
        let scopes = self.program.locate(site).map_or(&[][..], |(code, _)| &code.scopes);
        let own = scopes.iter().filter(|info| info.heap.is_some_and(|heap| heap.site == site));
        for variable in own.flat_map(|info| &info.variables).filter(|variable| !variable.name.starts_with('<')) {
            if let Storage::Captured(slot) = variable.storage {
                let cell = self.store.make_element_cell(scope, slot.into());
                self.add_cell(parent, Link::Variable(variable.name.to_string()), cell);
            }
        }
        let outer = self.store.slot(scope, SCOPE);
        self.add_value(parent, Link::Unnamed, outer);
    }
}
