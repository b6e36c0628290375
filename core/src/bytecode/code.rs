//! One compiled function, with the tables that reuse and the views need beside its instructions.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{FunctionId, Instruction, Rule, Slot, Target};
use crate::history::SiteId;
use crate::lang::ir::{BindingKind, Function, FunctionKind, Name, NodeId};
use crate::value::Location;

#[derive(Debug)]
pub struct Code {
    pub id: FunctionId,
    pub node: NodeId,
    pub kind: FunctionKind,
    pub function: Rc<Function>,
    pub strict: bool,
    /// It has no steps and its frames are not in the log: it is the prelude's, or a default constructor.
    pub hidden: bool,
    pub entrance: Entrance,
    pub slots: usize,
    pub instructions: Box<[Instruction]>,
    /// The same with common sequences fused, for when nobody watches single instructions.
    pub fused: Box<[Instruction]>,
    /// One for each instruction.
    pub places: Box<[Place]>,
    /// In order: what has been reached when control arrives at an instruction.
    pub milestones: Box<[(Target, Milestone)]>,
    pub loops: Box<[Loop]>,
    pub scopes: Box<[ScopeInfo]>,
    /// The instruction at each site.
    pub sites: FxHashMap<SiteId, Target>,
    /// For each `Step`, `Mark` and `Resumed`, and for the first instruction of each handler.
    pub stretches: FxHashMap<Target, Stretch>,
    /// The functions written directly inside it.
    pub children: Box<[Rc<Code>]>,
}

/// What a call puts in the frame. Slot 0 is the function, 1 is `this`, and the parameters follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Entrance {
    pub this: ThisMode,
    pub parameters: u16,
    pub rest: Option<Slot>,
    pub arguments: Option<Slot>,
    pub new_target: Option<Slot>,
    /// The number of slots that all these take.
    pub filled: u16,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ThisMode {
    /// Slot 1 starts absent.
    #[default]
    Unused,
    Strict,
    /// A primitive is boxed, and nothing becomes the global object.
    Sloppy,
}

/// Where an instruction stands.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub node: NodeId,
    /// The default for a plain instruction and in hidden code.
    pub site: SiteId,
    /// The site's link in a context. Unlike a `SiteId`, it does not depend on what was compiled before.
    pub link: u64,
    /// The site's link in the context of `Math.random()`, which depends on the text alone and not on node ids.
    pub dice: u32,
    pub role: Role,
    /// `None` for bookkeeping. `IfTrue` stands for `IfFalse` too, and `Application` for `BuiltIn`.
    pub rule: Option<Rule>,
    pub innermost_loop: Option<u16>,
    pub scope: u32,
    pub handler: Option<Target>,
}

/// How far a statement has got, in terms of its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Milestone {
    /// The top operand is this expression's value.
    Value(NodeId),
    /// The top operand is the old value of the target of a `+=` or a `++`.
    Fetched { target: NodeId, whole: NodeId },
    /// The top operand is its new value.
    Computed { target: NodeId, whole: NodeId },
    /// One declarator of several is done.
    Declared { target: NodeId, next: NodeId },
}

/// What a `Step` or a `Mark` stands before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// Any other instruction.
    None,
    Statement,
    /// A loop's test, or its fetching of the next value.
    Test,
    Entry,
    LoopStart,
    Update,
    LoopEnd,
    /// The start of a `catch`, or either end of a `finally`.
    Handler,
    /// The end of the function's body, or of the program's.
    Exit,
}

#[derive(Clone, Copy, Debug)]
pub struct Loop {
    pub node: NodeId,
    /// Holds the number of the current turn, from 1.
    pub counter: Slot,
    pub parent: Option<u16>,
    /// Covers the enclosing loops too, and is the same in every version that has them.
    pub link: u64,
}

/// The instructions that can run from one `Step`, `Mark`, `Resumed` or handler before the next `Step` or `Mark`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// Equal in two versions only if they do the same. It leaves out which boundaries come next, so that inserting a
    /// statement does not count as editing the one before it.
    pub fingerprint: u64,
    /// As in [`Instruction::slots`].
    pub slots: u64,
    /// The boundaries that can come next, in an order that the fingerprint fixes.
    pub successors: Vec<SiteId>,
}

#[derive(Clone, Debug)]
pub struct ScopeInfo {
    pub parent: Option<u32>,
    pub variables: Vec<Variable>,
    pub heap: Option<HeapScope>,
    /// It is a class's own, and holds only its name and its private names.
    pub is_of_class: bool,
}

/// The object that holds a scope's captured variables.
#[derive(Clone, Copy, Debug)]
pub struct HeapScope {
    pub slot: Slot,
    /// The instruction that makes it, whose site is also in the object's head cell.
    pub site: SiteId,
    pub size: u16,
}

#[derive(Clone, Debug)]
pub struct Variable {
    /// The compiler's own begin with `<`.
    pub name: Name,
    pub kind: BindingKind,
    pub storage: Storage,
    /// From which instruction on it has a value. Before that a slot may still hold that of an earlier turn.
    pub initialised_at: Option<Target>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Local(Slot),
    /// A slot of the scope's object.
    Captured(u16),
    /// A top-level `let`, `const` or `class`.
    Lexical(Location),
    /// A property of the global object.
    Global(Location),
    /// A loop's variable while the thing to loop over is worked out: any use is an error.
    Unusable,
}

impl Code {
    pub fn place_of(&self, site: SiteId) -> Option<&Place> {
        self.sites.get(&site).map(|&at| &self.places[at as usize])
    }

    /// The loops around an instruction, innermost first.
    #[inline]
    pub fn loops_around(&self, place: &Place) -> impl Iterator<Item = &Loop> {
        let get = |index: Option<u16>| index.map(|index| &self.loops[usize::from(index)]);
        std::iter::successors(get(place.innermost_loop), move |inner| get(inner.parent))
    }

    /// The scopes around an instruction, innermost first.
    pub fn scopes_around(&self, place: &Place) -> impl Iterator<Item = &ScopeInfo> {
        std::iter::successors(self.scopes.get(place.scope as usize), |inner| Some(&self.scopes[inner.parent? as usize]))
    }

    /// What an exception at an instruction runs in this frame.
    pub fn handler_stretch(&self, at: Target) -> Option<&Stretch> {
        self.stretches.get(&self.places[at as usize].handler?)
    }
}
