//! Chooses how to go on after a syntax error, by trying small repairs and seeing how far each gets.
//!
//! The choice depends only on the parser's states and the text, so it is the same with and without reuse.

use super::tables::{Level, Probe};
use super::{Grammar, Lexeme, Terminal, Token};

/// A repair that gets through this many tokens is as good as any.
const LOOKAHEAD: usize = 64;
const CONVINCING: usize = 6;
const MAX_CLOSERS: usize = 12;
/// Keeps huge tokens from being read again for every repair.
const MAX_BYTES_READ: usize = 1 << 20;

#[derive(Clone, Debug, Default)]
pub struct Repair {
    /// Put in before the offending token.
    pub inserted: Vec<Terminal>,
    /// The offending token is dropped.
    pub skipped: bool,
    /// The text then parses on for a good while.
    pub is_convincing: bool,
}

impl Repair {
    fn new(inserted: &[Terminal], skipped: bool) -> Self {
        Self { inserted: inserted.to_vec(), skipped, is_convincing: false }
    }
}

/// `position` is the end of the token before `token`.
pub(super) fn choose(grammar: &Grammar, text: &str, levels: &[Level], position: usize, token: Token) -> Repair {
    let single = grammar.repairs.iter().map(|terminal| Repair::new(terminal.as_slice(), terminal.is_none()));
    let closers = closers(grammar, levels);
    let closing = (2..=closers.len()).map(|count| Repair::new(&closers[..count], false));
    let replacing = grammar.repairs.iter().flatten().map(|&terminal| Repair::new(&[terminal], true));

    let mut best = (0, Repair::new(&[], true));
    let mut bytes_read = 0;
    for repair in single.chain(closing).chain(replacing) {
        let mut trial = Trial { grammar, levels: levels.to_vec() };
        if repair.inserted.iter().all(|&terminal| trial.take(terminal)) {
            let reach = trial.reach(text, if repair.skipped { token.end } else { position }, &mut bytes_read);
            if reach > best.0 {
                best = (reach, repair);
            }
            if reach == LOOKAHEAD || bytes_read > MAX_BYTES_READ {
                break;
            }
        }
    }
    Repair { is_convincing: best.0 >= CONVINCING, ..best.1 }
}

/// The terminals that would finish the innermost constructs.
fn closers(grammar: &Grammar, levels: &[Level]) -> Vec<Terminal> {
    let mut trial = Trial { grammar, levels: levels.to_vec() };
    std::iter::from_fn(|| grammar.closers.iter().copied().find(|&terminal| trial.take(terminal)))
        .take(MAX_CLOSERS)
        .collect()
}

/// A parser that builds nothing.
struct Trial<'a> {
    grammar: &'a Grammar,
    levels: Vec<Level>,
}

impl Trial<'_> {
    fn take(&mut self, terminal: Terminal) -> bool {
        let Some((probe, state)) = Probe::new(self.grammar.tables, &self.levels).before_shift(terminal) else {
            return false;
        };
        let (height, top) = (probe.below.len(), probe.top);
        self.levels.truncate(height);
        self.levels.extend([top, Level { state, ..top }]);
        true
    }

    /// How many tokens parse from `position` on.
    fn reach(&mut self, text: &str, mut position: usize, bytes_read: &mut usize) -> usize {
        let mut count = 0;
        while count < LOOKAHEAD && *bytes_read <= MAX_BYTES_READ {
            let Lexeme { token, examined, .. } =
                (self.grammar.lex)(text, position, Probe::new(self.grammar.tables, &self.levels));
            *bytes_read += examined - position;
            if !self.take(token.terminal) {
                break;
            } else if token.terminal == self.grammar.tables.end {
                return LOOKAHEAD;
            }
            count += usize::from(token.end > position);
            position = token.end;
        }
        count
    }
}
