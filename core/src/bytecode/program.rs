//! One version of the program, compiled, together with the prelude.

use std::rc::Rc;

use super::{Code, Instruction, Place, Target};
use crate::history::SiteId;
use crate::lang::ir::{FunctionKind, NodeId};

/// A function's code, under a number that it keeps across edits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FunctionId(pub u32);

#[derive(Debug)]
pub struct Program {
    pub script: Rc<Code>,
    functions: Vec<Option<Rc<Code>>>,
    /// The function of every site, of this version or any before it.
    owners: Rc<Vec<FunctionId>>,
}

impl Program {
    pub fn new(script: Rc<Code>, prelude: Option<&Program>, owners: Rc<Vec<FunctionId>>) -> Program {
        let mut functions = prelude.map_or(Vec::new(), |prelude| prelude.functions.clone());
        for code in descendants(&script) {
            let index = code.id.0 as usize;
            functions.resize(functions.len().max(index + 1), None);
            functions[index] = Some(code.clone());
        }
        Program { script, functions, owners }
    }

    #[inline(always)]
    pub fn code(&self, function: FunctionId) -> Option<&Rc<Code>> {
        self.functions.get(function.0 as usize)?.as_ref()
    }

    /// The script and every function in it.
    pub fn own_functions(&self) -> impl Iterator<Item = &Rc<Code>> {
        descendants(&self.script)
    }

    /// The node whose text is a function's. A constructor's is that of its class.
    pub fn text_node(&self, function: FunctionId) -> Option<NodeId> {
        let makes = |instruction: &Instruction| matches!(instruction, Instruction::Closure { head, .. } if head.function() == function);
        let code = self.code(function)?;
        if !matches!(code.kind, FunctionKind::BaseConstructor | FunctionKind::DerivedConstructor) {
            return Some(code.node);
        }
        let parent = self.own_functions().find(|parent| parent.children.iter().any(|child| child.id == function))?;
        Some(parent.places[parent.instructions.iter().position(makes)?].node)
    }

    pub fn site_count(&self) -> usize {
        self.owners.len()
    }

    /// The function and the instruction at a site, if this version has it.
    pub fn locate(&self, site: SiteId) -> Option<(&Rc<Code>, Target)> {
        let code = self.code(*self.owners.get(site.0 as usize)?)?;
        Some((code, *code.sites.get(&site)?))
    }

    pub fn place_of(&self, site: SiteId) -> Option<&Place> {
        self.locate(site).map(|(code, at)| &code.places[at as usize])
    }
}

fn descendants(root: &Rc<Code>) -> impl Iterator<Item = &Rc<Code>> {
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let code = pending.pop()?;
        pending.extend(code.children.iter().rev());
        Some(code)
    })
}
