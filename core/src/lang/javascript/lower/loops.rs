//! Lowers loops, and the jumps and labels that they settle.

use std::rc::Rc;

use super::Lowering;
use super::statement::unlabelled;
use crate::lang::diagnostic::quoted;
use crate::lang::ir::{Block, DeclarationKind, Element, For, ForEach, ForEachKind, Scope, Statement, StatementKind};
use crate::lang::javascript::grammar::{kind, terminal};
use crate::lang::scopes::{Jump, JumpKind, Mark};
use crate::syntax::Syntax;

impl Lowering<'_> {
    fn loop_body(&mut self, node: Syntax) -> Rc<Statement> {
        let mark = self.binder.mark();
        let body = self.body(node);
        self.binder.take_jumps(mark, |jump| jump.label.is_none());
        body
    }

    #[inline(never)]
    pub(super) fn while_loop(&mut self, node: Syntax) -> StatementKind {
        if node.kind() == kind::WHILE {
            StatementKind::While { test: self.expression(node.child(0)), body: self.loop_body(node.child(1)) }
        } else {
            StatementKind::DoWhile { body: self.loop_body(node.child(0)), test: self.expression(node.child(1)) }
        }
    }

    #[inline(never)]
    pub(super) fn for_loop(&mut self, node: Syntax) -> StatementKind {
        let mark = self.binder.mark();
        let init = node.child(0).children().next().map(|init| {
            let kind = match init.kind() {
                kind::DECLARE => self.declaration(init, true),
                _ => StatementKind::Expression(self.expression(init)),
            };
            Rc::new(Statement { id: init.id(), kind })
        });
        let test = node.child(1).children().next().map(|test| self.expression(test));
        let (update, body) = match node.children().nth(3) {
            Some(body) => (Some(self.expression(node.child(2))), body),
            None => (None, node.child(2)),
        };
        let mut body = self.loop_body(body);
        let scope = self.close_block(mark, [&mut body].into_iter());
        StatementKind::For(Box::new(For { scope, init, test, update, body }))
    }

    #[inline(never)]
    pub(super) fn for_each(&mut self, node: Syntax) -> StatementKind {
        let kind = match (node.has(terminal!("of")), node.has(terminal!("await"))) {
            (false, _) => ForEachKind::In,
            (true, false) => ForEachKind::Of,
            (true, true) => ForEachKind::AwaitOf,
        };
        let (mark, head) = (self.binder.mark(), node.child(0));
        let (declaration, mut elements) = if head.kind() == kind::DECLARE {
            let (declaration, elements) = self.declarators(head, false);
            (Some(declaration), elements)
        } else {
            (None, vec![Element { target: self.pattern(head, None), initial: None }])
        };
        let Element { target, initial } = elements.swap_remove(0);
        let is_legacy_var = declaration == Some(DeclarationKind::Var)
            && kind == ForEachKind::In
            && !self.around.strict
            && head.child(0).children().next().is_some_and(|target| target.kind() == kind::NAME);
        if !elements.is_empty() || (initial.is_some() && !is_legacy_var) {
            self.reject(head, "The head of a `for…of` or `for…in` loop declares one variable, without a value.");
        } else if kind == ForEachKind::Of && self.source(head) == "async"
            || kind != ForEachKind::In && declaration.is_none() && self.starts_with_let(head)
        {
            self.reject(head, "The variable of a `for…of` loop cannot be named `async` or `let`.");
        }
        let source = self.expression(node.child(1));
        let mut body = self.loop_body(node.child(2));
        let scope = self.close_block(mark, [&mut body].into_iter());
        let first = initial.map(|initial| Element { target: target.clone(), initial: Some(initial) });
        let each = StatementKind::ForEach(Box::new(ForEach { kind, scope, declaration, target, source, body }));
        let Some(first) = first else { return each };
        let statements = [(head.id(), StatementKind::Declare(DeclarationKind::Var, vec![first])), (node.id(), each)];
        let body = statements.into_iter().map(|(id, kind)| Rc::new(Statement { id, kind })).collect();
        StatementKind::Block(Block { scope: Scope::default(), body })
    }

    fn starts_with_let(&self, node: Syntax) -> bool {
        std::iter::successors(Some(node), |node| node.children().next())
            .any(|first| first.range().start == node.range().start && self.source(first) == "let")
    }

    #[inline(never)]
    pub(super) fn labelled(&mut self, node: Syntax) -> Rc<Statement> {
        let (symbol, inner) = (self.identifier(node.child(0)), node.child(1));
        // Nothing can jump to the label of a function, and the compiler looks for functions only among statements.
        if self.is_sloppy_function(unlabelled(inner)) {
            return self.statement(inner);
        }
        let mark = self.binder.mark();
        let body = self.body(inner);
        let name = self.binder.names.name(symbol);
        let is_loop = matches!(unlabelled(inner).kind(), kind::WHILE | kind::DO_WHILE | kind::FOR | kind::FOR_EACH);
        for jump in self.binder.take_jumps(mark, |jump| jump.label == Some(symbol)) {
            let problem = match jump.kind {
                JumpKind::Label => "is already the label of a statement around this one",
                JumpKind::Continue if !is_loop => "does not label a loop, so `continue` cannot name it",
                _ => continue,
            };
            self.binder.problem(jump.at, &format!("{} {problem}.", quoted(&name)));
        }
        self.binder.facts.jumps.push(Jump { kind: JumpKind::Label, label: Some(symbol), at: node.child(0).id() });
        Rc::new(Statement { id: node.id(), kind: StatementKind::Labelled(name, body) })
    }

    pub(super) fn jump(&mut self, node: Syntax) -> StatementKind {
        let label = node.children().next().map(|label| self.identifier(label));
        let kind = if self.operator(node) == "break" { JumpKind::Break } else { JumpKind::Continue };
        self.binder.facts.jumps.push(Jump { kind, label, at: node.id() });
        let label = label.map(|label| self.binder.names.name(label));
        if kind == JumpKind::Break { StatementKind::Break(label) } else { StatementKind::Continue(label) }
    }

    /// At the end of a function, the jumps that are left have nowhere to go.
    pub fn reject_jumps(&mut self, mark: Mark) {
        for Jump { kind, label, at } in self.binder.take_jumps(mark, |_| true) {
            let message = match (kind, label) {
                (JumpKind::Label, _) => continue,
                (_, Some(label)) => {
                    format!("No statement around this one has the label {}.", quoted(&self.binder.names.name(label)))
                }
                (JumpKind::Break, None) => {
                    "`break` works only inside a loop or a `switch`, and cannot leave a function.".into()
                }
                (JumpKind::Continue, None) => {
                    "`continue` works only inside a loop, and cannot leave a function.".into()
                }
            };
            self.binder.problem(at, &message);
        }
    }
}
