//! What follows a backslash in a pattern.

use super::Fault;
use super::class::{self, Case};
use super::parse::Parser;
use crate::unicode::{Ranges, continues_name, joined, starts_name};

pub enum Escape {
    One(u32),
    Many(Ranges),
}

impl Escape {
    pub fn ranges(self) -> Ranges {
        match self {
            Escape::One(point) => vec![(point, point)],
            Escape::Many(ranges) => ranges,
        }
    }
}

impl Parser<'_> {
    fn has_named_groups(&self) -> bool {
        self.all_names.iter().flatten().any(Option::is_some)
    }

    /// The group of a `\1` or `\k<name>`. In the first pass it does not matter which.
    pub fn reference(&mut self) -> Result<Option<usize>, Fault> {
        if (self.unicode || self.has_named_groups()) && self.eat("\\k") {
            let name = Some(if self.eat("<") { self.group_name()? } else { return Err("Invalid named reference") });
            let group = self.all_names.as_ref().map_or(Some(0), |names| names.iter().position(|other| *other == name));
            return group.map(Some).ok_or("Invalid named capture referenced");
        }
        Ok(self.maybe(|parser| {
            let group =
                (parser.eat("\\") && parser.peek() != Some('0')).then(|| parser.number(10, 1..usize::MAX))??;
            parser.all_names.as_ref().is_none_or(|names| (group as usize) < names.len()).then_some(group as usize)
        }))
    }

    /// After the `<`, and with the `>`.
    pub fn group_name(&mut self) -> Result<String, Fault> {
        let mut name = String::new();
        while name.is_empty() || !self.eat(">") {
            let point = if self.eat("\\u") { self.unicode_escape(true) } else { self.take(true) };
            let is_allowed = |&next: &char| if name.is_empty() { starts_name(next) } else { continues_name(next) };
            name.push(point.and_then(char::from_u32).filter(is_allowed).ok_or("Invalid capture group name")?);
        }
        Ok(name)
    }

    /// A character, or an escape that stands for characters.
    pub fn member(&mut self, in_class: bool) -> Result<Escape, Fault> {
        if !self.eat("\\") {
            return self.take(self.unicode).map(Escape::One).ok_or("Unterminated character class");
        }
        let letter = self.peek().ok_or("\\ at end of pattern")?;
        self.position += 1;
        let ranges = match letter.to_ascii_lowercase() {
            'd' => class::DIGITS.to_vec(),
            's' => class::SPACES.to_vec(),
            'w' if self.case() == Case::Folded => [&class::WORD[..], &class::FOLDED_INTO_WORD].concat(),
            'w' => class::WORD.to_vec(),
            'p' if self.unicode => self.property().ok_or("Invalid property name")?,
            _ => return self.escaped_character(letter, in_class).map(Escape::One),
        };
        Ok(Escape::Many(if letter.is_ascii_uppercase() { class::complement(ranges) } else { ranges }))
    }

    fn property(&mut self) -> Option<Ranges> {
        let mut name = String::new();
        self.eat("{").then_some(())?;
        while !self.eat("}") {
            name.push(char::from_u32(self.take(true)?)?);
        }
        class::property(&name)
    }

    /// The letter has been taken.
    fn escaped_character(&mut self, letter: char, in_class: bool) -> Result<u32, Fault> {
        let (after, next) = (self.position, self.peek().unwrap_or(' '));
        let is_control = next.is_ascii_alphabetic() || (in_class && !self.unicode && matches!(next, '0'..='9' | '_'));
        let known = match letter {
            'b' => Some(8),
            't' | 'n' | 'v' | 'f' | 'r' => "tnvfr".find(letter).map(|place| 9 + place as u32),
            'c' if is_control => self.take(false).map(|point| point % 32),
            'x' => self.number(16, 2..3),
            'u' => self.unicode_escape(self.unicode),
            '0' if !next.is_ascii_digit() => Some(0),
            '0'..='7' if !self.unicode => {
                self.position -= 1;
                self.number(8, 1..if letter < '4' { 4 } else { 3 })
            }
            _ => ("^$\\.*+?()[]{}|/".contains(letter) || (in_class && letter == '-')).then_some(letter.into()),
        };
        match (known, letter) {
            (Some(point), _) => Ok(point),
            (None, 'u' | 'c') if self.unicode => Err("Invalid Unicode escape"),
            (None, _) if self.unicode || (letter == 'k' && self.has_named_groups()) => Err("Invalid escape"),
            (None, _) => {
                // The letter stands for itself, except that the backslash of a `\c` does.
                self.position = after - if letter == 'c' { 2 } else { 1 };
                self.take(false).ok_or("Invalid escape")
            }
        }
    }

    /// After the `\u`.
    fn unicode_escape(&mut self, whole_points: bool) -> Option<u32> {
        if whole_points && self.eat("{") {
            return self.number(16, 1..usize::MAX).filter(|&point| point <= char::MAX.into() && self.eat("}"));
        }
        let unit = self.number(16, 4..5)?;
        let pair = self.maybe(|parser| {
            let trail = (whole_points && parser.eat("\\u")).then(|| parser.number(16, 4..5))??;
            joined(unit as u16, trail as u16)
        });
        Some(pair.unwrap_or(unit))
    }
}
