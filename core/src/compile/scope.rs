//! Variables: where each lives, and the code that reads and writes it. Only captured ones go to the heap.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Compiler;
use super::builder::{Builder, link_of};
use crate::bytecode::Instruction::*;
use crate::bytecode::{HeapScope, Hook, Rule, ScopeInfo, Scoped, Slot, Storage, Variable};
use crate::lang::ir::{self, Binding, BindingKind, FunctionKind, Name, Scope, Statement, StatementKind};
use crate::store::{ErrorKind, Store, atom};
use crate::value::Value;

/// What a free name of a function refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outer {
    kind: BindingKind,
    storage: Storage,
    /// For a captured variable, how far out it is from the scope that the closure holds.
    hops: u16,
}

impl Outer {
    pub fn is_captured(&self) -> bool {
        matches!(self.storage, Storage::Captured(_))
    }
}

pub struct OpenScope {
    /// Into `Builder::scopes`.
    pub index: u32,
    by_name: FxHashMap<Name, usize>,
    /// Control can jump over its declarations, as in a `switch`.
    unordered: bool,
}

/// A variable as the current instruction sees it.
struct Found {
    outer: Outer,
    /// The slot with the scope or function from which `hops` counts.
    start: Slot,
    /// `None` where only the run can tell.
    initialised: Option<bool>,
}

/// Whether the learner would think of it as a variable.
fn is_learners(name: &str) -> bool {
    !name.starts_with(['<', '#']) && name != ir::NEW_TARGET
}

fn has_dead_zone(kind: BindingKind) -> bool {
    matches!(kind, BindingKind::Let | BindingKind::Const)
}

impl Compiler {
    pub(super) fn declare_top_level(&mut self, store: &mut Store, scope: &Scope) {
        self.top_level.clear();
        for Binding { name, kind, .. } in scope.bindings.iter().filter(|binding| binding.kind != BindingKind::Implicit)
        {
            let key = store.key(name);
            let storage = match kind {
                _ if self.in_prelude() => Storage::Lexical(store.make_named_cell(store.realm.library, key)),
                BindingKind::Let | BindingKind::Const => {
                    Storage::Lexical(store.make_named_cell(store.realm.lexical, key))
                }
                _ => Storage::Global(store.make_named_cell(store.realm.global, key)),
            };
            self.top_level.insert(name.clone(), (*kind, storage));
        }
    }
}

impl Builder<'_> {
    /// Opens a scope at the current node. `given` says which variables a call has already put in a slot.
    pub fn open_scope(&mut self, bindings: &[Binding], given: impl Fn(&Binding) -> Option<Slot>) {
        let is_top_level = self.function.kind == FunctionKind::Script && self.open_scopes.is_empty();
        let mut size = 0;
        let mut variables = Vec::with_capacity(bindings.len());
        for binding in bindings {
            let storage = match self.compiler.top_level.get(&binding.name).filter(|_| is_top_level) {
                Some(&(_, storage)) => storage,
                None if binding.captured => {
                    let number = self.numbering.number(Some(self.node), link_of(&binding.name));
                    let index = self.narrow(1 + number as usize);
                    size = size.max(index + 1);
                    Storage::Captured(index)
                }
                None => Storage::Local(given(binding).unwrap_or_else(|| self.slot(&binding.name))),
            };
            variables.push(Variable { name: binding.name.clone(), kind: binding.kind, storage, initialised_at: None });
        }
        let heap = (size > 0).then(|| {
            let site = self.emit(NewScope { parent: self.innermost_heap_scope(), size });
            let slot = self.slot("<scope>");
            self.emit(SetLocal(slot));
            HeapScope { slot, site, size }
        });
        self.push_scope(variables, heap);
    }

    /// Opens a scope in which these names hide outer ones but cannot be used.
    pub fn open_unusable_scope(&mut self, bindings: &[Binding]) {
        let unusable = |binding: &Binding| Variable {
            name: binding.name.clone(),
            kind: binding.kind,
            storage: Storage::Unusable,
            initialised_at: None,
        };
        self.push_scope(bindings.iter().map(unusable).collect(), None);
    }

    fn push_scope(&mut self, variables: Vec<Variable>, heap: Option<HeapScope>) {
        let by_name = variables.iter().enumerate().map(|(index, variable)| (variable.name.clone(), index)).collect();
        let parent = self.open_scopes.last().map(|scope| scope.index);
        self.open_scopes.push(OpenScope { index: self.scopes.len() as u32, by_name, unordered: false });
        self.scopes.push(ScopeInfo { parent, variables, heap, is_of_class: false });
    }

    pub fn close_scope(&mut self) {
        self.open_scopes.pop();
    }

    pub fn current_scope(&self) -> Option<&ScopeInfo> {
        self.open_scopes.last().map(|scope| &self.scopes[scope.index as usize])
    }

    /// Lets control jump into the middle of the current scope, whose locals are then checked when they are used.
    pub fn make_scope_unordered(&mut self) {
        let variables = self.current_scope().map_or(Vec::new(), |scope| scope.variables.clone());
        for variable in variables {
            if let Storage::Local(slot) = variable.storage {
                self.emit_all([Constant(Value::ABSENT.into()), SetLocal(slot)]);
            }
        }
        if let Some(scope) = self.open_scopes.last_mut() {
            scope.unordered = true;
        }
    }

    /// Makes the functions that these statements declare, before any of them runs.
    pub fn hoist<'s>(&mut self, statements: impl IntoIterator<Item = &'s Rc<Statement>>) {
        for mut statement in statements {
            while let StatementKind::Labelled(_, inner) = &statement.kind {
                statement = inner;
            }
            if let StatementKind::Function { function, .. } = &statement.kind
                && let Some(name) = &function.name
            {
                self.at(function.id, |this| {
                    this.declared_closure(function);
                    this.initialise(name);
                });
            }
        }
    }

    /// The slot with the scope that a closure made here would hold, or with the function that holds it.
    pub fn innermost_heap_scope(&self) -> Option<Slot> {
        let own = self.open_scopes.iter().rev().find_map(|scope| self.scopes[scope.index as usize].heap);
        own.map(|heap| heap.slot).or_else(|| self.outers.iter().any(Outer::is_captured).then_some(0))
    }

    /// `hops` counts from the innermost scope on the heap, and `start` is that of the variable itself if it is here.
    fn find(&mut self, name: &str, skipped_scopes: usize) -> Found {
        let mut hops = 0;
        for (depth, open) in self.open_scopes.iter().rev().enumerate() {
            let scope = &self.scopes[open.index as usize];
            if let Some(&index) = open.by_name.get(name).filter(|_| depth >= skipped_scopes) {
                let Variable { kind, storage, initialised_at, .. } = scope.variables[index];
                let is_late_this = name == ir::THIS && self.function.kind == FunctionKind::DerivedConstructor;
                let initialised = (!open.unordered && !is_late_this).then_some(initialised_at.is_some());
                return Found {
                    outer: Outer { kind, storage, hops },
                    start: scope.heap.map_or(0, |heap| heap.slot),
                    initialised,
                };
            }
            hops += u16::from(scope.heap.is_some());
        }
        let free = self.function.free.iter().zip(self.outers).find(|(free, _)| ***free == *name);
        let outer = match free {
            Some((_, &outer)) if outer.is_captured() => Outer { hops: outer.hops + hops, ..outer },
            Some((_, &outer)) => outer,
            None => self.undeclared(name),
        };
        Found { outer, start: 0, initialised: None }
    }

    fn undeclared(&mut self, name: &str) -> Outer {
        let key = self.store.key(name);
        let (kind, storage) = if self.compiler.in_prelude() && !matches!(name, "undefined" | "NaN" | "Infinity") {
            let cell = self.store.named_cell(self.store.realm.library, key);
            // `$call` is compiled away, but still counts among the free names of the functions that use it.
            if cell.is_none() && name != "$call" {
                self.refuse(format!("The library has no {name}."));
            }
            (BindingKind::Const, cell.map_or(Storage::Unusable, Storage::Lexical))
        } else {
            (BindingKind::Implicit, Storage::Global(self.store.make_named_cell(self.store.realm.global, key)))
        };
        Outer { kind, storage, hops: 0 }
    }

    /// Whether it can only be a property of the global object.
    pub fn is_undeclared(&mut self, name: &str) -> bool {
        let Outer { kind, storage, .. } = self.find(name, 0).outer;
        matches!(storage, Storage::Global(_)) && kind == BindingKind::Implicit
    }

    /// The binding that a function made here sees under a name.
    pub fn outer(&mut self, name: &str) -> Outer {
        let outer = self.find(name, 0).outer;
        if matches!(outer.storage, Storage::Local(_)) {
            self.refuse(format!("Internal error: {name} is used by a closure but was not marked as captured."));
        }
        Outer { hops: if outer.is_captured() { outer.hops } else { 0 }, ..outer }
    }

    fn scoped(&self, found: &Found, index: u16) -> Scoped {
        if found.start != 0 {
            return Scoped { slot: found.start, hops: 0, index };
        }
        let own = self.open_scopes.iter().filter(|scope| self.scopes[scope.index as usize].heap.is_some()).count();
        Scoped { slot: 0, hops: found.outer.hops - own as u16 + 1, index }
    }

    fn fail_uninitialised(&mut self, name: &str) {
        self.constant(Value::ABSENT);
        let name = self.atom(name);
        self.emit(CheckInitialised(name));
    }

    /// `[→ value]`
    pub fn load(&mut self, name: &str) {
        self.load_with(name, false, true);
    }

    /// `probe`: a missing global gives `undefined`. Without `checked`, a variable with no value gives an absent one.
    pub fn load_with(&mut self, name: &str, probe: bool, checked: bool) {
        let found = self.find(name, 0);
        let shown = if checked { self.atom(name) } else { atom::EMPTY };
        match found.outer.storage {
            Storage::Local(_) if checked && found.initialised == Some(false) => self.fail_uninitialised(name),
            Storage::Local(slot) if checked && found.initialised.is_none() => {
                self.emit_all([GetLocal(slot), CheckInitialised(shown)])
            }
            Storage::Local(slot) => self.emit_all([GetLocal(slot)]),
            Storage::Captured(index) => self.emit_all([GetScoped(self.scoped(&found, index), shown)]),
            Storage::Lexical(cell)
                if self.compiler.in_prelude() && !self.is_library_variable(name, found.outer.kind) =>
            {
                self.emit_all([GetLibrary(cell)]);
            }
            Storage::Lexical(cell) => self.emit_all([GetLexical(cell, shown)]),
            Storage::Global(cell) => match name {
                "undefined" => self.constant(Value::UNDEFINED),
                "NaN" => self.constant(Value::NAN),
                "Infinity" => self.constant(f64::INFINITY.into()),
                ir::THIS => self.constant(self.store.realm.global.into()),
                _ => self.emit_all([GetGlobal { cell, name: shown, probe }]),
            },
            Storage::Unusable => self.fail_uninitialised(name),
        }
        let is_constant = matches!(self.instructions.last(), Some(Constant(_)));
        self.serves((checked && !is_constant && is_learners(name)).then_some(Rule::Lookup));
    }

    /// The prelude's classes are `let` bindings too, and its variables are told from them by their small first letter.
    fn is_library_variable(&self, name: &str, kind: BindingKind) -> bool {
        matches!(kind, BindingKind::Let | BindingKind::Var) && !name.starts_with(char::is_uppercase)
    }

    /// `[value →]`
    pub fn assign(&mut self, name: &str) {
        let found = self.find(name, 0);
        let Outer { kind, storage, .. } = found.outer;
        let is_local = matches!(storage, Storage::Local(_));
        if kind == BindingKind::Const || storage == Storage::Unusable || (is_local && found.initialised != Some(true)) {
            self.load(name);
            self.emit(Pop);
        }
        match kind {
            BindingKind::OwnName if !self.function.strict => self.emit_all([Pop]),
            BindingKind::Const | BindingKind::OwnName => self.fail(ErrorKind::Type, "Assignment to constant variable."),
            _ => {
                self.write(name, &found, has_dead_zone(kind));
                self.serves(Rule::Assign);
            }
        }
    }

    fn write(&mut self, name: &str, found: &Found, checked: bool) {
        let name = self.atom(name);
        let shown = if checked { name } else { atom::EMPTY };
        self.emit(match found.outer.storage {
            Storage::Local(slot) => SetLocal(slot),
            Storage::Captured(index) => SetScoped(self.scoped(found, index), shown),
            Storage::Lexical(cell) => SetLexical(cell, shown),
            Storage::Global(cell) => SetGlobal(cell, name),
            Storage::Unusable => Pop,
        });
    }

    /// `[value →]` Gives a variable its first value.
    pub fn initialise(&mut self, name: &str) {
        let found = self.find(name, 0);
        if matches!(found.outer.storage, Storage::Global(_)) {
            let name = self.atom(name);
            self.emit(DefineGlobal(name));
        } else {
            self.write(name, &found, false);
        }
        self.serves(is_learners(name).then_some(Rule::Declare));
        self.mark_initialised(name);
    }

    /// Gives a variable its first value from a slot, which may be its own.
    pub fn initialise_from(&mut self, name: &str, slot: Slot) {
        if self.find(name, 0).outer.storage == Storage::Local(slot) {
            self.mark_initialised(name);
        } else {
            self.emit(GetLocal(slot));
            self.initialise(name);
            self.serves(None);
        }
    }

    /// Makes an element of `arguments` another name for a captured parameter.
    pub fn alias_argument(&mut self, index: u16, parameter: &str) {
        let found = self.find(parameter, 0);
        if let (Storage::Captured(slot), Some(arguments)) = (found.outer.storage, self.entrance.arguments) {
            let number = |number: u16| Constant(Value::integer(number.into()).into());
            self.emit_all([GetLocal(arguments), number(index), GetLocal(found.start), number(slot)]);
            self.emit_all([CallHook(Hook::AliasArgument, 4), Pop]);
        }
    }

    /// Makes a `var` exist. One with a parameter's name starts with that parameter's value.
    pub fn declare_var(&mut self, name: &str) {
        let shadowed = self.open_scopes.len() > 1 && self.open_scopes[0].by_name.contains_key(name);
        let found = self.find(name, usize::from(shadowed));
        match found.outer.storage {
            Storage::Global(_) => {
                let atom = self.atom(name);
                self.emit(DeclareGlobal(atom));
                self.serves(Rule::Declare);
                return self.mark_initialised(name);
            }
            Storage::Local(slot) if shadowed && found.outer.kind != BindingKind::OwnName => {
                self.emit_all([GetLocal(slot)])
            }
            Storage::Captured(index) if shadowed && found.outer.kind != BindingKind::OwnName => {
                self.emit_all([GetScoped(self.scoped(&found, index), atom::EMPTY)]);
            }
            _ => self.constant(Value::UNDEFINED),
        }
        self.initialise(name);
    }

    /// `[value →]` Writes the `var` that a function declared in a block hides.
    pub fn assign_hidden_var(&mut self, name: &str) {
        let is_var = |open: &OpenScope| {
            let variable = open.by_name.get(name).map(|&index| &self.scopes[open.index as usize].variables[index]);
            variable.is_some_and(|variable| !has_dead_zone(variable.kind))
        };
        let body_scopes = 1 + usize::from(!self.function.body_scope.bindings.is_empty());
        match self.open_scopes.iter().take(body_scopes).rposition(is_var) {
            Some(depth) => {
                let found = self.find(name, self.open_scopes.len() - 1 - depth);
                self.write(name, &found, false);
            }
            None => self.emit_all([Pop]),
        }
    }

    fn mark_initialised(&mut self, name: &str) {
        let here = self.here();
        if let Some((scope, &index)) =
            self.open_scopes.iter().rev().find_map(|open| Some((open.index, open.by_name.get(name)?)))
        {
            self.scopes[scope as usize].variables[index].initialised_at.get_or_insert(here);
        }
    }

    /// `[→ function]` A function of the library, whatever the program has declared.
    pub fn load_intrinsic(&mut self, name: &str) {
        let key = self.store.key(name);
        match self.store.named_cell(self.store.realm.library, key) {
            Some(cell) => self.emit_all([GetLibrary(cell)]),
            None => self.refuse(format!("The library has no {name}.")),
        }
    }
}
