//! Puts every node into one list, tree, grid or tangle, or leaves it single.

use petgraph::graph::EdgeIndex;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::roles::Roles;
use super::wiring::{Edge, Wiring};
use crate::sorting::Sort;
use crate::views::graph_model::{Graph, NodeKind, Role, ShapeKind};

/// A shape, by the numbers of its nodes.
pub(super) struct Group {
    pub kind: ShapeKind,
    pub nodes: Vec<usize>,
    pub owner: Option<usize>,
}

pub(super) fn partition(graph: &Graph, wiring: &Wiring, roles: &Roles) -> Vec<Group> {
    let forest = Forest::grow(wiring, roles);
    let tangle_of = find_tangles(graph, wiring, roles, &forest);
    let mut groups: Vec<Group> = Vec::new();
    let mut group_of_tangle = FxHashMap::default();
    let mut loose = vec![false; wiring.node_count()];
    for nodes in forest.trees {
        if let Some(tangle) = tangle_of[nodes[0]] {
            let index = *group_of_tangle.entry(tangle).or_insert_with(|| {
                groups.push(Group { kind: ShapeKind::Layers, nodes: Vec::new(), owner: None });
                groups.len() - 1
            });
            groups[index].nodes.extend(nodes);
            continue;
        }
        match classify(graph, wiring, roles, &nodes) {
            ShapeKind::Single => loose[nodes[0]] = true,
            kind => groups.push(Group { kind, nodes, owner: None }),
        }
    }
    for outer in 0..wiring.node_count() {
        let rows = if loose[outer] { take_rows(graph, wiring, outer, &mut loose) } else { Vec::new() };
        if !rows.is_empty() {
            loose[outer] = false;
            groups.push(Group { kind: ShapeKind::Grid, nodes: [vec![outer], rows].concat(), owner: None });
        }
    }
    let singles = (0..wiring.node_count()).filter(|&node| loose[node]);
    groups.extend(singles.map(|node| Group { kind: ShapeKind::Single, nodes: vec![node], owner: None }));
    groups.order_by_key(|group| group.nodes[0]);
    groups
}

/// A spanning forest along the links.
struct Forest {
    /// Each breadth first.
    trees: Vec<Vec<usize>>,
    /// The edge that each node hangs from.
    parents: Vec<Option<EdgeIndex>>,
}

impl Forest {
    fn grow(wiring: &Wiring, roles: &Roles) -> Self {
        let count = wiring.node_count();
        let mut linked_to = vec![false; count];
        for edge in wiring.edges().filter(|edge| roles.is_link(edge)) {
            linked_to[edge.to] = true;
        }
        let mut forest = Self { trees: Vec::new(), parents: vec![None; count] };
        let mut taken = vec![false; count];
        // What has no way in is a head. What remains is on a ring or behind one, and starts where the variables enter.
        let heads = (0..count).filter(|&node| !linked_to[node]);
        for root in heads.chain(0..count) {
            if std::mem::replace(&mut taken[root], true) {
                continue;
            }
            let mut tree = vec![root];
            let mut next = 0;
            while let Some(&node) = tree.get(next) {
                next += 1;
                for edge in wiring.edges_from(node).filter(|edge| roles.is_link(edge)) {
                    if !std::mem::replace(&mut taken[edge.to], true) {
                        forest.parents[edge.to] = Some(edge.id);
                        tree.push(edge.to);
                    }
                }
            }
            forest.trees.push(tree);
        }
        forest
    }

    fn has(&self, edge: &Edge) -> bool {
        self.parents[edge.to] == Some(edge.id)
    }
}

/// For each node, the number of its tangle: linked nodes with too many links that no tree accounts for.
fn find_tangles(graph: &Graph, wiring: &Wiring, roles: &Roles, forest: &Forest) -> Vec<Option<usize>> {
    let count = wiring.node_count();
    let links = || wiring.edges().filter(|edge| roles.is_link(edge));
    let mut components = UnionFind::new(count);
    let mut spans = vec![false; wiring.field_types.len()];
    let mut ways_on = vec![0; count];
    for edge in links() {
        components.union(edge.from, edge.to);
        spans[edge.field.0] |= forest.has(&edge);
        ways_on[edge.from] += usize::from(edge.from != edge.to);
    }
    let component_of = components.into_labeling();

    #[derive(Clone, Default)]
    struct Tally {
        records: usize,
        strays: usize,
        branches: bool,
    }
    let mut tallies = vec![Tally::default(); count];
    for node in 0..count {
        let tally = &mut tallies[component_of[node]];
        tally.records += usize::from(!graph.nodes[node].kind.is_collection());
        tally.branches |= ways_on[node] > 1;
    }
    // A shared sentinel, or a chain across the leaves, leaves a tree a tree.
    for edge in links().filter(|edge| !forest.has(edge) && spans[edge.field.0] && ways_on[edge.to] > 0) {
        tallies[component_of[edge.from]].strays += 1;
    }
    let is_tangle = |tally: &Tally| tally.branches && tally.strays >= 2 && tally.strays * 5 >= tally.records;
    component_of.iter().map(|&component| is_tangle(&tallies[component]).then_some(component)).collect()
}

fn classify(graph: &Graph, wiring: &Wiring, roles: &Roles, nodes: &[usize]) -> ShapeKind {
    let link_count = |node| wiring.fields_of(node).iter().filter(|&&field| roles.of_field(field) == Role::Link).count();
    let branches = |&node: &usize| match graph.nodes[node].kind {
        NodeKind::Fold => false,
        kind => link_count(node) > 1 || (kind.is_collection() && nodes.len() > 1),
    };
    let forks = |&node: &usize| wiring.edges_from(node).filter(|edge| roles.is_link(edge)).count() > 1;
    if nodes.iter().any(|node| branches(node) || forks(node)) {
        ShapeKind::Tree
    } else if nodes.len() > 1 || link_count(nodes[0]) == 1 {
        ShapeKind::List
    } else {
        ShapeKind::Single
    }
}

/// If `outer` holds nothing but arrays of primitives, takes those that are still loose as its rows.
fn take_rows(graph: &Graph, wiring: &Wiring, outer: usize, loose: &mut [bool]) -> Vec<usize> {
    let is_array = |node: usize| graph.nodes[node].kind == NodeKind::Array;
    let is_row = |edge: Edge| is_array(edge.to) && wiring.edges_from(edge.to).next().is_none();
    if !is_array(outer) || !wiring.edges_from(outer).all(is_row) {
        return Vec::new();
    }
    wiring.edges_from(outer).map(|edge| edge.to).filter(|&row| std::mem::take(&mut loose[row])).collect()
}
