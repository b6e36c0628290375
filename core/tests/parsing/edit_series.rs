//! Seeded series of random edits, most of which break the text: after each, the document equals a fresh one.

use rondo_core::lang::{Document, Edit, Language};

use crate::equality::{GLOBALS, assert_equals_fresh};
use crate::retype;

const JAVASCRIPT_PIECES: &str = "( ) [ ] { } ; , . : ? = => + ++ - / * ` ${ ' \" // /* */ \n \n \r\n let const var function \
    class async await yield if else for while of in return break continue get static new this super x total 0 1.5 #size \
    😀 “ ； \u{200b} 'use\u{a0}strict'; label: ... ?. <!-- \\ export";
const PAR_PIECES: &str = "( ) { } ; || && == = + - * ! \n // begin end par rap if then else fi while do od var remove proc \
    func is return call skip b1 c1 x total 7 ×";

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn edit(&mut self, text: &str, pieces: &[&str]) -> Edit {
        let start = text.floor_char_boundary(self.below(text.len() + 1));
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at + 1);
        let lines: Vec<_> = text.split_inclusive('\n').chain([""]).collect();
        let piece = pieces[self.below(pieces.len())];
        let (range, insert) = match self.below(7) {
            0 => (start..start, piece.to_owned()),
            1 => (start..start, format!(" {piece} ")),
            2 => (line_start..line_start, format!("{piece} ")),
            3 => (start..text.floor_char_boundary(start + self.below(8)), String::new()),
            4 => (line_start..line_end, String::new()),
            5 => (line_start..line_start, lines[self.below(lines.len())].to_owned()),
            _ => (start..start, [" ", "\n", "1"][self.below(3)].to_owned()),
        };
        Edit { range, insert }
    }
}

fn run_series(language: Language, original: &str, pieces: &str, seeds: u64) {
    let pieces: Vec<_> = pieces.split(' ').collect();
    let (mut broken, mut working, mut tokens, mut parsed) = (0, 0, 0, 0);
    for seed in 0..seeds {
        let mut random = Random(seed);
        let mut document = Document::new(language);
        document.set_known_globals(GLOBALS);
        retype(&mut document, original);
        let mut last_good = original.to_owned();
        for _ in 0..40 {
            if document.program().is_some() {
                last_good = document.text().to_owned();
            }
            if document.text() != last_good && random.below(3) == 0 {
                retype(&mut document, &last_good);
            } else {
                let mut edits: Vec<_> =
                    (0..=random.below(4) / 2).map(|_| random.edit(document.text(), &pieces)).collect();
                edits.sort_by_key(|edit| edit.range.start);
                document.edit(&edits);
            }
            assert_equals_fresh(&mut document, language);
            *if document.program().is_some() { &mut working } else { &mut broken } += 1;
            tokens += document.stats().tokens;
            parsed += document.stats().tokens_parsed;
        }
    }
    assert!(broken * 5 > working && working * 5 > broken, "{broken} broken and {working} working versions");
    assert!(parsed * 3 < tokens * 2, "{parsed} of {tokens} tokens were parsed again");
}

#[test]
fn javascript() {
    run_series(Language::JavaScript, include_str!("programs/tour.js"), JAVASCRIPT_PIECES, 25);
}

#[test]
fn block_language() {
    run_series(Language::Par, include_str!("programs/tickets.par"), PAR_PIECES, 25);
}
