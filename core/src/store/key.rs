//! Property keys.

use super::Store;
use crate::value::{Atom, Value};

/// An array index, or else a string or a symbol. A string that spells an index is always that index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Key(pub(super) u32);

impl Key {
    /// Larger indices count as plain names.
    pub const MAX_INDEX: u32 = i32::MAX as u32 - 1;

    #[inline(always)]
    pub const fn index(index: u32) -> Key {
        Key(index << 1 | 1)
    }

    /// For a symbol, or a string that is known not to spell an index.
    #[inline(always)]
    pub const fn named(atom: Atom) -> Key {
        Key(atom.0 << 1)
    }

    #[inline(always)]
    pub fn as_index(self) -> Option<u32> {
        (self.0 & 1 == 1).then_some(self.0 >> 1)
    }

    #[inline(always)]
    pub fn as_atom(self) -> Option<Atom> {
        (self.0 & 1 == 0).then_some(Atom(self.0 >> 1))
    }

    /// The key in a `Key` record of the log.
    pub fn from_record(record: crate::history::Record) -> Key {
        Key(record.payload())
    }
}

impl Store {
    #[inline]
    pub fn key_of_atom(&self, atom: Atom) -> Key {
        self.atoms.index(atom).map_or(Key::named(atom), Key::index)
    }

    pub fn key(&mut self, name: &str) -> Key {
        let atom = self.atom(name);
        self.key_of_atom(atom)
    }

    /// The key as a string or a symbol.
    pub fn key_value(&mut self, key: Key) -> Value {
        match key.as_atom() {
            Some(atom) if self.symbol_kind(atom).is_some() => Value::symbol(atom),
            Some(atom) => Value::string(atom),
            None => self.string(&self.key_text(key)),
        }
    }

    /// The key as error messages show it.
    pub fn key_text(&self, key: Key) -> String {
        match key.as_atom() {
            None => (key.0 >> 1).to_string(),
            Some(atom) => match self.symbol_kind(atom) {
                None | Some(super::SymbolKind::Private) => self.text(atom),
                Some(_) => format!("Symbol({})", self.text(atom)),
            },
        }
    }

    #[inline]
    pub fn is_private(&self, key: Key) -> bool {
        key.as_atom().is_some_and(|atom| self.symbol_kind(atom) == Some(super::SymbolKind::Private))
    }
}
