//! The languages: for each a grammar, a lexer, attribute rules and a lowering to the shared [`ir`].

mod diagnostic;
mod document;
mod explain;
pub mod ir;
mod javascript;
mod lines;
mod lookalikes;
mod names;
mod par;
mod scopes;
mod source;

use std::rc::Rc;

pub use diagnostic::{Diagnostic, Fix, Severity};
pub use document::{Document, MAX_SOURCE_BYTES, ParseStats};
pub use names::nearest_name;
pub use source::Source;

pub use crate::syntax::{Edit, MAX_NESTING};
use crate::syntax::{Grammar, Syntax};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    JavaScript,
    /// The block language.
    Par,
}

/// What a [`Document`] needs of its language.
trait FrontEnd {
    fn grammar(&self) -> &'static Grammar;

    fn vocabulary(&self) -> &'static explain::Vocabulary;

    /// Evaluates the attributes of a tree without syntax errors. Unknown names are reported only given `globals`.
    fn check(&mut self, root: Syntax, text: &str, globals: Option<&[ir::Name]>) -> Vec<Diagnostic>;

    /// The program of the tree that was last checked.
    fn lower(&mut self, root: Syntax, text: &str) -> Rc<ir::Function>;
}

impl Language {
    fn front_end(self) -> Box<dyn FrontEnd> {
        match self {
            Self::JavaScript => Box::new(javascript::JavaScript::default()),
            Self::Par => Box::new(par::Par::default()),
        }
    }
}
