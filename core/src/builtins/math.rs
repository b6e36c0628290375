//! `Math`, with the results that V8 gives. `Math.random` is the machine's.

use super::table::declare;
use crate::float::{elementary, power};
use crate::machine::native::Call;
use crate::store::{Completion, Store, to_int32};
use crate::value::Value;

declare! {
    "Math.abs"(1) => |store, call| unary(store, call, f64::abs),
    "Math.acos"(1) => |store, call| unary(store, call, libm::acos),
    "Math.acosh"(1) => |store, call| unary(store, call, elementary::acosh),
    "Math.asin"(1) => |store, call| unary(store, call, libm::asin),
    "Math.asinh"(1) => |store, call| unary(store, call, elementary::asinh),
    "Math.atan"(1) => |store, call| unary(store, call, libm::atan),
    "Math.atanh"(1) => |store, call| unary(store, call, libm::atanh),
    "Math.atan2"(2) => |store, call| binary(store, call, libm::atan2),
    "Math.ceil"(1) => |store, call| unary(store, call, f64::ceil),
    "Math.cbrt"(1) => |store, call| unary(store, call, elementary::cbrt),
    "Math.expm1"(1) => |store, call| unary(store, call, libm::expm1),
    "Math.clz32"(1) => |store, call| unary(store, call, |x| to_int32(x).leading_zeros().into()),
    "Math.cos"(1) => |store, call| unary(store, call, elementary::cos),
    "Math.cosh"(1) => |store, call| unary(store, call, elementary::cosh),
    "Math.exp"(1) => |store, call| unary(store, call, elementary::exp),
    "Math.floor"(1) => |store, call| unary(store, call, f64::floor),
    "Math.fround"(1) => |store, call| unary(store, call, |x| (x as f32).into()),
    "Math.hypot"(2) => hypot,
    "Math.imul"(2) => |store, call| binary(store, call, |x, y| to_int32(x).wrapping_mul(to_int32(y)).into()),
    "Math.log"(1) => |store, call| unary(store, call, elementary::log),
    "Math.log1p"(1) => |store, call| unary(store, call, libm::log1p),
    "Math.log2"(1) => |store, call| unary(store, call, libm::log2),
    "Math.log10"(1) => |store, call| unary(store, call, elementary::log10),
    "Math.max"(2) => extreme::<true>,
    "Math.min"(2) => extreme::<false>,
    "Math.pow"(2) => |store, call| binary(store, call, power),
    "Math.round"(1) => |store, call| unary(store, call, round),
    "Math.sign"(1) => |store, call| unary(store, call, |x| if x == 0.0 { x } else { x.signum() }),
    "Math.sin"(1) => |store, call| unary(store, call, elementary::sin),
    "Math.sinh"(1) => |store, call| unary(store, call, elementary::sinh),
    "Math.sqrt"(1) => |store, call| unary(store, call, f64::sqrt),
    "Math.tan"(1) => |store, call| unary(store, call, libm::tan),
    "Math.tanh"(1) => |store, call| unary(store, call, elementary::tanh),
    "Math.trunc"(1) => |store, call| unary(store, call, f64::trunc),
}

#[inline(always)]
fn unary(store: &mut Store, call: Call, function: fn(f64) -> f64) -> Completion {
    Ok(function(store.to_number(call.argument(0))?).into())
}

fn binary(store: &mut Store, call: Call, function: fn(f64, f64) -> f64) -> Completion {
    Ok(function(store.to_number(call.argument(0))?, store.to_number(call.argument(1))?).into())
}

/// Halves go up, also below zero.
fn round(x: f64) -> f64 {
    let above = x.ceil();
    if above - 0.5 > x { above - 1.0 } else { above }
}

fn extreme<const LARGEST: bool>(store: &mut Store, call: Call) -> Completion {
    if let &[first, second] = call.arguments
        && let (Some(x), Some(y)) = (first.as_integer(), second.as_integer())
    {
        return Ok(if (x > y) == LARGEST { first } else { second });
    }
    store.charge(call.arguments.len())?;
    let mut best = if LARGEST { f64::NEG_INFINITY } else { f64::INFINITY };
    for &argument in call.arguments {
        let x = store.to_number(argument)?;
        if x.is_nan() || (!best.is_nan() && x.total_cmp(&best).is_gt() == LARGEST) {
            best = x;
        }
    }
    Ok(best.into())
}

/// Scaled so that no square overflows, and summed with Kahan's compensation.
fn hypot(store: &mut Store, call: Call) -> Completion {
    store.charge(call.arguments.len())?;
    let sides: Vec<f64> = call.arguments.iter().map(|&side| store.to_number(side)).collect::<Completion<_>>()?;
    let longest = sides.iter().fold(0.0, |longest, side| side.abs().max(longest));
    if longest == f64::INFINITY || sides.iter().all(|&side| side == 0.0) {
        return Ok(Value::number(longest));
    }
    let (sum, _) = sides.iter().fold((0.0, 0.0), |(sum, error): (f64, f64), side| {
        let term = (side / longest) * (side / longest) - error;
        (sum + term, (sum + term - sum) - term)
    });
    Ok((sum.sqrt() * longest).into())
}
