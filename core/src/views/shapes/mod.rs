//! Finds the lists, trees, grids and tangles in a graph, and how they nest.
//!
//! Only the structure counts: a field's name tells it from other fields, and says nothing else. Nothing here recurses,
//! and the work is about linear in the graph.

mod mirrors;
mod nesting;
mod partition;
mod roles;
mod wiring;

use super::graph_model::{Graph, Shape};
pub use roles::Precedents;
use roles::Roles;
use wiring::Wiring;

/// Fills in `graph.shapes` and the role of each field.
pub fn find_shapes(graph: &mut Graph, precedents: &Precedents) {
    let wiring = Wiring::of(graph);
    let roles = Roles::of(graph, &wiring, precedents);
    let groups = nesting::nest(&wiring, partition::partition(graph, &wiring, &roles));

    let id = |node: usize| graph.nodes[node].id.clone();
    let shape = |group: partition::Group| Shape {
        kind: group.kind,
        nodes: group.nodes.into_iter().map(id).collect(),
        owner: group.owner.map(id),
    };
    graph.shapes = groups.into_iter().map(shape).collect();
    for (index, node) in graph.nodes.iter_mut().enumerate() {
        for (slot, &field) in node.fields.iter_mut().zip(wiring.fields_of(index)) {
            slot.role = roles.of_field(field);
        }
    }
}
