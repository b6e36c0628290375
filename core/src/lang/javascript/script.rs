//! The top level of a script: its scope, and the diagnostics of the whole program.
//!
//! Each chunk of the list of top-level statements keeps a digest of its statements' facts. While the digest of the
//! whole list stays the same, so does the resolution, and an edit costs only a path through the list.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lower::{self, Lowering, Surroundings};
use super::{unknown_name, words};
use crate::lang::diagnostic::{Diagnostic, quoted};
use crate::lang::ir::{BindingKind, Function, FunctionKind, Name, NodeId, Scope, Statement};
use crate::lang::lines;
use crate::lang::scopes::{Binder, Extent, Facts, Lowered, Manner, Problem};
use crate::syntax::{Digest, Syntax};

const MAX_WARNINGS: usize = 10;

pub struct TopLevel {
    summary: Summary,
    scope: Scope,
    unhoisted: Vec<Name>,
    /// Each with the index of the statement that it is in.
    problems: Vec<(u32, Problem)>,
    free: Vec<FreeName>,
}

struct FreeName {
    name: Name,
    manner: Manner,
    statement: u32,
    at: NodeId,
}

/// Of a run of top-level statements.
#[derive(Clone, Copy, PartialEq)]
struct Summary {
    strict: bool,
    facts: Digest,
}

pub fn resolve<'a>(binder: &mut Binder, root: Syntax, text: &str, last: &'a mut Option<TopLevel>) -> &'a TopLevel {
    let strict = lower::has_use_strict(root, text);
    let mut lowering = Lowering::new(binder, text, Surroundings::script(strict));
    let summary = Summary { strict, facts: digest_of_pieces(&mut lowering, root, strict) };
    last.take_if(|last| last.summary != summary);
    last.get_or_insert_with(|| TopLevel::new(lowering, root, summary))
}

fn digest_of_pieces(lowering: &mut Lowering, parent: Syntax, strict: bool) -> Digest {
    parent.pieces().fold(Digest::default(), |digest, piece| {
        digest.then(if piece.is_chunk() {
            digest_of_chunk(lowering, piece, strict)
        } else {
            lowering.statement(piece);
            let mut hasher = DefaultHasher::new();
            lowering.binder.facts.hash(&mut hasher);
            lowering.binder.facts.clear();
            Digest::of(hasher.finish())
        })
    })
}

fn digest_of_chunk(lowering: &mut Lowering, chunk: Syntax, strict: bool) -> Digest {
    if let Some(summary) = chunk.attributes::<Summary>().filter(|summary| summary.strict == strict) {
        return summary.facts;
    }
    let facts = digest_of_pieces(lowering, chunk, strict);
    chunk.set_attributes(Rc::new(Summary { strict, facts }));
    facts
}

/// The top-level statement with this index.
fn statement_at(mut parent: Syntax, mut index: u32) -> Option<Syntax> {
    loop {
        parent = parent.pieces().find(|piece| {
            let count = piece.attributes::<Summary>().map_or(1, |summary| summary.facts.count());
            index.checked_sub(count).map(|rest| index = rest).is_none()
        })?;
        if !parent.is_chunk() {
            return Some(parent);
        }
    }
}

impl TopLevel {
    fn new(mut lowering: Lowering, root: Syntax, summary: Summary) -> Self {
        let mark = lowering.binder.mark();
        root.children().for_each(|statement| drop(lowering.statement(statement)));
        lowering.reject_jumps(mark);
        let binder = lowering.binder;
        let (mut scope, unhoisted) = binder.close(mark, Extent::Function);
        binder.bind_implicit(mark, &mut scope, words::THIS, BindingKind::Implicit, false);
        binder.merge_uses(mark);

        let mut free = Vec::new();
        for used in std::mem::take(&mut binder.facts.uses) {
            let name = binder.names.name(used.symbol);
            if name.starts_with('#') {
                binder.problem(
                    used.at,
                    &format!("The private name {} must be declared in a class around it.", quoted(&name)),
                );
            } else {
                free.push(FreeName { name, manner: used.manner, statement: 0, at: used.at });
            }
        }
        binder.facts.limit_problems(mark);
        let Facts { problems, .. } = std::mem::take(&mut binder.facts);

        let owners = owners(root, problems.iter().map(|problem| problem.at).chain(free.iter().map(|name| name.at)));
        free.iter_mut().for_each(|name| name.statement = owners[&name.at]);
        let problems = problems.into_iter().map(|problem| (owners[&problem.at], problem)).collect();
        Self { summary, scope, unhoisted, problems, free }
    }

    pub fn diagnostics(&self, root: Syntax, text: &str, globals: Option<&[Name]>) -> Vec<Diagnostic> {
        let path =
            |statement, at| statement_at(root, statement).map(|statement| statement.path_to(at)).unwrap_or_default();
        let place = |path: &[Syntax]| path.last().map_or(0..0, |node| lines::first_of(text, node.range()));
        let errors = self.problems.iter().map(|(statement, problem)| {
            Diagnostic::new(problem.severity, place(&path(*statement, problem.at)), &*problem.message)
        });
        let unknown = self.free.iter().filter(|free| {
            free.manner != Manner::Tested && globals.is_some_and(|globals| !globals.contains(&free.name))
        });
        let warnings = unknown.take(MAX_WARNINGS).filter_map(|free| {
            let path = path(free.statement, free.at);
            let outer = self.scope.bindings.iter().map(|binding| &binding.name).chain(globals.unwrap_or_default());
            unknown_name::warning(&free.name, free.manner, &path, outer, text)
        });
        errors.chain(warnings).collect()
    }

    pub fn program(&self, binder: &mut Binder, root: Syntax, text: &str) -> Rc<Function> {
        if let Some(program) = root.attributes() {
            return program;
        }
        let strict = self.summary.strict;
        let mut lowering = Lowering::new(binder, text, Surroundings::script(strict));
        let mut body = lowering.statements(root);
        binder.facts.clear();
        lower::unhoist(&mut body, &self.unhoisted);
        let program = Rc::new(Function {
            strict,
            scope: self.scope.clone(),
            body,
            free: self.free.iter().map(|free| free.name.clone()).collect(),
            ..Function::empty(root.id(), FunctionKind::Script)
        });
        root.set_attributes(program.clone());
        program
    }
}

/// For each node that some fact is about, the index of the top-level statement with that fact.
fn owners(root: Syntax, nodes: impl Iterator<Item = NodeId>) -> FxHashMap<NodeId, u32> {
    let mut wanted: FxHashSet<_> = nodes.collect();
    let mut owners = FxHashMap::default();
    for (index, statement) in (0..).zip(root.children()) {
        let Some(lowered) = statement.attributes::<Lowered<Statement>>().filter(|_| !wanted.is_empty()) else { break };
        owners.extend(lowered.facts.nodes().filter(|node| wanted.remove(node)).map(|node| (node, index)));
    }
    owners
}
