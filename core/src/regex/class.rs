//! Sets of characters, and which characters count as the same when case is ignored.

use std::sync::OnceLock;

use crate::sorting::Sort;
use crate::unicode::{self, Ranges, contains};

const LAST: u32 = char::MAX as u32;

pub const LINE_ENDS: [(u32, u32); 3] = [(0x0a, 0x0a), (0x0d, 0x0d), (0x2028, 0x2029)];
pub const DIGITS: [(u32, u32); 1] = [(0x30, 0x39)];
pub const WORD: [(u32, u32); 4] = [(0x30, 0x39), (0x41, 0x5a), (0x5f, 0x5f), (0x61, 0x7a)];
/// They fold to `s` and `k`, so they are word characters under the flags `iu`.
pub const FOLDED_INTO_WORD: [(u32, u32); 2] = [(0x17f, 0x17f), (0x212a, 0x212a)];
#[rustfmt::skip]
pub const SPACES: [(u32, u32); 10] = [
    (0x09, 0x0d), (0x20, 0x20), (0xa0, 0xa0), (0x1680, 0x1680), (0x2000, 0x200a), (0x2028, 0x2029), (0x202f, 0x202f),
    (0x205f, 0x205f), (0x3000, 0x3000), (0xfeff, 0xfeff),
];

/// In order and apart.
fn merged(mut ranges: Ranges) -> Ranges {
    ranges.order();
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + 1;
        kept.1 = if touches { kept.1.max(next.1) } else { kept.1 };
        touches
    });
    ranges
}

pub fn complement(ranges: Ranges) -> Ranges {
    let (mut gaps, mut next) = (Vec::new(), 0);
    for (first, last) in merged(ranges).into_iter().chain([(LAST + 1, LAST + 1)]) {
        gaps.extend((next < first).then(|| (next, first - 1)));
        next = last + 1;
    }
    gaps
}

/// What stands between the braces of `\p{…}`.
pub fn property(text: &str) -> Option<Ranges> {
    let (prefixes, name): (&[&str], _) = match text.split_once('=') {
        None => (&["", "gc="], text),
        Some(("gc" | "General_Category", name)) => (&["gc="], name),
        Some(("sc" | "Script", name)) => (&["sc="], name),
        Some(("scx" | "Script_Extensions", name)) => (&["scx="], name),
        Some(_) => return None,
    };
    prefixes.iter().find_map(|prefix| unicode::property(prefix, name))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Matters,
    /// The flag `i`
    Upper,
    /// The flags `iu`
    Folded,
}

fn only(mut characters: impl Iterator<Item = char>) -> Option<char> {
    characters.next().filter(|_| characters.next().is_none())
}

impl Case {
    /// The one character that stands for all that count as this one.
    #[inline]
    pub fn canonical(self, point: u32) -> u32 {
        let Some(character) = char::from_u32(point).filter(|_| self != Case::Matters) else { return point };
        let upper = only(character.to_uppercase()).unwrap_or(character);
        match self {
            Case::Folded if character != 'ı' => only(upper.to_lowercase()).unwrap_or(character).into(),
            _ if upper.is_ascii() && !character.is_ascii() => point,
            _ => upper.into(),
        }
    }

    /// The characters that another one stands for, in order.
    fn variants(self) -> &'static [u32] {
        const LAST_WITH_CASE: u32 = 0x1e943;
        static VARIANTS: [OnceLock<Vec<u32>>; 3] = [const { OnceLock::new() }; 3];
        VARIANTS[self as usize]
            .get_or_init(|| (0..=LAST_WITH_CASE).filter(|&point| self.canonical(point) != point).collect())
    }
}

/// What one character of the text is tested against.
pub struct Class {
    /// The answers for ASCII.
    ascii: [u64; 2],
    ranges: Ranges,
    negated: bool,
    case: Case,
}

impl Class {
    pub fn new(ranges: Ranges, negated: bool, case: Case) -> Class {
        let mut ranges = merged(ranges);
        if case != Case::Matters {
            let members = ranges.iter().flat_map(|&(first, last)| {
                let variants = if last < 128 { &[][..] } else { case.variants() };
                let beyond_ascii =
                    variants[variants.partition_point(|&point| point < first.max(128))..].iter().copied();
                (first..=last.min(127)).chain(beyond_ascii.take_while(move |&point| point <= last))
            });
            let canonical = members.map(|point| case.canonical(point)).map(|point| (point, point));
            ranges = merged(canonical.chain(ranges.iter().copied()).collect());
        }
        let bits = |&(first, last): &(u32, u32)| u128::MAX << first & u128::MAX >> (127 - last.min(127));
        let mut ascii = ranges.iter().take_while(|range| range.0 < 128).map(bits).fold(0, |all, bits| all | bits);
        if case != Case::Matters {
            ascii |= (ascii & bits(&(0x41, 0x5a))) << 32 | (ascii & bits(&(0x61, 0x7a))) >> 32;
        }
        let ascii = if negated { !ascii } else { ascii };
        Class { ascii: [ascii as u64, (ascii >> 64) as u64], ranges, negated, case }
    }

    fn search(&self, point: u32) -> bool {
        contains(&self.ranges, self.case.canonical(point)) != self.negated
    }

    #[inline]
    pub fn accepts(&self, point: u32) -> bool {
        self.ascii.get(point as usize / 64).map_or_else(|| self.search(point), |bits| bits >> (point % 64) & 1 == 1)
    }
}
