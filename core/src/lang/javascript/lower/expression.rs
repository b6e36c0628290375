//! Lowers expressions. The functions that recurse keep small frames, since a tree may be a thousand levels deep.

use super::Lowering;
use super::function::Role;
use crate::lang::ir::{Argument, Expression, ExpressionKind, Key, Name, Property, Text};
use crate::lang::javascript::grammar::{kind, terminal};
use crate::lang::javascript::{literals, words};
use crate::lang::names::Symbol;
use crate::lang::scopes::Manner;
use crate::syntax::{Part, Syntax};

const BAD_ESCAPE: &str = "This text has a `\\` that starts no valid escape. A backslash itself is written `\\\\`.";

impl Lowering<'_> {
    pub(super) fn expression(&mut self, node: Syntax) -> Expression {
        let kind = match node.kind() {
            kind::ROUND => return self.parenthesized(node),
            kind::MEMBER | kind::CALL | kind::TAGGED_TEMPLATE => return self.chain(node),
            kind::BINARY => self.binary(node),
            kind::LOGICAL => self.logical(node),
            kind::UNARY => self.unary(node),
            kind::UPDATE => self.update(node),
            kind::ASSIGN => self.assign(node),
            kind::YIELD | kind::AWAIT => self.suspension(node),
            kind::CONDITIONAL => self.conditional(node),
            kind::SEQUENCE => self.sequence(node),
            kind::ARRAY => self.array(node),
            kind::OBJECT => self.object(node),
            kind::TEMPLATE => self.template(node, None),
            kind::NEW => self.construction(node),
            kind::FUNCTION | kind::FUNCTION_DECLARATION => {
                ExpressionKind::Function(self.function(node, Role::Expression))
            }
            kind::ARROW => ExpressionKind::Function(self.function(node, Role::Arrow)),
            kind::CLASS | kind::CLASS_DECLARATION => ExpressionKind::Class(self.class(node)),
            _ => self.leaf(node),
        };
        Expression { id: node.id(), kind }
    }

    #[inline(never)]
    pub(super) fn boxed(&mut self, node: Syntax) -> Box<Expression> {
        Box::new(self.expression(node))
    }

    #[inline(never)]
    fn leaf(&mut self, node: Syntax) -> ExpressionKind {
        let source = self.source(node);
        let value = match node.kind() {
            kind::NAME => {
                let symbol = self.identifier(node);
                Ok(self.variable(symbol, node))
            }
            kind::THIS => Ok(self.variable(words::THIS, node)),
            kind::NUMBER => literals::number(source, self.around.strict),
            kind::STRING => Ok(ExpressionKind::String(self.string(node))),
            kind::REGEXP => literals::regexp(source),
            kind::CONSTANT if source == "null" => Ok(ExpressionKind::Null),
            kind::CONSTANT => Ok(ExpressionKind::Boolean(source == "true")),
            kind::NEW_TARGET if node.tokens().last().is_some_and(|word| &self.text[word.range()] != "target") => {
                Err("Only `target` can follow `new.`.".into())
            }
            kind::NEW_TARGET if self.around.has_new_target => Ok(self.variable(words::NEW_TARGET, node)),
            kind::NEW_TARGET => Err("`new.target` works only inside a function.".into()),
            kind::SUPER => Err("`super` must be followed by arguments or by a property, as in `super.name`.".into()),
            kind::PRIVATE_NAME => {
                Err("A private name needs its object, as in `this.#name`. A comment starts with `//`.".into())
            }
            _ => Err("`...` works only in arrays, objects, arguments and parameters.".into()),
        };
        value.unwrap_or_else(|message| {
            self.reject(node, &message);
            ExpressionKind::Null
        })
    }

    fn variable(&mut self, symbol: Symbol, node: Syntax) -> ExpressionKind {
        ExpressionKind::Name(self.binder.refer(symbol, node.id(), Manner::Read))
    }

    pub(super) fn private_name(&mut self, word: &str, node: Syntax) -> Name {
        let symbol = self.symbol(word);
        self.binder.refer(symbol, node.id(), Manner::Read)
    }

    fn string(&mut self, node: Syntax) -> Text {
        let source = self.source(node);
        let Some(cooked) = literals::cook(&source[1..source.len() - 1], false) else {
            self.reject(node, BAD_ESCAPE);
            return Text::default();
        };
        if cooked.is_legacy && self.around.strict {
            self.reject(node, "In strict mode and in classes, a string cannot have an escape such as `\\1`.");
        }
        cooked.text
    }

    #[inline(never)]
    fn parenthesized(&mut self, node: Syntax) -> Expression {
        let count = node.children().count();
        if count == 0 || node.tokens().count() == count + 2 {
            self.reject(node, "Expected a value before the `)`. If these are parameters, `=>` must follow them.");
        }
        if count == 1 {
            self.expression(node.child(0))
        } else {
            Expression { id: node.id(), kind: self.sequence(node) }
        }
    }

    #[inline(never)]
    fn sequence(&mut self, node: Syntax) -> ExpressionKind {
        ExpressionKind::Sequence(node.children().map(|item| self.expression(item)).collect())
    }

    #[inline(never)]
    fn conditional(&mut self, node: Syntax) -> ExpressionKind {
        let (test, then) = (self.boxed(node.child(0)), self.boxed(node.child(1)));
        ExpressionKind::Conditional { test, then, otherwise: self.boxed(node.child(2)) }
    }

    /// Lowers a run of member accesses and calls with a loop, and marks it as a chain if a link is optional.
    #[inline(never)]
    fn chain(&mut self, node: Syntax) -> Expression {
        let is_link = |node: &Syntax| matches!(node.kind(), kind::MEMBER | kind::CALL | kind::TAGGED_TEMPLATE);
        let (mut first, mut outer) = (node, Vec::new());
        while is_link(&first.child(0)) {
            outer.push(first);
            first = first.child(0);
        }
        let start = first.child(0);
        let mut value = if start.kind() == kind::SUPER { self.super_of(first) } else { self.expression(start) };
        let mut is_optional = false;
        for link in std::iter::once(first).chain(outer.into_iter().rev()) {
            value = Expression { id: link.id(), kind: self.link(link, Box::new(value), &mut is_optional) };
        }
        if is_optional { Expression { id: node.id(), kind: ExpressionKind::Chain(Box::new(value)) } } else { value }
    }

    #[inline(never)]
    fn link(&mut self, node: Syntax, before: Box<Expression>, chain_is_optional: &mut bool) -> ExpressionKind {
        let optional = node.has(terminal!("?."));
        *chain_is_optional |= optional;
        match (node.kind(), node.parts().last()) {
            (kind::CALL, _) => {
                ExpressionKind::Call { callee: before, arguments: self.arguments(node.child(1)), optional }
            }
            (kind::MEMBER, Some(Part::Token(word))) => {
                let key = match word.terminal {
                    terminal!("]") => Key::Computed(self.boxed(node.child(1))),
                    terminal!("PRIVATE_NAME") => Key::Private(self.private_name(&self.text[word.range()], node)),
                    _ => self.fixed_key(&self.text[word.range()]),
                };
                ExpressionKind::Member { object: before, key, optional }
            }
            _ => {
                if *chain_is_optional {
                    self.reject(node, "A template string cannot follow `?.` in the same chain.");
                }
                self.template(node.child(1), Some(before))
            }
        }
    }

    /// The `super` that `link` starts with.
    #[inline(never)]
    fn super_of(&mut self, link: Syntax) -> Expression {
        let node = link.child(0);
        let needs: &[Symbol] = match link.kind() {
            _ if link.has(terminal!("?.")) || link.has(terminal!("PRIVATE_NAME")) => return self.expression(node),
            kind::CALL if self.around.has_super_call => &[words::THIS, words::NEW_TARGET, words::CALLEE],
            kind::MEMBER if self.around.has_super_property => &[words::THIS, words::CALLEE],
            kind::CALL => {
                self.reject(node, "`super(…)` works only in the constructor of a class that `extends` another.");
                &[]
            }
            _ => {
                self.reject(node, "`super` works only inside a method.");
                &[]
            }
        };
        for &symbol in needs {
            self.variable(symbol, node);
        }
        Expression { id: node.id(), kind: ExpressionKind::Super }
    }

    #[inline(never)]
    fn construction(&mut self, node: Syntax) -> ExpressionKind {
        let callee = self.boxed(node.child(0));
        let arguments = node.children().nth(1).map(|round| self.arguments(round)).unwrap_or_default();
        ExpressionKind::New { callee, arguments }
    }

    fn arguments(&mut self, round: Syntax) -> Vec<Argument> {
        round.children().map(|argument| self.argument(argument)).collect()
    }

    fn argument(&mut self, node: Syntax) -> Argument {
        let spread = node.kind() == kind::SPREAD;
        Argument { value: self.expression(if spread { node.child(0) } else { node }), spread }
    }

    #[inline(never)]
    fn array(&mut self, node: Syntax) -> ExpressionKind {
        ExpressionKind::Array(elements(node).map(|element| element.map(|element| self.argument(element))).collect())
    }

    #[inline(never)]
    fn object(&mut self, node: Syntax) -> ExpressionKind {
        let mut has_prototype = false;
        ExpressionKind::Object(node.children().map(|property| self.property(property, &mut has_prototype)).collect())
    }

    fn property(&mut self, node: Syntax, has_prototype: &mut bool) -> Property {
        match node.kind() {
            kind::NAME => Property::Value(self.fixed_key(self.source(node)), self.expression(node)),
            kind::SPREAD => Property::Spread(self.expression(node.child(0))),
            kind::METHOD => {
                let key = self.public_key(node.child(0).child(0));
                Property::Method(key, self.method_kind(node), self.function(node, Role::Method))
            }
            kind::DEFAULTED => {
                self.reject(node, "In an object, a property gets its value with `:`, not with `=`.");
                Property::Spread(self.expression(node.child(1)))
            }
            _ => {
                let (key, value) = (self.public_key(node.child(0)), self.expression(node.child(1)));
                if !is_key(&key, "__proto__") {
                    return Property::Value(key, value);
                } else if std::mem::replace(has_prototype, true) {
                    self.reject(node, "An object can set `__proto__` only once.");
                }
                Property::Prototype(value)
            }
        }
    }

    pub(super) fn fixed_key(&mut self, word: &str) -> Key {
        let symbol = self.symbol(word);
        Key::Fixed(self.binder.names.text(symbol))
    }

    /// The key of anything but a private member of a class.
    #[inline(never)]
    pub(super) fn public_key(&mut self, node: Syntax) -> Key {
        match (node.kind(), node.first_terminal()) {
            (kind::NUMBER, _) => Key::Computed(self.boxed(node)),
            (kind::COMPUTED_KEY, _) => Key::Computed(self.boxed(node.child(0))),
            (_, terminal!("STRING")) => Key::Fixed(self.string(node)),
            (_, terminal) => {
                if terminal == terminal!("PRIVATE_NAME") {
                    self.reject(node, "Only a class can have private names.");
                }
                self.fixed_key(self.source(node))
            }
        }
    }

    #[inline(never)]
    fn template(&mut self, node: Syntax, tag: Option<Box<Expression>>) -> ExpressionKind {
        let expressions = node.children().map(|inner| self.expression(inner)).collect();
        let text = self.text;
        let whole = node.parts().next().is_none().then(|| node.range());
        let sources = whole.into_iter().chain(node.tokens().map(|token| token.range())).map(|range| {
            let inner = &text[range.start + 1..range.end];
            inner.strip_suffix('`').or(inner.strip_suffix("${")).unwrap_or(inner)
        });
        let sources: Vec<_> = sources.collect();
        let cooked = sources.iter().map(|source| literals::cook(source, true).map(|cooked| cooked.text));
        if let Some(tag) = tag {
            let raw = sources.iter().map(|source| literals::raw(source)).collect();
            return ExpressionKind::TaggedTemplate { tag, cooked: cooked.collect(), raw, expressions };
        }
        let strings = cooked.collect::<Option<_>>().unwrap_or_else(|| {
            self.reject(node, BAD_ESCAPE);
            Vec::new()
        });
        ExpressionKind::Template { strings, expressions }
    }
}

/// The elements between square brackets, with `None` for a hole.
pub(super) fn elements(array: Syntax<'_>) -> impl Iterator<Item = Option<Syntax<'_>>> {
    let mut after_element = false;
    array.parts().filter_map(move |part| {
        let was_after_element = std::mem::replace(&mut after_element, part.node().is_some());
        match part {
            Part::Node(element) => Some(Some(element)),
            Part::Token(token) => (token.terminal == terminal!(",") && !was_after_element).then_some(None),
        }
    })
}

pub(super) fn is_key(key: &Key, name: &str) -> bool {
    matches!(key, Key::Fixed(text) if text.iter().copied().eq(name.encode_utf16()))
}
