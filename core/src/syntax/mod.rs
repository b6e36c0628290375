//! The incremental LR driver, its trees and their attributes. Knows no language.

/// Names a syntax node. It survives edits, and no two nodes of one tree share it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);
