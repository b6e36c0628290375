//! The block language's static errors: every name is declared around its use, and is used as what it is.

use rustc_hash::{FxHashMap, FxHashSet};

use super::grammar::kind;
use crate::lang::diagnostic::{Diagnostic, MAX_MESSAGES, quoted};
use crate::lang::nearest_name;
use crate::sorting::Sort;
use crate::syntax::Syntax;

/// Beyond this, the machine's numbers are not exact.
const MAX_INTEGER: u64 = (1 << 53) - 1;

pub fn program(root: Syntax, text: &str) -> Vec<Diagnostic> {
    let mut checker = Checker { text, scopes: Vec::new(), diagnostics: Vec::new() };
    checker.visit(root);
    checker.diagnostics
}

/// Variables and routines have separate names, since a function's result is the variable of its own name.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Namespace {
    Variable,
    Routine,
}

struct Checker<'a> {
    text: &'a str,
    /// Each name with its declaration, the innermost scope last.
    scopes: Vec<FxHashMap<(Namespace, &'a str), Syntax<'a>>>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Checker<'a> {
    fn visit(&mut self, node: Syntax<'a>) {
        match node.kind() {
            _ if self.diagnostics.len() >= MAX_MESSAGES => {}
            kind::BLOCK => self.block(node),
            kind::PROCEDURE | kind::FUNCTION => self.routine(node),
            kind::PROCEDURE_CALL | kind::FUNCTION_CALL => self.call(node),
            kind::NAME => drop(self.resolve(Namespace::Variable, node)),
            kind::INTEGER if !self.text[node.range()].parse().is_ok_and(|value: u64| value <= MAX_INTEGER) => {
                self.reject(node, &format!("is larger than the largest integer, {MAX_INTEGER}."));
            }
            kind::VARIABLE | kind::REMOVAL => {}
            _ => node.children().for_each(|child| self.visit(child)),
        }
    }

    fn reject(&mut self, node: Syntax, predicate: &str) {
        if self.diagnostics.len() < MAX_MESSAGES {
            let message = format!("{} {predicate}", quoted(&self.text[node.range()]));
            self.diagnostics.push(Diagnostic::error(node.range(), message));
        }
    }

    fn declare(&mut self, namespace: Namespace, name: Syntax, declaration: Syntax<'a>) {
        let key = (namespace, &self.text[name.range()]);
        if self.scopes.last_mut().is_some_and(|scope| scope.insert(key, declaration).is_some()) {
            self.reject(name, "has already been declared here. Pick another name.");
        }
    }

    #[inline(never)]
    fn block(&mut self, node: Syntax<'a>) {
        self.scopes.push(FxHashMap::default());
        for child in node.children() {
            match child.kind() {
                kind::VARIABLE => self.declare(Namespace::Variable, child.child(0), child),
                kind::PROCEDURE | kind::FUNCTION => self.declare(Namespace::Routine, child.child(0), child),
                _ => {}
            }
        }
        node.children().for_each(|child| self.visit(child));
        let scope = self.scopes.pop().unwrap_or_default();
        let mut removed = FxHashSet::default();
        for name in node.children().filter(|child| child.kind() == kind::REMOVAL).map(|removal| removal.child(0)) {
            let key = (Namespace::Variable, &self.text[name.range()]);
            if !scope.contains_key(&key) {
                self.reject(name, "is not a variable of this block, so the block cannot remove it.");
            } else if !removed.insert(key) {
                self.reject(name, "has already been removed.");
            }
        }
    }

    #[inline(never)]
    fn routine(&mut self, node: Syntax<'a>) {
        self.scopes.push(FxHashMap::default());
        let result = (node.kind() == kind::FUNCTION).then(|| node.child(0));
        for name in result.into_iter().chain(node.child(1).children()) {
            self.declare(Namespace::Variable, name, node);
        }
        self.visit(node.child(2));
        self.scopes.pop();
    }

    #[inline(never)]
    fn call(&mut self, node: Syntax<'a>) {
        let (name, argument) = (node.child(0), node.child(1));
        if let Some(routine) = self.resolve(Namespace::Routine, name) {
            match (routine.kind(), node.kind(), routine.child(1).children().count(), argument.children().count()) {
                (kind::PROCEDURE, kind::FUNCTION_CALL, ..) => {
                    self.reject(name, "is a procedure and has no value. Run it with `call`.")
                }
                (kind::FUNCTION, kind::PROCEDURE_CALL, ..) => {
                    self.reject(name, "is a function. Use its value, between `{` and `}`.")
                }
                (.., 0, 1) => self.reject(name, "takes no argument."),
                (.., 1, 0) => self.reject(name, "needs an argument."),
                _ => {}
            }
        }
        self.visit(argument);
    }

    #[inline(never)]
    fn resolve(&mut self, namespace: Namespace, name: Syntax) -> Option<Syntax<'a>> {
        let word = &self.text[name.range()];
        if let Some(&declaration) = self.scopes.iter().rev().find_map(|scope| scope.get(&(namespace, word))) {
            return Some(declaration);
        }
        let visible = self.scopes.iter().flat_map(FxHashMap::keys).filter(|key| key.0 == namespace);
        let mut candidates: Vec<_> = visible.map(|key| key.1).collect();
        candidates.order();
        let error =
            |advice: &str| Diagnostic::error(name.range(), format!("{} is not declared. {advice}", quoted(word)));
        self.diagnostics.push(match (nearest_name(word, candidates), namespace) {
            (Some(near), _) => error(&format!("Did you mean {}?", quoted(near))).replacing(near),
            (None, Namespace::Variable) => error("Declare it with `var` just after a `begin` around it."),
            (None, Namespace::Routine) => error("Declare it with `proc` or `func` in a block around it."),
        });
        None
    }
}
