//! Packs the tables of Unicode normalization for `normalization`, which describes the format.
//!
//! The `unicode-normalization` crate keeps its own as perfect hashes, which do not compress for the page's download.

use std::collections::BTreeSet;

use unicode_normalization::char::{
    canonical_combining_class, compose, decompose_canonical, decompose_compatible, is_combining_mark,
};

use crate::build_properties::push_number;

pub fn generate() -> String {
    // Hangul syllables follow a formula.
    let characters = || ('\0'..=char::MAX).filter(|character| !('가'..='힣').contains(character));
    let canonical = |character| collected(|parts| decompose_canonical(character, |part| parts.push(part)));
    let compatible = |character| collected(|parts| decompose_compatible(character, |part| parts.push(part)));
    let table = |row: &dyn Fn(char) -> Option<Vec<char>>| pack(characters().filter_map(|key| Some((key, row(key)?))));

    let composites = characters().filter(|&character| canonical(character).len() > 1);
    let involved: BTreeSet<char> = composites.flat_map(|whole| canonical(whole).into_iter().chain([whole])).collect();
    let pairs = |first| involved.iter().filter_map(move |&second| Some([second, compose(first, second)?])).flatten();

    let tables = [
        table(&|mark| is_combining_mark(mark).then(|| vec![canonical_combining_class(mark).into()])),
        table(&|whole| Some(canonical(whole)).filter(|parts| *parts != [whole])),
        table(&|whole| Some(compatible(whole)).filter(|parts| *parts != canonical(whole))),
        table(&|first| involved.contains(&first).then(|| Vec::from_iter(pairs(first))).filter(|row| !row.is_empty())),
    ];
    format!("[{}]", tables.map(|bytes| format!("&{bytes:?}")).join(", "))
}

fn collected(fill: impl FnOnce(&mut Vec<char>)) -> Vec<char> {
    let mut parts = Vec::new();
    fill(&mut parts);
    parts
}

fn pack(rows: impl Iterator<Item = (char, Vec<char>)>) -> Vec<u8> {
    let (mut bytes, mut previous) = (Vec::new(), Vec::<i32>::new());
    for (key, values) in rows {
        push_number(&mut bytes, values.len() as u32);
        previous.resize(previous.len().max(1 + values.len()), 0);
        for (character, above) in [key].into_iter().chain(values).zip(&mut previous) {
            let difference = character as i32 - std::mem::replace(above, character as i32);
            push_number(&mut bytes, (difference << 1 ^ difference >> 31) as u32);
        }
    }
    bytes
}
