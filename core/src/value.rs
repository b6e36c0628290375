//! A guest value in 64 bits.
//!
//! Equal values have equal bits: strings and big integers are interned, an integer is never stored as a float, and
//! there is one NaN. So the history can compare and undo values without knowing what they are.

/// The index of a cell of the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Location(pub u32);

/// An object, as the index of its first cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Object(pub u32);

impl Object {
    #[inline(always)]
    pub const fn prototype_cell(self) -> Location {
        Location(self.0 + 2)
    }

    /// Holds which named properties it has, in what order, and whether it takes more.
    #[inline(always)]
    pub const fn order_cell(self) -> Location {
        Location(self.0 + 3)
    }
}

/// An interned string or a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Atom(pub u32);

/// An interned big integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BigIntId(pub u32);

/// The upper half is a tag below [`Value::FIRST_FLOAT`], or else the whole is a float shifted up by that much.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Value(u64);

/// A value taken apart, for `match`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unpacked {
    Undefined,
    Null,
    Boolean(bool),
    Number(f64),
    String(Atom),
    Symbol(Atom),
    BigInt(BigIntId),
    Object(Object),
}

const INTEGER: u32 = 1;
const OBJECT: u32 = 2;
const STRING: u32 = 3;
const SYMBOL: u32 = 4;
const BIGINT: u32 = 5;

impl Value {
    /// What a cell holds for a missing property, a hole or an uninitialised variable. Guest code never sees it.
    pub const ABSENT: Value = Value(0);
    pub const UNDEFINED: Value = Value(1);
    pub const NULL: Value = Value(2);
    /// What the prelude's `step` returns at the end of an iteration. Guest code never sees it.
    pub const DONE: Value = Value(3);
    pub const FALSE: Value = Value(4);
    pub const TRUE: Value = Value(5);
    pub const NAN: Value = Value(0x7ff8_0000_0000_0000 + Self::FLOAT_OFFSET);

    /// Tags from 6 up to here are free for the store, which keeps a property's attributes in them.
    pub(crate) const FIRST_FLOAT: u32 = 128;
    const FLOAT_OFFSET: u64 = (Self::FIRST_FLOAT as u64) << 32;

    #[inline(always)]
    pub(crate) const fn tagged(tag: u32, payload: u32) -> Value {
        Value((tag as u64) << 32 | payload as u64)
    }

    #[inline(always)]
    pub(crate) const fn tag(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline(always)]
    pub(crate) const fn payload(self) -> u32 {
        self.0 as u32
    }

    #[inline(always)]
    pub const fn bits(self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub const fn from_bits(bits: u64) -> Value {
        Value(bits)
    }

    #[inline(always)]
    pub const fn integer(integer: i32) -> Value {
        Self::tagged(INTEGER, integer as u32)
    }

    #[inline(always)]
    pub fn number(number: f64) -> Value {
        let integer = number as i32;
        if f64::from(integer).to_bits() == number.to_bits() {
            Self::integer(integer)
        } else if number.is_nan() {
            Self::NAN
        } else {
            Value(number.to_bits() + Self::FLOAT_OFFSET)
        }
    }

    #[inline(always)]
    pub const fn boolean(boolean: bool) -> Value {
        Value(Self::FALSE.0 + boolean as u64)
    }

    #[inline(always)]
    pub const fn object(object: Object) -> Value {
        Self::tagged(OBJECT, object.0)
    }

    #[inline(always)]
    pub const fn string(atom: Atom) -> Value {
        Self::tagged(STRING, atom.0)
    }

    pub const fn symbol(atom: Atom) -> Value {
        Self::tagged(SYMBOL, atom.0)
    }

    pub const fn bigint(id: BigIntId) -> Value {
        Self::tagged(BIGINT, id.0)
    }

    #[inline(always)]
    pub fn as_integer(self) -> Option<i32> {
        (self.tag() == INTEGER).then_some(self.payload() as i32)
    }

    #[inline(always)]
    pub fn as_number(self) -> Option<f64> {
        match self.as_integer() {
            Some(integer) => Some(f64::from(integer)),
            None => self.is_float().then_some(f64::from_bits(self.0.wrapping_sub(Self::FLOAT_OFFSET))),
        }
    }

    #[inline(always)]
    pub fn as_object(self) -> Option<Object> {
        (self.tag() == OBJECT).then_some(Object(self.payload()))
    }

    #[inline(always)]
    pub fn as_string(self) -> Option<Atom> {
        (self.tag() == STRING).then_some(Atom(self.payload()))
    }

    pub fn as_symbol(self) -> Option<Atom> {
        (self.tag() == SYMBOL).then_some(Atom(self.payload()))
    }

    pub fn as_bigint(self) -> Option<BigIntId> {
        (self.tag() == BIGINT).then_some(BigIntId(self.payload()))
    }

    #[inline(always)]
    pub(crate) fn is_float(self) -> bool {
        self.tag() >= Self::FIRST_FLOAT
    }

    #[inline(always)]
    pub fn is_object(self) -> bool {
        self.tag() == OBJECT
    }

    #[inline(always)]
    pub fn is_absent(self) -> bool {
        self == Self::ABSENT
    }

    #[inline(always)]
    pub fn is_nullish(self) -> bool {
        self == Self::UNDEFINED || self == Self::NULL
    }

    #[inline(always)]
    pub fn or_undefined(self) -> Value {
        if self.is_absent() { Self::UNDEFINED } else { self }
    }

    /// The empty string and `0n` are both interned first, so they have payload 0 like the integer zero.
    #[inline(always)]
    pub fn is_truthy(self) -> bool {
        match self.tag() {
            0 => self == Self::TRUE,
            1..Self::FIRST_FLOAT => self.payload() != 0,
            _ => self != Self::NAN && self != Self::NEGATIVE_ZERO,
        }
    }

    const NEGATIVE_ZERO: Value = Value((1 << 63) + Self::FLOAT_OFFSET);

    /// Turns `-0` into `0`, after which `==` on values is SameValueZero. As it stands, `==` is `Object.is`.
    #[inline(always)]
    pub fn without_negative_zero(self) -> Value {
        if self == Self::NEGATIVE_ZERO { Self::integer(0) } else { self }
    }

    /// `===`
    #[inline(always)]
    pub fn strictly_equals(self, other: Value) -> bool {
        self.without_negative_zero() == other.without_negative_zero() && self != Self::NAN
    }

    /// The values that guest code never sees come out as `Undefined`.
    pub fn unpack(self) -> Unpacked {
        match self.tag() {
            OBJECT => Unpacked::Object(Object(self.payload())),
            STRING => Unpacked::String(Atom(self.payload())),
            SYMBOL => Unpacked::Symbol(Atom(self.payload())),
            BIGINT => Unpacked::BigInt(BigIntId(self.payload())),
            _ if self == Self::NULL => Unpacked::Null,
            _ if self == Self::TRUE || self == Self::FALSE => Unpacked::Boolean(self == Self::TRUE),
            _ => self.as_number().map_or(Unpacked::Undefined, Unpacked::Number),
        }
    }
}

impl std::fmt::Debug for Value {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        if self.is_absent() { formatter.write_str("Absent") } else { self.unpack().fmt(formatter) }
    }
}

impl From<Object> for Value {
    #[inline(always)]
    fn from(object: Object) -> Value {
        Value::object(object)
    }
}

impl From<Option<Object>> for Value {
    fn from(object: Option<Object>) -> Value {
        object.map_or(Value::NULL, Value::object)
    }
}

impl From<bool> for Value {
    #[inline(always)]
    fn from(boolean: bool) -> Value {
        Value::boolean(boolean)
    }
}

impl From<f64> for Value {
    #[inline(always)]
    fn from(number: f64) -> Value {
        Value::number(number)
    }
}

impl From<u32> for Value {
    #[inline(always)]
    fn from(number: u32) -> Value {
        i32::try_from(number).map_or_else(|_| Value::number(f64::from(number)), Value::integer)
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Value {
        Value::number(number as f64)
    }
}
