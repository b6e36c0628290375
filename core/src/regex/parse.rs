//! A pattern as a tree. Without the flag `u` it accepts all that browsers do, such as a lone `{` or `\8`.

use std::ops::Range;

use super::class::{Case, Class, LINE_ENDS};
use super::escape::Escape;
use super::{Fault, Flags};
use crate::unicode::{Ranges, code_point_at};

const MAX_NESTING: usize = 200;
/// In the units of [`Pattern::size`].
const MAX_SIZE: usize = 2_000_000;
const TOO_LARGE: Fault = "Regular expression too large";

pub enum Node {
    Character(Class),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Group(usize, Box<Node>),
    Look { behind: bool, negated: bool, body: Box<Node> },
    Repeat(Repeat, Box<Node>, Range<usize>),
    Reference(usize),
    Assertion(Assertion),
}

#[derive(Clone, Copy)]
pub struct Repeat {
    pub least: u32,
    pub most: u32,
    pub greedy: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Assertion {
    Start,
    End,
    Boundary,
    NoBoundary,
}

pub struct Pattern {
    pub root: Node,
    pub names: Vec<Option<String>>,
    /// Grows with the memory and the time that its classes take.
    pub size: usize,
}

pub struct Parser<'a> {
    source: &'a [u16],
    pub position: usize,
    flags: Flags,
    pub unicode: bool,
    names: Vec<Option<String>>,
    /// The groups of the whole pattern, since a reference may come before its group. A first pass finds them.
    pub all_names: Option<Vec<Option<String>>>,
    size: usize,
}

pub fn parse(source: &[u16], flags: Flags) -> Result<Pattern, Fault> {
    let pass = |all_names| {
        let (unicode, names) = (flags.has('u'), vec![None]);
        let mut parser = Parser { source, position: 0, flags, unicode, names, all_names, size: 0 };
        let root = parser.choice(0)?;
        if parser.eat(")") {
            Err("Unmatched ')'")
        } else {
            Ok(Pattern { root, names: parser.names, size: parser.size })
        }
    };
    let first = pass(None)?;
    let refers = |pair: &[u16]| pair[0] == '\\' as u16 && matches!(pair[1] as u8, b'k' | b'1'..=b'9');
    if source.windows(2).any(refers) { pass(Some(first.names)) } else { Ok(first) }
}

impl Flags {
    pub(super) fn case(self) -> Case {
        match (self.has('i'), self.has('u')) {
            (false, _) => Case::Matters,
            (true, false) => Case::Upper,
            (true, true) => Case::Folded,
        }
    }
}

impl Parser<'_> {
    /// A surrogate comes out as the replacement character, which has no meaning in a pattern.
    pub fn peek(&self) -> Option<char> {
        self.source.get(self.position).map(|&unit| char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.source[self.position..].iter().copied().take(text.len()).eq(text.bytes().map(u16::from));
        self.position += if found { text.len() } else { 0 };
        found
    }

    pub fn take(&mut self, whole_pairs: bool) -> Option<u32> {
        let unit = u32::from(*self.source.get(self.position)?);
        let (point, width) = code_point_at(self.source, self.position).filter(|_| whole_pairs).unwrap_or((unit, 1));
        self.position += width;
        Some(point)
    }

    /// Takes nothing unless there are enough digits.
    pub fn number(&mut self, radix: u32, lengths: Range<usize>) -> Option<u32> {
        let digit = |&unit: &u16| char::from_u32(unit.into())?.to_digit(radix);
        let digits = self.source[self.position..].iter().take(lengths.end - 1).map_while(digit);
        let (count, number) = digits
            .fold((0, 0u32), |(count, number), digit| (count + 1, number.saturating_mul(radix).saturating_add(digit)));
        lengths.contains(&count).then(|| self.position += count)?;
        Some(number)
    }

    /// Goes back to where it was if `attempt` finds nothing.
    pub fn maybe<T>(&mut self, attempt: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.position;
        let found = attempt(self);
        self.position = if found.is_some() { self.position } else { start };
        found
    }

    pub fn case(&self) -> Case {
        self.flags.case()
    }

    fn grow(&mut self, amount: usize) -> Result<(), Fault> {
        self.size += amount;
        if self.size > MAX_SIZE { Err(TOO_LARGE) } else { Ok(()) }
    }

    fn choice(&mut self, depth: usize) -> Result<Node, Fault> {
        if depth > MAX_NESTING {
            return Err(TOO_LARGE);
        }
        let mut choices = Vec::new();
        loop {
            let mut terms = Vec::new();
            while self.peek().is_some_and(|next| next != '|' && next != ')') {
                terms.push(self.term(depth)?);
            }
            self.grow(4)?;
            choices.push(Node::Sequence(terms));
            if !self.eat("|") {
                return Ok(Node::Choice(choices));
            }
        }
    }

    fn term(&mut self, depth: usize) -> Result<Node, Fault> {
        use Assertion::*;
        self.grow(16)?;
        for (text, assertion) in [("^", Start), ("$", End), ("\\b", Boundary), ("\\B", NoBoundary)] {
            if self.eat(text) {
                return Ok(Node::Assertion(assertion));
            }
        }
        let first_group = self.names.len();
        let atom = self.atom(depth)?;
        let Some((least, most)) = self.bounds()? else { return Ok(atom) };
        if matches!(atom, Node::Look { behind, .. } if behind || self.unicode) {
            return Err("Invalid quantifier");
        }
        let repeat = Repeat { least, most, greedy: !self.eat("?") };
        Ok(Node::Repeat(repeat, Box::new(atom), first_group..self.names.len()))
    }

    fn bounds(&mut self) -> Result<Option<(u32, u32)>, Fault> {
        for (text, bounds) in [("*", (0, u32::MAX)), ("+", (1, u32::MAX)), ("?", (0, 1))] {
            if self.eat(text) {
                return Ok(Some(bounds));
            }
        }
        let bounds = self.maybe(|parser| {
            let least = parser.eat("{").then(|| parser.number(10, 1..usize::MAX))??;
            let most = if parser.eat(",") { parser.number(10, 1..usize::MAX).unwrap_or(u32::MAX) } else { least };
            parser.eat("}").then_some((least, most))
        });
        match bounds {
            Some((least, most)) if least > most => Err("numbers out of order in {} quantifier"),
            None if self.unicode && self.peek() == Some('{') => Err("Incomplete quantifier"),
            _ => Ok(bounds),
        }
    }

    fn atom(&mut self, depth: usize) -> Result<Node, Fault> {
        if self.bounds().map_or(!self.unicode, |bounds| bounds.is_some()) {
            return Err("Nothing to repeat");
        }
        if self.eat("(") {
            return self.group(depth + 1);
        }
        let (ranges, negated) = if self.eat(".") {
            (if self.flags.has('s') { Vec::new() } else { LINE_ENDS.to_vec() }, true)
        } else if self.eat("[") {
            let negated = self.eat("^");
            (self.class()?, negated)
        } else if self.unicode && matches!(self.peek(), Some(']' | '{' | '}')) {
            return Err("Lone quantifier brackets");
        } else if let Some(group) = self.reference()? {
            return Ok(Node::Reference(group));
        } else {
            (self.member(false)?.ranges(), false)
        };
        let is_folded = self.flags.has('i') && ranges.iter().any(|range| range.1 >= 128);
        self.grow(ranges.len() + if is_folded { 400 } else { 0 })?;
        Ok(Node::Character(Class::new(ranges, negated, self.case())))
    }

    fn group(&mut self, depth: usize) -> Result<Node, Fault> {
        let looks = [("?=", false, false), ("?!", false, true), ("?<=", true, false), ("?<!", true, true)];
        let node = if let Some((_, behind, negated)) = looks.into_iter().find(|(text, ..)| self.eat(text)) {
            Node::Look { behind, negated, body: Box::new(self.choice(depth)?) }
        } else if self.eat("?:") {
            self.choice(depth)?
        } else {
            let name = self.eat("?<").then(|| self.group_name()).transpose()?;
            if name.is_none() && self.eat("?") {
                return Err("Invalid group");
            }
            self.grow(name.as_ref().map_or(0, |name| name.len() + self.names.len() / 8))?;
            if name.is_some() && self.names.contains(&name) {
                return Err("Duplicate capture group name");
            }
            self.names.push(name);
            Node::Group(self.names.len() - 1, Box::new(self.choice(depth)?))
        };
        if self.eat(")") { Ok(node) } else { Err("Unterminated group") }
    }

    fn class(&mut self) -> Result<Ranges, Fault> {
        let mut ranges = Ranges::new();
        while !self.eat("]") {
            let first = self.member(true)?;
            let is_range = self.maybe(|parser| (parser.eat("-") && parser.peek() != Some(']')).then_some(())).is_some();
            let added = match (first, is_range.then(|| self.member(true)).transpose()?) {
                (first, None) => first.ranges(),
                (Escape::One(first), Some(Escape::One(last))) if first <= last => vec![(first, last)],
                (Escape::One(_), Some(Escape::One(_))) => return Err("Range out of order in character class"),
                _ if self.unicode => return Err("Invalid character class"),
                (first, Some(last)) => [first.ranges(), Escape::One('-'.into()).ranges(), last.ranges()].concat(),
            };
            self.grow(added.len())?;
            ranges.extend(added);
        }
        Ok(ranges)
    }
}
