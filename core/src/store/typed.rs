//! The elements of typed arrays. A buffer keeps its bytes four to a slot, after its length in slot 0.

use num_bigint::BigInt;

use super::{Completion, Key, Store, number_to_string, to_int32};
use crate::float::parse_decimal;
use crate::value::{Location, Object, Value};

/// The slot of an `ArrayBuffer` that holds its length in bytes.
pub const BYTE_LENGTH: u32 = 0;
/// The slots of a typed array, which never change: its buffer, and as integers the rest of a [`View`].
pub const BUFFER: u32 = 0;
pub const ELEMENT_TYPE: u32 = 1;
pub const BYTE_OFFSET: u32 = 2;
pub const LENGTH: u32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ElementType {
    Int8,
    Uint8,
    Uint8Clamped,
    Int16,
    Uint16,
    Int32,
    Uint32,
    Float32,
    Float64,
    BigInt64,
    BigUint64,
}

use ElementType::*;

impl ElementType {
    pub const ALL: [ElementType; 11] =
        [Int8, Uint8, Uint8Clamped, Int16, Uint16, Int32, Uint32, Float32, Float64, BigInt64, BigUint64];

    /// In bytes.
    pub fn size(self) -> u32 {
        match self {
            Int8 | Uint8 | Uint8Clamped => 1,
            Int16 | Uint16 => 2,
            Int32 | Uint32 | Float32 => 4,
            Float64 | BigInt64 | BigUint64 => 8,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct View {
    pub buffer: Object,
    pub element: ElementType,
    pub byte_offset: u32,
    pub length: u32,
}

impl Store {
    pub fn typed_view(&mut self, array: Object) -> Option<View> {
        Some(View {
            buffer: self.slot(array, BUFFER).as_object()?,
            element: *ElementType::ALL.get(self.slot(array, ELEMENT_TYPE).payload() as usize)?,
            byte_offset: self.slot(array, BYTE_OFFSET).payload(),
            length: self.slot(array, LENGTH).payload(),
        })
    }

    /// The cell with an element's last byte, in which a float has its sign and exponent.
    pub fn typed_cell(&mut self, view: View, index: u32) -> Location {
        self.make_element_cell(view.buffer, 1 + (view.byte_offset + (index + 1) * view.element.size() - 1) / 4)
    }

    /// Whether a key such as `-1` or `1.5` is a number, which a typed array never takes for a name.
    pub(super) fn spells_number(&self, key: Key) -> bool {
        let text = self.key_text(key);
        text == "-0" || text == "NaN" || parse_decimal(&text).is_some_and(|number| number_to_string(number) == text)
    }

    /// Absent past the end.
    pub fn typed_element(&mut self, array: Object, index: u32) -> Value {
        let Some(view) = self.typed_view(array).filter(|view| index < view.length) else { return Value::ABSENT };
        let size = view.element.size();
        let bits = self.load_bytes(view.buffer, view.byte_offset + index * size, size);
        self.decode_element(view.element, bits)
    }

    /// Returns false past the end.
    pub fn set_typed_element(&mut self, array: Object, index: u32, value: Value) -> Completion<bool> {
        let Some(view) = self.typed_view(array) else { return Ok(false) };
        let (bits, size) = (self.encode_element(view.element, value)?, view.element.size());
        if index < view.length {
            self.store_bytes(view.buffer, view.byte_offset + index * size, size, bits);
        }
        Ok(index < view.length)
    }

    /// Up to eight bytes, little-endian.
    pub fn load_bytes(&mut self, buffer: Object, start: u32, size: u32) -> u64 {
        let words = (start / 4..(start + size).div_ceil(4)).rev();
        let bits = words.fold(0u128, |bits, word| bits << 32 | u128::from(self.slot(buffer, 1 + word).payload()));
        (bits >> (start % 4 * 8)) as u64 & u64::MAX >> (64 - 8 * size)
    }

    pub fn store_bytes(&mut self, buffer: Object, start: u32, size: u32, bits: u64) {
        let mut mask = u128::from(u64::MAX >> (64 - 8 * size)) << (start % 4 * 8);
        let mut bits = u128::from(bits) << (start % 4 * 8) & mask;
        for word in start / 4..(start + size).div_ceil(4) {
            let cell = self.make_element_cell(buffer, 1 + word);
            let merged = self.peek(cell).payload() & !(mask as u32) | bits as u32;
            self.write(cell, if merged == 0 { Value::ABSENT } else { Value::integer(merged as i32) });
            (mask, bits) = (mask >> 32, bits >> 32);
        }
    }

    pub fn decode_element(&mut self, element: ElementType, bits: u64) -> Value {
        match element {
            Int8 => Value::integer((bits as i8).into()),
            Int16 => Value::integer((bits as i16).into()),
            Int32 => Value::integer(bits as i32),
            Uint8 | Uint8Clamped | Uint16 | Uint32 => (bits as u32).into(),
            Float32 => f64::from(f32::from_bits(bits as u32)).into(),
            Float64 => f64::from_bits(bits).into(),
            BigInt64 => self.intern_bigint(BigInt::from(bits as i64)),
            BigUint64 => self.intern_bigint(BigInt::from(bits)),
        }
    }

    pub fn encode_element(&mut self, element: ElementType, value: Value) -> Completion<u64> {
        Ok(match element {
            BigInt64 | BigUint64 => {
                (self.to_bigint(value)? & BigInt::from(u64::MAX)).iter_u64_digits().next().unwrap_or(0)
            }
            Float32 => (self.to_number(value)? as f32).to_bits().into(),
            Float64 => self.to_number(value)?.to_bits(),
            Uint8Clamped => (self.to_number(value)?.round_ties_even() as u8).into(),
            _ => to_int32(self.to_number(value)?) as u64,
        })
    }
}
