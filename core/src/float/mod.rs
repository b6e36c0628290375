//! Floating-point functions that give the same last digit as Node, on every host.

mod decimal;
pub mod elementary;
mod power;

pub use decimal::parse_decimal;
pub use power::power;
