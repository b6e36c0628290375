//! What each kind of object shows. Nothing is turned into text here, since most objects are only walked past.

use std::rc::Rc;

use super::address::{Address, Cells};
use super::reader::{Reader, is_public_symbol};
use crate::builtins::jobs::{self, PromiseState};
use crate::builtins::{self, collections, iterators};
use crate::store::{Key, Kind, Property, atom, typed};
use crate::value::{Location, Object, Value};

#[derive(Clone, Debug, PartialEq)]
pub enum Name {
    Key(Key),
    Index(u32),
    Variable(Rc<str>),
    Word(&'static str),
    /// A Map's entry under a primitive.
    Entry(Value),
    /// The two halves of an entry under an object.
    EntryKey(u32),
    EntryValue(u32),
    Awaiting(u32),
}

#[derive(Clone, Debug)]
pub enum Held {
    Value(Value),
    Text(Box<str>),
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Name,
    pub held: Held,
    pub address: Option<Address>,
}

impl Field {
    /// One that cannot be watched.
    pub fn fixed(name: Name, held: Held) -> Field {
        Field { name, held, address: None }
    }

    pub fn in_cell(name: Name, held: Held, owner: Object, cell: Location) -> Field {
        Field { name, held, address: Some(Address::Heap(Cells::one(owner, cell))) }
    }

    pub fn text(name: &'static str, text: impl Into<Box<str>>) -> Field {
        Field::fixed(Name::Word(name), Held::Text(text.into()))
    }

    fn value(name: &'static str, value: Value) -> Field {
        Field::fixed(Name::Word(name), Held::Value(value))
    }
}

/// An object's slots: so many elements, which are read one by one, and then the fields.
#[derive(Default)]
pub struct Contents {
    pub elements: u32,
    pub fields: Vec<Field>,
}

impl Contents {
    pub fn len(&self) -> usize {
        self.elements as usize + self.fields.len()
    }
}

/// A longer array shows its holes only if they are few.
const LONGEST_WITH_HOLES: u32 = 1024;
const PROBES_FOR_HOLES: u32 = 16;
const MOST_REACTIONS: usize = 20;

impl Reader<'_> {
    /// Fills `contents`, whose room is used again from one object to the next.
    pub fn read(&mut self, object: Object, contents: &mut Contents) {
        let Contents { elements, fields } = contents;
        fields.clear();
        *elements = 0;
        match self.store.kind(object) {
            Kind::Array => *elements = self.array(object, fields),
            Kind::TypedArray => *elements = self.store.typed_view(object).map_or(0, |view| view.length),
            Kind::Map | Kind::WeakMap => self.entries(object, true, fields),
            Kind::Set | Kind::WeakSet => self.entries(object, false, fields),
            Kind::Scope => return self.scope_variables(object, fields),
            Kind::Generator | Kind::AsyncGenerator | Kind::AsyncCall => self.saved_variables(object, fields),
            Kind::Promise => self.promise(object, fields),
            Kind::Date => fields.push(Field::text("time", builtins::date_text(self.store, object))),
            Kind::RegExp => fields.push(Field::text("pattern", builtins::regexp_text(self.store, object))),
            Kind::Primitive => fields.push(Field::value("value", self.slot(object, 0))),
            Kind::ArrayBuffer => fields.push(Field::value("byteLength", self.slot(object, typed::BYTE_LENGTH))),
            Kind::ArrayIterator | Kind::StringIterator | Kind::MapIterator | Kind::SetIterator => {
                for (name, slot) in [("over", iterators::TARGET), ("position", iterators::POSITION)] {
                    fields.extend(self.slot_field(Name::Word(name), object, slot));
                }
            }
            _ => {}
        }
        self.properties(object, fields);
        match self.store.kind(object) {
            Kind::Function => self.closure(object, fields),
            Kind::Object => fields.extend(self.chosen_prototype(object)),
            _ => {}
        }
    }

    pub fn field(&mut self, object: Object, contents: &Contents, slot: usize) -> Option<Field> {
        match slot.checked_sub(contents.elements as usize) {
            Some(field) => contents.fields.get(field).cloned(),
            None if self.store.is(object, Kind::TypedArray) => self.typed_element(object, slot as u32),
            None => {
                let name = Name::Index(slot as u32);
                let cell = self.store.make_element_cell(object, slot as u32);
                Some(Field::in_cell(name, self.held(cell).unwrap_or(Held::Text("<empty>".into())), object, cell))
            }
        }
    }

    /// What a cell holds, as Node shows it if that is an accessor.
    #[inline(always)]
    fn held(&self, cell: Location) -> Option<Held> {
        Some(match self.store.unpack(self.store.peek(cell))? {
            Property::Data(value, _) => Held::Value(value),
            Property::Accessor { getter, setter, .. } => Held::Text(match (getter.is_object(), setter.is_object()) {
                (true, true) => "[Getter/Setter]".into(),
                (true, false) => "[Getter]".into(),
                (false, _) => "[Setter]".into(),
            }),
        })
    }

    /// `None` while the cell is absent.
    pub fn cell_field(&self, name: Name, owner: Object, cell: Location) -> Option<Field> {
        Some(Field::in_cell(name, self.held(cell)?, owner, cell))
    }

    pub fn slot_field(&self, name: Name, owner: Object, slot: u32) -> Option<Field> {
        self.cell_field(name, owner, self.store.element_cell(owner, slot)?)
    }

    /// Gives the number of elements to show by index. A long array that is mostly holes lists what it has instead.
    fn array(&mut self, array: Object, fields: &mut Vec<Field>) -> u32 {
        let length = self.store.length(array);
        let mut probes = (1..PROBES_FOR_HOLES).map(|probe| length / PROBES_FOR_HOLES * probe);
        if length <= LONGEST_WITH_HOLES || probes.all(|index| !self.slot(array, index).is_absent()) {
            return length;
        }
        let present = self.store.present_elements(array).into_iter();
        fields.extend(present.filter_map(|(index, cell)| self.cell_field(Name::Index(index), array, cell)));
        fields.extend(self.cell_field(Name::Word("length"), array, array.head_cell()));
        0
    }

    fn typed_element(&mut self, array: Object, index: u32) -> Option<Field> {
        let view = self.store.typed_view(array)?;
        let (size, start) = (view.element.size(), view.byte_offset + index * view.element.size());
        let [first, last] =
            [start, start + size - 1].map(|byte| self.store.make_element_cell(view.buffer, 1 + byte / 4));
        let mask = (u64::from(u32::MAX) >> (32 - 8 * size.min(4))) << (start % 4 * 8);
        let address = Some(Address::Heap(Cells { owner: view.buffer, first, last, mask }));
        Some(Field { name: Name::Index(index), held: Held::Value(self.store.typed_element(array, index)), address })
    }

    fn entries(&mut self, collection: Object, has_values: bool, fields: &mut Vec<Field>) {
        let entries = collections::entries(self.store, collection, usize::MAX).unwrap_or_default();
        for (index, (key, value)) in (0..).zip(entries) {
            let cell = collections::entry_cell(self.store, collection, key);
            let name = match has_values {
                false => Name::Index(index),
                true if self.drawn(key).is_none() => Name::Entry(key),
                true => {
                    fields.push(Field::fixed(Name::EntryKey(index), Held::Value(key)));
                    Name::EntryValue(index)
                }
            };
            fields.push(Field::in_cell(name, Held::Value(value), collection, cell));
        }
    }

    fn promise(&mut self, promise: Object, fields: &mut Vec<Field>) {
        match jobs::promise_state(self.store, promise) {
            PromiseState::Fulfilled(value) => {
                fields.extend([Field::text("state", "fulfilled"), Field::value("value", value)])
            }
            PromiseState::Rejected(reason) => {
                fields.extend([Field::text("state", "rejected"), Field::value("reason", reason)])
            }
            PromiseState::Pending => {
                fields.push(Field::text("state", "pending"));
                let waiting = jobs::reactions(self.store, promise, MOST_REACTIONS).front;
                let own = waiting.into_iter().filter_map(|task| Some((task.cause, self.drawn(task.subject?.into())?)));
                for (number, (cause, subject)) in own.enumerate() {
                    let name = if number == 0 { cause } else { format!("{cause} {}", number + 1) };
                    fields.push(Field::fixed(Name::Variable(name.into()), Held::Value(subject.into())));
                }
            }
        }
    }

    /// Data, whether public or private. Methods and what the language itself puts on an object are left out.
    fn properties(&mut self, object: Object, fields: &mut Vec<Field>) {
        let kind = self.store.kind(object);
        for &key in &*self.keys(object) {
            let Some(cell) = self.store.named_cell(object, key) else { continue };
            let Some(property) = self.store.unpack(self.store.peek(cell)) else { continue };
            let data = if let Property::Data(value, _) = property { Some(value) } else { None };
            let is_data = || data.is_some_and(|value| !self.store.is_callable(value));
            let is_shown = match kind {
                _ if self.store.is_private(key) => is_data() || (data.is_some() && property.attributes().writable()),
                _ if property.attributes().enumerable() => true,
                Kind::Object => is_data(),
                Kind::Error => is_data() && key != Key::named(atom::STACK),
                _ => false,
            };
            if is_shown {
                fields.extend(self.cell_field(Name::Key(key), object, cell));
            }
        }
    }

    /// A prototype that the program picked by itself, as with `Object.create`. That of a class goes without saying.
    fn chosen_prototype(&mut self, object: Object) -> Option<Field> {
        let prototype = self.drawn(self.store.peek(object.prototype_cell()))?;
        let constructor = self.store.named_cell(prototype, Key::named(atom::CONSTRUCTOR));
        let is_chosen = constructor.is_none_or(|cell| self.store.peek(cell).is_absent());
        is_chosen.then(|| self.cell_field(Name::Word("__proto__"), object, object.prototype_cell()))?
    }

    pub fn name_text(&mut self, name: &Name) -> String {
        match *name {
            Name::Key(key) if is_public_symbol(self.store, key) => {
                format!("[{}]", self.store.key_text(key))
            }
            Name::Key(key) => self.store.key_text(key),
            Name::Index(index) => index.to_string(),
            Name::Variable(ref name) => name.to_string(),
            Name::Word(word) => word.into(),
            Name::Entry(key) => self.text(key),
            Name::EntryKey(index) => format!("key {index}"),
            Name::EntryValue(index) => format!("value {index}"),
            Name::Awaiting(number) => format!("(awaiting {number})"),
        }
    }
}
