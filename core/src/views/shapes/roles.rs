//! Decides which fields link a structure together: those through which a type leads back to itself.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};

use super::mirrors::{Mirrors, find_mirrors};
use super::wiring::{Edge, FieldId, TypeId, Wiring};
use crate::views::graph_model::{Content, Graph, NodeKind, Role};

/// The roles that fields have at another moment of the run, usually its end.
///
/// One node does not tell whether it will grow into a list or a tree. With precedents it is drawn as what it becomes.
#[derive(Clone, Debug, Default)]
pub struct Precedents {
    types: FxHashMap<String, Precedent>,
}

#[derive(Clone, Debug, Default)]
struct Precedent {
    /// How many references the roles rest on.
    evidence: usize,
    roles: FxHashMap<String, Role>,
}

impl Precedents {
    pub fn from_graph(graph: &Graph) -> Self {
        let wiring = Wiring::of(graph);
        let roles = Roles::of(graph, &wiring, &Self::default());
        let mut types: FxHashMap<String, Precedent> = FxHashMap::default();
        for (field, &role) in roles.roles.iter().enumerate().filter(|(_, role)| **role != Role::Data) {
            let own_type = wiring.field_types[field];
            if let Some(name) = &wiring.type_names[own_type.0] {
                let precedent = types.entry(name.clone()).or_default();
                precedent.evidence = roles.evidence[own_type.0];
                precedent.roles.insert(wiring.field_names[field].clone(), role);
            }
        }
        Self { types }
    }
}

pub(super) struct Roles {
    roles: Vec<Role>,
    /// For each type, how many references its links hold.
    evidence: Vec<usize>,
}

impl Roles {
    pub fn of(graph: &Graph, wiring: &Wiring, precedents: &Precedents) -> Self {
        let is_data =
            |node: usize| graph.nodes[node].kind == NodeKind::Object || graph.nodes[node].kind.is_collection();
        let edges: Vec<_> = wiring.edges().filter(|edge| is_data(edge.from) && is_data(edge.to)).collect();
        let mut this =
            Self { roles: vec![Role::Data; wiring.field_types.len()], evidence: vec![0; wiring.type_names.len()] };

        let mirrors = find_mirrors(graph, wiring, &edges);
        for field in mirrors.keys() {
            this.roles[field.0] = Role::Back;
        }
        this.mark_recursive(wiring, &edges);
        this.keep_spines(wiring, &edges, &mirrors);
        this.mark_vacant(graph, wiring);
        for edge in edges.iter().filter(|edge| this.roles[edge.field.0] == Role::Link) {
            this.evidence[wiring.type_of(edge.from).0] += 1;
        }
        this.follow(wiring, precedents);
        this
    }

    pub fn of_field(&self, field: FieldId) -> Role {
        self.roles[field.0]
    }

    pub fn is_link(&self, edge: &Edge) -> bool {
        self.of_field(edge.field) == Role::Link
    }

    fn mark_recursive(&mut self, wiring: &Wiring, edges: &[Edge]) {
        let forward = edges.iter().filter(|edge| self.of_field(edge.field) != Role::Back);
        let holds: FxHashSet<(FieldId, TypeId)> = forward.map(|edge| (edge.field, wiring.type_of(edge.to))).collect();
        let mut types = DiGraph::<(), ()>::new();
        for _ in &wiring.type_names {
            types.add_node(());
        }
        for &(field, held) in &holds {
            types.add_edge(NodeIndex::new(wiring.field_types[field.0].0), NodeIndex::new(held.0), ());
        }
        let mut cycle_of = vec![0; types.node_count()];
        // Unlike petgraph's other search for components, this one does not recurse.
        for (cycle, members) in kosaraju_scc(&types).into_iter().enumerate() {
            for member in members {
                cycle_of[member.index()] = cycle;
            }
        }
        let cycle_of_field = |field: FieldId| cycle_of[wiring.field_types[field.0].0];
        let recursive = holds.iter().filter(|&&(field, held)| cycle_of_field(field) == cycle_of[held.0]);
        let recursive: FxHashSet<FieldId> = recursive.map(|&(field, _)| field).collect();
        // In `1 + (2 + 3)` the left operands are only ever numbers, but numbers are among what the right ones hold.
        let members = holds.iter().filter(|(field, _)| recursive.contains(field));
        let members: FxHashSet<_> = members.map(|&(field, held)| (cycle_of_field(field), held)).collect();
        for (field, held) in holds {
            if members.contains(&(cycle_of_field(field), held)) {
                self.roles[field.0] = Role::Link;
            }
        }
    }

    /// In a doubly linked list, whatever else the elements refer to is their content, even more lists of that type.
    fn keep_spines(&mut self, wiring: &Wiring, edges: &[Edge], mirrors: &Mirrors) {
        let spines: FxHashSet<FieldId> = spines(wiring, mirrors).collect();
        let listed: FxHashSet<TypeId> = spines.iter().map(|spine| wiring.field_types[spine.0]).collect();
        let mut uses = vec![0; self.roles.len()];
        for edge in edges {
            uses[edge.field.0] += 1;
        }
        for (field, role) in self.roles.iter_mut().enumerate() {
            // A single use may be the first child on that side of a tree, still waiting for its parent pointer.
            let beside_spine = listed.contains(&wiring.field_types[field]) && !spines.contains(&FieldId(field));
            if *role == Role::Link && beside_spine && uses[field] > 1 {
                *role = Role::Data;
            }
        }
    }

    /// A field that is null everywhere, next to a lone link, is the unused side of a tree that has grown one way.
    fn mark_vacant(&mut self, graph: &Graph, wiring: &Wiring) {
        let mut vacant = vec![true; self.roles.len()];
        for (index, node) in graph.nodes.iter().enumerate() {
            for (slot, field) in node.fields.iter().zip(wiring.fields_of(index)) {
                vacant[field.0] &=
                    matches!(&slot.content, Content::Value(text) if text == "null" || text == "undefined");
            }
        }
        let mut judged = vec![false; wiring.type_names.len()];
        for node in (0..wiring.node_count()).filter(|&node| graph.nodes[node].kind == NodeKind::Object) {
            if std::mem::replace(&mut judged[wiring.type_of(node).0], true) {
                continue;
            }
            let fields = wiring.fields_of(node);
            let links: Vec<_> = (0..fields.len()).filter(|&at| self.of_field(fields[at]) == Role::Link).collect();
            let [link] = links[..] else { continue };
            // If there is only one other field, it is the content, which may well be null.
            let neighbours = [link + 1, link.saturating_sub(1)].into_iter().filter(|_| fields.len() > 2);
            if let Some(field) = neighbours.filter_map(|at| fields.get(at)).find(|field| vacant[field.0]) {
                self.roles[field.0] = Role::Link;
            }
        }
    }

    fn follow(&mut self, wiring: &Wiring, precedents: &Precedents) {
        for (field, role) in self.roles.iter_mut().enumerate() {
            let own_type = wiring.field_types[field].0;
            let precedent = wiring.type_names[own_type].as_ref().and_then(|name| precedents.types.get(name));
            if let Some(precedent) = precedent.filter(|precedent| precedent.evidence >= self.evidence[own_type]) {
                *role = precedent.roles.get(&wiring.field_names[field]).copied().unwrap_or_default();
            }
        }
    }
}

/// The fields that have a back field of the same type all to themselves.
fn spines(wiring: &Wiring, mirrors: &Mirrors) -> impl Iterator<Item = FieldId> {
    mirrors.iter().filter_map(|(back, mirrored)| match mirrored[..] {
        [spine] if wiring.field_types[spine.0] == wiring.field_types[back.0] => Some(spine),
        _ => None,
    })
}
