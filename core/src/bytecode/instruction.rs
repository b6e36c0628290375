//! The instructions of the stack machine. `[a b → c]` shows what one takes from the operand stack and leaves there.
//!
//! Operands mean the same in every version of a program, so code that hashes alike behaves alike. An instruction calls
//! guest code at most once, as its last act; one that needs more calls a [`Hook`].

use super::Hook;
use super::closure::Head;
use super::coroutine::State;
use crate::history::SiteId;
use crate::lang::ir::{BinaryOperator, LogicalOperator, MethodKind, UnaryOperator};
use crate::store::{ErrorKind, Key, Kind, TemplateId};
use crate::value::{Atom, Location, Value};

/// An index into a frame: the function, `this`, the parameters, and then the other variables.
pub type Slot = u16;
/// The index of an instruction.
pub type Target = u32;

/// A value in two halves, so that instructions need no padding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Literal(u32, u32);

impl From<Value> for Literal {
    fn from(value: Value) -> Literal {
        Literal(value.tag(), value.payload())
    }
}

impl Literal {
    #[inline(always)]
    pub fn value(self) -> Value {
        Value::tagged(self.0, self.1)
    }
}

/// A captured variable: start at the scope or function in `slot`, go `hops` scopes outwards, and take `index`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scoped {
    pub slot: Slot,
    pub hops: u16,
    pub index: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    /// A stop on the timeline. The operand stack is empty, so a replay can start or end here.
    Step(SiteId),
    /// Like `Step`, but no stop.
    Mark(SiteId),
    /// Counts a turn of the loop whose counter is in the slot.
    Turn(Slot),
    /// The program has run to its end.
    End,

    /// `[→ value]`
    Constant(Literal),
    /// `[a →]`
    Pop,
    /// Copies the operand that has this many above it to the top.
    Pick(u8),
    /// Moves the operand that has this many above it to the top.
    Lift(u8),
    /// Moves the top operand below this many.
    Bury(u8),
    /// `[… value → value]`
    DropOperands,

    /// `[→ value]`
    GetLocal(Slot),
    /// `[value →]`
    SetLocal(Slot),
    /// `[value → value]` Throws if the variable of this name has no value yet.
    CheckInitialised(Atom),
    /// `[→ value]` Throws if it has no value yet, unless the name is empty.
    GetScoped(Scoped, Atom),
    /// `[value →]` Throws if it has no value yet, unless the name is empty.
    SetScoped(Scoped, Atom),
    /// `[→ scope]` Makes a scope with room for `size` slots, inside the scope or function in `parent`.
    NewScope { parent: Option<Slot>, size: u16 },
    /// `[scope → scope]` Gives the next turn of a loop its own copy of the loop's variables.
    CopyScope { size: u16 },
    /// `[→ value]` Reads a top-level `let`, `const` or `class`.
    GetLexical(Location, Atom),
    /// `[value →]` Throws if it has no value yet, unless the name is empty.
    SetLexical(Location, Atom),
    /// `[→ value]` Reads a property of the global object. With `probe`, as for `typeof`, a missing one is no error.
    GetGlobal { cell: Location, name: Atom, probe: bool },
    /// `[value →]`
    SetGlobal(Location, Atom),
    /// Gives the global object a top-level `var`, unless it has that property.
    DeclareGlobal(Atom),
    /// `[function →]` Gives the global object a top-level function.
    DefineGlobal(Atom),
    /// `[→ value]` Reads a constant of the library, which needs no record.
    GetLibrary(Location),

    /// `[a b → result]`
    Binary(BinaryOperator),
    /// `[a → result]`
    Unary(UnaryOperator),
    /// `[a → number]` Converts to a number or a big integer and adds 1, -1 or 0.
    Increment(i8),
    /// `[a → string]`
    ToText,
    /// `[a → key]`
    ToKey,

    /// Goes on at the target.
    Jump(Target),
    /// `[test →]` Jumps if the test's truth is this.
    JumpIf(bool, Target),
    /// `[a → a]` and jumps if `a` decides the operator, or else `[a →]`.
    ShortCircuit(LogicalOperator, Target),
    /// `[a → a]` Jumps if it is `null` or `undefined`.
    JumpIfNullish(Target),
    /// `[a → a]` and jumps unless it is `undefined`, or else `[a →]`.
    JumpIfDefined(Target),
    /// `[a →]` and jumps if it is the end of an iteration, or else `[a → a]`.
    JumpIfDone(Target),

    /// `[object → value]`
    GetField(Key),
    /// `[object → method object]`
    GetMethod(Key),
    /// `[object value → value]`
    SetField(Key),
    /// `[object key → value]`
    GetElement,
    /// `[object key value → value]`
    SetElement,
    /// `[object key → deleted]`
    Delete,
    /// `[object name → value]`
    GetPrivate,
    /// `[object name value → value]`
    SetPrivate,
    /// `[name object → has]`
    HasPrivate,
    /// `[this function key → value]` Looks above the function's home object.
    GetSuper,
    /// `[this function key value → value]`
    SetSuper,

    /// `[values… → object]` One value for each key of the template.
    NewObject(TemplateId),
    /// `[elements… → array]`
    NewArray(u32),
    /// `[array value → array]`
    Append,
    /// `[object key value → object]` Defines an ordinary or private property, whatever setters there are.
    Define,
    /// `[object key function → object]`
    DefineMethod { kind: MethodKind, enumerable: bool },
    /// `[object prototype → object]`
    SetPrototype,
    /// `[→ function]` Captures the scope in the slot, or that of the function there; none if it is `Slot::MAX`.
    Closure { head: Head, name: Atom, length: u8, scope: Slot },
    /// `[key function → key function]` Names a function after a computed key.
    NameFunction(MethodKind),
    /// `[function home → function]`
    SetHome,
    /// `[parent? constructor → class prototype]`
    MakeClass { derived: bool },
    /// `[function class →]` Gives a class the function that defines its instances' fields.
    SetFields,
    /// `[→ name]`
    NewPrivateName(Atom),

    /// `[function this arguments… → result]` The atom is the callee's text.
    Call(u32, Atom),
    /// `[function this array → result]`
    CallSpread(Atom),
    /// `[constructor newTarget arguments… → object]`
    Construct(u32, Atom),
    /// `[constructor newTarget array → object]`
    ConstructSpread(Atom),
    /// `[arguments… → result]`
    CallHook(Hook, u8),
    /// `[class this → undefined]` Defines the class's fields on a new instance.
    CallFields,
    /// `[class → parent]`
    ParentClass,
    /// `[this →]` Throws if `super()` has been called before.
    CheckUnbound,
    /// `[value this → object]` What a derived constructor returns.
    DerivedResult,
    /// `[value →]` A stop on the timeline, after which the frame is gone.
    Return(SiteId),

    /// `[value →]`
    Throw,
    /// Throws an error with this message.
    Fail(ErrorKind, Atom),
    /// `[→ value site]` What was thrown, and where, at the start of a handler.
    Caught,
    /// `[value site →]` Throws it on.
    Rethrow,

    /// `[value → iteration]` An array with the standard iterator stands for its own iteration.
    Iterate(Atom),
    /// `[iteration turn → value]` Gives the end of the iteration when there is no more.
    Next,
    /// `[iteration → undefined]`
    Close { threw: bool },
    /// `[value → array]` The first values for an array pattern, and then the rest as an array if that is wanted.
    Take { count: u32, rest: bool, description: Atom },
    /// `[array value → array]`
    Spread(Atom),
    /// `[value → value]` Throws unless an object pattern can take it apart. The atoms are the first key and its text.
    CheckDestructurable(Atom, Atom),

    /// `[→ frame]` Makes the object that holds this frame while it is suspended.
    NewCoroutine(Kind),
    /// `[value →]` Saves this many slots and the operands in the object in slot `frame`, and returns the value.
    Suspend { state: State, frame: Slot, slots: u16, resume: SiteId },
    /// `[value how → value]` Goes on, throws the value, or jumps to return it.
    Resumed(SiteId, Target),

    // The rest stand for common sequences, in `Code::fused` alone. Each takes the place of the first instruction of its
    // sequence and skips the others, which stay for jumps to land on and for when the quick case does not apply.
    /// `GetLocal, GetLocal`
    TwoLocals(Slot, Slot),
    /// `GetLocal, GetLocal, Binary`
    BinaryOfLocals(BinaryOperator, Slot, Slot),
    /// `GetLocal, Constant, Binary`
    BinaryOfLocalAndConstant(BinaryOperator, Slot, Literal),
    /// `GetLocal, Binary`
    BinaryWithLocal(BinaryOperator, Slot),
    /// `Constant, Binary`
    BinaryWithConstant(BinaryOperator, Literal),
    /// `Binary, JumpIf(false)`
    Test(BinaryOperator, Target),
    /// `GetLocal, GetLocal, Binary, JumpIf(false)`
    TestLocals(BinaryOperator, Slot, Slot, Target),
    /// `GetLocal, Constant, Binary, JumpIf(false)`, which reads the target from the last of them.
    TestLocalAndConstant(BinaryOperator, Slot, Literal),
    /// `GetLocal, Increment, SetLocal` on one slot.
    IncrementLocal(Slot, i8),
    /// `GetLocal, GetField`
    FieldOfLocal(Slot, Key),
    /// `GetLocal, GetElement`
    ElementAtLocal(Slot),
    /// `SetField, Pop`
    StoreField(Key),
    /// `SetElement, Pop`
    StoreElement,
    /// A `Jump` to a `Turn`.
    NextTurn(Slot, Target),
}

impl Instruction {
    pub fn target_mut(&mut self) -> Option<&mut Target> {
        use Instruction::*;
        match self {
            Jump(target)
            | JumpIf(_, target)
            | ShortCircuit(_, target)
            | JumpIfNullish(target)
            | JumpIfDefined(target)
            | JumpIfDone(target)
            | Resumed(_, target) => Some(target),
            _ => None,
        }
    }

    /// Whether the next instruction can follow it.
    pub fn falls_through(self) -> bool {
        use Instruction::*;
        !matches!(self, Jump(_) | Return(_) | Throw | Rethrow | Fail(..) | Suspend { .. } | End)
    }

    /// Whether it can neither throw nor make anything, nor appear in the log by its site. Any other has a site.
    pub fn is_plain(mut self) -> bool {
        use Instruction::*;
        matches!(self, Turn(_) | End | Constant(_) | Pop | Pick(_) | Lift(_) | Bury(_) | GetLocal(_) | SetLocal(_))
            || matches!(self, GetLibrary(_) | Caught | DropOperands)
            || (self.target_mut().is_some() && !matches!(self, Resumed(..)))
    }

    /// The slots that it reads or writes, as bit `slot % 64`.
    pub fn slots(self) -> u64 {
        use Instruction::*;
        match self {
            Turn(slot) | GetLocal(slot) | SetLocal(slot) | NewScope { parent: Some(slot), .. } => 1 << (slot % 64),
            GetScoped(variable, _) | SetScoped(variable, _) => 1 << (variable.slot % 64),
            Closure { scope, .. } if scope != Slot::MAX => 1 << (scope % 64),
            NewCoroutine(_) => 1,
            Suspend { .. } => u64::MAX,
            _ => 0,
        }
    }
}
