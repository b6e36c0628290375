//! Code points in UTF-16 text that may hold lone surrogates.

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
