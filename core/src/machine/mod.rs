//! The machine.

pub mod native;
