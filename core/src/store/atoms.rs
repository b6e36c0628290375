//! Strings, interned by content, and symbols, named by the context that made them.
//!
//! The history keeps every string that a variable ever held, so `text += piece` in a loop must not copy. A long string
//! lies in a buffer with room at both ends, and the next one extends it in place and shares its units. The hash is a
//! polynomial, so the hash of a concatenation follows from those of its parts.

use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxHashMap;

use super::{Completion, ErrorKind, Key, Store};
use crate::context::Context;
use crate::limits::MAX_STRING_LENGTH;
use crate::value::{Atom, Value};

/// After the empty string come the strings of one unit below this.
const SINGLE_UNITS: u16 = 256;
const WORTH_A_BUFFER: usize = 64;
const BASE: u32 = 0x0100_0193;
const NONE: u32 = u32::MAX;

macro_rules! well_known {
    (strings { $($string:ident = $text:literal,)* } symbols { $($symbol:ident = $description:literal,)* }) => {
        /// The strings and symbols that the engine knows by name.
        pub mod atom {
            use crate::value::Atom;

            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum Place { $($string,)* $($symbol,)* }

            pub const EMPTY: Atom = Atom(0);
            $(pub const $string: Atom = Atom(1 + super::SINGLE_UNITS as u32 + Place::$string as u32);)*
            $(pub const $symbol: Atom = Atom(1 + super::SINGLE_UNITS as u32 + Place::$symbol as u32);)*
            /// Each is described as `Symbol.` and the name under which `Symbol` has it.
            pub const SYMBOLS: &[Atom] = &[$($symbol,)*];
        }
        const STRINGS: &[&str] = &[$($text,)*];
        const DESCRIPTIONS: &[&str] = &[$(concat!("Symbol.", $description),)*];
    };
}

well_known! {
    strings {
        LENGTH = "length", NAME = "name", PROTOTYPE = "prototype", CONSTRUCTOR = "constructor", MESSAGE = "message",
        STACK = "stack", NEXT = "next", VALUE = "value", DONE = "done", CALLEE = "callee", UNDEFINED = "undefined",
        NULL = "null", TRUE = "true", FALSE = "false", OBJECT = "object", FUNCTION = "function", NUMBER = "number",
        STRING = "string", BOOLEAN = "boolean", SYMBOL = "symbol", BIGINT = "bigint", DEFAULT = "default",
    }
    symbols {
        ITERATOR = "iterator", ASYNC_ITERATOR = "asyncIterator", HAS_INSTANCE = "hasInstance",
        TO_PRIMITIVE = "toPrimitive", TO_STRING_TAG = "toStringTag", SPECIES = "species",
        IS_CONCAT_SPREADABLE = "isConcatSpreadable", MATCH = "match", MATCH_ALL = "matchAll", REPLACE = "replace",
        SEARCH = "search", SPLIT = "split", UNSCOPABLES = "unscopables",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Described,
    /// `Symbol()`
    Undescribed,
    /// A private name of a class. Guest code never holds it as a value.
    Private,
}

#[derive(Clone, Copy)]
struct Span {
    start: u32,
    length: u32,
    hash: u32,
    /// The array index that it spells, or `NONE`.
    index: u32,
    /// The buffer that it lies in, or `NONE`.
    buffer: u32,
    symbol: Option<SymbolKind>,
}

impl Span {
    fn range(&self) -> Range<usize> {
        self.start as usize..(self.start + self.length) as usize
    }
}

#[derive(Clone)]
struct Buffer {
    room: Range<usize>,
    used: Range<usize>,
}

#[derive(Clone)]
pub(super) struct Atoms {
    units: Vec<u16>,
    spans: Vec<Span>,
    buffers: Vec<Buffer>,
    strings: HashTable<Atom>,
    symbols: FxHashMap<(Context, Atom), Atom>,
}

fn hash_of(units: &[u16]) -> u32 {
    units.iter().fold(0, |hash, &unit| hash.wrapping_mul(BASE).wrapping_add(u32::from(unit) + 1))
}

/// The table takes its tag from the top bits of a `usize` and its bucket from the bottom ones.
fn spread(hash: u32) -> u64 {
    let mixed = u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ mixed >> 32
}

fn index_spelled(units: &[u16]) -> Option<u32> {
    if units.is_empty() || units.len() > 10 || (units.len() > 1 && units[0] == u16::from(b'0')) {
        return None;
    }
    let digit = |unit: u16| char::from_u32(unit.into())?.to_digit(10);
    let index = units.iter().try_fold(0u32, |index, &unit| index.checked_mul(10)?.checked_add(digit(unit)?))?;
    (index <= Key::MAX_INDEX).then_some(index)
}

impl Default for Atoms {
    fn default() -> Atoms {
        let (units, spans, buffers, strings, symbols) = Default::default();
        let mut atoms = Atoms { units, spans, buffers, strings, symbols };
        atoms.intern(&[]);
        for unit in 0..SINGLE_UNITS {
            atoms.intern(&[unit]);
        }
        for text in STRINGS {
            atoms.intern(&text.encode_utf16().collect::<Vec<_>>());
        }
        for description in DESCRIPTIONS {
            let start = atoms.units.len() as u32;
            atoms.units.extend(description.encode_utf16());
            let (length, symbol) = (description.len() as u32, Some(SymbolKind::Described));
            atoms.spans.push(Span { start, length, hash: 0, index: NONE, buffer: NONE, symbol });
        }
        atoms
    }
}

impl Atoms {
    #[inline(always)]
    fn span(&self, atom: Atom) -> &Span {
        &self.spans[atom.0 as usize]
    }

    #[inline(always)]
    pub fn index(&self, atom: Atom) -> Option<u32> {
        Some(self.span(atom).index).filter(|&index| index != NONE)
    }

    pub fn bytes(&self) -> usize {
        2 * self.units.len() + (size_of::<Span>() + 8) * self.spans.len() + 24 * self.symbols.len()
    }

    fn find(&self, hash: u32, length: usize, same: impl Fn(&Span) -> bool) -> Option<Atom> {
        let matches = |span: &Span| span.hash == hash && span.length as usize == length && same(span);
        self.strings.find(spread(hash), |&atom| matches(self.span(atom))).copied()
    }

    fn add(&mut self, range: Range<usize>, hash: u32, buffer: u32) -> Atom {
        let atom = Atom(self.spans.len() as u32);
        let index = index_spelled(&self.units[range.clone()]).unwrap_or(NONE);
        self.spans.push(Span {
            start: range.start as u32,
            length: range.len() as u32,
            hash,
            index,
            buffer,
            symbol: None,
        });
        self.strings.insert_unique(spread(hash), atom, |atom| spread(self.spans[atom.0 as usize].hash));
        atom
    }

    fn intern(&mut self, units: &[u16]) -> Atom {
        let hash = hash_of(units);
        self.find(hash, units.len(), |span| self.units[span.range()] == *units).unwrap_or_else(|| {
            let start = self.units.len();
            self.units.extend_from_slice(units);
            self.add(start..self.units.len(), hash, NONE)
        })
    }

    fn slice(&mut self, atom: Atom, part: Range<usize>) -> Atom {
        let whole = *self.span(atom);
        let range = whole.start as usize + part.start..whole.start as usize + part.end;
        let hash = hash_of(&self.units[range.clone()]);
        let found = self.find(hash, range.len(), |span| self.same_units(span.start as usize, range.clone()));
        found.unwrap_or_else(|| self.add(range, hash, whole.buffer))
    }

    fn same_units(&self, start: usize, other: Range<usize>) -> bool {
        start == other.start || self.units[start..start + other.len()] == self.units[other]
    }

    fn concat(&mut self, left: Atom, right: Atom) -> Atom {
        let (left, right) = (*self.span(left), *self.span(right));
        let (first, second) = (left.range(), right.range());
        let length = first.len() + second.len();
        let hash = left.hash.wrapping_mul(BASE.wrapping_pow(right.length)).wrapping_add(right.hash);
        let same = |span: &Span| {
            let start = span.start as usize;
            self.same_units(start, first.clone()) && self.same_units(start + first.len(), second.clone())
        };
        if let Some(atom) = self.find(hash, length, same) {
            return atom;
        }
        if let Some(Buffer { room, used }) = self.buffers.get_mut(left.buffer as usize)
            && used.end == first.end
            && second.len() <= room.end - used.end
        {
            used.end += second.len();
            self.units.copy_within(second, first.end);
            return self.add(first.start..first.start + length, hash, left.buffer);
        }
        if let Some(Buffer { room, used }) = self.buffers.get_mut(right.buffer as usize)
            && used.start == second.start
            && first.len() <= used.start - room.start
        {
            used.start -= first.len();
            self.units.copy_within(first, used.start);
            return self.add(second.end - length..second.end, hash, right.buffer);
        }

        // The room goes to the end that grew; a string that has filled a buffer before gets some at both.
        let spare = if length < WORTH_A_BUFFER { 0 } else { length / 2 };
        let outgrown = left.buffer != NONE || right.buffer != NONE;
        let before = if outgrown || first.len() < second.len() { spare } else { 0 };
        let after = if outgrown || first.len() >= second.len() { spare } else { 0 };
        let start = self.units.len() + before;
        self.units.resize(start, 0);
        self.units.extend_from_within(first);
        self.units.extend_from_within(second);
        if spare == 0 {
            return self.add(start..start + length, hash, NONE);
        }
        self.units.resize(start + length + after, 0);
        self.buffers.push(Buffer { room: start - before..self.units.len(), used: start..start + length });
        self.add(start..start + length, hash, self.buffers.len() as u32 - 1)
    }
}

impl Store {
    /// The units of a string, or of a symbol's description.
    #[inline(always)]
    pub fn units(&self, atom: Atom) -> &[u16] {
        &self.atoms.units[self.atoms.span(atom).range()]
    }

    /// The same as UTF-8, with lone surrogates replaced.
    pub fn text(&self, atom: Atom) -> String {
        String::from_utf16_lossy(self.units(atom))
    }

    /// The caller has checked the length with [`Store::check_string_length`], unless it cannot be large.
    pub fn intern(&mut self, units: &[u16]) -> Atom {
        self.atoms.intern(units)
    }

    #[inline]
    pub fn unit(&mut self, unit: u16) -> Atom {
        if unit < SINGLE_UNITS { Atom(1 + u32::from(unit)) } else { self.intern(&[unit]) }
    }

    pub fn atom(&mut self, text: &str) -> Atom {
        let mut short = [0; 32];
        if text.len() <= short.len() && text.is_ascii() {
            short.iter_mut().zip(text.bytes()).for_each(|(unit, byte)| *unit = byte.into());
            return self.intern(&short[..text.len()]);
        }
        self.intern(&text.encode_utf16().collect::<Vec<_>>())
    }

    pub fn string(&mut self, text: &str) -> Value {
        Value::string(self.atom(text))
    }

    /// Shares the units of the whole. The range must lie inside it.
    pub fn substring(&mut self, atom: Atom, range: Range<usize>) -> Completion<Atom> {
        self.charge(range.len() / 8)?;
        Ok(self.atoms.slice(atom, range))
    }

    pub fn concat(&mut self, left: Atom, right: Atom) -> Completion<Atom> {
        if left == atom::EMPTY || right == atom::EMPTY {
            return Ok(left.max(right));
        }
        let lengths = (self.units(left).len(), self.units(right).len());
        if lengths.0 + lengths.1 > 4096 {
            self.check_string_length(lengths.0 + lengths.1)?;
            self.charge(lengths.0.min(lengths.1) / 16)?;
        }
        Ok(self.atoms.concat(left, right))
    }

    /// Call it before building a string whose length the program decides.
    pub fn check_string_length(&mut self, length: usize) -> Completion<()> {
        if length > MAX_STRING_LENGTH {
            return Err(self.throw(ErrorKind::Range, "Invalid string length"));
        }
        self.check_memory(2 * length)
    }

    pub fn new_symbol(&mut self, description: Atom, kind: SymbolKind) -> Atom {
        let name = self.next_name().child(kind as u64);
        let Atoms { spans, symbols, .. } = &mut self.atoms;
        *symbols.entry((name, description)).or_insert_with(|| {
            spans.push(Span { index: NONE, symbol: Some(kind), ..spans[description.0 as usize] });
            Atom(spans.len() as u32 - 1)
        })
    }

    /// `None` for a string.
    #[inline]
    pub fn symbol_kind(&self, atom: Atom) -> Option<SymbolKind> {
        self.atoms.span(atom).symbol
    }
}
