//! Finds where comments, words and literals end, and keeps track of how far it had to look.

use std::cell::Cell;

use super::literals;
use crate::lang::lines;
use crate::unicode::{continues_name, starts_name};

/// A literal's end, or `Err` with where to go on if it has none.
pub type End = Result<usize, usize>;

pub struct Scanner<'a> {
    pub text: &'a str,
    examined: Cell<usize>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, examined: Cell::new(0) }
    }

    pub fn examined(&self) -> usize {
        self.examined.get()
    }

    /// Notes that the byte at `at` was looked at.
    pub fn saw(&self, at: usize) -> usize {
        self.examined.set(self.examined.get().max(at + 1));
        at
    }

    /// Zero past the end.
    pub fn byte(&self, at: usize) -> u8 {
        self.text.as_bytes().get(self.saw(at)).copied().unwrap_or(0)
    }

    /// Edits never split a character, so looking at its first byte is looking at all of it.
    pub fn character(&self, at: usize) -> Option<char> {
        self.text.get(self.saw(at)..)?.chars().next()
    }

    pub fn has(&self, at: usize, expected: &str) -> bool {
        expected.bytes().enumerate().all(|(index, byte)| self.byte(at + index) == byte)
    }

    pub fn line_end(&self, at: usize) -> usize {
        self.saw(lines::end(self.text, at))
    }

    fn bytes_while(&self, at: usize, belongs: impl Fn(u8) -> bool) -> usize {
        self.saw(at + self.text.as_bytes()[at..].iter().take_while(|&&byte| belongs(byte)).count())
    }

    /// Passes white space and comments. Gives the start of the next token, and whether a line ended before it.
    pub fn skip_blanks(&self, from: usize) -> (usize, bool) {
        let (mut at, mut new_line) = (from, false);
        loop {
            match self.byte(at) {
                b' ' | b'\t' | 0x0b | 0x0c => at += 1,
                b'\n' | b'\r' => (at, new_line) = (at + 1, true),
                b'/' if self.byte(at + 1) == b'/' => at = self.line_end(at),
                b'/' if self.byte(at + 1) == b'*' => {
                    let Some(length) = self.text[at + 2..].find("*/") else {
                        self.saw(self.text.len());
                        return (at, new_line);
                    };
                    new_line |= !lines::is_one_line(self.text, at..at + 2 + length);
                    at += length + 4;
                }
                b'<' if self.has(at, "<!--") => at = self.line_end(at),
                b'-' if (new_line || from == 0) && self.has(at, "-->") => at = self.line_end(at),
                b'#' if matches!(&self.text[..at], "" | "\u{feff}") && self.has(at, "#!") => at = self.line_end(at),
                0x80.. => match self.character(at) {
                    Some(c) if c == '\u{feff}' || (c.is_whitespace() && c != '\u{85}') => {
                        (at, new_line) = (at + c.len_utf8(), new_line || lines::is_break(c));
                    }
                    _ => return (at, new_line),
                },
                _ => return (at, new_line),
            }
        }
    }

    /// The end of the word at `start`, which is `start` if there is none, and whether it has an escape.
    pub fn word(&self, start: usize) -> (usize, bool) {
        let (mut at, mut escaped) = (start, false);
        if self.byte(start).is_ascii_digit() {
            return (start, false);
        }
        loop {
            at = self.bytes_while(at, |byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$');
            let next = match self.byte(at) {
                b'\\' => self.escaped_character(at),
                0x80.. => self.character(at).map(|c| (c, at + c.len_utf8())),
                _ => None,
            };
            match next.filter(|&(c, _)| if at == start { starts_name(c) } else { continues_name(c) }) {
                Some((_, end)) => (at, escaped) = (end, escaped || self.byte(at) == b'\\'),
                None => return (at, escaped),
            }
        }
    }

    fn escaped_character(&self, at: usize) -> Option<(char, usize)> {
        let digits = Some(at + 2).filter(|_| self.byte(at + 1) == b'u')?;
        self.bytes_while(digits, |byte| byte.is_ascii_hexdigit() || byte == b'{');
        let (code, length) = literals::unicode_escape(&self.text[digits..])?;
        Some((char::from_u32(code)?, digits + length))
    }

    /// Takes in any letters that follow, so that lowering can reject the whole.
    pub fn number(&self, start: usize) -> usize {
        let digits = |at| self.bytes_while(at, |byte| byte.is_ascii_digit() || byte == b'_');
        let mut at = digits(start);
        let whole = &self.text.as_bytes()[start..at];
        let is_octal = matches!(whole, [b'0', _, ..]) && whole.iter().all(|digit| matches!(digit, b'0'..=b'7'));
        if !is_octal && self.byte(at) == b'.' {
            at = digits(at + 1);
        }
        if matches!(self.byte(at), b'e' | b'E') && matches!(self.byte(at + 1), b'+' | b'-') {
            at += 2;
        }
        self.name_characters(at)
    }

    fn name_characters(&self, mut at: usize) -> usize {
        while let Some(c) = self.character(at).filter(|&c| continues_name(c)) {
            at += c.len_utf8();
        }
        at
    }

    pub fn string(&self, start: usize) -> End {
        let quote = self.byte(start);
        let mut at = start + 1;
        loop {
            at = self.bytes_while(at, |byte| byte != quote && !matches!(byte, b'\\' | b'\n' | b'\r'));
            match self.byte(at) {
                b'\\' if self.has(at + 1, "\r\n") => at += 3,
                b'\\' => at = self.text.len().min(at + 2),
                byte if byte == quote => return Ok(at + 1),
                _ => return Err(at),
            }
        }
    }

    /// From a backquote or `}`, to just past the next backquote or `${`.
    pub fn template(&self, start: usize) -> End {
        let mut at = start + 1;
        loop {
            at = self.bytes_while(at, |byte| !matches!(byte, b'`' | b'\\' | b'$'));
            match self.byte(at) {
                b'`' => return Ok(at + 1),
                b'$' if self.byte(at + 1) == b'{' => return Ok(at + 2),
                b'$' => at += 1,
                b'\\' => at = self.text.len().min(at + 2),
                _ => return Err(self.line_end(start)),
            }
        }
    }

    pub fn regexp(&self, start: usize) -> End {
        let (mut in_class, mut escaped) = (false, false);
        for (index, c) in self.text[start + 1..].char_indices().take_while(|&(_, c)| !lines::is_break(c)) {
            match c {
                _ if escaped => escaped = false,
                '\\' => escaped = true,
                '[' | ']' => in_class = c == '[',
                '/' if !in_class => return Ok(self.name_characters(start + index + 2)),
                _ => {}
            }
        }
        Err(self.line_end(start))
    }
}
