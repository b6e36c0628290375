//! Reads expressions as what they cover: the targets of declarations, parameters and assignments.

use super::Lowering;
use super::expression::elements;
use crate::lang::ir::{Element, ExpressionKind, Pattern, PatternKind};
use crate::lang::javascript::grammar::{kind, terminal};
use crate::lang::javascript::words;
use crate::lang::scopes::{How, Manner};
use crate::syntax::Syntax;

/// An expression without the parentheses around it.
pub(super) fn bare(mut node: Syntax) -> Syntax {
    while node.kind() == kind::ROUND && node.parts().count() == 3 {
        node = node.child(0);
    }
    node
}

impl Lowering<'_> {
    /// `how` is the way that its names are declared, or `None` in an assignment.
    #[inline(never)]
    pub(super) fn pattern(&mut self, node: Syntax, how: Option<How>) -> Pattern {
        let kind = match (node.kind(), how) {
            (kind::ARRAY, _) => self.array_pattern(node, how),
            (kind::OBJECT, _) => self.object_pattern(node, how),
            (_, None) => {
                return self.simple_target(node, if self.around.strict { Manner::Read } else { Manner::Created });
            }
            (kind::NAME, Some(how)) => {
                let symbol = self.target_identifier(node);
                if symbol == words::LET && matches!(how, How::Let | How::Const) && !self.around.strict {
                    self.reject(node, "`let` cannot be the name of a `let` or `const` variable.");
                }
                PatternKind::Name(self.binder.declare(symbol, node.id(), how))
            }
            _ => self.rejected(node, "Expected a name here, since this declares a parameter or a variable."),
        };
        Pattern { id: node.id(), kind }
    }

    /// A variable or a property.
    #[inline(never)]
    pub(super) fn simple_target(&mut self, node: Syntax, manner: Manner) -> Pattern {
        let node = bare(node);
        let kind = match node.kind() {
            kind::NAME => {
                let symbol = self.target_identifier(node);
                PatternKind::Name(self.binder.refer(symbol, node.id(), manner))
            }
            kind::MEMBER => match self.boxed(node) {
                member if matches!(member.kind, ExpressionKind::Member { .. }) => PatternKind::Member(member),
                _ => self.rejected(node, "A chain with `?.` in it cannot be assigned to."),
            },
            _ => self.rejected(node, "Only a variable or a property can be assigned to. To compare, write `===`."),
        };
        Pattern { id: node.id(), kind }
    }

    fn rejected(&mut self, node: Syntax, message: &str) -> PatternKind {
        self.reject(node, message);
        PatternKind::Array { elements: Vec::new(), rest: None }
    }

    /// A target that may have a value after `=`.
    pub(super) fn element(&mut self, node: Syntax, how: Option<How>) -> Element {
        if matches!(node.kind(), kind::ASSIGN | kind::DECLARATOR | kind::DEFAULTED) && node.has(terminal!("=")) {
            Element { target: self.pattern(node.child(0), how), initial: Some(self.expression(node.child(1))) }
        } else {
            Element { target: self.pattern(node, how), initial: None }
        }
    }

    /// The target after the `...` of `spread`, which is in `list`.
    pub(super) fn rest(&mut self, list: Syntax, spread: Syntax, how: Option<How>) -> Pattern {
        if list.tokens().any(|token| token.terminal == terminal!(",") && token.start >= spread.range().end) {
            self.reject(spread, "An element with `...` must be the last, with no comma after it.");
        }
        self.pattern(spread.child(0), how)
    }

    fn array_pattern(&mut self, node: Syntax, how: Option<How>) -> PatternKind {
        let (mut targets, mut rest) = (Vec::new(), None);
        for element in elements(node) {
            if let Some(spread) = element.filter(|element| element.kind() == kind::SPREAD) {
                rest = Some(Box::new(self.rest(node, spread, how)));
                break;
            }
            targets.push(element.map(|element| self.element(element, how)));
        }
        PatternKind::Array { elements: targets, rest }
    }

    fn object_pattern(&mut self, node: Syntax, how: Option<How>) -> PatternKind {
        let (mut properties, mut rest) = (Vec::new(), None);
        for property in node.children() {
            let (key, element) = match property.kind() {
                kind::NAME => (self.fixed_key(self.source(property)), property),
                kind::DEFAULTED => (self.fixed_key(self.source(property.child(0))), property),
                kind::PROPERTY => (self.public_key(property.child(0)), property.child(1)),
                kind::SPREAD if !matches!(property.child(0).kind(), kind::ARRAY | kind::OBJECT) => {
                    rest = Some(Box::new(self.rest(node, property, how)));
                    break;
                }
                _ => return self.rejected(property, "Expected a name here, since this takes an object apart."),
            };
            properties.push((key, self.element(element, how)));
        }
        PatternKind::Object { properties, rest }
    }
}
