//! Classes. All the fields of an instance are defined by one function, made up here from their initialisers.

use std::rc::Rc;

use super::builder::Builder;
use crate::bytecode::Instruction::*;
use crate::lang::ir::{
    self, Argument, Binding, BindingKind, Class, Expression, ExpressionKind, Function, FunctionKind, Key,
};
use crate::lang::ir::{Member, MemberKind, Name, NodeId, Pattern, PatternKind, Scope, Statement, StatementKind};
use crate::sorting::Sort;
use crate::store::atom;
use crate::value::Atom;

/// The variable that keeps a member's computed key or private method from the class's definition until it is needed.
fn keepsake(member: &Member) -> Option<Name> {
    let is_kept = match &member.kind {
        MemberKind::Field(key, _) => matches!(key, Key::Computed(_)),
        MemberKind::Method(key, ..) => matches!(key, Key::Private(_)) && !member.is_static,
        MemberKind::StaticBlock(_) => false,
    };
    is_kept.then(|| format!("<member {}>", member.id.0).into())
}

fn variable(id: NodeId, name: Name) -> Expression {
    Expression { id, kind: ExpressionKind::Name(name) }
}

fn bare_function(id: NodeId, kind: FunctionKind) -> Function {
    let names = [ir::THIS, ir::NEW_TARGET, ir::CALLEE];
    let names = if kind == FunctionKind::DerivedConstructor { &names[..] } else { &names[..1] };
    let implicit = |&name: &&str| Binding { name: name.into(), kind: BindingKind::Implicit, captured: false };
    let scope = Scope { bindings: names.iter().map(implicit).collect() };
    Function {
        id,
        kind,
        name: None,
        strict: true,
        is_async: false,
        is_generator: false,
        parameters: Vec::new(),
        rest: None,
        scope,
        body_scope: Scope::default(),
        body: Vec::new(),
        free: Rc::new([]),
    }
}

fn default_constructor(class: &Class) -> Function {
    let id = class.id;
    if class.parent.is_none() {
        return bare_function(id, FunctionKind::BaseConstructor);
    }
    let mut function = bare_function(id, FunctionKind::DerivedConstructor);
    let all: Name = "<arguments>".into();
    function.scope.bindings.push(Binding { name: all.clone(), kind: BindingKind::Parameter, captured: false });
    function.rest = Some(Pattern { id, kind: PatternKind::Name(all.clone()) });
    let callee = Box::new(Expression { id, kind: ExpressionKind::Super });
    let arguments = vec![Argument { value: variable(id, all), spread: true }];
    let call = Expression { id, kind: ExpressionKind::Call { callee, arguments, optional: false } };
    function.body.push(Rc::new(Statement { id, kind: StatementKind::Expression(call) }));
    function
}

/// The function that defines these members on its `this`, or `None` if there is nothing to define.
fn definer<'m>(id: NodeId, members: impl Iterator<Item = &'m Member>) -> Option<Rc<Function>> {
    let mut function = bare_function(id, FunctionKind::Initializer);
    let mut free: Vec<Name> = Vec::new();
    for member in members {
        let kept = keepsake(member);
        free.extend(kept.clone());
        let kept = kept.map(|name| variable(member.id, name));
        let (key, value, method) = match &member.kind {
            MemberKind::Method(key, kind, _) if kept.is_some() => (key.clone(), kept, Some(*kind)),
            MemberKind::Field(key, initialiser) => {
                let value = initialiser.as_ref().and_then(|initialiser| absorb(&mut function, &mut free, initialiser));
                (kept.map_or_else(|| key.clone(), |kept| Key::Computed(Box::new(kept))), value, None)
            }
            _ => continue,
        };
        if let Key::Private(name) = &key {
            free.push(name.clone());
        }
        function.body.push(Rc::new(Statement { id: member.id, kind: StatementKind::Field { key, value, method } }));
    }
    // Private methods are there before any field's initialiser can call them.
    function.body.order_by_key(|statement| matches!(statement.kind, StatementKind::Field { method: None, .. }));
    free.order();
    free.dedup();
    function.free = free.into();
    (!function.body.is_empty()).then(|| Rc::new(function))
}

/// Takes over what an initialiser declares and uses, and gives its expression.
fn absorb(function: &mut Function, free: &mut Vec<Name>, initialiser: &Function) -> Option<Expression> {
    free.extend(initialiser.free.iter().cloned());
    for binding in &initialiser.scope.bindings {
        match function.scope.bindings.iter_mut().find(|own| own.name == binding.name) {
            Some(own) => own.captured |= binding.captured,
            None => function.scope.bindings.push(binding.clone()),
        }
    }
    match &initialiser.body.first()?.kind {
        StatementKind::Return(value) => value.clone(),
        _ => None,
    }
}

impl Builder<'_> {
    /// `[→ class]` `name` serves if it has none of its own.
    pub fn class(&mut self, class: &Class, name: Atom) {
        let outer = std::mem::replace(&mut self.node, class.id);
        let mut bindings = class.scope.bindings.clone();
        bindings.iter_mut().for_each(|binding| binding.captured |= binding.kind == BindingKind::Private);
        let kept = class.members.iter().filter_map(keepsake);
        bindings.extend(kept.map(|name| Binding { name, kind: BindingKind::Const, captured: true }));
        let scope = self.scopes.len();
        self.open_scope(&bindings, |_| None);
        self.scopes[scope].is_of_class = true;
        for binding in bindings.iter().filter(|binding| binding.kind == BindingKind::Private) {
            let description = self.atom(&binding.name);
            self.emit(NewPrivateName(description));
            self.initialise(&binding.name);
        }

        if let Some(parent) = &class.parent {
            self.expression(parent);
        }
        let name = class.name.as_ref().map_or(name, |name| self.store.atom(name));
        match &class.constructor {
            Some(constructor) => self.closure_with(constructor, name, 0, false),
            None => self.closure_with(&Rc::new(default_constructor(class)), name, 0, true),
        }
        self.serves(None);
        self.emit(MakeClass { derived: class.parent.is_some() });
        class.members.iter().for_each(|member| self.at(member.id, |this| this.class_member(member)));
        if let Some(fields) = definer(class.id, class.members.iter().filter(|member| !member.is_static)) {
            self.closure(&fields, atom::EMPTY);
            self.serves(None);
            self.set_home(&fields, 1);
            self.emit_all([Pick(2), SetFields]);
        }
        self.emit(Pop);

        if let Some(name) = class.name.as_ref().filter(|&name| bindings.iter().any(|binding| binding.name == *name)) {
            self.emit(Pick(0));
            self.initialise(name);
            self.serves(None);
        }
        class.members.iter().filter(|member| member.is_static).for_each(|member| self.run_static(member));
        self.close_scope();
        self.node = outer;
    }

    /// `[class prototype → class prototype]`
    fn class_member(&mut self, member: &Member) {
        match (&member.kind, keepsake(member)) {
            (MemberKind::Method(key, kind, function), Some(kept)) => {
                let name = self.name_from_key(key, *kind);
                self.closure(function, name);
                self.set_home(function, 1);
                self.initialise(&kept);
            }
            (MemberKind::Method(key, kind, function), None) => {
                self.emit(Pick(member.is_static.into()));
                self.define_method(key, *kind, function, false);
                self.emit(Pop);
            }
            (MemberKind::Field(key, _), Some(kept)) => {
                self.member_key(key);
                self.initialise(&kept);
            }
            _ => {}
        }
    }

    /// `[class → class]`
    fn run_static(&mut self, member: &Member) {
        let function = match &member.kind {
            MemberKind::StaticBlock(block) => Some(block.clone()),
            MemberKind::Field(..) => definer(member.id, std::iter::once(member)),
            MemberKind::Method(..) => None,
        };
        let Some(function) = function else { return };
        self.at(member.id, |this| {
            this.closure(&function, atom::EMPTY);
            this.set_home(&function, 1);
            this.emit_all([Pick(1), Call(0, atom::EMPTY), Pop]);
        });
    }
}
