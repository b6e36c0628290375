#![doc = include_str!("../README.md")]

pub mod builtins;
pub mod bytecode;
pub mod compile;
pub mod context;
pub mod differential;
pub mod explore;
pub mod float;
pub mod history;
pub mod lang;
pub mod limits;
pub mod machine;
pub mod naming;
mod normalization;
pub mod races;
pub mod regex;
pub mod session;
mod sorting;
pub mod store;
pub mod syntax;
pub mod unicode;
pub mod value;
pub mod views;
