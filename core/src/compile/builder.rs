//! The state of one function's compilation, and the writing of its instructions, labels and sites.

use std::hash::Hash;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::control::Enclosure;
use super::fuse::fuse;
use super::numbering::Numbering;
use super::scope::{OpenScope, Outer};
use super::{CompileError, Compiler, stretch};
use crate::bytecode::{
    Code, Entrance, FunctionId, Instruction, Loop, Milestone, Place, Role, Rule, ScopeInfo, Slot, Target,
};
use crate::context::Context;
use crate::history::SiteId;
use crate::lang::ir::{Function, NodeId};
use crate::store::{ErrorKind, Store};
use crate::value::{Atom, Value};

/// Until the function is finished, targets and handlers are indices into `Builder::labels`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub Target);

pub struct Builder<'a> {
    pub compiler: &'a mut Compiler,
    pub store: &'a mut Store,
    pub function: &'a Rc<Function>,
    pub outers: &'a [Outer],
    pub id: FunctionId,
    pub hidden: bool,
    pub numbering: Numbering,
    pub entrance: Entrance,
    pub slots: usize,
    /// The slot with this frame's own object, in a generator or an async function.
    pub coroutine: Slot,
    pub instructions: Vec<Instruction>,
    pub places: Vec<Place>,
    pub milestones: Vec<(Target, Milestone)>,
    pub labels: Vec<Target>,
    pub loops: Vec<Loop>,
    pub scopes: Vec<ScopeInfo>,
    pub children: Vec<Rc<Code>>,
    pub open_scopes: Vec<OpenScope>,
    pub enclosures: Vec<Enclosure>,
    /// Where the next instruction stands.
    pub node: NodeId,
    pub handler: Option<Label>,
    pub innermost_loop: Option<u16>,
    /// Where the innermost optional chain goes with one operand to drop, and with two.
    pub chain_exits: Option<[Label; 2]>,
    /// How often each link has been asked for.
    pub repeats: FxHashMap<u64, u32>,
}

pub fn link_of(parts: impl Hash) -> u64 {
    let mut context = Context::default();
    parts.hash(&mut context);
    context.0
}

impl Builder<'_> {
    /// Tells apart links that are made of the same parts, by their order.
    pub fn unique(&mut self, link: u64) -> u64 {
        let repeats = self.repeats.entry(link).or_default();
        *repeats += 1;
        Context(link).child((*repeats).into()).0
    }

    pub fn loop_link(&self) -> u64 {
        self.innermost_loop.map_or(0, |index| self.loops[usize::from(index)].link)
    }

    pub fn emit(&mut self, instruction: Instruction) -> SiteId {
        self.emit_as(instruction, Role::None)
    }

    pub fn emit_all<const N: usize>(&mut self, instructions: [Instruction; N]) {
        for instruction in instructions {
            self.emit(instruction);
        }
    }

    fn emit_as(&mut self, mut instruction: Instruction, role: Role) -> SiteId {
        use Instruction::*;
        let (mut site, mut link, mut dice) = (SiteId::default(), 0, 0);
        if !self.hidden && !instruction.is_plain() {
            let operation = (std::mem::discriminant(&instruction), role);
            link = self.unique(link_of((self.function.id, self.function.kind, self.loop_link(), self.node, operation)));
            site = self.compiler.site(link, self.id);
            dice = match instruction {
                Step(_) | Mark(_) => 0,
                Call(_, text) | CallSpread(text) | Construct(_, text) | ConstructSpread(text) => {
                    self.unique(link_of(self.store.units(text))) as u32
                }
                GetField(key) | GetMethod(key) | SetField(key) => {
                    self.unique(link_of((operation, self.store.key_text(key)))) as u32
                }
                CallHook(hook, _) => self.unique(link_of((operation, hook))) as u32,
                _ => self.unique(link_of(operation)) as u32,
            };
        }
        if let Step(own) | Mark(own) | Return(own) | Resumed(own, _) = &mut instruction {
            *own = site;
        }
        let scope = self.open_scopes.last().map_or(0, |scope| scope.index);
        let (node, innermost_loop, handler) = (self.node, self.innermost_loop, self.handler.map(|label| label.0));
        let rule = instruction.meaning().0.filter(|_| !self.hidden);
        self.places.push(Place { node, site, link, dice, role, rule, innermost_loop, scope, handler });
        self.instructions.push(instruction);
        site
    }

    /// Says which rule the last instruction applies where it stands, or that it is bookkeeping there.
    pub fn serves(&mut self, rule: impl Into<Option<Rule>>) {
        if let Some(place) = self.places.last_mut().filter(|_| !self.hidden) {
            place.rule = rule.into();
        }
    }

    pub fn reach(&mut self, milestone: Milestone) {
        if !self.hidden {
            self.milestones.push((self.here(), milestone));
        }
    }

    /// Runs `write` with its instructions standing at a node.
    pub fn at<T>(&mut self, node: NodeId, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.node, node);
        let result = write(self);
        self.node = outer;
        result
    }

    /// A `Step` for a statement or a test, and a `Mark` for anything else.
    pub fn boundary(&mut self, role: Role) {
        let is_stop = matches!(role, Role::Statement | Role::Test);
        if !self.hidden {
            let instruction = if is_stop { Instruction::Step } else { Instruction::Mark };
            self.emit_as(instruction(SiteId::default()), role);
        }
    }

    pub fn here(&self) -> Target {
        self.instructions.len() as Target
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(0);
        Label(self.labels.len() as Target - 1)
    }

    pub fn bind(&mut self, label: Label) {
        self.labels[label.0 as usize] = self.here();
    }

    /// Emits a jump to a new label.
    pub fn jump(&mut self, jump: impl FnOnce(Target) -> Instruction) -> Label {
        let label = self.label();
        self.emit(jump(label.0));
        label
    }

    pub fn constant(&mut self, value: Value) {
        self.emit(Instruction::Constant(value.into()));
    }

    pub fn text(&mut self, text: &[u16]) {
        let atom = self.store.intern(text);
        self.constant(Value::string(atom));
    }

    pub fn atom(&mut self, text: &str) -> Atom {
        self.store.atom(text)
    }

    /// Code that throws when it is reached.
    pub fn fail(&mut self, kind: ErrorKind, message: &str) {
        let message = self.atom(message);
        self.emit(Instruction::Fail(kind, message));
    }

    /// Gives up on the whole program.
    pub fn refuse(&mut self, message: String) {
        self.compiler.error.get_or_insert(CompileError { node: self.node, message });
    }

    /// A count of slots, scopes or loops, which instructions keep in 16 bits.
    pub fn narrow(&mut self, count: usize) -> u16 {
        u16::try_from(count).ok().filter(|&count| count < 60_000).unwrap_or_else(|| {
            self.refuse("This function is past the limit of 60,000 variables or loops.".into());
            0
        })
    }

    /// A new slot, which the same node and purpose get again in the next version.
    pub fn slot(&mut self, purpose: &str) -> Slot {
        let number = self.numbering.number(None, link_of((self.node, purpose)));
        let slot = self.narrow(usize::from(self.entrance.filled) + number as usize);
        self.slots = self.slots.max(usize::from(slot) + 1);
        slot
    }

    pub fn finish(mut self) -> (Code, Numbering) {
        for (instruction, place) in self.instructions.iter_mut().zip(&mut self.places) {
            for target in instruction.target_mut().into_iter().chain(&mut place.handler) {
                *target = self.labels[*target as usize];
            }
            if let Instruction::Suspend { slots, .. } = instruction {
                *slots = self.slots as u16;
            }
        }
        let sites = (0..).zip(&self.places).filter(|(_, place)| place.site != SiteId::default());
        let mut code = Code {
            id: self.id,
            node: self.function.id,
            kind: self.function.kind,
            function: self.function.clone(),
            milestones: self.milestones.into(),
            strict: self.function.strict,
            hidden: self.hidden,
            entrance: self.entrance,
            slots: self.slots,
            sites: sites.map(|(at, place)| (place.site, at)).collect(),
            stretches: FxHashMap::default(),
            fused: fuse(&self.instructions),
            instructions: self.instructions.into(),
            places: self.places.into(),
            loops: self.loops.into(),
            scopes: self.scopes.into(),
            children: self.children.into(),
        };
        if !code.hidden {
            code.stretches = stretch::find_all(&code);
        }
        (code, self.numbering)
    }
}
