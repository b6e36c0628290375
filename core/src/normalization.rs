//! The four Unicode normalization forms, on tables that are packed to keep the WASM small and unpacked at first use.

use std::sync::LazyLock;

use crate::sorting::Sort;
use crate::unicode::packed_numbers;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Nfc,
    Nfd,
    Nfkc,
    Nfkd,
}

struct Tables {
    /// Each combining mark's class.
    classes: Table,
    canonical: Table,
    /// Only where it differs from the canonical decomposition.
    compatible: Table,
    /// For a first character, each second one and then what the two compose to.
    pairs: Table,
}

static TABLES: LazyLock<Tables> = LazyLock::new(|| {
    let packed: [&[u8]; 4] = include!(concat!(env!("OUT_DIR"), "/normalization.rs"));
    let [classes, canonical, compatible, pairs] = packed.map(Table::unpack);
    Tables { classes, canonical, compatible, pairs }
});

/// Sorted rows of a code point and then its values.
struct Table(Vec<Vec<u32>>);

impl Table {
    /// A packed row is the count of its values, and then each number's difference from the one above it, with the sign
    /// in the lowest bit.
    fn unpack(bytes: &[u8]) -> Table {
        let (mut numbers, mut rows, mut previous) = (packed_numbers(bytes), Vec::new(), Vec::<u32>::new());
        while let Some(count) = numbers.next() {
            let length = 1 + count as usize;
            previous.resize(previous.len().max(length), 0);
            for (above, number) in previous[..length].iter_mut().zip(&mut numbers) {
                *above = above.wrapping_add(number >> 1 ^ (number & 1).wrapping_neg());
            }
            rows.push(previous[..length].to_vec());
        }
        Table(rows)
    }

    fn get(&self, point: u32) -> Option<&[u32]> {
        self.0.binary_search_by_key(&point, |row| row[0]).ok().map(|index| &self.0[index][1..])
    }
}

/// A Hangul syllable is numbered by its leading consonant, its vowel and its trailing consonant, of which 0 is none.
mod hangul {
    use std::ops::Range;

    const SYLLABLES: Range<u32> = 0xac00..0xd7a4;
    const LEADS: Range<u32> = 0x1100..0x1113;
    const VOWELS: Range<u32> = 0x1161..0x1176;
    const TRAILS: Range<u32> = 0x11a8..0x11c3;
    const PER_VOWEL: u32 = TRAILS.end - TRAILS.start + 1;
    const PER_LEAD: u32 = (VOWELS.end - VOWELS.start) * PER_VOWEL;

    fn index(range: Range<u32>, point: u32) -> Option<u32> {
        range.contains(&point).then(|| point - range.start)
    }

    pub fn decompose(point: u32) -> Option<impl Iterator<Item = u32>> {
        let index = index(SYLLABLES, point)?;
        let trail = (index % PER_VOWEL).checked_sub(1).map(|trail| TRAILS.start + trail);
        Some([LEADS.start + index / PER_LEAD, VOWELS.start + index % PER_LEAD / PER_VOWEL].into_iter().chain(trail))
    }

    pub fn compose(first: u32, second: u32) -> Option<u32> {
        match index(SYLLABLES, first) {
            Some(syllable) => {
                index(TRAILS, second).filter(|_| syllable.is_multiple_of(PER_VOWEL)).map(|trail| first + 1 + trail)
            }
            None => Some(SYLLABLES.start + index(LEADS, first)? * PER_LEAD + index(VOWELS, second)? * PER_VOWEL),
        }
    }
}

pub fn is_combining_mark(character: char) -> bool {
    !character.is_ascii() && TABLES.classes.get(character.into()).is_some()
}

fn class(point: u32) -> u32 {
    TABLES.classes.get(point).map_or(0, |values| values[0])
}

pub fn normalized(text: &str, form: Form) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut points = decomposed(text, matches!(form, Form::Nfkc | Form::Nfkd));
    if matches!(form, Form::Nfc | Form::Nfkc) {
        points = composed(&points);
    }
    points.into_iter().filter_map(char::from_u32).collect()
}

fn decomposed(text: &str, compatible: bool) -> Vec<u32> {
    let mut points = Vec::with_capacity(text.len());
    for point in text.chars().map(u32::from) {
        let parts = TABLES.compatible.get(point).filter(|_| compatible).or_else(|| TABLES.canonical.get(point));
        match hangul::decompose(point) {
            Some(letters) => points.extend(letters),
            None => points.extend(parts.unwrap_or(&[point])),
        }
    }
    for marks in points.split_mut(|&point| class(point) == 0) {
        marks.order_by_key(|&mark| class(mark));
    }
    points
}

fn composed(points: &[u32]) -> Vec<u32> {
    let (mut result, mut starter) = (Vec::with_capacity(points.len()), None);
    for &point in points {
        // A mark of the same class or a higher one stands in the way of joining the starter.
        let is_open = |&at: &usize| at + 1 == result.len() || class(result[result.len() - 1]) < class(point);
        if let Some(at) = starter.filter(is_open)
            && let Some(whole) = compose(result[at], point)
        {
            result[at] = whole;
            continue;
        }
        if class(point) == 0 {
            starter = Some(result.len());
        }
        result.push(point);
    }
    result
}

fn compose(first: u32, second: u32) -> Option<u32> {
    let listed = || Some(TABLES.pairs.get(first)?.chunks(2).find(|pair| pair[0] == second)?[1]);
    hangul::compose(first, second).or_else(listed)
}

#[cfg(test)]
mod tests {
    use unicode_normalization::UnicodeNormalization;

    use super::*;

    fn check(text: &str) {
        assert_eq!(normalized(text, Form::Nfc), text.nfc().collect::<String>(), "{text:?}");
        assert_eq!(normalized(text, Form::Nfd), text.nfd().collect::<String>(), "{text:?}");
        assert_eq!(normalized(text, Form::Nfkc), text.nfkc().collect::<String>(), "{text:?}");
        assert_eq!(normalized(text, Form::Nfkd), text.nfkd().collect::<String>(), "{text:?}");
    }

    #[test]
    fn every_character_agrees_with_the_reference() {
        let characters = Vec::from_iter('\0'..'\u{30000}');
        characters.chunks(64).for_each(|some| check(&String::from_iter(some)));
        for character in '\0'..=char::MAX {
            assert_eq!(is_combining_mark(character), unicode_normalization::char::is_combining_mark(character));
        }
    }

    #[test]
    fn marks_in_any_order_agree_with_the_reference() {
        let alphabet =
            Vec::from_iter("aâ\u{301}\u{302}\u{323}\u{344}가각\u{1100}\u{1161}\u{11a7}\u{11a8}ｶﾞ\u{9c7}\u{9be}".chars());
        for number in 0..alphabet.len().pow(4) {
            check(&String::from_iter(
                (0..4).map(|place| alphabet[number / alphabet.len().pow(place) % alphabet.len()]),
            ));
        }
    }
}
