//! What each instruction means to a learner: the rule that it applies, and how it is undone.
//!
//! The statements are in the notation of K. `⟨…⟩k` is what remains to do, and `a ⇒ b` rewrites `a` to `b`.

use super::coroutine::State;
use super::{Hook, Instruction};

macro_rules! rules {
    ($($group:literal { $($rule:ident $name:literal: $statement:literal, $words:literal;)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Rule { $($($rule,)*)* }

        impl Rule {
            /// In the order of the variants.
            pub const ALL: &[RuleText] = &[
                $($(RuleText { rule: Rule::$rule, name: $name, group: $group, statement: $statement, words: $words },)*)*
            ];
        }
    };
}

#[derive(Clone, Copy, Debug)]
pub struct RuleText {
    pub rule: Rule,
    /// Goes into links, so it must never change.
    pub name: &'static str,
    pub group: &'static str,
    pub statement: &'static str,
    pub words: &'static str,
}

rules! {
    "imperative" {
        Declare "declare": "⟨let X = V ⇒ ·⟩k ⟨· ⇒ X ↦ L⟩env ⟨· ⇒ L ↦ V⟩store", "A name gets a new location, which holds its first value.";
        Lookup "lookup": "⟨X ⇒ V⟩k ⟨X ↦ L⟩env ⟨L ↦ V⟩store", "A name is replaced by the value at its location.";
        Assign "assign": "⟨X = V ⇒ V⟩k ⟨X ↦ L⟩env ⟨L ↦ (_ ⇒ V)⟩store", "The location of a name gets another value.";
        Operator "operator": "⟨V₁ op V₂ ⇒ V⟩k", "An operator whose operands are values is replaced by its result.";
        Logical "logical": "⟨V && E ⇒ V or E⟩k", "The left value of &&, || or ?? either is the result or gives way to the right side.";
        IfTrue "ifTrue": "⟨if (true) S₁ else S₂ ⇒ S₁⟩k", "A test that holds chooses the first branch.";
        IfFalse "ifFalse": "⟨if (false) S₁ else S₂ ⇒ S₂⟩k", "A test that fails chooses the other branch, if there is one.";
        While "while": "⟨while (V) S ⇒ S ↷ while (E) S, or · if V is false⟩k", "The test of a loop, of any kind, either starts another turn or ends the loop.";
        Break "break": "⟨break ↷ … ↷ loop ⇒ ·⟩k", "break drops the rest of a loop, and continue the rest of its turn.";
        Throw "throw": "⟨throw V ↷ … ↷ catch (X) S ⇒ V ↷ catch (X) S⟩k", "An exception drops all that remains to do, up to the nearest handler.";
        Catch "catch": "⟨V ↷ catch (X) S ⇒ let X = V ↷ S⟩k", "A handler takes the exception, and the program goes on there.";
    }
    "functions" {
        CreateClosure "createClosure": "⟨X => E ⇒ closure(X => E, ρ)⟩k ⟨ρ⟩env", "A function becomes a value that remembers the locations of the names it uses.";
        Application "application": "⟨closure(X => S, ρ)(V) ↷ K ⇒ S⟩k ⟨ρ′ ⇒ ρ[X ↦ L]⟩env ⟨· ⇒ (K, ρ′)⟩callStack", "A call puts the caller aside, and runs the body with new locations for the parameters.";
        BuiltIn "builtIn": "⟨F(V) ⇒ V′⟩k", "A function of the standard library does its work in one go, except where it calls back.";
        Return "return": "⟨return V ↷ _ ⇒ V ↷ K⟩k ⟨_ ⇒ ρ⟩env ⟨(K, ρ) ⇒ ·⟩callStack", "The value takes the place of the call, and the caller goes on.";
    }
    "objects" {
        CreateObject "createObject": "⟨{ F: V } ⇒ O⟩k ⟨· ⇒ O ↦ { F: V }⟩store", "A literal makes a new object or array in the store.";
        CreateClass "createClass": "⟨class C extends P { … } ⇒ O⟩k ⟨· ⇒ C ↦ extends P⟩classes", "A class is made and linked to the class that it extends.";
        New "new": "⟨new C(V) ⇒ constructor of C⟩k ⟨· ⇒ this ↦ L⟩env ⟨· ⇒ O ↦ C {}⟩store", "A constructor starts. The class that extends no other makes the empty object.";
        GetField "getField": "⟨O.F ⇒ V⟩k ⟨O ↦ { F: V }⟩store", "A field, an element or a method is looked up in the object, and then in its classes.";
        SetField "setField": "⟨O.F = V ⇒ V⟩k ⟨O ↦ { F: (_ ⇒ V) }⟩store", "A field or an element of an object gets a value.";
        DeleteField "deleteField": "⟨delete O.F ⇒ true⟩k ⟨O ↦ { (F: _) ⇒ · }⟩store", "An object loses a field.";
    }
    "async" {
        Yield "yield": "⟨yield V ↷ K′ ⇒ V ↷ K⟩k ⟨(K, ρ) ⇒ ·⟩callStack ⟨G ↦ (_ ⇒ K′)⟩store", "A generator keeps its frame in the store and hands a value to its caller.";
        Await "await": "⟨await P ↷ K′ ⇒ K⟩k ⟨(K, ρ) ⇒ ·⟩callStack ⟨A ↦ (_ ⇒ K′)⟩store", "An async call keeps its frame in the store until the promise settles.";
        Resume "resume": "⟨K ⇒ V ↷ K′⟩k ⟨· ⇒ (K, ρ)⟩callStack ⟨G ↦ K′⟩store", "A kept frame returns to the stack and goes on where it stopped.";
        Settle "settle": "⟨return V⟩k ⟨P ↦ (pending ⇒ V)⟩store", "The end of an async call resolves or rejects its promise.";
        RunJob "runJob": "⟨· ⇒ F(V)⟩k", "With nothing else to do, the event loop calls the next microtask or timer.";
    }
    "threads" {
        Spawn "spawn": "⟨spawn(F) ⇒ T⟩k ⟨· ⇒ ⟨F()⟩T⟩threads", "A new thread starts, sharing the store.";
        Join "join": "⟨join(T) ⇒ V⟩k ⟨T⟩ended", "A thread goes on once the thread that it waits for has ended.";
        Acquire "acquire": "⟨acquire(V) ⇒ ·⟩k ⟨· ⇒ V⟩holds ⟨· ⇒ V⟩busy", "A thread takes a lock that no other thread holds.";
        Release "release": "⟨release(V) ⇒ ·⟩k ⟨V ⇒ ·⟩holds ⟨V ⇒ ·⟩busy", "A thread gives a lock back.";
    }
}

impl Rule {
    pub fn text(self) -> &'static RuleText {
        &Rule::ALL[self as usize]
    }
}

/// What going back over an instruction takes from the history.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inverse {
    /// It changes only operands, which no step shows.
    Nothing,
    /// Pop the label stack, which says where control was.
    PopLabel,
    /// Pop the value stack, and put the old value back.
    Restore,
    /// The object that it made is out of reach again.
    Unmake,
    /// Undo the callee from its end, or the writes of the built-in, and pop the call's label.
    Uncall,
    /// Pop the label, and open the frame again.
    Reenter,
}

impl Instruction {
    /// With no rule it is bookkeeping, unless the compiler says what it serves where it stands: the same instruction
    /// reads a variable and a temporary.
    pub fn meaning(self) -> (Option<Rule>, Inverse) {
        use Instruction::*;
        use Inverse::*;
        match self {
            Step(_) | Mark(_) | Resumed(..) | Caught => (None, PopLabel),
            End | Constant(_) | Pop | Pick(_) | Lift(_) | Bury(_) | DropOperands | ToText | ToKey | Increment(0) => {
                (None, Nothing)
            }
            GetLocal(_) | CheckInitialised(_) | GetScoped(..) | GetLexical(..) | GetGlobal { .. } | GetLibrary(_) => {
                (None, Nothing)
            }
            Jump(_) | JumpIf(..) | JumpIfNullish(_) | JumpIfDefined(_) | JumpIfDone(_) => (None, Nothing),
            ParentClass | CheckUnbound | DerivedResult | CheckDestructurable(..) | Fail(..) | Rethrow => {
                (None, Nothing)
            }
            Turn(_) | SetLocal(_) | SetScoped(..) | SetLexical(..) | SetGlobal(..) | DeclareGlobal(_)
            | DefineGlobal(_) => (None, Restore),
            Append | DefineMethod { .. } | SetPrototype | NameFunction(_) | SetHome | SetFields => (None, Restore),
            NewScope { .. } | CopyScope { .. } | NewPrivateName(_) | NewCoroutine(_) => (None, Unmake),
            Binary(_) | Unary(_) | Increment(_) | HasPrivate => (Some(Rule::Operator), Nothing),
            ShortCircuit(..) => (Some(Rule::Logical), Nothing),
            GetField(_) | GetMethod(_) | GetElement | GetPrivate | GetSuper => (Some(Rule::GetField), Nothing),
            SetField(_) | SetElement | SetPrivate | SetSuper | Define => (Some(Rule::SetField), Restore),
            Delete => (Some(Rule::DeleteField), Restore),
            NewObject(_) | NewArray(_) | CallHook(Hook::RegExpLiteral, _) => (Some(Rule::CreateObject), Unmake),
            Closure { .. } => (Some(Rule::CreateClosure), Unmake),
            MakeClass { .. } => (Some(Rule::CreateClass), Restore),
            Call(..) | CallSpread(_) => (Some(Rule::Application), Uncall),
            Construct(..) | ConstructSpread(_) => (Some(Rule::New), Uncall),
            CallHook(Hook::AsyncReturn | Hook::AsyncThrow, _) => (Some(Rule::Settle), Uncall),
            CallHook(..) | CallFields | Iterate(_) | Next | Close { .. } | Take { .. } | Spread(_) => (None, Uncall),
            Return(_) => (Some(Rule::Return), Reenter),
            Throw => (Some(Rule::Throw), Reenter),
            Suspend { state: State::Start, .. } => (Some(Rule::Return), Reenter),
            Suspend { state: State::Awaiting, .. } => (Some(Rule::Await), Reenter),
            Suspend { .. } => (Some(Rule::Yield), Reenter),
            // A fused instruction is never looked at; its parts are.
            TwoLocals(..)
            | BinaryOfLocals(..)
            | BinaryOfLocalAndConstant(..)
            | BinaryWithLocal(..)
            | BinaryWithConstant(..)
            | Test(..)
            | TestLocals(..)
            | TestLocalAndConstant(..)
            | IncrementLocal(..)
            | FieldOfLocal(..)
            | ElementAtLocal(_)
            | StoreField(_)
            | StoreElement
            | NextTurn(..) => (None, Nothing),
        }
    }
}
