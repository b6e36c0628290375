//! New strings from old: case, padding, trimming, repetition and normal forms.

use super::{part, this_string, this_whole_string};
use crate::builtins::intrinsics::to_integer;
use crate::builtins::support::{new_string, text_of};
use crate::machine::native::Call;
use crate::normalization::{Form, normalized};
use crate::store::{Completion, ErrorKind, Store, atom, is_space};
use crate::value::{Atom, Value};

/// Converts each stretch of proper text, and keeps the lone surrogates between them.
fn map_text(store: &mut Store, string: Atom, convert: fn(&str) -> String) -> Completion {
    store.charge(2 * store.units(string).len())?;
    let (mut units, mut stretch) = (Vec::with_capacity(store.units(string).len()), String::new());
    for character in char::decode_utf16(store.units(string).iter().copied()) {
        match character {
            Ok(character) => stretch.push(character),
            Err(lone) => {
                units.extend(convert(&std::mem::take(&mut stretch)).encode_utf16().chain([lone.unpaired_surrogate()]))
            }
        }
    }
    units.extend(convert(&stretch).encode_utf16());
    new_string(store, &units)
}

fn change_case(store: &mut Store, string: Atom, ascii: fn(&u8) -> u8, convert: fn(&str) -> String) -> Completion {
    match *store.units(string) {
        [unit @ 0..128] => Ok(Value::string(store.unit(ascii(&(unit as u8)).into()))),
        ref units if units.iter().all(|&unit| unit < 128) => {
            new_string(store, &units.iter().map(|&unit| ascii(&(unit as u8)).into()).collect::<Vec<_>>())
        }
        _ => map_text(store, string, convert),
    }
}

pub fn lower(store: &mut Store, call: Call, method: &str) -> Completion {
    let string = this_whole_string(store, call, method)?;
    change_case(store, string, u8::to_ascii_lowercase, str::to_lowercase)
}

pub fn upper(store: &mut Store, call: Call, method: &str) -> Completion {
    let string = this_whole_string(store, call, method)?;
    change_case(store, string, u8::to_ascii_uppercase, str::to_uppercase)
}

pub fn normalize(store: &mut Store, call: Call) -> Completion {
    /// The longest decomposition of one character.
    const MOST_GROWTH: usize = 18;
    let string = this_string(store, call, "normalize")?;
    let form = match call.argument(0) {
        Value::UNDEFINED => "NFC".into(),
        form => text_of(store, form)?,
    };
    let convert: fn(&str) -> String = match form.as_str() {
        "NFC" => |text| normalized(text, Form::Nfc),
        "NFD" => |text| normalized(text, Form::Nfd),
        "NFKC" => |text| normalized(text, Form::Nfkc),
        "NFKD" => |text| normalized(text, Form::Nfkd),
        _ => return Err(store.throw(ErrorKind::Range, "The normalization form should be one of NFC, NFD, NFKC, NFKD.")),
    };
    store.check_memory(2 * MOST_GROWTH * store.units(string).len())?;
    map_text(store, string, convert)
}

pub fn trim(store: &mut Store, call: Call, method: &str) -> Completion {
    let string = this_string(store, call, method)?;
    let units = store.units(string);
    let is_blank = |unit: &&u16| char::from_u32((**unit).into()).is_some_and(is_space);
    let before = if method == "trimEnd" { 0 } else { units.iter().take_while(is_blank).count() };
    let after = if method == "trimStart" { 0 } else { units[before..].iter().rev().take_while(is_blank).count() };
    let range = before..units.len() - after;
    store.charge((before + after) / 4)?;
    part(store, string, range)
}

/// The string repeated up to this length.
fn cycled(store: &mut Store, string: Atom, length: usize) -> Completion<Atom> {
    store.check_string_length(length)?;
    store.charge(length / 8)?;
    let filler = &store.units(string)[..length.min(store.units(string).len())];
    let units = filler.repeat(length.div_ceil(filler.len().max(1)));
    Ok(store.intern(&units[..length]))
}

pub fn repeat(store: &mut Store, call: Call) -> Completion {
    let (string, count) = (this_string(store, call, "repeat")?, to_integer(store, call.argument(0))?);
    if count < 0.0 || count.is_infinite() {
        let message = format!("Invalid count value: {}", store.describe(call.argument(0)));
        return Err(store.throw(ErrorKind::Range, &message));
    }
    cycled(store, string, store.units(string).len().saturating_mul(count as usize)).map(Value::string)
}

pub fn pad(store: &mut Store, call: Call, method: &str) -> Completion {
    let string = this_string(store, call, method)?;
    let missing = (to_integer(store, call.argument(0))? as usize).saturating_sub(store.units(string).len());
    let filler = match call.argument(1) {
        _ if missing == 0 => atom::EMPTY,
        Value::UNDEFINED => store.unit(' ' as u16),
        filler => store.to_string(filler)?,
    };
    let padding = if filler == atom::EMPTY { filler } else { cycled(store, filler, missing)? };
    if method == "padStart" { store.concat(padding, string) } else { store.concat(string, padding) }.map(Value::string)
}
