//! Primitives and keys.

use std::fmt::Write;

use super::Inspector;
use crate::store::{Completion, Key};
use crate::value::{Unpacked, Value};

const MAX_STRING_LENGTH: usize = 10_000;
/// A string this short is never split at its line ends.
const SHORT_STRING: usize = 16;

/// Such as `... 3 more items`.
pub fn more(count: usize, noun: &str) -> String {
    format!("... {count} more {noun}{}", plural(count))
}

pub fn plural(count: usize) -> &'static str {
    if count == 1 { "" } else { "s" }
}

fn escaped(units: &[u16], quote: char) -> String {
    let mut text = String::with_capacity(units.len());
    for character in char::decode_utf16(units.iter().copied()) {
        let _ = match character {
            Ok('\u{8}') => text.write_str("\\b"),
            Ok('\u{c}') => text.write_str("\\f"),
            Ok(character @ ('\t' | '\n' | '\r' | '\\')) => write!(text, "{}", character.escape_default()),
            Ok(character) if character == quote => write!(text, "\\{quote}"),
            Ok(character) if character.is_control() => write!(text, "\\x{:02X}", u32::from(character)),
            Ok(character) => text.write_char(character),
            Err(lone) => write!(text, "\\u{:x}", lone.unpaired_surrogate()),
        };
    }
    text
}

/// In the first kind of quotes that the string does not contain.
fn quoted(units: &[u16]) -> String {
    let has = |character: char| units.contains(&(character as u16));
    let quote = match (has('\''), has('"')) {
        (true, false) => '"',
        (true, true) if !has('`') && !units.windows(2).any(|pair| pair == ['$' as u16, '{' as u16]) => '`',
        _ => '\'',
    };
    format!("{quote}{}{quote}", escaped(units, quote))
}

impl Inspector<'_> {
    pub(super) fn primitive(&mut self, value: Value) -> Completion<String> {
        Ok(match value.unpack() {
            Unpacked::String(string) => self.string(self.store.units(string)),
            Unpacked::Number(number) if number == 0.0 && number.is_sign_negative() => "-0".into(),
            Unpacked::BigInt(_) => {
                let digits = self.store.to_string(value)?;
                self.store.text(digits) + "n"
            }
            _ => self.store.describe(value),
        })
    }

    fn string(&self, units: &[u16]) -> String {
        let (shown, rest) = units.split_at(units.len().min(MAX_STRING_LENGTH));
        let text = if shown.len() > SHORT_STRING && shown.len() + self.indentation + 4 > self.options.line_length {
            let lines: Vec<_> = shown.split_inclusive(|&unit| unit == '\n' as u16).map(quoted).collect();
            lines.join(&self.indented(" +\n  "))
        } else {
            quoted(shown)
        };
        if rest.is_empty() { text } else { text + &more(rest.len(), "character") }
    }

    pub(super) fn key(&mut self, key: Key, enumerable: bool) -> String {
        let text = self.store.key_text(key);
        let Some(atom) = key.as_atom() else {
            return if enumerable { format!("'{text}'") } else { format!("[{text}]") };
        };
        let is_name = text.starts_with(|first: char| !first.is_ascii_digit())
            && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        if text == "__proto__" {
            "['__proto__']".into()
        } else if !enumerable || self.store.symbol_kind(atom).is_some() {
            format!("[{}]", escaped(&text.encode_utf16().collect::<Vec<_>>(), '\''))
        } else if is_name {
            text
        } else {
            quoted(self.store.units(atom))
        }
    }
}
