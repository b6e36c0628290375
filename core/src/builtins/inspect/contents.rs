//! What stands between an object's braces.

use super::Inspector;
use super::layout::Items;
use super::primitive::{more, plural};
use super::shape::Shape;
use crate::builtins::iterators::{self, Mode};
use crate::builtins::{collections, jobs};
use crate::store::{Attributes, Completion, Key, Kind, Property, Store, atom, typed};
use crate::value::{Object, Value};

/// What an object shows before its properties.
#[derive(Clone, Copy)]
pub enum Contents {
    Nothing,
    /// Of an array or a typed array with this length.
    Elements(u32),
    /// Of a Map or a Set with this size.
    Entries(usize),
    Iterator,
    /// Of a promise, a buffer or a weak collection.
    State,
}

/// Keys and values, and whether the keys matter.
type Entries = (Vec<[Value; 2]>, bool);

/// The first entries of a Map or a Set, or those that an iterator over one has left.
pub fn listed_entries(store: &mut Store, object: Object, limit: usize) -> Completion<Option<Entries>> {
    let (mode, entries) = match store.kind(object) {
        Kind::Map => (Mode::Entries, collections::entries(store, object, limit)?),
        Kind::Set => (Mode::Values, collections::entries(store, object, limit)?),
        Kind::MapIterator | Kind::SetIterator => iterators::remaining(store, object, limit)?,
        _ => return Ok(None),
    };
    let entries = entries.into_iter().map(|(key, value)| [key, if mode == Mode::Keys { key } else { value }]);
    Ok(Some((entries.collect(), mode == Mode::Entries)))
}

impl Inspector<'_> {
    pub(super) fn contents_of(&mut self, object: Object, lacks_prototype: bool) -> Contents {
        let kind = self.store.kind(object);
        let contents = match kind {
            Kind::Array => Contents::Elements(self.store.length(object)),
            Kind::TypedArray => Contents::Elements(self.store.slot(object, typed::LENGTH).payload()),
            Kind::Map | Kind::Set => Contents::Entries(collections::size(self.store, object) as usize),
            Kind::MapIterator | Kind::SetIterator => Contents::Iterator,
            Kind::Promise | Kind::ArrayBuffer | Kind::DataView | Kind::WeakMap | Kind::WeakSet => {
                return Contents::State;
            }
            _ => return Contents::Nothing,
        };
        if lacks_prototype || self.has(object, Key::named(atom::ITERATOR)) { contents } else { Contents::Nothing }
    }

    pub(super) fn contents(&mut self, object: Object, shape: &mut Shape, level: i32) -> Completion<Items> {
        let mut texts = match shape.contents {
            Contents::Nothing => Vec::new(),
            Contents::Elements(length) => self.elements(object, length, level)?,
            Contents::Entries(_) | Contents::Iterator => self.entries(object, shape, level)?,
            Contents::State => self.state(object, level)?,
        };
        for &key in &shape.keys {
            let property = self.store.own_property(object, key);
            let property = property.unwrap_or_else(|| Property::Data(self.get(object, key), Attributes::ORDINARY));
            let name = self.key(key, property.attributes().enumerable());
            texts.push(format!("{name}: {}", self.property(property, level)?));
        }
        let numeric = matches!(shape.contents, Contents::Elements(_)).then(|| {
            let mut elements = (0..texts.len() as u32).map(|index| self.store.get_data(object, Key::index(index)));
            texts.len() > 6
                && elements
                    .all(|value| value.is_some_and(|value| value.as_number().is_some() || value.as_bigint().is_some()))
        });
        Ok(Items { texts, numeric })
    }

    fn property(&mut self, property: Property, level: i32) -> Completion<String> {
        Ok(match property {
            Property::Data(value, _) => return self.nested(value, level),
            Property::Accessor { getter: Value::UNDEFINED, setter: Value::UNDEFINED, .. } => "undefined",
            Property::Accessor { setter: Value::UNDEFINED, .. } => "[Getter]",
            Property::Accessor { getter: Value::UNDEFINED, .. } => "[Setter]",
            Property::Accessor { .. } => "[Getter/Setter]",
        }
        .into())
    }

    fn elements(&mut self, array: Object, length: u32, level: i32) -> Completion<Vec<String>> {
        let (mut texts, mut index) = (Vec::new(), 0);
        while index < length && texts.len() < self.options.max_items {
            let start = index;
            let element = loop {
                self.store.reserve(1)?;
                match self.store.own_property(array, Key::index(index)) {
                    None if index < length => {
                        // Holes are read one by one, so a vast empty array is refused at once.
                        self.store.check_memory(16 * (length - index) as usize)?;
                        index += 1;
                    }
                    element => break element.filter(|_| index == start),
                }
            };
            let holes = (index - start) as usize;
            index += u32::from(element.is_some());
            texts.push(match element {
                Some(element) => self.property(element, level)?,
                None => format!("<{holes} empty item{}>", plural(holes)),
            });
        }
        texts.extend((index < length).then(|| more((length - index) as usize, "item")));
        Ok(texts)
    }

    fn entries(&mut self, object: Object, shape: &mut Shape, level: i32) -> Completion<Vec<String>> {
        let size = if let Contents::Entries(size) = shape.contents { Some(size) } else { None };
        let limit = size.map_or(usize::MAX, |_| self.options.max_items);
        let (entries, are_pairs) = listed_entries(self.store, object, limit)?.unwrap_or_default();
        if are_pairs && size.is_none() {
            shape.opening = shape.opening.replace(" Iterator] {", " Entries] {");
        }
        let mut texts = Vec::new();
        for &[key, value] in entries.iter().take(self.options.max_items) {
            let key = are_pairs.then(|| self.nested(key, level)).transpose()?;
            let value = self.nested(value, level)?;
            texts.push(match (key, size) {
                (None, _) => value,
                (Some(key), Some(_)) => format!("{key} => {value}"),
                (Some(key), None) => {
                    self.indentation += 2;
                    let pair = self.arrange(Items { texts: vec![key, value], numeric: None }, "", "[", level - 1);
                    self.indentation -= 2;
                    pair
                }
            });
        }
        let left_out = size.unwrap_or(entries.len()) - texts.len();
        texts.extend((left_out > 0).then(|| more(left_out, "item")));
        Ok(texts)
    }

    fn state(&mut self, object: Object, level: i32) -> Completion<Vec<String>> {
        Ok(match self.store.kind(object) {
            Kind::Promise => vec![match jobs::promise_state(self.store, object) {
                jobs::PromiseState::Pending => "<pending>".into(),
                jobs::PromiseState::Fulfilled(value) => self.nested(value, level)?,
                jobs::PromiseState::Rejected(reason) => format!("<rejected> {}", self.nested(reason, level)?),
            }],
            Kind::ArrayBuffer => {
                let length = self.store.slot(object, typed::BYTE_LENGTH).payload() as usize;
                let shown = length.min(self.options.max_items);
                self.store.reserve(2 * shown)?;
                let bytes = (0..shown as u32).map(|offset| format!("{:02x}", self.store.load_bytes(object, offset, 1)));
                let bytes: Vec<_> = bytes.chain((shown < length).then(|| more(length - shown, "byte"))).collect();
                vec![format!("[Uint8Contents]: <{}>", bytes.join(" ")), format!("byteLength: {length}")]
            }
            Kind::DataView => {
                [("byteLength", typed::LENGTH), ("byteOffset", typed::BYTE_OFFSET), ("buffer", typed::BUFFER)]
                    .into_iter()
                    .map(|(name, slot)| {
                        let value = self.store.slot(object, slot);
                        Ok(format!("{name}: {}", self.nested(value, level)?))
                    })
                    .collect::<Completion<_>>()?
            }
            _ => vec!["<items unknown>".into()],
        })
    }
}
