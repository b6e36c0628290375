//! The global functions that write text for addresses, as Base64 and as UTF-8.

use std::fmt::Write;
use std::ops::Range;

use crate::builtins::intrinsics::array_of;
use crate::builtins::support::{new_string, new_text, text_of};
use crate::builtins::table::declare;
use crate::machine::native::Call;
use crate::store::{Abrupt, Completion, ErrorKind, Store};
use crate::unicode::push_code_point;
use crate::value::Value;

/// The characters that give an address its structure.
const RESERVED: &str = ";/?:@&=+$,#";
const BASE64: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

declare! {
    "global.encodeURI"(1) => |store, call| encode(store, call, RESERVED),
    "global.encodeURIComponent"(1) => |store, call| encode(store, call, ""),
    "global.decodeURI"(1) => |store, call| decode(store, call, RESERVED),
    "global.decodeURIComponent"(1) => |store, call| decode(store, call, ""),
    "global.escape"(1) => escape,
    "global.unescape"(1) => unescape,
    // These two give `undefined` for text that they cannot take.
    "toBase64"(1) => |store, call| convert(store, call, to_base64),
    "fromBase64"(1) => |store, call| convert(store, call, from_base64),
    "toUtf8"(1) => |store, call| {
        let text = text_of(store, call.argument(0))?;
        store.reserve(text.len())?;
        array_of(store, &text.bytes().map(|byte| Value::integer(byte.into())).collect::<Vec<_>>())
    },
}

fn convert(store: &mut Store, call: Call, conversion: fn(&str) -> Option<String>) -> Completion {
    let text = text_of(store, call.argument(0))?;
    store.charge(2 * text.len())?;
    conversion(&text).map_or(Ok(Value::UNDEFINED), |converted| new_text(store, &converted))
}

/// The same bits in digits of another width, dropping what is left over.
fn regrouped(digits: &[u8], from: usize, to: usize) -> impl Iterator<Item = u8> {
    let bit = move |place: usize| digits[place / from] >> (from - 1 - place % from) & 1;
    (0..digits.len() * from / to).map(move |digit| (digit * to..).take(to).fold(0, |sum, place| sum << 1 | bit(place)))
}

fn to_base64(text: &str) -> Option<String> {
    let mut bytes: Vec<u8> = text.chars().map(|character| u8::try_from(character).ok()).collect::<Option<_>>()?;
    let padding = bytes.len().next_multiple_of(3) - bytes.len();
    bytes.resize(bytes.len() + padding, 0);
    let digits = regrouped(&bytes, 8, 6).take(bytes.len() / 3 * 4 - padding);
    Some(digits.map(|digit| char::from(BASE64[usize::from(digit)])).collect::<String>() + &"=".repeat(padding))
}

fn from_base64(text: &str) -> Option<String> {
    let text: String = text.split_ascii_whitespace().collect();
    let unpadded = text.strip_suffix("==").or(text.strip_suffix('=')).filter(|_| text.len().is_multiple_of(4));
    let digit = |byte: u8| BASE64.iter().position(|&other| other == byte).map(|digit| digit as u8);
    let digits: Vec<u8> = unpadded.unwrap_or(&text).bytes().map(digit).collect::<Option<_>>()?;
    (digits.len() % 4 != 1).then(|| regrouped(&digits, 6, 8).map(char::from).collect())
}

fn malformed(store: &mut Store) -> Abrupt {
    store.throw(ErrorKind::Uri, "URI malformed")
}

fn encode(store: &mut Store, call: Call, kept: &str) -> Completion {
    let string = store.to_string(call.argument(0))?;
    store.reserve(store.units(string).len())?;
    let text = String::from_utf16(store.units(string)).map_err(|_| malformed(store))?;
    let mut encoded = String::new();
    for byte in text.bytes() {
        let is_kept = byte.is_ascii_alphanumeric() || b"-_.!~*'()".contains(&byte) || kept.as_bytes().contains(&byte);
        let _ = if is_kept { encoded.write_char(byte.into()) } else { write!(encoded, "%{byte:02X}") };
    }
    new_text(store, &encoded)
}

fn decode(store: &mut Store, call: Call, kept: &str) -> Completion {
    let string = store.to_string(call.argument(0))?;
    store.charge(store.units(string).len())?;
    let decoded = decoded(store.units(string), kept).ok_or_else(|| malformed(store))?;
    new_string(store, &decoded)
}

/// The value of the hexadecimal digits at these places, if the text begins with a `%`.
fn escaped_unit(text: &[u16], digits: Range<usize>) -> Option<u16> {
    let add = |sum: u16, &digit: &u16| Some(sum * 16 + char::from_u32(digit.into())?.to_digit(16)? as u16);
    text.get(digits).filter(|_| text[0] == '%' as u16)?.iter().try_fold(0, add)
}

fn decoded(mut rest: &[u16], kept: &str) -> Option<Vec<u16>> {
    let byte = |escape: &[u16]| escaped_unit(escape, 1..3).map(|unit| unit as u8);
    let mut units = Vec::new();
    while let Some(&unit) = rest.first() {
        let mut length = 1;
        if unit == '%' as u16 && !kept.as_bytes().contains(&byte(rest)?) {
            length = 3 * byte(rest)?.leading_ones().max(1) as usize;
            let bytes: Vec<u8> = rest.get(..length)?.chunks(3).map(byte).collect::<Option<_>>()?;
            push_code_point(&mut units, str::from_utf8(&bytes).ok()?.chars().next()?.into());
        } else {
            units.push(unit);
        }
        rest = &rest[length..];
    }
    Some(units)
}

fn escape(store: &mut Store, call: Call) -> Completion {
    let string = store.to_string(call.argument(0))?;
    store.reserve(store.units(string).len())?;
    let mut escaped = String::new();
    for &unit in store.units(string) {
        let _ = match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii_alphanumeric() || b"@*_+-./".contains(&byte) => escaped.write_char(byte.into()),
            Ok(byte) => write!(escaped, "%{byte:02X}"),
            Err(_) => write!(escaped, "%u{unit:04X}"),
        };
    }
    new_text(store, &escaped)
}

fn unescape(store: &mut Store, call: Call) -> Completion {
    let string = store.to_string(call.argument(0))?;
    store.charge(store.units(string).len())?;
    let (mut rest, mut units) = (store.units(string), Vec::new());
    while let Some(&unit) = rest.first() {
        let digits = if rest.get(1) == Some(&('u' as u16)) { 2..6 } else { 1..3 };
        let escaped = escaped_unit(rest, digits.clone());
        units.push(escaped.unwrap_or(unit));
        rest = &rest[escaped.map_or(1, |_| digits.end)..];
    }
    new_string(store, &units)
}
