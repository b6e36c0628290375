//! The synthesized attributes of statements and functions: the names they use and declare, and their early errors.
//!
//! Lowering collects these [`Facts`] on stacks. A scope takes out what it settles, and the rest passes outwards. Each
//! statement and function keeps its facts with its IR, so a node that an edit did not touch is never looked into again.

use std::rc::Rc;

use super::diagnostic::{MAX_MESSAGES, Severity, quoted};
use super::ir::{Binding, BindingKind, Function, FunctionKind, Name, NodeId, Scope};
use super::names::{Names, Symbol};
use crate::sorting::Sort;
use crate::syntax::Syntax;

#[derive(Clone, Copy, Debug, Hash)]
pub struct Use {
    pub symbol: Symbol,
    /// The first use.
    pub at: NodeId,
    /// Some use is inside a function.
    pub captured: bool,
    pub manner: Manner,
}

/// What a use says about a name that nothing declares. Of several uses, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Manner {
    Read,
    /// An assignment that makes a global.
    Created,
    /// The operand of `typeof`.
    Tested,
}

#[derive(Clone, Copy, Debug, Hash)]
pub struct Declared {
    pub symbol: Symbol,
    pub at: NodeId,
    pub how: How,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum How {
    Var,
    Let,
    Const,
    Function,
    /// A plain function in a sloppy block. Outside the block it becomes `Hoisted`.
    BlockFunction,
    /// Acts as a `var`, unless another declaration of the name is in the way.
    Hoisted,
    Parameter,
    /// A parameter that may be repeated.
    LooseParameter,
    /// A catch parameter that is a plain name, which a `var` may repeat.
    CatchName,
    Private,
}

/// A `break`, a `continue` or a label, on its way out to the statement that settles it.
#[derive(Clone, Copy, Debug, Hash)]
pub struct Jump {
    pub kind: JumpKind,
    pub label: Option<Symbol>,
    pub at: NodeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum JumpKind {
    Break,
    Continue,
    Label,
}

/// An early error, or a warning.
#[derive(Clone, Debug, Hash)]
pub struct Problem {
    pub at: NodeId,
    pub severity: Severity,
    pub message: Rc<str>,
}

#[derive(Default, Hash)]
pub struct Facts {
    pub uses: Vec<Use>,
    pub declared: Vec<Declared>,
    pub jumps: Vec<Jump>,
    pub problems: Vec<Problem>,
}

impl Facts {
    pub fn clear(&mut self) {
        self.uses.clear();
        self.declared.clear();
        self.jumps.clear();
        self.problems.clear();
    }

    /// Drops all but a few of the problems since `mark`, and never an error in favour of a warning.
    pub fn limit_problems(&mut self, mark: Mark) {
        if self.problems.len() > mark.problems + MAX_MESSAGES {
            self.problems[mark.problems..].order_by_key(|problem| problem.severity == Severity::Warning);
            self.problems.truncate(mark.problems + MAX_MESSAGES);
        }
    }

    /// The nodes that they are about.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        let names = self.uses.iter().map(|used| used.at).chain(self.declared.iter().map(|declared| declared.at));
        names.chain(self.jumps.iter().map(|jump| jump.at)).chain(self.problems.iter().map(|problem| problem.at))
    }
}

/// The attributes of a node, as evaluated under the inherited ones in `key`.
pub struct Lowered<T> {
    key: u32,
    pub value: Rc<T>,
    pub facts: Facts,
}

/// The heights of the stacks of facts.
#[derive(Clone, Copy)]
pub struct Mark {
    uses: usize,
    declared: usize,
    jumps: usize,
    problems: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Block,
    /// Where `var` ends up.
    Function,
}

#[derive(Default)]
pub struct Binder {
    pub names: Names,
    pub facts: Facts,
}

impl Binder {
    pub fn mark(&self) -> Mark {
        let Facts { uses, declared, jumps, problems } = &self.facts;
        Mark { uses: uses.len(), declared: declared.len(), jumps: jumps.len(), problems: problems.len() }
    }

    pub fn refer(&mut self, symbol: Symbol, at: NodeId, manner: Manner) -> Name {
        self.facts.uses.push(Use { symbol, at, captured: false, manner });
        self.names.name(symbol)
    }

    pub fn declare(&mut self, symbol: Symbol, at: NodeId, how: How) -> Name {
        self.facts.declared.push(Declared { symbol, at, how });
        self.names.name(symbol)
    }

    #[cold]
    pub fn problem(&mut self, at: NodeId, message: &str) {
        self.facts.problems.push(Problem { at, severity: Severity::Error, message: message.into() });
    }

    /// What `node` was lowered to before under the same `key`, with its facts told again.
    pub fn recall<T: 'static>(&mut self, node: Syntax, key: u32) -> Option<Rc<T>> {
        let lowered = node.attributes::<Lowered<T>>().filter(|lowered| lowered.key == key)?;
        self.facts.uses.extend_from_slice(&lowered.facts.uses);
        self.facts.declared.extend_from_slice(&lowered.facts.declared);
        self.facts.jumps.extend_from_slice(&lowered.facts.jumps);
        self.facts.problems.extend_from_slice(&lowered.facts.problems);
        Some(lowered.value.clone())
    }

    /// Stores on `node` what it was lowered to, with the facts since `mark`.
    pub fn remember<T: 'static>(&mut self, node: Syntax, key: u32, mark: Mark, value: Rc<T>) -> Rc<T> {
        self.merge_uses(mark);
        self.facts.limit_problems(mark);
        let facts = Facts {
            uses: self.facts.uses[mark.uses..].to_vec(),
            declared: self.facts.declared[mark.declared..].to_vec(),
            jumps: self.facts.jumps[mark.jumps..].to_vec(),
            problems: self.facts.problems[mark.problems..].to_vec(),
        };
        node.set_attributes(Rc::new(Lowered { key, value: value.clone(), facts }));
        value
    }

    /// Leaves one use of each name since `mark`.
    pub fn merge_uses(&mut self, mark: Mark) {
        let (mut seen, uses) = (self.names.notes(), &mut self.facts.uses);
        let mut kept = mark.uses;
        for index in mark.uses..uses.len() {
            let next = uses[index];
            if let Some(first) = seen.get(next.symbol).map(|first| &mut uses[first]) {
                first.captured |= next.captured;
                first.manner = first.manner.max(next.manner);
            } else {
                seen.set(next.symbol, kept);
                uses[kept] = next;
                kept += 1;
            }
        }
        uses.truncate(kept);
    }

    /// The names used since `mark` may turn out to be something other than variables.
    pub fn excuse_uses(&mut self, mark: Mark) {
        self.facts.uses[mark.uses..].iter_mut().for_each(|used| used.manner = Manner::Tested);
    }

    /// Takes out the jumps since `mark`.
    pub fn take_jumps(&mut self, mark: Mark, settles: impl Fn(&Jump) -> bool) -> Vec<Jump> {
        self.facts.jumps.extract_if(mark.jumps.., |jump| settles(jump)).collect()
    }

    /// Ends a scope that began at `mark`. Also gives the names of block functions that it keeps from being hoisted.
    pub fn close(&mut self, mark: Mark, extent: Extent) -> (Scope, Vec<Name>) {
        if self.facts.declared.len() == mark.declared {
            return Default::default();
        }
        let declared = self.facts.declared.split_off(mark.declared);
        let passes = |how| how == How::Hoisted || (how == How::Var && extent == Extent::Block);
        let mut slots = self.names.notes();
        // With each binding, the index of its first declaration.
        let (mut bindings, mut firsts) = (Vec::<Binding>::new(), Vec::new());
        let (mut clashes, mut unhoisted) = (Vec::new(), Vec::new());
        let own = declared.iter().enumerate().filter(|(_, next)| !passes(next.how));
        for (index, next) in own.chain(declared.iter().enumerate().filter(|(_, next)| passes(next.how))) {
            let Some(slot) = slots.get(next.symbol) else {
                if extent == Extent::Block && (passes(next.how) || next.how == How::BlockFunction) {
                    let how = if next.how == How::Var { How::Var } else { How::Hoisted };
                    self.facts.declared.push(Declared { how, ..*next });
                }
                if extent == Extent::Function || !passes(next.how) {
                    slots.set(next.symbol, bindings.len());
                    bindings.push(Binding { name: slots.name(next.symbol), kind: next.how.kind(), captured: false });
                    firsts.push(index);
                }
                continue;
            };
            match (declared[firsts[slot]].how, next.how, extent) {
                (How::CatchName, How::Var | How::Hoisted, _) => self.facts.declared.push(*next),
                (How::Var | How::Function | How::Hoisted, How::Hoisted, Extent::Function) => {}
                (_, How::Hoisted, _) => unhoisted.push(slots.name(next.symbol)),
                (How::Var, How::Function, Extent::Function) => bindings[slot].kind = BindingKind::Function,
                (How::Let | How::Const, ..) => clashes.push(declared[index.max(firsts[slot])]),
                (_, How::Var | How::Function | How::LooseParameter, Extent::Function) => {}
                (How::BlockFunction, How::BlockFunction, _) => {}
                _ => clashes.push(declared[index.max(firsts[slot])]),
            }
        }
        let bound = self.facts.uses.extract_if(mark.uses.., |used| slots.get(used.symbol).is_some());
        for used in bound {
            if let Some(slot) = slots.get(used.symbol) {
                bindings[slot].captured |= used.captured;
            }
        }
        self.report_clashes(clashes);
        (Scope { bindings }, unhoisted)
    }

    /// Rejects a block-scoped name declared since `inner` that repeats a parameter declared since `outer`.
    pub fn reject_shadowing(&mut self, outer: Mark, inner: Mark, extent: Extent) {
        let (parameters, body) = self.facts.declared[outer.declared..].split_at(inner.declared - outer.declared);
        let mut taken = self.names.notes();
        parameters.iter().for_each(|parameter| taken.set(parameter.symbol, 0));
        let is_lexical = |how| match how {
            How::Function => extent == Extent::Block,
            _ => matches!(how, How::Let | How::Const | How::BlockFunction),
        };
        let clashes = body.iter().filter(|next| is_lexical(next.how) && taken.get(next.symbol).is_some());
        let clashes = clashes.copied().collect();
        self.report_clashes(clashes);
    }

    fn report_clashes(&mut self, clashes: Vec<Declared>) {
        for Declared { symbol, at, how } in clashes.into_iter().take(MAX_MESSAGES) {
            let advice = match how {
                How::Let | How::Const | How::Var => "Pick another name, or assign to it without declaring it again.",
                _ => "Pick another name.",
            };
            self.problem(at, &format!("{} has already been declared. {advice}", quoted(&self.names.name(symbol))));
        }
    }

    /// Adds a binding that needs no declaration, if it is used since `mark` or is `required`.
    pub fn bind_implicit(&mut self, mark: Mark, scope: &mut Scope, symbol: Symbol, kind: BindingKind, required: bool) {
        let uses = self.facts.uses.extract_if(mark.uses.., |used| used.symbol == symbol);
        let captured = uses.map(|used| used.captured).reduce(|a, b| a | b);
        if captured.is_some() || required {
            scope.bindings.push(Binding { name: self.names.name(symbol), kind, captured: captured == Some(true) });
        }
    }

    /// Ends a function whose scopes are closed: what it still uses, it captures. Gives those names.
    pub fn capture(&mut self, mark: Mark) -> Rc<[Name]> {
        self.merge_uses(mark);
        let free = &mut self.facts.uses[mark.uses..];
        free.iter_mut().for_each(|used| used.captured = true);
        free.iter().map(|used| self.names.name(used.symbol)).collect()
    }
}

impl How {
    fn kind(self) -> BindingKind {
        match self {
            Self::Var | Self::Hoisted => BindingKind::Var,
            Self::Let | Self::CatchName => BindingKind::Let,
            Self::Const => BindingKind::Const,
            Self::Function | Self::BlockFunction => BindingKind::Function,
            Self::Parameter | Self::LooseParameter => BindingKind::Parameter,
            Self::Private => BindingKind::Private,
        }
    }
}

impl Function {
    /// A sloppy function with no name, parameters or body.
    pub(super) fn empty(id: NodeId, kind: FunctionKind) -> Self {
        Self {
            id,
            kind,
            name: None,
            strict: false,
            is_async: false,
            is_generator: false,
            parameters: Vec::new(),
            rest: None,
            scope: Scope::default(),
            body_scope: Scope::default(),
            body: Vec::new(),
            free: Rc::default(),
        }
    }
}
