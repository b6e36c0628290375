//! Names as small numbers, and the search for the name that a typo was meant to be.

use rustc_hash::FxHashMap;

use super::ir::{Name, Text};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

struct Entry {
    name: Name,
    text: Option<Text>,
    /// The round in which it was last noted, and the note.
    note: (u64, usize),
}

/// The names of one document.
#[derive(Default)]
pub struct Names {
    symbols: FxHashMap<Name, Symbol>,
    entries: Vec<Entry>,
    round: u64,
}

impl Names {
    pub fn intern(&mut self, name: &str) -> Symbol {
        if let Some(&symbol) = self.symbols.get(name) {
            return symbol;
        }
        let (name, symbol) = (Name::from(name), Symbol(self.entries.len() as u32));
        self.symbols.insert(name.clone(), symbol);
        self.entries.push(Entry { name, text: None, note: (0, 0) });
        symbol
    }

    pub fn name(&self, symbol: Symbol) -> Name {
        self.entries[symbol.0 as usize].name.clone()
    }

    pub fn text(&mut self, symbol: Symbol) -> Text {
        let Entry { name, text, .. } = &mut self.entries[symbol.0 as usize];
        text.get_or_insert_with(|| name.encode_utf16().collect()).clone()
    }

    /// An empty map from symbols to indices, which costs no allocation and no hashing.
    pub fn notes(&mut self) -> Notes<'_> {
        self.round += 1;
        Notes(self)
    }
}

pub struct Notes<'a>(&'a mut Names);

impl Notes<'_> {
    pub fn get(&self, symbol: Symbol) -> Option<usize> {
        let (round, index) = self.0.entries[symbol.0 as usize].note;
        (round == self.0.round).then_some(index)
    }

    pub fn set(&mut self, symbol: Symbol, index: usize) {
        self.0.entries[symbol.0 as usize].note = (self.0.round, index);
    }

    pub fn name(&self, symbol: Symbol) -> Name {
        self.0.name(symbol)
    }
}

/// The candidate that `name` is most likely a slip for, if any is close. Of equally close ones, the first.
pub fn nearest_name<T: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = T>) -> Option<T> {
    let allowed = match name.chars().count() {
        0..=2 => 0,
        3..=5 => 1,
        6..=64 => 2,
        _ => return None,
    };
    let folded = name.to_lowercase();
    let scored = candidates.into_iter().filter_map(|candidate| {
        let spelling = candidate.as_ref();
        if spelling == name || spelling.len().abs_diff(name.len()) > 4 * allowed.min(1) {
            return None;
        }
        let distance = strsim::osa_distance(&folded, &spelling.to_lowercase());
        (distance <= allowed).then_some((distance, candidate))
    });
    scored.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}
