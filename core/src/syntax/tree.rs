//! Immutable syntax trees that successive versions of a text share. Nodes store lengths and never offsets.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use super::{Context, Digest, Kind, NodeId, Rule, Syntax, Terminal, Token};

/// The `examined` of a node with an error in it or just after it: it is never reused.
pub(super) const TAINTED: u32 = u32::MAX;

/// The tree of one version of a text. Cloning it is free.
#[derive(Clone)]
pub struct Tree(pub(super) Child);

impl Tree {
    pub fn root(&self) -> Option<Syntax<'_>> {
        self.0.node().map(|node| Syntax { node, start: self.0.start as usize })
    }
}

#[derive(Clone)]
pub(super) struct Child {
    /// From the start of the parent; on the parser's stack and at the root, from the start of the text.
    pub start: u32,
    pub content: Content,
}

#[derive(Clone)]
pub(super) enum Content {
    Token { terminal: Terminal, length: u32, hash: u64 },
    Node(Rc<Node>),
}

/// What must hold again for a node to be reused.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub rule: Rule,
    pub reusable: bool,
    pub context: Context,
    /// The lookahead that completed it.
    pub follow: Terminal,
    /// The offset just past the furthest byte that the lexer had looked at by then. Within a node it counts from the
    /// node's start.
    pub examined: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Plain {
        levels: u8,
    },
    /// A run of a list's items, or of lower chunks. `opens` says that the run is the list's first.
    Chunk {
        height: u8,
        opens: bool,
    },
}

#[derive(Clone)]
pub(super) struct Node {
    pub id: NodeId,
    pub kind: Kind,
    pub shape: Shape,
    pub origin: Origin,
    pub first: Terminal,
    /// Levels of plain nodes, itself included.
    pub depth: u16,
    pub length: u32,
    pub tokens: u32,
    /// Its number of children when the chunks among them are unfolded.
    pub width: u32,
    /// Of kinds and tokens. It depends neither on layout nor on how lists are balanced.
    pub hash: u64,
    /// The same for the ids in it. `None` until it has them.
    pub identity: Option<u64>,
    /// Empty where the node is a single token.
    pub children: Box<[Child]>,
    /// What its language has worked out about it.
    pub attributes: RefCell<Option<Rc<dyn Any>>>,
}

impl Child {
    pub fn token(token: Token, text: &str) -> Self {
        let bytes = &text.as_bytes()[token.range()];
        // The rotation keeps a long string of two alternating pieces from cancelling out.
        let step = |digest: Digest, &byte: &u8| Digest::of(digest.hash.rotate_left(23)).then(Digest::of(byte.into()));
        let hash = bytes.iter().fold(Digest::of(1), step).seal(token.terminal.0.into());
        let length = bytes.len() as u32;
        Self { start: token.start as u32, content: Content::Token { terminal: token.terminal, length, hash } }
    }

    /// Makes a node of children that are placed from the start of the text.
    pub fn parent(kind: Kind, shape: Shape, mut origin: Origin, children: impl Iterator<Item = Child>) -> Self {
        let mut children: Box<[Child]> = children.collect();
        let start = children.first().map_or(0, |child| child.start);
        let (mut depth, mut tokens, mut digest) = (0, 0, Digest::default());
        for child in &mut children {
            child.start -= start;
            depth = depth.max(child.node().map_or(0, |node| node.depth));
            tokens += child.node().map_or(1, |node| node.tokens);
            digest = digest.then(Digest { hash: child.hash(), count: child.width() });
        }
        let Digest { mut hash, count: width } = digest;
        let length = children.last().map_or(0, Child::end);
        let first = children.first().map_or(Terminal::INVALID, Child::first);
        if let Shape::Plain { levels } = shape {
            depth += u16::from(levels);
            hash = digest.seal(kind.0.into());
            if let [Child { content: Content::Token { .. }, .. }] = *children {
                children = Box::default();
            }
        }
        if origin.examined != TAINTED {
            origin.examined -= start;
        }
        let (id, identity, attributes) = (NodeId(u32::MAX), None, RefCell::default());
        let node =
            Node { id, kind, shape, origin, first, depth, length, tokens, width, hash, identity, children, attributes };
        Self { start, content: Content::Node(Rc::new(node)) }
    }

    pub fn node(&self) -> Option<&Rc<Node>> {
        match &self.content {
            Content::Node(node) => Some(node),
            Content::Token { .. } => None,
        }
    }

    pub fn end(&self) -> u32 {
        match &self.content {
            Content::Token { length, .. } => self.start + length,
            Content::Node(node) => self.start + node.length,
        }
    }

    pub fn hash(&self) -> u64 {
        match &self.content {
            Content::Token { hash, .. } => *hash,
            Content::Node(node) => node.hash,
        }
    }

    pub fn width(&self) -> u32 {
        self.node().filter(|node| node.is_chunk()).map_or(1, |node| node.width)
    }

    fn first(&self) -> Terminal {
        match &self.content {
            Content::Token { terminal, .. } => *terminal,
            Content::Node(node) => node.first,
        }
    }

    /// The last token with any text in it, where the child's parent starts at `base`.
    pub fn last_token(&self, base: usize) -> Option<Token> {
        let (start, end) = (base + self.start as usize, base + self.end() as usize);
        match self.node() {
            Some(node) if !node.children.is_empty() => node.children.iter().rev().find_map(|c| c.last_token(start)),
            _ => (start < end).then(|| Token { terminal: self.first(), start, end }),
        }
    }
}

impl Node {
    pub fn is_chunk(&self) -> bool {
        matches!(self.shape, Shape::Chunk { .. })
    }
}
