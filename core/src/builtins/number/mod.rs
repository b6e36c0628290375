//! `Number`, `BigInt` and `Boolean`, and the global functions that read numbers.

mod digits;

use num_bigint::{BigInt, Sign};
use num_traits::{FromPrimitive, ToPrimitive};

use super::intrinsics::{MAX_SAFE_INTEGER, to_integer};
use super::support::{new_text, text_of, this_primitive, to_index};
use super::table::declare;
use crate::float::parse_decimal;
use crate::machine::native::Call;
use crate::store::{Completion, ErrorKind, Store, is_space, number_to_string, to_int32};
use crate::value::{Unpacked, Value};

declare! {
    "Number.isFinite"(1) => |_, call| is_number(call, f64::is_finite),
    "Number.isInteger"(1) => |_, call| is_number(call, |x| x.fract() == 0.0),
    "Number.isNaN"(1) => |_, call| is_number(call, f64::is_nan),
    "Number.isSafeInteger"(1) => |_, call| is_number(call, |x| x.fract() == 0.0 && x.abs() <= MAX_SAFE_INTEGER),
    "Number.prototype.toExponential"(1) => to_exponential,
    "Number.prototype.toFixed"(1) => to_fixed,
    "Number.prototype.toPrecision"(1) => to_precision,
    "Number.prototype.toString"(1) => number_in_radix,
    "Number.prototype.valueOf"(0) => |store, call| Ok(this_number(store, call, "Number.prototype.valueOf")?.into()),
    "Boolean.prototype.toString"(0) => |store, call| {
        let boolean = this_primitive(store, call, "Boolean.prototype.toString", as_boolean)?;
        store.to_string(boolean).map(Value::string)
    },
    "Boolean.prototype.valueOf"(0) => |store, call| this_primitive(store, call, "Boolean.prototype.valueOf", as_boolean),
    "BigInt.asUintN"(2) => |store, call| wrap(store, call, false),
    "BigInt.asIntN"(2) => |store, call| wrap(store, call, true),
    "BigInt.prototype.toString"(0) => bigint_in_radix,
    "BigInt.prototype.valueOf"(0) => |store, call| {
        this_primitive(store, call, "BigInt.prototype.valueOf", Value::as_bigint).map(Value::bigint)
    },
    "global.parseInt"(2) => parse_int,
    "global.parseFloat"(1) => parse_float,
    "global.isNaN"(1) => |store, call| Ok(store.to_number(call.argument(0))?.is_nan().into()),
    "global.isFinite"(1) => |store, call| Ok(store.to_number(call.argument(0))?.is_finite().into()),
    // `Number(value)`
    "asNumber"(1) => |store, call| match call.argument(0).as_bigint() {
        Some(id) => Ok(store.bigint(id).to_f64().unwrap_or(f64::NAN).into()),
        None => Ok(store.to_number(call.argument(0))?.into()),
    },
    // `BigInt(value)`
    "asBigInt"(1) => as_bigint,
    // `(number or bigint, fewest, most, shift)` gives the digits of its magnitude times 10^shift, with decimals.
    "decimalDigits"(4) => |store, call| {
        let magnitude = match call.argument(0).as_number() {
            Some(number) => format!("{:e}", number.abs()),
            None => store.describe(call.argument(0)).trim_start_matches('-').to_owned(),
        };
        let [fewest, most, shift] = [1, 2, 3].map(|index| call.argument(index).as_integer().unwrap_or(0).clamp(0, 100));
        new_text(store, &digits::with_decimals(&magnitude, fewest as usize, most, shift))
    },
}

fn is_number(call: Call, test: fn(f64) -> bool) -> Completion {
    Ok(call.argument(0).as_number().is_some_and(test).into())
}

fn as_boolean(value: Value) -> Option<Value> {
    matches!(value.unpack(), Unpacked::Boolean(_)).then_some(value)
}

fn this_number(store: &mut Store, call: Call, method: &str) -> Completion<f64> {
    this_primitive(store, call, method, Value::as_number)
}

fn digit_count(store: &mut Store, number: f64, count: f64, least: u8, subject: &str) -> Completion<usize> {
    if (f64::from(least)..=100.0).contains(&count) {
        return store.charge(digits::cost(number, count as usize)).map(|()| count as usize);
    }
    Err(store.throw(ErrorKind::Range, &format!("{subject} argument must be between {least} and 100")))
}

fn to_fixed(store: &mut Store, call: Call) -> Completion {
    let number = this_number(store, call, "Number.prototype.toFixed")?;
    let decimals = to_integer(store, call.argument(0))?;
    let decimals = digit_count(store, number, decimals, 0, "toFixed() digits")?;
    Ok(store.string(&if number.abs() < 1e21 { digits::fixed(number, decimals) } else { number_to_string(number) }))
}

fn to_exponential(store: &mut Store, call: Call) -> Completion {
    let number = this_number(store, call, "Number.prototype.toExponential")?;
    let decimals = to_integer(store, call.argument(0))?;
    if !number.is_finite() {
        return Ok(store.string(&number_to_string(number)));
    }
    let decimals = digit_count(store, number, decimals, 0, "toExponential()")?;
    Ok(store.string(&digits::exponential(number, (call.argument(0) != Value::UNDEFINED).then_some(decimals))))
}

fn to_precision(store: &mut Store, call: Call) -> Completion {
    let number = this_number(store, call, "Number.prototype.toPrecision")?;
    let precision = to_integer(store, call.argument(0))?;
    if call.argument(0) == Value::UNDEFINED || !number.is_finite() {
        return Ok(store.string(&number_to_string(number)));
    }
    let precision = digit_count(store, number, precision, 1, "toPrecision()")?;
    Ok(store.string(&digits::precise(number, precision)))
}

fn radix(store: &mut Store, value: Value) -> Completion<u32> {
    let radix = if value == Value::UNDEFINED { 10 } else { to_integer(store, value)? as u32 };
    if (2..=36).contains(&radix) {
        return Ok(radix);
    }
    Err(store.throw(ErrorKind::Range, "toString() radix argument must be between 2 and 36"))
}

fn number_in_radix(store: &mut Store, call: Call) -> Completion {
    let number = this_number(store, call, "Number.prototype.toString")?;
    match radix(store, call.argument(0))? {
        radix if radix != 10 && number.is_finite() => new_text(store, &digits::in_radix(number, radix)),
        _ => store.to_string(number.into()).map(Value::string),
    }
}

fn bigint_in_radix(store: &mut Store, call: Call) -> Completion {
    let id = this_primitive(store, call, "BigInt.prototype.toString", Value::as_bigint)?;
    let radix = radix(store, call.argument(0))?;
    store.charge((store.bigint(id).bits() as usize / 256).pow(2))?;
    new_text(store, &store.bigint(id).to_str_radix(radix))
}

fn as_bigint(store: &mut Store, call: Call) -> Completion {
    if let Some(string) = call.argument(0).as_string() {
        store.charge((store.units(string).len() / 64).saturating_pow(2))?;
    }
    let integer = match call.argument(0).as_number() {
        Some(number) => BigInt::from_f64(number).filter(|_| number.fract() == 0.0).ok_or_else(|| {
            let number = number_to_string(number);
            let message = format!("The number {number} cannot be converted to a BigInt because it is not an integer");
            store.throw(ErrorKind::Range, &message)
        })?,
        None => store.to_bigint(call.argument(0))?,
    };
    Ok(store.intern_bigint(integer))
}

fn wrap(store: &mut Store, call: Call, signed: bool) -> Completion {
    let bits = to_index(store, call.argument(0), "Invalid value: not (convertible to) a safe integer")?;
    let mut integer = store.to_bigint(call.argument(1))?;
    if bits <= integer.bits() || (!signed && integer.sign() == Sign::Minus) {
        store.check_bigint_size(bits)?;
        let modulus = BigInt::from(1) << bits;
        integer &= &modulus - 1;
        if signed && bits > 0 && integer.bit(bits - 1) {
            integer -= modulus;
        }
    }
    Ok(store.intern_bigint(integer))
}

fn parse_int(store: &mut Store, call: Call) -> Completion {
    let text = text_of(store, call.argument(0))?;
    let text = text.trim_start_matches(is_space);
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (radix, unsigned) = match (to_int32(store.to_number(call.argument(1))?), unsigned.get(..2)) {
        (0 | 16, Some("0x" | "0X")) => (16, &unsigned[2..]),
        (0, _) => (10, unsigned),
        (radix @ 2..=36, _) => (radix as u32, unsigned),
        _ => return Ok(Value::NAN),
    };
    let digits = unsigned.split(|digit: char| !digit.is_digit(radix)).next().unwrap_or("");
    let magnitude = match u64::from_str_radix(digits, radix) {
        Ok(small) => small as f64,
        Err(_) if digits.trim_start_matches('0').len() > f64::MAX_EXP as usize => f64::INFINITY,
        Err(_) => BigInt::parse_bytes(digits.as_bytes(), radix).and_then(|large| large.to_f64()).unwrap_or(f64::NAN),
    };
    Ok(if text.starts_with('-') { -magnitude } else { magnitude }.into())
}

fn parse_float(store: &mut Store, call: Call) -> Completion {
    fn after_sign(text: &str) -> &str {
        text.strip_prefix(['+', '-']).unwrap_or(text)
    }
    fn after_digits(text: &str) -> &str {
        text.trim_start_matches(|digit: char| digit.is_ascii_digit())
    }
    let text = text_of(store, call.argument(0))?;
    let text = text.trim_start_matches(is_space);
    let rest = after_sign(text).strip_prefix("Infinity").unwrap_or_else(|| {
        let rest = after_digits(after_sign(text));
        let rest = rest.strip_prefix('.').map_or(rest, after_digits);
        let exponent = rest.strip_prefix(['e', 'E']).map(after_sign);
        exponent.filter(|digits| after_digits(digits).len() < digits.len()).map_or(rest, after_digits)
    });
    Ok(parse_decimal(&text[..text.len() - rest.len()]).unwrap_or(f64::NAN).into())
}
