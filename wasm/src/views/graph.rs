//! The picture of a moment.

use rondo_core::views::Viewer;
use rondo_core::views::graph_model::{self as model, Content, NodeKind, Role, ShapeKind};
use serde::{Deserialize, Serialize};

use crate::wire::Count;

#[derive(Deserialize)]
pub struct Request {
    step: Count,
    fold: Option<Fold>,
    after: Option<Count>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Fold {
    budget: Count,
    opened: Vec<String>,
    hidden_labels: Vec<String>,
    hidden_fields: Vec<String>,
}

#[derive(Serialize, Default)]
pub struct Graph {
    frames: Vec<Frame>,
    nodes: Vec<Node>,
    shapes: Vec<Shape>,
}

#[derive(Serialize)]
struct Frame {
    id: String,
    name: String,
    thread: String,
    variables: Vec<Slot>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    folded: bool,
}

#[derive(Serialize)]
struct Node {
    id: String,
    #[serde(with = "NodeKindName")]
    kind: NodeKind,
    label: String,
    fields: Vec<Slot>,
    created: bool,
}

#[derive(Serialize)]
#[serde(remote = "NodeKind", rename_all = "lowercase")]
enum NodeKindName {
    Object,
    Array,
    Map,
    Set,
    Function,
    Class,
    Scope,
    Frame,
    Fold,
}

#[derive(Serialize)]
struct Slot {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<String>,
    #[serde(rename = "ref", skip_serializing_if = "Option::is_none")]
    target: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gap: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    location: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    changed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    role: Option<&'static str>,
}

#[derive(Serialize)]
struct Shape {
    #[serde(with = "ShapeKindName")]
    kind: ShapeKind,
    nodes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    owner: Option<String>,
}

#[derive(Serialize)]
#[serde(remote = "ShapeKind", rename_all = "lowercase")]
enum ShapeKindName {
    Single,
    List,
    Tree,
    Grid,
    Layers,
}

fn slots(slots: Vec<model::Slot>) -> Vec<Slot> {
    let convert = |slot: model::Slot| {
        let (value, target, gap) = match slot.content {
            Content::Value(text) => (Some(text), None, None),
            Content::Ref(id) => (None, Some(id), None),
            Content::Gap(id) => (Some("…".into()), None, Some(id)),
        };
        let role = match slot.role {
            Role::Data => None,
            Role::Link => Some("link"),
            Role::Back => Some("back"),
        };
        Slot { name: slot.name, value, target, gap, location: slot.location, changed: slot.changed, role }
    };
    slots.into_iter().map(convert).collect()
}

pub fn graph(viewer: &mut Viewer, request: Request) -> Graph {
    let fold = request.fold.map(|Fold { budget, opened, hidden_labels, hidden_fields }| model::Fold {
        budget: budget.0 as usize,
        opened,
        hidden_labels,
        hidden_fields,
    });
    let graph = match request.after {
        Some(Count(step)) => viewer.graph_after(step, fold.as_ref()),
        None => viewer.graph(request.step.0, fold.as_ref()),
    };
    let frame = |model::GraphFrame { id, name, thread, variables, folded }| Frame {
        id,
        name,
        thread,
        variables: slots(variables),
        folded,
    };
    let node = |model::GraphNode { id, kind, label, fields, created, .. }| Node {
        id,
        kind,
        label,
        fields: slots(fields),
        created,
    };
    Graph {
        frames: graph.frames.into_iter().map(frame).collect(),
        nodes: graph.nodes.into_iter().map(node).collect(),
        shapes: graph
            .shapes
            .into_iter()
            .map(|model::Shape { kind, nodes, owner }| Shape { kind, nodes, owner })
            .collect(),
    }
}
