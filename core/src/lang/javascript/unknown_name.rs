//! The warning about a name that nothing declares, with a guess at what was meant.

use super::grammar::kind;
use super::mistakes::AWAIT_OUTSIDE;
use crate::lang::diagnostic::{Diagnostic, Severity, quoted};
use crate::lang::ir::{BindingKind, Function, Name, Scope, Statement, StatementKind};
use crate::lang::nearest_name;
use crate::lang::scopes::{Lowered, Manner};
use crate::syntax::Syntax;
use crate::unicode::continues_name;

/// What other languages call things.
const TRANSLATIONS: [(&str, &str); 5] =
    [("None", "null"), ("nil", "null"), ("self", "this"), ("print", "console.log"), ("println", "console.log")];

/// `path` leads to the first use, and `outer` are the names of the top level and the library.
pub fn warning<'a>(
    name: &str,
    manner: Manner,
    path: &[Syntax],
    outer: impl Iterator<Item = &'a Name>,
    text: &str,
) -> Option<Diagnostic> {
    let place = path.last()?.range();
    let warning = |message| Diagnostic::new(Severity::Warning, place, message);
    if name == "await" {
        return Some(warning(AWAIT_OUTSIDE.to_owned()));
    }
    let translation = || TRANSLATIONS.iter().find(|(foreign, _)| *foreign == name).map(|(_, own)| own.to_string());
    let near = || {
        let locals = local_names(path);
        let declared = locals.iter().map(|name| &**name).chain(outer.map(|name| &**name));
        nearest_name(name, declared.chain(["true", "false", "null", "this"])).map(str::to_owned)
    };
    match own_member(name, path, text).or_else(translation).or_else(near) {
        Some(meant) => Some(
            warning(format!("{} is not defined. Did you mean {}?", quoted(name), quoted(&meant))).replacing(&meant),
        ),
        None => (manner == Manner::Read).then(|| warning(format!("{} is not defined.", quoted(name)))),
    }
}

/// `this.name`, if the class around the use has such a member. Java and C++ let one leave out the `this`.
fn own_member(name: &str, path: &[Syntax], text: &str) -> Option<String> {
    let class = path.iter().rfind(|node| node.kind() == kind::CLASS_BODY)?;
    let keys = class.children().filter_map(|member| match member.kind() {
        kind::METHOD => Some(member.child(0).child(0)),
        kind::FIELD => Some(member.child(0)),
        _ => None,
    });
    let mut keys = keys.map(|key| &text[key.range()]);
    let accessed = text[class.range()].split("this.").skip(1);
    let mut accessed = accessed.filter_map(|rest| rest.split(|c| !continues_name(c)).next());
    let key = keys.find(|key| key.trim_start_matches('#') == name).or_else(|| accessed.find(|&key| key == name))?;
    Some(format!("this.{key}"))
}

/// The names that the functions and statements on a path declare, the innermost first.
fn local_names(path: &[Syntax]) -> Vec<Name> {
    let mut names = Vec::new();
    let mut add = |scope: &Scope| {
        let declared = scope.bindings.iter().filter(|binding| binding.kind != BindingKind::Implicit);
        names.extend(declared.map(|binding| binding.name.clone()));
    };
    for node in path.iter().rev() {
        if let Some(function) = node.attributes::<Lowered<Function>>() {
            [&function.value.body_scope, &function.value.scope].into_iter().for_each(&mut add);
        }
        match node.attributes::<Lowered<Statement>>().as_ref().map(|lowered| &lowered.value.kind) {
            Some(StatementKind::Function { function, .. }) => {
                [&function.body_scope, &function.scope].into_iter().for_each(&mut add);
            }
            Some(StatementKind::Block(block)) => add(&block.scope),
            Some(StatementKind::For(head)) => add(&head.scope),
            Some(StatementKind::ForEach(head)) => add(&head.scope),
            Some(StatementKind::Switch { scope, .. }) => add(scope),
            Some(StatementKind::Try { body, catch, finally }) => {
                let catch = catch.iter().flat_map(|catch| [&catch.scope, &catch.body.scope]);
                catch.chain([body].into_iter().chain(finally).map(|block| &block.scope)).for_each(&mut add);
            }
            _ => {}
        }
    }
    names
}
