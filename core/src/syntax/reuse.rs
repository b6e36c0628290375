//! Finds, at a place in the new text, the subtrees of the old tree that no edit has touched.

use std::rc::Rc;

use super::tree::{Child, Node, TAINTED};
use super::{Edit, Tree};

/// A stretch of text between edits.
struct Stretch {
    new_start: usize,
    old_start: usize,
    /// The last stretch has no end, since it includes the end of the text.
    old_end: Option<usize>,
}

/// Walks the old tree once, from left to right.
pub(super) struct Candidates<'a> {
    /// Those not yet passed, the nearest last.
    stretches: Vec<Stretch>,
    /// For each node on the way down, its start and its children that are not yet passed.
    path: Vec<(usize, &'a [Child])>,
}

impl<'a> Candidates<'a> {
    pub fn new(old: Option<&'a Tree>, edits: &[Edit]) -> Self {
        let mut stretches = Vec::new();
        let (mut new_start, mut old_start) = (0, 0);
        for edit in edits {
            stretches.push(Stretch { new_start, old_start, old_end: Some(edit.range.start) });
            new_start += edit.range.start - old_start + edit.insert.len();
            old_start = edit.range.end;
        }
        stretches.push(Stretch { new_start, old_start, old_end: None });
        stretches.reverse();
        Self { stretches, path: old.map(|tree| (0, std::slice::from_ref(&tree.0))).into_iter().collect() }
    }

    /// The largest untouched node that starts at `position` and `fits`. Positions must not go backwards.
    pub fn find(&mut self, position: usize, fits: impl Fn(&Node) -> bool) -> Option<&'a Rc<Node>> {
        while self.stretches.iter().nth_back(1).is_some_and(|next| next.new_start <= position) {
            self.stretches.pop();
        }
        let stretch = self.stretches.last()?;
        let position = position - stretch.new_start + stretch.old_start;
        let room = match stretch.old_end {
            Some(end) => end.checked_sub(position).filter(|&room| room > 0)?,
            None => TAINTED as usize - 1,
        };
        loop {
            let (base, children) = self.path.last_mut()?;
            let Some((child, rest)) = children.split_first() else {
                self.path.pop();
                continue;
            };
            let (start, end) = (*base + child.start as usize, *base + child.end() as usize);
            if start > position {
                return None;
            }
            *children = rest;
            if let Some(node) = child.node().filter(|_| end > position) {
                if start == position && node.origin.reusable && node.origin.examined as usize <= room && fits(node) {
                    return Some(node);
                }
                self.path.push((start, &node.children));
            }
        }
    }
}
