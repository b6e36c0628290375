//! The global functions that escape text for addresses.

use std::fmt::Write;

use crate::builtins::support::{new_string, new_text};
use crate::builtins::table::declare;
use crate::machine::native::Call;
use crate::store::{Abrupt, Completion, ErrorKind, Store};
use crate::unicode::push_code_point;

/// The characters that give an address its structure.
const RESERVED: &str = ";/?:@&=+$,#";

declare! {
    "global.encodeURI"(1) => |store, call| encode(store, call, RESERVED),
    "global.encodeURIComponent"(1) => |store, call| encode(store, call, ""),
    "global.decodeURI"(1) => |store, call| decode(store, call, RESERVED),
    "global.decodeURIComponent"(1) => |store, call| decode(store, call, ""),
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

fn decoded(mut rest: &[u16], kept: &str) -> Option<Vec<u16>> {
    let byte = |escape: &[u16]| {
        let digit = |index: usize| char::from_u32((*escape.get(index)?).into())?.to_digit(16);
        (*escape.first()? == '%' as u16).then_some((digit(1)? * 16 + digit(2)?) as u8)
    };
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
