//! Lowers classes.

use rustc_hash::FxHashMap;

use super::expression::is_key;
use super::function::{Role, is_async};
use super::{Lowering, Surroundings};
use crate::lang::ir::{BindingKind, Class, Key, Member, MemberKind, MethodKind, Scope};
use crate::lang::javascript::grammar::{kind, terminal};
use crate::lang::names::Symbol;
use crate::lang::scopes::{Extent, How};
use crate::syntax::Syntax;

/// For each private name, the other half of its accessor pair and whether that must be static, while it is missing.
type Awaited = FxHashMap<Symbol, (MethodKind, bool)>;

impl Lowering<'_> {
    #[inline(never)]
    pub(super) fn class(&mut self, node: Syntax) -> Box<Class> {
        self.within(Surroundings { strict: true, ..self.around }, |this| this.strict_class(node))
    }

    fn strict_class(&mut self, node: Syntax) -> Box<Class> {
        let name =
            Some(node.child(0)).filter(|name| name.kind() == kind::NAME).map(|name| self.target_identifier(name));
        let tail = node.children().last().unwrap_or(node);
        let (parent, body) =
            if tail.kind() == kind::HERITAGE { (Some(tail.child(0)), tail.child(1)) } else { (None, tail) };
        let start = self.binder.mark();
        let mut class = Box::new(Class {
            id: node.id(),
            name: name.map(|name| self.binder.names.name(name)),
            scope: Scope::default(),
            parent: parent.map(|parent| self.expression(parent)),
            constructor: None,
            members: Vec::new(),
        });

        let members = self.binder.mark();
        let mut awaited = Awaited::default();
        for member in body.children().filter(|member| member.kind() != kind::EMPTY) {
            self.member(member, &mut class, &mut awaited);
        }
        let private = self.binder.close(members, Extent::Block).0;
        if let Some(name) = name {
            self.binder.bind_implicit(start, &mut class.scope, name, BindingKind::Const, true);
        }
        class.scope.bindings.extend(private.bindings);
        class
    }

    #[inline(never)]
    fn member(&mut self, node: Syntax, class: &mut Class, awaited: &mut Awaited) {
        let is_static = node.first_terminal() == terminal!("static");
        let kind = match node.kind() {
            kind::STATIC_BLOCK => MemberKind::StaticBlock(self.function(node, Role::StaticBlock)),
            kind::FIELD => {
                let key = self.member_key(node.child(0), (MethodKind::Method, is_static), awaited);
                if is_key(&key, "constructor") {
                    self.reject(node.child(0), "A field cannot be named `constructor`.");
                }
                MemberKind::Field(key, node.children().nth(1).map(|value| self.function(value, Role::FieldValue)))
            }
            _ => {
                let method = self.method_kind(node);
                let key = self.member_key(node.child(0).child(0), (method, is_static), awaited);
                if !is_static && is_key(&key, "constructor") {
                    return self.constructor(node, method, class);
                }
                MemberKind::Method(key, method, self.function(node, Role::Method))
            }
        };
        class.members.push(Member { id: node.id(), is_static, kind });
    }

    fn constructor(&mut self, node: Syntax, method: MethodKind, class: &mut Class) {
        let head = node.child(0);
        if class.constructor.is_some() {
            self.reject(head, "A class can have only one constructor.");
        } else if method != MethodKind::Method || is_async(head) || head.has(terminal!("*")) {
            self.reject(head, "A constructor cannot be a getter, a setter, a generator or async.");
        }
        let role = if class.parent.is_some() { Role::DerivedConstructor } else { Role::BaseConstructor };
        class.constructor = Some(self.function(node, role));
    }

    #[inline(never)]
    fn member_key(&mut self, node: Syntax, (method, is_static): (MethodKind, bool), awaited: &mut Awaited) -> Key {
        if node.first_terminal() != terminal!("PRIVATE_NAME") {
            let key = self.public_key(node);
            if is_static && is_key(&key, "prototype") {
                self.reject(node, "A static member cannot be named `prototype`.");
            }
            return key;
        }
        let symbol = self.symbol(self.source(node));
        let name = self.binder.names.name(symbol);
        if &*name == "#constructor" {
            self.reject(node, "A private member cannot be named `#constructor`.");
        }
        if awaited.remove(&symbol) != Some((method, is_static)) {
            self.binder.declare(symbol, node.id(), How::Private);
            match method {
                MethodKind::Getter => awaited.insert(symbol, (MethodKind::Setter, is_static)),
                MethodKind::Setter => awaited.insert(symbol, (MethodKind::Getter, is_static)),
                MethodKind::Method => None,
            };
        }
        Key::Private(name)
    }
}
