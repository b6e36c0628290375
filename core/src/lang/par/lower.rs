//! Lowers a checked program of the block language to the IR.
//!
//! A routine `f` is a constant named `f()`, which keeps it apart from the variable `f` that holds its result.

use std::rc::Rc;

use super::grammar::kind;
use crate::float::parse_decimal;
use crate::lang::ir::{
    Argument, AssignOperator, BinaryOperator, Block, DeclarationKind, Element, Expression, ExpressionKind, Function,
    FunctionKind, LogicalOperator, Name, Pattern, PatternKind, Statement, StatementKind, UnaryOperator,
};
use crate::lang::scopes::{Binder, Extent, How, Manner, Mark};
use crate::syntax::Syntax;

pub fn program(binder: &mut Binder, root: Syntax, text: &str) -> Rc<Function> {
    if let Some(program) = root.attributes() {
        return program;
    }
    let mut lowering = Lowering { binder, text };
    let mark = lowering.binder.mark();
    let mut body = Vec::new();
    for step in root.children().flat_map(Syntax::children) {
        // A program that is one block runs in the script's own scope, so that its variables outlast the run.
        let is_whole = root.child(0).children().nth(1).is_none();
        match step.kind() {
            kind::BLOCK if is_whole => body = lowering.contents(step, true),
            kind::BLOCK => body.push(statement(step, lowering.block(step, true))),
            _ => body.push(lowering.step(step)),
        }
    }
    let program = lowering.close(mark, Function { body, ..Function::empty(root.id(), FunctionKind::Script) });
    binder.facts.clear();
    root.set_attributes(program.clone());
    program
}

struct Lowering<'a> {
    binder: &'a mut Binder,
    text: &'a str,
}

impl Lowering<'_> {
    fn close(&mut self, mark: Mark, mut function: Function) -> Rc<Function> {
        function.strict = true;
        function.scope = self.binder.close(mark, Extent::Function).0;
        function.free = self.binder.capture(mark);
        Rc::new(function)
    }

    fn refer(&mut self, name: Syntax, suffix: &str) -> Name {
        let symbol = self.binder.names.intern(&[&self.text[name.range()], suffix].concat());
        self.binder.refer(symbol, name.id(), Manner::Read)
    }

    fn declare(&mut self, name: Syntax, suffix: &str, how: How) -> Pattern {
        let symbol = self.binder.names.intern(&[&self.text[name.range()], suffix].concat());
        Pattern { id: name.id(), kind: PatternKind::Name(self.binder.declare(symbol, name.id(), how)) }
    }

    /// A step or a declaration.
    fn step(&mut self, node: Syntax) -> Rc<Statement> {
        self.binder.recall(node, 0).unwrap_or_else(|| {
            let mark = self.binder.mark();
            let lowered = statement(node, self.step_kind(node));
            self.binder.remember(node, 0, mark, lowered)
        })
    }

    fn step_kind(&mut self, node: Syntax) -> StatementKind {
        match node.kind() {
            kind::BLOCK => self.block(node, false),
            kind::VARIABLE => self.variable(node.child(0)),
            kind::PROCEDURE | kind::FUNCTION => self.routine(node),
            kind::IF => StatementKind::If {
                test: self.expression(node.child(0)),
                then: self.body(node.child(1)),
                otherwise: node.children().nth(2).map(|otherwise| self.body(otherwise)),
            },
            kind::WHILE => {
                StatementKind::While { test: self.expression(node.child(0)), body: self.body(node.child(1)) }
            }
            kind::SKIP => StatementKind::Empty,
            _ => StatementKind::Expression(self.expression(node)),
        }
    }

    fn steps(&mut self, body: Syntax) -> Vec<Rc<Statement>> {
        body.children().map(|step| self.step(step)).collect()
    }

    fn body(&mut self, body: Syntax) -> Rc<Statement> {
        statement(body, StatementKind::Block(Block { body: self.steps(body), ..Block::default() }))
    }

    #[inline(never)]
    fn block(&mut self, node: Syntax, prints: bool) -> StatementKind {
        let mark = self.binder.mark();
        let body = self.contents(node, prints);
        StatementKind::Block(Block { scope: self.binder.close(mark, Extent::Block).0, body })
    }

    fn contents(&mut self, block: Syntax, prints: bool) -> Vec<Rc<Statement>> {
        let mut statements = Vec::new();
        for child in block.children() {
            match child.kind() {
                kind::BODY => statements.extend(self.steps(child)),
                kind::END if prints => statements.extend(self.print(block, child)),
                // Nothing runs between the removals and the end of the scope.
                kind::END | kind::REMOVAL => {}
                _ => statements.push(self.step(child)),
            }
        }
        statements
    }

    #[inline(never)]
    fn print(&mut self, block: Syntax, end: Syntax) -> Option<Rc<Statement>> {
        let (mut strings, mut expressions) = (Vec::new(), Vec::new());
        for name in block.children().filter(|child| child.kind() == kind::VARIABLE).map(|child| child.child(0)) {
            let before = if strings.is_empty() { "" } else { "\n" };
            strings.push(format!("{before}{} = ", &self.text[name.range()]).encode_utf16().collect());
            expressions.push(expression(end, ExpressionKind::Name(self.refer(name, ""))));
        }
        expressions.first()?;
        strings.push(Rc::default());
        let lines = expression(end, ExpressionKind::Template { strings, expressions });
        let print = call(expression(end, ExpressionKind::Intrinsic("print".into())), vec![lines]);
        Some(statement(end, StatementKind::Expression(expression(end, print))))
    }

    #[inline(never)]
    fn variable(&mut self, name: Syntax) -> StatementKind {
        let initial = Some(expression(name, ExpressionKind::Number(0.0)));
        StatementKind::Declare(
            DeclarationKind::Let,
            vec![Element { target: self.declare(name, "", How::Let), initial }],
        )
    }

    #[inline(never)]
    fn routine(&mut self, node: Syntax) -> StatementKind {
        let (name, end) = (node.child(0), node.child(3));
        let target = self.declare(name, "()", How::Const);
        let mark = self.binder.mark();
        let mut function = Box::new(Function::empty(node.id(), FunctionKind::Plain));
        function.name = Some(self.text[name.range()].into());
        for parameter in node.child(1).children() {
            function.parameters.push(Element { target: self.declare(parameter, "", How::Parameter), initial: None });
        }
        let has_result = node.kind() == kind::FUNCTION;
        function.body.extend(has_result.then(|| statement(name, self.variable(name))));
        function.body.extend(self.steps(node.child(2)));
        let result = has_result.then(|| expression(end, ExpressionKind::Name(self.refer(name, ""))));
        function.body.push(statement(end, StatementKind::Return(result)));
        let initial = Some(expression(node, ExpressionKind::Function(self.close(mark, *function))));
        StatementKind::Declare(DeclarationKind::Const, vec![Element { target, initial }])
    }

    #[inline(never)]
    fn branch(&mut self, body: Syntax) -> Expression {
        let function = self.binder.recall(body, 0).unwrap_or_else(|| {
            let mark = self.binder.mark();
            let function = Function { body: self.steps(body), ..Function::empty(body.id(), FunctionKind::Arrow) };
            let function = self.close(mark, function);
            self.binder.remember(body, 0, mark, function)
        });
        expression(body, ExpressionKind::Function(function))
    }

    fn expression(&mut self, node: Syntax) -> Expression {
        let operator = node.tokens().next().map_or("", |token| &self.text[token.range()]);
        let kind = match node.kind() {
            kind::PARENTHESES => return self.expression(node.child(0)),
            kind::NAME => ExpressionKind::Name(self.refer(node, "")),
            kind::INTEGER => ExpressionKind::Number(parse_decimal(&self.text[node.range()]).unwrap_or_default()),
            kind::UNARY if operator == "!" => ExpressionKind::Unary(UnaryOperator::Not, self.operand(node, 0)),
            kind::UNARY => ExpressionKind::Unary(UnaryOperator::Negate, self.operand(node, 0)),
            kind::BINARY => {
                ExpressionKind::Binary(binary_operator(operator), self.operand(node, 0), self.operand(node, 1))
            }
            kind::AND => ExpressionKind::Logical(LogicalOperator::And, self.operand(node, 0), self.operand(node, 1)),
            kind::ASSIGN => {
                let name = node.child(0);
                let target = Box::new(Pattern { id: name.id(), kind: PatternKind::Name(self.refer(name, "")) });
                ExpressionKind::Assign { operator: AssignOperator::Plain, target, value: self.operand(node, 1) }
            }
            _ => self.invocation(node),
        };
        expression(node, kind)
    }

    fn operand(&mut self, node: Syntax, index: usize) -> Box<Expression> {
        Box::new(self.expression(node.child(index)))
    }

    /// A `par`, or a call of a routine.
    #[inline(never)]
    fn invocation(&mut self, node: Syntax) -> ExpressionKind {
        if node.kind() == kind::PAR {
            let branches = node.children().map(|body| self.branch(body)).collect();
            return call(expression(node, ExpressionKind::Intrinsic("par".into())), branches);
        }
        let callee = expression(node.child(0), ExpressionKind::Name(self.refer(node.child(0), "()")));
        call(callee, node.child(1).children().map(|argument| self.expression(argument)).collect())
    }
}

fn statement(node: Syntax, kind: StatementKind) -> Rc<Statement> {
    Rc::new(Statement { id: node.id(), kind })
}

fn expression(node: Syntax, kind: ExpressionKind) -> Expression {
    Expression { id: node.id(), kind }
}

fn call(callee: Expression, arguments: Vec<Expression>) -> ExpressionKind {
    let arguments = arguments.into_iter().map(|value| Argument { value, spread: false }).collect();
    ExpressionKind::Call { callee: Box::new(callee), arguments, optional: false }
}

fn binary_operator(spelling: &str) -> BinaryOperator {
    match spelling {
        "+" => BinaryOperator::Add,
        "-" => BinaryOperator::Subtract,
        "*" => BinaryOperator::Multiply,
        "<" => BinaryOperator::Less,
        "<=" => BinaryOperator::LessOrEqual,
        ">" => BinaryOperator::Greater,
        ">=" => BinaryOperator::GreaterOrEqual,
        "!=" => BinaryOperator::StrictNotEqual,
        _ => BinaryOperator::StrictEqual,
    }
}
