//! Lowers the expressions that are made of an operator and its operands.

use super::Lowering;
use crate::lang::ir::{
    AssignOperator, BinaryOperator, Expression, ExpressionKind, Key, LogicalOperator, UnaryOperator,
};
use crate::lang::javascript::grammar::{kind, terminal};
use crate::lang::javascript::mistakes::AWAIT_OUTSIDE;
use crate::lang::scopes::Manner;
use crate::syntax::{Part, Syntax};

impl Lowering<'_> {
    #[inline(never)]
    pub(super) fn binary(&mut self, node: Syntax) -> ExpressionKind {
        let (left, right) = (node.child(0), node.child(1));
        let operator = binary_operator(self.operator(node));
        if operator == BinaryOperator::In && left.kind() == kind::PRIVATE_NAME {
            return ExpressionKind::HasPrivate(self.private_name(self.source(left), left), self.boxed(right));
        } else if operator == BinaryOperator::Power && matches!(left.kind(), kind::UNARY | kind::AWAIT) {
            self.reject(left, "An operator before `**` is ambiguous. Write `(-a) ** b` or `-(a ** b)`.");
        }
        ExpressionKind::Binary(operator, self.boxed(left), self.boxed(right))
    }

    #[inline(never)]
    pub(super) fn logical(&mut self, node: Syntax) -> ExpressionKind {
        let coalesces = |node| self.operator(node) == "??";
        if node.children().any(|operand| operand.kind() == kind::LOGICAL && coalesces(operand) != coalesces(node)) {
            self.reject(node, "`??` cannot be mixed with `||` or `&&` without parentheses.");
        }
        let operator = logical_operator(self.operator(node)).unwrap_or(LogicalOperator::Coalesce);
        ExpressionKind::Logical(operator, self.boxed(node.child(0)), self.boxed(node.child(1)))
    }

    #[inline(never)]
    pub(super) fn unary(&mut self, node: Syntax) -> ExpressionKind {
        let operator = match self.operator(node) {
            "-" => UnaryOperator::Negate,
            "+" => UnaryOperator::Plus,
            "!" => UnaryOperator::Not,
            "~" => UnaryOperator::BitNot,
            "typeof" => UnaryOperator::TypeOf,
            "void" => UnaryOperator::Void,
            _ => UnaryOperator::Delete,
        };
        let operand = self.boxed(node.child(0));
        if operator == UnaryOperator::Delete {
            self.check_deleted(node, &operand);
        } else if let (UnaryOperator::TypeOf, ExpressionKind::Name(_), Some(used)) =
            (operator, &operand.kind, self.binder.facts.uses.last_mut())
        {
            used.manner = Manner::Tested;
        }
        ExpressionKind::Unary(operator, operand)
    }

    fn check_deleted(&mut self, node: Syntax, operand: &Expression) {
        match &operand.kind {
            ExpressionKind::Chain(inner) => self.check_deleted(node, inner),
            ExpressionKind::Member { key: Key::Private(_), .. } => {
                self.reject(node, "A private field cannot be deleted.")
            }
            ExpressionKind::Name(_)
                if self.around.strict && super::pattern::bare(node.child(0)).kind() == kind::NAME =>
            {
                self.reject(node, "In strict mode and in classes, `delete` removes only properties, not variables.");
            }
            _ => {}
        }
    }

    #[inline(never)]
    pub(super) fn update(&mut self, node: Syntax) -> ExpressionKind {
        let prefix = matches!(node.parts().next(), Some(Part::Token(_)));
        let target = Box::new(self.simple_target(node.child(0), Manner::Read));
        ExpressionKind::Update { increment: self.operator(node) == "++", prefix, target }
    }

    #[inline(never)]
    pub(super) fn assign(&mut self, node: Syntax) -> ExpressionKind {
        let operator = match self.operator(node).strip_suffix('=').unwrap_or_default() {
            "" => AssignOperator::Plain,
            other => logical_operator(other)
                .map_or_else(|| AssignOperator::Binary(binary_operator(other)), AssignOperator::Logical),
        };
        let target = Box::new(match operator {
            AssignOperator::Plain => self.pattern(node.child(0), None),
            _ => self.simple_target(node.child(0), Manner::Read),
        });
        ExpressionKind::Assign { operator, target, value: self.boxed(node.child(1)) }
    }

    #[inline(never)]
    pub(super) fn suspension(&mut self, node: Syntax) -> ExpressionKind {
        if self.around.in_parameters {
            self.reject(node, "`yield` and `await` cannot be used in the default value of a parameter.");
        } else if node.kind() == kind::AWAIT && !self.around.is_async {
            self.reject(node, AWAIT_OUTSIDE);
        } else if node.kind() == kind::YIELD && !self.around.generator {
            self.reject(node, "`yield` works only directly inside a generator.");
        }
        if node.kind() == kind::AWAIT {
            return ExpressionKind::Await(self.boxed(node.child(0)));
        }
        let value = node.children().next().map(|value| self.boxed(value));
        ExpressionKind::Yield { value, delegate: node.has(terminal!("*")) }
    }
}

fn logical_operator(spelling: &str) -> Option<LogicalOperator> {
    match spelling {
        "&&" => Some(LogicalOperator::And),
        "||" => Some(LogicalOperator::Or),
        "??" => Some(LogicalOperator::Coalesce),
        _ => None,
    }
}

fn binary_operator(spelling: &str) -> BinaryOperator {
    match spelling {
        "+" => BinaryOperator::Add,
        "-" => BinaryOperator::Subtract,
        "*" => BinaryOperator::Multiply,
        "/" => BinaryOperator::Divide,
        "%" => BinaryOperator::Remainder,
        "**" => BinaryOperator::Power,
        "<<" => BinaryOperator::ShiftLeft,
        ">>" => BinaryOperator::ShiftRight,
        ">>>" => BinaryOperator::ShiftRightUnsigned,
        "&" => BinaryOperator::BitAnd,
        "|" => BinaryOperator::BitOr,
        "^" => BinaryOperator::BitXor,
        "<" => BinaryOperator::Less,
        "<=" => BinaryOperator::LessOrEqual,
        ">" => BinaryOperator::Greater,
        ">=" => BinaryOperator::GreaterOrEqual,
        "==" => BinaryOperator::Equal,
        "!=" => BinaryOperator::NotEqual,
        "===" => BinaryOperator::StrictEqual,
        "!==" => BinaryOperator::StrictNotEqual,
        "in" => BinaryOperator::In,
        _ => BinaryOperator::InstanceOf,
    }
}
