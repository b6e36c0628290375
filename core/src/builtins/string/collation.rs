//! `localeCompare`, in English dictionary order: letters decide first, then accents, then case.

use super::this_string;
use crate::machine::native::Call;
use crate::normalization::{Form, is_combining_mark, normalized};
use crate::store::{Completion, Store};
use crate::value::Value;

/// In their order, which is before all other symbols, the digits and the letters.
const PUNCTUATION: &str = "\t\n\u{b}\u{c}\r _-–—,;:!¡?¿.'‘’\"“”()[]{}@*/\\&#%`^+<=>|~$";
/// The commonest accents, in their order.
const ACCENTS: &str =
    "\u{301}\u{300}\u{306}\u{302}\u{30c}\u{30a}\u{308}\u{30b}\u{303}\u{307}\u{338}\u{327}\u{328}\u{304}";

/// Weights at each level, to be compared in this order.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct SortKey {
    letters: Vec<(u8, u32)>,
    accents: Vec<u32>,
    capitals: Vec<bool>,
}

fn weight(character: char) -> (u8, u32) {
    match PUNCTUATION.find(character) {
        Some(place) => (0, place as u32),
        None => (1 + u8::from(character.is_alphanumeric()), character.into()),
    }
}

/// The letters that sort as others, though Unicode does not decompose them.
fn spelled_out(text: &str) -> String {
    const SPELLINGS: [(char, &str); 9] = [
        ('ß', "ss\u{335}"),
        ('æ', "a\u{335}e"),
        ('Æ', "A\u{335}E"),
        ('œ', "o\u{335}e"),
        ('Œ', "O\u{335}E"),
        ('ø', "o\u{338}"),
        ('Ø', "O\u{338}"),
        ('ł', "l\u{335}"),
        ('Ł', "L\u{335}"),
    ];
    match text.is_ascii() {
        true => text.to_owned(),
        false => SPELLINGS.iter().fold(normalized(text, Form::Nfd), |text, (from, to)| text.replace(*from, to)),
    }
}

fn sort_key(text: &str, numeric: bool) -> SortKey {
    let (mut key, text) = (SortKey::default(), spelled_out(text));
    let mut rest = text.as_str();
    while let Some(character) = rest.chars().next() {
        if numeric && character.is_ascii_digit() {
            let (number, after) = rest.split_at(rest.find(|digit: char| !digit.is_ascii_digit()).unwrap_or(rest.len()));
            // A longer number is larger, so its length goes first.
            let digits = number.trim_start_matches('0');
            key.letters.extend([weight('0'), (0, digits.len() as u32)].into_iter().chain(digits.chars().map(weight)));
            rest = after;
            continue;
        }
        rest = &rest[character.len_utf8()..];
        if is_combining_mark(character) {
            key.accents.push(ACCENTS.find(character).map_or(character.into(), |place| 1 + place as u32));
        } else if !character.is_control() || character.is_whitespace() {
            key.letters.extend(character.to_lowercase().map(weight));
            key.accents.push(0);
            key.capitals.push(character.is_uppercase());
        }
    }
    key
}

pub fn locale_compare(store: &mut Store, call: Call) -> Completion {
    let strings = [this_string(store, call, "localeCompare")?, store.to_string(call.argument(0))?];
    let cost = |unit: &u16| if *unit < 128 { 2 } else { 16 };
    store.reserve(strings.iter().flat_map(|&string| store.units(string)).map(cost).sum())?;
    let mut option = |name: &str| {
        let key = store.key(name);
        call.argument(2).as_object().and_then(|options| store.get_data(options, key)).unwrap_or(Value::UNDEFINED)
    };
    let (numeric, sensitivity) = (option("numeric").is_truthy(), option("sensitivity"));
    let sensitivity = store.describe(sensitivity);
    let [first, second] = strings.map(|string| {
        let mut key = sort_key(&store.text(string), numeric);
        if matches!(sensitivity.as_str(), "base" | "case") {
            key.accents.clear();
        }
        if matches!(sensitivity.as_str(), "base" | "accent") {
            key.capitals.clear();
        }
        key
    });
    Ok(Value::integer(first.cmp(&second) as i32))
}
