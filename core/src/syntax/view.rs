//! How a language reads a tree: nodes with their place in the text, and lists unfolded.

use std::any::Any;
use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use super::tree::{Child, Content, Node};
use super::{Kind, NodeId, Terminal, Token};

/// A node at its place.
#[derive(Clone, Copy)]
pub struct Syntax<'a> {
    pub(super) node: &'a Node,
    pub(super) start: usize,
}

#[derive(Clone, Copy)]
pub enum Part<'a> {
    Token(Token),
    Node(Syntax<'a>),
}

impl<'a> Syntax<'a> {
    pub fn id(self) -> NodeId {
        self.node.id
    }

    pub fn kind(self) -> Kind {
        self.node.kind
    }

    pub fn first_terminal(self) -> Terminal {
        self.node.first
    }

    /// From its first token to its last.
    pub fn range(self) -> Range<usize> {
        self.start..self.start + self.node.length as usize
    }

    /// Its tokens and nodes. A node that is a single token has none.
    pub fn parts(self) -> Parts<'a> {
        Parts { base: self.start, children: &self.node.children, outer: Vec::new() }
    }

    /// Its nodes.
    pub fn children(self) -> impl Iterator<Item = Syntax<'a>> {
        self.parts().filter_map(Part::node)
    }

    /// A node that the grammar guarantees.
    pub fn child(self, index: usize) -> Syntax<'a> {
        self.children().nth(index).expect("the grammar puts a node here")
    }

    /// Its own tokens.
    pub fn tokens(self) -> impl Iterator<Item = Token> {
        self.parts().filter_map(Part::token)
    }

    pub fn has(self, terminal: Terminal) -> bool {
        self.tokens().any(|token| token.terminal == terminal)
    }

    /// Its nodes and the chunks of its lists, for a reader that keeps attributes on chunks as well.
    pub fn pieces(self) -> impl Iterator<Item = Syntax<'a>> {
        let place =
            move |child: &'a Child| Some(Syntax { node: child.node()?, start: self.start + child.start as usize });
        self.node.children.iter().filter_map(place)
    }

    pub fn is_chunk(self) -> bool {
        self.node.is_chunk()
    }

    /// Calls `visit` on itself and every node inside that has an id.
    pub fn walk(self, visit: &mut impl FnMut(Syntax<'a>)) {
        let mut pending = vec![self];
        while let Some(syntax) = pending.pop() {
            if syntax.node.identity.is_some() && !syntax.is_chunk() {
                visit(syntax);
            }
            pending.extend(syntax.pieces());
        }
    }

    /// The nodes from itself down to the one with this id, or none if that is not inside.
    pub fn path_to(self, id: NodeId) -> Vec<Syntax<'a>> {
        let (mut path, mut pending) = (vec![self], vec![self.pieces()]);
        while let Some(pieces) = pending.last_mut().filter(|_| path.last().is_some_and(|node| node.id() != id)) {
            if let Some(piece) = pieces.next() {
                path.push(piece);
                pending.push(piece.pieces());
            } else {
                path.pop();
                pending.pop();
            }
        }
        path
    }

    /// What was stored on this node, or on an earlier node with the same content and ids.
    pub fn attributes<T: Any>(self) -> Option<Rc<T>> {
        self.node.attributes.borrow().clone()?.downcast().ok()
    }

    pub fn set_attributes<T: Any>(self, attributes: Rc<T>) {
        self.node.attributes.replace(Some(attributes));
    }
}

/// One line for each node and token. Ids and the balancing of lists depend on the edits so far, and are left out.
impl fmt::Debug for Syntax<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut pending = vec![(0, Part::Node(*self))];
        while let Some((depth, part)) = pending.pop() {
            match part {
                Part::Token(token) => writeln!(formatter, "{depth} {:?} {:?}", token.terminal, token.range())?,
                Part::Node(syntax) => {
                    writeln!(formatter, "{depth} {:?} {:?} {:x}", syntax.kind(), syntax.range(), syntax.node.hash)?;
                    let first = pending.len();
                    pending.extend(syntax.parts().map(|part| (depth + 1, part)));
                    pending[first..].reverse();
                }
            }
        }
        Ok(())
    }
}

impl<'a> Part<'a> {
    pub fn node(self) -> Option<Syntax<'a>> {
        match self {
            Self::Node(syntax) => Some(syntax),
            Self::Token(_) => None,
        }
    }

    pub fn token(self) -> Option<Token> {
        match self {
            Self::Token(token) => Some(token),
            Self::Node(_) => None,
        }
    }
}

pub struct Parts<'a> {
    base: usize,
    children: &'a [Child],
    /// Where to go on when a chunk is used up.
    outer: Vec<(usize, &'a [Child])>,
}

impl<'a> Iterator for Parts<'a> {
    type Item = Part<'a>;

    fn next(&mut self) -> Option<Part<'a>> {
        loop {
            let Some((child, rest)) = self.children.split_first() else {
                (self.base, self.children) = self.outer.pop()?;
                continue;
            };
            self.children = rest;
            let start = self.base + child.start as usize;
            match &child.content {
                &Content::Token { terminal, length, .. } => {
                    return Some(Part::Token(Token { terminal, start, end: start + length as usize }));
                }
                Content::Node(node) if node.is_chunk() => {
                    self.outer.push((self.base, rest));
                    (self.base, self.children) = (start, &node.children);
                }
                Content::Node(node) => return Some(Part::Node(Syntax { node, start })),
            }
        }
    }
}
