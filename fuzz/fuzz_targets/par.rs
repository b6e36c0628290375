//! Any text in the block language: it gives a program or a message, and the first fix applies.

#![no_main]

mod front_end;

libfuzzer_sys::fuzz_target!(|text: &str| front_end::parse_and_fix(rondo_core::lang::Language::Par, text));
