//! The shapes found in a graph, and how a graph is folded.

mod folding;
mod shapes;
mod sketch;
