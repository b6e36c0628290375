//! The LR driver. Just before it shifts a token, it looks for an old subtree that starts with that token, and takes
//! the whole of it instead.
//!
//! There is always a tree. Repairs leave nodes that are never reused, around subtrees that are; and where the text ends
//! too early, the root holds the pieces that were on the stack.

use super::list::OpenList;
use super::recovery::{self, Repair};
use super::reuse::Candidates;
use super::tables::{Action, Build, Level, Probe, Production};
use super::tree::{Child, Content, Node, Origin, Shape, TAINTED};
use super::{Edit, Grammar, Kind, MAX_NESTING, Rule, Terminal, Token, Tree};

/// No production is longer than eight symbols, so a tree within the limit never needs a higher stack than this.
const NESTED_STACK: usize = 8 * MAX_NESTING;
/// After this many errors the rest of the text is left unread.
const MAX_ERRORS: usize = 100;
/// An error this few tokens after another is taken for its echo.
const ECHO_TOKENS: usize = 3;

pub struct Parse {
    pub tree: Tree,
    /// In the order of the text.
    pub faults: Vec<Fault>,
    pub tokens: usize,
    /// Those that were shifted one by one.
    pub tokens_parsed: usize,
}

pub enum Fault {
    /// The lexer had to guess.
    Flawed(Token),
    Stuck(Stuck),
    TooDeep(Token),
}

impl Fault {
    pub fn token(&self) -> Token {
        match self {
            Self::Flawed(token) | Self::TooDeep(token) | Self::Stuck(Stuck { token, .. }) => *token,
        }
    }
}

/// A token that cannot come next.
pub struct Stuck {
    pub token: Token,
    pub previous: Option<Token>,
    pub expected: Vec<Terminal>,
    /// The tokens of the constructs that are still unfinished, outermost first.
    pub open: Vec<Token>,
    pub repair: Repair,
}

/// Parses `text`, which `edits` made from the text of `old`.
pub fn parse(grammar: &Grammar, text: &str, old: Option<&Tree>, edits: &[Edit]) -> Parse {
    let mut parser = Parser {
        grammar,
        text,
        candidates: Candidates::new(old, edits),
        levels: vec![Level { state: grammar.tables.start, context: 0 }],
        symbols: Vec::new(),
        position: 0,
        examined: 0,
        last_error: None,
        errors: 0,
        faults: Vec::new(),
        tokens: 0,
        tokens_parsed: 0,
    };
    let finished = parser.run().is_ok();
    let mut pieces = parser.symbols.into_iter().map(Symbol::close);
    let whole = if finished { pieces.next() } else { None };
    let root = whole.unwrap_or_else(|| {
        let origin =
            Origin { rule: Rule(0), reusable: false, context: 0, follow: Terminal::INVALID, examined: TAINTED };
        Child::parent(Kind::NONE, Shape::Plain { levels: 1 }, origin, pieces)
    });
    Parse { tree: Tree(root), faults: parser.faults, tokens: parser.tokens, tokens_parsed: parser.tokens_parsed }
}

enum Symbol {
    Done(Child),
    List(Box<OpenList>),
}

impl Symbol {
    fn close(self) -> Child {
        match self {
            Self::Done(child) => child,
            Self::List(list) => list.close(),
        }
    }

    fn last(&self) -> Option<&Child> {
        match self {
            Self::Done(child) => Some(child),
            Self::List(list) => list.last(),
        }
    }
}

/// The parse ends here, short of a whole tree.
struct Abandoned;

#[derive(Clone, Copy)]
struct LastError {
    /// The height of the stack below which symbols were begun before the error.
    height: usize,
    tokens: usize,
}

struct Parser<'a> {
    grammar: &'a Grammar,
    text: &'a str,
    candidates: Candidates<'a>,
    /// One more than there are symbols.
    levels: Vec<Level>,
    symbols: Vec<Symbol>,
    /// The end of the last token.
    position: usize,
    examined: usize,
    last_error: Option<LastError>,
    errors: usize,
    faults: Vec<Fault>,
    tokens: usize,
    tokens_parsed: usize,
}

impl Parser<'_> {
    fn probe(&self) -> Probe<'_> {
        Probe::new(self.grammar.tables, &self.levels)
    }

    fn run(&mut self) -> Result<(), Abandoned> {
        loop {
            let lexeme = (self.grammar.lex)(self.text, self.position, self.probe());
            let token = lexeme.token;
            self.examined = self.examined.max(lexeme.examined);
            let acceptable = self.probe().accepts(token.terminal);
            // After a repair, the same token is read again.
            if lexeme.flawed && !matches!(self.faults.last(), Some(Fault::Flawed(last)) if last.start == token.start) {
                self.faults.push(Fault::Flawed(token));
            }
            if !acceptable {
                self.recover(token, lexeme.flawed)?;
            } else if token.terminal == self.grammar.tables.end {
                self.reduce_before(token)?;
                self.symbols.push(Symbol::Done(Child::token(token, self.text)));
                self.shift_level(token.terminal);
                return self.reduce_before(Token { terminal: self.grammar.tables.past_end, ..token });
            } else {
                if lexeme.flawed {
                    self.note_error()?;
                }
                self.reduce_before(token)?;
                if !self.reuse(token) {
                    self.shift(token)?;
                }
            }
        }
    }

    fn reduce_before(&mut self, token: Token) -> Result<(), Abandoned> {
        while let Action::Reduce(production) = self.grammar.tables.action(self.probe().top.state, token.terminal) {
            self.reduce(production, token.terminal)?;
        }
        Ok(())
    }

    fn shift_level(&mut self, terminal: Terminal) {
        let top = self.probe().top;
        if let Action::Shift(state) = self.grammar.tables.action(top.state, terminal) {
            self.levels.push(Level { state, ..top });
        }
    }

    fn shift(&mut self, token: Token) -> Result<(), Abandoned> {
        if self.symbols.len() > 2 * NESTED_STACK {
            return self.too_deep(token);
        }
        self.shift_level(token.terminal);
        self.symbols.push(Symbol::Done(Child::token(token, self.text)));
        self.position = token.end;
        self.tokens += 1;
        self.tokens_parsed += 1;
        Ok(())
    }

    fn reduce(&mut self, production: &Production, follow: Terminal) -> Result<(), Abandoned> {
        let from = self.symbols.len() - production.length;
        let base = self.levels[from];
        self.levels.truncate(from + 1);
        self.levels.push(self.grammar.tables.reduced(base, production));
        if let Build::Pass = production.build {
            return Ok(());
        }
        let extends_list = matches!(production.build, Build::List)
            && matches!(&self.symbols[from], Symbol::List(list) if list.origin().rule == production.rule);
        let origin = Origin {
            rule: production.rule,
            reusable: production.reusable,
            context: base.context,
            follow,
            examined: if self.is_tainted(from, extends_list) { TAINTED } else { self.examined as u32 },
        };
        let children = self.symbols.drain(from..);
        let symbol = if let Build::Node { kind, levels } = production.build {
            Symbol::Done(Child::parent(kind, Shape::Plain { levels }, origin, children.map(Symbol::close)))
        } else {
            let mut children = children;
            let mut list = match extends_list.then(|| children.next()) {
                Some(Some(Symbol::List(list))) => list,
                _ => Box::new(OpenList::new(origin)),
            };
            list.push_item(children.map(Symbol::close), origin);
            Symbol::List(list)
        };
        let too_deep = match &symbol {
            Symbol::Done(child) if child.node().is_some_and(|node| usize::from(node.depth) > MAX_NESTING) => {
                child.last_token(0)
            }
            _ => None,
        };
        self.symbols.push(symbol);
        too_deep.map_or(Ok(()), |token| self.too_deep(token))
    }

    /// Whether a reduction of the symbols from `from` on takes in the last error. A list's earlier items do not count,
    /// so the items after an error are clean again.
    fn is_tainted(&mut self, from: usize, extends_list: bool) -> bool {
        let Some(error) = &mut self.last_error else { return false };
        let tainted = from + usize::from(extends_list) < error.height;
        // Until a token has followed the error, whatever comes next is part of it.
        error.height = error.height.min(from + 1 + usize::from(error.tokens == self.tokens));
        tainted
    }

    fn too_deep(&mut self, token: Token) -> Result<(), Abandoned> {
        self.faults.push(Fault::TooDeep(token));
        Err(Abandoned)
    }

    /// Takes an old subtree in place of `token` and those after it, if there is one that a fresh parse would build too.
    fn reuse(&mut self, token: Token) -> bool {
        let follows_error = self.last_error.is_some_and(|error| error.tokens == self.tokens);
        if follows_error || token.start == token.end || self.symbols.len() > NESTED_STACK {
            return false;
        }
        let (tables, levels) = (self.grammar.tables, &self.levels);
        let here = Probe::new(tables, levels);
        let open_list = match self.symbols.last() {
            Some(Symbol::List(list)) => Some(list.origin().rule),
            _ => None,
        };
        let after = |node: &Node| match node.shape {
            Shape::Chunk { opens: false, .. } => (open_list == Some(node.origin.rule)).then_some(here),
            _ => {
                let top = Level { state: tables.goto(here.top.state, node.origin.rule)?, ..here.top };
                Some(Probe { tables, below: levels, top })
            }
        };
        let Some(node) = self.candidates.find(token.start, |node| {
            node.first == token.terminal
                && node.origin.context == here.top.context
                && after(node).is_some_and(|probe| probe.accepts(node.origin.follow))
        }) else {
            return false;
        };

        let top = after(node).map_or(here.top, |probe| probe.top);
        let child = Child { start: token.start as u32, content: Content::Node(node.clone()) };
        match (node.shape, self.symbols.last_mut()) {
            (Shape::Chunk { opens: false, .. }, Some(Symbol::List(list))) => list.push_chunk(child),
            (Shape::Chunk { .. }, _) => {
                let mut list = Box::new(OpenList::new(node.origin));
                list.push_chunk(child);
                self.symbols.push(Symbol::List(list));
                self.levels.push(top);
            }
            (Shape::Plain { .. }, _) => {
                self.symbols.push(Symbol::Done(child));
                self.levels.push(top);
            }
        }
        self.position = token.start + node.length as usize;
        self.examined = self.examined.max(token.start + node.origin.examined as usize);
        self.tokens += node.tokens as usize;
        true
    }

    fn note_error(&mut self) -> Result<(), Abandoned> {
        self.last_error = Some(LastError { height: self.symbols.len() + 1, tokens: self.tokens });
        self.errors += 1;
        if self.errors < MAX_ERRORS { Ok(()) } else { Err(Abandoned) }
    }

    fn recover(&mut self, token: Token, reported: bool) -> Result<(), Abandoned> {
        if self.symbols.len() > NESTED_STACK {
            return self.too_deep(token);
        }
        let at_end = token.terminal == self.grammar.tables.end;
        let repair = if at_end {
            Repair::default()
        } else {
            recovery::choose(self.grammar, self.text, &self.levels, self.position, token)
        };
        let is_echo = self.last_error.is_some_and(|error| self.tokens < error.tokens + ECHO_TOKENS);
        if !reported && !is_echo {
            self.faults.push(Fault::Stuck(self.stuck(token, repair.clone())));
        }
        if at_end {
            return Err(Abandoned);
        }
        self.note_error()?;
        for &terminal in &repair.inserted {
            let inserted = Token { terminal, start: self.position, end: self.position };
            self.reduce_before(inserted)?;
            self.shift(inserted)?;
            self.last_error = Some(LastError { height: self.symbols.len() + 1, tokens: self.tokens });
        }
        if repair.skipped {
            self.position = token.end;
        }
        Ok(())
    }

    fn stuck(&self, token: Token, repair: Repair) -> Stuck {
        let open = self.symbols.iter().filter_map(|symbol| match symbol {
            Symbol::Done(child @ Child { content: Content::Token { terminal, .. }, .. }) => {
                Some(Token { terminal: *terminal, start: child.start as usize, end: child.end() as usize })
            }
            _ => None,
        });
        Stuck {
            token,
            previous: self.symbols.iter().rev().find_map(|symbol| symbol.last()?.last_token(0)),
            expected: self.probe().expected(),
            open: open.collect(),
            repair,
        }
    }
}
