//! The graph by numbers: nodes sorted into types, slots into the fields of those types, references as edges.

use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use rustc_hash::FxHashMap;

use crate::sorting::Sort;
use crate::views::graph_model::{Graph, GraphNode, NodeKind, Slot};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct TypeId(pub usize);

/// A field of a type. All elements of a collection are one field.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct FieldId(pub usize);

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub id: EdgeIndex,
    pub from: usize,
    pub field: FieldId,
    pub to: usize,
}

/// What makes two nodes alike.
#[derive(PartialEq, Eq, Hash)]
enum Likeness<'a> {
    /// Instances of one class.
    Named(&'a str),
    /// Plain objects with the same keys.
    Keyed(Vec<&'a str>),
    /// Collections kept in the same field.
    HeldIn(NodeKind, FieldId),
    Unique(usize),
}

pub(super) struct Wiring {
    objects: DiGraph<TypeId, FieldId>,
    /// The field of every slot, node after node.
    slot_fields: Vec<FieldId>,
    /// Where each node's slots and edges start, and where the last node's end.
    starts: Vec<(usize, usize)>,
    /// The type that each field belongs to.
    pub field_types: Vec<TypeId>,
    /// A name for each type that means the same in another graph; none for collections.
    pub type_names: Vec<Option<String>>,
    pub field_names: Vec<String>,
    /// What the variables point at, in their order.
    pub roots: Vec<usize>,
}

impl Wiring {
    pub fn of(graph: &Graph) -> Self {
        let numbers: FxHashMap<&str, usize> = graph.nodes.iter().enumerate().map(|(i, node)| (&*node.id, i)).collect();
        let target = |slot: &Slot| numbers.get(slot.target()?.as_str()).copied();
        let mut wiring = Self {
            objects: DiGraph::with_capacity(graph.nodes.len(), graph.nodes.len()),
            slot_fields: Vec::new(),
            starts: vec![(0, 0)],
            field_types: Vec::new(),
            type_names: Vec::new(),
            field_names: Vec::new(),
            roots: graph.frames.iter().flat_map(|frame| &frame.variables).filter_map(target).collect(),
        };
        for _ in &graph.nodes {
            wiring.objects.add_node(TypeId(0));
        }

        let mut types = FxHashMap::default();
        let mut fields = FxHashMap::default();
        let mut held_in: Vec<Option<FieldId>> = vec![None; graph.nodes.len()];
        for (index, node) in graph.nodes.iter().enumerate() {
            let own_type = match held_in[index] {
                // A fold stands in for more of what holds it, so its exits have the same roles.
                Some(field) if node.kind == NodeKind::Fold => wiring.field_types[field.0],
                holder => *types.entry(likeness(node, index, holder)).or_insert_with_key(|likeness| {
                    wiring.type_names.push(likeness.name());
                    TypeId(wiring.type_names.len() - 1)
                }),
            };
            wiring.objects[NodeIndex::new(index)] = own_type;
            for slot in &node.fields {
                let name = if node.kind.is_collection() { "" } else { slot.name.as_str() };
                let field = *fields.entry((own_type, name)).or_insert_with(|| {
                    wiring.field_types.push(own_type);
                    wiring.field_names.push(name.to_owned());
                    FieldId(wiring.field_types.len() - 1)
                });
                wiring.slot_fields.push(field);
                if let Some(to) = target(slot) {
                    wiring.objects.add_edge(NodeIndex::new(index), NodeIndex::new(to), field);
                    held_in[to].get_or_insert(field);
                }
            }
            wiring.starts.push((wiring.slot_fields.len(), wiring.objects.edge_count()));
        }
        wiring
    }

    pub fn node_count(&self) -> usize {
        self.objects.node_count()
    }

    pub fn type_of(&self, node: usize) -> TypeId {
        self.objects[NodeIndex::new(node)]
    }

    pub fn fields_of(&self, node: usize) -> &[FieldId] {
        &self.slot_fields[self.starts[node].0..self.starts[node + 1].0]
    }

    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        (0..self.objects.edge_count()).map(|index| self.edge(index))
    }

    /// In the order of the node's slots.
    pub fn edges_from(&self, node: usize) -> impl Iterator<Item = Edge> {
        (self.starts[node].1..self.starts[node + 1].1).map(|index| self.edge(index))
    }

    fn edge(&self, index: usize) -> Edge {
        let edge = &self.objects.raw_edges()[index];
        Edge { id: EdgeIndex::new(index), from: edge.source().index(), field: edge.weight, to: edge.target().index() }
    }
}

fn likeness(node: &GraphNode, index: usize, held_in: Option<FieldId>) -> Likeness<'_> {
    match (node.kind, held_in) {
        (NodeKind::Object, _) if node.label == "Object" => {
            let mut keys: Vec<_> = node.fields.iter().map(|slot| slot.name.as_str()).collect();
            keys.order();
            Likeness::Keyed(keys)
        }
        (NodeKind::Object, _) => Likeness::Named(&node.label),
        (kind, Some(field)) if kind.is_collection() => Likeness::HeldIn(kind, field),
        _ => Likeness::Unique(index),
    }
}

impl Likeness<'_> {
    fn name(&self) -> Option<String> {
        match self {
            Self::Named(label) => Some((*label).to_owned()),
            Self::Keyed(keys) => Some(format!("{{{}}}", keys.join(","))),
            Self::HeldIn(..) | Self::Unique(_) => None,
        }
    }
}
