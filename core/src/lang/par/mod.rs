//! The block language: integer variables, nested blocks, procedures, functions and parallel composition.

mod check;
mod lexer;
mod lower;

mod grammar {
    include!(concat!(env!("OUT_DIR"), "/par.rs"));
}

use std::rc::Rc;

use grammar::terminal;

use super::explain::{Vocabulary, misspelt_keyword};
use super::scopes::Binder;
use super::{Diagnostic, FrontEnd, ir, lookalikes, nearest_name};
use crate::syntax::{Grammar, Stuck, Syntax};

static GRAMMAR: Grammar = Grammar {
    tables: &grammar::TABLES,
    lex: lexer::lex,
    repairs: &[
        Some(terminal!(";")),
        Some(terminal!("NAME")),
        Some(terminal!("skip")),
        Some(terminal!(")")),
        Some(terminal!("}")),
        Some(terminal!("then")),
        Some(terminal!("do")),
        Some(terminal!("is")),
        Some(terminal!("fi")),
        Some(terminal!("od")),
        Some(terminal!("rap")),
        Some(terminal!("return")),
        Some(terminal!("end")),
        None,
    ],
    closers: &[
        terminal!(")"),
        terminal!("}"),
        terminal!("fi"),
        terminal!("od"),
        terminal!("rap"),
        terminal!("return"),
        terminal!("end"),
        terminal!("skip"),
        terminal!("NAME"),
    ],
};

static VOCABULARY: Vocabulary = Vocabulary {
    brackets: &[
        (terminal!("("), terminal!(")"), ")"),
        (terminal!("{"), terminal!("}"), "}"),
        (terminal!("begin"), terminal!("end"), "end"),
        (terminal!("proc"), terminal!("end"), "end"),
        (terminal!("func"), terminal!("return"), "return"),
        (terminal!("par"), terminal!("rap"), "rap"),
        (terminal!("if"), terminal!("fi"), "fi"),
        (terminal!("while"), terminal!("od"), "od"),
    ],
    classes: &[
        (terminal!("skip"), "a statement"),
        (terminal!("!"), "a condition"),
        (terminal!("INTEGER"), "a value"),
        (terminal!("NAME"), "a name"),
        (terminal!("COMPARISON"), "a comparison such as `==` or `>`"),
    ],
    spellings: &[
        (terminal!(";"), ";"),
        (terminal!(")"), ")"),
        (terminal!("}"), "}"),
        (terminal!("="), "="),
        (terminal!("then"), "then"),
        (terminal!("do"), "do"),
        (terminal!("is"), "is"),
        (terminal!("||"), "||"),
        (terminal!("fi"), "fi"),
        (terminal!("od"), "od"),
        (terminal!("rap"), "rap"),
        (terminal!("return"), "return"),
        (terminal!("end"), "end"),
        (terminal!("("), "("),
    ],
    operator: terminal!("*"),
    flaw: lookalikes::explain,
    mistake: recognise_mistake,
};

fn recognise_mistake(text: &str, stuck: &Stuck) -> Option<Diagnostic> {
    let Stuck { token, previous, expected, .. } = stuck;
    let error = |message| Some(Diagnostic::error(token.range(), message));
    match token.terminal {
        terminal!("var") | terminal!("proc") | terminal!("func") if expected.contains(&terminal!("skip")) => {
            error("A declaration belongs just after a `begin`, before the block's statements.")
        }
        terminal!("rap") if expected.contains(&terminal!("||")) => {
            error("A `par` needs at least two branches, with `||` between them.")
        }
        terminal!("=") if expected.contains(&terminal!("COMPARISON")) => {
            error("To compare, write `==`.").map(|diagnostic| diagnostic.replacing("=="))
        }
        terminal!("(") if previous.is_some_and(|name| name.terminal == terminal!("NAME")) => {
            error("A procedure is called as `call name(x)`, and a function as `{name(x)}`.")
        }
        _ => {
            let starts_statement = expected.contains(&terminal!("="));
            let word = previous.filter(|_| starts_statement).unwrap_or(*token);
            let keywords = lexer::KEYWORDS.iter().filter(|(keyword, _)| starts_statement || expected.contains(keyword));
            let keyword = nearest_name(&text[word.range()], keywords.map(|&(_, spelling)| spelling))?;
            (word.terminal == terminal!("NAME")).then(|| misspelt_keyword(text, word.range(), keyword))
        }
    }
}

#[derive(Default)]
pub struct Par {
    binder: Binder,
}

impl FrontEnd for Par {
    fn grammar(&self) -> &'static Grammar {
        &GRAMMAR
    }

    fn vocabulary(&self) -> &'static Vocabulary {
        &VOCABULARY
    }

    fn check(&mut self, root: Syntax, text: &str, _: Option<&[ir::Name]>) -> Vec<Diagnostic> {
        check::program(root, text)
    }

    fn lower(&mut self, root: Syntax, text: &str) -> Rc<ir::Function> {
        lower::program(&mut self.binder, root, text)
    }
}
