//! Hangs each shape under the node that holds it, so that a list of trees or a table of chains is drawn as one.

use super::partition::Group;
use super::wiring::Wiring;

/// Sets the owners, and orders the shapes so that each comes after its owner's.
pub(super) fn nest(wiring: &Wiring, groups: Vec<Group>) -> Vec<Group> {
    let mut group_of = vec![0; wiring.node_count()];
    for (index, group) in groups.iter().enumerate() {
        for &node in &group.nodes {
            group_of[node] = index;
        }
    }
    let heads: Vec<usize> = groups.iter().map(|group| group.nodes[0]).collect();
    let holdings = || {
        wiring.edges().filter(|edge| group_of[edge.from] != group_of[edge.to] && heads[group_of[edge.to]] == edge.to)
    };
    let mut holding_counts = vec![0; groups.len()];
    for edge in holdings() {
        holding_counts[group_of[edge.from]] += 1;
    }
    // A shape with a variable of its own stands alone, so that a passing queue or iterator does not carry it off. It
    // goes inside its holder all the same if it is a lone value, or one of a collection of shapes.
    let mut collected = vec![false; wiring.node_count()];
    for edge in holdings() {
        collected[edge.to] |= holding_counts[group_of[edge.from]] > 1 || wiring.edges_from(edge.to).next().is_none();
    }
    let named = wiring.roots.iter().copied().filter(|&node| !collected[node]);
    // A variable that points into the middle of a shape is a cursor, and takes nothing away from the shape's holder.
    let starts = named.filter(|&node| heads[group_of[node]] == node).chain(heads.iter().copied());

    let mut waiting: Vec<Option<Group>> = groups.into_iter().map(Some).collect();
    let mut nested: Vec<Group> = Vec::with_capacity(waiting.len());
    for start in starts {
        let mut next = nested.len();
        nested.extend(waiting[group_of[start]].take());
        while let Some(group) = nested.get(next) {
            next += 1;
            let edges = group.nodes.iter().flat_map(|&node| wiring.edges_from(node));
            let owned = edges.filter(|edge| heads[group_of[edge.to]] == edge.to).filter_map(|edge| {
                waiting[group_of[edge.to]].take().map(|group| Group { owner: Some(edge.from), ..group })
            });
            let owned: Vec<_> = owned.collect();
            nested.extend(owned);
        }
    }
    nested
}
