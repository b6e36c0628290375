//! A machine and a compiler with the standard library in place, and the decision when to start with new ones.
//!
//! The store's tables only grow, which is what lets runs share them. So edits leave garbage behind, and once there is
//! more of it than of anything else, one fresh run on a new store is the cheapest collection.

use std::rc::Rc;

use crate::builtins;
use crate::bytecode::Program;
use crate::compile::{CompileError, Compiler};
use crate::lang::ir::Function;
use crate::lang::{Document, Edit, Language, Source};
use crate::limits::MAX_STORE_BYTES;
use crate::machine::{Conditions, Machine};
use crate::store::Store;

/// Less garbage than this is not worth a fresh run.
const TOLERATED_GARBAGE: usize = 24 << 20;

#[derive(Clone)]
pub struct Engine {
    pub machine: Machine,
    pub compiler: Compiler,
    /// What it held before the update under way was compiled.
    bytes_before: usize,
    /// The most that a finished run has added, which stands for what is still of use.
    largest_run: usize,
}

thread_local! {
    static BOOTED: Engine = boot().unwrap_or_else(|fault| panic!("the prelude is broken: {fault}"));
}

fn boot() -> Result<Engine, String> {
    let mut store = Store::default();
    let natives = builtins::natives();
    builtins::bind(&mut store, &natives);
    let mut document = Document::new(Language::JavaScript);
    document.edit(&[Edit { range: 0..0, insert: builtins::PRELUDE.into() }]);
    let script = document.program().ok_or_else(|| format!("{:?}", document.diagnostics().first()))?;
    let mut compiler = Compiler::default();
    let prelude = compiler.compile_prelude(&mut store, &script).map_err(|error| error.message)?;
    let machine = Machine::boot(store, natives.into(), prelude)?;
    Ok(Engine { machine, compiler, bytes_before: 0, largest_run: 0 })
}

impl Engine {
    pub fn new() -> Engine {
        BOOTED.with(Engine::clone)
    }

    /// The names that a program can use without declaring them.
    pub fn globals(&mut self) -> Vec<String> {
        let store = &mut self.machine.store;
        store.named_keys(store.realm.global).into_iter().map(|key| store.key_text(key)).collect()
    }

    pub fn compile(&mut self, script: &Rc<Function>) -> Result<Rc<Program>, CompileError> {
        self.bytes_before = self.bytes();
        self.compiler.compile(&mut self.machine.store, script)
    }

    pub fn start(&mut self, program: Rc<Program>, source: Rc<Source>, conditions: Conditions) {
        self.machine.start(program, source, conditions);
    }

    pub fn bytes(&self) -> usize {
        self.machine.store.bytes() + self.compiler.bytes()
    }

    pub fn note_finished_run(&mut self) {
        self.largest_run = self.largest_run.max(self.bytes().saturating_sub(self.bytes_before));
    }

    /// While the program is broken, the last finished run is given up only if memory is short.
    pub fn is_worn(&self, has_just_finished: bool) -> bool {
        self.bytes() > MAX_STORE_BYTES || (has_just_finished && self.bytes() > 2 * self.largest_run + TOLERATED_GARBAGE)
    }
}
