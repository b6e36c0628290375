//! The functions whose last digit in `libm` is sometimes not Node's.
//!
//! V8 uses the approximations that Sun published as fdlibm, and `libm` has since refined them. These take the same
//! coefficients in the same order of operations, and leave zeros, infinities and other edges to `libm`.

use std::f64::consts::{E, FRAC_2_PI, FRAC_PI_4, LN_2, LOG10_E};

/// Splitting a constant in two keeps its product with a small integer exact.
const LN_2_PARTS: [f64; 2] = [0.6931471803691238, 1.9082149292705877e-10];
const LARGE: f64 = 268_435_456.0;

/// The sign, the exponent and the first 20 bits of the fraction.
pub(super) fn high_word(x: f64) -> u32 {
    (x.to_bits() >> 32) as u32
}

pub(super) fn from_high_word(word: u32) -> f64 {
    f64::from_bits(u64::from(word) << 32)
}

/// The constant coefficient comes first.
pub(super) fn polynomial(x: f64, coefficients: &[f64]) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, coefficient| coefficient + x * sum)
}

/// A positive number as a factor from 1 up to 2, and a power of two.
pub(super) fn normalized(x: f64) -> (f64, i32) {
    let (fraction, exponent) = libm::frexp(x);
    (2.0 * fraction, exponent - 1)
}

fn is_ordinary(x: f64) -> bool {
    x > 0.0 && x.is_finite()
}

pub fn exp(x: f64) -> f64 {
    if x == 1.0 { E } else { libm::exp(x) }
}

pub fn log(x: f64) -> f64 {
    const ODD: [f64; 4] = [0.6666666666666735, 0.2857142874366239, 0.1818357216161805, 0.14798198605116586];
    const EVEN: [f64; 3] = [0.3999999999940942, 0.22222198432149784, 0.15313837699209373];
    if !is_ordinary(x) {
        return libm::log(x);
    }
    let (factor, exponent) = normalized(x);
    let leading = high_word(factor) & 0xf_ffff;
    let (f, k) = if leading >= 0x6_a09c { (factor / 2.0 - 1.0, exponent + 1) } else { (factor - 1.0, exponent) };
    let [high, low] = LN_2_PARTS.map(|part| f64::from(k) * part);
    let s = f / (2.0 + f);
    let (z, half_square) = (s * s, 0.5 * f * f);
    let rest = z * polynomial(z * z, &ODD) + z * z * polynomial(z * z, &EVEN);
    let correction = match leading {
        0 | 0xf_fffe.. => f * f * (0.5 - (1.0 / 3.0) * f) - low,
        0x6_147a..=0x6_b851 => half_square - (s * (half_square + rest) + low),
        _ => s * (f - rest) - low,
    };
    high - (correction - f)
}

pub fn log10(x: f64) -> f64 {
    if !is_ordinary(x) {
        return libm::log10(x);
    }
    let (factor, exponent) = normalized(x);
    let (factor, k) = if exponent < 0 { (factor / 2.0, f64::from(exponent + 1)) } else { (factor, exponent.into()) };
    k * 3.694239077158931e-13 + LOG10_E * log(factor) + k * 0.30102999566361177
}

pub fn cbrt(x: f64) -> f64 {
    if !x.is_normal() {
        return libm::cbrt(x);
    }
    let guess = from_high_word(high_word(x.abs()) / 3 + 715_094_163).copysign(x);
    let r = (guess * guess) * (guess / x);
    let first = polynomial(r, &[1.87595182427177, -1.8849797954337717, 1.6214297201053545]);
    let better = guess * (first + r * r * r * polynomial(r, &[-0.758397934778766, 0.14599619288661245]));
    // One step of Newton's method from 23 bits.
    let t = f64::from_bits((better.to_bits() + 0x8000_0000) & !0x3fff_ffff);
    let r = x / (t * t);
    t + t * ((r - t) / (t + t + r))
}

/// A positive angle as whole quarter turns, and a remainder in two parts.
fn quarter_turns(angle: f64) -> (u32, f64, f64) {
    const PARTS: [[f64; 2]; 3] = [
        [1.5707963267341256, 6.077100506506192e-11],
        [6.077100506303966e-11, 2.0222662487959506e-21],
        [2.0222662487111665e-21, 8.4784276603689e-32],
    ];
    let turns = (angle * FRAC_2_PI + 0.5).floor();
    let (mut rest, mut tail) = (angle - turns * PARTS[0][0], turns * PARTS[0][1]);
    // Near a multiple of a quarter turn, so many bits cancel that more of π is needed.
    for (lost_bits, [part, beyond]) in [(16, PARTS[1]), (49, PARTS[2])] {
        if (high_word(angle) >> 20).saturating_sub(high_word((rest - tail).abs()) >> 20) > lost_bits {
            let shorter = rest - turns * part;
            (rest, tail) = (shorter, turns * beyond - ((rest - shorter) - turns * part));
        }
    }
    (turns as u32, rest - tail, (rest - (rest - tail)) - tail)
}

/// The sine of a positive angle plus some quarter turns.
fn turned_sine(angle: f64, added: u32) -> f64 {
    const SINE: [f64; 6] = [
        -0.16666666666666632,
        0.00833333333332249,
        -0.0001984126982985795,
        2.7557313707070068e-6,
        -2.5050760253406863e-8,
        1.58969099521155e-10,
    ];
    const COSINE: [f64; 6] = [
        0.0416666666666666,
        -0.001388888888887411,
        2.480158728947673e-5,
        -2.7557314351390663e-7,
        2.087572321298175e-9,
        -1.1359647557788195e-11,
    ];
    let is_small = high_word(angle) <= high_word(FRAC_PI_4);
    let (turns, x, tail) = if is_small { (0, angle, 0.0) } else { quarter_turns(angle) };
    let z = x * x;
    let value = match (turns + added) % 2 {
        0 if is_small => x + z * x * polynomial(z, &SINE),
        0 => x - ((z * (0.5 * tail - z * x * polynomial(z, &SINE[1..])) - tail) - z * x * SINE[0]),
        _ => {
            let quarter = match high_word(x.abs()) {
                ..0x3fd3_3333 => 0.0,
                0x3fe9_0001.. => 0.28125,
                word => from_high_word(word - 0x20_0000),
            };
            (1.0 - quarter) - ((0.5 * z - quarter) - (z * (z * polynomial(z, &COSINE)) - x * tail))
        }
    };
    if (turns + added) % 4 < 2 { value } else { -value }
}

/// Beyond it, three parts of π are not enough.
const LARGEST_ANGLE: f64 = 823_549.0;

pub fn sin(x: f64) -> f64 {
    if x.abs() < LARGEST_ANGLE { turned_sine(x.abs(), 0) * x.signum() } else { libm::sin(x) }
}

pub fn cos(x: f64) -> f64 {
    if x.abs() < LARGEST_ANGLE { turned_sine(x.abs(), 1) } else { libm::cos(x) }
}

pub fn sinh(x: f64) -> f64 {
    if (22.0..709.0).contains(&x.abs()) { 0.5 * exp(x.abs()) * x.signum() } else { libm::sinh(x) }
}

pub fn cosh(x: f64) -> f64 {
    if (0.5 * LN_2..22.0).contains(&x.abs()) { 0.5 * exp(x.abs()) + 0.5 / exp(x.abs()) } else { libm::cosh(x) }
}

pub fn tanh(x: f64) -> f64 {
    let t = libm::expm1(-2.0 * x.abs());
    if (1.0 / LARGE..1.0).contains(&x.abs()) { (-t / (t + 2.0)).copysign(x) } else { libm::tanh(x) }
}

pub fn asinh(x: f64) -> f64 {
    let (size, root) = (x.abs(), (x * x + 1.0).sqrt());
    let result = match size {
        LARGE.. => log(size) + LN_2,
        _ if size > 2.0 => log(2.0 * size + 1.0 / (root + size)),
        _ => libm::log1p(size + x * x / (1.0 + root)),
    };
    result.copysign(x)
}

pub fn acosh(x: f64) -> f64 {
    match x {
        LARGE.. => log(x) + LN_2,
        ..1.0 => f64::NAN,
        _ if x > 2.0 => log(2.0 * x - 1.0 / (x + (x * x - 1.0).sqrt())),
        _ => libm::log1p(x - 1.0 + (2.0 * (x - 1.0) + (x - 1.0) * (x - 1.0)).sqrt()),
    }
}
