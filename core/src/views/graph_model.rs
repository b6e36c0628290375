//! The frames and objects of one moment, as plain data.
//!
//! `Reference` is what a slot points with: an object's id in a finished graph, and the heap's own handle before that.

/// What a slot holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content<Reference = String> {
    /// A primitive, as Node inspects it.
    Value(String),
    Ref(Reference),
    /// Stands for a run of slots that is not shown. Opening this id shows them.
    Gap(String),
}

/// The part that a field plays in the shape of its object. A field has it also while it is null.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Data,
    /// Leads on through a list, a tree or a graph.
    Link,
    /// Mirrors a link: the previous element, or the parent.
    Back,
}

/// A variable, property, element or entry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slot<Reference = String> {
    pub name: String,
    pub content: Content<Reference>,
    pub location: Option<String>,
    /// The last step wrote it.
    pub changed: bool,
    pub role: Role,
}

impl<Reference> Slot<Reference> {
    pub fn new(name: impl Into<String>, content: Content<Reference>) -> Self {
        Self { name: name.into(), content, location: None, changed: false, role: Role::Data }
    }

    pub fn target(&self) -> Option<&Reference> {
        match &self.content {
            Content::Ref(target) => Some(target),
            Content::Value(_) | Content::Gap(_) => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GraphFrame<Reference = String> {
    pub id: String,
    pub name: String,
    pub thread: String,
    /// At a return, the last is named `return`.
    pub variables: Vec<Slot<Reference>>,
    /// Stands for calls that are not shown. Opening its id shows them.
    pub folded: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NodeKind {
    Object,
    Array,
    Map,
    Set,
    Function,
    Class,
    Scope,
    /// A suspended generator or async call.
    Frame,
    /// Stands for objects that are not shown. Opening its id shows them.
    Fold,
}

impl NodeKind {
    /// Whether the slots are elements, which are all alike, and not fields with a meaning each.
    pub fn is_collection(self) -> bool {
        matches!(self, Self::Array | Self::Map | Self::Set)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GraphNode {
    pub id: String,
    pub kind: NodeKind,
    pub label: String,
    pub fields: Vec<Slot>,
    /// The last step made it.
    pub created: bool,
    /// Smaller for objects made earlier. It tells which way round a doubly linked ring reads.
    pub birth: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShapeKind {
    Single,
    List,
    Tree,
    Grid,
    Layers,
}

/// Nodes that are laid out together. Every node is in exactly one shape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    pub kind: ShapeKind,
    /// Breadth first along the links, from the head of a list, the root of a tree or the outer array of a grid.
    pub nodes: Vec<String>,
    /// The node, in an earlier shape, that this one is nested under.
    pub owner: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    /// Outermost first.
    pub frames: Vec<GraphFrame>,
    /// What the first variable reaches, breadth first, then what the second adds, and so on.
    pub nodes: Vec<GraphNode>,
    pub shapes: Vec<Shape>,
}

/// How a picture is cut down.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Fold {
    /// About how many objects to show.
    pub budget: usize,
    /// Ids of folds that the learner opened.
    pub opened: Vec<String>,
    pub hidden_labels: Vec<String>,
    pub hidden_fields: Vec<String>,
}
