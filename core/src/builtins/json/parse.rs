//! JSON as values, without recursion, and with V8's messages.

use crate::builtins::intrinsics::{array_of, record};
use crate::float::parse_decimal;
use crate::store::{Abrupt, Completion, ErrorKind, Key, Store};
use crate::value::{Atom, Value};

/// How many units a message shows on each side of an unexpected one.
const CONTEXT: usize = 10;

/// An array or object whose end has not come yet.
enum Open {
    List(Vec<Value>),
    /// With the key whose value is being read.
    Members(Vec<(Key, Value)>, Key),
}

struct Parser<'a> {
    store: &'a mut Store,
    text: Vec<u16>,
    position: usize,
}

pub fn parse(store: &mut Store, text: Atom) -> Completion {
    store.charge(2 * store.units(text).len())?;
    let mut parser = Parser { text: store.units(text).to_vec(), store, position: 0 };
    let value = parser.value()?;
    match parser.token() {
        None => Ok(value),
        Some(_) => Err(parser.fail_at("Unexpected non-whitespace character after JSON")),
    }
}

impl Parser<'_> {
    fn peek(&self) -> Option<char> {
        self.text.get(self.position).map(|&unit| char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> bool {
        let found = self.peek().is_some_and(wanted);
        self.position += usize::from(found);
        found
    }

    /// The next character that is not white space.
    fn token(&mut self) -> Option<char> {
        while self.take_if(|next| matches!(next, ' ' | '\t' | '\n' | '\r')) {}
        self.peek()
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.token();
        self.take_if(|next| next == wanted)
    }

    fn fail_at(&mut self, problem: &str) -> Abrupt {
        self.store.throw(ErrorKind::Syntax, &format!("{problem} at position {}", self.position))
    }

    fn fail(&mut self, problem: &str) -> Abrupt {
        self.fail_at(&format!("{problem} in JSON"))
    }

    fn unexpected(&mut self) -> Abrupt {
        let (position, length) = (self.position, self.text.len());
        let is_long = length > 2 * CONTEXT;
        let (cut_before, cut_after) = (is_long && position >= CONTEXT, is_long && position + CONTEXT < length);
        let shown =
            if cut_before { position - CONTEXT } else { 0 }..if cut_after { position + CONTEXT } else { length };
        let (shown, dots) = (String::from_utf16_lossy(&self.text[shown]), |cut| if cut { "..." } else { "" });
        let message = match self.peek() {
            None => "Unexpected end of JSON input".into(),
            Some('"') => return self.fail("Unexpected string"),
            Some('-' | '0'..='9') => return self.fail("Unexpected number"),
            _ if ["undefined", "NaN", "Infinity", "[object Object]"].contains(&&*shown) => {
                format!("\"{shown}\" is not valid JSON")
            }
            Some(token) => {
                format!(
                    "Unexpected token '{token}', {}\"{shown}\"{} is not valid JSON",
                    dots(cut_before),
                    dots(cut_after)
                )
            }
        };
        self.store.throw(ErrorKind::Syntax, &message)
    }

    fn value(&mut self) -> Completion {
        let mut open = Vec::new();
        loop {
            self.store.check_memory(64 * open.len())?;
            let mut value = if self.eat('[') {
                if !self.eat(']') {
                    open.push(Open::List(Vec::new()));
                    continue;
                }
                array_of(self.store, &[])?
            } else if self.eat('{') {
                if !self.eat('}') {
                    open.push(Open::Members(Vec::new(), self.key(true)?));
                    continue;
                }
                record(self.store, &[]).into()
            } else {
                self.primitive()?
            };
            loop {
                let Some(parent) = open.last_mut() else { return Ok(value) };
                let Some(finished) = self.add(parent, value)? else { break };
                open.pop();
                value = finished;
            }
        }
    }

    /// Gives the parent's value if it ends here.
    fn add(&mut self, parent: &mut Open, value: Value) -> Completion<Option<Value>> {
        let goes_on = self.eat(',');
        match parent {
            Open::List(items) => {
                items.push(value);
                if !goes_on && !self.eat(']') {
                    return Err(self.fail("Expected ',' or ']' after array element"));
                }
                (!goes_on).then(|| array_of(self.store, items)).transpose()
            }
            Open::Members(members, key) => {
                members.push((*key, value));
                if goes_on {
                    *key = self.key(false)?;
                } else if !self.eat('}') {
                    return Err(self.fail("Expected ',' or '}' after property value"));
                }
                Ok((!goes_on).then(|| record(self.store, members).into()))
            }
        }
    }

    /// With its colon.
    fn key(&mut self, is_first: bool) -> Completion<Key> {
        if !self.eat('"') {
            return Err(self.fail(if is_first {
                "Expected property name or '}'"
            } else {
                "Expected double-quoted property name"
            }));
        }
        let name = self.string()?;
        if !self.eat(':') {
            return Err(if is_first { self.fail("Expected ':' after property name") } else { self.unexpected() });
        }
        Ok(self.store.key_of_atom(name))
    }

    fn primitive(&mut self) -> Completion {
        let (word, value) = match self.token() {
            Some('-' | '0'..='9') => return self.number(),
            Some('"') if self.eat('"') => return self.string().map(Value::string),
            Some('t') => ("true", Value::TRUE),
            Some('f') => ("false", Value::FALSE),
            _ => ("null", Value::NULL),
        };
        if word.chars().all(|letter| self.take_if(|next| next == letter)) { Ok(value) } else { Err(self.unexpected()) }
    }

    fn digits(&mut self, problem: &str) -> Completion<()> {
        let start = self.position;
        while self.take_if(|next| next.is_ascii_digit()) {}
        if self.position > start { Ok(()) } else { Err(self.fail(problem)) }
    }

    fn number(&mut self) -> Completion {
        let start = self.position;
        self.take_if(|next| next == '-');
        if !self.take_if(|next| next == '0') {
            self.digits("No number after minus sign")?;
        } else if self.peek().is_some_and(|next| next.is_ascii_digit()) {
            return Err(self.unexpected());
        }
        if self.take_if(|next| next == '.') {
            self.digits("Unterminated fractional number")?;
        }
        if self.take_if(|next| matches!(next, 'e' | 'E')) {
            self.take_if(|next| matches!(next, '+' | '-'));
            self.digits("Exponent part is missing a number")?;
        }
        Ok(parse_decimal(&String::from_utf16_lossy(&self.text[start..self.position])).unwrap_or(f64::NAN).into())
    }

    /// After its opening quote.
    fn string(&mut self) -> Completion<Atom> {
        let mut units = Vec::new();
        while !self.take_if(|next| next == '"') {
            units.push(match self.peek() {
                None => return Err(self.fail("Unterminated string")),
                Some(..' ') => return Err(self.fail("Bad control character in string literal")),
                Some('\\') => self.escape()?,
                Some(_) => self.text[self.position],
            });
            self.position += 1;
        }
        Ok(self.store.intern(&units))
    }

    /// Goes from the backslash to the escape's last character.
    fn escape(&mut self) -> Completion<u16> {
        self.position += 1;
        let Some(letter) = self.peek() else { return Err(self.unexpected()) };
        if let Some(place) = "\"\\/bfnrt".find(letter) {
            return Ok(b"\"\\/\x08\x0c\n\r\t"[place].into());
        }
        if letter != 'u' {
            return Err(self.fail("Bad escaped character"));
        }
        (0..4).try_fold(0, |unit, _| {
            self.position += 1;
            let digit = self.peek().and_then(|digit| digit.to_digit(16));
            digit.map(|digit| unit << 4 | digit as u16).ok_or_else(|| self.fail("Bad Unicode escape"))
        })
    }
}
