//! A text that is being edited, with its tree, its diagnostics and its program kept up to date.

use std::cell::OnceCell;
use std::rc::Rc;

use super::{Diagnostic, Edit, FrontEnd, Language, Severity, Source, explain, ir};
use crate::sorting::Sort;
use crate::syntax::{self, Identities, Tree};

pub const MAX_SOURCE_BYTES: usize = 2 << 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ParseStats {
    pub tokens: usize,
    /// Those that the last update shifted one by one.
    pub tokens_parsed: usize,
}

pub struct Document {
    front_end: Box<dyn FrontEnd>,
    text: Rc<String>,
    /// `None` where the text is too large.
    tree: Option<Tree>,
    is_well_formed: bool,
    identities: Identities,
    globals: Option<Vec<ir::Name>>,
    diagnostics: Vec<Diagnostic>,
    stats: ParseStats,
    source: OnceCell<Rc<Source>>,
}

impl Document {
    pub fn new(language: Language) -> Self {
        let mut document = Self {
            front_end: language.front_end(),
            text: Rc::default(),
            tree: None,
            is_well_formed: false,
            identities: Identities::default(),
            globals: None,
            diagnostics: Vec::new(),
            stats: ParseStats::default(),
            source: OnceCell::new(),
        };
        document.edit(&[]);
        document
    }

    /// A range that is out of order, past the end or inside a character is cut down to one that is not.
    pub fn edit(&mut self, edits: &[Edit]) {
        let edits = made_valid(&self.text, edits);
        self.source.take();
        apply(&mut self.text, &edits);
        if self.text.len() > MAX_SOURCE_BYTES {
            let message = format!("This program is larger than the limit of {} MB of source.", MAX_SOURCE_BYTES >> 20);
            self.diagnostics = vec![Diagnostic::new(Severity::Limit, 0..0, message)];
            (self.tree, self.is_well_formed, self.stats) = (None, false, ParseStats::default());
            return;
        }
        let mut parse = syntax::parse(self.front_end.grammar(), &self.text, self.tree.as_ref(), &edits);
        self.stats = ParseStats { tokens: parse.tokens, tokens_parsed: parse.tokens_parsed };
        self.is_well_formed = parse.faults.is_empty();
        if self.is_well_formed {
            self.identities.assign(&mut parse.tree);
        }
        self.tree = Some(parse.tree);
        self.diagnostics = explain::faults(self.front_end.vocabulary(), &self.text, &parse.faults);
        self.check();
    }

    /// From now on, a name that is neither declared nor one of these gets a warning.
    pub fn set_known_globals(&mut self, names: impl IntoIterator<Item = impl Into<ir::Name>>) {
        self.globals = Some(names.into_iter().map(Into::into).collect());
        self.check();
    }

    fn check(&mut self) {
        if let Some(root) = self.tree.as_ref().and_then(Tree::root).filter(|_| self.is_well_formed) {
            self.diagnostics = self.front_end.check(root, &self.text, self.globals.as_deref());
            self.diagnostics
                .order_by_key(|diagnostic| (diagnostic.severity == Severity::Warning, diagnostic.range.start));
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Errors come before warnings, and each in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub fn stats(&self) -> ParseStats {
        self.stats
    }

    /// `None` while there is an error. What did not change is the same `Rc` as in the programs before.
    pub fn program(&mut self) -> Option<Rc<ir::Function>> {
        let runs = self.diagnostics.iter().all(|diagnostic| diagnostic.severity == Severity::Warning);
        let root = self.tree.as_ref()?.root().filter(|_| runs)?;
        Some(self.front_end.lower(root, &self.text))
    }

    /// This version, which later edits leave alone.
    pub fn source(&self) -> Rc<Source> {
        self.source.get_or_init(|| Rc::new(Source::new(self.text.clone(), self.tree.clone()))).clone()
    }
}

fn made_valid(text: &str, edits: &[Edit]) -> Vec<Edit> {
    let mut reached = 0;
    let valid = edits.iter().map(|edit| {
        let start = text.floor_char_boundary(edit.range.start).max(reached);
        reached = text.floor_char_boundary(edit.range.end).max(start);
        Edit { range: start..reached, insert: edit.insert.clone() }
    });
    valid.filter(|edit| text[edit.range.clone()] != edit.insert).collect()
}

fn apply(text: &mut Rc<String>, edits: &[Edit]) {
    match (edits, Rc::get_mut(text)) {
        ([], _) => {}
        ([edit], Some(text)) => text.replace_range(edit.range.clone(), &edit.insert),
        _ => {
            let mut edited = String::with_capacity(text.len() + edits.iter().map(|e| e.insert.len()).sum::<usize>());
            let mut copied = 0;
            for edit in edits {
                edited.extend([&text[copied..edit.range.start], &edit.insert]);
                copied = edit.range.end;
            }
            edited.push_str(&text[copied..]);
            *text = Rc::new(edited);
        }
    }
}
