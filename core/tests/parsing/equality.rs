//! The invariant that an edited document equals a fresh one. The fuzz targets check it too.

use std::fmt::Write;

use rondo_core::lang::ir::NodeId;
use rondo_core::lang::{Document, Edit, Language};

pub const GLOBALS: [&str; 3] = ["console", "Math", "undefined"];

/// The tree, the diagnostics, and the program with its scopes, where each id is replaced by its place.
fn describe(document: &mut Document) -> String {
    let source = document.source();
    let program = format!("{:?}", document.program());
    let mut pieces = program.split("NodeId(");
    let mut described = format!("{source:?}\n{:#?}\n{} tokens\n", document.diagnostics(), document.stats().tokens);
    described.extend(pieces.next());
    for piece in pieces {
        match piece.split_once(')').and_then(|(id, rest)| Some((NodeId(id.parse().ok()?), rest))) {
            Some((id, rest)) => writeln!(described, "{:?}{rest}", source.span(id)).unwrap(),
            None => described.push_str(piece),
        }
    }
    described
}

/// Two nodes with one id would show as a wrong place, so this checks that ids are unique as well.
pub fn assert_equals_fresh(document: &mut Document, language: Language) {
    let text = document.text().to_owned();
    let mut fresh = Document::new(language);
    fresh.set_known_globals(GLOBALS);
    fresh.edit(&[Edit { range: 0..0, insert: text.clone() }]);
    let (edited, expected) = (describe(document), describe(&mut fresh));
    let difference = edited.lines().zip(expected.lines()).find(|(a, b)| a != b);
    assert!(edited == expected, "edited and fresh differ at {difference:#?} for:\n{text}");

    for diagnostic in document.diagnostics() {
        let edits = diagnostic.fix.as_ref().map_or(&[][..], |fix| &fix.edits);
        let mut ranges = edits.iter().map(|edit| &edit.range).chain([&diagnostic.range]);
        let is_sorted = edits.is_sorted_by(|a, b| a.range.end <= b.range.start);
        assert!(is_sorted && ranges.all(|range| text.get(range.clone()).is_some()), "{diagnostic:?} in:\n{text}");
    }
}
