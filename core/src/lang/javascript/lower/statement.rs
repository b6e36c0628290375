//! Lowers statements, each at most once for as long as its text and surroundings stay the same.

use std::rc::Rc;

use super::function::{Role, is_async};
use super::{Lowering, Surroundings, unhoist};
use crate::lang::diagnostic::Severity;
use crate::lang::ir::{
    Argument, Block, Case, Catch, DeclarationKind, Element, Expression, ExpressionKind, Scope, Statement, StatementKind,
};
use crate::lang::javascript::grammar::{kind, terminal};
use crate::lang::javascript::mistakes::NEEDS_BLOCK;
use crate::lang::scopes::{Extent, How, JumpKind, Manner, Mark, Problem};
use crate::syntax::Syntax;

impl Lowering<'_> {
    pub fn statements(&mut self, parent: Syntax) -> Vec<Rc<Statement>> {
        parent.children().map(|statement| self.statement(statement)).collect()
    }

    pub fn statement(&mut self, node: Syntax) -> Rc<Statement> {
        // Few statements care whether they are in a block, and the others should not be redone when wrapped in one.
        let cares = matches!(
            node.kind(),
            kind::FUNCTION_DECLARATION | kind::LABELLED | kind::EXPORT | kind::EXPORT_VALUE | kind::EXPORT_LIST
        );
        let key = Surroundings { in_block: self.around.in_block && cares, ..self.around }.key();
        if let Some(statement) = self.binder.recall(node, key) {
            return statement;
        }
        let mark = self.binder.mark();
        let statement = self.lower_statement(node);
        self.binder.remember(node, key, mark, statement)
    }

    fn lower_statement(&mut self, node: Syntax) -> Rc<Statement> {
        let kind = match node.kind() {
            kind::DECLARE => self.declaration(node, true),
            kind::FUNCTION_DECLARATION | kind::CLASS_DECLARATION => self.definition(node),
            kind::BLOCK => StatementKind::Block(self.block(node, None)),
            kind::IF => self.branch(node),
            kind::WHILE | kind::DO_WHILE => self.while_loop(node),
            kind::FOR => self.for_loop(node),
            kind::FOR_EACH => self.for_each(node),
            kind::SWITCH => self.switch(node),
            kind::TRY => self.attempt(node),
            kind::LABELLED => return self.labelled(node),
            kind::EXPORT | kind::EXPORT_VALUE | kind::EXPORT_LIST => return self.export(node),
            _ => self.simple_statement(node),
        };
        Rc::new(Statement { id: node.id(), kind })
    }

    #[inline(never)]
    fn simple_statement(&mut self, node: Syntax) -> StatementKind {
        match node.kind() {
            kind::EXPRESSION_STATEMENT => {
                if self.starts_with_let_bracket(node) {
                    self.reject(node, NEEDS_BLOCK);
                }
                StatementKind::Expression(self.expression(node.child(0)))
            }
            kind::RETURN => {
                if !self.around.may_return {
                    self.reject(node, "`return` works only inside a function.");
                }
                StatementKind::Return(node.children().next().map(|value| self.expression(value)))
            }
            kind::THROW => StatementKind::Throw(self.expression(node.child(0))),
            kind::JUMP => self.jump(node),
            kind::WITH => self.with(node),
            _ => StatementKind::Empty,
        }
    }

    /// Like the other features that are left out, it stops the program only when it is reached.
    fn with(&mut self, node: Syntax) -> StatementKind {
        const MESSAGE: &str = "Rondo leaves out the `with` statement. Write the object's name before each property.";
        let (at, severity) = (node.id(), if self.around.strict { Severity::Error } else { Severity::Warning });
        self.binder.facts.problems.push(Problem { at, severity, message: MESSAGE.into() });
        self.expression(node.child(0));
        let mark = self.binder.mark();
        self.body(node.child(1));
        self.binder.excuse_uses(mark);

        let class = self.symbol("SyntaxError");
        let callee =
            Box::new(Expression { id: at, kind: ExpressionKind::Name(self.binder.refer(class, at, Manner::Tested)) });
        let value = Expression { id: at, kind: ExpressionKind::String(MESSAGE.encode_utf16().collect()) };
        let arguments = vec![Argument { value, spread: false }];
        StatementKind::Throw(Expression { id: at, kind: ExpressionKind::New { callee, arguments } })
    }

    /// The lexer takes `let` for a name where no declaration may stand, but the standard forbids `let [` even there.
    fn starts_with_let_bracket(&self, node: Syntax) -> bool {
        self.source(node).starts_with("let")
            && std::iter::successors(Some(node), |node| node.children().next()).any(|first| {
                first.kind() == kind::MEMBER
                    && first.has(terminal!("["))
                    && first.child(0).range() == (node.range().start..node.range().start + 3)
            })
    }

    #[inline(never)]
    fn export(&mut self, node: Syntax) -> Rc<Statement> {
        if self.around.in_block || self.around.has_new_target || self.around.may_return {
            self.reject(node, "`export` works only at the top level of the program.");
        }
        let kind = match (node.kind(), node.children().next()) {
            (kind::EXPORT_LIST, _) | (_, None) => StatementKind::Empty,
            (kind::EXPORT, Some(inner)) if !node.has(terminal!("default")) || name_of(inner).is_some() => {
                if !is_declaration(inner) && inner.kind() != kind::DECLARE {
                    self.reject(
                        inner,
                        "`export` must be followed by a declaration, by `default`, or by names in braces.",
                    );
                }
                return self.statement(inner);
            }
            (_, Some(value)) => StatementKind::Expression(self.expression(value)),
        };
        Rc::new(Statement { id: node.id(), kind })
    }

    #[inline(never)]
    pub(super) fn declaration(&mut self, node: Syntax, needs_values: bool) -> StatementKind {
        let (kind, elements) = self.declarators(node, needs_values);
        StatementKind::Declare(kind, elements)
    }

    pub(super) fn declarators(&mut self, node: Syntax, needs_values: bool) -> (DeclarationKind, Vec<Element>) {
        let (kind, how) = match node.first_terminal() {
            terminal!("var") => (DeclarationKind::Var, How::Var),
            terminal!("let") => (DeclarationKind::Let, How::Let),
            _ => (DeclarationKind::Const, How::Const),
        };
        let elements = node.children().map(|declarator| {
            match declarator.kind() {
                kind::NAME if needs_values && how == How::Const => {
                    self.reject(
                        declarator,
                        "A `const` needs its value at once, after an `=`. Use `let` to set it later.",
                    );
                }
                kind::ARRAY | kind::OBJECT if needs_values => {
                    self.reject(declarator, "This pattern needs an `=` and a value to take apart.");
                }
                _ => {}
            }
            self.element(declarator, Some(how))
        });
        (kind, elements.collect())
    }

    /// A function or class declaration.
    #[inline(never)]
    fn definition(&mut self, node: Syntax) -> StatementKind {
        let is_class = node.kind() == kind::CLASS_DECLARATION;
        let also_var = self.around.in_block && self.is_sloppy_function(node);
        if let Some(name) = name_of(node) {
            let symbol = self.identifier(name);
            let how = if is_class {
                How::Let
            } else if also_var {
                How::BlockFunction
            } else {
                How::Function
            };
            self.binder.declare(symbol, name.id(), how);
        } else {
            self.reject(node, &format!("This {} needs a name.", if is_class { "class" } else { "function" }));
        }
        if is_class {
            StatementKind::Class(self.class(node))
        } else {
            StatementKind::Function { function: self.function(node, Role::Declaration), also_var }
        }
    }

    /// Old scripts rely on such functions being hoisted from blocks, and standing after `if` or a label.
    pub(super) fn is_sloppy_function(&self, node: Syntax) -> bool {
        node.kind() == kind::FUNCTION_DECLARATION
            && !self.around.strict
            && !is_async(node.child(0))
            && !node.child(0).has(terminal!("*"))
    }

    fn in_block<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.within(Surroundings { in_block: true, ..self.around }, lower)
    }

    /// `parameters` is where the names began that the block may not declare again.
    #[inline(never)]
    fn block(&mut self, node: Syntax, parameters: Option<Mark>) -> Block {
        let mark = self.binder.mark();
        let mut body = self.in_block(|this| this.statements(node));
        if let Some(parameters) = parameters {
            self.binder.reject_shadowing(parameters, mark, Extent::Block);
        }
        Block { scope: self.close_block(mark, body.iter_mut()), body }
    }

    pub(super) fn close_block<'b>(&mut self, mark: Mark, body: impl Iterator<Item = &'b mut Rc<Statement>>) -> Scope {
        let (scope, unhoisted) = self.binder.close(mark, Extent::Block);
        unhoist(body, &unhoisted);
        scope
    }

    /// The statement under an `if`, a loop or a label.
    pub(super) fn body(&mut self, node: Syntax) -> Rc<Statement> {
        let unlabelled = unlabelled(node);
        if is_declaration(unlabelled) {
            self.reject(unlabelled, NEEDS_BLOCK);
        }
        self.in_block(|this| this.statement(node))
    }

    #[inline(never)]
    fn branch(&mut self, node: Syntax) -> StatementKind {
        let test = self.expression(node.child(0));
        let then = self.arm(node.child(1));
        StatementKind::If { test, then, otherwise: node.children().nth(2).map(|otherwise| self.arm(otherwise)) }
    }

    fn arm(&mut self, node: Syntax) -> Rc<Statement> {
        if self.is_sloppy_function(node) { self.function_in_own_block(node) } else { self.body(node) }
    }

    #[inline(never)]
    fn function_in_own_block(&mut self, node: Syntax) -> Rc<Statement> {
        let mark = self.binder.mark();
        let mut body = vec![self.in_block(|this| this.statement(node))];
        let scope = self.close_block(mark, body.iter_mut());
        Rc::new(Statement { id: node.id(), kind: StatementKind::Block(Block { scope, body }) })
    }

    #[inline(never)]
    fn switch(&mut self, node: Syntax) -> StatementKind {
        let value = self.expression(node.child(0));
        let mark = self.binder.mark();
        let mut has_default = false;
        let mut cases = Vec::new();
        for case in node.children().skip(1) {
            let mut children = case.children();
            let test = children.by_ref().take(usize::from(case.first_terminal() == terminal!("case"))).next();
            if test.is_none() && std::mem::replace(&mut has_default, true) {
                self.reject(case, "A `switch` can have only one `default`.");
            }
            let test = test.map(|test| self.expression(test));
            let body = self.in_block(|this| children.map(|statement| this.statement(statement)).collect());
            cases.push(Case { test, body });
        }
        self.binder.take_jumps(mark, |jump| jump.kind == JumpKind::Break && jump.label.is_none());
        let scope = self.close_block(mark, cases.iter_mut().flat_map(|case| &mut case.body));
        StatementKind::Switch { value, scope, cases }
    }

    #[inline(never)]
    fn attempt(&mut self, node: Syntax) -> StatementKind {
        let body = self.block(node.child(0), None);
        let catch = node.children().find(|child| child.kind() == kind::CATCH).map(|catch| self.catch(catch));
        let finally = node.children().skip(1).find(|child| child.kind() == kind::BLOCK);
        StatementKind::Try { body, catch, finally: finally.map(|finally| self.block(finally, None)) }
    }

    fn catch(&mut self, node: Syntax) -> Box<Catch> {
        let mark = self.binder.mark();
        let target = Some(node.child(0)).filter(|target| target.kind() != kind::BLOCK);
        let parameter = target.map(|target| {
            self.pattern(target, Some(if target.kind() == kind::NAME { How::CatchName } else { How::Let }))
        });
        let mut body = self.block(node.child(usize::from(target.is_some())), Some(mark));
        let scope = self.close_block(mark, body.body.iter_mut());
        Box::new(Catch { id: node.id(), scope, parameter, body })
    }
}

fn name_of(definition: Syntax) -> Option<Syntax> {
    definition.children().find(|child| child.kind() == kind::NAME)
}

/// Whether it declares something that would be scoped to a block.
fn is_declaration(node: Syntax) -> bool {
    matches!(node.kind(), kind::FUNCTION_DECLARATION | kind::CLASS_DECLARATION)
        || (node.kind() == kind::DECLARE && node.first_terminal() != terminal!("var"))
}

pub(super) fn unlabelled(mut node: Syntax) -> Syntax {
    while node.kind() == kind::LABELLED {
        node = node.child(1);
    }
    node
}
