//! JavaScript's regular expressions, over UTF-16.
//!
//! A backtracking matcher that counts its steps and keeps its choices on the heap, so that a match which would take for
//! ever ends when its fuel does. It knows nothing of the store.

mod class;
mod compile;
mod escape;
mod parse;
mod run;

use std::ops::Range;

pub use run::Exhausted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flags(pub u8);

impl Flags {
    /// In the order of their bits.
    const LETTERS: &str = "dgimsuy";

    pub fn parse(letters: &str) -> Option<Flags> {
        letters.chars().try_fold(Flags(0), |flags, letter| {
            let bit = 1 << Self::LETTERS.find(letter)?;
            (flags.0 & bit == 0).then_some(Flags(flags.0 | bit))
        })
    }

    #[inline]
    pub fn has(self, letter: char) -> bool {
        Self::LETTERS.bytes().position(|other| char::from(other) == letter).is_some_and(|bit| self.0 >> bit & 1 == 1)
    }

    pub fn letters(self) -> String {
        Self::LETTERS.chars().filter(|&letter| self.has(letter)).collect()
    }
}

/// Why a pattern is invalid, in V8's words.
pub type Fault = &'static str;

/// Where the match lies, and then each group if it took part.
pub type Captures = Vec<Option<Range<usize>>>;

pub struct Regex {
    pub flags: Flags,
    /// For the whole match and then each group.
    pub names: Vec<Option<String>>,
    /// About how much work it was to compile.
    pub size: usize,
    program: compile::Program,
}

impl Regex {
    pub fn new(source: &[u16], flags: Flags) -> Result<Regex, Fault> {
        let pattern = parse::parse(source, flags)?;
        let program = compile::compile(pattern.root, pattern.names.len());
        Ok(Regex { flags, names: pattern.names, size: pattern.size, program })
    }

    /// The first match that starts at one of these positions. Each step takes one from `fuel`.
    pub fn find(&self, text: &[u16], starts: Range<usize>, fuel: &mut u64) -> Result<Option<Captures>, Exhausted> {
        run::find(self, text, starts, fuel)
    }
}
