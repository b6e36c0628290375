//! Code points: their place in UTF-16 text that may hold lone surrogates, and their properties.

use std::sync::LazyLock;

/// Each is a prefix, names and encoded ranges, as `build_properties.rs` writes them.
const PROPERTIES: &[(&str, &str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/properties.rs"));

/// The first and last code point of each range.
pub type Ranges = Vec<(u32, u32)>;

const LEADS: std::ops::Range<u16> = 0xd800..0xdc00;
const TRAILS: std::ops::Range<u16> = 0xdc00..0xe000;

/// The code point of a surrogate pair.
#[inline]
pub fn joined(lead: u16, trail: u16) -> Option<u32> {
    (LEADS.contains(&lead) && TRAILS.contains(&trail))
        .then(|| 0x10000 + (u32::from(lead - LEADS.start) << 10) + u32::from(trail - TRAILS.start))
}

/// The code point that starts at `index`, and how many units it takes.
#[inline]
pub fn code_point_at(units: &[u16], index: usize) -> Option<(u32, usize)> {
    let unit = *units.get(index)?;
    Some(units.get(index + 1).and_then(|&next| joined(unit, next)).map_or((unit.into(), 1), |point| (point, 2)))
}

/// The code point that ends at `index`, and how many units it takes.
pub fn code_point_before(units: &[u16], index: usize) -> Option<(u32, usize)> {
    let (&unit, earlier) = units.get(..index)?.split_last()?;
    Some(earlier.last().and_then(|&lead| joined(lead, unit)).map_or((unit.into(), 1), |point| (point, 2)))
}

pub fn push_code_point(units: &mut Vec<u16>, point: u32) {
    match char::from_u32(point) {
        Some(character) => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
        None => units.push(point as u16),
    }
}

/// The numbers of a table that the build script packed, seven bits to a byte.
pub fn packed_numbers(bytes: &[u8]) -> impl Iterator<Item = u32> {
    let number = |bytes: &[u8]| bytes.iter().rev().fold(0, |sum, byte| sum << 7 | u32::from(byte & 127));
    bytes.split_inclusive(|&byte| byte < 128).map(number)
}

/// The ranges are in order.
pub fn contains(ranges: &[(u32, u32)], point: u32) -> bool {
    ranges.get(ranges.partition_point(|range| range.1 < point)).is_some_and(|range| range.0 <= point)
}

pub fn property(prefix: &str, name: &str) -> Option<Ranges> {
    let (.., bytes) =
        PROPERTIES.iter().find(|(own, names, _)| *own == prefix && names.split(',').any(|other| other == name))?;
    let mut ends = packed_numbers(bytes).scan(0, |end, distance| {
        *end += distance;
        Some(*end)
    });
    Some(std::iter::from_fn(|| ends.next().zip(ends.next())).collect())
}

static ID_START: LazyLock<Ranges> = LazyLock::new(|| property("", "ID_Start").unwrap_or_default());
static ID_CONTINUE: LazyLock<Ranges> = LazyLock::new(|| property("", "ID_Continue").unwrap_or_default());
static UNSEEN: LazyLock<Ranges> = LazyLock::new(|| property("width=", "0").unwrap_or_default());
static WIDE: LazyLock<Ranges> = LazyLock::new(|| property("width=", "2").unwrap_or_default());

/// Whether a JavaScript name can begin with it.
#[inline]
pub fn starts_name(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_alphabetic() || c == '$' || c == '_' } else { contains(&ID_START, c.into()) }
}

#[inline]
pub fn continues_name(c: char) -> bool {
    if c.is_ascii() {
        c.is_ascii_alphanumeric() || c == '$' || c == '_'
    } else {
        contains(&ID_CONTINUE, c.into()) || c == '\u{200c}' || c == '\u{200d}'
    }
}

/// The columns that a terminal gives it.
pub fn width(character: char) -> usize {
    match character {
        ' '..='~' => 1,
        _ if contains(&UNSEEN, character.into()) => 0,
        _ => 1 + usize::from(contains(&WIDE, character.into())),
    }
}
