//! JavaScript: ES2023 scripts, with `export` accepted and dropped.

mod lexer;
mod literals;
mod lower;
mod mistakes;
mod scanner;
mod script;
mod unknown_name;
mod words;

mod grammar {
    include!(concat!(env!("OUT_DIR"), "/javascript.rs"));
}

use std::rc::Rc;

use grammar::terminal;

use super::explain::Vocabulary;
use super::scopes::Binder;
use super::{Diagnostic, FrontEnd, ir};
use crate::syntax::{Grammar, Syntax};

static GRAMMAR: Grammar = Grammar {
    tables: &grammar::TABLES,
    lex: lexer::lex,
    repairs: &[
        Some(terminal!("IDENTIFIER")),
        Some(terminal!(")")),
        Some(terminal!("]")),
        Some(terminal!(";")),
        Some(terminal!(",")),
        Some(terminal!("}")),
        None,
        Some(terminal!(":")),
        Some(terminal!("(")),
        Some(terminal!("{")),
    ],
    closers: &[
        terminal!(")"),
        terminal!("]"),
        terminal!("}"),
        terminal!("TEMPLATE_TAIL"),
        terminal!(";"),
        terminal!(":"),
        terminal!("IDENTIFIER"),
        terminal!("{"),
        terminal!("("),
        terminal!("while"),
        terminal!("catch"),
    ],
};

static VOCABULARY: Vocabulary = Vocabulary {
    brackets: &[
        (terminal!("("), terminal!(")"), ")"),
        (terminal!("["), terminal!("]"), "]"),
        (terminal!("{"), terminal!("}"), "}"),
        (terminal!("OBJECT_BRACE"), terminal!("}"), "}"),
        (terminal!("EXPORT_BRACE"), terminal!("}"), "}"),
        (terminal!("TEMPLATE_HEAD"), terminal!("TEMPLATE_TAIL"), "}"),
    ],
    classes: &[
        (terminal!("if"), "a statement"),
        (terminal!("REGEXP"), "a value"),
        (terminal!("RESERVED_WORD"), "a property name"),
        (terminal!("IDENTIFIER"), "a name"),
    ],
    spellings: &[
        (terminal!(";"), ";"),
        (terminal!(")"), ")"),
        (terminal!("]"), "]"),
        (terminal!(":"), ":"),
        (terminal!(","), ","),
        (terminal!("}"), "}"),
        (terminal!("catch"), "catch"),
        (terminal!("finally"), "finally"),
        (terminal!("while"), "while"),
        (terminal!("case"), "case"),
        (terminal!("{"), "{"),
        (terminal!("("), "("),
    ],
    operator: terminal!("%"),
    flaw: mistakes::flaw,
    mistake: mistakes::recognise,
};

pub struct JavaScript {
    binder: Binder,
    top_level: Option<script::TopLevel>,
}

impl Default for JavaScript {
    fn default() -> Self {
        let mut binder = Binder::default();
        words::intern_special(&mut binder.names);
        Self { binder, top_level: None }
    }
}

impl FrontEnd for JavaScript {
    fn grammar(&self) -> &'static Grammar {
        &GRAMMAR
    }

    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn check(&mut self, root: Syntax, text: &str, globals: Option<&[ir::Name]>) -> Vec<Diagnostic> {
        script::resolve(&mut self.binder, root, text, &mut self.top_level).diagnostics(root, text, globals)
    }

    fn lower(&mut self, root: Syntax, text: &str) -> Rc<ir::Function> {
        script::resolve(&mut self.binder, root, text, &mut self.top_level).program(&mut self.binder, root, text)
    }
}
