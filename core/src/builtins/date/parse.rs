//! `Date.parse`: the ISO format, and the looser ones that V8 also reads, such as `March 5, 2020 3:04 PM` or `3/5/2020`.

use super::calendar::{MONTHS, clipped, time_of};
use crate::float::parse_decimal;

/// Hours from UTC.
const ZONES: [(&str, i8); 12] = [
    ("z", 0),
    ("ut", 0),
    ("utc", 0),
    ("gmt", 0),
    ("est", -5),
    ("edt", -4),
    ("cst", -6),
    ("cdt", -5),
    ("mst", -7),
    ("mdt", -6),
    ("pst", -8),
    ("pdt", -7),
];

struct Reader<'a>(&'a str);

pub fn parse(text: &str) -> f64 {
    let text = text.to_ascii_lowercase();
    let parts = Reader(&text).iso().or_else(|| Reader(&text).loose());
    parts.and_then(|parts| parts.time()).map_or(f64::NAN, clipped)
}

struct Parts {
    /// The year, the month from 1, and the day.
    date: [f64; 3],
    clock: [f64; 4],
    /// In minutes.
    offset: f64,
}

impl Parts {
    fn time(&self) -> Option<f64> {
        let ([year, month, day], [hours, minutes, seconds, milliseconds]) = (self.date, self.clock);
        let is_clock = (hours < 24.0 && minutes < 60.0 && seconds < 60.0) || self.clock == [24.0, 0.0, 0.0, 0.0];
        let is_valid = is_clock && (1.0..=12.0).contains(&month) && (1.0..=31.0).contains(&day);
        is_valid.then(|| time_of([year, month - 1.0, day, hours, minutes - self.offset, seconds, milliseconds]))
    }
}

impl<'a> Reader<'a> {
    fn eat(&mut self, wanted: char) -> bool {
        self.0.strip_prefix(wanted).map(|rest| self.0 = rest).is_some()
    }

    fn take_while(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.0.split_at(self.0.find(|next| !wanted(next)).unwrap_or(self.0.len()));
        self.0 = rest;
        taken
    }

    fn digits(&mut self) -> &'a str {
        self.take_while(|next| next.is_ascii_digit())
    }

    /// With exactly `length` digits, if that is given.
    fn number(&mut self, length: Option<usize>) -> Option<f64> {
        parse_decimal(Some(self.digits()).filter(|digits| length.is_none_or(|length| digits.len() == length))?)
    }

    fn sign(&mut self) -> Option<f64> {
        if self.eat('-') { Some(-1.0) } else { self.eat('+').then_some(1.0) }
    }

    /// After the hours and their colon.
    fn clock(&mut self, hours: f64, length: Option<usize>) -> Option<[f64; 4]> {
        let minutes = self.number(length)?;
        let seconds = if self.eat(':') { self.number(length)? } else { 0.0 };
        let fraction = if self.eat('.') { Some(self.digits()).filter(|digits| !digits.is_empty())? } else { "" };
        Some([hours, minutes, seconds, parse_decimal(&format!("{fraction:0<3.3}"))?])
    }

    /// After its sign: `2`, `02`, `0200` or `02:00`.
    fn offset(&mut self) -> Option<f64> {
        let digits = self.digits();
        let number = parse_decimal(digits)?;
        match digits.len() {
            1 | 2 => Some(60.0 * number + if self.eat(':') { self.number(None)? } else { 0.0 }),
            3 | 4 => Some(60.0 * (number / 100.0).floor() + number % 100.0),
            _ => None,
        }
    }

    fn iso(&mut self) -> Option<Parts> {
        let year = match self.sign() {
            Some(sign) => match self.number(Some(6))? {
                0.0 if sign < 0.0 => f64::NAN,
                year => sign * year,
            },
            None => self.number(Some(4))?,
        };
        let mut parts = Parts { date: [year, 1.0, 1.0], clock: [0.0; 4], offset: 0.0 };
        for field in &mut parts.date[1..] {
            *field = if self.eat('-') { self.number(Some(2))? } else { 1.0 };
        }
        if self.eat('t') {
            let hours = self.number(Some(2)).filter(|_| self.eat(':'))?;
            parts.clock = self.clock(hours, Some(2))?;
            if let Some(sign) = self.sign().filter(|_| self.0.len() >= 4) {
                parts.offset = sign * self.offset()?;
            }
        }
        matches!(self.0, "" | "z").then_some(parts)
    }

    fn loose(&mut self) -> Option<Parts> {
        let (mut numbers, mut month, mut clock, mut offset) = (Vec::new(), None, None, None);
        while let Some(next) = self.0.chars().next() {
            if next.is_ascii_digit() {
                let number = self.number(None)?;
                if self.eat(':') {
                    clock = Some(self.clock(number, None)?);
                    if self.0.starts_with(|next: char| next.is_alphabetic() && next != 'z') {
                        return None;
                    }
                } else {
                    numbers.push(number);
                    self.eat('-');
                }
            } else if next.is_alphabetic() {
                let word = self.take_while(char::is_alphabetic);
                if let Some(index) = MONTHS.iter().position(|name| word.starts_with(&name.to_ascii_lowercase())) {
                    month = Some(index as f64 + 1.0);
                    self.eat('-');
                } else if let Some(zone) = ZONES.iter().find(|zone| zone.0 == word) {
                    offset = Some(60.0 * f64::from(zone.1));
                } else if let ("am" | "pm", Some([hours @ ..=12.0, ..])) = (word, &mut clock) {
                    *hours = *hours % 12.0 + if word == "pm" { 12.0 } else { 0.0 };
                } else if !numbers.is_empty()
                    || clock.is_some()
                    || self.0.starts_with(|next: char| next.is_ascii_digit())
                {
                    // Other words, such as the weekday, may only come first.
                    return None;
                }
            } else if let Some(sign) = (clock.is_some() || offset.is_some()).then(|| self.sign()).flatten() {
                offset = Some(sign * self.offset()?);
            } else if matches!(next, '+' | '-') && !numbers.is_empty() {
                return None;
            } else if self.eat('(') {
                self.take_while(|next| next != ')');
            } else {
                self.eat(next);
            }
        }
        let is_day = |number: f64| (1.0..=31.0).contains(&number);
        let number = |index: usize| numbers.get(index).copied().unwrap_or(1.0);
        let [year, month, day] = match (month, is_day(*numbers.first().filter(|_| numbers.len() <= 3)?)) {
            (None, true) => [number(2), number(0), number(1)],
            (None, false) => [number(0), number(1), number(2)],
            (Some(month), true) => [number(1), month, number(0)],
            (Some(month), false) => [number(0), month, number(1)],
        };
        let century = match year {
            ..50.0 => 2000.0,
            ..100.0 => 1900.0,
            _ => 0.0,
        };
        Some(Parts {
            date: [century + year, month, day],
            clock: clock.unwrap_or_default(),
            offset: offset.unwrap_or(0.0),
        })
    }
}
