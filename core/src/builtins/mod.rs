//! The standard library: natives written in Rust, and a prelude written in JavaScript that puts them in place.

mod clock;
mod intrinsics;
mod prelude;
mod table;

pub use prelude::PRELUDE;
pub use table::{bind, natives};

use crate::machine::native::Native;

/// Every module's natives. The first entry is `Function.prototype` itself.
const TABLES: &[&[Native]] = &[table::MACHINE, table::NATIVES, clock::NATIVES, intrinsics::NATIVES];
