//! A series of edits: after each, the document equals a fresh one.
//!
//! The input is one text that holds all versions, so that the fuzzer's mutations stay close to real programs. Between
//! two `\x01` stands a choice, whose alternatives are separated by `\x02`, and version N takes the N-th of each. A text
//! that starts with `begin` is in the block language.

#![no_main]

#[path = "../../core/tests/parsing/equality.rs"]
mod equality;

use rondo_core::lang::{Document, Edit, Language};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let language = if input.starts_with("begin") { Language::Par } else { Language::JavaScript };
    let pieces: Vec<Vec<_>> = input.split('\x01').map(|piece| piece.split('\x02').collect()).collect();
    let versions = pieces.iter().map(Vec::len).max().unwrap_or(1).min(5);
    let mut document = Document::new(language);
    document.set_known_globals(equality::GLOBALS);
    let mut current = vec![""; pieces.len()];
    // The last update goes back to the first version.
    for version in (0..versions).chain([0]) {
        let mut end = 0;
        let edits = pieces.iter().zip(&mut current).map(|(alternatives, current)| {
            let range = end..end + current.len();
            end = range.end;
            *current = alternatives[version % alternatives.len()];
            Edit { range, insert: current.to_string() }
        });
        document.edit(&edits.collect::<Vec<_>>());
        equality::assert_equals_fresh(&mut document, language);
    }
});
