//! The variables of frames on the stack, of frames that are suspended, and of the scopes that closures keep alive.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::address::{Address, FrameId};
use super::calls::{Call, Standing};
use super::fields::{Field, Held, Name};
use super::reader::Reader;
use crate::bytecode::coroutine::{RESUME_SITE, SAVED, STATE, State};
use crate::bytecode::{Code, Instruction, ScopeInfo, Slot, Storage, Variable, closure};
use crate::history::{Entry, SiteId, ThreadId};
use crate::lang::ir::{self, BindingKind, FunctionKind};
use crate::sorting::Sort;
use crate::store::{Kind, atom};
use crate::value::{Object, Value};

/// The slot of a scope with the one around it.
const PARENT: u32 = 0;

fn is_learners(code: &Code, variable: &Variable) -> bool {
    match (variable.kind, &*variable.name) {
        (BindingKind::OwnName | BindingKind::Private, _) | (_, ir::NEW_TARGET) => false,
        (_, ir::THIS) => code.kind != FunctionKind::Script,
        (_, name) => !name.starts_with('<'),
    }
}

/// Under a name that no other slot has.
fn add_scope(fields: &mut Vec<Field>, scope: Option<Object>) {
    let Some(scope) = scope else { return };
    let is_taken = fields.iter().any(|field| matches!(&field.name, Name::Variable(name) if &**name == "scope"));
    fields.push(Field::fixed(Name::Word(if is_taken { "(scope)" } else { "scope" }), Held::Value(scope.into())));
}

impl Reader<'_> {
    /// For each call. `returning` is a thread's `Return`, if that is the next step.
    pub fn frame_variables(&mut self, calls: &[Call], returning: Option<(ThreadId, Entry)>) -> Vec<Vec<Field>> {
        let live: FxHashSet<Object> = calls.iter().flat_map(live_scopes).collect();
        let mut all = Vec::with_capacity(calls.len());
        for (index, call) in calls.iter().enumerate() {
            let mut fields = self.own_variables(call);
            for field in &fields {
                if let Held::Value(function) = field.held
                    && self.scope_of(function).is_some_and(|scope| live_scopes(call).any(|own| own == scope))
                    && returning.is_none_or(|(_, entry)| entry.value != function.bits())
                {
                    self.helpers.extend(function.as_object());
                }
            }
            // What a running closure sees of a frame on the stack is shown in that frame.
            add_scope(&mut fields, self.scope_of(call.state.slot(0)).filter(|scope| !live.contains(scope)));
            let is_innermost = calls.get(index + 1).is_none_or(|next| next.thread != call.thread);
            if let Some((_, entry)) = returning.filter(|&(thread, _)| is_innermost && thread == call.thread) {
                fields.push(Field::fixed(
                    Name::Word("return"),
                    Held::Value(result(&call.code, call.state.slot(1), entry)),
                ));
            }
            all.push(fields);
        }
        all
    }

    pub fn own_variables(&mut self, call: &Call) -> Vec<Field> {
        let local = |slot: Slot| {
            (call.state.slot(slot.into()), Some(Address::Stack { frame: call.id, function: call.code.id, slot }))
        };
        let mut fields = self.variables_in_scope(&call.code, call.standing, local);
        if call.code.kind == FunctionKind::Script {
            self.implicit_globals(&mut fields);
        }
        fields
    }

    /// Those that a running function sees but does not own, nearest first.
    pub fn outer_variables(&mut self, call: &Call) -> Vec<Field> {
        let (mut fields, mut scope) = (Vec::new(), self.scope_of(call.state.slot(0)));
        while let Some(inner) = scope {
            self.scope_variables(inner, &mut fields);
            scope = self.shown_scope(self.slot(inner, PARENT));
        }
        let script = &self.run.program.script;
        if call.code.id != script.id {
            let top_level = Standing { function: script.id, at: 0, scope: 0 };
            fields.extend(self.variables_in_scope(script, top_level, |_| (Value::ABSENT, None)));
            self.implicit_globals(&mut fields);
        }
        fields
    }

    /// `this` and then the outermost first, without those that are shadowed or have no value yet.
    fn variables_in_scope(
        &self,
        code: &Code,
        standing: Standing,
        local: impl Fn(Slot) -> (Value, Option<Address>),
    ) -> Vec<Field> {
        let (mut fields, mut seen) = (Vec::new(), FxHashSet::default());
        for scope in standing.scopes(code).filter(|scope| !scope.is_of_class) {
            let object = scope.heap.and_then(|heap| self.store.as_kind(local(heap.slot).0, Kind::Scope));
            for variable in scope.variables.iter().rev().filter(|variable| is_learners(code, variable)) {
                let name = Name::Variable(variable.name.clone());
                let field = match variable.storage {
                    Storage::Local(slot) => {
                        let (value, address) = local(slot);
                        let has_value =
                            variable.initialised_at.is_some_and(|from| from <= standing.at) && !value.is_absent();
                        has_value.then_some(Field { name, held: Held::Value(value), address })
                    }
                    Storage::Captured(slot) => object.and_then(|object| self.slot_field(name, object, slot.into())),
                    Storage::Lexical(cell) => self.cell_field(name, self.store.realm.lexical, cell),
                    Storage::Global(cell) => self.cell_field(name, self.store.realm.global, cell),
                    Storage::Unusable => None,
                };
                fields.extend(field.filter(|_| seen.insert(&*variable.name)));
            }
        }
        fields.reverse();
        fields.order_by_key(|field| !matches!(&field.name, Name::Variable(name) if &**name == ir::THIS));
        fields
    }

    /// The properties that the program has put on the global object without declaring them.
    fn implicit_globals(&mut self, fields: &mut Vec<Field>) {
        let global = self.store.realm.global;
        let name_of = |field: &Field| if let Name::Variable(name) = &field.name { Some(name.clone()) } else { None };
        let declared: FxHashSet<Rc<str>> = fields.iter().filter_map(name_of).collect();
        for &key in &*self.keys(global) {
            let Some(cell) = self.store.named_cell(global, key) else { continue };
            // A name such as `name` or `top` may be the library's, and is the program's once it holds data of its own.
            if self.is_in_library(cell) && self.drawn(self.store.peek(cell)).is_none() {
                continue;
            }
            let name: Rc<str> = self.name_text(&Name::Key(key)).into();
            if !declared.contains(&name) {
                fields.extend(self.cell_field(Name::Variable(name), global, cell));
            }
        }
    }

    fn scope_info(&self, scope: Object) -> Option<(&Rc<Code>, &ScopeInfo)> {
        let site = SiteId(self.store.peek(scope.head_cell()).payload());
        let (code, _) = self.run.program.locate(site)?;
        Some((code, code.scopes.iter().find(|info| info.heap.is_some_and(|heap| heap.site == site))?))
    }

    /// The first scope from this one outwards that has a variable to show.
    fn shown_scope(&self, scope: Value) -> Option<Object> {
        let as_scope = |value| self.store.as_kind(value, Kind::Scope);
        let mut chain = std::iter::successors(as_scope(scope), |&scope| as_scope(self.slot(scope, PARENT)));
        chain.find(|&scope| {
            self.scope_info(scope)
                .is_some_and(|(code, info)| captured(code, info).next().is_some() && !info.is_of_class)
        })
    }

    /// The scope that a function of the learner's keeps alive.
    pub fn scope_of(&self, function: Value) -> Option<Object> {
        self.code_of(function)?;
        self.shown_scope(self.slot(function.as_object()?, closure::SCOPE))
    }

    pub fn closure(&mut self, function: Object, fields: &mut Vec<Field>) {
        fields.extend(
            self.bound_target(function).map(|target| Field::fixed(Name::Word("target"), Held::Value(target.into()))),
        );
        add_scope(fields, self.scope_of(function.into()).filter(|_| !self.helpers.contains(&function)));
    }

    pub fn scope_variables(&mut self, scope: Object, fields: &mut Vec<Field>) {
        let Some((code, info)) = self.scope_info(scope) else { return };
        let field =
            |(variable, slot): (&Variable, u32)| self.slot_field(Name::Variable(variable.name.clone()), scope, slot);
        fields.extend(captured(code, info).filter_map(field));
        add_scope(fields, self.shown_scope(self.slot(scope, PARENT)));
    }

    pub fn scope_label(&mut self, scope: Object) -> String {
        let function = self.scope_info(scope).map(|(code, _)| code.id);
        let names = self.function_names.get_or_insert_with(|| {
            let instructions = self.run.program.own_functions().flat_map(|code| &code.instructions);
            let named = instructions.filter_map(|instruction| match *instruction {
                Instruction::Closure { head, name, .. } if name != atom::EMPTY => Some((head.function(), name)),
                _ => None,
            });
            named.collect()
        });
        let name = function.and_then(|function| names.get(&function));
        name.map_or("scope".into(), |&name| format!("scope of {}", self.store.text(name)))
    }

    /// The site at which a suspended frame goes on.
    pub fn resume_site(&self, frame: Object) -> Option<SiteId> {
        self.code_of(self.slot(frame, SAVED)).map(|_| SiteId(self.slot(frame, RESUME_SITE).payload()))
    }

    /// While a generator or an async call runs, its variables are on the stack.
    pub fn saved_variables(&mut self, frame: Object, fields: &mut Vec<Field>) {
        let is = |state: State| self.slot(frame, STATE) == Value::integer(state as i32);
        if is(State::Running) || is(State::Done) {
            return fields.push(Field::text("(state)", if is(State::Done) { "done" } else { "running" }));
        }
        let (Some(site), function) = (self.resume_site(frame), self.slot(frame, SAVED)) else { return };
        let (Some(code), Some(standing)) = (self.code_of(function), Standing::at(&self.run.program, site)) else {
            return;
        };
        let line = self.run.span(site).map_or(0, |span| self.run.source.line_of(span.start));
        fields.push(match () {
            () if is(State::Start) => Field::text("(state)", "not started"),
            () if is(State::Awaiting) => Field::text("(state)", format!("awaits at line {line}")),
            () => Field::text("(state)", format!("paused at line {line}")),
        });
        // A variable has one address, whether its frame is on the stack or here.
        let id = FrameId(self.store.name(frame));
        let local = |slot: Slot| {
            (self.slot(frame, SAVED + u32::from(slot)), Some(Address::Stack { frame: id, function: code.id, slot }))
        };
        fields.extend(self.variables_in_scope(code, standing, local));
        add_scope(fields, self.scope_of(function));
    }
}

/// What a call comes to. A constructor that returns nothing gives its `this`.
pub fn result(code: &Code, this: Value, returned: Entry) -> Value {
    let value = Value::from_bits(returned.value);
    if code.kind == FunctionKind::BaseConstructor && !value.is_object() { this } else { value }
}

fn captured<'c>(code: &'c Code, scope: &'c ScopeInfo) -> impl Iterator<Item = (&'c Variable, u32)> {
    scope.variables.iter().filter_map(|variable| match variable.storage {
        Storage::Captured(slot) if is_learners(code, variable) => Some((variable, slot.into())),
        _ => None,
    })
}

fn live_scopes(call: &Call) -> impl Iterator<Item = Object> {
    call.standing.scopes(&call.code).filter_map(|scope| call.state.slot(scope.heap?.slot.into()).as_object())
}
