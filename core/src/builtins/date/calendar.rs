//! Milliseconds since 1970 as a date and a time of day, and back. The only zone is UTC.

pub const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
pub const WEEKDAYS: [&str; 7] = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

const DAY: i64 = 86_400_000;
const MAX_TIME: f64 = 8.64e15;

/// The year, month (from 0), day (from 1), hours, minutes, seconds and milliseconds. Any may be out of its range.
pub type Fields = [f64; 7];

/// What a date has where nothing is given.
pub const DEFAULTS: Fields = [f64::NAN, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0];

/// The number of a month's first day. Years are counted from March here, so that a leap day comes last.
fn first_day(year: i64, month: i64) -> i64 {
    let (year, month) = (year + (month - 2).div_euclid(12), (month - 2).rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + (153 * month + 2) / 5 - 719_468
}

/// A whole number of milliseconds, or NaN outside the range of dates.
pub fn clipped(time: f64) -> f64 {
    if time.abs() <= MAX_TIME { time.trunc() + 0.0 } else { f64::NAN }
}

/// Not yet clipped.
pub fn time_of(fields: Fields) -> f64 {
    let [year, month, day, hours, minutes, seconds, milliseconds] = fields.map(f64::trunc);
    if !(year.abs() <= 1e6 && month.abs() <= 1e7) {
        return f64::NAN;
    }
    let day = first_day(year as i64, month as i64) as f64 + day - 1.0;
    day * DAY as f64 + (hours * 3_600_000.0 + minutes * 60_000.0 + seconds * 1000.0 + milliseconds)
}

/// The fields and then the weekday, unless the date is invalid.
pub fn fields_of(time: f64) -> Option<[i64; 8]> {
    let time = (!time.is_nan()).then_some(time as i64)?;
    let (day, within) = (time.div_euclid(DAY), time.rem_euclid(DAY));
    let estimate = (day as f64 / (365.2425 / 12.0)) as i64 + 2;
    let months = (estimate - 5..=estimate).rev().find(|&months| first_day(1970, months) <= day)?;
    let (year, month, date) = (1970 + months.div_euclid(12), months.rem_euclid(12), day - first_day(1970, months) + 1);
    Some([
        year,
        month,
        date,
        within / 3_600_000,
        within / 60_000 % 60,
        within / 1000 % 60,
        within % 1000,
        (day + 4).rem_euclid(7),
    ])
}
