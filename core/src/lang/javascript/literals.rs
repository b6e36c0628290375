//! The values of literals and escaped names, from their text.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::float::parse_decimal;
use crate::lang::diagnostic::quoted;
use crate::lang::ir::{ExpressionKind, Text};
use crate::lang::lines;
use crate::regex::{Flags, Regex};

/// Reading a literal takes time quadratic in its length.
const MAX_DIGITS: usize = 10_000;

/// The code point and the length of the `XXXX` or `{X...}` after a `\u`.
pub fn unicode_escape(text: &str) -> Option<(u32, usize)> {
    let (digits, length) = match text.strip_prefix('{') {
        Some(rest) => {
            let count = rest.bytes().take_while(u8::is_ascii_hexdigit).count();
            (rest.get(..count).filter(|_| rest[count..].starts_with('}'))?, count + 2)
        }
        None => (text.get(..4)?, 4),
    };
    Some((hexadecimal(digits).filter(|&code| code <= 0x10ffff)?, length))
}

fn hexadecimal(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}

/// A word with its escapes read. The lexer has checked them.
pub fn name(word: &str) -> Cow<'_, str> {
    if !word.as_bytes().contains(&b'\\') {
        return word.into();
    }
    String::from_utf16_lossy(&cook(word, false).map(|cooked| cooked.text).unwrap_or_default()).into()
}

pub struct Cooked {
    pub text: Text,
    /// It has an escape such as `\1`, which strict mode and templates forbid.
    pub is_legacy: bool,
}

/// The value of the text between the quotes of a string or template. `None` if an escape is malformed.
pub fn cook(source: &str, is_template: bool) -> Option<Cooked> {
    let (mut units, mut is_legacy) = (Vec::with_capacity(source.len()), false);
    let mut rest = source;
    while let Some(at) = rest.find('\\') {
        push_text(&mut units, &rest[..at], is_template);
        let mut characters = rest[at + 1..].chars();
        let escape = characters.next()?;
        let after = characters.as_str();
        let (code, length) = match escape {
            'b' => (Some(8), 0),
            't' => (Some(9), 0),
            'n' => (Some(10), 0),
            'v' => (Some(11), 0),
            'f' => (Some(12), 0),
            'r' => (Some(13), 0),
            'x' => (Some(hexadecimal(after.get(..2)?)?), 2),
            'u' => unicode_escape(after).map(|(code, length)| (Some(code), length))?,
            '0' if !after.starts_with(|c: char| c.is_ascii_digit()) => (Some(0), 0),
            '0'..='7' => {
                let most = if escape <= '3' { 2 } else { 1 };
                let length = after.bytes().take(most).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
                is_legacy = true;
                (u32::from_str_radix(&rest[at + 1..at + 2 + length], 8).ok(), length)
            }
            _ if lines::is_break(escape) => (None, usize::from(escape == '\r' && after.starts_with('\n'))),
            _ => {
                is_legacy |= escape.is_ascii_digit();
                (Some(escape.into()), 0)
            }
        };
        match code.map(|code| (code, char::from_u32(code))) {
            Some((_, Some(c))) => units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
            Some((surrogate, None)) => units.push(surrogate as u16),
            None => {}
        }
        rest = &after[length..];
    }
    push_text(&mut units, rest, is_template);
    Some(Cooked { text: units.into(), is_legacy }).filter(|cooked| !(is_template && cooked.is_legacy))
}

/// A template's text as its tag sees it.
pub fn raw(source: &str) -> Text {
    let mut units = Vec::new();
    push_text(&mut units, source, true);
    units.into()
}

fn push_text(units: &mut Vec<u16>, text: &str, is_template: bool) {
    if is_template && text.contains('\r') {
        units.extend(text.replace("\r\n", "\n").replace('\r', "\n").encode_utf16());
    } else {
        units.extend(text.encode_utf16());
    }
}

/// A number or a BigInt, or the message for text that only starts like one.
pub fn number(source: &str, strict: bool) -> Result<ExpressionKind, String> {
    let has_leading_zero = matches!(source.as_bytes(), [b'0', b'0'..=b'9' | b'_', ..]);
    if let (false, Ok(small)) = (has_leading_zero, source.parse::<u32>()) {
        return Ok(ExpressionKind::Number(small.into()));
    } else if source.len() > MAX_DIGITS {
        return Err(format!("This number is longer than the limit of {MAX_DIGITS} digits."));
    }
    let value = read_number(source, has_leading_zero).ok_or_else(|| {
        let advice = match source.split_once('.') {
            Some((whole, rest)) if rest.starts_with(char::is_alphabetic) => {
                format!(" To use a property, write `({whole}).{rest}`.")
            }
            None if source.ends_with(char::is_alphabetic) => {
                " A name cannot start with a digit, and a product needs its `*`.".into()
            }
            _ => String::new(),
        };
        format!("{} is not a valid number.{advice}", quoted(source))
    })?;
    if strict && has_leading_zero {
        return Err("In strict mode and in classes, a number cannot start with 0. Octal is written `0o17`.".into());
    }
    Ok(value)
}

fn read_number(source: &str, has_leading_zero: bool) -> Option<ExpressionKind> {
    let (body, is_big) = source.strip_suffix('n').map_or((source, false), |body| (body, true));
    let (digits, radix) = match body.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&body[2..], 16),
        [b'0', b'o' | b'O', ..] => (&body[2..], 8),
        [b'0', b'b' | b'B', ..] => (&body[2..], 2),
        bytes if has_leading_zero && bytes.iter().all(|digit| matches!(digit, b'0'..=b'7')) => (body, 8),
        _ => (body, 10),
    };
    let is_digit = |c: char| c.is_digit(radix);
    let separates = |(at, _)| digits[..at].ends_with(is_digit) && digits[at + 1..].starts_with(is_digit);
    let whole_part = digits.split(['.', 'e', 'E']).next()?;
    if !digits.match_indices('_').all(separates) || (has_leading_zero && (is_big || whole_part.contains('_'))) {
        return None;
    }
    let digits = digits.replace('_', "");
    if radix == 10 && !is_big {
        return parse_decimal(&digits).map(ExpressionKind::Number);
    }
    let integer = BigInt::parse_bytes(digits.as_bytes(), radix).filter(|_| digits.chars().all(is_digit))?;
    if is_big { Some(ExpressionKind::BigInt(integer)) } else { integer.to_f64().map(ExpressionKind::Number) }
}

/// A regular expression literal, or the message for one that is malformed.
pub fn regexp(source: &str) -> Result<ExpressionKind, String> {
    let (pattern, flags) = source[1..].rsplit_once('/').unwrap_or_default();
    if flags.contains('v') {
        return Err("The flag v of regular expressions is not supported. Use u instead.".into());
    }
    let options = Flags::parse(flags).ok_or_else(|| format!("Invalid regular expression flags {}.", quoted(flags)))?;
    let pattern: Vec<u16> = pattern.encode_utf16().collect();
    Regex::new(&pattern, options)
        .map_err(|fault| format!("Invalid regular expression {}: {fault}.", quoted(source)))?;
    Ok(ExpressionKind::RegExp { pattern: pattern.into(), flags: flags.encode_utf16().collect() })
}
