//! Lowers every kind of function, and settles its scopes.

use std::rc::Rc;

use super::{Lowering, Surroundings, unhoist};
use crate::lang::ir::{BindingKind, Function, FunctionKind, MethodKind, Statement, StatementKind};
use crate::lang::javascript::grammar::{kind, terminal};
use crate::lang::javascript::words;
use crate::lang::names::Symbol;
use crate::lang::scopes::{Extent, How, Mark};
use crate::syntax::Syntax;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Declaration,
    Expression,
    Arrow,
    Method,
    BaseConstructor,
    DerivedConstructor,
    FieldValue,
    StaticBlock,
}

/// Whether the statements of a script or a block open with the directive.
pub fn has_use_strict(body: Syntax, text: &str) -> bool {
    let directives = body.children().map_while(|statement| {
        let value = (statement.kind() == kind::EXPRESSION_STATEMENT).then(|| statement.child(0));
        value.filter(|value| value.kind() == kind::STRING)
    });
    directives.map(|directive| &text[directive.range()]).any(|source| &source[1..source.len() - 1] == "use strict")
}

/// The pieces of a function, wherever its kind of node keeps them.
#[derive(Clone, Copy)]
struct Anatomy<'a> {
    role: Role,
    is_async: bool,
    is_generator: bool,
    name: Option<Syntax<'a>>,
    /// A list in parentheses, or an arrow's only parameter.
    parameters: Option<Syntax<'a>>,
    body: Syntax<'a>,
}

impl<'a> Anatomy<'a> {
    fn of(node: Syntax<'a>, role: Role) -> Self {
        let (head, body) = (node.child(0), node.children().last().unwrap_or(node));
        let plain = Self { role, is_async: false, is_generator: false, name: None, parameters: None, body };
        match role {
            Role::FieldValue | Role::StaticBlock => plain,
            Role::Arrow if head.child(0).kind() == kind::CALL => {
                Self { is_async: true, parameters: Some(head.child(0).child(1)), ..plain }
            }
            Role::Arrow => Self { is_async: is_async(head), parameters: Some(head.child(0)), ..plain },
            _ => Self {
                is_async: is_async(head),
                is_generator: head.has(terminal!("*")),
                name: Some(node.child(1)).filter(|name| name.kind() == kind::NAME),
                parameters: node.children().find(|child| child.kind() == kind::ROUND),
                ..plain
            },
        }
    }

    fn has_plain_parameters(self) -> bool {
        self.parameters.is_none_or(|list| list.children().all(|parameter| parameter.kind() == kind::NAME))
    }

    /// What holds in the body, given what holds around the function.
    fn surroundings(self, outer: Surroundings, strict: bool) -> Surroundings {
        let Self { role, is_async, is_generator: generator, .. } = self;
        let is_initializer = matches!(role, Role::FieldValue | Role::StaticBlock);
        let inherited = match role {
            Role::Arrow => Surroundings { in_parameters: false, in_block: false, in_static_block: false, ..outer },
            _ => Surroundings {
                has_new_target: true,
                has_super_property: !matches!(role, Role::Declaration | Role::Expression),
                has_super_call: role == Role::DerivedConstructor,
                in_initializer: is_initializer,
                in_static_block: role == Role::StaticBlock,
                ..Surroundings::default()
            },
        };
        Surroundings { strict, generator, is_async, may_return: !is_initializer, ..inherited }
    }
}

pub(super) fn is_async(head: Syntax) -> bool {
    matches!(
        head.first_terminal(),
        terminal!("async") | terminal!("ASYNC_STATEMENT") | terminal!("ASYNC_ARROW") | terminal!("ASYNC_METHOD")
    )
}

impl Lowering<'_> {
    #[inline(never)]
    pub(super) fn function(&mut self, node: Syntax, role: Role) -> Rc<Function> {
        // A declaration's node keeps the attributes of the statement.
        if node.kind() == kind::FUNCTION_DECLARATION {
            return self.lower_function(node, role);
        }
        let outer = match role {
            Role::Arrow => Surroundings { in_block: false, may_return: false, ..self.around },
            _ => Surroundings::script(self.around.strict),
        };
        let key = outer.key() << 3 | role as u32;
        self.binder.recall(node, key).unwrap_or_else(|| {
            let mark = self.binder.mark();
            let function = self.lower_function(node, role);
            self.binder.remember(node, key, mark, function)
        })
    }

    fn lower_function(&mut self, node: Syntax, role: Role) -> Rc<Function> {
        let anatomy = Anatomy::of(node, role);
        let outer = self.around;
        let mut function = self.outline(node, anatomy);
        let inner = anatomy.surroundings(outer, function.strict);

        let start = self.binder.mark();
        // An arrow's parameters are read with the keywords of the code around it.
        let keywords = if role == Role::Arrow { outer } else { inner };
        let is_async = keywords.is_async || inner.is_async;
        self.around = Surroundings { in_parameters: true, is_async, strict: inner.strict, ..keywords };
        self.parameters(anatomy, &mut function);
        let after_parameters = self.binder.mark();
        self.around = inner;
        function.body = if anatomy.body.kind() == kind::BLOCK {
            self.statements(anatomy.body)
        } else {
            self.returned(anatomy.body)
        };
        let own_name = anatomy.name.map(|name| self.own_name(name, role));
        self.around = outer;
        self.close_function(anatomy, own_name, &mut function, (start, after_parameters));
        function.into()
    }

    #[inline(never)]
    fn outline(&mut self, node: Syntax, anatomy: Anatomy) -> Box<Function> {
        let Anatomy { role, is_async, is_generator, body, .. } = anatomy;
        let says_strict = body.kind() == kind::BLOCK && has_use_strict(body, self.text);
        if says_strict && !anatomy.has_plain_parameters() {
            self.reject(
                body.child(0),
                "A function with default, rest or destructured parameters cannot say \"use strict\".",
            );
        }
        let kind = match role {
            Role::Declaration | Role::Expression => FunctionKind::Plain,
            Role::Arrow => FunctionKind::Arrow,
            Role::Method => FunctionKind::Method,
            Role::BaseConstructor => FunctionKind::BaseConstructor,
            Role::DerivedConstructor => FunctionKind::DerivedConstructor,
            Role::FieldValue | Role::StaticBlock => FunctionKind::Initializer,
        };
        let strict = self.around.strict || says_strict;
        Box::new(Function { strict, is_async, is_generator, ..Function::empty(node.id(), kind) })
    }

    /// A declaration's name belongs to the code around it, except for the function's own strictness.
    #[inline(never)]
    fn own_name(&mut self, name: Syntax, role: Role) -> Symbol {
        let around = if role == Role::Declaration { Surroundings::script(self.around.strict) } else { self.around };
        self.within(around, |this| this.target_identifier(name))
    }

    #[inline(never)]
    fn parameters(&mut self, anatomy: Anatomy, function: &mut Function) {
        let Some(list) = anatomy.parameters else { return };
        let may_repeat = function.kind == FunctionKind::Plain && !function.strict && anatomy.has_plain_parameters();
        let how = Some(if may_repeat { How::LooseParameter } else { How::Parameter });
        if list.kind() == kind::NAME {
            return function.parameters.push(self.element(list, how));
        }
        for parameter in list.children() {
            if parameter.kind() == kind::SPREAD {
                function.rest = Some(self.rest(list, parameter, how));
                break;
            }
            function.parameters.push(self.element(parameter, how));
        }
    }

    #[inline(never)]
    fn returned(&mut self, value: Syntax) -> Vec<Rc<Statement>> {
        let value = self.expression(value);
        vec![Rc::new(Statement { id: value.id, kind: StatementKind::Return(Some(value)) })]
    }

    #[inline(never)]
    fn close_function(&mut self, anatomy: Anatomy, name: Option<Symbol>, function: &mut Function, marks: (Mark, Mark)) {
        let (start, after_parameters) = marks;
        self.reject_jumps(start);
        let mut unhoisted = Vec::new();
        if !anatomy.has_plain_parameters() {
            self.binder.reject_shadowing(start, after_parameters, Extent::Function);
            (function.body_scope, unhoisted) = self.binder.close(after_parameters, Extent::Function);
        }
        let (mut scope, more) = self.binder.close(start, Extent::Function);
        unhoisted.extend(more);
        unhoist(&mut function.body, &unhoisted);

        let role = anatomy.role;
        if role != Role::Arrow {
            // `var arguments` does not hide the arguments.
            let declared = scope.bindings.iter_mut().find(|binding| &*binding.name == "arguments");
            if let Some(binding) = declared.filter(|binding| binding.kind == BindingKind::Var) {
                binding.kind = BindingKind::Implicit;
            }
            let derived = role == Role::DerivedConstructor;
            let constructs = derived || role == Role::BaseConstructor;
            let implicit = [
                (words::THIS, constructs),
                (words::NEW_TARGET, derived),
                (words::CALLEE, derived),
                (words::ARGUMENTS, false),
            ];
            for (symbol, required) in implicit {
                self.binder.bind_implicit(start, &mut scope, symbol, BindingKind::Implicit, required);
            }
        }
        if let Some(name) = name.filter(|_| role == Role::Expression) {
            self.binder.bind_implicit(start, &mut scope, name, BindingKind::OwnName, false);
        }
        function.name = name.map(|name| self.binder.names.name(name));
        function.scope = scope;
        function.free = self.binder.capture(start);
    }

    /// Also checks that an accessor has the parameters that it must.
    pub(super) fn method_kind(&mut self, method: Syntax) -> MethodKind {
        let (head, parameters) = (method.child(0), method.child(1));
        if head.first_terminal() != terminal!("ACCESSOR") {
            return MethodKind::Method;
        }
        let count = parameters.children().count();
        if self.operator(head) == "get" {
            if count > 0 {
                self.reject(parameters, "A getter takes no parameters.");
            }
            return MethodKind::Getter;
        }
        if count != 1 || parameters.child(0).kind() == kind::SPREAD {
            self.reject(parameters, "A setter takes exactly one parameter.");
        }
        MethodKind::Setter
    }
}
