//! The LR tables that `build.rs` generates, and questions put to them without building anything.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terminal(pub u8);

impl Terminal {
    /// Text that has no place in the grammar.
    pub const INVALID: Self = Self(u8::MAX);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule(pub u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(pub u16);

/// What a node is. Several productions may share a kind, and a node keeps its id only within its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kind(pub u8);

impl Kind {
    /// A chunk of a list, or the root over the pieces of a text that did not parse.
    pub(super) const NONE: Self = Self(u8::MAX);
}

/// The one inherited attribute that the lexer needs: flags that productions set for the text after them.
pub type Context = u8;

#[derive(Clone, Copy, Debug)]
pub enum Build {
    /// `levels` is what it counts for towards the limit on nesting.
    Node { kind: Kind, levels: u8 },
    /// Starts a list, or adds to the one that is the first symbol.
    List,
    /// Passes its one symbol on.
    Pass,
}

#[derive(Debug)]
pub struct Production {
    pub rule: Rule,
    pub length: usize,
    pub reusable: bool,
    pub build: Build,
    pub enters: Option<Context>,
}

#[derive(Debug)]
pub struct Tables {
    pub start: State,
    pub end: Terminal,
    /// The lookahead once `end` is shifted.
    pub past_end: Terminal,
    pub terminals: usize,
    pub rules: usize,
    pub productions: &'static [Production],
    /// For each state, its actions and then its gotos.
    pub cells: &'static [u16],
}

pub(super) enum Action {
    Shift(State),
    Reduce(&'static Production),
    Error,
}

/// One level of the parser's stack, without its tree.
#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    pub state: State,
    pub context: Context,
}

const REDUCE: u16 = 0x8000;

impl Tables {
    #[inline(always)]
    fn cell(&self, state: State, column: usize) -> u16 {
        self.cells[usize::from(state.0) * (self.terminals + self.rules) + column]
    }

    #[inline(always)]
    pub(super) fn action(&self, state: State, terminal: Terminal) -> Action {
        if terminal == Terminal::INVALID {
            return Action::Error;
        }
        match self.cell(state, terminal.0.into()) {
            0 => Action::Error,
            cell @ REDUCE.. => Action::Reduce(&self.productions[usize::from(cell - REDUCE)]),
            cell => Action::Shift(State(cell - 1)),
        }
    }

    #[inline(always)]
    pub(super) fn goto(&self, state: State, rule: Rule) -> Option<State> {
        self.cell(state, self.terminals + usize::from(rule.0)).checked_sub(1).map(State)
    }

    /// The level that a reduction leaves on top of `base`.
    #[inline(always)]
    pub(super) fn reduced(&self, base: Level, production: &Production) -> Level {
        Level {
            state: self.goto(base.state, production.rule).expect("a reduction's base state has a goto"),
            context: production.enters.unwrap_or(base.context),
        }
    }
}

/// Asks what the parser could do next. A state that was merged with others may reduce on a terminal that it then
/// cannot shift, so the reductions are played through.
#[derive(Clone, Copy)]
pub struct Probe<'a> {
    pub(super) tables: &'static Tables,
    pub(super) below: &'a [Level],
    pub(super) top: Level,
}

impl<'a> Probe<'a> {
    pub(super) fn new(tables: &'static Tables, levels: &'a [Level]) -> Self {
        let (&top, below) = levels.split_last().expect("the start state is never popped");
        Self { tables, below, top }
    }

    /// The stack once the reductions before `terminal` are done, and the state that shifting it leads to.
    pub(super) fn before_shift(mut self, terminal: Terminal) -> Option<(Self, State)> {
        loop {
            match self.tables.action(self.top.state, terminal) {
                Action::Shift(state) => return Some((self, state)),
                Action::Error => return None,
                Action::Reduce(production) => {
                    let base = self.below.len() - production.length;
                    self.top = self.tables.reduced(self.below[base], production);
                    self.below = &self.below[..=base];
                }
            }
        }
    }

    pub fn accepts(self, terminal: Terminal) -> bool {
        self.before_shift(terminal).is_some()
    }

    /// Whether `terminal` can come next, and would then stand in a context with this flag.
    pub fn accepts_within(self, terminal: Terminal, flag: Context) -> bool {
        self.before_shift(terminal).is_some_and(|(probe, _)| probe.top.context & flag != 0)
    }

    pub(super) fn expected(self) -> Vec<Terminal> {
        (0..=u8::MAX).take(self.tables.terminals).map(Terminal).filter(|&terminal| self.accepts(terminal)).collect()
    }
}
