//! Floating-point functions that give the same last digit as Node, on every host.

pub mod elementary;
mod power;

pub use power::power;
