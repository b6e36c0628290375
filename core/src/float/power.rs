//! `**` and `Math.pow` with Node's last digit: 2 to the power of y times log₂ x, carried in pairs of floats.

use std::f64::consts::LN_2;

use super::elementary::{from_high_word, high_word, normalized, polynomial};

/// So few bits that products of two such are exact.
fn head(x: f64) -> f64 {
    from_high_word(high_word(x))
}

pub fn power(base: f64, exponent: f64) -> f64 {
    if exponent.is_nan() || (base.abs() == 1.0 && exponent.is_infinite()) {
        return f64::NAN;
    }
    if exponent == 2.0 {
        return base * base;
    }
    let estimate = libm::pow(base, exponent);
    if !estimate.is_normal()
        || !base.is_finite()
        || exponent.abs() > 2e9
        || [0.0, 0.5, 1.0, -1.0].contains(&exponent)
        || base == 0.0
    {
        return estimate;
    }
    let (high, low) = log2(base.abs());
    let leading = head(exponent);
    exp2(leading * high, (exponent - leading) * high + exponent * low).copysign(estimate)
}

fn log2(x: f64) -> (f64, f64) {
    const SERIES: [f64; 6] = [
        0.5999999999999946,
        0.4285714285785502,
        0.33333332981837743,
        0.272728123808534,
        0.23066074577556175,
        0.20697501780033842,
    ];
    /// 2 / (3 ln 2), whole and in two parts.
    const SCALE: [f64; 3] = [0.9617966939259756, 0.9617967009544373, -7.028461650952758e-9];
    // The factor is compared with 1 or with 1.5, whose logarithm is known in two parts.
    let (factor, exponent) = normalized(x);
    let (factor, exponent, centre, known) = match high_word(factor) & 0xf_ffff {
        ..=0x3_988e => (factor, exponent, 1.0, [0.0; 2]),
        0xb_b67a.. => (factor / 2.0, exponent + 1, 1.0, [0.0; 2]),
        _ => (factor, exponent, 1.5, [0.5849624872207642, 1.350039202129749e-8]),
    };
    let (difference, inverse) = (factor - centre, 1.0 / (factor + centre));
    let s = difference * inverse;
    let sum_high =
        from_high_word((high_word(factor) >> 1 | 0x2000_0000) + if centre == 1.0 { 0x8_0000 } else { 0xc_0000 });
    let s_high = head(s);
    let s_low = inverse * ((difference - s_high * sum_high) - s_high * (factor - (sum_high - centre)));
    let rest = (s * s) * (s * s) * polynomial(s * s, &SERIES) + s_low * (s_high + s);
    let t_high = head(3.0 + s_high * s_high + rest);
    let t_low = rest - ((t_high - 3.0) - s_high * s_high);
    let (u, v) = (s_high * t_high, s_low * t_high + t_low * s);
    let p_high = head(u + v);
    let (z_high, z_low) = (SCALE[1] * p_high, SCALE[2] * p_high + (v - (p_high - u)) * SCALE[0] + known[1]);
    let high = head(z_high + z_low + known[0] + f64::from(exponent));
    (high, z_low - (high - f64::from(exponent) - known[0] - z_high))
}

fn exp2(high: f64, low: f64) -> f64 {
    const SERIES: [f64; 5] = [
        0.16666666666666602,
        -0.0027777777777015593,
        6.613756321437934e-5,
        -1.6533902205465252e-6,
        4.1381367970572385e-8,
    ];
    const LN_2_PARTS: [f64; 2] = [0.6931471824645996, -1.904654299957768e-9];
    let whole = Some(head(high + low)).filter(|sum| sum.abs() > 0.5).map_or(0.0, f64::round);
    let t = head(low + (high - whole));
    let (u, v) = (t * LN_2_PARTS[0], (low - (t - (high - whole))) * LN_2 + t * LN_2_PARTS[1]);
    let z = u + v;
    let (error, series) = (v - (z - u), z - z * z * polynomial(z * z, &SERIES));
    // V8 has the error term inside the divisor, where fdlibm subtracts it from the quotient.
    let r = z * series / ((series - 2.0) - (error + z * error));
    libm::scalbn(1.0 - (r - z), whole as i32)
}
