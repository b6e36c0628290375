//! A whole property in one cell: its attributes ride in the spare bits of the value's tag.
//!
//! So a read of one property depends on one cell, and an ordinary property's cell is just its value.

use super::Store;
use crate::value::Value;

/// How a property departs from an ordinary one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Attributes(u8);

impl Attributes {
    pub const ORDINARY: Attributes = Attributes(0);
    pub const READ_ONLY: Attributes = Attributes(8);
    /// Not enumerable.
    pub const HIDDEN: Attributes = Attributes(16);
    /// Not configurable.
    pub const PERMANENT: Attributes = Attributes(32);

    pub const fn new(writable: bool, enumerable: bool, configurable: bool) -> Attributes {
        Attributes((!writable as u8) << 3 | (!enumerable as u8) << 4 | (!configurable as u8) << 5)
    }

    pub const fn and(self, other: Attributes) -> Attributes {
        Attributes(self.0 | other.0)
    }

    pub const fn writable(self) -> bool {
        self.0 & Self::READ_ONLY.0 == 0
    }

    pub const fn enumerable(self) -> bool {
        self.0 & Self::HIDDEN.0 == 0
    }

    pub const fn configurable(self) -> bool {
        self.0 & Self::PERMANENT.0 == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Data(Value, Attributes),
    /// A missing half is `undefined`.
    Accessor {
        getter: Value,
        setter: Value,
        attributes: Attributes,
    },
}

impl Property {
    pub fn attributes(self) -> Attributes {
        match self {
            Property::Data(_, attributes) | Property::Accessor { attributes, .. } => attributes,
        }
    }
}

const TAG: u32 = 7;
const ATTRIBUTES: u32 = 56;
/// The payload is a pair whose first half is a float, which has no spare bits of its own.
const BOXED_FLOAT: u32 = 6;
/// The payload is a pair of getter and setter.
const ACCESSOR: u32 = 7;

impl Value {
    /// Whether a property's cell holds a value and nothing else: it is present, and ordinary.
    #[inline(always)]
    pub(crate) fn is_ordinary(self) -> bool {
        !(BOXED_FLOAT..Value::FIRST_FLOAT).contains(&self.tag()) && !self.is_absent()
    }

    /// The value in a property's cell, where that takes no table: it is present, and no accessor or boxed float.
    #[inline(always)]
    pub(crate) fn without_attributes(self) -> Option<Value> {
        if self.is_ordinary() {
            return Some(self);
        }
        (self.tag() & TAG < BOXED_FLOAT && !self.is_absent()).then_some(Value::tagged(self.tag() & TAG, self.payload()))
    }
}

impl Store {
    /// What a cell holds for a property.
    pub fn pack(&mut self, property: Property) -> Value {
        let (tag, payload) = match property {
            Property::Data(value, Attributes::ORDINARY) => return value,
            Property::Data(value, _) if value.is_float() => (BOXED_FLOAT, self.pairs.intern((value, value))),
            Property::Data(value, _) => (value.tag(), value.payload()),
            Property::Accessor { getter, setter, .. } => (ACCESSOR, self.pairs.intern((getter, setter))),
        };
        Value::tagged(tag | u32::from(property.attributes().0), payload)
    }

    /// The property that a cell holds.
    #[inline]
    pub fn unpack(&self, cell: Value) -> Option<Property> {
        if cell.is_ordinary() {
            return Some(Property::Data(cell, Attributes::ORDINARY));
        }
        let attributes = Attributes((cell.tag() & ATTRIBUTES) as u8);
        Some(match cell.tag() & TAG {
            _ if cell.is_absent() => return None,
            BOXED_FLOAT => Property::Data(self.pairs.get(cell.payload()).0, attributes),
            ACCESSOR => {
                let &(getter, setter) = self.pairs.get(cell.payload());
                Property::Accessor { getter, setter, attributes }
            }
            tag => Property::Data(Value::tagged(tag, cell.payload()), attributes),
        })
    }
}
