//! The operators. Their meaning on numbers is in the two `quick_` functions; the rest converts and then asks those.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use super::Machine;
use crate::bytecode::Hook;
use crate::float::power;
use crate::lang::ir::BinaryOperator::{self, *};
use crate::lang::ir::UnaryOperator;
use crate::store::{Abrupt, Completion, ErrorKind, Hint, Key, Store, atom, to_int32};
use crate::value::{Unpacked, Value};

#[inline(always)]
pub(super) fn quick_binary(operator: BinaryOperator, left: Value, right: Value) -> Option<Value> {
    if let (Some(left), Some(right)) = (left.as_integer(), right.as_integer()) {
        if let Some(result) = add_or_subtract(operator, left, right) {
            return Some(result);
        }
        if let Some(result) = on_integers(operator, left, right) {
            return Some(result);
        }
    }
    on_others(operator, left, right)
}

/// The commonest case, without the indirect jump of a `match`.
#[inline(always)]
fn add_or_subtract(operator: BinaryOperator, left: i32, right: i32) -> Option<Value> {
    let sign = i64::from(operator == Add) - i64::from(operator == Subtract);
    i32::try_from(i64::from(left) + sign * i64::from(right)).ok().filter(|_| sign != 0).map(Value::integer)
}

/// Whether the result is true. Comparisons of integers are told apart by a mask, which costs no jump.
#[inline(always)]
pub(super) fn quick_test(operator: BinaryOperator, left: Value, right: Value) -> Option<bool> {
    // The orders for which it holds: less, equal and greater, from the lowest bit.
    let orders = match operator {
        Less => 0b001,
        LessOrEqual => 0b011,
        Greater => 0b100,
        GreaterOrEqual => 0b110,
        Equal | StrictEqual => 0b010,
        NotEqual | StrictNotEqual => 0b101,
        _ => 0,
    };
    match (left.as_integer(), right.as_integer()) {
        (Some(left), Some(right)) if orders != 0 => {
            Some(orders >> (u32::from(left >= right) + u32::from(left > right)) & 1 != 0)
        }
        _ => on_others(operator, left, right).map(Value::is_truthy),
    }
}

#[inline(always)]
pub(super) fn increment(operand: Value, by: i8) -> Option<Value> {
    operand.as_integer()?.checked_add(by.into()).map(Value::integer)
}

/// `None` where the result is not an integer.
#[inline(always)]
fn on_integers(operator: BinaryOperator, left: i32, right: i32) -> Option<Value> {
    Some(Value::integer(match operator {
        Add => left.checked_add(right)?,
        Subtract => left.checked_sub(right)?,
        Multiply => i32::try_from(i64::from(left) * i64::from(right))
            .ok()
            .filter(|&product| product != 0 || (left | right) >= 0)?,
        Remainder if left >= 0 && right > 0 => left % right,
        ShiftLeft => left.wrapping_shl(right as u32),
        ShiftRight => left.wrapping_shr(right as u32),
        ShiftRightUnsigned => return Some((left as u32).wrapping_shr(right as u32).into()),
        BitAnd => left & right,
        BitOr => left | right,
        BitXor => left ^ right,
        Less => return Some((left < right).into()),
        LessOrEqual => return Some((left <= right).into()),
        Greater => return Some((left > right).into()),
        GreaterOrEqual => return Some((left >= right).into()),
        Equal | StrictEqual => return Some((left == right).into()),
        NotEqual | StrictNotEqual => return Some((left != right).into()),
        Divide | Remainder | Power | In | InstanceOf => return None,
    }))
}

#[inline(always)]
fn on_others(operator: BinaryOperator, left: Value, right: Value) -> Option<Value> {
    if matches!(operator, StrictEqual | StrictNotEqual) {
        return Some((left.strictly_equals(right) == (operator == StrictEqual)).into());
    }
    match (left.as_number(), right.as_number()) {
        (Some(left), Some(right)) => on_floats(operator, left, right),
        _ if matches!(operator, Equal | NotEqual) && (left.is_nullish() || right.is_nullish()) => {
            Some(((left.is_nullish() == right.is_nullish()) == (operator == Equal)).into())
        }
        _ => None,
    }
}

#[inline(never)]
fn on_floats(operator: BinaryOperator, left: f64, right: f64) -> Option<Value> {
    Some(match operator {
        Add => (left + right).into(),
        Subtract => (left - right).into(),
        Multiply => (left * right).into(),
        Divide => (left / right).into(),
        Remainder => remainder(left, right).into(),
        Power => power(left, right).into(),
        Less | LessOrEqual | Greater | GreaterOrEqual => holds(operator, left.partial_cmp(&right)).into(),
        Equal | StrictEqual => (left == right).into(),
        NotEqual | StrictNotEqual => (left != right).into(),
        _ => on_integers(operator, to_int32(left), to_int32(right))?,
    })
}

/// Hashes and random generators take remainders of large whole numbers, where the float operation is slow.
fn remainder(left: f64, right: f64) -> f64 {
    let (whole_left, whole_right) = (left as u64, right as u64);
    let are_whole = whole_left as f64 == left && whole_right as f64 == right && whole_left.max(whole_right) < u64::MAX;
    if are_whole && whole_left > 0 && whole_right > 0 { (whole_left % whole_right) as f64 } else { left % right }
}

fn holds(comparison: BinaryOperator, order: Option<Ordering>) -> bool {
    order.is_some_and(match comparison {
        Less => Ordering::is_lt,
        LessOrEqual => Ordering::is_le,
        Greater => Ordering::is_gt,
        _ => Ordering::is_ge,
    })
}

#[inline(always)]
pub(super) fn quick_unary(operator: UnaryOperator, operand: Value) -> Option<Value> {
    Some(match operator {
        UnaryOperator::Not => (!operand.is_truthy()).into(),
        UnaryOperator::Void => Value::UNDEFINED,
        UnaryOperator::Negate => (-operand.as_number()?).into(),
        UnaryOperator::Plus => operand.as_number()?.into(),
        UnaryOperator::BitNot => Value::integer(!to_int32(operand.as_number()?)),
        UnaryOperator::TypeOf | UnaryOperator::Delete => return None,
    })
}

fn primitive(value: Value, hint: Hint) -> Completion {
    value.as_object().map_or(Ok(value), |object| Err(Abrupt::Convert(object, hint)))
}

/// A number or a big integer.
fn numeric(store: &mut Store, value: Value) -> Completion {
    if value.as_bigint().is_some() { Ok(value) } else { store.to_number(value).map(Value::number) }
}

/// Compares two primitives as `<` does.
fn compare(store: &mut Store, left: Value, right: Value) -> Completion<Option<Ordering>> {
    Ok(match (left.unpack(), right.unpack()) {
        (Unpacked::String(left), Unpacked::String(right)) => {
            store.charge(store.units(left).len().min(store.units(right).len()) / 64)?;
            Some(store.units(left).cmp(store.units(right)))
        }
        (Unpacked::BigInt(left), Unpacked::BigInt(right)) => Some(store.bigint(left).cmp(store.bigint(right))),
        (Unpacked::BigInt(left), Unpacked::String(right)) => {
            store.parse_bigint(right).map(|right| store.bigint(left).cmp(&right))
        }
        (Unpacked::BigInt(left), _) => {
            let right = store.to_number(right)?;
            match BigInt::from_f64(right.floor()) {
                Some(floor) => {
                    0.0.partial_cmp(&(right - right.floor())).map(|tie| store.bigint(left).cmp(&floor).then(tie))
                }
                None => 0.0.partial_cmp(&right),
            }
        }
        (_, Unpacked::BigInt(_)) => compare(store, right, left)?.map(Ordering::reverse),
        _ => store.to_number(left)?.partial_cmp(&store.to_number(right)?),
    })
}

fn on_bigints(store: &mut Store, operator: BinaryOperator, left: &BigInt, right: &BigInt) -> Completion {
    let count = right.magnitude().to_u64().unwrap_or(u64::MAX);
    let grows = matches!((operator, right.is_negative()), (ShiftLeft, false) | (ShiftRight, true));
    let bits = match operator {
        Power if right.is_negative() => return Err(store.throw(ErrorKind::Range, "Exponent must be non-negative")),
        Divide | Remainder if right.is_zero() => return Err(store.throw(ErrorKind::Range, "Division by zero")),
        Power => left.bits().saturating_sub(1).saturating_mul(count),
        Multiply => left.bits() + right.bits(),
        _ if grows && !left.is_zero() => left.bits().saturating_add(count),
        _ => left.bits().max(right.bits()),
    };
    store.check_bigint_size(bits)?;
    if matches!(operator, Multiply | Divide | Remainder | Power) {
        let other = if operator == Power { bits } else { right.bits() };
        store.charge((bits / 512 * (other / 512)) as usize)?;
    }
    Ok(store.intern_bigint(match operator {
        Add => left + right,
        Subtract => left - right,
        Multiply => left * right,
        Divide => left / right,
        Remainder => left % right,
        // An exponent beyond 32 bits has a base of 0, 1 or -1, for which only its parity counts.
        Power => left.pow(u32::try_from(count).unwrap_or(2 + u32::from(right.bit(0)))),
        ShiftLeft | ShiftRight if grows => left << if left.is_zero() { 0 } else { count },
        ShiftLeft | ShiftRight => left >> count.min(left.bits() + 1),
        BitAnd => left & right,
        BitOr => left | right,
        BitXor => left ^ right,
        _ => return Err(store.throw(ErrorKind::Type, "BigInts have no unsigned right shift, use >> instead")),
    }))
}

impl Machine {
    fn primitive_operands(&mut self, hint: Hint) -> Completion<[Value; 2]> {
        Ok([self.operand(1, |_, left| primitive(left, hint))?, self.operand(0, |_, right| primitive(right, hint))?])
    }

    pub(super) fn binary(&mut self, operator: BinaryOperator) -> Completion<()> {
        let [left, right] = self.thread.peek();
        let result = match operator {
            InstanceOf => return self.instance_of(),
            In => {
                let Some(object) = right.as_object() else {
                    let key = self.store.describe(left);
                    return Err(self.cannot_search(key, right));
                };
                let key = self.operand(1, Store::to_key)?;
                self.store.has(object, key).into()
            }
            Equal | NotEqual => (self.loosely_equal()? == (operator == Equal)).into(),
            Less | LessOrEqual | Greater | GreaterOrEqual => {
                let [left, right] = self.primitive_operands(Hint::Number)?;
                holds(operator, compare(&mut self.store, left, right)?).into()
            }
            Add if self.primitive_operands(Hint::Default)?.iter().any(|operand| operand.as_string().is_some()) => {
                let (left, right) = (self.store.to_string(left)?, self.store.to_string(right)?);
                Value::string(self.store.concat(left, right)?)
            }
            _ => {
                let (left, right) = (self.operand(1, numeric)?, self.operand(0, numeric)?);
                self.arithmetic(operator, left, right)?
            }
        };
        self.thread.replace(2, result);
        Ok(())
    }

    fn arithmetic(&mut self, operator: BinaryOperator, left: Value, right: Value) -> Completion {
        if let (Some(left), Some(right)) = (left.as_bigint(), right.as_bigint()) {
            let (left, right) = (self.store.bigint(left).clone(), self.store.bigint(right).clone());
            return on_bigints(&mut self.store, operator, &left, &right);
        }
        quick_binary(operator, left, right)
            .ok_or_else(|| self.type_error("Cannot mix BigInt and other types, use explicit conversions"))
    }

    fn loosely_equal(&mut self) -> Completion<bool> {
        let [left, right] = self.thread.peek();
        if left.is_nullish() || right.is_nullish() {
            return Ok(left.is_nullish() == right.is_nullish());
        }
        if left.tag() == right.tag() {
            return Ok(left.strictly_equals(right));
        }
        let [left, right] = self.primitive_operands(Hint::Default)?;
        let has_symbol = left.as_symbol().or(right.as_symbol()).is_some();
        Ok(!has_symbol && compare(&mut self.store, left, right)? == Some(Ordering::Equal))
    }

    fn instance_of(&mut self) -> Completion<()> {
        let [value, target] = self.thread.peek();
        let ordinary = self.hook(Hook::OrdinaryHasInstance);
        let store = &mut self.store;
        let function = target.as_object().filter(|_| store.is_callable(target));
        let function =
            function.filter(|&function| store.get_data(function, Key::named(atom::HAS_INSTANCE)) == Some(ordinary));
        let Some(prototype) =
            function.and_then(|function| store.get_data(function, Key::named(atom::PROTOTYPE))?.as_object())
        else {
            return self.call_hook_with(Hook::InstanceOf, 2, &[]);
        };
        let mut link = value.as_object().and_then(|object| store.prototype(object));
        while let Some(object) = link.filter(|&object| object != prototype) {
            store.charge(1)?;
            link = store.prototype(object);
        }
        self.thread.replace(2, link.is_some().into());
        Ok(())
    }

    pub(super) fn unary(&mut self, operator: UnaryOperator) -> Completion<()> {
        let [operand] = self.thread.peek();
        let result = match (operator, operand.as_bigint()) {
            (UnaryOperator::TypeOf, _) => Value::string(self.store.type_of(operand)),
            (UnaryOperator::Negate, Some(integer)) => self.store.intern_bigint(-self.store.bigint(integer)),
            (UnaryOperator::BitNot, Some(integer)) => self.store.intern_bigint(!self.store.bigint(integer)),
            _ => quick_unary(operator, self.operand(0, Store::to_number)?.into()).unwrap_or(Value::UNDEFINED),
        };
        self.thread.replace(1, result);
        Ok(())
    }

    pub(super) fn increment(&mut self, by: i8) -> Completion<()> {
        let operand = self.operand(0, numeric)?;
        let amount =
            if operand.as_bigint().is_some() { self.store.intern_bigint(by.into()) } else { Value::integer(by.into()) };
        let result = if by == 0 { operand } else { self.arithmetic(Add, operand, amount)? };
        self.thread.replace(1, result);
        Ok(())
    }
}
