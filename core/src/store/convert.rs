//! The language's conversions. Given an object, one that needs a primitive ends with [`Abrupt::Convert`].

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Abrupt, Attributes, Completion, ErrorKind, Hint, Key, Kind, Property, Store, atom};
use crate::float::parse_decimal;
use crate::limits::MAX_BIGINT_BITS;
use crate::value::{Atom, BigIntId, Object, Unpacked, Value};

pub fn number_to_string(number: f64) -> String {
    ryu_js::Buffer::new().format(number).to_owned()
}

#[inline]
pub fn to_int32(number: f64) -> i32 {
    const WRAP: f64 = 4_294_967_296.0;
    if number.abs() < WRAP * 1e9 { number as i64 as i32 } else { (number % WRAP) as i64 as i32 }
}

/// The language's white space and line ends, which are not quite Unicode's.
pub fn is_space(character: char) -> bool {
    character == '\u{feff}' || (character.is_whitespace() && character != '\u{85}')
}

/// The value of `0x…`, `0o…`, `0b…` or plain digits with a sign.
fn parse_integer(text: &str) -> Option<BigInt> {
    let (radix, digits) = match text.get(..2) {
        Some("0x" | "0X") => (16, &text[2..]),
        Some("0o" | "0O") => (8, &text[2..]),
        Some("0b" | "0B") => (2, &text[2..]),
        _ => (10, text.strip_prefix(['+', '-']).unwrap_or(text)),
    };
    let fits = digits.len() as u64 <= MAX_BIGINT_BITS / 3 && digits.chars().all(|digit| digit.is_digit(radix));
    let magnitude = BigInt::parse_bytes(fits.then_some(digits.as_bytes())?, radix)?;
    Some(if text.starts_with('-') { -magnitude } else { magnitude })
}

fn parse_number(text: &str) -> f64 {
    if text.is_empty() {
        0.0
    } else {
        parse_decimal(text).or_else(|| parse_integer(text)?.to_f64()).unwrap_or(f64::NAN)
    }
}

#[allow(clippy::wrong_self_convention, reason = "these are the names that the language's specification uses")]
impl Store {
    #[inline]
    pub fn to_number(&mut self, value: Value) -> Completion<f64> {
        match value.as_number() {
            Some(number) => Ok(number),
            None => self.other_to_number(value),
        }
    }

    fn other_to_number(&mut self, value: Value) -> Completion<f64> {
        match value.unpack() {
            Unpacked::Undefined => Ok(f64::NAN),
            Unpacked::Null => Ok(0.0),
            Unpacked::Boolean(boolean) => Ok(boolean.into()),
            Unpacked::Number(number) => Ok(number),
            Unpacked::String(string) => {
                self.charge(self.units(string).len() / 8)?;
                Ok(parse_number(self.text(string).trim_matches(is_space)))
            }
            Unpacked::Symbol(_) => Err(self.throw(ErrorKind::Type, "Cannot convert a Symbol value to a number")),
            Unpacked::BigInt(_) => Err(self.throw(ErrorKind::Type, "Cannot convert a BigInt value to a number")),
            Unpacked::Object(object) => Err(Abrupt::Convert(object, Hint::Number)),
        }
    }

    pub fn to_string(&mut self, value: Value) -> Completion<Atom> {
        Ok(match value.unpack() {
            Unpacked::String(string) => string,
            Unpacked::Undefined => atom::UNDEFINED,
            Unpacked::Null => atom::NULL,
            Unpacked::Boolean(true) => atom::TRUE,
            Unpacked::Boolean(false) => atom::FALSE,
            Unpacked::Number(number) => match value.as_integer() {
                Some(integer) => self.atom(itoa::Buffer::new().format(integer)),
                None => self.atom(ryu_js::Buffer::new().format(number)),
            },
            Unpacked::BigInt(id) => {
                self.charge((self.bigint(id).bits() as usize / 256).pow(2))?;
                self.atom(&self.bigint(id).to_string())
            }
            Unpacked::Symbol(_) => return Err(self.throw(ErrorKind::Type, "Cannot convert a Symbol value to a string")),
            Unpacked::Object(object) => return Err(Abrupt::Convert(object, Hint::String)),
        })
    }

    #[inline]
    pub fn to_key(&mut self, value: Value) -> Completion<Key> {
        if let Some(index) = value.as_integer().filter(|&index| index as u32 <= Key::MAX_INDEX) {
            return Ok(Key::index(index as u32));
        }
        let atom = match value.as_string().or(value.as_symbol()) {
            Some(atom) => atom,
            None => self.to_string(value)?,
        };
        Ok(self.key_of_atom(atom))
    }

    pub fn to_object(&mut self, value: Value) -> Completion<Object> {
        let Some(holder) = self.holder(value) else {
            return Err(self.throw(ErrorKind::Type, "Cannot convert undefined or null to object"));
        };
        if value.is_object() {
            return Ok(holder);
        }
        let object = self.new_special(Kind::Primitive, Some(holder), &[value]);
        if let Some(string) = value.as_string() {
            let length = self.units(string).len();
            self.reserve(4 * length)?;
            for index in 0..length {
                let unit = Value::string(self.unit(self.units(string)[index]));
                self.put(object, Key::index(index as u32), Property::Data(unit, Attributes::new(false, true, false)));
            }
            self.put(
                object,
                Key::named(atom::LENGTH),
                Property::Data(length.into(), Attributes::new(false, false, false)),
            );
        }
        Ok(object)
    }

    /// `None` where a string does not spell an integer.
    pub fn parse_bigint(&self, string: Atom) -> Option<BigInt> {
        match self.text(string).trim_matches(is_space) {
            "" => Some(BigInt::ZERO),
            text => parse_integer(text),
        }
    }

    pub fn to_bigint(&mut self, value: Value) -> Completion<BigInt> {
        let kind = match value.unpack() {
            Unpacked::BigInt(id) => return Ok(self.bigint(id).clone()),
            Unpacked::Boolean(boolean) => return Ok(u8::from(boolean).into()),
            Unpacked::Object(object) => return Err(Abrupt::Convert(object, Hint::Number)),
            Unpacked::String(string) => match self.parse_bigint(string) {
                Some(integer) => return Ok(integer),
                None => ErrorKind::Syntax,
            },
            _ => ErrorKind::Type,
        };
        let message = format!("Cannot convert {} to a BigInt", self.describe(value));
        Err(self.throw(kind, &message))
    }

    pub fn bigint(&self, id: BigIntId) -> &BigInt {
        self.bigints.get(id.0)
    }

    /// Call it before working out a big integer that may have this many bits.
    pub fn check_bigint_size(&mut self, bits: u64) -> Completion<()> {
        if bits > MAX_BIGINT_BITS {
            return Err(self.throw(ErrorKind::Range, "Maximum BigInt size exceeded"));
        }
        self.reserve(bits as usize / 128)
    }

    pub fn intern_bigint(&mut self, integer: BigInt) -> Value {
        let (bytes, known) = (48 + integer.bits() as usize / 8, self.bigints.len());
        let id = self.bigints.intern(integer);
        self.bigint_bytes += bytes * (self.bigints.len() - known);
        Value::bigint(BigIntId(id))
    }

    pub fn type_of(&self, value: Value) -> Atom {
        match value.unpack() {
            Unpacked::Undefined => atom::UNDEFINED,
            Unpacked::Boolean(_) => atom::BOOLEAN,
            Unpacked::Number(_) => atom::NUMBER,
            Unpacked::String(_) => atom::STRING,
            Unpacked::Symbol(_) => atom::SYMBOL,
            Unpacked::BigInt(_) => atom::BIGINT,
            Unpacked::Object(_) if self.is_callable(value) => atom::FUNCTION,
            Unpacked::Null | Unpacked::Object(_) => atom::OBJECT,
        }
    }
}
