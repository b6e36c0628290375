//! Finds the fields that only point back along another: `prev` beside `next`, `parent` beside the children.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use super::wiring::{Edge, FieldId, Wiring};
use crate::sorting::Sort;
use crate::views::graph_model::{Graph, NodeKind};

/// For each back field, the fields that it mirrors.
pub(super) type Mirrors = FxHashMap<FieldId, Vec<FieldId>>;

/// `edges` are those between data objects.
pub(super) fn find_mirrors(graph: &Graph, wiring: &Wiring, edges: &[Edge]) -> Mirrors {
    let is_record = |node: usize| graph.nodes[node].kind == NodeKind::Object;
    let mut holder = vec![None; wiring.node_count()];
    for edge in edges.iter().filter(|edge| is_record(edge.from) && !is_record(edge.to)) {
        holder[edge.to].get_or_insert(edge.from);
    }
    // A parent pointer skips the array of children, so the array's elements count as its holder's references.
    let source = |edge: &Edge| holder[edge.from].unwrap_or(edge.from);
    let mut joining: FxHashMap<(usize, usize), [FieldId; 2]> = FxHashMap::default();
    let mut by_field: FxHashMap<FieldId, Vec<Edge>> = FxHashMap::default();
    for edge in edges.iter().filter(|edge| source(edge) != edge.to) {
        // In a ring of two, two fields join the same objects.
        joining.entry((source(edge), edge.to)).or_insert([edge.field; 2])[1] = edge.field;
        by_field.entry(edge.field).or_default().push(*edge);
    }

    let mut candidates = Mirrors::default();
    for (&field, own) in by_field.iter().filter(|(_, own)| is_record(own[0].from)) {
        let answer = |edge: &Edge| joining.get(&(edge.to, edge.from))?.iter().copied().find(|&other| other != field);
        let mut answers: Vec<_> = own.iter().filter_map(answer).collect();
        // Halfway through an insertion a few pointers are not answered yet.
        if answers.len() * 2 >= own.len() {
            answers.order();
            answers.dedup();
            candidates.insert(field, answers);
        }
    }

    let standing = |field: FieldId| Standing::of(graph, &by_field[&field], candidates[&field].len());
    let standings: FxHashMap<_, _> = candidates.keys().map(|&field| (field, standing(field))).collect();
    let yields_to = |field: FieldId, other: FieldId| match standings.get(&other) {
        Some(theirs) => standings[&field].compare(theirs).then(field.cmp(&other)).is_gt(),
        None => true,
    };
    candidates.retain(|&field, mirrored| mirrored.iter().all(|&other| yields_to(field, other)));

    // The two ends of an undirected edge both answer the lists that it is in, and neither is its parent.
    let mut claims: FxHashMap<_, usize> = FxHashMap::default();
    let claim = |field: &FieldId, mirrored: &[FieldId]| (wiring.field_types[field.0], mirrored.first().copied());
    for (field, mirrored) in &candidates {
        *claims.entry(claim(field, mirrored)).or_default() += 1;
    }
    candidates.retain(|field, mirrored| claims[&claim(field, mirrored)] == 1);
    candidates
}

/// The evidence on which of two fields that mirror each other points back. More means more likely.
struct Standing {
    /// A parent pointer mirrors both `left` and `right`.
    mirrored: usize,
    /// A chain reads from the end that the variables reach first. None for a ring.
    first_start: Option<usize>,
    /// The share of its references that go to an older object, in thousandths.
    to_older: usize,
}

impl Standing {
    fn of(graph: &Graph, edges: &[Edge], mirrored: usize) -> Self {
        let targets: FxHashSet<_> = edges.iter().map(|edge| edge.to).collect();
        let first_start = edges.iter().map(|edge| edge.from).find(|from| !targets.contains(from));
        let to_older = edges.iter().filter(|edge| graph.nodes[edge.to].birth < graph.nodes[edge.from].birth).count();
        Self { mirrored, first_start, to_older: to_older * 1000 / edges.len() }
    }

    fn compare(&self, other: &Self) -> Ordering {
        let by_start = self.first_start.zip(other.first_start).map_or(Ordering::Equal, |(a, b)| a.cmp(&b));
        self.mirrored.cmp(&other.mirrored).then(by_start).then(self.to_older.cmp(&other.to_older))
    }
}
