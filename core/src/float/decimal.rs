//! Reads a decimal number as the nearest float. `str::parse` gives the same, from a table that adds 12 KB to the download.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// No number halfway between two floats has more digits, so the rest only matter by not being zero.
const MOST_DIGITS: usize = 770;
/// Powers of ten up to this one are floats.
const EXACT_POWER: i64 = 22;
const SMALLEST_POWER_OF_TWO: i64 = -1074;

/// Such as `12`, `-.5`, `1.e+3` or `Infinity`.
pub fn parse_decimal(text: &str) -> Option<f64> {
    let (is_negative, text) = split_sign(text);
    let magnitude = if text == "Infinity" { f64::INFINITY } else { parse_magnitude(text)? };
    Some(if is_negative { -magnitude } else { magnitude })
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

fn parse_magnitude(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (is_negative, exponent) = split_sign(exponent);
    let digits = [whole, fraction].concat();
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if !is_number(&digits) || !is_number(exponent) {
        return None;
    }
    let exponent = exponent.bytes().fold(0, |sum, digit| (sum * 10 + i64::from(digit - b'0')).min(1 << 40));
    let significant = digits.trim_end_matches('0');
    let power = whole.len() as i64 - significant.len() as i64 + if is_negative { -exponent } else { exponent };
    Some(nearest(significant.trim_start_matches('0').as_bytes(), power))
}

/// To `digits` times 10 to the `power`. They neither begin nor end with a zero.
fn nearest(digits: &[u8], power: i64) -> f64 {
    let order = digits.len() as i64 + power;
    if digits.is_empty() || order < -330 {
        return 0.0;
    } else if order > 310 {
        return f64::INFINITY;
    } else if digits.len() <= f64::DIGITS as usize && power.abs() <= EXACT_POWER {
        let integer = digits.iter().fold(0.0, |sum, digit| sum * 10.0 + f64::from(digit - b'0'));
        let scale = (0..power.abs()).fold(1.0, |scale, _| scale * 10.0);
        return if power < 0 { integer / scale } else { integer * scale };
    }
    let kept = &digits[..digits.len().min(MOST_DIGITS)];
    let power = order - kept.len() as i64;
    let ten_to = |power: i64| BigUint::from(10u32).pow(power.max(0) as u32);
    let numerator = BigUint::parse_bytes(kept, 10).unwrap_or_default() * ten_to(power);
    quotient(numerator, ten_to(-power), kept.len() < digits.len())
}

/// Rounded to the nearest float, and a tie to the even one unless the true quotient `is_a_little_more`.
fn quotient(numerator: BigUint, denominator: BigUint, is_a_little_more: bool) -> f64 {
    // In units of 2 to the `unit`, it has 55 or 56 bits, or fewer where floats are subnormal.
    let unit = (numerator.bits() as i64 - denominator.bits() as i64 - 55).max(SMALLEST_POWER_OF_TWO - 2);
    let (numerator, denominator) = (numerator << (-unit).max(0) as usize, denominator << unit.max(0) as usize);
    let units = &numerator / &denominator;
    let is_inexact = is_a_little_more || &units * denominator != numerator;
    let units = units.to_u64().unwrap_or(0) | u64::from(is_inexact);
    let dropped = if units >> 55 == 0 { 2 } else { 3 };
    let rounded = (units + (1 << (dropped - 1)) - 1 + (units >> dropped & 1)) >> dropped;
    libm::scalbn(rounded as f64, (unit + dropped) as i32)
}

#[cfg(test)]
mod tests {
    use super::parse_decimal;

    fn check(text: &str) {
        assert_eq!(parse_decimal(text).map(f64::to_bits), text.parse().ok().map(f64::to_bits), "{text}");
    }

    #[test]
    fn it_takes_and_refuses_what_the_standard_parser_does() {
        let cases = "0 -0 +1 1. .5 . - e5 1e 1e+ 1e+-2 1.2.3 1e2e3 --1 1_0 ٣ 00012.50 -Infinity 1e308 1.8e308 1e-400 \
            0e999999999999999999999 1e999999999999999999999 2.4703282292062327e-324 2.4703282292062328e-324 \
            9007199254740993 9007199254740995 1.7976931348623158e308 1.7976931348623159e308 1e23 8.5e22";
        cases.split(' ').chain([""]).for_each(check);
    }

    #[test]
    fn it_rounds_as_the_standard_parser_does() {
        let mut bits = 1u64;
        for round in 0..3000 {
            bits = bits.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            let number = f64::from_bits(bits >> [1, 11, 50][round % 3]).min(f64::MAX.next_down());
            check(&format!("{number:e}"));
            check(&format!("{number:.*e}", round % 25));
            check(&format!("{}e{}", bits >> (round % 64), round as i32 % 60 - 30));

            // Halfway to the next float, and a hair to either side.
            let exact = |number: f64| format!("{number:.1100}").replace('.', "").parse::<super::BigUint>().unwrap();
            let half = (exact(number) + exact(number.next_up())) * 5u32;
            [&half - 1u32, half.clone(), half + 1u32].iter().for_each(|digits| check(&format!("{digits}e-1101")));
        }
    }
}
