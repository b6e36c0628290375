//! The languages: for each a grammar, a lexer, attribute rules and a lowering to the shared [`ir`].

pub mod ir;
