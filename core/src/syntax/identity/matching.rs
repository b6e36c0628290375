//! Decides which old node each rebuilt node replaces. Subtrees that the parser reused are not looked into.
//!
//! From the roots down, the children of two paired nodes pair up: first those with equal content, then those that went
//! back to an earlier content, then those that are alike. What is left over has moved or is new, and is looked up by
//! content in the whole of the old tree and among the retired nodes.

use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Retired;
use super::similarity::best_pairs;
use crate::syntax::NodeId;
use crate::syntax::tree::{Child, Node};

/// Smaller nodes are too common for equal content to mean that they moved.
const DISTINCTIVE_TOKENS: u32 = 2;
/// How alike two nodes in different places must be to count as one that was moved and edited.
const MOVED_LIKENESS: f32 = 0.5;

type Address = *const Node;
type Nodes<'a> = Vec<&'a Rc<Node>>;

#[derive(Default)]
pub struct Plan {
    /// The tops of the subtrees that both trees share.
    kept: FxHashSet<Address>,
    predecessors: FxHashMap<Address, Rc<Node>>,
}

impl Plan {
    pub fn keeps(&self, node: &Rc<Node>) -> bool {
        self.kept.contains(&Rc::as_ptr(node))
    }

    pub fn predecessor(&self, node: &Rc<Node>) -> Option<&Rc<Node>> {
        self.predecessors.get(&Rc::as_ptr(node))
    }

    /// The children that are not shared, with lists unfolded.
    fn changed_children<'a>(&self, node: &'a Node) -> Nodes<'a> {
        let mut found = Vec::new();
        descend(node, |inner| {
            if !self.keeps(inner) && !inner.is_chunk() {
                found.push(inner);
            }
            !self.keeps(inner) && inner.is_chunk()
        });
        found
    }

    /// All nodes that are not shared, by content, in the order of the text.
    fn changed_by_content<'a>(&self, root: &'a Node) -> FxHashMap<u64, Nodes<'a>> {
        let mut found = FxHashMap::<_, Nodes>::default();
        descend(root, |node| {
            if !self.keeps(node) && !node.is_chunk() {
                found.entry(node.hash).or_default().push(node);
            }
            !self.keeps(node)
        });
        found
    }

    fn kept_within(&self, root: &Node) -> Vec<Address> {
        let mut found = Vec::new();
        descend(root, |node| {
            found.extend(self.keeps(node).then_some(Rc::as_ptr(node)));
            !self.keeps(node)
        });
        found
    }

    /// An edit whose ends fall inside similar neighbours can make the parser put pieces of an unchanged statement into
    /// a new one. Such pieces stop counting as shared, so that their ids go back to the unchanged statement.
    fn release_strays(&mut self, root: &Node, old: &FxHashMap<u64, Nodes>, new: &FxHashMap<u64, Nodes>) -> bool {
        let mut strays = Vec::new();
        descend(root, |node| {
            let twins = (old.get(&node.hash).map(Vec::as_slice), new.get(&node.hash).map(Vec::as_slice));
            let (false, (Some([twin]), Some([_]))) = (self.keeps(node), twins) else { return !self.keeps(node) };
            let (before, now) = (self.kept_within(twin), self.kept_within(node));
            if before != now {
                strays.extend(before.into_iter().chain(now));
            }
            false
        });
        for stray in &strays {
            self.kept.remove(stray);
        }
        !strays.is_empty()
    }
}

/// Visits the nodes under `root` in the order of the text, entering those for which `enter` says so.
fn descend<'a>(root: &'a Node, mut enter: impl FnMut(&'a Rc<Node>) -> bool) {
    let mut pending: Nodes = root.children.iter().rev().filter_map(Child::node).collect();
    while let Some(node) = pending.pop() {
        if enter(node) {
            pending.extend(node.children.iter().rev().filter_map(Child::node));
        }
    }
}

/// Also updates `in_use` for the old ids, and retires the old nodes that have no equal in the new tree.
pub fn plan(new_root: &Rc<Node>, old_root: &Rc<Node>, in_use: &mut [bool], retired: &mut Retired) -> Plan {
    let mut plan = Plan::default();
    descend(new_root, |node| node.identity.is_none() || !plan.kept.insert(Rc::as_ptr(node)));
    let mut old = plan.changed_by_content(old_root);
    if old.is_empty() && retired.is_empty() {
        plan.predecessors.insert(Rc::as_ptr(new_root), old_root.clone());
        return plan;
    }
    let mut new = plan.changed_by_content(new_root);
    if plan.release_strays(new_root, &old, &new) {
        (old, new) = (plan.changed_by_content(old_root), plan.changed_by_content(new_root));
    }
    for node in old.values().flatten().copied().chain([old_root]) {
        in_use[node.id.0 as usize] = false;
    }

    let returning = new.iter().filter(|(hash, nodes)| nodes[0].tokens >= DISTINCTIVE_TOKENS && !old.contains_key(hash));
    let reclaimed = returning
        .filter_map(|(&hash, _)| retired.find(hash).find(|twin| !in_use[twin.id.0 as usize]))
        .map(|twin| twin.id)
        .collect();

    let mut matcher = Matcher {
        plan,
        reclaimed,
        in_use,
        retired,
        old: &old,
        new: &new,
        orphans: Vec::new(),
        passed: FxHashMap::default(),
    };
    matcher.pair(new_root, old_root);
    matcher.place_orphans(old_root);
    let plan = matcher.plan;

    let vanished = old.values().flatten().filter(|node| {
        node.tokens >= DISTINCTIVE_TOKENS && (!in_use[node.id.0 as usize] || !new.contains_key(&node.hash))
    });
    retired.add(vanished.map(|&node| node.clone()).collect());
    plan
}

struct Matcher<'a, 'b> {
    plan: Plan,
    in_use: &'b mut [bool],
    retired: &'a Retired,
    old: &'a FxHashMap<u64, Nodes<'a>>,
    new: &'a FxHashMap<u64, Nodes<'a>>,
    /// The ids that go back to a content that they had before.
    reclaimed: FxHashSet<NodeId>,
    /// New nodes with no counterpart under the counterpart of their parent.
    orphans: Nodes<'a>,
    /// By content: how many of the old nodes are known to be taken.
    passed: FxHashMap<u64, usize>,
}

impl<'a> Matcher<'a, '_> {
    fn is_free(&self, old: &Node) -> bool {
        !self.in_use[old.id.0 as usize]
    }

    fn pair(&mut self, new: &'a Rc<Node>, old: &'a Rc<Node>) {
        if self.is_free(old) {
            self.in_use[old.id.0 as usize] = true;
            self.plan.predecessors.insert(Rc::as_ptr(new), old.clone());
        }
        if !new.children.is_empty() {
            for (new, old) in self.align(new, old) {
                self.pair(new, old);
            }
        }
    }

    #[inline(never)]
    fn align(&mut self, new: &'a Node, old: &'a Node) -> Vec<(&'a Rc<Node>, &'a Rc<Node>)> {
        let (mut new, mut old) = (self.plan.changed_children(new), self.plan.changed_children(old));
        let mut pairs = take_equal(&mut new, &mut old);

        // One whose content turns up elsewhere in the other tree has moved there, and must not be paired here.
        let has_moved = |node: &Node, own: &FxHashMap<u64, Nodes>, other: &FxHashMap<u64, Nodes>| {
            let count = |nodes: &FxHashMap<u64, Nodes>| nodes.get(&node.hash).map_or(0, Vec::len);
            node.tokens >= DISTINCTIVE_TOKENS && count(other) >= count(own).max(1)
        };
        old.retain(|node| !has_moved(node, self.old, self.new));
        let mut replaced: FxHashSet<_> = old.iter().map(|node| node.id).collect();
        new.retain(|&node| {
            if let Some(earlier) = self.retired.find(node.hash).find(|earlier| replaced.remove(&earlier.id)) {
                pairs.push((node, earlier));
            } else if has_moved(node, self.new, self.old) {
                self.orphans.push(node);
            } else {
                return true;
            }
            false
        });
        old.retain(|node| replaced.contains(&node.id) && !self.reclaimed.contains(&node.id));

        let alike = best_pairs(&new, &old, 0.0);
        pairs.extend(alike.iter().map(|&(i, j)| (new[i], old[j])));
        self.orphans.extend(unpaired(new, &alike));
        pairs
    }

    /// The largest go first, or a small one could take a piece out of a large one's counterpart.
    fn place_orphans(&mut self, old_root: &'a Node) {
        let mut waiting = BinaryHeap::new();
        let (mut orphans, mut strangers) = (Vec::new(), Vec::new());
        loop {
            for orphan in self.orphans.drain(..) {
                waiting.push((orphan.tokens, std::cmp::Reverse(orphans.len())));
                orphans.push(orphan);
            }
            let Some((_, std::cmp::Reverse(index))) = waiting.pop() else { break };
            let orphan = orphans[index];
            if let Some(twin) = self.free_twin(orphan) {
                self.pair(orphan, twin);
            } else if orphan.tokens >= DISTINCTIVE_TOKENS {
                strangers.push(orphan);
                self.orphans = self.plan.changed_children(orphan);
            }
        }
        self.pair_moved_and_edited(&strangers, old_root);
    }

    fn free_twin(&mut self, node: &Node) -> Option<&'a Rc<Node>> {
        let twins = self.old.get(&node.hash).map_or(&[][..], Vec::as_slice);
        let passed = self.passed.entry(node.hash).or_default();
        *passed += twins[*passed..].iter().take_while(|twin| self.in_use[twin.id.0 as usize]).count();
        twins.get(*passed).copied().or_else(|| self.retired.find(node.hash).find(|twin| self.is_free(twin)))
    }

    /// Their unchanged parts have found their ids by content, so only the nodes themselves are left to pair.
    fn pair_moved_and_edited(&mut self, strangers: &[&'a Rc<Node>], old_root: &'a Node) {
        if strangers.is_empty() {
            return;
        }
        let mut left = Vec::new();
        descend(old_root, |node| {
            let changed = !self.plan.keeps(node);
            if changed && !node.is_chunk() && node.tokens >= DISTINCTIVE_TOKENS && self.is_free(node) {
                left.push(node);
            }
            changed
        });
        for (i, j) in best_pairs(strangers, &left, MOVED_LIKENESS) {
            self.in_use[left[j].id.0 as usize] = true;
            self.plan.predecessors.insert(Rc::as_ptr(strangers[i]), left[j].clone());
        }
    }
}

/// Takes out the nodes with equal content: those at both ends first, so that repeated statements stay in order.
fn take_equal<'a>(new: &mut Nodes<'a>, old: &mut Nodes<'a>) -> Vec<(&'a Rc<Node>, &'a Rc<Node>)> {
    let leading = new.iter().zip(old.iter()).take_while(|(new, old)| new.hash == old.hash).count();
    let mut pairs: Vec<_> = new.drain(..leading).zip(old.drain(..leading)).collect();
    while new.last().zip(old.last()).is_some_and(|(new, old)| new.hash == old.hash) {
        pairs.extend(new.pop().zip(old.pop()));
    }
    let mut by_content = FxHashMap::<_, Nodes>::default();
    for &node in old.iter().rev() {
        by_content.entry(node.hash).or_default().push(node);
    }
    let mut taken = FxHashSet::default();
    new.retain(|&node| {
        let twin = by_content.get_mut(&node.hash).and_then(Vec::pop);
        taken.extend(twin.map(Rc::as_ptr));
        pairs.extend(twin.map(|twin| (node, twin)));
        twin.is_none()
    });
    old.retain(|&node| !taken.contains(&Rc::as_ptr(node)));
    pairs
}

fn unpaired<'a>(nodes: Nodes<'a>, pairs: &[(usize, usize)]) -> impl Iterator<Item = &'a Rc<Node>> {
    let mut nodes: Vec<_> = nodes.into_iter().map(Some).collect();
    for &(index, _) in pairs {
        nodes[index] = None;
    }
    nodes.into_iter().flatten()
}
