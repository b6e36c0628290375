//! Gives ids to the nodes that a parse built anew, so that each takes over the id of the node that it replaces.
//!
//! Only trees without syntax errors get ids, and each is compared with the last such tree: whatever broken text lay
//! between the two makes no difference.

mod matching;
mod similarity;

use std::mem;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tree::{Content, Node};
use super::{Digest, NodeId, Tree};
use matching::Plan;

/// How many vanished nodes are remembered, at least.
const REMEMBERED: usize = 4096;
/// How many of those may have the same content.
const REMEMBERED_TWINS: usize = 8;

#[derive(Default)]
pub struct Identities {
    last: Option<Tree>,
    /// By id: whether the last tree has it.
    in_use: Vec<bool>,
    retired: Retired,
}

impl Identities {
    pub fn assign(&mut self, tree: &mut Tree) {
        let Content::Node(root) = &mut tree.0.content else { return };
        let plan = match self.last.as_ref().and_then(|last| last.0.node()) {
            Some(old) => matching::plan(root, old, &mut self.in_use, &mut self.retired),
            None => Plan::default(),
        };
        self.label(root, &plan);
        self.last = Some(tree.clone());
    }

    fn label(&mut self, node: &mut Rc<Node>, plan: &Plan) {
        if plan.keeps(node) {
            return;
        }
        let predecessor = plan.predecessor(node);
        let node = Rc::make_mut(node);
        if !node.is_chunk() {
            node.id = predecessor.map_or_else(|| self.new_id(), |old| old.id);
        }
        let mut digest = Digest::default();
        for child in &mut node.children {
            let width = child.width();
            let ids = match &mut child.content {
                Content::Node(inner) => {
                    self.label(inner, plan);
                    inner.identity
                }
                Content::Token { .. } => None,
            };
            digest = digest.then(Digest { hash: ids.unwrap_or(0), count: width });
        }
        node.identity = Some(if node.is_chunk() { digest.hash } else { digest.seal(node.id.0.into()) });
        // Attributes hold ids but no offsets, so they stay true where only the layout changed.
        let twin = predecessor.filter(|old| old.hash == node.hash && old.identity == node.identity);
        *node.attributes.get_mut() = twin.and_then(|old| old.attributes.borrow().clone());
    }

    fn new_id(&mut self) -> NodeId {
        self.in_use.push(true);
        NodeId(self.in_use.len() as u32 - 1)
    }
}

/// Nodes of earlier trees by their content, for when it comes back: by undo, by pasting, or when a statement that is
/// being typed lets go of the next one.
#[derive(Default)]
struct Retired {
    recent: FxHashMap<u64, Vec<Rc<Node>>>,
    earlier: FxHashMap<u64, Vec<Rc<Node>>>,
    recent_count: usize,
}

impl Retired {
    fn is_empty(&self) -> bool {
        self.recent.is_empty() && self.earlier.is_empty()
    }

    /// The latest first.
    fn find(&self, hash: u64) -> impl Iterator<Item = &Rc<Node>> {
        [&self.recent, &self.earlier].into_iter().filter_map(move |nodes| nodes.get(&hash)).flat_map(|n| n.iter().rev())
    }

    fn add(&mut self, nodes: Vec<Rc<Node>>) {
        if self.recent_count > REMEMBERED {
            self.earlier = mem::take(&mut self.recent);
            self.recent_count = 0;
        }
        self.recent_count += nodes.len();
        for node in nodes.into_iter().rev() {
            let twins = self.recent.entry(node.hash).or_default();
            twins.retain(|twin| twin.id != node.id);
            if twins.len() == REMEMBERED_TWINS {
                twins.remove(0);
            }
            twins.push(node);
        }
    }
}
