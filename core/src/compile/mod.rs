//! IR to bytecode, one function at a time.
//!
//! A function is compiled from its IR and the bindings of its free names, and from nothing else, so it is compiled again
//! only when one of those changes. Functions, sites and slots keep their numbers from one version to the next.
//!
//! Reuse rests on three things that all code here has to keep true:
//! - at a `Step` or a `Mark` the operand stack is empty, so the frame's slots are its whole state;
//! - an instruction runs at most once for one setting of its frame's loop counters, so contexts are unique;
//! - within a turn, sites run in the order of their instructions.

mod builder;
mod call;
mod class;
mod control;
mod describe;
mod expression;
mod function;
mod fuse;
mod literal;
mod loops;
mod numbering;
mod pattern;
mod scope;
mod statement;
mod stretch;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::numbering::Numbering;
use self::scope::Outer;
use crate::bytecode::{Code, FunctionId, Program, Storage};
use crate::history::SiteId;
use crate::lang::ir::{BindingKind, Function, FunctionKind, Name, NodeId};
use crate::store::Store;

/// A program that is valid but cannot be compiled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompileError {
    pub node: NodeId,
    pub message: String,
}

#[derive(Clone, Default)]
pub struct Compiler {
    prelude: Option<Rc<Program>>,
    /// The prelude's functions have the numbers below this.
    first_function: u32,
    functions: FxHashMap<(NodeId, FunctionKind), Compiled>,
    sites: FxHashMap<u64, SiteId>,
    owners: Rc<Vec<FunctionId>>,
    /// The top-level bindings of the script being compiled.
    top_level: FxHashMap<Name, (BindingKind, Storage)>,
    compiled: u32,
    error: Option<CompileError>,
}

/// A function as it was last compiled.
#[derive(Clone)]
struct Compiled {
    id: FunctionId,
    numbering: Numbering,
    last: Option<(Rc<Function>, Vec<Outer>, Rc<Code>)>,
}

impl Compiler {
    /// The first thing to compile. Its frames are hidden, and its top-level names are the library's.
    pub fn compile_prelude(&mut self, store: &mut Store, script: &Rc<Function>) -> Result<Rc<Program>, CompileError> {
        self.owners = Rc::new(vec![FunctionId::default()]);
        let program = self.compile(store, script)?;
        self.first_function = std::mem::take(&mut self.functions).len() as u32;
        self.prelude = Some(program.clone());
        Ok(program)
    }

    pub fn compile(&mut self, store: &mut Store, script: &Rc<Function>) -> Result<Rc<Program>, CompileError> {
        self.compiled = 0;
        self.declare_top_level(store, &script.scope);
        let code = self.function(store, script, Vec::new(), false);
        match self.error.take() {
            Some(error) => {
                self.functions.values_mut().for_each(|function| function.last = None);
                Err(error)
            }
            None => Ok(Rc::new(Program::new(code, self.prelude.as_deref(), self.owners.clone()))),
        }
    }

    /// How many functions the last `compile` had to compile, the script included.
    pub fn functions_compiled(&self) -> u32 {
        self.compiled
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        24 * self.sites.len() + 2048 * self.functions.len()
    }

    fn in_prelude(&self) -> bool {
        self.prelude.is_none()
    }

    /// `outers` has the binding of each of the function's free names.
    fn function(&mut self, store: &mut Store, function: &Rc<Function>, outers: Vec<Outer>, hidden: bool) -> Rc<Code> {
        let identity = (function.id, function.kind);
        let id = FunctionId(self.first_function + self.functions.len() as u32);
        let known =
            self.functions.entry(identity).or_insert(Compiled { id, numbering: Numbering::default(), last: None });
        if let Some((old, old_outers, code)) = &known.last
            && *old_outers == outers
            && (Rc::ptr_eq(old, function) || (function.kind != FunctionKind::Script && old == function))
        {
            return code.clone();
        }
        let (id, numbering) = (known.id, known.numbering.next_version());
        let hidden = hidden || self.in_prelude();
        let (code, numbering) = function::compile(self, store, function, &outers, id, numbering, hidden);
        let code = Rc::new(code);
        self.compiled += 1;
        self.functions
            .insert(identity, Compiled { id, numbering, last: Some((function.clone(), outers, code.clone())) });
        code
    }

    fn site(&mut self, link: u64, owner: FunctionId) -> SiteId {
        *self.sites.entry(link).or_insert_with(|| {
            Rc::make_mut(&mut self.owners).push(owner);
            SiteId(self.owners.len() as u32 - 1)
        })
    }
}
