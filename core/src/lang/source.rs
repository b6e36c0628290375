//! One version of a text, with the places of its nodes.

use std::cell::OnceCell;
use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lines;
use crate::syntax::{NodeId, Tree};

/// Its indexes are built when they are first asked for.
pub struct Source {
    text: Rc<String>,
    tree: Option<Tree>,
    spans: OnceCell<FxHashMap<NodeId, Range<u32>>>,
    lines: OnceCell<Vec<Range<usize>>>,
}

impl Source {
    pub(super) fn new(text: Rc<String>, tree: Option<Tree>) -> Self {
        Self { text, tree, spans: OnceCell::new(), lines: OnceCell::new() }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// From the node's first token to its last. In a text with syntax errors, only nodes that survived have one.
    pub fn span(&self, id: NodeId) -> Option<Range<usize>> {
        let spans = self.spans.get_or_init(|| {
            let mut spans = FxHashMap::default();
            if let Some(root) = self.tree.as_ref().and_then(Tree::root) {
                root.walk(&mut |node| {
                    spans.insert(node.id(), node.range().start as u32..node.range().end as u32);
                });
            }
            spans
        });
        spans.get(&id).map(|span| span.start as usize..span.end as usize)
    }

    /// Both count from 1, and the column counts UTF-16 units.
    pub fn line_column(&self, offset: usize) -> (u32, u32) {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.line_of(offset) as usize;
        let before = &self.text[self.lines()[line - 1].start..offset];
        let before = if line == 1 { before.trim_start_matches('\u{feff}') } else { before };
        let units = if before.is_ascii() { before.len() } else { before.encode_utf16().count() };
        (line as u32, units as u32 + 1)
    }

    pub fn line_of(&self, offset: usize) -> u32 {
        self.lines().partition_point(|line| line.start <= offset) as u32
    }

    /// A line, counted from 1, without its line break.
    pub fn line_range(&self, line: u32) -> Option<Range<usize>> {
        self.lines().get(line.checked_sub(1)? as usize).cloned()
    }

    fn lines(&self) -> &[Range<usize>] {
        self.lines.get_or_init(|| lines::from(&self.text, 0).collect())
    }
}

/// Shows the tree, without its ids.
impl fmt::Debug for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Source").field(&self.tree.as_ref().and_then(Tree::root)).finish()
    }
}
