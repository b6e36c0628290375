//! The bytes behind `ArrayBuffer`, typed arrays and `DataView`. A `DataView` has the slots of an array of bytes.

use super::intrinsics::{incompatible, receiver};
use super::support::{new_text, relative, to_index};
use super::table::declare;
use crate::machine::native::Call;
use crate::sorting::Sort;
use crate::store::typed::{BYTE_LENGTH, ElementType, View};
use crate::store::{Completion, ErrorKind, Kind, Store};
use crate::value::Value;

/// Larger ones could never be filled within the memory limit.
const MAX_BUFFER_BYTES: u64 = 1 << 30;
const OUTSIDE: &str = "Offset is outside the bounds of the DataView";

declare! {
    "ArrayBuffer.isView"(1) => |store, call| {
        Ok([Kind::TypedArray, Kind::DataView].iter().any(|&kind| store.as_kind(call.argument(0), kind).is_some()).into())
    },
    "ArrayBuffer.prototype.get byteLength"(0) => |store, call| {
        let buffer = receiver(store, call, Kind::ArrayBuffer, "ArrayBuffer.prototype.byteLength")?;
        Ok(store.slot(buffer, BYTE_LENGTH))
    },
    "DataView.prototype.get buffer"(0) => |store, call| Ok(view(store, call.this, Kind::DataView)?.buffer.into()),
    "DataView.prototype.get byteLength"(0) => |store, call| Ok(view(store, call.this, Kind::DataView)?.length.into()),
    "DataView.prototype.get byteOffset"(0) => |store, call| Ok(view(store, call.this, Kind::DataView)?.byte_offset.into()),
    "TypedArray.prototype.get buffer"(0) => |store, call| Ok(typed(store, call.this)?.buffer.into()),
    "TypedArray.prototype.get byteLength"(0) => |store, call| Ok(bytes(typed(store, call.this)?).len().into()),
    "TypedArray.prototype.get byteOffset"(0) => |store, call| Ok(typed(store, call.this)?.byte_offset.into()),
    "TypedArray.prototype.get length"(0) => |store, call| {
        let array = receiver(store, call, Kind::TypedArray, "get TypedArray.prototype.length")?;
        Ok(store.slot(array, crate::store::typed::LENGTH))
    },
    "TypedArray.prototype.fill"(1) => fill,
    // `(value, message)`
    "toIndex"(2) => |store, call| {
        let message = store.describe(call.argument(1));
        Ok((to_index(store, call.argument(0), &message)? as f64).into())
    },
    // `(prototype, byteLength)`. Its cells are made when they are first touched.
    "newBuffer"(2) => |store, call| match store.to_number(call.argument(1))? as u64 {
        ..=MAX_BUFFER_BYTES => Ok(store.new_special(Kind::ArrayBuffer, call.argument(0).as_object(), &[call.argument(1)]).into()),
        _ => Err(store.throw(ErrorKind::Range, "Array buffer allocation failed")),
    },
    // `(target, targetOffset, source, sourceOffset, count)`, all in bytes of buffers.
    "copyBytes"(5) => |store, call| {
        let (target, source) = (store.to_object(call.argument(0))?, store.to_object(call.argument(2))?);
        let [to, from, count] = [1, 3, 4].map(|index| call.argument(index).as_number().unwrap_or(0.0) as u32);
        store.reserve(count as usize / 2)?;
        let words = (0..count).step_by(4).map(|offset| (offset, (count - offset).min(4)));
        let words: Vec<_> = words.map(|(offset, size)| (offset, size, store.load_bytes(source, from + offset, size))).collect();
        words.into_iter().for_each(|(offset, size, bits)| store.store_bytes(target, to + offset, size, bits));
        Ok(target.into())
    },
    // `(view)` reads its bytes as text.
    "fromUtf8"(1) => |store, call| {
        let view = view(store, call.argument(0), Kind::DataView).or_else(|_| typed(store, call.argument(0)))?;
        store.reserve(bytes(view).len())?;
        let bytes: Vec<u8> = bytes(view).map(|offset| store.load_bytes(view.buffer, offset, 1) as u8).collect();
        new_text(store, &String::from_utf8_lossy(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes)))
    },
    "sortTyped"(1) => sort,
    // `(dataView, elementType, offset, littleEndian, value?)` writes the value, or reads if there is none.
    "accessView"(4) => access,
}

fn view(store: &mut Store, value: Value, kind: Kind) -> Completion<View> {
    let view = store.as_kind(value, kind).and_then(|object| store.typed_view(object));
    view.ok_or_else(|| incompatible(store, &format!("{kind:?}.prototype"), value))
}

fn typed(store: &mut Store, value: Value) -> Completion<View> {
    view(store, value, Kind::TypedArray)
}

/// The part of its buffer that a view shows.
fn bytes(view: View) -> std::ops::Range<u32> {
    view.byte_offset..view.byte_offset + view.length * view.element.size()
}

fn fill(store: &mut Store, call: Call) -> Completion {
    let view = typed(store, call.this)?;
    let (bits, size, length) =
        (store.encode_element(view.element, call.argument(0))?, view.element.size(), view.length as usize);
    let (start, end) =
        (relative(store, call.argument(1), length, 0)?, relative(store, call.argument(2), length, length)?);
    let (mut offset, end) = (view.byte_offset + start as u32 * size, view.byte_offset + end as u32 * size);
    store.reserve(end.saturating_sub(offset) as usize / 4)?;
    // Small elements are written a whole cell at a time, which keeps the history short.
    let word = (0..8 / size).fold(0, |word, copy| word | (bits & u64::MAX >> (64 - 8 * size)) << (8 * size * copy));
    while offset < end {
        let count = size.max(4 - offset % 4).min(end - offset);
        store.store_bytes(view.buffer, offset, count, word);
        offset += count;
    }
    Ok(call.this)
}

/// In numeric order, with NaN last.
fn sort(store: &mut Store, call: Call) -> Completion {
    let view = typed(store, call.argument(0))?;
    store.reserve(4 * view.length as usize)?;
    let (size, offsets) = (view.element.size(), bytes(view).step_by(view.element.size() as usize));
    let sign = 1 << (8 * size - 1);
    let mut rank = |offset: u32| {
        let bits = store.load_bytes(view.buffer, offset, size);
        let is_nan = matches!(view.element, ElementType::Float32 | ElementType::Float64)
            && store.decode_element(view.element, bits) == Value::NAN;
        let rank = match view.element {
            _ if is_nan => u64::MAX,
            ElementType::Float32 | ElementType::Float64 if bits & sign != 0 => !bits & (sign - 1),
            ElementType::Uint8
            | ElementType::Uint8Clamped
            | ElementType::Uint16
            | ElementType::Uint32
            | ElementType::BigUint64 => bits,
            _ => bits ^ sign,
        };
        (rank, bits)
    };
    let mut elements: Vec<(u64, u64)> = offsets.clone().map(&mut rank).collect();
    elements.order();
    offsets.zip(elements).for_each(|(offset, (_, bits))| store.store_bytes(view.buffer, offset, size, bits));
    Ok(call.argument(0))
}

fn access(store: &mut Store, call: Call) -> Completion {
    let view = view(store, call.argument(0), Kind::DataView)?;
    let (element, offset) =
        (ElementType::ALL[call.argument(1).payload() as usize], to_index(store, call.argument(2), OUTSIDE)?);
    let written = call.arguments.get(4).map(|&value| store.encode_element(element, value)).transpose()?;
    let size = element.size();
    if offset + u64::from(size) > view.length.into() {
        return Err(store.throw(ErrorKind::Range, OUTSIDE));
    }
    let start = view.byte_offset + offset as u32;
    let ordered = |bits: u64| if call.argument(3).is_truthy() { bits } else { bits.swap_bytes() >> (64 - 8 * size) };
    let Some(bits) = written else {
        let bits = ordered(store.load_bytes(view.buffer, start, size));
        return Ok(store.decode_element(element, bits));
    };
    store.store_bytes(view.buffer, start, size, ordered(bits));
    Ok(Value::UNDEFINED)
}
