//! Reads one token of the block language.

use super::grammar::terminal;
use crate::lang::{lines, lookalikes};
use crate::syntax::{Lexeme, Probe, Terminal, Token};

pub fn lex(text: &str, position: usize, _: Probe) -> Lexeme {
    let start = skip_blanks(text, position);
    let (terminal, length, flawed) = match read(&text[start..]) {
        Some((terminal, length)) => (terminal, length, false),
        None => {
            let c = text[start..].chars().next().unwrap_or_default();
            let guess = lookalikes::plain_form(c).and_then(|(plain, _)| read(&plain));
            (guess.map_or(Terminal::INVALID, |(terminal, _)| terminal), c.len_utf8(), true)
        }
    };
    let (mut end, mut looked_at) = (start + length, start + length);
    if let Some(letter) = label_letter(terminal) {
        let label = skip_blanks(text, end);
        let label_end = label + word_length(&text[label..]);
        looked_at = skip_blanks(text, label_end);
        let number = text[label..label_end].strip_prefix(letter).filter(|number| !number.is_empty());
        // Before these it is a name that only looks like a label.
        let is_name = text[looked_at..].starts_with(['=', '(']);
        if !is_name && number.is_some_and(|number| number.bytes().all(|digit| digit.is_ascii_digit())) {
            end = label_end;
        }
    }
    Lexeme { token: Token { terminal, start, end }, examined: looked_at + 2, flawed }
}

fn skip_blanks(text: &str, mut at: usize) -> usize {
    loop {
        let rest = text[at..].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        at = text.len() - rest.len();
        if !(rest.starts_with("//") || rest.starts_with("#!")) {
            return at;
        }
        at = lines::end(text, at);
    }
}

fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())
}

/// The terminal at the start of `text`, and its length.
fn read(text: &str) -> Option<(Terminal, usize)> {
    Some(match text.as_bytes() {
        [] => (terminal!("END"), 0),
        [b'0'..=b'9', ..] => (terminal!("INTEGER"), text.bytes().take_while(u8::is_ascii_digit).count()),
        [b'|', b'|', ..] => (terminal!("||"), 2),
        [b'&', b'&', ..] => (terminal!("&&"), 2),
        [b'=' | b'!' | b'<' | b'>', b'=', ..] => (terminal!("COMPARISON"), 2),
        [b'<' | b'>', ..] => (terminal!("COMPARISON"), 1),
        [b'=', ..] => (terminal!("="), 1),
        [b'!', ..] => (terminal!("!"), 1),
        [b'+', ..] => (terminal!("+"), 1),
        [b'-', ..] => (terminal!("-"), 1),
        [b'*', ..] => (terminal!("*"), 1),
        [b';', ..] => (terminal!(";"), 1),
        [b'(', ..] => (terminal!("("), 1),
        [b')', ..] => (terminal!(")"), 1),
        [b'{', ..] => (terminal!("{"), 1),
        [b'}', ..] => (terminal!("}"), 1),
        _ if text.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
            let word = &text[..word_length(text)];
            let keyword = KEYWORDS.iter().find(|&&(_, spelling)| spelling == word);
            (keyword.map_or(terminal!("NAME"), |&(terminal, _)| terminal), word.len())
        }
        _ => return None,
    })
}

pub const KEYWORDS: [(Terminal, &str); 19] = [
    (terminal!("begin"), "begin"),
    (terminal!("end"), "end"),
    (terminal!("par"), "par"),
    (terminal!("rap"), "rap"),
    (terminal!("skip"), "skip"),
    (terminal!("call"), "call"),
    (terminal!("if"), "if"),
    (terminal!("then"), "then"),
    (terminal!("else"), "else"),
    (terminal!("fi"), "fi"),
    (terminal!("while"), "while"),
    (terminal!("do"), "do"),
    (terminal!("od"), "od"),
    (terminal!("var"), "var"),
    (terminal!("proc"), "proc"),
    (terminal!("func"), "func"),
    (terminal!("is"), "is"),
    (terminal!("return"), "return"),
    (terminal!("remove"), "remove"),
];

fn label_letter(terminal: Terminal) -> Option<char> {
    match terminal {
        terminal!("begin") => Some('b'),
        terminal!("par") => Some('a'),
        terminal!("proc") => Some('p'),
        terminal!("func") => Some('f'),
        terminal!("call") | terminal!("{") => Some('c'),
        _ => None,
    }
}
