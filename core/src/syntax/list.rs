//! Lists as balanced trees of chunks, so that an edit in a long list rebuilds only a path through it.

use super::Kind;
use super::tree::{Child, Origin, Shape, TAINTED};

/// The most items, or lower chunks, in a chunk.
const FAN_OUT: usize = 8;

/// A list that is still on the parser's stack.
pub(super) struct OpenList {
    /// Finished and reused chunks, of any height.
    chunks: Vec<Child>,
    /// What comes after them, with its separators.
    loose: Vec<Child>,
    loose_items: usize,
    /// As of the last item.
    origin: Origin,
}

impl OpenList {
    pub fn new(origin: Origin) -> Self {
        Self { chunks: Vec::new(), loose: Vec::new(), loose_items: 0, origin }
    }

    pub fn origin(&self) -> Origin {
        self.origin
    }

    pub fn last(&self) -> Option<&Child> {
        self.loose.last().or(self.chunks.last())
    }

    /// Adds the symbols of one reduction.
    pub fn push_item(&mut self, symbols: impl Iterator<Item = Child>, mut origin: Origin) {
        if self.loose_items == FAN_OUT {
            self.seal();
        }
        if self.loose_items > 0 {
            origin.examined = origin.examined.max(self.origin.examined);
        }
        self.loose.extend(symbols);
        self.loose_items += 1;
        self.origin = origin;
    }

    pub fn push_chunk(&mut self, chunk: Child) {
        self.seal();
        self.chunks.push(chunk);
    }

    fn seal(&mut self) {
        if self.loose_items > 0 {
            let shape = Shape::Chunk { height: 0, opens: self.chunks.is_empty() };
            self.chunks.push(Child::parent(Kind::NONE, shape, self.origin, self.loose.drain(..)));
            self.loose_items = 0;
        }
    }

    /// Joins the chunks from the lowest up, so that the tall reused ones are touched last and left whole.
    pub fn close(mut self) -> Child {
        self.seal();
        let mut chunks = self.chunks;
        let mut level = 0;
        while chunks.len() > 1 {
            let (mut joined, mut run) = (Vec::new(), Vec::new());
            for chunk in chunks {
                if height(&chunk) <= level {
                    run.push(chunk);
                } else {
                    join(&mut run, &mut joined);
                    joined.push(chunk);
                }
            }
            join(&mut run, &mut joined);
            chunks = joined;
            level += 1;
        }
        chunks.pop().expect("no list is empty")
    }
}

fn height(chunk: &Child) -> u8 {
    match chunk.node().map(|node| node.shape) {
        Some(Shape::Chunk { height, .. }) => height,
        _ => 0,
    }
}

/// Puts a run of chunks under as few parents as will hold it, filled evenly.
fn join(run: &mut Vec<Child>, joined: &mut Vec<Child>) {
    if run.len() == 1 {
        return joined.append(run);
    }
    let parents = run.len().div_ceil(FAN_OUT);
    let mut rest = run.drain(..);
    for left in (1..=parents).rev() {
        let count = rest.len() / left;
        let group = &rest.as_slice()[..count];
        let nodes = || group.iter().filter_map(|chunk| Some((chunk.start, chunk.node()?)));
        let (Some((_, first)), Some((_, last))) = (nodes().next(), nodes().next_back()) else { continue };
        let examined = nodes().map(|(start, node)| start.saturating_add(node.origin.examined)).max().unwrap_or(TAINTED);
        let shape = Shape::Chunk {
            height: group.iter().map(height).max().unwrap_or(0) + 1,
            opens: matches!(first.shape, Shape::Chunk { opens: true, .. }),
        };
        let origin = Origin { examined, ..last.origin };
        joined.push(Child::parent(Kind::NONE, shape, origin, rest.by_ref().take(count)));
    }
}
