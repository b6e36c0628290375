//! The front ends, through `Document`.

mod block_language;
mod conformance;
mod edit_series;
mod equality;
mod identity;
mod limits;
mod lowering;
mod messages;
mod reuse;

use rondo_core::lang::{Document, Edit, Language};

fn parse_as(language: Language, text: &str) -> Document {
    let mut document = Document::new(language);
    document.edit(&[Edit { range: 0..0, insert: text.to_owned() }]);
    document
}

fn parse(text: &str) -> Document {
    parse_as(Language::JavaScript, text)
}

/// Makes one edit of everything between the common start and the common end, as a naive diff would.
fn retype(document: &mut Document, text: &str) {
    let old = document.text();
    let same = |(a, b): &(char, char)| a == b;
    let start: usize = old.chars().zip(text.chars()).take_while(same).map(|(c, _)| c.len_utf8()).sum();
    let ends = old[start..].chars().rev().zip(text[start..].chars().rev());
    let end: usize = ends.take_while(same).map(|(c, _)| c.len_utf8()).sum();
    document.edit(&[Edit { range: start..old.len() - end, insert: text[start..text.len() - end].to_owned() }]);
}

/// Replaces the first occurrence of each piece, all in one update.
fn replace(document: &mut Document, changes: &[(&str, &str)]) {
    let edit = |&(old, new): &(&str, &str)| {
        let start = document.text().find(old).unwrap_or_else(|| panic!("no {old:?} in the text"));
        Edit { range: start..start + old.len(), insert: new.to_owned() }
    };
    let edits: Vec<_> = changes.iter().map(edit).collect();
    document.edit(&edits);
}
