//! Finite numbers written to a given number of digits, or in another radix.

const RELIABLE_DIGITS: i32 = 14;

/// Whether its exact value has fewer than a hundred digits.
fn is_moderate(number: f64) -> bool {
    number == 0.0 || (1e-9..1e21).contains(&number.abs())
}

/// About how much work it is to write a number with this many digits.
pub fn cost(number: f64, digits: usize) -> usize {
    (40 + 8 * digits) * if is_moderate(number) { 1 } else { 16 }
}

/// A magnitude in decimal: `0.digits` times 10 to the `point`.
struct Decimal {
    digits: Vec<u8>,
    point: i32,
}

impl Decimal {
    /// From digits, or from such as `1.25e3`.
    fn parse(text: &str) -> Decimal {
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let point = mantissa.find('.').unwrap_or(mantissa.len()) as i32 + exponent.parse().unwrap_or(0);
        Decimal { digits: mantissa.bytes().filter(u8::is_ascii_digit).collect(), point }
    }

    fn shortest(number: f64) -> Decimal {
        Decimal::parse(&format!("{:e}", number.abs()))
    }

    /// Rounded to as many digits as `count` gives for the place of the point.
    fn of(number: f64, count: impl Fn(i32) -> i32) -> Decimal {
        const MOST_DIGITS: usize = 767;
        let mut decimal = Decimal::shortest(number);
        // The shortest digits round as the exact ones do, unless they end on a half or too many are wanted.
        let wanted = count(decimal.point);
        let is_half = decimal.digits.len() as i32 == wanted + 1 && decimal.digit(wanted) == '5';
        if is_half || wanted > RELIABLE_DIGITS || number.is_subnormal() {
            let needed = if is_moderate(number) { 100 } else { MOST_DIGITS };
            decimal = Decimal::parse(&format!("{:.needed$e}", number.abs()));
        }
        let wanted = count(decimal.point);
        decimal.rounded(wanted)
    }

    /// Keeps this many digits. A half goes up, where Rust would go to the even digit.
    fn rounded(mut self, count: i32) -> Decimal {
        let goes_up = self.digit(count) >= '5';
        self.digits.truncate(count.max(0) as usize);
        if goes_up {
            while self.digits.pop_if(|digit| *digit == b'9').is_some() {}
            match self.digits.last_mut() {
                Some(digit) => *digit += 1,
                None => (self.digits, self.point) = (vec![b'1'], self.point + 1),
            }
        }
        self
    }

    fn digit(&self, place: i32) -> char {
        usize::try_from(place).ok().and_then(|place| self.digits.get(place)).map_or('0', |&digit| digit.into())
    }

    /// Written out with the point after `point` digits.
    fn written(&self, point: i32, decimals: usize) -> String {
        let mut text: String = (point.min(1) - 1..point).map(|place| self.digit(place)).collect();
        if decimals > 0 {
            text.push('.');
            text.extend((point..).take(decimals).map(|place| self.digit(place)));
        }
        text
    }

    fn with_exponent(&self, decimals: usize) -> String {
        format!("{}e{:+}", self.written(1, decimals), self.point - 1)
    }
}

fn signed(number: f64, magnitude: String) -> String {
    if number < 0.0 { format!("-{magnitude}") } else { magnitude }
}

pub fn fixed(number: f64, decimals: usize) -> String {
    let rounded = Decimal::of(number, |point| point + decimals as i32);
    signed(number, rounded.written(rounded.point, decimals))
}

/// Without `decimals`, as many as tell it from its neighbours.
pub fn exponential(number: f64, decimals: Option<usize>) -> String {
    let decimal = match decimals {
        Some(decimals) => Decimal::of(number, |_| decimals as i32 + 1),
        None => Decimal::shortest(number),
    };
    signed(number, decimal.with_exponent(decimals.unwrap_or_else(|| decimal.digits.len() - 1)))
}

pub fn precise(number: f64, precision: usize) -> String {
    let decimal = Decimal::of(number, |_| precision as i32);
    let magnitude = match usize::try_from(precision as i32 - decimal.point) {
        Ok(decimals) if decimal.point > -6 => decimal.written(decimal.point, decimals),
        _ => decimal.with_exponent(precision - 1),
    };
    signed(number, magnitude)
}

/// Rounds a magnitude as it is written, to at most `most` decimals, as `toLocaleString` does.
pub fn with_decimals(magnitude: &str, fewest: usize, most: i32, shift: i32) -> String {
    let mut decimal = Decimal::parse(magnitude);
    if decimal.digit(0) != '0' {
        decimal.point += shift;
    }
    let count = decimal.point + most;
    let decimal = decimal.rounded(count);
    let significant = decimal.digits.iter().rposition(|&digit| digit != b'0');
    let needed = significant.map_or(0, |last| last as i32 + 1 - decimal.point);
    decimal.written(decimal.point, fewest.max(needed.max(0) as usize))
}

/// The fraction ends as soon as its digits tell the number from its neighbours.
pub fn in_radix(number: f64, radix: u32) -> String {
    let (magnitude, base) = (number.abs(), f64::from(radix));
    let (mut whole, mut fraction) = (magnitude.floor(), magnitude.fract());
    let mut tolerance = (0.5 * (magnitude.next_up() - magnitude)).max(0f64.next_up());
    let mut decimals = Vec::new();
    while fraction >= tolerance {
        (fraction, tolerance) = (fraction * base, tolerance * base);
        let digit = fraction as u32;
        decimals.push(digit);
        fraction -= f64::from(digit);
        if (fraction > 0.5 || (fraction == 0.5 && digit % 2 == 1)) && fraction + tolerance > 1.0 {
            while decimals.pop_if(|digit| *digit + 1 == radix).is_some() {}
            match decimals.last_mut() {
                Some(digit) => *digit += 1,
                None => whole += 1.0,
            }
            break;
        }
    }
    let mut backwards = Vec::new();
    // Digits below the precision of a float are written as zeros.
    while whole / base >= 2f64.powi(53) {
        whole /= base;
        backwards.push(0);
    }
    while whole > 0.0 || backwards.is_empty() {
        let digit = whole % base;
        backwards.push(digit as u32);
        whole = (whole - digit) / base;
    }
    let character = |digit: &u32| char::from_digit(*digit, radix);
    let point = (!decimals.is_empty()).then_some('.');
    let digits = backwards.iter().rev().filter_map(character).chain(point).chain(decimals.iter().filter_map(character));
    signed(number, digits.collect())
}
