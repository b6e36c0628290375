//! The incremental LR driver, its trees and their attributes. Knows no language.
//!
//! [`parse`] builds a tree from a text, taking over whatever it can of the tree before the edits. [`Identities`] then
//! gives the new nodes their ids.

mod digest;
mod identity;
mod list;
mod parser;
mod recovery;
mod reuse;
mod tables;
mod tree;
mod view;

use std::ops::Range;

pub use digest::Digest;
pub use identity::Identities;
pub use parser::{Fault, Parse, Stuck, parse};
pub use tables::{Build, Context, Kind, Probe, Production, Rule, State, Tables, Terminal};
pub use tree::Tree;
pub use view::{Part, Parts, Syntax};

/// The greatest depth of a tree. Whatever walks one may recurse this far.
pub const MAX_NESTING: usize = 1000;

/// Names a syntax node. It survives edits, and no two nodes of one tree share it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);

/// Replaces a range of bytes. The edits of one update are sorted, disjoint, and refer to the text before the update.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub range: Range<usize>,
    pub insert: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub terminal: Terminal,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// What a lexer finds.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub token: Token,
    /// Just past the furthest byte that the lexer looked at. The end of the text counts as a byte.
    pub examined: usize,
    /// The text is at fault, and the terminal is a guess at what was meant.
    pub flawed: bool,
}

/// All that the driver knows of a language.
pub struct Grammar {
    pub tables: &'static Tables,
    /// Reads the token at or after an offset. It must depend on nothing before that offset.
    pub lex: fn(&str, usize, Probe) -> Lexeme,
    /// Terminals that recovery tries to insert, the likeliest first. `None` stands for dropping the offending token.
    pub repairs: &'static [Option<Terminal>],
    /// Terminals that lead out of any unfinished construct when the first acceptable one is taken each time.
    pub closers: &'static [Terminal],
}
