//! Between the core's bytes and the shell's UTF-16 units.

use std::ops::Range;

use rondo_core::lang::{Edit, Source};
use serde::Serialize;

#[derive(Serialize)]
pub struct Span {
    pub from: usize,
    pub to: usize,
}

#[derive(Serialize)]
pub struct Place {
    from: usize,
    to: usize,
    line: u32,
    column: u32,
}

#[derive(Default)]
pub struct Offsets {
    /// The end of each character that is not ASCII, in bytes and in units.
    ends: Vec<(usize, usize)>,
}

impl Offsets {
    pub fn of(text: &str) -> Offsets {
        let (mut ends, mut surplus) = (Vec::new(), 0);
        for (at, character) in if text.is_ascii() { "" } else { text }.char_indices().filter(|(_, it)| !it.is_ascii()) {
            surplus += character.len_utf8() - character.len_utf16();
            ends.push((at + character.len_utf8(), at + character.len_utf8() - surplus));
        }
        Offsets { ends }
    }

    /// Text that was ASCII and gets nothing else need not be read again.
    pub fn follow(&mut self, edits: &[Edit], edited: &str) {
        if !self.ends.is_empty() || edits.iter().any(|edit| !edit.insert.is_ascii()) {
            *self = Offsets::of(edited);
        }
    }

    fn units(&self, bytes: usize) -> usize {
        let passed = &self.ends[..self.ends.partition_point(|end| end.0 <= bytes)];
        passed.last().map_or(bytes, |end| end.1 + bytes - end.0)
    }

    /// An offset between the halves of a surrogate pair comes out inside the character.
    pub fn bytes(&self, units: usize) -> usize {
        let passed = &self.ends[..self.ends.partition_point(|end| end.1 <= units)];
        passed.last().map_or(units, |end| end.0.saturating_add(units - end.1))
    }

    pub fn span(&self, range: &Range<usize>) -> Span {
        Span { from: self.units(range.start), to: self.units(range.end) }
    }

    pub fn place(&self, source: &Source, range: &Range<usize>) -> Place {
        let (Span { from, to }, (line, column)) = (self.span(range), source.line_column(range.start));
        Place { from, to, line, column }
    }
}

/// For a single range.
pub fn place(source: &Source, range: &Range<usize>) -> Place {
    Offsets::of(source.text()).place(source, range)
}
