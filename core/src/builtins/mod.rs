//! The standard library: natives written in Rust, and a prelude written in JavaScript that puts them in place.

mod array;
mod buffer;
pub mod clock;
pub mod collections;
mod console;
mod date;
mod host;
pub mod inspect;
mod intrinsics;
pub mod iterators;
pub mod jobs;
mod json;
mod math;
mod number;
mod object;
mod prelude;
mod regexp;
mod string;
mod support;
mod symbol;
mod table;

pub use date::inspected as date_text;
pub use prelude::PRELUDE;
pub use regexp::literal_text as regexp_text;
pub use table::{bind, natives};

use crate::machine::native::Native;

/// Every module's natives. The first entry is `Function.prototype` itself.
const TABLES: &[&[Native]] = &[
    table::MACHINE,
    table::NATIVES,
    clock::NATIVES,
    intrinsics::NATIVES,
    array::NATIVES,
    collections::NATIVES,
    host::NATIVES,
    iterators::NATIVES,
    object::NATIVES,
    symbol::NATIVES,
    buffer::NATIVES,
    console::NATIVES,
    date::NATIVES,
    json::NATIVES,
    math::NATIVES,
    number::NATIVES,
    regexp::NATIVES,
    string::NATIVES,
    regexp::strings::NATIVES,
    string::encoding::NATIVES,
];
