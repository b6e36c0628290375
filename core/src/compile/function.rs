//! Functions: their entry and exit, their suspension, and the closures that stand for them.

use std::rc::Rc;

use super::Compiler;
use super::builder::Builder;
use super::numbering::Numbering;
use super::pattern::Binder;
use super::scope::Outer;
use crate::bytecode::Instruction::*;
use crate::bytecode::closure::Head;
use crate::bytecode::coroutine::State;
use crate::bytecode::{Code, Entrance, FunctionId, Hook, Role, Slot, ThisMode};
use crate::history::SiteId;
use crate::lang::ir::{self, Binding, BindingKind, Function, FunctionKind, PatternKind};
use crate::store::{Kind, Store, atom};
use crate::value::{Atom, Value};

const THIS_SLOT: Slot = 1;
const FIRST_PARAMETER: Slot = 2;

pub fn compile(
    compiler: &mut Compiler,
    store: &mut Store,
    function: &Rc<Function>,
    outers: &[Outer],
    id: FunctionId,
    numbering: Numbering,
    hidden: bool,
) -> (Code, Numbering) {
    let mut builder = Builder {
        compiler,
        store,
        function,
        outers,
        id,
        hidden,
        numbering,
        entrance: Entrance::default(),
        slots: 0,
        coroutine: 0,
        instructions: Vec::new(),
        places: Vec::new(),
        milestones: Vec::new(),
        labels: Vec::new(),
        loops: Vec::new(),
        scopes: Vec::new(),
        children: Vec::new(),
        open_scopes: Vec::new(),
        enclosures: Vec::new(),
        node: function.id,
        handler: None,
        innermost_loop: None,
        chain_exits: None,
        repeats: Default::default(),
    };
    builder.body();
    builder.finish()
}

fn uses(function: &Function, implicit: &str) -> bool {
    function.scope.bindings.iter().any(|binding| binding.kind == BindingKind::Implicit && *binding.name == *implicit)
}

impl<'a> Builder<'a> {
    fn plan_entrance(&mut self) {
        let function = self.function;
        let parameters = self.narrow(function.parameters.len());
        let mut filled = FIRST_PARAMETER + parameters;
        let mut slot_if = |wanted: bool| {
            filled += u16::from(wanted);
            wanted.then_some(filled - 1)
        };
        self.entrance = Entrance {
            this: match function.kind {
                _ if !uses(function, ir::THIS) => ThisMode::Unused,
                FunctionKind::DerivedConstructor => ThisMode::Unused,
                FunctionKind::Script => ThisMode::Sloppy,
                _ if function.strict => ThisMode::Strict,
                _ => ThisMode::Sloppy,
            },
            parameters,
            rest: slot_if(function.rest.is_some()),
            arguments: slot_if(uses(function, "arguments")),
            new_target: slot_if(uses(function, ir::NEW_TARGET)),
            filled,
        };
        self.slots = filled.into();
    }

    fn body(&mut self) {
        let function = self.function;
        self.plan_entrance();
        self.boundary(Role::Entry);
        let rejection = self.is_async_call().then(|| {
            self.start_coroutine(Kind::AsyncCall);
            self.label()
        });
        self.handler = rejection;
        self.bind_entrance();
        if !function.body_scope.bindings.is_empty() {
            self.open_scope(&function.body_scope.bindings, |_| None);
            self.declare_vars(&function.body_scope.bindings);
        }
        self.hoist(&function.body);
        if function.is_generator {
            self.start_coroutine(if function.is_async { Kind::AsyncGenerator } else { Kind::Generator });
            self.emit(GetLocal(self.coroutine));
            self.suspend(State::Start);
            self.emit(Pop);
        }
        self.statements(&function.body);
        self.boundary(Role::Exit);
        if function.kind == FunctionKind::Script {
            return self.end_script();
        }
        self.constant(Value::UNDEFINED);
        self.leave();
        if let Some(rejection) = rejection {
            self.handler = None;
            self.bind(rejection);
            self.emit_all([
                GetLocal(self.coroutine),
                Caught,
                Pop,
                CallHook(Hook::AsyncThrow, 2),
                Return(SiteId::default()),
            ]);
        }
    }

    fn end_script(&mut self) {
        if !self.hidden {
            self.emit_all([CallHook(Hook::RunJobs, 0), Pop]);
            // With a boundary after the jobs, a run that changed nothing need not go through them.
            self.boundary(Role::Exit);
        }
        self.emit(End);
    }

    fn is_async_call(&self) -> bool {
        self.function.is_async && !self.function.is_generator
    }

    /// Opens the function's scope and binds all that the call has put in the frame.
    fn bind_entrance(&mut self) {
        let (function, entrance) = (self.function, self.entrance);
        let names =
            |pattern: &ir::Pattern, name: &str| matches!(&pattern.kind, PatternKind::Name(own) if **own == *name);
        let given = |binding: &Binding| match (binding.kind, &*binding.name) {
            (BindingKind::OwnName, _) | (BindingKind::Implicit, ir::CALLEE) => Some(0),
            (BindingKind::Implicit, ir::THIS) => Some(THIS_SLOT),
            (BindingKind::Implicit, ir::NEW_TARGET) => entrance.new_target,
            (BindingKind::Implicit, _) => entrance.arguments,
            (_, name) if function.rest.as_ref().is_some_and(|rest| names(rest, name)) => entrance.rest,
            (_, name) => {
                let position = function.parameters.iter().rposition(|parameter| names(&parameter.target, name));
                position.map(|position| FIRST_PARAMETER.wrapping_add(position as Slot))
            }
        };
        let aliased = self.aliased_parameters();
        let mut bindings = function.scope.bindings.to_vec();
        for binding in &mut bindings {
            binding.captured |= aliased.iter().any(|&(_, name)| *name == binding.name);
        }
        self.open_scope(&bindings, given);
        for binding in &function.scope.bindings {
            let is_late_this = &*binding.name == ir::THIS && function.kind == FunctionKind::DerivedConstructor;
            if let (BindingKind::Implicit | BindingKind::OwnName, Some(slot), false) =
                (binding.kind, given(binding), is_late_this)
            {
                self.initialise_from(&binding.name, slot);
            }
        }
        if function.kind == FunctionKind::BaseConstructor {
            self.emit_all([GetLocal(0), GetLocal(THIS_SLOT), CallFields, Pop]);
        }
        let parameters = function.parameters.iter().map(|parameter| (&parameter.target, parameter.initial.as_ref()));
        let rest = function.rest.iter().map(|rest| (rest, None));
        for (slot, (target, initial)) in (FIRST_PARAMETER..entrance.filled).zip(parameters.chain(rest)) {
            match (&target.kind, initial) {
                (PatternKind::Name(name), None) if self.is_last_of_its_name(slot, name) => {
                    self.at(target.id, |this| this.initialise_from(name, slot));
                }
                (PatternKind::Name(_), None) => {}
                _ => {
                    self.emit(GetLocal(slot));
                    self.bind_element(target, initial, Binder::Initialise, "undefined");
                }
            }
        }
        for (index, name) in aliased {
            self.alias_argument(index, name);
        }
        let vars = function.scope.bindings.iter().filter(|binding| given(binding).is_none());
        self.declare_vars(vars);
    }

    /// The parameters that `arguments` has other names for, which makes it capture them: all of them in a sloppy function
    /// with no default, pattern or rest among them.
    fn aliased_parameters(&self) -> Vec<(Slot, &'a ir::Name)> {
        let function = self.function;
        if function.strict || function.rest.is_some() || self.entrance.arguments.is_none() {
            return Vec::new();
        }
        let name = |parameter: &'a ir::Element| match (&parameter.target.kind, &parameter.initial) {
            (PatternKind::Name(name), None) => Some(name),
            _ => None,
        };
        let names: Option<Vec<_>> = function.parameters.iter().map(name).collect();
        let numbered = (0..self.entrance.parameters).zip(names.unwrap_or_default());
        numbered.filter(|&(index, name)| self.is_last_of_its_name(FIRST_PARAMETER + index, name)).collect()
    }

    /// Sloppy functions may repeat a parameter's name, and the last one counts.
    fn is_last_of_its_name(&self, slot: Slot, name: &ir::Name) -> bool {
        let later = self.function.parameters.iter().skip(usize::from(slot - FIRST_PARAMETER) + 1);
        !later.into_iter().any(|parameter| matches!(&parameter.target.kind, PatternKind::Name(other) if other == name))
    }

    fn declare_vars<'b>(&mut self, bindings: impl IntoIterator<Item = &'b Binding>) {
        for binding in bindings.into_iter().filter(|binding| binding.kind == BindingKind::Var) {
            self.declare_var(&binding.name);
        }
    }

    /// `[value →]` Returns, with every `finally` behind.
    pub fn leave(&mut self) {
        let handler = self.handler.take();
        if self.is_async_call() {
            self.emit_all([GetLocal(self.coroutine), Lift(1), CallHook(Hook::AsyncReturn, 2)]);
        } else if self.function.kind == FunctionKind::DerivedConstructor {
            self.load_with(ir::THIS, false, false);
            self.emit(DerivedResult);
        }
        self.emit(Return(SiteId::default()));
        self.handler = handler;
    }

    fn start_coroutine(&mut self, kind: Kind) {
        self.coroutine = self.slot("<frame>");
        self.emit_all([NewCoroutine(kind), SetLocal(self.coroutine)]);
    }

    /// `[returned → received]`
    pub fn suspend(&mut self, state: State) {
        let at = self.instructions.len();
        let suspend = |resume| Suspend { state, frame: self.coroutine, slots: 0, resume };
        let unlinked = suspend(SiteId::default());
        self.emit(unlinked);
        let returns = self.label();
        // Hidden code has no sites, and as it never changes the instruction's index serves as well.
        let site = self.emit(Resumed(SiteId::default(), returns.0));
        if let Suspend { resume, .. } = &mut self.instructions[at] {
            *resume = if self.hidden { SiteId(at as u32 + 1) } else { site };
        }
        let goes_on = (state != State::Awaiting).then(|| self.jump(Jump));
        self.bind(returns);
        if let Some(goes_on) = goes_on {
            self.return_from_expression();
            self.bind(goes_on);
        }
    }

    /// `[value → result]`
    pub fn await_value(&mut self) {
        self.emit_all([GetLocal(self.coroutine), Lift(1), CallHook(Hook::AwaitValue, 2)]);
        self.suspend(State::Awaiting);
    }

    /// `[→ function]` for a declaration.
    pub fn declared_closure(&mut self, function: &Rc<Function>) {
        self.closure_with(function, atom::EMPTY, 0, false);
    }

    /// `[→ function]` `name` serves if the function has none of its own.
    pub fn closure(&mut self, function: &Rc<Function>, name: Atom) {
        let bare = self.compiler.in_prelude() && function.kind == FunctionKind::Plain;
        self.closure_with(function, name, if bare { Head::BARE } else { 0 }, false);
    }

    pub fn closure_with(&mut self, function: &Rc<Function>, name: Atom, mut flags: u32, hidden: bool) {
        let outers: Vec<Outer> = function.free.iter().map(|name| self.outer(name)).collect();
        let scope = self.innermost_heap_scope().filter(|_| outers.iter().any(Outer::is_captured));
        let code = self.compiler.function(self.store, function, outers, hidden);
        let built_in = self.compiler.in_prelude();
        flags |= match function.kind {
            _ if function.is_async || function.is_generator => {
                (u32::from(function.is_async) * Head::ASYNC) | (u32::from(function.is_generator) * Head::GENERATOR)
            }
            FunctionKind::Plain if built_in => Head::CONSTRUCTOR | Head::MAKES_OWN_THIS,
            FunctionKind::Plain => Head::CONSTRUCTOR,
            FunctionKind::BaseConstructor => Head::CONSTRUCTOR | Head::CLASS,
            FunctionKind::DerivedConstructor => Head::CONSTRUCTOR | Head::CLASS | Head::MAKES_OWN_THIS,
            _ => 0,
        };
        let head = Head::new(code.id, flags | (u32::from(built_in) * Head::BUILT_IN));
        let own_name = function.name.as_ref().filter(|_| function.kind == FunctionKind::Plain);
        let name = own_name.map_or(name, |name| self.store.atom(name));
        let length =
            function.parameters.iter().take_while(|parameter| parameter.initial.is_none()).take(255).count() as u8;
        self.children.push(code);
        self.emit(Closure { head, name, length, scope: scope.unwrap_or(Slot::MAX) });
    }
}
