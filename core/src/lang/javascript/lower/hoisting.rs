//! A function in a sloppy block is lowered as one that is also a `var`. The rare scope that forbids it finds out later,
//! and takes that back here.

use std::rc::Rc;

use crate::lang::ir::{Name, Statement, StatementKind};

/// Keeps the functions with these names, in blocks inside `statements`, from being copied to a `var`.
pub fn unhoist<'a>(statements: impl IntoIterator<Item = &'a mut Rc<Statement>>, names: &[Name]) {
    if names.is_empty() {
        return;
    }
    let is_function = |statement: &Rc<Statement>| matches!(statement.kind, StatementKind::Function { .. });
    let mut pending: Vec<_> = statements.into_iter().filter(|statement| !is_function(statement)).collect();
    while let Some(statement) = pending.pop() {
        match &mut Rc::make_mut(statement).kind {
            StatementKind::Function { function, also_var } => {
                *also_var &= !function.name.as_ref().is_some_and(|name| names.contains(name));
            }
            StatementKind::Block(block) => pending.extend(&mut block.body),
            StatementKind::If { then, otherwise, .. } => pending.extend([then].into_iter().chain(otherwise)),
            StatementKind::While { body, .. }
            | StatementKind::DoWhile { body, .. }
            | StatementKind::Labelled(_, body) => {
                pending.push(body);
            }
            StatementKind::For(head) => pending.push(&mut head.body),
            StatementKind::ForEach(head) => pending.push(&mut head.body),
            StatementKind::Switch { cases, .. } => pending.extend(cases.iter_mut().flat_map(|case| &mut case.body)),
            StatementKind::Try { body, catch, finally } => {
                let blocks = [body].into_iter().chain(catch.as_mut().map(|catch| &mut catch.body)).chain(finally);
                pending.extend(blocks.flat_map(|block| &mut block.body));
            }
            _ => {}
        }
    }
}
