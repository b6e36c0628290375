//! What every language lowers to, and all that the compiler knows of a program.
//!
//! The IR holds no text offsets: a node carries the id of the syntax node that it came from. A function whose text did
//! not change is the same `Rc` from one version to the next, which is how the compiler knows to leave it alone.
//!
//! Names are not resolved here, but each [`Scope`] lists what it declares and what closures capture. The implicit
//! bindings [`THIS`], [`NEW_TARGET`], [`CALLEE`] and `arguments`, and private names (`#x`), follow the same rules as
//! variables.

use std::rc::Rc;

use num_bigint::BigInt;

pub use crate::syntax::NodeId;

pub type Name = Rc<str>;
/// A string value, in UTF-16 units.
pub type Text = Rc<[u16]>;

/// The binding behind `this`, `super.x` and `super()`.
pub const THIS: &str = "this";
/// The binding behind `new.target` and `super()`.
pub const NEW_TARGET: &str = "new.target";
/// The running function, through which `super.x` and `super()` find their class.
pub const CALLEE: &str = "<callee>";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scope {
    /// In order of declaration, each name once.
    pub bindings: Vec<Binding>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Binding {
    pub name: Name,
    pub kind: BindingKind,
    /// A nested function (field initialisers and static blocks included) refers to it.
    pub captured: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BindingKind {
    Var,
    /// Also a class declaration and a catch parameter.
    Let,
    /// Also a class's own name inside the class.
    Const,
    /// A function declaration, which is initialised when its scope is entered.
    Function,
    Parameter,
    /// The name of a function expression, inside that function.
    OwnName,
    /// `this`, `new.target`, the callee or `arguments`. Listed only where it is used, and never in an arrow function.
    Implicit,
    /// A private name such as `#x`, in its class's scope.
    Private,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FunctionKind {
    /// The whole program.
    Script,
    Plain,
    Arrow,
    /// A method, getter or setter.
    Method,
    /// Always declares [`THIS`].
    BaseConstructor,
    /// Always declares [`THIS`], [`NEW_TARGET`] and [`CALLEE`].
    DerivedConstructor,
    /// A field's initial value (its body is one `return`) or a static block.
    Initializer,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub id: NodeId,
    pub kind: FunctionKind,
    /// The name written after `function`. Inferred names are the compiler's business.
    pub name: Option<Name>,
    pub strict: bool,
    pub is_async: bool,
    pub is_generator: bool,
    pub parameters: Vec<Element>,
    pub rest: Option<Pattern>,
    /// Parameters, the own name and the implicit bindings. When the parameters are plain names, also all that the
    /// body declares, with `var`s hoisted.
    pub scope: Scope,
    /// What the body declares when the parameters are not plain names, and otherwise empty.
    pub body_scope: Scope,
    /// An arrow's expression body is one `return` with the expression's id.
    pub body: Vec<Rc<Statement>>,
    /// The names that it, or a function inside it, uses and does not declare.
    pub free: Rc<[Name]>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub id: NodeId,
    pub kind: StatementKind,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Block {
    pub scope: Scope,
    pub body: Vec<Rc<Statement>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StatementKind {
    Empty,
    Expression(Expression),
    Declare(DeclarationKind, Vec<Element>),
    /// `also_var`: a sloppy function in a block, which is copied to the `var` of its name when control reaches it.
    Function {
        function: Rc<Function>,
        also_var: bool,
    },
    Class(Box<Class>),
    Block(Block),
    If {
        test: Expression,
        then: Rc<Statement>,
        otherwise: Option<Rc<Statement>>,
    },
    While {
        test: Expression,
        body: Rc<Statement>,
    },
    DoWhile {
        body: Rc<Statement>,
        test: Expression,
    },
    For(Box<For>),
    ForEach(Box<ForEach>),
    Switch {
        value: Expression,
        scope: Scope,
        cases: Vec<Case>,
    },
    Labelled(Name, Rc<Statement>),
    Break(Option<Name>),
    Continue(Option<Name>),
    Return(Option<Expression>),
    /// Defines a field or a private method on `this`. Only the compiler makes it, for a class's instances.
    Field {
        key: Key,
        value: Option<Expression>,
        method: Option<MethodKind>,
    },
    Throw(Expression),
    Try {
        body: Block,
        catch: Option<Box<Catch>>,
        finally: Option<Block>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeclarationKind {
    Var,
    Let,
    Const,
}

#[derive(Clone, Debug, PartialEq)]
pub struct For {
    pub scope: Scope,
    pub init: Option<Rc<Statement>>,
    pub test: Option<Expression>,
    pub update: Option<Expression>,
    pub body: Rc<Statement>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ForEach {
    pub kind: ForEachKind,
    pub scope: Scope,
    /// `None` where the head assigns to something that exists.
    pub declaration: Option<DeclarationKind>,
    pub target: Pattern,
    pub source: Expression,
    pub body: Rc<Statement>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForEachKind {
    In,
    Of,
    AwaitOf,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    /// `None` for `default`.
    pub test: Option<Expression>,
    pub body: Vec<Rc<Statement>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Catch {
    pub id: NodeId,
    /// Holds the parameter's names.
    pub scope: Scope,
    pub parameter: Option<Pattern>,
    pub body: Block,
}

/// A target with the value after its `=`: a parameter, a declarator, or a part of a pattern.
#[derive(Clone, Debug, PartialEq)]
pub struct Element {
    pub target: Pattern,
    pub initial: Option<Expression>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub id: NodeId,
    pub kind: PatternKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PatternKind {
    Name(Name),
    /// Only in assignments. Always an [`ExpressionKind::Member`].
    Member(Box<Expression>),
    Array {
        elements: Vec<Option<Element>>,
        rest: Option<Box<Pattern>>,
    },
    Object {
        properties: Vec<(Key, Element)>,
        rest: Option<Box<Pattern>>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Key {
    /// An identifier or a string literal. A number literal is `Computed`.
    Fixed(Text),
    Computed(Box<Expression>),
    /// With its `#`.
    Private(Name),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expression {
    pub id: NodeId,
    pub kind: ExpressionKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExpressionKind {
    Null,
    Boolean(bool),
    Number(f64),
    BigInt(BigInt),
    String(Text),
    RegExp {
        pattern: Text,
        flags: Text,
    },
    /// One more string than there are expressions.
    Template {
        strings: Vec<Text>,
        expressions: Vec<Expression>,
    },
    TaggedTemplate {
        tag: Box<Expression>,
        cooked: Vec<Option<Text>>,
        raw: Vec<Text>,
        expressions: Vec<Expression>,
    },
    /// A variable, [`THIS`] or [`NEW_TARGET`].
    Name(Name),
    /// Only as the object of a `Member` or the callee of a `Call`.
    Super,
    /// `None` is a hole.
    Array(Vec<Option<Argument>>),
    Object(Vec<Property>),
    Function(Rc<Function>),
    Class(Box<Class>),
    Member {
        object: Box<Expression>,
        key: Key,
        optional: bool,
    },
    Call {
        callee: Box<Expression>,
        arguments: Vec<Argument>,
        optional: bool,
    },
    /// A whole chain with a `?.` in it: where a short circuit ends.
    Chain(Box<Expression>),
    New {
        callee: Box<Expression>,
        arguments: Vec<Argument>,
    },
    Unary(UnaryOperator, Box<Expression>),
    Update {
        increment: bool,
        prefix: bool,
        target: Box<Pattern>,
    },
    Binary(BinaryOperator, Box<Expression>, Box<Expression>),
    Logical(LogicalOperator, Box<Expression>, Box<Expression>),
    /// `#x in object`
    HasPrivate(Name, Box<Expression>),
    Conditional {
        test: Box<Expression>,
        then: Box<Expression>,
        otherwise: Box<Expression>,
    },
    Assign {
        operator: AssignOperator,
        target: Box<Pattern>,
        value: Box<Expression>,
    },
    Sequence(Vec<Expression>),
    Yield {
        value: Option<Box<Expression>>,
        delegate: bool,
    },
    Await(Box<Expression>),
    /// A function of the library by its internal name, out of reach of the program's own declarations.
    Intrinsic(Name),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Argument {
    pub value: Expression,
    pub spread: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Property {
    /// Also the shorthand `{ x }`.
    Value(Key, Expression),
    Method(Key, MethodKind, Rc<Function>),
    Spread(Expression),
    /// `__proto__: value`
    Prototype(Expression),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MethodKind {
    Method,
    Getter,
    Setter,
}

impl MethodKind {
    /// What stands before the key in the function's name.
    pub fn prefix(self) -> &'static str {
        match self {
            MethodKind::Method => "",
            MethodKind::Getter => "get ",
            MethodKind::Setter => "set ",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    pub id: NodeId,
    pub name: Option<Name>,
    /// The class's own name and its private names.
    pub scope: Scope,
    pub parent: Option<Expression>,
    /// `None` where the class has the default one.
    pub constructor: Option<Rc<Function>>,
    pub members: Vec<Member>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    pub id: NodeId,
    pub is_static: bool,
    pub kind: MemberKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum MemberKind {
    Method(Key, MethodKind, Rc<Function>),
    Field(Key, Option<Rc<Function>>),
    StaticBlock(Rc<Function>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOperator {
    Negate,
    Plus,
    Not,
    BitNot,
    TypeOf,
    Void,
    Delete,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    BitAnd,
    BitOr,
    BitXor,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    StrictEqual,
    StrictNotEqual,
    In,
    InstanceOf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LogicalOperator {
    And,
    Or,
    Coalesce,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AssignOperator {
    Plain,
    Binary(BinaryOperator),
    Logical(LogicalOperator),
}
