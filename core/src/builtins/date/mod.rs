//! `Date`. Local time is UTC, so that a program prints the same everywhere. Its one slot holds the time.

mod calendar;
mod parse;

use std::ops::Range;

use calendar::{DEFAULTS, MONTHS, WEEKDAYS, clipped, fields_of, time_of};

use super::table::declare;
use crate::machine::native::Call;
use crate::store::{Completion, ErrorKind, Kind, Store};
use crate::value::{Object, Value};

const INVALID: &str = "Invalid Date";

declare! {
    "Date.parse"(1) => |store, call| {
        let text = store.to_string(call.argument(0))?;
        store.reserve(store.units(text).len())?;
        Ok(parse::parse(&store.text(text)).into())
    },
    "Date.UTC"(7) => |store, call| {
        let mut fields = DEFAULTS;
        for (field, &argument) in fields.iter_mut().zip(call.arguments) {
            *field = store.to_number(argument)?;
        }
        if (0.0..100.0).contains(&fields[0].trunc()) {
            fields[0] = 1900.0 + fields[0].trunc();
        }
        Ok(clipped(time_of(fields)).into())
    },
    "Date.prototype.getFullYear"(0) => |store, call| get(store, call, 0),
    "Date.prototype.setFullYear"(3) => |store, call| set(store, call, 0..3),
    "Date.prototype.getMonth"(0) => |store, call| get(store, call, 1),
    "Date.prototype.setMonth"(2) => |store, call| set(store, call, 1..3),
    "Date.prototype.getDate"(0) => |store, call| get(store, call, 2),
    "Date.prototype.setDate"(1) => |store, call| set(store, call, 2..3),
    "Date.prototype.getHours"(0) => |store, call| get(store, call, 3),
    "Date.prototype.setHours"(4) => |store, call| set(store, call, 3..7),
    "Date.prototype.getMinutes"(0) => |store, call| get(store, call, 4),
    "Date.prototype.setMinutes"(3) => |store, call| set(store, call, 4..7),
    "Date.prototype.getSeconds"(0) => |store, call| get(store, call, 5),
    "Date.prototype.setSeconds"(2) => |store, call| set(store, call, 5..7),
    "Date.prototype.getMilliseconds"(0) => |store, call| get(store, call, 6),
    "Date.prototype.setMilliseconds"(1) => |store, call| set(store, call, 6..7),
    "Date.prototype.getDay"(0) => |store, call| get(store, call, 7),
    "Date.prototype.getUTCFullYear"(0) => |store, call| get(store, call, 0),
    "Date.prototype.setUTCFullYear"(3) => |store, call| set(store, call, 0..3),
    "Date.prototype.getUTCMonth"(0) => |store, call| get(store, call, 1),
    "Date.prototype.setUTCMonth"(2) => |store, call| set(store, call, 1..3),
    "Date.prototype.getUTCDate"(0) => |store, call| get(store, call, 2),
    "Date.prototype.setUTCDate"(1) => |store, call| set(store, call, 2..3),
    "Date.prototype.getUTCHours"(0) => |store, call| get(store, call, 3),
    "Date.prototype.setUTCHours"(4) => |store, call| set(store, call, 3..7),
    "Date.prototype.getUTCMinutes"(0) => |store, call| get(store, call, 4),
    "Date.prototype.setUTCMinutes"(3) => |store, call| set(store, call, 4..7),
    "Date.prototype.getUTCSeconds"(0) => |store, call| get(store, call, 5),
    "Date.prototype.setUTCSeconds"(2) => |store, call| set(store, call, 5..7),
    "Date.prototype.getUTCMilliseconds"(0) => |store, call| get(store, call, 6),
    "Date.prototype.setUTCMilliseconds"(1) => |store, call| set(store, call, 6..7),
    "Date.prototype.getUTCDay"(0) => |store, call| get(store, call, 7),
    "Date.prototype.getTime"(0) => |store, call| Ok(this_time(store, call)?.into()),
    "Date.prototype.valueOf"(0) => |store, call| Ok(this_time(store, call)?.into()),
    "Date.prototype.setTime"(1) => |store, call| {
        let (date, time) = (this_date(store, call)?, store.to_number(call.argument(0))?);
        Ok(set_time(store, date, time))
    },
    "Date.prototype.getTimezoneOffset"(0) => |store, call| Ok((this_time(store, call)?.abs() * 0.0).into()),
    "Date.prototype.toString"(0) => |store, call| text(store, call, |fields| date_text(fields) + " " + &time_text(fields)),
    "Date.prototype.toDateString"(0) => |store, call| text(store, call, date_text),
    "Date.prototype.toTimeString"(0) => |store, call| text(store, call, time_text),
    "Date.prototype.toUTCString"(0) => |store, call| text(store, call, utc_text),
    "Date.prototype.toISOString"(0) => |store, call| match this_time(store, call)?.is_nan() {
        true => Err(store.throw(ErrorKind::Range, "Invalid time value")),
        false => text(store, call, iso_text),
    },
    "clipTime"(1) => |store, call| Ok(clipped(store.to_number(call.argument(0))?).into()),
}

fn this_date(store: &mut Store, call: Call) -> Completion<Object> {
    store.as_kind(call.this, Kind::Date).ok_or_else(|| store.throw(ErrorKind::Type, "this is not a Date object."))
}

fn time(store: &mut Store, date: Object) -> f64 {
    store.slot(date, 0).as_number().unwrap_or(f64::NAN)
}

fn this_time(store: &mut Store, call: Call) -> Completion<f64> {
    this_date(store, call).map(|date| time(store, date))
}

fn set_time(store: &mut Store, date: Object, time: f64) -> Value {
    let time = clipped(time).into();
    store.set_slot(date, 0, time);
    time
}

fn get(store: &mut Store, call: Call, field: usize) -> Completion {
    Ok(fields_of(this_time(store, call)?).map_or(Value::NAN, |fields| Value::integer(fields[field] as i32)))
}

/// Sets as many of these fields as there are arguments, and at least the first.
fn set(store: &mut Store, call: Call, settable: Range<usize>) -> Completion {
    let date = this_date(store, call)?;
    // Only setting the year makes an invalid date valid.
    let old = fields_of(time(store, date)).or(fields_of(0.0).filter(|_| settable.start == 0));
    let mut fields = std::array::from_fn(|field| old.map_or(f64::NAN, |old| old[field] as f64));
    for (index, field) in fields[settable].iter_mut().take(call.arguments.len().max(1)).enumerate() {
        *field = store.to_number(call.argument(index))?;
    }
    Ok(set_time(store, date, time_of(fields)))
}

fn text(store: &mut Store, call: Call, write: fn([i64; 8]) -> String) -> Completion {
    let text = fields_of(this_time(store, call)?).map(write);
    Ok(store.string(text.as_deref().unwrap_or(INVALID)))
}

/// As `console.log` shows it.
pub fn inspected(store: &mut Store, date: Object) -> String {
    fields_of(time(store, date)).map_or(INVALID.into(), iso_text)
}

fn year_text(year: i64) -> String {
    format!("{}{:04}", if year < 0 { "-" } else { "" }, year.abs())
}

fn clock_text([_, _, _, hours, minutes, seconds, ..]: [i64; 8]) -> String {
    format!("{hours:02}:{minutes:02}:{seconds:02}")
}

fn date_text([year, month, day, .., weekday]: [i64; 8]) -> String {
    format!("{} {} {day:02} {}", WEEKDAYS[weekday as usize], MONTHS[month as usize], year_text(year))
}

fn time_text(fields: [i64; 8]) -> String {
    clock_text(fields) + " GMT+0000 (Coordinated Universal Time)"
}

fn utc_text(fields @ [year, month, day, .., weekday]: [i64; 8]) -> String {
    let (weekday, month) = (WEEKDAYS[weekday as usize], MONTHS[month as usize]);
    format!("{weekday}, {day:02} {month} {} {} GMT", year_text(year), clock_text(fields))
}

fn iso_text(fields @ [year, month, day, .., milliseconds, _]: [i64; 8]) -> String {
    let year = if (0..10_000).contains(&year) { year_text(year) } else { format!("{year:+07}") };
    format!("{year}-{:02}-{day:02}T{}.{milliseconds:03}Z", month + 1, clock_text(fields))
}
